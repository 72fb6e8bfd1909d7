"""Rainflow counting by the four-point rule, which gives the cycles of ASTM E1049."""

from dataclasses import dataclass

import numba
import numpy as np
from numpy.typing import ArrayLike

from underframe.model.geometry.placement import Array


@dataclass(frozen=True, eq=False)
class Cycles:
    ranges: Array
    means: Array
    counts: Array  # 1, or a half for what does not close


def rainflow(history: ArrayLike, repeats: bool = False) -> Cycles:
    """A history that `repeats`, as a lap does, leaves nothing open: its largest cycle comes as two halves."""
    values = np.ascontiguousarray(history, dtype=float)
    found = np.empty((3, len(values) + 1))
    count = count_cycles(values, repeats, np.empty(len(values) + 1), found) if len(values) else 0
    return Cycles(*found[:, :count])


@numba.njit(cache=True, nogil=True)
def count_cycles(values: Array, repeats: bool, stack: Array, found: Array) -> int:
    """Writes range, mean and count to the rows of `found`, and returns how many. Both buffers are one longer."""
    size = len(values)
    first = int(values.argmax()) if repeats else 0
    last = values[first]
    turns = 0
    way = 0.0
    for i in range(first + 1, first + size + repeats):
        value = values[i if i < size else i - size]
        change = value - last
        stack[turns] = last
        turns += change != 0 and change * way <= 0
        way = change if change != 0 else way
        last = value
    stack[turns] = last

    depth = count = 0
    for i in range(turns + 1):
        stack[depth] = stack[i]
        depth += 1
        while depth >= 4:
            a = stack[depth - 4]
            b = stack[depth - 3]
            c = stack[depth - 2]
            d = stack[depth - 1]
            if abs(b - c) > min(abs(a - b), abs(c - d)):
                break
            found[0, count] = abs(b - c)
            found[1, count] = (b + c) / 2
            found[2, count] = 1.0
            stack[depth - 3] = d
            depth = depth - 2
            count = count + 1
    for i in range(depth - 1):
        a = stack[i]
        b = stack[i + 1]
        found[0, count + i] = abs(a - b)
        found[1, count + i] = (a + b) / 2
        found[2, count + i] = 0.5
    return count + depth - 1
