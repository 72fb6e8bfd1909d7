"""The manual's examples of ball joints and seats, and an assembly's checks by their short ids."""

from tests.manual import blocks
from underframe.kinematics.linkage.solver import solve
from underframe.model.findings.records import Check
from underframe.model.motion.linkage import Linkage
from underframe.model.parts.weldment import Weldment
from underframe.solids.solid import solid_of
from underframe.strength.connections.verdict import connection_findings


def example(number):
    exec(blocks("joints-and-seats.md", "python")[number], names := {})
    return names["design"]


def checks_of(assembly):
    findings = connection_findings(assembly, solve(assembly.linkage or Linkage((), ())))
    return {each.id.removeprefix("connection."): each for each in findings if isinstance(each, Check)}


def unmet(result):
    """The ids of the checks that fail or were not run."""
    return {id for id, check in result.checks.items() if check.status != "pass"}


def solids_of(assembly):
    return [solid_of(part) for part in assembly.quantities() if not isinstance(part, Weldment)]
