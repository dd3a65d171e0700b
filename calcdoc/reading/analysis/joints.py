"""Gives joints their forces from the tables of bar forces, or of reactions, and counts the rows that were read."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Text
from calcdoc.model.schema import MAX_LOADS
from calcdoc.model.spelling import folded
from calcdoc.reading.analysis import remarks
from calcdoc.reading.analysis.combinations import Recipe
from calcdoc.reading.analysis.ends import ColumnEnd, column_ends, section_of
from calcdoc.reading.analysis.export import Export
from calcdoc.reading.analysis.joint_loads import JointForces, Signs
from calcdoc.reading.analysis.pairing import Pairing
from calcdoc.reading.analysis.results import Results
from calcdoc.reading.analysis.structure import Elements, Structure
from calcdoc.reading.tables.doubtful_rows import NEARLY_ALL, NOISE
from calcdoc.reading.tables.stated import conditions

_IN_TENSION = Text(
    "nearly all the columns come out in tension, so this file seems to give compression the other sign; if so, write "
    'negate = ["N"] in its [[table]], or remove that line if it is there',
    "почти все колонны получаются растянутыми: видимо, сжатие в этом файле имеет другой знак; если так, напишите "
    'negate = ["N"] в его [[table]], а если эта строка уже есть — удалите её',
)
_TOO_MANY = Text(
    "a joint has over {n} loads; keep fewer with where", "у узла больше {n} нагрузок; сократите их число в where"
)

Found = tuple[JointForces, list[Remark]]


class Joints:
    """The joints that take their forces from one kind of table."""

    def __init__(self, results: Results, recipes: Sequence[Recipe], used_cases: set[str], structure: Structure) -> None:
        self._results, self._recipes, self._used_cases, self._structure = results, recipes, used_cases, structure
        self._at_slabs: set[int] = set()  # rows
        self._compressions: dict[int, Counter[bool]] = {}  # by table: how many forces are compressive, and are not

    def forces_of(self, joints: Collection[Elements]) -> dict[Elements, Found]:
        """Return each joint's loads, with the remarks on them. A sign that seems wrong goes to its table's faults."""
        ends = {joint: self._ends(joint) for joint in joints}
        ways = Counter(end.is_upward for own, _ in ends.values() for end in own if end)
        found = {joint: self._forces(joint, *ends[joint], ways[True] >= ways[False]) for joint in joints}
        for number, counts in self._compressions.items():
            export = self._results.exports[number]
            is_sure = export.holds in export.program.sure_of and not export.source.negate
            if not is_sure and counts[False] >= NEARLY_ALL * counts.total() > 0:
                export.table.refuse(_IN_TENSION, export.table.columns["N"].header, "tension")
        return found

    def _ends(self, joint: Elements) -> tuple[list[ColumnEnd | None], list[Remark]]:
        results = self._results
        if not joint.node:
            return column_ends(joint, results, self._structure)
        if rows := results.rows_of.get(joint.node):
            return [ColumnEnd([section_of(joint.node, rows, results)]), None], []
        return [ColumnEnd([]), None], [remarks.no_rows([joint.node], results)]

    def _forces(self, joint: Elements, ends: list[ColumnEnd | None], said: list[Remark], is_upward: bool) -> Found:
        results, columns = self._results, [end for end in ends if end]
        if not all(end.sections for end in columns):
            return JointForces(()), said
        rows = [row for end in columns for section in end.sections for row in section.all_rows]
        self._at_slabs.update(rows)
        tables = sorted(set(map(results.table_of, rows))) if results.exports[1:] else [0]
        directions = [results.directions[number] for number in tables]
        if len({each.has_axes for each in directions}) > 1:
            return JointForces(()), [*said, remarks.mixed_tables(results.exports[at].table.name for at in tables)]
        pairing = Pairing(ends, results, self._recipes)
        said += pairing.remarks(self._used_cases)
        counts = self._compressions.setdefault(tables[0], Counter())
        counts.update(each > 0 for each in pairing.compressions if abs(each) > NOISE)
        if not pairing.loads:
            return JointForces(()), said if any(each.blocks_pass for each in said) else [*said, remarks.no_loads()]
        if len(pairing.loads) * (1 if directions[0].has_axes else 2) > MAX_LOADS:
            results.exports[tables[0]].table.refuse(_TOO_MANY.format(n=MAX_LOADS), kind="many")
        if (count := min(sum(map(bool, each.keys[1:])) for each in directions)) < 2:
            said.append(remarks.moments_absent(count))
        signs: Signs = "none"
        if all(each.has_signs for each in directions):
            ways = {end.is_upward for end in columns}
            signs = "all" if joint.node or ways == {is_upward} else "relative" if ways == {not is_upward} else "none"
            said += {"none": [remarks.signs_not_used()], "relative": [remarks.drawn_the_other_way()]}.get(signs, [])
        fullest = max(directions, key=lambda each: sum(map(bool, each.keys)))
        return JointForces(pairing.loads, results, fullest, signs, bool(joint.node), pairing.is_concurrent), said

    def notices(self) -> Iterator[Remark]:
        """Yield, for each [[table]], how many rows were read and why the rest were not. Call it after `forces_of`."""
        results = self._results
        reasons = [self._reason(code) for code in range(len(results.names))]
        left: list[Counter[str]] = [Counter() for _ in results.exports]
        cases: list[set[int]] = [set() for _ in results.exports]
        for row in (row for rows in results.rows_of.values() for row in rows):
            code, number = results.loads[row], results.table_of(row)
            left[number][reasons[code] or ("" if row in self._at_slabs else "sections")] += 1
            if reasons[code] == "cases":
                cases[number].add(code)
        by_source: dict[int, list[int]] = {}
        for number, export in enumerate(results.exports):
            by_source.setdefault(id(export.source), []).append(number)
            own = left[number]
            own.update(elements=len(export.table.rows) - own.total(), where=export.count - len(export.table.rows))
            del own[""]
        for numbers in by_source.values():
            exports, directions = [results.exports[number] for number in numbers], results.directions[numbers[0]]
            yield remarks.rows_read(
                name := _name(exports),
                sum(export.count for export in exports),
                sum((left[number] for number in numbers), Counter()),
                conditions(exports[0].source.where or {}),
                (results.names[code].name for number in numbers for code in sorted(cases[number])),
            )
            if self._at_slabs and not directions.has_axes and any(directions.keys[1:]):
                yield remarks.both_pairings(name, *directions.titles)

    def _reason(self, code: int) -> str:
        name = self._results.names[code]
        if name.kind == "case":
            return "" if folded(name.name) in self._used_cases else "cases"
        return {"mode": "modes", "unnamed": "unnamed"}.get(name.kind, "")


def _name(exports: Sequence[Export]) -> str:
    return exports[0].table.path.name if exports[1:] else exports[0].table.name
