"""Road profiles: random ones of the classes of ISO 8608, and a step as a wheel rolls over it. Lengths are in mm."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.geometry.placement import Array

CLASSES = tuple("ABCDEFGH")
BAND = (0.011, 2.83)  # cycles/m, over which the standard classes roads
_REFERENCE = 0.1  # cycles/m
_CLASS_A = 16e-6  # m³ at the reference frequency; each class has four times the one before
_SPACING = 20.0
_SHORTEST = 1e6  # a kilometre holds ten of the longest waves
_SEGMENT = 8192  # points in each of Welch's segments


@dataclass(frozen=True, eq=False)
class Road:
    distance: Array
    height: Array


def class_spectrum(road_class: str, frequency: ArrayLike) -> Array:
    """The one-sided spectral density of height in m³, at cycles/m: the class's geometric mean."""
    return _CLASS_A * 4 ** CLASSES.index(road_class) * (np.asarray(frequency) / _REFERENCE) ** -2


def random_road(road_class: str, length: float, seed: int) -> Road:
    """At least `length` long: a sum of waves with the class's amplitudes and random phases."""
    count = 2 ** math.ceil(math.log2(max(length, _SHORTEST) / _SPACING + 1))
    frequency = np.fft.rfftfreq(count, _SPACING / 1000)
    band = (frequency >= BAND[0]) & (frequency <= BAND[1])
    amplitudes = 1000 * np.sqrt(2 * class_spectrum(road_class, frequency[band]) * frequency[1])
    waves = np.zeros(len(frequency), dtype=complex)
    waves[band] = amplitudes * np.exp(1j * np.random.default_rng(seed).uniform(0, math.tau, len(amplitudes)))
    return Road(_SPACING * np.arange(count), np.fft.irfft(waves, count) * count / 2)


def spectrum(road: Road) -> tuple[Array, Array]:
    """Cycles/m and m³ within the standard's band, measured from the profile by Welch's method."""
    from scipy.signal import welch

    frequency, density = welch(road.height / 1000, 1000 / (road.distance[1] - road.distance[0]), nperseg=_SEGMENT)
    band = (frequency >= BAND[0]) & (frequency <= BAND[1])
    return frequency[band], density[band]


def step(height: float, length: float, radius: float) -> Road:
    """The path of the lowest point of a rigid wheel that rolls up a step, along it and down again."""
    if not height:
        return Road(np.array([0.0, length]), np.zeros(2))
    climb = np.linspace(0, math.sqrt(radius**2 - (radius - height) ** 2), 50)
    rise = np.sqrt(radius**2 - (climb[-1] - climb) ** 2) - (radius - height)
    return Road(np.concatenate([climb, climb[-1] + length + climb]), np.concatenate([rise, rise[::-1]]))
