"""Every bolt: those in the rails, the two kinds that act as pins, and those at the bar's ends."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from underframe.assemblies.anti_roll_bar.checks.brackets import on_frame_cheek
from underframe.assemblies.anti_roll_bar.hardware import SIDES
from underframe.assemblies.anti_roll_bar.loads import Loads, governing
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Given, Method
from underframe.model.geometry.placement import Array
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.parts.fasteners import BoltPart
from underframe.parts.features.seating import cheek_spacing
from underframe.parts.rubber_bush import SLEEVE_STEEL, BushPart
from underframe.standards.bolts import Bolt, assembly_preload
from underframe.strength.connections.pins import pin_formulas
from underframe.strength.machine_elements import bolts
from underframe.strength.machine_elements.bolted_joints import embedding_loss
from underframe.strength.machine_elements.splines import opening_force

_BOLTS = "EN 1993-1-8:2005, table 3.4"
_PINS = "EN 1993-1-8:2005, table 3.10"
_VDI = "VDI 2230-1:2015"
_SLIP = f"{_VDI}. µ is ours, as for class D of EN 1993-1-8"
_FRICTION: Given = ("µ", bolts.SLIP_FACTOR, "")


def findings(p: AntiRollBar, assembly: Assembly, loads: Loads) -> Iterator[Finding]:
    for checks in (_in_rail, _pivot, _through_bush, _at_bar_end):
        yield from governing(check for side in SIDES for check in checks(p, assembly, side, loads))


def _covering(checks: Iterable[Check], bolt: str) -> Iterator[Check]:
    return (check.covering(bolt) for check in checks)


def _clamp(
    assembly: Assembly, kit: str, preload: float, *, parts: Sequence[Part], outside: float
) -> tuple[float, list[Given]]:
    """The least force with which a through bolt clamps its `parts` once they have settled, and its working.

    `outside` is the diameter that they fill round the bolt.
    """
    head = assembly[f"{kit}-bolt"].placement
    clamp_length = head.inverse().point(assembly[f"{kit}-nut"].placement.origin)[0]
    washers = sum(each.name.startswith(f"{kit}-washer") for each in assembly.placed)
    lost = embedding_loss(
        assembly.part(f"{kit}-bolt", BoltPart).bolt,
        clamp_length,
        interfaces=len(parts) + washers - 1,
        modulus=max(part.material.elastic_modulus for part in parts),  # the stiffer, the more is lost
        outside=outside,
    )
    given = [("FM", preload, "N"), ("αA", bolts.TIGHTENING_SCATTER, ""), ("FZ", lost, "N")]
    return bolts.least_clamp(preload, lost), given


def _force_check(
    id: str, title: str, force: Array, limit: float, loads: Loads, formula: str, given: Sequence[Given], source: str
) -> Check:
    case = int(force.argmax())
    method = Method(formula, [("F", force[case], "N"), *given], source, loads.remark(case))
    return Check.at_most(id, title, value=force[case], limit=limit, unit="N", method=method)


def _shear(id: str, title: str, bolt: Bolt, force: Array, loads: Loads) -> Check:
    given = [("fub", bolt.tensile_strength, "MPa"), ("As", bolt.thread.stress_area, "mm²")]
    formula = "F ≤ αv·fub·As/1.25 in each plane; αv is 0.6 for class 8.8 and 0.5 above it"
    return _force_check(
        f"{id}_shear",
        f"Shear in {title}",
        force=force,
        limit=bolts.shear_resistance(bolt),
        loads=loads,
        formula=formula,
        given=given,
        source=_BOLTS,
    )


def _bearing(id: str, title: str, bolt: Bolt, t: float, strength: float, force: Array, loads: Loads) -> Check:
    d = bolt.thread.diameter
    limit = pin_formulas.bearing_resistance(d, t, strength).value
    given = [("t", t, "mm"), ("d", d, "mm"), ("Re", strength, "MPa")]
    return _force_check(
        f"{id}_bearing",
        f"Bearing under {title}",
        force=force,
        limit=limit,
        loads=loads,
        formula="F ≤ 1.5·t·d·Re",
        given=given,
        source=_PINS,
    )


def _pin(id: str, title: str, bolt: Bolt, bracket: Weldment, eye: float, force: Array, loads: Loads) -> Iterator[Check]:
    """`force` is on one cheek."""
    cheek = bracket.part("outer", Plate)
    t = cheek.thickness
    d = bolt.thread.diameter
    case = int(force.argmax())
    yield _shear(id, title, bolt, force, loads)
    yield _bearing(id, title, bolt=bolt, t=t, strength=cheek.material.yield_strength(t), force=force, loads=loads)
    gap = (cheek_spacing(bracket) - t - eye) / 2
    sizes = [("a", t, "mm"), ("b", eye, "mm"), ("c", gap, "mm"), ("d", d, "mm")]
    inputs = [("F", 2 * force[case], "N"), *sizes, ("Rp0.2", bolt.proof_strength, "MPa")]
    method = Method("M = F·(b + 4c + 2a)/8 ≤ 1.5·Rp0.2·π·d³/32", inputs, _PINS, loads.remark(case))
    moment = pin_formulas.pin_moment(2 * force[case], cheek=t, eye=eye, gap=gap).value
    limit = pin_formulas.moment_resistance(d, bolt.proof_strength).value
    yield Check.at_most(
        f"{id}_bending", f"Bending of {title}", value=moment / 1000, limit=limit / 1000, unit="N·m", method=method
    )


def _in_rail(p: AntiRollBar, assembly: Assembly, side: str, loads: Loads) -> Iterator[Check]:
    """The three side bolts are given the whole load, and the two underneath the inner cheek's as well."""
    bracket = assembly.part(f"{side}-frame-bracket", Weldment)
    bolt = assembly.part(f"{side}-rail-1-bolt", BoltPart).bolt
    outer = bracket.part("outer", Plate)
    cross = bracket.part("cross", Plate)
    title = f"the {side} rail's bolts"
    holes = [(hole.x, hole.y) for hole in outer.holes if hole.name.startswith("side")]
    shear = bolts.group_shear(holes, loads.sides[side].on_frame_bracket[:, ::2], (0, 0))
    rail = assembly[f"{side}-rail"].part
    edge = outer.outline.bounds[2] - outer.hole("side_front").x
    clamp, clamping = _clamp(assembly, f"{side}-rail-1", assembly_preload(bolt), parts=(outer, rail), outside=2 * edge)
    yield _shear("bolt.rail", title, bolt, shear, loads).covering(f"{side}-rail-*-bolt")
    for t, steel in ((outer.thickness, outer.material), (p.frame.thickness, rail.material)):
        yield _bearing("bolt.rail", title, bolt=bolt, t=t, strength=steel.yield_strength(t), force=shear, loads=loads)
    given = [_FRICTION, *clamping]
    limit = bolts.slip_resistance(clamp)
    yield _force_check(
        "bolt.rail_slip",
        f"Slip at {title}",
        force=shear,
        limit=limit,
        loads=loads,
        formula="F ≤ µ·(FM/αA − FZ)",
        given=given,
        source=_SLIP,
    )

    # The cross plate levers against the outer cheek.
    cheek = on_frame_cheek(assembly, side, loads)
    span = cheek_spacing(bracket)
    lever = (span - cross.thickness) / 2 - cross.hole("under_front").y
    drop = bracket.points["under_front"][2]
    pull = (cheek[:, 2] * span + cheek[:, 1] * drop) / lever / 2
    formula = "F = (Fz·s + Fs·h)/(2·e) ≤ FM/αA − FZ, so that the joint stays shut"
    case = int(pull.argmax())
    levers = [("Fz", cheek[case, 2], "N"), ("Fs", cheek[case, 1], "N"), ("s", span, "mm"), ("h", drop, "mm")]
    given = [*levers, ("e", lever, "mm"), *clamping]
    yield _force_check(
        "bolt.rail_tension",
        f"Pull on {title}",
        force=pull,
        limit=clamp,
        loads=loads,
        formula=formula,
        given=given,
        source=_VDI,
    )


