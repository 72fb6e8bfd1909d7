"""Each solved joint as the outcome of an analysis, for the report and, of a proof test, for the design."""

import math

from underframe.model.analyses.outcome import Outcome, Reading
from underframe.strength.connections.elements.joints import Solved
from underframe.strength.connections.elements.mesh_error import error_of
from underframe.strength.fe.joints.readings import Tested
from underframe.strength.fe.joints.task import FAR_SHORT

_OF_ONE_MESH = 1 - FAR_SHORT
_ON_ONE_MESH = "It gave way far short of the force, so no finer mesh was solved, and the mesh error is assumed"


def outcome_of(solved: Solved) -> Outcome:
    fine = solved.fine
    if fine.reason:
        return Outcome(solved.joint.title, reason=fine.reason, name=solved.joint.name)
    return Outcome(
        title=solved.joint.title,
        readings=_readings(solved),
        solver=fine.solver,
        unknowns=tuple(each.unknowns for each in solved.meshes),
        imbalance=fine.imbalance,
        curve=fine.tested.curve if fine.tested else (),
        surface=next(iter(fine.fields), None),
        files=fine.files,
        name=solved.joint.name,
    )


def _readings(solved: Solved) -> dict[str, Reading]:
    coarse = solved.coarse.tested
    fine = solved.fine.tested
    if not (coarse and fine):
        return _buckling(solved) | _of_the_gauges(solved)
    if len(solved.meshes) > 1:
        return _of_a_test(coarse, fine)
    return {
        name: Reading(each.value, _OF_ONE_MESH, where=each.where, remark=_ON_ONE_MESH)
        for name, each in fine.samples.items()
    }


def _buckling(solved: Solved) -> dict[str, Reading]:
    coarse = float(solved.coarse.buckling.min())
    fine = float(solved.fine.buckling.min())
    return {"buckling": Reading(fine, error_of(coarse, fine), capacity=True)}


def is_gauged_in_doubt(solved: Solved) -> bool:
    """Whether only the mesh error takes a gauge's reading past its limit."""
    gauges = solved.joint.gauging.gauges if solved.joint.gauging else {}
    readings = _of_the_gauges(solved).items()
    return any(abs(each.value) <= gauges[name].limit < abs(each.value) * (1 + each.error) for name, each in readings)


def _of_the_gauges(solved: Solved) -> dict[str, Reading]:
    return {
        name: Reading(
            fine.value, error_of(solved.coarse.gauges[name].value, fine.value), where=fine.where, remark=fine.remark
        )
        for name, fine in solved.fine.gauges.items()
    }


def _of_a_test(coarse: Tested, fine: Tested) -> dict[str, Reading]:
    """A force that both meshes carry has no error: it is the one that was asked for."""
    readings = {}
    for name, sample in fine.samples.items():
        error = error_of(coarse.samples[name].value, sample.value) if name in coarse.samples else math.inf
        is_exact = name == "force" and coarse.is_carried and fine.is_carried
        readings[name] = Reading(sample.value, 0.0 if is_exact else error, where=sample.where)
    return readings
