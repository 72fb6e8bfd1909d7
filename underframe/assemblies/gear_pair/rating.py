"""The strength of the teeth and the hubs."""

import math
from collections.abc import Iterator

from underframe.assemblies.gear_pair.assembly import pinion_torque
from underframe.assemblies.gear_pair.limits import Limits, hub_size, limit_findings
from underframe.assemblies.gear_pair.parameters import GearPair
from underframe.model.findings.records import Caution, Chart, Check, Curve, Finding, Heading, Method, Note, Value
from underframe.model.findings.working import worked
from underframe.model.parts.gear import Gear
from underframe.standards.gears import FULL_RIM, Pair, Teeth
from underframe.standards.tables import NotInStandard
from underframe.strength.machine_elements import gears
from underframe.strength.machine_elements.keys import BEARING_SHARE, carrying_length, key_pressure

_SOURCE = "ČSN 01 4686, as simplified for vehicles in Krmela 2021, chapter 3"
_WIDEST = 1.2  # of the smaller reference diameter
_CHART_SHIFTS = (0.0, 0.25, 0.5)
_CHART_TEETH = range(14, 101, 2)


def findings(p: GearPair, limits: Limits, *, pinion: Gear, wheel: Gear) -> Iterator[Finding]:
    pair = Pair(pinion.teeth, wheel.teeth)
    torque = pinion_torque(p)
    forces = gears.tooth_forces(pair.pinion, torque)
    ft = ("Ft", forces.tangential, "N")
    beta = ("β", p.gear.helix_angle, "deg")
    turning = ("T1", torque / 1000, "N·m")
    yield Heading("Forces on the teeth")
    if not p.load.torque:
        z0, z1 = p.gearbox.constant_mesh
        given = (("M", p.gearbox.torque, "N·m"), ("i0", z1 / z0, ""))
        yield worked("pinion.torque", "Torque on the pinion", torque / 1000, "N·m", formula="T1 = M·i0", given=given)
    d1 = ("d1", pair.pinion.diameter, "mm")
    alpha = ("αn", p.gear.pressure_angle, "deg")
    yield worked(
        "gear.tangential_force", "Tangential force", forces.tangential, "N", formula="Ft = 2·T1/d1", given=[turning, d1]
    )
    yield worked(
        "gear.radial_force", "Radial force", forces.radial, "N", formula="Fr = Ft·tan αn/cos β", given=[ft, alpha, beta]
    )
    yield worked("gear.axial_force", "Axial force", forces.axial, "N", formula="Fa = Ft·tan β", given=[ft, beta])
    yield from limit_findings(p, limits, pinion.material)
    yield from _roots(p, pair, limits, force=forces.tangential, width=pinion.width)
    yield from _flanks(p, pair, limits, force=forces.tangential, width=pinion.width)
    yield _width_check(pair, pinion.width)
    yield Heading("Hubs")
    yield from _hub(p, pinion, torque)
    yield from _hub(p, wheel, torque * pair.ratio)
    yield Note(
        "The simplified method puts the whole torque on one tooth's tip, and has no factors for shock, speed, "
        "misalignment or life. Scuffing, wear and noise are not checked."
    )


def _roots(p: GearPair, pair: Pair, limits: Limits, *, force: float, width: float) -> Iterator[Finding]:
    beta = ("β", p.gear.helix_angle, "deg")
    helix = gears.helix_factor(pair.pinion, width)
    yield Heading("Safety against breaking at the root")
    yield _form_factors(pair)
    formula = "Yβ = 1 − εβ·β/120°, with εβ up to 1 and β up to 30° (ISO 6336-3:2006)"
    yield worked(
        "gear.helix_factor",
        "Helix factor",
        helix,
        "",
        formula=formula,
        given=[beta, ("εβ", pair.overlap_ratio(width), "")],
    )
    for name, teeth in (("pinion", pair.pinion), ("wheel", pair.wheel)):
        root = gears.root_of(gears.as_rated(teeth))
        whose = f"{name.capitalize()}'s"
        z = ("z", teeth.count, "")
        yield worked(
            f"{name}.virtual_teeth",
            f"{whose} virtual teeth",
            teeth.virtual_count,
            "",
            formula="zn = z/cos³β",
            given=[z, beta],
        )
        yield worked(
            f"{name}.form_factor",
            f"{whose} form factor",
            root.form_factor,
            "",
            formula="YF = 6·hF·cos αF/(sF²·cos αn)",
            given=[
                ("hF", root.lever, ""),
                ("sF", root.chord, ""),
                ("αF", math.degrees(root.load_angle), "deg"),
                ("αn", p.gear.pressure_angle, "deg"),
            ],
            remark="Lever and chord are in modules, where the fillets slope at 30° (DIN 3990-3)",
        )
        stress = gears.root_stress(teeth, force, width)
        title = f"Safety of the {name}'s roots"
        given = [("Ft", force, "N"), ("YF", root.form_factor, ""), ("Yβ", helix, ""), ("b", width, "mm")]
        given.append(("mn", teeth.module, "mm"))
        yield worked(
            f"{name}.root_stress", f"{whose} root stress", stress, "MPa", formula="σF = Ft·YF·Yβ/(b·mn)", given=given
        )
        fillet = gears.fillet_factor(teeth)
        safety = limits.root.value / (stress * fillet)
        inputs = [("σFlim", limits.root.value, "MPa"), ("σF", stress, "MPa"), ("Yρ", fillet, "")]
        remark = "Yρ is our own addition: YS of this fillet over YS of the standard tool's, and at least 1"
        method = Method("SF = σFlim/(σF·Yρ)", inputs, _SOURCE, remark)
        yield Value(f"{name}.root_safety", title, safety)
        yield Check.at_least(
            f"{name}.root_safety", title, value=safety, limit=p.strength.root_safety, unit="", method=method
        ).covering(name)


