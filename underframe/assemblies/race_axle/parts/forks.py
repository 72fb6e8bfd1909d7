"""The upright's forks: one for each link, on a post that reaches inboard from its arms.

The upright's own axes have the wheel centre at the origin, z outboard along the wheel's axis, and y up.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

import underframe as uf
from underframe.assemblies.race_axle.duty import Duty, greatest, most
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import pivots
from underframe.assemblies.race_axle.parts.pivots import SPARE, Pivot
from underframe.assemblies.race_axle.parts.wishbone import Eye, axes_of
from underframe.provisional import Material, bearings, outlines
from underframe.provisional.motions import Array

NOTCH = 1.7  # on a nominal stress, for the fillet beside it
SLOT_RADIUS = 3.0
_BEYOND_THE_JOINTS = 85.0  # mm of billet, besides what the joints span along the axis
_FLARE = 1.55  # width at the bottom of the slot, over that of the nose
_ROD_FLARE = 1.1  # since a rod hardly pushes along its bolt
_CORNER = 3.0
_STEP = 0.5  # mm
_AIR = 1.0
_DRIVE_DIAMETERS = {"shaft": "drive.joint_diameter", "hub-motor": "drive.motor_diameter"}


@dataclass(frozen=True, eq=False)
class Fork:
    pivot: Pivot
    throat: float  # from the bolt to the bottom of the slot
    inboard: Array  # the wheel's axis, that way

    @property
    def axes(self) -> uf.Placement:
        """Half-way between the cheeks: z along the bolt, and x the way that the fork opens."""
        return uf.Placement.at((self.pivot.head_face + self.pivot.nut_face) / 2, self.pivot.bolt, self.inboard)

    def stress(self, forces: Array) -> float:
        """Each cheek is a cantilever from the bottom of the slot, and the nearer takes more of the force."""
        pivot = self.pivot
        share = (max(pivot.near, pivot.far) + pivot.cheek / 2) / (pivot.gap + pivot.cheek)
        pull, across, along_bolt = np.abs(forces @ self.axes.matrix[:3, :3]).T
        width = 2 * self.half_width
        bending = self.throat * (share * across / width + along_bolt / 2 / pivot.cheek)
        return most(NOTCH * (share * pull + 6 * bending) / (width * pivot.cheek))

    @property
    def half_width(self) -> float:
        is_a_rods = isinstance(self.pivot.ball, bearings.BallSize)
        return math.ceil((_ROD_FLARE if is_a_rods else _FLARE) * self.pivot.nose)

    def section(self, behind: float, half_width: float) -> Array:
        """Its four corners, so far behind the bolt."""
        half = self.pivot.grip / 2
        return self.axes.apply([(-behind, y, z) for y in (-half_width, half_width) for z in (-half, half)])

    @property
    def floor(self) -> Array:
        """Its four corners at the bottom of the slot."""
        return self.section(self.throat, self.half_width)

    def block(self, material: Material, *, length: float, half_width: float) -> uf.Milled:
        """Without its slot. Its underside is the face under the bolt's head."""
        sides = [(self.throat, self.half_width), (length - _CORNER, half_width)]
        corners = [(complex(-behind, way * (half - _CORNER)), _CORNER) for behind, half in sides for way in (-1, 1)]
        outline = outlines.hull([(0j, self.pivot.nose), *corners])
        return uf.Milled(name=f"{self.pivot.name}-fork", material=material, outline=outline, height=self.pivot.grip)

    @property
    def under_the_head(self) -> uf.Placement:
        return self.axes @ uf.Placement.at((0, 0, -self.pivot.grip / 2))

    def slot(self, part_axes: uf.Placement, half_width: float) -> uf.Pocket:
        """For a part that stands at `part_axes`. It is milled from the side."""
        depth = self.throat + self.pivot.nose + 2 * SLOT_RADIUS
        outline = uf.rectangle(depth, self.pivot.gap, x=depth / 2 - self.throat, radius=SLOT_RADIUS)
        side = self.axes @ uf.Placement.at((0, -half_width - _AIR, 0), (0, -1, 0), (1, 0, 0))
        return uf.Pocket(outline, 2 * (half_width + _AIR), part_axes.inverse() @ side, f"{self.pivot.name}-slot")


def upright_axes(duty: Duty) -> uf.Placement:
    axis = duty.points.wheel_axis
    return uf.Placement.at(duty.points["wheel_centre"], axis, np.cross((0, 0, 1), axis))


def allowed_stress(p: Keys, duty: Duty) -> float:
    """For first sizes, in the billet that the joints will need."""
    points = ["lower_outer", "upper_outer", "tie_outer", *["pushrod_outer"] * (duty.points.pushrod_on == "upright")]
    levels = [duty.points[point] @ duty.points.wheel_axis for point in points]
    with p.blaming("upright.material"):
        strength = p.material("upright.material").yield_strength(float(np.ptp(levels)) + _BEYOND_THE_JOINTS)
    return strength / p.upright.safety / p.upright.reserve


