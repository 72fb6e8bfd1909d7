"""A welded wishbone: two tubes mitred onto a milled cup, and whatever carries a pushrod or a coilover.

Its own axes have the ball joint at the origin, x between the legs, and z up.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

import underframe as uf
from underframe.assemblies.race_axle.duty import LEGS, Duty, most
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import pivots, tubes
from underframe.assemblies.race_axle.parts.pivots import USED, Pivot
from underframe.provisional import Material, Section, ShapeError, bearings, outlines
from underframe.provisional.motions import Array, unit

_WIDEST = 58.0  # degrees of a leg from x. Beyond it, the heel of its weld cannot be reached
_NARROWEST = 5.0
_LAND = 1.0  # mm of the cup beyond a weld's toe
_FLANGE = 7.0  # mm: the cup's thickness behind the tubes
_BLEND = 3.0  # radius from its neck up to that flange
_CORNER = 2.0
_PAST_THE_FORK = 4.0  # mm beyond the clearance, since the fork tilts
_LEAST_EYE_WALL = 4.0
_WALL_STEP = 0.5


@dataclass(frozen=True, eq=False)
class Eye:
    """The spherical bearing at the upright, and the ring of the cup round it."""

    ball: bearings.Ball
    radius: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Wishbone:
    arm: str
    axes: uf.Placement
    legs: dict[str, Array]  # each pivot, in its own axes
    section: Section
    end: bearings.BallSize
    eye: Eye
    rise: float  # x from which the cup may be thicker than its eye, clear of the upright's fork
    feet: tuple[complex, ...] = ()  # what its neck must reach, for a rod's mount and for the rod

    @property
    def normal(self) -> Array:
        return np.array(self.axes.direction((0, 0, 1)))

    @property
    def neck(self) -> float:
        """Half of the cup's thickness, ahead of its flange."""
        return self.eye.ball.housing_width / 2

    @property
    def margin(self) -> float:
        """Round a tube, for its weld, whose throat is the tube's wall."""
        return math.ceil(2 * (math.sqrt(2) * self.section.wall + _LAND)) / 2

    @property
    def half_height(self) -> float:
        return max(self.section.width / 2 + self.margin, self.neck + _BLEND + _LAND)

    @property
    def half_angle(self) -> float:
        """Between x and each leg, in radians."""
        x, y, _ = self.legs["front"]
        return abs(math.atan2(y, x))

    @property
    def half_footprint(self) -> float:
        """Of a tube and its weld on the cup's back face."""
        heel = self.section.wall / math.sin((math.pi / 2 - self.half_angle) / 2)
        return self.section.width / 2 / math.cos(self.half_angle) + max(self.margin, heel)

    @property
    def back(self) -> float:
        """x of the cup's back face: where the tubes are far enough apart to weld all round each."""
        apart = (self.section.width / 2 / math.cos(self.half_angle) + self.margin) / math.tan(self.half_angle)
        deck = max([self.rise, self.eye.radius, *(corner.real for corner in self.feet)])
        return math.ceil(max(apart, deck + _BLEND + _FLANGE))

    @property
    def flange_front(self) -> float:
        """Its x."""
        return self.back - _FLANGE

    @property
    def half_width(self) -> float:
        """Of that face."""
        return math.ceil(self.back * math.tan(self.half_angle) + self.half_footprint)

    @property
    def leg_start(self) -> float:
        """From the ball joint to each tube."""
        return self.back / math.cos(self.half_angle)

    def way(self, leg: str) -> Array:
        """From the ball joint to that pivot, in vehicle axes."""
        return np.array(self.axes.direction(unit(self.legs[leg])))

    def length(self, leg: str) -> float:
        return float(np.linalg.norm(self.legs[leg]))


def axes_of(duty: Duty, arm: str) -> uf.Placement:
    ball = duty.points[f"{arm}_outer"]
    front, rear = (unit(duty.points[f"{arm}_{leg}"] - ball) for leg in LEGS)
    normal = np.cross(front, rear)
    return uf.Placement.at(ball, normal * math.copysign(1, normal[2]), front + rear)


def eye_of(p: Keys, duty: Duty, arm: str) -> Eye:
    x, y, thrust = (duty.on(arm, f"{arm}_outer") @ axes_of(duty, arm).matrix[:3, :3]).T
    radial = most(np.hypot(x, y))
    ball = pivots.spherical_for(p, f"joints.{arm}_outer", radial=radial, thrust=most(thrust))
    strength = USED * p.material("links.material").yield_strength(2 * ball.ring_diameter) / p.joints.reserve
    wall = _LEAST_EYE_WALL
    while (
        bearings.eye_stress(force=radial, hole=ball.ring_diameter, wall=wall, thickness=ball.housing_width).value
        > strength
    ):
        wall += _WALL_STEP
    return Eye(ball, ball.ring_diameter / 2 + wall)


