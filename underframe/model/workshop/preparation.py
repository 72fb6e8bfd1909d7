"""How the edges of a butt weld are prepared, after ISO 9692-1. The angles are from memory."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from underframe.model.fabrication import Fabrication, LaidWeld
from underframe.model.parts.part import Part
from underframe.model.parts.weldment import Weld

_DEEPEST_SQUARE = 2.0  # mm that an arc fuses without a groove
_V = 60.0  # degrees, between two edges that are flush
_BEVEL = 50.0  # and on one edge that stands on a face
_FLUSH = 150.0  # degrees of air between the two faces


@dataclass(frozen=True)
class Groove:
    kind: Literal["square", "V", "bevel"]
    angle: float  # degrees, included
    depth: float  # mm


def groove_of(weld: Weld) -> Groove | None:
    """None but for a butt weld that was stated as a connection."""
    if not isinstance(weld, LaidWeld) or weld.kind != "butt" or weld.is_flare:
        return None
    if weld.throat <= _DEEPEST_SQUARE:
        return Groove("square", 0.0, weld.throat)
    is_flush = np.median([angle for bead in weld.beads for angle in bead.angles]) > _FLUSH
    return Groove("V", _V, weld.throat) if is_flush else Groove("bevel", _BEVEL, weld.throat)


def edge_notes(weldment: Fabrication, part: Part) -> Iterator[str]:
    """For a member's own sheet, which shows its edges square."""
    own = {member.name for member in weldment.members if member.part is part}
    grooves = (groove_of(weld) for weld in weldment.welds if own & set(weld.joins))
    if any(groove and groove.kind != "square" for groove in grooves):
        yield f"Leave its edges square. The welder grinds the grooves, to the drawing of {weldment.name}."
