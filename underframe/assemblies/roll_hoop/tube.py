"""What else can fail before the tube yields: its feet beside their welds, its wall, and its legs as struts."""

import math
from collections.abc import Iterator, Sequence

from underframe.model.findings.records import Check, Finding, Heading, Method
from underframe.strength.beams.bent_tubes import Efforts, Rod
from underframe.strength.beams.shafts import polar_moment
from underframe.strength.suitability import weldable_check, yield_beside_weld

_SOFTENED_LENGTH = 30.0  # mm of tube above a weld
_CLASS_3 = 90 * 235.0  # MPa: D/t times the stress, up to which a wall does not buckle first
_BUCKLING_SAFETY = 2.0


def tube_findings(rod: Rod, cases: Sequence[Efforts]) -> Iterator[Finding]:
    yield Heading("Feet and stability", "Each under the worst of load.top and the three tests.")
    yield weldable_check("tube.material", rod.tube)
    for check in (_feet(rod, cases), _wall(rod, cases), _legs(rod, cases)):
        yield check.covering(rod.tube.name)


def _feet(rod: Rod, cases: Sequence[Efforts]) -> Check:
    near = (rod.along <= _SOFTENED_LENGTH) | (rod.along >= rod.along[-1] - _SOFTENED_LENGTH)
    stress = max(case.stress[near].max() for case in cases)
    proof = yield_beside_weld(rod.tube)
    remark = "Re is that beside a weld, where we take a tempered steel to be as if normalised"
    method = Method("√((M/W + N/A)² + 3·τ²) ≤ Re", [("Re", proof, "MPa")], remark=remark)
    return Check.at_most(
        "hoop.feet", "Stress in the tube at its feet", value=stress, limit=proof, unit="MPa", method=method
    )


def _wall(rod: Rod, cases: Sequence[Efforts]) -> Check:
    section = rod.tube.section
    stress = max(case.stress.max() for case in cases)
    sizes = [("D", section.width, "mm"), ("t", section.wall, "mm")]
    method = Method("σ ≤ 90·235 MPa·t/D", sizes, "Class 3 of EN 1993-1-1, table 5.2, at the stress that acts")
    limit = _CLASS_3 * section.wall / section.width
    return Check.at_most(
        "hoop.wall", "Stress against buckling of the wall", value=stress, limit=limit, unit="MPa", method=method
    )


def _legs(rod: Rod, cases: Sequence[Efforts]) -> Check:
    compression = max(-case.normal.min() for case in cases)
    length = rod.along[-1] / 2
    modulus = rod.tube.material.elastic_modulus
    inertia = polar_moment(*rod.diameters) / 2
    critical = math.pi**2 * modulus * inertia / (2 * length) ** 2
    inputs = [("E", modulus, "MPa"), ("I", inertia, "mm⁴"), ("l", length, "mm"), ("k", _BUCKLING_SAFETY, "")]
    remark = "Unbraced, each half can fall forwards like a mast of its own length. The model and its safety are our own"
    method = Method("N ≤ π²·E·I/(k·(2·l)²)", inputs, remark=remark)
    limit = critical / _BUCKLING_SAFETY
    return Check.at_most(
        "hoop.buckling", "Compression against buckling", value=compression, limit=limit, unit="N", method=method
    )
