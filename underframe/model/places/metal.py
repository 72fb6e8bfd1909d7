"""Where a part's metal is, from its description alone. Chamfers on turned parts count; splines and keyways do not."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, singledispatch
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.geometry.contour import circle, rectangle
from underframe.model.geometry.placement import Array, Placement
from underframe.model.parts.foreign import Foreign
from underframe.model.parts.milled import Cut, Drilling, Milled, Pocket, Turning
from underframe.model.parts.milled_tube import MilledTube
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.sculpted import Flanged, Sculpted
from underframe.model.parts.spring_bar import SpringBar
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.model.places.volumes import Area, BendZone, Faceted, Prism, Revolved, TubeBend, Volume

_FAR = 1e5  # mm: right through any part
_SPARE = 0.01  # mm round a box


@dataclass(frozen=True, eq=False)
class Metal:
    """It holds nothing where the part is a given solid, which only the kernel knows."""

    solids: tuple[Volume, ...] = ()
    voids: tuple[Volume, ...] = ()
    placement: Placement = field(default_factory=Placement)

    @property
    def is_known(self) -> bool:
        return bool(self.solids)

    def carried(self, placement: Placement) -> "Metal":
        return replace(self, placement=placement @ self.placement)

    def contains(self, points: ArrayLike) -> Array:
        """For points [..., 3]."""
        given = np.asarray(points, dtype=float)
        local = self.placement.local(given.reshape(-1, 3))
        inside = np.full(len(local), False)
        for solid in self.solids:
            inside |= solid.contains(local)
        for void in self.voids if inside.any() else ():
            inside[inside] = ~void.contains(local[inside])
        return inside.reshape(given.shape[:-1])

    def corners(self) -> Array:
        return self.placement.apply(np.vstack([np.zeros((0, 3)), *(each.corners() for each in self.solids)]))

    @cached_property
    def _box(self) -> tuple[Array, Array]:
        corners = self.corners()
        return corners.min(axis=0, initial=np.inf) - _SPARE, corners.max(axis=0, initial=-np.inf) + _SPARE

    def may_hold(self, points: Array) -> bool:
        """Any of these points [n, 3]. It is quick, and may say so wrongly."""
        low, high = self._box
        return bool(((points >= low) & (points <= high)).all(axis=1).any())


_known: WeakKeyDictionary[Part, Metal] = WeakKeyDictionary()


def metal_of(part: Part) -> Metal:
    """In the part's own axes."""
    if part not in _known:
        _known[part] = _metal(part)
    return _known[part]


@singledispatch
def _metal(part: Part) -> Metal:
    return Metal()


@_metal.register
def _of_plate(part: Plate) -> Metal:
    if not part.bends:
        return Metal((Prism(Area(part.outline, part.inner_contours), Placement(), 0, part.thickness),))
    solids: list[Volume] = []
    for region in part.regions:
        area = Area(region.outline, region.inner)
        solids.append(BendZone(region, area) if region.zone else Prism(area, region.placement, 0, part.thickness))
    return Metal(tuple(solids))


@_metal.register
def _of_milled(part: Milled) -> Metal:
    return Metal((Prism(Area(part.outline), Placement(), 0, part.height),), tuple(map(_void, part.cuts)))


@_metal.register
def _of_turned(part: Turned) -> Metal:
    return Metal((Revolved(Area(part.section()), Placement()),))


@_metal.register
def _of_flanged(part: Flanged) -> Metal:
    return replace(_of_turned(part), voids=tuple(map(_void, part.drillings)))


@_metal.register
def _of_sculpted(part: Sculpted) -> Metal:
    lumps = tuple(metal_of(lump.part).carried(lump.placement) for lump in part.lumps)
    return Metal(lumps, tuple(map(_void, part.cuts)))


@_metal.register
def _of_foreign(part: Foreign) -> Metal:
    return Metal((Faceted(part.facets),))


@_metal.register
def _of_tube(part: Tube) -> Metal:
    return Metal(tuple(_lengths(part)), tuple(map(_void, part.holes)))


@_metal.register
def _of_milled_tube(part: MilledTube) -> Metal:
    cuts: list[Cut] = [*part.holes, *part.pockets]
    return Metal(tuple(_lengths(part)), tuple(map(_void, cuts)))


@_metal.register
def _of_spring_bar(part: SpringBar) -> Metal:
    def discs(diameter: float) -> tuple[Volume, ...]:
        return tuple(Prism(Area(circle(diameter)), at, 0, part.eye.width) for at in part.eye_placements)

    return Metal((*_lengths(part), *discs(part.eye.diameter)), discs(part.eye.bore))


@_metal.register
def _of_weldment(part: Weldment) -> Metal:
    members = tuple(metal_of(member.part).carried(member.placement) for member in part.members)
    return Metal(members, tuple(map(_void, part.cuts)))


def _lengths(tube: Tube) -> Iterator[Volume]:
    area = Area(tube.contour(), tube.inner_contours)
    first, last = tube.ends
    for straight in tube.straights:
        is_first = straight is tube.straights[0]
        is_last = straight is tube.straights[-1]
        low = -tube.overhang(first) if is_first and first.cut else 0.0
        high = straight.length + (tube.overhang(last) if is_last and last.cut else 0.0)
        ends = tuple(end for end, is_here in ((first, is_first), (last, is_last)) if is_here and end.cut)
        yield Prism(area, straight.frame, low, high, ends)
    for straight, elbow in zip(tube.straights, tube.elbows, strict=False):
        yield TubeBend(area, straight.frame @ Placement.at((0, 0, straight.length)), elbow)


def _void(cut: Cut) -> Volume:
    if isinstance(cut, Drilling):
        return Prism(Area(circle(cut.diameter)), Placement.at(cut.start, cut.direction), 0, cut.depth or math.inf)
    if isinstance(cut, Pocket):
        return Prism(Area(cut.contour), cut.face, -cut.depth, 0)
    if isinstance(cut, Turning):
        return Revolved(Area(cut.section), Placement.along(cut.start, cut.direction))
    return Prism(Area(rectangle(cut.width, _FAR)), Placement.at(cut.start, cut.direction, cut.normal), 0, math.inf)
