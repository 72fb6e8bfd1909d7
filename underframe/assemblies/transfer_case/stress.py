"""The countershaft's stress: at its gears' seats, at its journals' shoulders, and with its keyways' notch."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from underframe.assemblies.stated_limits import Allowable
from underframe.assemblies.transfer_case.beams import ShaftInBearings
from underframe.assemblies.transfer_case.gear_train import ON_THE_COUNTERSHAFT, GearTrain
from underframe.assemblies.transfer_case.parameters import Countershaft
from underframe.model.findings.records import Caution, Chart, Check, Curve, Finding, Heading
from underframe.model.findings.working import MM_PER_M, Quantity, at_least, at_most, in_newton_metres, worked
from underframe.model.parts.turned import Turned
from underframe.strength.beams import shafts
from underframe.strength.beams.shaft_bending import Load
from underframe.strength.fatigue.endurance import BENDING_ENDURANCE, reversed_strength
from underframe.strength.machine_elements.keys import keyway_notch_factors
from underframe.strength.suitability import steel_check

_BOOKS_ENDURANCE = 240.0  # MPa, for E360
_BOOKS_TENSILE = 670.0  # MPa, of that steel
_BESIDE = 1e-6  # mm to either side of a gear, where its couple makes the moment jump


def findings(train: GearTrain, shaft: ShaftInBearings, keys: Countershaft) -> Iterator[Finding]:
    beside_the_gears = [(gear, x + side * _BESIDE) for gear, x in train.places.items() for side in (-1, 1)]
    gear, worst_x = max(beside_the_gears, key=lambda place: _resultant_moment(train, shaft, place[1]))
    yield Heading("Stress in the countershaft", f"Bending is greatest at gear {gear}.")
    yield from _charts(train, shaft, corners=[0, *(x for _, x in beside_the_gears), train.span])
    yield from _moments(train, shaft, worst_x)

    moment = _resultant_moment(train, shaft, worst_x)
    torque = train.countershaft_torque
    diameter = Quantity("D", shaft.seat_diameter, "mm")
    bending = Quantity("σ", moment / shafts.bending_modulus(diameter.value), "MPa")
    yield worked(
        "shaft.bending_stress",
        "Bending stress",
        bending,
        formula="σ = 32·M/(π·D³)",
        given=[in_newton_metres("M", moment), diameter],
    )

    shear = Quantity("τ", torque / shafts.torsion_modulus(diameter.value), "MPa")
    yield worked(
        "shaft.shear_stress",
        "Shear stress",
        shear,
        formula="τ = 16·T/(π·D³)",
        given=[in_newton_metres("T", torque), diameter],
    )

    equivalent = Quantity("σe", _von_mises(bending.value, keys.bach_factor * shear.value), "MPa")
    yield worked(
        "shaft.equivalent_stress",
        "Equivalent stress",
        equivalent,
        formula="σe = √(σ² + 3·(αB·τ)²)",
        given=[bending, shear, Quantity("αB", keys.bach_factor)],
    )

    allowable = _endurance(shaft.part, keys.endurance)
    endurance = Quantity("σc", allowable.value, "MPa")
    yield steel_check("shaft.material", shaft.part)
    yield from allowable.cautions()
    yield worked(
        "shaft.endurance",
        "Fatigue limit",
        endurance,
        formula=f"σc: {allowable.origin}",
        given=[Quantity("Rm", _tensile_strength(shaft.part), "MPa")],
        remark=f"Krmela has {_BOOKS_ENDURANCE:g} MPa at Rm = {_BOOKS_TENSILE:g}. Scaling that by Rm is our own rule",
    )

    safety = Quantity("k", endurance.value / equivalent.value)
    yield worked("shaft.safety", "Safety at the seat", safety, formula="k = σc/σe", given=[endurance, equivalent])
    checks = (
        at_least("shaft.safety", "Safety of the gears' seats", safety, limit=keys.safety, formula="k ≥ kmin"),
        _against_yield(shaft.part, bending=bending, shear=shear, safety=keys.safety),
        _at_a_journal(train, shaft, endurance=endurance, safety=keys.safety),
    )
    for check in checks:
        yield check.covering(shaft.part.name)

    yield Heading("Keyways")
    yield from _with_the_keyway(shaft.part, keys, bending=bending, shear=shear, endurance=endurance)


def _moment(shaft: ShaftInBearings, loads: Sequence[Load], x: float) -> float:
    moments, _ = shaft.plain_beam.efforts(loads, np.array([x]))
    return float(moments[0])


def _resultant_moment(train: GearTrain, shaft: ShaftInBearings, x: float) -> float:
    return math.hypot(*(_moment(shaft, loads, x) for loads in train.planes.values()))


def _von_mises(bending: float, shear: float) -> float:
    return math.sqrt(bending**2 + 3 * shear**2)


def _tensile_strength(part: Turned) -> float:
    return part.material.tensile_strength(part.ruling_size)


def _charts(train: GearTrain, shaft: ShaftInBearings, corners: list[float]) -> Iterator[Chart]:
    """The moment is straight between the `corners`."""
    modulus = shafts.bending_modulus(shaft.seat_diameter)
    moment_curves = []
    stress_curves = []
    for plane, loads in train.planes.items():
        moments = [_moment(shaft, loads, x) for x in corners]
        moment_curves.append(Curve(plane, corners, [moment / MM_PER_M for moment in moments]))
        stress_curves.append(Curve(plane, corners, [moment / modulus for moment in moments]))
    along = "from bearing A, mm"
    yield Chart("Bending moment", x_label=along, y_label="N·m", curves=moment_curves)
    yield Chart(f"Bending stress on Ø{shaft.seat_diameter:g}", x_label=along, y_label="MPa", curves=stress_curves)


def _moments(train: GearTrain, shaft: ShaftInBearings, x: float) -> Iterator[Finding]:
    in_the_planes = []
    for plane, symbol in (("radial", "Mr"), ("tangential", "Mt")):
        loads = train.planes[plane]
        reaction, _ = shaft.plain_beam.reactions(loads)
        moment = in_newton_metres(symbol, _moment(shaft, loads, x))
        in_the_planes.append(moment)
        yield worked(
            f"shaft.moment_{plane}",
            f"Moment in the {plane} plane",
            moment,
            formula="RA·x − Σ F·(x − xF) + Σ C, of the gears before x",
            given=[Quantity("RA", reaction, "N"), Quantity("x", x, "mm"), *_loads_before(train, plane, x)],
        )
    yield worked(
        "shaft.moment",
        "Resultant bending moment",
        in_newton_metres("M", _resultant_moment(train, shaft, x)),
        formula="M = √(Mr² + Mt²)",
        given=in_the_planes,
    )


def _loads_before(train: GearTrain, plane: str, x: float) -> Iterator[Quantity]:
    for gear in ON_THE_COUNTERSHAFT:
        load = train.load(gear, plane)
        if load.x < x:
            yield Quantity(f"F{gear}", load.force, "N")
            yield Quantity(f"x{gear}", load.x, "mm")
            if load.couple:
                yield in_newton_metres(f"C{gear}", load.couple)


def _endurance(part: Turned, stated: float | None) -> Allowable:
    smooth = reversed_strength(part.material, part.ruling_size)
    books_share = _BOOKS_ENDURANCE / (BENDING_ENDURANCE * _BOOKS_TENSILE)
    return Allowable(
        key="countershaft.endurance",
        stated=stated,
        material=part.material.name,
        usual=books_share * smooth,
        most=smooth,
        book=_BOOKS_ENDURANCE,
    )


def _against_yield(part: Turned, *, bending: Quantity, shear: Quantity, safety: float) -> Check:
    yield_strength = Quantity("Re", part.material.yield_strength(part.ruling_size), "MPa")
    return at_most(
        "shaft.yield",
        "Stress against yield",
        Quantity("σv", _von_mises(bending.value, shear.value), "MPa"),
        limit=yield_strength.value / safety,
        formula="√(σ² + 3·τ²) ≤ Re/kmin",
        given=[bending, shear, yield_strength, Quantity("kmin", safety)],
    )


def _at_a_journal(train: GearTrain, shaft: ShaftInBearings, *, endurance: Quantity, safety: float) -> Check:
    _, shoulder_a = shaft.part.span("journal_a")
    shoulder_b, _ = shaft.part.span("journal_b")
    moment = max(_resultant_moment(train, shaft, x - shaft.bearing_width / 2) for x in (shoulder_a, shoulder_b))
    diameter = Quantity("d", shaft.part.step("journal_a").diameter, "mm")
    return at_most(
        "shaft.journal",
        "Bending at a journal's shoulder",
        Quantity("σ", moment / shafts.bending_modulus(diameter.value), "MPa"),
        limit=endurance.value / safety,
        formula="32·M/(π·d³) ≤ σc/kmin",
        given=[in_newton_metres("M", moment), diameter, endurance, Quantity("kmin", safety)],
    )


def _with_the_keyway(
    part: Turned, keys: Countershaft, *, bending: Quantity, shear: Quantity, endurance: Quantity
) -> Iterator[Finding]:
    in_bending, in_torsion = keyway_notch_factors(_tensile_strength(part))
    notched = _von_mises(in_bending * bending.value, in_torsion * keys.bach_factor * shear.value)
    safety = Quantity("k", endurance.value / notched)
    yield worked(
        "keyway.safety",
        "Safety with the keyway's notch",
        safety,
        formula="σc/√((βσ·σ)² + 3·(βτ·αB·τ)²), by DIN 743-2",
        given=[endurance, Quantity("βσ", in_bending), bending, Quantity("βτ", in_torsion), shear],
    )
    if safety.value < keys.safety:
        yield Caution(
            "The shaft's safety leaves out notches. With the keyways, its life is unlimited only below "
            f"{safety.value:.0%} of the highest torque in low range and first gear. If that load is frequent, use "
            "splines or a larger shaft."
        )
