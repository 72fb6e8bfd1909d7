"""Members under forces that a test states, or that the solver finds."""

import numpy as np

import underframe as uf
from underframe.kinematics.linkage.solver import solve
from underframe.model.connections.component import Component
from underframe.model.findings.records import Check
from underframe.model.places.named_frames import frames_of
from underframe.strength.connections.levers import lever_rule
from underframe.strength.connections.mechanics import Push, States
from underframe.strength.connections.verdict import connection_findings
from underframe.strength.members.checks import member_checks

E = 210_000
G = uf.material("S355").shear_modulus


def push(by, point, force=(0, 0, 0), moment=(0, 0, 0)):
    """In one state."""
    return Push("part", by, np.array([point], float), np.array([[force]], float), np.array([[moment]], float))


def held_at(point, *loads):
    """The loads, and the hold that balances them."""
    force = sum(each.forces.sum(axis=(0, 1)) for each in loads)
    moment = sum((each.moments + np.cross(each.points - point, each.forces)).sum(axis=(0, 1)) for each in loads)
    return [*loads, push("hold", point, -force, -moment)]


def as_the_solver_gives(hold, component):
    """A hold in the middle of a plate's edge is spread along it."""
    edges = [component[name] for name in frames_of(component.part) if name.endswith("-edge")]
    for edge in (each for each in edges if hold.by == "hold" and np.allclose(each.middle, hold.points[0])):
        shares = lever_rule(edge.spread, hold.forces[0, 0], hold.moments[0, 0])[None]
        return Push("part", "hold", np.array(edge.spread), shares[..., :3], shares[..., 3:])
    return hold


def judged(part, pushes, given=False):
    """The checks by their modes."""
    component = Component("part", part, uf.Placement(), given=given)
    pushes = [as_the_solver_gives(each, component) for each in pushes]
    checks = member_checks(component, pushes, States(("the test",)), [], {"part": component})
    return {check.id.removeprefix("member.part."): check for check in checks}


def verdict(assembling):
    """The members' checks, by "NAME.MODE"."""
    findings = connection_findings(assembling.done(), solve(uf.Linkage((), ())))
    checks = [each for each in findings if isinstance(each, Check) and each.id.startswith("member.")]
    return {check.id.removeprefix("member."): check for check in checks}


def step(check, symbol):
    """A number of the check's printed working."""
    for name, value, _ in check.method.inputs:
        if name == symbol:
            return value
    line = next(line for line in check.method.formula.split("; ") if line.startswith(f"{symbol} = "))
    return float("".join(word for word in line.rpartition(" = ")[2].split() if word[-1].isdigit()))
