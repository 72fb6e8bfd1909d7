"""The corner's limits follow its keys and its materials. The figures are worked by hand from the parts' sizes."""

import math
from functools import cache

import pytest

from tests.released import format_1
from underframe.assemblies.wishbone_corner import as_an_axle, assemble, released
from underframe.assemblies.wishbone_corner.checks import compliance, upright, upright_models
from underframe.assemblies.wishbone_corner.checks.ring_fit import greatest_pressure, interference_at, seat_pressure
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.model.errors import InputError
from underframe.model.findings.records import Check, Value
from underframe.provisional import Judged
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
from underframe.suspension.corner import corner_of
from underframe.suspension.loads import cautions
from underframe.suspension.loads.cases import load_cases

pytestmark = pytest.mark.usefixtures("shared_cache")


def keys(settings):
    return load("wishbone-corner", settings).parameters


@cache
def of_format_1():
    return Stages(load(format_1.design_file("wishbone-corner"))).by_hand()


@pytest.fixture
def corner():
    return of_format_1().assembly


def by_id(findings):
    return {each.id: each for each in findings if isinstance(each, Check)}


def figures(id):
    check = of_format_1().checks[id]
    return pytest.approx((check.value, check.limit), rel=0.003)


def test_each_part_has_the_strength_of_the_plate_that_it_is_cut_from(corner):
    """EN 485-2 gives 7075-T651 460 MPa up to 50 mm, and 440 up to 60."""
    parts = [corner[name].part for name in ("upright", "upper-clevis")]
    assert parts[0].stock.endswith("× 60")
    assert [part.material.yield_strength(part.ruling_size) for part in parts] == [440, 460]


@pytest.mark.parametrize(
    ("key", "name"),
    [
        ("wishbones.material", "7075-T651"),
        ("wishbones.material", "42CrMo4"),
        ("ring_gear.material", "brass"),
        ("ring_gear.material", "S235"),
        ("rocker.bush_material", "S355"),
    ],
)
def test_a_material_that_does_not_suit_its_part_is_refused(key, name):
    with pytest.raises(InputError, match=f"^{key}: "):
        assemble(keys({key: name}))


@pytest.mark.parametrize(
    ("settings", "proof", "tensile"),
    [({}, 460, 650), ({"wishbones.welded_yield": 200}, 200, 650), ({"wishbones.material": "S235"}, 235, 360)],
)
def test_welded_steel_is_no_stronger_than_the_keys_or_its_stock(settings, proof, tensile):
    steel = as_an_axle.axle_keys(keys(settings)).material("links.material")
    assert (steel.yield_strength(2), steel.tensile_strength(2)) == (proof, tensile)


def test_a_joints_bolt_is_a_loose_pin():
    """The damper's 9977 N on an M6 of class 12.9. Its ball is 9 wide, between cheeks of 3 in the rocker."""
    tab = next(each for each in of_format_1().assembly.layout.pivots if each.point == "damper_chassis")
    moment = 9977 * (9 + 2 * (tab.gap - 9) + 2 * tab.cheek) / 8
    assert figures("joints.bolt_bending") == (moment / 1000, 1.5 * math.pi * 6**3 / 32 * 1.1)
    assert figures("joints.bolt_shear") == (9977 / 2, 0.6 * math.pi * 3**2 * 1200 / 1.25)
    assert figures("joints.cheek") == (9977 / 2, 1.5 * 3 * 6 * 450)
    assert figures("joints.radial_load") == (9977, 17720 / 1.5)
    assert figures("joints.axial_load") == (4448, 0.2 * 45000 / 1.5)


def test_the_published_sizes_fail_at_the_lower_eye_and_at_the_smaller_bolts():
    failed = {id.removeprefix("connection.") for id, check in of_format_1().checks.items() if check.status == "fail"}
    bent = ("lower-outer", "pushrod-inner", "damper-rocker", "damper-chassis")
    modes = {f"{name}.{mode}" for name in bent for mode in ("bending", "combined")}
    assert failed == {"lower-outer.eye", "joints.bolt_bending", *modes}
    assert figures("connection.lower-outer.eye") == (14482 / (2 * 4.491 * 9) * (1 + 1.5 * (19 / 4.491 + 1)), 450)
    assert any("upright.seals" in text for text in of_format_1().cautions)


