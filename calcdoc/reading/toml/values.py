"""Writes TOML values, keeping the spelling of whatever has not changed in them."""

import json
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import tomlkit
from tomlkit.items import Array, InlineTable

_WIDTH = 100  # of a list of tables that stays on one line
_RIVALS = 200  # changed items that are each compared with each; more are paired in order


def key_text(*parts: str) -> str:
    return ".".join(tomlkit.key(part).as_string() if part else '""' for part in parts)


def value_text(value: Any, own_line: bool = False) -> str:
    if isinstance(value, dict):
        return _braced([f"{key_text(key)} = {value_text(each)}" for key, each in value.items()])
    if isinstance(value, list):
        items = [value_text(each) for each in value]
        if own_line and len(items) > 1 and sum(map(len, items)) > _WIDTH:
            return "[\n" + "".join(f"  {item},\n" for item in items) + "]"
        return f"[{', '.join(items)}]"
    # tomlkit writes \e, which is not TOML 1.0; and the reader may take a bare no-break space for a slip.
    parts = value.split("\x1b") if isinstance(value, str) else None
    if parts is None:
        return str(tomlkit.item(value).as_string())
    return (
        '"' + "\\u001b".join(tomlkit.string(each).as_string()[1:-1] for each in parts).replace("\xa0", "\\u00a0") + '"'
    )


def _braced(pairs: list[str]) -> str:
    return "{ " + ", ".join(pairs) + " }" if pairs else "{}"


def changed_text(text: str, old: Any, new: Any, own_line: bool = False) -> str:
    """Return `text`, which spells the value `old`, changed to spell `new`."""
    if canonical(old) == canonical(new):
        return text
    if type(old) is not type(new) or type(old) not in (dict, list) or not old or not new:
        return value_text(new, own_line)
    item = tomlkit.value(text)
    if isinstance(item, Array):
        return _changed_list(item, old, new, own_line)
    assert isinstance(item, InlineTable)
    pairs = [(key, each) for key, each in item.value.body if key is not None]
    if any(key.is_dotted() for key, _ in pairs):
        return value_text(new)
    texts = {
        key.key: changed_text(each.as_string(), old[key.key], new[key.key]) for key, each in pairs if key.key in new
    }
    if old.keys() == new.keys():
        done, rest = "", text
        for key, each in pairs:
            before, _, rest = rest.partition(key.as_string() + key.sep)
            gap, _, rest = rest.partition(each.as_string())
            done += before + key.as_string() + key.sep + gap + texts[key.key]
        return done + rest
    kept = [f"{key.as_string().strip()} = {texts[key.key]}" for key, _ in pairs if key.key in new]
    return _braced(kept + [f"{key_text(key)} = {value_text(new[key])}" for key in new if key not in old])


def _changed_list(item: Array, old: list[Any], new: list[Any], own_line: bool) -> str:
    sources, spelled = matched(old, new), [item.item(place).as_string() for place in range(len(old))]
    texts = [
        value_text(each) if source is None else changed_text(spelled[source], old[source], each)
        for source, each in zip(sources, new, strict=True)
    ]
    if "\n" not in item.as_string() and len(old) != len(new):
        if own_line and len(new) > len(old) and isinstance(new[0], dict) and sum(map(len, texts)) > _WIDTH:
            return "[\n" + "".join(f"  {text},\n" for text in texts) + "]"
        return f"[{', '.join(texts)}]"
    kept = {source for source in sources if source is not None}
    for place in reversed(range(len(old))):
        if place not in kept:
            del item[place]
    for place, (source, text) in enumerate(zip(sources, texts, strict=True)):
        if source is None:
            item.insert(place, tomlkit.value(text))
        elif item.item(place).as_string() != text:
            item[place] = tomlkit.value(text)
    return item.as_string()


def _mark(value: Any) -> str | None:
    named = [value[key] for key in ("id", "name", "file", "drawing") if key in value] if isinstance(value, dict) else []
    return canonical(named[0]) if named else None


def _likeness(old: Any, new: Any) -> int:
    return sum(old[key] == new[key] for key in old.keys() & new.keys()) if type(old) is type(new) is dict else 0


def matched(old: Sequence[Any], new: Sequence[Any]) -> list[int | None]:
    """Match each new item to the old one that it was: an equal one, a namesake, or the likest near its place."""
    sources: list[int | None] = [None] * len(new)
    free = set(range(len(old)))
    signs: tuple[Callable[[Any], Hashable], ...] = (canonical, _mark)
    for sign in signs:
        waiting = defaultdict(list)
        for place in sorted(free, reverse=True):
            waiting[sign(old[place])].append(place)
        for place, each in enumerate(new):
            if sources[place] is None and sign(each) is not None and waiting[sign(each)]:
                sources[place] = source = waiting[sign(each)].pop()
                free.remove(source)
    # What is left was renamed or retyped, if it follows the same neighbour as before.
    after, place = -1, 0
    while place < len(new):
        if (known := sources[place]) is not None:
            after, place = known, place + 1
            continue
        end, last = place, after + 1
        while end < len(new) and sources[end] is None:
            end += 1
        while last in free:
            last += 1
        olds, news = range(after + 1, last), range(place, end)
        pairs = list(zip(olds, news, strict=False))
        if len(olds) != len(news) and max(len(olds), len(news)) <= _RIVALS:
            pairs = sorted(
                ((a, b) for a in olds for b in news), key=lambda pair: -_likeness(old[pair[0]], new[pair[1]])
            )
        for source, target in pairs:
            if source in free and sources[target] is None:
                sources[target] = source
                free.remove(source)
        place = end
    return sources


def canonical(value: Any) -> str:
    """Return a text that is equal for equal values, whatever the order of keys. Unlike `==`, it tells false from 0."""
    return json.dumps(value, sort_keys=True)
