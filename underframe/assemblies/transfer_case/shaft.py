"""The countershaft's stress, keys and deflection."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.stated_limits import Allowable
from underframe.assemblies.transfer_case.assembly import KEY_STEEL, places
from underframe.assemblies.transfer_case.loads import GEARS, planes
from underframe.assemblies.transfer_case.parameters import TransferCase
from underframe.assemblies.transfer_case.ratios import countershaft_torque
from underframe.model.findings.records import Caution, Chart, Check, Curve, Finding, Heading, Method
from underframe.model.findings.working import worked
from underframe.model.geometry.placement import Array
from underframe.model.parts.turned import Turned
from underframe.standards.keys import key_for
from underframe.standards.materials import material
from underframe.strength.beams import shafts
from underframe.strength.beams.shaft_bending import Load, equivalent_moment, plain_beam, turned_beam
from underframe.strength.fatigue.endurance import BENDING_ENDURANCE, reversed_strength
from underframe.strength.machine_elements import keys
from underframe.strength.suitability import steel_check

# The radial deflection allowed at a gear.
_PER_MODULE = 0.008
_PER_DISTANCE = 0.0004

_BOOKS_ENDURANCE = 240.0  # MPa, for E360
_BOOKS_TENSILE = 670.0  # MPa, of that steel
_BESIDE = 1e-6  # mm to either side of a gear, where its couple makes the moment jump
_CHART_POINTS = 41


def _moments(p: TransferCase, shaft: Turned, x: Array) -> dict[str, Array]:
    beam = plain_beam(p.countershaft.diameter, places(p)[2], shaft.material)
    return {plane: beam.efforts(loads, x)[0] for plane, loads in planes(p).items()}


def _endurance(p: TransferCase, shaft: Turned) -> Allowable:
    smooth = reversed_strength(shaft.material, shaft.ruling_size)
    return Allowable(
        key="countershaft.endurance",
        stated=p.countershaft.endurance,
        material=shaft.material.name,
        usual=smooth * _BOOKS_ENDURANCE / (BENDING_ENDURANCE * _BOOKS_TENSILE),
        most=smooth,
        book=_BOOKS_ENDURANCE,
    )


def stress(p: TransferCase, shaft: Turned) -> Iterator[Finding]:
    s = p.countershaft
    first, second, span = places(p)
    torque = countershaft_torque(p)
    x = np.array([0, first - _BESIDE, first + _BESIDE, second - _BESIDE, second + _BESIDE, span])
    moments = _moments(p, shaft, x)
    size = shaft.step("seat_3").diameter
    resultant = np.hypot(*moments.values())
    section = shafts.bending_modulus(size)
    d = ("D", size, "mm")
    worst = int(resultant.argmax())
    yield Heading("Stress in the countershaft", f"Bending is greatest at gear {2 if x[worst] < second - 1 else 3}.")
    curves = [Curve(plane, x.tolist(), (moment / 1000).tolist()) for plane, moment in moments.items()]
    yield Chart("Bending moment", "from bearing A, mm", "N·m", curves)
    curves = [Curve(plane, x.tolist(), (moment / section).tolist()) for plane, moment in moments.items()]
    yield Chart(f"Bending stress on Ø{size:g}", "from bearing A, mm", "MPa", curves)
    for plane, loads in planes(p).items():
        given = [("RA", plain_beam(size, span, shaft.material).reactions(loads)[0], "N"), ("x", x[worst], "mm")]
        for gear, load in (each for each in zip(GEARS, loads, strict=True) if each[1].x < x[worst]):
            given += [(f"F{gear}", load.force, "N"), (f"x{gear}", load.x, "mm")]
            given += [(f"C{gear}", load.couple / 1000, "N·m")] if load.couple else []
        moment = moments[plane][worst] / 1000
        formula = "RA·x − Σ F·(x − xF) + Σ C, of the gears before x"
        yield worked(
            f"shaft.moment_{plane}", f"Moment in the {plane} plane", moment, "N·m", formula=formula, given=given
        )
    both = [(f"M{plane[0]}", moment[worst] / 1000, "N·m") for plane, moment in moments.items()]
    yield worked(
        "shaft.moment",
        "Resultant bending moment",
        resultant[worst] / 1000,
        "N·m",
        formula="M = √(Mr² + Mt²)",
        given=both,
    )
    bending = resultant[worst] / section
    shear = torque / (2 * section)
    moment_given = ("M", resultant[worst] / 1000, "N·m")
    torque_given = ("T", torque / 1000, "N·m")
    yield worked(
        "shaft.bending_stress", "Bending stress", bending, "MPa", formula="σ = 32·M/(π·D³)", given=[moment_given, d]
    )
    yield worked("shaft.shear_stress", "Shear stress", shear, "MPa", formula="τ = 16·T/(π·D³)", given=[torque_given, d])
    equivalent = equivalent_moment(resultant[worst], torque, s.bach_factor) / section
    stresses = (("σ", bending, "MPa"), ("τ", shear, "MPa"), ("αB", s.bach_factor, ""))
    yield worked(
        "shaft.equivalent_stress",
        "Equivalent stress",
        equivalent,
        "MPa",
        formula="σe = √(σ² + 3·(αB·τ)²)",
        given=stresses,
    )
    allowable = _endurance(p, shaft)
    endurance = allowable.value
    yield steel_check("shaft.material", shaft)
    yield from allowable.cautions()
    tensile = ("Rm", shaft.material.tensile_strength(shaft.ruling_size), "MPa")
    remark = f"Krmela has {_BOOKS_ENDURANCE:g} MPa at Rm = {_BOOKS_TENSILE:g}. Scaling that by Rm is our own rule"
    yield worked(
        "shaft.endurance",
        "Fatigue limit",
        endurance,
        "MPa",
        formula=f"σc: {allowable.origin}",
        given=[tensile],
        remark=remark,
    )
    limit = ("σc", endurance, "MPa")
    safety = endurance / equivalent
    yield worked(
        "shaft.safety", "Safety at the seat", safety, "", formula="k = σc/σe", given=[limit, ("σe", equivalent, "MPa")]
    )
    check = Check.at_least(
        "shaft.safety", "Safety of the gears' seats", value=safety, limit=s.safety, unit="", method=Method("k ≥ kmin")
    )
    yield check.covering(shaft.name)
    proof = shaft.material.yield_strength(shaft.ruling_size)
    static = equivalent_moment(resultant[worst], torque) / section
    method = Method("√(σ² + 3·τ²) ≤ Re/kmin", [*stresses[:2], ("Re", proof, "MPa"), ("kmin", s.safety, "")])
    yield Check.at_most(
        "shaft.yield", "Stress against yield", value=static, limit=proof / s.safety, unit="MPa", method=method
    ).covering(shaft.name)

    shoulders = np.array([shaft.span("journal_a")[1], shaft.span("journal_b")[0]]) - s.bearing_width / 2
    at_shoulder = np.hypot(*_moments(p, shaft, shoulders).values()).max()
    journal = shaft.outside[0].diameter
    inputs = [("M", at_shoulder / 1000, "N·m"), ("d", journal, "mm"), limit, ("kmin", s.safety, "")]
    method = Method("32·M/(π·d³) ≤ σc/kmin", inputs)
    found = at_shoulder / shafts.bending_modulus(journal)
    yield Check.at_most(
        "shaft.journal",
        "Bending at a journal's shoulder",
        value=found,
        limit=endurance / s.safety,
        unit="MPa",
        method=method,
    ).covering(shaft.name)
    yield from _keyways(p, shaft, bending=bending, shear=shear, endurance=endurance)


def _keyways(p: TransferCase, shaft: Turned, *, bending: float, shear: float, endurance: float) -> Iterator[Finding]:
    s = p.countershaft
    keyway = shaft.keyways[0]
    torque = countershaft_torque(p)
    key = key_for(s.diameter)
    length = keyway.length - keyway.width
    weakest = min(shaft.material.yield_strength(shaft.ruling_size), material(KEY_STEEL).yield_strength(key.width))
    yield Heading("Keys and keyways")
    inputs = [("T", torque / 1000, "N·m"), ("D", s.diameter, "mm"), ("h − t1", key.flank, "mm")]
    inputs += [("l", keys.carrying_length(length, s.diameter).value, "mm"), ("Re", weakest, "MPa")]
    formula = f"p = 2·T/(D·(h − t1)·l) ≤ {keys.BEARING_SHARE:g}·Re"
    method = Method(formula, inputs, "DIN 6892, method C", "The hubs are taken to be no softer than shaft and key")
    pressure = keys.key_pressure(key, torque, s.diameter, length).value
    yield Check.at_most(
        "key.pressure",
        "Pressure on the keys",
        value=pressure,
        limit=keys.BEARING_SHARE * weakest,
        unit="MPa",
        method=method,
    ).covering(shaft.name)
    in_bending, in_torsion = keys.keyway_notch_factors(shaft.material.tensile_strength(shaft.ruling_size))
    share = endurance / math.hypot(in_bending * bending, math.sqrt(3) * in_torsion * s.bach_factor * shear)
    yield worked(
        "keyway.safety",
        "Safety with the keyway's notch",
        share,
        "",
        formula="σc/√((βσ·σ)² + 3·(βτ·αB·τ)²), by DIN 743-2",
        given=[
            *(("σc", endurance, "MPa"), ("βσ", in_bending, ""), ("σ", bending, "MPa")),
            *(("βτ", in_torsion, ""), ("τ", shear, "MPa")),
        ],
    )
    if share < s.safety:
        yield Caution(
            f"The shaft's safety leaves out notches. With the keyways, its life is unlimited only below {share:.0%} of "
            "the highest torque in low range and first gear. If that load is frequent, use splines or a larger shaft."
        )


def as_made(p: TransferCase, shaft: Turned, gear: int) -> dict[str, float]:
    """The mean deflection of a gear's seat in each plane: with the steps, with shear, and with loads along the hubs."""
    start = p.countershaft.bearing_width / 2
    seat = p.countershaft.seat_length
    beam = turned_beam(shaft, (start, start + places(p)[2]))
    x = start + places(p)[GEARS.index(gear)]
    return {
        plane: beam.deflection([Load(start + each.x, each.force, each.couple, seat) for each in loads], x, seat)
        for plane, loads in planes(p).items()
    }


