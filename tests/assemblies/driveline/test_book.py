"""The figures that Krmela 2021 prints in chapters 1 and 10. The tables are named by the book's numbers."""

import pytest

import underframe
from tests.assemblies.driveline.tables import column, rows


@pytest.fixture(scope="module")
def book():
    return underframe.check("driveline")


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


def test_its_figures_of_adhesion_are_ours_without_the_wheel_radius(book):
    radius = 0.3445
    assert book.values["adhesion.needed"].value * radius == pytest.approx(0.4096, rel=2e-4)
    firm = underframe.check("driveline", {"climb.adhesion": 0.8}).values
    assert [firm[f"adhesion.{id}"].value / radius for id in ("torque", "engine_torque")] == printed(13166.1, 517.5)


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
