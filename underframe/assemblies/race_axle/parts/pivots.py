"""Each ball joint as it will be built: its size, the way that its bolt runs, and the cheeks round it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

import underframe as uf
from underframe import formulas, provisional
from underframe.assemblies.race_axle.duty import most
from underframe.assemblies.race_axle.keys import Keys
from underframe.provisional import bearings, bolts, machining
from underframe.provisional.motions import Array, square_to, unit

ROD_ENDS = ("M6 HS", "M8 HS", "M10 HS", "M12 HS", "M14 HS", "M16 HS")
SPHERICALS = ("GE 6 PW", "GE 8 PW", "GE 10 PW", "GE 12 PW", "GE 14 PW", "GE 16 PW", "GE 20 PW")
USED = 0.9  # share of a limit that a first size may use, since the checks know more than these rules
SPARE = 0.4  # mm on the least clearance
CHEEK_FIT = "H8"
SLOT_RADIUS = 2.0
_EASY_TILT = 0.7  # share of a ball's rated tilt, within which its bolt keeps the usual direction
_ONE_SIZE = 2.0  # mm of bore
_ROCKER_LEAN = 3.0  # degrees, as usual
_PLASTIC = 1.5  # a pin's moment over its elastic one (EN 1993-1-8, table 3.10)
_ROOM_TO_GROW = 1.0  # mm, by which a gap or a cheek may come out larger on each side
_EYE_WALL = 6.0  # mm, as usual round a spherical bearing
_CHEEK = 0.5  # bores, at the least
_LEAST_CHEEK = 4.0  # mm
_BEYOND_THE_HOLE = 2 / 3  # bores, whatever the force (table 3.9)
_NOSE_SPARE = 0.7  # mm
_PROOF_FACTOR = 1.1  # on aluminium
_MOST_WASHERS = (2, 4)  # under a nut; and where two sizes of bolt suit no one grip otherwise
_GROWTH = 0.25  # mm
_GROWTHS = 60


@dataclass(frozen=True, eq=False, kw_only=True)
class Pivot:
    """In vehicle axes, at the design position."""

    point: str  # the hardpoint's name
    ball: bearings.Ball
    centre: Array
    bolt: Array  # from its head to its nut
    holder: str  # the body that has the cheeks
    radius: float  # of the rod end's head, or of the eye round the bearing
    near: float  # from the centre to the cheek under the bolt's head
    far: float  # and to the one under its nut
    cheek: float
    nose: float  # radius of the cheeks round the bolt
    grade: str

    @property
    def name(self) -> str:
        return self.point.replace("_", "-")

    @property
    def gap(self) -> float:
        return self.near + self.far

    @property
    def grip(self) -> float:
        return round(self.gap + 2 * self.cheek, 6)

    @property
    def head_face(self) -> Array:
        return self.centre - self.bolt * (self.near + self.cheek)

    @property
    def nut_face(self) -> Array:
        return self.centre + self.bolt * (self.far + self.cheek)

    @cached_property
    def fastening(self) -> bolts.BoltedJoint:
        return bolts.bolted_joint(self.ball.thread, self.grip, self.grade, "hexagon", plain=self.grip).trimmed()

    @property
    def tip(self) -> Array:
        return self.nut_face + self.bolt * self.fastening.beyond

    @property
    def head_top(self) -> Array:
        thread = self.ball.thread
        return self.head_face - self.bolt * (thread.washer_thickness + thread.hexagon_height)

    @property
    def spanner(self) -> float:
        """The radius that a tool takes round its head or its nut."""
        return 0.75 * self.ball.thread.across_flats

    def turned_over(self) -> "Pivot":
        return replace(self, bolt=-self.bolt, near=self.far, far=self.near)

    def cheek_holes(self, axes: uf.Placement) -> dict[str, uf.Frame]:
        """The `faces` NAME-near and NAME-far of a part that has both cheeks and stands at `axes`."""
        inwards = axes.inverse()
        mouths = {"near": (self.head_face, -self.bolt), "far": (self.nut_face, self.bolt)}
        return {
            f"{self.name}-{side}": uf.Frame(
                inwards @ uf.Placement.at(mouth, normal), diameter=self.ball.bore, depth=self.cheek, fit=CHEEK_FIT
            )
            for side, (mouth, normal) in mouths.items()
        }

    def drilling(self, axes: uf.Placement) -> uf.Drilling:
        inwards = axes.inverse()
        start = inwards.point(self.head_face)
        return uf.Drilling(start, inwards.direction(self.bolt), self.ball.bore, self.grip, CHEEK_FIT, name=self.name)


def slot_between(pivot: Pivot, *, floor: float, far: float) -> machining.Turning:
    """Between its cheeks and round the z axis, from one radius to another. The cheek under the head is on z = 0."""
    low = pivot.cheek
    high = pivot.grip - pivot.cheek
    corners = [(low, floor, SLOT_RADIUS), (high, floor, SLOT_RADIUS), (high, far, 0), (low, far, 0)]
    return machining.Turning((0, 0, 0), (0, 0, 1), uf.rounded(corners), "slot")


def first_that(options: Sequence[str], serves: Callable[[str], bool]) -> str:
    """If none serves, the last: the checks then say by how much it falls short."""
    return next((each for each in options if serves(each)), options[-1])


def rod_end_for(
    p: Keys,
    key: str,
    pull: Array,
    *,
    across: Array | float = 0.0,
    along_bolt: Array | float = 0.0,
    beside: float | None = None,
) -> bearings.BallSize:
    """`across` is square to the shank, and `along_bolt` is the part of it along the bolt.

    In a rocker, `beside` is the bore of the other rod end, or 0. The two share a slot, and so need much the same bolt.
    """
    reserve = p.joints.reserve

    def serves(name: str) -> bool:
        end = provisional.stock_rod_end(name)
        unit_stresses = [
            bearings.shank_stress(
                pull=one, across=1 - one, reach=end.reach, area=end.shank.stress_area, root=end.shank.root_diameter
            ).value
            for one in (1, 0)
        ]
        stress = reserve * most(np.abs(pull) * unit_stresses[0] + across * unit_stresses[1])
        radial = reserve * most(np.hypot(pull, across))
        half = half_gap(p, end.size, radius=end.size.head_diameter / 2, tilt=end.size.tilt)
        half = max(half, half_gap_over_the_nut(p, end.size, lean=_ROCKER_LEAN)) if beside is not None else half
        bears = _bears(p, end.size, radial=radial, thrust=reserve * most(along_bolt), half=half)
        is_alike = end.size.bore >= (beside or 0) - _ONE_SIZE
        return bears and is_alike and stress <= USED * end.size.shank_yield

    with p.blaming(key):
        return provisional.stock_rod_end(p.value(key) or first_that(ROD_ENDS, serves)).size


def spherical_for(p: Keys, key: str, *, radial: float, thrust: float) -> bearings.Ball:
    reserve = p.joints.reserve

    def serves(name: str) -> bool:
        ball = provisional.spherical_bearing(name).size
        stays_in = reserve * thrust <= USED * p.joints.staking * ball.ring_diameter
        half = half_gap(p, ball, radius=ball.ring_diameter / 2 + _EYE_WALL, tilt=ball.tilt)
        return stays_in and _bears(p, ball, radial=reserve * radial, thrust=reserve * thrust, half=half)

    with p.blaming(key):
        return provisional.spherical_bearing(p.value(key) or first_that(SPHERICALS, serves)).size


def _bears(p: Keys, ball: bearings.Ball, *, radial: float, thrust: float, half: float) -> bool:
    """`half` is of the gap. The span is b + 4c + 2a of EN 1993-1-8, figure 3.11."""
    span = 4 * (half + _ROOM_TO_GROW) - ball.ball_width + 2 * (usual_cheek(ball) + _ROOM_TO_GROW)
    is_rated = radial <= USED * ball.static_rating
    is_rated &= thrust <= USED * bearings.permissible_thrust(ball.static_rating, ball.axial_share).value
    return is_rated and bolt_bears(ball.bore, p.joints.grade, moment=radial * span / 8)


def bolt_bears(diameter: float, grade: str, *, moment: float) -> bool:
    strength = bolts.Bolt(uf.thread(f"M{diameter:g}"), diameter, grade).proof_strength
    return moment <= USED**2 * _PLASTIC * formulas.bending_modulus(diameter) * strength  # its shear takes a share too


def lean_of(headings: Array, bolt: Array) -> float:
    """The most that a rod leans out of its bolt's square, in degrees."""
    return math.degrees(math.asin(min(most(headings @ bolt), 1)))


