"""Rates from measured curves."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from underframe.assemblies.tyre_stiffness.catalogue import rated_force
from underframe.assemblies.tyre_stiffness.parameters import TyreStiffness
from underframe.model.errors import InputError
from underframe.model.findings.records import Chart, Curve, Finding, Heading, Listing, Note, figure
from underframe.model.findings.working import worked
from underframe.readers.load_curves import LoadCurve, read_load_curves
from underframe.vehicle import tyres

_SECANTS = (
    ("tyre.standard_rate", "Radial rate by ČSN 63 1511", 75, 125),
    ("tyre.service_rate", "Radial rate about the usual service load", 56.25, 93.75),
    ("tyre.radial_rate", "Radial rate, measured", 60, 100),
)
"""Each between two loads, in per cent of the index's."""
_BEFORE_SLIDING = 0.5  # of the greatest load
_MOST_DRAWN = 200  # points of a curve


def _curves(p: TyreStiffness, key: str) -> list[LoadCurve]:
    if not (name := p.value(key)):
        return []
    try:
        return read_load_curves(Path(name), p.measurement.sheet if key.endswith(".file") else "", "torsion" in key)
    except InputError as error:
        raise InputError(f"{key}: {error}") from error


def radial_curves(p: TyreStiffness) -> list[LoadCurve]:
    """The one nearest to the catalogue's pressure, at the lowest speed, comes first."""
    curves = [replace(c, pressure=c.pressure or p.tyre.pressure) for c in _curves(p, "measurement.file")]
    return sorted(curves, key=lambda c: (c.speed or 0, abs((c.pressure or 0) - p.tyre.pressure)))


def label(curve: LoadCurve) -> str:
    conditions = ((curve.pressure, "kPa"), (curve.speed, "km/h"))
    return ", ".join(f"{value:.0f} {unit}" for value, unit in conditions if value is not None) or "measured"


def drawn(curve: LoadCurve, scale: float = 1.0) -> Curve:
    rows = np.unique(np.linspace(0, len(curve.loads) - 1, _MOST_DRAWN).round().astype(int))
    return Curve(label(curve), curve.deflections[rows].tolist(), (scale * curve.loads[rows]).tolist())


def radial_findings(p: TyreStiffness, curves: list[LoadCurve]) -> Iterator[Finding]:
    if not curves:
        return
    first = curves[0]
    one = rated_force(p.tyre) / 100
    yield Heading("From the measured curve", f"Loading at {label(first)}. Read: {first.reading}.")
    yield Chart("Radial characteristic", "Deflection, mm", "Force, N", [drawn(curve) for curve in curves])
    for id, title, low, high in _SECANTS:
        x = [tyres.deflection_at(share * one, first.deflections, first.loads) for share in (low, high)]
        if x[0] is None or x[1] is None:
            short = (
                f"the curve at {label(first)} runs from {figure(first.loads[0])} to {figure(first.loads[-1])} N, and "
                f"{low:.0f} to {high:.0f} % of the load index is {figure(low * one)} to {figure(high * one)} N"
            )
            if id == "tyre.radial_rate":
                raise InputError(f"measurement.file: {short}. Check tyre.load_index and the file's units.")
            yield Note(f"{title} is left out: {short}.")
            continue
        a = f"{low:.0f}"
        b = f"{high:.0f}"
        given = ((f"F{b}", high * one, "N"), (f"F{a}", low * one, "N"), (f"x{b}", x[1], "mm"), (f"x{a}", x[0], "mm"))
        rate = (high - low) * one / (x[1] - x[0])
        yield worked(id, title, rate, "N/mm", formula=f"S = (F{b} − F{a})/(x{b} − x{a})", given=given)
    if len(curves) > 1:
        rows = [
            (
                label(c),
                *(tyres.secant_rate(low * one, high * one, c.deflections, c.loads) for *_, low, high in _SECANTS),
            )
            for c in curves
        ]
        columns = ("Curve", *(f"{low:.0f} to {high:.0f} %, N/mm" for *_, low, high in _SECANTS))
        yield Listing("Rates of all the curves", columns, rows, "measured-rates.csv")


def other_directions(p: TyreStiffness) -> Iterator[Finding]:
    for name in ("lateral", "longitudinal", "torsion"):
        if not (curves := _curves(p, f"measurement.{name}_file")):
            continue
        first = curves[0]
        units = ("deg", "N·m") if name == "torsion" else ("mm", "N")
        load = first.loads[0] + _BEFORE_SLIDING * (first.loads[-1] - first.loads[0])
        moved = float(np.interp(load, first.loads, first.deflections)) - first.deflections[0]
        yield Heading(f"{name.capitalize()} characteristic", f"Read: {first.reading}.")
        axes = (f"Deflection, {units[0]}", f"Load, {units[1]}")
        yield Chart(f"{name.capitalize()} characteristic", *axes, [drawn(curve) for curve in curves])
        given = (("ΔF", load - first.loads[0], units[1]), ("Δx", moved, units[0]))
        remark = f"Over the lower half of the first curve's load ({label(first)}), before the tread slides"
        title = f"{name.capitalize()} rate"
        unit = f"{units[1]}/{units[0]}"
        yield worked(
            f"tyre.{name}_rate", title, given[0][1] / moved, unit, formula="S = ΔF/Δx", given=given, remark=remark
        )
