"""Fatigue damage at many points from one set of load histories.

At each point in turn: the unit stresses scaled and added, the principal stress of largest size with its sign, rainflow,
the FKM guideline's correction for mean stress, and Miner's sum. Each core holds one point's history at a time.
"""

import math
import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from statistics import NormalDist

import numba
import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.fatigue.rainflow import count_cycles

KNEE = 1e6  # cycles
_BLOCK = 256  # samples whose tensors stay in the processor's first cache
_POINTS = 512  # in one piece of work
# cos(⅔·acos t) for t from 0 to 1, within 1e-9. A cubic's roots need it, and a polynomial is ten times faster.
_COSINE = tuple(
    np.polynomial.Chebyshev.interpolate(lambda t: np.cos(2 / 3 * np.arccos(t)), 9, (0, 1))
    .convert(kind=np.polynomial.Polynomial)
    .coef[::-1]
    .tolist()
)


@dataclass(frozen=True)
class Woehler:
    """An S-N curve for fully reversed stress. Past the knee it runs on at 2·slope − 1 (Haibach), with no limit."""

    strength: float  # amplitude at the knee
    slope: float
    tensile: float
    sensitivity: float  # M, to mean stress
    life_factor: float = 1.0

    def at_survival(self, share: float, scatter: float) -> "Woehler":
        """For lives whose log10 is normal, with the standard deviation `scatter`."""
        return replace(self, life_factor=10 ** (-NormalDist().inv_cdf(share) * scatter))


def damage(unit_stresses: Array, loads: Array, curve: Woehler) -> Array:
    """At each point, from one pass of a history that repeats.

    `unit_stresses` is [load, point, 6], as xx, yy, zz, xy, yz, zx, and `loads` is [load, sample].
    """
    stresses = _by_point(unit_stresses)
    loads = np.ascontiguousarray(loads, dtype=float)
    knee = KNEE * curve.life_factor
    numbers = np.array([curve.strength, curve.slope, curve.tensile, curve.sensitivity, knee], dtype=float)
    pieces = [stresses[first : first + _POINTS] for first in range(0, len(stresses), _POINTS)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return np.concatenate(list(pool.map(lambda piece: _damage(piece, loads, numbers), pieces)))


def principal_history(unit_stresses: Array, loads: Array) -> Array:
    """At one point, whose `unit_stresses` are [load, 6]."""
    history = np.empty(loads.shape[1])
    own = _by_point(unit_stresses[:, None])[0]
    _principal(own, np.ascontiguousarray(loads, dtype=float), np.empty((6, _BLOCK)), history)
    return history


def _by_point(unit_stresses: Array) -> Array:
    return np.ascontiguousarray(unit_stresses.swapaxes(0, 1), dtype=float)


@numba.njit(cache=True, nogil=True, fastmath=True, inline="always")
def _cosine(t: float) -> float:
    value = 0.0
    for coefficient in _COSINE:
        value = value * t + coefficient
    return value


@numba.njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def _principal(unit: Array, loads: Array, tensor: Array, history: Array) -> None:
    for first in range(0, len(history), _BLOCK):
        block = history[first : first + _BLOCK]
        tensor[:] = 0.0
        for load in range(len(loads)):
            sizes = loads[load, first : first + _BLOCK]
            for component in range(6):
                row = tensor[component]
                stress = unit[load, component]
                for i in range(len(sizes)):
                    row[i] += stress * sizes[i]
        for i in range(len(block)):
            mean = (tensor[0, i] + tensor[1, i] + tensor[2, i]) / 3
            x = tensor[0, i] - mean
            y = tensor[1, i] - mean
            z = tensor[2, i] - mean
            xy = tensor[3, i]
            yz = tensor[4, i]
            zx = tensor[5, i]
            size = math.sqrt((x * x + y * y + z * z + 2 * (xy * xy + yz * yz + zx * zx)) / 6)
            determinant = x * y * z + 2 * xy * yz * zx - x * yz * yz - y * zx * zx - z * xy * xy
            lode = min(max(determinant / (4 * size * size * size + 1e-90), -0.5), 0.5)
            greatest = mean + 2 * size * _cosine(math.sqrt(0.5 + lode))
            least = mean - 2 * size * _cosine(math.sqrt(0.5 - lode))
            block[i] = greatest if greatest >= -least else least


@numba.njit(cache=True, nogil=True)
def reversed_amplitude(amplitude: float, mean: float, sensitivity: float) -> float:
    """The fully reversed amplitude that does the same damage, by the FKM guideline's Haigh diagram.

    Its slope is M up to R = 0 and M/3 up to R = 0.5, and it is level beyond. Here a compressive mean earns nothing.
    """
    if mean <= amplitude:
        return amplitude + sensitivity * max(mean, 0.0)
    pulsating = (amplitude + sensitivity / 3 * min(mean, 3 * amplitude)) / (1 + sensitivity / 3)
    return (1 + sensitivity) * pulsating


@numba.njit(cache=True, nogil=True)
def _damage(stresses: Array, loads: Array, numbers: Array) -> Array:
    strength, slope, tensile, sensitivity, knee = numbers
    samples = loads.shape[1]
    total = np.zeros(len(stresses))
    tensor = np.empty((6, _BLOCK))
    history = np.empty(samples)
    stack = np.empty(samples + 1)
    cycles = np.empty((3, samples + 1))
    for point in range(len(stresses)):
        _principal(stresses[point], loads, tensor, history)
        for i in range(count_cycles(history, True, stack, cycles)):
            amplitude = cycles[0, i] / 2
            mean = cycles[1, i]
            if amplitude + max(mean, 0.0) >= tensile:
                total[point] += cycles[2, i]
            else:
                ratio = reversed_amplitude(amplitude, mean, sensitivity) / strength
                total[point] += cycles[2, i] * min(ratio ** (slope if ratio > 1 else 2 * slope - 1) / knee, 1.0)
    return total
