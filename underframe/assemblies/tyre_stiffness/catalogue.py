"""The rate that the catalogue's static radius implies."""

from collections.abc import Iterator

from underframe.assemblies.tyre_stiffness.parameters import Tyre
from underframe.model.errors import require
from underframe.model.findings.records import Finding, Heading, Listing
from underframe.model.findings.sketch import Arrow, Sketch, Span, Stroke
from underframe.model.findings.sketch_shapes import disc
from underframe.model.findings.working import Quantity, at_least, worked
from underframe.vehicle import tyres
from underframe.vehicle.wheel_loads import GRAVITY

_LEAST_DEFLECTION = 0.02  # of the radius
_MOST_DEFLECTION = 0.3  # of the radius. No sidewall gives more


def rated_force(tyre: Tyre) -> float:
    """At the load of its index, in N."""
    return tyres.rated_load(tyre.load_index) * GRAVITY


def catalogue_rate(tyre: Tyre) -> float:
    """In N/mm."""
    free_radius = tyre.diameter / 2
    least_radius = (1 - _MOST_DEFLECTION) * free_radius
    require(
        least_radius <= tyre.static_radius < free_radius,
        f"tyre.static_radius is {tyre.static_radius:g} mm. With a tyre.diameter of {tyre.diameter:g} mm it must be "
        f"from {least_radius:g} to under {free_radius:g} mm.",
    )
    return tyres.catalogue_rate(rated_force(tyre), tyre.diameter, tyre.static_radius)


def findings(tyre: Tyre, *, is_measured: bool) -> Iterator[Finding]:
    """A rate that `is_measured` too takes the id of the tyre's radial rate."""
    rate = Quantity("S", catalogue_rate(tyre), "N/mm")
    yield Heading("From the catalogue", f"An estimate for a standing tyre on a flat road, at {tyre.pressure:g} kPa.")
    yield _sketch(tyre)

    force = Quantity("F100", rated_force(tyre), "N")
    yield worked(
        "tyre.rated_force",
        "Force at the load index",
        force,
        formula="F100 = m(LI)·g",
        given=[
            Quantity("LI", tyre.load_index),
            Quantity("m", tyres.rated_load(tyre.load_index), "kg"),
            Quantity("g", GRAVITY, "m/s²"),
        ],
    )

    diameter = Quantity("D", tyre.diameter, "mm")
    deflection = Quantity("x100", tyre.diameter / 2 - tyre.static_radius, "mm")
    yield worked(
        "tyre.deflection",
        "Deflection at that force",
        deflection,
        formula="x100 = D/2 − r_s",
        given=[diameter, Quantity("r_s", tyre.static_radius, "mm")],
    )
    yield at_least(
        "tyre.deflection",
        "Deflection at the load index",
        deflection,
        limit=_LEAST_DEFLECTION * tyre.diameter / 2,
        formula=f"x100 ≥ {_LEAST_DEFLECTION:g}·D/2",
        given=[diameter],
        remark="Our own limit. Less points to a wrong tyre.static_radius or tyre.diameter, "
        "and gives far too high a rate",
    )

    yield worked(
        "tyre.catalogue_rate" if is_measured else "tyre.radial_rate",
        "Radial rate, from the catalogue",
        rate,
        formula="S = F100/x100",
        given=[force, deflection],
    )
    yield Listing("Usual static rates of car tyres", ("Aspect ratio", "N/mm"), tyres.USUAL_RATES)


def _sketch(tyre: Tyre) -> Sketch:
    radius = tyre.diameter / 2
    road = -tyre.static_radius
    free = disc((0, 0), radius).points
    flattened = [(x, max(y, road)) for x, y in free]
    marks = (
        Stroke(flattened, "zone"),
        Stroke([*free, free[0]], "dashed"),
        disc((0, 0), 0.6 * radius),
        Stroke([(-1.2 * radius, road), (1.2 * radius, road)]),
        Arrow((0, 0.4 * radius), (0, 0), "F100"),
        Span((0, road), (0, 0), f"r_s {tyre.static_radius:g}", offset=-1.25 * radius),
        Span((0, -radius), (0, radius), f"D {tyre.diameter:g}", offset=1.35 * radius),
    )
    return Sketch("The tyre, free and at the load of its index", marks)
