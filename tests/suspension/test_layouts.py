"""How the keys make a corner, and its figures over the whole travel, in roll and at the half-shaft."""

import numpy as np
import pytest

from tests.corners import BARE, LAYOUTS
from tests.suspension.bare_axle import checked, keys, rows_of, settings_of
from underframe.model.errors import InputError
from underframe.provisional import suspension

# Equal, level arms of 300 mm: the upright moves on a circle without turning.
PARALLEL = {
    **{f"hardpoints.{arm}_front": [150, 200, z] for arm, z in (("lower", 100), ("upper", 300))},
    **{f"hardpoints.{arm}_rear": [-150, 200, z] for arm, z in (("lower", 100), ("upper", 300))},
    **{f"hardpoints.{arm}_outer": [0, 500, z] for arm, z in (("lower", 100), ("upper", 300))},
    "hardpoints.tie_inner": [80, 200, 150],
    "hardpoints.tie_outer": [80, 500, 150],
    "hardpoints.pushrod_outer": [0, 450, 100],
    "hardpoints.damper_chassis": [0, 350, 500],
    "axle.camber": 0,
    "axle.toe": 0,
}


def corner_of(settings):
    return suspension.corner_of(keys(settings))


def test_static_camber_and_toe_are_keys():
    rest = corner_of({"axle.camber": -2.5, "axle.toe": 0.3}).rest
    assert (rest.camber[0], rest.toe[0]) == pytest.approx((-2.5, 0.3))
    assert rest.wheel.centre[0] == pytest.approx((0, 575, 200))
    assert corner_of({"axle.toe": -1}).rest.camber == pytest.approx(corner_of({}).rest.camber)


def test_a_wheel_centre_that_leaves_its_spindle_behind_is_warned_of():
    moved = {"hardpoints.wheel_centre": [0, 575, 230]}
    assert "spindle_inner is not" in corner_of(moved).cautions[0]
    assert corner_of(moved | {"axle.toe": 0.1}).rest.camber[0] == pytest.approx(0)


def test_another_cars_coilover_does_not_get_the_shipped_rocker():
    direct = settings_of(LAYOUTS["no rocker"])
    assert corner_of(direct).points == LAYOUTS["no rocker"]
    assert not corner_of({"axle.spring": "direct"}).points.has_rocker
    with pytest.raises(InputError, match=r"hardpoints\.pushrod_inner is on a rocker"):
        corner_of(settings_of(LAYOUTS["pullrod"]) | {"axle.spring": "direct"})


def test_the_rear_has_a_fixed_toe_link_and_a_shaft_unless_told_otherwise():
    rear = corner_of({"axle.position": "rear"})
    assert (rear.is_steered, rear.drive) == (False, "shaft")
    assert "assume hardpoints.shaft_inner" in rear.cautions[0]
    assert "is steered" in corner_of({"axle.position": "rear", "travel.rack": [-5, 5]}).cautions[-1]
    assert (corner_of({}).position, corner_of({}).drive) == ("front", "none")


def test_a_point_on_the_other_side_of_the_car_is_warned_of():
    assert (
        "hardpoints.damper_chassis is on the other side"
        in corner_of({"hardpoints.damper_chassis": [-8, -150, 443]}).cautions[0]
    )


def test_the_half_shaft_of_parallel_arms():
    joints = {"hardpoints.shaft_inner": [0, 100, 200], "hardpoints.shaft_outer": [0, 500, 200]}
    values = checked(PARALLEL | joints | {"axle.position": "rear", "travel.bump": [-30, 30]}).values
    across = 100 + np.sqrt(300**2 - 30**2)
    assert values["shaft.plunge"].value == pytest.approx(400 - np.hypot(across, 30))
    for joint in ("inner", "outer"):
        assert values[f"shaft.{joint}_angle"].value == pytest.approx(np.degrees(np.arctan(30 / across)))


def test_the_figures_over_the_travel_are_those_of_the_table():
    result = checked(
        settings_of(LAYOUTS["pullrod"]) | {"travel.steps": 101, "travel.rack": [0, 0], "axle.position": "front"}
    )
    rows = rows_of(result, "kinematics.csv")
    column = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    gain = 1000 * np.gradient(column["camber_deg"], column["bump_mm"], edge_order=2)
    assert result.values["kinematics.bump_steer_range"].value == pytest.approx(np.ptp(column["toe_deg"]), abs=2e-4)
    for name, values, within in (
        ("camber_gain", gain, 0.5),
        ("roll_centre", column["roll_centre_mm"], 2e-4),
        ("motion_ratio", column["motion_ratio"], 2e-4),
    ):
        found = [result.values[f"kinematics.{name}_{end}"].value for end in ("min", "max", "range")]
        assert found == pytest.approx([values.min(), values.max(), np.ptp(values)], abs=within)


def test_the_roll_centre_moves_to_where_the_normals_to_the_contact_paths_meet():
    settings = settings_of(BARE) | {"travel.roll": 1.5, "axle.spring": "direct"}
    settings |= {"hardpoints.pushrod_outer": [0, 470, 130], "hardpoints.damper_chassis": [0, 300, 420]}
    result = checked(settings)
    corner = corner_of(settings)
    bump = corner.rolled(1.5)
    left, right = (
        corner.at([at - 0.01, at, at + 0.01]).wheel.contact[:, 1:] * (side, 1) for at, side in ((bump, 1), (-bump, -1))
    )
    tangents = np.array([left[2] - left[0], right[2] - right[0]])
    centre = np.linalg.solve(tangents, [tangents[0] @ left[1], tangents[1] @ right[1]])
    ground = (left[1] - right[1]) / np.linalg.norm(left[1] - right[1])
    assert np.degrees(np.arcsin(-ground[1])) == pytest.approx(1.5, abs=1e-4)
    assert result.values["kinematics.roll"].value == pytest.approx(1.5, abs=1e-4)
    offset = (centre - (left[1] + right[1]) / 2) @ ground
    assert result.values["kinematics.roll_centre_sideways"].value == pytest.approx(abs(offset), rel=0.001)
    assert rows_of(result, "roll.csv")[-1]["roll_centre_offset_mm"] == pytest.approx(offset, rel=0.001)


def test_more_roll_than_the_wheels_travel_allows_is_refused():
    with pytest.raises(InputError, match=r"travel\.roll is 4°, but travel\.bump lets the body roll only 2\.4"):
        checked({"travel.roll": 4})
