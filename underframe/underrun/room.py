"""Judges the room that a barrier leaves: round the spaces to keep free, and to the ground."""

from collections.abc import Iterator, Mapping, Sequence

from underframe.model.findings.records import Caution, Check, Finding, Given, Method, Note, Value
from underframe.underrun.keys import Keys

TO_A_TYRE = 30.0  # mm that a search leaves, since a tyre moves and throws stones

Nearest = tuple[float, str]
"""A distance or an angle, and the part that sets it."""


def clear_of(
    name: str, title: str, nearest: Nearest, *, least: float, source: str, given: Sequence[Given] = ()
) -> Check:
    distance, part = nearest
    method = Method("least distance from any part", given, source, f"The nearest is {part}")
    return Check.at_least(
        f"keep_out.{name}", f"Clear of {title}", value=distance, limit=least, unit="mm", method=method
    )


def beside_the_tyres(gap: float, least: float) -> Check:
    """For a search alone."""
    method = Method("from the side view")
    return Check.at_least(
        "assembly.beside_the_tyres",
        "Clear of the tyres",
        value=gap,
        limit=max(least, TO_A_TYRE),
        unit="mm",
        method=method,
    )


def departure_findings(p: Keys, ramps: Mapping[str, Nearest], measured: str) -> Iterator[Finding]:
    """`ramps` has the angle that the barrier leaves in its "working" position, and in a "raised" one if it folds."""
    v = p.vehicle
    own = p.own_departure_angle
    folds = "raised" in ramps
    inputs = [("tyre's diameter", v.tyre_diameter, "mm"), ("overhang", v.overhang, "mm")]
    source = f"ISO 612; {measured}"
    yield Value("departure_angle.bare", "Departure angle without a barrier", own, "deg")
    for position, ramp in ramps.items():
        angle, first = min(ramp, (own, "the vehicle's own rails or body"))
        formula = "the steepest ramp that touches the tyres and no part of the vehicle or its barrier"
        method = Method(formula, inputs, source, f"It first meets {first}")
        title = "Departure angle, with the barrier" + (f" in its {position} position" if folds else "")
        yield Value(f"departure_angle.{position}", title, angle, "deg", method=method)

    angle, lowest = ramps["raised" if folds else "working"]
    if v.departure_angle is None:
        working = min(ramps["working"][0], own)
        raised = f" down, {min(angle, own):.1f}° with it raised" if folds else ""
        yield Note(
            f"No vehicle.departure_angle was asked for. It is {working:.1f}° with the barrier{raised}, "
            f"and {own:.1f}° without it."
        )
        return
    if v.departure_angle > own:
        yield Caution(
            f"vehicle.departure_angle is {v.departure_angle:g}°, "
            f"but the vehicle's own rails and body allow at most {own:.1f}°."
        )
    formula = f"the steepest ramp that touches the tyres and no part of the {'raised ' if folds else ''}barrier"
    method = Method(formula, inputs, source, f"It first meets {lowest}")
    title = "Departure angle, raised" if folds else "Departure angle"
    yield Check.at_least(
        "keep_out.departure_angle", title, value=angle, limit=v.departure_angle, unit="deg", method=method
    )
