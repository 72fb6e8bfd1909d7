"""Factors of a stiffness matrix on free unknowns, for many forces at once."""

from typing import Any

import numpy as np
import rslab
from scipy import sparse

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.statics.factors import THREADS, require_memory

_RIDGE = 1e-12  # share that is added to the diagonal, so that a part without load may be free to slide


class Inverse:
    """It keeps its ordering for as long as each new matrix fits the pattern that it was made for."""

    def __init__(self) -> None:
        self._entries = np.zeros(0, dtype=np.int64)  # of the upper triangle, counted along its rows
        self._ordering: Any = None
        self._factor: Any = None

    def factorise(self, stiffness: sparse.csr_array) -> None:
        self._factor = None  # or both would be in memory at once
        upper = sparse.triu(stiffness, format="csr")
        upper.sort_indices()
        upper.data[upper.indptr[:-1]] *= 1 + _RIDGE
        count = upper.shape[0]
        entries = np.repeat(count * np.arange(count), np.diff(upper.indptr)) + upper.indices
        if not self._holds(entries):
            both = np.sort(np.concatenate([self._entries, entries]), kind="stable")
            self._analyse(both[np.diff(both, prepend=-1) > 0], count)
        values = np.zeros(len(self._entries))
        values[np.searchsorted(self._entries, entries)] = upper.data
        del upper, entries
        require_memory(self._ordering.memory_plan("float64", threads=THREADS)["peak_bytes"], "the solve")
        try:
            self._factor = self._ordering.factor(values, threads=THREADS)
        except RuntimeError as error:
            raise ComputeError(f"the structure is not held against every movement ({error})") from error

    def _holds(self, entries: Array) -> bool:
        places = np.searchsorted(self._entries, entries)
        return bool(places[-1] < len(self._entries) and (self._entries[places] == entries).all())

    def _analyse(self, entries: Array, count: int) -> None:
        self._entries = entries
        starts = np.searchsorted(entries, count * np.arange(count + 1)).astype(np.int32)
        pattern = sparse.csc_array((np.ones(len(entries)), (entries % count).astype(np.int32), starts), (count, count))
        self._ordering = rslab.analyze(pattern, path="ldlt", threads=THREADS, ordering="metis")

    def __call__(self, forces: Array) -> Array:
        """[unknown, case]"""
        return self._factor.solve_many(np.ascontiguousarray(forces))
