"""What a report carries so that it can be verified: its trace, and the fingerprint of that."""

import gzip

from calcdoc.engine.text import Text
from calcdoc.engine.trace import Trace
from calcdoc.report import stored
from calcdoc.report.document import Document
from calcdoc.report.volume import document_of

ATTACHMENT = "calcdoc-trace.json.gz"  # the name of the trace inside a PDF
FINGERPRINT = Text("Fingerprint", "Контрольная сумма")


def with_proof(trace: Trace) -> Document:
    doc, (written, fingerprint) = document_of(trace), stored.sealed(trace)
    doc.fields.append((FINGERPRINT.plain(doc.style.language), fingerprint))
    doc.proof = gzip.compress(written, compresslevel=3, mtime=0)
    return doc
