"""Krmela 2021, chapters 1 and 10. The tables are named by the book's numbers."""

import math
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import underframe
from tests.any_parameters import assert_refusals_name_a_key, seeds
from underframe.model.errors import InputError
from underframe.model.findings.records import Listing
from underframe.vehicle.adhesion import Chassis
from underframe.vehicle.resistances import SURFACES, Rolling

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture(scope="module")
def book():
    return underframe.check("driveline")


def rows(result, title):
    return next(each for each in result.all_of(Listing) if title in (each.title, each.file)).rows


def column(result, title, index):
    return [row[index] for row in rows(result, title)]


def printed(*values, abs=0.0):
    return pytest.approx(list(values), rel=0.005, abs=abs)


def test_printed_values(book):
    expected = {
        "vehicle.frontal_area": 2.584,
        "resistance.rolling": 537.10,
        "resistance.air": 1251.39,
        "engine.power_needed": 81.06,
        "climb.rolling_resistance": 5760.17,
        "climb.resistance": 13809.58,
        "ratio.total_max": 26.780,
        "ratio.total_min_by_force": 3.091,
        "ratio.total_min": 3.268,
        "ratio.final_drive": 4.039,
        "ratio.spread": 4.389,
        "ratio.top_step": 1.23609,
        "ratio.progression": 1.11096,
        "climb.wheel_torque": 6741.8,
        "climb.front_load": 4347.6,
        "climb.dynamic_factor": 0.9106,
        "trailer.dynamic_factor": 0.9105,
    }
    assert {id: book.values[id].value for id in expected} == pytest.approx(expected, rel=2e-4)
    assert [book.values["speed.max"].value, book.checks["climb.steering"].limit] == printed(159.1, 2468.6)


def test_tables_2_to_6(book):
    gearbox, steps, shifting, _, high, fast, low_box, low, slow = (list(row[1:]) for row in rows(book, "ratios.csv"))
    assert gearbox == printed(3.551, 2.095, 1.373, 1, 0.809, 3.665)
    assert steps[:4] == printed(1.69491, 1.52563, 1.37325, 1.23609)
    assert shifting[:4] == printed(2301, 2556, 2840, 3155)
    assert low_box == printed(6.630, 3.911, 2.564, 1.867, 1.510, 6.843)
    assert high == printed(14.344, 8.463, 5.547, 4.039, 3.268, 14.804)
    assert low == printed(26.780, 15.800, 10.356, 7.542, 6.101, 27.640)
    assert fast == printed(35.31, 59.85, 91.31, 125.40, 155, 34.21)
    assert slow == printed(18.91, 32.06, 48.91, 67.16, 83.02, 18.33)
    assert [3900 * 130 / fast[4], slow[0] * 1800 / 3900, slow[0] * 1400 / 3900] == printed(3260, 8.7, 6.8)


def test_adhesion_keeps_the_wheel_radius_that_the_book_drops(book):
    assert [id for id, check in book.checks.items() if check.status != "pass"] == ["adhesion.climb"]
    assert book.values["adhesion.needed"].value == pytest.approx(0.35 + math.tan(math.radians(40)))
    assert book.values["adhesion.needed"].value * 0.3445 == pytest.approx(0.4096, rel=2e-4)
    firm = underframe.check("driveline", {"climb.adhesion": 0.8}).values
    assert [firm[f"adhesion.{id}"].value / 0.3445 for id in ("torque", "engine_torque")] == printed(13166.1, 517.5)
    assert underframe.check(EXAMPLES / "driveline-30-degrees.toml").passed


def test_tables_7_to_12(book):
    assert column(book, "adhesion.csv", 5) == printed(-6.32, 23.74, 24.28, 26.06, 29.63)
    assert column(book, "adhesion.csv", 3) == printed(8.53, 37.78, 38.13, 39.86, 43.08)
    assert column(book, "adhesion.csv", 6) == printed(-11.1, 44.0, 45.1, 48.9, 56.9)
    loose = {(grade, v): rest for name, grade, v, *rest in rows(book, "resistances.csv") if name == "loose ground"}
    assert [loose[0, v][2] for v in (5, 50, 100, 170)] == printed(1.30, 130.22, 520.87, 1505.32)
    assert [loose[s, 0][n] for s in (5, 50, 100) for n in (0, 1)] == printed(7510, 1072.85, 6725.5, 9607.9, 5317, 15191)
    high, low = (8298.5, 4896.1, 3209.3, 2337, 1890.6, 8565), (15493, 9141.1, 5991.7, 4363.1, 3529.8, 15991)
    assert column(book, "At the rated power", 2) == printed(*high, *low)


