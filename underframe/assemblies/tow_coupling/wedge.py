"""The contact on the wedge's two faces."""

import math
from collections.abc import Iterator

from underframe.assemblies.tow_coupling.loaded_pin import SLANT, LoadedPin
from underframe.assemblies.tow_coupling.parameters import Contact
from underframe.model.findings.records import Finding, Heading, Note, Value
from underframe.model.findings.sketch import Arrow, Mark, Sketch, Span, Stroke
from underframe.model.findings.working import Quantity, at_most, in_degrees, worked
from underframe.standards.couplings import TEST_SHARE
from underframe.strength.machine_elements.wedges import ejecting_force, normal_force


def under_its_preload(pin: LoadedPin, friction: float) -> Iterator[Finding]:
    yield Heading("The wedge under its preload", "Wedge and socket are rigid, and touch all over both faces.")
    yield _sketch(pin)
    length = Quantity("l", pin.part.step("wedge").length, "mm")
    rise = Quantity("r", pin.wedge_rise, "mm")
    yield worked(
        "spigot.contact_area",
        "Area of both faces",
        _both_faces(pin),
        formula="S = 2·√(l² + r²)·b",
        given=[length, rise, Quantity("b", pin.wedge_width, "mm")],
    )

    angle = in_degrees("α", pin.wedge_angle)
    yield worked("spigot.wedge_angle", "Slope of a face", angle, formula="tan α = r/l", given=[length, rise])

    preload = Quantity("Fp", pin.preload, "N")
    force = Quantity("N", normal_force(pin.preload, pin.wedge_angle), "N")
    yield worked(
        "spigot.normal_force",
        "On each face, without friction",
        force,
        formula="N = Fp/(2·sin α)",
        given=[preload, angle, Quantity("f", 0.0)],
    )
    yield _pressure("spigot.pressure", "Pressure, without friction", pin=pin, force=force)

    force = Quantity("N", normal_force(pin.preload, pin.wedge_angle, friction), "N")
    yield worked(
        "spigot.normal_force_friction",
        "On each face, with friction",
        force,
        formula="N = Fp/(2·(sin α + f·cos α))",
        given=[preload, angle, Quantity("f", friction)],
    )
    yield _pressure("spigot.pressure_friction", "Pressure, with friction", pin=pin, force=force)


def from_a_contact_analysis(pin: LoadedPin, contact: Contact) -> Iterator[Finding]:
    yield Heading(
        "From a contact analysis", "A patch of each face carries, at a pressure that falls evenly to nothing."
    )
    on_the_patch = Quantity("pm", contact.peak_pressure / 2, "MPa")
    yield worked(
        "contact.mean_pressure",
        "Mean over the patch",
        on_the_patch,
        formula="pm = (pmax + 0)/2",
        given=[Quantity("pmax", contact.peak_pressure, "MPa")],
    )

    on_the_face = Quantity("pf", on_the_patch.value * contact.share, "MPa")
    yield worked(
        "contact.pressure",
        "Spread over the face",
        on_the_face,
        formula="pf = pm·s",
        given=[on_the_patch, Quantity("s", contact.share)],
    )
    yield worked(
        "contact.normal_force",
        "On each face",
        Quantity("N", on_the_face.value * pin.face_area, "N"),
        formula="N = pf·S/2",
        given=[on_the_face, _both_faces(pin)],
    )


def under_a_side_force(pin: LoadedPin, side_force: float, friction: float) -> Iterator[Finding]:
    yield Heading("The wedge under a side force", "The pin levers between one face of the wedge and the spigot's tip.")
    tip = pin.middle_of("tip")
    to_ball = Quantity("tip to ball", pin.lever(tip), "mm")
    to_wedge = Quantity("tip to wedge", pin.middle_of("wedge") - tip, "mm")
    reaction = Quantity("Ry", side_force * to_ball.value / to_wedge.value, "N")
    yield worked(
        "spigot.side_reaction",
        "Across the wedge",
        reaction,
        formula="Ry = Fy·(tip to ball)/(tip to wedge)",
        given=[Quantity("Fy", side_force, "N"), to_ball, to_wedge],
    )

    angle = in_degrees("α", pin.wedge_angle)
    from_preload = Quantity("N", normal_force(pin.preload, pin.wedge_angle), "N")
    on_the_face = from_preload.value + reaction.value / math.cos(pin.wedge_angle)
    yield at_most(
        "spigot.bearing",
        "Pressure on the loaded face",
        Quantity("p", on_the_face / pin.face_area, "MPa"),
        limit=pin.allowed_stress,
        formula="p = 2·(N + Ry/cos α)/S ≤ Re/k",
        given=[
            from_preload,
            reaction,
            angle,
            _both_faces(pin),
            Quantity("Re", pin.yield_strength, "MPa"),
            Quantity("k", pin.safety),
        ],
        remark="A mean. The socket may be softer than the pin",
    ).covering(pin.part.name)
    yield at_most(
        "spigot.lift",
        "Force that lifts the wedge",
        Quantity("F", ejecting_force(reaction.value, pin.wedge_angle, friction), "N"),
        limit=pin.preload,
        formula="Ry·tan(α − atan f) ≤ Fp",
        given=[reaction, angle, Quantity("f", friction)],
        remark="Or it works loose, and rattles",
    )
    yield at_most(
        "spigot.seated",
        "Force that draws the wedge out",
        Quantity("F", TEST_SHARE * pin.axial_force, "N"),
        limit=pin.preload,
        formula=f"{TEST_SHARE:g}·D·sin γ ≤ Fp",
        given=[Quantity("D", pin.d_value, "N"), in_degrees("γ", SLANT)],
        remark="The endurance test's force also pulls upwards. That the wedge stays seated is our own demand",
    )
    if math.tan(pin.wedge_angle) <= friction:
        yield Note("The wedge is self-locking, so the pin will have to be driven out of its socket.")


def _both_faces(pin: LoadedPin) -> Quantity:
    return Quantity("S", 2 * pin.face_area, "mm²")


def _pressure(id: str, title: str, *, pin: LoadedPin, force: Quantity) -> Value:
    pressure = Quantity("p", force.value / pin.face_area, "MPa")
    return worked(id, title, pressure, formula="p = 2·N/S", given=[force, _both_faces(pin)])


def _sketch(pin: LoadedPin) -> Sketch:
    wedge = pin.part.step("wedge")
    narrow = wedge.diameter / 2
    wide = wedge.end_diameter / 2
    height = wedge.length
    arrow = narrow  # its length
    marks: list[Mark] = [
        Stroke([(-narrow, 0), (narrow, 0), (wide, height), (-wide, height)], "filled"),
        Arrow((0, height + arrow), (0, height), "Fp"),
    ]
    for side in (-1, 1):
        x = side * (narrow + wide) / 2
        y = height / 2
        tail = (x + side * arrow * math.cos(pin.wedge_angle), y - arrow * math.sin(pin.wedge_angle))
        marks.append(Arrow(tail, (x, y), "N"))
    marks.append(Span((narrow, 0), (wide, 0), "r", offset=-narrow / 3))
    marks.append(Span((-wide, 0), (-wide, height), "l", offset=1.6 * narrow))
    return Sketch("The faces' forces must balance the preload along the axis", marks)
