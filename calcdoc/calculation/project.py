"""Calculates a whole project: every member by its method and by those that it is compared with."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath

from calcdoc.calculation import comparison, overview
from calcdoc.calculation.bar_types import Runner, with_types
from calcdoc.calculation.detail import left_out
from calcdoc.calculation.footprint import bare_spot, bars_of, spot_of, stirrups_of
from calcdoc.calculation.loads import name_of
from calcdoc.calculation.run import Depth, MethodRun, info_of
from calcdoc.engine import progress
from calcdoc.engine.errors import Fault, InputError, MissingInput, StepError, Unsupported
from calcdoc.engine.figures import Point
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Text, by_reader
from calcdoc.engine.trace import Result, Verdict, file_key
from calcdoc.engine.units import Language
from calcdoc.methods import registry
from calcdoc.methods.method import Method
from calcdoc.model.digest import Digest
from calcdoc.model.links import feeders
from calcdoc.model.project import ContourMember, Floor, Member, Project, Punching, SheetMember
from calcdoc.model.project_trace import Bill, Detail, MemberTrace, Plan, Spot, Trace
from calcdoc.version import VERSION

_REFUSALS = (MissingInput, StepError, Unsupported)
_CALCULATING, _TRACING = Text("Calculating", "Расчёт"), Text("Writing out the steps", "Запись хода расчёта")
_SORTING = Text("Making the schedules", "Составление ведомостей")
_PLACING = Text("Placing the contours", "Построение контуров на плане")
_ROW_GAP = 3000.0  # mm between joints that are drawn with no floor


@dataclass(frozen=True)
class Refusal:
    """Stands for the run of a compared method that cannot take the member."""

    method: Method
    remark: Remark
    verdict: Verdict = "not_applicable"
    utilization: None = None
    load: None = None

    def result(self, depth: Depth) -> Result:
        return Result(info_of(self.method), self.verdict, None, None, (self.remark.text,), (), (), (self.remark,))


@dataclass(frozen=True)
class Checked:
    member: Member
    runs: tuple[MethodRun | Refusal, ...]  # the first decides the verdict
    overlaps: tuple[Remark, ...] = ()  # warnings of the joints whose contours meet its own
    spots: tuple[Spot, ...] = ()  # its own on a floor, and those of neighbours that were not asked for
    notices: tuple[Remark, ...] = ()  # for the project, on the types of bars of which it has one

    def spot_at(self, at: Point, angle: float = 0.0, pair: tuple[str, ...] = ()) -> Spot | None:
        if not isinstance(member := self.member, Punching):
            return None
        run = self.runs[0]
        spot = spot_of(member, run, at, angle) if isinstance(run, MethodRun) else bare_spot(member, at, angle)
        return replace(spot, support=None, pair=pair) if pair else spot  # each of a pair draws its own support

    def bill(self) -> Bill | None:
        member, run = self.member, self.runs[0]
        return (
            bars_of(member, run) if isinstance(member, Punching) and isinstance(run, MethodRun) else stirrups_of(member)
        )

    @cached_property
    def digest(self) -> Digest:
        from calcdoc.calculation.digest import digest_of  # which only a report needs

        return digest_of(self.member, run) if isinstance(run := self.runs[0], MethodRun) else Digest()

    def trace(self, depth: Depth) -> MemberTrace:
        member = self.member
        first = self.runs[0].result(depth)
        if self.overlaps:
            remarks = (*first.remarks, *self.overlaps)
            first = replace(first, warnings=tuple(each.text for each in remarks), remarks=remarks)
        results = (first, *(_compared_result(run, depth) for run in self.runs[1:]))
        unit = member.unit if isinstance(member, ContourMember) and member.unit in ("cm", "dm", "m") else ""
        worked = [
            run
            for run, result in zip(self.runs, results, strict=True)
            if isinstance(run, MethodRun) and result.workings
        ]
        figures = comparison.figures(member, worked) if depth == "figures" and len(worked) > 1 else ()
        return MemberTrace(
            member.id,
            member.kind,
            member.given,
            results,
            unit,
            tuple(figures),
            member.options,
            member.notes,
            depth != "loads",
            remarks=member.remarks,
            show=member.show,
            sheet=member.text if isinstance(member, SheetMember) else None,
            bar_type=member.bar_type,
            also=tuple(self._under_other_loads(depth)) if depth in ("steps", "figures") else (),
            digest=self.digest if depth in ("loads", "figures") else None,
        )

    def _under_other_loads(self, depth: Depth) -> Iterator[Result]:
        """Yield the results under the loads that the user asks to see. Bars are chosen for all loads, as before."""
        member, run = self.member, self.runs[0]
        if not (member.show_loads and isinstance(run, MethodRun)):
            return
        for number in range(len(member.loads)):
            if number != run.load_number and name_of(member.loads, number) in member.show_loads:
                result = MethodRun.under(member, run.method, number).result(depth)
                yield replace(result, loads=(result.loads[number],))


def check(project: Project, only: Collection[str] = (), run: Runner = MethodRun) -> list[Checked]:
    """Check all members, or the ids in `only`. Raises InputError with each member that its own method cannot take."""
    checked, faults = [], []
    typed = with_types(project, only, run)
    project = replace(project, members=tuple(it.member if (it := typed.runs.get(m.id)) else m for m in project.members))

    def run_once(member: Member, method: Method) -> MethodRun:
        done = typed.runs.get(member.id)
        return done if done and done.method is method else run(member, method)

    members = [member for member in project.members if not only or member.id in only]
    for member in progress.counted(members, _CALCULATING, project.language):
        method = registry.of_member(member, member.method)
        try:
            runs = (run_once(member, method), *_compared(member, member.compare, run))
            checked.append(Checked(member, runs, notices=typed.notices.get(member.id, ())))
        except _REFUSALS as error:
            key, text = reason_for(error, method)
            faults.append(Fault(text, project.file, member.id, key))
    if faults:
        raise InputError(faults, project.language)
    by_id = {each.member.id: each for each in checked}
    joints = _joints(project)
    for floor in project.floors:
        by_id |= _on_floor(floor, joints, by_id, project.language, run_once)
    return list(by_id.values())


def _joints(project: Project) -> dict[str, Punching]:
    return {member.id: member for member in project.members if isinstance(member, Punching)}


def _on_floor(
    floor: Floor, joints: dict[str, Punching], checked: dict[str, Checked], language: Language, run: Runner
) -> dict[str, Checked]:
    """Add overlaps to a floor's joints. Neighbours are worked too, so a report of one joint has all its warnings."""
    here = [joints[id] for id in floor.places if id in joints]
    chosen, rest = ([each for each in here if (each.id in checked) == wanted] for wanted in (True, False))
    near = {each.id for each in overview.within_reach(floor.places, chosen, rest)}
    spots = {}
    for member in progress.counted(
        [each for each in here if each.id in checked or each.id in near], _PLACING, language
    ):
        each = checked.get(member.id) or Checked(member, tuple(_compared(member, [member.method], run)))
        if spot := each.spot_at(
            floor.places[member.id], floor.angles.get(member.id, 0.0), floor.pairs.get(member.id, ())
        ):
            spots[member.id] = spot
    warnings = overview.overlaps(list(spots.values()))
    neighbours = tuple(spot for id, spot in spots.items() if id in near and (id in warnings or spot.pair))
    return {
        id: replace(
            checked[id], overlaps=warnings.get(id, ()), spots=(spots[id], *(neighbours if id in warnings else ()))
        )
        for id in (member.id for member in chosen)
    }


