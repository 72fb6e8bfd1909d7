"""The values that a coupling is chosen and tested by."""

import math
from collections.abc import Iterator

from underframe.assemblies.tow_coupling.loaded_pin import SLANT
from underframe.assemblies.tow_coupling.parameters import Semitrailer, TowCoupling, Trailer, Vehicle
from underframe.model.findings.records import Finding, Heading, Listing, Value
from underframe.model.findings.working import Quantity, at_most, in_degrees, worked
from underframe.model.idle_keys import idle, keys_of
from underframe.standards import couplings
from underframe.vehicle.wheel_loads import GRAVITY

_KG_PER_TONNE = 1000
_N_PER_KN = 1000


def findings(p: TowCoupling) -> Iterator[Finding]:
    d_value = couplings.d_value(p.vehicle.mass, p.trailer.mass)
    yield Heading(
        "Characteristic values", "By UN Regulation 55. This report supports an approval, and does not replace one."
    )
    yield worked(
        "coupling.d",
        "D, along the vehicle",
        _in_kilonewtons("D", d_value),
        formula="D = g·T·R/(T + R)",
        given=[_in_tonnes("T", p.vehicle.mass), _in_tonnes("R", p.trailer.mass)],
    )
    yield from _centre_axle_trailer(p.vehicle, p.trailer)
    yield _fifth_wheel(p.semitrailer)
    yield at_most(
        "ball.trailer",
        "Trailer's mass on a ball",
        Quantity("R", p.trailer.mass, "kg"),
        limit=couplings.LIGHT_TRAILER,
        formula="R ≤ 3.5 t",
        source="UN Regulation 55, class A",
        remark="A heavier trailer needs class C or G",
    )

    yield from idle(p, *keys_of(p, "semitrailer"), when="on any check: the fifth wheel's D is only worked out")
    behind_v = ("vehicle.suspension", "trailer.body_length", "trailer.drawbar_length")
    yield from idle(p, *behind_v, when="on any check: V is only worked out")

    yield at_most(
        "ball.nose_load",
        "Nose load on the ball",
        Quantity("S", p.trailer.nose_load, "kg"),
        limit=d_value * math.sin(SLANT) / GRAVITY,
        formula="S·g ≤ D·sin γ",
        given=[Quantity("D", d_value, "N"), in_degrees("γ", SLANT)],
        remark="Our own limit: the pin is checked for no more vertical load than this",
    )
    yield Listing("Classes of coupling. X marks one that is not standard", ("Class", "Is", "Kinds"), couplings.CLASSES)


def _centre_axle_trailer(vehicle: Vehicle, trailer: Trailer) -> Iterator[Finding]:
    axle_load = trailer.mass - trailer.nose_load
    yield worked(
        "coupling.dc",
        "Dc, for a centre-axle trailer",
        _in_kilonewtons("Dc", couplings.d_value(vehicle.mass, axle_load)),
        formula="Dc = g·T·C/(T + C), with C = R − S",
        given=[_in_tonnes("T", vehicle.mass), _in_tonnes("C", axle_load), Quantity("S", trailer.nose_load, "kg")],
    )

    acceleration = couplings.VERTICAL_ACCELERATIONS[vehicle.suspension]
    v_value = couplings.v_value(
        axle_load,
        body=trailer.body_length,
        drawbar=trailer.drawbar_length,
        acceleration=acceleration,
    )
    yield worked(
        "coupling.v",
        "V, vertical, for a centre-axle trailer",
        _in_kilonewtons("V", v_value),
        formula="V = a·C·max(1, X²/L²)",
        given=[
            Quantity("a", acceleration, "m/s²"),
            _in_tonnes("C", axle_load),
            Quantity("X", trailer.body_length, "mm"),
            Quantity("L", trailer.drawbar_length, "mm"),
        ],
        remark="The regulation asks for it only above 3.5 t",
    )


def _fifth_wheel(semitrailer: Semitrailer) -> Value:
    d_value = couplings.fifth_wheel_d_value(semitrailer.tractor_mass, semitrailer.mass, semitrailer.imposed_load)
    return worked(
        "fifth_wheel.d",
        "D, for the semitrailer's fifth wheel",
        _in_kilonewtons("D", d_value),
        formula="D = 0.6·g·T·R/(T + R − U)",
        given=[
            _in_tonnes("T", semitrailer.tractor_mass),
            _in_tonnes("R", semitrailer.mass),
            _in_tonnes("U", semitrailer.imposed_load),
        ],
    )


def _in_tonnes(symbol: str, mass: float) -> Quantity:
    return Quantity(symbol, mass / _KG_PER_TONNE, "t")


def _in_kilonewtons(symbol: str, force: float) -> Quantity:
    return Quantity(symbol, force / _N_PER_KN, "kN")
