"""How a rigid axle moves under its frame, how an anti-roll bar on it twists, and the load cases that follow."""

from dataclasses import replace
from itertools import permutations

import numpy as np

from underframe.joining.assembling import Assembling, bench_of
from underframe.kinematics.linkage.solver import solve
from underframe.model.connections.bushed import RubberJoint
from underframe.model.connections.component import Component, Feature
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import ORIGIN, Array, Placement, Point, X, Y, Z, as_point, unit
from underframe.model.motion.linkage import GROUND, Drive, Joint, Linkage, hinge, slider, spring
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.part import of_kind
from underframe.model.parts.spring_bar import SpringBar

ROLL = "roll.turn"
_STEPS = 9
_TURNED_OVER = Placement.at(ORIGIN, z=(0, 0, -1), x=X)


def rigid_axle(
    a: Assembling,
    axle: Component,
    *,
    roll_centre: Point,
    bump: float,
    droop: float,
    roll: float,
    keys: tuple[str, ...] = (),
) -> Feature:
    """Lets a given part, on a body of its own, rise by `bump` and fall by `droop` mm, and `roll` degrees each way.

    Its springs hold it in every way but in roll. `keys` are named if the linkage cannot follow.
    It returns the axle's pivot, for `roll_load`.
    """
    bench = bench_of(a)
    bench.joints.append(slider("bump", GROUND, "roll-centre", roll_centre, Z))
    bench.joints.append(hinge("roll", "roll-centre", axle.body, roll_centre, X))
    bench.drives.append(Drive("bump", "bump", "bump.slide", low=-droop, high=bump, steps=_STEPS, keys=keys))
    bench.drives.append(Drive("roll", "roll", ROLL, low=-roll, high=roll, steps=_STEPS, keys=keys))
    pivot = Feature(axle.name, "", Frame(Placement.at(roll_centre), is_pivot=True))
    a.hold(pivot)
    return pivot


def twisting(a: Assembling, bar: Component, *, carrier: Component, rate: float) -> None:
    """Lets a `u_bar` turn on its `carrier`, and each of its arms twist against the other.

    `rate` is the force at each eye over that eye's own travel, in N/mm. Clearance follows each arm.
    """
    bench = bench_of(a)
    part = of_kind(bar.part, SpringBar)
    middle = bar.placement.origin
    axis = bar.placement.direction(Y)
    # Its straight middle looks the same however it turns, which spares the search for clearance much work.
    bench.joints.append(Joint(f"{bar.name}-middle", (carrier.body, f"{bar.name}-middle"), middle, free=()))
    pieces = [Component(bar.name, part.middle, bar.placement, body=f"{bar.name}-middle")]
    bench.joints.append(hinge(bar.name, carrier.body, bar.body, point=middle, axis=axis))
    for side, placement in (("left", bar.placement), ("right", bar.placement @ _TURNED_OVER)):
        arm = f"{side}-arm"
        bench.joints.append(hinge(arm, bar.body, arm, point=middle, axis=axis))
        bench.springs.append(spring(f"{arm}.turn", rate * part.arm_length**2))
        pieces.append(Component(bar.name, part.left_arm, placement, body=arm))
    bench.components[bar.name] = replace(bench.component(bar), pieces=tuple(pieces))


def roll_load(a: Assembling, name: str, pivot: Feature, *, roll: float, bump: float = 0.0, cycles: float = 0.0) -> None:
    """The load case that `roll` degrees and `bump` mm of the axle make. With `cycles`, it rolls to both sides.

    State it after all joints. The moment on the axle, and what the slant of the links puts on the frame, are the
    linkage's in that position. They act on the parts as those stand at the design position.
    """
    bench = bench_of(a)
    linkage = Linkage(tuple(bench.joints), tuple(bench.drives), tuple(bench.springs))
    there = solve(linkage, [(bump, roll)])

    def load(on: Feature, force: Array | Point = ORIGIN, moment: Array | Point = ORIGIN) -> None:
        a.load(name, on, force=as_point(force), moment=as_point(moment), cycles=cycles, reverses=bool(cycles))

    load(replace(pivot, name="roll centre"), moment=there.efforts[ROLL][0] * np.array(X))
    joints = [each for each in bench.connections.values() if isinstance(each, RubberJoint)]
    for joint, other in permutations(joints, 2):
        if joint.bodies == (other.bodies[0], GROUND):
            load(Feature(joint.parts[0], "bush", Frame.at(joint.centre)), force=_from_the_slant(joint, other, there))


def _from_the_slant(joint: RubberJoint, other: RubberJoint, there: Sweep) -> Array:
    """What the link's own force puts on the frame across the line in which it was drawn."""
    drawn = unit(np.subtract(joint.centre, other.centre))
    (slanted,) = there.direction(joint.bodies[0], drawn)
    return (there.forces[joint.name][0] @ slanted) * (slanted - (slanted @ drawn) * drawn)