def plans_of(project: Project, checked: Sequence[Checked]) -> Iterator[Plan]:
    """Yield the plans of the floors that have any of these members, or have no members at all."""
    if not project.floors:
        return
    joints, spots = _joints(project), {spot.id: spot for each in checked for spot in each.spots}
    for floor in project.floors:
        ids = [id for id in floor.places if id in joints]
        if not ids or any(id in spots for id in ids):
            found = [spots.get(id) or bare_spot(joints[id], floor.places[id], floor.angles.get(id, 0.0)) for id in ids]
            yield overview.plan_of(floor, found)


def in_a_row(checked: Sequence[Checked]) -> Iterator[Plan]:
    """Yield a plan that sets joints in a row, for those that stand on no floor, if there are any."""
    spots: list[Spot] = []
    x = 0.0
    for spot in filter(None, (each.spot_at((0.0, 0.0)) for each in checked)):
        xs = [0.0, *(x for curve in (spot.support, *spot.basic, *spot.outer) if curve for x, _ in curve.points)]
        x -= min(xs) if spots else 0.0
        spots.append(replace(spot, at=(x, 0.0)))
        x += max(xs) + _ROW_GAP
    if spots:
        yield Plan("", "mm", (), tuple(spots))


def retraced(member: Member, depth: Depth, overlaps: tuple[Remark, ...] = ()) -> tuple[Checked, MemberTrace]:
    """Check and trace a member for an audit, where a refusal by its own method is a result like any other."""
    runs = tuple(_compared(member, (member.method, *member.compare)))
    checked = Checked(member, runs, overlaps)
    try:
        return checked, checked.trace(depth)
    except _REFUSALS as error:  # in a step that only the report needs
        return checked, replace(checked, runs=(_refusal(error, runs[0].method), *runs[1:])).trace(depth)


def _compared(member: Member, ids: Sequence[str], run: Runner = MethodRun) -> Iterator[MethodRun | Refusal]:
    for id in ids:
        method = registry.of_member(member, id)
        try:
            yield run(member, method)
        except _REFUSALS as error:
            yield _refusal(error, method)


