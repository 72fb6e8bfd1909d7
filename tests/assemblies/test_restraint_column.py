"""The restraint column against Bajgar 2017, and its checks against faults that they must find."""

import math

import numpy as np
import pytest

import underframe
from tests.any_parameters import assert_refusals_name_a_key, assert_valid_and_fitting, seeds, wide_settings
from tests.export.drawing.completeness import assembled, keys_that_show
from underframe.assemblies.restraint_column.anchoring import anchoring_of
from underframe.assemblies.restraint_column.chains import chains
from underframe.assemblies.restraint_column.checks import collar, column, evaluate, layout, traction
from underframe.assemblies.restraint_column.published import CALCULATED, gauged_pull
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.model.errors import InputError
from underframe.model.findings.records import Caution, Chart, Check, Listing, Value
from underframe.model.geometry.placement import Placement
from underframe.solids.measuring import shared_volume
from underframe.solids.primitives import moved
from underframe.solids.solid import solid_of

DESIGNS = ("restraint-column", "restraint-column-original")
SETBACKS = ("column.setback_near", "column.setback_far")


@pytest.fixture(scope="module")
def cross():
    return underframe.check("restraint-column", quick=True)


@pytest.fixture(scope="module")
def original():
    return underframe.check("restraint-column-original", quick=True)


def failing(result):
    return {check.id for check in result.checks.values() if check.status == "fail"}


def test_published_values(original):
    expected = {
        **dict.fromkeys(("chain.angle_near", "chain.angle_far"), 12.99),
        **dict.fromkeys(("chain.force_near", "chain.force_far"), 22236),
        **dict.fromkeys(SETBACKS, 499.6),
        "weld.tube_stress": 504,
        "weld.ring_stress": 272,
        "bolts.clamp_needed": 49050,
        "bolts.tilt_force_max": 38590,
    }
    assert {id: original.values[id].value for id in expected} == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize("offset", [100, -100])
def test_towing_eye_off_the_middle(offset):
    near, far = chains(assembled(DESIGNS[1], {"load.eye_offset": offset})[0].parameters)
    found = [each for chain in (near, far) for each in (math.degrees(chain.angle), chain.force, chain.setback)]
    assert found == pytest.approx([15.26, 21926, 535.9, 11.31, 21573, 473.0], rel=0.001)
    assert (near.pull[0] + far.pull[0], near.pull[1]) == pytest.approx((-10000, far.pull[1]))


def test_the_original_fails_for_its_strength_alone(original):
    assert failing(original) == {"column.stress", "weld.tube_stress", "weld.throat", "bolts.slip", "bolts.safety"}


def test_the_cross_passes_by_hand(cross):
    assert failing(cross) == set()
    assert cross.values["mass"].value <= 70
    assert {"fe.column.stress", "fe.column.deflection"} <= {c.id for c in cross.checks.values() if c.left_out}


def test_the_recovered_load_gives_the_published_calculation(original):
    pulls = anchoring_of(original.parameters, original.assembly).pulls(gauged_pull(730), 730, "quarter")
    assert pulls * 9899 / 38572 == pytest.approx(CALCULATED, rel=0.001)


def test_chains_clear_the_fan_by_its_margin(cross):
    angle = math.atan(150 / 650)
    assert cross.checks["chain.fan_clearance"].value == pytest.approx(20 * (math.sin(angle) + math.cos(angle)) - 11)
    job, assembly = assembled(DESIGNS[0], {"chain.fan_margin": 5, "load.eye_offset": 200})
    found = layout.findings(job.parameters, assembly, *chains(job.parameters))
    assert [each.id for each in found if isinstance(each, Check) and each.status == "fail"] == ["chain.fan_clearance"]


def test_the_collar_jams_below_the_flats(cross):
    assert cross.checks["motion.slide"].value == pytest.approx(0.25)
    assert collar._slides(cross.assembly, 480 + 10).status == "fail"


@pytest.mark.parametrize(
    ("part", "other", "rise", "meets"),
    [
        ("index-pin", "column", -480, False),
        ("index-pin", "column", -20, True),
        ("eye-holder", "stop-screw-1", 10, True),
    ],
)
def test_pin_and_stop_hold_the_collar(cross, part, other, rise, meets):
    a, b = (moved(solid_of(cross.assembly[name].part), cross.assembly[name].placement) for name in (part, other))
    assert (shared_volume(moved(a, Placement.at((0, 0, rise))), b) > 1) == meets


