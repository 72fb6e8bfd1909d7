"""A half-axle that swings about a line along the vehicle."""

import math

from underframe.joining.assembling import Assembling, bench_of
from underframe.kinematics.linkage.solver import solve
from underframe.model.connections.component import Component, Feature
from underframe.model.errors import require
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Point
from underframe.model.motion.linkage import GROUND, Drive, Linkage, hinge

_SMALL_ROLL = 0.1  # degrees
_WAYS = {"left": 1, "right": -1}


def swing_axle(
    a: Assembling, side: str, axle: Component, *, centre: Point, droop: float, bump: float, keys: tuple[str, ...] = ()
) -> None:
    """Lets the given half-axle on the "left" or "right" `side` swing about `centre`, from `droop` to `bump` degrees.

    It is on a body of its own, and rises with a positive angle. Its hinge is "SIDE-swing", and its drive "SIDE_axle".
    `keys` are named if the linkage cannot follow. It is held as a whole wherever it stands, and is not judged.
    """
    bench = bench_of(a)
    require(side in _WAYS, f'a half-axle\'s side is "{side}", but must be "left" or "right".')
    axis = (_WAYS[side], 0, 0)
    bench.joints.append(hinge(f"{side}-swing", GROUND, axle.body, point=centre, axis=axis))
    bench.drives.append(
        Drive(f"{side}_axle", f"{side} half-axle", f"{side}-swing.turn", low=droop, high=bump, keys=keys)
    )
    a.hold(Feature(axle.name, "", Frame(axle.placement)))


def swing_roll_stiffness(linkage: Linkage) -> float:
    """What the linkage's springs give against roll at the design position, in N·mm a radian.

    It has two `swing_axle`s on the roll axis, so a roll of the body is the same angle at each, in opposite senses.
    """
    rolled = solve(linkage, [(_SMALL_ROLL, -_SMALL_ROLL)])
    first, second = (rolled.efforts[drive.coordinate][0] for drive in linkage.drives)
    return float(first - second) / math.radians(_SMALL_ROLL)
