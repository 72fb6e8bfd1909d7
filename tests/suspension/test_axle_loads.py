"""Each axle's load cases, against statics by hand; and the pick-ups' forces, against the balance of the corner."""

from dataclasses import replace

import numpy as np
import pytest

from tests.corners import LAYOUTS
from tests.suspension.bare_axle import BAR_RATE, checked, keys, rows_of, settings_of
from underframe.model.errors import InputError
from underframe.model.motion.lap import Lap
from underframe.provisional import suspension
from underframe.run.inputs.loading import load

# 3000 N with 60 % on the rear, and no downforce.
CAR = {
    "car.mass": 3000 / 9.81,
    "car.wheelbase": 1500,
    "car.cg_to_front_axle": 900,
    "car.cg_height": 250,
    "car.front_track": 1250,
    "car.front_lift_area": 0,
    "car.rear_lift_area": 0,
    "car.grip": 1.5,
    "car.braking": 1.5,
    "car.cornering": 1.5,
    "car.acceleration": 1.2,
}
REAR = CAR | {"axle.position": "rear"}


def cases_of(settings):
    return {case.name: case for case in suspension.load_cases(keys(settings))}


def test_a_fixed_toe_link_gets_the_rear_wheels_loads():
    """With 72 % of 380 kg on the rear, the formulas of Pokladník 2022 give the outer rear wheel 2916 and 3633 N."""
    p = load("wishbone-corner", {"travel.rack": [0, 0], "car.mass": 380, "car.cg_to_front_axle": 1100}).parameters
    first, _, third, *_ = suspension.load_cases(p)
    assert (first.fz, third.fz) == pytest.approx((2916, 3633), abs=1)
    assert "taken for a rear corner" in suspension.corner_of(p).cautions[0]


def test_a_front_corner_may_be_studied_without_steering():
    p = load("wishbone-corner", {"travel.rack": [0, 0], "axle.position": "front"}).parameters
    assert suspension.load_cases(p)[0].fz == pytest.approx(2883, abs=1)
    assert not suspension.corner_of(p).cautions


def test_a_driven_rear_has_traction_cases():
    cases = cases_of(REAR)
    axle = 1800 + 3000 * 1.2 * 250 / 1500
    outer = axle / 2 + 1800 * 1.5 * 250 / 1250
    assert cases["case7"].force == pytest.approx((3000 * 1.2 / 2, 0, axle / 2))
    assert cases["case6"].force == pytest.approx((3600 * outer / axle, -1.5 * outer, outer))
    assert (cases["case6"].shaft_torque, cases["case6"].torque) == pytest.approx((200 * cases["case6"].fx, 0))
    assert cases["case5"].fz > outer
    assert cases_of(REAR | {"car.drive_torque": 100})["case6"].fx == pytest.approx(500)
    assert cases_of(REAR | {"car.drive_torque": 5000})["case7"].fx == pytest.approx(1.5 * axle / 2)


def test_an_undriven_wheel_is_never_pulled_forward():
    cases = cases_of(CAR)
    assert list(cases) == [f"case{n}" for n in range(1, 6)]
    assert max(case.fx for case in cases.values()) == 0
    assert cases["case4"].force == pytest.approx((-1.5 * 975, 0, (1200 + 3000 * 1.5 * 250 / 1500) / 2))


def test_the_users_own_cases():
    own = {"kerb": {"fx": -1000, "fz": "4 kN"}, "dip": {"az": 3}, "turn-in": {"ax": -1, "ay": 1}}
    cases = cases_of(REAR | {"load_cases": own})
    assert cases["kerb"].force == (-1000, 0, 4000)
    assert cases["kerb"].caliper == pytest.approx(1000 * 200 / ((201.2 + 137) / 4))
    assert cases["dip"].force == pytest.approx((0, 0, 3 * 900))
    assert cases["turn-in-outer"].force == pytest.approx((-0.4 * 1500, -1010, 650 + 360))
    assert cases["turn-in-inner"].force == pytest.approx((-0.4 * 1500, 290, 650 - 360))