def _compared_result(run: MethodRun | Refusal, depth: Depth) -> Result:
    try:
        return run.result(depth)
    except _REFUSALS as error:  # in a step that only the report needs
        return _refusal(error, run.method).result(depth)


def _refusal(error: MissingInput | StepError | Unsupported, method: Method) -> Refusal:
    key, text = reason_for(error, method)
    code = {MissingInput: "missing-input", StepError: "step-error", Unsupported: "unsupported"}[type(error)]
    arguments = (("key", Text.verbatim(key)),) if key else ()
    told = by_reader(engineer=Text.verbatim(f"{key}: " if key else "") + text, reviewer=_stated_refusal(error))
    return Refusal(method, Remark(code, told, arguments))


def _stated_refusal(error: MissingInput | StepError | Unsupported) -> Text:
    if isinstance(error, MissingInput):
        form = Text(
            "The check was not made, since a value is not given: “{title}”.",
            "Расчёт не выполнен, так как не задана величина «{title}».",
        )
        return form.format(title=error.title)
    return Text(
        "The check was not made: the method does not cover the given data.",
        "Расчёт не выполнен: методика не распространяется на заданные исходные данные.",
    )


def reason_for(error: MissingInput | StepError | Unsupported, method: Method) -> tuple[str, Text]:
    """Return why a method refused a member: the key as the project file has it, and what is wrong."""
    if method.refusal and not isinstance(error, Unsupported):
        return "", method.refusal(error)
    if not isinstance(error, MissingInput):
        text = Text("method {method}: {text}", "метод {method}: {text}").format(method=method.id, text=error.text)
        return file_key(error.key, method.id) if isinstance(error, Unsupported) else "", text
    keys = [file_key(key, method.id) for key in dict.fromkeys(error.keys)]
    text = Text("the method {method} needs “{title}”", "методу {method} нужна величина «{title}»")
    text += Text(", but {remark}", ", но {remark}") if error.remark else Text("", "")
    text += Text("; give {keys}", "; задайте {keys}")
    mends = list(map(Text.key, keys))
    if error.remark:  # the last key is given, but the method's table lacks its word
        mends[-1] = Text("another value of {key}", "другое значение {key}").format(key=mends[-1])
    either = Text(" or ", " или ").join(mends)
    return keys[0], text.format(method=method.id, title=error.title, keys=either, remark=error.remark or "")


def trace_of(project: Project, checked: Sequence[Checked], depth: Depth, detail: Detail = "full") -> Trace:
    """Return the project's trace. Members whose working `detail` leaves out are traced only as far as their loads."""
    judged = () if detail == "full" else progress.counted(checked, _SORTING, project.language)
    unworked = left_out([replace(each.trace("verdicts"), digest=each.digest) for each in judged], detail)
    members = []
    for each in progress.counted(checked, _TRACING, project.language):
        try:
            stand_in = unworked.get(each.member.id)
            members.append(each.trace(depth) if stand_in is None else replace(each.trace("loads"), stand_in=stand_in))
        except _REFUSALS as error:  # in a step that only the report needs
            key, text = reason_for(error, each.runs[0].method)
            raise InputError([Fault(text, project.file, each.member.id, key)], project.language) from None
    levels = {id: floor.level.name for floor in project.floors if floor.level for id in floor.places}
    members = [replace(member, level=levels[member.id]) if member.id in levels else member for member in members]
    conventions = dict.fromkeys(run.method.convention for each in checked for run in each.runs)
    fields = {key: value for key, value in project.heading.fields.items() if key != "detail"}
    if detail != "full":
        fields["detail"] = detail
    # The bare name: a report is sent out, and its author's folders are nobody else's business.
    heading = replace(project.heading, fields=fields | {"file": PurePath(project.file).name})
    figures, plans = tuple(filter(None, conventions)), tuple(plans_of(project, checked))
    remarks = (*project.notices, *dict.fromkeys(notice for each in checked for notice in each.notices))
    notices = tuple(each.text for each in remarks)
    return Trace(
        VERSION,
        heading,
        tuple(members),
        figures,
        plans=plans,
        notices=notices,
        remarks=remarks,
        acceptances=project.acceptances,
        omitted=len(project.members) - len(checked),
        feeding=tuple(_feeding(project, checked, depth)),
    )


def _feeding(project: Project, checked: Sequence[Checked], depth: Depth) -> Iterator[MemberTrace]:
    """Trace the sheets that feed these members and were not asked for, so that a report can be verified alone."""
    sheets = {member.id: member for member in project.members if isinstance(member, SheetMember)}
    asked = {each.member.id for each in checked}
    for id in feeders((each.member for each in checked), sheets) if sheets.keys() - asked else ():
        if id not in asked:
            yield retraced(sheets[id], depth)[1]
