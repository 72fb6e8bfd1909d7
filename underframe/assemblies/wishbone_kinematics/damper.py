"""Whether the damper holds the wheel over all its travel, and which wishbone is taken to drive it."""

from collections.abc import Iterator

import numpy as np

from underframe.assemblies.wishbone_kinematics.curves import Study
from underframe.model.findings.records import Caution, Check, Finding, Method, Note
from underframe.model.geometry.placement import unit
from underframe.model.motion.hardpoints import Hardpoints

_POSITIONS = 101  # along bump


def findings(study: Study) -> Iterator[Finding]:
    if study.given.points.has_damper:
        yield _carrier(study.given.points)
        yield _dead_centre(study)


def _carrier(points: Hardpoints) -> Note | Caution:
    taken = points.pushrod_on
    if taken == "upright":
        return Note("pushrod_outer is taken to be on the upright, by hardpoints.pushrod_on.")
    other = "lower" if taken == "upper" else "upper"
    said = f"pushrod_outer is taken to be on the {taken} wishbone, by hardpoints.pushrod_on"
    own = _off_plane(points, taken)
    if (nearer := _off_plane(points, other)) >= own:
        return Note(f"{said}.")
    return Caution(
        f"{said}. But it is {own:.0f} mm from that one's plane, and {nearer:.0f} mm from the {other} one's. "
        f'If it is on the {other}, set hardpoints.pushrod_on = "{other}".'
    )


def _off_plane(points: Hardpoints, arm: str) -> float:
    ball = points[f"{arm}_outer"]
    normal = unit(np.cross(points[f"{arm}_front"] - ball, points[f"{arm}_rear"] - ball))
    return abs(float((points["pushrod_outer"] - ball) @ normal))


def _dead_centre(study: Study) -> Check:
    """Past one, the damper turns back, and the spring no longer holds the wheel."""
    drive, rack = study.travel
    bump = np.linspace(drive.low, drive.high, _POSITIONS)
    settings = tuple(dict.fromkeys((0.0, rack.low, rack.high)))
    ratios = np.array([study.at(bump, at).motion_ratio for at in settings])
    rates = np.sign(np.asarray(study.at(0, 0).motion_ratio)) / ratios
    least = rates.min(axis=0)
    remark = f"Least at {bump[least.argmin()]:z.0f} mm of bump"
    for at, rate in zip(settings, rates, strict=True):
        if (past := bump[rate <= 0]).size:
            where = f"about {past[np.abs(past).argmin()]:z.0f} mm of bump, with the rack at {at:g} mm"
            remark = f"The damper turns back at {where}. Move its points, or narrow travel.bump"
            break
    method = Method("the damper's travel over the wheel's, in its direction at rest, ≥ 0", remark=remark)
    return Check.at_least(
        "kinematics.dead_centre",
        "The damper stays short of dead centre",
        value=least.min(),
        limit=0,
        unit="",
        method=method,
    )
