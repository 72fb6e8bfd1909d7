"""The anti-roll bar under its duty, and the ways in which it could pass unduly."""

import math
from collections import defaultdict
from functools import cache

import pytest

from tests.released import format_1
from underframe.assemblies.anti_roll_bar import evaluate
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.model.errors import InputError
from underframe.model.findings.records import Check
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages

PUBLISHED = format_1.design_file("anti-roll-bar")
DUTY = {1: 1, 0.9: 3, 0.8: 10, 0.7: 30, 0.6: 100, 0.5: 300, 0.4: 1000, 0.3: 3000, 0.2: 10_000, 0.1: 30_000}
TITANIUM = {"yield": 1100, "tensile": 1200, "elastic_modulus": 114000, "shear_modulus": 44000, "density": 4430}


def by_hand(settings=None, design="anti-roll-bar"):
    return Stages(load(design, settings), marks_limits=False).by_hand()


@cache
def published():
    return by_hand(design=PUBLISHED)


def with_readings(result, **readings):
    outcomes = defaultdict(lambda: Outcome("", readings, unknowns=(1,)))
    found = evaluate(result.parameters, result.assembly, result.sweep, outcomes)
    return {each.id: each for each in found if isinstance(each, Check)}


def given(check):
    return {symbol: number for symbol, number, _ in check.method.inputs}


def test_the_sources_bar_lasts_a_third_of_the_duty():
    shear = 268.55e3 * 18.538 / (math.pi * 35**3 / 16)  # rate times twist at the stops
    roughness = 0.22 * math.log10(4.8) * math.log10(2 * 1730 / 400)
    used = 1.3 * math.hypot(shear / (363.5 * (1 - 0.577 * roughness)), 193.5 / (630 * (1 - roughness)))
    damage = sum(count * (share * used) ** 8 / 1e6 for share, count in DUTY.items())
    checks = published().checks
    assert checks["bar.service_life_shank"].value == pytest.approx(1000 * 0.3 / damage, rel=0.005)
    failed = {id for id, check in checks.items() if check.status == "fail"}
    assert failed == {f"bar.service_life_{place}" for place in ("shank", "transition", "spline")}


def test_the_users_own_duty_is_summed_and_said():
    one_block = sum(count * share**8 for share, count in DUTY.items()) * 2**8
    result = by_hand({"duty.amplitudes": 0.5, "duty.counts": one_block, "duty.distance": 10_000}, PUBLISHED)
    life = result.checks["bar.service_life_shank"]
    assert (life.value, life.limit) == pytest.approx((published().checks[life.id].value, 10_000))
    assert life.status == "pass"
    assert any("your own duty.amplitudes" in caution for caution in result.cautions)


@pytest.mark.parametrize(
    "settings", [{"duty.counts": [1, 2]}, {"duty.counts": [], "duty.amplitudes": []}, {"duty.amplitudes": [100] * 10}]
)
def test_a_duty_that_cannot_be_summed_is_refused(settings):
    with pytest.raises(InputError, match=r"duty\.amplitudes"):
        by_hand(settings)


def test_peening_is_on_the_drawing_and_helps_neither_spline_nor_bore():
    plain = by_hand({"bar.bore": 20, "bar.shot_peened": False})
    peened = by_hand({"bar.bore": 20})
    ids = [f"bar.service_life_{place}" for place in ("shank", "transition", "spline", "bore")]
    gains = [peened.checks[id].value / plain.checks[id].value for id in ids]
    assert gains == pytest.approx([1.1**8, 1.1**8, 1, 1])
    assert given(plain.checks[ids[3]])["τ"] == pytest.approx(given(plain.checks[ids[0]])["τ"] * 20 / 35)
    assert ["shot-peen" in " ".join(each.assembly["torsion-bar"].part.notes) for each in (plain, peened)] == [0, 1]


def test_the_elements_notch_factor_goes_into_the_life_with_its_error():
    nominal = 8246 * 625 / (math.pi * 35**3 / 16)
    checks = with_readings(published(), notch=Reading(1.5 * nominal * math.sqrt(3), 0.1))
    assert given(checks["bar.service_life_transition"])["β"] == pytest.approx(1.65, rel=0.001)


