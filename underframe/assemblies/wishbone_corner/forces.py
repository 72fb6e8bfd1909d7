"""The joints' forces in some load cases at some positions, as each part feels them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from underframe.assemblies.wishbone_corner.assembly import Corner
from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.kinematics.linkage.solver import solve
from underframe.kinematics.suspension.link_forces import LinkForces, link_forces
from underframe.kinematics.suspension.wheel import wheel_of
from underframe.model.assembly import Placed
from underframe.model.geometry.placement import Array
from underframe.model.motion.sweep import Sweep
from underframe.vehicle.wheel_loads import WheelLoad

_RODS = {"tie_inner": ("tie_rod", "tie_outer"), "damper_chassis": ("damper", "damper_rocker")}


@dataclass(frozen=True, eq=False)
class Forces:
    """Every array has a row for each case at each position. The position changes fastest."""

    sweep: Sweep
    cases: Sequence[WheelLoad]
    each: Sequence[LinkForces]

    def felt_by(self, placed: Placed, pick: Callable[[LinkForces], Array]) -> Array:
        """In the part's own axes."""
        turned = [self.sweep.in_body(placed.body, pick(forces)) for forces in self.each]
        return np.vstack(turned) @ placed.placement.matrix[:3, :3]

    def at(self, placed: Placed, point: str, body: str = "") -> Array:
        """The force on `body`, by default the part's own, at a hardpoint."""
        return self.felt_by(placed, lambda forces: forces.on[body or placed.body][point])

    def on_holder(self, placed: Placed, point: str) -> Array:
        """A ball joint's force on the cheeks that hold it, in the axes of any part."""
        if point in _RODS:  # the far end of a rod pulls the other way
            far = _RODS[point][1]
            return -self.at(placed, far, "upright" if far == "tie_outer" else "rocker")
        on = self.each[0].on
        holder = next(body for body in ("upright", "rocker", "upper", "lower") if point in on[body])
        return self.at(placed, point, holder) * (-1 if point.endswith(("front", "rear")) else 1)

    def tension(self, link: str) -> Array:
        return np.concatenate([forces.tension[link] for forces in self.each])

    def of_cases(self, values: Sequence[float]) -> Array:
        return np.repeat(values, len(self.sweep.positions))

    def describe(self, row: int | np.integer) -> str:
        case, position = divmod(int(row), len(self.sweep.positions))
        return f"Worst in case {case + 1} at {self.sweep.describe(position)}"


def forces_in(p: WishboneCorner, corner: Corner, sweep: Sweep, cases: Sequence[WheelLoad]) -> Forces:
    wheel = wheel_of(corner.hardpoints, p.car.tyre_radius, sweep)
    each = [link_forces(corner.hardpoints, sweep, wheel, case.force, case.aligning) for case in cases]
    return Forces(sweep, cases, each)


def at_rest(p: WishboneCorner, corner: Corner, sweep: Sweep, cases: Sequence[WheelLoad]) -> Forces:
    return forces_in(p, corner, solve(sweep.linkage, [(0, 0)]), cases)


def bend(p: WishboneCorner) -> WheelLoad:
    """In which compliance is measured."""
    lateral = p.compliance.lateral
    return WheelLoad(
        "bend", "A steady bend", 0, lateral, p.compliance.vertical, aligning=-lateral * p.car.pneumatic_trail
    )