def _pivot(p: AntiRollBar, assembly: Assembly, side: str, loads: Loads) -> Iterator[Check]:
    bolt = assembly.part(f"{side}-pivot-bolt", BoltPart).bolt
    bracket = assembly.part(f"{side}-frame-bracket", Weldment)
    tube = assembly.part(f"{side}-support", Weldment).part("upper", Turned)
    force = np.linalg.norm(on_frame_cheek(assembly, side, loads)[:, ::2], axis=1)
    checks = _pin(
        "pin.pivot", f"the {side} pivot bolt", bolt=bolt, bracket=bracket, eye=tube.length, force=force, loads=loads
    )
    yield from _covering(checks, f"{side}-pivot-bolt")


def _through_bush(p: AntiRollBar, assembly: Assembly, side: str, loads: Loads) -> Iterator[Check]:
    bolt = assembly.part(f"{side}-bush-bolt", BoltPart).bolt
    bracket = assembly.part(f"axle-bracket-{side}", Weldment)
    force = np.linalg.norm(loads.sides[side].on_axle_bracket[:, ::2], axis=1)
    title = f"the {side} bush's bolt"
    bush = assembly.part(f"{side}-rubber-bush", BushPart).bush
    checks = _pin("pin.bush", title, bolt=bolt, bracket=bracket, eye=bush.outer_length, force=force / 2, loads=loads)
    yield from _covering(checks, f"{side}-bush-bolt")
    preload = p.bush.preload
    cheek = bracket.part("outer", Plate)
    stack = (cheek, assembly[f"{side}-rubber-bush"].part, cheek)
    clamp, clamping = _clamp(assembly, f"{side}-bush", preload, parts=stack, outside=bush.core)
    limit = bolts.slip_resistance(clamp, faces=2)
    formula = "F ≤ 2·µ·(FM/αA − FZ)"
    yield _force_check(
        "bolt.bush_slip",
        f"Slip at {title}",
        force=force,
        limit=limit,
        loads=loads,
        formula=formula,
        given=[_FRICTION, *clamping],
        source=_SLIP,
    )

    area = math.pi / 4 * (bush.core**2 - bush.bore**2)
    strength = SLEEVE_STEEL.yield_strength((bush.core - bush.bore) / 2)
    allowed = assembly_preload(bolt)
    inputs = [("FM,zul", allowed, "N"), ("A", area, "mm²"), ("Re", strength, "MPa")]
    remark = f"A is the section of the bush's inner sleeve, taken as Ø{bush.core:g} {SLEEVE_STEEL.name}"
    method = Method("FM ≤ the lesser of the bolt's FM,zul and the sleeve's A·Re", inputs, _VDI, remark)
    yield Check.at_most(
        "bolt.bush_preload",
        "Preload of the bush bolts",
        value=preload,
        limit=min(allowed, area * strength),
        unit="N",
        method=method,
    )