def test_the_rockers_bushes_turn_on_its_bolt(corner):
    """Brass of 150 MPa is allowed half of that."""
    force = max(abs(corner.layout.duty.on("rocker", "rocker_pivot")[:, 1:] @ (1, 1j)))
    mean = force / (2 * 8 * corner.layout.rocker.bush.body.length)
    check = of_format_1().checks["rocker.bush_pressure"]
    assert mean <= check.value < 1.05 * mean  # a rod that leans presses one bush harder
    assert check.limit == 75


def test_the_clevis_is_screwed_on_with_the_full_preload(corner):
    group = next(each for each in corner.connections if each.name == "upper-clevis")
    assert group.engaged == 9
    checks = of_format_1().checks
    pull = checks["connection.upper-clevis.opening"].value
    assert group.preload < checks["clevis.thread"].value < group.preload + pull / 2  # the clamped parts take the rest
    stripping = 0.897 * math.pi * (9 - 2) * 0.875 * 6 * 0.5 * 530 / 1.25
    assert checks["clevis.thread"].limit == pytest.approx(stripping, rel=0.001)


def test_a_leg_is_a_strut_on_a_stock_rod_end(corner):
    """Johnson's parabola, for a tube of 20 × 2 at 460 MPa."""
    check = of_format_1().checks["wishbones.buckling"]
    euler = next(number for symbol, number, _ in check.method.inputs if symbol == "Euler's load")
    assert 0.7 < euler / (math.pi**2 * 210e3 * 4637 / 351.4**2) < 0.75  # the shank is the softer
    assert figures("wishbones.buckling") == (52025 * (1 - 52025 / (4 * euler)) / 16303, 1.5)
    assert corner["lower-rear-rod-end"].part.reach == 25.5


def test_a_wishbones_stresses_are_the_worst_of_its_members_and_toes(corner):
    values = {
        "fe.member.lower-rear-leg.stress": 300,
        "fe.member.lower-front-leg.stress": 200,
        "fe.member.rod-gusset-far.stress": 400,
        "fe.connection.lower-rear-leg.hot_spot": 600,
    }
    judged = Judged(Value(id, "", value, "MPa", error=0.1) for id, value in values.items())
    found = by_id(released(of_format_1().parameters, corner, None, judged))
    for id, value, limit in (
        ("fe.lower_wishbone.stress", 300, 450 / 1.1),
        ("fe.upper_wishbone.stress", 400, 450 / 1.1),
        ("fe.lower_wishbone.weld_toe_stress", 600, 1.5 * 450 / 1.1),
    ):
        assert (found[id].value, found[id].limit) == pytest.approx((value, limit / 1.1))
    assert found["fe.upper_wishbone.weld_toe_stress"].status == "not_run"


def test_the_uprights_safety_is_raised_by_the_mesh_error(corner):
    outcome = Outcome("", {"stress": Reading(100, 0.1)}, unknowns=(1,))
    check = by_id(upright.findings(of_format_1().parameters, corner, outcome))["fe.upright.safety"]
    assert (check.value, check.limit) == pytest.approx((4.4, 1.27 * 1.1))


def test_the_uprights_life_has_the_ring_gears_pressure_as_its_steady_load(corner, monkeypatch):
    monkeypatch.setattr(upright_models.uprights, "life", lambda *_, factors, steady: steady)
    steady = upright_models.life(of_format_1().parameters, corner, Outcome(""))
    assert steady == pytest.approx([*[0] * (len(steady) - 1), of_format_1().values["ring.pressure_room"].value])


def test_the_ring_gear_is_tightest_when_cold_unless_the_upright_is_steel(corner):
    p = keys({"ring_gear.cold": -30})
    assert greatest_pressure(p, corner) / seat_pressure(p, corner) == pytest.approx(1 + 76 * 11.9e-6 * 50 / 0.06)
    assert interference_at(keys({"upright.material": "S355"}), corner, 100) == 0.06


