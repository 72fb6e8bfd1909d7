"""What stands on a column's base: a tube that is plain, ribbed outside, or crossed inside.

The origin is on the floor, on the tube's axis. The flats face ±x, and the index holes are in the one at +x.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from underframe.assemblies.restraint_column.parts.base import Foot
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, Point2, bulge_about, circle, rectangle
from underframe.model.geometry.placement import ORIGIN, Placement, X, Y, Z
from underframe.model.parts.milled import Cut, Drilling, Milled, Pocket
from underframe.model.parts.part import Measure
from underframe.model.parts.plate import Plate
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.model.places.faces import Face
from underframe.parts.features.seating import upright
from underframe.parts.features.welds import leg, on_faces, throat_for
from underframe.parts.rings import ring
from underframe.standards import bolts
from underframe.standards.materials import Material

FLAT = 1.5  # deep
INDEX_HOLE = 10.5
STOP_SCREW = "M8"
_LEAST_WALL = 3.5  # under a flat
_LEAST_SOCKET = 5.0
_MOST_END_THROAT = 6.0

# On each side, between tube and collar.
_ROUND_PLAY = 0.5
_FLAT_PLAY = 0.25

_FIT = 0.25  # on each side, between parts to be welded
_OVER_THE_STOP = 15.0
_CROSS_WELD = 80.0
_CROSS_RIM = 16.0
_WINDOW_PITCH = 140.0
_RIB_TIP = 15.0
_LEAST_RIB = 45.0
_OFF_THE_FLOOR = 3.0  # of the tube's end, or of the weld under it
_FROM_BELOW = "W2 is made from below, between the tube's end and the wall of its hole. It must not stand proud."
_DIAGONALS = (45, 135, 225, 315)


@dataclass(frozen=True)
class Heights:
    """Above the floor."""

    base: float  # its top
    lowest: float  # that the collar's underside comes
    index: Sequence[float]  # of the holes
    stop: float  # the top of the collar in its highest place, and a little more


@dataclass(frozen=True)
class Shaft:
    """The cross-section of one upright member."""

    outline: Contour
    hollow: Contour | None = None


@dataclass(frozen=True)
class Post:
    """A column without its base, which its welds name as "base"."""

    members: Sequence[Member]
    welds: Sequence[Weld]
    foot: Foot
    guide: Contour  # the collar's bore
    shafts: Mapping[str, Shaft]  # by member. They share the load equally
    sides: Mapping[str, Face]  # that the collar presses on, as "member.face"
    top: float
    notes: Sequence[str] = ()
    measures: Sequence[Measure] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Column(Weldment):
    shafts: Mapping[str, Shaft] = field(default_factory=dict)
    sides: Mapping[str, Face] = field(default_factory=dict)


@dataclass(frozen=True, eq=False, kw_only=True)
class MilledTube(Milled):
    """Its outline and its bore are the stock's own."""

    diameter: float
    wall: float
    foot: float  # of its lower end above the floor

    @property
    def socket(self) -> float:
        """The diameter of the hole that it stands in."""
        return self.diameter + 2 * _FIT

    @property
    def ruling_size(self) -> float:
        return self.wall

    @property
    def finished_size(self) -> float:
        return self.wall

    @property
    def stock(self) -> str:
        return f"CHS {self.diameter:g}×{self.wall:g} × {math.ceil(self.height)}"


def column(post: Post, base: Milled) -> Column:
    return Column(
        name="column",
        material=base.material,
        members=(Member("base", base), *post.members),
        welds=tuple(post.welds),
        measures=(Measure("overall height", ORIGIN, (0, 0, post.top), Z, 1), *post.measures),
        points={**base.points, "top": (0, 0, post.top)},
        notes=(
            "Centre the column on the base, square to it within 1 mm over its height.",
            *post.notes,
            "After welding, skim the underside flat within 0.1 mm if need be. Any pockets keep their depth.",
        ),
        shafts=post.shafts,
        sides=post.sides,
    )


def plain(tube: MilledTube, at: Heights, throat: float, ring_diameter: float, ring_height: float) -> Post:
    """The tube stands in a hole in the base, and is welded to a ring alone."""
    bore = tube.socket
    if ring_diameter < bore + 2 * (leg(throat) + 1):
        raise ShapeError(f"a ring of Ø{ring_diameter:g} leaves no room for the weld round a Ø{tube.diameter:g} tube.")
    _require_below(at, at.base + ring_height + leg(throat), "the ring")
    if ring_height < leg(throat) + 2:
        raise ShapeError("the ring is too low for its weld.")
    collar = Member("ring", ring("ring", ring_diameter, bore, ring_height, tube.material), _standing(at.base))
    welds = [
        _all_round("tube", "ring", tube.diameter, at.base + ring_height, throat),
        _all_round("ring", "base", ring_diameter, at.base, throat),
    ]
    foot = Foot([circle(ring_diameter)], leg(throat), bore)
    notes = ["The tube is not welded to the base."]
    return _post(tube, [collar], welds, foot, notes)


