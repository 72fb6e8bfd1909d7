"""The column's checks against faults that they must find. The figures are ours, worked out here by hand."""

import math
from dataclasses import replace

import numpy as np
import pytest

import underframe as uf
from tests.export.drawing.completeness import assembled
from underframe.assemblies.restraint_column import DESIGN
from underframe.assemblies.restraint_column.checks import column
from underframe.assemblies.restraint_column.layout import layout_of
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.provisional import Caution, Judged, Listing
from underframe.run.inputs.loading import load

CROSS = "restraint-column"
CHAIN = 10_000 / 2 / math.sin(math.atan(150 / 650))


def unmet(result):
    return {check.id for check in result.checks.values() if check.status != "pass" and not check.left_out}


def findings_with(result, settings=None, readings=None, general=()):
    """For keys that leave the parts as they are, and for readings and `general` findings that are made up."""
    p = load(CROSS, settings or {}).parameters
    outcome = Outcome("", readings, unknowns=(1,)) if readings else result.outcomes["column"]
    own = list(DESIGN.evaluate(p, result.assembly, result.sweep, {"column": outcome}))
    kept = [check for id, check in result.checks.items() if "connection" in id]
    return [*own, *DESIGN.released(p, result.assembly, result.sweep, Judged([*own, *kept, *general]))]


def test_the_cross_passes_by_hand(cross):
    assert unmet(cross) == set()
    assert cross.values["mass"].value <= 70
    assert {"fe.column.stress", "fe.bolts.safety"} <= {check.id for check in cross.checks.values() if check.left_out}


def test_the_original_fails_by_the_sources_methods_and_by_the_general_ones(original):
    by_the_source = {"column.stress", "weld.tube_stress", "bolts.slip", "bolts.safety"}
    general = {"connection.tube.throat", "connection.floor.t_stub", "connection.floor.opening", "member.base.stress"}
    assert by_the_source | general | {"weld.throat"} <= unmet(original)
    assert not any(id.startswith(("chain", "eye", "motion", "connection.collar")) for id in unmet(original))


def test_a_file_of_format_1_keeps_its_hardware_and_fails_where_that_was_mended(format_1):
    result = uf.check(format_1(CROSS), by_hand=True)
    modes = ("floor.edge_distance", "floor.bearing", "floor.opening", "collar.edge_distance")
    assert unmet(result) == {f"connection.{mode}" for mode in modes}


def test_a_sloping_chain_pulls_harder_than_its_level_part(cross):
    found = Judged(findings_with(cross, {"chain.slope": 30})).checks
    assert found["chain.capacity"].value == pytest.approx(CHAIN * 2 / math.sqrt(3))
    weight = 9.81 * cross.values["collar.mass"].value
    assert found["index.shear"].value == pytest.approx((CHAIN / math.sqrt(3) + weight) / 78.54, rel=0.001)
    assert found["chain.slope"].status == "not_run"


def test_the_index_pin_alone_takes_the_chains_lift(cross):
    assert cross.checks["connection.index.shear"].value == pytest.approx(CHAIN * math.tan(math.radians(5)))


def test_a_weld_is_limited_by_its_weaker_member(cross, original):
    """EN 10025-2 gives S355 335 MPa at 45 mm and 295 at 150."""
    assert [each.checks["weld.tube_stress"].limit for each in (cross, original)] == [335, 295]


def test_the_throat_is_the_general_checks(cross, original):
    """One ring alone has M/(π·r²·a). The cross's shares it with the weld under the tube's end."""
    moment = CHAIN * (730 - 60) + CHAIN * math.tan(math.radians(5)) * original.assembly["eye"].part.points["tip"][0]
    assert original.checks["weld.throat"].value == pytest.approx(moment / (math.pi * 49.75**2 * 5), rel=0.01)
    assert cross.checks["weld.throat"].value < CHAIN * 690 / (math.pi * 84.4**2 * 7)
    assert cross.checks["weld.throat"].limit == pytest.approx(470 / (math.sqrt(3) * 0.9 * 1.25))


def test_a_washer_spreads_the_force_as_vdi_2230_has_it(cross):
    """Over the head's bearing face and 1.6 of its own thicknesses, against 1.3 times the tensile strength."""
    ring = math.pi / 4 * ((uf.thread("M20").bearing_diameter + 1.6 * 3) ** 2 - 22**2)
    force = 112_000 + cross.values["bolts.load_factor"].value * cross.checks["connection.floor.opening"].value
    check = cross.checks["bolts.washer_pressure"]
    assert (check.value, check.limit) == pytest.approx((force / ring, 1.3 * 470), rel=0.002)


