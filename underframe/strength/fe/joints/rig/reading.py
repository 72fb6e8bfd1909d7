"""What a proof test of a joint model gives on one mesh."""

from dataclasses import replace

import numpy as np

from underframe.model.analyses.outcome import SurfaceField
from underframe.model.geometry.placement import Array, as_point
from underframe.strength.fe.contact import equilibrium
from underframe.strength.fe.joints.meshed import Meshed
from underframe.strength.fe.joints.model import Fineness
from underframe.strength.fe.joints.reading import readings_of
from underframe.strength.fe.joints.readings import Readings, Tested
from underframe.strength.fe.joints.rig.solving import study_of
from underframe.strength.fe.joints.solution import Solution
from underframe.strength.fe.nonlinear.plastic import State, nodal_stresses
from underframe.strength.fe.nonlinear.proof_path import CARRIED, furthest
from underframe.strength.fe.readings.samples import Sample


def tested_readings(meshed: Meshed, path: list[State], solver: str) -> Readings:
    """Those of the connections are at the highest force."""
    tightened = path[0]
    top = max(path, key=lambda state: state.pull[0])
    solution = Solution(
        _settled(meshed, tightened),
        [_settled(meshed, top)],
        stresses=nodal_stresses(meshed.mesh, top)[None],
        resisted=top.forces[None],
    )
    readings = readings_of(meshed, solution, solver)
    if readings.reason:
        return readings
    return replace(
        readings,
        tested=_tested(meshed, path, top, readings),
        next_mesh=Fineness(meshed.fineness.level + 1),
        fields=tuple(_shown(readings.fields)),
    )


def _settled(meshed: Meshed, state: State) -> equilibrium.State:
    count = len(meshed.springs)
    forces = state.pulled.forces[:count]
    loads = meshed.loads[0] * state.pull[0] / study_of(meshed.model).force
    left = meshed.basis.T @ (state.forces + state.sprung - loads)
    return equilibrium.State(
        movement=state.movement,
        strains=state.pulled.strains[:count],
        forces=forces,
        plastic=state.equivalent,
        imbalance=float(np.linalg.norm(left) / np.abs(meshed.loads[0]).sum()),
        loosest=int(meshed.free[np.abs(left).argmax()]) // 3,
    )


def _tested(meshed: Meshed, path: list[State], top: State, readings: Readings) -> Tested:
    study = study_of(meshed.model)
    bodies = [body.name for body in meshed.model.bodies]

    def moved(state: State) -> Array:
        return state.movement - path[0].movement

    def movement(state: State) -> float:
        return float(meshed.loads[0] @ moved(state) / study.force)

    is_carried = top.pull[0] > CARRIED * study.force
    values = {"force": study.force if is_carried else float(top.pull[0]), "movement": movement(top)}
    for name, gauge in study.gauges.items():
        values[name] = furthest(meshed.mesh, bodies.index(gauge.body), gauge, moved(top).reshape(-1, 3))
    if is_carried:
        values["permanent_set"] = movement(path[-1])
    samples = {name: Sample(value) for name, value in values.items()}
    if worst := max(readings.strains.values(), key=lambda each: each.strains[0], default=None):
        samples["plastic_strain"] = Sample(100 * float(worst.strains[0]), where=as_point(worst.places[0]))
    return Tested(samples, curve=tuple((movement(state), max(float(state.pull[0]), 0.0)) for state in path))


def _shown(fields: tuple[SurfaceField, ...]) -> list[SurfaceField]:
    """The stress and the plastic strain. The gaps of each test would only swell the report."""
    return [each for each in fields if len(each.triangles) == len(fields[0].triangles)]
