"""Weldments: members, the welds between them, and what is machined afterwards."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal

from underframe.model.errors import require, require_sizes, require_unique
from underframe.model.geometry.placement import Placement, Point, require_rigid
from underframe.model.parts.milled import Cut
from underframe.model.parts.part import Kind, Measure, Part, Process, of_kind


@dataclass(frozen=True)
class Member:
    """A part in its place in a weldment."""

    name: str  # unique in its weldment
    part: Part
    placement: Placement = field(default_factory=Placement)

    def __post_init__(self) -> None:
        require_rigid(self.name, self.placement)


@dataclass(frozen=True)
class Weld:
    """A weld that is described by its runs, in mm. `Assembling.weld` finds them for you."""

    name: str
    joins: tuple[str, str]  # members' names; the second may be a part of the vehicle, for a site weld
    throat: float
    runs: tuple[tuple[Point, ...], ...]  # each bead's root, as a polyline in the weldment's axes
    kind: Literal["fillet", "butt", "plug"] = "fillet"
    both_sides: bool = False  # the runs come in pairs, one on each side of a plate
    all_round: bool = False
    on_site: bool = False  # made on the vehicle
    stitch: tuple[float, float] | None = None  # of an intermittent weld: each length, and the gap between them

    @property
    def length(self) -> float:
        return sum(math.dist(a, b) for run in self.runs for a, b in pairwise(run))


@dataclass(frozen=True, eq=False, kw_only=True)
class Weldment(Part):
    """Its solid is one body a member. The beads are described, not modelled."""

    members: tuple[Member, ...]
    welds: tuple[Weld, ...]
    cuts: tuple[Cut, ...] = ()  # made after welding
    measures: tuple[Measure, ...] = ()  # what a jig must hold

    def __post_init__(self) -> None:
        super().__post_init__()
        require_unique(f"members of {self.name}", names := [member.name for member in self.members])
        for weld in self.welds:
            require_sizes(about := f'the weld "{weld.name}" of {self.name}', throat=weld.throat, length=weld.length)
            for name in weld.joins[:1] if weld.on_site else weld.joins:
                require(name in names, f'{about} joins "{name}". The members are {", ".join(names)}.')

    @property
    def process(self) -> Process:
        return "weldment"

    def only(self, wanted: Callable[[str], bool]) -> "Weldment":
        """The members whose names are wanted, and the welds between them."""
        members = tuple(member for member in self.members if wanted(member.name))
        dropped = {member.name for member in self.members} - {member.name for member in members}
        return replace(self, members=members, welds=tuple(w for w in self.welds if dropped.isdisjoint(w.joins)))

    def member(self, name: str) -> Member:
        return next(member for member in self.members if member.name == name)

    def part(self, member: str, kind: type[Kind]) -> Kind:
        return of_kind(self.member(member).part, kind)

    def weld(self, name: str) -> Weld:
        return next(weld for weld in self.welds if weld.name == name)
