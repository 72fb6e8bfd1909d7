"""The bar under its duty, against our own sums of the FKM guideline's rules."""

import math
from collections import defaultdict

import pytest

from tests.assemblies.anti_roll_bar.variants import PUBLISHED, TORQUE, by_hand, failing, given, published
from underframe.assemblies.anti_roll_bar import assemble, evaluate
from underframe.kinematics.linkage.solver import solve
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.model.errors import InputError
from underframe.model.findings.records import Caution, Check
from underframe.run.inputs.loading import load

DUTY = {1: 1, 0.9: 3, 0.8: 10, 0.7: 30, 0.6: 100, 0.5: 300, 0.4: 1000, 0.3: 3000, 0.2: 10_000, 0.1: 30_000}
TITANIUM = {"yield": 1100, "tensile": 1200, "elastic_modulus": 114000, "shear_modulus": 44000, "density": 4430}
UNSOLVED = Outcome("", reason="left out", left_out=True)


def own_findings(settings=None, *, outcome=UNSOLVED):
    """With the source's values, but for `settings`. The general checks take longer, and are left out."""
    p = load(PUBLISHED, settings).parameters
    assembly = assemble(p) if settings and any(key.startswith(("bar.", "materials")) for key in settings) else None
    sweep = solve(assembly.linkage) if assembly else published().sweep
    return list(evaluate(p, assembly or published().assembly, sweep, defaultdict(lambda: outcome)))


def checks_among(findings):
    return {each.id: each for each in findings if isinstance(each, Check)}


def test_the_sources_bar_lasts_a_third_of_the_duty():
    shear = 268.55e3 * 18.538 / (math.pi * 35**3 / 16)  # rate times twist at the stops
    roughness = 0.22 * math.log10(4.8) * math.log10(2 * 1730 / 400)
    used = 1.3 * math.hypot(shear / (363.5 * (1 - 0.577 * roughness)), 193.5 / (630 * (1 - roughness)))
    damage = sum(count * (share * used) ** 8 / 1e6 for share, count in DUTY.items())
    assert published().checks["bar.service_life_shank"].value == pytest.approx(1000 * 0.3 / damage, rel=0.005)
    assert {f"bar.service_life_{place}" for place in ("shank", "transition", "spline")} <= failing(published())


def test_the_users_own_duty_is_summed_and_said():
    one_block = sum(count * share**8 for share, count in DUTY.items()) * 2**8
    findings = own_findings({"duty.amplitudes": 0.5, "duty.counts": one_block, "duty.distance": 10_000})
    life = checks_among(findings)["bar.service_life_shank"]
    assert (life.value, life.limit) == pytest.approx((published().checks[life.id].value, 10_000))
    assert any(isinstance(each, Caution) and "your own duty.amplitudes" in each.text for each in findings)


def test_a_duty_that_cannot_be_summed_is_refused():
    with pytest.raises(InputError, match=r"duty\.amplitudes has 10 numbers and duty\.counts has 2"):
        by_hand({"duty.counts": [1, 2]})


def test_peening_helps_neither_spline_nor_bore():
    plain, peened = (checks_among(own_findings({"bar.bore": 20, "bar.shot_peened": way})) for way in (False, True))
    ids = [f"bar.service_life_{place}" for place in ("shank", "transition", "spline", "bore")]
    assert [peened[id].value / plain[id].value for id in ids] == pytest.approx([1.1**8, 1.1**8, 1, 1])
    assert given(plain[ids[3]])["τ"] == pytest.approx(given(plain[ids[0]])["τ"] * 20 / 35)
    assert plain["bar.shear"].value == pytest.approx(612.194 / (1 - (20 / 35) ** 4), rel=1e-5)


def test_what_lengthens_the_life_is_on_the_drawings(shipped):
    for result, is_treated in ((published(), False), (shipped, True)):
        assert ("shot-peen" in " ".join(result.assembly["torsion-bar"].part.notes)) == is_treated
        assert ("Burr-grind" in " ".join(result.assembly["arm-left"].part.notes)) == is_treated


def test_the_elements_notch_factor_goes_into_the_life_with_its_error():
    nominal = TORQUE / (math.pi * 35**3 / 16)
    solved = Outcome("", {"notch": Reading(1.5 * nominal * math.sqrt(3), 0.1)}, unknowns=(1,))
    checks = checks_among(own_findings(outcome=solved))
    assert given(checks["bar.service_life_transition"])["β"] == pytest.approx(1.65, rel=0.001)


@pytest.mark.parametrize(
    "settings", [{"materials": {"Ti": TITANIUM}, "bar.material": "Ti"}, {"requirement.temperature": 250}]
)
def test_no_life_is_found_outside_the_rules(settings):
    assert checks_among(own_findings(settings))["bar.service_life_shank"].status == "not_run"
