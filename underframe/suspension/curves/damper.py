"""Whether the damper holds the wheel over all its travel."""

from collections.abc import Iterator

import numpy as np

from underframe.model.findings.records import Caution, Check, Finding, Method, figure
from underframe.model.geometry.placement import Array
from underframe.suspension.corner import Corner

_WEAKEST = 0.5  # of the damper's rate at rest. There the spring has a quarter of its rate at the wheel


def findings(corner: Corner) -> Iterator[Finding]:
    if corner.rest.motion_ratio is None:
        return
    at_rest = float(corner.rest.motion_ratio[0])
    if at_rest < 0:
        yield Caution("The motion ratio is negative: the damper grows longer in bump. Check the rocker's points.")
    bumps, racks, figures = corner.over_bump
    bump = bumps[0]
    ratios = np.asarray(figures.motion_ratio).reshape(bumps.shape)
    rates = dict(zip(racks[:, 0], np.sign(at_rest) / ratios, strict=True))
    yield _dead_centre(bump, rates, "The rocker" if corner.points.has_rocker else "The damper")
    least = np.min(list(rates.values()), axis=0)
    if 0 < least.min() < _WEAKEST / abs(at_rest):
        yield Caution(
            f"The damper nears dead centre: the motion ratio grows from {figure(abs(at_rest))} at rest to "
            f"{figure(1 / least.min())} at {bump[least.argmin()]:z.0f} mm of bump, where the spring holds far less."
        )


def _dead_centre(bump: Array, rates: dict[float, Array], lever: str) -> Check:
    """Past one, the damper turns back, and the spring no longer holds the wheel."""
    least = np.min(list(rates.values()), axis=0)
    remark = f"Least at {bump[least.argmin()]:z.0f} mm of bump"
    for at, rate in rates.items():
        if (past := bump[rate <= 0]).size:
            where = f"about {past[np.abs(past).argmin()]:z.0f} mm of bump, with the rack at {at:g} mm"
            remark = (
                f"{lever} passes dead centre at {where}: the damper turns back. Move its points, or narrow travel.bump"
            )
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
