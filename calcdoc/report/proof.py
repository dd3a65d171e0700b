"""What a report carries so that it can be verified: its trace, and the fingerprint of that."""

import gzip

from calcdoc.engine.text import Text
from calcdoc.model.project_trace import Trace
from calcdoc.report.document import Document
from calcdoc.report.outline.volume import document_of
from calcdoc.storage import trace_file

ATTACHMENT = "calcdoc-trace.json.gz"  # the name of the trace inside a PDF
FINGERPRINT = Text("Fingerprint", "Контрольная сумма")


def with_proof(trace: Trace) -> Document:
    written, fingerprint = trace_file.sealed(trace)
    doc = document_of(trace)
    doc.fields.append((FINGERPRINT.plain(doc.style.language), fingerprint))
    doc.proof = gzip.compress(written, compresslevel=3, mtime=0)
    return doc