def test_chains_clear_the_fan_by_its_margin(cross):
    angle = math.atan(150 / 650)
    assert cross.checks["chain.fan_clearance"].value == pytest.approx(20 * (math.sin(angle) + math.cos(angle)) - 11)
    assert Judged(findings_with(cross, {"clearance.minimum": 14})).checks["chain.fan_clearance"].status == "fail"


def test_a_key_of_another_variant_is_warned_of(cross):
    said = [each.text for each in findings_with(cross, {"column.ring_height": 60}) if isinstance(each, Caution)]
    assert said == ['column.ring_height has no effect without column.variant = "plain".']


def test_thin_angles_fail_by_buckling_before_their_stress_is_reached():
    settings = {"column.variant": "split", "column.size": 220, "column.wall": 8, "base.width": 400}
    p = load(CROSS, settings | {"base.row_spacing": 350, "base.bolt_span": 440}).parameters
    found = Judged(column.by_hand(layout_of(p), limit=160)).checks
    assert [found[f"column.{name}"].status for name in ("stress", "slenderness")] == ["pass", "fail"]
    assert found["column.slenderness"].limit == pytest.approx(14 * (235 / 1.5 / found["column.stress"].value) ** 0.5)


def test_at_the_charted_traction_the_bolts_just_hold(cross):
    assert "by hand alone" in next(chart for chart in cross.all_of(uf.Chart) if "traction" in chart.title).title
    found = Judged(findings_with(cross, {"load.traction": cross.values["traction.allowed"].value}))
    assert found.checks["bolts.slip"].utilisation == pytest.approx(1)


def test_bolts_that_must_be_safer_lower_the_chart(cross):
    allowed = Judged(findings_with(cross, {"requirement.bolt_safety": 2.5})).values["traction.allowed"].value
    assert allowed < 0.75 * cross.values["traction.allowed"].value


def made_up(cross, **others):
    readings = {"stress": Reading(320, 0), "holes": Reading(50, 0), "deflection": Reading(1, 0.1)}
    readings |= {f"{name}_{n}": Reading(1000 * n, 0.1) for name in ("bolt", "measured") for n in range(1, 9)}
    general = [
        uf.Value("fe.connection.floor.gap", "", 0.1),
        uf.Value("fe.connection.tube.hot_spot", "", 100, error=0.1),
        replace(cross.checks["connection.tube.throat"], id="fe.connection.tube.throat"),
    ]
    return findings_with(cross, readings=readings | others, general=general)


def test_finite_elements_lower_the_chart_and_fill_the_tables(cross):
    found = made_up(cross)
    assert Judged(found).values["fe.traction.allowed"].value == pytest.approx(10_000 * 160 / 320)
    measured = next(each for each in found if isinstance(each, Listing) and "Measured" in each.columns)
    assert [(row[1], row[-1]) for row in measured.rows[:2]] == [(6504, 1000), (6390, 2000)]
    low, middle, high = next(each for each in found if isinstance(each, uf.Chart) and "traction" in each.title).curves[
        :3
    ]
    assert (np.diff([high.y, middle.y, low.y], axis=0) > 0).all()


def test_the_mesh_error_counts_against_each_released_check(cross):
    checks = Judged(made_up(cross)).checks
    assert checks["fe.column.deflection"].limit == pytest.approx(1.8 / 1.1)
    assert checks["fe.column.weld_toe_stress"].limit == pytest.approx(335 / 1.1)
    fatigue = checks["fe.bolts.fatigue"]
    assert (fatigue.value, fatigue.limit) == pytest.approx((8800 / 2 / 245, 44.6 * 200 ** (1 / 3) / 1.2), rel=0.002)
    torsion = 112_000 * (2.5 / math.tau + 1.155 * 0.12 * 18.376 / 2) / (math.pi / 16 * 17.655**3)
    stress = math.hypot(120_800 / 244.8, math.sqrt(3) * torsion / 2)
    assert checks["fe.bolts.safety"].value == pytest.approx(940 / stress, rel=0.002)


@pytest.mark.parametrize(("stress", "status"), [(400, "fail"), (100, "not_run")])
def test_a_hole_that_did_not_settle_hides_no_failure_and_lets_nothing_pass(cross, stress, status):
    found = made_up(cross, stress=Reading(stress, 0), holes=Reading(50, 0.5))
    assert Judged(found).checks["fe.column.stress"].status == status


def test_a_column_for_a_small_pull_is_spared_the_measurements():
    assert "measured" in assembled(CROSS, {})[1].gauging.trials
    assert "measured" not in assembled(CROSS, {"load.traction": 2000})[1].gauging.trials
