"""Position tolerances of a milled part's holes, from the three faces that it is set up on."""

from collections.abc import Sequence

from underframe.export.drawing.annotations.leaders import add_leader, round_circle
from underframe.export.drawing.annotations.symbols import datum, position
from underframe.export.drawing.views.view import View
from underframe.model.geometry.placement import Array, X, Y, Z
from underframe.model.parts.milled import Cut, Drilling

EXACT_NOTE = "Dimensions that locate a hole with a position tolerance are theoretically exact (ISO 1101)."
_DATUMS = {"A": Z, "B": Y, "C": X}  # each is the part's lowest face along this axis
_ALONG_EDGE = 0.35  # clear of the centre line


def positioned(cuts: Sequence[Cut]) -> list[Drilling]:
    return [cut for cut in cuts if isinstance(cut, Drilling) and cut.position is not None]


def mark_datums(view: View, box: Array, letters: str) -> None:
    """The view must see each of these faces edge on."""
    for letter in letters:
        axis = _DATUMS[letter]
        on_face = box[0] + (box[1] - box[0]) * [0 if along else _ALONG_EDGE for along in axis]
        view.draw(*datum(letter, view.at(on_face), -view.sight.flat(axis)))


def frame_positions(view: View, cuts: Sequence[Cut]) -> None:
    for hole in positioned(cuts):
        aims = round_circle(view, view.sight.flat(hole.start), hole.diameter / 2)
        add_leader(view, aims, position(hole.position or 0, "".join(_DATUMS)))
