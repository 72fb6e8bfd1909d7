"""The pin as a cantilever under D: its fillets, its groove, and its tip in the socket."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from underframe.assemblies.tow_coupling.loaded_pin import SLANT, LoadedPin, ball_centre
from underframe.model.findings.records import Check, Finding, Heading
from underframe.model.findings.shaft_sketch import silhouette
from underframe.model.findings.sketch import Arrow, Sketch, Stroke
from underframe.model.findings.working import Quantity, at_most, in_degrees, worked
from underframe.model.parts.turned import Turned
from underframe.standards.couplings import TEST_ANGLE, TEST_CYCLES, TEST_SHARE
from underframe.strength.beams import shafts
from underframe.strength.fatigue import endurance as fatigue
from underframe.strength.suitability import steel_check

_SURFACE_AND_SIZE = 0.8  # on the endurance limit: finely turned, and about 30 mm across


@dataclass(frozen=True, kw_only=True)
class Notch:
    name: str
    radius: float
    kt: float
    stress: float  # nominal, under D
    steady_stress: float  # nominal, from the lock's preload


@dataclass(frozen=True, kw_only=True)
class Fillet(Notch):
    """One that rises to the collar."""

    x: float  # where it leaves its cylinder
    diameter: float  # of that


def findings(pin: LoadedPin) -> Iterator[Finding]:
    yield Heading(
        "Neck and spigot", "D acts on the ball, slanting towards the road. The spigot takes its whole moment."
    )
    yield _sketch(pin.part)
    yield steel_check("ball.material", pin.part)
    for fillet in (neck_fillet(pin), _spigot_fillet(pin)):
        yield worked(
            f"{fillet.name}.stress",
            f"Nominal stress at the {fillet.name}'s fillet",
            Quantity("σ", fillet.stress, "MPa"),
            formula="σ = D·(32·cos γ·a/(π·d³) + 4·sin γ/(π·d²))",
            given=[*_load(pin), Quantity("a", pin.lever(fillet.x), "mm"), Quantity("d", fillet.diameter, "mm")],
        )
        yield _against_yield(pin, fillet)
        yield _against_fatigue(pin, fillet)
    yield from _in_the_socket(pin)


def neck_fillet(pin: LoadedPin) -> Fillet:
    """At the neck's foot."""
    radius, _ = pin.part.step("neck").fillets
    foot, _ = pin.part.span("neck")
    return _fillet(pin, "neck", x=foot + radius, radius=radius, pull=0.0)


def _spigot_fillet(pin: LoadedPin) -> Fillet:
    """At the spigot's root."""
    _, radius = pin.part.step("spigot").fillets
    _, root = pin.part.span("spigot")
    # The lock pulls on the spigot. Its stress already holds an axial force of D·sin γ.
    pull = max(pin.preload - pin.axial_force, 0.0)
    return _fillet(pin, "spigot", x=root - radius, radius=radius, pull=pull)


def _fillet(pin: LoadedPin, step: str, *, x: float, radius: float, pull: float) -> Fillet:
    diameter = pin.part.step(step).diameter
    return Fillet(
        name=step,
        radius=radius,
        kt=shafts.shoulder_kt_bending(diameter, pin.part.step("collar").diameter, radius),
        stress=pin.nominal_stress(x, diameter),
        steady_stress=pull / shafts.area(diameter),
        x=x,
        diameter=diameter,
    )


def _in_the_socket(pin: LoadedPin) -> Iterator[Finding]:
    """The spigot levers between its root and its tip. The shorter it is, the harder the tip is pressed."""
    _, root = pin.part.span("spigot")
    to_ball = Quantity("a", pin.lever(root), "mm")
    to_tip = Quantity("l", root - pin.middle_of("tip"), "mm")
    reaction = Quantity("R", pin.level_force * to_ball.value / to_tip.value, "N")
    yield worked(
        "spigot.tip_force",
        "Force on the spigot's tip",
        reaction,
        formula="R = D·cos γ·a/l",
        given=[*_load(pin), to_ball, to_tip],
    )

    tip = pin.part.step("tip")
    lead_in, _ = tip.chamfers
    land = tip.length - lead_in
    yield at_most(
        "spigot.tip",
        "Pressure on the spigot's tip",
        Quantity("p", reaction.value / (tip.diameter * land), "MPa"),
        limit=pin.allowed_stress,
        formula="R/(d·b) ≤ Re/k",
        given=[
            reaction,
            Quantity("d", tip.diameter, "mm"),
            Quantity("b", land, "mm"),
            Quantity("Re", pin.yield_strength, "MPa"),
            Quantity("k", pin.safety),
        ],
        remark="A mean. The socket may be softer than the pin",
    ).covering(pin.part.name)
    yield from _groove(pin, reaction)


