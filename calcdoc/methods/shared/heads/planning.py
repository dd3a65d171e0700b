"""Works a joint with a head as one plain joint at each face, and finds which of them its shear bars serve."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import product

from msgspec import Struct

from calcdoc.engine.declare import Item, Procedure, Text, When, given, raised
from calcdoc.engine.records import replace
from calcdoc.geometry.cutting import depth, inside
from calcdoc.geometry.heads import length_facing, side_projection
from calcdoc.geometry.shapes import ROUGH, Element, Region, length_of
from calcdoc.geometry.site import Site
from calcdoc.methods.method import Candidate, Job
from calcdoc.methods.shared.heads import rules
from calcdoc.methods.shared.heads.faces import (
    REACH,
    Face,
    HeadPlan,
    faces_of,
    hiding,
    plain_joint,
    plan_of,
    step_depths,
    trial,
)
from calcdoc.methods.shared.heads.figures import with_head_drawn, with_others_drawn
from calcdoc.methods.shared.heads.rules import HeadRules
from calcdoc.methods.shared.joint.inputs import (
    STEEL,
    a_last,
    d_sw,
    layout,
    n_head,
    n_r,
    reinforced,
    rows_given,
    s_0,
    s_r,
)
from calcdoc.methods.shared.joint.mass import h_added
from calcdoc.methods.shared.joint.selection import Selector
from calcdoc.methods.shared.joint.site import pad_of, refuse_past_reach
from calcdoc.methods.shared.joint.stock import Stock, spacings

AROUND = n_head.key
_CLOSE_ROWS = 0.6  # depths: rows that are farther apart may miss the zone in which a code counts them
_CLOSEST = 50.0  # mm
_PERIMETER = Text("Control perimeter", "Контрольный периметр")


def _place(job: Job, face: Face) -> Text:
    if not face.number:
        return Text("at the support", "у опоры")
    if len(step_depths(job)) == 1:
        return Text("beyond the head", "за утолщением")
    return Text(f"beyond step {face.number} of the head", f"за ступенью {face.number} утолщения")


def _suffix(face: Face) -> str:
    return f"_{face.number}" if face.number else ""


@lru_cache(maxsize=1024)  # the report tells checks apart by their procedures, so each must be made once
def _named(procedure: Procedure, suffix: str, title: Text | None, first: Item | None = None) -> Procedure:
    items = (first, *procedure.items) if first else procedure.items
    return replace(procedure, id=procedure.id + suffix, title=title, items=items)


@lru_cache(maxsize=16)
def _mean_depth(method: HeadRules) -> Item:
    return When(given(rules.u_past), [method.mean])


def _real(candidates: Sequence[Candidate]) -> list[Candidate]:
    return [each for each in candidates if each.lines and not (each.dropped or each.imagined)]


def _past(lines: Sequence[Element], region: Region) -> float:
    """Return the length of a contour outside a region."""
    return length_of(each for each in inside(lines, region)[1] if depth(each.at(0.5), region) < -1e-3)


class Headed(Struct, frozen=True):
    """A method's plan for a joint with a head."""

    method: HeadRules
    plain: Selector  # the method's own, whose plan measures the joint that it is given

    @property
    def selector(self) -> Selector:
        return replace(self.plain, plan=self._candidates, stock=self._stock, count=self._count, stages=())

    def prepared(self, job: Job) -> Job:
        """Return the job with the face that its bars stand round: for chosen ones, the first that needs any."""
        is_free = job.inputs.get(STEEL + "select") and AROUND not in job.inputs
        if is_free and (first := next((face.number for face in self._weak(job)), 0)):
            job = job.with_inputs({AROUND: float(first)})
        added = [*step_depths(job), 0.0][self._zone(job)]
        return job.with_inputs({h_added.key: added} if added else {})

    def plain_joints(self, job: Job) -> list[tuple[Job, Site]]:
        """Return the plain joint at each face. One from a drawing is refused if any needs more than was read."""
        found = []
        for face in faces_of(job, self.method):
            plain, _ = plain_joint(job, self.method, face, face.step, {} if face.number == self._zone(job) else None)
            if REACH in job.inputs:
                known = replace(plain, inputs={**plain.inputs, REACH: job.inputs[REACH]})
                projection = side_projection(plan_of(job).site.core, face.site.core)
                refuse_past_reach(known, plain[self.method.depth], projection)
            found.append((plain, face.site))
        return found

    @staticmethod
    def _zone(job: Job) -> int:
        return round(float(job.frame.inputs.get(AROUND, 0)))

    def _weak(self, job: Job) -> Iterator[Face]:
        """Yield the faces that fail without bars."""
        return (face for face in faces_of(job, self.method) if job.fails(self._at(job, face, face.step, None)))

    def _candidates(self, job: Job) -> list[Candidate]:
        faces, zone = faces_of(job, self.method), self._zone(job)
        found: list[Candidate] = []
        armed: list[Candidate] = []
        for face in faces:
            facts = dict(face.facts)
            if face.number == zone and job[reinforced]:
                armed = self._plain(job, face, face.step, {})
                own = self._with_bars(job, face, {})
            else:
                own = self._at(job, face, face.step, None)
                facts |= raised({rules.OFF_PAD: not own})
                if armed and job.fails(own):
                    carried = self._carried(job, face, faces[zone], own, armed)
                    own, facts = carried or own, facts | raised({rules.BARS_IDLE: not carried})
            found += [*self._opening(job, face, facts), *own]
        own_lines = [each.lines for each in _real(armed)]
        # Whichever contour stands for the joint on a plan, its bars are the one layout.
        bars = next((each.bars for each in _real(armed)), tuple)
        found = [each if each.lines in own_lines else replace(each, bars=bars) for each in found]
        real = _real(found)
        return [
            with_others_drawn(real, each) if real and each.procedure is real[0].procedure else each for each in found
        ]

    def _opening(self, job: Job, face: Face, facts: Mapping[str, float]) -> Iterator[Candidate]:
        """Yield the workings that say what the loaded area is, and which depth counts."""
        title = Text("Punching {place}", "Продавливание {place}").format(place=_place(job, face))
        for count, tried in enumerate(face.tried or [{}]):
            suffix = f"_{face.number}" + (f"_{count}" if count else "")
            procedure = _named(job.own(self.method.procedure), suffix, None if count else title)
            yield Candidate(procedure, {**job.chosen, **tried, **({} if count else facts)})

    def _plain(self, job: Job, face: Face, step: int | None, bars: Mapping[str, float] | None) -> list[Candidate]:
        plain, hidden = plain_joint(job, self.method, face, step, bars)
        # What is printed for its own worst load concerns the support alone.
        found = [each for each in self.plain.plan(plain) if not face.number or each.peak is None]
        return [self.method.adjusted(each, face.site, bool(face.number)) for each in hiding(found, hidden)]

    def _at(self, job: Job, face: Face, step: int | None, bars: Mapping[str, float] | None) -> list[Candidate]:
        """Return the checks at a face with the depth of a step; none where no pyramid can form."""
        found, pad = self._plain(job, face, step, bars), pad_of(job)
        lines = [line for each in _real(found) for line in each.lines]
        if face.number and pad and lines and _past(lines, pad) > length_of(lines) - ROUGH:
            return []
        return self._finished(job, face, step, self.method.rigid(found) if face.is_rigid else found)

    def _finished(self, job: Job, face: Face, step: int | None, found: Sequence[Candidate]) -> list[Candidate]:
        """Give the candidates of a face procedures of their own, their mean depth and their drawings."""
        place, suffix = _place(job, face), _suffix(face)
        finished = []
        for candidate in found:
            own = candidate.procedure.title or (_PERIMETER if candidate.lines or candidate.label else None)
            title = own and own + Text(" ({place})", " ({place})").format(place=place)
            procedure = _named(candidate.procedure, suffix, title, _mean_depth(self.method))
            candidate = replace(candidate, procedure=procedure)
            if step and self.method.thins_out and _real([candidate]):
                candidate = self._thinned(job, candidate, plan_of(job).outlines[step])
            finished.append(with_head_drawn(job, face, step, candidate))
        return finished

    def _thinned(self, job: Job, candidate: Candidate, step: Region) -> Candidate:
        """Give its mean depth to a contour whose legs run on from a step to a free edge."""
        if (past := _past(candidate.lines, step)) <= ROUGH:
            return candidate
        key = self.method.depth.key
        found = {
            rules.u_in.key: max(length_of(candidate.lines) - past, 0.0),
            rules.u_past.key: past,
            rules.d_in.key: float(candidate.inputs[key]),
            rules.d_past.key: job[self.method.depth],
        }
        return replace(candidate, inputs={**candidate.inputs, **found, key: job.with_inputs(found)[self.method.mean]})

    def _with_bars(self, job: Job, face: Face, bars: Mapping[str, float]) -> list[Candidate]:
        """Return the checks at a face that has bars. The contour beyond them has the depth of where it lies."""
        method, found = self.method, self._at(job, face, face.step, bars)
        if not (face.step and found and job[rows_given]) or face.is_rigid:
            return found
        for step in (*range(face.step, len(step_depths(job)) + 1), None):
            own = self._plain(job, face, step, bars)
            if step is None or self._holds_outer(job, face, step, bars, own):
                break
        if step == face.step:
            return found
        outer = [
            replace(each, procedure=part, lines=each.outer, outer=())
            if (part := method.beyond_bars[each.procedure.id])
            else each
            for each in own
            if each.procedure.id in method.beyond_bars
        ]
        suffix = _suffix(face)
        replaced = {id + suffix for id, part in method.beyond_bars.items() if part is None}
        told = _named(job.own(method.bars_procedure), f"_outer{suffix}", None)
        return [
            *(each for each in found if each.procedure.id not in replaced),
            Candidate(told, {**job.chosen, **trial(job, face.number, face.step, method.rounded)}),
            *self._finished(job, face, step, outer),
        ]

    def _holds_outer(
        self, job: Job, face: Face, step: int, bars: Mapping[str, float], own: Sequence[Candidate]
    ) -> bool:
        plain, _ = plain_joint(job, self.method, face, step, bars)
        room = trial(job, face.number, step, self.method.rounded)[rules.l_H.key]
        outline = plan_of(job).outlines[step]
        return room >= plain[self.method.outer] and all(_past(each.outer, outline) <= ROUGH for each in _real(own))

    def _carried(
        self, job: Job, face: Face, zone: Face, bare: Sequence[Candidate], armed: Sequence[Candidate]
    ) -> list[Candidate]:
        """Return the checks at a face with the rows that run on past it from `zone`; none if they do not count."""
        method = self.method
        own_depth = plain_joint(job, method, face, face.step, None)[0][method.depth]
        rounded = method.radial or method.rounded
        near, far = job.cached(HeadPlan.projections, plan_of(job), zone.number, face.number, rounded)
        far += side_projection(plan_of(job).outlines[face.number], face.site.core)
        if not job[given(d_sw)] or job[s_0] > near or job[s_r] > _CLOSE_ROWS * own_depth or job[a_last] <= far:
            return []
        found = {rules.l_far.key: far, rules.d_in.key: own_depth}
        if method.radial and not job[layout.is_("cross")]:
            if not (_real(bare) and _real(armed)):
                return []
            found[rules.u_far.key] = max(length_of(each.lines) for each in _real(bare))
            pairs = product((each for each in _real(armed) if each.bars is not tuple), _real(bare))
            facing = min(job.cached(length_facing, tuple(inner.lines), tuple(outer.lines)) for inner, outer in pairs)
            if facing < ROUGH:
                return []
            found[rules.u_own.key] = facing
        bars = {key: job.with_inputs(found)[step] for key, step in method.carried.items()}
        if bars[n_r.key] < 2:
            return []
        told = _named(job.own(method.bars_procedure), f"_{face.number}", None)
        return [Candidate(told, {**job.chosen, **found}), *self._with_bars(job, face, bars)]

    def _armed(self, job: Job, face: Face | None = None) -> Job:
        face = face or faces_of(job, self.method)[self._zone(job)]
        return plain_joint(job, self.method, face, face.step, {})[0]

    def _count(self, job: Job) -> int:
        return self.plain.count(self._armed(job))

    def _stock(self, job: Job) -> Stock:
        """Return the sizes that suit the face that the bars stand round, and the thinnest past it that needs them."""
        stock = self.plain.stock(self._armed(job))
        if not (further := [face for face in self._weak(job) if face.number > self._zone(job)]) or not all(stock):
            return stock
        thinnest = self._armed(job, further[-1])
        thin, close = self.plain.stock(thinnest), _CLOSE_ROWS * thinnest[self.method.depth]
        return stock._replace(
            diameters=[each for each in stock.diameters if each in thin.diameters] or thin.diameters[-1:],
            spacings=sorted({*stock.spacings, *spacings(job, _CLOSEST, stock.spacings[0], 12)}),
            row_spacings=[each for each in thin.row_spacings if each <= close],
        )