@pytest.mark.parametrize(
    ("own", "message"),
    [
        ({"a": {"fz": 1, "ax": 1}}, "load_cases.a takes either"),
        ({"a": {}}, "load_cases.a takes either"),
        ({"a": {"fx": 1}}, "load_cases.a.fz is missing"),
        ({"a/b": {"fz": 1}}, "load_cases.a/b: name it"),
        ({"case1": {"fz": 1}}, 'both named "case1"'),
        ({f"c{n}": {"fz": 1} for n in range(41)}, "limit of 40"),
    ],
)
def test_a_case_that_cannot_be_meant_is_refused(own, message):
    with pytest.raises(InputError, match=message):
        cases_of({"load_cases": own})


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_pick_ups_pass_the_whole_of_the_tyres_load_to_the_chassis(layout):
    settings = REAR | settings_of(LAYOUTS[layout])
    rows = rows_of(checked(settings), "pick-up-forces.csv")
    wheel = suspension.corner_of(keys(settings)).rest.wheel
    for name, case in cases_of(settings).items():
        own = [row for row in rows if (row["case"], row["on"], row["taken"]) == (name, "chassis", "at rest")]
        places, forces, moments = (
            np.array([[row[pattern.format(axis)] for axis in "xyz"] for row in own])
            for pattern in ("{}_mm", "f{}_N", "m{}_Nm")
        )
        tyre = case.fx * wheel.heading[0] + case.fy * wheel.left[0] + (0, 0, case.fz)
        assert forces.sum(axis=0) == pytest.approx(tyre, abs=0.1)
        moment = np.cross(places - wheel.contact[0], forces).sum(axis=0) + 1000 * moments.sum(axis=0)
        assert moment == pytest.approx(case.shaft_torque * wheel.axis[0], abs=50)


@pytest.mark.parametrize(
    ("drive", "figure"), [("shaft", "anti_squat"), ("hub-motor", "anti_squat"), ("none", "anti_dive")]
)
def test_the_links_carry_the_stated_share_of_the_transferred_load(drive, figure):
    """The percentages come from paths, and the damper's force from statics."""
    settings = REAR | settings_of(LAYOUTS["pullrod"]) | {"axle.drive": drive, "axle.camber": 0, "axle.toe": 0}
    settings["hardpoints.lower_front"] = [150, 200, 145]
    corner = suspension.corner_of(keys(settings))
    share = {"shaft": 1, "hub-motor": 0.5, "none": -0.4}[drive]  # of a force of 1000 N on half of the car
    transfer = np.sign(share) * 1000 * 250 / 1500
    vertical = suspension.WheelLoad("", "", 0, 0, transfer)
    whole = replace(vertical, fx=1000 * share, shaft_torque=1000 * 200 * (drive == "shaft"))
    alone, together = (corner.forces(case, corner.sweep(0)).tension["damper"][0] for case in (vertical, whole))
    stated = checked(settings).values[f"kinematics.{figure}"].value
    assert abs(stated) > 1
    assert stated == pytest.approx(100 * (1 - together / alone), abs=0.01)


def test_roll_stiffness_is_the_moment_of_the_springs_forces():
    settings = CAR | {"ride.spring_rate": 50}
    corner = suspension.corner_of(keys(settings))
    bump = corner.rolled(-0.01)
    travel = corner.at([bump, -bump]).damper_travel
    energy = 50 * (travel**2).sum() / 2 + BAR_RATE * bump**2
    stiffness = 2 * energy / np.radians(0.01) / 0.01 / 1000
    assert checked(settings).values["axle.roll_stiffness"].value == pytest.approx(stiffness, rel=0.015)


def test_the_wheel_rate_is_the_tables_slope_under_the_cars_weight():
    for mass, rate in ((60, 40), (100, 150)):
        p = keys({"ride.sprung_mass": mass})
        assert suspension.wheel_rate(p, suspension.corner_of(p)) == pytest.approx(rate)


def test_another_cars_tyre_and_springs_are_not_assumed_in_silence():
    own = settings_of(LAYOUTS["pullrod"]) | {"hardpoints.wheel_centre": [0, 576, 200]}
    tyre, springs = checked(own).cautions
    assert (tyre.split()[0], springs.split()[0]) == ("car.tyre_radius", "ride.spring_rate")
    assert checked(own | {"car.tyre_radius": 200, "ride.spring_rate": 40}).cautions == []


def test_a_lap_loads_the_rear_wheel_as_the_rear():
    time = np.arange(0, 8, 0.01)
    forces = suspension.lap_forces(
        keys(REAR | {"ride.road_class": "A"}), Lap("", time, 20 + 0 * time, np.where(time > 4, -1.0, 0.5), 0 * time)
    )
    late = forces.time > 4.1
    assert forces.vertical[late].mean() == pytest.approx(650, rel=0.02)
    assert np.median(forces.braking[late]) == pytest.approx(0.4 * 1500)
    assert (np.median(forces.motor[~late]), forces.motor.min()) == pytest.approx((750, 0))


def test_facts_that_are_left_out_suit_those_that_are_given():
    p = keys({"car.wheelbase": 3060, "car.front_track": 1600, "car.mass": 1500})
    assert (p.car.cg_to_front_axle, p.car.rear_track, p.ride.sprung_mass) == (1560.6, 1600, 355)
    assert any("car.mass is not given" in text for text in checked({"car.wheelbase": 2800}).cautions)
    assert load("wishbone-corner", {"car.wheelbase": 1600}).parameters.car.cg_to_front_axle == 780.3
