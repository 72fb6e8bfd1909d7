"""The stress that a peak leaves out near a singular place is read another way, against beam theory."""

import math
from dataclasses import replace

import cadquery as cq
import pytest

from tests.strength.fe.solving import first_samples, model, solved, strip, verdict
from underframe.model.analyses import analysis as a
from underframe.model.geometry.placement import ORIGIN, Y, Z
from underframe.model.parts.part import Bought
from underframe.model.parts.plate import Hole
from underframe.model.places.faces import Face
from validation.cases import STEEL


def peak(loads, clear, part, **more):
    return first_samples(model(a.Static([loads], {"peak": a.PeakStress(clear)}), part, **more))["peak"]


def solid(shape):
    return Bought(name="b", material=STEEL, designation="", shape=shape.val)


@pytest.mark.parametrize("solver", ["calculix", pytest.param("auto", marks=pytest.mark.slow)])
def test_a_stub_is_judged_at_its_root(solver):
    study = a.Static([[a.Force("b.tip", (0, 0, 4000))]], {"peak": a.PeakStress(clear=15)})
    check = verdict(solved(model(study, strip(45, 24, 12), length=45), solver), "peak", limit=280)
    bending, shear = 6 * 4000 * 45 / (24 * 12**2), 4000 / (24 * 12)
    assert check.status == "fail"
    assert check.value == pytest.approx(math.sqrt(bending**2 + 3 * shear**2), rel=0.02)


def test_a_small_foot_has_its_bearing_stress():
    foot = {"b.foot": Face((10, 0, 0), Z, reach=3)}
    found = peak([a.Pressure("b.top", 50)], 8, strip(20, 20, 20), supports=(a.Fixed("b.foot"),), faces=foot, length=20)
    assert found.least.value == pytest.approx(50 * 20**2 / (math.pi * 3**2), rel=0.01)


def test_two_feet_on_one_plane_do_not_cancel():
    posts = cq.Workplane().pushPoints([(-20, 0), (20, 0)]).rect(10, 10).extrude(30)
    faces = {"b.floor": Face(ORIGIN, Z), **{f"b.{x}": Face((x, 0, 30), Z, reach=10) for x in (-20, 20)}}
    loads = [a.Force("b.-20", (0, 0, 5000)), a.Force("b.20", (0, 0, -5000))]
    found = peak(loads, 5, solid(posts), supports=(a.Fixed("b.floor"),), faces=faces)
    assert found.least.value == pytest.approx(5000 / 10**2, rel=0.01)


def test_a_pin_has_its_bearing_stress():
    link = strip(width=60, holes=(Hole(25, 0, 8, name="pin"),))
    supports = (a.Pinned("b.pin"), a.Fixed("b.tip", (Y,)))
    found = peak([a.Force("b.tip", (40_000, 0, 0))], 10, link, supports=supports, size=20)
    assert found.least.value == pytest.approx(40_000 / (8 * 10), rel=0.01)


def test_a_sharp_step_is_read_through_the_wall():
    """Held across its width, the wall's von Mises stress is down to 0.89 of its bending stress."""
    block = cq.Workplane("YZ").rect(20, 30).extrude(15).faces(">X").workplane().rect(20, 6).extrude(25)
    found = peak([a.Force("b.tip", (0, 0, 1000))], 15, solid(block), length=40, size=4)
    assert found.value == pytest.approx(6 * 1000 * 25 / (20 * 6**2), rel=0.11)
    assert found.where[0] == pytest.approx(15, abs=4)


def test_a_neck_is_not_hidden_by_a_wide_clear():
    found = peak([a.Force("b.tip", (0, 0, 1000))], 60, strip(holes=(Hole(20, 0, 16),)))
    assert found.value > 6 * 1000 * 80 / (4 * 10**2)  # the net section's, which the hole raises


@pytest.mark.slow
def test_a_coarse_hole_is_no_sharp_corner():
    """Howland 1930: Kt is 3.03 on the gross section at d/w 0.1."""
    study = a.Static([[a.Pressure("b.tip", -100)]], {"peak": a.PeakStress(10)})
    analysis = model(study, strip(width=40, thickness=2, holes=(Hole(50, 0, 4),)), size=20)
    assert solved(replace(analysis, curves=0.3), "auto").readings["peak"].value == pytest.approx(303, rel=0.06)


def test_a_box_does_not_pass_beside_an_overstressed_support():
    near_the_tip = a.PeakStress(box=((50, -99, -99), (100, 99, 99)))
    outcome = solved(model(a.Static([[a.Force("b.tip", (0, 0, 1000))]], {"peak": near_the_tip})))
    assert outcome.readings["peak"].unread == ("b.root", pytest.approx(6 * 1000 * 100 / (20 * 10**2), rel=0.01))
    assert [verdict(outcome, "peak", limit).status for limit in (100, 250, 350)] == ["fail", "not_run", "pass"]
