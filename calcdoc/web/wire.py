"""What passes between the page and the server: the project as JSON, faults, and refusals."""

import datetime
import json
import math
from collections.abc import Mapping
from typing import Any, NoReturn

from calcdoc.engine.text import Text

Json = dict[str, Any]

MAX_DEPTH = 30

_MALFORMED = Text("the request is malformed ({what}); reload the page", "неверный запрос ({what}); обновите страницу")


class Denied(Exception):
    """A request that is not carried out, with its HTTP status."""

    def __init__(self, status: int, text: Text) -> None:
        super().__init__(text.en)
        self.status, self.text = status, text


def malformed(what: str) -> Denied:
    return Denied(400, _MALFORMED.format(what=what))


def parse_body(content: bytes) -> Json:
    def refuse(_: str) -> NoReturn:
        raise ValueError

    try:
        body = json.loads(content, parse_constant=refuse)
        json.dumps(body, ensure_ascii=False, allow_nan=False).encode("utf-8")  # half a surrogate pair, or 1e999
    except (ValueError, RecursionError):
        raise malformed("JSON") from None
    if not isinstance(body, dict):
        raise malformed("JSON")
    if body.get("data") is not None:
        body["data"] = as_json(body["data"])
    return body


def taken(body: Json, key: str, kind: type) -> Any:
    if not isinstance(body.get(key), kind):
        raise malformed(key)
    return body[key]


def as_json(value: Any, depth: int = 0) -> Any:
    """Convert a value to what both TOML and a browser's JSON can hold. A key whose value is null is left out."""
    if depth > MAX_DEPTH or value is None:
        raise malformed("data")
    if isinstance(value, Mapping):
        return {key: as_json(each, depth + 1) for key, each in value.items() if each is not None}
    if isinstance(value, list):
        return [as_json(each, depth + 1) for each in value]
    if isinstance(value, datetime.date | datetime.time) or (isinstance(value, float) and not math.isfinite(value)):
        return str(value)
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return int(value)
    return str(value) if isinstance(value, int) and abs(value) >= 2**53 else value
