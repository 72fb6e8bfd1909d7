"""What the designs put on their models, and what they make of known readings. `make validate` solves the models."""

import math
from collections import defaultdict

import pytest

from tests.export.drawing.completeness import assembled
from underframe.assemblies.wishbone_corner import evaluation
from underframe.assemblies.wishbone_corner.analyses import modelled_forces
from underframe.assemblies.wishbone_corner.assembly import corner_of
from underframe.assemblies.wishbone_corner.checks import finite_elements
from underframe.kinematics.linkage.solver import solve
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.model.findings.records import Check, Value

ERROR = 0.1
WELD = 470 / (math.sqrt(3) * 0.9 * 1.25)
EIGHTH = {"requirement.cycles": 250_000}  # of FAT 90's cycles, which doubles the range


def reading(names, value=100.0, error=ERROR, **others):
    readings = {name: Reading(value, error) for name in names.split()} | others
    return defaultdict(lambda: Outcome("", readings, unknowns=(1,)))


def by_id(findings, kind):
    return {each.id: each for each in findings if isinstance(each, kind)}


def assert_judged(findings, expected):
    """Each row is the value, and the limit before the mesh error tightens it."""
    for id, (value, limit) in expected.items():
        check = by_id(findings, Check)[id]
        tightened = limit / (1 + ERROR) if check.sense == "≤" else limit * (1 + ERROR)
        assert (check.value, check.limit) == pytest.approx((value, tightened), rel=0.002), id


@pytest.fixture(scope="module")
def corner():
    job, assembly = assembled("wishbone-corner", {})
    return job.parameters, assembly, solve(assembly.linkage)


def test_the_corner(corner):
    p, assembly, sweep = corner
    parts = corner_of(assembly)
    found = list(finite_elements.findings(p, parts, sweep, reading("stress toe membrane throat")))
    expected = {
        "fe.upright.safety": (4.4, 1.27),
        "fe.lower_wishbone.stress": (100, 450 / 1.1),
        "fe.upper_wishbone.weld_toe_stress": (100, 1.5 * 450 / 1.1),
        "fe.rocker.weld_throat_stress": (100, 650 / (math.sqrt(3) * 1.25)),
    }
    assert_judged(found, expected)
    # A Ø16×1.5 tube has 68.3 mm² and 227 mm³. By hand it is a strut, and a cantilever under what is across it.
    wishbone, forces, stresses = parts["upper-wishbone"], modelled_forces(p, parts, sweep), []
    for side in ("front", "rear"):
        at = wishbone.part.member(side).placement
        length = at.inverse().point(wishbone.part.points[side])[0]
        for force in forces.at(wishbone, f"upper_{side}"):
            along, *across = at.inverse().direction(force)
            stresses.append(abs(along) / 68.33 + math.hypot(*across) * length / 226.9)
    assert by_id(found, Value)["fe.upper_wishbone.stress"].hand == pytest.approx(max(stresses), rel=0.001)


def test_the_uprights_life_has_the_ring_gears_pressure_as_its_steady_load(corner, monkeypatch):
    steady = []
    monkeypatch.setattr(evaluation.life, "findings", lambda *given: steady.extend(given[-1]) or ())
    found = by_id(evaluation.evaluate(*corner, defaultdict(lambda: Outcome("", reason="not run"))), Value)
    assert steady == pytest.approx([*[0] * (len(steady) - 1), found["ring.pressure_room"].value])
