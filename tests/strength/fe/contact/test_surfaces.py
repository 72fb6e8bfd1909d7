"""Points on a surface: the nearest ones, their rigid movement, and the pressure on them."""

import math

import numpy as np
import pytest

from tests.strength.fe.contact.blocks import block, grid
from underframe.model.geometry.placement import Placement
from underframe.strength.fe.contact.skin import Skin
from underframe.strength.fe.contact.touching import greatest_pressures, meeting
from underframe.strength.fe.meshing.mesh import grid_mesh, joined

CORNER = np.array([40, 20, 10])


def test_the_nearest_point_of_a_block_lies_on_a_face_an_edge_or_a_corner():
    points = np.random.default_rng(1).uniform(-6, CORNER + 6, size=(400, 3))
    expected = np.clip(points, 0, CORNER)
    apart = np.linalg.norm(points - expected, axis=1)
    found, distances = Skin.of(block(), 0).nearest(points, reach=5)
    in_reach = (apart > 0) & (apart <= 5)
    assert set((points != expected)[in_reach].sum(axis=1)) == {1, 2, 3}
    assert found.points[in_reach] == pytest.approx(expected[in_reach], abs=1e-6)
    assert distances[in_reach] == pytest.approx(apart[in_reach])
    assert np.isinf(distances[apart > 5]).all() and (apart > 5).any()


def test_the_nearest_point_of_a_curved_face_lies_along_its_radius():
    radii, angles, heights = np.moveaxis(grid((10, 14, 1), (0, math.pi / 2, 4), (0, 6, 1)), -1, 0)
    skin = Skin.of(grid_mesh(np.stack([radii * np.cos(angles), radii * np.sin(angles), heights], axis=-1)), 0)
    turns = np.linspace(0.1, 1.4, 9)
    outwards = np.column_stack([np.cos(turns), np.sin(turns), 0 * turns])
    found, distances = skin.nearest(15 * outwards + (0, 0, 2), reach=2)
    assert distances == pytest.approx(1, abs=0.005)  # flat facets would be off by 0.27
    assert found.normals == pytest.approx(outwards, abs=0.005)


def test_the_dots_have_the_surfaces_area_and_look_outwards():
    dots = Skin.of(block(), 0).dots
    assert dots.areas.sum() == pytest.approx(2 * (40 * 20 + 40 * 10 + 20 * 10))
    assert dots.areas @ (dots.points * dots.normals) == pytest.approx([CORNER.prod()] * 3)  # Gauss's theorem


def test_the_motion_of_a_face_finds_a_rigid_movement_and_spreads_a_load_in_balance():
    mesh = block()
    dots = Skin.of(mesh, 0).dots
    top = dots[dots.normals[:, 2] > 0.5]
    about = np.array([5.0, -3, 30])
    motion = top.places.motion(about, top.areas)
    along = np.array([1.0, -2, 3])
    round_it = np.array([0.4, 0.5, -0.6])

    movement = along + np.cross(round_it, mesh.nodes - about)
    assert motion @ movement.ravel() == pytest.approx([*along, *round_it])

    forces = (np.append(along, round_it) @ motion).reshape(-1, 3)
    assert forces.sum(axis=0) == pytest.approx(along)
    assert np.cross(mesh.nodes - about, forces).sum(axis=0) == pytest.approx(round_it)
    assert not forces[mesh.nodes[:, 2] < 10].any()


def on_a_lid(gap=0.0):
    """The block, and another over half of its top."""
    mesh = joined([block(), grid_mesh(grid((20, 55, 3), (0, 20, 3), (10 + gap, 15, 1)))])
    return meeting(Skin.of(mesh, 0), Skin.of(mesh, 1), Placement())


def test_faces_meet_only_where_they_overlap_and_touch():
    assert on_a_lid().own.areas.sum() == pytest.approx(20 * 20)
    assert len(on_a_lid(gap=1).own) == 0


@pytest.mark.parametrize("own", [0, 1])
def test_a_flat_that_slides_over_a_curve_is_not_lifted_and_keeps_its_gap(own):
    radius = 20
    radii, angles, depths = np.moveaxis(grid((radius - 5, radius, 1), (-0.3, 0.3, 6), (0, 20, 2)), -1, 0)
    arch = np.stack([20 + radii * np.sin(angles), depths, 10 + radius - radii * np.cos(angles)], axis=-1)
    mesh = joined([grid_mesh(grid((10, 30, 10), (0, 20, 2), (0, 10, 1))), grid_mesh(arch)])
    pairs = meeting(Skin.of(mesh, own), Skin.of(mesh, 1 - own), Placement())
    sliding = np.zeros_like(mesh.nodes)
    sliding[mesh.elements[mesh.solids == 0], 0] = 1
    assert pairs.rows @ sliding.ravel() == pytest.approx(0, abs=1e-9)

    sagitta = radius - np.sqrt(radius**2 - (pairs.own.points[:, 0] - 20) ** 2)
    assert pairs.gaps == pytest.approx(sagitta, abs=0.002) and sagitta.max() > 0.03


def test_the_greatest_pressure_keeps_an_even_one_and_evens_out_a_single_point():
    face = on_a_lid()
    even = np.full(len(face.own), 100.0)
    spiked = np.append(200, even[1:])
    pressures = np.array([[*even, *0 * even], [*0 * even, *spiked]])
    of_even, of_spiked = greatest_pressures([face, face], pressures)
    assert of_even == pytest.approx(100)
    assert 100 < of_spiked < 150
