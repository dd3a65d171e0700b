"""Tells what each row of an export is: a combination, a load case or a mode, and whether its forces act together."""

import re
from collections import Counter
from collections.abc import Collection
from typing import Literal, NamedTuple

from calcdoc.model.spelling import folded, shown, tidy
from calcdoc.reading.analysis.export import EXTREME_KEYS, LOAD_KEYS, Export, keys_of
from calcdoc.reading.analysis.programs import NO_PROGRAM
from calcdoc.reading.tables.cells import BLANKS
from calcdoc.reading.tables.stated import column_called

# "doubtful" is a name that may be a case's or a combination's.
Kind = Literal["combination", "case", "mode", "doubtful", "unnamed"]
# How a row's forces belong together. With "" they act at once, and at once with those of other bars. An "extreme" row
# (РСУ) acts at once in its own section only. The others are each force's own bound, and a "spectrum" has no sign.
Bound = Literal["", "extreme", "max", "min", "either", "spectrum"]

_LONGEST = 150  # characters in a name
_BOUNDS: dict[str, Bound] = {"max": "max", "min": "min", "макс": "max", "мин": "min", "all": "either"}
_BOUND_IN_NAME = re.compile(r"(?i)(.+?)(?: ?\((max|min|all)\)|[ _/](max|min|макс|мин))")
_ROBOT_ENVELOPE = re.compile(r"((?:ULS|SLS|ACC|ПС[12])[\w:]*)/? ?([+-])")
_ENVELOPE = re.compile(r"(?i)envelope|огиб|(?<![^\W\d_])env(?![^\W\d_])")
_FORCE, _MOST = r"(?:[NPTН]|[MМQVF][xyzkху123]?)", r"(?:max|min|макс|мин)\.?"
_EXTREME = re.compile(rf"(?i){_FORCE}[ _,]*{_MOST}|{_MOST}[ _]*{_FORCE}")  # "Nmax", "min My"
_CASE_MARK = re.compile(r"(?i) ?\((?:ST|RS|CQC|SRSS)\)$")
_SPECTRUM = re.compile(r"(?i)resp(?:onse)? ?spec|\(RS\)|CQC|SRSS")
_MODAL_TYPE = re.compile(r"(?i)eigen|ritz|buckl|^(?:lin)?modal$")
_MODE = re.compile(r"(?i)(?:[MМ]|mode|форма)? ?[0-9]+|LS")
_COMBINED = re.compile(r"(?i)comb|комб|сочет|РСН")
_TOTAL = re.compile(r"(?i)(?:total|sum|summation|итого?|всего|сумма):?")


class LoadName(NamedTuple):
    """What the cells of a row say of its load."""

    name: str  # of the case or the combination
    kind: Kind
    bound: Bound = ""
    step: str = ""  # tells apart the rows of one name, where it has several in a section
    of_combination: bool = False  # it is a mode, and its name is a combination's

    @property
    def title(self) -> str:
        return f"{self.name}, {self.step}" if self.step else self.name


def load_names(export: Export, cases: Collection[str] = ()) -> list[LoadName]:
    """Return what each row is. `cases` are the names that the project's combinations use, each `folded`."""
    keys = [key for key in (*LOAD_KEYS, *EXTREME_KEYS) if key in export.table.columns]
    rows = list(zip(*map(export.texts, keys), strict=True))
    distinct = {row: dict(zip(keys, map(_clean, row), strict=True)) for row in dict.fromkeys(rows)}
    namer = _Namer(export, cases, distinct.values())
    names = {row: namer.name_of(cells) for row, cells in distinct.items()}
    return list(map(names.__getitem__, rows))


def _clean(text: str) -> str:
    return "" if text in BLANKS else "".join(map(shown, tidy(text)[:_LONGEST]))


def _bound_of(step: str) -> Bound:
    """Return the bound that a row's step names. One that is spelt in an unknown way may be either."""
    word = step.lower().removeprefix("envelope").strip(" .")
    if found := re.fullmatch(r"(max|min)imum|(макс|мин)имум", word):
        word = found[1] or found[2]
    return _BOUNDS.get(word) or ("either" if re.search(_MOST, word) or _ENVELOPE.search(step) else "")


