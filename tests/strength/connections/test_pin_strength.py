"""Pins from their statements to their checks, against the worked pin and plain statics."""

import math
from dataclasses import replace

import numpy as np
import pytest

import underframe as uf
from tests.joining.simple_parts import STEEL, connection
from tests.joining.simple_pins import in_a_clevis, lug
from underframe.kinematics.linkage.solver import solve
from underframe.model.geometry.contour import Contour
from underframe.standards.materials import at_any_thickness
from underframe.strength.connections.mechanics import Carried
from underframe.strength.connections.pins.mechanics import PinMechanics
from underframe.strength.connections.verdict import connection_findings


def checks_of(a):
    assembly = a.done()
    found = connection_findings(assembly, solve(assembly.linkage or uf.Linkage((), ())))
    return {each.id.removeprefix("connection."): each for each in found if isinstance(each, uf.Check)}


def pulled(force, clevis=None, pin=None, **load):
    a, eye, cheeks = in_a_clevis(**clevis or {})
    a.pin("p", eye["pin"], cheeks=cheeks, **{"retainer": "circlips"} | (pin or {}))
    a.load("pull", eye["pin"], force=force, **load)
    return checks_of(a)


def test_the_worked_pin():
    """200 kN on Ø36 in Ø37 holes; a lug of 20 that ends 40 beyond its hole and 27 beside it; cheeks of 12."""
    steel = replace(STEEL, name="pin steel", yields=at_any_thickness(650), tensiles=at_any_thickness(900))
    clevis = {"hole": 37, "cheek_hole": 37, "thicknesses": (20, 12), "outline": uf.rectangle(91, 117)}
    checks = pulled((0, 200e3, 0), clevis, {"diameter": 36, "material": steel})
    expected = {
        "shear": (100e3, 439.7e3),
        "bending": (1200e3, 4466e3),
        "combined": (0.124, 1),
        "eye_bearing": (200e3, 372.6e3),
        "cheek_bearing": (100e3, 230.0e3),
        "eye_tear_out": (40, 39.2),
        "eye_net_section": (27, 26.8),
    }
    for mode, figures in expected.items():
        assert (checks[f"p.{mode}"].value, checks[f"p.{mode}"].limit) == pytest.approx(figures, rel=0.005), mode


def test_the_edge_that_counts_is_the_one_that_the_pin_pushes_at():
    short = {"outline": uf.rectangle(100, 72, y=-14)}  # 12 of metal above the hole, and 40 below
    up, down = (pulled((0, sign * 10e3, 0), short)["p.eye_tear_out"] for sign in (-1, 1))
    assert (up.value, down.value) == pytest.approx((12, 40), abs=0.05)
    assert (up.status, down.status) == ("fail", "pass")


def test_a_bridge_to_the_next_hole_shears_out():
    check = pulled((0, -30e3, 0), {"others": (uf.Hole(0, 17, 10),)})["p.eye_tear_out"]
    assert (check.limit, check.value) == pytest.approx((30e3 / (2 * 16 * 355 / math.sqrt(3)), 2), rel=0.001)
    assert check.status == "fail"


def test_a_tilting_moment_is_a_couple_on_the_cheeks_and_on_the_halves_of_the_eye():
    checks = pulled((0, 0, 0), moment=(56e3, 0, 0))
    assert checks["p.cheek_bearing"].value == pytest.approx(56e3 / 28, rel=1e-4)
    assert checks["p.eye_bearing"].value == pytest.approx(2 * 56e3 / 8, rel=1e-4)


def in_single_shear(force, **pin):
    a = uf.Assembling("trial")
    cheek = a.add("cheek", lug("cheek", 20, 20))
    eye = a.add("eye", lug("eye", 10, 20), own="back", on=cheek["front"].moved(z=2))
    a.hold(cheek)
    a.pin("p", eye["pin"], cheeks=cheek, **pin)
    a.load("pull", eye["pin"], force=force)
    return checks_of(a)


def test_in_single_shear_the_pin_is_overhung():
    checks = in_single_shear((1000, 0, 0))
    assert checks["p.bending"].value == pytest.approx(1000 * (5 + 2 + 5), rel=1e-4)
    assert checks["p.cheek_bearing"].value == pytest.approx(2 * 1000 * 22 / 10, rel=1e-4)
    assert "p.retainer" not in checks


def test_a_pull_along_the_pin_is_held_by_a_rated_retainer_or_not_judged():
    assert in_single_shear((0, 0, 1000))["p.retainer"].status == "not_run"
    statuses = [in_single_shear((0, 0, force), retainer="circlips")["p.retainer"].status for force in (1e3, 50e3)]
    assert statuses == ["pass", "fail"]


def test_a_force_along_the_pin_presses_the_ring_round_the_hole():
    check = pulled((0, 0, 5000), {"outline": uf.circle(50)})["p.side_pressure"]
    assert check.value == pytest.approx(5000 / (math.pi / 4 * (50**2 - 20**2)), rel=0.005)


def test_fatigue_of_a_load_that_reverses():
    checks = pulled((0, 10e3, 0), cycles=1e6, reverses=True)
    bending = 2 * 10e3 * (16 + 4 + 20) / 8 / (math.pi * 20**3 / 32)
    shear = 2 * 5e3 / (math.pi * 100)
    assert shear < 100 / 1.35 * (2e6 / 1e8) ** 0.2  # under its cut-off
    assert checks["p.pin_fatigue"].value == pytest.approx(1e6 / (2e6 * (160 / 1.35 / bending) ** 3), rel=0.001)
    on_the_net_section = 2 * 10e3 / (2 * 20 * 16)
    expected = 1e6 / (2e6 * (50 / 1.35 / on_the_net_section) ** 3)
    assert checks["p.lug_fatigue"].value == pytest.approx(expected, rel=0.001)