def test_at_the_charted_traction_the_worst_hand_check_is_just_met(cross):
    assert "by hand alone" in next(chart for chart in cross.all_of(Chart) if "traction" in chart.title).title
    settings = {"load.traction": cross.values["traction.allowed"].value}
    job, _ = assembled(DESIGNS[0], settings | {"bolts.preload": cross.values["bolts.preload_max"].value})
    found = evaluate(job.parameters, cross.assembly, cross.sweep, cross.outcomes)
    assert next(c for c in found if isinstance(c, Check) and c.id == "bolts.slip").utilisation == pytest.approx(1)


def test_finite_elements_lower_the_chart_and_fill_the_tables(cross):
    least = cross.values["bolts.preload_min"].value
    readings = {"stress": 320, "holes": 50, "deflection": 1, "toe": 100, "throat": 50, "lift": 0.1}
    readings |= {f"bolt_{n}{case}": least + 100 * n for case in ("", ".1") for n in range(1, 9)}
    outcome = Outcome("", {name: Reading(value, 0.0) for name, value in readings.items()}, unknowns=(1,))
    found = evaluate(cross.parameters, cross.assembly, cross.sweep, {"column": outcome})
    values = {each.id: each.value for each in found if isinstance(each, Value)}
    assert (values["fe.traction.allowed"], values["fe.bolts.force_rise"]) == pytest.approx((5000, 800))
    measured = next(each for each in found if isinstance(each, Listing) and "Measured" in each.columns)
    assert [(row[1], row[-1]) for row in measured.rows[:2]] == [(6504, 100), (6390, 200)]
    low, middle, high = next(each for each in found if isinstance(each, Chart) and "traction" in each.title).curves[:3]
    assert (np.diff([high.y, middle.y, low.y], axis=0) > 0).all()


def test_the_widest_eye_passes_over_the_knob():
    _, assembly = assembled(DESIGNS[0], {"collar.eye_rim": 60})
    knob = assembly["index-knob"]
    assert assembly["eye"].placement.origin[2] - knob.placement.origin[2] - knob.part.diameter / 2 >= 3


def test_one_height_leaves_the_collar_nothing_to_slide_over():
    _, assembly = assembled(DESIGNS[0], {"load.height": 200})
    assert [drive.name for drive in assembly.linkage.drives] == ["eye"]


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("load.fan_gap", 150, "short of the fan"),
        ("load.eye_offset", -650, "beside the fan"),
        ("load.rail_spacing", 1200, "either side of the fan"),
        ("column.size", 240, "too much for the base"),
        ("column.wall", 3, "needs a wall"),
        ("column.material", "6082", "not a steel for welding"),
        ("base.thickness", 18, "no room for the skids"),
        ("base.row_spacing", 230, "overhang"),
        ("floor.lip", 12, "stand out of the rail"),
        ("bolts.preload", 5000, "settling"),
        ("collar.lowest", 100, "come down"),
    ],
)
def test_refusals(key, value, words):
    with pytest.raises(InputError, match=f"{key}.*{words}"):
        assembled(DESIGNS[0], {key: value})


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize("design", DESIGNS)
def test_any_refusal_names_a_key(design, seed):
    assert_refusals_name_a_key(design, seed)


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize(
    ("design", "variant"), [(DESIGNS[1], "plain"), *((DESIGNS[0], v) for v in ("ribbed", "split"))]
)
def test_any_parameters_give_parts_that_fit(design, variant, seed):
    assert_valid_and_fitting(design, seed, lambda *given: {"column.variant": variant} | wide_settings(*given))


@pytest.mark.parametrize("seed", seeds(1))
def test_any_parameters_give_a_cross_that_fits(seed):
    assert_valid_and_fitting(DESIGNS[0], seed + 100)


@pytest.mark.slow
@pytest.mark.parametrize("design", DESIGNS)
def test_whatever_changes_a_part_changes_its_drawing(design):
    assert keys_that_show(design, in_ci=1)


def test_bolts_that_must_be_safer_are_tightened_less_for_the_chart(cross):
    """At that preload, and the traction that it just holds, they have just the safety asked for."""
    p = assembled(DESIGNS[0], {"requirement.bolt_safety": 2.5})[0].parameters
    held, chain = anchoring_of(p, cross.assembly), max(chains(p), key=lambda each: each.force)
    preload = traction._safe_preload(p, held, chain)
    share = preload / p.bolts.scatter / held.preload_needed(chain.pull, p.load.height)
    rise = held.joint.load_factor * share * held.pulls(chain.pull, p.load.height).max()
    assert preload < held.most_preload
    assert held.safety(preload + rise, preload) == pytest.approx(2.5)


