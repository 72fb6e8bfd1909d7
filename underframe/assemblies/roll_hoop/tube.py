"""What else can fail before the tube yields: its feet beside their welds, its wall, and its legs as struts."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from underframe.model.findings.records import Check, Finding, Heading
from underframe.model.findings.working import Quantity, at_most
from underframe.strength.beams import shafts
from underframe.strength.beams.bent_tubes import Efforts, Rod
from underframe.strength.suitability import weldable_check, yield_beside_weld

_SOFTENED_LENGTH = 30.0  # mm of tube above a weld
_CLASS_3 = 90 * 235.0  # MPa: D/t times the stress, up to which a wall does not buckle first
_BUCKLING_SAFETY = 2.0


def findings(rod: Rod, cases: Sequence[Efforts]) -> Iterator[Finding]:
    yield Heading("Feet and stability", "Each under the worst of load.top and the three tests.")
    yield weldable_check("tube.material", rod.tube)
    for check in (_feet(rod, cases), _wall(rod, cases), _legs(rod, cases)):
        yield check.covering(rod.tube.name)


def _feet(rod: Rod, cases: Sequence[Efforts]) -> Check:
    from_a_foot = np.minimum(rod.along, rod.along[-1] - rod.along)
    is_softened = from_a_foot <= _SOFTENED_LENGTH
    yield_strength = Quantity("Re", yield_beside_weld(rod.tube), "MPa")
    return at_most(
        "hoop.feet",
        "Stress in the tube at its feet",
        Quantity("σ", max(case.stress[is_softened].max() for case in cases), "MPa"),
        limit=yield_strength.value,
        formula="√((M/W + N/A)² + 3·τ²) ≤ Re",
        given=[yield_strength],
        remark="Re is that beside a weld, where we take a tempered steel to be as if normalised",
    )


def _wall(rod: Rod, cases: Sequence[Efforts]) -> Check:
    section = rod.tube.section
    return at_most(
        "hoop.wall",
        "Stress against buckling of the wall",
        Quantity("σ", max(case.stress.max() for case in cases), "MPa"),
        limit=_CLASS_3 * section.wall / section.width,
        formula="σ ≤ 90·235 MPa·t/D",
        given=[Quantity("D", section.width, "mm"), Quantity("t", section.wall, "mm")],
        source="Class 3 of EN 1993-1-1, table 5.2, at the stress that acts",
    )


def _legs(rod: Rod, cases: Sequence[Efforts]) -> Check:
    modulus = rod.tube.material.elastic_modulus
    second_moment = shafts.polar_moment(*rod.diameters) / 2
    length = rod.along[-1] / 2
    euler_load = math.pi**2 * modulus * second_moment / (2 * length) ** 2
    return at_most(
        "hoop.buckling",
        "Compression against buckling",
        Quantity("N", max(-case.normal.min() for case in cases), "N"),
        limit=euler_load / _BUCKLING_SAFETY,
        formula="N ≤ π²·E·I/(k·(2·l)²)",
        given=[
            Quantity("E", modulus, "MPa"),
            Quantity("I", second_moment, "mm⁴"),
            Quantity("l", length, "mm"),
            Quantity("k", _BUCKLING_SAFETY),
        ],
        remark="Unbraced, each half can fall forwards like a mast of its own length. "
        "The model and its safety are our own",
    )
