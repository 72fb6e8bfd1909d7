"""Which way a logger was mounted, where its accelerations are only called X, Y and Z."""

import math
from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array

QUIET = 0.02  # g, the spread below which an acceleration shows nothing
_FOLLOWS = 0.6  # correlation
_GRAVITY = (0.8, 1.25)  # g: the size of the mean, where a logger does not take gravity off
_SQUARE = math.cos(math.radians(6))  # a logger within this of an axis is taken to be on it
_LIVELIER = 3.0  # times the spread of any other axis


@dataclass(frozen=True)
class Mounting:
    """Unit vectors in the logger's axes, of either sign. None where the log does not show one."""

    forward: Array | None
    across: Array | None
    across_by: str = ""  # what shows it


def mounting_of(axes: Array, gain: Array, turnings: dict[str, Array]) -> Mounting:
    """`axes` has a column for each, `gain` is the speed's slope, and `turnings` are what the cornering should be.

    All are in g, and averaged enough to be free of vibration.
    """
    mean = axes.mean(axis=0)
    varying = axes - mean
    level = _level_directions(varying, mean)
    forward = _following(varying, level, gain)
    if forward is not None:
        level = _without(level, forward)
    fits = [
        (by, direction) for by, each in turnings.items() if (direction := _following(varying, level, each)) is not None
    ]
    across: Array | None
    if fits:
        by, across = fits[0]
    elif forward is not None:
        by = "the other axes"
        across = _liveliest(varying, level)
    else:
        return Mounting(None, None)
    return Mounting(_squared(forward), _squared(across), by)


def _level_directions(varying: Array, mean: Array) -> Array:
    """As columns. The mean is not simply gravity: a circuit turns one way, which leans it by ten degrees or more."""
    every = np.eye(len(mean))
    if not _GRAVITY[0] < np.linalg.norm(mean) < _GRAVITY[1]:
        return every
    up = mean / np.linalg.norm(mean)
    spreads, directions = np.linalg.eigh(np.atleast_2d(np.cov(varying.T)))
    is_plane = len(spreads) == 1 or spreads[1] > max(_LIVELIER**2 * spreads[0], QUIET**2)
    stillest = directions[:, 0]
    if is_plane and abs(stillest @ up) > _FOLLOWS:
        return _without(every, stillest)
    return _without(every, up)


def _without(directions: Array, taken: Array) -> Array:
    """The directions, of those that the columns span, that are square to `taken`."""
    _, _, rows = np.linalg.svd((taken @ directions)[None, :])
    return directions @ rows[1:].T


def _following(varying: Array, level: Array, expected: Array) -> Array | None:
    """The direction in which the acceleration rises and falls with `expected`, if there is one."""
    if not level.size or expected.std() < QUIET:
        return None
    candidates = varying @ level
    # An axis that hardly moves must not be scaled up to fit.
    damping = len(expected) * QUIET**2 * np.eye(level.shape[1])
    weights = np.linalg.solve(candidates.T @ candidates + damping, candidates.T @ (expected - expected.mean()))
    fit = candidates @ weights
    if fit.std() < QUIET or np.corrcoef(fit, expected)[0, 1] < _FOLLOWS:
        return None
    return level @ weights / np.linalg.norm(weights)


def _liveliest(varying: Array, level: Array) -> Array | None:
    if level.shape[1] < 2:
        return level[:, 0] if level.size else None
    spreads, directions = np.linalg.eigh(np.cov((varying @ level).T))
    return level @ directions[:, -1] if spreads[-1] > max(_LIVELIER**2 * spreads[-2], QUIET**2) else None


def _squared(direction: Array | None) -> Array | None:
    """With its largest part positive, and alone if the others are slight."""
    if direction is None:
        return None
    largest = int(np.abs(direction).argmax())
    if abs(direction[largest]) > _SQUARE:
        return np.eye(len(direction))[largest]
    return direction * np.sign(direction[largest])
