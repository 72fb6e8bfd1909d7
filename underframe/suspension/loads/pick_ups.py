"""The force vector at every pick-up in every case, for whoever designs the chassis or the upright."""

from collections.abc import Iterator, Sequence

import numpy as np

from underframe.kinematics.suspension.link_forces import LinkForces
from underframe.model.findings.records import Finding, Heading, Listing
from underframe.model.geometry.placement import Array
from underframe.model.motion.sweep import Sweep
from underframe.suspension.corner import Corner
from underframe.suspension.loads.car import MM_IN_A_METRE
from underframe.vehicle.wheel_loads import WheelLoad

_ABOUT = (
    "What the left corner's links put on the chassis at ride height, with x forward, y left and z up. On the right, Fy "
    "changes its sign. The spring and damper carry the whole wheel load, with no help from an anti-roll bar. "
    "pick-up-forces.csv adds the upright's pick-ups, each point's place, the moment on the rocker's pivot, and each "
    "force where it is greatest over bump and steer."
)
_COLUMNS = (
    *("case", "pick_up", "on", "taken", "bump_mm", "rack_mm", "x_mm", "y_mm", "z_mm"),
    *("fx_N", "fy_N", "fz_N", "force_N", "mx_Nm", "my_Nm", "mz_Nm"),
)
_DECIMALS = 2


def findings(corner: Corner, cases: Sequence[WheelLoad], sweep: Sweep) -> Iterator[Finding]:
    positions = np.vstack([(0, 0), sweep.positions])
    both = corner.sweep(*positions.T)
    at = corner.paths(both)
    shown: list[list[str | float]] = []
    rows: list[list[str | float]] = []
    for case in cases:
        forces = corner.forces(case, both)
        for body, on_it in (("chassis", _on_the_chassis(forces)), ("upright", forces.on["upright"])):
            for point, force in on_it.items():
                size = np.linalg.norm(force, axis=1)
                moment = -forces.rocker_moment / MM_IN_A_METRE if point == "rocker_pivot" else 0 * force
                table = np.column_stack([positions, at[point], force, size, moment]).round(_DECIMALS) + 0.0
                rows.append([case.name, point, body, "at rest", *table[0].tolist()])
                rows.append([case.name, point, body, "greatest", *table[size.argmax()].tolist()])
                if body == "chassis":
                    shown.append([case.name, point, *(force[0].round() + 0.0).tolist(), float(size.max().round())])
    yield Heading("Forces at the pick-ups", _ABOUT)
    yield Listing("On the chassis, N", ("case", "pick-up", "Fx", "Fy", "Fz", "greatest over the travel"), shown)
    yield Listing("", _COLUMNS, rows, "pick-up-forces.csv")


def _on_the_chassis(forces: LinkForces) -> dict[str, Array]:
    """A rod passes on what it takes at its far end."""
    on = forces.on
    found = {f"{arm}_{end}": -on[arm][f"{arm}_{end}"] for arm in ("lower", "upper") for end in ("front", "rear")}
    found["tie_inner"] = -on["upright"]["tie_outer"]
    if "rocker" in on:
        return found | {"rocker_pivot": -on["rocker"]["rocker_pivot"], "damper_chassis": -on["rocker"]["damper_rocker"]}
    return found | {"damper_chassis": -next(own["pushrod_outer"] for own in on.values() if "pushrod_outer" in own)}