def ribbed(tube: MilledTube, at: Heights, throat: float, thickness: float, half_width: float) -> Post:
    """Four ribs on the diagonals, which end under the collar's lowest place."""
    own = throat_for(thickness)
    radius = tube.diameter / 2
    snipe = math.ceil(leg(throat)) + 3
    length = math.floor((half_width - _RIB_TIP - leg(own)) * math.sqrt(2) - radius)
    height = math.floor(at.lowest - at.base - _RIB_TIP)
    if min(length, height) < max(_LEAST_RIB, 2 * snipe):
        raise ShapeError(
            f"there is only {length:g} × {height:g} mm of room for a rib, on the base and under the collar."
        )
    edges: list[list[Point2]] = [[(0, snipe), (0, height)], [(snipe, 0), (length, 0)]]
    outline = Contour.of([*edges[1], (length, _RIB_TIP), (_RIB_TIP, height), *reversed(edges[0])])
    rib = Plate(name="rib", material=tube.material, outline=outline, thickness=thickness)
    members = []
    welds = _socket(tube, at, throat)
    for number, angle in enumerate(_DIAGONALS, 1):
        name = f"rib-{number}"
        seat = turned(angle) @ Placement.at((radius, 0, at.base)) @ upright(thickness)
        members.append(Member(name, rib, seat))
        for other, edge in zip(("tube", "base"), edges, strict=True):
            runs = on_faces(edge, seat, 0, thickness)
            welds.append(Weld(f"{name}_{other}", (name, other), own, runs, both_sides=True))
    prints = [rectangle(length, thickness, radius + length / 2).moved(angle=angle) for angle in _DIAGONALS]
    foot = Foot([circle(tube.diameter), *prints], leg(max(throat, own)), tube.socket)
    return _post(
        tube, members, welds, foot, [_FROM_BELOW, "Weld the tube in first. The ribs stand at 45° to the flats."]
    )


def crossed(tube: MilledTube, at: Heights, throat: float, thickness: float, play: float) -> Post:
    """Two plates that slot into each other, welded into the tube as far from each end as a torch reaches."""
    _require_below(at, at.base + leg(throat), "the weld")
    inside = tube.diameter / 2 - tube.wall
    if inside < 2 * thickness + _CROSS_RIM or tube.height < 2 * _CROSS_WELD + _CROSS_RIM:
        raise ShapeError("the tube is too small for a cross.")
    wall = math.sqrt(inside**2 - thickness**2 / 4)
    blade = _blade(math.floor(20 * (wall - _FIT)) / 20, tube.height, thickness, play, tube.material)
    over = Placement.at((0, 0, tube.height), (0, 0, -1), X)
    members = []
    welds = _socket(tube, at, throat)
    for name, way in (("blade-1", turned(_DIAGONALS[0])), ("blade-2", turned(_DIAGONALS[1]) @ over)):
        seat = Placement.at((0, 0, tube.foot)) @ way @ upright(thickness)
        ends = [(0.0, _CROSS_WELD), (tube.height - _CROSS_WELD, tube.height)]
        runs = tuple(run for x in (wall, -wall) for end in ends for run in on_faces([(x, y) for y in end], seat, 0))
        members.append(Member(name, blade, seat))
        welds.append(Weld(f"{name}_tube", (name, "tube"), throat_for(thickness), runs))
    notes = [
        "First slot the blades together, and slide them into the tube at 45° to the flats.",
        f"Weld each edge of a blade on one side, for {_CROSS_WELD:g} mm from each end of the tube.",
        _FROM_BELOW,
    ]
    return _post(tube, members, welds, Foot([circle(tube.diameter)], leg(throat), tube.socket), notes)


