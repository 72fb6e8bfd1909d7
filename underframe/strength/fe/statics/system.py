"""A job on one mesh, as constraints and nodal loads that any solver can take. Unknown 3n + i is node n along axis i."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from scipy import sparse

from underframe.model.analyses import analysis as a
from underframe.model.analyses.analysis import Proof
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array, square_to, unit
from underframe.strength.fe.job import Bead, Job, Solid
from underframe.strength.fe.meshing.beads import with_beads
from underframe.strength.fe.meshing.mesh import Mesh
from underframe.strength.fe.meshing.regions import region

_ALONG_A_LINE = 200  # points
_LEAST_FACING = 1e-3  # of a face's area. A whole bore turns a quarter of its own to a bearing load


@dataclass(frozen=True, eq=False)
class System:
    job: Job
    mesh: Mesh
    materials: tuple[Solid, ...]  # of each solid and bead
    free: Array  # the unknowns that are left
    basis: sparse.csr_array  # gives all unknowns from the free ones
    means: sparse.csr_array  # rows that are held: first the guides', at what is imposed, then the connections', at 0
    guides: tuple[str, ...]
    springs: Array  # to the ground, on each unknown
    legs: tuple[tuple[Array, Array], ...]  # each bead's nodes on its two parts

    def property_of(self, name: str) -> Array:
        """Of each element's material."""
        return np.array([getattr(material, name) for material in self.materials])[self.mesh.solids]

    def loading(self, loads: Sequence[a.Load]) -> tuple[Array, Array]:
        """Forces on all unknowns, and the value of each mean."""
        forces = np.zeros_like(self.mesh.nodes)
        imposed = np.zeros(self.means.shape[0])
        for load in loads:
            if isinstance(load, a.Moved):
                imposed[self.guides.index(load.guide)] += load.distance
            elif isinstance(load, a.LineForce):
                forces += _along_lines(self, load)
            else:
                forces += _nodal(self, load)
        return forces.ravel(), imposed


@dataclass(frozen=True, eq=False)
class Solution:
    """Each array's first index is the load case, mode or step."""

    movements: Array  # [case, node, 3]
    stresses: Array = field(default_factory=lambda: np.zeros(0))  # [case, node, 6]: xx, yy, zz, xy, yz, zx
    forces: Array = field(default_factory=lambda: np.zeros(0))  # [case, node, 3] that the elements resist
    eigenvalues: Array = field(default_factory=lambda: np.zeros(0))  # buckling factors, or Hz
    plastic_strains: Array = field(default_factory=lambda: np.zeros(0))  # [step, node]
    shares: Array = field(default_factory=lambda: np.zeros(0))  # of a proof test's force, at each step


def system_on(job: Job, meshes: list[Mesh]) -> System:
    mesh, legs = with_beads(meshes, job.beads)
    tied, ties = ties_of(job.beads, mesh, legs)
    held, supports = _supports(job, mesh)
    free = np.flatnonzero(~(tied | held))

    guides = [support for support in job.supports if isinstance(support, a.Guided)]
    rows = [region(job, mesh, guide.face).spread(unit(guide.direction)) for guide in guides]
    rows += [row for connection in job.connections for row in _connection(job, mesh, connection)]
    springs = np.zeros_like(mesh.nodes)
    for support in (support for support in job.supports if isinstance(support, a.Elastic)):
        bed = region(job, mesh, support.face)
        # A quadratic face's area falls to its mid-side nodes.
        np.add.at(
            springs, bed.triangles[:, 3:], support.stiffness * bed.areas.sum(axis=1)[:, None] / bed.areas.sum() / 3
        )
    return System(
        job=job,
        mesh=mesh,
        materials=(*job.solids, *(_weld_metal(job, bead) for bead in job.beads)),
        free=free,
        basis=sparse.csr_array((ties @ supports)[:, free]),
        means=sparse.csr_array(np.reshape(rows, (len(rows), mesh.nodes.size))),
        guides=tuple(guide.name for guide in guides),
        springs=springs.ravel(),
        legs=legs,
    )


def _weld_metal(job: Job, bead: Bead) -> Solid:
    first, second = (job.solids[index] for index in bead.solids)
    strength = min(first.weld_strength, second.weld_strength)
    weld = replace(
        first, yield_strength=strength, tensile_strength=min(first.tensile_strength, second.tensile_strength)
    )
    return weld if isinstance(job.study, Proof) else first


def dependent(
    size: int, rows: list[Array], columns: list[Array], values: list[Array], bound: Array
) -> sparse.csr_array:
    """The identity, but for the `bound` unknowns, which follow others."""
    rest = np.flatnonzero(~bound)
    at = (np.concatenate([rest, *rows]).astype(np.int32), np.concatenate([rest, *columns]).astype(np.int32))
    return sparse.csr_array((np.concatenate([np.ones(len(rest)), *values]), at), shape=(size, size))


