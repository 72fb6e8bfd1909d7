"""The rate at other pressures and speeds."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from underframe.assemblies.tyre_stiffness.catalogue import catalogue_rate
from underframe.assemblies.tyre_stiffness.measured import drawn
from underframe.assemblies.tyre_stiffness.parameters import TyreStiffness
from underframe.model.errors import require
from underframe.model.findings.records import Caution, Chart, Check, Curve, Finding, Heading, Listing, Method, Note
from underframe.model.findings.working import worked
from underframe.readers.load_curves import LoadCurve
from underframe.vehicle import tyres

_SAME_TYRE = 25  # per cent. A catalogue's radius is good to a few mm, of a deflection of some twenty
_PRESSURE_REACH = 1.5  # times a known pressure, either way. Our own figure
_FASTEST = 180.0  # km/h, where the book's table ends
_MOST_LISTED = 10


def prediction_findings(p: TyreStiffness, curves: list[LoadCurve]) -> Iterator[Finding]:
    q = p.prediction
    rated = p.tyre.rated_pressure
    for key in ("prediction.pressures", "prediction.speeds"):
        require(1 <= len(p.value(key)) <= _MOST_LISTED, f"{key} must have 1 to {_MOST_LISTED} numbers.")

    def constant(speed: float) -> float:
        return tyres.speed_constant(speed, q.constant, q.constant_rise)

    yield Heading(
        "At other pressures and speeds",
        "Against the force parameter y = 100·F/(p + A·p_r), a tyre's curves fall on one line, y = k·x.",
    )
    catalogue = catalogue_rate(p.tyre)
    title = "Slope of the force parameter"
    at_rest = (("p", p.tyre.pressure, "kPa"), ("A", q.constant, ""), ("p_r", rated, "kPa"))
    if curves:
        scales = [tyres.force_parameter(1, c.pressure or 0, constant(c.speed or 0), rated) for c in curves]
        curves = [_from_first_touch(curve) for curve in curves]
        x = np.concatenate([curve.deflections for curve in curves])
        slope = tyres.slope_through_origin(
            x, np.concatenate([s * c.loads for s, c in zip(scales, curves, strict=True)])
        )
        yield worked("prediction.slope", title, slope, "", formula="k = Σ(x·y)/Σx²", given=[("points", len(x), "")])
        line = Curve("y = k·x", [0, x.max()], [0, slope * x.max()], "dashed")
        yield Chart("Force parameter", "Deflection, mm", "y", [*map(drawn, curves, scales), line])
    elif slope := q.slope:
        yield worked("prediction.slope", title, slope, "", formula="k, as given")
    else:
        slope = tyres.force_parameter(catalogue, p.tyre.pressure, q.constant, rated)
        given = ("S", catalogue, "N/mm")
        yield worked("prediction.slope", title, slope, "", formula="k = 100·S/(p + A·p_r)", given=[given, *at_rest])

    def rate(pressure: float, speed: float) -> float:
        return tyres.predicted_rate(slope, pressure, constant(speed), rated)

    rise = (("A0", q.constant, ""), ("rise", q.constant_rise, ""), ("v", q.speed, "km/h"))
    yield worked("prediction.constant", "Speed constant", constant(q.speed), "", formula="A = A0 + rise·v", given=rise)
    inputs = (("k", slope, ""), ("p", q.pressure, "kPa"), ("A", constant(q.speed), ""), at_rest[2])
    predicted = rate(q.pressure, q.speed)
    yield worked(
        "prediction.radial_rate", "Predicted rate", predicted, "N/mm", formula="S_pv = k·(p + A·p_r)/100", given=inputs
    )
    yield from _beyond_the_data(p, curves)
    if curves or q.slope:
        standing = rate(p.tyre.pressure, 0)
        remark = "A larger difference means that [tyre] and the slope or the file are not of the same tyre"
        remark += "" if curves else ". Set prediction.slope to 0 to take it from the catalogue"
        method = Method("|S_pv/S − 1|", [("S_pv", standing, "N/mm"), ("S", catalogue, "N/mm")], remark=remark)
        title = "Prediction against the catalogue, at rest"
        off = 100 * abs(standing / catalogue - 1)
        yield Check.at_most("prediction.agreement", title, value=off, limit=_SAME_TYRE, unit="%", method=method)
    pressures = sorted(q.pressures)
    columns = ("Pressure, kPa", *(f"{speed:g} km/h" for speed in q.speeds))
    rows = [(pressure, *(rate(pressure, speed) for speed in q.speeds)) for pressure in pressures]
    yield Listing("Predicted rate, N/mm", columns, rows, "predicted-rates.csv")
    lines = [Curve(name, pressures, [row[n] for row in rows]) for n, name in enumerate(columns[1:], 1)]
    yield Chart("Predicted rate", "Pressure, kPa", "Rate, N/mm", lines)
    yield Note("The shipped constant A and its rise with speed were found for a 165/65 R13. Other tyres may differ.")


def _beyond_the_data(p: TyreStiffness, curves: list[LoadCurve]) -> Iterator[Caution]:
    known = [p.tyre.pressure, *(curve.pressure for curve in curves if curve.pressure)]
    lowest = min(known) / _PRESSURE_REACH
    highest = max(known) * _PRESSURE_REACH
    if not lowest <= p.prediction.pressure <= highest:
        yield Caution(f"prediction.pressure is outside {lowest:.0f} to {highest:.0f} kPa, so its rate is a guess.")
    fastest = max([_FASTEST, *(curve.speed for curve in curves if curve.speed)])
    if p.prediction.speed > fastest:
        yield Caution(f"prediction.speed is over {fastest:.0f} km/h, so its rate is a guess.")


def _from_first_touch(curve: LoadCurve) -> LoadCurve:
    """A rig's zero is seldom where the tyre touches, so the curve's first piece is drawn back to no load."""
    x = curve.deflections
    force = curve.loads
    if force[0] > force[-1] / 10:
        return curve
    quarter = force[-1] / 4
    touch = x[0] - force[0] * (np.interp(quarter, force, x) - x[0]) / (quarter - force[0])
    return replace(curve, deflections=x - touch)
