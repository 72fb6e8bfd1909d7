import math

import numpy as np
import pytest

import underframe as uf
from underframe.solids.meshing import CHORD_ERROR, part_mesh


@pytest.mark.parametrize("side", [2, 10])
def test_a_perforated_plates_mesh_is_closed_and_holds_its_volume(side):
    holes = tuple(uf.Hole(20 * (n % side) - 90, 20 * (n // side) - 90, 8) for n in range(side**2))
    plate = uf.Plate(name="a", material=uf.material("S355"), outline=uf.rectangle(220, 220), thickness=4, holes=holes)
    mesh = part_mesh(plate)
    corners = mesh.vertices[mesh.triangles] + (300, 200, 100)  # off the origin, so that any missing triangle counts
    extra = np.linalg.det(corners).sum() / 6 - 4 * (220**2 - len(holes) * math.pi * 16)
    assert 0 < extra < len(holes) * 4 * math.pi * 8 * CHORD_ERROR