def test_the_welds_last_as_their_classes_say(shipped):
    def life(fat, amplitude):
        ranges = {2 * 1.15 * 1.1 * amplitude * share: count for share, count in DUTY.items()}
        knee = fat * 0.2 ** (1 / 3)
        return 1000 * 0.5 / sum(n / 1e7 * (s / knee) ** (3 if s > knee else 5) for s, n in ranges.items())

    readings = {"toe": Reading(170, 0.1), "throat": Reading(90, 0.1)}
    for result, toe_class in ((published(), 90), (shipped, 112)):
        checks = with_readings(result, **readings)
        assert checks["fe.arm.service_life_toes"].value == pytest.approx(life(toe_class, 170))
        assert checks["fe.support.service_life_toes"].value == pytest.approx(life(90, 170))
        assert checks["fe.arm.service_life_roots"].value == pytest.approx(life(36, 90))
        assert checks["fe.arm.service_life_metal"].status == "not_run"
        assert ("Burr-grind" in " ".join(result.assembly["arm-left"].part.notes)) == (toe_class == 112)


def test_the_weakest_member_limits_a_weldment():
    checks = with_readings(published(), stress=Reading(100, 0), toe=Reading(100, 0))
    # EN 10025-2: S355 yields at 325 MPa from 63 to 80 mm, which the eye and the support's lower tube are.
    ids = [f"fe.{name}.{stress}" for name in ("arm", "support") for stress in ("stress", "weld_toe_stress")]
    assert [checks[id].limit for id in ids] == [325] * 4


def test_the_bolts_lose_preload_by_embedding():
    """VDI 2230-1's table 5 and its cones, for M16×50 through two 8 mm plates and two 3 mm washers."""
    settling = 0.003 + 2 * 0.0045 + 3 * 0.0025
    bolt = (0.8 * 16 / 201.06 + (22 + 8) / 144.12) / 205000
    slope = 0.362 + 0.032 * math.log(22 / 24 / 2) + 0.153 * math.log(64 / 24)
    cone = 24 + 22 * slope
    plates = (
        2 * math.log((24 + 17.5) * (cone - 17.5) / ((24 - 17.5) * (cone + 17.5))) / (math.pi * 17.5 * slope * 210000)
    )
    checks = published().checks
    assert given(checks["bolt.rail_slip"])["FZ"] == pytest.approx(settling / (bolt + plates), rel=0.005)
    for id, share in (("rail_slip", 0.2), ("rail_tension", 1), ("bush_slip", 0.4), ("pinch", 1)):
        inputs = given(checks[f"bolt.{id}"])
        assert inputs["FZ"] > 2000
        assert checks[f"bolt.{id}"].limit == pytest.approx(share * (inputs["FM"] / 1.7 - inputs["FZ"]))


@pytest.mark.parametrize(
    ("settings", "id", "status"),
    [
        ({"materials": {"Ti": TITANIUM}, "bar.material": "Ti"}, "bar.service_life_shank", "not_run"),
        ({"requirement.temperature": 250}, "bar.service_life_shank", "not_run"),
        ({"support.bush_material": "S235"}, "support.bar_pressure", "not_run"),
        ({"materials": {"brass": {"yield": 30}}}, "support.bar_pressure", "fail"),
    ],
)
def test_what_does_not_suit_does_not_pass(settings, id, status):
    assert by_hand(settings).checks[id].status == status


@pytest.mark.parametrize("key", ["arms.material", "axle.material"])
def test_a_users_material_that_is_no_steel_is_not_welded(key):
    with pytest.raises(InputError, match=f"{key} is Ti"):
        by_hand({"materials": {"Ti": TITANIUM}, key: "Ti"})


def test_a_long_spline_carries_over_one_diameter_and_a_weak_axle_limits_its_weld():
    result = by_hand({"spline.length": 100, "bar.length": 1200, "axle.material": "S235"})
    assert given(result.checks["spline.hub_shear"])["L"] == 50
    assert result.checks["weld.axle_bracket"].limit == pytest.approx(360 / (math.sqrt(3) * 0.8 * 1.25))


def test_only_welds_that_nothing_judges_are_left_unchecked():
    left = published().unchecked
    assert (left.parts, left.bolts, left.analyses) == ((), (), ())
    tabs = {f"frame-bracket/{cheek}_tabs" for cheek in ("outer", "inner")}
    assert set(left.welds) == tabs | {f"axle-bracket-right/tie_{cheek}" for cheek in ("outer", "inner")}


def test_a_bracket_on_a_thinner_axle_gets_a_model_of_its_own():
    result = by_hand({"axle.right_diameter": 100, "axle.stagger": 0, "arms.weld_throat": 20})
    models = {name: outcome.title.split()[1] for name, outcome in result.outcomes.items() if "axle" in name}
    assert models == {"axle-bracket": "left", "other-axle-bracket": "right"}
    assert result.checks["fe.other_axle_bracket.service_life_toes"].status == "not_run"
    assert any("drawn and checked at 11 mm" in caution for caution in result.cautions)
