"""The supports and their plain bearings."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.anti_roll_bar.checks.members import weld_check
from underframe.assemblies.anti_roll_bar.hardware import SIDES
from underframe.assemblies.anti_roll_bar.linkage import bar_bending
from underframe.assemblies.anti_roll_bar.loads import OUR_FACTOR, Loads, bar_moments, governing
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Method, Value
from underframe.model.geometry.placement import ORIGIN
from underframe.model.parts.plate import Plate
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.parts.rings import RELIEF_ANGLE
from underframe.standards.fits import least_play

_BEARING_SAFETY = 2.0
_BUCKLING_SAFETY = 3.0


def findings(p: AntiRollBar, assembly: Assembly, loads: Loads) -> Iterator[Finding]:
    greatest = max(np.abs(own.on_support[:, 2]).max() for own in loads.sides.values())
    yield Value("support.reaction", "Force in a support at the required force", loads.required_reaction, "N")
    yield Value("support.reaction_max", "Greatest force in a support", greatest, "N")
    yield from governing(check for side in SIDES for check in _checks(p, assembly, side, loads))


def _checks(p: AntiRollBar, assembly: Assembly, side: str, loads: Loads) -> Iterator[Check]:
    support = assembly.part(f"{side}-support", Weldment)
    force = loads.sides[side].on_support
    flange = support.part("front", Plate)
    length = support.points["pivot"][2]
    _, bottom, _, top = flange.outline.bounds
    width = top - bottom
    t = flange.thickness
    along = np.abs(force[:, 2])
    across = np.abs(force[:, 1])

    stress = along / (2 * width * t) + across * length / (t * width**2 / 3)
    case = int(stress.argmax())
    acting = [("F", along[case], "N"), ("Fs", across[case], "N"), ("l", length, "mm")]
    method = Method(
        "σ = F/(2·b·t) + 3·Fs·l/(t·b²) ≤ Re",
        [*acting, ("b", width, "mm"), ("t", t, "mm")],
        "First yield, EN 1993-1-1:2005, 6.2.1",
        loads.remark(case, "The flanges carry it all, and this support takes the whole side force. "),
    )
    limit = flange.material.yield_strength(t)
    yield Check.at_most(
        "support.stress", f"Stress in the {side} support", value=stress[case], limit=limit, unit="MPa", method=method
    ).covering(flange.name)
    yield _buckling(side, support, loads)
    for tube in ("lower", "upper"):
        welds = [support.weld(f"{member}_{tube}") for member in ("web", "front", "rear")]
        title = f"Welds at the {side} support's {tube} tube"
        yield weld_check(
            f"weld.support_{tube}", title, weldment=support, welds=welds, force=force, point=ORIGIN, loads=loads
        )

    bar_bush = assembly.part(f"{side}-bar-bush", Turned)
    land = bar_bush.step("land")
    pivot = assembly.part(f"{side}-pivot-bush-outer", Turned)
    seat = pivot.step("outside").length
    bore = pivot.step("land").diameter
    span = support.part("upper", Turned).length - seat
    on_pivot = along / 2 + across * length / span
    for id, title, bush, load, diameter, bearing, formula in (
        ("bar", "bar's bearing", bar_bush, along, land.diameter, land.length, "F"),
        ("pivot", "pivot's bearings", pivot, on_pivot, bore, seat, f"(F/2 + Fs·l/{span:g} mm)"),
    ):
        heading = f"Pressure in the {side} {title}"
        if bush.material.is_steel or bush.material.is_stainless or bush.material.is_aluminium:
            reason = f"support.bush_material is {bush.material.name}, which seizes on steel. Use brass or bronze"
            yield Check.not_run(f"support.{id}_pressure", heading, reason)
            continue
        case = int(load.argmax())
        acting = [("F", along[case], "N"), ("Fs", across[case], "N"), ("l", length, "mm")]
        inputs = [*acting[: 1 if id == "bar" else 3], ("d", diameter, "mm"), ("b", bearing, "mm")]
        strength = bush.material.yield_strength(bush.ruling_size)
        method = Method(
            f"p = {formula}/(d·b) ≤ the lesser of support.bush_pressure and Re/{_BEARING_SAFETY:g}",
            [*inputs, ("Re", strength, "MPa")],
            f"Mean pressure on the projected area. {OUR_FACTOR}",
            loads.remark(case),
        )
        pressure = load[case] / (diameter * bearing)
        limit = min(p.support.bush_pressure, strength / _BEARING_SAFETY)
        yield Check.at_most(
            f"support.{id}_pressure", heading, value=pressure, limit=limit, unit="MPa", method=method
        ).covering(bush.name)
    yield _tilt(assembly, side, loads)


def _buckling(side: str, support: Weldment, loads: Loads) -> Check:
    """Sideways it is a cantilever, since the bar slides in its bearing."""
    flange = support.part("front", Plate)
    length = support.points["pivot"][2]
    _, bottom, _, top = flange.outline.bounds
    inertia = 2 * flange.thickness * (top - bottom) ** 3 / 12
    critical = math.pi**2 * flange.material.elastic_modulus * inertia / (2 * length) ** 2
    push = loads.sides[side].on_support[:, 2]
    case = int(push.argmax())
    method = Method(
        f"F ≤ Fcr/{_BUCKLING_SAFETY:g}, Fcr = π²·E·I/(2·l)²",
        [("Fcr", critical, "N"), ("I", inertia, "mm⁴"), ("l", length, "mm")],
        f"Euler's cantilever, of the flanges alone. {OUR_FACTOR}",
        loads.remark(case),
    )
    title = f"Sideways buckling of the {side} support"
    check = Check.at_most(
        "support.buckling", title, value=push[case], limit=critical / _BUCKLING_SAFETY, unit="N", method=method
    )
    return check.covering(flange.name)


def _tilt(assembly: Assembly, side: str, loads: Loads) -> Check:
    """The model lets the bar tilt freely in its bearings. This proves that it can."""
    bar = assembly.part("torsion-bar", Turned)
    land = assembly.part(f"{side}-bar-bush", Turned).step("land")
    y = assembly["left-support"].placement.origin[1]
    swept = len(loads.sweep.positions)
    moments = np.array([sign * bar_moments(assembly, loads, sign * y)[:swept] for sign in SIDES.values()])
    slope = np.linalg.norm(np.tensordot(bar_bending(bar), moments, 1)[list(SIDES).index(side)], axis=1)
    skew = loads.sweep.misalignment(f"{side}-bearing")
    case = int(np.argmax(skew + slope))
    play = least_play(land.diameter, land.fit, bar.step("journal_start").fit)
    angles = [("α", math.degrees(skew[case]), "deg"), ("θ", math.degrees(slope[case]), "deg")]
    method = Method(
        "α + θ ≤ atan(s/b)",
        [*angles, ("s", play, "mm"), ("b", land.length, "mm")],
        "Least play of the ISO 286 fit over the bearing's land",
        loads.remark(case, "α is the bar's skew and θ its bending slope. "),
    )
    tilt = math.degrees(skew[case] + slope[case])
    limit = math.degrees(min(math.atan(play / land.length), RELIEF_ANGLE))
    return Check.at_most(
        "support.tilt", f"Tilt of the bar in the {side} bearing", value=tilt, limit=limit, unit="deg", method=method
    )
