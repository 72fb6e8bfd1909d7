"""What a shop charges. The shipped rates are round figures of our own, and no quotation."""

from typing import Any

from pydantic import field_validator

from underframe.model.keys.parameters import Table, names, number, text
from underframe.model.keys.units import parse_quantity

_MOST = 1e7  # leaves room for any currency


def _rate(default: float, about: str) -> Any:
    return number(default, "", 0, _MOST, about)


def _own_price(line: str) -> tuple[str, float]:
    pattern, _, price = line.rpartition("=")
    amount = parse_quantity(price.strip(), "")
    if not (pattern.strip() and 0 <= amount <= _MOST):
        raise ValueError(line)
    return pattern.strip(), amount


class Rates(Table, role="fact", asked=()):
    """The keys of `[shop]` from which the cost is estimated."""

    currency: str = text("EUR", "of the prices and rates below, which give the estimate of cost")
    steel_price: float = _rate(1.5, "for a kg of structural or carbon steel")
    strong_steel_price: float = _rate(2.5, "for a kg of alloy steel, or of structural steel above S420")
    stainless_price: float = _rate(5, "for a kg of stainless steel")
    aluminium_price: float = _rate(8, "for a kg of aluminium")
    other_price: float = _rate(12, "for a kg of any other material")
    cut_rate: float = _rate(0.25, "for a metre of laser cut, and each mm of thickness")
    pierce_rate: float = _rate(0.2, "for a pierce")
    bend_rate: float = _rate(3, "for a bend in a plate or a tube, or a coil of a spring")
    weld_rate: float = _rate(20, "for a metre of weld with a throat of up to 4 mm; a larger one goes by its section")
    machining_rate: float = _rate(0.1, "for a cm³ that is turned or milled away")
    feature_rate: float = _rate(2, "for a machined step, hole, pocket or tooth, or a sawn end")
    fastener_price: float = _rate(10, "for a kg of bolts, nuts, washers, pins, circlips and keys")
    bought_price: float = _rate(15, "for any other bought part")
    prices: tuple[str, ...] = names('of single parts, such as ["rod-end* = 24"]; * stands for any letters')

    @field_validator("prices")
    @classmethod
    def _have_a_name_and_a_price(cls, lines: tuple[str, ...]) -> tuple[str, ...]:
        try:
            for line in lines:
                _own_price(line)
        except ValueError:
            raise ValueError('must list a part\'s name and its price, such as ["rod-end* = 24"]') from None
        return lines

    @property
    def own_prices(self) -> list[tuple[str, float]]:
        """Each pattern of names, with the price of one piece."""
        return [_own_price(line) for line in self.prices]
