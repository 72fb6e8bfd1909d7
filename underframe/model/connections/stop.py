"""Two faces that meet, and so end a travel."""

from dataclasses import dataclass

from underframe.model.connections.component import Feature
from underframe.model.connections.connection import Connection
from underframe.model.geometry.placement import Array, Point
from underframe.model.parts.part import Part

TOUCHING = 0.05  # mm between the faces of a stop that is closed


@dataclass(frozen=True, eq=False, kw_only=True)
class Stop(Connection):
    """`parts` are the components of the two faces. Both faces are given at the design position."""

    kind = "stop"

    faces: tuple[Feature, Feature]
    bearing: tuple[Part, Part]  # whose faces they are: the members', where a component is a ready weldment
    are_welded: tuple[bool, bool]
    points: tuple[Point, Point]  # the middle of the overlap, on each face. They coincide when the stop is closed
    outlines: tuple[Array, Array]  # [point, 3] round the overlap, on each face
    area: float  # mm² of metal on metal
    closed_at: str = ""  # the end of travel, as "swing +40.0°"; "" is the design position
