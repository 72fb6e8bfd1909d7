"""A rocker, milled in one piece: two cheeks on a hub, with a plain bush in each end of that."""

import math
from dataclasses import dataclass, replace

import numpy as np

import underframe as uf
from underframe import provisional
from underframe.assemblies.race_axle.duty import Duty, greatest, most
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import pivots
from underframe.assemblies.race_axle.parts.pivots import USED, Pivot
from underframe.provisional import ShapeError, bearings, outlines, torsion_bars
from underframe.provisional.motions import GROUND, Array

_BOLTS = (8, 10, 12, 14, 16, 20)  # mm
_BUSH_WALL = 1.5
_FLANGE = 2.5  # thickness of a bush's
_FLOAT = 0.1  # mm on each side
_HUB_WALL = 0.6  # bolt diameters
_LEAST_HUB_WALL = 2.0  # mm
_WALL_STEP = 0.5
_NOTCH = 1.8  # on the bending stress beside the hub
_BILLET = 50.0  # mm, whose strength the first sizes take


@dataclass(frozen=True, eq=False, kw_only=True)
class Rocker:
    eyes: tuple[Pivot, Pivot]  # the pushrod's and the damper's
    axes: uf.Placement  # on its underside, with z along the pivot
    bush: torsion_bars.FlangedBush
    hub: float  # radius, between the cheeks
    boss: float  # radius of the cheeks round the pivot
    pivot: Pivot  # as its bracket sees it

    @property
    def height(self) -> float:
        return self.eyes[0].grip


def rocker_of(p: Keys, duty: Duty, *, pushrod: bearings.BallSize, damper: bearings.BallSize) -> Rocker:
    points = duty.points
    axis = points.rocker_direction
    axis = axis * math.copysign(1, axis[np.abs(axis).argmax()])
    strength = p.material("rocker.material").yield_strength(_BILLET)
    ends = {"pushrod_inner": (pushrod, "pushrod_outer"), "damper_rocker": (damper, "damper_chassis")}
    eyes = [
        _eye(p, duty, point, ball, towards=far, axis=axis, strength=strength) for point, (ball, far) in ends.items()
    ]
    eyes = [replace(each, cheek=p.rocker.cheek or each.cheek) for each in eyes]
    first, second = pivots.for_stock_bolts(pivots.in_one_slot(eyes))
    height = first.grip
    underside = points["rocker_pivot"] + axis * ((first.head_face - points["rocker_pivot"]) @ axis)
    axes = uf.Placement.at(underside, axis, first.centre - underside)

    force = p.rocker.reserve * greatest(duty.on("rocker", "rocker_pivot"))
    length = math.floor(height / 2 - 1)
    bore = _pivot_bolt(p, force=force, bush_length=length, height=height)
    bush = torsion_bars.flanged_bush(
        "rocker-bush",
        p.material("rocker.bush_material"),
        bore=bore,
        fit="F8",
        wall=_BUSH_WALL,
        length=length,
        flange=_FLANGE,
    )
    hub = _hub_radius(
        p,
        bush,
        bore=bore,
        force=force,
        strength=strength,
        room=min(_room_beside(p, axes, eye) for eye in (first, second)),
    )
    moment = p.rocker.reserve * most(np.cross(first.centre - underside, duty.on("rocker", first.point)) @ axis)
    width = math.sqrt(6 * _NOTCH * moment * p.upright.safety / (2 * first.cheek * strength))
    rocker = Rocker(
        eyes=(first, second),
        axes=axes,
        bush=bush,
        hub=hub,
        boss=math.ceil(max(width / 2, hub + pivots.SLOT_RADIUS + 1, bush.diameter / 2)),
        pivot=_as_a_pivot(p, axes, bore=bore, height=height, force=force),
    )
    _require_room(p, rocker)
    return rocker


def _eye(
    p: Keys, duty: Duty, point: str, ball: bearings.BallSize, *, towards: str, axis: Array, strength: float
) -> Pivot:
    force = p.rocker.reserve * greatest(duty.on_cheeks(point))
    centre = duty.points[point]
    eye = pivots.rod_pivot(p, point, ball, centre=centre, bolt=axis, holder="rocker", force=force, strength=strength)
    lean = pivots.lean_of(duty.headings(point, towards), axis)
    half = max(eye.near, pivots.half_gap_over_the_nut(p, ball, lean=lean))
    return replace(eye, near=half, far=half)


def _room_beside(p: Keys, axes: uf.Placement, eye: Pivot) -> float:
    """The radius that its rod end leaves for the hub."""
    return math.hypot(*axes.local(eye.centre)[:2]) - eye.radius - p.clearance.minimum - pivots.SPARE