def deflection(p: TransferCase, shaft: Turned) -> Iterator[Finding]:
    span = places(p)[2]
    loads = planes(p)
    beam = plain_beam(p.countershaft.diameter, span, shaft.material)
    x = np.linspace(0, span, _CHART_POINTS).tolist()
    stiffness = [
        ("E", shaft.material.elastic_modulus, "MPa"),
        ("I", shafts.polar_moment(p.countershaft.diameter) / 2, "mm⁴"),
    ]
    yield Heading("Deflection and slope", f"Of a plain Ø{p.countershaft.diameter:g} shaft, by the unit-load method.")
    lines = {plane: [beam.deflection(own, each) for each in x] for plane, own in loads.items()}
    yield from (
        Chart(f"The {plane} plane", "from bearing A, mm", "mm", [Curve("", x, y)]) for plane, y in lines.items()
    )
    for gear, at in zip(GEARS, places(p), strict=False):
        for id, unit, formula, found in (
            ("deflection", "mm", "∫M·m dx/(E·I)", {n: beam.deflection(own, at) for n, own in loads.items()}),
            ("slope", "deg", "∫M·m′ dx/(E·I)", {n: math.degrees(beam.slope(own, at)) for n, own in loads.items()}),
        ):
            for plane, value in found.items():
                title = f"Gear {gear}, {plane} {id}"
                yield worked(
                    f"gear_{gear}.{id}_{plane}",
                    title,
                    value,
                    unit,
                    formula=formula,
                    given=[("x", at, "mm"), *stiffness],
                )
            parts = [(plane, value, unit) for plane, value in found.items()]
            total = math.hypot(*found.values())
            formula = "√(radial² + tangential²)"
            yield worked(f"gear_{gear}.{id}", f"Gear {gear}, resultant {id}", total, unit, formula=formula, given=parts)
    for plane, line in lines.items():
        where = int(np.abs(line).argmax())
        title = f"Greatest {plane} deflection"
        yield worked(
            f"shaft.deflection_{plane}",
            title,
            abs(line[where]),
            "mm",
            formula="from the curve",
            given=[("x", x[where], "mm")],
        )

    yield Heading("The shaft as made", "With its steps and with shear, and with each load spread along its hub.")
    for gear, at in zip(GEARS, places(p), strict=False):
        nearer = min(at, span - at)
        module = p.gears.module
        formula = f"y = ∫(M·m/(E·I) + V·v/(κ·G·A))dx ≤ the lesser of {_PER_MODULE:g}·mn and {_PER_DISTANCE:g}·l1"
        method = Method(formula, [("mn", module, "mm"), ("l1", nearer, "mm")], remark="l1 is to the nearer bearing")
        moved = abs(as_made(p, shaft, gear)["radial"])
        limit = min(_PER_MODULE * module, _PER_DISTANCE * nearer)
        yield Check.at_most(
            f"gear_{gear}.parting",
            f"Radial deflection at gear {gear}",
            value=moved,
            limit=limit,
            unit="mm",
            method=method,
        )
