"""Makes a member's row for the schedules: the governing figures, the kind of joint, and the bars."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from calcdoc.calculation.footprint import bars_of, stirrups_of
from calcdoc.calculation.run import MethodRun
from calcdoc.engine import tracing
from calcdoc.engine.errors import MissingInput, StepError, Unsupported
from calcdoc.engine.frame import Frame
from calcdoc.engine.operations import references
from calcdoc.engine.records import replace
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.trace import LOAD, Entry
from calcdoc.geometry.shapes import SIDES, Placement, Point, Polygon, dot
from calcdoc.geometry.site import Site
from calcdoc.geometry.walls import WallCorner, WallEnd
from calcdoc.methods.codes.sp63_2018.blade import elongated
from calcdoc.methods.method import Method
from calcdoc.methods.schedule import Column
from calcdoc.methods.shared.joint.axes import depth_of
from calcdoc.methods.shared.joint.inputs import STEEL
from calcdoc.model.digest import Digest, JointKind, Position, Reinforcement, ScheduledValue
from calcdoc.model.project import Member, Punching
from calcdoc.model.supports import SUPPORT_FORMS

_REFUSALS = (MissingInput, StepError, Unsupported)
_NEAR = 3  # depths from the support's face; a joint is said to be at an edge that is nearer
_ASKEW = 0.75  # two edges make a corner if the cosine between them is less
_MOST_BY_DEFAULT = 6  # columns


def digest_of(member: Member, run: MethodRun) -> Digest:
    values, decided_by = _figures(run)
    joint = _kind_of(member, run) if isinstance(member, Punching) else None
    return Digest(values, decided_by, joint, _bars(member, run))


def _figures(run: MethodRun) -> tuple[tuple[ScheduledValue, ...], Text | None]:
    """Return the values of the method's columns, and the title of the governing check if it is not the usual one."""
    candidate = run.deciding
    try:
        working = tracing.work(candidate.procedure.deciding, run.frame_of(candidate, run.load_number), {})
    except _REFUSALS:  # the chapter of a worked member reports it
        return (), None
    entries = {entry.name: entry for entry in working.entries() if isinstance(entry.value, float)}
    if not (checks := [entry for entry in entries.values() if entry.kind == "check"]):
        return (), None
    check = max(checks, key=lambda entry: float(entry.value))
    columns = run.method.schedule or _default_columns(run.method, check, entries)
    values = tuple(
        ScheduledValue(column.symbol, column.title, Amount(float(entry.value), entry.unit))
        for column in columns
        if (entry := _shown(column, check, entries))
    )
    if candidate.lines and run.contours and candidate.procedure is not run.contours[0].procedure:
        return values, working.title
    return values, check.title if any(check.name in column.under for column in columns) else None


def _shown(column: Column, check: Entry, entries: Mapping[str, Entry]) -> Entry | None:
    if check.name in column.under:
        return entries.get(column.under[check.name])
    found, used = [entries[name] for name in column.steps if name in entries], references(check.term)
    direct = [entry for entry in found if entry.name in used]
    return max(direct, key=lambda entry: float(entry.value)) if direct else next(iter(found), None)


def _default_columns(method: Method, check: Entry, entries: Mapping[str, Entry]) -> Sequence[Column]:
    """Return columns for a method that declares none: the load, and the terms of the governing check."""
    terms = references(check.term)
    loads = [node.name for key, node in method.keyed.items() if key.startswith(LOAD) and node.name not in terms]
    shown = [entries[name] for name in (*loads, *terms) if name in entries][-_MOST_BY_DEFAULT:]
    return [Column(entry.symbol or entry.name, entry.title, (entry.name,)) for entry in shown]


def _kind_of(member: Punching, run: MethodRun) -> JointKind:
    inputs = {key: given.value for key, given in member.given.items()}
    forms = (form.keys.split()[0] for form in SUPPORT_FORMS)
    sort = next(name for name in forms if any(f"{key}.".startswith(f"support.{name}.") for key in inputs))
    if sort == "cx" and _is_blade(inputs):
        sort = "blade"
    is_cut = any(each.is_cut for each in run.contours) if run.contours else bool(member.openings)
    return JointKind(sort, _position(member, run), is_cut)


def _is_blade(inputs: Mapping[str, float | str]) -> bool:
    try:
        return bool(Frame(inputs)[elongated])
    except MissingInput:  # a method of the user's own may need no effective depth
        return False


def _position(member: Punching, run: MethodRun) -> Position:
    if member.contour:
        return "drawn"
    if "footing.cx" in member.given:
        return "footing"
    normals = list(_near_edges(member))
    opened = max((len(each.edges) for each in run.contours[:1]), default=0)
    if any(one and other and abs(dot(one, other)) < _ASKEW for one, other in combinations(normals, 2)):
        return "corner"
    return "edge" if normals or opened else "interior"


def _near_edges(member: Punching) -> Iterator[Point | None]:
    """Yield the outward normal of each free edge near the support; None for one that lies aside of it."""
    depth = depth_of({key: given.value for key, given in member.given.items() if isinstance(given.value, float)})
    yield from (SIDES[side] for side, gap in member.edges.items() if gap <= _NEAR * depth)
    if member.outline:
        site = _site(member, member.outline, depth)
        for edge in site.edges(max(map(site.core.reach, SIDES.values())) + _NEAR * depth):
            if edge.distance - site.core.reach(edge.normal) <= _NEAR * depth:
                yield edge.normal if edge.in_front else None


def _site(member: Punching, outline: Polygon, depth: float) -> Site:
    """Return the support within its outline. Of a wall it is the loaded part."""
    support, origin = member.support, member.given.get("support.origin")
    if isinstance(support, WallCorner):
        piece = support.piece(support.thickness_x + support.thickness_y)
        return Site(piece, {}, Placement(support.origin(depth)).of(outline))
    if isinstance(support, WallEnd):
        is_from_tip = origin is not None and origin.value == "tip"
        return Site(
            support.piece(depth)[0], {}, Placement(support.origin(depth)).of(outline) if is_from_tip else outline
        )
    return Site(support, {}, outline)


def _bars(member: Member, run: MethodRun) -> Reinforcement | None:
    bill = bars_of(member, run) if isinstance(member, Punching) else stirrups_of(member)
    if bill is None:
        return None
    is_needed = bill.chosen or (isinstance(member, Punching) and not _passes_bare(member, run.method))
    return Reinforcement(bill.layout, bill.words, len(bill.bars), bill.mass, bill.chosen, is_needed, bill.suffices)


def _passes_bare(member: Punching, method: Method) -> bool:
    bare = replace(member, given={key: each for key, each in member.given.items() if not key.startswith(STEEL)})
    try:
        return MethodRun(bare, method).verdict == "pass"
    except _REFUSALS:
        return False
