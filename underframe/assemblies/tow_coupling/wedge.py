"""The contact on the wedge's two faces."""

import math
from collections.abc import Iterator

from underframe.assemblies.idle_keys import idle
from underframe.assemblies.tow_coupling.assembly import centre
from underframe.assemblies.tow_coupling.parameters import TowCoupling
from underframe.assemblies.tow_coupling.values import d_value
from underframe.model.findings.records import Check, Finding, Heading, Method, Note
from underframe.model.findings.sketch import Arrow, Sketch, Span, Stroke
from underframe.model.findings.working import worked
from underframe.model.parts.turned import Step, Turned
from underframe.standards.couplings import TEST_ANGLE, TEST_SHARE
from underframe.strength.machine_elements.wedges import ejecting_force, normal_force


def rise(wedge: Step) -> float:
    return (wedge.end_diameter - wedge.diameter) / 2


def angle(wedge: Step) -> float:
    return math.atan2(rise(wedge), wedge.length)


def findings(p: TowCoupling, pin: Turned) -> Iterator[Finding]:
    wedge = pin.step("wedge")
    preload = p.spigot.preload
    friction = p.spigot.friction
    assert wedge.thickness
    face = math.hypot(wedge.length, rise(wedge)) * wedge.thickness
    slope = angle(wedge)
    sizes = (("l", wedge.length, "mm"), ("r", rise(wedge), "mm"))
    fp = ("Fp", preload, "N")
    alpha = ("α", math.degrees(slope), "deg")
    both = ("S", 2 * face, "mm²")
    yield Heading("The wedge under its preload", "Wedge and socket are rigid, and touch all over both faces.")
    yield _sketch(wedge)
    width = ("b", wedge.thickness, "mm")
    yield worked(
        "spigot.contact_area",
        "Area of both faces",
        2 * face,
        "mm²",
        formula="S = 2·√(l² + r²)·b",
        given=[*sizes, width],
    )
    yield worked("spigot.wedge_angle", "Slope of a face", alpha[1], "deg", formula="tan α = r/l", given=sizes)
    for id, words, grip, formula in (
        ("", "without friction", 0.0, "N = Fp/(2·sin α)"),
        ("_friction", "with friction", friction, "N = Fp/(2·(sin α + f·cos α))"),
    ):
        force = normal_force(preload, slope, grip)
        yield worked(
            f"spigot.normal_force{id}",
            f"On each face, {words}",
            force,
            "N",
            formula=formula,
            given=[fp, alpha, ("f", grip, "")],
        )
        yield worked(
            f"spigot.pressure{id}",
            f"Pressure, {words}",
            force / face,
            "MPa",
            formula="p = 2·N/S",
            given=[("N", force, "N"), both],
        )
    if p.contact.peak_pressure:
        mean = p.contact.peak_pressure / 2
        share = p.contact.share
        yield Heading(
            "From a contact analysis", "A patch of each face carries, at a pressure that falls evenly to nothing."
        )
        peak = ("pmax", p.contact.peak_pressure, "MPa")
        patch = (("pm", mean, "MPa"), ("s", share, ""))
        yield worked(
            "contact.mean_pressure", "Mean over the patch", mean, "MPa", formula="pm = (pmax + 0)/2", given=[peak]
        )
        yield worked("contact.pressure", "Spread over the face", mean * share, "MPa", formula="pf = pm·s", given=patch)
        spread = ("pf", mean * share, "MPa")
        yield worked(
            "contact.normal_force", "On each face", mean * share * face, "N", formula="N = pf·S/2", given=[spread, both]
        )
    yield from idle(p, "contact.peak_pressure", "contact.share", when="on any check: that pressure is only averaged")
    yield from _sideways(p, pin, face)


def _sideways(p: TowCoupling, pin: Turned, face: float) -> Iterator[Finding]:
    s = p.spigot
    slope = angle(pin.step("wedge"))
    force = p.ball.side_force * d_value(p)
    tip, seat = (sum(pin.span(name)) / 2 for name in ("tip", "wedge"))
    reaction = force * (centre(pin) - tip) / (seat - tip)
    alpha = ("α", math.degrees(slope), "deg")
    yield Heading("The wedge under a side force", "The pin levers between one face of the wedge and the spigot's tip.")
    given = (("Fy", force, "N"), ("tip to ball", centre(pin) - tip, "mm"), ("tip to wedge", seat - tip, "mm"))
    yield worked(
        "spigot.side_reaction",
        "Across the wedge",
        reaction,
        "N",
        formula="Ry = Fy·(tip to ball)/(tip to wedge)",
        given=given,
    )
    across = ("Ry", reaction, "N")
    proof = pin.material.yield_strength(pin.ruling_size)
    seated = normal_force(s.preload, slope)
    inputs = [("N", seated, "N"), across, alpha, ("S", 2 * face, "mm²"), ("Re", proof, "MPa"), ("k", p.ball.safety, "")]
    method = Method("p = 2·(N + Ry/cos α)/S ≤ Re/k", inputs, remark="A mean. The socket may be softer than the pin")
    pressure = (seated + reaction / math.cos(slope)) / face
    yield Check.at_most(
        "spigot.bearing",
        "Pressure on the loaded face",
        value=pressure,
        limit=proof / p.ball.safety,
        unit="MPa",
        method=method,
    ).covering(pin.name)
    method = Method(
        "Ry·tan(α − atan f) ≤ Fp", [across, alpha, ("f", s.friction, "")], remark="Or it works loose, and rattles"
    )
    lift = ejecting_force(reaction, slope, s.friction)
    yield Check.at_most(
        "spigot.lift", "Force that lifts the wedge", value=lift, limit=s.preload, unit="N", method=method
    )
    upwards = TEST_SHARE * d_value(p) * math.sin(math.radians(TEST_ANGLE))
    remark = "The endurance test's force also pulls upwards. That the wedge stays seated is our own demand"
    method = Method(f"{TEST_SHARE:g}·D·sin γ ≤ Fp", [("D", d_value(p), "N"), ("γ", TEST_ANGLE, "deg")], remark=remark)
    yield Check.at_most(
        "spigot.seated", "Force that draws the wedge out", value=upwards, limit=s.preload, unit="N", method=method
    )
    if math.tan(slope) <= s.friction:
        yield Note("The wedge is self-locking, so the pin will have to be driven out of its socket.")


def _sketch(wedge: Step) -> Sketch:
    a = wedge.diameter / 2
    b = wedge.end_diameter / 2
    length = wedge.length
    slope = angle(wedge)
    marks: list[Stroke | Arrow | Span] = [Stroke([(-a, 0), (a, 0), (b, length), (-b, length)], "filled")]
    marks.append(Arrow((0, length + a), (0, length), "Fp"))
    for side in (-1, 1):
        middle = (side * (a + b) / 2, length / 2)
        marks.append(Arrow((middle[0] + side * a * math.cos(slope), middle[1] - a * math.sin(slope)), middle, "N"))
    marks += [
        Span((a, 0), (b, 0), "r", -a / 3),
        Span((-b, 0), (-b, length), "l", 1.6 * a),
    ]
    return Sketch("The faces' forces must balance the preload along the axis", marks)
