"""What follows from the vehicle's facts, for any barrier."""

import math
from pathlib import Path

import numpy as np
import pytest

import underframe as uf
from underframe.provisional import r58
from underframe.run.inputs.loading import load

PLAIN = Path(__file__).with_name("plain_barrier.py")


def keys(settings):
    return load(PLAIN, settings).parameters


def is_kept_free(p, point):
    return any(space.gap(point, point) < 1e-9 for space in r58.spaces(p))


def test_there_is_no_coupling_and_no_lift_unless_given():
    assert r58.spaces(keys({})) == []


def test_the_boxes_hold_the_drawbar_wherever_it_swings():
    p = keys({"coupling": {"height": 850, "setback": 400}})
    for yaw in np.radians([-60, -30, 0, 45, 60]):
        for pitch in np.radians([-20, 0, 20]):
            along = np.array([-math.cos(pitch) * math.cos(yaw), math.cos(pitch) * math.sin(yaw), math.sin(pitch)])
            axis = [(400, 0, 850) + length * along for length in range(0, 900, 10)]
            surface = [np.add(point, (0, 0, side * 60)) for point in axis for side in (1, -1) if point[0] >= 0]
            assert all(is_kept_free(p, tuple(point)) for point in surface)
    assert not is_kept_free(p, (250, 0, 650))
    assert not is_kept_free(p, (300, 400, 850))


def test_a_lift_takes_its_arms_and_its_platform_and_not_the_room_between():
    p = keys({"tail_lift": {"arm_spacing": 1300, "arm_height": 600, "platform_height": 800}})
    inside = [(100, 650, 610), (790, -720, 1300), (10, 1240, 900)]
    outside = [(100, 650, 590), (100, 0, 700), (810, 650, 700), (100, 0, 1060)]
    assert [is_kept_free(p, point) for point in inside + outside] == [True] * 3 + [False] * 4


@pytest.mark.parametrize(
    ("key", "switch"),
    [
        ("coupling.setback", "coupling.height"),
        ("tail_lift.arm_width", "tail_lift.arm_spacing"),
        ("tail_lift.platform_length", "tail_lift.platform_height"),
    ],
)
def test_half_a_description_is_refused(key, switch):
    with pytest.raises(uf.InputError, match=f"{key} is given, but nothing is kept clear without {switch}"):
        r58.spaces(keys({key: 222}))
    assert r58.spaces(keys({key: 222, switch: 900}))


def test_a_trailer_with_a_lift_may_have_its_barrier_further_forward():
    assert keys({"vehicle.category": "O4"}).limits.distance == 200
    assert keys({"vehicle.category": "O4", "tail_lift.platform_height": 900}).limits.distance == 300


def test_a_setback_that_is_left_out_gives_the_strictest_clearance():
    long = {"vehicle.overhang": 4000}
    forward = keys({**long, "cross_member.setback": 300}).limits.ground_clearance
    assert keys(long).limits.ground_clearance == forward == pytest.approx((3700 - 41.26) * 0.14054, abs=0.1)
    assert r58.highest_clearance(keys(long), 100) == 532


def test_the_least_clearance_keeps_the_angle_exactly():
    vehicle = r58.Vehicle(departure_angle=25)
    assert r58.departure_angle(vehicle, 200, r58.least_clearance(vehicle, 200)) == pytest.approx(25)
    assert r58.least_clearance(r58.Vehicle(), 200) == 0


def test_a_file_of_format_1_has_its_facts_completed_as_in_format_2(tmp_path):
    def read(format):
        file = tmp_path / f"{format}.toml"
        file.write_text(f'format = {format}\ndesign = "fixed-barrier"\n[frame]\nheight = 700\ndepth = 260\n')
        return load(file).parameters

    assert read(1) == read(2)
    assert (read(1).vehicle.floor_height, read(1).vehicle.departure_angle) == (700 + 260 + 150, None)
