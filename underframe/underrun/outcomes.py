"""Judges what a virtual test found at one point: the force carried, the distances, the rise and the strain."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from underframe.model.analyses.outcome import Outcome
from underframe.model.findings.records import Chart, Check, Curve, Finding, Listing, Method, Value
from underframe.standards.r58 import Limits
from underframe.strength.fe.findings import judged, trusted, why_not
from underframe.underrun.demands import TestPoint
from underframe.underrun.tables import Regulation
from underframe.underrun.virtual_test import RESOLUTION

# By the check's name: the reading, the value's name and title, and the check's title.
_DISTANCES = {
    "distance": ("movement", "displacement", "Displacement under load", "Distance from the rear under load"),
    "distance_after": ("permanent_set", "permanent_set", "Permanent set", "Distance from the rear afterwards"),
}


@dataclass(frozen=True)
class Hinges:
    """What a folding barrier's brackets add, since they are tested apart from its body."""

    outcome: Outcome  # of one bracket
    share: float  # of that movement, which reaches the ram
    play: float  # mm at the ram
    lift: float = 0.0  # mm at the cross-member's higher end


def is_carried(outcome: Outcome) -> bool:
    return "permanent_set" in outcome.readings and trusted(outcome, "movement", RESOLUTION) is not None


def not_run(id: str, title: str, outcome: Outcome) -> Check:
    collapsed = outcome.readings and "permanent_set" not in outcome.readings
    reason = f"{outcome.title}: it gives way before the full force" if collapsed else why_not(outcome, "movement")
    return replace(Check.not_run(id, title, reason, outcome.left_out), analysis=outcome.name)


def curves(points: Sequence[TestPoint], outcomes: Mapping[str, Outcome], subject: str) -> Iterator[Finding]:
    tested = {point.title: outcomes[point.name].curve for point in points if outcomes[point.name].curve}
    if tested:
        lines = [Curve(title, [x for x, _ in curve], [f / 1000 for _, f in curve]) for title, curve in tested.items()]
        yield Chart(f"Load against deflection of {subject}", "movement of the ram, mm", "kN", lines)
        rows = [(title, x, force) for title, curve in tested.items() for x, force in curve]
        yield Listing("", ("point", "movement_mm", "force_N"), rows, "load-deflection.csv")


def carried(id: str, title: str, outcome: Outcome, needed: float) -> Iterator[Value | Check]:
    remark = "The force is raised no further than the test asks, so all of it counts as used"
    if outcome.readings and "permanent_set" not in outcome.readings:
        remark = "It buckles, or yields too far, before that"
    formula = "the force is reached in stable equilibrium, within the distance allowed"
    method = Method(formula, [("F", needed, "N")], "", remark)
    yield from judged(id, title, outcome, "force", unit="N", limit=needed, method=method, sense="≥")


def distances(
    point: TestPoint, outcome: Outcome, limits: Limits, *, rear_face: float, hinges: Hinges | None = None
) -> Iterator[Finding]:
    id = f"fe.r58.{point.name}"
    unknown = _not_carried(outcome, hinges)
    for name, (reading, value_name, value_title, title) in _DISTANCES.items():
        if unknown:
            yield not_run(f"{id}.{name}", f"{title}, at {point.title}", unknown)
            continue
        own = outcome.readings[reading]
        moved = own.value
        error = abs(own.error * own.value)
        formula = "x0 + the barrier on its rails, with the play of its bolts + mesh error"
        terms = {"x0": rear_face, "barrier": own.value}
        if hinges:
            bracket = hinges.outcome.readings[reading]
            added = hinges.share * bracket.value
            moved += added
            error += abs(bracket.error * added)
            formula = "x0 + body on its rails + brackets + play in the pins + mesh error"
            terms = {"x0": rear_face, "body": own.value, "brackets": added, "play": hinges.play}
        moved = max(moved, 0)
        total = rear_face + moved + (hinges.play if hinges else 0) + error
        method = _sum_of(formula, terms, error)
        yield Value(
            f"{id}.{value_name}", f"{value_title}, at {point.title}", moved, "mm", error / max(moved, RESOLUTION)
        )
        yield Check.at_most(
            f"{id}.{name}",
            f"{title}, at {point.title}",
            value=total,
            limit=limits.distance_loaded,
            unit="mm",
            method=method,
        )


def rise(point: TestPoint, outcome: Outcome, limits: Limits, hinges: Hinges | None = None) -> Iterator[Check]:
    if limits.rise is None:
        return
    id = f"fe.r58.{point.name}.rise"
    title = f"Rise under load, at {point.title}"
    if unknown := _not_carried(outcome, hinges):
        yield not_run(id, title, unknown)
        return
    reading = outcome.readings["rise"]
    error = abs(reading.error * reading.value)
    terms = {"rise": reading.value, "hinges": hinges.lift} if hinges else {"rise": reading.value}
    added = " + the hinges' give" if hinges else ""
    formula = f"the most along the cross-member's whole underside{added} + mesh error; nothing if it all sinks"
    total = max(sum(terms.values()) + error, 0)
    yield Check.at_most(id, title, value=total, limit=limits.rise, unit="mm", method=_sum_of(formula, terms, error))


def plastic_strain(
    id: str, where: str, outcome: Outcome, regulation: Regulation, covers: Sequence[str] = ()
) -> Iterator[Value | Check]:
    is_shipped = regulation.plastic_strain == Regulation().plastic_strain
    whose = "EN 1993-1-5:2006, C.8" if is_shipped else "The limit is your own"
    return under_the_full_force(
        f"{id}.plastic_strain",
        f"Plastic strain {where}",
        outcome,
        "plastic_strain",
        unit="%",
        limit=regulation.plastic_strain,
        method=Method("εpl·(1 + e) ≤ limit, anywhere in the plates and the tube", (), whose),
        resolution=RESOLUTION,
        covers=covers,
    )


def under_the_full_force(
    id: str,
    title: str,
    outcome: Outcome,
    reading: str,
    *,
    unit: str,
    limit: float,
    method: Method,
    resolution: float,
    covers: Sequence[str],
) -> Iterator[Value | Check]:
    """A reading at a force that fell short proves nothing."""
    if is_carried(outcome):
        yield from judged(
            id, title, outcome, reading, unit=unit, limit=limit, method=method, resolution=resolution, covers=covers
        )
    else:
        yield not_run(id, title, outcome).covering(*covers)


def _not_carried(outcome: Outcome, hinges: Hinges | None) -> Outcome | None:
    tests = (outcome, hinges.outcome) if hinges else (outcome,)
    return next((each for each in tests if not is_carried(each)), None)


def _sum_of(formula: str, terms: Mapping[str, float], error: float) -> Method:
    return Method(formula, [*((name, value, "mm") for name, value in terms.items()), ("mesh error", error, "mm")])
