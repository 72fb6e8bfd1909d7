"""A gearbox's size against its rule of thumb, as lines of a worked solution."""

from collections.abc import Iterator

from underframe.model.findings.records import Check, Method, Value
from underframe.model.findings.working import worked
from underframe.vehicle.gearbox_sizes import usual_range


def usual_size(
    id: str, title: str, symbol: str, factors: tuple[float, float], torque: float, size: float
) -> Iterator[Value | Check]:
    """The check is against the limit that the size is nearer to, or past."""
    low, high = usual_range(factors, torque)
    for end, word, factor, limit in zip(("min", "max"), ("Least", "Greatest"), factors, (low, high), strict=True):
        given = (("k", factor, ""), ("M", torque / 1000, "N·m"))
        yield worked(f"{id}_{end}", f"{word} usual {title}", limit, "mm", formula=f"{symbol}{end} = k·∛M", given=given)
    judge, limit = (Check.at_least, low) if size**2 < low * high else (Check.at_most, high)
    method = Method(f"{symbol}min ≤ {symbol} ≤ {symbol}max", [(symbol, size, "mm")])
    yield judge(id, f"The {title}, by rule of thumb", size, limit, "mm", method)
