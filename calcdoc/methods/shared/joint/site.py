"""The surroundings of a joint, as the geometry takes them."""

import math

from calcdoc.engine.declare import (
    Amount,
    Text,
)
from calcdoc.engine.errors import Unsupported
from calcdoc.engine.text import coded
from calcdoc.geometry.cutting import inside
from calcdoc.geometry.shapes import ROUGH, SIDES, Placement, Polygon, Region
from calcdoc.geometry.site import Site
from calcdoc.geometry.walls import Wall
from calcdoc.methods.method import Job
from calcdoc.methods.shared.joint.inputs import n_r, theta

_Gaps = tuple[tuple[str, float], ...]


def site_of(job: Job, depth: float) -> Site:
    """Return the support with its edges and openings. The place of a wall's end depends on the effective depth."""
    # A layout or a depth that is only tried may go further; the selector tests the one that it takes.
    if job.chosen.keys().isdisjoint((n_r.key, "slab.h0")):
        refuse_past_reach(job, depth)
    member = job.member
    around = (tuple(member.edges.items()), member.outline, member.openings)
    if isinstance(member.support, Wall):
        return job.cached(_wall_site, member.support, *around, depth, job.inputs.get("support.origin") == "tip")
    return job.cached(_site, member.support, *around)


def _site(support: Region, gaps: _Gaps, outline: Polygon | None, openings: tuple[Region, ...]) -> Site:
    return Site(support, dict(gaps), outline, openings)


def _wall_site(
    wall: Wall, gaps: _Gaps, outline: Polygon | None, openings: tuple[Region, ...], depth: float, from_tip: bool
) -> Site:
    """Return the surroundings of the loaded part of a wall, whose contour is centred on the origin."""
    piece, behind = wall.piece(depth)
    if from_tip:
        moved = Placement(wall.origin(depth)).of
        outline, openings = outline and moved(outline), tuple(map(moved, openings))
    site = Site(piece, dict(gaps), outline, openings, behind)
    _refuse_on_wall(site, *(wall.piece(depth, ROUGH, endless)[0] for endless in (False, True)))
    return site


def refuse_past_reach(job: Job, depth: float) -> None:
    """Refuse a joint from a drawing if the method would look farther than its surroundings were read."""
    if "support.reach" not in job.inputs:
        return
    h, first, spacing, rows, select = (
        float(job.frame.inputs.get(key, 0.0))
        for key in ("slab.h", *(f"shear_reinforcement.{k}" for k in ("first_row", "row_spacing", "rows", "select")))
    )
    zone = 6 * depth if select and not rows else first + max(rows - 1, 0) * spacing
    # Openings count within 6h, or 5 depths past the outer contour; an edge, within twice a contour's distance.
    needed = max(6 * h, zone + 6 * depth, 2 * (zone + 2 * depth))
    if needed > job.inputs["support.reach"]:
        text = Text(
            "edges and openings may count up to {needed} from this support; ",
            "края и отверстия могут влиять на расстоянии до {needed} от опоры; ",
        ) + coded("longer-reach", 'write reach = "{n} m" in its [[floor]]', 'задайте reach = "{n} м" в [[floor]]')
        raise Unsupported("support.reach", text.format(needed=Amount(needed, "mm"), n=math.ceil(needed / 1000)))


def _refuse_on_wall(site: Site, end: Polygon, wall: Polygon) -> None:
    assert site.wall
    for side in site.gaps:
        if SIDES[side] == site.wall.normal:
            text = Text(
                "the wall goes on to that side, so no free edge can be there",
                "в эту сторону продолжается стена, свободного края там быть не может",
            )
            raise Unsupported(f"edges.{side}", text)
    for number, opening in enumerate(site.openings, 1):
        if inside(opening.boundary(), wall)[0] or inside(end.boundary(), opening)[0]:
            text = Text(
                "the opening overlaps the wall; the origin is the centroid of the wall end's contour",
                "отверстие накладывается на стену; начало координат — центр тяжести контура у торца стены",
            )
            raise Unsupported(f"openings.{number}", text)
    if site.outline and inside(end.boundary(), site.outline)[1]:
        text = Text("the end of the wall is not inside the outline", "торец стены выходит за границы плиты")
        raise Unsupported("outline", text)


def pad_of(job: Job) -> Polygon | None:
    sizes = [job.inputs.get(f"footing.c{v}") for v in "xy"]
    return (
        Polygon.rectangle(sizes[0], sizes[1], angle=-float(job.chosen.get(theta.key, 0.0)))
        if sizes[0] and sizes[1]
        else None
    )
