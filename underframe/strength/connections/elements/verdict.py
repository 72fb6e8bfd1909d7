"""All that is judged of an assembly's solved joints, each finding with its mesh error."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from underframe.model.connections.connection import Connection
from underframe.model.findings.records import Check, Finding, Value
from underframe.strength.connections.elements.joints import Solved
from underframe.strength.connections.elements.kinds import connection_checks
from underframe.strength.connections.elements.mesh_error import Solve, with_errors
from underframe.strength.connections.elements.plates import buckling_check, member_findings, strain_check
from underframe.strength.connections.elements.reads import Read, bolt_reading, states_in, touch_reading, weld_reading
from underframe.strength.connections.forces.whole import Whole
from underframe.strength.connections.judging import BY_ELEMENTS
from underframe.strength.connections.mechanics import States

Judging = Callable[[Sequence[Read], States], Iterable[Finding]]


@dataclass(frozen=True, eq=False)
class Judged:
    findings: list[Finding]
    doubts: Sequence[Solved] = ()  # the joints behind them, if one fails by its mesh error alone


def of_connection(whole: Whole, connection: Connection, solved: Sequence[Solved]) -> Judged:
    own = [each for each in solved if connection in each.joint.connections]
    if failed := next((each for each in own if each.reason), None):
        id = BY_ELEMENTS + connection.check_id("forces")
        check = Check.not_run(id, f"Forces by elements: {connection.name}", failed.reason).covering(*connection.covers)
        return Judged([replace(check, analysis=failed.joint.name if failed.joint.test else "")])
    return _judged(whole, own, partial(_connection_findings, whole, connection))


def _connection_findings(
    whole: Whole, connection: Connection, reads: Sequence[Read], states: States
) -> Iterator[Finding]:
    name = connection.name
    prefix = BY_ELEMENTS + connection.check_id("")
    if name in reads[0].readings.bolts:
        force = float(bolt_reading(name, reads).forces.max())
        yield Value(f"{prefix}bolt_force", f"Greatest force in a bolt, from the least preload: {name}", force, "N")
    if name in reads[0].readings.welds and (stresses := weld_reading(name, reads).toes.across).size:
        yield Value(f"{prefix}hot_spot", f"Greatest hot-spot stress: {name}", float(abs(stresses).max()), "MPa")
    if all(name in read.readings.touches for read in reads):
        touch = touch_reading(name, reads)
        yield Value(
            f"{prefix}contact_pressure", f"Greatest contact pressure: {name}", float(touch.pressures.max()), "MPa"
        )
        yield Value(f"{prefix}gap", f"Widest gap: {name}", float(touch.gaps.max()), "mm")
    yield from connection_checks(whole, connection, reads, states)


def of_member(whole: Whole, name: str, solved: Sequence[Solved]) -> Judged:
    """A part that gave way fails, though the forces were not found."""
    own = [each for each in solved if name in each.joint.components]
    for each in (each for each in own if each.reason and not each.joint.test):
        found = strain_check(name, [Read.own(each.joint, each.fine)], states_in(whole, [each.joint]))
        if failed := [check for check in found if check.status == "fail"]:
            return Judged([*failed])
    if any(each.reason for each in own):
        return Judged([])  # its connections say why
    return _judged(whole, own, partial(member_findings, name))


def of_buckling(whole: Whole, solved: Sequence[Solved]) -> Judged:
    """A proof test follows its own."""
    solved = [each for each in solved if not each.joint.test]
    if any(each.reason for each in solved):
        return Judged([])
    return _judged(whole, solved, lambda reads, states: [buckling_check(reads, states)])


def _judged(whole: Whole, solved: Sequence[Solved], judging: Judging) -> Judged:
    if not solved:
        return Judged([])
    states = states_in(whole, [each.joint for each in solved])
    coarse = judging([Read.own(each.joint, each.coarse) for each in solved], states)
    fine = judging([Read.own(each.joint, each.fine) for each in solved], states)
    unknowns = max(each.fine.unknowns for each in solved)
    solve = Solve(solved[0].fine.solver, unknowns, max(each.fine.imbalance for each in solved))
    found = list(with_errors(coarse, fine, solve))
    return Judged([finding for finding, _ in found], solved if any(is_doubtful for _, is_doubtful in found) else ())


def in_doubt(whole: Whole, solved: Sequence[Solved]) -> list[Solved]:
    """Those for which a finer mesh might turn a failure into a pass."""
    judged = [
        *(of_connection(whole, connection, solved) for connection in whole.assembly.connections),
        *(of_member(whole, name, solved) for name in whole.assembly.components),
        of_buckling(whole, solved),
    ]
    return list(dict.fromkeys(joint for each in judged for joint in each.doubts))
