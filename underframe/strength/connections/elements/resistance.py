"""The load at which something first gives way, from the checks along the path that the solver took."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.findings.records import Check, Finding, Method, Value, figure
from underframe.strength.connections.elements.joints import Joint, Solved
from underframe.strength.connections.elements.kinds import connection_checks
from underframe.strength.connections.elements.mesh_error import error_of
from underframe.strength.connections.elements.plates import LEAST_BUCKLING_FACTOR, strain_check
from underframe.strength.connections.elements.reads import Read
from underframe.strength.connections.forces.whole import Whole
from underframe.strength.connections.mechanics import States
from underframe.strength.fe.joints.model import HIGHEST_BUCKLING_FACTOR
from underframe.strength.fe.joints.readings import Readings

_IN_SERVICE = ("slip", "twist", "opening", "working_stress", "pressure")  # of bolts: past these, nothing breaks yet
_PRIES = 0.05  # share of the bolts' force with which the parts still press on each other
_MODES = {1: "the plates yield", 2: "the bolts break, with prying", 3: "the bolts break, without prying"}


@dataclass(frozen=True)
class Limit:
    factor: float  # on the load case
    title: str  # of the check that is reached
    mode: int | None  # of a T-stub (EN 1993-1-8, table 6.2), where a plate or a bolt's tension is reached


def resistance_findings(whole: Whole, solved: Sequence[Solved]) -> Iterator[Finding]:
    """Where a joint was not solved, its connections say so."""
    rows = [row for row, state in enumerate(whole.each_state) if state.is_raised]
    own = [each for each in solved if set(rows) & set(each.joint.rows)]
    if not own or any(each.reason or not len(each.fine.factors) or not len(each.coarse.factors) for each in own):
        return
    (row,) = rows
    coarse = min((_limit(whole, each.joint, each.coarse, row) for each in own), key=lambda each: each.factor)
    fine = min((_limit(whole, each.joint, each.fine, row) for each in own), key=lambda each: each.factor)
    error = error_of(coarse.factor, fine.factor)
    case = whole.states.cases[row]
    force = float(np.linalg.norm(sum(push.forces[row].sum(axis=0) for push in whole.applied)))
    mode = f"Mode {fine.mode}: {_MODES[fine.mode]}. " if fine.mode else ""
    remark = f"{mode}The first to be reached is: {fine.title}. Slip, opening and fatigue do not count"
    method = Method(f"{figure(fine.factor)} times the load case {case}", remark=remark)
    if force > 0:
        yield Value(
            "fe.resistance", f"Resistance to {case}, by elements", fine.factor * force, "N", error, method=method
        )
    yield Value("fe.resistance_factor", f"Resistance, as a multiple of {case}", fine.factor, "", error, method=method)
    if fine.mode:
        yield Value("fe.resistance_mode", f"How it gives way: {_MODES[fine.mode]}", fine.mode)


def _limit(whole: Whole, joint: Joint, readings: Readings, row: int) -> Limit:
    earlier: dict[str, float] = {}
    before = 0.0
    for number, factor in enumerate(readings.factors.tolist(), start=len(joint.rows)):
        checks = list(_ultimate_checks(whole, Read(joint, readings, [number])))
        buckling = readings.buckling[joint.rows.index(row)]
        if buckling < HIGHEST_BUCKLING_FACTOR:
            checks.append(
                Check.at_least(
                    "buckling",
                    "Buckling",
                    value=buckling / factor,
                    limit=LEAST_BUCKLING_FACTOR,
                    unit="",
                    method=Method(""),
                )
            )
        used = {check.id: check.utilisation or 0.0 for check in checks}
        reached = {id: _share(earlier.get(id, 0.0), now) for id, now in used.items() if now > 1}
        if reached:
            first = min((check for check in checks if check.id in reached), key=lambda check: reached[check.id])
            return Limit(before + reached[first.id] * (factor - before), first.title, _mode(first, readings, number))
        earlier = used
        before = factor
    return Limit(before, "the highest load for which a balance was found", None)


def _share(before: float, after: float) -> float:
    """Of the step, at which the utilisation is 1."""
    return (1 - before) / (after - before)


def _ultimate_checks(whole: Whole, read: Read) -> Iterator[Check]:
    states = States(("",))
    for connection in read.joint.connections:
        for check in connection_checks(whole, connection, [read], states):
            if isinstance(check, Check) and not (connection.kind == "bolts" and _mode_of(check) in _IN_SERVICE):
                yield check
    for name in read.joint.components:
        yield from strain_check(name, [read], states)


def _mode_of(check: Check) -> str:
    return check.id.rpartition(".")[2]


def _mode(reached: Check, readings: Readings, state: int) -> int | None:
    """By the mechanism, since bolts and plates may reach their limits together. In mode 1 the plates yield most."""
    if _mode_of(reached) not in ("plastic_strain", "tension") or not readings.bolts:
        return None
    in_parts, in_bolts = readings.plastic_work[state]
    if _mode_of(reached) == "plastic_strain" or in_parts > in_bolts:
        return 1
    bolts = max(readings.bolts.values(), key=lambda each: each.forces[state].max())
    return 2 if bolts.pressed[state].min() > _PRIES * bolts.forces[state].sum() else 3