def checks_with(result, settings):
    """Of keys that leave the parts as they are."""
    job, _ = assembled(DESIGNS[0], settings)
    return evaluate(job.parameters, result.assembly, result.sweep, result.outcomes)


def by_id(findings):
    return {each.id: each for each in findings if isinstance(each, Check)}


def test_a_sloping_chain_pulls_harder_than_its_level_part(cross):
    found = by_id(checks_with(cross, {"chain.slope": 30}))
    assert found["chain.capacity"].value == pytest.approx(22236 * 2 / math.sqrt(3), rel=0.001)
    assert found["index.shear"].value == pytest.approx((22236 / math.sqrt(3) + 49) / 78.54, rel=0.001)
    assert found["chain.slope"].status == "not_run"


def test_a_weld_is_limited_by_its_weaker_member_and_by_its_life(cross, original):
    """EN 10025-2 gives S355 335 MPa at 45 mm and 295 at 150. A fillet's root bears 36 MPa two million times."""
    assert [each.checks["weld.tube_stress"].limit for each in (cross, original)] == [335, 295]
    limits = [by_id(checks_with(cross, {"requirement.cycles": n}))["weld.throat"].limit for n in (1, 1e4, 2e6)]
    assert limits == pytest.approx([470 / (math.sqrt(3) * 0.9 * 1.25), 36 * 200 ** (1 / 3), 36])


def test_a_key_of_another_variant_is_warned_of(cross):
    said = [each.text for each in checks_with(cross, {"column.ring_height": 60}) if isinstance(each, Caution)]
    assert said == ['column.ring_height has no effect without column.variant = "plain".']


def test_thin_angles_fail_by_buckling_before_their_stress_is_reached():
    settings = {"column.variant": "split", "column.size": 220, "column.wall": 8, "base.width": 400}
    job, assembly = assembled(DESIGNS[0], settings | {"base.row_spacing": 350})
    found = by_id(column.findings(job.parameters, assembly, chains(job.parameters)[0]))
    assert [found[f"column.{name}"].status for name in ("stress", "slenderness")] == ["pass", "fail"]
    assert found["column.slenderness"].limit == pytest.approx(14 * (235 / 1.5 / found["column.stress"].value) ** 0.5)


def test_an_eye_that_is_not_steel_is_refused():
    with pytest.raises(InputError, match=r"collar\.material: 7075"):
        assembled(DESIGNS[0], {"collar.material": "7075"})


@pytest.mark.slow
def test_the_peak_at_the_stop_hole_is_the_converged_one():
    """Five plain refinements, to 200,000 unknowns, end at 142 and 140 MPa."""
    assert underframe.check("restraint-column").values["fe.column.hole_stress"].value == pytest.approx(141, rel=0.05)


def test_the_plain_column_is_refined_beside_its_lowest_hole():
    job, assembly = assembled(DESIGNS[1], {})
    [analysis] = job.design.analyses(job.parameters, assembly, None)
    finest = [(y, size) for (_, y, z), size in analysis.finer if 200 < z < 250 and y]
    assert finest == [(5.25, 2), (-5.25, 2)]


@pytest.mark.parametrize(("design", "count"), [(DESIGNS[0], 0), (DESIGNS[1], 4 * 8)])
def test_a_thin_base_is_refined_round_its_washers(design, count):
    job, assembly = assembled(design, {})
    [analysis] = job.design.analyses(job.parameters, assembly, None)
    seats = [each.seat for each in analysis.supports[1:]]
    distances = [math.dist(place, seat) for place, _ in analysis.finer for seat in seats]
    assert distances.count(pytest.approx(37 / 2)) == count


@pytest.mark.slow
def test_the_peak_at_a_washers_rim_is_the_converged_one():
    """Two ways of spreading the washer, each with elements of 5 mm round it, give 507 and 545 MPa."""
    stress = underframe.check("restraint-column-original").values["fe.column.stress"]
    assert stress.value == pytest.approx(526, rel=0.05)


@pytest.mark.parametrize(("stress", "status"), [(400, "fail"), (100, "not_run")])
def test_a_hole_that_did_not_settle_hides_no_failure_and_lets_nothing_pass(cross, stress, status):
    readings = {"stress": Reading(stress, 0.0), "holes": Reading(50, 0.5)}
    found = evaluate(cross.parameters, cross.assembly, cross.sweep, {"column": Outcome("", readings, unknowns=(1,))})
    assert by_id(found)["fe.column.stress"].status == status