def _at_bar_end(p: AntiRollBar, assembly: Assembly, side: str, loads: Loads) -> Iterator[Check]:
    arm = assembly.part(f"arm-{side}", Weldment)
    pinch = assembly.part(f"{side}-pinch-bolt", BoltPart).bolt
    sleeve = arm.part("sleeve", Turned)
    spline = sleeve.splines[0].spline
    wall = (sleeve.diameter + spline.hub_root) / 4
    reach = -arm.points["pinch_top"][0]
    preload = assembly_preload(pinch)
    opening = loads.torque * opening_force(spline, 1.0, wall, reach)
    sizes = [("D", spline.pitch_diameter, "mm"), ("r", wall, "mm"), ("e", reach, "mm")]
    blade = arm.part("blade", Plate)
    clamp, clamping = _clamp(assembly, f"{side}-pinch", preload, parts=(blade, blade), outside=blade.thickness)
    given = [("T", loads.torque.max() / 1000, "N·m"), *sizes, *clamping]
    formula = "F = 2T·tan 30°/(π·D) · r/(r + e) ≤ FM/αA − FZ"
    check = _force_check(
        "bolt.pinch",
        "Opening force on a pinch bolt",
        force=opening,
        limit=clamp,
        loads=loads,
        formula=formula,
        given=given,
        source=_VDI,
    )
    yield check.covering(f"{side}-pinch-bolt")

    screw = assembly.part(f"{side}-end-screw", BoltPart).bolt
    pull = np.abs(loads.sides[side].on_arm[:, 1])
    given = [("fub", screw.tensile_strength, "MPa"), ("As", screw.thread.stress_area, "mm²")]
    title = f"Pull on the {side} end screw"
    limit = bolts.tension_resistance(screw)
    check = _force_check(
        "bolt.end",
        title,
        force=pull,
        limit=limit,
        loads=loads,
        formula="F ≤ 0.9·fub·As/1.25",
        given=given,
        source=_BOLTS,
    )
    yield check.covering(f"{side}-end-screw")
