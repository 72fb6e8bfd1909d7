"""The dimensions and angles that put each member of a weldment in its place."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.fabrication import Location, Slant, fitting_order
from underframe.model.geometry.placement import Array, Placement, Point, X, as_point, cross, square_to, unit
from underframe.model.parts.tube import Cope, Tube
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Member, Weld
from underframe.model.places.landmarks import corners_of, lines_of, natural_axes
from underframe.model.places.surfaces import flat_faces, round_holes

_AXES = np.eye(3)
_LEVEL = 0.02  # mm between faces that touch or are flush
_CROWN = 0.002  # mm below the outermost point, within which others are outermost too
_LONG_ENOUGH = 2.0  # mm of face or edge that a stop can bear on
_SQUARE = 1e-5  # sine
_NEW = 0.3  # of a unit vector, the least that must lie outside the directions that are fixed already
_SNUG = 0.5  # mm by which a hole may be wider than a member that it locates
_TOE = 0.5  # of the area of the opposite side
_DECIMALS = 4  # so that equal weldments stay equal


@dataclass(frozen=True, eq=False)
class _Piece:
    """A member with its landmarks, in the weldment's axes."""

    member: Member
    corners: Array
    lines: Array

    @staticmethod
    def of(member: Member) -> "_Piece":
        placement = member.placement
        corners = np.round(placement.apply(corners_of(member.part)), _DECIMALS) + 0.0
        return _Piece(member, corners, np.round(placement.apply(lines_of(member.part)), 2 * _DECIMALS) + 0.0)

    def outermost(self, way: Array) -> Array:
        levels = self.corners @ way
        return self.corners[levels >= levels.max() - _CROWN]

    def has_face(self, way: Array) -> bool:
        """Or a straight edge, or the side of a tube, where it ends that way."""
        return bool(np.ptp(self.outermost(way), axis=0).max() > _LONG_ENOUGH)

    def is_toe(self, way: Array) -> bool:
        """Whether an open section ends that way in an edge, and the other way in its back."""
        part = self.member.part
        if not isinstance(part, Tube) or part.section.is_hollow:
            return False
        return self._flat_area(way) < _TOE * self._flat_area(-way)

    def _flat_area(self, way: Array) -> float:
        level = (self.corners @ way).max() - _LEVEL
        faces = (face.carried(self.member.placement) for face in flat_faces(self.member.part))
        outermost = (face for face in faces if way @ face.normal > 1 - _SQUARE and way @ face.origin > level)
        return sum(abs(face.outline.signed_area) for face in outermost if face.outline)


class _Fixed:
    """The directions in which a member can no longer slide, or about which it can no longer turn."""

    def __init__(self) -> None:
        self._basis: list[Array] = []

    def share_left(self, direction: Array) -> float:
        return round(float(np.linalg.norm(self._rest(direction))), _DECIMALS)

    def add(self, direction: Array) -> bool:
        """Whether that fixed anything more."""
        is_new = self.share_left(direction) > _NEW
        if is_new:
            self._basis.append(unit(self._rest(direction)))
        return is_new

    def _rest(self, direction: Array) -> Array:
        way = unit(direction)
        return way - sum((each * (each @ way) for each in self._basis), np.zeros(3))


def datum_of(components: Sequence[Component]) -> Component:
    """The one to which most of the others lie square, and of those the first."""
    ways = []
    for each in components:
        lines = each.placement.apply(lines_of(each.part))
        ways.append(np.array([_way(line) for line in lines]))

    def squareness(datum: Component) -> float:
        axes = (datum.placement @ natural_axes(datum.part)).matrix[:3, :3]
        return sum(float(np.mean(np.abs(own @ axes).max(axis=1) > 1 - _SQUARE**2)) for own in ways)

    return max(components, key=squareness)


def located(members: Sequence[Member], welds: Sequence[Weld]) -> tuple[tuple[Location, ...], tuple[Slant, ...]]:
    """Each member is set against those before it in `fitting_order`. One that is drawn square needs no angle."""
    first, *others = map(_Piece.of, fitting_order(members, welds))
    fitted = [first]
    locations: list[Location] = []
    slants: list[Slant] = []
    for piece in others:
        joints = [(other, roots) for other in fitted if len(roots := _roots(welds, piece.member, other.member))]
        fixed = _Fixed()
        for direction in _by_contact(piece, joints):
            fixed.add(direction)
        datums = list(dict.fromkeys([*(other for other, _ in joints), first]))
        middle = np.round(joints[0][1].mean(axis=(0, 1)), _DECIMALS)
        while fixed.add(axis := max(_AXES, key=fixed.share_left)):
            locations.append(_location(piece, datums, axis, near=middle, earlier=locations))
        slants += _slants(piece, datums[0], middle)
        fitted.append(piece)
    return tuple(locations), tuple(slants)


def _roots(welds: Sequence[Weld], first: Member, second: Member) -> Array:
    """The stretches [n, 2, 3] of the welds between them."""
    between = (weld for weld in welds if not weld.on_site and set(weld.joins) == {first.name, second.name})
    return np.array([ends for weld in between for run in weld.runs for ends in pairwise(run)])


def _by_contact(piece: _Piece, joints: Sequence[tuple[_Piece, Array]]) -> Iterator[Array]:
    """The directions that are fixed by lying on a face, by a cope, or by a hole that it passes through."""
    for other, roots in joints:
        yield from _bearing(piece, other, roots)
        yield from _bearing(other, piece, roots)
        for axis in (*_spigots(piece.member, other.member), *_spigots(other.member, piece.member)):
            yield from _across(axis)
    # Between two copes it would have one place only, but nobody could find that by feel.
    for axis in list(_copes(piece.member, joints[0][1]))[:1]:
        yield from _across(axis)