def bolt_for_rod(headings: Array, usual: Array, ball: bearings.Ball) -> Array:
    """The `usual` direction if that is easy on the ball. Else the nearest that is, or the one of least lean."""
    easy = _EASY_TILT * ball.tilt
    if lean_of(headings, usual) <= easy:
        return usual
    mean = unit(headings.mean(axis=0))
    square = square_to(mean, usual)
    turns = np.radians([0, 15, -15, 30, -30, 45, -45, 60, -60, 75, -75, 90])
    options = [square * math.cos(turn) + np.cross(mean, square) * math.sin(turn) for turn in turns]
    return min(options, key=lambda bolt: max(lean_of(headings, bolt), easy))


def bolt_for_eye(axes: Array, usual: Array, ball: bearings.Ball, *, is_free: bool) -> tuple[Array, float]:
    """Likewise for an eye whose axis takes those directions. Also the greatest tilt then, in degrees."""

    def tilt(bolt: Array) -> float:
        return math.degrees(math.acos(min(float((axes @ bolt).min()), 1)))

    middle = unit(axes.min(axis=0) + axes.max(axis=0))
    bolt = middle if is_free and tilt(usual) > _EASY_TILT * ball.tilt else usual
    return bolt, tilt(bolt)


def half_gap(p: Keys, ball: bearings.Ball, *, radius: float, tilt: float) -> float:
    """From a ball's centre to each cheek, for a housing of that radius to tilt by so many degrees."""
    swept = ball.housing_width / 2 + radius * math.sin(math.radians(tilt))
    return math.ceil(2 * max(swept + p.clearance.minimum + SPARE, ball.ball_width / 2 + 1)) / 2


