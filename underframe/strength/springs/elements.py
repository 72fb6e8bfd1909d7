"""A coil spring pressed between two parallel seats, by finite elements, and its results beside the hand values."""

import math
from collections.abc import Iterator

from underframe.model.analyses.analysis import Analysis, Body, Fixed, Guided, Moved, Probe, Reaction, Static, StressAt
from underframe.model.analyses.outcome import Outcome
from underframe.model.findings.records import Finding, Heading, Method, Note, Value, figure
from underframe.model.geometry.placement import X, Y, Z, as_point
from underframe.model.parts.coiled import Coiled
from underframe.strength.fe.agreement import agreeing
from underframe.strength.fe.findings import trusted
from underframe.strength.fe.meshing.coil_mesh import FIRST_SIZE, seat_faces
from underframe.strength.springs import helical as springs
from underframe.strength.springs.helical import Characteristic

ANALYSIS = "spring"
_END_COILS = 0.5  # that the two ends may add to the active ones
_WIRE_THEORY = 0.02  # what a thin, flat helix leaves out: the wire's bending, shear and curvature


def spring_analysis(part: Coiled) -> Analysis:
    """The lower seat holds, and the upper one comes down by 1 mm. Each closed coil rests on the wire beyond it."""
    lower, upper = ({f"spring.{end}_{n}": f for n, f in enumerate(seat_faces(part, end))} for end in ("lower", "upper"))
    pads = tuple(name for name, face in (lower | upper).items() if face.ground)
    middle = part.centre(part.coils / 2)
    inside = middle - part.wire / 2 * middle * (1, 1, 0) / math.hypot(*middle[:2])
    probes: dict[str, Probe] = {"rate": Reaction(tuple(lower), Z), "stress": StressAt(as_point(inside))}
    return Analysis(
        name=ANALYSIS,
        title="Spring between parallel seats, for 1 mm of deflection",
        bodies=(Body("spring", part),),
        supports=(Fixed(pads, (X, Y)), *(Guided(name, name, Z) for name in lower | upper)),
        study=Static([[Moved(name, -1.0) for name in upper]], probes),
        size=FIRST_SIZE * part.wire,
        faces=lower | upper,
        tolerance=0.05,
    )


def rate_tolerance(part: Coiled) -> float:
    """How far the elements may be from the formula, as a share."""
    spring = Characteristic.of(part)
    ends = (springs.rate(spring.modulus, part.wire, each, _END_COILS / 2) for each in (spring.large, spring.small))
    return _WIRE_THEORY + sum(spring.rate() / end for end in ends)


def spring_findings(part: Coiled, outcome: Outcome) -> Iterator[Finding]:
    spring = Characteristic.of(part)
    yield Heading(
        "By finite elements",
        "The whole wire, with its ground ends, between parallel seats. The model is linear, so no coils close.",
    )
    yield from agreeing(
        "fe.spring.rate",
        "Spring rate",
        outcome,
        "rate",
        unit="N/mm",
        hand=spring.rate(),
        within=rate_tolerance(part),
        why=f"The formula takes the closed coils as rigid, where they may add {_END_COILS:g} of a coil, and leaves "
        f"out the wire's bending and direct shear, for which {100 * _WIRE_THEORY:g} % is allowed.",
    )
    if (rate := trusted(outcome, "rate")) is None:
        return
    yield Note(
        f"With exactly {part.active:g} active coils, the elements give {figure(rate.value)} N/mm, and the formula "
        f"{figure(spring.rate())}. The drawing therefore has the maker meet the forces, by adjusting the coils."
    )
    if stress := trusted(outcome, "stress"):
        force = min(part.forces[1] or math.inf, spring.first_contact)
        mises = stress.value * force / rate.value
        hand = springs.shear_stress(force, (part.diameter + part.small_diameter) / 2, part.wire)
        remark = f"Inside the middle coil, at {figure(force)} N. Parallel seats put the force a little off the axis"
        remark += ". It is not checked, as allowable stresses are meant for the formula's value"
        working = Method("τ = σ_Mises/√3", [("σ_Mises", mises, "MPa")], remark=remark)
        title = "Shear stress in the middle coil"
        yield Value(
            "fe.spring.shear_stress",
            title,
            value=mises / math.sqrt(3),
            unit="MPa",
            error=stress.error,
            hand=hand,
            method=working,
        )
