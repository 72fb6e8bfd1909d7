"""A welded wishbone: two tubes mitred onto a milled bearing cup, with a threaded insert in each inner end.

The ball joint's centre is the origin. The legs lie in the xy plane, on either side of the x axis.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from underframe.assemblies.wishbone_corner.parts.clevis import nose_radius
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, Point2, rounded
from underframe.model.geometry.placement import ORIGIN, Array, Placement, Point, X, Y, Z, as_point, unit
from underframe.model.parts.milled import Drilling, Milled, Pocket
from underframe.model.parts.part import Measure
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.tube import Mitre, Tube
from underframe.model.parts.turned import Step, Turned
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.parts.ball_joints import RodEnd, gap_for
from underframe.parts.features.hulls import Circle, hull
from underframe.parts.features.welds import leg as weld_leg
from underframe.standards.materials import Material
from underframe.standards.rod_ends import BallSize
from underframe.standards.stock import Section

EYE_WALL = 4.5
GUSSET = 3.0  # thickness
_LAND = 1.0  # of the cup or collar, beyond a weld's toe
_FLANGE = 11.0  # thickness of the cup behind the tubes; a thinner one loads only their sides
_BLEND = 4.0  # the cup's radius from its eye up to the flange
_CORNER = 2.0  # the radius of the flange's corners
_PAST_CLEVIS = 8.0  # from the nose of the clevis to where the cup is at its full height
_FOOT = 14.0  # least length of a gusset on the cup
_GUSSET_THROAT = 2.0
_WIDEST = math.radians(55)  # of a leg from the x axis
_SPIGOT = 10.0
_COLLAR = 3.0
_JIG = 0.5  # ±mm


@dataclass(frozen=True)
class Rod:
    """A pushrod's or pullrod's end, whose bolt lies along y."""

    centre: Point
    size: BallSize


@dataclass(frozen=True)
class Legs:
    pivots: Mapping[str, Point2]
    section: Section
    rod_end: RodEnd
    ball: BallSize
    material: Material
    rod: Rod | None = None

    @property
    def margin(self) -> float:
        """Round a tube, for its weld, whose throat is the tube's wall."""
        return math.ceil(2 * (weld_leg(self.section.wall) + _LAND)) / 2

    @property
    def half_height(self) -> float:
        return self.section.width / 2 + self.margin


def eye_radius(ball: BallSize) -> float:
    return ball.ring_diameter / 2 + EYE_WALL


def wishbone(name: str, legs: Legs) -> Weldment:
    back = _back_face(legs)
    cup = _cup(f"{name}-cup", legs, back)
    insert = _insert(f"{name}-insert", legs)
    members = [Member("cup", cup, Placement.at((0, 0, -legs.half_height)))]
    welds = []
    points: dict[str, Point] = {"ball": ORIGIN}
    measures = []
    for side, pivot in legs.pivots.items():
        points[side] = (*pivot, 0.0)
        way = unit((*pivot, 0))
        start = back / way[0]
        face = math.hypot(*pivot) - legs.rod_end.reach
        length = face - insert.length + _SPIGOT - start
        if length < 2 * _SPIGOT + legs.section.width:
            raise ShapeError(f"the {side} leg of {name} is too short for its cup, insert and rod end.")
        at = Placement.at(way * start, Z, way)
        mitre = Mitre(at.inverse().direction(X))
        path = (ORIGIN, (length, 0.0, 0.0))
        tube = Tube(name=f"{name}-{side}", material=legs.material, section=legs.section, path=path, cuts=(mitre, None))
        members += [
            Member(side, tube, at),
            Member(f"{side}_insert", insert, at @ Placement.at((length - _SPIGOT, 0, 0))),
        ]
        for other, end in zip(("cup", f"{side}_insert"), tube.ends, strict=True):
            rim = tube.rim[[*range(0, len(tube.rim), 2), 0]]
            run = tuple(map(as_point, (at @ end.frame).apply(np.column_stack([rim, end.reach(rim)]))))
            welds.append(Weld(f"{side}-{other}", (side, other), legs.section.wall, (run,), all_round=True))
        along = as_point(way)
        measures.append(Measure(f"ball joint to the {side} insert's face", ORIGIN, as_point(way * face), along, _JIG))
        measures.append(Measure(f"ball joint to the {side} pivot, along the cup", ORIGIN, points[side], X, _JIG))
        measures.append(Measure(f"ball joint to the {side} pivot, across the cup", ORIGIN, points[side], Y, _JIG))
    if legs.rod:
        points["rod"] = legs.rod.centre
        for member, weld in _gussets(f"{name}-gusset", legs, back):
            members.append(member)
            welds.append(weld)
        measures += _rod_measures(legs.rod)
    return Weldment(
        name=name,
        material=legs.material,
        members=tuple(members),
        welds=tuple(welds),
        measures=tuple(measures),
        points=points,
        notes=(
            f"In the jig, each rod end's centre is {legs.rod_end.reach:g} from its insert's face, in the legs' plane.",
            "TIG weld and relieve stress. Then finish the cup's bore, re-tap the inserts and stake the bearing.",
        ),
    )


