"""The forces on the teeth, their safety at the root and on the flank, and the rims under them."""

from collections.abc import Iterator

from underframe.assemblies.gear_pair.limits import Limits
from underframe.assemblies.gear_pair.parameters import GearPair
from underframe.assemblies.gear_pair.teeth import constant_mesh_ratio, pinion_torque
from underframe.model.findings.records import Caution, Chart, Curve, Finding, Heading, Value
from underframe.model.findings.working import Quantity, at_least, at_most, in_degrees, in_newton_metres, worked
from underframe.model.parts.gear import Gear
from underframe.standards.gears import FULL_RIM, Pair, Teeth
from underframe.strength.machine_elements import gears

_SOURCE = "ČSN 01 4686, as simplified for vehicles in Krmela 2021, chapter 3"
_WIDEST = 1.2  # of the smaller reference diameter
_CHART_SHIFTS = (0.0, 0.25, 0.5)
_CHART_TEETH = range(14, 101, 2)


def tooth_force_findings(p: GearPair, pinion: Teeth) -> Iterator[Finding]:
    yield Heading("Forces on the teeth")
    torque = in_newton_metres("T1", pinion_torque(p))
    if not p.load.torque:
        yield worked(
            "pinion.torque",
            "Torque on the pinion",
            torque,
            formula="T1 = M·i0",
            given=[Quantity("M", p.gearbox.torque, "N·m"), Quantity("i0", constant_mesh_ratio(p.gearbox))],
        )

    forces = gears.tooth_forces(pinion, pinion_torque(p))
    tangential = Quantity("Ft", forces.tangential, "N")
    yield worked(
        "gear.tangential_force",
        "Tangential force",
        tangential,
        formula="Ft = 2·T1/d1",
        given=[torque, Quantity("d1", pinion.diameter, "mm")],
    )
    yield worked(
        "gear.radial_force",
        "Radial force",
        Quantity("Fr", forces.radial, "N"),
        formula="Fr = Ft·tan αn/cos β",
        given=[tangential, in_degrees("αn", pinion.pressure_angle), _helix(pinion)],
    )
    yield worked(
        "gear.axial_force",
        "Axial force",
        Quantity("Fa", forces.axial, "N"),
        formula="Fa = Ft·tan β",
        given=[tangential, _helix(pinion)],
    )


def roots(pinion: Gear, wheel: Gear, *, force: float, limit: float, least_safety: float) -> Iterator[Finding]:
    """Under the tangential `force`, with a `limit` in MPa."""
    yield Heading("Safety against breaking at the root")
    yield _form_factor_chart(pinion.teeth, wheel.teeth)
    helix_factor = Quantity("Yβ", gears.helix_factor(pinion.teeth, pinion.width))
    yield worked(
        "gear.helix_factor",
        "Helix factor",
        helix_factor,
        formula="Yβ = 1 − εβ·β/120°, with εβ up to 1 and β up to 30° (ISO 6336-3:2006)",
        given=[_helix(pinion.teeth), Quantity("εβ", pinion.teeth.overlap_ratio(pinion.width))],
    )
    for gear in (pinion, wheel):
        stress = Quantity("σF", gears.root_stress(gear.teeth, force, gear.width), "MPa")
        yield from _root_stress(gear, stress, force=force, helix_factor=helix_factor)
        yield from _root_safety(gear, stress, limit=limit, least=least_safety)


def flanks(pair: Pair, *, force: float, width: float, limits: Limits, least_safety: float) -> Iterator[Finding]:
    """Under the tangential `force`."""
    pinion = pair.pinion
    yield Heading("Safety against pitting")
    zone_factor = Quantity("ZH", gears.zone_factor(pair))
    yield worked(
        "gear.zone_factor",
        "Zone factor",
        zone_factor,
        formula="ZH = √(cos βb/tan αw)/cos αt",
        given=[
            in_degrees("βb", pinion.base_helix),
            in_degrees("αt", pinion.transverse_angle),
            in_degrees("αw", pair.working_angle),
        ],
    )

    stress = Quantity("σH", gears.flank_stress(pair, force, width=width, material_factor=limits.material_factor), "MPa")
    yield worked(
        "gear.flank_stress",
        "Flank stress",
        stress,
        formula="σH = ZM·ZH·√(Ft·(1 + i)/(i·b·d1))",
        given=[
            Quantity("ZM", limits.material_factor, "√MPa"),
            zone_factor,
            Quantity("Ft", force, "N"),
            Quantity("i", pair.ratio),
            Quantity("b", width, "mm"),
            Quantity("d1", pinion.diameter, "mm"),
        ],
    )

    safety = Quantity("SH", limits.flank.value / stress.value)
    yield Value("gear.flank_safety", "Safety of the flanks", safety.value)
    yield at_least(
        "gear.flank_safety",
        "Safety of the flanks",
        safety,
        limit=least_safety,
        formula="SH = σHlim/σH",
        given=[Quantity("σHlim", limits.flank.value, "MPa"), stress],
        source=_SOURCE,
    ).covering("pinion", "wheel")

    smaller = Quantity("d", min(pinion.diameter, pair.wheel.diameter), "mm")
    yield at_most(
        "gear.width",
        "Width of the faces",
        Quantity("b", width, "mm"),
        limit=_WIDEST * smaller.value,
        formula=f"b ≤ {_WIDEST:g}·d",
        given=[smaller],
        remark="Our own limit. The rating spreads the load evenly, and a wider gear twists and bears at one end",
    )


