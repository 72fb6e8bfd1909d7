"""What the boxes round a drawing's curves tell, long before its contours are known."""

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array

MOST_OVERLAPS = 5_000_000
_BATCH = 100  # boxes asked about at once, which bounds the memory


def fewest_parts(boxes: Array, reach: float, speck: float) -> int:
    """Curves within `reach` may be one contour. A group that lies within no other is a part, unless it is a `speck`."""
    grown = boxes + reach / 2 * np.array([-1, -1, 1, 1])
    pairs = _overlaps(grown)
    links = coo_array((np.ones(pairs.shape[1], dtype=bool), pairs), shape=(len(boxes), len(boxes)))
    count, group = connected_components(links, directed=False)
    low = np.full((count, 2), np.inf)
    high = np.full((count, 2), -np.inf)
    np.minimum.at(low, group, grown[:, :2])
    np.maximum.at(high, group, grown[:, 2:])
    inner, outer = _overlaps(np.hstack([low, high]))
    within = (inner != outer) & (low[outer] <= low[inner]).all(axis=1) & (high[inner] <= high[outer]).all(axis=1)
    is_part = (high - low).min(axis=1) > speck + reach
    is_part[inner[within]] = False
    return int(is_part.sum())


def _overlaps(boxes: Array) -> Array:
    shapes = shapely.box(*boxes.T)
    tree = shapely.STRtree(shapes)
    found = []
    total = 0
    for start in range(0, len(shapes), _BATCH):
        found.append(tree.query(shapes[start : start + _BATCH]) + np.array([[start], [0]]))
        total += found[-1].shape[1]
        if total > MOST_OVERLAPS + 4 * len(shapes):  # each meets itself and its neighbours in a contour
            raise InputError(
                f"its curves lie over one another more than the limit of {MOST_OVERLAPS} times. "
                "Remove stacked copies, or choose a --layer."
            )
    return np.hstack(found)
