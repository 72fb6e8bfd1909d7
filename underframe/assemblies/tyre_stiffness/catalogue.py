"""The rate that the catalogue's static radius implies."""

from collections.abc import Iterator

from underframe.assemblies.tyre_stiffness.parameters import Tyre, TyreStiffness
from underframe.model.errors import require
from underframe.model.findings.records import Check, Finding, Heading, Listing, Method
from underframe.model.findings.sketch import Arrow, Sketch, Span, Stroke
from underframe.model.findings.sketch_shapes import disc
from underframe.model.findings.working import worked
from underframe.vehicle import tyres
from underframe.vehicle.wheel_loads import GRAVITY

_LEAST_DEFLECTION = 0.02  # of the radius
_MOST_DEFLECTION = 0.3  # of the radius. No sidewall gives more


def rated_force(tyre: Tyre) -> float:
    return tyres.rated_load(tyre.load_index) * GRAVITY


def catalogue_rate(tyre: Tyre) -> float:
    least = (1 - _MOST_DEFLECTION) * tyre.diameter / 2
    radius = tyre.diameter / 2
    require(
        least <= tyre.static_radius < radius,
        f"tyre.static_radius is {tyre.static_radius:g} mm. With a tyre.diameter of {tyre.diameter:g} mm it must be "
        f"from {least:g} to under {radius:g} mm.",
    )
    return tyres.catalogue_rate(rated_force(tyre), tyre.diameter, tyre.static_radius)


def catalogue_findings(p: TyreStiffness) -> Iterator[Finding]:
    tyre = p.tyre
    rate = catalogue_rate(p.tyre)
    yield Heading("From the catalogue", f"An estimate for a standing tyre on a flat road, at {tyre.pressure:g} kPa.")
    yield _sketch(tyre)
    force = ("F100", rated_force(tyre), "N")
    deflection = ("x100", tyre.diameter / 2 - tyre.static_radius, "mm")
    load = (("LI", tyre.load_index, ""), ("m", tyres.rated_load(tyre.load_index), "kg"), ("g", GRAVITY, "m/s²"))
    yield worked("tyre.rated_force", "Force at the load index", force[1], "N", formula="F100 = m(LI)·g", given=load)
    sizes = (("D", tyre.diameter, "mm"), ("r_s", tyre.static_radius, "mm"))
    yield worked(
        "tyre.deflection", "Deflection at that force", deflection[1], "mm", formula="x100 = D/2 − r_s", given=sizes
    )
    remark = "Our own limit. Less points to a wrong tyre.static_radius or tyre.diameter, and gives far too high a rate"
    method = Method(f"x100 ≥ {_LEAST_DEFLECTION:g}·D/2", sizes[:1], remark=remark)
    least = _LEAST_DEFLECTION * tyre.diameter / 2
    yield Check.at_least(
        "tyre.deflection", "Deflection at the load index", value=deflection[1], limit=least, unit="mm", method=method
    )
    id = "tyre.catalogue_rate" if p.measurement.file else "tyre.radial_rate"
    yield worked(
        id, "Radial rate, from the catalogue", rate, "N/mm", formula="S = F100/x100", given=[force, deflection]
    )
    yield Listing("Usual static rates of car tyres", ("Aspect ratio", "N/mm"), tyres.USUAL_RATES)


def _sketch(tyre: Tyre) -> Sketch:
    radius = tyre.diameter / 2
    road = -tyre.static_radius
    free = disc((0, 0), radius).points
    marks = (
        Stroke([(x, max(y, road)) for x, y in free], "zone"),
        Stroke([*free, free[0]], "dashed"),
        disc((0, 0), 0.6 * radius),
        Stroke([(-1.2 * radius, road), (1.2 * radius, road)]),
        Arrow((0, 0.4 * radius), (0, 0), "F100"),
        Span((0, road), (0, 0), f"r_s {tyre.static_radius:g}", -1.25 * radius),
        Span((0, -radius), (0, radius), f"D {tyre.diameter:g}", 1.35 * radius),
    )
    return Sketch("The tyre, free and at the load of its index", marks)