def _groove(pin: LoadedPin, reaction: Quantity) -> Iterator[Finding]:
    groove = pin.part.step("groove")
    _, upper_end = pin.part.span("groove")
    lever = Quantity("a", upper_end - pin.middle_of("tip"), "mm")
    stress = Quantity("σ", reaction.value * lever.value / shafts.bending_modulus(groove.diameter), "MPa")
    yield worked(
        "groove.stress",
        "Nominal stress in the lock's groove",
        stress,
        formula="σ = 32·R·a/(π·d³)",
        given=[reaction, lever, Quantity("d", groove.diameter, "mm")],
    )

    _, radius = groove.fillets
    notch = Notch(
        name="groove",
        radius=radius,
        kt=shafts.groove_kt_bending(groove.diameter, pin.part.step("tip").diameter, radius),
        stress=stress.value,
        steady_stress=pin.preload / shafts.area(groove.diameter),
    )
    yield _against_yield(pin, notch)
    yield _against_fatigue(pin, notch)


def _against_yield(pin: LoadedPin, notch: Notch) -> Check:
    return at_most(
        f"{notch.name}.yield",
        f"Peak stress at the {notch.name}'s fillet",
        Quantity("σmax", notch.kt * (notch.stress + notch.steady_stress), "MPa"),
        limit=pin.allowed_stress,
        formula="Kt·(σ + σp) ≤ Re/k",
        given=[
            Quantity("σ", notch.stress, "MPa"),
            Quantity("σp", notch.steady_stress, "MPa"),
            Quantity("Kt", notch.kt),
            Quantity("Re", pin.yield_strength, "MPa"),
            Quantity("k", pin.safety),
        ],
        remark="σp is what the lock's preload adds. Kt is by DIN 743-2; this check and its safety are our own",
    ).covering(pin.part.name)


def _against_fatigue(pin: LoadedPin, notch: Notch) -> Check:
    tensile = pin.part.material.tensile_strength(pin.part.ruling_size)
    notch_factor = fatigue.notch_factor(notch.kt, notch.radius, fatigue.neuber_constant(tensile))
    endurance = fatigue.endurance_limit(
        share=fatigue.BENDING_ENDURANCE,
        tensile=tensile,
        notch=notch_factor,
        surface=_SURFACE_AND_SIZE,
    )
    goodman = max(1 - notch.steady_stress / tensile, 0.0)
    return at_most(
        f"{notch.name}.fatigue",
        f"Fatigue of the {notch.name}",
        Quantity("σa", TEST_SHARE * notch.stress, "MPa"),
        limit=endurance * goodman / pin.safety,
        formula=f"{TEST_SHARE:g}·σ ≤ {fatigue.BENDING_ENDURANCE:g}·(Rm − σp)·{_SURFACE_AND_SIZE:g}/(β·k)",
        given=[
            Quantity("σ", notch.stress, "MPa"),
            Quantity("σp", notch.steady_stress, "MPa"),
            Quantity("Rm", tensile, "MPa"),
            Quantity("β", notch_factor),
            Quantity("k", pin.safety),
        ],
        remark=f"The load is that of UN Regulation 55's test, ±{TEST_SHARE:g}·D for {TEST_CYCLES / 1e6:g} million "
        "cycles. The limit and its safety are our own estimate, not the regulation's",
    ).covering(pin.part.name)


def _load(pin: LoadedPin) -> list[Quantity]:
    return [Quantity("D", pin.d_value, "N"), in_degrees("γ", SLANT)]


def _sketch(part: Turned) -> Sketch:
    upright = Stroke([(y, x) for x, y in silhouette(part).points], "filled")
    height = ball_centre(part)
    arrow = 1.2 * part.diameter  # its length
    tail = (-arrow * math.cos(SLANT), height + arrow * math.sin(SLANT))
    push = Arrow(tail, (0, height), f"D at {TEST_ANGLE:g}°")
    return Sketch("The pin. Its wedge is drawn turned by 90°", [upright, push])
