"""A dry friction clutch and its pedal (Krmela 2021). Torques are in N·mm, and work in J."""

import math


def mean_radius(outer: float, inner: float) -> float:
    """Of a run-in lining with these diameters, which wears evenly."""
    return (outer + inner) / 4


def clamp_force(torque: float, faces: int, friction: float, radius: float) -> float:
    """In N, to carry a torque in N·mm on faces with a friction radius in mm."""
    return torque / (faces * friction * radius)


def lining_area(outer: float, inner: float, fullness: float) -> float:
    """Of one face. `fullness` is the share that grooves and rivet holes leave."""
    return fullness * math.pi * (outer**2 - inner**2) / 4


def spring_rate(force: float, rise: float, stroke: float) -> float:
    """The rate at which `force` grows `rise` times over the release stroke."""
    return (rise - 1) * force / stroke


def pedal_ratio(foot: float, rod: float, fork_long: float, fork_short: float, master: float, slave: float) -> float:
    """Pedal travel over bearing travel. `rod` is from pivot to push rod, and `foot` from there on to the pad."""
    return (rod + foot) / rod * fork_long / fork_short * (slave / master) ** 2


def reduced_inertia(mass: float, wheel_radius: float, ratio: float, rotating: float = 1.0) -> float:
    """The vehicle as a flywheel on the clutch's shaft, in kg·m². `rotating` allows for its rotating masses."""
    return mass * rotating * (wheel_radius / 1000 / ratio) ** 2


def slip_work(inertia: float, speed: float) -> float:
    """Of one start on the level, with the engine held at `speed` in rpm and no road resistance.

    It is in J, from an inertia in kg·m².
    """
    return inertia * (math.tau * speed / 60) ** 2 / 2


def temperature_rise(work: float, share: float, mass: float, specific_heat: float) -> float:
    """Of the plate that takes `share` of the heat, in K. The others are in J, kg and J/(kg·K)."""
    return work * share / (mass * specific_heat)
