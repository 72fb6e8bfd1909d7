"""Single-row rolling bearings: static safety (ISO 76) and basic rating life (ISO 281). Units: mm, N."""

import numpy as np

from underframe.model.findings.formula import Term, formula, given, greatest, within
from underframe.standards.bearings import BearingSize

_STATIC = "ISO 76:2006"
_LIFE = "ISO 281:2007"
_MILLION = 1e6
# Deep-groove bearings of normal clearance: Fa/C0, e and Y (ISO 281:1990).
_THRUST_SHARES = (0.014, 0.028, 0.056, 0.084, 0.11, 0.17, 0.28, 0.42, 0.56)
_GROOVE_E = (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44)
_GROOVE_Y = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)
_GROOVE_X = 0.56
_GROOVE_STATIC = (0.6, 0.5)  # X0 and Y0
_ONE_WAY_X0 = 0.5
_SKF = "SKF, Rolling bearings, 2013"
_SMALL = 12.0  # mm of bore
_LIGHT_SERIES = (1.45, 14.0)  # D ≤ 1.45·d + 14 parts the diameter series 8, 9 and 0 from series 2 and above


@formula("P0 N", _STATIC, radial="Fr N", thrust="Fa N")
def static_load(radial: Term, thrust: Term, size: BearingSize) -> Term:
    x0, y0 = (_ONE_WAY_X0, size.y0) if size.is_one_way else _GROOVE_STATIC
    return greatest(radial, given("X0", x0) * radial + given("Y0", y0) * thrust)


@formula("P N", _LIFE, radial="Fr N", thrust="Fa N")
def dynamic_load(radial: Term, thrust: Term, size: BearingSize) -> Term:
    if size.is_one_way:
        e = size.e
        x = size.x
        y = size.y
    else:
        share = thrust / given("C0", size.static_rating, "N")
        within(share, high=_THRUST_SHARES[-1])
        e = float(np.interp(share.value, _THRUST_SHARES, _GROOVE_E))
        x = _GROOVE_X
        y = float(np.interp(share.value, _THRUST_SHARES, _GROOVE_Y))
    if thrust.value <= e * radial.value:
        return radial
    return given("X", x) * radial + given("Y", y) * thrust


@formula("Fi N", _SKF, radial="Fr N", y="Y")
def induced_thrust(radial: Term, y: Term) -> Term:
    """With which a radial load pushes the rings of an angular or taper bearing apart."""
    return 0.5 * radial / y


@formula("Fa,max N", _SKF)
def most_thrust(size: BearingSize) -> Term:
    """Of a deep-groove bearing: beyond it, the balls ride up on the shoulders. Small and light ones bear less."""
    is_light = size.bore <= _SMALL or size.outside <= _LIGHT_SERIES[0] * size.bore + _LIGHT_SERIES[1]
    return (0.25 if is_light else 0.5) * given("C0", size.static_rating, "N")


def life_exponent(size: BearingSize) -> float:
    return 10 / 3 if size.kind == "taper" else 3.0


@formula("L10 turns", _LIFE, load="P N")
def rating_life(load: Term, size: BearingSize) -> Term:
    """What nine of ten bearings reach."""
    return _MILLION * (given("C", size.dynamic_rating, "N") / load) ** given("p", life_exponent(size))
