"""The formulas of `connections.bolt_formulas` as plain numbers, for the designs that state their own bolt checks."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.geometry.placement import Array
from underframe.standards import bolts
from underframe.standards.bolts import Bolt
from underframe.strength.connections.bolts import bolt_formulas

TIGHTENING_SCATTER = bolts.TIGHTENING_SCATTER


@lru_cache
def shear_resistance(bolt: Bolt) -> float:
    """Of one plane, through the thread."""
    return bolt_formulas.shear_resistance(bolt).value


@lru_cache
def tension_resistance(bolt: Bolt) -> float:
    return bolt_formulas.tension_resistance(bolt).value


def group_shear(holes: ArrayLike, forces: ArrayLike, point: ArrayLike) -> Array:
    """The largest force on any of equal bolts at `holes` [bolt, 2], for each of `forces` [case, 2] at `point`."""
    places = np.asarray(holes, dtype=float)
    force = np.atleast_2d(np.asarray(forces, dtype=float))
    lever = np.asarray(point) - places.mean(axis=0)
    moment = lever[0] * force[:, 1] - lever[1] * force[:, 0]
    shares = bolt_formulas.shared_shear(places - places.mean(axis=0), force, moment)
    return np.linalg.norm(shares, axis=2).max(axis=1)
