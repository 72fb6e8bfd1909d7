"""One known lap, saved as each logger would; and two real logs."""

import re

import numpy as np
import openpyxl
import pytest

from tests.samples import sample
from underframe.model.errors import InputError
from underframe.readers.logs.log import read_log

G = 9.80665
TIME = np.arange(0, 40, 0.1)
SPEED, FORWARD, LEFT = 20 + 8 * np.sin(TIME / 2), 4 * np.cos(TIME / 2) / G, 0.3 + np.sin(TIME / 3)
BRAKE = 60 * (-FORWARD).clip(min=0)
BEARING = -np.degrees((LEFT * G / SPEED).cumsum() / 10) % 360
PLAIN = {"Time [s]": TIME, "Speed [m/s]": SPEED, "ax [g]": FORWARD, "ay [g]": LEFT}


def saved(tmp_path, columns, head=None, between=",", point="."):
    cells = [
        [x if isinstance(x, str) else f"{x:.5f}".replace(".", point) for x in row]
        for row in zip(*columns.values(), strict=True)
    ]
    path = tmp_path / "lap.csv"
    path.write_text("\n".join([head or between.join(columns), *map(between.join, cells)]) + "\n", encoding="utf-8")
    return path


def assert_is_the_lap(lap):
    assert lap.time == pytest.approx(TIME, abs=1e-4)
    assert np.array([lap.speed, lap.forward, lap.leftward]) == pytest.approx(np.array([SPEED, FORWARD, LEFT]), abs=1e-3)


def test_motec(tmp_path):
    head = (
        '"Format","MoTeC CSV File",,,"Workbook",""\n"Sample Rate","10.000","Hz"\n'
        '"Beacon Markers","12.566 25.133 37.699"\n\n\n'
        '"Time","Engine Speed","Ground Speed","G Force Lat","G Force Long","Brake Pres Rear","Brake Pres Front"\n'
        '"s","rpm","mph","G","G","psi","psi"\n\n'
    )
    lap = read_log(
        saved(tmp_path, dict(enumerate([TIME, 300 * SPEED, SPEED / 0.44704, LEFT, FORWARD, BRAKE / 2, BRAKE])), head),
        {},
    )
    assert_is_the_lap(lap)
    assert lap.brake.max() == pytest.approx(BRAKE.max(), rel=0.01)
    assert lap.count == pytest.approx(3.2, abs=0.05)
    assert any("Ground Speed" in remark and "mph" in remark for remark in lap.remarks)


def test_race_studio_3_counts_to_the_right(tmp_path):
    head = (
        '"Format","AiM CSV File"\n\n"Time","GPS Speed","GPS LatAcc","GPS LonAcc","LateralAcc"\n"s","km/h","g","g","g"\n'
    )
    assert_is_the_lap(
        read_log(saved(tmp_path, dict(enumerate([TIME, 3.6 * SPEED, -LEFT, FORWARD, 0.2 * LEFT])), head), {})
    )


def test_signs_are_taken_from_the_speed_and_the_track(tmp_path):
    columns = PLAIN | {"ax [g]": -FORWARD, "ay [g]": -LEFT, "GPS Heading [deg]": BEARING}
    assert_is_the_lap(read_log(saved(tmp_path, columns), {}))
    assert read_log(saved(tmp_path, columns), {"lateral": "+ay"}).leftward == pytest.approx(-LEFT, abs=1e-3)


def test_a_spreadsheet_with_decimal_commas_and_a_clock(tmp_path):
    clock = [f"13:{59 + (t + 50) // 60 - 1:02.0f}:{(t + 50) % 60:04.1f}".replace(".", ",") for t in TIME.round(1)]
    columns = {"Čas": clock, "Rychlost (km/h)": 3.6 * SPEED, "Long acc": G * FORWARD, "Lat acc": G * LEFT}
    assert_is_the_lap(read_log(saved(tmp_path, columns, between=";", point=","), {}))


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Endurance, lap 4"], [], ["time_ms", "speed_kph", "long_g", "lat_g"]):
        book.active.append(row)
    for row in zip(1000 * TIME, 3.6 * SPEED, FORWARD, LEFT, strict=True):
        book.active.append(row)
    book.save(tmp_path / "lap.xlsx")
    assert_is_the_lap(read_log(tmp_path / "lap.xlsx", {}))


