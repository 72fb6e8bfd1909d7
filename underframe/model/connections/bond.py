"""A turned spigot that is glued into a round tube."""

from dataclasses import dataclass

from underframe.model.connections.connection import Connection
from underframe.model.geometry.placement import Point


@dataclass(frozen=True, eq=False, kw_only=True)
class Bond(Connection):
    """`parts` are the spigot's component, and then the tube's."""

    kind = "seat"

    centre: Point
    axis: Point
    diameter: float
    length: float
    strength: float  # MPa: the mean stress that the adhesive is allowed
