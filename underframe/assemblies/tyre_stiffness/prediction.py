"""The rate at other pressures and speeds."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from underframe.assemblies.tyre_stiffness.catalogue import catalogue_rate
from underframe.assemblies.tyre_stiffness.measured import drawn
from underframe.assemblies.tyre_stiffness.parameters import Prediction, Tyre
from underframe.model.errors import require
from underframe.model.findings.records import Caution, Chart, Check, Curve, Finding, Heading, Listing, Note, Value
from underframe.model.findings.working import Quantity, at_most, worked
from underframe.readers.load_curves import LoadCurve
from underframe.vehicle import tyres

_SAME_TYRE = 25  # per cent. A catalogue's radius is good to a few mm, of a deflection of some twenty
_PRESSURE_REACH = 1.5  # times a known pressure, either way. Our own figure
_FASTEST = 180.0  # km/h, where the book's table ends
_MOST_LISTED = 10
_NEARLY_UNLOADED = 0.1  # of a curve's greatest load
_FIRST_PIECE = 0.25  # likewise


def findings(tyre: Tyre, prediction: Prediction, curves: list[LoadCurve]) -> Iterator[Finding]:
    for key, listed in (("prediction.pressures", prediction.pressures), ("prediction.speeds", prediction.speeds)):
        require(1 <= len(listed) <= _MOST_LISTED, f"{key} must have 1 to {_MOST_LISTED} numbers.")
    yield Heading(
        "At other pressures and speeds",
        "Against the force parameter y = 100·F/(p + A·p_r), a tyre's curves fall on one line, y = k·x.",
    )
    if curves:
        slope, chart = _slope_of_the_curves(tyre, prediction, curves)
        yield slope
        yield chart
    else:
        slope = _slope_without_curves(tyre, prediction)
        yield slope

    def rate(pressure: float, speed: float) -> float:
        constant = _speed_constant(prediction, speed)
        return tyres.predicted_rate(slope.value, pressure, constant=constant, rated_pressure=tyre.rated_pressure)

    constant = Quantity("A", _speed_constant(prediction, prediction.speed))
    yield worked(
        "prediction.constant",
        "Speed constant",
        constant,
        formula="A = A0 + rise·v",
        given=[
            Quantity("A0", prediction.constant),
            Quantity("rise", prediction.constant_rise),
            Quantity("v", prediction.speed, "km/h"),
        ],
    )
    yield worked(
        "prediction.radial_rate",
        "Predicted rate",
        Quantity("S_pv", rate(prediction.pressure, prediction.speed), "N/mm"),
        formula="S_pv = k·(p + A·p_r)/100",
        given=[
            Quantity("k", slope.value),
            Quantity("p", prediction.pressure, "kPa"),
            constant,
            Quantity("p_r", tyre.rated_pressure, "kPa"),
        ],
    )
    yield from _beyond_the_data(tyre, prediction, curves)
    if curves or prediction.slope:
        yield _agreement(rate(tyre.pressure, speed=0), catalogue_rate(tyre), is_measured=bool(curves))
    yield from _table_and_chart(rate, sorted(prediction.pressures), prediction.speeds)
    yield Note("The shipped constant A and its rise with speed were found for a 165/65 R13. Other tyres may differ.")


def _speed_constant(prediction: Prediction, speed: float) -> float:
    return tyres.speed_constant(speed, prediction.constant, prediction.constant_rise)


def _slope(slope: float, *, formula: str, given: Sequence[Quantity] = ()) -> Value:
    return worked(
        "prediction.slope",
        "Slope of the force parameter",
        Quantity("k", slope),
        formula=formula,
        given=given,
    )


def _slope_without_curves(tyre: Tyre, prediction: Prediction) -> Value:
    if prediction.slope:
        return _slope(prediction.slope, formula="k, as given")
    rate = catalogue_rate(tyre)
    return _slope(
        tyres.force_parameter(rate, tyre.pressure, constant=prediction.constant, rated_pressure=tyre.rated_pressure),
        formula="k = 100·S/(p + A·p_r)",
        given=[
            Quantity("S", rate, "N/mm"),
            Quantity("p", tyre.pressure, "kPa"),
            Quantity("A", prediction.constant),
            Quantity("p_r", tyre.rated_pressure, "kPa"),
        ],
    )


def _slope_of_the_curves(tyre: Tyre, prediction: Prediction, curves: list[LoadCurve]) -> tuple[Value, Chart]:
    def as_force_parameter(curve: LoadCurve) -> LoadCurve:
        constant = _speed_constant(prediction, curve.speed or 0)
        of_one_newton = tyres.force_parameter(
            1,
            curve.pressure or 0,
            constant=constant,
            rated_pressure=tyre.rated_pressure,
        )
        return replace(curve, loads=of_one_newton * curve.loads)

    curves = [as_force_parameter(_from_first_touch(curve)) for curve in curves]
    x = np.concatenate([curve.deflections for curve in curves])
    y = np.concatenate([curve.loads for curve in curves])
    slope = _slope(tyres.slope_through_origin(x, y), formula="k = Σ(x·y)/Σx²", given=[Quantity("points", len(x))])
    line = Curve("y = k·x", [0, x.max()], [0, slope.value * x.max()], style="dashed")
    return slope, Chart("Force parameter", x_label="Deflection, mm", y_label="y", curves=[*map(drawn, curves), line])


def _from_first_touch(curve: LoadCurve) -> LoadCurve:
    """A rig's zero is seldom where the tyre touches, so the curve's first piece is drawn back to no load."""
    first_load = curve.loads[0]
    if first_load > _NEARLY_UNLOADED * curve.loads[-1]:
        return curve
    later_load = _FIRST_PIECE * curve.loads[-1]
    later_deflection = np.interp(later_load, curve.loads, curve.deflections)
    compliance = (later_deflection - curve.deflections[0]) / (later_load - first_load)
    touch = curve.deflections[0] - first_load * compliance
    return replace(curve, deflections=curve.deflections - touch)


def _beyond_the_data(tyre: Tyre, prediction: Prediction, curves: list[LoadCurve]) -> Iterator[Caution]:
    known = [tyre.pressure, *(curve.pressure for curve in curves if curve.pressure)]
    lowest = min(known) / _PRESSURE_REACH
    highest = max(known) * _PRESSURE_REACH
    if not lowest <= prediction.pressure <= highest:
        yield Caution(f"prediction.pressure is outside {lowest:.0f} to {highest:.0f} kPa, so its rate is a guess.")
    fastest = max([_FASTEST, *(curve.speed for curve in curves if curve.speed)])
    if prediction.speed > fastest:
        yield Caution(f"prediction.speed is over {fastest:.0f} km/h, so its rate is a guess.")


def _agreement(predicted: float, from_catalogue: float, *, is_measured: bool) -> Check:
    remark = "A larger difference means that [tyre] and the slope or the file are not of the same tyre"
    if not is_measured:
        remark += ". Set prediction.slope to 0 to take it from the catalogue"
    return at_most(
        "prediction.agreement",
        "Prediction against the catalogue, at rest",
        Quantity("Δ", 100 * abs(predicted / from_catalogue - 1), "%"),
        limit=_SAME_TYRE,
        formula="|S_pv/S − 1|",
        given=[Quantity("S_pv", predicted, "N/mm"), Quantity("S", from_catalogue, "N/mm")],
        remark=remark,
    )


def _table_and_chart(
    rate: Callable[[float, float], float], pressures: Sequence[float], speeds: Sequence[float]
) -> Iterator[Finding]:
    columns = ("Pressure, kPa", *(f"{speed:g} km/h" for speed in speeds))
    rows = [(pressure, *(rate(pressure, speed) for speed in speeds)) for pressure in pressures]
    yield Listing("Predicted rate, N/mm", columns, rows, file="predicted-rates.csv")

    lines = [Curve(f"{speed:g} km/h", pressures, [rate(pressure, speed) for pressure in pressures]) for speed in speeds]
    yield Chart("Predicted rate", x_label="Pressure, kPa", y_label="Rate, N/mm", curves=lines)
