"""Solves on finer and finer meshes, refined where each reading is taken, until the readings settle."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from underframe.model.analyses.analysis import Buckling, Static
from underframe.model.analyses.outcome import Outcome, Reading, SurfaceField, SurfaceStresses
from underframe.model.geometry.placement import Array
from underframe.strength.fe.calculix.deck import deck
from underframe.strength.fe.job import Job
from underframe.strength.fe.meshing.coil_mesh import coil_mesh
from underframe.strength.fe.meshing.mesh import Mesh
from underframe.strength.fe.meshing.meshers import by_gmsh, by_netgen
from underframe.strength.fe.meshing.swept import swept_mesh
from underframe.strength.fe.meshing.tetrahedra import QUARTERS
from underframe.strength.fe.readings.answers import Answer
from underframe.strength.fe.readings.peaks import judged_nodes
from underframe.strength.fe.readings.samples import Sample
from underframe.strength.fe.readings.vtu import vtu
from underframe.strength.fe.statics.factors import require_memory
from underframe.strength.fe.statics.system import System, system_on
from underframe.strength.fe.studies import answer

MOST_MESHES = 5
_A_LITTLE_FINER = 0.8
_FINER_ALL_OVER = 0.7
_FINER_AT_A_SPOT = 0.5
_TRULY_FINER = 1.1
_ENDLESS_GROWTH = 1.15  # over the last two refinements
_MOST_SPOTS = 60  # for each reading and mesh
_BYTES_AN_ELEMENT = 20_000  # at the least, to solve
_ELEMENTS_A_CUBE = 5  # whose edge is the element size


def analyse(job: Job, progress: Callable[[str], None] = lambda text: None) -> Outcome:
    size = job.size
    spots = np.zeros((0, 4))
    history: list[dict[str, Sample]] = []
    unknowns: list[int] = []
    while True:
        system = meshed(job, size, spots)
        if unknowns and len(system.free) < _TRULY_FINER * unknowns[-1]:
            # Much the same mesh would give much the same answer, and prove nothing.
            size *= _FINER_ALL_OVER
            system = meshed(job, size, spots)
        progress(f"{job.title}: mesh {len(history) + 1}, {len(system.free):,} unknowns")
        found = answer(system)
        history.append(found.samples)
        unknowns.append(len(system.free))
        wanted = found.samples if found.settles is None else found.settles
        unsettled = [found.samples[name] for name in wanted if not _settled(history, name, job)]
        if not unsettled or len(history) == MOST_MESHES:
            break
        # A stress depends on the whole structure's stiffness, so the mesh always gets a little finer everywhere.
        size *= _FINER_ALL_OVER if any(not each.spots.size for each in unsettled) else _A_LITTLE_FINER
        # Settled readings are refined too, so that each one's last change is a real test of it.
        finer = [_spots(system.mesh, each, spots, _grading(job)) for each in found.samples.values() if each.spots.size]
        spots = np.vstack([spots, *finer])
    readings = {name: _reading(history, name, job) for name in history[-1]}
    files = {
        ".inp": deck(system).encode("ascii"),
        ".vtu": vtu(system.mesh, found.movement, found.field[0], found.field[2]),
    }
    solving = (job.solver, tuple(unknowns), found.imbalance)
    shown, stresses = _surface(system, found)
    return Outcome(job.title, readings, "", False, *solving, found.curve, shown, files, stresses)


def meshed(job: Job, size: float, spots: Array) -> System:
    elements = _ELEMENTS_A_CUBE * sum(solid.volume for solid in job.solids) / size**3
    require_memory(_BYTES_AN_ELEMENT * elements, f"a mesh of {size:.3g} mm")
    mesher = by_gmsh if job.solver == "calculix" else by_netgen
    spots = np.vstack([spots, *((*place, wanted * size / job.size) for place, wanted in job.finer)])
    meshes = []
    for solid in job.solids:
        outside = np.linalg.norm(spots[:, :3] - spots[:, :3].clip(*solid.box), axis=1)
        own = (size, spots[outside < spots[:, 3]], _grading(job))
        if solid.coil:
            meshes.append(coil_mesh(solid.coil, size))
        else:
            meshes.append(swept_mesh(solid.swept, *own) if solid.swept else mesher(solid.brep, *own, job.curves))
    return system_on(job, meshes)


def _grading(job: Job) -> float:
    """A steep change of size costs about a per cent in the stress beside it."""
    return 0.6 if job.tolerance > 0.02 else 0.35


def _reading(history: list[dict[str, Sample]], name: str, job: Job) -> Reading:
    last = governing = history[-1][name]
    error = _error(history, name)
    if last.least and last.least.value > last.value:
        # That has no mesh error, but the rest might still overtake it.
        governing = last.least
        error = max(last.value * (1 + error) / governing.value - 1, 0.0)
    return Reading(
        governing.value,
        error,
        combination=governing.combination,
        where=governing.where,
        singular=_singular(history, name, job),
        remark=last.remark,
        unread=last.unread,
        span=last.span,
        capacity=isinstance(job.study, Buckling),
    )


def _error(history: list[dict[str, Sample]], name: str) -> float:
    """The last change, as a share. Two meshes can agree by chance, so it is at least a quarter of the one before."""
    # By size, since under a load both ways either sign may be the greater on any mesh.
    values = [abs(samples[name].value) for samples in history[-3:] if name in samples]
    changes = [abs(b - a) / max(a, b) if a != b else 0.0 for a, b in pairwise(values)]
    return max(changes[-1], changes[0] / 4) if changes else np.inf


def _settled(history: list[dict[str, Sample]], name: str, job: Job) -> bool:
    error = _error(history, name)
    return error <= job.tolerance or error * abs(history[-1][name].value) < job.resolution


def _singular(history: list[dict[str, Sample]], name: str, job: Job) -> bool:
    """At a true notch the gains die away. At a sharp corner each halving multiplies the stress again."""
    if len(history) < MOST_MESHES or _settled(history, name, job) or not history[-1][name].spots.size:
        return False
    if history[-1][name].sizes is not None:  # weld stresses are defined so that they have a limit
        return False
    values = np.abs([samples[name].value for samples in history[-3:]])
    return bool(values[2] > values[1] > values[0] and values[2] > _ENDLESS_GROWTH * values[0])


def _spots(mesh: Mesh, sample: Sample, earlier: Array, grading: float) -> Array:
    """The sample's places, highest first, thinned to about one an element."""
    sizes = mesh.size_at(sample.spots)
    if len(earlier):  # a mesher makes elements larger than it is asked to
        distances, nearest = KDTree(earlier[:, :3]).query(sample.spots)
        sizes = np.minimum(sizes, earlier[nearest, 3] + grading * distances)
    sizes = np.clip(_FINER_AT_A_SPOT * sizes, *((0, None) if sample.sizes is None else sample.sizes.T))
    tree = KDTree(sample.spots)
    covered = np.zeros(len(sizes), dtype=bool)
    chosen: list[int] = []
    for index in range(len(sizes)):
        if not covered[index] and len(chosen) < _MOST_SPOTS:
            chosen.append(index)
            covered[tree.query_ball_point(sample.spots[index], 1.5 * sizes[index])] = True
    return np.column_stack([sample.spots[chosen], sizes[chosen]])


def _surface(system: System, found: Answer) -> tuple[SurfaceField, SurfaceStresses | None]:
    mesh = system.mesh
    study = system.job.study
    title, unit, values = found.field
    nodes, triangles = np.unique(mesh.surface[:, QUARTERS], return_inverse=True)
    shown = SurfaceField(
        title=title,
        unit=unit,
        vertices=mesh.nodes[nodes],
        triangles=triangles.reshape(-1, 3),
        values=values[nodes],
        top=found.top,
    )
    if not isinstance(study, Static) or study.keep is None or found.stresses is None:
        return shown, None
    counts = np.isin(nodes, judged_nodes(study.keep, system))
    return shown, SurfaceStresses(shown.vertices, shown.triangles, found.stresses[:, nodes], counts)
