"""Reads a static solution. Every probe is linear in the loads, so combinations cost next to nothing."""

from dataclasses import replace

import numpy as np

from underframe.model.analyses import analysis as a
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array, as_point, unit
from underframe.strength.fe.job import Bead
from underframe.strength.fe.meshing.regions import region
from underframe.strength.fe.readings.membrane import membrane_stresses
from underframe.strength.fe.readings.peaks import peak_stress
from underframe.strength.fe.readings.samples import Sample, highest
from underframe.strength.fe.statics.stresses import COLUMNS, ROWS, VON_MISES
from underframe.strength.fe.statics.system import Solution, System

_HELD = 1e-9  # of a movement's weights: what rounding leaves on a face that cannot move
_RIVAL_WELDS = 0.65
_ALONG_A_TOE = 0.8  # thicknesses each way, over which the weight falls to nothing
_HOT_SPOT = np.array([1.67, -0.67])
_AT_A_TOE = (0.12, 0.25)  # element sizes, in thicknesses. Larger ones smear the toe's own peak onto the first gauge
_SHORTEST_WELD = (6.0, 30.0)  # throats and mm: the least length that EN 1993-1-8 counts as carrying


def sample(probe: a.Probe, system: System, study: a.Static, solution: Solution, combinations: Array) -> Sample:
    job = system.job
    mesh = system.mesh
    match probe:
        case a.Movement():
            on = region(job, mesh, probe.face)
            direction = as_point(unit(probe.direction))
            weights = on.twist(direction, probe.about) if probe.turn else on.spread(direction)
            if np.linalg.norm(system.basis.T @ weights.ravel()) < _HELD * np.linalg.norm(weights):
                raise ComputeError(f'the movement of "{on.name}" is read in a direction in which a support holds it')
            return _signed((solution.movements * weights).sum(axis=(1, 2)), combinations)
        case a.Reaction():
            nodes = np.unique(np.concatenate(region(job, mesh, probe.face).nodes))
            loads = np.array([system.loading(case)[0].reshape(-1, 3) for case in study.cases])
            return _signed((solution.forces - loads)[:, nodes].sum(axis=1) @ unit(probe.direction), combinations)
        case a.StressAt():
            points = np.array([probe.point], dtype=float)
            stress = _stress_at(system, solution, points)
            if probe.direction is None:
                return highest(stress @ VON_MISES, points, combinations)
            signed = _signed(_normal(stress, unit(probe.direction)[None])[:, 0], combinations)
            return replace(signed, where=probe.point, spots=points)
        case a.PeakStress():
            return peak_stress(probe, study.probes, system, solution, combinations)
        case a.HotSpot() | a.ToeMembrane():
            return _hot_spot(system, solution, combinations, membrane=isinstance(probe, a.ToeMembrane))
    return _throat(system, solution, combinations)


def _signed(values: Array, combinations: Array) -> Sample:
    combined = combinations @ values
    worst = int(np.abs(combined).argmax())
    return Sample(float(combined[worst]), worst, span=(float(combined.min()), float(combined.max())))


def _of_all_welds(each: list[tuple[Sample, tuple[float, float]]]) -> Sample:
    """From every weld's own highest, with the element sizes that it needs. A coarse mesh may rank them wrongly."""
    top = max((sample for sample, _ in each), key=lambda sample: sample.value)
    rivals = [(sample.spots, sizes) for sample, sizes in each if sample.value >= _RIVAL_WELDS * top.value]
    in_turn = np.argsort(np.concatenate([np.arange(len(spots)) for spots, _ in rivals]), kind="stable")
    sizes = np.vstack([np.tile(sizes, (len(spots), 1)) for spots, sizes in rivals])
    return replace(top, spots=np.vstack([spots for spots, _ in rivals])[in_turn], sizes=sizes[in_turn])


def _stress_at(system: System, solution: Solution, points: Array, solid: int | None = None) -> Array:
    nodes, weights = system.mesh.locate(points, solid)
    return np.einsum("cpnk,pn->cpk", solution.stresses[:, nodes], weights)


def _normal(stress: Array, directions: Array) -> Array:
    return (stress * directions[:, ROWS] * directions[:, COLUMNS] * (1, 1, 1, 2, 2, 2)).sum(axis=-1)


def _hot_spot(system: System, solution: Solution, combinations: Array, membrane: bool) -> Sample:
    if not system.job.gauges:
        raise ComputeError("there is no weld toe with room beside it to read a hot-spot stress")
    each = []
    for gauges in system.job.gauges:
        near, far = gauges.points.swapaxes(0, 1)
        t = gauges.thickness
        away = (far - near) / np.linalg.norm(far - near, axis=1, keepdims=True)
        if membrane:
            read = membrane_stresses(system, solution, gauges) @ VON_MISES
        else:
            across = [_normal(_stress_at(system, solution, points, gauges.solid), away) for points in (near, far)]
            read = np.array(across)[..., None]
        # The bead is tied on at points, whose ripple along the toe is not the structure's.
        weights = np.maximum(1 - np.linalg.norm(near[:, None] - near, axis=-1) / (_ALONG_A_TOE * t), 0)
        stress = (weights / weights.sum(axis=0)).T @ np.tensordot(_HOT_SPOT, read, 1)
        each.append((highest(stress, near, combinations), (_AT_A_TOE[0] * t, _AT_A_TOE[1] * t)))
    return _of_all_welds(each)


def wedge_forces(bead: Bead, on_leg: Array) -> tuple[Array, float]:
    """From the forces [case, section, node, 3] on a bead's leg: those [case, wedge, 3], and a wedge's length."""
    passed = on_leg.sum(axis=2)
    # Each wedge takes its middle section, and half of each end that it shares.
    passed[:, 2:-1:2] /= 2
    wedges = passed[:, :-1:2] + passed[:, 1::2] + passed[:, 2::2]
    return wedges, np.linalg.norm(np.diff(bead.sections[:, 0], axis=0), axis=1).sum() / wedges.shape[1]


def _throat(system: System, solution: Solution, combinations: Array) -> Sample:
    if not system.job.beads:
        raise ComputeError("there is no fillet weld")
    each = []
    for bead, (_, leg) in zip(system.job.beads, system.legs, strict=True):
        wedges, length = wedge_forces(bead, solution.forces[:, leg])
        count = int(
            np.clip(round(max(_SHORTEST_WELD[0] * bead.throat, _SHORTEST_WELD[1]) / length), 1, wedges.shape[1])
        )
        means = np.lib.stride_tricks.sliding_window_view(wedges, count, axis=1).mean(axis=-1)
        places = bead.sections[count : len(bead.sections) - count + 1 : 2, 0]
        each.append((highest(means / (length * bead.throat), places, combinations), (length / 2, length)))
    return _of_all_welds(each)
