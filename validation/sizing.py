"""Sizing on the shipped designs: the anti-roll bar against its closed forms, and two designs over all choices."""

import math
from collections.abc import Iterator

import underframe
from underframe.cache.store import some_cache

SHORT_DUTY = {"duty.distance": 10_000}  # so that strength binds, which has the closed form, and not fatigue


def rows() -> Iterator[bool]:
    print("| Sized | Found | Expected | Binds | Variants |\n|---|---|---|---|---|")
    with some_cache():
        yield solid_bar()
        yield hollow_bar()
        yield gear_pair()


def _row(what: str, found: underframe.Sizing, expected: str) -> None:
    sizes = ", ".join(f"{key} {value}" for key, value in found.values.items())
    mass = f"{found.result.values['mass'].value:.2f} kg from {found.before or math.nan:.2f}"
    print(f"| {what} | {sizes}; {mass} | {expected} | {', '.join(found.binding or found.unmet)} | {found.variants} |")


def _section_needed() -> float:
    """The torsion modulus at which torque and bending together reach the limit, with the shipped bar's moments."""
    check = underframe.check("anti-roll-bar", quick=True).checks["bar.combined"]
    bending = {symbol: value for symbol, value, _ in check.method.inputs}["σ"] * math.pi * 35**3 / 32
    return math.hypot(8246 * 625, 2 * 0.6 * bending) / (0.6 * 1550 / 1.4)


def solid_bar() -> bool:
    diameter = (16 * _section_needed() / math.pi) ** (1 / 3)
    found = underframe.size("anti-roll-bar", {"bar.diameter": "25:45"}, quick=True)
    _row("solid bar", found, f"d = {diameter:.3f}")
    return found.found and math.isclose(found.values["bar.diameter"], diameter, abs_tol=0.02)


def hollow_bar() -> bool:
    """At one polar moment J the modulus is 2·J/d, which gives d. The transitions' twist moves it a little."""
    diameter = 2 * (math.pi * 35**4 / 32) / _section_needed()
    vary = {"bar.diameter": "33:42:0.05", "bar.bore": "0:30:0.25"}
    found = underframe.size("anti-roll-bar", vary, SHORT_DUTY, keep={"bar.rate": None}, quick=True)
    _row("hollow bar, same rate", found, f"d ≈ {diameter:.2f}, bore ≈ {(diameter**4 - 35**4) ** 0.25:.1f}")
    lighter = found.result.values["mass"].value < (found.before or 0) - 1
    return found.found and lighter and math.isclose(found.values["bar.diameter"], diameter, rel_tol=0.015)


def gear_pair() -> bool:
    """The textbook's own pair fails."""
    found = underframe.size("gear-pair")
    _row("gear pair", found, "passes")
    return found.result.passed
