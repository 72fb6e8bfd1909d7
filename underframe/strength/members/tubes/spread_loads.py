"""A load that follows a wall as it sags, such as a pressure, and the yield lines that it forms first."""

from collections.abc import Iterator

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.members.tubes.footprints import Footprint, Patch

_MOST_RIDGES = 9  # places across the wall that are tried
_MOST_ROWS = 16  # places along it
_SAME = 2  # decimals of a mm


def ridges(patch: Patch, tube_length: float) -> Iterator[Footprint]:
    """The wall sinks like a roof. Each footprint is a ridge, with the force there that does the load's work.

    There is the worst for each state: once as if the tube's ends were held, and once as if they were free.
    """
    across, along = patch.places.T
    rows = _some_of(along, _MOST_ROWS)
    first, last = np.triu_indices(len(rows))
    starts = rows[first] - patch.margin
    ends = rows[last] + patch.margin
    beyond = np.maximum(np.maximum(starts[:, None] - along, along - ends[:, None]), 0)
    to_ends = np.maximum([starts, tube_length - ends], 0)

    places = _places(patch)
    works = []
    lengths = []
    for place in places:
        sinking, run_out, worth = _roof(patch, across, place)
        works.append(patch.pulls[..., 0] @ np.minimum(sinking, np.maximum(1 - beyond / run_out, 0)).T)
        closing = np.array([np.full(len(starts), 2 * worth), np.minimum(to_ends, worth).sum(axis=0)])
        lengths.append((ends - starts + closing) * _hinges(patch, place))
    forces = np.concatenate(works, axis=1)
    used = np.abs(forces[:, None]) / np.maximum(np.concatenate(lengths, axis=1), np.finfo(float).eps)
    for worst in np.unique(used.argmax(axis=2)):
        ridge, run = divmod(int(worst), len(starts))
        low = np.array([places[ridge], starts[run]])
        high = np.array([places[ridge], ends[run]])
        loads = np.outer(forces[:, worst], (1, 0, 0))
        yield Footprint(
            patch=patch, name=patch.name, low=low, high=high, loads=loads, states=np.arange(len(loads)), is_ridge=True
        )


def _places(patch: Patch) -> Array:
    """Of the ridges. A flange has one, where the load ends."""
    wall = patch.wall
    across = patch.places[:, 0]
    if wall.is_outstand:
        return np.array([max(across.max(), wall.thickness)])
    tried = np.append(_some_of(across, _MOST_RIDGES), wall.width / 2)
    return np.clip(tried, wall.thickness, wall.width - wall.thickness)


def _hinges(patch: Patch, ridge: float) -> float:
    """The turn at the ridge, or at a flange's root, as the ridge sinks by 1."""
    return 1 / ridge if patch.wall.is_outstand else 1 / ridge + 1 / (patch.wall.width - ridge)


def _roof(patch: Patch, across: Array, ridge: float) -> tuple[Array, float, float]:
    """How far each point sinks; the length of the slope at each end; and the length of ridge that resists as much."""
    width = patch.wall.width
    if patch.wall.is_outstand:
        return np.maximum(across / ridge, 0), ridge, ridge
    run_out = float(np.sqrt(width / _hinges(patch, ridge)))
    return np.maximum(np.minimum(across / ridge, (width - across) / (width - ridge)), 0), run_out, 2 * run_out


def _some_of(values: Array, most: int) -> Array:
    distinct = np.unique(values.round(_SAME))
    return distinct[np.unique(np.linspace(0, len(distinct) - 1, most).round().astype(int))]
