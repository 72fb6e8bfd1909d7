"""What a weldment must hold to take its bolts, pins and bearings: its holes, and the gaps between its cheeks."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from underframe.export.drawing.annotations.hole_tolerances import bolt_tolerance, hole_tolerance, plate_notes
from underframe.model.assembly import Assembly, Placed
from underframe.model.connections.ball_joint import BallJoint
from underframe.model.connections.bolted import BoltGroup, Layer
from underframe.model.connections.clevis import ClevisBolt
from underframe.model.connections.connection import Connection
from underframe.model.connections.pinned import Lug, PinnedJoint
from underframe.model.connections.seat import Seat
from underframe.model.fabrication import Fabrication, Location
from underframe.model.geometry.placement import Placement, Point, Z, as_point, unit
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate

_DECIMALS = 4
_IN_PLACE = 1e-3
_OPPOSITE = -1 + 1e-6  # cosine
_OF_CHEEKS = "+0.5/0"  # no more than the end play of a pin
_OVER_THE_VEHICLE = "+1/0"  # which the bolts can close
_INTO_THE_VEHICLE = "0/−1"
_OPEN = 0.05  # mm: a narrower gap would print as 0


@dataclass(frozen=True)
class UsedHole:
    """Through all the walls of one member."""

    member: str
    start: Point
    end: Point
    diameter: float
    tolerance: float  # ± from another hole, along each of two axes, that still lets both bolts or pins in

    @property
    def direction(self) -> Point:
        return as_point(unit(np.subtract(self.end, self.start)))


@dataclass(frozen=True)
class Pattern:
    """The holes that must all match one other part."""

    mate: str
    holes: tuple[UsedHole, ...]

    @property
    def members(self) -> set[str]:
        return {hole.member for hole in self.holes}

    @property
    def tolerance(self) -> float:
        return min(hole.tolerance for hole in self.holes)


@dataclass(frozen=True, kw_only=True)
class Gap(Location):
    """Between the inner faces of two cheeks. It may be a little wider, but no narrower."""

    deviations: str = _OF_CHEEKS


@dataclass(frozen=True, kw_only=True)
class VehicleGap(Gap):
    """Between two faces that are bolted to the vehicle from opposite sides, as on the webs of both rails."""


@dataclass(frozen=True)
class _Foot:
    """A member's face on a part of the vehicle."""

    member: str
    point: Point
    normal: Point


@dataclass(frozen=True)
class Mating:
    """In the weldment's axes, for all its copies."""

    patterns: tuple[Pattern, ...] = ()
    gaps: tuple[Gap, ...] = ()
    notes: tuple[str, ...] = ()  # for a plate's sheet


@dataclass(frozen=True)
class _Axis:
    """One bolt, pin or shaft, and the metal that it passes, in the order of the placement's z."""

    placement: Placement
    walls: Sequence[Layer | Lug]
    tolerances: Mapping[str, float]  # by component. One that is not here has no play
    holds_between: bool = True  # whatever lies between two of its walls fills that space


def mating_of(assembly: Assembly, part: Part) -> Mating:
    if isinstance(part, Plate):
        return Mating(notes=tuple(plate_notes(assembly, part)))
    if not isinstance(part, Fabrication):
        return Mating()
    owners = {name: each for each in assembly.placed for name in _members(assembly, each)}
    patterns = []
    gaps: list[Gap] = []
    for copy in (each for each in assembly.placed if each.part is part):
        members = _members(assembly, copy)
        by_mate: dict[tuple[str, str], list[UsedHole]] = defaultdict(list)
        for connection in (each for each in assembly.connections if not members.keys().isdisjoint(each.parts)):
            others = (owners.get(name) or assembly[name] for name in connection.parts if name not in members)
            mates = [(each.name, each.name if each.context else each.part.name) for each in others]
            for axis in _axes(connection):
                inwards = copy.placement.inverse() @ axis.placement
                gaps += _gaps(axis, inwards, members)
                for mate in mates or [("", connection.name)]:
                    by_mate[mate] += _holes(axis, inwards, members)
        gaps += _vehicle_gaps(list(_feet(assembly, copy, members)))
        patterns += [Pattern(title, tuple(dict.fromkeys(holes))) for (_, title), holes in by_mate.items() if holes]
    return Mating(tuple(dict.fromkeys(patterns)), tuple(dict.fromkeys(gaps)))


