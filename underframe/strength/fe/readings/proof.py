"""Reads a proof test, from either back end."""

from dataclasses import replace

import numpy as np

from underframe.model.analyses.analysis import Proof
from underframe.model.geometry.placement import as_point
from underframe.strength.fe.calculix import program as calculix
from underframe.strength.fe.nonlinear.proof_path import CARRIED, followed, furthest
from underframe.strength.fe.readings.answers import Answer, balance, plastic_field, require_balance
from underframe.strength.fe.readings.probes import wedge_forces
from underframe.strength.fe.readings.samples import Sample
from underframe.strength.fe.statics.system import Solution, System


def solved(system: System, study: Proof) -> Solution:
    if system.job.solver == "calculix":
        return replace(calculix.solve(system), shares=np.array([*study.shares, 0.0]))
    return followed(system, study)


def answer(system: System, study: Proof) -> Answer:
    solution = solved(system, study)
    loads = system.loading(study.loads)[0]
    top = int(solution.shares.argmax())
    pulls, imbalance = balance(system, solution, top, solution.shares[top] * loads)
    require_balance(imbalance)
    movements = solution.movements.reshape(len(solution.shares), -1) @ loads / study.force
    strain, in_parts, scale = plastic_field(system, solution, top)
    worst = in_parts[strain[in_parts].argmax()]
    values = {"force": solution.shares[top] * study.force, "movement": movements[top]}
    values |= dict(zip(system.guides, pulls, strict=False))
    solids = [each.name for each in system.job.solids]
    for name, gauge in study.gauges.items():
        values[name] = furthest(system.mesh, solids.index(gauge.body), gauge, solution.movements[top])
    if carried := solution.shares[top] > CARRIED:
        values["permanent_set"] = movements[-1]
    samples = {name: Sample(float(value)) for name, value in values.items()}
    samples["plastic_strain"] = Sample(float(strain[worst]), where=as_point(system.mesh.nodes[worst]))
    if system.job.beads:
        samples["throat"] = _worst_run(system, solution, top)
    return Answer(
        samples=samples,
        movement=solution.movements[top],
        field=("plastic strain under the highest force", "%", strain),
        top=scale,
        imbalance=imbalance,
        curve=((0.0, 0.0), *zip(movements.tolist(), (solution.shares * study.force).tolist(), strict=True)),
        settles=("force", "movement", "plastic_strain") if carried else ("force",),
    )


def _worst_run(system: System, solution: Solution, step: int) -> Sample:
    """Welds may shed load along their length as they yield (EN 1993-1-8, 4.9), so a run is judged by its mean."""
    runs = []
    for bead, (_, leg) in zip(system.job.beads, system.legs, strict=True):
        forces, length = wedge_forces(bead, solution.forces[step : step + 1, leg])
        stress = float(np.linalg.norm(forces, axis=-1).mean() / (length * bead.throat))
        runs.append(Sample(stress, where=as_point(bead.sections[len(bead.sections) // 2, 0])))
    return max(runs, key=lambda run: run.value)
