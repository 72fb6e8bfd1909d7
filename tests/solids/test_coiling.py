import math

import cadquery as cq
import numpy as np
import pytest
import trimesh
from scipy.spatial import KDTree

from underframe.model.parts.coiled import Coiled
from underframe.solids.meshing import CHORD_ERROR, part_mesh
from underframe.solids.solid import solid_of, volume_of
from underframe.standards.materials import material
from underframe.strength.fe.runner import run
from underframe.strength.springs import helical as springs
from underframe.strength.springs.elements import spring_analysis


def spring(**sizes):
    shipped = {"wire": 10, "diameter": 80, "small_diameter": 80, "active": 4, "free_length": 150}
    return Coiled(name="spring", material=material("54SiCr6"), **shipped | sizes)


@pytest.mark.parametrize("sizes", [{}, {"small_diameter": 50, "active": 3.5, "hand": "left", "closed": 1.5}])
def test_the_solid_measures_what_the_drawing_says(sizes):
    part = spring(**sizes)
    solid = solid_of(part)
    height = np.clip(part.centre(np.linspace(0, 1, 2000))[:, 2] / 5, -1, 1)
    ground_off = 25 * (np.arccos(height) - height * np.sqrt(1 - height**2)).mean()
    volume = 25 * math.pi * part.wire_length - math.pi * (part.diameter + part.small_diameter) * ground_off
    assert solid.Volume() == pytest.approx(volume, rel=0.001)
    flats = [face for face in solid.Faces() if face.geomType() == "PLANE" and abs(face.normalAt().z) > 0.999]
    assert sorted(round(face.Center().z, 6) for face in flats) == [0, 150]
    lower = min(flats, key=lambda face: face.Center().z)
    rim = lower.outerWire().positions(np.linspace(0, 1, 2000))
    turned = [math.atan2(v.y * (-1 if sizes else 1), v.x) % math.tau for v in rim if abs(v.y) > 5]
    assert math.degrees(max(turned)) == pytest.approx(360 * part.ground_turns, abs=0.5)
    cut = solid.intersect(cq.Face.makePlane(400, 400, dir=(0, 1, 0)).translate((0, 1e-3, 0)))
    wires = sorted((face.BoundingBox() for face in cut.Faces()), key=lambda box: box.center.z)
    ends = (max(box.xmax for box in wires), wires[-2].center.x)
    assert np.abs(ends) == pytest.approx([45, part.small_diameter / 2], abs=0.02)
    assert wires[6].center.z - wires[4].center.z == pytest.approx(part.pitch, abs=0.01)


def test_a_cone_against_the_sum_of_its_slices():
    cone = springs.Characteristic(78500, 14, 190, 120, 6, 290)
    diameters = 120 + 70 * (np.arange(4000) + 0.5) / 4000
    for force in (1000, cone.first_contact, 5000, 9000, 20_000):
        slices = np.minimum(8 * force * diameters**3 * 6 / (78500 * 14**4), 290)
        assert cone.deflection(force) == pytest.approx(slices.mean(), rel=1e-6)
    carried = np.minimum(5000, cone.constant / diameters**3)
    assert cone.shear_stress(5000) == pytest.approx(
        max(map(springs.shear_stress, carried, diameters, [14] * 4000)), 1e-3
    )


def test_handbook_figures():
    assert [springs.standard_wire(each) for each in (0.95, 8.83, 9, 11, 14.3)] == [1, 9, 9, 11.2, 16]
    # Steel between parallel plates is stable up to 2π·√(2·(E − G)/(2·G + E)) = 5.24 diameters.
    assert [math.isinf(springs.buckling_deflection(each, 1, 0.385, 0.5)) for each in (5.2, 5.3)] == [True, False]
    mass = 7850e-9 * (math.pi * 10) ** 2 / 4 * 80 * 4
    surge = math.sqrt(1000 * springs.rate(78500, 10, 80, 4) / mass) / 2
    assert springs.surge_frequency(78500, 7850, 10, 80, 4) == pytest.approx(surge)


@pytest.mark.slow
def test_elements_find_the_ends_to_add_about_half_a_coil():
    part = spring(active=2.5, free_length=100)
    rate = run(spring_analysis(part)).readings["rate"].value
    assert springs.active_coils(78500, 10, 80, rate) == pytest.approx(2.95, abs=0.1)


@pytest.mark.parametrize("sizes", [{}, {"hand": "left", "tip": 0.4}, {"small_diameter": 70}])
def test_the_mesh_is_closed_and_lies_on_the_solid(sizes):
    part = spring(**sizes)
    mesh = part_mesh(part)
    closed = trimesh.Trimesh(mesh.vertices, mesh.triangles)
    assert closed.is_volume
    assert 0 < volume_of(part) - closed.volume < CHORD_ERROR * closed.area
    assert closed.bounds[:, 2] == pytest.approx((0, part.free_length))
    # The middle of each edge, against the wire's centre line; but for the ground faces and the two tips.
    points = closed.vertices[closed.edges_unique].mean(axis=1)
    line = part.centre(np.linspace(0, part.coils, 50_000))
    distance, nearest = KDTree(line).query(points[(points[:, 2] > 1e-6) & (points[:, 2] < part.free_length - 1e-6)])
    assert np.abs(distance[(nearest > 0) & (nearest < len(line) - 1)] - part.wire / 2).max() < CHORD_ERROR