def rim(gear: Gear) -> Iterator[Finding]:
    depth = Quantity("h", gear.teeth.depth, "mm")
    yield at_least(
        f"{gear.name}.rim",
        f"Rim under the {gear.name}'s roots",
        Quantity("sR", gear.rim, "mm"),
        limit=FULL_RIM * depth.value,
        formula=f"sR ≥ {FULL_RIM:g}·h",
        given=[depth, Quantity("bore", gear.bore, "mm")],
        source="ISO 6336-3",
    )
    if gear.key is None:
        yield Caution(f"The {gear.name} has a plain bore. How it is fixed to its shaft is not checked.")


def _helix(teeth: Teeth) -> Quantity:
    return in_degrees("β", abs(teeth.helix))


def _root_stress(gear: Gear, stress: Quantity, *, force: float, helix_factor: Quantity) -> Iterator[Finding]:
    teeth = gear.teeth
    whose = f"{gear.name.capitalize()}'s"
    yield worked(
        f"{gear.name}.virtual_teeth",
        f"{whose} virtual teeth",
        Quantity("zn", teeth.virtual_count),
        formula="zn = z/cos³β",
        given=[Quantity("z", teeth.count), _helix(teeth)],
    )

    root = gears.root_of(gears.as_rated(teeth))
    form_factor = Quantity("YF", root.form_factor)
    yield worked(
        f"{gear.name}.form_factor",
        f"{whose} form factor",
        form_factor,
        formula="YF = 6·hF·cos αF/(sF²·cos αn)",
        given=[
            Quantity("hF", root.lever),
            Quantity("sF", root.chord),
            in_degrees("αF", root.load_angle),
            in_degrees("αn", teeth.pressure_angle),
        ],
        remark="Lever and chord are in modules, where the fillets slope at 30° (DIN 3990-3)",
    )
    yield worked(
        f"{gear.name}.root_stress",
        f"{whose} root stress",
        stress,
        formula="σF = Ft·YF·Yβ/(b·mn)",
        given=[
            Quantity("Ft", force, "N"),
            form_factor,
            helix_factor,
            Quantity("b", gear.width, "mm"),
            Quantity("mn", teeth.module, "mm"),
        ],
    )


def _root_safety(gear: Gear, stress: Quantity, *, limit: float, least: float) -> Iterator[Finding]:
    title = f"Safety of the {gear.name}'s roots"
    fillet_factor = Quantity("Yρ", gears.fillet_factor(gear.teeth))
    safety = Quantity("SF", limit / (stress.value * fillet_factor.value))
    yield Value(f"{gear.name}.root_safety", title, safety.value)
    yield at_least(
        f"{gear.name}.root_safety",
        title,
        safety,
        limit=least,
        formula="SF = σFlim/(σF·Yρ)",
        given=[Quantity("σFlim", limit, "MPa"), stress, fillet_factor],
        source=_SOURCE,
        remark="Yρ is our own addition: YS of this fillet over YS of the standard tool's, and at least 1",
    ).covering(gear.name)


def _form_factor_chart(pinion: Teeth, wheel: Teeth) -> Chart:
    """As the book has it, for spur teeth that are cut by the same tool."""

    def of_spur_teeth(count: int, shift: float) -> float:
        teeth = Teeth(
            count,
            module=1.0,
            pressure_angle=pinion.pressure_angle,
            shift=shift,
            rack_radius=pinion.rack_radius,
        )
        return gears.root_of(teeth).form_factor

    curves = [
        Curve(f"x = {shift:g}", _CHART_TEETH, [of_spur_teeth(count, shift) for count in _CHART_TEETH])
        for shift in _CHART_SHIFTS
    ]
    own = [gears.root_of(gears.as_rated(teeth)).form_factor for teeth in (pinion, wheel)]
    curves.append(Curve("these gears", [pinion.virtual_count, wheel.virtual_count], own, style="points"))
    return Chart("Form factor", x_label="virtual teeth zn", y_label="YF", curves=curves)
