"""Where a part of the vehicle holds another part, by means that are not the design's."""

from dataclasses import dataclass

from underframe.model.connections.connection import Connection
from underframe.model.geometry.placement import Point


@dataclass(frozen=True, eq=False, kw_only=True)
class Guide(Connection):
    """It passes force, and is not judged."""

    kind = "seat"

    point: Point
    carries_moments: bool
    only_along: Point | None = None  # the one way in which it holds the point
