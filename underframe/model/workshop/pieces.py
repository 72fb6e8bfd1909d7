"""Which components were welded into which placed part."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from underframe.model.assembly import Assembly, Placed
from underframe.model.fabrication import Fabrication

_IN_PLACE = 1e-3


@dataclass(frozen=True, eq=False)
class Piece:
    """What a fitter handles as one: a weldment, or a part on its own."""

    placed: Placed
    members: Mapping[str, str]  # the member's name for each component. A part on its own has ""

    @property
    def title(self) -> str:
        """As the drawings know it: the vehicle's by its own name, and a made one by its part's."""
        return self.placed.name if self.placed.context else self.placed.part.name


def pieces_of(assembly: Assembly) -> dict[str, Piece]:
    """By the name of each component, and of each piece of hardware."""
    pieces = [Piece(placed, _members(assembly, placed) or {placed.name: ""}) for placed in assembly.placed]
    return {name: piece for piece in pieces for name in piece.members}


def _members(assembly: Assembly, placed: Placed) -> dict[str, str]:
    return {
        component.name: member.name
        for member in (placed.part.members if isinstance(placed.part, Fabrication) else ())
        for component in assembly.components.values()
        if component.part.name == member.part.name
        and np.abs(component.placement.matrix - (placed.placement @ member.placement).matrix).max() < _IN_PLACE
    }
