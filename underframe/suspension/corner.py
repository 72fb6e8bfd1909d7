"""One corner as its design file describes it, and the means to put it anywhere."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from underframe.kinematics.linkage.solver import solve
from underframe.kinematics.suspension.figures import Figures, figures_of, roll_of
from underframe.kinematics.suspension.link_forces import BarLink, LinkForces, link_forces
from underframe.kinematics.suspension.wheel import wheel_of
from underframe.kinematics.suspension.wishbones import drives, paths, wishbone_linkage
from underframe.model.errors import require
from underframe.model.geometry.placement import Array, as_point
from underframe.model.motion.hardpoints import SHAFT, Hardpoints
from underframe.model.motion.linkage import Drive, Linkage
from underframe.model.motion.sweep import Sweep
from underframe.suspension.keys.geometry import Travel
from underframe.suspension.keys.whole import CornerKeys, Vehicle
from underframe.suspension.points import Given, given_points
from underframe.vehicle.wheel_loads import WheelLoad

_DRIVE_SHARES = {"none": 0.0, "shaft": 1.0, "hub-motor": 0.5}
_PIVOTS = ("lower_front", "lower_rear", "upper_front", "upper_rear")
_SAME_FACT = 0.005  # between a key and what the hardpoints' file says of it
_FINE_STEPS = 101
_ROLL_ITERATIONS = 3  # roll is so nearly linear in bump that each gains two digits


@dataclass(frozen=True, eq=False)
class Corner:
    """The left corner, in mm and degrees. The right one is its mirror image, with the rack's travel reversed."""

    points: Hardpoints
    position: str  # "front" or "rear"
    drive: str  # "none", "shaft" or "hub-motor"
    travel: tuple[Drive, Drive]  # bump, then the rack
    vehicle: Vehicle
    is_own: bool = True  # the wheel is the user's, and not the shipped car's
    is_shaft_assumed: bool = False  # the place of its inner joint is not given
    remarks: tuple[str, ...] = ()  # on how the keys were taken
    cautions: tuple[str, ...] = ()

    @property
    def tyre_radius(self) -> float:
        return self.vehicle.tyre_radius

    @property
    def axle(self) -> int:
        """0 in front, and 1 at the rear."""
        return int(self.position == "rear")

    @property
    def is_steered(self) -> bool:
        return self.travel[1].low < self.travel[1].high

    @property
    def braking_share(self) -> float:
        """This axle's, of the car's braking force."""
        return 1 - self.vehicle.front_braking if self.axle else self.vehicle.front_braking

    @cached_property
    def linkage(self) -> Linkage:
        """With the tie rod, the pushrod and the damper as bodies."""
        return wishbone_linkage(self.points, self.travel)

    @cached_property
    def rest(self) -> Figures:
        return self.at(0, 0)

    @cached_property
    def over_bump(self) -> tuple[Array, Array, Figures]:
        """Bump, the rack and the figures, in fine steps of bump: with the rack centred, and then at its ends."""
        bump, rack = self.travel
        settings = list(dict.fromkeys((0, rack.low, rack.high)))
        bumps, racks = np.meshgrid(np.linspace(bump.low, bump.high, _FINE_STEPS), settings)
        return bumps, racks, self.at(bumps.ravel(), racks.ravel())

    def sweep(self, bump: ArrayLike | None = None, rack: ArrayLike = 0) -> Sweep:
        """The wishbones, upright, rack and rocker at these positions. Without any, over the whole travel."""
        linkage = wishbone_linkage(self.points, self.travel, rods=False)
        if bump is None:
            return solve(linkage)
        return solve(linkage, np.column_stack(np.broadcast_arrays(np.atleast_1d(bump), np.atleast_1d(rack))))

    def paths(self, sweep: Sweep) -> Mapping[str, Array]:
        """Where each hardpoint is, a row a position."""
        return paths(self.points, sweep)

    def figures(self, sweep: Sweep) -> Figures:
        """Camber, toe and the rest, a value a position."""
        return figures_of(self.points, self.tyre_radius, sweep)

    def at(self, bump: ArrayLike, rack: ArrayLike = 0) -> Figures:
        """The figures at these positions."""
        return self.figures(self.sweep(bump, rack))

    def rolled(self, angle: float) -> float:
        """The left wheel's bump when the body rolls right side down by `angle`. The right wheel has the opposite."""
        bump = -float(self.rest.wheel.contact[0, 1] * np.radians(angle))
        for _ in range(_ROLL_ITERATIONS if angle else 0):
            bump *= angle / float(roll_of(self.at(bump), self.at(-bump)).angle[0])
        return bump

    def forces(self, case: WheelLoad, sweep: Sweep, bar: BarLink | None = None) -> LinkForces:
        """In every link and joint, by equilibrium of rigid bodies, in N and N·mm."""
        wheel = wheel_of(self.points, self.tyre_radius, sweep)
        return link_forces(
            self.points, sweep, wheel, case.force, aligning=case.aligning, shaft_torque=case.shaft_torque, bar=bar
        )


