"""The optimiser against known layouts, its cubes against beam theory, and its voxels against a sphere."""

import numpy as np
import pytest
import trimesh

from underframe.model.analyses import analysis as fe
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import X, Y, Z
from underframe.model.parts.milled import Milled
from underframe.model.places.faces import Face
from underframe.standards.materials import material
from underframe.strength.topology.density import optimise
from underframe.strength.topology.redesign import redesign, voxels_round
from underframe.strength.topology.voxels import Voxels, enclosed_volume
from validation.topology import MBB, best, sheet, two_bars


def test_a_short_cantilever_becomes_michell_s_two_bars():
    slopes, ratio = two_bars(24, 50)
    assert slopes == pytest.approx([45, 45], abs=2)
    assert ratio == pytest.approx(1, abs=0.1)


def test_the_mbb_beam_of_andreassen_2011():
    layout = best(sheet(60, 20, cantilever=False), 0.5, 70, 2.4)
    assert layout.compliances[-1] == pytest.approx(MBB, rel=0.01)
    assert layout.density.mean() == pytest.approx(0.5)


def test_kept_metal_counts_and_forbidden_space_stays_empty():
    loading = sheet(24, 12)
    kept, room = np.zeros(loading.shape), np.ones(loading.shape)
    kept[-2:, 4:8], room[-2:, 4:8], room[6:12, 8:] = 1, 0, 0
    density = optimise(loading, kept, room, 120, 15).density
    assert not density[room == 0].any()
    assert density.sum() + 8 == pytest.approx(120)


def test_a_sphere_goes_to_voxels_and_back():
    ball, voxels = trimesh.creation.icosphere(3, 10), Voxels(np.full(3, -12.0), 1.0, (24, 24, 24))
    inside = voxels.inside(ball.vertices, ball.faces)
    assert np.linalg.norm(voxels.centres(inside), axis=1).max() < 10
    assert np.linalg.norm(voxels.centres(~inside), axis=1).min() > 9.95
    vertices, triangles = voxels.surface(inside)
    assert trimesh.Trimesh(vertices, triangles).is_watertight
    assert enclosed_volume(vertices, triangles) == pytest.approx(inside.sum(), rel=0.01)
    assert np.linalg.norm(vertices, axis=1) == pytest.approx(10, abs=0.35)


def bent_bar(cell=4):
    """A bar 16 × 16 × 96 in a space twice as deep, on supports at its ends, under a force at its middle."""
    bar = Milled(name="bar", material=material("S355"), outline=rectangle(16, 16), height=96)
    voxels = voxels_round(np.array([-16.0, -8, 0]), np.array([16.0, 8, 96]), cell)
    part = np.zeros(voxels.shape, dtype=bool)
    part[24 // cell : 72 // cell] = True
    faces = {"bar.middle": Face((8, 0, 48), X, reach=6), "bar.side": Face((0, 8, 48), Y, reach=6)}
    held = [("bar.bottom", way) for way in (X, Y, Z)] + [("bar.top", X), ("bar.top", Y), ("bar.side", X)]
    guides = tuple(fe.Guided(str(n), face, way) for n, (face, way) in enumerate(held))
    study = fe.Static([[fe.Force("bar.middle", (-1000, 0, 0))]], {})
    return fe.Analysis("bar", "", (fe.Body("bar", bar),), guides, study, 4, faces=faces), voxels, part


def test_a_bar_bends_as_beam_theory_says():
    analysis, voxels, part = bent_bar(cell=2)
    found = redesign(analysis, voxels, part, part, part & False, 0.9 * 16 * 16 * 96, 1)
    steel, span = material("S355"), 96 - voxels.pitch  # the supports act on the end voxels' centres
    sag = 1000 * span**3 / (48 * steel.elastic_modulus * 16**4 / 12) + 1000 * span * 1.2 / (
        4 * steel.shear_modulus * 256
    )
    assert found.works[0][0] == pytest.approx(1000 * sag, rel=0.05)


def test_the_bar_s_metal_is_laid_out_more_stiffly():
    analysis, voxels, part = bent_bar()
    found = redesign(analysis, voxels, part, ~part, part & False, 16 * 16 * 96, 15)
    assert found.works[1][0] < found.works[0][0] / 2
    assert found.metal.sum() == pytest.approx(part.sum(), rel=0.01)
    assert found.metal[found.kept].all()


def test_too_little_metal_and_too_many_cubes_are_refused():
    analysis, voxels, part = bent_bar()
    with pytest.raises(ShapeError, match="kept regions take"):
        redesign(analysis, voxels, part, ~part, part, 1000, 1)
    with pytest.raises(ShapeError, match="limit of 500000"):
        voxels_round(np.zeros(3), np.full(3, 100), 1)
