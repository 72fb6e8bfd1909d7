"""Follows two parts' edges to where a weld can be laid, and says why if it cannot."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from underframe.joining.bench import Bench
from underframe.joining.welds.corners import Corners
from underframe.joining.welds.flares import flares, has_round_corners, into_the_grooves, overhangs_its_flat, squared
from underframe.joining.welds.seams import Fits, Stretch, runs_of, stretches
from underframe.joining.welds.statement import CAP, ON_A_FACE, SAME_ROOT, SHORTEST_RUN, WeldStatement
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.welded import Seam, unbroken_lengths
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.model.places.rims import Rim, rims_of, rims_of_hole

_FILLET_ANGLES = (55, 125)  # degrees of air: EN 1993-1-8's 60 to 120, within the 5 to which they are found
_TUBE_ANGLES = (25, 155)  # the heel and the toe of a branch at 30°
_FLUSH = 205  # beside a branch as wide as its chord
_OUTSIDE_CORNER = 305  # the point of a mitre
_THROATS_IN_A_RUN = 6
_BEAD_MIDDLE = 0.7  # throats from the root
_LEG_SHARE = 0.95  # a leg may end right on an edge


def seams_between(bench: Bench, weld: WeldStatement, first: Component, second: Component) -> list[Seam]:
    others = [each for each in bench.components.values() if each.name not in weld.parts]
    if weld.shape != "fillet":  # it can be dressed flush where the vehicle lies on it
        others = [each for each in others if not each.given]
    pairs = [(first, second), (second, first)]
    runs: list[list[Seam]] = []
    for own, other in [pair for pair in pairs if overhangs_its_flat(*pair)] or pairs:
        known = [seam for run in runs for seam in run]
        found = _stretches(weld, own, other, others)
        runs += runs_of([each for each in found if not _is_among(each, known)], own.name)
    shortest = max(SHORTEST_RUN, _THROATS_IN_A_RUN * (weld.throat or 0))
    lengths = unbroken_lengths([seam for run in runs for seam in run])
    return [seam for seam, length in lengths.items() if seam.is_closed or length >= shortest] or list(lengths)


def _stretches(weld: WeldStatement, own: Component, other: Component, others: Sequence[Component]) -> list[Stretch]:
    rims = list(_rims(weld, own))
    fits = _room(weld, own, other, others)
    if overhangs_its_flat(own, other):
        return list(into_the_grooves(stretches(rims, own.metal, squared(other), fits), own, other))
    found = stretches(rims, own.metal, other.metal, fits)
    return [*found, *flares(own, other, fits)] if weld.shape == "fillet" and has_round_corners(own) else found


def _rims(weld: WeldStatement, own: Component) -> Iterator[Rim]:
    holes = [each for each in weld.along if each.frame.diameter and each.frame.outline is None]
    for hole in (each.frame for each in holes if each.component == own.name):
        yield from (replace(rim, is_opening=False) for rim in rims_of_hole(hole, hole.depth))
    if len(holes) < len(weld.along) or not weld.along:
        rims = (rim for rim in rims_of(own.part) if weld.all_round or not rim.is_return)
        yield from (rim.carried(own.placement) for rim in rims)


def _room(weld: WeldStatement, own: Component, other: Component, others: Sequence[Component]) -> Fits:
    """The right angle between the faces, metal under both legs, and no third part in the bead."""
    low, high = _angles(weld, own)
    throat = weld.throat or 1.0
    is_in_grooves = overhangs_its_flat(own, other)
    high = max(high, _FLUSH) if is_in_grooves else high

    def fits(roots: Array, corners: Corners) -> Array:
        good = (corners.angles >= low) & (corners.angles <= high) & _is_along(roots, weld.along)
        legs = _LEG_SHARE * throat / np.cos(np.radians(np.minimum(corners.angles, 90)) / 2)
        if weld.shape == "fillet" and not (_is_round(other) or is_in_grooves):
            toes = roots + corners.other_faces * legs[:, None] + corners.into_other * corners.radii[:, None]
            good[good] = other.metal.contains(toes[good]) | _is_open_corner(roots, corners, other)[good]
        bead = [roots + corners.openings * _BEAD_MIDDLE * throat]
        if weld.shape == "fillet" and not is_in_grooves:
            bead += [
                roots + face * legs[:, None] + corners.openings * CAP
                for face in (corners.own_faces, corners.other_faces)
            ]
        points = np.array(bead)
        tried = points[:, good].reshape(-1, 3)
        for third in (each for each in others if each.metal.may_hold(tried)):
            good[good] = ~third.metal.contains(points[:, good]).any(axis=0)
        return good

    return fits


def _is_open_corner(roots: Array, corners: Corners, other: Component) -> Array:
    """The other part ends at the root too, so the bead fills the corner between two edges."""
    behind = roots + (corners.into_other - corners.other_faces) * corners.radii[:, None] / 2
    return ~other.metal.contains(behind)


def _angles(weld: WeldStatement, own: Component) -> tuple[float, float]:
    low, high = _TUBE_ANGLES if isinstance(own.part, Tube) else _FILLET_ANGLES
    if weld.shape == "butt":
        return low, _OUTSIDE_CORNER
    return low, _FLUSH if isinstance(own.part, Tube) and _is_round(own) else high


def _is_round(component: Component) -> bool:
    part = component.part
    return isinstance(part, Turned) or (isinstance(part, Tube) and part.section.is_round)


def _is_along(roots: Array, features: Sequence[Feature]) -> Array:
    along = np.full(len(roots), not features)
    for frame in (each.frame for each in features):
        x, y, z = frame.placement.local(roots).T
        if frame.diameter:
            along |= np.abs(np.hypot(x, y) - frame.diameter / 2) < SAME_ROOT
        elif all(frame.patch):
            is_within = (np.abs(x) < frame.patch[0] / 2 + ON_A_FACE) & (np.abs(y) < frame.patch[1] / 2 + ON_A_FACE)
            along |= is_within & (np.abs(z) < ON_A_FACE)
        else:
            along |= np.abs(z) < ON_A_FACE
    return along


def _is_among(stretch: Stretch, seams: Sequence[Seam]) -> bool:
    """Where two edges lie on each other, each part finds the same seam."""
    middle = (stretch.start + stretch.end) / 2
    return any(seam.distances_to(middle[None])[0] < SAME_ROOT for seam in seams)


def _where(component: Component) -> str:
    points = component.placement.apply(np.vstack([rim.points for rim in rims_of(component.part)]))
    low, high = (", ".join(f"{round(each)}" for each in corner) for corner in (points.min(axis=0), points.max(axis=0)))
    return f"from ({low}) to ({high})"


def why_no_seam(weld: WeldStatement, first: Component, second: Component) -> str:
    def anywhere(roots: Array, corners: Corners) -> Array:
        return _is_along(roots, weld.along)

    pairs = ((first, second), (second, first))
    met = [each for own, other in pairs for each in stretches(list(_rims(weld, own)), own.metal, other.metal, anywhere)]
    both = f"{first.name} and {second.name}"
    if not met:
        where = f" along {', '.join(map(str, weld.along))}" if weld.along else ""
        places = " and ".join(_where(each) for each in (first, second))
        return f"{both} share no edge{where}. Put an edge of one on a face of the other. They reach {places}."
    angle = max(met, key=lambda each: math.dist(each.start, each.end)).angle
    if angle > _FILLET_ANGLES[1] and weld.shape == "fillet":
        return f'{both} meet at {angle:g}°, which leaves no corner for a fillet. Use kind="butt".'
    if angle < _FILLET_ANGLES[0]:
        return f"{both} meet at {angle:g}°, too sharply to weld into."
    leg = math.sqrt(2) * (weld.throat or 0)
    return f"{both} leave no room for its legs of {leg:.3g} mm: a face is too narrow, or another part is in the way."
