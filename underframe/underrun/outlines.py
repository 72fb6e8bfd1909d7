"""Where the described parts are. A plate or a tube that lies square to the side view is exact; the rest is wrapped."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from underframe.model.assembly import Assembly
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.component import Component
from underframe.model.connections.pinned import PinnedJoint
from underframe.model.errors import InputError
from underframe.model.geometry.contour import Contour, circle
from underframe.model.geometry.placement import Array, Placement
from underframe.model.parts.milled import Milled
from underframe.model.parts.part import of_kind
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.underrun.spaces import Space
from underframe.underrun.tables import Vehicle

MEASURED = "Measured on the parts as they are described"
_TYRE_CHORDS = 48  # in a quarter
_CHORD = 0.02  # mm
_SQUARE = 1 - 1e-9  # cosine
_SIDE_VIEW = [0, 2]


@dataclass(frozen=True)
class Prism:
    """An outline from the side, over a stretch across the vehicle, in mm."""

    outline: shapely.Geometry  # in (x, z)
    right: float  # its least y
    left: float

    @staticmethod
    def of(space: Space) -> "Prism":
        rear, right, bottom = space.low
        front, left, top = space.high
        return Prism(shapely.box(rear, bottom, front, top), right, left)

    def mirrored(self) -> "Prism":
        return Prism(self.outline, -self.left, -self.right)

    def across(self, other: "Prism") -> float:
        """The gap between their stretches."""
        return max(self.right - other.left, other.right - self.left, 0)

    def distance(self, other: "Prism") -> float:
        return math.hypot(self.outline.distance(other.outline), self.across(other))


Parts = Sequence[tuple[str, Prism]]
"""Each with the name of its part."""


def tyre_prism(vehicle: Vehicle) -> Prism:
    """The left one."""
    radius = vehicle.tyre_diameter / 2
    edge = vehicle.width / 2
    outline = shapely.Point(vehicle.overhang, radius).buffer(radius, quad_segs=_TYRE_CHORDS)
    return Prism(outline, edge - vehicle.tyre_width, edge)


def fitted_prisms(assembly: Assembly) -> list[tuple[str, Prism]]:
    """Of every part that is made, with every turned pin and every bolt, by name."""
    made = (each for each in assembly.components.values() if not each.given)
    groups = (each for each in assembly.connections if isinstance(each, BoltGroup))
    pins = (assembly[each.hardware[0]] for each in assembly.connections if isinstance(each, PinnedJoint))
    turned = (Component(each.name, each.part, each.placement) for each in pins if isinstance(each.part, Turned))
    parts = [(each.name, prism) for each in (*made, *turned) for prism in prisms_of(each)]
    return [*parts, *(bolt for group in groups for bolt in _bolts(group))]


def prisms_of(component: Component) -> list[Prism]:
    """Without its holes."""
    part = component.part
    at = component.placement
    if isinstance(part, Plate) and part.bends:
        return [_wrapped(at.apply(corners)) for corners in _regions(part)]
    if isinstance(part, Plate):
        return [_extruded(part.outline, at, 0, part.thickness)]
    if isinstance(part, Milled):
        return [_extruded(part.outline, at, 0, part.height)]
    if isinstance(part, Turned):
        rim = circle(max(step.diameter for step in part.outside))
        return [_extruded(rim, at @ Placement.at(z=(1, 0, 0)), 0, part.length)]
    if isinstance(part, Tube) and not part.elbows:
        (straight,) = part.straights
        start, end = map(part.overhang, part.ends) if any(part.cuts) else (0.0, 0.0)
        return [_extruded(part.contour(), at @ straight.frame, -start, straight.length + end)]
    raise InputError(
        f"the barrier's rules cannot measure {component.name}. Use plates, straight tubes, and milled or turned parts."
    )


def with_holes(component: Component) -> shapely.Geometry:
    """The metal of a flat plate that lies square to the side view."""
    plate = of_kind(component.part, Plate)
    outline, *holes = (
        _extruded(each, component.placement, 0, plate.thickness).outline
        for each in (plate.outline, *plate.inner_contours)
    )
    return outline - shapely.union_all(holes)


def _regions(plate: Plate) -> Iterator[Array]:
    for region in plate.regions:
        corners = region.outline.points(_CHORD)
        if region.zone:  # its straight ends are curved by the bend
            corners = shapely.get_coordinates(
                shapely.segmentize(shapely.linearrings(corners), plate.thickness)
            ).tolist()
        yield np.array([region.formed(corner, z) for corner in corners for z in (0.0, plate.thickness)])


def _extruded(contour: Contour, at: Placement, low: float, high: float) -> Prism:
    rim = np.array(contour.points(_CHORD))
    ends = [at.apply(np.insert(rim, 2, z, axis=1)) for z in (low, high)]
    if abs(at.direction((0, 0, 1))[1]) < _SQUARE:
        return _wrapped(np.vstack(ends))
    right, left = sorted(float(end[0, 1]) for end in ends)
    return Prism(shapely.polygons(ends[0][:, _SIDE_VIEW]), right, left)


def _wrapped(points: Array) -> Prism:
    hull = shapely.linestrings(points[:, _SIDE_VIEW]).convex_hull
    return Prism(hull, float(points[:, 1].min()), float(points[:, 1].max()))


def _bolts(group: BoltGroup) -> Iterator[tuple[str, Prism]]:
    """Each as wide as its washer or its head, from end to end."""
    bolt = group.bolt
    rim = circle(max(bolt.thread.washer_diameter, bolt.head_diameter))
    seat = -group.head_washers * bolt.thread.washer_thickness
    for name, (x, y) in zip(group.bolt_names, group.places.tolist(), strict=True):
        yield (
            name,
            _extruded(rim, group.placement @ Placement.at((x, y, 0)), seat - bolt.head_height, seat + bolt.length),
        )
