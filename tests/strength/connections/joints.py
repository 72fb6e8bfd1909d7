"""Small joints from real parts, and their findings."""

from types import SimpleNamespace

import numpy as np

import underframe as uf
from underframe.kinematics.linkage.solver import solve
from underframe.model.findings.records import Caution, Check, Note, Value
from underframe.model.motion.linkage import Linkage
from underframe.strength.connections.kinds import mechanics_of
from underframe.strength.connections.mechanics import Carried
from underframe.strength.connections.verdict import connection_findings


def plate(name, width, height, thickness, *, x=0.0, y=0.0, material="S355", **more):
    outline = uf.rectangle(width, height, x, y)
    return uf.Plate(name=name, material=uf.material(material), thickness=thickness, outline=outline, **more)


def above(z):
    return uf.Placement.at((0, 0, z))


def modes(findings, name="j", prefix=""):
    """Of the connection of that name, by mode."""
    start = f"{prefix}connection.{name}."
    own = [each for each in findings if getattr(each, "id", "").startswith(start)]
    checks = {each.id.removeprefix(start): each for each in own if isinstance(each, Check)}
    return SimpleNamespace(
        checks=checks,
        values={each.id.removeprefix(start): each.value for each in own if isinstance(each, Value)},
        failing={mode for mode, check in checks.items() if check.status == "fail"},
        not_run={mode for mode, check in checks.items() if check.status == "not_run"},
        notes=" ".join(each.text for each in findings if isinstance(each, Note | Caution)),
    )


def judged(assembling, name="j"):
    return modes(list(connection_findings(assembling.done(), solve(Linkage((), ())))), name)


def inputs(check):
    return {symbol: value for symbol, value, _ in check.method.inputs}


def mechanics(assembling, name="j"):
    assembly = assembling.done()
    return mechanics_of(next(each for each in assembly.connections if each.name == name), assembly.components)


def carrying(joint, wrenches):
    """Every interface puts these [state, 6] on its first part."""
    wrenches = np.atleast_2d(np.asarray(wrenches, dtype=float))
    return [Carried(each, wrenches, -wrenches) for each in joint.interfaces()]


def resultant(push, point):
    moment = np.cross(push.points - point, push.forces) + push.moments
    return np.hstack([push.forces.sum(axis=1), moment.sum(axis=1)])
