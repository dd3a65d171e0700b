"""What a report carries so that it can be verified: its trace, and the fingerprint of that."""

import gzip
from concurrent.futures import ThreadPoolExecutor

from calcdoc.engine.text import Text
from calcdoc.engine.trace import Trace
from calcdoc.report import stored
from calcdoc.report.document import Document
from calcdoc.report.volume import document_of

ATTACHMENT = "calcdoc-trace.json.gz"  # the name of the trace inside a PDF
FINGERPRINT = Text("Fingerprint", "Контрольная сумма")


def with_proof(trace: Trace) -> Document:
    written, fingerprint = stored.sealed(trace)
    with ThreadPoolExecutor(1) as beside:  # zlib lets go of the interpreter, so a second core does this meanwhile
        packed = beside.submit(gzip.compress, written, compresslevel=3, mtime=0)
        doc = document_of(trace)
    doc.fields.append((FINGERPRINT.plain(doc.style.language), fingerprint))
    doc.proof = packed.result()
    return doc
