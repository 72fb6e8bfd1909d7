"""Which of a drawing's outermost contours are parts, and which are other views of one."""

from collections.abc import Sequence

from underframe.model.errors import InputError
from underframe.model.shortening import first_of
from underframe.readers.cad.account import Account, counted
from underframe.readers.cad.loops import Loop

_THICKEST = 50.0  # mm of plate
_IN_LINE = 0.1  # mm
_FULL = 0.9  # share of its box that a plate's edge fills, chamfers and all
_LETTER = 12.0  # mm across, up to which a contour beside a view is an arrowhead, a symbol or a letter
_SPECK = 0.02  # share of the largest view's area
_MOST_LISTED = 12


def chosen(
    loops: list[Loop], numbers: Sequence[int], is_drawing: bool, is_dimensioned: bool, account: Account
) -> list[Loop]:
    """`numbers` are the user's choice, counted from the largest."""
    loops = sorted(loops, key=lambda loop: -round(loop.polygon.area, 3))
    if numbers:
        if max(numbers) > len(loops):
            raise InputError(f"has no view {max(numbers)}. {_listed(loops, account)}.")
        others = [loop.corner for number, loop in enumerate(loops, 1) if number not in numbers]
        account.tell("left out {} that --view does not name", "contour", others)
        return [loops[number - 1] for number in sorted(set(numbers))]
    edge_views = [loop for loop in loops[1:] if _is_edge_view(loop, loops[0])]
    corners = [loop.corner for loop in edge_views]
    if not (is_drawing or is_dimensioned):
        account.tell("nested {} in line with a larger part", "strip", corners, ". If that is its edge, give --view 1")
        return loops
    thickness = min(edge_views[0].size) if edge_views else 0.0
    advice = ". --view chooses otherwise"
    account.tell(f"left out {{}} of a plate {thickness:.3g} mm thick", "edge view", corners, advice)
    views = [loop for loop in loops if loop not in edge_views]
    if not is_drawing:
        return views
    specks = {
        loop for loop in views if max(loop.size) <= _LETTER and loop.polygon.area < _SPECK * loops[0].polygon.area
    }
    account.tell("left out {} beside the views", "small symbol", [loop.corner for loop in specks])
    if len(views) - len(specks) > 1:
        raise InputError(
            f"is a drawing of several views or parts. {_listed(loops, account)}. Choose with --view, once for each."
        )
    return views[:1]


def _is_edge_view(loop: Loop, face: Loop) -> bool:
    if loop.inner or loop.polygon.area < _FULL * loop.polygon.envelope.area:
        return False
    offsets = [abs(own - other) for own, other in zip(loop.polygon.bounds, face.polygon.bounds, strict=True)]
    thickest = min(_THICKEST, min(face.size) / 2)
    length, height = loop.size
    is_above = max(offsets[0::2]) < _IN_LINE and height <= thickest
    is_beside = max(offsets[1::2]) < _IN_LINE and length <= thickest
    return is_above or is_beside


def _listed(loops: list[Loop], account: Account) -> str:
    views = []
    for number, loop in enumerate(loops, 1):
        length, height = loop.size
        holes = counted(len(loop.inner), "hole")
        views.append(f"{number}: {length:.4g} × {height:.4g} mm with {holes} at {account.place(loop.corner)}")
    return f"It has {first_of(views, _MOST_LISTED)}"
