"""The least and the greatest of a figure over the whole of bump, for `size` to aim at."""

from collections.abc import Iterator

import numpy as np

from underframe.model.findings.records import Method, Value
from underframe.suspension.corner import Corner

_POSITIONS = 101  # along bump
_MM_IN_A_METRE = 1000


def findings(corner: Corner) -> Iterator[Value]:
    bump = corner.travel[0]
    figures = corner.at(np.linspace(bump.low, bump.high, _POSITIONS))
    where = f"From {bump.low:g} to {bump.high:g} mm of bump, with the rack centred"
    toe = Method("the greatest toe less the least", remark=where)
    yield Value(
        "kinematics.bump_steer_range", "Bump steer over the travel", float(np.ptp(figures.toe)), "deg", method=toe
    )
    for name, title, values, unit in (
        ("camber_gain", "Camber gain", _MM_IN_A_METRE * figures.camber_gain, "deg/m"),
        ("roll_centre", "Roll centre", figures.roll_centre, "mm"),
        ("motion_ratio", "Motion ratio", figures.motion_ratio, ""),
    ):
        if values is None:
            continue
        for end, words, value in (
            ("min", "least", values.min()),
            ("max", "greatest", values.max()),
            ("range", "change", np.ptp(values)),
        ):
            yield Value(f"kinematics.{name}_{end}", f"{title}: {words} over the travel", float(value), unit)
