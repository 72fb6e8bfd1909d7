"""Rates from measured curves."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from underframe.assemblies.tyre_stiffness.parameters import Measurement
from underframe.model.errors import InputError
from underframe.model.findings.records import Chart, Curve, Finding, Heading, Listing, Note, Value, figure
from underframe.model.findings.working import Quantity, worked
from underframe.readers.load_curves import LoadCurve, read_load_curves
from underframe.vehicle import tyres

_BEFORE_SLIDING = 0.5  # of the greatest load
_MOST_DRAWN = 200  # points of a curve


@dataclass(frozen=True, kw_only=True)
class _Secant:
    """A rate between two loads, which are in per cent of the load index's."""

    id: str
    title: str
    low: float
    high: float
    is_needed: bool = False  # a curve that does not reach over it is refused

    @property
    def loads_in_words(self) -> str:
        return f"{self.low:.0f} to {self.high:.0f} %"

    def forces(self, rated_force: float) -> tuple[float, float]:
        return self.low * rated_force / 100, self.high * rated_force / 100

    def rate(self, curve: LoadCurve, rated_force: float) -> float | None:
        low, high = self.forces(rated_force)
        return tyres.secant_rate(low, high, deflections=curve.deflections, forces=curve.loads)


_SECANTS = (
    _Secant(id="tyre.standard_rate", title="Radial rate by ČSN 63 1511", low=75, high=125),
    _Secant(id="tyre.service_rate", title="Radial rate about the usual service load", low=56.25, high=93.75),
    _Secant(id="tyre.radial_rate", title="Radial rate, measured", low=60, high=100, is_needed=True),
)


def radial_curves(measurement: Measurement, catalogue_pressure: float) -> list[LoadCurve]:
    """The one nearest to the catalogue's pressure, at the lowest speed, comes first."""

    def remoteness(curve: LoadCurve) -> tuple[float, float]:
        return curve.speed or 0, abs((curve.pressure or 0) - catalogue_pressure)

    if not measurement.file:
        return []
    read = _read("measurement.file", measurement.file, sheet=measurement.sheet)
    curves = [replace(curve, pressure=curve.pressure or catalogue_pressure) for curve in read]
    return sorted(curves, key=remoteness)


def drawn(curve: LoadCurve) -> Curve:
    """With few enough points for a chart."""
    rows = np.unique(np.linspace(0, len(curve.loads) - 1, _MOST_DRAWN).round().astype(int))
    return Curve(_label(curve), curve.deflections[rows].tolist(), curve.loads[rows].tolist())


def radial_findings(curves: list[LoadCurve], rated_force: float) -> Iterator[Finding]:
    first = curves[0]
    yield Heading("From the measured curve", f"Loading at {_label(first)}. Read: {first.reading}.")
    yield Chart(
        "Radial characteristic",
        x_label="Deflection, mm",
        y_label="Force, N",
        curves=[drawn(curve) for curve in curves],
    )
    for secant in _SECANTS:
        yield _secant_rate(secant, first, rated_force)
    if len(curves) > 1:
        columns = ("Curve", *(f"{secant.loads_in_words}, N/mm" for secant in _SECANTS))
        rows = [(_label(curve), *(secant.rate(curve, rated_force) for secant in _SECANTS)) for curve in curves]
        yield Listing("Rates of all the curves", columns, rows, file="measured-rates.csv")


def _secant_rate(secant: _Secant, curve: LoadCurve, rated_force: float) -> Value | Note:
    low_force, high_force = secant.forces(rated_force)
    low_deflection = tyres.deflection_at(low_force, curve.deflections, curve.loads)
    high_deflection = tyres.deflection_at(high_force, curve.deflections, curve.loads)
    if low_deflection is None or high_deflection is None:
        too_short = (
            f"the curve at {_label(curve)} runs from {figure(curve.loads[0])} to {figure(curve.loads[-1])} N, and "
            f"{secant.loads_in_words} of the load index is {figure(low_force)} to {figure(high_force)} N"
        )
        if secant.is_needed:
            raise InputError(f"measurement.file: {too_short}. Check tyre.load_index and the file's units.")
        return Note(f"{secant.title} is left out: {too_short}.")

    low = f"{secant.low:.0f}"
    high = f"{secant.high:.0f}"
    return worked(
        secant.id,
        secant.title,
        Quantity("S", (high_force - low_force) / (high_deflection - low_deflection), "N/mm"),
        formula=f"S = (F{high} − F{low})/(x{high} − x{low})",
        given=[
            Quantity(f"F{high}", high_force, "N"),
            Quantity(f"F{low}", low_force, "N"),
            Quantity(f"x{high}", high_deflection, "mm"),
            Quantity(f"x{low}", low_deflection, "mm"),
        ],
    )


def other_directions(measurement: Measurement) -> Iterator[Finding]:
    if measurement.lateral_file:
        curves = _read("measurement.lateral_file", measurement.lateral_file)
        yield from _characteristic("lateral", curves, load_unit="N", deflection_unit="mm")
    if measurement.longitudinal_file:
        curves = _read("measurement.longitudinal_file", measurement.longitudinal_file)
        yield from _characteristic("longitudinal", curves, load_unit="N", deflection_unit="mm")
    if measurement.torsion_file:
        curves = _read("measurement.torsion_file", measurement.torsion_file, is_torsion=True)
        yield from _characteristic("torsion", curves, load_unit="N·m", deflection_unit="deg")


def _characteristic(
    direction: str, curves: list[LoadCurve], *, load_unit: str, deflection_unit: str
) -> Iterator[Finding]:
    first = curves[0]
    title = f"{direction.capitalize()} characteristic"
    yield Heading(title, f"Read: {first.reading}.")
    yield Chart(
        title,
        x_label=f"Deflection, {deflection_unit}",
        y_label=f"Load, {load_unit}",
        curves=[drawn(curve) for curve in curves],
    )

    load = _BEFORE_SLIDING * (first.loads[-1] - first.loads[0])
    deflection = float(np.interp(first.loads[0] + load, first.loads, first.deflections)) - first.deflections[0]
    yield worked(
        f"tyre.{direction}_rate",
        f"{direction.capitalize()} rate",
        Quantity("S", load / deflection, f"{load_unit}/{deflection_unit}"),
        formula="S = ΔF/Δx",
        given=[Quantity("ΔF", load, load_unit), Quantity("Δx", deflection, deflection_unit)],
        remark=f"Over the lower half of the first curve's load ({_label(first)}), before the tread slides",
    )


def _read(key: str, file: str, *, sheet: str = "", is_torsion: bool = False) -> list[LoadCurve]:
    try:
        return read_load_curves(Path(file), sheet, is_torsion)
    except InputError as error:
        raise InputError(f"{key}: {error}") from error


def _label(curve: LoadCurve) -> str:
    conditions = ((curve.pressure, "kPa"), (curve.speed, "km/h"))
    return ", ".join(f"{value:.0f} {unit}" for value, unit in conditions if value is not None) or "measured"
