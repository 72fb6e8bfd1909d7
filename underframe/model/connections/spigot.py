"""A round block on one part that fills a hole of another."""

from dataclasses import dataclass

from underframe.model.connections.connection import Connection
from underframe.model.connections.pinned import Lug
from underframe.model.geometry.placement import Placement, Point, Z


@dataclass(frozen=True, eq=False, kw_only=True)
class Spigot(Connection):
    """`parts` are the component with the hole, and then the block."""

    kind = "spigot"

    placement: Placement  # z runs along its axis
    window: Lug  # the length of the hole on which the block bears
    diameter: float  # of the block

    @property
    def axis(self) -> Point:
        return self.placement.direction(Z)

    @property
    def centre(self) -> Point:
        return self.placement.point((0, 0, self.window.middle))