def test_restarts_repeats_spikes_and_gaps(tmp_path):
    columns = {name: list(values) for name, values in (PLAIN | {"Time [s]": TIME.round(3) % 20}).items()}
    columns["ay [g]"][50], columns["Speed [m/s]"][70], columns["ax [g]"][90] = 25, 0, ""
    lap = read_log(saved(tmp_path, {name: values[:31] + values[30:] for name, values in columns.items()}), {})
    assert lap.time == pytest.approx(TIME)
    assert lap.count == 2
    assert lap.leftward == pytest.approx(LEFT, abs=0.05)
    assert lap.speed == pytest.approx(SPEED, abs=0.5)
    assert lap.forward == pytest.approx(FORWARD, abs=0.01)


def test_rival_speeds_are_asked_for_by_name(tmp_path):
    columns = {"t [s]": TIME, "Speed A [m/s]": SPEED / 2, "Speed B [m/s]": SPEED, "ax [g]": FORWARD, "ay [g]": LEFT}
    with pytest.raises(InputError, match=r"Speed A.*Speed B.*lap\.speed"):
        read_log(saved(tmp_path, columns), {})
    for choice in ("speed b", "column 3"):
        assert_is_the_lap(read_log(saved(tmp_path, columns), {"speed": choice}))


def test_a_speed_without_a_unit_is_asked_for(tmp_path):
    path = saved(tmp_path, {"time": TIME, "speed": 3.6 * SPEED, "ax": FORWARD, "ay": LEFT})
    with pytest.raises(InputError, match=r"lap\.speed_unit"):
        read_log(path, {})
    assert_is_the_lap(read_log(path, {"speed_unit": "km/h"}))


def test_without_a_longitudinal_channel_it_is_the_speed_s_slope(tmp_path):
    lap = read_log(saved(tmp_path, {name: values for name, values in PLAIN.items() if "ax" not in name}), {})
    assert lap.forward[2:-2] == pytest.approx(FORWARD[2:-2], abs=0.01)


@pytest.mark.parametrize(
    ("changes", "choices", "message"),
    [
        ({"ay [g]": G * LEFT}, {}, r"line \d+.*lap\.acceleration_unit"),
        ({"Time [s]": 1000 * TIME}, {}, r"lap\.time_unit"),
        ({"Time [s]": 0 * TIME}, {}, "rising time"),
        ({"Speed [m/s]": 0 * TIME}, {}, r"lap\.speed"),
        ({}, {"lateral": "yaw"}, r'lap\.lateral is "yaw".*"ay \[g\]"'),
        ({}, {"speed_unit": "kg"}, "no unit of speed"),
    ],
)
def test_what_cannot_be_a_lap_is_refused(tmp_path, changes, choices, message):
    with pytest.raises(InputError, match=message):
        read_log(saved(tmp_path, PLAIN | changes), choices)


def test_racechrono_s_own_file():
    lap = read_log(sample("logs/racechrono-v3.csv"), {})
    assert (lap.speed[0], lap.time[-1], lap.brake) == (pytest.approx(33.453), pytest.approx(84.28), None)
    assert lap.leftward[0] > 0.3
    assert 1 < lap.count < 1.2


def test_race_studio_2_s_own_file():
    lap = read_log(sample("logs/aim-race-studio-2.csv"), {})
    assert (lap.count, lap.time[-1]) == (4, pytest.approx(558.4, abs=0.5))
    moving = lap.speed > 10
    turns = (lap.leftward * G / lap.speed.clip(min=10))[moving].sum() / 10 / (2 * np.pi)
    assert turns == pytest.approx(4, abs=0.7)  # Imola is run anticlockwise


