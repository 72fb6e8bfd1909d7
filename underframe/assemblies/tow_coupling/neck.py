"""The pin as a cantilever under D, by hand and by finite elements."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from underframe.assemblies.tow_coupling.assembly import centre
from underframe.assemblies.tow_coupling.parameters import TowCoupling
from underframe.assemblies.tow_coupling.values import d_value
from underframe.assemblies.tow_coupling.wedge import angle
from underframe.model.analyses import analysis as fe
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Heading, Method, Note
from underframe.model.findings.shaft_sketch import silhouette
from underframe.model.findings.sketch import Arrow, Sketch, Stroke
from underframe.model.findings.working import worked
from underframe.model.geometry.placement import Point, X, Z
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.turned import Step, Turned
from underframe.model.places.faces import Face
from underframe.standards.couplings import TEST_ANGLE, TEST_CYCLES, TEST_SHARE
from underframe.strength.beams import shafts
from underframe.strength.fatigue import endurance as fatigue
from underframe.strength.fe.agreement import agreeing
from underframe.strength.fe.findings import judged
from underframe.strength.machine_elements.wedges import normal_force
from underframe.strength.suitability import steel_check

AGREEMENT = 0.05
STATICS = 0.01
_SURFACE_AND_SIZE = 0.8  # on the endurance limit: finely turned, and about 30 mm across
_SLANT = math.radians(TEST_ANGLE)


@dataclass(frozen=True)
class _Fillet:
    name: str
    radius: float
    kt: float
    stress: float  # nominal, under D
    steady: float  # nominal, from the lock's preload


def _nominal(p: TowCoupling, pin: Turned, x: float, diameter: float) -> float:
    """Bending and compression together."""
    bending = math.cos(_SLANT) * (centre(pin) - x) / shafts.bending_modulus(diameter)
    return d_value(p) * (bending + math.sin(_SLANT) / shafts.area(diameter))


def _mid_neck(pin: Turned) -> float:
    start, end = pin.span("neck")
    fillets = pin.step("neck").fillets
    return (start + fillets[0] + end - fillets[1]) / 2


def _notches(pin: Turned) -> dict[str, tuple[float, float, float, float]]:
    """Where each fillet leaves its cylinder, that cylinder's diameter, the shoulder's, and the fillet's radius."""
    neck = pin.step("neck")
    spigot = pin.step("spigot")
    foot = pin.span("neck")[0] + neck.fillets[0]
    root = pin.span("spigot")[1] - spigot.fillets[1]
    return {
        "neck": (foot, neck.diameter, pin.step("collar").diameter, neck.fillets[0]),
        "spigot": (root, spigot.diameter, pin.step("collar").diameter, spigot.fillets[1]),
    }


