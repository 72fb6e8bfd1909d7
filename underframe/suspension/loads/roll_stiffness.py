"""The axle's stiffness in roll, from its springs, its anti-roll bar and its tyres."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.model.findings.records import Method, Value
from underframe.suspension.corner import Corner
from underframe.suspension.keys.whole import Keys
from underframe.suspension.loads.car import MM_IN_A_METRE, spring_at_the_wheel
from underframe.vehicle.wheel_loads import GRAVITY


def findings(p: Keys, corner: Corner, bar_rate: float) -> Iterator[Value]:
    """`bar_rate` is in N/mm at the wheel, in pure roll."""
    spring = wheel_rate(p, corner)
    track = 2 * float(corner.rest.wheel.contact[0, 1])
    both = spring + bar_rate
    with_tyre = 1 / (1 / both + 1 / p.ride.tyre_rate)
    source = (
        "ride.spring_rate over the motion ratio's square" if p.ride.spring_rate else "the slope of ride.spring_force"
    )
    given = (("k", spring, "N/mm"), ("kb", bar_rate, "N/mm"), ("t", track, "mm"))
    yield Value("axle.wheel_rate", "Wheel rate at rest", spring, "N/mm", method=Method(source))
    method = Method("(k + kb)·t²/2", given, remark="k is the spring's rate at the wheel, and kb the anti-roll bar's")
    yield Value("axle.roll_stiffness", "Roll stiffness", _in_roll(both, track), "N·m/deg", method=method)
    method = Method("the same, in series with the tyres", (("kt", p.ride.tyre_rate, "N/mm"),))
    stiffness = _in_roll(with_tyre, track)
    yield Value("axle.roll_stiffness_with_tyres", "Roll stiffness with the tyres", stiffness, "N·m/deg", method=method)


def wheel_rate(p: Keys, corner: Corner) -> float:
    """Of the spring alone, in N/mm at the wheel, under the car's own weight."""
    travel, force = spring_at_the_wheel(p.ride, corner)
    piece = np.searchsorted(force[1:-1], p.ride.sprung_mass * GRAVITY)
    return float((np.diff(force) / np.diff(travel))[piece])


def _in_roll(rate: float, track: float) -> float:
    return math.radians(rate * track**2 / 2) / MM_IN_A_METRE