def _form_factors(pair: Pair) -> Chart:
    like = pair.pinion
    both = (pair.pinion, pair.wheel)
    curves = []
    for shift in _CHART_SHIFTS:
        spurs = (
            Teeth(
                count=z,
                module=1.0,
                pressure_angle=like.pressure_angle,
                helix=0.0,
                shift=shift,
                rack_radius=like.rack_radius,
            )
            for z in _CHART_TEETH
        )
        curves.append(Curve(f"x = {shift:g}", _CHART_TEETH, [gears.root_of(each).form_factor for each in spurs]))
    own = [gears.root_of(gears.as_rated(each)).form_factor for each in both]
    curves.append(Curve("these gears", [each.virtual_count for each in both], own, "points"))
    return Chart("Form factor", "virtual teeth zn", "YF", curves)


def _flanks(p: GearPair, pair: Pair, limits: Limits, *, force: float, width: float) -> Iterator[Finding]:
    teeth = pair.pinion
    zone = gears.zone_factor(pair)
    yield Heading("Safety against pitting")
    angles = (("βb", teeth.base_helix), ("αt", teeth.transverse_angle), ("αw", pair.working_angle))
    in_degrees = [(symbol, math.degrees(angle), "deg") for symbol, angle in angles]
    yield worked("gear.zone_factor", "Zone factor", zone, "", formula="ZH = √(cos βb/tan αw)/cos αt", given=in_degrees)
    stress = gears.flank_stress(pair, force, width, limits.material_factor)
    given = [("ZM", limits.material_factor, "√MPa"), ("ZH", zone, ""), ("Ft", force, "N"), ("i", pair.ratio, "")]
    given += [("b", width, "mm"), ("d1", teeth.diameter, "mm")]
    yield worked(
        "gear.flank_stress", "Flank stress", stress, "MPa", formula="σH = ZM·ZH·√(Ft·(1 + i)/(i·b·d1))", given=given
    )
    safety = limits.flank.value / stress
    title = "Safety of the flanks"
    method = Method("SH = σHlim/σH", [("σHlim", limits.flank.value, "MPa"), ("σH", stress, "MPa")], _SOURCE)
    yield Value("gear.flank_safety", title, safety)
    check = Check.at_least(
        "gear.flank_safety", title, value=safety, limit=p.strength.flank_safety, unit="", method=method
    )
    yield check.covering("pinion", "wheel")


def _width_check(pair: Pair, width: float) -> Check:
    smaller = min(pair.pinion.diameter, pair.wheel.diameter)
    remark = "Our own limit. The rating spreads the load evenly, and a wider gear twists and bears at one end"
    method = Method(f"b ≤ {_WIDEST:g}·d", [("d", smaller, "mm")], remark=remark)
    return Check.at_most(
        "gear.width", "Width of the faces", value=width, limit=_WIDEST * smaller, unit="mm", method=method
    )


def _hub(p: GearPair, gear: Gear, torque: float) -> Iterator[Finding]:
    name = gear.name
    depth = gear.teeth.depth
    method = Method(f"sR ≥ {FULL_RIM:g}·h", [("h", depth, "mm"), ("bore", gear.bore, "mm")], "ISO 6336-3")
    yield Check.at_least(
        f"{name}.rim", f"Rim under the {name}'s roots", value=gear.rim, limit=FULL_RIM * depth, unit="mm", method=method
    )
    if gear.key is None:
        yield Caution(f"The {name} has a plain bore. How it is fixed to its shaft is not checked.")
        return
    id = f"{name}.key_pressure"
    title = f"Pressure on the {name}'s key"
    try:
        weakest = min(p.strength.key_yield, gear.material.yield_strength(hub_size(gear)))
    except NotInStandard as error:
        yield Check.not_run(id, title, f"The hub hardens like a thicker bar. {error}")
        return
    length = gear.width - 2 * gear.chamfer
    inputs = [("T", torque / 1000, "N·m"), ("d", gear.bore, "mm"), ("h − t1", gear.key.flank, "mm")]
    inputs += [("l", carrying_length(length, gear.bore).value, "mm"), ("Re", weakest, "MPa")]
    remark = "For a square-ended key as long as the hub. Re is the lesser of strength.key_yield and the hub's"
    method = Method(f"p = 2·T/(d·(h − t1)·l) ≤ {BEARING_SHARE:g}·Re", inputs, "DIN 6892, method C", remark)
    pressure = key_pressure(gear.key, torque, gear.bore, length).value
    limit = BEARING_SHARE * weakest
    yield Check.at_most(id, title, value=pressure, limit=limit, unit="MPa", method=method).covering(name)
