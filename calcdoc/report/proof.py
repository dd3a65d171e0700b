"""What a report carries so that it can be verified: its trace, and the fingerprint of that."""

import gzip
import hashlib

from calcdoc.engine.text import Text
from calcdoc.engine.trace import Trace
from calcdoc.report import stored
from calcdoc.report.document import Document
from calcdoc.report.volume import document_of

_FINGERPRINT = Text("Fingerprint", "Контрольная сумма")


def fingerprint(written: bytes) -> str:
    digits = hashlib.sha256(written).hexdigest()[:32]
    return "-".join(digits[i : i + 8] for i in range(0, len(digits), 8))


def with_proof(trace: Trace) -> Document:
    doc, written = document_of(trace), stored.write(trace)
    doc.fields.append((_FINGERPRINT.plain(doc.style.language), fingerprint(written)))
    doc.proof = gzip.compress(written, compresslevel=3, mtime=0)
    return doc