class _Namer:
    def __init__(self, export: Export, cases: Collection[str], rows: Collection[dict[str, str]]) -> None:
        self._program, self._cases = export.program, cases
        self._names = {folded(_clean(name)) for name in export.all_loads}
        self._keys = Counter(name for name, _ in {(it.get("combination"), it["key"]) for it in rows if it.get("key")})
        # A project that picks rows by their names has said that these are its loads.
        columns, keys = export.headed.columns, keys_of(export.holds)
        picking = (word for word, each in (export.source.where or {}).items() if each[0][:1] != "!")
        self._is_picked = any((it := column_called(word, columns, keys)) and it.key == "name" for word in picking)
        names = {cells.get("name", "") for cells in rows} - {""}
        self._has_used_cases = any(map(self._is_used, names))
        self._cases_by_name = {name for name in names if self._by_name(name) == "case"}
        self._has_other_names = names != self._cases_by_name

    def name_of(self, cells: dict[str, str]) -> LoadName:
        if cells.get("criterion") and "name" not in cells:
            name = ", ".join(filter(None, map(cells.get, EXTREME_KEYS)))
            return LoadName(name, "combination", "extreme")
        name = cells.get("combination") or cells.get("case") or cells.get("name", "")
        type, step, mode = (cells.get(key, "") for key in ("type", "step", "mode"))
        if _MODAL_TYPE.search(type) or step.lower() == "mode" or (_MODE.fullmatch(mode) and mode != "0"):
            return LoadName(name, "mode", of_combination=bool(cells.get("combination")))
        if not name or _TOTAL.fullmatch(name):
            return LoadName(name, "unnamed")
        if _EXTREME.fullmatch(step):  # "Max P", with the other forces that come with it
            return LoadName(name, self._kind(cells, name), "extreme", step)
        bound = _bound_of(step)
        if not bound and "type" not in cells:
            if _EXTREME.fullmatch(name) and not cells.get("case"):
                return LoadName(name, "combination", "extreme")
            name, bound = self._without_bound(name)
            bound = bound or ("either" if _ENVELOPE.search(name) and not cells.get("case") else "")
        kind = self._kind(cells, name)
        if _SPECTRUM.search(f"{type} {name}") or mode not in ("", "0"):
            bound = "spectrum" if kind == "case" else bound or "either"
        if cells.get("criterion") or self._keys[cells.get("combination")] > 1:
            return LoadName(name, kind, "extreme", cells.get("criterion") or cells.get("key", ""))
        name = _CASE_MARK.sub("", name) if kind == "case" else name
        return LoadName(name, kind, bound, "" if bound else cells.get("number") or step * ("number" not in cells))

    def _without_bound(self, name: str) -> tuple[str, Bound]:
        """Split a name such as "ENV(max)". A plain "ULS max" may be a combination, unless there is "ULS min" too."""
        if name.lower() in _BOUNDS.keys() - {"all"}:
            return "max/min", _BOUNDS[name.lower()]
        if found := _ROBOT_ENVELOPE.fullmatch(name):
            return found[1], "max" if found[2] == "+" else "min"
        if not (found := _BOUND_IN_NAME.fullmatch(name)):
            return name, ""
        start = name[: len(found[1]) + 1]
        pairs = (("max", "min"), ("макс", "мин"))
        is_marked = found[2] or self._program.marks_bounds or _ENVELOPE.search(name)
        if is_marked or any(all(folded(start + word) in self._names for word in pair) for pair in pairs):
            return found[1], _BOUNDS[(found[2] or found[3]).lower()]
        return name, ""

    def _kind(self, cells: dict[str, str], name: str) -> Kind:
        if cells.get("combination") or cells.get("case"):
            return "combination" if cells.get("combination") else "case"
        if type := cells.get("type"):
            return "combination" if _COMBINED.search(type) else "case"
        if self._is_used(name):
            return "case"
        is_picked = self._is_picked and not self._has_used_cases  # or else `where` may be picking the cases
        if self._program is not NO_PROGRAM:
            return self._by_name(name) or ("combination" if is_picked else "doubtful")
        # An engineer's own table holds combinations, unless some of its names are those of cases.
        if is_picked and self._has_other_names:
            return "combination"
        return self._by_name(name) or ("doubtful" if self._has_used_cases or self._cases_by_name else "combination")

    def _is_used(self, name: str) -> bool:
        return folded(_CASE_MARK.sub("", name)) in self._cases

    def _by_name(self, name: str) -> Kind | None:
        return next((kind for pattern, kind in self._program.kinds if re.search(pattern, name, re.IGNORECASE)), None)
