"""The traps in the programs and libraries that mesh and solve."""

from types import SimpleNamespace

import cadquery as cq
import numpy as np
import pytest
from scipy import sparse

from underframe.model.errors import ComputeError
from underframe.strength.fe.calculix.program import frd_fields
from underframe.strength.fe.meshing.meshers import by_gmsh
from underframe.strength.fe.statics import factors


def frd(*rows):
    lines = [f" -1{node:10d}{row}" for node, row in enumerate(rows, 1)]
    return "\r\n".join(["", " -4  DISP        4    1", *lines, " -3"]).encode()


@pytest.mark.parametrize(
    "rows",
    [
        ("-1.25000E-03 3.50000E+01 2.00000E-02", " 0.00000E+00-4.00000E+00-7.50000E-11"),
        ("-1.25000E-0033.50000E+0012.00000E-002", "0.00000E+000-4.00000E+000-7.50000E-011"),
    ],
)
def test_calculix_may_write_exponents_of_two_digits_or_three(rows):
    assert frd_fields(frd(*rows), 2)["DISP"].tolist() == [[[-0.00125, 35, 0.02], [0, -4, -7.5e-11]]]


def test_a_result_that_is_no_number_is_refused():
    with pytest.raises(ComputeError, match="not numbers"):
        frd_fields(frd("         NAN 3.50000E+01 2.00000E-02"), 1)


def test_gmsh_ignores_the_users_own_options(tmp_path, monkeypatch):
    home, work = tmp_path / "home", tmp_path / "work"
    home.mkdir()
    work.mkdir()
    (home / ".gmsh-options").write_text("Mesh.ScalingFactor = 0.001;\n")
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.setenv("GMSH_HOME", str(home))
    cq.Solid.makeBox(10, 10, 10).exportBrep(str(work / "cube.brep"))
    mesh = by_gmsh(work / "cube.brep", size=10, spots=np.zeros((0, 4)), grading=0.5, curves=1)
    assert mesh.nodes.max(axis=0) == pytest.approx([10, 10, 10])


@pytest.mark.parametrize("least", [1e-9, -1e-9])
def test_stability_is_not_judged_in_single_precision(least, monkeypatch):
    """A chain of springs, with its least eigenvalue shifted to where single precision cannot tell its sign."""
    monkeypatch.setattr(factors, "_SINGLE_PRECISION_FROM", 0)
    count = 50
    shift = 2 - 2 * np.cos(np.pi / (count + 1)) - least
    stiffness = sparse.diags_array([-1.0, 2 - shift, -1.0], offsets=[-1, 0, 1], shape=(count, count), format="csr")
    system = SimpleNamespace(
        basis=sparse.eye_array(count, format="csr"),
        means=sparse.csr_array((0, count)),
        springs=np.zeros(count),
        free=np.arange(count),
    )
    assert factors.Factors(system, stiffness).is_stable == (least > 0)
