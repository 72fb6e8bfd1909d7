"""From a part, the space that it may fill and its static analysis, to the stiffest shape of a given volume.

Shapes are held on voxels, three to a cube's edge. A cube is as stiff as it is full, for the part and its rival alike.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from underframe.model.analyses import analysis as fe
from underframe.model.errors import ComputeError, ShapeError
from underframe.model.geometry.placement import Array
from underframe.strength.topology.cubes import Cubes, Loading, cube_stiffness
from underframe.strength.topology.density import optimise
from underframe.strength.topology.loads import balanced_cases, nodal_forces, patches
from underframe.strength.topology.voxels import Voxels

FINE = 3
MOST_CUBES = 500_000
SKIN = 3.0  # mm of the part's own metal that is kept behind each working face
_NEGLIGIBLE = 1e-5  # of the largest load's work
_BLUR = 0.6  # voxels
_TRIES = 4  # at tying loose pieces on


@dataclass(frozen=True, eq=False)
class Redesign:
    metal: Array  # of each voxel
    kept: Array
    compliances: tuple[float, ...]  # at each iteration
    works: tuple[Array, Array]  # of each combination's loads, in N·mm: on the part, and on the new shape


def voxels_round(low: Array, high: Array, cell: float) -> Voxels:
    counts = np.ceil((high - low) / cell - 1e-6).astype(int)
    if (count := math.prod(counts.tolist())) > MOST_CUBES:
        raise ShapeError(f"{count} cubes are more than the limit of {MOST_CUBES}. Make them larger.")
    return Voxels(low, cell / FINE, tuple((FINE * counts).tolist()))


def redesign(
    analysis: fe.Analysis, voxels: Voxels, part: Array, free: Array, kept: Array, volume: float, iterations: int
) -> Redesign:
    """`part`, `free` and `kept` mark voxels. The metal behind each loaded face is kept too."""
    assert isinstance(analysis.study, fe.Static)
    grid = Voxels(voxels.corner, voxels.pitch * FINE, tuple(n // FINE for n in voxels.shape))
    patch = patches(analysis, voxels.centres(part & ~ndimage.binary_erosion(part)), voxels.pitch)
    cases = balanced_cases(analysis, patch)
    spots = {face: patch(face) for case in cases for face, _ in case}
    loaded = np.zeros_like(part)
    loaded[voxels.holding(np.vstack(list(spots.values())))] = True
    kept = kept | (part & voxels.within(loaded, SKIN))
    free = _joined_to(free | part, loaded)
    kept &= free
    wanted = volume / voxels.pitch**3
    if not kept.sum() < wanted < free.sum():
        least, most = (100 * mask.sum() / wanted for mask in (kept, free))
        raise ShapeError(f"the kept regions take {least:.0f} % of it, and the whole space would take {most:.0f} %.")

    forces = np.array([sum(nodal_forces(grid, spots[face], wrench) for face, wrench in case) for case in cases])
    material = analysis.bodies[0].part.material
    poisson = material.elastic_modulus / (2 * material.shear_modulus) - 1
    cube = cube_stiffness(grid.pitch, material.elastic_modulus, poisson)
    held = np.zeros(forces.shape[1], bool)
    combinations = np.eye(len(cases)) if analysis.study.combinations is None else analysis.study.combinations

    def work_on(metal: Array) -> Array:
        shares = _shares(metal)
        return Cubes(Loading(grid.shape, cube, forces, held), shares > 0).solve(shares)[0]

    # The work summed over all combinations is that of a few mixtures of them.
    before = work_on(part)
    sizes, mixes = np.linalg.eigh(combinations @ before @ combinations.T)
    mixed = mixes[:, sizes > _NEGLIGIBLE * sizes[-1]].T @ combinations @ forces
    loading = Loading(grid.shape, cube, mixed, held)
    layout = optimise(loading, _shares(kept), _shares(free & ~kept), wanted / FINE**3, iterations)
    metal = _cut_out(layout.density, kept, free, round(wanted))
    works = [np.einsum("ci,ij,cj->c", combinations, work, combinations) for work in (before, work_on(metal))]
    return Redesign(metal, kept, layout.compliances, (works[0], works[1]))


def _shares(metal: Array) -> Array:
    return metal.reshape([size for n in metal.shape for size in (n // FINE, FINE)]).mean(axis=(1, 3, 5))


def _joined_to(metal: Array, anchors: Array) -> Array:
    labels = ndimage.label(metal)[0]
    return np.isin(labels, np.unique(labels[anchors & metal]))


def _cut_out(density: Array, kept: Array, free: Array, count: int) -> Array:
    """The densest `count` voxels, in one piece."""
    known = _shares(free & ~kept) > 0
    nearest = ndimage.distance_transform_edt(~known, return_distances=False, return_indices=True)
    field = ndimage.zoom(density[tuple(nearest)], FINE, order=1, mode="nearest", grid_mode=True)
    field = np.where(free, ndimage.gaussian_filter(field, _BLUR), -1.0)
    for _ in range(_TRIES):
        metal = np.zeros_like(kept)
        metal.flat[np.argsort(-np.where(kept, 2.0, field), axis=None, kind="stable")[:count]] = True
        labels, pieces = ndimage.label(metal := _joined_to(metal, kept))
        if pieces == 1:
            return metal
        main = labels == np.bincount(labels[metal]).argmax()
        # A sensor's boss carries no load, and so earns no metal. It is tied on by the shortest way.
        for label in np.unique(labels[metal & ~main]):
            kept = kept | _bridge(labels == label, main, free)
    raise ComputeError("the shape falls into pieces. Give it more mass, smaller cubes or more iterations")


def _bridge(piece: Array, main: Array, free: Array) -> Array:
    gap = 0
    grown = piece
    while not (grown & main).any() and gap < max(free.shape):
        gap = gap + 1
        grown = ndimage.binary_dilation(grown, mask=free)
    near = [ndimage.binary_dilation(end, iterations=gap + 1, mask=free) for end in (piece, main)]
    return near[0] & near[1]
