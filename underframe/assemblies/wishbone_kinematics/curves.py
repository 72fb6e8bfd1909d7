"""Every figure of the suspension at rest, and plotted over bump, steer and roll."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from underframe.assemblies.wishbone_kinematics.figures import Figure, Vehicle, catalogue
from underframe.assemblies.wishbone_kinematics.points import Given
from underframe.assemblies.wishbone_kinematics.views import views
from underframe.kinematics.linkage.solver import solve
from underframe.kinematics.suspension.figures import Figures, ackermann, figures_of, roll_of
from underframe.kinematics.suspension.wishbones import wishbone_linkage
from underframe.model.findings.records import (
    Caution,
    Chart,
    Column,
    Curve,
    Finding,
    Heading,
    Listing,
    Method,
    Note,
    Value,
)
from underframe.model.geometry.placement import Array
from underframe.model.motion.linkage import Drive

_POINTS = 41  # on a curve
_NUDGE = 0.05  # mm of bump, over which rates are taken
_AXES = (
    "For the left wheel, with x forward, y left and z up (ISO 8855). Bump is the wheel centre's rise against the body; "
    "the rack's travel is positive to the left. Links are rigid, and the wheel is a rigid disc."
)
_ROLL = (
    "One wheel rises as far as the other falls, with the rack centred. Roll is positive with the right side down, as "
    "in a left-hand bend, and is measured against the line through both contact points."
)


@dataclass(frozen=True, eq=False)
class Study:
    """A corner, and the means to put it anywhere."""

    given: Given
    travel: tuple[Drive, Drive]
    car: Vehicle

    def at(self, bump: ArrayLike, rack: ArrayLike) -> Figures:
        linkage = wishbone_linkage(self.given.points, self.travel, rods=False)
        positions = np.column_stack(np.broadcast_arrays(np.atleast_1d(bump), np.atleast_1d(rack)))
        return figures_of(self.given.points, self.car.radius, solve(linkage, positions))

    def columns(self, figures: Figures) -> list[Column]:
        """Of kinematics.csv."""
        named = (
            (f"{f.name}_{f.unit.replace('%', 'percent')}".rstrip("_"), f) for f in catalogue(self.car, self.at(0, 0))
        )
        return [Column(name, _listed(figure.of(figures))) for name, figure in named]


def _listed(values: Array | None) -> list[float]:
    return np.asarray(values).tolist()


def _curve(label: str, x: Array, y: Array | None, dashed: bool = False) -> Curve:
    return Curve(label, _listed(x), _listed(y), "dashed" if dashed else "line")


def _label(name: str, unit: str) -> str:
    return f"{name}, {unit.replace('deg', '°')}" if unit else name


def curves(study: Study) -> Iterator[Finding]:
    rest = study.at(0, 0)
    points = study.given.points
    figures = catalogue(study.car, rest)
    yield Heading("Suspension at rest", _AXES)
    if study.given.remarks:
        yield Note(" ".join(study.given.remarks))
    yield from map(Caution, study.given.cautions)
    yield from views(points, rest)
    yield Listing("Hardpoints, mm", ("point", "x", "y", "z"), [(n, *points[n]) for n in points.names], "hardpoints.csv")
    for figure in figures:
        if figure.name not in ("track_change", "wheelbase_change", "damper_travel"):
            value = _listed(figure.of(rest))[0]
            method = Method(figure.convention[0].upper() + figure.convention[1:])
            yield Value(f"kinematics.{figure.name}", figure.title, value, figure.unit, method=method)
    near = study.at([-_NUDGE, _NUDGE], 0)
    for name, title, angles in (("camber_gain", "Camber gain", near.camber), ("bump_steer", "Bump steer", near.toe)):
        yield Value(f"kinematics.{name}", title, 1000 * float(np.diff(angles)[0]) / (2 * _NUDGE), "deg/m")
    if rest.motion_ratio is not None and rest.motion_ratio[0] < 0:
        yield Caution("The motion ratio is negative: the damper grows longer in bump. Check the rocker's points.")
    yield from _over_travel(study, figures, 0)
    yield from _over_travel(study, figures, 1)
    yield from _steering(study, rest)
    yield from _roll(study)
    yield Heading("")


def _over_travel(study: Study, figures: list[Figure], along: int) -> Iterator[Finding]:
    drive = study.travel[along]
    other = study.travel[1 - along]
    if drive.low == drive.high:
        return
    yield Heading(("Over bump", "Over steer")[along], f"Dashed curves are at the ends of the {other.title}'s travel.")
    x = np.linspace(drive.low, drive.high, _POINTS)
    settings = {at: study.at(*((x, at), (at, x))[along]) for at in dict.fromkeys((0.0, other.low, other.high))}
    for figure in (figure for figure in figures if figure.with_steer or not along):
        # At full lock, toe is the steer angle, beside which its change with bump could not be seen.
        shown = settings if figure.with_steer and (along or figure.name != "toe") else {0.0: settings[0.0]}
        lines = [_curve(f"{other.title} {at:g} mm", x, figure.of(f), at != 0) for at, f in shown.items()]
        title = f"{figure.title}: {figure.convention}"
        yield Chart(title, _label(drive.title, "mm"), _label(figure.title.lower(), figure.unit), lines)


def _steering(study: Study, rest: Figures) -> Iterator[Finding]:
    if (reach := min(-study.travel[1].low, study.travel[1].high)) <= 0:
        return
    rack = np.linspace(-reach, reach, _POINTS)
    left = rest.toe - study.at(0, rack).toe
    right = -left[::-1]
    lines = [_curve("left", rack, left), _curve("right", rack, right)]
    yield Chart("Steer angles: from rest, positive to the left", "rack, mm", "steer, °", lines)
    toe_out = [_curve("at rest height", rack, left - right)]
    yield Chart("Toe-out on turns: the inner wheel's steer less the outer's", "rack, mm", "difference, °", toe_out)
    inner, outer = (left[-1], right[-1]) if left[-1] > 0 else (left[0], right[0])
    yield Value("kinematics.steer_inner", "Inner wheel at full lock", float(inner), "deg")
    yield Value("kinematics.steer_outer", "Outer wheel at full lock", float(outer), "deg")
    if not study.car.wheelbase:
        yield Note("Ackermann as a percentage needs wheel.wheelbase, and anti-dive also needs wheel.cg_height.")
        return
    track = 2 * float(rest.wheel.contact[0, 1] - rest.scrub_radius[0])
    share = ackermann(left, right, track, study.car.wheelbase)
    given = (("t", track, "mm"), ("L", study.car.wheelbase, "mm"))
    remark = "t is between the steering axes at the ground"
    method = Method("(δi − δo)/(δi − δa), where cot δa = cot δi + t/L", given, remark=remark)
    yield Chart("Ackermann: 0 is parallel, 100 rolls about one centre", "rack, mm", "%", [_curve("", rack, share)])
    if np.isfinite(share[-1]):
        yield Value("kinematics.ackermann", "Ackermann at full lock", float(share[-1]), "%", method=method)


def _roll(study: Study) -> Iterator[Finding]:
    if (reach := min(-study.travel[0].low, study.travel[0].high)) <= 0:
        return
    bump = np.linspace(reach, -reach, _POINTS)
    roll = roll_of(study.at(bump, 0), study.at(-bump, 0))
    yield Heading("Over roll", _ROLL)
    for title, label, pair in (
        ("Camber to the ground: negative with the top inboard", "camber, °", roll.cambers),
        ("Toe: positive inward", "toe, °", roll.toes),
    ):
        yield Chart(
            title, "roll, °", label, [_curve(s, roll.angle, y) for s, y in zip(("left", "right"), pair, strict=True)]
        )
    for title, y in (
        ("Roll centre's height: where the normals to both contact paths meet", roll.centre_height),
        ("Roll centre's offset: to the left of the middle of the track", roll.centre_offset),
    ):
        yield Chart(title, "roll, °", "mm", [_curve("", roll.angle, y)])
