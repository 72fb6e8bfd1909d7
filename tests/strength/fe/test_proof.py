"""Proof tests under force, against beam theory."""

import math
import shutil
from dataclasses import replace

import pytest

from underframe.model.analyses import analysis as a
from underframe.model.analyses.analysis import Proof
from underframe.model.analyses.proof import Gauge, Imperfection
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import ORIGIN, Placement, X, Y, Z
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.model.places.faces import Face
from underframe.standards.materials import at_any_thickness
from underframe.standards.stock import section
from underframe.strength.beams.hollow_sections import second_moment
from underframe.strength.fe.runner import run
from validation.cases import SPRING_STEEL, STEEL, E, beam, cantilever

LENGTH, HEIGHT, WIDTH = 400, 20, 8
HINGE = 355 * WIDTH * HEIGHT**2 / 4 / LENGTH


def bent(force, travel, **options):
    study = Proof([a.Force("beam.tip", (0, force, 0))], force, travel, hardening=1e-3, **options)
    held = (a.Sliding("beam.bottom"),)  # so that it cannot tip over
    outcome = run(cantilever("beam", "Beam", study, LENGTH, HEIGHT, WIDTH, 12, supports=held, tolerance=0.9))
    return {name: reading.value for name, reading in outcome.readings.items()}


def test_a_swept_tube_bends_as_a_beam_and_its_supports_take_the_force():
    box, span, force = section("RHS 100x80x4"), 2000, 5000
    tube = Tube(name="tube", material=STEEL, section=box, path=(ORIGIN, (0, span, 0)))
    ram = a.LineForce("tube", tuple(((-40, 990, z), (-40, 1010, z)) for z in (-42, 42)), (force, 0, 0))
    ends = [a.Guided(f"{end}{n}", f"tube.{end}", way) for end in "ab" for n, way in enumerate((X, Z))]
    faces = {"tube.a": Face(ORIGIN, Y), "tube.b": Face((0, span, 0), Y)}
    supports = (*ends, a.Guided("along", "tube.a", Y), a.Elastic("tube.a", 1e3))  # the last keeps it from rolling
    study = Proof([ram], force, 50, steps=1)
    analysis = a.Analysis("t", "", (a.Body("tube", tube),), supports, study, 90, (), faces, 0.9, swept=("tube",))
    readings = run(analysis).readings
    bending, shear = force * span**3 / (48 * E * second_moment(box)), force * span / (4 * E / 2.6 * 2 * 76 * 4)
    assert readings["movement"].value == pytest.approx(bending + shear, rel=0.02)
    assert (readings["a0"].value, readings["b0"].value) == pytest.approx((-force / 2, -force / 2), rel=3e-3)
    assert (readings["permanent_set"].value, readings["plastic_strain"].value) == (0, 0)


def test_a_yielded_beam_keeps_the_set_of_beam_theory():
    """Gere and Timoshenko: δ/δy = (5 − (3 + p)·√(3 − 2p))/p², where p is the force over that at first yield."""
    first, p = HINGE / 1.5, 1.4
    at_yield = first * LENGTH**3 / (3 * E * WIDTH * HEIGHT**3 / 12)
    readings = bent(p * first, 100)
    expected = at_yield * (5 - (3 + p) * math.sqrt(3 - 2 * p)) / p**2
    assert readings["movement"] == pytest.approx(expected, rel=0.03)
    assert readings["permanent_set"] == pytest.approx(readings["movement"] - p * at_yield, abs=0.02 * at_yield)
    assert readings["permanent_set"] > 0.04 * at_yield


@pytest.mark.slow
def test_a_force_beyond_the_limit_load_is_not_carried():
    readings = bent(1.6 * HINGE, 60, steps=2)
    assert readings["force"] == pytest.approx(HINGE, rel=0.08)
    assert "permanent_set" not in readings


def test_a_straight_column_is_not_carried_past_euler():
    euler = math.pi**2 * E * HEIGHT * WIDTH**3 / 12 / (2 * LENGTH) ** 2
    study = Proof([a.Force("beam.tip", (-2 * euler, 0, 0))], 2 * euler, 0.1)
    readings = run(
        cantilever("column", "Column", study, LENGTH, HEIGHT, WIDTH, 25, SPRING_STEEL, tolerance=0.9)
    ).readings
    assert readings["force"].value == pytest.approx(euler, rel=0.03)
    assert "permanent_set" not in readings


def test_two_welds_along_the_force_share_it():
    base = Plate(name="base", material=STEEL, outline=rectangle(40, 60), thickness=20)
    stem = Plate(name="stem", material=STEEL, outline=rectangle(60, 30, y=15), thickness=10)
    runs = tuple(((x, -30, 20), (x, 30, 20)) for x in (-5, 5))
    members = (Member("base", base), Member("stem", stem, Placement.at((-5, 0, 20), X, Y)))
    tee = Weldment(name="tee", material=STEEL, members=members, welds=(Weld("w", ("stem", "base"), 3, runs),))
    study = Proof([a.Force("stem.end", (0, 1e4, 0), (0, 0, 21))], 1e4, 5, steps=1)
    faces = {"stem.end": Face((0, 0, 50), Z)}
    analysis = a.Analysis("a", "", (a.Body("tee", tee),), (a.Fixed("base.bottom"),), study, 15, (), faces, 0.9)
    # Stresses across the welds can only add to the shear along them.
    assert 1 <= run(analysis).readings["throat"].value / (1e4 / (2 * 3 * 60)) <= 1.15


solvers = pytest.mark.parametrize(
    "solver",
    [
        "auto",
        pytest.param(
            "calculix", marks=[pytest.mark.slow, pytest.mark.skipif(not shutil.which("ccx"), reason="needs CalculiX")]
        ),
    ],
)


@pytest.mark.slow
@solvers
def test_a_column_that_leans_sways_further_as_timoshenko_says(solver):
    """The lean is a quarter of a cosine, as a cantilever's mode is, so the tip moves δ0·P/(Pcr − P)."""
    force = math.pi**2 * E * HEIGHT * WIDTH**3 / 12 / (2 * LENGTH) ** 2 / 2
    lean = Imperfection((0, 0, 2), (2 * LENGTH, 0, 0), (2 * LENGTH, None, None))  # 1 mm at the tip
    along = Gauge("beam", (((0, 0, WIDTH), (LENGTH, 0, WIDTH)),), Z)
    study = Proof([a.Force("beam.tip", (-force, 0, 0))], force, 5, {"sway": along}, steps=1, imperfections=[lean])
    analysis = cantilever("column", "", study, LENGTH, HEIGHT, WIDTH, 25, SPRING_STEEL, tolerance=0.9)
    assert run(analysis, solver).readings["sway"].value == pytest.approx(1, rel=0.03)


def test_hardening_ends_at_the_tensile_strength():
    """Without that end, this bar would carry 1.2 times its tensile strength at a strain of 0.5 %."""
    steel = replace(STEEL, tensiles=at_any_thickness(400))
    bodies, faces = beam(100, 10, 10, steel)
    supports = (a.Sliding("beam.root"), a.Sliding("beam.bottom"), a.Guided("across", "beam.root", Y))
    study = Proof([a.Force("beam.tip", (48e3, 0, 0))], 48e3, 0.8, steps=2, hardening=0.2)
    readings = run(a.Analysis("bar", "", bodies, supports, study, 20, (), faces, 0.9)).readings
    assert readings["force"].value == pytest.approx(400 * 100, rel=0.015)
    assert "permanent_set" not in readings
