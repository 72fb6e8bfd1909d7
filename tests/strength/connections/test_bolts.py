"""Bolted joints from real parts, against hand calculation."""

import math
from dataclasses import replace

import numpy as np
import pytest

import underframe as uf
from tests.manual import ROOT, blocks
from tests.strength.connections.joints import above, carrying, inputs, judged, mechanics, modes, plate, resultant
from tests.strength.members.loaded import verdict
from underframe.model.geometry.placement import Placement
from underframe.strength.connections.mechanics import States

T_STUB = ROOT / "examples" / "t_stub.py"


def near(expected):
    return pytest.approx(expected, rel=0.01)


def splice(force=(50e3, 0, 0), *, xs=(0, 60), end=40, gap=0, material="S355", load=None, **bolts):
    """Plates 60×8. The upper one ends at the left, and is pulled to the right."""
    holes = uf.hole_grid("h", 18, x=xs, y=(0,))
    a = uf.Assembling("splice")
    left = a.add("left", plate("left", 300, 60, 8, x=max(xs) + 40 - 150, holes=holes, material=material))
    points = {"eye": (300 - end, 0, -gap / 2)}
    right = a.add("right", plate("right", 300, 60, 8, x=150 - end, holes=holes, points=points), at=above(8 + gap))
    a.bolt("j", right.holes("h"), through=left, **{"thread": "M16", "grade": "10.9", "friction": 0.3} | bolts)
    a.hold(left["left-edge"])
    a.load("pull", right["eye"], force=force, **load or {})
    return a


def tee(
    force=(0, 0, 100e3), *, moment=(0, 0, 0), thickness=20, xs=(0,), length=100, material="S355", load=None, **bolts
):
    a = uf.Assembling("tee")
    base = a.given("base", plate("base", 600, 600, 40), at=above(-40))
    holes = uf.hole_grid("h", "M24", x=xs, y=(-82.5, 82.5))
    flange = a.add("flange", plate("flange", length, 300, thickness, holes=holes, material=material))
    web = a.add("web", plate("web", length, 100, 20, material=material), own="lower-edge", on=flange["front"])
    a.weld("w", web, flange, throat=10)
    a.bolt("j", flange.holes("h"), through=base, thread="M24", **bolts)
    a.load("pull", web["upper-edge"], force=force, moment=moment, **load or {})
    return a


def test_the_lap_splice():
    found = judged(splice())
    checks = found.checks
    assert (checks["shear"].value, checks["shear"].limit) == near((25e3, 62_800))
    assert (checks["bearing"].value, checks["bearing"].limit) == near((25e3, 89_100))
    assert (checks["net_section"].value, checks["net_section"].limit) == near((50e3, 113_700))
    block = 0.5 * 470 * (30 - 9) * 8 / 1.25 + 355 * (100 - 27) * 8 / math.sqrt(3)
    assert checks["block_tearing"].limit == near(block)
    assert checks["shear"].covers == ("j-1-bolt", "j-2-bolt")
    assert not {"tension", "opening", "punching", "t_stub", "fatigue", "stripping"} & set(checks)


def test_slip_takes_the_least_preload():
    """VDI 2230's table gives M16 10.9 118.8 kN and 302 N·m."""
    found = judged(splice())
    assert (found.values["preload"], found.values["torque"]) == near((118_800, 302))
    slip = found.checks["slip"]
    assert inputs(slip)["fZ"] == pytest.approx((3 + 2 * 4.5 + 3 * 2.5) / 1000)
    assert 0.8 * 118_800 / 1.7 < found.values["least_preload"] < 118_800 / 1.7
    assert slip.limit == near(0.3 * found.values["least_preload"] / 1.25)
    assert found.failing == {"slip"}


def test_a_joint_that_may_slip_may_not_slip_to_and_fro():
    found = judged(splice(may_slip=True, load={"cycles": 1e4}))
    assert not found.failing
    assert found.values["slip"] > 1
    assert judged(splice(may_slip=True, load={"cycles": 1e4, "reverses": True})).failing == {"slip"}


def test_bearing_follows_the_direction_of_the_force():
    """Pushed, each bolt bears away from the plate's end, so the pitch governs."""
    assert judged(splice((-50e3, 0, 0))).checks["bearing"].limit == near(103_600)
    sideways = judged(splice((0, 1e3, 0))).checks["bearing"]
    assert (inputs(sideways)["e1"], inputs(sideways)["p2"]) == near((30, 60))


