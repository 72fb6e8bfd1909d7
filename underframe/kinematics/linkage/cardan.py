"""Hooke's joints. Angles are in radians; the input's is 0 when its yoke's pin lies in the plane of the shafts."""

import math

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.geometry.placement import Array


def speed_ratio(turn: ArrayLike, first: float, second: float = 0.0) -> Array:
    """Output over input, after one joint or after two in one plane, whose inner yokes lie in one plane too.

    Angles are in radians.
    """
    stretch = math.cos(second) / math.cos(first)
    return stretch / (np.cos(turn) ** 2 + stretch**2 * np.sin(turn) ** 2)


def residual_angle(first: float, second: float) -> float:
    """Of the single joint that would turn as unevenly as the two do. Angles are in radians."""
    low, high = sorted((math.cos(first), math.cos(second)))
    return math.acos(low / high)