def wishbone_of(p: Keys, duty: Duty, arm: str, *, eye: Eye, fork: Pivot, bar_force: float) -> Wishbone:
    """`bar_force` is that of an anti-roll bar's link, which either leg must be able to carry."""
    axes = axes_of(duty, arm)
    legs = {leg: axes.local(duty.points[f"{arm}_{leg}"]) * (1, 1, 0) for leg in LEGS}
    share = p.anti_roll.share
    pulls, shears, lifts, struts = [], [], [], []
    for leg, pivot in legs.items():
        length = float(np.linalg.norm(pivot))
        force = duty.on(arm, f"{arm}_{leg}") @ (axes @ uf.Placement.at(x=pivot)).matrix[:3, :3]
        own_shear = np.hypot(force[:, 1], force[:, 2])
        pulls.append(force[:, 0])
        shears.append(own_shear + bar_force * (1 - share))
        lifts.append(np.abs(force[:, 2]) + bar_force * (1 - share))
        bent = length - max(_to_the_rod(duty, arm, axes), eye.radius)
        moment = own_shear * bent + bar_force * share * (1 - share) * length
        struts.append(tubes.Strut(length, 2 * eye.radius, force[:, 0], moment))
    end = pivots.rod_end_for(
        p, f"joints.{arm}_inner", np.hstack(pulls), across=np.hstack(shears), along_bolt=np.hstack(lifts)
    )
    return Wishbone(
        arm=arm,
        axes=axes,
        legs=legs,
        section=tubes.tube_for(p, f"links.{arm}_tube", end=end, struts=struts),
        end=end,
        eye=eye,
        rise=fork.nose + p.clearance.minimum + _PAST_THE_FORK,
    )


def clear_of(p: Keys, wishbone: Wishbone, fork: Pivot) -> Wishbone:
    """With a neck long enough to pass under another fork of the upright, if that is close."""
    x, _, z = wishbone.axes.local(fork.centre)
    reach = max(fork.nose, fork.radius) + p.clearance.minimum + _PAST_THE_FORK
    return replace(wishbone, rise=max(wishbone.rise, x + reach)) if abs(z) < wishbone.half_height + reach else wishbone


def _to_the_rod(duty: Duty, arm: str, axes: uf.Placement) -> float:
    """The legs are bent most where a rod is fixed to them."""
    return float(axes.local(duty.points["pushrod_outer"])[0]) if duty.points.pushrod_on == arm else 0.0


def require_weldable(p: Keys, wishbone: Wishbone) -> None:
    arm = wishbone.arm
    spread = math.degrees(wishbone.half_angle)
    with p.blaming(f"hardpoints.{arm}_outer", f"hardpoints.{arm}_front", f"hardpoints.{arm}_rear"):
        if not _NARROWEST <= spread <= _WIDEST:
            limits = f"{2 * _NARROWEST:g}° to {2 * _WIDEST:g}°"
            raise ShapeError(
                f"the {arm} wishbone's legs are {2 * spread:.0f}° apart, but can be welded only at {limits}."
            )
        for leg in LEGS:
            needed = wishbone.leg_start + tubes.to_the_tube(wishbone.end) + 2 * wishbone.section.width
            if (short := needed - wishbone.length(leg)) > 0:
                raise ShapeError(
                    f"the {arm} wishbone's {leg} leg leaves no tube between its cup and its rod end. "
                    f"Move {arm}_{leg} {math.ceil(short)} mm further from {arm}_outer."
                )


def cup(wishbone: Wishbone, steel: Material) -> uf.Milled:
    """Its underside is at z = 0."""
    back = wishbone.back
    circles: list[outlines.Circle] = [(0j, wishbone.eye.radius), *((corner, _LAND) for corner in wishbone.feet)]
    circles += [(complex(back - _CORNER, side * wishbone.half_width), _CORNER) for side in (-1, 1)]
    outline = outlines.hull(circles)
    height = 2 * wishbone.half_height
    left, near, _, far = outline.bounds
    step = wishbone.half_height - wishbone.neck
    front = wishbone.flange_front
    side = uf.Placement.at((0, near - _LAND, 0), (0, -1, 0), (1, 0, 0))

    def relief(name: str, face: float, level: float) -> uf.Pocket:
        corners = [(left - _LAND, face, 0), (front, face, 0), (front, level, _BLEND), (left - _LAND, level, 0)]
        return uf.Pocket(uf.rounded(corners), far - near + 2 * _LAND, side, name)

    bore = wishbone.eye.ball.ring_diameter
    mouth = uf.Placement.at((0, 0, height - step))
    return uf.Milled(
        name=f"{wishbone.arm}-cup",
        material=steel,
        outline=outline,
        height=height,
        cuts=(
            uf.Drilling((0, 0, height), (0, 0, -1), bore, height, fit="K7"),
            relief("underside", -_LAND, step),
            relief("top", height + _LAND, height - step),
            *(_round_a_tube(wishbone, side) for side in (-1, 1)),
        ),
        faces={"eye": uf.Frame(mouth, diameter=bore, depth=2 * wishbone.neck, fit="K7")},
        notes=("Chamfer both ends of the bore 0.5×45° for staking.",),
    )


def _round_a_tube(wishbone: Wishbone, side: int) -> uf.Pocket:
    """Rounds that end of the flange, whose corners would be the first to meet the rim or the steering arm."""
    radius = wishbone.half_height + _LAND / 2
    middle = side * (wishbone.half_width - wishbone.half_height)
    beyond = side * (wishbone.half_width + 2 * _LAND)
    corners = [(middle, -radius, side), (middle, radius, 0), (beyond, radius + _LAND, 0), (beyond, -radius - _LAND, 0)]
    behind = uf.Placement.at((wishbone.back, 0, wishbone.half_height), (1, 0, 0), (0, 1, 0))
    return uf.Pocket(outlines.Contour.of(corners), _FLANGE + _BLEND, behind, "flange's end")
