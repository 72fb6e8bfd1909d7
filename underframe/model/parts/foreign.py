"""Parts that come from another program's solid, and what its file asks of their faces. Sizes are in mm."""

import math
from dataclasses import dataclass
from typing import Literal

from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Array
from underframe.model.parts.milled import Milled, Turning
from underframe.model.parts.part import Process
from underframe.model.parts.sculpted import Sculpted
from underframe.standards.fits import Limits
from underframe.standards.materials import Form
from underframe.standards.stock import round_bar

_TO_PART_OFF = 4  # mm


@dataclass(frozen=True, eq=False, kw_only=True)
class Countersunk(Milled):
    """A milled part whose holes may have `cones`: countersinks and drill points. Its notes give their sizes."""

    cones: tuple[Turning, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class TurnedAndMilled(Countersunk):
    """Its outline is a circle about z."""

    @property
    def process(self) -> Process:
        return "turned"

    @property
    def form(self) -> Form:
        return "round"

    @property
    def ruling_size(self) -> float:
        return 2 * self.outline.bounds[2]

    @property
    def stock(self) -> str:
        return f"Round bar Ø{round_bar(self.ruling_size):g} × {math.ceil(self.height) + _TO_PART_OFF}"


@dataclass(frozen=True, eq=False, kw_only=True)
class Foreign(Sculpted):
    """A solid of no known kind. It has no lumps: its metal is known by its facets, and its `cuts` are its holes."""

    facets: Array  # [n, 3, 3]
    flats: tuple[Frame, ...]
    go_through: tuple[bool, ...]  # for each hole


@dataclass(frozen=True)
class Requirement:
    """A tolerance, a datum or a thread, as a STEP file states it."""

    kind: Literal["size", "distance", "datum", "frame", "thread", "unread"]
    text: str  # what size it is; a datum's letter; a frame's kind; a thread's name; or what could not be read
    faces: tuple[int, ...] = ()
    value: float = 0.0  # a nominal size, or a frame's zone
    fit: str = ""
    limits: Limits | None = None
    datums: tuple[str, ...] = ()  # of a frame, in their order; "A-B" is a common one
    is_round: bool = False  # a frame's zone
    modifiers: tuple[str, ...] = ()