def findings(p: TowCoupling, pin: Turned, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    steel = pin.material
    k = ("k", p.ball.safety, "")
    outcome = outcomes["pin"]
    proof = steel.yield_strength(pin.ruling_size)
    load = (("D", d_value(p), "N"), ("γ", TEST_ANGLE, "deg"))
    peaks = {}
    formula = "σ = D·(32·cos γ·a/(π·d³) + 4·sin γ/(π·d²))"
    yield Heading(
        "Neck and spigot", "D acts on the ball, slanting towards the road. The spigot takes its whole moment."
    )
    yield _sketch(pin)
    yield steel_check("ball.material", pin)
    for name, (x, diameter, shoulder, radius) in _notches(pin).items():
        stress = _nominal(p, pin, x, diameter)
        kt = shafts.shoulder_kt_bending(diameter, shoulder, radius)
        sizes = (("a", centre(pin) - x, "mm"), ("d", diameter, "mm"))
        peaks[name] = kt * stress
        yield worked(
            f"{name}.stress",
            f"Nominal stress at the {name}'s fillet",
            stress,
            "MPa",
            formula=formula,
            given=[*load, *sizes],
        )
        # The lock pulls on the spigot. Its stress already holds an axial force of D·sin γ.
        pull = max(p.spigot.preload - d_value(p) * math.sin(_SLANT), 0.0) if name == "spigot" else 0.0
        yield from _fillet_checks(p, pin, _Fillet(name, radius, kt, stress, steady=pull / shafts.area(diameter)))
    yield from _in_the_socket(p, pin)

    yield Heading("By finite elements", "The wedge slides on a rigid socket, under the preload and D together.")
    hand = _nominal(p, pin, _mid_neck(pin), pin.step("neck").diameter)
    title = "Stress half-way up the plain neck"
    why = "The plain length is about one diameter, so both fillets still disturb it."
    yield from agreeing(
        "fe.neck.stress", title, outcome, "neck", unit="MPa", hand=hand, within=AGREEMENT, why=why, scale=-1
    )
    hand = normal_force(p.spigot.preload + d_value(p) * math.sin(_SLANT), angle(pin.step("wedge")))
    title = "Force on a face of the wedge"
    why = "It follows from equilibrium alone: N = (Fp + D·sin γ)/(2·sin α)."
    yield from agreeing("fe.spigot.normal_force", title, outcome, "face", unit="N", hand=hand, within=STATICS, why=why)
    method = Method("σ·(1 + e) ≤ Re/k", [("Re", proof, "MPa"), k])
    title = "Peak stress in the neck"
    limit = proof / k[1]
    yield from judged(
        "fe.neck.peak_stress",
        title,
        outcome,
        "peak",
        unit="MPa",
        limit=limit,
        method=method,
        hand=peaks["neck"],
        covers=(pin.name,),
    )
    yield Note(
        "The neck is straight. A swan neck, the socket, its lock and the bracket on the vehicle are not checked."
    )


def _fillet_checks(p: TowCoupling, pin: Turned, fillet: _Fillet) -> Iterator[Check]:
    name = fillet.name
    safety = p.ball.safety
    stresses = [("σ", fillet.stress, "MPa"), ("σp", fillet.steady, "MPa")]
    proof = pin.material.yield_strength(pin.ruling_size)
    inputs = [*stresses, ("Kt", fillet.kt, ""), ("Re", proof, "MPa"), ("k", safety, "")]
    remark = "σp is what the lock's preload adds. Kt is by DIN 743-2; this check and its safety are our own"
    method = Method("Kt·(σ + σp) ≤ Re/k", inputs, remark=remark)
    peak = fillet.kt * (fillet.stress + fillet.steady)
    check = Check.at_most(
        f"{name}.yield",
        f"Peak stress at the {name}'s fillet",
        value=peak,
        limit=proof / safety,
        unit="MPa",
        method=method,
    )
    yield check.covering(pin.name)

    tensile = pin.material.tensile_strength(pin.ruling_size)
    notch = fatigue.notch_factor(fillet.kt, fillet.radius, fatigue.neuber_constant(tensile))
    endurance = fatigue.endurance_limit(fatigue.BENDING_ENDURANCE, tensile, notch, _SURFACE_AND_SIZE)
    limit = endurance * max(1 - fillet.steady / tensile, 0.0) / safety  # Goodman
    method = Method(
        f"{TEST_SHARE:g}·σ ≤ {fatigue.BENDING_ENDURANCE:g}·(Rm − σp)·{_SURFACE_AND_SIZE:g}/(β·k)",
        [*stresses, ("Rm", tensile, "MPa"), ("β", notch, ""), ("k", safety, "")],
        remark=f"The load is that of UN Regulation 55's test, ±{TEST_SHARE:g}·D for {TEST_CYCLES / 1e6:g} million "
        "cycles. The limit and its safety are our own estimate, not the regulation's",
    )
    check = Check.at_most(
        f"{name}.fatigue",
        f"Fatigue of the {name}",
        value=TEST_SHARE * fillet.stress,
        limit=limit,
        unit="MPa",
        method=method,
    )
    yield check.covering(pin.name)


def _in_the_socket(p: TowCoupling, pin: Turned) -> Iterator[Finding]:
    """The spigot levers between its root and its tip. The shorter it is, the harder the tip is pressed."""
    tip = pin.step("tip")
    groove = pin.step("groove")
    root = pin.span("spigot")[1]
    middle = sum(pin.span("tip")) / 2
    reaction = d_value(p) * math.cos(_SLANT) * (centre(pin) - root) / (root - middle)
    levers = (("a", centre(pin) - root, "mm"), ("l", root - middle, "mm"))
    load = (("D", d_value(p), "N"), ("γ", TEST_ANGLE, "deg"))
    yield worked(
        "spigot.tip_force",
        "Force on the spigot's tip",
        reaction,
        "N",
        formula="R = D·cos γ·a/l",
        given=[*load, *levers],
    )

    force = ("R", reaction, "N")
    land = tip.length - tip.chamfers[0]
    proof = pin.material.yield_strength(pin.ruling_size)
    inputs = [force, ("d", tip.diameter, "mm"), ("b", land, "mm"), ("Re", proof, "MPa"), ("k", p.ball.safety, "")]
    method = Method("R/(d·b) ≤ Re/k", inputs, remark="A mean. The socket may be softer than the pin")
    pressure = reaction / (tip.diameter * land)
    check = Check.at_most(
        "spigot.tip",
        "Pressure on the spigot's tip",
        value=pressure,
        limit=proof / p.ball.safety,
        unit="MPa",
        method=method,
    )
    yield check.covering(pin.name)

    lever = pin.span("groove")[1] - middle
    stress = reaction * lever / shafts.bending_modulus(groove.diameter)
    given = (force, ("a", lever, "mm"), ("d", groove.diameter, "mm"))
    yield worked(
        "groove.stress", "Nominal stress in the lock's groove", stress, "MPa", formula="σ = 32·R·a/(π·d³)", given=given
    )
    radius = groove.fillets[1]
    kt = shafts.groove_kt_bending(groove.diameter, tip.diameter, radius)
    steady = p.spigot.preload / shafts.area(groove.diameter)
    yield from _fillet_checks(p, pin, _Fillet("groove", radius, kt, stress, steady=steady))


def analyses(p: TowCoupling, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    pin = assembly.part("ball-pin", Turned)
    wedge = pin.step("wedge")
    start, end = pin.span("neck")
    force = d_value(p)
    sin = math.sin(angle(wedge))
    cos = math.cos(angle(wedge))
    far = pin.diameter
    inwards: dict[str, Point] = {"pin.left": (sin, -cos, 0), "pin.right": (sin, cos, 0)}
    narrow = pin.span("wedge")[0]
    faces = {
        "pin.left": Face((narrow, wedge.diameter / 2, 0), inwards["pin.left"]),
        "pin.right": Face((narrow, -wedge.diameter / 2, 0), inwards["pin.right"]),
        "pin.flat": Face((narrow, 0, p.spigot.wedge_width / 2), Z),
    }
    loads = [
        fe.Force("pin.end", (-force * math.sin(_SLANT), 0, force * math.cos(_SLANT)), (centre(pin), 0, 0)),
        fe.Force("pin.start", (-p.spigot.preload, 0, 0)),
    ]
    probes: dict[str, fe.Probe] = {
        "neck": fe.StressAt((_mid_neck(pin), 0, pin.step("neck").diameter / 2), X),
        "peak": fe.PeakStress(box=((start, -far, 0), (end, far, far))),
        "face": fe.Reaction("pin.left", inwards["pin.left"]),
    }
    yield fe.Analysis(
        name="pin",
        title="Ball pin, seated on its wedge",
        bodies=(fe.Body("pin", _plain_spigot(pin)),),
        supports=(fe.Sliding(tuple(inwards)), fe.Guided("spigot", "pin.spigot", Z), fe.Guided("flat", "pin.flat", Z)),
        study=fe.Static([loads], probes),
        size=pin.step("neck").diameter / 3,
        faces=faces,
        tolerance=0.03,
        curves=0.7,
    )


def _plain_spigot(pin: Turned) -> Turned:
    """Without its groove and fillets, which would take most of the mesh and are not read."""
    spigot = Step(pin.span("spigot")[1], pin.step("spigot").diameter, name="spigot")
    return replace(pin, outside=(spigot, *pin.outside[pin.outside.index(pin.step("wedge")) :]))


def _sketch(pin: Turned) -> Sketch:
    upright = Stroke([(y, x) for x, y in silhouette(pin).points], "filled")
    reach = pin.diameter * 1.2
    height = centre(pin)
    push = Arrow((-reach * math.cos(_SLANT), height + reach * math.sin(_SLANT)), (0, height), f"D at {TEST_ANGLE:g}°")
    return Sketch("The pin. Its wedge is drawn turned by 90°", [upright, push])