def _hub_radius(
    p: Keys, bush: torsion_bars.FlangedBush, *, bore: float, force: float, strength: float, room: float
) -> float:
    """Beside a short arm, its wall is as thin as the room asks and the force allows."""
    seat = bush.body.diameter

    def serves(wall: float) -> bool:
        stress = bearings.eye_stress(force=force, hole=seat, wall=wall, thickness=2 * bush.body.length)
        return stress.value <= strength / p.upright.safety

    wall: float = math.ceil(_HUB_WALL * bore)
    while seat / 2 + wall > room and wall > _LEAST_HUB_WALL and serves(wall - _WALL_STEP):
        wall -= _WALL_STEP
    return seat / 2 + wall


def _pivot_bolt(p: Keys, *, force: float, bush_length: float, height: float) -> float:
    def serves(bore: float) -> bool:
        pressure = force / (2 * bore * bush_length)
        span = height + 4 * (_FLANGE + _FLOAT) + bore
        return pressure <= USED**2 * p.rocker.bush_pressure and pivots.bolt_bears(
            bore, p.joints.grade, moment=force * span / 8
        )

    if p.rocker.bolt:
        return uf.thread(p.rocker.bolt).diameter
    return next((bore for bore in _BOLTS if serves(bore)), _BOLTS[-1])


def _as_a_pivot(p: Keys, axes: uf.Placement, *, bore: float, height: float, force: float) -> Pivot:
    """Its bracket is a clevis like any other, so the rocker stands in for a ball with that bore."""
    ball = replace(provisional.spherical_bearing(pivots.SPHERICALS[0]).size, bore=float(bore))
    half = height / 2 + _FLANGE + _FLOAT
    cheek = pivots.usual_cheek(ball)
    strength = p.material("tabs.material").yield_strength(_BILLET)
    return Pivot(
        point="rocker_pivot",
        ball=ball,
        centre=axes.apply((0, 0, height / 2)),
        bolt=np.array(axes.direction((0, 0, 1))),
        holder=GROUND,
        radius=0.0,
        near=half,
        far=half,
        cheek=cheek,
        nose=pivots.nose_for(bore, force=force, cheek=cheek, strength=strength),
        grade=p.joints.grade,
    )


def _require_room(p: Keys, rocker: Rocker) -> None:
    first, second = (complex(*rocker.axes.local(eye.centre)[:2]) for eye in rocker.eyes)
    noses = sum(eye.ball.bore for eye in rocker.eyes)
    with p.blaming("hardpoints.rocker_pivot", "hardpoints.pushrod_inner", "hardpoints.damper_rocker"):
        for eye, place in zip(rocker.eyes, (first, second), strict=True):
            if (short := rocker.hub + eye.radius + p.clearance.minimum - abs(place)) > 0:
                raise ShapeError(
                    f"the rod end at {eye.point} and the rocker's hub clash at any travel. "
                    f"Move {eye.point} {math.ceil(short)} mm further from rocker_pivot."
                )
        if abs(first - second) < noses:
            short = sum(eye.radius for eye in rocker.eyes) + p.clearance.minimum - abs(first - second)
            raise ShapeError(
                "the rod ends at pushrod_inner and damper_rocker clash at any travel. "
                f"Move damper_rocker {math.ceil(short)} mm further from pushrod_inner."
            )


def rocker_part(p: Keys, rocker: Rocker) -> uf.Milled:
    height = rocker.height
    noses = [(complex(*rocker.axes.local(eye.centre)[:2]), eye.nose) for eye in rocker.eyes]
    far = math.ceil(max(abs(centre) + nose for centre, nose in noses)) + 1
    seat = rocker.bush.body.diameter
    return uf.Milled(
        name="rocker",
        material=p.material("rocker.material"),
        outline=outlines.hull([(0j, rocker.boss), *noses]),
        height=height,
        cuts=(
            uf.Drilling((0, 0, 0), (0, 0, 1), seat, height, "H7", name="seat"),
            *(eye.drilling(rocker.axes) for eye in rocker.eyes),
            pivots.slot_between(rocker.eyes[0], floor=rocker.hub, far=far),
        ),
        faces={
            "bore": uf.Frame(uf.Placement.at((0, 0, height)), diameter=seat, depth=height, fit="H7"),
            **rocker.eyes[0].cheek_holes(rocker.axes),
            **rocker.eyes[1].cheek_holes(rocker.axes),
        },
        notes=("Ream both cheeks in one pass.",),
    )
