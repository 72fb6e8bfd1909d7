"""What the report says of how much was solved."""

from collections.abc import Iterator, Sequence

from underframe.model.findings.records import Note
from underframe.model.shortening import first_names
from underframe.strength.connections.elements.division.governing import NEAR_ENOUGH
from underframe.strength.connections.elements.joints import Joint, Solved, is_left_out
from underframe.strength.connections.forces.whole import Whole

_NAMED = 8


def scope_notes(whole: Whole, solved: Sequence[Solved]) -> Iterator[Note]:
    joints = [each.joint for each in solved]
    yield from _of_the_motion(whole, joints)
    if pieces := {each.connections for each in joints if each.is_piece}:
        yield Note(
            f"The whole is too large for one model, so it is solved as {len(pieces)} joint{'s' * (len(pieces) > 1)}, "
            "each cut free under the quick method's forces. Only the quick method shares the load between them, "
            "and judges the tubes beyond the cuts."
        )
    if copies := [f"{each.joint.name} on {each.original.name}" for each in solved if each.original]:
        yield Note(
            f"Equal joints are solved on one mesh, each under its own loads: {first_names(copies, _NAMED)}. "
            "That one's pictures show the greatest values of them all."
        )
    if any(is_left_out(push) for joint in joints for push in joint.pushes):
        yield Note(
            "Where the quick forces stand for what is not meshed, the parts are held against buckling. "
            "So the elements find a plate that buckles, but not a member that buckles between such places."
        )


def _of_the_motion(whole: Whole, joints: Sequence[Joint]) -> Iterator[Note]:
    moving = {row: state.position for row, state in enumerate(whole.each_state) if state.position is not None}
    rows = {row for joint in joints for row in joint.rows}
    if not joints or not moving:
        return
    positions = [whole.sweep.describe(each) for each in sorted({moving[row] for row in rows if row in moving})]
    yield Note(
        f"Of the motion's {len(whole.sweep.positions)} positions, the elements solve "
        f"{first_names(positions, _NAMED) if positions else 'none'}. In the states that are solved, each connection "
        f"has its greatest quick force, moment and range, within {100 * NEAR_ENOUGH:.0f} %. "
        "Only the quick method judges any other state."
    )
