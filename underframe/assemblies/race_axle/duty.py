"""What the parts are sized for: where the corner goes, and the forces in its joints by rigid equilibrium."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

import underframe as uf
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.laps import LapBlock, lap_blocks
from underframe.provisional import ShapeError, suspension
from underframe.provisional.motions import GROUND, Array

ARMS = ("lower", "upper")
LEGS = ("front", "rear")
_MOST_LOADS = 4.0  # of the tyre's greatest force, in the rod
_STATIONS = 5  # along bump, and along the rack


@dataclass(frozen=True, eq=False)
class Duty:
    """Forces have a row for each case at each position, and the position changes fastest.

    A vector is given as its body sees it: in vehicle axes, once that body is back at the design position.
    """

    corner: suspension.Corner
    sweep: uf.Sweep
    cases: Sequence[suspension.WheelLoad]
    laps: Sequence[LapBlock] = ()

    @cached_property
    def on_the_laps(self) -> "Duty":
        """With a row for each of their blocks, at rest."""
        return Duty(self.corner, self.corner.sweep(0), [block.load for block in self.laps])

    @property
    def points(self) -> suspension.Hardpoints:
        return self.corner.points

    @cached_property
    def paths(self) -> dict[str, Array]:
        return dict(self.corner.paths(self.sweep))

    @cached_property
    def forces(self) -> list[suspension.LinkForces]:
        return [self.corner.forces(case, self.sweep) for case in self.cases]

    @property
    def damper_eye(self) -> str:
        """The hardpoint at the damper's moving end."""
        return "damper_rocker" if self.points.has_rocker else "pushrod_outer"

    @property
    def strut_top(self) -> str:
        """The hardpoint at the far end of what stands on pushrod_outer."""
        return "pushrod_inner" if self.points.has_rocker else "damper_chassis"

    def holder(self, point: str) -> str:
        """The body that has the cheeks of the joint at that hardpoint."""
        holders = dict.fromkeys(("lower_outer", "upper_outer", "tie_outer"), "upright")
        holders |= dict.fromkeys(("pushrod_inner", "damper_rocker"), "rocker")
        holders |= {"pushrod_outer": self.points.pushrod_on, "tie_inner": "rack" if self.corner.is_steered else GROUND}
        return holders.get(point, GROUND)

    def felt(self, body: str, pick: Callable[[suspension.LinkForces], Array]) -> Array:
        return np.vstack([self.sweep.in_body(body, pick(each)) for each in self.forces])

    def on(self, body: str, point: str) -> Array:
        """The force on a wishbone, the upright or the rocker, at one of its hardpoints."""
        return self.felt(body, lambda each: each.on[body][point])

    def on_cheeks(self, point: str) -> Array:
        """The force that a joint puts on its holder."""
        holder = self.holder(point)
        if holder not in (GROUND, "rack"):
            return self.on(holder, point)
        far = {"tie_inner": "tie_outer", "damper_chassis": self.damper_eye}.get(point)
        body = self.holder(far) if far else point.partition("_")[0]
        return -self.felt(GROUND, lambda each: each.on[body][far or point])

    def tension(self, link: str) -> Array:
        return np.concatenate([each.tension[link] for each in self.forces])

    def of_cases(self, pick: Callable[[suspension.WheelLoad], float]) -> Array:
        return np.repeat([pick(case) for case in self.cases], len(self.sweep.positions))

    def headings(self, point: str, towards: str) -> Array:
        """Which way a rod leaves its joint, as that joint's holder sees it: a row a position."""
        along = self.sweep.in_body(self.holder(point), self.paths[towards] - self.paths[point])
        return along / np.linalg.norm(along, axis=1, keepdims=True)

    def describe(self, row: int) -> str:
        case, position = divmod(int(row), len(self.sweep.positions))
        return f"Worst in {self.cases[case].name} at {self.sweep.describe(position)}"


def duty_of(p: Keys) -> Duty:
    corner = suspension.corner_of(p)
    uf.require(
        corner.points.has_damper,
        "hardpoints.pushrod_outer and hardpoints.damper_chassis are missing, so nothing carries the car. Give them.",
    )
    duty = Duty(corner, sampled(corner), suspension.load_cases(p), () if p.own_upright.used else lap_blocks(p))
    _require_leverage(p, duty)
    return duty


def _require_leverage(p: Keys, duty: Duty) -> None:
    """Without it, the refusal would be of some bolt or tube that cannot be had so large."""
    force = greatest(duty.on_cheeks("pushrod_outer"))
    load = max(math.hypot(*case.force) for case in duty.cases)
    with p.blaming("hardpoints.pushrod_outer", f"hardpoints.{duty.strut_top}"):
        if force > _MOST_LOADS * load:
            raise ShapeError(
                f"the rod between them has so little leverage on the wheel that it carries {force / 1000:.0f} kN, "
                f"{force / load:.1f} times the tyre's greatest force. Make it steeper, or move pushrod_outer outboard."
            )


def sampled(corner: suspension.Corner) -> uf.Sweep:
    bump, rack = (np.unique(np.linspace(drive.low, drive.high, _STATIONS)) for drive in corner.travel)
    return corner.sweep(np.repeat(bump, len(rack)), np.tile(rack, len(bump)))


def greatest(vectors: Array) -> float:
    return float(np.linalg.norm(vectors, axis=1).max())


def most(values: Array | float) -> float:
    return float(np.abs(values).max())
