"""What a report carries so that it can be verified: its trace, and the fingerprint of that."""

import gzip
from concurrent.futures import ThreadPoolExecutor

from calcdoc.engine.text import Text
from calcdoc.model.project_trace import Trace
from calcdoc.report.document import Document
from calcdoc.report.drawing.ahead import drawn_ahead
from calcdoc.report.outline.volume import document_of, figures_of
from calcdoc.storage import trace_file

ATTACHMENT = "calcdoc-trace.json.gz"  # the name of the trace inside a PDF
FINGERPRINT = Text("Fingerprint", "Контрольная сумма")


def with_proof(trace: Trace) -> Document:
    with drawn_ahead(figures_of(trace)) as pictures, ThreadPoolExecutor(1) as beside:
        written, fingerprint = trace_file.sealed(trace)
        packed = beside.submit(gzip.compress, written, compresslevel=3, mtime=0)  # zlib lets go of the interpreter
        doc = document_of(trace, pictures)
    doc.fields.append((FINGERPRINT.plain(doc.style.language), fingerprint))
    doc.proof = packed.result()
    return doc
