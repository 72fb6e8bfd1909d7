"""The teeth of bar and sleeve."""

from collections.abc import Iterator

from underframe.assemblies.anti_roll_bar.checks.bar import allowed_shear
from underframe.assemblies.anti_roll_bar.loads import OUR_FACTOR, PAPEZ, Loads
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Caution, Check, Finding, Method, Value
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.strength.beams import shafts
from underframe.strength.machine_elements.splines import CARRYING_SHARE, flank_pressure, nominal_flank, tooth_shear

_PRESSURE_SAFETY = 1.5
_HUB_SUPPORT = 1.5  # a steel hub bears this much more than its yield strength (DIN 6892)


def findings(p: AntiRollBar, assembly: Assembly, loads: Loads) -> Iterator[Finding]:
    bar = assembly.part("torsion-bar", Turned)
    sleeve = assembly.part("arm-left", Weldment).part("sleeve", Turned)
    spline = bar.splines[0].spline
    engaged = min(bar.splines[0].length, sleeve.splines[0].length)
    length = min(engaged, spline.diameter)
    if length < engaged:
        yield Caution(
            f"spline.length has no effect on the teeth's strength beyond {length:g} mm. The bar twists within a long "
            "sleeve, so we count one diameter of it at most."
        )
    proof = bar.material.yield_strength(bar.ruling_size)
    hub_proof = sleeve.material.yield_strength(sleeve.ruling_size)
    flank = nominal_flank(spline)
    shear_limit = allowed_shear(p, bar)
    pressure_limit = proof / _PRESSURE_SAFETY

    shear = tooth_shear(spline, loads.required_torque, length).value
    pressure = flank_pressure(spline, loads.required_torque, length, flank).value
    pin = spline.measuring_pin()
    yield Value("spline.teeth", "Teeth", spline.teeth)
    yield Value("spline.over_pins", f"Size over Ø{pin:g} pins", spline.over_pins(pin), "mm")
    yield Value("spline.shear_stress", "Shear in the teeth at the required force", shear, "MPa")
    yield Value("spline.flank_pressure", "Flank pressure at the required force", pressure, "MPa")
    yield Value("spline.min_length", "Shortest spline for that pressure", length * pressure / pressure_limit, "mm")
    yield Value("spline.min_length_shear", "Shortest spline for that shear", length * shear / shear_limit, "mm")

    case = int(loads.torque.argmax())
    torque = loads.torque[case]
    source = f"{PAPEZ}, 3.4.1.4"
    remark = loads.remark(case)
    given = [
        ("T", torque / 1000, "N·m"),
        ("D", spline.pitch_diameter, "mm"),
        ("K", CARRYING_SHARE, ""),
        ("z", spline.teeth, ""),
        ("L", length, "mm"),
    ]
    shear_formula = "τ = 2T / (D·K·z·L·π·m/2) ≤ 0.6·Rp0.2/k"
    for id, name, part in (("spline.shear", "bar", bar), ("spline.hub_shear", "sleeve", sleeve)):
        strength = part.material.yield_strength(part.ruling_size)
        inputs = [*given, ("m", spline.module, "mm"), ("Rp0.2", strength, "MPa"), ("k", p.requirement.safety, "")]
        limit = shafts.SHEAR_YIELD * strength / p.requirement.safety
        stress = tooth_shear(spline, torque, length).value
        method = Method(shear_formula, inputs, source, remark)
        yield Check.at_most(
            id, f"Shear in the {name}'s teeth", value=stress, limit=limit, unit="MPa", method=method
        ).covering(part.name)
    yield Check.at_most(
        "spline.pressure",
        "Pressure on the bar's flanks",
        value=flank_pressure(spline, torque, length, flank).value,
        limit=pressure_limit,
        unit="MPa",
        method=Method(
            "p = 2T / (D·K·z·L·h) ≤ Rp0.2/1.5", [*given, ("h", flank, "mm"), ("Rp0.2", proof, "MPa")], source, remark
        ),
    ).covering(bar.name)
    yield Check.at_most(
        "spline.hub_pressure",
        "Pressure on the sleeve's flanks",
        value=flank_pressure(spline, torque, length, spline.flank_height).value,
        limit=_HUB_SUPPORT * hub_proof / _PRESSURE_SAFETY,
        unit="MPa",
        method=Method(
            "p = 2T / (D·K·z·L·h) ≤ fS·Re/1.5",
            [*given, ("h", spline.flank_height, "mm"), ("fS", _HUB_SUPPORT, ""), ("Re", hub_proof, "MPa")],
            f"Support factor of DIN 6892. {OUR_FACTOR}",
            f"h is the height over which the generated teeth touch. {remark}",
        ),
    ).covering(sleeve.name)