def _feet(assembly: Assembly, copy: Placed, members: Mapping[str, str]) -> Iterator[_Foot]:
    given = {name for name, each in assembly.components.items() if each.given}
    for group in (each for each in assembly.connections if isinstance(each, BoltGroup)):
        inwards = copy.placement.inverse() @ group.placement
        for first, second in pairwise(group.layers):
            for own, other, way in ((first, second, 1), (second, first, -1)):
                if own.component in members and other.component in given:
                    yield _Foot(members[own.component], _at(inwards, first.end), inwards.direction((0, 0, way)))


def _vehicle_gaps(feet: Sequence[_Foot]) -> Iterator[VehicleGap]:
    for first, second in combinations(feet, 2):
        ahead = np.dot(np.subtract(second.point, first.point), first.normal)
        if first.member != second.member and np.dot(first.normal, second.normal) < _OPPOSITE and abs(ahead) > _OPEN:
            yield VehicleGap(
                title="gap",
                start=first.point,
                end=second.point,
                direction=_positive(first.normal),
                datum=first.member,
                member=second.member,
                deviations=_OVER_THE_VEHICLE if ahead > 0 else _INTO_THE_VEHICLE,
            )


def _positive(direction: Point) -> Point:
    rounded = np.round(direction, 3 * _DECIMALS)
    return as_point(rounded * np.sign(max(rounded, key=abs)) + 0.0)


def _members(assembly: Assembly, placed: Placed) -> dict[str, str]:
    """The member's name for each component that was gathered into it."""
    return {
        component.name: member.name
        for member in (placed.part.members if isinstance(placed.part, Fabrication) else ())
        for component in assembly.components.values()
        if component.part.name == member.part.name
        and np.allclose(component.placement.matrix, (placed.placement @ member.placement).matrix, atol=_IN_PLACE)
    }


def _axes(connection: Connection) -> Iterator[_Axis]:
    match connection:
        case BoltGroup():
            for x, y in connection.places.tolist():
                at = connection.placement @ Placement.at((x, y, 0))
                yield _Axis(at, connection.layers, dict.fromkeys(connection.parts, bolt_tolerance(connection)))
        case PinnedJoint():
            yield _of_pin(connection, connection.eye, is_lined=connection.bush is not None)
        case BallJoint():
            yield _of_pin(connection.as_pin, [connection.eye] if connection.eye else [], is_lined=True)
        case ClevisBolt():
            yield _of_pin(connection.as_pin, [connection.eye], is_lined=True)
        case Seat():
            yield _Axis(connection.placement, [each.bore for each in connection.matings], {}, holds_between=False)


def _of_pin(pin: PinnedJoint, eye: Sequence[Lug], *, is_lined: bool) -> _Axis:
    """An eye that `is_lined` is filled by a bush or a ball."""
    bare = pin.cheeks if is_lined else (*pin.cheeks, *eye)
    tolerances = {lug.component: hole_tolerance(lug.hole - pin.diameter) for lug in bare}
    return _Axis(pin.placement, sorted([*pin.cheeks, *eye], key=lambda lug: lug.start), tolerances)


def _holes(axis: _Axis, inwards: Placement, members: Mapping[str, str]) -> Iterator[UsedHole]:
    for component, member in members.items():
        if own := [wall for wall in axis.walls if wall.component == component]:
            yield UsedHole(
                member=member,
                start=_at(inwards, own[0].start),
                end=_at(inwards, own[-1].end),
                diameter=min(wall.hole for wall in own),
                tolerance=axis.tolerances.get(component, 0.0),
            )


def _gaps(axis: _Axis, inwards: Placement, members: Mapping[str, str]) -> Iterator[Gap]:
    own = [wall for wall in axis.walls if wall.component in members and axis.holds_between]
    for first, second in pairwise(own):
        if first.component != second.component and second.start - first.end > _OPEN:
            yield Gap(
                title="gap",
                start=_at(inwards, first.end),
                end=_at(inwards, second.start),
                direction=_positive(inwards.direction(Z)),
                datum=members[first.component],
                member=members[second.component],
            )


def _at(axis: Placement, z: float) -> Point:
    return as_point(np.round(axis.point((0, 0, z)), _DECIMALS) + 0.0)
