"""The least and the greatest of a figure over the whole of bump, for `size` to aim at."""

from collections.abc import Iterator

import numpy as np

from underframe.model.findings.records import Column, Method, Value
from underframe.suspension.corner import Corner

_MM_IN_A_METRE = 1000
_TITLES = (("Camber gain", "deg/m"), ("Roll centre", "mm"), ("Motion ratio", ""))


def curves(corner: Corner) -> list[Column]:
    """In fine steps of bump, with the rack centred. Each is named as its values' ids start."""
    _, racks, figures = corner.over_bump
    named = {
        "bump_steer": figures.toe,
        "camber_gain": _MM_IN_A_METRE * figures.camber_gain,
        "roll_centre": figures.roll_centre,
        "motion_ratio": figures.motion_ratio,
    }
    is_centred = racks.ravel() == 0
    return [Column(f"kinematics.{name}", each[is_centred].tolist()) for name, each in named.items() if each is not None]


def findings(corner: Corner) -> Iterator[Value]:
    bump = corner.travel[0]
    toe, *others = curves(corner)
    where = f"From {bump.low:g} to {bump.high:g} mm of bump, with the rack centred"
    method = Method("the greatest toe less the least", remark=where)
    yield Value(f"{toe.name}_range", "Bump steer over the travel", float(np.ptp(toe.values)), "deg", method=method)
    for curve, (title, unit) in zip(others, _TITLES, strict=False):  # without a damper, there is no motion ratio
        least = min(curve.values)
        greatest = max(curve.values)
        yield Value(f"{curve.name}_min", f"{title}: least over the travel", least, unit)
        yield Value(f"{curve.name}_max", f"{title}: greatest over the travel", greatest, unit)
        yield Value(f"{curve.name}_range", f"{title}: change over the travel", greatest - least, unit)
