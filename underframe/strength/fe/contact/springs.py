"""Springs on weighted sums of a mesh's unknowns. Contact, bolts and fused seams are all made of them."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from underframe.model.geometry.placement import Array

_IDLE = 1e-7  # share of its assumed stiffness that a steadying spring really has


@dataclass(frozen=True, eq=False)
class Springs:
    """A row for each. One that acts one way has force only while its strain is positive, as contact is in pressure."""

    rows: sparse.csr_array  # from all unknowns to its strain in mm
    stiffness: Array
    slack: Array  # the strain at which it starts to act
    is_one_way: Array
    assumed: Array  # its stiffness in the first factorisation, and against buckling
    elastic: Array  # the strain past its slack at which it yields
    hardening: Array  # its stiffness from there on

    def __len__(self) -> int:
        return len(self.stiffness)

    def slopes(self, strains: Array) -> Array:
        past = strains - self.slack
        return np.where(past > self.elastic, self.hardening, self.stiffness) * (~self.is_one_way | (past > 0))

    def forces(self, strains: Array) -> Array:
        past = strains - self.slack
        past = np.where(self.is_one_way, np.maximum(past, 0), past)
        within = np.minimum(past, self.elastic)
        return self.stiffness * within + self.hardening * (past - within)


@dataclass(frozen=True, eq=False)
class Slips:
    """Linear springs in threes, along x, y and z. Each three yield together, once their resultant is `strength`."""

    springs: Springs
    strength: Array
    hardening: Array  # N/mm of slip


def linear(rows: sparse.csr_array, stiffness: ArrayLike) -> Springs:
    count = rows.shape[0]
    each = np.broadcast_to(stiffness, count).astype(float)
    return Springs(
        rows=rows,
        stiffness=each,
        slack=np.zeros(count),
        is_one_way=np.full(count, False),
        assumed=each,
        elastic=np.full(count, np.inf),
        hardening=np.zeros(count),
    )


def one_way(rows: sparse.csr_array, stiffness: ArrayLike, slack: ArrayLike = 0.0) -> Springs:
    count = rows.shape[0]
    return replace(linear(rows, stiffness), slack=np.full(count, slack, float), is_one_way=np.full(count, True))


def ductile(springs: Springs, *, yields_at: float, strength: float, stretch: float) -> Springs:
    """They yield at the one force, and have the other once they have stretched so far for good."""
    hardening = 1 / (1 / springs.stiffness + stretch / (strength - yields_at))
    return replace(springs, elastic=yields_at / springs.stiffness, hardening=hardening)


def steadying(rows: sparse.csr_array, stiffness: ArrayLike) -> Springs:
    """They carry next to nothing, but keep a movement without load from making the matrix singular."""
    stiff = linear(rows, stiffness)
    return replace(stiff, stiffness=_IDLE * stiff.stiffness)


def together(sets: Sequence[Springs], size: int) -> Springs:
    """In their order. `size` is the count of all unknowns."""
    sets = [linear(sparse.csr_array((0, size)), 0.0), *sets]
    names = [each.name for each in fields(Springs) if each.name != "rows"]
    arrays = {name: np.concatenate([getattr(each, name) for each in sets]) for name in names}
    return Springs(sparse.csr_array(sparse.vstack([each.rows for each in sets])), **arrays)
