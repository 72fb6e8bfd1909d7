"""Every figure of the suspension at rest, and plotted over bump and steer."""

from collections.abc import Iterator

import numpy as np

from underframe.kinematics.suspension.figures import ackermann
from underframe.model.findings.records import Chart, Curve, Finding, Heading, Listing, Method, Note, Value
from underframe.model.geometry.placement import Array
from underframe.suspension.corner import Corner
from underframe.suspension.curves.figures import Figure
from underframe.suspension.curves.views import views

_POINTS = 41  # on a curve
_NUDGE = 0.05  # mm of bump, over which rates are taken


def _listed(values: Array | None) -> list[float]:
    return np.asarray(values).tolist()


def _curve(label: str, x: Array, y: Array | None, dashed: bool = False) -> Curve:
    return Curve(label, _listed(x), _listed(y), "dashed" if dashed else "line")


def _label(name: str, unit: str) -> str:
    return f"{name}, {unit.replace('deg', '°')}" if unit else name


def at_rest(corner: Corner, figures: list[Figure]) -> Iterator[Finding]:
    rest = corner.rest
    points = corner.points
    yield from views(points, rest)
    yield Listing("Hardpoints, mm", ("point", "x", "y", "z"), [(n, *points[n]) for n in points.names], "hardpoints.csv")
    for figure in figures:
        if figure.name not in ("track_change", "wheelbase_change", "damper_travel"):
            value = _listed(figure.of(rest))[0]
            method = Method(figure.convention[0].upper() + figure.convention[1:])
            yield Value(f"kinematics.{figure.name}", figure.title, value, figure.unit, method=method)
    near = corner.at([-_NUDGE, _NUDGE], 0)
    for name, title, angles in (("camber_gain", "Camber gain", near.camber), ("bump_steer", "Bump steer", near.toe)):
        yield Value(f"kinematics.{name}", title, 1000 * float(np.diff(angles)[0]) / (2 * _NUDGE), "deg/m")


def over_travel(corner: Corner, figures: list[Figure]) -> Iterator[Finding]:
    yield from _along(corner, figures, 0)
    yield from _along(corner, figures, 1)
    yield from _steering(corner)


def _along(corner: Corner, figures: list[Figure], along: int) -> Iterator[Finding]:
    drive = corner.travel[along]
    other = corner.travel[1 - along]
    if drive.low == drive.high:
        return
    yield Heading(("Over bump", "Over steer")[along], f"Dashed curves are at the ends of the {other.title}'s travel.")
    x = np.linspace(drive.low, drive.high, _POINTS)
    settings = {at: corner.at(*((x, at), (at, x))[along]) for at in dict.fromkeys((0.0, other.low, other.high))}
    for figure in (figure for figure in figures if figure.with_steer or not along):
        # At full lock, toe is the steer angle, beside which its change with bump could not be seen.
        shown = settings if figure.with_steer and (along or figure.name != "toe") else {0.0: settings[0.0]}
        lines = [_curve(f"{other.title} {at:g} mm", x, figure.of(f), at != 0) for at, f in shown.items()]
        title = f"{figure.title}: {figure.convention}"
        yield Chart(title, _label(drive.title, "mm"), _label(figure.title.lower(), figure.unit), lines)


def _steering(corner: Corner) -> Iterator[Finding]:
    rest = corner.rest
    if (reach := min(-corner.travel[1].low, corner.travel[1].high)) <= 0:
        return
    rack = np.linspace(-reach, reach, _POINTS)
    left = rest.toe - corner.at(0, rack).toe
    right = -left[::-1]
    lines = [_curve("left", rack, left), _curve("right", rack, right)]
    yield Chart("Steer angles: from rest, positive to the left", "rack, mm", "steer, °", lines)
    toe_out = [_curve("at rest height", rack, left - right)]
    yield Chart("Toe-out on turns: the inner wheel's steer less the outer's", "rack, mm", "difference, °", toe_out)
    inner, outer = (left[-1], right[-1]) if left[-1] > 0 else (left[0], right[0])
    yield Value("kinematics.steer_inner", "Inner wheel at full lock", float(inner), "deg")
    yield Value("kinematics.steer_outer", "Outer wheel at full lock", float(outer), "deg")
    if not corner.vehicle.wheelbase:
        yield Note("Ackermann as a percentage needs car.wheelbase, and anti-dive also needs car.cg_height.")
        return
    track = 2 * float(rest.wheel.contact[0, 1] - rest.scrub_radius[0])
    share = ackermann(left, right, track, corner.vehicle.wheelbase)
    given = (("t", track, "mm"), ("L", corner.vehicle.wheelbase, "mm"))
    remark = "t is between the steering axes at the ground"
    method = Method("(δi − δo)/(δi − δa), where cot δa = cot δi + t/L", given, remark=remark)
    yield Chart("Ackermann: 0 is parallel, 100 rolls about one centre", "rack, mm", "%", [_curve("", rack, share)])
    if np.isfinite(share[-1]):
        yield Value("kinematics.ackermann", "Ackermann at full lock", float(share[-1]), "%", method=method)
