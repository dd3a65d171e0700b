"""The surroundings of a joint, as the geometry takes them."""

import math
from collections.abc import Mapping
from typing import Any

from calcdoc.engine.declare import (
    Amount,
    Text,
)
from calcdoc.engine.errors import Unsupported
from calcdoc.engine.records import replace
from calcdoc.engine.text import coded
from calcdoc.geometry.cutting import inside
from calcdoc.geometry.shapes import ORIGIN, ROUGH, SIDES, Placement, Polygon, Region, minus
from calcdoc.geometry.site import Site
from calcdoc.geometry.wall_corner import CornerSite
from calcdoc.geometry.walls import WallCorner, WallEnd
from calcdoc.methods.method import Job
from calcdoc.methods.shared.joint.inputs import n_r, theta

_Gaps = tuple[tuple[str, float], ...]
_END_ORIGIN = Text("the centroid of the wall end's contour", "центр тяжести контура у торца стены")
_CORNER_ORIGIN = Text("the outer corner of the walls", "наружный угол стен")


def site_of(job: Job, depth: float) -> Site:
    """Return the support with its edges and openings. The place of a wall's end depends on the effective depth."""
    # A layout or a depth that is only tried may go further; the selector tests the one that it takes.
    if job.chosen.keys().isdisjoint((n_r.key, "slab.h0")):
        refuse_past_reach(job, depth)
    member = job.member
    around = (tuple(member.edges.items()), member.outline, member.openings)
    if isinstance(member.support, WallCorner):
        return job.cached(_corner_site, member.support, *around, depth)
    if isinstance(member.support, WallEnd):
        return job.cached(_wall_site, member.support, *around, depth, job.inputs.get("support.origin") == "tip")
    return job.cached(_site, member.support, *around)


def _site(support: Region, gaps: _Gaps, outline: Polygon | None, openings: tuple[Region, ...]) -> Site:
    return Site(support, dict(gaps), outline, openings)


def _wall_site(
    wall: WallEnd, gaps: _Gaps, outline: Polygon | None, openings: tuple[Region, ...], depth: float, from_tip: bool
) -> Site:
    """Return the surroundings of the loaded part of a wall, whose contour is centred on the origin."""
    piece, behind = wall.piece(depth)
    if from_tip:
        moved = Placement(wall.origin(depth)).of
        outline, openings = outline and moved(outline), tuple(map(moved, openings))
    site = Site(piece, dict(gaps), outline, openings, behind)
    _refuse_on_wall(site, *(wall.piece(depth, ROUGH, endless)[0] for endless in (False, True)))
    return site


def _corner_site(
    corner: WallCorner, gaps: _Gaps, outline: Polygon | None, openings: tuple[Region, ...], depth: float
) -> Site:
    """Return the surroundings of a wall's corner, with the contour of SP 430, figure 6.2."""
    moved, length = Placement(corner.origin(depth)).of, corner.thickness_x + corner.thickness_y
    site = CornerSite(
        corner.piece(length),
        dict(gaps),
        outline and moved(outline),
        tuple(map(moved, openings)),
        corner=corner,
        legs=length - depth / 2,
        diagonal_at=depth / 2,
    )
    _refuse_on_wall(site, corner.piece(length, ROUGH), corner.piece(length, ROUGH))
    return site


def outer_faces_only(site: Site, legs: float) -> Site:
    """Return a wall's surroundings with contours that run `legs` along its outer faces from the tip, and stop."""
    if isinstance(site, CornerSite):
        piece = site.corner.piece(max(legs, site.corner.thickness_x + site.corner.thickness_y))
        return replace(site, support=piece, legs=legs, diagonal_at=None)
    assert site.wall
    return replace(site, wall=site.wall._replace(distance=legs - site.core.reach(minus(ORIGIN, site.wall.normal))))


def needed_reach(inputs: Mapping[str, Any], depth: float) -> float:
    """Return how far from a support's faces its openings and edges may count, in mm."""
    h, first, spacing, rows, select = (
        float(inputs.get(key, 0.0))
        for key in ("slab.h", *(f"shear_reinforcement.{k}" for k in ("first_row", "row_spacing", "rows", "select")))
    )
    zone = 6 * depth if select and not rows else first + max(rows - 1, 0) * spacing
    # Openings count within 6h, or 5 depths past the outer contour; an edge, within twice a contour's distance.
    return max(6 * h, zone + 6 * depth, 2 * (zone + 2 * depth))


def refuse_past_reach(job: Job, depth: float, projection: float = 0.0) -> None:
    """Refuse a joint from a drawing if the method would look farther than its surroundings were read."""
    if "support.reach" not in job.inputs:
        return
    needed = projection + needed_reach(job.frame.inputs, depth)
    if needed > job.inputs["support.reach"]:
        text = Text(
            "edges and openings may count up to {needed} from this support; ",
            "края и отверстия могут влиять на расстоянии до {needed} от опоры; ",
        ) + coded("longer-reach", 'write reach = "{n} m" in its [[floor]]', 'задайте reach = "{n} м" в [[floor]]')
        raise Unsupported("support.reach", text.format(needed=Amount(needed, "mm"), n=math.ceil(needed / 1000)))


def _refuse_on_wall(site: Site, end: Polygon, wall: Polygon) -> None:
    for side in site.gaps:
        if SIDES[side] in site.walled:
            text = Text(
                "the wall goes on to that side, so no free edge can be there",
                "в эту сторону продолжается стена, свободного края там быть не может",
            )
            raise Unsupported(f"edges.{side}", text)
    for number, opening in enumerate(site.openings, 1):
        if inside(opening.boundary(), wall)[0] or inside(end.boundary(), opening)[0]:
            text = Text(
                "the opening overlaps the wall; the origin is ",
                "отверстие накладывается на стену; начало координат — ",
            ) + (_END_ORIGIN if site.wall else _CORNER_ORIGIN)
            raise Unsupported(f"openings.{number}", text)
    if site.outline and inside(end.boundary(), site.outline)[1]:
        text = Text("the wall is not inside the outline", "стена выходит за границы плиты")
        raise Unsupported("outline", text)


def pad_of(job: Job) -> Polygon | None:
    sizes = [job.inputs.get(f"footing.c{v}") for v in "xy"]
    return (
        Polygon.rectangle(sizes[0], sizes[1], angle=-float(job.chosen.get(theta.key, 0.0)))
        if sizes[0] and sizes[1]
        else None
    )
