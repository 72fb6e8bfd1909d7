"""The hinge worked through as in the source, with its free body."""

import math
from collections.abc import Iterator

from underframe.assemblies.underrun_barrier.checks.hinge import clevis_of, weld_length
from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.mounting import Mounting, preload_of
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.parts.arm import xz
from underframe.model.findings.records import Check, Finding, Given, Method, Value, figure
from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Stroke
from underframe.standards.bolts import assembly_preload
from underframe.strength.machine_elements.bolted_joints import VDI, embedding_loss
from underframe.strength.machine_elements.bolts import TIGHTENING_SCATTER

_PLATES_CLAMPED = 4  # two cheeks, the stop and the rail


def findings(p: UnderrunBarrier, at: Layout, on: Mounting) -> Iterator[Finding]:
    load = at.in_plane(p.worked.force) if p.worked.force else at.heaviest
    h = at.hinge
    pin = clevis_of(p, at, p.pin.diameter)
    f = load.force.real
    stop = load.on_stop(h)
    r = abs(load.on_pin(h))
    sizes: list[Given] = [("R", r, "N"), ("d", pin.diameter, "mm"), ("h", pin.eye, "mm"), ("j", pin.cheek, "mm")]
    block = p.worked.block_force or load.on_block(on.blocks)
    length = weld_length(on)
    clamp = preload_of(p, 1000 * p.worked.friction_torque, p.worked.friction_thread)
    levers: list[Given] = [("F", f, "N"), ("z", at.drop, "mm"), ("e", h.stop_lever, "mm")]
    shear = pin.shear_stress(r)
    bending = pin.bending_stress(r)
    yield _free_body(at)
    for id, title, value, unit, formula, inputs in (
        ("stop.force", "Force on the stop", stop, "N", "S = F·z/e", levers),
        (
            "pin.force",
            "Force on the pivot pin",
            r,
            "N",
            "R = |F − S|, as vectors",
            [("S", stop, "N"), ("angle", p.stop.angle, "deg")],
        ),
        ("pin.shear_stress", "Shear in the pin", shear, "MPa", "τ = R/(2·π·d²/4)", sizes[:2]),
        (
            "pin.bending_stress",
            "Bending in the pin",
            bending,
            "MPa",
            "σ = M/(π·d³/32); M = R/2·(j + h/4), or more if the arm has much side play",
            sizes,
        ),
        (
            "pin.equivalent_stress",
            "Equivalent stress in the pin",
            pin.equivalent_stress(r),
            "MPa",
            "√(σ² + 3·τ²)",
            [("σ", bending, "MPa"), ("τ", shear, "MPa")],
        ),
        ("pin.bearing_bracket", "Bearing in the cheeks", pin.bearing_in_cheeks(r), "MPa", "p = R/(2·j·d)", sizes),
        ("pin.bearing_arm", "Bearing in the arm", pin.bearing_in_eye(r), "MPa", "p = R/(h·d)", sizes[:3]),
        (
            "bolts.preload",
            "Preload of a bolt",
            on.preload,
            "N",
            "Fv = T/(d2/2·tan(γ + atan(μ/cos 30°)) + μK·DK/2)",
            _tightening(p, on),
        ),
        (
            "shear_block.weld_stress",
            "Stress in a shear block's weld",
            block / (on.throat * length),
            "MPa",
            "τ = B/(a·l)",
            [("B", block, "N"), ("a", on.throat, "mm"), ("l", length, "mm")],
        ),
        (
            "friction_joint.bolts",
            f"{p.worked.friction_thread} bolts that would hold B by friction alone",
            math.ceil(block / (p.worked.slip_factor * clamp)),
            "",
            "n = B/(f·Fv), rounded up",
            [("B", block, "N"), ("f", p.worked.slip_factor, ""), ("Fv", clamp, "N")],
        ),
    ):
        yield Value(id, title, value, unit, method=Method(formula, inputs))
    yield from bolt_checks(p, on)


def _tightening(p: UnderrunBarrier, on: Mounting) -> list[Given]:
    return [("T", on.torque / 1000, "N·m"), ("μ", p.bolts.thread_friction, ""), ("μK", p.bolts.head_friction, "")]


def bolt_checks(p: UnderrunBarrier, on: Mounting) -> Iterator[Check]:
    limit = assembly_preload(on.joint.bolt, p.bolts.thread_friction)
    method = Method("Fv ≤ what uses 90 % of the proof strength", _tightening(p, on), "VDI 2230-1:2015, R7")
    yield Check.at_most("bolts.tightening", "Preload of a bolt", value=on.preload, limit=limit, unit="N", method=method)
    yield _stays_tight(p, on)
    if p.bolts.friction_diameter:
        method = Method("a wider one than the head would overstate the torque that the bolt can take")
        head = on.joint.bolt.thread.across_flats
        title = "Diameter of the friction under a bolt's head"
        yield Check.at_most(
            "bolts.friction_diameter", title, value=p.bolts.friction_diameter, limit=head, unit="mm", method=method
        )


def _stays_tight(p: UnderrunBarrier, on: Mounting) -> Check:
    joint = on.joint
    thread = on.joint.bolt.thread
    washers = joint.head_washers + joint.nut_washers
    lost = embedding_loss(
        joint.bolt,
        joint.grip + washers * thread.washer_thickness,
        interfaces=_PLATES_CLAMPED + washers - 1,
        modulus=p.material("bracket.material").elastic_modulus,
        outside=2 * (on.spine.bolts[0].real - on.spine.rear),
    )
    inputs = [("Fv", on.preload, "N"), ("αA", TIGHTENING_SCATTER, ""), ("FZ", lost, "N")]
    method = Method("Fv/αA ≥ FZ, so that the bolt is still tight when its faces have settled", inputs, VDI)
    least = on.preload / TIGHTENING_SCATTER
    return Check.at_least(
        "bolts.embedding", "Least preload of a bolt", value=least, limit=lost, unit="N", method=method
    )


def _free_body(at: Layout) -> Sketch:
    h = at.hinge
    ram = at.centre - at.section.width / 2
    arrow = at.drop / 4
    eye = [h.eye_radius * 1j ** (step / 6) for step in range(25)]
    return Sketch(
        "Forces on an arm",
        [
            Stroke([xz(point) for point in (ram, at.centre, h.stop, 0j, ram)], "dashed"),
            Stroke([xz(point) for point in eye], "thin"),
            Stroke([xz(end) for end in h.stop_ends]),
            Label((0, 1.4 * h.eye_radius), "pivot"),
            Arrow(xz(ram - arrow), xz(ram), "F"),
            Arrow(xz(h.stop + arrow * h.normal), xz(h.stop), "S"),
            Arrow(xz(-arrow * h.normal), (0, 0), "R"),
            Span((0, 0), (0, ram.imag), f"z = {figure(at.drop)}", 2.4 * arrow),
            Span((0, 0), xz(-1j * h.stop_lever * h.normal), f"e = {figure(h.stop_lever)}", 1.9 * arrow),
        ],
    )
