"""One known lap, from loggers that are mounted any way and save it in any form."""

from datetime import datetime, timedelta

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from tests.readers.logs.test_log import BEARING, FORWARD, LEFT, PLAIN, SPEED, TIME, G, assert_is_the_lap, saved
from underframe.model.errors import InputError
from underframe.readers.logs import vbo
from underframe.readers.logs.log import read_log

NAMED = {"Time [s]": TIME, "Speed [m/s]": SPEED, "LongAcc [g]": FORWARD, "LatAcc [g]": LEFT}
MOTION = {"Time [s]": TIME, "Speed [m/s]": SPEED}
TRACK = {"GPS Heading [deg]": BEARING}
NOISE = np.random.default_rng(1).normal(0, 0.003, len(TIME))
CLOCK = [datetime(2024, 12, 31, 23, 59, 45) + timedelta(seconds=round(each, 1)) for each in TIME]


def sensed(angles, gravity=1.0, scale=1.0, unit=" [g]"):
    axes = Rotation.from_euler("zyx", angles, degrees=True).apply(np.transpose([FORWARD, LEFT, gravity + NOISE]))
    return {f"Acc{letter}{unit}": scale * column for letter, column in zip("XYZ", axes.T, strict=True)}


@pytest.mark.parametrize("angles", [(0, 0, 0), (90, 0, 0), (180, 90, 0), (0, 0, 180), (35, 0, 0), (20, 65, -10)])
@pytest.mark.parametrize("gravity", [1.0, 0.0])
def test_a_logger_s_axes_are_turned_to_the_car_s(tmp_path, angles, gravity):
    lap = read_log(saved(tmp_path, MOTION | TRACK | sensed(angles, gravity)), {})
    assert np.array([lap.forward, lap.leftward]) == pytest.approx(np.array([FORWARD, LEFT]), abs=0.03)
    assert "by the speed's slope" in " ".join(lap.remarks).lower()


@pytest.mark.parametrize("gravity", [1.0, 0.0])
def test_without_a_track_or_a_unit_only_the_side_is_assumed(tmp_path, gravity):
    lap = read_log(saved(tmp_path, MOTION | sensed((20, 65, -10), gravity, scale=G, unit="")), {})
    assert lap.forward == pytest.approx(FORWARD, abs=0.03)
    assert abs(lap.leftward) == pytest.approx(abs(LEFT), abs=0.03)
    assert any("to the left, which is assumed" in remark for remark in lap.remarks)


def test_the_yaw_rate_tells_cornering_from_a_hilly_road(tmp_path):
    columns = MOTION | {"ax [g]": np.sin(TIME * 0.9), "ay [g]": FORWARD, "az [g]": LEFT}
    with pytest.raises(InputError, match=r"which of .* is across the car.*lap\.lateral"):
        read_log(saved(tmp_path, columns), {})
    assert_is_the_lap(read_log(saved(tmp_path, columns), {"lateral": "az"}))
    assert_is_the_lap(read_log(saved(tmp_path, columns | {"Yaw rate [deg/s]": np.degrees(LEFT * G / SPEED)}), {}))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"LatAcc [g]": NOISE}, "lateral channel is dead"),
        ({"LatAcc [g]": [""] * len(TIME)}, "lateral channel is dead"),
        ({"LatAcc [g]": 1 + 0.03 * np.sin(TIME)}, "as gravity does"),
        ({"LatAcc [g]": FORWARD, "LongAcc [g]": LEFT}, "may be turned"),
    ],
)
def test_a_lateral_channel_that_is_no_cornering_is_refused(tmp_path, changes, message):
    with pytest.raises(InputError, match=message):
        read_log(saved(tmp_path, NAMED | changes), {})


def test_at_one_speed_nothing_shows_which_way_x_points(tmp_path):
    steady = MOTION | {"Speed [m/s]": 20 + NOISE}
    with pytest.raises(InputError, match="is across the car"):
        read_log(saved(tmp_path, steady | {"ax [g]": LEFT, "ay [g]": NOISE}), {})
    lap = read_log(saved(tmp_path, steady | {"ax [g]": NOISE, "ay [g]": LEFT}), {})
    assert lap.leftward == pytest.approx(LEFT, abs=1e-3)


def test_dead_channels_give_way_to_the_speed_and_the_track(tmp_path):
    lap = read_log(saved(tmp_path, NAMED | TRACK | {"LatAcc [g]": 0 * TIME, "LongAcc [g]": NOISE}), {})
    assert np.array([lap.forward, lap.leftward])[:, 5:-5] == pytest.approx(np.array([FORWARD, LEFT])[:, 5:-5], abs=0.04)
    assert len(lap.doubts) == 2


def test_a_sensor_that_dies_half_way_is_named(tmp_path):
    lap = read_log(saved(tmp_path, NAMED | {"LatAcc [g]": np.where(TIME < 15, LEFT, 0)}), {})
    assert "from line 152 it does not change for 25 s" in lap.doubts[0]


def test_empty_optional_columns_are_left_out(tmp_path):
    empty = [""] * len(TIME)
    lap = read_log(saved(tmp_path, NAMED | {"LongAcc [g]": empty, "Brake pressure [bar]": empty, "Lap": empty}), {})
    assert lap.brake is None and lap.forward[2:-2] == pytest.approx(FORWARD[2:-2], abs=0.01)