def _bearing(piece: _Piece, other: _Piece, roots: Array) -> Iterator[Array]:
    """The normals of `other`'s faces that a weld lies on, and that `piece` comes down to."""
    placement = other.member.placement
    for face in flat_faces(other.member.part):
        normal = np.array(placement.direction(face.normal))
        level = normal @ placement.point(face.origin)
        is_on_it = np.abs(roots @ normal - level).max(axis=1) < _LEVEL
        if is_on_it.any() and abs((piece.corners @ normal).min() - level) < _LEVEL:
            yield normal


def _spigots(member: Member, other: Member) -> Iterator[Array]:
    """The axes of `other`'s holes that a round member fills."""
    part = member.part
    if isinstance(part, Turned):
        axis = member.placement
        diameters = [step.diameter for step in part.outside]
    elif isinstance(part, Tube) and part.section.is_round and not part.elbows:
        axis = member.placement @ Placement.along(part.path[0], np.subtract(part.path[1], part.path[0]))
        diameters = [part.section.width]
    else:
        return
    for _, hole in round_holes(other.part):
        mouth, bottom = axis.local(other.placement.apply(hole.placement.apply([(0, 0, 0), (0, 0, -1)])))
        is_in_line = np.abs([mouth[1:], bottom[1:]]).max() < _LEVEL
        if is_in_line and any(0 <= hole.diameter - each <= _SNUG for each in diameters):
            yield np.array(axis.direction(X))


def _copes(member: Member, roots: Array) -> Iterator[Array]:
    """The axis of the tube that an end is coped to, if the weld lies on that tube."""
    for end in member.part.ends if isinstance(member.part, Tube) else ():
        if isinstance(end.cut, Cope):
            axis = unit(member.placement.direction(end.cut.axis))
            centre = member.placement.apply(np.add(end.frame.origin, end.cut.offset))
            radii = np.linalg.norm(np.cross(roots - centre, axis), axis=-1)
            if np.abs(radii - end.cut.diameter / 2).min() < _SNUG:
                yield axis


def _across(axis: Array) -> tuple[Array, Array]:
    return square_to(axis), cross(axis, square_to(axis))


def _location(
    piece: _Piece, datums: Sequence[_Piece], axis: Array, *, near: Array, earlier: Sequence[Location]
) -> Location:
    """From a face rather than a corner or a toe, flush if it can be, and else from an edge that others start from."""
    along = (each for each in earlier if each.direction == tuple(axis) and each.value > _LEVEL)
    used = {(each.datum, round(float(axis @ each.start), 2)) for each in along}

    def offer(datum: _Piece, datum_side: int, own_side: int) -> tuple[tuple[float, ...], Location]:
        ends = piece.outermost(own_side * axis)
        end = _nearest(ends, near)
        start = _nearest(datum.outermost(datum_side * axis), end)
        location = Location(
            title=f"{piece.member.name} from {datum.member.name}",
            start=start,
            end=end,
            direction=as_point(axis),
            datum=datum.member.name,
            member=piece.member.name,
        )
        faults = (
            not datum.has_face(datum_side * axis),
            0 if piece.has_face(own_side * axis) else 1 + round(float(np.linalg.norm(end - near))),
            location.value > _LEVEL,
            datums.index(datum),
            piece.is_toe(own_side * axis) + datum.is_toe(datum_side * axis),
            datum_side != own_side and not piece.is_toe(-own_side * axis),
            (datum.member.name, round(float(axis @ start), 2)) not in used,
            round(location.value, 2),
        )
        return faults, location

    return min((offer(*each) for each in product(datums, (-1, 1), (-1, 1))), key=lambda each: each[0])[1]


def _nearest(points: Array, to: Array | Point) -> Point:
    return as_point(points[np.round(np.linalg.norm(points - to, axis=1), 2).argmin()])


def _slants(piece: _Piece, datum: _Piece, near: Array) -> Iterator[Slant]:
    """Every line that looks square in a view fixes a turn. Angles are given for the turns that are left."""
    views = [(line, axis) for line in piece.lines for axis in _AXES if abs(_way(line) @ axis) < 1 - _SQUARE]
    views.sort(key=lambda view: (not _looks_square(*view), abs(_way(view[0]) @ view[1]) > _SQUARE))
    fixed = _Fixed()
    for line, axis in views:
        way = _way(line)
        flat = way - axis * (way @ axis)
        # The turn to which the angle of the line, as it is seen along the axis, responds.
        if fixed.add(axis - flat * (way @ axis) / (flat @ flat)) and not _looks_square(line, axis):
            start, end = sorted(line, key=lambda point: round(float(np.linalg.norm(point - near)), 2))
            reference = _reference(datum, axis)
            reference = reference * np.sign(reference @ (end - start)) + 0.0
            yield Slant(piece.member.name, as_point(start), as_point(end), as_point(reference), as_point(axis))


def _way(line: Array) -> Array:
    return unit(line[1] - line[0])


def _looks_square(line: Array, axis: Array) -> bool:
    return bool(np.abs(_way(line)[axis == 0]).min() < _SQUARE)


def _reference(datum: _Piece, seen_along: Array) -> Array:
    """The axis in that view along which the datum's longest square line runs."""
    in_view = _AXES[seen_along == 0]
    along = (axis for line in datum.lines for axis in in_view if abs(_way(line) @ axis) > 1 - _SQUARE**2)
    return next(along, in_view[0])
