"""A pin, and the lugs that it passes through."""

from dataclasses import dataclass

from underframe.model.connections.connection import Connection
from underframe.model.geometry.placement import Placement, Point, Z
from underframe.model.parts.part import Part
from underframe.standards.bushes import BushSize


@dataclass(frozen=True, eq=False)
class Lug:
    """One thickness of metal round a pin. A hollow section gives two, and so does an eye with two bushes."""

    component: str
    member: str  # where the component is a ready weldment
    part: Part  # that member's, or the component's: for its name and its material
    start: float  # along the joint's z
    thickness: float  # on which the pin or its bush bears
    hole: float  # diameter, in the metal
    fit: str = ""  # of that hole, by ISO 286
    is_welded: bool = False

    @property
    def end(self) -> float:
        return self.start + self.thickness

    @property
    def middle(self) -> float:
        return self.start + self.thickness / 2


@dataclass(frozen=True, eq=False, kw_only=True)
class PinnedJoint(Connection):
    """`parts` are the eye's component, and then the cheeks'."""

    kind = "pin"

    placement: Placement  # z runs along the pin the way it goes in, from 0 on the first face that it enters
    eye: tuple[Lug, ...]  # one or two, in the order of z
    cheeks: tuple[Lug, ...]  # likewise
    eye_faces: tuple[float, float]  # z of its two sides
    pin: Part
    diameter: float
    fit: str  # of the pin's shank
    retainer: str  # "" where the design retains its own pin
    thrust: float | None  # N that the retainer holds, where it has a rating
    bush: BushSize | None = None  # in each of the eye's lugs
    spacer: Part | None = None  # one of the rings beside the eye
    sleeve: str = ""  # the component that is welded on for its retainer
    hardware: tuple[str, ...] = ()  # as placed, the pin first
    turns: bool = False  # the eye is on another body than the cheeks, and turns on the pin
    runs_beside: tuple[str, ...] = ()  # the cheeks that are so near the eye as to be meant to touch it
    is_lock: bool = False  # it is pulled out before anything moves
    is_replaceable: bool = False  # it must come out again after the full load

    @property
    def axis(self) -> Point:
        return self.placement.direction(Z)

    @property
    def middle(self) -> float:
        """Of the eye, along z."""
        return sum(self.eye_faces) / 2

    @property
    def centre(self) -> Point:
        """On the axis, in the middle of the eye."""
        return self.placement.point((0, 0, self.middle))

    @property
    def in_double_shear(self) -> bool:
        return self.cheeks[0].middle < self.middle < self.cheeks[-1].middle

    @property
    def is_reamed_in_line(self) -> bool:
        """After welding, which would pull finished holes out of line."""
        return len(self.cheeks) > 1 and any(lug.is_welded and lug.fit for lug in self.cheeks)