def corner_of(p: CornerKeys) -> Corner:
    """It solves nothing, and refuses points that make no corner."""
    points, given = given_points(p)
    travel = _drives(p.travel)
    position = p._position()
    has_a_joint = any(name in points.names for name in SHAFT)
    drive = p.axle.drive or ("shaft" if position == "rear" or has_a_joint else "none")
    is_shaft_assumed = drive == "shaft" and "shaft_inner" not in points.names
    if drive == "shaft":
        points = _with_a_shaft(points, given)
    elif has_a_joint:
        points = replace(points, shaft_inner=None, shaft_outer=None)
        given.cautions.append(
            f'hardpoints.shaft_inner and hardpoints.shaft_outer have no effect: axle.drive is "{drive}".'
        )
    if position == "rear":
        _doubt_the_rear(p, given)
    vehicle = p._vehicle(points)
    _compare_with_the_file(vehicle, given)
    return Corner(
        points=points,
        position=position,
        drive=drive,
        travel=travel,
        vehicle=vehicle,
        is_own="wheel_centre" in given.own,
        is_shaft_assumed=is_shaft_assumed,
        remarks=tuple(given.remarks),
        cautions=tuple(given.cautions),
    )


def drive_share(p: CornerKeys, corner: Corner) -> float:
    """This axle's, of the car's driving force."""
    usual = _DRIVE_SHARES[corner.drive]
    return usual and (p.axle.drive_share or usual)


def _doubt_the_rear(p: CornerKeys, given: Given) -> None:
    if not p.axle.position:
        given.cautions.append(
            "travel.rack does not move, so this is taken for a rear corner, with a rear wheel's loads and figures. "
            'Set axle.position to "rear" to confirm that, or to "front".'
        )
    elif any(p.travel.rack):
        given.cautions.append("This rear wheel is steered. For a fixed toe link, set travel.rack = [0, 0].")


def _compare_with_the_file(vehicle: Vehicle, given: Given) -> None:
    for name, used in asdict(vehicle).items():
        stated = float(given.stated.get(f"car.{name}", 0))
        if stated and used and not math.isclose(stated, used, rel_tol=_SAME_FACT):
            given.cautions.append(f"car.{name} is {used:g}, which is used, but hardpoints.file has {stated:g}.")


def _drives(travel: Travel) -> tuple[Drive, Drive]:
    for key, (low, high) in (("bump", travel.bump), ("rack", travel.rack)):
        require(low <= high, f"travel.{key} is [{low:g}, {high:g}], but the smaller number must come first.")
    return drives(travel.bump, travel.rack, travel.steps)


def _with_a_shaft(points: Hardpoints, given: Given) -> Hardpoints:
    """A joint that is not given is put where most cars have it."""
    centre = points["wheel_centre"]
    steering_axis = (points["lower_outer"] + points["upper_outer"]) / 2
    outer = centre + points.wheel_axis * ((steering_axis - centre) @ points.wheel_axis)
    inner = (outer[0], np.mean([points[pivot][1] for pivot in _PIVOTS]) / 2, outer[2])
    usual = {"shaft_inner": as_point(np.round(inner, 1)), "shaft_outer": as_point(outer)}
    assumed = {name: point for name, point in usual.items() if name not in points.names}
    if assumed:
        where = " and ".join(
            f"hardpoints.{name} at [{x:z.0f}, {y:z.0f}, {z:z.0f}]" for name, (x, y, z) in assumed.items()
        )
        given.cautions.append(f"The half-shaft's plunge and angles assume {where}. Give your own joints' centres.")
    return replace(
        points,
        shaft_inner=points.shaft_inner or usual["shaft_inner"],
        shaft_outer=points.shaft_outer or usual["shaft_outer"],
    )
