"""Finds all the inputs that a compared method lacks, where a run stops at the first."""

import math

from calcdoc.calculation.run import MethodRun
from calcdoc.engine.errors import MissingInput, StepError, Unsupported
from calcdoc.engine.records import replace
from calcdoc.engine.steps import Choice
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given
from calcdoc.methods.method import Method
from calcdoc.model.project import Member

_MOST = 8


def _stand_in(method: Method, key: str) -> float | str:
    node = method.keyed.get(key)
    if isinstance(node, Choice):
        return next(iter(node.words))
    low, high = getattr(node, "limits", None) or (1.0, 1.0)
    return math.sqrt(low * high) if 0 < low <= high < math.inf else max(low, min(1.0, high))


def lacking(member: Member, method: Method) -> list[Text]:
    """Return the titles of the missing inputs. Each is stood in for to reach the next, and no such result is kept."""
    found: dict[str, Text] = {}
    while len(found) < _MOST:
        try:
            MethodRun(member, method).result("loads")
        except MissingInput as missing:
            if (key := missing.keys[0]) in found:
                break
            found[key] = missing.title
            member = replace(member, given={**member.given, key: Given(_stand_in(method, key), "")})
        except (StepError, Unsupported):
            break
        else:
            break
    return list(found.values())