def _spans(legs: Legs) -> list[tuple[float, float]]:
    """For each leg from −y to +y: its slope, and half its width on the cup's back face."""
    angles = sorted(math.atan2(y, x) for x, y in legs.pivots.values())
    if max(map(abs, angles)) > _WIDEST or angles[1] - angles[0] < math.radians(15):
        raise ShapeError("a wishbone's legs must be 15° to 110° apart, with any pushrod between them.")
    return [(math.tan(angle), legs.section.width / 2 / math.cos(angle)) for angle in angles]


def _rise(legs: Legs) -> float:
    return nose_radius(legs.ball.thread) + _PAST_CLEVIS


def _back_face(legs: Legs) -> float:
    """Where the tubes are far enough apart to weld all round each."""
    (low, first), (high, second) = _spans(legs)
    apart = (first + second + 2 * legs.margin) / (high - low)
    return math.ceil(max(apart, _rise(legs) + (_FOOT + 2 * _LAND if legs.rod else _FLANGE + _BLEND)))


def _gusset_sides(rod: Rod) -> tuple[float, float]:
    """y of the inner face of each."""
    return rod.centre[1] - gap_for(rod.size) / 2, rod.centre[1] + gap_for(rod.size) / 2


def _cup(name: str, legs: Legs, back: float) -> Milled:
    (low, first), (high, second) = _spans(legs)
    sides = [back * low - first - legs.margin, back * high + second + legs.margin]
    front = _rise(legs) if legs.rod else back - _FLANGE
    circles: list[Circle] = [(0j, eye_radius(legs.ball))]
    if legs.rod:
        beside = GUSSET + weld_leg(_GUSSET_THROAT) + _LAND
        feet = np.add(_gusset_sides(legs.rod), (-beside, beside))
        circles += [(complex(front, y), _CORNER) for y in (feet[0] + _CORNER, feet[1] - _CORNER)]
        sides = [min(sides[0], feet[0]), max(sides[1], feet[1])]
    corners = (math.floor(sides[0]) + _CORNER / 2, math.ceil(sides[1]) - _CORNER / 2)
    circles += [(complex(back - _CORNER, y), _CORNER) for y in corners]
    outline = hull(circles)
    height = 2 * legs.half_height
    left, near, _, far = outline.bounds
    step = legs.half_height - legs.ball.housing_width / 2
    radius = min(step, _BLEND + _LAND / 2) - _LAND / 2
    side = Placement.at((0, near, 0), (0, -1, 0), X)

    def relief(face: float, level: float) -> Contour:
        return rounded([(left - _LAND, face), (front, face), (front, level, radius), (left - _LAND, level)])

    return Milled(
        name=name,
        material=legs.material,
        outline=outline,
        height=height,
        cuts=(
            Drilling((0, 0, height), (0, 0, -1), legs.ball.ring_diameter, fit="K7", name="bore"),
            Pocket(relief(-_LAND, step), far - near, side, "underside"),
            Pocket(relief(height + _LAND, height - step), far - near, side, "top"),
        ),
        notes=("Leave 0.3 in the bore until it is welded. Chamfer both ends of the bore 0.5×45° for staking.",),
    )


