"""The metal's stiffness, stress and yielding, against ngsolve and Hooke's law."""

import importlib.util
import subprocess
import sys

import numpy as np
import pytest

from tests.manual import ROOT
from tests.strength.fe.contact.blocks import MODULUS, POISSON, block, steel
from underframe.strength.fe.meshing.mesh import sound_mesh


@pytest.mark.skipif(not importlib.util.find_spec("ngsolve"), reason="ngsolve has no wheel for every platform")
def test_the_stiffness_is_ngsolves(tmp_path):
    """In another process, since netgen must not meet the CAD kernel."""
    file = tmp_path / "cube.npz"
    subprocess.run([sys.executable, "-m", "tests.strength.fe.contact.by_ngsolve", file], check=True, cwd=ROOT)
    with np.load(file) as peer:
        stiffness = steel(sound_mesh(peer["nodes"], peer["elements"])).stiffness()
        movements = peer["movements"].reshape(len(peer["movements"]), -1)
        assert movements @ stiffness @ movements.T == pytest.approx(peer["products"], rel=1e-8)


def test_a_plain_pull_has_hookes_stress():
    mesh = block()
    movement = (mesh.nodes * (1, -POISSON, -POISSON) * 100 / MODULUS).ravel()
    metal = steel(mesh)
    stresses = metal.elastic_stresses(movement).reshape(-1, 6)
    assert stresses == pytest.approx(np.tile([100, 0, 0, 0, 0, 0], (len(stresses), 1)), abs=1e-9)
    assert metal.elastic_mises(movement) == pytest.approx(100)
    assert np.linalg.norm(metal.stress_rows(np.array([7])) @ movement) == pytest.approx(100)


def test_a_pull_past_yield_has_the_plastic_strain_of_the_tensile_curve():
    """The curve rises by E/1000, and plastic strain keeps the volume."""
    total = 0.05
    stress = 355 + MODULUS / 1000 * (total - 355 / MODULUS)
    plastic = total - stress / MODULUS
    across = -POISSON * stress / MODULUS - plastic / 2
    mesh = block()
    metal = steel(mesh, yield_strength=355)
    mises = metal.elastic_mises((mesh.nodes * (total, across, across)).ravel())
    assert metal.plastic_strains(mises) == pytest.approx(plastic)
    assert not metal.plastic_strains(354 * np.ones_like(mises)).any()