LAPS = 1 + (TIME // (4 * np.pi))  # a lap is one period of the speed
DRIVEN = (20 * 39.9 + 16 * (1 - np.cos(39.9 / 2))) / (20 * 4 * np.pi)  # the integral of the speed, in laps
BAD_CELLS = ["NaN", "n/a", "#DIV/0!", "", "inf", "-1.#IND", "x", "0", "99"]


def spoilt(columns, name, rows, cell):
    values = list(columns[name])
    for row in rows:
        values[row] = cell
    return columns | {name: values}


@pytest.mark.parametrize("cell", BAD_CELLS)
@pytest.mark.parametrize("rows", [[0], [150], [399], range(140, 170), range(8, 390, 11)])
def test_bad_cells_in_the_lap_column_add_no_lap_and_are_named(tmp_path, cell, rows):
    if (cell, rows) == ("0", [0]):
        rows = [30]  # a log may begin in the last instant of lap 0
    lap = read_log(saved(tmp_path, spoilt(PLAIN | {"Lap": LAPS}, "Lap", rows, cell)), {})
    assert lap.count == pytest.approx(DRIVEN, abs=0.02)
    assert re.search(rf"name no lap: \d+, the first on line {rows[0] + 2}\.", " ".join(lap.remarks))


def test_a_lap_number_on_the_first_row_of_each_lap_alone(tmp_path):
    sparse = [f"{lap:.0f}" if first else "NaN" for lap, first in zip(LAPS, np.diff(LAPS, prepend=0), strict=True)]
    assert read_log(saved(tmp_path, PLAIN | {"Lap": sparse}), {}).count == pytest.approx(DRIVEN, abs=0.02)


def test_a_lap_column_that_cannot_be_counted_is_refused(tmp_path):
    hidden = spoilt(PLAIN | {"Lap": LAPS}, "Lap", np.flatnonzero(LAPS == 2), "NaN")
    for columns in (hidden, PLAIN | {"Lap": TIME % 12}):
        with pytest.raises(InputError, match=r"lap\.laps"):
            read_log(saved(tmp_path, columns), {})
        assert read_log(saved(tmp_path, columns), {}, laps=3).count == 3


@pytest.mark.parametrize("name", [*PLAIN, "Brake pressure [bar]", "GPS Heading [deg]"])
@pytest.mark.parametrize("cell", BAD_CELLS[:7])
def test_a_bad_cell_in_any_channel_is_named_or_changes_nothing(tmp_path, name, cell):
    columns = PLAIN | {"Brake pressure [bar]": BRAKE, "GPS Heading [deg]": BEARING}
    sound = read_log(saved(tmp_path, columns), {})
    try:
        lap = read_log(saved(tmp_path, spoilt(columns, name, [150], cell)), {})
    except InputError as error:
        assert "line 152" in str(error)
        return
    assert lap.count == sound.count
    assert lap.remarks != sound.remarks or np.array_equal(lap.leftward, sound.leftward)
    assert lap.remarks != sound.remarks or name == "GPS Heading [deg]"
    assert np.interp(TIME, lap.time, lap.leftward) == pytest.approx(LEFT, abs=0.01)


def test_a_channel_that_drops_out_for_long_is_refused_but_a_slow_one_is_read(tmp_path):
    with pytest.raises(InputError, match=r"line 202.*50% of the time"):
        read_log(saved(tmp_path, spoilt(PLAIN, "ay [g]", range(200, 400), "NaN")), {})
    slow = spoilt(PLAIN, "ay [g]", np.flatnonzero(np.arange(400) % 7), "")
    assert read_log(saved(tmp_path, slow), {}).leftward == pytest.approx(LEFT, abs=0.01)


@pytest.mark.parametrize("cell", ["NaN", "#DIV/0!", "0.3"])
def test_one_bad_cell_does_not_bring_a_dead_sensor_to_life(tmp_path, cell):
    columns = spoilt(PLAIN | {"GPS LatAcc [g]": 0 * TIME}, "GPS LatAcc [g]", [9], cell)
    assert_is_the_lap(read_log(saved(tmp_path, columns), {}))


@pytest.mark.parametrize(("rows", "stamp"), [([30], 0), ([200, 201, 202], 0), ([0], 999), ([399], 0), ([90], 12)])
def test_wild_stamps_are_no_laps(tmp_path, rows, stamp):
    lap = read_log(saved(tmp_path, spoilt(PLAIN, "Time [s]", rows, stamp)), {})
    assert (lap.count, lap.time[-1]) == (1, pytest.approx(39.9, abs=0.25))
    assert any("Wild" in remark for remark in lap.remarks)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-le"])
@pytest.mark.parametrize(("last", "nuls"), [("", 300), ("40.0,2", 100_001)])
def test_a_log_that_lost_power_is_read_to_its_last_whole_line(tmp_path, encoding, last, nuls):
    path = saved(tmp_path, PLAIN)
    path.write_bytes((path.read_text() + last).encode(encoding) + bytes(nuls))
    assert_is_the_lap(lap := read_log(path, {}))
    assert "loses power. It is read to line 401" in lap.remarks[0]


def test_a_log_without_rows(tmp_path):
    head = '"Format","AiM CSV File"\n"Time","17:27"\n"Sample Rate","10"\n\n'
    head += '"Time","GPS Speed","GPS LatAcc"\n"s","km/h","g"\n'
    (tmp_path / "lap.csv").write_text(head)
    with pytest.raises(InputError, match="has no rows"):
        read_log(tmp_path / "lap.csv", {})


def test_a_row_of_formulas_that_were_never_calculated_does_not_vanish(tmp_path):
    book = openpyxl.Workbook()
    for row in (list(PLAIN), *zip(*PLAIN.values(), strict=True), ["=A401+0.1", "=B401", "=C401", "=D401"]):
        book.active.append(row)
    book.save(tmp_path / "lap.xlsx")
    with pytest.raises(InputError, match=r"line 402.*formula without its result"):
        read_log(tmp_path / "lap.xlsx", {})


def test_midnight_starts_no_lap(tmp_path):
    clock = [f"{t // 3600 % 24:.0f}:{t // 60 % 60:.0f}:{t % 60:.1f}" for t in (TIME + 86_380).round(1)]
    assert_is_the_lap(lap := read_log(saved(tmp_path, PLAIN | {"Time [s]": clock}), {}))
    assert lap.count == 1


def test_rows_that_lost_a_cell_are_left_out_and_named(tmp_path):
    path = saved(tmp_path, PLAIN)
    rows = [line.split(",") for line in path.read_text().splitlines()]
    for row in rows[100:104]:
        del row[1]
    path.write_text("\n".join(map(",".join, rows)))
    lap = read_log(path, {})
    assert lap.speed == pytest.approx(20 + 8 * np.sin(lap.time / 2), abs=1e-3)
    assert "Rows with too few or too many cells: 4, the first on line 101." in lap.remarks


def test_a_speed_that_drops_out_to_zero_is_named(tmp_path):
    lap = read_log(saved(tmp_path, spoilt(PLAIN, "Speed [m/s]", range(50, 80), 0)), {})
    assert "Check it: jumps that no car makes: 2, the first on line 52." in lap.remarks
    assert lap.doubts == ("Speed: Check it: jumps that no car makes: 2, the first on line 52.",)


def test_a_lap_column_that_never_changes_gives_way_to_one_that_does(tmp_path):
    lap = read_log(saved(tmp_path, PLAIN | {"Lap": 0 * TIME, "Lap number": LAPS}), {})
    assert lap.count == pytest.approx(DRIVEN, abs=0.02)
