"""The ball joints' angles, where no hardware says how they are mounted."""

from collections.abc import Iterator

import numpy as np

from underframe.kinematics.suspension.wishbones import carriers, misalignment, paths, rod_misalignment
from underframe.model.findings.records import Chart, Curve, Finding, Heading, Value
from underframe.model.geometry.placement import Array, X, Z, square_to
from underframe.model.motion.hardpoints import Hardpoints
from underframe.model.motion.sweep import Sweep
from underframe.suspension.corner import Corner

_MOUNTING = (
    "Each joint is taken to be centred at rest. The wishbones' outer bolts lie along the steering axis. A rod's bolts "
    "are square to it: the tie rod's as upright as they can be, and the pushrod's as near to x."
)


def findings(corner: Corner) -> Iterator[Finding]:
    sweep = corner.sweep()
    angles = misalignments(corner.points, sweep)
    yield Heading("Rod-end misalignment", _MOUNTING)
    for name, angle in angles.items():
        yield Value(f"kinematics.misalignment.{name}", f"Greatest at {name}", float(angle.max()), "deg")
    bump = sweep.positions[:: corner.travel[1].steps, 0].tolist()
    lines = [Curve(name, bump, angle.reshape(len(bump), -1).max(axis=1).tolist()) for name, angle in angles.items()]
    yield Chart("Bolt to housing: the worst over the rack's travel", "bump, mm", "misalignment, °", lines)
    yield Heading("")


def misalignments(points: Hardpoints, sweep: Sweep) -> dict[str, Array]:
    kingpin = points["upper_outer"] - points["lower_outer"]
    at = paths(points, sweep)
    bodies = carriers(points)
    angles = {f"{arm}_outer": misalignment(sweep, "upright", kingpin, arm, kingpin) for arm in ("lower", "upper")}
    for rod, near in (("tie", Z), ("pushrod", X))[: 1 + points.has_rocker]:
        inner = f"{rod}_inner"
        outer = f"{rod}_outer"
        along = points[outer] - points[inner]
        bolt = square_to(along, near if np.cross(along, near).any() else None)
        angles |= {end: rod_misalignment(sweep, bodies[end], bolt, at[outer] - at[inner]) for end in (inner, outer)}
    return angles
