"""The coil spring and the clutch: Krmela 2021, chapters 6 and 2."""

import math
from pathlib import Path

import numpy as np
import pytest

import underframe
from tests.any_parameters import UNSOLVED, assert_refusals_name_a_key, assert_valid_and_fitting, seeds
from tests.export.drawing.completeness import assembled, keys_that_show
from tests.export.drawing.reading import dimensions, drawings_of, faults
from underframe.model.errors import InputError
from underframe.model.findings.records import Check, Value
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages

CONICAL = Path(__file__).parents[2] / "examples" / "coil-spring-conical.toml"
DESIGNS = ("coil-spring", "clutch")


def by_hand(design, settings=None):
    """The values, and the ids of the checks that fail."""
    job, assembly = assembled(design, settings or {})
    findings = list(job.design.evaluate(job.parameters, assembly, None, UNSOLVED))
    failed = {each.id for each in findings if isinstance(each, Check) and each.status == "fail"}
    return {each.id: each.value for each in findings if isinstance(each, Value)}, failed


def assert_values(found, expected, within):
    assert {id: found[id] for id in expected} == pytest.approx(expected, rel=within)


def test_the_books_spring():
    values, failed = by_hand("coil-spring", {"materials.54SiCr6.tensile": 1770})
    expected = {"spring.shear_stress": 837.7, "spring.allowable_stress": 1062, "sizing.wire_needed": 14.3}
    # For the 16 mm wire the book has 720.3 MPa and 7.84 coils, which its own formulas do not give.
    assert_values(
        values, expected | {"sizing.wire": 16, "sizing.shear_stress": 607.5, "sizing.active_coils": 6.76}, 1e-4
    )
    assert not failed
    load = 4 * 5968 / (math.pi * 837.7)
    assert np.roots([1, 0, -3 * load, -2 * 142.1 * load]).real.max() == pytest.approx(
        14.37, abs=0.005
    )  # printed as 14.3


def test_the_books_clutch():
    values, failed = by_hand("clutch")
    expected = {
        **{"clutch.torque": 800, "lining.mean_radius": 95, "clutch.clamp_force": 7018, "lining.area": 45663},
        **{"lining.pressure": 0.154, "spring.least_force": 1170, "spring.stroke": 18, "spring.wanted_rate": 26},
        **{"spring.fitted_force": 1430, "spring.released_force": 1898, "spring.stress_factor": 1.17},
        **{"spring.wire_needed": 8.83, "spring.wire_diameter": 9, "spring.mean_diameter": 72},
        **{"spring.coils_needed": 6.8, "spring.active_coils": 7, "spring.total_coils": 9},
        **{"spring.fitted_deflection": 56.6, "spring.released_length": 81.9, "spring.free_length": 156.5},
        **{"spring.wire_length": 2036, "pedal.force": 187.7, "pedal.release_travel": 182, "pedal.free_travel": 101.1},
        **{"pedal.travel": 283.1, "ratio.total": 27.7, "slip.inertia": 1.375, "slip.work": 16963.4},
        **{"slip.specific_work": 9.29, "slip.temperature_rise": 16963.4 * 0.5 / 5500},  # printed as 1.55
    }
    assert_values(values, expected, 0.005)
    assert not failed


@pytest.mark.parametrize(
    ("design", "settings", "id"),
    [
        ("clutch", {"engine.torque": 450}, "pedal.force"),
        ("clutch", {"lining.allowable_pressure": 0.17}, "lining.new_pressure"),
        ("clutch", {"pedal.slave_bore": 25}, "pedal.force"),
        ("clutch", {"pedal.most_travel": 180}, "pedal.travel"),
        ("clutch", {"spring.active_coils": 5}, "spring.worn_force"),
        ("clutch", {"spring.wire_diameter": 8}, "spring.shear_stress"),
        ("clutch", {"heat.plate_mass": 1}, "slip.temperature_rise"),
        ("coil-spring", {"spring.wire_diameter": 13}, "spring.shear_stress"),
        ("coil-spring", {"spring.free_length": 305}, "spring.gap"),
        ("coil-spring", {"spring.seating": 1}, "spring.buckling"),
        ("coil-spring", {"load.to_solid": True}, "spring.solid_stress"),
        ("coil-spring", {"spring.shape": "conical"}, "spring.most_length"),
    ],
)
def test_each_check_can_fail(design, settings, id):
    assert id in by_hand(design, settings)[1]


@pytest.mark.parametrize(
    ("layout", "lever", "unsprung"),
    [("rigid", 1, 600), ("swing", 750 / 550, 300), ("wishbone", 4 / 3, 300), ("inclined", 4 / 3 / 0.965926, 300)],
)
def test_a_spring_sized_for_each_layout_gives_the_wheel_rate(layout, lever, unsprung):
    values, failed = by_hand("coil-spring", {"axle.layout": layout, "sizing.use": True})
    assert_values(values, {"load.full": (4500 - unsprung) * lever, "axle.spring_rate": 18 * lever**2}, 1e-5)
    assert values["axle.wheel_rate"] == pytest.approx(18, rel=0.01)  # coils are rounded to a tenth
    assert not failed


def test_a_sized_cone_meets_its_stroke_and_stress():
    values, failed = by_hand(CONICAL)
    assert values["axle.mean_wheel_rate"] == pytest.approx(22, rel=0.01)
    assert values["sizing.constant"] == pytest.approx(
        values["load.full"] * (values["sizing.open_diameter"] / 1000) ** 3
    )
    assert values["spring.shear_stress"] == pytest.approx(values["sizing.shear_stress"], rel=0.002)
    assert not failed


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"spring.wire_diameter": 50}, r"spring\.wire_diameter.*can be coiled from 3"),
        ({"spring.free_length": 90}, r"spring\.free_length.*leaves no gap"),
        ({"spring.shape": "conical", "spring.active_coils": 2, "spring.small_diameter": 80}, "telescope"),
        ({"load.fitted": 7000}, r"load\.full must be more"),
    ],
)
def test_refusals(settings, cause):
    with pytest.raises(InputError, match=cause):
        assembled("coil-spring", settings)


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize("design", DESIGNS)
def test_any_parameters(design, seed):
    assert_refusals_name_a_key(design, seed, tries=100, evaluated=True)
    assert_valid_and_fitting(design, seed)


@pytest.mark.parametrize(("design", "settings"), [("clutch", {}), ("coil-spring", {"spring.shape": "conical"})])
def test_whatever_changes_the_spring_changes_its_drawing(design, settings):
    assert {"spring.hand", "spring.wire_diameter" if settings else "engine.torque"} <= keys_that_show(
        design, None, settings
    )


@pytest.mark.parametrize(
    ("design", "sizes"),
    [("clutch", {156.5, 81, 63, 9, 99.9, 81.9, 75.6}), (CONICAL, {313, 256, 154, 16, 135.7, 86.7, 67.7})],
)
def test_the_sheet_is_legible_and_has_its_sizes(design, sizes):
    [drawing] = drawings_of(underframe.check(design, quick=True), assembly=False).values()
    assert faults(drawing.sheets[0]) == []
    assert {round(each.value, 1) for each in dimensions(drawing)} == sizes


def test_each_layouts_wheel_rate_is_the_springs_over_its_lever_squared():
    table = next(
        each for each in Stages(load("coil-spring")).by_hand().findings if "c_k, N/mm" in getattr(each, "columns", ())
    )
    rate = 78500 * 14.3**4 / (8 * 142.1**3 * 5)
    assert [row[-1] * row[2] ** 2 for row in table.rows] == pytest.approx([rate] * len(table.rows))