def swept_radius(pivot: Pivot) -> float:
    """Round its bolt, of a rod end's head at its rated tilt."""
    return pivot.radius + pivot.ball.housing_width / 2 * math.sin(math.radians(pivot.ball.tilt))


def lock_nut_radius(ball: bearings.BallSize) -> float:
    """Over its corners."""
    return uf.thread(ball.shank).across_flats / math.sqrt(3)


def half_gap_over_the_nut(p: Keys, ball: bearings.BallSize, *, lean: float) -> float:
    """For cheeks that reach over the lock nut too, as a rocker's do. `lean` is in degrees."""
    reach = provisional.stock_rod_end(ball).reach
    lock_nut = lock_nut_radius(ball) + reach * math.sin(math.radians(lean))
    return math.ceil(2 * (lock_nut + p.clearance.minimum + SPARE)) / 2


def usual_cheek(ball: bearings.Ball) -> float:
    return max(_CHEEK * ball.bore, _LEAST_CHEEK)


def nose_for(bore: float, *, force: float, cheek: float, strength: float) -> float:
    """So that each cheek has the metal beyond its hole that EN 1993-1-8, table 3.9 asks for."""
    carried = force / 2 / (2 * cheek * strength / _PROOF_FACTOR)
    return math.ceil(2 * (bore / 2 + _BEYOND_THE_HOLE * bore + carried / USED + _NOSE_SPARE)) / 2


def rod_pivot(
    p: Keys,
    point: str,
    ball: bearings.BallSize,
    *,
    centre: Array,
    bolt: Array,
    holder: str,
    force: float,
    strength: float,
) -> Pivot:
    """A rod end between the usual cheeks, with room for all of its rated tilt."""
    radius = ball.head_diameter / 2
    half = half_gap(p, ball, radius=radius, tilt=ball.tilt)
    cheek = usual_cheek(ball)
    return Pivot(
        point=point,
        ball=ball,
        centre=centre,
        bolt=bolt,
        holder=holder,
        radius=radius,
        near=half,
        far=half,
        cheek=cheek,
        nose=nose_for(ball.bore, force=force, cheek=cheek, strength=strength),
        grade=p.joints.grade,
    )


def in_one_slot(pivots: Sequence[Pivot]) -> list[Pivot]:
    """With the first's bolt direction, between the same two cheeks."""
    bolt = pivots[0].bolt
    levels = [float(each.centre @ bolt) for each in pivots]
    low = min(level - each.near for level, each in zip(levels, pivots, strict=True))
    high = max(level + each.far for level, each in zip(levels, pivots, strict=True))
    high = low + math.ceil(round((high - low) / _GROWTH, 6)) * _GROWTH
    cheek = max(each.cheek for each in pivots)
    return [
        replace(each, bolt=bolt, near=level - low, far=high - level, cheek=cheek)
        for level, each in zip(levels, pivots, strict=True)
    ]


def for_stock_bolts(pivots: Sequence[Pivot], *, between_plates: bool = False) -> list[Pivot]:
    """With cheeks that have grown until a stock bolt's plain shank just passes both. Plates move apart instead."""
    for washers, growth in product(_MOST_WASHERS, _GROWTH * np.arange(_GROWTHS)):
        if between_plates:
            grown = [replace(each, near=each.near + growth, far=each.far + growth) for each in pivots]
        else:
            grown = [replace(each, cheek=each.cheek + growth) for each in pivots]
        if all(_takes_a_bolt(each, washers) for each in grown):
            return grown
    raise provisional.ShapeError(f"no stock bolt suits the {pivots[0].grip:g} mm over the cheeks at {pivots[0].point}.")


def _takes_a_bolt(pivot: Pivot, most_washers: int) -> bool:
    try:
        return pivot.fastening.nut_washers <= most_washers
    except provisional.ShapeError:
        return False
