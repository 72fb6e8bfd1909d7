"""Thin walls as prisms: they fill the tube's solid, and meet each other without a crack."""

import math

import numpy as np
import pytest

import underframe as uf
from underframe.model.parts.milled import Drilling
from underframe.model.parts.tube import Mitre
from underframe.strength.fe.joints.rig.prisms import prism_mesh
from underframe.strength.fe.joints.rig.strips import walls_of
from underframe.strength.fe.meshing import tetrahedra as tet

LENGTH = 700
HOLE = 15


def tube(section, holes=(), **more):
    path = ((0, 0, 0), (LENGTH, 0, 0))
    return uf.Tube(
        name="tube", material=uf.material("S355"), section=uf.section(section), path=path, holes=holes, **more
    )


def across(x, z):
    return Drilling((x, -200, z), (0, 1, 0), HOLE)


@pytest.mark.parametrize("size", [70, 25])
@pytest.mark.parametrize(
    ("section", "walls"), [("RHS 160x80x5", 2), ("U 200x70x6", 1), ("I 240x100x6x11", 1), ("CHS 139.7x5", 0)]
)
def test_the_mesh_has_the_volume_and_the_surface_of_the_solid(section, walls, size):
    holes = [across(x, z) for x in (60, 110, 163) for z in (-45, 5, 50)] if walls else []
    part = tube(section, holes)
    mesh = prism_mesh(walls_of(part), size, np.array([[100.0, 0, 0, size]]), grading=0.5)
    volumes = tet.gradients(mesh.nodes[mesh.elements])[1]
    areas = np.linalg.norm(tet.area_vectors(mesh.nodes[mesh.surface], tet.FACE_POINTS), axis=2) @ tet.FACE_WEIGHTS
    count = walls * len(holes)
    disc = math.pi * HOLE**2 / 4
    wall = part.section.wall
    rims = sum(each.length for each in (part.contour(), *part.inner_contours))
    assert volumes.min() > 0
    assert volumes.sum() == pytest.approx(part.section.area * LENGTH - count * disc * wall, rel=0.004)
    surface = rims * LENGTH + 2 * part.section.area + count * (math.pi * HOLE * wall - 2 * disc)
    assert areas.sum() == pytest.approx(surface, rel=0.002)
    for hole in holes:
        assert np.hypot(*(mesh.nodes - hole.start)[:, ::2].T).min() == pytest.approx(HOLE / 2)


@pytest.mark.parametrize(
    "part",
    [
        tube("UPN 100"),
        tube("RD 30"),
        tube("SHS 60x4", cuts=(Mitre((1, 1, 0)), None)),
        tube("CHS 60.3x4", [across(100, 0)]),
        tube("SHS 60x4", [across(100, 20)]),
        tube("SHS 60x4", [across(3, 0)]),
    ],
    ids=["rolled", "solid", "mitred", "a hole in a round wall", "a hole in a corner", "a hole in the end"],
)
def test_other_tubes_are_left_to_the_free_mesher(part):
    assert walls_of(part) is None
