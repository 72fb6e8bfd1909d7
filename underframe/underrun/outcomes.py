"""Judges what a virtual test found at one point: the force carried, the distances, the rise and the strain."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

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


def is_carried(outcome: Outcome) -> bool:
    return "permanent_set" in outcome.readings and trusted(outcome, "movement", RESOLUTION) is not None


def not_run(id: str, title: str, outcome: Outcome) -> Check:
    collapsed = outcome.readings and "permanent_set" not in outcome.readings
    reason = f"{outcome.title}: it gives way before the full force" if collapsed else why_not(outcome, "movement")
    return replace(Check.not_run(id, title, reason, outcome.left_out), analysis=outcome.name)


def curves(points: Sequence[TestPoint], outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    tested = {point.title: outcomes[point.name].curve for point in points if outcomes[point.name].curve}
    if tested:
        lines = [Curve(title, [x for x, _ in curve], [f / 1000 for _, f in curve]) for title, curve in tested.items()]
        yield Chart("Load against deflection of the barrier", "movement of the ram, mm", "kN", lines)
        rows = [(title, x, force) for title, curve in tested.items() for x, force in curve]
        yield Listing("", ("point", "movement_mm", "force_N"), rows, "load-deflection.csv")


def carried(id: str, title: str, outcome: Outcome, needed: float) -> Iterator[Value | Check]:
    remark = "The force is raised no further than the test asks, so all of it counts as used"
    if outcome.readings and "permanent_set" not in outcome.readings:
        remark = "It buckles, or yields too far, before that"
    formula = "the force is reached in stable equilibrium, within the distance allowed"
    method = Method(formula, [("F", needed, "N")], "", remark)
    yield from judged(id, title, outcome, "force", unit="N", limit=needed, method=method, sense="≥")


def distances(point: TestPoint, outcome: Outcome, limits: Limits, *, rear_face: float) -> Iterator[Finding]:
    id = f"fe.r58.{point.name}"
    for name, (reading, value_name, value_title, subject) in _DISTANCES.items():
        title = f"{subject}, at {point.title}"
        if not is_carried(outcome):
            yield not_run(f"{id}.{name}", title, outcome)
            continue
        own = outcome.readings[reading]
        error = abs(own.error * own.value)
        moved = max(own.value, 0)
        formula = "x0 + the barrier on its rails, with the play of its bolts and pins + mesh error"
        method = _sum_of(formula, {"x0": rear_face, "barrier": own.value}, error)
        total = rear_face + moved + error
        yield Value(
            f"{id}.{value_name}", f"{value_title}, at {point.title}", moved, "mm", error / max(moved, RESOLUTION)
        )
        yield Check.at_most(f"{id}.{name}", title, value=total, limit=limits.distance_loaded, unit="mm", method=method)


def rise(point: TestPoint, outcome: Outcome, limits: Limits) -> Iterator[Check]:
    if limits.rise is None:
        return
    id = f"fe.r58.{point.name}.rise"
    title = f"Rise under load, at {point.title}"
    if not is_carried(outcome):
        yield not_run(id, title, outcome)
        return
    reading = outcome.readings["rise"]
    error = abs(reading.error * reading.value)
    formula = "the most along the cross-member's whole underside + mesh error; nothing if it all sinks"
    method = _sum_of(formula, {"rise": reading.value}, error)
    yield Check.at_most(id, title, value=max(reading.value + error, 0), limit=limits.rise, unit="mm", method=method)


def plastic_strain(point: TestPoint, outcome: Outcome, regulation: Regulation) -> Iterator[Value | Check]:
    """A reading at a force that fell short proves nothing."""
    id = f"fe.r58.{point.name}.plastic_strain"
    title = f"Plastic strain at {point.title}"
    if not is_carried(outcome):
        yield not_run(id, title, outcome)
        return
    is_shipped = regulation.plastic_strain == Regulation().plastic_strain
    whose = "EN 1993-1-5:2006, C.8" if is_shipped else "The limit is your own"
    yield from judged(
        id,
        title,
        outcome,
        "plastic_strain",
        unit="%",
        limit=regulation.plastic_strain,
        method=Method("εpl·(1 + e) ≤ limit, anywhere in the plates and the tube", (), whose),
        resolution=RESOLUTION,
    )


def _sum_of(formula: str, terms: Mapping[str, float], error: float) -> Method:
    return Method(formula, [*((name, value, "mm") for name, value in terms.items()), ("mesh error", error, "mm")])
