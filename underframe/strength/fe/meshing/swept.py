"""A straight hollow section as rings of elements: a fraction of what a free mesher needs for its thin wall."""

import math

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.standards.stock import Section
from underframe.strength.fe.job import Swept
from underframe.strength.fe.meshing.mesh import Mesh, grid_mesh

_LONGEST = 3.0  # times the size. Far from a load a beam's stress changes slowly along it
_ROUND_A_CORNER = 2
_ACROSS_A_FLAT = 0.75  # times the size
_SAMPLES = 2000


def swept_mesh(tube: Swept, size: float, spots: Array, grading: float) -> Mesh:
    """`spots` is [spot, 4]: places, and the element size wanted at each."""
    wall = _wall(tube.section, _ACROSS_A_FLAT * size)
    wanted = np.column_stack([tube.frame.inverse().apply(spots[:, :3])[:, 2], spots[:, 3]])
    along = _doubled(stations(tube.span, _LONGEST * size, wanted, grading))
    shape = (len(along), *wall.shape[:2])
    nodes = np.concatenate(
        [np.broadcast_to(wall, (*shape, 2)), np.broadcast_to(along[:, None, None, None], (*shape, 1))], -1
    )
    return grid_mesh(tube.frame.apply(nodes))


def _doubled(ends: Array) -> Array:
    return np.interp(np.arange(2 * len(ends) - 1) / 2, np.arange(len(ends)), ends)


def _wall(section: Section, size: float) -> Array:
    """[round the section, through the wall, 2]: corner and mid-side nodes."""
    radius = section.corner_radius
    half = complex(section.width / 2 - radius, section.height / 2 - radius)
    centres = [half, -half.conjugate(), -half, half.conjugate()]
    places = []
    for quarter, centre in enumerate(centres):
        flat = centres[(quarter + 1) % 4] - centre
        round_it = 2 * max(_ROUND_A_CORNER, 2 * math.ceil(radius * math.pi / 2 / size))
        along_it = 4 * math.ceil(abs(flat) / size / 2)
        places += [(centre, 1j ** (quarter + step / round_it)) for step in range(round_it)]
        places += [(centre + flat * step / along_it, 1j ** (quarter + 1)) for step in range(along_it)]
    radii = radius - section.wall * np.array([0, 0.5, 1])
    points = np.array([centre + outwards * radii for centre, outwards in places])
    return np.stack([points.real, points.imag], axis=-1)


def stations(span: tuple[float, float], longest: float, spots: Array, grading: float) -> Array:
    """The elements' ends along a tube. `spots` is [spot, 2]: places along it, and the size wanted at each."""
    along = np.linspace(*span, _SAMPLES)
    wanted = (spots[:, 1] + grading * np.abs(along[:, None] - spots[:, 0])).min(axis=1, initial=longest)
    count = np.concatenate([[0], np.cumsum(np.diff(along) / wanted[1:])])
    return np.interp(np.linspace(0, count[-1], math.ceil(count[-1]) + 1), count, along)
