"""Wheel loads against Pokladník 2022, and the road and the quarter car against their closed forms."""

import numpy as np
import pytest

from underframe.assemblies.wishbone_corner import WishboneCorner
from underframe.model.errors import InputError
from underframe.model.motion.lap import Lap
from underframe.suspension.keys.car import CarKeys, Ride
from underframe.suspension.loads.car import car_of
from underframe.suspension.loads.cases import load_cases
from underframe.suspension.loads.lap import lap_forces, lap_of
from underframe.vehicle import roads
from underframe.vehicle.generated_lap import generated_lap
from underframe.vehicle.quarter_car import QuarterCar, respond
from underframe.vehicle.rigid_axle import RigidAxle
from underframe.vehicle.wheel_loads import downforce, lateral_transfer, wheel_loads

CAR, TOP = car_of(CarKeys()), 120 / 3.6
LINEAR = QuarterCar(12, 60, 100, (np.array([0, 100]), np.array([0, 4000])), (np.array([0, 1]), np.array([0, 6])), 2)


def test_the_published_loads():
    assert downforce(CAR, TOP) == pytest.approx(1701, rel=0.001)
    assert wheel_loads(CAR, TOP, -2.5, 0)[0] == pytest.approx(2124, rel=0.001)
    assert lateral_transfer(CAR, 2.5) == pytest.approx(758, rel=0.001)
    first, second, third, fourth, fifth = load_cases(WishboneCorner())
    assert (*first.force, first.caliper) == pytest.approx((-5189, -5189, 2883, 12_274), rel=0.001)
    assert (*second.force, second.caliper) == pytest.approx((-2459, 2459, 1366, 5817), rel=0.001)
    assert third.force == pytest.approx((350, -3920, 2178), rel=0.001)
    assert (fourth.fz, fourth.caliper) == pytest.approx((2760, 10_920), rel=0.001)
    assert fifth.fz == pytest.approx(4083, rel=0.1)


def test_four_wheels_carry_weight_and_downforce_even_when_some_lift():
    speed, forward, leftward = np.random.default_rng(0).uniform((0, -4, -4), (40, 4, 4), (500, 3)).T
    loads = wheel_loads(CAR, speed, forward, leftward)
    assert loads.min() == 0
    assert loads.sum(axis=0) == pytest.approx(288 * 9.81 + 0.5 * 1.25 * 5 * speed**2)


def test_a_road_has_its_class_s_variance_and_spectrum():
    road = roads.random_road("C", 2e6, seed=3)
    variance = 256e-6 * 0.1**2 * (1 / 0.011 - 1 / 2.83)
    assert road.height.var() == pytest.approx(variance * 1e6, rel=0.02)
    frequency, density = roads.spectrum(road)
    assert np.mean(density * (frequency / 0.1) ** 2) == pytest.approx(256e-6, rel=0.05)
    assert np.array_equal(road.height, roads.random_road("C", 2e6, seed=3).height)
    assert not np.array_equal(road.height, roads.random_road("C", 2e6, seed=4).height)


@pytest.mark.parametrize("hertz", [3, 15])
def test_a_linear_quarter_car_follows_its_transfer_function(hertz):
    time, omega = np.linspace(0, 4, 8001), 2 * np.pi * hertz
    response = respond(LINEAR, roads.Road(time, np.sin(omega * time)), time, time, 0 * time)
    link = 40 + 1j * omega * 6 / 2**2
    matrix = [[100 + link - 0.012 * omega**2, -link], [-link, link - 0.060 * omega**2]]
    wheel, body = np.linalg.solve(matrix, [100, 0])
    assert response.body[-2000:].max() == pytest.approx(abs(body), rel=0.01)
    assert response.link_force[-2000:].max() == pytest.approx(abs(link * (wheel - body)), rel=0.01)


def test_the_tyre_leaves_the_road_and_never_pulls():
    time = np.linspace(0, 0.3, 3001)
    response = respond(LINEAR, roads.step(50, 100, 200), time, 20_000 * time, 0 * time)
    assert response.tyre_force.min() == pytest.approx(-72 * 9.81)


def test_the_generated_lap_is_named_and_consistent():
    lap = lap_of(WishboneCorner())
    assert "generated" in lap.title
    assert np.gradient(lap.speed, lap.time)[1:-1] / 9.81 == pytest.approx(lap.forward[1:-1], abs=0.02)
    assert lap.speed[0] == pytest.approx(lap.speed[-1], abs=0.3)
    assert (lap.leftward.min(), lap.leftward.max(), lap.forward.min()) == pytest.approx((-2, 2, -2))


@pytest.mark.parametrize("logged", [False, True])
def test_a_lap_s_forces_are_those_of_steady_braking_in_a_bend(logged):
    time = np.arange(0, 8, 0.01)
    on = (time > 4) * 1.0
    lap = Lap("", time, 20 + 0 * time, -on, -on, 3 + 40 * on if logged else None)
    forces = lap_forces(WishboneCorner(ride=Ride(road_class="A")), lap)
    weight, late = 288 * 9.81, forces.time > 4.1
    load = (weight * (749.7 + 252) / 1530 + 612.5) / 2 + weight * 0.49 * 252 / 1150
    assert forces.by_pressure == logged
    assert forces.vertical[late].mean() == pytest.approx(load, rel=0.01)
    assert forces.lateral[late].mean() == pytest.approx(-weight * load / (weight + 1250), rel=0.01)
    assert np.median(forces.motor[late]) == pytest.approx(-350)
    assert np.median(forces.braking[late]) == pytest.approx(0.6 * weight / 2 - 350, rel=0.01)


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"car": {"cg_to_front_axle": 1600}}, "car.cg_to_front_axle"),
        ({"ride": {"spring_force": [0, 800]}}, "ride.spring_force"),
        ({"ride": {"damper_force": [490, 356, 356, 490]}}, "ride.damper_force"),
        ({"ride": {"spring_travel": [0, 0.02, 0.048]}}, "ride.spring_travel"),
        ({"ride": {"step_height": 250}}, "ride.step_height"),
    ],
)
def test_a_car_that_cannot_be_is_refused_by_its_key(tables, key):
    with pytest.raises(InputError, match=key):
        load_cases(WishboneCorner.model_validate(tables))


def test_the_links_feel_a_bump_the_way_that_the_tyre_does():
    time = np.arange(0, 8, 0.01)
    forces = lap_forces(WishboneCorner(), Lap("", time, 20 + 0 * time, 0 * time, -0.5 + 0 * time, None))
    assert np.corrcoef(forces.vertical, -forces.lateral)[0, 1] > 0.3  # side force follows the tyre's load


def test_the_generated_lap_uses_four_fifths_of_the_grip_with_downforce():
    lap = generated_lap(CAR, 1.2, TOP, 9, 9)
    load = 1 + 0.5 * 1.25 * 5 * lap.speed**2 / (288 * 9.81)
    assert (np.abs(lap.leftward) / load).max() == pytest.approx(0.8 * 1.2, rel=1e-3)


def test_a_rigid_axle_in_a_bend():
    """10 kN at 0.4 g and 750 high move 2 kN to the outer wheel of a 1500 track. Each tyre's side force is 0.4·Z."""
    axle = RigidAxle(track=1500, overhang=200, sprung=5000, weight=0, tyre_radius=300, adhesion=0.8)
    assert axle.cornering(0.4, 750) == pytest.approx((7000 * (200 - 120), 3000 * (200 + 120)))
