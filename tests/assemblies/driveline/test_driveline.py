"""Our own figures, from closed forms. The book's are in test_book.py."""

import math
import subprocess
import sys
from pathlib import Path

import pytest

import underframe
from tests.any_parameters import assert_refusals_name_a_key, seeds
from tests.assemblies.driveline.tables import rows
from tests.by_hand import assert_values, assert_warned, by_hand
from underframe.vehicle.adhesion import Chassis
from underframe.vehicle.resistances import SURFACES, Rolling

EXAMPLES = Path(__file__).parents[3] / "examples"


def test_the_books_vehicle_spins_its_wheels_on_its_climb():
    found = by_hand("driveline")
    assert [id for id, check in found.checks.items() if check.status != "pass"] == ["adhesion.climb"]
    assert found.values["adhesion.needed"] == pytest.approx(0.35 + math.tan(math.radians(40)))
    assert underframe.check(EXAMPLES / "driveline-30-degrees.toml").passed


def test_a_slippery_road_fails():
    assert "adhesion.road" in by_hand("driveline", {"road.adhesion": 0.05}).failing


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"tyres.pressure": 150}, "without tyres.use"),
        ({"gearbox.ratios": [4, 2, 1], "gearbox.gears": 6}, "gearbox.gears has no effect"),
    ],
)
def test_it_is_warned_of(settings, said):
    assert_warned(by_hand("driveline", settings), said)


def test_front_drive_and_a_trailer_against_closed_forms():
    car, road = Chassis(2190, 2400, 1100, 650, 344.5, 400), SURFACES["asphalt"]
    front = (0.8 * (1300 - 0.015 * 344.5) - 0.015 * 2400) / (2400 + 0.8 * 650)
    assert math.tan(car.steepest("front", road)) == pytest.approx(front)
    slope = car.steepest("rear", road, 1500)
    assert car.heaviest_trailer("rear", road, slope) == pytest.approx(1500)
    tall = Chassis(1000, 2000, 1500, 1500, 0)
    assert math.tan(tall.steepest("all", road)) == pytest.approx(500 / 1500)  # it tips before it slips


def test_rolling_with_speed_and_pressure():
    rolling = Rolling(0.01, 1e-5, 100, 1e-4, 0.02)
    assert [rolling(100), rolling(100.001)] == pytest.approx([0.011, 0.011], rel=1e-5)
    assert rolling(150) == pytest.approx(0.011 + 1e-4 * (math.e**3 - math.e**2))
    soft = underframe.check("driveline", {"tyres.use": True, "tyres.pressure": 50, "road.top_speed": 100}).values
    assert soft["resistance.rolling"].value == pytest.approx(2 * 0.027 * 2190 * 9.81)


def test_a_geometric_gearbox_has_equal_steps():
    even = underframe.check("driveline", {"gearbox.stepping": "geometric", "gearbox.low_range": 1, "gearbox.gears": 6})
    assert list(rows(even, "ratios.csv")[1][1:6]) == pytest.approx([(26.78 / 3.268) ** 0.2] * 5, rel=0.005)


def test_a_given_gearbox_can_miss_both_the_climb_and_the_top_speed():
    found = by_hand("driveline", {"gearbox.ratios": [3, 1.8, 1], "gearbox.final_drive": 4})
    assert {"ratio.climb", "speed.max"} <= found.failing
    assert_values(found, {"speed.max": 0.377 * 4565 * 0.3445 / 4})


@pytest.mark.parametrize("seed", seeds(1))
def test_any_parameters(seed):
    assert_refusals_name_a_key("driveline", seed)


def test_designs_without_solids_leave_the_kernel_alone(tmp_path):
    program = (
        "import sys, underframe\n"
        "for name in ('driveline', 'tyre-stiffness'): underframe.build(name, name)\n"
        "assert not {'OCP', 'cadquery'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], cwd=tmp_path, check=True)
    assert (tmp_path / "driveline" / "traction.csv").is_file()
