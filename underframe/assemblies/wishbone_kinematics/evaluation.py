"""The curves, the ball joints' angles and kinematics.csv."""

from collections.abc import Iterator

import numpy as np

from underframe.assemblies.idle_keys import idle
from underframe.assemblies.wishbone_kinematics import damper
from underframe.assemblies.wishbone_kinematics.curves import Study, curves
from underframe.assemblies.wishbone_kinematics.figures import Vehicle
from underframe.assemblies.wishbone_kinematics.parameters import KinematicsParameters
from underframe.assemblies.wishbone_kinematics.points import drives_of, given_points
from underframe.kinematics.linkage.solver import solve
from underframe.kinematics.suspension.figures import figures_of
from underframe.kinematics.suspension.wishbones import carriers, misalignment, paths, rod_misalignment, wishbone_linkage
from underframe.model.findings.records import Caution, Chart, Curve, Finding, Heading, Listing, Value
from underframe.model.geometry.placement import Array, X, Z, square_to
from underframe.model.motion.hardpoints import Hardpoints
from underframe.model.motion.sweep import Sweep

_DECIMALS = 4
_MOUNTING = (
    "Each joint is taken to be centred at rest. The wishbones' outer bolts lie along the steering axis. A rod's bolts "
    "are square to it: the tie rod's as upright as they can be, and the pushrod's as near to x."
)


def evaluate(p: KinematicsParameters) -> Iterator[Finding]:
    wheel = p.wheel
    car = Vehicle(wheel.radius, wheel.wheelbase, wheel.cg_height, wheel.front_braking)
    study = Study(given_points(p), drives_of(p.travel), car)
    points = study.given.points
    sweep = solve(wishbone_linkage(points, study.travel, rods=False))
    yield from _idle_keys(p, points)
    yield from curves(study)
    yield from damper.findings(study)

    angles = _misalignments(points, sweep)
    yield Heading("Rod-end misalignment", _MOUNTING)
    for name, angle in angles.items():
        yield Value(f"kinematics.misalignment.{name}", f"Greatest at {name}", float(angle.max()), "deg")
    bump = sweep.positions[:: study.travel[1].steps, 0].tolist()
    lines = [Curve(name, bump, angle.reshape(len(bump), -1).max(axis=1).tolist()) for name, angle in angles.items()]
    yield Chart("Bolt to housing: the worst over the rack's travel", "bump, mm", "misalignment, °", lines)
    yield Heading("")

    columns = study.columns(figures_of(points, wheel.radius, sweep))
    names = ["bump_mm", "rack_mm", *(c.name for c in columns), *(f"{name}_misalignment_deg" for name in angles)]
    rows = np.column_stack([sweep.positions, *(c.values for c in columns), *angles.values()])
    yield Listing("", names, rows.round(_DECIMALS).tolist(), "kinematics.csv")


def _idle_keys(p: KinematicsParameters, points: Hardpoints) -> Iterator[Caution]:
    if not p.wheel.wheelbase:
        yield from idle(p, "wheel.cg_height", when="without wheel.wheelbase")
    if not (p.wheel.cg_height and p.wheel.wheelbase):
        yield from idle(p, "wheel.front_braking", when="without wheel.wheelbase and wheel.cg_height")
    if points.pushrod_outer is None:
        yield from idle(p, "hardpoints.pushrod_on", when="without hardpoints.pushrod_outer")


def _misalignments(points: Hardpoints, sweep: Sweep) -> dict[str, Array]:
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
