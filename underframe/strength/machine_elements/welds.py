"""The stress and strength of a weldment's fillets as plain numbers, for designs that state their own weld checks."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.geometry.placement import Array
from underframe.model.parts.part import Part
from underframe.model.parts.weldment import Weld
from underframe.standards.materials import Material
from underframe.strength.connections.bolts import bolt_formulas
from underframe.strength.connections.welds import weld_formulas
from underframe.strength.connections.welds.line_method import Throats

GAMMA_M2 = bolt_formulas.GAMMA_M2.value
_NO_LEVER = 1e-10  # share of the greatest second moment
_NO_MOMENT = 1e-6  # share of the whole moment


def throat_stress(welds: Sequence[Weld], forces: ArrayLike, point: ArrayLike) -> Array:
    """The highest resultant stress on the throats, for each of `forces` [case, 3] acting at `point`."""
    ends = np.array([pair for weld in welds for run in weld.runs for pair in pairwise(run)], dtype=float)
    sizes = np.array([weld.throat for weld in welds for run in weld.runs for _ in run[1:]])
    throats = Throats(ends, sizes * np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1))
    inertias, axes = throats.principal
    is_straight = bool(inertias[0] <= _NO_LEVER * inertias[-1])
    force = np.atleast_2d(np.asarray(forces, dtype=float))
    moment = np.cross(np.asarray(point) - throats.centre, force)
    stress = throats.stresses(np.hstack([force, moment]), ends, is_straight)
    # One straight bead cannot carry a moment about itself.
    unheld = is_straight & (np.abs(moment @ axes[:, 0]) > _NO_MOMENT * (1 + np.linalg.norm(moment, axis=1)))
    return np.where(unheld, np.inf, np.linalg.norm(stress, axis=3).max(axis=(1, 2)))


@lru_cache
def throat_strength(tensile: float, weld_factor: float) -> float:
    """Whatever the stress's direction: the simplified method of EN 1993-1-8, 4.5.3.3."""
    return weld_formulas.throat_strength(tensile, weld_factor).value


def steel_of(material: Material, size: float) -> tuple[float, float]:
    """The tensile strength and βw of stock of this ruling size."""
    return material.tensile_strength(size), material.weld_factor or weld_formulas.UNKNOWN_STEEL


def weld_steel(*joined: Part) -> tuple[float, float]:
    """The tensile strength and βw that limit a weld among these parts."""
    steels = (steel_of(part.material, part.ruling_size) for part in joined)
    return min(steels, key=lambda steel: throat_strength(*steel))
