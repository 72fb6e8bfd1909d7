"""Buckling of a strut between two pins."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

_STATIONS = 2000
_PASSES = 30


@dataclass(frozen=True)
class Length:
    """Of a strut, over which its section is the same."""

    length: float
    axial: float  # E·A
    bending: float  # E·I


def axial_stiffness(lengths: Sequence[Length]) -> float:
    return 1 / sum(each.length / each.axial for each in lengths)


def buckling_load(lengths: Sequence[Length]) -> float:
    """Euler's load of a stepped strut, by Vianello's method: each guess at its shape bends it into a better one."""
    ends = np.cumsum([0, *(each.length for each in lengths)])
    edges = np.linspace(0, ends[-1], _STATIONS + 1)
    x = (edges[1:] + edges[:-1]) / 2
    flexibility = np.diff(np.interp(edges, ends, np.cumsum([0, *(each.length / each.bending for each in lengths)])))
    shape = np.sin(math.pi * x / ends[-1])
    load = 0.0
    for _ in range(_PASSES):
        kinks = shape * flexibility
        behind = np.cumsum(kinks * x)
        ahead = np.cumsum((kinks * (ends[-1] - x))[::-1])[::-1] - kinks * (ends[-1] - x)
        bent = (behind * (ends[-1] - x) + ahead * x) / ends[-1]
        load = float(kinks @ shape / (kinks @ bent))
        shape = bent / bent.max()
    return load


def with_yielding(euler: float, squash: float) -> float:
    """Johnson's parabola, for a strut so stocky that Euler's load is more than half of what squashes it."""
    return euler if euler < squash / 2 else squash * (1 - squash / (4 * euler))
