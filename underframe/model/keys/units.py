"""Numbers with units, as people write them. Inside, everything is in mm, N, MPa, kg and s."""

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from underframe.model.keys.numerals import Numeral, read_numeral
from underframe.model.keys.unit_names import ambiguity, is_imperial, spelt

_UNIT = re.compile(r"(?:1/)?[^\W\d]{1,20}(?:\^?-?\d)?(?:[ */][^\W\d]{1,20}(?:\^?-?\d)?){0,3}")
_ABSURD = 15  # times its usual size, or that many times less
_LIKELY = 3  # within this factor of its usual size
# What a bare number is often in by mistake, each in the key's own unit.
_SLIPS: dict[str, dict[str, float]] = {
    "mm": {"m": 1e3, "in": 25.4, "cm": 10, "µm": 1e-3},
    "m": {"mm": 1e-3},
    "m²": {"mm²": 1e-6, "cm²": 1e-4},
    "N": {"kN": 1e3},
    "kN": {"N": 1e-3},
    "N·m": {"kN·m": 1e3, "N·mm": 1e-3},
    "N·mm": {"N·m": 1e3, "kN·m": 1e6},
    "N/mm": {"N/m": 1e-3, "kN/mm": 1e3},
    "MPa": {"GPa": 1e3, "Pa": 1e-6, "psi": 0.006895, "kPa": 1e-3},
    "kPa": {"bar": 100, "MPa": 1e3, "Pa": 1e-3},
    "kg": {"t": 1e3, "g": 1e-3},
    "kg/m³": {"g/cm³": 1e3, "kg/mm³": 1e9},
    "kW": {"W": 1e-3},
    "mm/s": {"m/s": 1e3},
    "deg": {"rad": 180 / math.pi},
    "%": {"parts of one": 100},
    "": {"per cent": 0.01},
}


@dataclass(frozen=True)
class Scale:
    """What a key's numbers are like."""

    low: float
    high: float
    usual: float = 0.0  # the size of its shipped value, if it has one

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def times_off(self, value: float) -> float:
        """By what factor `value` is larger or smaller than usual."""
        return max(abs(value) / self.usual, self.usual / abs(value)) if value and self.usual else math.inf


def parse_quantity(given: object, unit: str, scale: Scale | None = None) -> float:
    """`given` as a number of `unit`: 35, "35 mm", "1.375 in" or "35,5". A ValueError says what is wrong with it.

    With a `scale`, "1.200" is refused wherever it could well mean 1200.
    """
    if isinstance(given, bool) or not isinstance(given, int | float | str):
        raise ValueError(f"must be a number{f' of {unit}' if unit else ''}")
    try:
        value = _from_text(given, unit, scale) if isinstance(given, str) else float(given)
    except OverflowError:
        value = math.inf
    if not math.isfinite(value):
        raise ValueError("must be a finite number")
    return value


def is_bare(given: object) -> bool:
    """Written without a unit. A list is, if all in it are."""
    if isinstance(given, list | tuple):
        return all(map(is_bare, given))
    return not isinstance(given, str) or not ((numeral := read_numeral(given)) and numeral.unit)


def likely_meaning(value: float, unit: str, scale: Scale) -> str | None:
    """For a bare number that is out of range or absurd: the other unit in which it would be ordinary, in words."""
    meant = {other: value * factor for other, factor in _SLIPS.get(unit, {}).items() if scale.holds(value * factor)}
    if not meant or not value:
        return None
    other = min(meant, key=lambda each: scale.times_off(meant[each]))
    is_absurd = scale.times_off(value) > _ABSURD and scale.times_off(meant[other]) <= _LIKELY
    if scale.holds(value) and not (is_absurd and unit):
        return None
    return f"If it is in {other}, that is {meant[other]:.6g} {unit}".strip()


def _from_text(text: str, unit: str, scale: Scale | None) -> float:
    if (numeral := read_numeral(text)) is None:
        raise ValueError(f'is not a number. Write it like 35.5 or "35.5 {unit}"' if unit else "is not a number")
    if numeral.mark == "," or (numeral.mark and scale and _could_be_thousands(numeral, unit, scale)):
        decimal = f"{numeral.value:.3f}".rstrip("0").rstrip(".")
        plain = f"{decimal}0" if numeral.mark == "." and decimal[-4:-3] == "." else decimal
        raise ValueError(f"could mean {1000 * numeral.value:.0f} or {plain}. Write one of those")
    return _converted(numeral.value, numeral.unit, unit)


def _could_be_thousands(numeral: Numeral, unit: str, scale: Scale) -> bool:
    """Those who use inches and pounds write a decimal point."""
    if is_imperial(numeral.unit) or not scale.holds(_converted(1000 * numeral.value, numeral.unit, unit)):
        return False
    return scale.times_off(_converted(numeral.value, numeral.unit, unit)) > _LIKELY


def _converted(value: float, written: str, unit: str) -> float:
    if written in ("", unit):
        return value
    if not unit:
        raise ValueError("takes a plain number, without a unit")
    if why := ambiguity(written):
        raise ValueError(f"is in {why}, or use {unit}")
    registry = _registry()
    source = spelt(written, unit)
    target = spelt(unit, unit)
    if target == "K" and source in ("degC", "degF"):  # keys in K are rises, not temperatures
        source = f"delta_{source}"
    try:
        if not _UNIT.fullmatch(source):
            raise LookupError(source)
        quantity = registry.Quantity(value, source)
        root = registry.get_root_units(source)[1]
    except Exception:  # pint raises many kinds for text that it cannot parse
        raise ValueError(f'has the unknown unit "{written}". Use {unit}') from None
    try:
        # Root units tell an angle from a plain ratio, which dimensions alone do not.
        if root != registry.get_root_units(target)[1]:
            raise LookupError(target)
        return float(f"{quantity.to(target).magnitude:.12g}")
    except Exception:  # a user's key may have a unit that pint does not know
        raise ValueError(f"is in {written}, which cannot be converted to {unit}") from None


@cache
def _registry() -> Any:
    import pint  # takes half a second, and most files never need it

    return pint.UnitRegistry()
