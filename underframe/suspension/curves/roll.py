"""The whole axle as the body rolls: both wheels' angles, and where the roll centre goes."""

from collections.abc import Iterator

import numpy as np

from underframe.kinematics.suspension.figures import Roll, roll_of
from underframe.model.errors import require
from underframe.model.findings.records import Chart, Curve, Finding, Heading, Listing, Method, Value
from underframe.suspension.corner import Corner

_POINTS = 41  # on a curve
_DECIMALS = 4
_ABOUT = (
    "One wheel rises as far as the other falls, with the rack centred. Roll is positive with the right side down, as "
    "in a left-hand bend, and is measured against the line through both contact points."
)


def findings(corner: Corner, angle: float | None) -> Iterator[Finding]:
    """To `angle` each way, or else as far as the wheels' travel goes."""
    reach = max(min(-corner.travel[0].low, corner.travel[0].high), 0)
    if angle:
        most = float(roll_of(corner.at(-reach), corner.at(reach)).angle[0])
        require(angle <= most, f"travel.roll is {angle:g}°, but travel.bump lets the body roll only {most:z.2f}°.")
        reach = -corner.rolled(angle)
    if not reach:
        return
    bump = np.linspace(reach, -reach, _POINTS)
    roll = roll_of(corner.at(bump), corner.at(-bump))
    yield Heading("Over roll", _ABOUT)
    yield from _values(roll)
    yield from _charts(roll)
    named = {
        "roll_deg": roll.angle,
        "left_bump_mm": bump,
        "left_camber_deg": roll.cambers[0],
        "right_camber_deg": roll.cambers[1],
        "left_toe_deg": roll.toes[0],
        "right_toe_deg": roll.toes[1],
        "roll_centre_height_mm": roll.centre_height,
        "roll_centre_offset_mm": roll.centre_offset,
    }
    yield Listing("", list(named), np.column_stack(list(named.values())).round(_DECIMALS).tolist(), "roll.csv")


def _values(roll: Roll) -> Iterator[Value]:
    yield Value("kinematics.roll", "Roll each way", float(roll.angle[-1]), "deg")
    is_found = np.isfinite(roll.centre_offset).all()
    method = Method("where the normals to both contact paths meet", remark="" if is_found else "They become parallel")
    for name, title, movement in (
        ("sideways", "Roll centre's greatest movement to one side", np.abs(roll.centre_offset).max()),
        ("vertical", "Roll centre's movement in height", np.ptp(roll.centre_height)),
    ):
        yield Value(
            f"kinematics.roll_centre_{name}", title, float(movement) if is_found else np.inf, "mm", method=method
        )


def _charts(roll: Roll) -> Iterator[Chart]:
    angle = roll.angle.tolist()
    for title, label, (left, right) in (
        ("Camber to the ground: negative with the top inboard", "camber, °", roll.cambers),
        ("Toe: positive inward", "toe, °", roll.toes),
    ):
        yield Chart(
            title, "roll, °", label, [Curve("left", angle, left.tolist()), Curve("right", angle, right.tolist())]
        )
    for title, values in (
        ("Roll centre's height: where the normals to both contact paths meet", roll.centre_height),
        ("Roll centre's offset: to the left of the middle of the track", roll.centre_offset),
    ):
        yield Chart(title, "roll, °", "mm", [Curve("", angle, values.tolist())])