def test_a_short_end_fails_and_leaves_bearing_not_run():
    found = judged(splice((5e3, 0, 0), end=19))
    assert (found.failing, found.not_run) == ({"edge_distance"}, {"bearing"})


def test_bolts_too_close_fail():
    assert "spacing" in judged(splice((5e3, 0, 0), xs=(0, 38))).failing


def test_packing_lowers_the_shear_resistance():
    found = judged(splice(gap=20, spacers=True))
    assert found.checks["shear"].limit == near(0.6 * 1000 * 201.06 / 1.25 * 144 / 188)
    assert found.checks["pressure"].utilisation >= 118_800 / (math.pi / 4 * (30**2 - 17.5**2)) / 355


def test_a_single_bolt_holds_a_twist_by_friction_alone():
    found = judged(splice((0, 1e3, 0), xs=(0,), may_slip=True))
    assert found.checks["twist"].value == near(260e3 / ((22.5 + 17.5) / 4))
    assert found.failing == {"twist"}


def test_a_head_without_a_washer_sinks_into_soft_metal():
    found = judged(splice((1e3, 0, 0), material="6082-T6", washers=False))
    assert found.checks["pressure"].value == near(118_800 / (math.pi / 4 * (22.5**2 - 18**2)))
    assert "pressure" in found.failing


def test_the_bolt_group():
    a = uf.Assembling("group")
    base = a.given("base", plate("base", 400, 400, 12), at=above(-12))
    holes = uf.hole_grid("h", 18, x=(-50, 50), y=(-50, 0, 50))
    bracket = a.add("bracket", plate("bracket", 320, 180, 12, x=70, holes=holes, points={"eye": (200, 0, 0)}))
    a.bolt("j", bracket.holes("h"), through=base, thread="M16")
    a.load("side", bracket["eye"], force=(0, 60e3, 0))
    assert judged(a).checks["shear"].value == near(41_620)


def test_a_tongue_in_double_shear():
    a = uf.Assembling("double")
    holes = uf.hole_grid("h", 18, x=(0,), y=(0,))
    lower = a.add("lower", plate("lower", 200, 80, 20, x=-40, holes=holes), at=above(-20))
    upper = a.add("upper", plate("upper", 200, 80, 20, x=-40, holes=holes), at=above(10))
    tongue = a.add("tongue", plate("tongue", 200, 80, 10, x=40, holes=holes))
    a.bolt("j", upper.holes("h"), through=(tongue, lower), thread="M16", grade="10.9", length=80, may_slip=True)
    a.hold(lower["left-edge"], upper["left-edge"])
    a.load("pull", tongue["right-edge"], force=(60e3, 0, 0))
    checks = judged(a).checks
    assert (checks["shear"].value, checks["shear"].limit) == near((30e3, 0.6 * 1000 * 201.06 / 1.25))
    assert (checks["bearing"].value, checks["bearing"].limit) == near((60e3, 2.5 * 470 * 16 * 10 / 1.25))


@pytest.mark.parametrize(("material", "status"), [("S355", "pass"), ("5083", "fail")])
def test_a_thread_strips_in_soft_metal(material, status):
    a = uf.Assembling("tapped")
    block = a.given("block", plate("block", 100, 100, 16, material=material), at=above(-16))
    lid = a.add("lid", plate("lid", 60, 60, 10, holes=uf.hole_grid("h", "M12", x=(0,), y=(0,))))
    a.bolt("j", lid.holes("h"), into=block, thread="M12", grade="10.9")
    a.load("pull", lid["front"], force=(0, 0, 1e3))
    stripping = judged(a).checks["stripping"]
    shear_strength = {"S355": 0.6 * 470, "5083": 0.5 * 270}[material]
    area = math.pi * 12 * 0.875 * (inputs(stripping)["m"] - 3.5)
    assert (stripping.limit, stripping.status) == (near(0.897 * area * shear_strength / 1.25), status)