def ties_of(beads: Sequence[Bead], mesh: Mesh, legs: Sequence[tuple[Array, Array]]) -> tuple[Array, sparse.csr_array]:
    """The unknowns that are tied, and the matrix that gives all from the others."""
    on_solid = defaultdict(list)
    for bead, both in zip(beads, legs, strict=True):
        for solid, leg in zip(bead.solids, both, strict=True):
            on_solid[solid].append(leg.ravel())
    tied = np.zeros(mesh.nodes.shape, dtype=bool)
    rows = []
    columns = []
    values = []
    for solid, found in on_solid.items():
        nodes = np.concatenate(found)
        masters, weights = mesh.locate(mesh.nodes[nodes], solid)
        tied[nodes] = True
        for axis in range(3):
            rows.append(np.repeat(3 * nodes + axis, 10))
            columns.append(3 * masters.ravel() + axis)
            values.append(weights.ravel())
    return tied.ravel(), dependent(tied.size, rows, columns, values, tied.ravel())


def _supports(job: Job, mesh: Mesh) -> tuple[Array, sparse.csr_array]:
    forbidden: dict[int, list[Array]] = defaultdict(list)
    for support in (support for support in job.supports if isinstance(support, a.Fixed | a.Sliding | a.Pinned)):
        found = region(job, mesh, support.face)
        for face, nodes in zip(found.faces, found.nodes, strict=True):
            for node, normal in zip(nodes.tolist(), face.normals(mesh.nodes[nodes]), strict=True):
                if isinstance(support, a.Fixed):
                    forbidden[node] += map(unit, support.directions)
                else:
                    forbidden[node] += [normal, unit(face.axis)] if isinstance(support, a.Pinned) else [normal]
    held = np.zeros(mesh.nodes.size, dtype=bool)
    rows = []
    columns = []
    values = []
    for node, directions in forbidden.items():
        reduced, pivots = row_reduced(np.array(directions))
        held[3 * node + pivots] = True
        reduced[:, pivots] = 0
        row, column = np.nonzero(np.abs(reduced) > 1e-12)
        rows.append(3 * node + pivots[row])
        columns.append(3 * node + column)
        values.append(-reduced[row, column])
    return held, dependent(held.size, rows, columns, values, held)


def row_reduced(rows: Array, eligible: int | None = None) -> tuple[Array, Array]:
    """Independent rows, each with a 1 where the others have 0; and those columns, all among the first `eligible`."""
    rows = rows.astype(float)
    pivots = []
    scale = np.abs(rows[:, :eligible]).max(axis=1)
    kept = np.zeros(len(rows), dtype=bool)
    for index, row in enumerate(rows):
        pivot = int(np.abs(row[:eligible]).argmax())
        if abs(row[pivot]) > 1e-6 * scale[index]:
            own = row / row[pivot]
            rows -= np.outer(rows[:, pivot], own)
            rows[index] = own
            kept[index] = True
            pivots.append(pivot)
    return rows[kept], np.array(pivots, dtype=int)


def _connection(job: Job, mesh: Mesh, connection: a.Connection) -> list[Array]:
    first = region(job, mesh, connection.first)
    second = region(job, mesh, connection.second)
    axis = unit(first.faces[0].axis)
    at = (first.centre + second.centre) / 2
    none = np.zeros(3)
    axes = [across := square_to(axis), np.cross(axis, across), axis]
    efforts = [(each, none) for each in axes] + [(none, each) for each in axes[: 2 if connection.kind == "pin" else 3]]
    return [first.spread(*effort, at) - second.spread(*effort, at) for effort in efforts]


def _along_lines(system: System, load: a.LineForce) -> Array:
    starts, ends = np.array(load.lines, dtype=float).swapaxes(0, 1)
    shares = (np.arange(_ALONG_A_LINE) + 0.5) / _ALONG_A_LINE
    points = starts[:, None] + shares[:, None] * (ends - starts)[:, None]
    lengths = np.repeat(np.linalg.norm(ends - starts, axis=1), _ALONG_A_LINE)
    solid = [each.name for each in system.job.solids].index(load.body)
    nodes, weights = system.mesh.locate(points.reshape(-1, 3), solid)
    weights = weights * lengths[:, None] / lengths.sum()
    return np.outer(np.bincount(nodes.ravel(), weights.ravel(), len(system.mesh.nodes)), load.force)


def _nodal(system: System, load: a.Force | a.Torque | a.Pressure | a.Bearing) -> Array:
    on = region(system.job, system.mesh, load.face)
    match load:
        case a.Force():
            return on.spread(load.force, at=load.at)
        case a.Torque():
            return on.twist(load.torque, load.about)
        case a.Pressure():
            return on.nodal(-load.pressure * on.outward_areas)
    if not np.any(load.force):
        return np.zeros_like(system.mesh.nodes)
    pressed = -on.outward_areas * np.maximum(-on.outward_areas @ unit(load.force), 0)[..., None] / on.areas
    if pressed.sum(axis=(0, 1)) @ unit(load.force) < _LEAST_FACING * on.areas.sum():
        raise ComputeError(f'the bearing load does not press on "{on.name}", but along it or away. Make it a Force')
    pressed *= np.linalg.norm(load.force) / (pressed.sum(axis=(0, 1)) @ unit(load.force))
    # The mesh is not quite symmetric: put right what that leaves in the resultant.
    moment = np.cross(on.places - on.centre, pressed).sum(axis=(0, 1))
    return on.nodal(pressed) + on.spread(load.force - pressed.sum(axis=(0, 1)), -moment)
