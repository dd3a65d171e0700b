"""Starts a page that is sent beside a report, in the report's own frame."""

from collections.abc import Sequence

from calcdoc.engine.text import Text
from calcdoc.model.project_trace import Heading
from calcdoc.report.document import Document
from calcdoc.report.page import Page
from calcdoc.report.style import Style
from calcdoc.version import VERSION


def blank_page(heading: Heading, title: Text, style: Style, fields: Sequence[tuple[str, str]] = ()) -> Document:
    language, name = style.language, title.plain(style.language)
    # It is a document of its own, so its sheets count from 1.
    stated = {key: value for key, value in heading.fields.items() if key != "first_sheet"}
    return Document(
        style,
        name,
        stated.get("title", ""),
        [*fields, (Text("Program", "Программа").plain(language), f"calcdoc {VERSION}")],
        contents_depth=1,
        page=Page.of(language, stated, ". ".join(filter(None, (stated.get("title"), name)))),
    )
