"""A gearbox's size against its rule of thumb, as lines of a worked solution."""

from collections.abc import Iterator

from underframe.model.findings.records import Check, Value
from underframe.model.findings.working import Quantity, at_least, at_most, in_newton_metres, worked
from underframe.vehicle.gearbox_sizes import usual_range


def usual_size(
    id: str, title: str, size: Quantity, *, factors: tuple[float, float], torque: float
) -> Iterator[Value | Check]:
    """The `size` is in mm and the `torque` in N·mm. The check is against the limit that the size is nearer to."""
    least, greatest = usual_range(factors, torque)
    symbol = size.symbol
    input_torque = in_newton_metres("M", torque)
    yield worked(
        f"{id}_min",
        f"Least usual {title}",
        Quantity(f"{symbol}min", least, "mm"),
        formula=f"{symbol}min = k·∛M",
        given=[Quantity("k", factors[0]), input_torque],
    )
    yield worked(
        f"{id}_max",
        f"Greatest usual {title}",
        Quantity(f"{symbol}max", greatest, "mm"),
        formula=f"{symbol}max = k·∛M",
        given=[Quantity("k", factors[1]), input_torque],
    )

    is_nearer_the_least = size.value**2 < least * greatest
    check = at_least if is_nearer_the_least else at_most
    yield check(
        id,
        f"The {title}, by rule of thumb",
        size,
        limit=least if is_nearer_the_least else greatest,
        formula=f"{symbol}min ≤ {symbol} ≤ {symbol}max",
        given=[size],
    )
