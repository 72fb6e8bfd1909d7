"""A frame rail of the vehicle, and what its maker allows to be done to it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from underframe.model.errors import require_sizes, require_type
from underframe.model.geometry.placement import Array, Point
from underframe.model.parts.milled import Drilling
from underframe.model.parts.tube import Tube
from underframe.standards.bolts import Thread

LEAST_PLAY = 1.0  # mm on the diameter, to which a new hole shrinks for the rail's maker: an M14 takes Ø15


class WebHole(NamedTuple):
    """A hole in a rail's web, in mm. Its centre is measured from the rail's rear end, and up from its underside."""

    from_end: float
    from_underside: float
    diameter: float

    @property
    def place(self) -> tuple[float, float]:
        return self.from_end, self.from_underside

    def __str__(self) -> str:
        return f"Ø{self.diameter:g} hole at {self.from_end:g} mm from the rear end and {self.from_underside:g} up"


@dataclass(frozen=True, kw_only=True)
class DrillingRules:
    """What a maker's bodybuilder guide allows in a rail. Sizes are in mm."""

    largest_hole: float
    edge: float  # least, from a hole's centre to the outer face of a flange
    spacing: float  # least, between the centres of two holes
    flange_holes: bool = False  # whether the flanges may be drilled
    welding: bool = False  # whether it may be welded on
    source: str = "Your own rules"

    def __post_init__(self) -> None:
        require_sizes("the drilling rules", largest_hole=self.largest_hole, edge=self.edge, spacing=self.spacing)


@dataclass(frozen=True, eq=False, kw_only=True)
class Rail(Tube):
    """A straight channel or I-section, as `frame_rail` makes it.

    Its `holes`, and so its solid, have the new holes and those of the `existing` ones that bolts go through.
    Sizes are in mm.
    """

    rules: DrillingRules
    maker: str = ""
    existing: tuple[WebHole, ...] = ()
    is_from_rear_end: bool = False  # it starts at the vehicle's own rail's end, from which holes are measured
    assumed_of_grid: str = ""  # in words: what was not measured of the existing holes

    def __post_init__(self) -> None:
        super().__post_init__()
        example = "DrillingRules(largest_hole=15, edge=40, spacing=45)"
        require_type(f"`rules` of {self.name}", self.rules, DrillingRules, example)

    @property
    def length(self) -> float:
        return abs(self.path[-1][0] - self.path[0][0])

    def point_at(self, place: tuple[float, float]) -> Point:
        """On the web's outer face, in its own axes, for a place from its rear end and its underside."""
        return place[0] - self.length / 2, 0.0, place[1]

    def place_of(self, point: Point | Array) -> tuple[float, float]:
        """The reverse of `point_at`."""
        return float(point[0]) + self.length / 2, float(point[2])

    def drilling_of(self, hole: WebHole) -> Drilling:
        inwards = (0.0, -self.faces["web"].normal[1], 0.0)
        return Drilling(self.point_at(hole.place), inwards, hole.diameter, depth=self.section.wall)

    def new_hole_for(self, thread: Thread) -> float:
        """The diameter to drill for a bolt."""
        if thread.diameter + LEAST_PLAY <= self.rules.largest_hole:
            return min(thread.clearance_hole, self.rules.largest_hole)
        return thread.clearance_hole

    @cached_property
    def existing_drillings(self) -> dict[Drilling, WebHole]:
        return {self.drilling_of(hole): hole for hole in self.existing}

    @property
    def new_holes(self) -> tuple[Drilling, ...]:
        return tuple(hole for hole in self.holes if hole not in self.existing_drillings)

    @property
    def existing_in_use(self) -> tuple[WebHole, ...]:
        return tuple(self.existing_drillings[hole] for hole in self.holes if hole in self.existing_drillings)

    @property
    def weakening_holes(self) -> tuple[Drilling, ...]:
        return (*self.new_holes, *self.existing_drillings)