def wishbone_fork(p: Keys, duty: Duty, arm: str, eye: Eye) -> Fork:
    point = f"{arm}_outer"
    normal = axes_of(duty, arm).direction((0, 0, 1))
    seen = duty.sweep.in_body("upright", duty.sweep.direction(arm, normal))
    up = np.array(upright_axes(duty).direction((0, 1, 0)))
    bolt, tilt = pivots.bolt_for_eye(seen, up, eye.ball, is_free=not p.own_upright.used)
    half = pivots.half_gap(p, eye.ball, radius=eye.radius, tilt=min(tilt, eye.ball.tilt))
    cheek = pivots.usual_cheek(eye.ball)
    pivot = Pivot(
        point=point,
        ball=eye.ball,
        centre=duty.points[point],
        bolt=bolt,
        holder="upright",
        radius=eye.radius,
        near=half,
        far=half,
        cheek=cheek,
        nose=0.0,
        grade=p.joints.grade,
    )
    return _sized(p, duty, pivot)


def rod_fork(p: Keys, duty: Duty, point: str, towards: str, rod_end: bearings.BallSize) -> Fork:
    """A tie rod's bolt stands upright if it can. A pushrod's lies fore and aft."""
    usual = np.array(upright_axes(duty).direction((0, 1, 0) if point == "tie_outer" else (1, 0, 0)))
    bolt = usual if p.own_upright.used else pivots.bolt_for_rod(duty.headings(point, towards), usual, rod_end)
    centre = duty.points[point]
    return _sized(
        p, duty, pivots.rod_pivot(p, point, rod_end, centre=centre, bolt=bolt, holder="upright", force=0, strength=1)
    )


def astride(p: Keys, duty: Duty, fork: Fork, others: Sequence[Pivot]) -> Fork:
    """With its cheeks on either side of another joint's nut or head, if the room for that would cut into one."""
    pivot = fork.pivot
    near = pivot.near
    far = pivot.far
    for other in others:
        room = other.spanner + _AIR
        ends = [np.linspace(other.nut_face, other.tip), np.linspace(other.head_face, other.head_top)]
        x, y, z = fork.axes.local(np.vstack(ends)).T
        is_within = (-fork.throat - 2 * room < x) & (x < pivot.nose) & (np.abs(y) < fork.half_width)
        if len(levels := z[is_within & (np.abs(z) < pivot.grip / 2)]):
            near = max(near, math.ceil(room - levels.min()))
            far = max(far, math.ceil(room + levels.max()))
    if p.own_upright.used or near + far == pivot.gap:
        return fork
    return _sized(p, duty, replace(pivot, near=near, far=far))


def _sized(p: Keys, duty: Duty, pivot: Pivot) -> Fork:
    """With the thinnest cheeks that carry it."""
    allowed = allowed_stress(p, duty)
    forces = duty.on_cheeks(pivot.point)
    throat = math.ceil(pivot.radius + p.clearance.minimum + SPARE + SLOT_RADIUS / 3)

    def with_cheek(cheek: float) -> Fork:
        nose = pivots.nose_for(
            pivot.ball.bore, force=NOTCH * greatest(np.cross(forces, pivot.bolt)), cheek=cheek, strength=allowed
        )
        return Fork(replace(pivot, cheek=cheek, nose=nose), throat, -duty.points.wheel_axis)

    fork = with_cheek(pivot.cheek)
    while fork.stress(forces) > allowed:
        fork = with_cheek(fork.pivot.cheek + _STEP)
    return replace(fork, pivot=_the_right_way_up(p, duty, _as_built(p, fork.pivot)))


def _as_built(p: Keys, pivot: Pivot) -> Pivot:
    own = p.own_upright
    if not (own.used and (own.gap or own.cheek)):
        return pivots.for_stock_bolts([pivot])[0]
    half = own.gap / 2 if own.gap else pivot.near
    pivot = replace(pivot, near=half, far=half, cheek=own.cheek or pivot.cheek)
    with p.blaming("own_upright.gap", "own_upright.cheek"):
        _ = pivot.fastening  # refuses a grip that no bolt suits
    return pivot


def _the_right_way_up(p: Keys, duty: Duty, pivot: Pivot) -> Pivot:
    """The bolt goes in from the rim's side, unless its nut would then meet the drive."""
    axes = upright_axes(duty)

    def radius(place: Array) -> float:
        return math.hypot(*axes.local(place)[:2])

    inward = pivot if radius(pivot.nut_face) <= radius(pivot.head_face) else pivot.turned_over()
    key = _DRIVE_DIAMETERS.get(duty.corner.drive)
    core = p.value(key) / 2 if key else 0.0

    def room(each: Pivot) -> float:
        ends = [radius(each.head_top), radius(each.tip)]
        return min(min(ends) - core, p.rim.inside_diameter / 2 - max(ends), p.clearance.minimum + SPARE)

    return max((inward, inward.turned_over()), key=room)
