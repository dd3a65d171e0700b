"""Works out a trace's fingerprint, which is the same on every computer.

Computers differ in the last digits of sines, roots and sums. So the writer sets each calculated number, and each list
of a drawing's points, between two `MARK`s, and what stands there is hashed rounded. All else is hashed as written.
"""

import hashlib
import json
import math
from functools import lru_cache

MARK = "\0"  # which JSON never holds unescaped

_EXACT = ("0.1.", "0.2.")  # the releases that hashed every digit
_DIGITS, _FINEST, _OF_A_POINT = 7, -6, -3  # significant digits; then the last places kept, as powers of ten
# Products of round inputs often end in a 5, where noise would decide the rounding. None ends like this.
_THRESHOLD = 0.6180339887498949


def _steps(value: float, place: int) -> int:
    return math.floor(value / 10.0**place + _THRESHOLD)


@lru_cache(maxsize=2**16)
def _rounded(written: str) -> str:
    if written.startswith("["):
        return str(
            [_steps(each, _OF_A_POINT) if abs(each) < 1e300 else each for it in json.loads(written) for each in it]
        )
    if not (value := float(written)):
        return "0"
    place = max(math.floor(math.log10(abs(value))) + 1 - _DIGITS, _FINEST)
    steps = _steps(value, place)
    digits = str(steps).rstrip("0")  # so that 999.9999999999 reads as 1000 does
    return f"{digits}e{place + len(str(steps)) - len(digits)}" if steps else "0"


class Fingerprint:
    def __init__(self, version: str) -> None:
        self._is_exact = version.startswith(_EXACT)
        self._digest = hashlib.sha256()

    def take(self, marked: str) -> bytes:
        """Hash the next part of the file, and return it without its marks."""
        parts = marked.split(MARK)
        written = "".join(parts).encode("utf-8")
        if not self._is_exact:
            parts[1::2] = map(_rounded, parts[1::2])
        self._digest.update(written if self._is_exact else MARK.join(parts).encode("utf-8"))
        return written

    def __str__(self) -> str:
        digits = self._digest.hexdigest()
        return "-".join(digits[i : i + 8] for i in range(0, 32, 8))
