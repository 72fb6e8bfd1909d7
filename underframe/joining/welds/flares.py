"""The grooves under a rectangular tube's round corners, which a weld fills: where the tube lies on its side, and
where a branch is as wide as it is.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from underframe.joining.welds.corners import Corners
from underframe.joining.welds.seams import Fits, Stretch, stretches
from underframe.model.connections.component import Component
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import Array, X
from underframe.model.parts.part import of_kind
from underframe.model.parts.tube import End, Tube
from underframe.model.places.metal import Metal
from underframe.model.places.rims import Rim
from underframe.model.places.volumes import Area, Prism

_SQUARE = 90.0
_ROOT = 0.5  # corner radii in from the tube's side, where the groove is an eighth of a radius wide
_UNDER_THE_FLAT = 1.1  # corner radii in from the side
_NO_LENGTH = 1e-6  # mm
_ON_A_FACE = 0.01  # mm


def has_round_corners(component: Component) -> bool:
    part = component.part
    return isinstance(part, Tube) and part.section.is_hollow and not part.section.is_round


def squared(component: Component) -> Metal:
    """The straights of a rectangular tube, solid and with sharp corners."""
    tube = of_kind(component.part, Tube)
    area = Area(rectangle(tube.section.width, tube.section.height))
    if len(tube.straights) > 1:
        return Metal(tuple(Prism(area, each.frame, 0, each.length) for each in tube.straights), (), component.placement)
    (only,) = tube.straights
    before, after = (tube.overhang(end) for end in tube.ends)
    cut = tuple(end for end in tube.ends if end.cut)
    return Metal((Prism(area, only.frame, -before, only.length + after, cut),), (), component.placement)


def flares(own: Component, other: Component, fits: Fits) -> Iterator[Stretch]:
    """Found as if the corners were sharp. The throat then counts from a root that lies deeper in the groove."""
    tube = of_kind(own.part, Tube)
    radius = tube.section.corner_radius
    rims = [
        Rim(each.frame.apply([(x, y, 0), (x, y, each.length)]), each.frame.direction(X), tube.section.wall)
        for each in tube.straights
        for x, y, _ in rectangle(tube.section.width, tube.section.height).vertices
    ]

    def lies_on_it(roots: Array, corners: Corners) -> Array:
        beneath = roots - corners.other_faces * _UNDER_THE_FLAT * radius + corners.into_other * corners.radii[:, None]
        return fits(roots, corners) & (corners.angles == _SQUARE) & other.metal.contains(beneath)

    for found in stretches([rim.carried(own.placement) for rim in rims], squared(own), other.metal, lies_on_it):
        inwards = -found.along_other * _ROOT * radius
        yield replace(found, start=found.start + inwards, end=found.end + inwards)


def overhangs_its_flat(branch: Component, chord: Component) -> bool:
    """Whether an end of a hollow section stands on a side of a straight rectangular tube, and over its corner."""
    if not (isinstance(branch.part, Tube) and branch.part.section.is_hollow and has_round_corners(chord)):
        return False
    return any(_landing(branch, chord, end) is not None for end in branch.part.ends)


def _landing(branch: Component, chord: Component, end: End) -> int | None:
    """The axis of the chord's section that runs across the side on which that end overhangs."""
    tube = of_kind(branch.part, Tube)
    under = of_kind(chord.part, Tube)
    if len(under.straights) > 1:
        return None
    rim = tube.rim_at(end)
    to_chord = (chord.placement @ under.straights[0].frame).inverse() @ branch.placement @ end.frame
    points = to_chord.apply(np.column_stack([rim, end.reach(rim)]))
    halves = np.array([under.section.width, under.section.height]) / 2
    for out, across in ((0, 1), (1, 0)):
        is_on_it = np.allclose(np.abs(points[:, out]), halves[out], rtol=0, atol=_ON_A_FACE)
        is_beside = points[:, 2].max() > 0 and points[:, 2].min() < under.straights[0].length
        if is_on_it and is_beside and np.abs(points[:, across]).max() > halves[across] - under.section.corner_radius:
            return across
    return None


def into_the_grooves(found: Sequence[Stretch], branch: Component, chord: Component) -> Iterator[Stretch]:
    """Moves roots that were found on the chord's sharp corners in to where its round ones are."""
    under = of_kind(chord.part, Tube)
    axes = (_landing(branch, chord, end) for end in of_kind(branch.part, Tube).ends)
    across = next(axis for axis in axes if axis is not None)
    frame = chord.placement @ under.straights[0].frame
    reach = (under.section.width, under.section.height)[across] / 2 - _ROOT * under.section.corner_radius
    for stretch in found:
        ends = frame.local(np.array([stretch.start, stretch.end]))
        ends[:, across] = ends[:, across].clip(-reach, reach)
        if np.linalg.norm(ends[1] - ends[0]) > _NO_LENGTH:
            yield replace(stretch, start=frame.apply(ends[0]), end=frame.apply(ends[1]))