def test_an_aluminium_lug_has_its_factor_and_no_fatigue_class():
    metal = uf.material("6082")
    checks = pulled((0, 10e3, 0), {"material": metal}, cycles=1e4)
    assert checks["p.eye_bearing"].limit == pytest.approx(
        1.5 * 16 * 20 * metal.in_form("flat").yield_strength(16) / 1.1
    )
    assert checks["p.lug_fatigue"].status == "not_run"


def test_a_replaceable_pin_fails_where_a_fixed_one_passes():
    checks = pulled((0, 80e3, 0), pin={"replaceable": True})
    assert (checks["p.eye_bearing"].status, checks["p.service_bearing"].status) == ("pass", "fail")
    play = 0.033 + 0.041  # H8 on f7, at the loosest
    hertz = 0.591 * math.sqrt(210e3 * 80e3 * play / (20**2 * 16))
    assert checks["p.contact_pressure"].value == pytest.approx(hertz, rel=0.005)


def test_the_pushes_balance_and_only_the_cheek_that_is_met_takes_the_thrust():
    a, eye, cheeks = in_a_clevis()
    a.pin("p", eye["pin"], cheeks=cheeks)
    assembly = a.done()
    joint = connection(assembly, "p")
    mechanics = PinMechanics(joint, assembly.components)
    on_the_eye = np.array([[300.0, -400, -500, 0, 0, 0]])
    pushes = list(mechanics.pushes([Carried(mechanics.interfaces()[0], on_the_eye, -on_the_eye)]))
    assert sum(each.forces[0, 0] for each in pushes) == pytest.approx(np.zeros(3), abs=1e-9)
    assert sum(np.cross(each.points[0], each.forces[0, 0]) for each in pushes) == pytest.approx(np.zeros(3), abs=1e-6)
    on = {each.component: each.forces[0, 0] for each in pushes if each.component != "eye"}
    assert np.array([on["first"], on["second"]]) == pytest.approx(np.array([(-300, 400, 0), (0, 0, 500)]))


def test_a_strut_between_two_pins_carries_no_moment():
    a = uf.Assembling("trial")
    ends = (uf.Hole(0, 0, 20, name="near"), uf.Hole(200, 0, 20, name="far"))
    bar = a.add(
        "bar", uf.Plate(name="bar", material=STEEL, outline=uf.rectangle(300, 80, x=100), thickness=10, holes=ends)
    )
    for end in ("near", "far"):
        cheek = a.add(end, lug("cheek", 20, 20), own="pin", on=bar[end].moved(z=1))
        a.hold(cheek)
        a.pin(end, bar[end], cheeks=cheek)
    a.load("push", bar["near"].moved(x=50), force=(0, 4000, 0))
    checks = checks_of(a)
    assert [checks[f"{end}.eye_bearing"].value for end in ("near", "far")] == pytest.approx([3000, 1000], rel=0.001)


def test_a_ready_weldment_is_bored_after_welding_and_acts_as_a_fork():
    a = uf.Assembling("trial")
    cheek = lug("cheek", 10, None)
    members = tuple(uf.Member(name, cheek, uf.Placement.at((0, 0, z))) for name, z in (("low", -11), ("high", 19)))
    fork = a.add("fork", uf.Weldment(name="fork", material=STEEL, members=members, welds=()))
    eye = a.add("eye", lug("eye", 16, 20))
    a.hold(fork)
    a.pin("p", eye["pin"], cheeks=fork)
    a.load("pull", eye["pin"], force=(2900, 0, 0))
    bores = a.done()["fork"].part.cuts
    assert [(each.diameter, each.depth, each.fit) for each in bores] == [(20, 10, "H11")] * 2
    nearer = checks_of(a)["p.cheek_bearing"]
    assert nearer.value == pytest.approx(2900 * 16 / 30, rel=1e-4)
    assert nearer.method.remark.endswith("in low")


@pytest.mark.parametrize(("force", "status"), [(1000, "pass"), (-1000, "fail")])
def test_a_notch_is_held_one_way_only(force, status):
    a, aside, cheeks = in_a_clevis(hole=None, outline=uf.rectangle(20, 20, x=500))
    outline = Contour.of([(-50, -60), (50, -60), (50, 0), (10, 0, -1), (-10, 0), (-50, 0)])
    notch = uf.Frame(uf.Placement.at((0, 0, 16)), diameter=20, depth=16)
    hook = a.add("hook", uf.Plate(name="hook", material=STEEL, outline=outline, thickness=16, faces={"notch": notch}))
    a.hold(aside)
    a.pin("p", hook["notch"], cheeks=cheeks)
    a.load("push", hook["notch"], force=(300, force, 0))
    assert checks_of(a)["assembly.equilibrium"].status == status


def test_a_thin_lug_dishes_before_it_gives_way_in_bearing():
    thin = {"hole": 40, "cheek_hole": 40, "thicknesses": (2, 12), "outline": uf.rectangle(200, 200)}
    checks = pulled((0, 35e3, 0), thin)
    assert (checks["p.eye_bearing"].status, checks["p.dishing"].status) == ("pass", "fail")
    assert checks["p.dishing"].limit == pytest.approx(8 * 2**2 * STEEL.tensile_strength(2) / 1.25)
    assert "p.dishing" not in pulled((0, 35e3, 0))