def test_tables_13_to_19(book):
    most, spread, road, loose = (column(book, "gradeability.csv", index) for index in range(1, 5))
    assert most[:6] == printed(0.4868, 0.2848, 0.1815, 0.1245, 0.0923, 0.5026)
    assert most[6:] == printed(0.9106, 0.5366, 0.3502, 0.2527, 0.2016, 0.9399)
    assert spread[:6] + spread[8:11] == printed(0.1681, 0.1057, 0.0841, 0.0856, 0.0983, 0.1736, 0.1245, 0.0975, 0.0868)
    assert road[:6] + road[8:11] == printed(52.5, 27, 15.9, 10, 6.8, 54.8, 34.6, 23.5, 18, abs=0.06)
    assert loose[6:9] + loose[11:] == printed(83.9, 19.7, 0, 93.8, abs=0.06)
    shifts = [list(rows(book, f"Best speeds to shift at, {each}, km/h")[0]) for each in ("high range", "low range")]
    assert shifts == [printed(41.3, 70, 106.8, 143.2), printed(22.1, 37.5, 57.2, 76.6)]
    # The book reads these off a chart, where the curves cross at a very small angle.
    every = rows(book, "Best speeds to shift at, all gears, km/h")[0]
    assert every == pytest.approx([22.1, 34.8, 41.3, 55.3, 65.8, 76.8, 89.3, 106.8, 143.2], rel=0.015)
    assert [rows(book, "Highest speed in each gear on dirt road, km/h")[5][2]] == printed(46.6)
    assert rows(book, "Force to spare on the level in each gear, N")[5][4] == pytest.approx(1160, rel=0.02)


def test_where_the_book_takes_the_last_point_of_a_low_gear_for_its_least_dynamic_factor(book):
    for name, wrong in (("1L", 0.3075), ("2L", 0.1834), ("RL", 0.3173)):
        factors = [row[-1] for row in rows(book, "traction.csv") if row[0] == name]
        assert [max(factors) - factors[-1]] == printed(wrong)
        assert min(factors) == factors[0]


def test_tables_20_to_23(book):
    loose, road = "Heaviest trailer on loose ground", "Heaviest trailer on dirt road"
    assert column(book, loose, 2)[:6] == printed(3507.3, 2263.3, 2083.1, 1507.3, 1012.8, 673.5)
    assert column(book, loose, 3)[:6] == printed(938.6, 243.3, 139.8, -199.1, -505.4, -730)
    assert column(book, loose, 4)[:6] == printed(-15.8, -10.4, -9.4, -5.4, -0.8, 3.2, abs=0.05)
    assert column(book, road, 2)[2:] == printed(11660.6, 6847.9, 4215.7, 2863.3, 1530.7, 905.3)
    assert column(book, road, 3)[2:] == printed(9892.8, 5596.7, 3200.8, 1932.4, 613.2, -66.4)
    loose, road = "Steepest grade on loose ground", "Steepest grade on dirt road"
    assert column(book, loose, 1)[:5] == printed(20.52, 16.86, 11.38, 7.40, 4.37)
    assert column(book, loose, 4)[:5] == printed(-678, -513.3, -203.7, 91.8, 377.9)
    assert column(book, road, 2) == printed(87.7, 76, 60.7, 50.9, 43.9, 38.7, 31.3)
    assert column(book, road, 3) == printed(57.1, 52.4, 45, 39.3, 34.9, 31.3, 25.8)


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


def test_other_gearboxes():
    even = underframe.check("driveline", {"gearbox.stepping": "geometric", "gearbox.low_range": 1, "gearbox.gears": 6})
    assert list(rows(even, "ratios.csv")[1][1:6]) == printed(*[(26.78 / 3.268) ** 0.2] * 5)
    own = underframe.check("driveline", {"gearbox.ratios": [3, 1.8, 1], "gearbox.final_drive": 4})
    assert (own.checks["ratio.climb"].status, own.checks["speed.max"].status) == ("fail", "fail")
    assert [own.values["speed.max"].value] == printed(0.377 * 4565 * 0.3445 / 4)


@pytest.mark.parametrize(
    "text",
    [
        "Měření 3\nOtáčky [1/min];Točivý moment [Nm]\n4000;200\n1 000;150,0\n2500;300\n",
        "Speed (mph),RPM,Torque (lb-ft),T (°C)\n20,1000,110.634,80\n50,2500,221.269,81\n80,4000,147.512,82\n",
        "n\tP\nrpm\tPS\n1000\t21.36\n2500\t106.784\n4000\t113.903\n",
        None,
    ],
)
def test_an_engine_from_a_file(text, tmp_path):
    path = tmp_path / "engine"
    if text:
        path.write_text(text, "cp1250")
    else:
        sheet = (workbook := openpyxl.Workbook()).active
        for row in (["n", "M"], [1000, 150], [2500, 300], [4000, 200]):
            sheet.append(row)
        workbook.save(path)
    values = underframe.check("driveline", {"engine.file": str(path)}).values
    assert [values[f"engine.{id}"].value for id in ("peak_torque", "rated_speed", "power")] == printed(300, 4000, 83.78)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("rpm,torque\n1000,1\n1000,2\n", "line 3.*twice"),
        ("rpm,torque\n1.5,100\n2.5,120\n", "not an engine speed"),
        ("rpm,torque\n1000,100\n2000,-5\n", "more than 0"),
        ("rpm,force\n1000,100\n2000,5\n", 'headed "torque"'),
        ("rpm,torque [kW],torque [Nm],M [Nm]\n1000,1,1,1\n", "could both be"),
    ],
)
def test_a_bad_engine_file(text, cause, tmp_path):
    (tmp_path / "e.csv").write_text(text)
    with pytest.raises(InputError, match=rf"engine\.file: .*e\.csv.*{cause}"):
        underframe.check("driveline", {"engine.file": str(tmp_path / "e.csv")})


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
