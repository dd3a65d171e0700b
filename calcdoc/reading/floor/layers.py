"""Tells what each layer of a drawing is to the project: listed for a role, ignored, or neither."""

import re
from collections.abc import Iterable, Iterator, Mapping
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import NamedTuple

from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode

from calcdoc.engine.text import Text
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.floor.notices import EDGE_LAYER_UNREAD, OPENINGS_LAYER_UNREAD, Notice

# "NAME" of the external reference "XREF" is "XREF|NAME", and once that is bound, "XREF$0$NAME".
_REFERENCE = re.compile(r"\$\d+\$|\|")
_OPENINGS = re.compile(
    r"(?<!со)отв(?!од|е[тсд]|ал)|про[её]м|шахт|гильз|opening|opng|(?<!w)hole|(?<!\ba)void|shaft|sleeve"
    r"|(?<![a-z])(?:otv(?!od|et)|proy?em)|вырез|вент\w*[\W_]*(?:канал|блок|короб)|воздуховод|проходк|стояк"
    r"|(?<![а-я])люк(?!с)|cut[\W_]?out|penetration|(?<![a-z])(?:air|vent)?duct(?!il)"
)
_EDGES = re.compile(
    r"(?<![а-я])(?:(?:деф)?(?:шов|швы|шва|швов)|дш|кра[йя]|кромк[аи])(?![а-я])"
    r"|(?:контур|границ|тор[ец])\w*[\W_]*(?:плит(?!к)|перекр)"
    r"|(?<![a-z])(?:joints?|(?:slab)?edges?|eos)(?![a-z])|slab[\W_]*(?:outline|boundary)"
)
_NO_EDGES = re.compile(r"рабоч|бетонир|свар|construction|weld")  # joints that leave the slab whole

TWO_ROLES = Text("the layer {name} has two roles; give each its own", "у слоя {name} два назначения; разделите его")


@lru_cache(maxsize=4096)  # asked for each entity, of few names
def readable(words: str) -> str:
    return decode_mif_to_unicode(decode_dxf_unicode(words))


def layer_key(name: str) -> str:
    return readable(name).strip().casefold()


def keys_of(name: str) -> Iterator[str]:
    """Yield the layer's key, and then the same without each prefix of a reference."""
    yield (key := layer_key(name))
    yield from (key[prefix.end() :] for prefix in _REFERENCE.finditer(key))


def matches(key: str, pattern: str) -> bool:
    """Tell whether a layer's key is a listed one, in which * stands for any characters and ? for one."""
    return key == pattern or (("*" in pattern or "?" in pattern) and fnmatchcase(key, pattern.replace("[", "[[]")))


def is_one_role(roles: Iterable[str]) -> bool:
    """Tell whether one layer can have all these roles."""
    return len(shapes := set(roles) - {"labels"}) < 2 or shapes == {"supports", "walls"}


def means_openings(name: str) -> bool:
    """Tell whether the name of a layer or a block has a word for openings."""
    return bool(_OPENINGS.search(layer_key(name)))


class Layer(NamedTuple):
    name: str
    roles: frozenset[str] = frozenset()
    is_listed: bool = False  # by its very name, and not only as a reference's layer
    is_ignored: bool = False
    doubt: Notice | None = None  # of a layer that is neither listed nor ignored, and whose name tells what it holds

    @property
    def means_openings(self) -> bool:
        return self.doubt not in (None, EDGE_LAYER_UNREAD)

    @property
    def shapes(self) -> str:
        """Return the role of the layer's lines, or "" if they have none. "frame" is supports and walls together."""
        return "frame" if {"supports", "walls"} <= self.roles else next(iter(self.roles - {"labels"}), "")


class LayerRoles:
    """Finds layers by name. `roles` gives the roles of each listed name or pattern, by its `layer_key`."""

    def __init__(self, roles: Mapping[str, set[str]], ignored: Iterable[str] = ()) -> None:
        self._roles, self._ignored = roles, set(map(layer_key, ignored))
        self.has_axes = any("axes" in own for own in roles.values())
        self._found: dict[str, Layer] = {}

    def __bool__(self) -> bool:
        return bool(self._roles)

    def __getitem__(self, name: str) -> Layer:
        if name not in self._found:
            self._found[name] = self._layer(name)
        return self._found[name]

    def _layer(self, name: str) -> Layer:
        """Find a layer's roles. A name wins over a pattern. Raises `Unreadable`."""
        keys = list(keys_of(name))
        for key in keys:
            if key in self._ignored:
                return Layer(name, is_ignored=True)
            if key in self._roles:
                return Layer(name, frozenset(self._roles[key]), is_listed=key == keys[0])
        for key in keys:
            listed = [pattern for pattern in self._roles if matches(key, pattern)]
            if ignored := [pattern for pattern in self._ignored if matches(key, pattern)]:
                # An ignored pattern makes an exception, but never cancels a listed one whole, as "*" would "HOLES*".
                listed = [own for own in listed if all(own != wide and matches(own, wide) for wide in ignored)]
                if not listed:
                    return Layer(name, is_ignored=True)
            if roles := {role for pattern in listed for role in self._roles[pattern]}:
                if not is_one_role(roles):
                    raise Unreadable(TWO_ROLES.format(name=name))
                return Layer(name, frozenset(roles), is_listed=key == keys[0])
        # The reference's own name counts too: openings often come as a file of their own.
        if means_openings(name):
            return Layer(name, doubt=OPENINGS_LAYER_UNREAD)
        is_edge = _EDGES.search(keys[-1]) and not _NO_EDGES.search(keys[-1])
        return Layer(name, doubt=EDGE_LAYER_UNREAD if is_edge else None)
