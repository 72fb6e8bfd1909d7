"""The figures against constructions and differences; the link forces against balance and virtual work."""

import math
from dataclasses import replace

import numpy as np
import pytest

from tests.corners import BARE, LAYOUTS
from underframe.kinematics.linkage import solver
from underframe.kinematics.linkage.solver import solve
from underframe.kinematics.suspension.figures import ackermann, anti_pitch, figures_of, roll_of
from underframe.kinematics.suspension.link_forces import link_forces
from underframe.kinematics.suspension.wheel import wheel_of
from underframe.kinematics.suspension.wishbones import drives, misalignment, paths, rod_misalignment, wishbone_linkage
from underframe.model.geometry.placement import X, Z
from underframe.model.motion.hardpoints import Hardpoints

RADIUS, STEP = 200, 0.01
POSITIONS = np.array([(0, 0), (25, 25), (-25, 20), (12, -25)], dtype=float)
LOAD, ALIGNING = (-5189, -4000, 2883), 60_000
each_layout = pytest.mark.parametrize("points", LAYOUTS.values(), ids=LAYOUTS)

# Hinges along x, so that the front view is a plane four-bar linkage. Its arms meet at y = −1500, z = 100.
PLANE = Hardpoints(
    *((150, 200, 100), (-150, 200, 100), (10, 500, 100)),
    *((150, 300, 280), (-150, 300, 280), (-10, 480, 298)),
    *((80, 200, 100), (80, 500, 100), (0, 600, 200), (0, 500, 200)),
)


def swept(points, positions, rods=False, steps=3):
    return solve(wishbone_linkage(points, drives((-25, 25), (-25, 25), steps), rods), positions)


def figures(points, positions):
    return figures_of(points, RADIUS, swept(points, positions))


def test_figures_of_a_plane_linkage_match_the_drawing_board():
    found = figures(PLANE, [(0, 0)])
    assert found.caster[0] == pytest.approx(math.degrees(math.atan(20 / 198)))
    assert found.kingpin[0] == pytest.approx(math.degrees(math.atan(20 / 198)))
    assert found.trail[0] == pytest.approx(10 + 100 * 20 / 198)
    assert found.scrub_radius[0] == pytest.approx(100 - 100 * 20 / 198)
    assert found.roll_centre[0] == pytest.approx(100 * 600 / 2100)
    assert found.dive_slope[0] == pytest.approx(0, abs=1e-9)


def test_hinges_that_slope_alike_give_their_slope_as_anti_dive():
    """The upright then moves square to the hinges. The upper one here is the lower one, raised."""
    lower = (150, 200, 85), (-150, 200, 115), (0, 500, 100)
    upper = [(x, y, z + 200) for x, y, z in lower]
    points = Hardpoints(*lower, *upper, (80, 200, 150), (80, 500, 150), (0, 600, 200), (0, 500, 200))
    assert anti_pitch(figures(points, [(0, 0)]).dive_slope, 0.6, 1500, 250)[0] == pytest.approx(
        100 * 0.1 * 0.6 * 1500 / 250
    )


@each_layout
def test_rates_are_the_slopes_of_the_solved_paths(points):
    here, up, down = (figures(points, POSITIONS + np.array([shift, 0])) for shift in (0, STEP, -STEP))
    _, outward, rise = (up.wheel.contact - down.wheel.contact).T
    assert here.scrub_rate == pytest.approx(outward / rise, abs=1e-5)
    assert here.motion_ratio == pytest.approx(2 * STEP / (up.damper_travel - down.damper_travel), rel=1e-5)
    assert (here.motion_ratio > 0).all()
    assert here.damper_travel == pytest.approx(-swept(points, POSITIONS).coordinates["damper.stretch"], abs=1e-6)


def test_roll_starts_from_the_static_roll_centre_and_leans_the_wheels_with_the_body():
    left, right = (figures(PLANE, [(0, 0), (bump, 0)]) for bump in (-1, 1))
    roll = roll_of(left, right)
    assert (roll.centre_height[0], roll.centre_offset[0]) == pytest.approx((100 * 600 / 2100, 0), abs=1e-6)
    assert roll.angle[1] == pytest.approx(math.degrees(1 / 600), rel=0.005)
    # The outer wheel leans out with the body, less what a swing arm of 2100 wins back.
    assert roll.cambers[1][1] == pytest.approx(math.degrees(1 / 600 - 1 / 2100), rel=0.01)


