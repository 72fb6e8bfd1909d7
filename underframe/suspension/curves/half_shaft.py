"""What the half-shaft's joints must allow: plunge, and an angle at each."""

from collections.abc import Iterator

import numpy as np

from underframe.model.findings.records import Chart, Column, Curve, Finding, Heading, Method, Value
from underframe.model.geometry.placement import Array, Y
from underframe.model.motion.sweep import Sweep
from underframe.suspension.corner import Corner

_ABOUT = (
    "Plunge is the growth of the distance between the joints' centres. The inner joint's angle is against y, and the "
    "outer one's against the wheel's axis. The values are over bump and steer together."
)
_POINTS = 41  # on a curve


def findings(corner: Corner) -> Iterator[Finding]:
    if not corner.points.has_shaft:
        return
    plunge, inner, outer = _motion(corner, corner.sweep())
    yield Heading("Half-shaft", _ABOUT)
    ends = (("longest", float(plunge.max()), "mm"), ("shortest", float(plunge.min()), "mm"))
    yield Value("shaft.length", "Between its joints at rest", _length(corner), "mm")
    yield Value("shaft.plunge", "Plunge", float(np.ptp(plunge)), "mm", method=Method("longest − shortest", ends))
    yield Value("shaft.inner_angle", "Greatest angle of the inner joint", float(inner.max()), "deg")
    yield Value("shaft.outer_angle", "Greatest angle of the outer joint", float(outer.max()), "deg")
    bump = np.linspace(corner.travel[0].low, corner.travel[0].high, _POINTS).tolist()
    plunge, inner, outer = _motion(corner, corner.sweep(bump))
    yield Chart("Plunge, with the rack centred", "bump, mm", "mm", [Curve("", bump, plunge.tolist())])
    angles = [Curve("inner", bump, inner.tolist()), Curve("outer", bump, outer.tolist())]
    yield Chart("The joints' angles, with the rack centred", "bump, mm", "°", angles)


def columns(corner: Corner, sweep: Sweep) -> list[Column]:
    if not corner.points.has_shaft:
        return []
    names = ("shaft_plunge_mm", "shaft_inner_angle_deg", "shaft_outer_angle_deg")
    return [Column(name, values.tolist()) for name, values in zip(names, _motion(corner, sweep), strict=True)]


def _length(corner: Corner) -> float:
    return float(np.linalg.norm(corner.points["shaft_outer"] - corner.points["shaft_inner"]))


def _motion(corner: Corner, sweep: Sweep) -> tuple[Array, Array, Array]:
    at = corner.paths(sweep)
    shaft = at["shaft_outer"] - at["shaft_inner"]
    length = np.linalg.norm(shaft, axis=1)

    def angle(axis: Array) -> Array:
        return np.degrees(np.arctan2(np.linalg.norm(np.cross(shaft, axis), axis=1), (shaft * axis).sum(axis=1)))

    return length - _length(corner), angle(np.array(Y)), angle(sweep.direction("upright", corner.points.wheel_axis))
