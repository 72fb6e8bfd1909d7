"""A line of a worked solution."""

from collections.abc import Iterable

from underframe.model.findings.records import Given, Method, Value


def worked(
    id: str, title: str, value: float, unit: str, *, formula: str, given: Iterable[Given] = (), remark: str = ""
) -> Value:
    """A value with its formula and the numbers put into it."""
    return Value(id, title, float(value), unit, method=Method(formula, tuple(given), remark=remark))
