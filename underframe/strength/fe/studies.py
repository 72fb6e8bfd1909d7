"""One study on one mesh: solves it with the chosen back end, and reads the answer."""

import numpy as np

from underframe.model.analyses.analysis import Buckling, Collapse, PeakStress, Proof, Static, Vibration
from underframe.model.errors import ComputeError
from underframe.strength.fe.calculix import program as calculix
from underframe.strength.fe.nonlinear.collapse import collapse
from underframe.strength.fe.readings import proof
from underframe.strength.fe.readings.answers import Answer, balance, plastic_field, require_balance
from underframe.strength.fe.readings.probes import sample
from underframe.strength.fe.readings.samples import Sample, extremes
from underframe.strength.fe.statics.loading import require_loaded
from underframe.strength.fe.statics.restraint import require_held
from underframe.strength.fe.statics.stresses import VON_MISES
from underframe.strength.fe.statics.system import Solution, System

_ELASTIC = "It is the elastic factor of the perfect shape. A stocky or crooked part yields sooner."


def solved(system: System) -> Solution:
    if system.job.solver == "calculix":
        return calculix.solve(system)
    if isinstance(study := system.job.study, Collapse):
        return collapse(system, study)
    from underframe.strength.fe.statics import linear  # ngsolve has no wheel for every platform

    if isinstance(study, Static):
        return linear.static(system, study.cases)
    if isinstance(study, Buckling):
        return linear.buckling(system, study.loads)
    assert isinstance(study, Vibration)
    return linear.vibration(system, study.modes)


def answer(system: System) -> Answer:
    study = system.job.study
    require_held(system, system.springs)
    if isinstance(study, Proof):
        return proof.answer(system, study)
    if isinstance(study, Static):
        require_loaded(system, study.cases, study.factors)
    if isinstance(study, Buckling):
        require_loaded(system, [study.loads], np.eye(1))
    solution = solved(system)
    if isinstance(study, Static):
        return _static(system, study, solution)
    if isinstance(study, Collapse):
        return _collapse(system, study, solution)
    names = [f"mode_{n + 1}" for n in range(study.modes)] if isinstance(study, Vibration) else ["factor"]
    size = np.linalg.norm(solution.movements[0], axis=1)
    remark = _ELASTIC if isinstance(study, Buckling) else ""
    samples = {name: Sample(float(v), remark=remark) for name, v in zip(names, solution.eigenvalues, strict=False)}
    return Answer(samples, solution.movements[0] / size.max(), ("first mode", "", size / size.max()), 1.0)


def _static(system: System, study: Static, solution: Solution) -> Answer:
    balances = [balance(system, solution, n, system.loading(case)[0]) for n, case in enumerate(study.cases)]
    imbalance = float(np.max([share for _, share in balances]))  # unlike max, it keeps a NaN
    require_balance(imbalance)
    combinations = study.factors
    samples = {name: sample(probe, system, study, solution, combinations) for name, probe in study.probes.items()}
    stress, worst = extremes(solution.stresses @ VON_MISES, combinations)
    peaks = [samples[name].value for name, probe in study.probes.items() if isinstance(probe, PeakStress)]
    movement = np.tensordot(combinations[worst[stress.argmax()]], solution.movements, 1)
    title = "von Mises stress, worst of all load cases" if len(combinations) > 1 else "von Mises stress"
    top = max(peaks, default=float(stress.max()))
    return Answer(samples, movement, (title, "MPa", stress), top, imbalance, stresses=solution.stresses)


def _collapse(system: System, study: Collapse, solution: Solution) -> Answer:
    guide = system.guides.index(study.push.guide)
    none = np.zeros(system.mesh.nodes.size)
    balances = [balance(system, solution, step, none) for step in range(len(solution.movements))]
    imbalance = max(share for _, share in balances[: study.steps])
    end = study.steps
    require_balance(imbalance)
    sign = np.sign(study.push.distance)
    x = sign * np.array([0, *((system.means @ movement.ravel())[guide] for movement in solution.movements)])
    force = sign * np.array([0, *(pulls[guide] for pulls, _ in balances)])
    strain, in_parts, scale = plastic_field(system, solution, end - 1)
    samples = {"force": force[end], "plastic_strain": strain[in_parts].max() / 100}
    if study.let_go:
        x[-1] -= force[-1] * (x[end] - x[-1]) / (force[end] - force[-1])  # to where no force is left at all
        force[-1] = 0
        samples["permanent_set"] = x[-1]
    first = force[1] / x[1]
    last = (force[end] - force[end - 1]) / (x[end] - x[end - 1])
    if force.argmax() < end:
        samples["limit_load"] = force.max()  # it buckled
    elif last < first / 2:
        samples["limit_load"] = first * (force[end] - last * x[end]) / (first - last)
    elif "limit_load" in study.settles:
        raise ComputeError(f"a push of {abs(study.push.distance):.3g} mm does not reach the limit load")
    return Answer(
        samples={name: Sample(float(value)) for name, value in samples.items()},
        movement=solution.movements[end - 1],
        field=("plastic strain at the end of the push", "%", strain),
        top=scale,
        imbalance=imbalance,
        curve=tuple(zip(x.tolist(), force.tolist(), strict=True)),
        settles=study.settles,
    )