def test_ackermann_is_whole_about_one_centre_and_nothing_when_parallel():
    inner, outer = (math.degrees(math.atan(1500 / radius)) for radius in (3000, 4100))
    left, right = np.array([inner, -outer, 20, 0]), np.array([outer, -inner, 20, 0])
    assert ackermann(left, right, 1100, 1500) == pytest.approx([100, 100, 0, np.nan], nan_ok=True)


def test_misalignment_is_the_arm_s_swing_against_the_upright():
    sweep = swept(PLANE, [(25, 0)])
    at = paths(PLANE, sweep)
    swing = abs(math.degrees(sweep.coordinates["lower_pivot.turn"][0]) + figures(PLANE, [(25, 0)]).camber[0])
    assert misalignment(sweep, "upright", Z, "lower", Z)[0] == pytest.approx(swing, abs=1e-6)
    rod = at["tie_outer"] - at["tie_inner"]
    assert rod_misalignment(sweep, "upright", Z, rod)[0] == pytest.approx(swing, abs=1e-6)
    assert rod_misalignment(sweep, "rack", X, rod)[0] == pytest.approx(0, abs=1e-6)


@each_layout
def test_every_body_is_in_balance(points):
    sweep = swept(points, POSITIONS)
    wheel, at = wheel_of(points, RADIUS, sweep), paths(points, sweep)
    forces = link_forces(points, sweep, wheel, LOAD, ALIGNING)
    assert np.linalg.norm(forces.tyre, axis=1) == pytest.approx(np.linalg.norm(LOAD))
    outside = {"upright": (forces.tyre, np.cross(wheel.contact, forces.tyre) + np.multiply(Z, ALIGNING))}
    outside["rocker"] = (0, forces.rocker_moment)
    for body, own in forces.on.items():
        force, moment = outside.get(body, (0, 0))
        assert force + sum(own.values()) == pytest.approx(0, abs=1e-6), body
        assert moment + sum(np.cross(at[name], each) for name, each in own.items()) == pytest.approx(0, abs=1e-3), body


@each_layout
def test_the_damper_and_the_tie_rod_agree_with_virtual_work(points):
    sweep = swept(points, POSITIONS, rods=True)
    wheel = wheel_of(points, RADIUS, sweep)
    forces = link_forces(points, sweep, wheel, LOAD)
    contact = np.linalg.solve(sweep.poses["upright"], np.column_stack([wheel.contact, np.ones(4)])[..., None])
    tie = paths(points, sweep)["tie_outer"] - paths(points, sweep)["tie_inner"]
    on_rack = forces.tension["tie_rod"] * tie[:, 1] / np.linalg.norm(tie, axis=1)
    for shift in STEP * np.eye(2):
        after, before = (swept(points, POSITIONS + way * shift, rods=True) for way in (1, -1))
        moved = ((after.poses["upright"] - before.poses["upright"]) @ contact)[:, :3, 0]
        stretch = after.coordinates["damper.slide"] - before.coordinates["damper.slide"]
        held = forces.tension["damper"] * stretch + on_rack * 2 * shift[1]
        assert (forces.tyre * moved).sum(axis=1) == pytest.approx(held, rel=1e-5)


def test_an_unloaded_wishbone_pulls_along_its_legs_and_a_pullrod_pulls():
    points = LAYOUTS["pullrod"]
    sweep = swept(points, POSITIONS)
    forces = link_forces(points, sweep, wheel_of(points, RADIUS, sweep), (0, 0, 1000))
    assert np.linalg.norm(forces.on["lower"]["lower_rear"], axis=1) == pytest.approx(abs(forces.tension["lower_rear"]))
    assert (forces.tension["pushrod"] > 1000).all()
    assert (forces.tension["damper"] < 0).all()


def test_the_quick_way_gives_what_the_general_one_does(monkeypatch):
    points = LAYOUTS["pushrod on the upright"]
    quick = swept(points, None, rods=True, steps=19)
    monkeypatch.setattr(solver, "solve_determinate", lambda *given: None)
    general = solve(quick.linkage, quick.positions[::30])
    for body, poses in general.poses.items():
        assert quick.poses[body][::30] == pytest.approx(poses, abs=1e-5), body
    for name, values in general.coordinates.items():
        assert quick.coordinates[name][::30] == pytest.approx(values, abs=1e-5), name


def test_a_tie_rod_that_goes_over_centre_locks_and_is_named():
    with pytest.raises(solver.LockOut, match=r"travel\.rack.*tie_rod"):
        swept(replace(BARE, tie_outer=(20, 552, 142)), [(0, 25)])
