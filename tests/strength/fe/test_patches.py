"""A face with a reach gets its whole load where it is, however the mesh would have fallen."""

import math
from dataclasses import replace

import numpy as np
import pytest

from tests.strength.fe.solving import first_mesh, model, solved, strip
from underframe.model.analyses import analysis as a
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import X, Z
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Step, Turned
from underframe.model.places.faces import Face
from underframe.standards.stock import section
from underframe.strength.fe.meshing.regions import region
from validation.cases import STEEL, E

ROD = Turned(name="b", material=STEEL, outside=(Step(100, 20),))
BAND = Face((71, 0, 0), X, radius=10, reach=2)


def pad(reach, y=0):
    return Face((77, y, 10), Z, reach=reach)


@pytest.mark.parametrize(
    ("part", "face", "load", "force", "at"),
    [
        (None, pad(7), a.Pressure("b.patch", 2), (0, 0, -2 * math.pi * 7**2), (77, 0, 10)),
        (None, pad(0.5), a.Pressure("b.patch", 400), (0, 0, -400 * math.pi * 0.5**2), (77, 0, 10)),
        (None, pad(6, y=10), a.Pressure("b.patch", 1), (0, 0, -math.pi * 6**2 / 2), (77, 10 - 8 / math.pi, 10)),
        (None, pad(7, y=2), a.Force("b.patch", (30, 40, 50)), (30, 40, 50), (77, 2, 10)),
        (ROD, BAND, a.Force("b.patch", (0, 0, 100)), (0, 0, 100), (71, 0, 0)),
        (ROD, BAND, a.Bearing("b.patch", (0, 100, 0)), (0, 100, 0), (71, 0, 0)),
    ],
    ids=["pressure", "smaller than an element", "over an edge", "force", "force on a band", "bearing on a band"],
)
def test_a_load_has_its_force_and_its_place(part, face, load, force, at):
    with first_mesh(model(a.Static([[load]], {}), part, faces={"b.patch": face})) as system:
        forces = system.loading([load])[0].reshape(-1, 3)
    size = np.linalg.norm(force)
    assert forces.sum(axis=0) == pytest.approx(force, abs=1e-4 * size)
    assert np.cross(system.mesh.nodes - at, forces).sum(axis=0) == pytest.approx([0, 0, 0], abs=0.02 * size)


@pytest.mark.parametrize("support", [a.Fixed("b.patch"), a.Elastic("b.patch", 1.0), a.Guided("g", "b.patch", Z)])
def test_a_support_holds_its_whole_patch(support):
    with first_mesh(model(a.Vibration(), supports=(support,), faces={"b.patch": pad(7)})) as system:
        held = region(system.job, system.mesh, "b.patch")
    assert held.areas.sum() == pytest.approx(math.pi * 7**2, rel=1e-4)
    assert held.centre == pytest.approx([77, 0, 10], abs=0.02)


def test_a_mesh_that_cannot_follow_the_rim_is_refused():
    tube = Tube(name="b", material=STEEL, section=section("CHS 40x3"), path=((0, 0, 0), (100, 0, 0)))
    band = Face((50, 0, 0), X, radius=20, reach=13)
    analysis = model(a.Vibration(), tube, supports=(a.Fixed("b.band"),), faces={"b.band": band})
    with pytest.raises(ComputeError, match="rim of the patch"), first_mesh(replace(analysis, swept=("b",))):
        pass


@pytest.mark.parametrize("solver", ["calculix", pytest.param("auto", marks=pytest.mark.slow)])
def test_a_cantilever_sags_under_a_pad_as_beam_theory_has_it(solver):
    study = a.Static([[a.Pressure("b.pad", 1.5)]], {"sag": a.Movement("b.tip", Z), "root": a.Reaction("b.root", Z)})
    faces = {"b.pad": Face((130, 0, 6), Z, reach=8)}
    found = solved(model(study, strip(160, 20, 6), faces=faces, length=160), solver).readings
    force = 1.5 * math.pi * 8**2
    assert found["root"].value == pytest.approx(force, rel=0.005)
    assert -found["sag"].value == pytest.approx(force * 130**2 * (3 * 160 - 130) / (6 * E * 20 * 6**3 / 12), rel=0.03)


def test_a_face_counts_once_and_the_analysis_own_name_for_it_wins():
    load = a.Pressure(("b.top", "b.tip"), 1.0)
    with first_mesh(model(a.Static([[load]], {}), faces={"b.top": Face((100, 0, 0), X)}, size=20)) as system:
        assert system.loading([load])[0].reshape(-1, 3).sum(axis=0) == pytest.approx([-20 * 10, 0, 0], abs=1e-6)
