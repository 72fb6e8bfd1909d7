"""Our own curves, whose rates are known in closed form. The book's figures are in test_book.py."""

import math
from pathlib import Path

import numpy as np
import pytest

import underframe
from tests.any_parameters import assert_refusals_name_a_key, seeds
from tests.by_hand import assert_warned, by_hand
from underframe.model.errors import InputError
from underframe.vehicle.tyres import rated_load

RATED = 412 * 9.81


def values(settings):
    return {id: each.value for id, each in underframe.check("tyre-stiffness", settings).values.items()}


def saved(tmp_path, headings, *columns):
    np.savetxt(tmp_path / "t.csv", np.column_stack(columns), "%.5f", ",", header=headings, comments="")
    return str(tmp_path / "t.csv")


def test_load_indices():
    assert [rated_load(index) for index in (50, 77, 91, 100, 121, 146, 160)] == [190, 412, 615, 800, 1450, 3000, 4500]


def test_the_slope_of_another_tyre_does_not_pass_unnoticed():
    van = {"tyre.load_index": 112, "tyre.diameter": 700, "tyre.static_radius": 318}
    assert underframe.check("tyre-stiffness", van).status == "fail"
    own = values({**van, "prediction.slope": 0})
    assert own["prediction.radial_rate"] == pytest.approx(1120 * 9.81 / 32)


def test_a_tyre_that_hardly_deflects_fails():
    assert "tyre.deflection" in by_hand("tyre-stiffness", {"tyre.static_radius": 270, "prediction.slope": 0}).failing


def test_a_pressure_far_from_the_known_ones_is_warned_of():
    assert_warned(by_hand("tyre-stiffness", {"prediction.pressure": 600}), "prediction.pressure is outside")


def test_secants_of_the_last_loading_of_a_rig_that_counts_downwards(tmp_path):
    x = np.linspace(0, 34, 200)
    force = 5 * x**2
    cycles = (np.r_[x[:100], x[99::-1], x, x[::-1]], np.r_[2 * force[:100], force[99::-1], force, 0.8 * force[::-1]])
    found = values(
        {"measurement.file": saved(tmp_path, "Travel (in),Fz (kN)", (40 - cycles[0]) / 25.4, -cycles[1] / 1e3)}
    )
    for id, low, high in (("radial", 0.6, 1), ("standard", 0.75, 1.25), ("service", 0.5625, 0.9375)):
        exact = math.sqrt(5 * RATED) * (math.sqrt(low) + math.sqrt(high))
        assert found[f"tyre.{id}_rate"] == pytest.approx(exact, rel=1e-3)


def test_curves_at_several_pressures_give_the_slope(tmp_path):
    x, pressure = np.tile(np.arange(0, 33.0, 4), 2), np.repeat([200, 250], 9)
    path = saved(tmp_path, "p [bar],x,F", pressure / 100, x + 3, 0.55 * (pressure + 57.6) * x)
    found = values({"measurement.file": path})
    assert (found["prediction.slope"], found["tyre.radial_rate"]) == pytest.approx((55, 0.55 * 307.6))
    assert underframe.check(Path(__file__).parents[3] / "examples" / "tyre-measured.toml").passed


def test_a_curve_is_never_extended(tmp_path):
    x = np.arange(0, 26.0)
    assert "tyre.standard_rate" not in values({"measurement.file": saved(tmp_path, "x,F", x, 170 * x)})
    with pytest.raises(InputError, match=r"measurement\.file: the curve .* runs from 0 to 4\.25 N"):
        values({"measurement.file": saved(tmp_path, "x,F", x, 0.17 * x)})
    with pytest.raises(InputError, match="has no unit"):
        values({"measurement.file": saved(tmp_path, "x,F,pressure", x, 170 * x, 0 * x + 2.5)})


def test_other_directions(tmp_path):
    x = np.arange(0, 30.0)
    lateral = values({"measurement.lateral_file": saved(tmp_path, "x,F", x, np.minimum(90 * x, 2000))})
    torsion = values({"measurement.torsion_file": saved(tmp_path, "angle [rad],torque", np.radians(x), 50 * x)})
    assert (lateral["tyre.lateral_rate"], torsion["tyre.torsion_rate"]) == pytest.approx((90, 50), rel=1e-4)


def test_a_loggers_mark_for_overload_is_refused(tmp_path):
    (path := tmp_path / "a.csv").write_text("deflection [mm],force [N]\n0,0\n5,800\n10,1600\n15,9.9e37\n")
    with pytest.raises(underframe.InputError, match=r"line 5.*no rig measures"):
        underframe.check("tyre-stiffness", {"measurement.file": str(path)})


@pytest.mark.parametrize("seed", seeds(2))
def test_any_parameters(seed):
    assert_refusals_name_a_key("tyre-stiffness", seed)
