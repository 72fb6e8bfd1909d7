"""The load cases: every position of the sweep, and the required force in each direction."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from underframe.assemblies.anti_roll_bar.hardware import SIDES
from underframe.assemblies.anti_roll_bar.linkage import TWIST
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.model.motion.sweep import Sweep

PAPEZ = "Papež 2017"
OUR_FACTOR = "The safety factor is ours"


@dataclass(frozen=True, eq=False)
class SideLoads:
    """Arrays are [case, 3]. Those in a part's own axes have y outboard."""

    eye: Array  # where it is from the middle of the sleeve, in vehicle axes
    force: Array  # of the bush on the arm, in vehicle axes
    on_arm: Array
    on_axle_bracket: Array
    on_support: Array  # at the bar's bearing
    on_frame_bracket: Array


@dataclass(frozen=True, eq=False)
class Loads:
    sweep: Sweep
    sides: dict[str, SideLoads]
    torque: Array  # its size in each case
    required_torque: float
    required_reaction: float

    def remark(self, case: int, where: str = "") -> str:
        swept = case < len(self.sweep.positions)
        return f"{where}Worst at {self.sweep.describe(case) if swept else 'the required force'}"


def governing(checks: Iterable[Check]) -> list[Check]:
    """Of several checks under each id (left and right, say), the most used. It covers what they all do."""
    by_id: dict[str, list[Check]] = {}
    for check in checks:
        by_id.setdefault(check.id, []).append(check)
    return [_most_used(each) for each in by_id.values()]


def _most_used(checks: list[Check]) -> Check:
    worst = max(checks, key=lambda check: np.inf if check.utilisation is None else check.utilisation)
    return replace(worst, covers=tuple(dict.fromkeys(name for check in checks for name in check.covers)))


def load_cases(p: AntiRollBar, assembly: Assembly, sweep: Sweep) -> Loads:
    force = p.requirement.force
    eye_y = assembly["arm-left"].placement.origin[1]
    support_y = assembly["left-support"].placement.origin[1]
    reaction = force * eye_y / support_y
    torque = force * max(assembly[f"arm-{side}"].part.points["eye"][0] for side in SIDES)
    # The required force comes with the side force that the mechanism has where it is most twisted that way.
    twisted = [int(np.argmax(sweep.coordinates[TWIST])), int(np.argmin(sweep.coordinates[TWIST]))]
    net_side_force = sweep.forces["left-bush"][:, 1] + sweep.forces["right-bush"][:, 1]

    def side_loads(side: str, sign: int) -> SideLoads:
        arm = assembly[f"arm-{side}"]
        lever = np.subtract(arm.point("eye"), arm.placement.origin)
        on_eye = sweep.forces[f"{side}-bush"]
        on_support = -sweep.forces[f"{side}-bearing"]
        on_support[:, 1] = net_side_force  # either support may be the one that locates the bar
        up = sign * np.array([1.0, -1.0])
        required = np.column_stack([0 * up, on_eye[twisted, 1], up * force])
        required_support = np.column_stack([0 * up, net_side_force[twisted], up * reaction])

        def seen_from(body: str, swept: Array, extra: Array) -> Array:
            return np.vstack([np.einsum("nji,nj->ni", sweep.poses[body][:, :3, :3], swept), extra]) * (1, sign, 1)

        return SideLoads(
            eye=np.vstack([sweep.poses[arm.body][:, :3, :3] @ lever, lever, lever]),
            force=np.vstack([on_eye, required]),
            on_arm=seen_from(arm.body, on_eye, required),
            on_axle_bracket=-seen_from(f"{side}-axle", on_eye, required),
            on_support=seen_from(f"{side}-support", on_support, required_support),
            on_frame_bracket=seen_from("ground", on_support, required_support),
        )

    sides = {side: side_loads(side, sign) for side, sign in SIDES.items()}
    return Loads(sweep, sides, np.append(np.abs(sweep.efforts[TWIST]), [torque, torque]), torque, reaction)


def bar_moments(assembly: Assembly, loads: Loads, y: float) -> Array:
    """[case, 2]: the bending moment in the bar about x and z at vehicle `y`."""
    eye_y = assembly["arm-left"].placement.origin[1]
    support_y = assembly["left-support"].placement.origin[1]

    def from_end(side: str, at: float) -> Array:
        own = loads.sides[side]
        sign = SIDES[side]
        return sign * np.cross(own.eye + np.array([0, sign * eye_y - at, 0]), own.force)[:, ::2]

    if abs(y) >= support_y:
        return from_end("left" if y > 0 else "right", y)
    share = (y + support_y) / (2 * support_y)
    return share * from_end("left", support_y) + (1 - share) * from_end("right", -support_y)
