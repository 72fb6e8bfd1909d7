"""The force vector at every pick-up in every case, for whoever designs the chassis or the upright."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from underframe.kinematics.suspension.link_forces import LinkForces
from underframe.model.findings.records import Finding, Heading, Listing
from underframe.model.geometry.placement import Array
from underframe.model.motion.sweep import Sweep
from underframe.suspension.corner import Corner
from underframe.suspension.loads.anti_roll import BarOnWishbones
from underframe.suspension.loads.car import MM_IN_A_METRE
from underframe.vehicle.wheel_loads import WheelLoad

_BAR = "bar"
_ABOUT = (
    "What the left corner's links put on the chassis at ride height, with x forward, y left and z up. On the right, Fy "
    "changes its sign. The spring and damper carry the whole wheel load. "
    "pick-up-forces.csv adds the upright's pick-ups, each point's place, the moment on the rocker's pivot, and each "
    "force where it is greatest over bump and steer."
)
_OF_A_BAR = (
    f' "{_BAR}" is what the anti-roll bar adds to any of them, with the right wheel at the further end of its travel.'
)
_COLUMNS = (
    *("case", "pick_up", "on", "taken", "bump_mm", "rack_mm", "x_mm", "y_mm", "z_mm"),
    *("fx_N", "fy_N", "fz_N", "force_N", "mx_Nm", "my_Nm", "mz_Nm"),
)
_DECIMALS = 2


def findings(corner: Corner, cases: Sequence[WheelLoad], sweep: Sweep, bar: BarOnWishbones | None) -> Iterator[Finding]:
    positions = np.vstack([(0, 0), sweep.positions])
    both = corner.sweep(*positions.T)
    at = dict(corner.paths(both))
    loads = {case.name: _on_each_side(corner.forces(case, both)) for case in cases}
    if bar:
        link = bar.link(corner, both)
        loads[_BAR] = _on_each_side(corner.forces(WheelLoad(_BAR, "", 0, 0, 0), both, link))
        loads[_BAR].on["chassis"]["bar_bearing"] = bar.on_its_bearing(link)
        at["bar_bearing"] = np.tile(bar.bearing, (len(positions), 1))
    shown: list[list[str | float]] = []
    rows: list[list[str | float]] = []
    for case, forces in loads.items():
        for body, on_it in forces.on.items():
            for point, force in on_it.items():
                size = np.linalg.norm(force, axis=1)
                moment = -forces.rocker_moment / MM_IN_A_METRE if point == "rocker_pivot" else 0 * force
                table = np.column_stack([positions, at[point], force, size, moment]).round(_DECIMALS) + 0.0
                rows.append([case, point, body, "at rest", *table[0].tolist()])
                rows.append([case, point, body, "greatest", *table[size.argmax()].tolist()])
                if body == "chassis":
                    shown.append([case, point, *(force[0].round() + 0.0).tolist(), float(size.max().round())])
    yield Heading("Forces at the pick-ups", _ABOUT + (_OF_A_BAR if bar else ""))
    yield Listing("On the chassis, N", ("case", "pick-up", "Fx", "Fy", "Fz", "greatest over the travel"), shown)
    yield Listing("", _COLUMNS, rows, "pick-up-forces.csv")


@dataclass(frozen=True, eq=False)
class _PickUps:
    on: dict[str, dict[str, Array]]  # by the chassis or the upright, then by point
    rocker_moment: Array


def _on_each_side(forces: LinkForces) -> _PickUps:
    return _PickUps({"chassis": _on_the_chassis(forces), "upright": dict(forces.on["upright"])}, forces.rocker_moment)


def _on_the_chassis(forces: LinkForces) -> dict[str, Array]:
    """A rod passes on what it takes at its far end."""
    on = forces.on
    found = {f"{arm}_{end}": -on[arm][f"{arm}_{end}"] for arm in ("lower", "upper") for end in ("front", "rear")}
    found["tie_inner"] = -on["upright"]["tie_outer"]
    if "rocker" in on:
        return found | {"rocker_pivot": -on["rocker"]["rocker_pivot"], "damper_chassis": -on["rocker"]["damper_rocker"]}
    return found | {"damper_chassis": -next(own["pushrod_outer"] for own in on.values() if "pushrod_outer" in own)}