def test_a_tee_pries():
    found = judged(tee((0, 0, 200e3)))
    lever = 72.5 - 0.8 * math.sqrt(2) * 10
    prying = (100e3 * lever - 100 * 20**2 * 345 / 4) / 67.5
    assert (found.checks["tension"].value, found.checks["tension"].limit) == near((100e3 + prying, 203_300))
    assert found.checks["punching"].limit == near(0.6 * math.pi * 38.8 * 20 * 470 / 1.25)
    assert found.failing == {"opening"}
    assert "t_stub" in judged(tee((0, 0, 200e3), thickness=15)).failing


def test_a_weld_softens_the_hinge_of_an_aluminium_flange():
    assert inputs(judged(tee(material="6082-T6")).checks["t_stub"])["fy"] == near(0.48 * 240)


def test_a_moment_tilts_a_flange_about_its_weld_and_not_about_its_edge():
    found = judged(tee((0, 0, 0), moment=(2e6, 0, 0)))
    assert found.checks["t_stub"].value == near(2e6 / (82.5 + 10))


def test_a_row_of_bolts_shares_its_yield_lines():
    found = judged(tee(xs=(-70, 0, 70), length=240))
    assert (inputs(found.checks["t_stub"])["s1"], inputs(found.checks["t_stub"])["s2"]) == near((35, 35))


def test_a_plate_without_supports_is_a_cracked_section():
    """As reinforced concrete with equal moduli: b·x²/2 = As·(d − x), and the lever is d − x/3."""
    a = uf.Assembling("lid")
    base = a.given("base", plate("base", 400, 400, 30), at=above(-30))
    lid = a.add("lid", plate("lid", 200, 100, 30, holes=uf.hole_grid("h", "M16", x=(-70, 70), y=(0,))))
    a.bolt("j", lid.holes("h"), through=base, thread="M16")
    a.load("tilt", lid["front"], moment=(0, 3e6, 0))
    depth = (-157 + math.sqrt(157**2 + 2 * 100 * 157 * 170)) / 100
    assert judged(a).checks["tension"].value == near(3e6 / (170 - depth / 3))


def test_an_angle_needs_its_toe_for_equilibrium():
    """The pull is 51 mm from the bolt, and the toe reaches 40 mm beyond it."""
    a = uf.Assembling("angle")
    base = a.given("base", plate("base", 400, 400, 30), at=above(-30))
    foot = a.add("foot", plate("foot", 80, 110, 10, y=15, holes=uf.hole_grid("h", "M12", x=(0,), y=(0,))))
    leg = a.add("leg", plate("leg", 80, 80, 10), own="lower-edge", on=foot["front"].moved(y=36))
    a.weld("w", leg, foot, throat=4)
    a.bolt("j", foot.holes("h"), through=base, thread="M12")
    a.load("pull", leg["upper-edge"], force=(0, 0, 5e3))
    stub = judged(a).checks["t_stub"]
    least = 5e3 * (1 + 51 / 40)
    assert least < stub.value < 1.3 * least
    assert stub.limit == near(80 * 10**2 * 355 / 4 / (46 - 0.8 * math.sqrt(2) * 4))


def test_a_bolt_tires_once_its_joint_opens():
    shut = judged(tee((0, 0, 60e3), thickness=50, load={"cycles": 2e6}))
    opened = judged(tee((0, 0, 60e3), thickness=50, load={"cycles": 2e6}, torque=20e3))
    assert not shut.failing
    assert opened.values["least_preload"] == 0
    stress_range = opened.checks["opening"].value / 352.5
    assert opened.checks["fatigue"].value == near((stress_range * 1.2 / (2 * 0.85 * (150 / 24 + 45))) ** 3)


@pytest.mark.parametrize("joint", [tee, splice, lambda: splice(xs=(0,)), lambda: splice(gap=10, spacers=True)])
def test_the_pushes_sum_to_any_load(joint):
    bolts = mechanics(joint())
    turned = Placement.at((5, 6, 7), (1, 2, 3)) @ bolts.connection.placement
    bolts = type(bolts)(replace(bolts.connection, placement=turned), bolts.components)
    random = np.random.default_rng(1)
    wrenches = random.normal(size=(60, 6)) * (1, 1, 1, 50, 50, 50) * 10 ** random.uniform(0, 4, size=(60, 6))
    (carried,) = carrying(bolts, wrenches)
    first, second = bolts.pushes([carried])
    sizes = np.abs(wrenches).max(axis=1, keepdims=True)
    assert np.abs((resultant(first, carried.interface.point) - wrenches) / sizes).max() < 1e-5
    assert np.array_equal(second.forces, -first.forces)


