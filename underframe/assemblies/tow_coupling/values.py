"""The values that a coupling is chosen and tested by."""

import math
from collections.abc import Iterator

from underframe.assemblies.idle_keys import idle, keys_of
from underframe.assemblies.tow_coupling.parameters import TowCoupling
from underframe.model.findings.records import Check, Finding, Heading, Listing, Method
from underframe.model.findings.working import worked
from underframe.standards import couplings
from underframe.vehicle.wheel_loads import GRAVITY


def d_value(p: TowCoupling) -> float:
    return couplings.d_value(p.vehicle.mass, p.trailer.mass)


def findings(p: TowCoupling) -> Iterator[Finding]:
    trailer = p.trailer
    semi = p.semitrailer
    axles = p.trailer.mass - p.trailer.nose_load
    t = ("T", p.vehicle.mass / 1000, "t")
    r = ("R", trailer.mass / 1000, "t")
    c = ("C", axles / 1000, "t")
    yield Heading(
        "Characteristic values", "By UN Regulation 55. This report supports an approval, and does not replace one."
    )
    yield worked(
        "coupling.d", "D, along the vehicle", d_value(p) / 1000, "kN", formula="D = g·T·R/(T + R)", given=[t, r]
    )
    dc = couplings.d_value(p.vehicle.mass, axles) / 1000
    formula = "Dc = g·T·C/(T + C), with C = R − S"
    yield worked(
        "coupling.dc",
        "Dc, for a centre-axle trailer",
        dc,
        "kN",
        formula=formula,
        given=[t, c, ("S", trailer.nose_load, "kg")],
    )
    shaking = couplings.VERTICAL_ACCELERATIONS[p.vehicle.suspension]
    yield worked(
        "coupling.v",
        "V, vertical, for a centre-axle trailer",
        couplings.v_value(axles, trailer.body_length, trailer.drawbar_length, shaking) / 1000,
        "kN",
        formula="V = a·C·max(1, X²/L²)",
        given=(("a", shaking, "m/s²"), c, ("X", trailer.body_length, "mm"), ("L", trailer.drawbar_length, "mm")),
        remark="The regulation asks for it only above 3.5 t",
    )
    masses = (semi.tractor_mass, semi.mass, semi.imposed_load)
    given = [(symbol, mass / 1000, "t") for symbol, mass in zip("TRU", masses, strict=True)]
    fifth = couplings.fifth_wheel_d_value(*masses) / 1000
    formula = "D = 0.6·g·T·R/(T + R − U)"
    yield worked("fifth_wheel.d", "D, for the semitrailer's fifth wheel", fifth, "kN", formula=formula, given=given)
    method = Method("R ≤ 3.5 t", source="UN Regulation 55, class A", remark="A heavier trailer needs class C or G")
    yield Check.at_most(
        "ball.trailer",
        "Trailer's mass on a ball",
        value=trailer.mass,
        limit=couplings.LIGHT_TRAILER,
        unit="kg",
        method=method,
    )
    yield from idle(p, *keys_of(p, "semitrailer"), when="on any check: the fifth wheel's D is only worked out")
    for_v = ("vehicle.suspension", "trailer.body_length", "trailer.drawbar_length")
    yield from idle(p, *for_v, when="on any check: V is only worked out")
    covered = d_value(p) * math.sin(math.radians(couplings.TEST_ANGLE)) / GRAVITY
    remark = "Our own limit: the pin is checked for no more vertical load than this"
    method = Method("S·g ≤ D·sin γ", [("D", d_value(p), "N"), ("γ", couplings.TEST_ANGLE, "deg")], remark=remark)
    yield Check.at_most(
        "ball.nose_load", "Nose load on the ball", value=trailer.nose_load, limit=covered, unit="kg", method=method
    )
    yield Listing("Classes of coupling. X marks one that is not standard", ("Class", "Is", "Kinds"), couplings.CLASSES)
