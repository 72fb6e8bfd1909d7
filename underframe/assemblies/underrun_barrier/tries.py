"""The values that `size` tries. A variant takes seconds, so they are few: the shipped ones, scaled to the force."""

from collections.abc import Callable

from underframe.provisional import r58

SHIPPED_FORCE = 180_000.0  # N at P2
_POWER = 0.4  # of the force. A light lorry's levers are shorter too, so its sizes fall less than with the square root
_SETBACKS = (100, 200)  # mm


def scaled(*sizes: float) -> Callable[[r58.Keys], list[float]]:
    """In even mm."""
    return lambda p: sorted({2.0 * round(size * scale(p) / 2) for size in sizes})


def plates(*thicknesses: float) -> Callable[[r58.Keys], list[float]]:
    """The nearest that the shop has."""

    def nearest(p: r58.Keys, thickness: float) -> float:
        return min(p.shop.stocked, key=lambda each: abs(each - thickness))

    return lambda p: sorted({nearest(p, each * scale(p)) for each in thicknesses})


def setbacks(p: r58.Keys) -> list[float]:
    furthest = r58.setbacks(p)[-1]
    return [*(each for each in _SETBACKS if each < furthest), furthest]


def scale(p: r58.Keys) -> float:
    """Of the sizes, against the shipped ones."""
    return (p.limits.inner_force / SHIPPED_FORCE) ** _POWER