def test_forces_from_elsewhere_get_the_same_checks_and_no_second_prying():
    bolts = mechanics(tee())
    down_the_bolts = np.array(bolts.connection.placement.direction((0, 0, 1)))
    (forces,) = bolts.forces(carrying(bolts, [*(200e3 * down_the_bolts), 0, 0, 0]))
    found = modes(list(bolts.judged([replace(forces, has_prying=True)], States(("pull",)), "fe.")), prefix="fe.")
    assert found.checks["tension"].value == near(100e3)
    assert "t_stub" not in found.checks
    assert bolts.t_stubbed() == {"flange"}


@pytest.mark.parametrize(("thickness", "throat", "published"), [(20, 10, 174e3), (30, 13.5, 305e3), (50, 13.5, 407e3)])
def test_the_example_meets_goedrich_2015(thickness, throat, published):
    result = uf.check(T_STUB, {"flange.thickness": thickness, "weld.throat": throat}, by_hand=True)
    assert result.values["resistance"].value == near(published)
    assert result.values["connection.flanges.t_stub_resistance"].value == result.values["resistance"].value
    assert not [id for id, check in result.checks.items() if check.status != "pass" and not check.left_out]


def test_the_example_follows_its_material():
    nominal, real = (uf.check(T_STUB, each, by_hand=True) for each in ({}, {"flange.material": "S355"}))
    assert real.values["resistance"].value / nominal.values["resistance"].value == near(345 / 235)


def test_the_manuals_example(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    exec(blocks("welds-and-bolts.md", "python")[0], {})
    assert float(capsys.readouterr().out.split()[0]) == pytest.approx(304_550, abs=50)


def packed(*thicknesses, force=(25e3, 0, 0), taken=0.0, has_a_post=False):
    """A plate on packing plates on a bed, with two M12. The lowest packing has a load of its own, `taken`."""
    a = uf.Assembling("packed")
    below = bed = a.given("bed", plate("bed", 600, 600, 40))
    packs = []
    for index, thickness in enumerate(thicknesses):
        below = a.add(f"pack-{index}", plate(f"pack-{index}", 200, 100, thickness), own="back", on=below["front"])
        packs.insert(0, below)
    holes = uf.hole_grid("h", 13.5, x=(-60, 60), y=(0,))
    top = a.add("top", plate("top", 200, 100, 12, holes=holes), own="back", on=below["front"])
    a.bolt("j", top.holes("h"), through=[*packs, bed], thread="M12", grade="8.8", may_slip=True)
    at = top["right-edge"]
    if has_a_post:
        post = a.add("post", plate("post", 50, 80, 20), own="lower-edge", on=top["front"])
        a.weld("w", post, top, throat=5)
        at = post["upper-edge"]
    a.load("pull", at, force=force)
    if taken:
        a.load("pull", packs[-1]["right-edge"], force=(taken, 0, 0))
    return a


@pytest.mark.parametrize(
    ("thicknesses", "taken", "through"),
    [((40,), 0, 40), ((10, 10, 20), 0, 40), ((3,), 0, 0), ((40,), -25e3, 0), ((40,), -12.5e3, 20)],
)
def test_a_layer_is_packing_as_far_as_the_shear_goes_through_it(thicknesses, taken, through):
    checks = judged(packed(*thicknesses, taken=taken)).checks
    assert inputs(checks["shear"]).get("tp", 0) == near(through)
    metal = inputs(checks["shear"]).get("As", math.pi * 6**2)
    assert checks["shear"].limit == near(0.85 * 0.6 * 800 * metal / 1.25 * min(108 / (96 + 3 * through), 1))


@pytest.mark.parametrize("more", [{}, {"has_a_post": True, "force": (5e3, 1e3, 4e3)}])
def test_a_clamped_shim_does_not_bend(more):
    assert verdict(packed(1, 3, **more))["pack-0.stress"].value < 1


def test_a_thin_layer_with_a_load_of_its_own_is_no_shim():
    assert verdict(packed(3, taken=20e3))["pack-0.stress"].value > 20e3 / (100 * 3)
