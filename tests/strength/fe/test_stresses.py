from types import SimpleNamespace

import numpy as np
import pytest

from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh
from underframe.strength.fe.statics.stresses import nodal_stresses


def test_an_even_strain_gives_hookes_stress():
    """100 MPa along x, and 50 MPa of shear in yz."""
    mesh = Mesh(tet.NODES[:, 1:] * (3, 4, 5), np.arange(10)[None], np.zeros(1, int))
    steel = {"elastic_modulus": np.array([2e5]), "poisson": np.array([0.25])}
    slopes = np.array([[100, 0, 0], [0, -25, 50 * 2.5], [0, 0, -25]]) / 2e5
    found = nodal_stresses(SimpleNamespace(mesh=mesh, property_of=steel.get), [mesh.nodes @ slopes.T])
    assert found[0] == pytest.approx(np.tile([100, 0, 0, 0, 50, 0], (10, 1)), abs=1e-9)
