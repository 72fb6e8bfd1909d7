"""The least, the greatest and the range of a curve have creases, along which a search by slopes stalls.

Each is the greatest of some smooth facets, such as the differences between its points. Their slopes show the way.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from underframe.model.findings.records import Column
from underframe.model.geometry.placement import Array

Facets = Mapping[tuple[str, int], Array]
"""By a value's id and a sign: numbers whose greatest is the value times that sign."""

_SAMPLES = 9  # along a curve


def facets_of(curves: Sequence[Column]) -> Facets:
    """The values of a curve called NAME have the ids NAME_min, NAME_max and NAME_range."""
    found = {}
    for curve in curves:
        whole = np.array(curve.values)
        some = whole[np.linspace(0, len(whole) - 1, _SAMPLES).round().astype(int)]
        differences = np.subtract.outer(some, some)[~np.eye(_SAMPLES, dtype=bool)]
        for end, sign, facets, value in (
            ("max", 1, some, whole.max()),
            ("min", -1, -some, -whole.min()),
            ("range", 1, differences, np.ptp(whole)),
        ):
            found[f"{curve.name}_{end}", sign] = facets + (value - facets.max())
    return found