def _insert(name: str, legs: Legs) -> Turned:
    """The spigot starts at x = 0."""
    thread = legs.rod_end.shank
    tube = legs.section
    inside = tube.width - 2 * tube.wall
    collar = tube.width + 2 * legs.margin
    if inside < thread.diameter + 2 * _LAND:
        raise ShapeError(f"a {tube.name} tube leaves no wall round an insert for an {thread.name} rod end.")
    nose = min(thread.across_flats + _LAND, collar - _LAND)
    outside = (
        Step(_SPIGOT, inside, chamfers=(0.5, 0), fit="d9", name="spigot"),
        Step(_COLLAR, collar),
        Step(thread.diameter, collar, nose),
    )
    length = sum(step.length for step in outside)
    bore = (Step(length, thread.tap_drill, thread=thread.name, name="thread"),)
    return Turned(name=name, material=legs.material, outside=outside, bore=bore, notes=("Try the spigot in the tube.",))


def _gussets(name: str, legs: Legs, back: float) -> Iterator[tuple[Member, Weld]]:
    assert legs.rod is not None
    x, _, z = legs.rod.centre
    size = legs.rod.size
    first = _rise(legs) + _LAND
    last = back - _LAND
    nose = nose_radius(size.thread)
    height = abs(z) - legs.half_height
    side = math.copysign(1, z)
    if height < size.head_diameter / 2 + _LAND:
        least = legs.half_height + size.head_diameter / 2 + _LAND
        raise ShapeError(f"the rod's end is {abs(z):.1f} mm from the wishbone's plane, and needs {least:.1f} mm.")
    if not first - nose < x < last + 2 * height:
        raise ShapeError(f"the rod's end is {x:.0f} mm from the ball joint, which gussets on the cup cannot reach.")
    feet = [(complex(at + sign * _LAND, _LAND), _LAND) for at, sign in ((first, 1), (last, -1))]
    hole = Hole(x, height, size.bore, "H8", "bolt")
    outline = hull([*feet, (complex(hole.x, hole.y), nose)])
    plate = Plate(name=name, material=legs.material, outline=outline, thickness=GUSSET, holes=(hole,))
    for number, (inner, sign) in enumerate(zip(_gusset_sides(legs.rod), (-1, 1), strict=True), 1):
        faces = (inner, inner + sign * GUSSET)
        at = Placement.at((0, max(faces) if side > 0 else min(faces), side * legs.half_height), (0, -side, 0), X)
        runs = tuple(tuple((along, y, side * legs.half_height) for along in (first, last)) for y in faces)
        member = f"gusset_{number}"
        yield Member(member, plate, at), Weld(member, (member, "cup"), _GUSSET_THROAT, runs, both_sides=True)


def _rod_measures(rod: Rod) -> list[Measure]:
    x, _, z = rod.centre
    first, second = _gusset_sides(rod)
    return [
        Measure("ball joint to the gussets' holes", ORIGIN, (x, first, z), X, _JIG),
        Measure("their height from the legs' plane", ORIGIN, (x, first, z), Z, _JIG),
        Measure("ball joint to the first gusset", ORIGIN, (x, first, z), Y, _JIG),
        Measure("between the gussets", (x, first, z), (x, second, z), Y, 0.1),
    ]


def wishbone_axes(ball: Array, pivots: tuple[Array, Array], rod: Array | None) -> Placement:
    """z is up. x runs between the legs, or under a rod that leaves along `rod`, so that its bolt is square to it."""
    legs = [unit(pivot - ball) for pivot in pivots]
    normal = unit(np.cross(legs[0], legs[1]))
    normal *= math.copysign(1, normal[2])
    return Placement.at(ball, normal, legs[0] + legs[1] if rod is None else rod)
