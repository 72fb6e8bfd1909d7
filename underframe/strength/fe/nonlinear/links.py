"""The springs of a structure that is followed step by step. Some slip, and remember how far."""

from dataclasses import dataclass, field

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.springs import Springs

# Shares of its stiffness that a spring keeps in the tangent alone, so that nothing floats.
_OPEN = 1e-7
_SLIDING = 0.02
_TINY = 1e-30


@dataclass(frozen=True, eq=False)
class Sliders:
    """Linear springs at right angles, whose resultant slips at `strength`. Past its `play`, a slider bears as well."""

    places: Array  # [slider, axis] among the springs
    strength: Array | float
    hardening: Array | float = 0.0  # N/mm of slip
    play: float = 0.0
    bearing: float = 0.0  # N/mm


@dataclass(frozen=True, eq=False)
class Leaning:
    """Springs along a fixed axis that stand for bars. A bar that tilts gains length·tilt²/2 on its strain."""

    bars: Array = field(default_factory=lambda: np.zeros(0, dtype=int))  # places among the springs
    tilts: Array = field(default_factory=lambda: np.zeros((0, 2), dtype=int))  # those of idle springs, in radians
    lengths: Array = field(default_factory=lambda: np.zeros(0))


@dataclass(frozen=True, eq=False)
class Pulled:
    """A value for each spring."""

    strains: Array
    forces: Array
    slips: Array


@dataclass(frozen=True, eq=False)
class Links:
    springs: Springs
    sliders: tuple[Sliders, ...] = ()
    leaning: Leaning = field(default_factory=Leaning)

    @property
    def has_contact(self) -> bool:
        return bool(self.springs.is_one_way.any())

    def at_rest(self) -> Pulled:
        zeros = np.zeros(len(self.springs))
        return Pulled(zeros, zeros, zeros)

    def pulled(self, before: Pulled, stretches: Array) -> Pulled:
        """`stretches` are what the springs' rows give of the movement."""
        leaning = self.leaning
        strains = stretches.copy()
        strains[leaning.bars] += leaning.lengths * (strains[leaning.tilts] ** 2).sum(axis=1) / 2
        forces = self.springs.forces(strains)
        forces[leaning.tilts] = (forces[leaning.bars] * leaning.lengths)[:, None] * strains[leaning.tilts]
        slips = before.slips.copy()
        for each in self.sliders:
            own = strains[each.places]
            stiffness = self.springs.stiffness[each.places]
            elastic = own - slips[each.places]
            slips[each.places] += self._slipping(each, own, slips[each.places])[:, None] * elastic
            forces[each.places] = stiffness * (own - slips[each.places]) + each.bearing * _beyond(own, each.play)
        return Pulled(strains, forces, slips)

    def resisted(self, pulled: Pulled) -> Array:
        """On all unknowns."""
        return pulled.forces @ self.springs.rows

    def tangent(self, before: Pulled, pulled: Pulled) -> sparse.csr_array:
        """On all unknowns."""
        rows = self.springs.rows
        return sparse.csr_array(rows.T.tocsr() @ (self.slopes(before, pulled) @ rows))

    def slopes(self, before: Pulled, pulled: Pulled) -> sparse.csr_array:
        """Of forces against stretches. Before anything has moved, each spring has its assumed stiffness."""
        springs = self.springs
        leaning = self.leaning
        slopes = np.where(pulled.strains == 0, springs.assumed, springs.slopes(pulled.strains))
        slopes = np.maximum(slopes, _OPEN * springs.stiffness)
        tilted = np.column_stack([np.ones(len(leaning.bars)), leaning.lengths[:, None] * pulled.strains[leaning.tilts]])
        blocks = slopes[leaning.bars, None, None] * _outer(tilted)
        blocks += (pulled.forces[leaning.bars] * leaning.lengths)[:, None, None] * np.diag([0, 1, 1])
        groups = [(np.column_stack([leaning.bars, leaning.tilts]), blocks)]
        groups += [(each.places, self._blocks(each, before, pulled)) for each in self.sliders]
        for places, _ in groups:
            slopes[places] = 0
        groups.append((np.arange(len(slopes))[:, None], slopes))
        rows = np.concatenate([np.repeat(places, places.shape[1]) for places, _ in groups])
        columns = np.concatenate([np.tile(places, places.shape[1]).ravel() for places, _ in groups])
        values = np.concatenate([blocks.ravel() for _, blocks in groups])
        return sparse.csr_array((values, (rows, columns)), shape=(len(slopes),) * 2)

    def _slipping(self, sliders: Sliders, strains: Array, slips: Array) -> Array:
        """The share of its elastic strain that each slider loses. It hardens in the way that it has slipped."""
        stiffness = self.springs.stiffness[sliders.places[:, 0]]
        force = stiffness * np.linalg.norm(strains - slips, axis=1) + _TINY
        excess = force - sliders.strength - sliders.hardening * np.linalg.norm(slips, axis=1)
        return np.maximum(excess, 0) / force * stiffness / (stiffness + sliders.hardening)

    def _blocks(self, sliders: Sliders, before: Pulled, pulled: Pulled) -> Array:
        """[slider, axis, axis]"""
        strains = pulled.strains[sliders.places]
        slips = before.slips[sliders.places]
        stiffness = self.springs.stiffness[sliders.places[:, 0]]
        lost = self._slipping(sliders, strains, slips)
        onwards = sliders.hardening / (stiffness + sliders.hardening) if np.any(sliders.hardening) else _SLIDING
        friction = _split(strains - slips, along=np.where(lost > 0, onwards, 1.0), across=1 - lost)
        distances = np.linalg.norm(strains, axis=1) + _TINY
        bearing = _split(strains, along=distances > sliders.play, across=np.maximum(1 - sliders.play / distances, 0))
        return stiffness[:, None, None] * friction + sliders.bearing * bearing


def _beyond(strains: Array, play: float) -> Array:
    distances = np.linalg.norm(strains, axis=1, keepdims=True) + _TINY
    return strains * np.maximum(1 - play / distances, 0)


def _split(ways: Array, *, along: Array, across: Array) -> Array:
    """Matrices with one value along each of these ways, and another across it."""
    lengthwise = _outer(ways / (np.linalg.norm(ways, axis=1, keepdims=True) + _TINY))
    return along[:, None, None] * lengthwise + across[:, None, None] * (np.eye(ways.shape[1]) - lengthwise)


def _outer(vectors: Array) -> Array:
    return vectors[:, :, None] * vectors[:, None]
