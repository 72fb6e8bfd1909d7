"""A quarter car: the body's share on a tabulated spring and damper, above a wheel on a tyre that can leave the road."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numba
import numpy as np

from underframe.model.geometry.placement import Array
from underframe.vehicle.roads import Road
from underframe.vehicle.wheel_loads import GRAVITY

_PER_KG = 1000.0  # mm/s² that a newton gives a kilogram
_STEP = 0.02  # the longest, in radians of the fastest motion


@dataclass(frozen=True)
class QuarterCar:
    """Both tables rise, and run on straight past their ends."""

    unsprung: float
    sprung: float
    tyre_rate: float
    spring: tuple[Sequence[float], Sequence[float]]  # travel and force, at the wheel
    damper: tuple[Sequence[float], Sequence[float]]  # mm/s and N, at the damper; compression is positive
    motion_ratio: float  # the wheel's travel over the damper's


@dataclass(frozen=True, eq=False)
class Response:
    """At each instant, beyond what the same speed gives on a smooth road."""

    wheel: Array  # rise
    body: Array
    tyre_force: Array
    link_force: Array  # through spring and damper: the tyre's, less what accelerates the wheel


def respond(car: QuarterCar, road: Road, time: Array, distance: Array, downforce: Array) -> Response:
    """From rest on its springs, along `road`. Downforce changes slowly, so it only sets where the spring works."""
    spring = np.array(car.spring, dtype=float)
    damper = np.array(car.damper, dtype=float) * [[car.motion_ratio], [1 / car.motion_ratio]]
    rate, damping = ((np.diff(table[1]) / np.diff(table[0])).max() for table in (spring, damper))
    mobility = _PER_KG * (1 / car.unsprung + 1 / car.sprung)
    fastest = max(math.sqrt((car.tyre_rate + rate) * mobility), damping * mobility)
    steps = math.ceil(float(np.diff(time).max()) * fastest / _STEP)
    load = car.sprung * GRAVITY + downforce
    masses = (float(car.unsprung), float(car.sprung))
    profile = np.array([road.distance, road.height])
    return Response(
        *_integrate(
            masses,
            tyre_rate=float(car.tyre_rate),
            spring=spring,
            damper=damper,
            road=profile,
            time=time,
            distance=distance,
            load=load,
            steps=steps,
        )
    )


@numba.njit(cache=True)
def _read(x: float, xs: Array, ys: Array) -> float:
    i = min(max(int(np.searchsorted(xs, x)), 1), len(xs) - 1)
    return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1])


@numba.njit(cache=True)
def _integrate(
    masses: tuple[float, float],
    tyre_rate: float,
    spring: Array,
    damper: Array,
    road: Array,
    time: Array,
    distance: Array,
    load: Array,
    steps: int,
) -> Array:
    """Semi-implicit Euler, with `steps` between each two instants."""
    found = np.zeros((4, len(time)))
    datum = _read(distance[0], road[0], road[1])
    wheel = body = wheel_speed = body_speed = tyre = links = 0.0
    for i in range(1, len(time)):
        step = (time[i] - time[i - 1]) / steps
        sag = _read(load[i], spring[1], spring[0])
        for k in range(1, steps + 1):
            wheel = wheel + wheel_speed * step
            body = body + body_speed * step
            along = min(distance[i - 1] + (distance[i] - distance[i - 1]) * k / steps, road[0, -1])
            tyre = max(tyre_rate * (_read(along, road[0], road[1]) - datum - wheel), -load[i] - masses[0] * GRAVITY)
            links = max(_read(sag + wheel - body, spring[0], spring[1]), 0.0) - load[i]
            links += _read(wheel_speed - body_speed, damper[0], damper[1])
            wheel_speed += (tyre - links) * _PER_KG / masses[0] * step
            body_speed += links * _PER_KG / masses[1] * step
        found[0, i] = wheel
        found[1, i] = body
        found[2, i] = tyre
        found[3, i] = links
    return found
