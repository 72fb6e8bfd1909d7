"""The lines of a worked solution, as a textbook prints them.

Each number is a `Quantity`, with the book's symbol. Each line has an id, a title, its result, its formula, and the
quantities that were put into that:

    clutch_torque = Quantity("M_SP", 800, "N·m")
    worked("clutch.torque", "Clutch torque", clutch_torque, formula="M_SP = M·β", given=[engine_torque, reserve])
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from underframe.model.findings.records import Check, Method, Value

MM_PER_M = 1000  # and so N·mm in a N·m


class Quantity(NamedTuple):
    """A number as it is printed: its `value` is in its `unit`."""

    symbol: str
    value: float
    unit: str = ""


def in_metres(symbol: str, length: float) -> Quantity:
    """A `length` in mm, to be printed in m."""
    return Quantity(symbol, length / MM_PER_M, "m")


def in_newton_metres(symbol: str, moment: float) -> Quantity:
    """A `moment` in N·mm, to be printed in N·m."""
    return Quantity(symbol, moment / MM_PER_M, "N·m")


def in_degrees(symbol: str, angle: float) -> Quantity:
    """An `angle` in radians, to be printed in degrees."""
    return Quantity(symbol, math.degrees(angle), "deg")


def worked(
    id: str, title: str, result: Quantity, *, formula: str, given: Sequence[Quantity] = (), remark: str = ""
) -> Value:
    """A line that works a value out."""
    return Value(id, title, float(result.value), result.unit, method=Method(formula, tuple(given), remark=remark))


def at_most(
    id: str,
    title: str,
    found: Quantity,
    *,
    limit: float,
    formula: str,
    given: Sequence[Quantity] = (),
    source: str = "",
    remark: str = "",
) -> Check:
    """A line that fails if what was `found` is over the `limit`, which is in the same unit."""
    method = Method(formula, tuple(given), source=source, remark=remark)
    return Check.at_most(id, title, found.value, limit=limit, unit=found.unit, method=method)


def at_least(
    id: str,
    title: str,
    found: Quantity,
    *,
    limit: float,
    formula: str,
    given: Sequence[Quantity] = (),
    source: str = "",
    remark: str = "",
) -> Check:
    """A line that fails if what was `found` is under the `limit`, which is in the same unit."""
    method = Method(formula, tuple(given), source=source, remark=remark)
    return Check.at_least(id, title, found.value, limit=limit, unit=found.unit, method=method)