def milled_tube(diameter: float, wall: float, at: Heights, material: Material, welded_in: bool) -> MilledTube:
    """It goes down into a hole in the base. One that is `welded_in` leaves room for a weld under its end."""
    if not FLAT + _LEAST_WALL <= wall <= diameter / 2 - _CROSS_RIM:
        raise ShapeError(
            f"a Ø{diameter:g} tube needs a wall of {FLAT + _LEAST_WALL:g} to {diameter / 2 - _CROSS_RIM:g} mm."
        )
    foot = math.ceil(_OFF_THE_FLOOR + (leg(_end_throat(wall)) if welded_in else 0))
    if at.base < foot + _LEAST_SOCKET:
        raise ShapeError(f"the base is too thin to hold the tube. Use {foot + _LEAST_SOCKET:g} mm or more.")
    radius = diameter / 2
    stop = bolts.thread(STOP_SCREW)
    stop_at = at.stop + stop.socket_diameter / 2 - foot
    height = math.ceil(stop_at + _OVER_THE_STOP)
    start = math.floor(at.lowest - foot)
    width = 2 * math.ceil(_half_flat(radius, radius - FLAT) + 1)
    cuts: list[Cut] = [Pocket(circle(diameter - 2 * wall), height, Placement.at((0, 0, height)))]
    for sign in (1, -1):
        # From outside the tube, since a cutter that starts on a tangent troubles the kernel.
        face = Placement.at((sign * (radius + 1), 0, (start + height) / 2), (sign, 0, 0), Y)
        cuts.append(Pocket(rectangle(width, height - start), FLAT + 1, face))
    holes = {f"index_{n}": (radius, 0.0, z - foot) for n, z in enumerate(at.index, 1)}
    cuts += [Drilling(hole, (-1, 0, 0), INDEX_HOLE, math.ceil(wall) + 2) for hole in holes.values()]
    cuts.append(Drilling((radius, 0, stop_at), (-1, 0, 0), stop.tap_drill, thread=STOP_SCREW))
    return MilledTube(
        name="tube",
        material=material,
        outline=circle(diameter),
        height=height,
        cuts=tuple(cuts),
        diameter=diameter,
        wall=wall,
        foot=foot,
        points={"stop": (radius - FLAT, 0, stop_at), "flats_end": (radius, 0, start), **holes},
        notes=(
            "Outside and bore stay as supplied. The index holes go through one wall.",
            f"Two flats: {height - start:g} long from the top, {diameter - 2 * FLAT:g} +0/−0.2 across.",
            f"Choose a tube that passes through Ø{diameter + _ROUND_PLAY:g}, or bore the collar to suit it.",
        ),
    )


def turned(degrees: float) -> Placement:
    """About the column's axis."""
    return Placement.at(x=(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), 0))


def _post(tube: MilledTube, members: list[Member], welds: list[Weld], foot: Foot, notes: list[str]) -> Post:
    radius = tube.diameter / 2
    lift = tube.foot
    return Post(
        members=[Member("tube", tube, Placement.at((0, 0, lift))), *members],
        welds=welds,
        foot=foot,
        guide=_keyed(radius + _ROUND_PLAY, radius - FLAT + _FLAT_PLAY),
        shafts={"tube": Shaft(tube.outline, circle(tube.diameter - 2 * tube.wall))},
        sides={"tube.outside": Face(ORIGIN, Z, radius)},
        top=lift + tube.height,
        notes=[*notes, "The flats face the ends of the base."],
        measures=[Measure("tube's end above the underside", ORIGIN, (0, 0, lift), Z, 0.5)],
    )


def _half_flat(radius: float, flat: float) -> float:
    return math.sqrt(radius**2 - flat**2)


def _keyed(radius: float, flat: float) -> Contour:
    """A circle with a flat at each of x = ±`flat`."""
    half = _half_flat(radius, flat)
    bulge = bulge_about((0, 0), (flat, half), (-flat, half))
    return Contour.of([(flat, -half), (flat, half, bulge), (-flat, half), (-flat, -half, bulge)])


def _end_throat(wall: float) -> float:
    return min(math.floor((wall - 2 * _FIT) / math.sqrt(2)), _MOST_END_THROAT)


def _socket(tube: MilledTube, at: Heights, throat: float) -> list[Weld]:
    """A weld on the outside alone would bend the wall, to four times its nominal stress."""
    end = _all_round("tube", "base", tube.socket, tube.foot, _end_throat(tube.wall))
    return [_all_round("tube", "base", tube.diameter, at.base, throat), replace(end, name="tube_end")]


def _standing(z: float) -> Placement:
    return Placement.along((0, 0, z), Z)


def _all_round(member: str, on: str, diameter: float, z: float, throat: float) -> Weld:
    path = circle(diameter).points(0.05)
    return Weld(member, (member, on), throat, on_faces([*path, path[0]], Placement(), z), all_round=True)


def _require_below(at: Heights, height: float, what: str) -> None:
    if at.lowest < height:
        raise ShapeError(f"the collar would come down {height - at.lowest:.0f} mm too far, on to {what}.")


def _blade(half: float, height: float, thickness: float, play: float, material: Material) -> Plate:
    gap = (thickness + play) / 2
    depth = (height + play) / 2
    slot = [(gap, height), (gap, height - depth), (-gap, height - depth), (-gap, height)]
    free = height - 2 * _CROSS_WELD - _CROSS_RIM
    wide = math.floor(half - gap - 2 * _CROSS_RIM)
    count = math.floor(free / _WINDOW_PITCH) if wide > _CROSS_RIM else 0
    pitch = math.floor(free / count) if count else 0
    windows = [
        rectangle(wide, pitch - _CROSS_RIM, sign * round((half + gap) / 2), y, min(_CROSS_RIM, wide // 3))
        for y in (height / 2 + pitch * (n - (count - 1) / 2) for n in range(count))
        for sign in (1, -1)
    ]
    outline = Contour.of([(-half, 0), (half, 0), (half, height), *slot, (-half, height)])
    return Plate(name="blade", material=material, outline=outline, thickness=thickness, cutouts=tuple(windows))