def test_a_unit_in_wide_brackets(tmp_path):
    assert_is_the_lap(read_log(saved(tmp_path, NAMED, "Time,Speed（m/s）,LongAcc［g］,LatAcc（g）"), {}))


def test_a_bare_lat_and_long_are_a_position(tmp_path):
    assert_is_the_lap(read_log(saved(tmp_path, PLAIN | {"lat": 0.5 + TIME / 1e5, "long": TIME / 1e5 - 1e-4}), {}))


@pytest.mark.parametrize("title", ["Speed unit,mph", "Units: mph", "Speed is in MPH."])
def test_a_unit_in_a_title_row(tmp_path, title):
    head = f"Top speed,101,km/h\n{title}\nTime,Speed,LongAcc,LatAcc"
    assert_is_the_lap(read_log(saved(tmp_path, dict(enumerate([TIME, SPEED / 0.44704, FORWARD, LEFT])), head), {}))


@pytest.mark.parametrize(
    ("heading", "stamp"),
    [
        ("UTC", lambda t: f"{t.isoformat(timespec='milliseconds')}+01:00"),
        ("Time (UTC)", lambda t: f"{t:%H%M%S.%f}"),
        ("Time", lambda t: f"{t:%H%M%S.%f}"),
        ("Date Time", lambda t: f"{t:%m/%d/%Y %I:%M:%S.%f %p}"),
        ("Device Time", lambda t: f"{t:%d.%m.%Y %H:%M:%S:%f}"),
        ("timestamp", lambda t: f"{(t - datetime(1970, 1, 1)) // timedelta(microseconds=1)}"),
        ("millis", lambda t: f"{(t - CLOCK[0]) // timedelta(milliseconds=1) + 8000}"),
        ("Time", lambda t: f"{(t - datetime(1899, 12, 30)) / timedelta(days=1):.11f}"),
    ],
)
def test_time_in_any_form(tmp_path, heading, stamp):
    columns = {heading: [stamp(each) for each in CLOCK]} | {k: v for k, v in NAMED.items() if k != "Time [s]"}
    lap = read_log(saved(tmp_path, columns), {})
    assert_is_the_lap(lap)
    assert lap.count == 1


def motec(duration):
    return (
        f'"Format";"MoTeC CSV File";;;"Workbook";""\n"Sample Rate";"10,000";"Hz";;"End Time";"40,000";"s"\n'
        f'"Duration";"{duration}";"s";;"Start Distance";"0";"m"\n\n'
        '"Corr Speed";"CG Accel Longitudinal";"CG Accel Lateral"\n'
        '"m/s";"m/s/s";"m/s/s"\n'
    )


def test_motec_without_a_time_column_needs_rows_at_its_sample_rate(tmp_path):
    columns = dict(enumerate([SPEED, G * FORWARD, G * LEFT]))
    assert_is_the_lap(read_log(saved(tmp_path, columns, motec("40,0"), between=";", point=","), {}))
    with pytest.raises(InputError, match="not the 95 s that it states"):
        read_log(saved(tmp_path, columns, motec("95,0"), between=";", point=","), {})


def test_beacon_markers_on_the_session_s_clock(tmp_path):
    head = '"Beacon Markers","287.434 300.000 312.566 325.133 337.699"\n' + ",".join(NAMED)
    assert read_log(saved(tmp_path, NAMED | {"Time [s]": TIME + 300}, head), {}).count == pytest.approx(3.2, abs=0.05)


def test_a_logger_s_own_format_is_named(tmp_path):
    (tmp_path / "run.ld").write_bytes(b"@\0\0\0" * 50)
    with pytest.raises(InputError, match="Export it from MoTeC i2 as CSV"):
        read_log(tmp_path / "run.ld", {})


def skid_pad(tmp_path):
    """Four turns to the left, at 20 m/s on a radius of 100/π m, with positions alone: in minutes, and west positive."""
    place = 100 / np.pi * np.exp(0.2j * np.pi * TIME) / 1853.25
    stamps = [f"{each:%H%M%S.%f}"[:-4] for each in CLOCK]
    head = (
        "File created on 31/12/2024 @ 23:59:45\n\n[header]\nsatellites\ntime\nlatitude\nlongitude\nvelocity knots\n"
        "Brake_Pressure\n\n[channel units]\nbar\n\n"
        "[laptiming]\nStart -600.0 +3599.9828 -600.0 +3599.98 ¬ Start / Finish\n\n"
        "[column names]\nsats time lat long velocity Brake_Pressure\n\n[data]"
    )
    columns = [["011"] * len(TIME), stamps, 3600 + place.imag, -600 - 2 * place.real, 38.877 + 0 * TIME, TIME]
    return saved(tmp_path, dict(enumerate(columns)), head, between=" ")


def test_racelogic_without_accelerations(tmp_path):
    lap = read_log(skid_pad(tmp_path), {})
    assert (lap.time[-1], lap.speed.max(), lap.brake.max()) == pytest.approx((39.9, 20, 39.9), abs=0.01)
    assert lap.leftward[20:-20] == pytest.approx(20**2 / (100 / np.pi) / G, rel=0.03)
    assert lap.count == pytest.approx(4, abs=0.05)


def test_racelogic_has_the_limit_on_rows(tmp_path, monkeypatch):
    monkeypatch.setattr(vbo, "MOST_ROWS", 100)
    with pytest.raises(InputError, match="limit of 100"):
        read_log(skid_pad(tmp_path), {})