def test_what_carries_nothing_does_not_pass(corner):
    unloaded = keys({"compliance.vertical": 0, "compliance.lateral": 0})
    assert by_id(compliance.findings(unloaded, corner, Outcome("")))["links.elastic"].status == "not_run"


@pytest.mark.slow
def test_weak_and_crowded_parts_fail():
    settings = {"rim.inside_diameter": 226, "joints.misalignment": 5, "joints.rating_m8": 15_000, "travel.steps": 3}
    settings |= {"carbon.elastic_modulus": 20_000, "carbon.bond_strength": 3, "ring_gear.interference": 0.5}
    settings |= {"ring_gear.cold": -40, "tabs.cheek": 3}
    checks = Stages(load("wishbone-corner", settings), marks_limits=False).by_hand().checks
    wanted = {"clearance.wheel", "joints.misalignment", "joints.radial_load", "pushrod.buckling", "pushrod.bond"}
    wanted |= {"ring.seat_stress", "block.upper-clevis.cheeks"}
    assert {id for id, check in checks.items() if check.status == "fail"} >= wanted


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"wishbones.lower_tube": "RHS 20x20x2"}, "^wishbones.lower_tube: it must be a round tube"),
        ({"pushrod.tube": "CHS 14x1.5"}, "pushrod.tube: .*leaves no wall"),
        ({"pushrod.hollow": 8}, "pushrod.hollow: a hole of Ø8"),
    ],
)
def test_a_refusal_names_the_corners_own_key(settings, message):
    with pytest.raises(InputError, match=message):
        assemble(keys(settings))


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({}, None),
        ({"car.front_track": 1300}, "car.front_track"),
        ({"car.mass": 500}, "ride.sprung_mass"),
        ({"car.grip": 0.8}, "car.grip gives only"),
        ({"car.cornering": 0}, "Too little load"),
        ({"travel.bump": [0, 0]}, "travel.bump"),
        ({"ride.step_height": 0}, "ride.step_height"),
    ],
)
def test_keys_that_contradict_each_other_are_warned_of(settings, words):
    p = load("wishbone-corner", settings).parameters
    said = " ".join(each.text for each in cautions.findings(p, corner_of(p)))
    assert words in said if words else not said


def test_a_step_of_no_height_adds_no_load():
    cases = load_cases(load("wishbone-corner", {"ride.step_height": 0}).parameters)
    assert cases[4].fz == pytest.approx(cases[0].fz)


@pytest.mark.parametrize(("bump", "status"), [(25, "fail"), (12, "pass")])
def test_a_rocker_must_stay_short_of_dead_centre(bump, status):
    points = {
        "pushrod_outer": [-8, 454, 317],
        "pushrod_inner": [-8, 255, 467],
        "rocker_pivot": [-8, 215, 412],
        "damper_rocker": [-8, 209, 461],
        "damper_chassis": [-8, 140, 640],
    }
    settings = {f"hardpoints.{name}": at for name, at in points.items()} | {
        "hardpoints.pushrod_on": "upper",
        "travel.bump": [-25, bump],
        "travel.steps": 3,
    }
    result = Stages(load("wishbone-kinematics", settings)).by_hand()
    assert result.checks["kinematics.dead_centre"].status == status
    assert ["nears dead centre" in text for text in result.cautions] == [True] * (status == "pass")
    lower = Stages(load("wishbone-kinematics", settings | {"hardpoints.pushrod_on": "lower", "travel.bump": [0, 0]}))
    assert any('set hardpoints.pushrod_on = "upper"' in text for text in lower.by_hand().cautions)


def test_anti_dives_keys_say_what_they_need():
    result = Stages(load("wishbone-kinematics", {"wheel.cg_height": 300, "travel.steps": 3})).by_hand()
    assert result.cautions == ["wheel.cg_height has no effect without wheel.wheelbase."]
