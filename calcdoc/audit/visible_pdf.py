"""The text of a PDF's pages."""

import io

from pypdf import PdfReader

from calcdoc.audit.visible import Seen
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text


def seen(content: bytes) -> Seen:
    try:
        pages = [page.extract_text() for page in PdfReader(io.BytesIO(content)).pages]
    except Exception:  # pypdf raises errors of any class on a damaged file
        text = Text("its pages cannot be read; get the file again", "страницы не читаются; получите файл заново")
        raise InputError([Fault(text)]) from None
    return Seen([*pages, ""])  # even a single page is not in reading order
