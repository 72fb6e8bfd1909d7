"""Each kind of support, load and joint against statics, on both back ends."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from underframe.model.analyses import analysis as a
from underframe.model.findings.records import Method
from underframe.model.geometry.contour import rectangle, rounded
from underframe.model.geometry.placement import ORIGIN, Placement, X, Y, Z
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.model.places.faces import Face
from underframe.strength.fe import runner, supervision
from underframe.strength.fe.findings import judged
from validation.cases import STEEL, E, beam

both = pytest.mark.parametrize("solver", ["auto", "calculix"])
both_slowly = pytest.mark.parametrize("solver", ["auto", pytest.param("calculix", marks=pytest.mark.slow)])
LINK = Plate(
    name="link",
    material=STEEL,
    outline=rectangle(240, 40, x=100),
    thickness=10,
    holes=(Hole(0, 0, 12, name="a"), Hole(200, 0, 12, name="b")),
)


def values(analysis, solver="auto"):
    outcome = runner.run(replace(analysis, tolerance=1), solver)
    assert outcome.reason == ""
    return {name: reading.value for name, reading in outcome.readings.items()}


@both
def test_an_elastic_bed_and_combinations(solver):
    bodies, faces = beam(100, 20, 10)
    cases = [[a.Force("beam.tip", (1000, 0, 0))], [a.Pressure("beam.tip", 1.0)]]
    study = a.Static(cases, {"u": a.Movement("beam.tip", X)}, np.array([[1, 1], [2, -5], [0, 3]]))
    found = values(a.Analysis("a", "", bodies, (a.Elastic("beam.root", 5e4),), study, 10, faces=faces), solver)
    assert found["u"] == pytest.approx(3000 * (1 / 5e4 + 100 / (E * 200)), rel=0.002)


@both
def test_an_imposed_movement(solver):
    bodies, faces = beam(400, 10, 10)
    study = a.Static(
        [[a.Moved("tip", 2)]], {"force": a.Reaction("beam.root", Y), "turn": a.Movement("beam.tip", Z, True)}
    )
    supports = (a.Fixed("beam.root"), a.Guided("tip", "beam.tip", Y))
    found = values(a.Analysis("a", "", bodies, supports, study, 10, faces=faces), solver)
    assert (found["force"], found["turn"]) == pytest.approx((-3 * E * 10**4 / 12 * 2 / 400**3, 1.5 * 2 / 400), rel=0.01)


@both
def test_a_pin_lets_a_lever_turn_and_a_bearing_load_adds_up(solver):
    cases = [[a.Bearing("link.b", (3000, 0, 0)), a.Torque("link.b", (0, 0, 20_000))]]
    study = a.Static(cases, {"x": a.Reaction("link.a", X), "y": a.Reaction("link.a", Y)})
    supports = (a.Pinned("link.a"), a.Guided("end", "link.b", Y))
    found = values(a.Analysis("a", "", (a.Body("link", LINK),), supports, study, 12), solver)
    assert (found["x"], found["y"]) == pytest.approx((-3000, 20_000 / 200), rel=0.002)


@both_slowly
@pytest.mark.parametrize(("kind", "share"), [("pin", 1.0), ("bolt", 11 / 16)])
def test_a_pin_is_a_hinge_and_a_bolt_is_not(solver, kind, share):
    """A propped cantilever, loaded at the joint in its middle."""
    bodies = (a.Body("first", LINK), a.Body("second", LINK, Placement.at((200, 0, 10))))
    supports = (a.Fixed("first.a"), a.Guided("prop", "second.b", Y))
    study = a.Static([[a.Force("second.a", (0, 1000, 0))]], {"root": a.Reaction("first.a", Y)})
    found = values(
        a.Analysis("a", "", bodies, supports, study, 14, (a.Connection(kind, "first.b", "second.a"),)), solver
    )
    # Held only round its hole, the root is softer than a wall.
    assert found["root"] == pytest.approx(-1000 * share, rel=0.002 if kind == "pin" else 0.06)


@cache
def tee_in_one_piece():
    """The hot-spot stress of the same joint as one solid, with its beads and unfused root in the outline."""
    leg = 5 * math.sqrt(2)
    half = [(40, 0), (40, 20), (5 + leg, 20), (5, 20 + leg), (5, 100)]
    outline, root = rounded([*half, *((-x, y) for x, y in reversed(half))]), rectangle(10, 0.2, y=20.1)
    body = a.Body("tee", Plate(name="tee", material=STEEL, outline=outline, thickness=2, cutouts=(root,)))
    probes = {str(away): a.StressAt((5, 20 + leg + away, 1), Y) for away in (4, 10)}
    faces = {"tee.foot": Face(ORIGIN, Y), "tee.end": Face((0, 100, 0), Y)}
    supports = (a.Fixed("tee.foot"), a.Sliding(("tee.top", "tee.bottom")))
    found = values(
        a.Analysis("a", "", (body,), supports, a.Static([[a.Pressure("tee.end", -100)]], probes), 2, faces=faces)
    )
    return 1.67 * found["4"] - 0.67 * found["10"]


@pytest.mark.slow
@both_slowly
def test_a_welded_tee_in_tension(solver):
    base = Plate(name="base", material=STEEL, outline=rectangle(80, 12), thickness=20)
    stem = Plate(name="stem", material=STEEL, outline=rectangle(12, 80, y=40), thickness=10)
    runs = tuple(((x, -6, 20), (x, 6, 20)) for x in (-5, 5))
    members = (Member("base", base), Member("stem", stem, Placement.at((-5, 0, 20), X, Y)))
    tee = Weldment(name="tee", material=STEEL, members=members, welds=(Weld("w", ("stem", "base"), 5, runs),))
    study = a.Static([[a.Pressure("stem.end", -100)]], {"toe": a.HotSpot(), "throat": a.Throat()})
    faces = {"stem.end": Face((0, 0, 100), Z), **{f"stem.{y}": Face((0, y, 0), Y) for y in (-6, 6)}}
    supports = (a.Fixed("base.bottom"), a.Sliding(("stem.-6", "stem.6")))
    analysis = a.Analysis("a", "", (a.Body("tee", tee),), supports, study, 6, faces=faces, tolerance=0.05)
    found = runner.run(analysis, solver).readings
    assert found["toe"].value == pytest.approx(tee_in_one_piece(), rel=0.1)
    # Besides its half of the pull, each bead pushes sideways on the base, by less than the same again.
    pull = 100 * 120 / (2 * 5 * 11)
    assert pull <= found["throat"].value <= pull * math.sqrt(2)


def corner(clear):
    outline = rounded([(0, 0), (60, 0), (60, 20), (20, 20), (20, 60), (0, 60)])
    faces = {"l.root": Face((0, 60, 0), Y), "l.tip": Face((60, 0, 0), X)}
    study = a.Static([[a.Force("l.tip", (0, 100, 0))]], {"peak": a.PeakStress(clear)})
    body = a.Body("l", Plate(name="l", material=STEEL, outline=outline, thickness=2))
    return a.Analysis("l", "Angle", (body,), (a.Fixed("l.root"),), study, 8, faces=faces, tolerance=0.04)


def test_a_force_on_a_face_without_area_is_named():
    analysis = corner(clear=2)
    edge = replace(analysis, faces={**analysis.faces, "l.tip": Face((60, 0, 0), (1, -1, 0))})
    assert 'no whole element lies on the face "l.tip"' in runner.run(edge).reason


def verdict(outcome):
    return list(judged("fe.l", "", outcome, "peak", unit="MPa", limit=1e6, method=Method("")))[-1]


def test_a_sharp_corner_is_never_reported_as_strength():
    outcome = runner.run(corner(clear=0))
    assert outcome.readings["peak"].singular
    assert (verdict(outcome).status, verdict(outcome).value) == ("not_run", None)


def test_away_from_it_the_stress_settles():
    outcome = runner.run(corner(clear=8))
    assert verdict(outcome).status == "pass"
    assert verdict(outcome).value == pytest.approx(100 * 50 / (2 * 20**2 / 6) + 100 / 40, rel=0.08)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"size": 0.001}, "GB of memory"),
        ({"supports": ()}, "held"),
        ({"supports": (a.Fixed("l.rot"),)}, 'the nearest is "l.root"'),
    ],
)
def test_what_cannot_be_solved_says_why(change, reason):
    check = verdict(runner.run(replace(corner(8), **change)))
    assert (check.status, check.left_out) == ("not_run", False)
    assert reason in str(check.method)


def test_a_crash_in_native_code_is_an_outcome(monkeypatch):
    monkeypatch.setattr(supervision, "WORKER", ("-c", "import os; os.abort()"))
    assert "crashed" in runner.run(corner(8)).reason


def test_a_hang_is_an_outcome(monkeypatch):
    monkeypatch.setattr(supervision, "WORKER", ("-c", "import time; time.sleep(60)"))
    monkeypatch.setattr(supervision, "MOST_SECONDS", 0.2)
    assert "did not finish" in runner.run(corner(8)).reason
