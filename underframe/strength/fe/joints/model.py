"""What is to be solved, as plain data: nothing here needs the CAD kernel or the design's code.

Each body is described where it is at the design position, in vehicle axes, and moves in those axes. Where two have
turned against each other, the pin or stop between them has their `relative` pose.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from underframe.model.analyses.analysis import Proof
from underframe.model.connections.gauging import AnyGauge
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Array, Placement, Point
from underframe.strength.fe.joints.rig.strips import Walls

MOST_PLASTIC_STRAIN = 0.05  # EN 1993-1-5:2006, C.8
YIELDS_AT = 0.9  # of the design resistance of a bolt or a throat, which it has once its plastic strain is at the limit
HIGHEST_BUCKLING_FACTOR = 30.0  # a higher one is not sought, and is given as this


@dataclass(frozen=True, eq=False)
class Shape:
    """A solid in its own axes. It is meshed once, however many bodies have it."""

    brep: bytes
    box: Array  # its low and its high corner
    thickness: float  # twice its volume over its surface: of a plate or a wall, that very size
    elastic_modulus: float
    poisson: float
    yield_strength: float  # unlimited for what formulas judge, such as a pin
    tensile_strength: float = math.inf  # at which its hardening ends in a proof test
    walls: Walls | None = None  # if given, these are meshed in the solid's place


@dataclass(frozen=True, eq=False)
class Body:
    name: str
    shape: Shape
    placement: Placement
    is_rigid: bool = False  # it is held as a whole


@dataclass(frozen=True, eq=False)
class WeldLines:
    """A row for each line of the weld that carries load. Where an axis has two, they are for its two bodies."""

    name: str
    bodies: tuple[int, int]
    ends: Array  # [line, 2, 3] of the root
    faces: Array  # [line, 2, 3]: unit vectors from the root along each body's face
    thicknesses: Array  # [line, 2]
    legs: Array  # from the root to each toe
    throats: Array
    strengths: Array  # N/mm that the throat may carry, in any direction. Unlimited if it is not to yield
    fused: Array  # [line, 3]: from the root through all that a butt weld fuses. Nothing where there is a bead
    runs: Array  # lines with the same number follow each other without a break

    @property
    def tangents(self) -> Array:
        spans = self.ends[:, 1] - self.ends[:, 0]
        return spans / np.linalg.norm(spans, axis=1, keepdims=True)


@dataclass(frozen=True)
class Ring:
    """Where a head, nut, thread or spacer bears on a body, round each bolt. Sizes are diameters."""

    body: int
    level: float  # along the bolts
    inside: float
    outside: float
    depth: float = 0.0  # of a thread, whose ring is the wall of its hole


@dataclass(frozen=True)
class Slide:
    """How the two layers of a faying slip at one bolt, in a proof test."""

    friction: float  # N
    play: float  # mm, before the shank bears on both holes
    bearing: float  # N/mm from there on


@dataclass(frozen=True)
class Faying:
    """Two faces of a stack that are pressed on each other, directly or through spacers. `first` is nearer the head."""

    first: Ring
    second: Ring
    cone: float  # the radius within which a bolt's own clamp acts
    bedding: float = 0.0  # N/mm³ of the spacers between them
    slide: Slide | None = None  # None where friction must hold


@dataclass(frozen=True, eq=False)
class Bolts:
    name: str
    placement: Placement  # z runs from the heads to the nuts
    places: Array  # [bolt, 2]
    head: Ring
    nut: Ring
    stiffness: float  # N/mm, of one
    grip: float  # N/mm, across one in each plane
    preload: float
    resistance: float  # N of tension
    stretch: float  # mm by which it has yielded when it has that force
    fayings: tuple[Faying, ...]

    @property
    def clamped(self) -> float:
        """The mm of meshed metal between the head and the nut."""
        spacers = sum(each.second.level - each.first.level for each in self.fayings)
        return self.nut.level + self.nut.depth / 2 - self.head.level - spacers


@dataclass(frozen=True)
class Bore:
    body: int
    start: float  # along the pin
    end: float
    diameter: float
    play: float  # on the diameter
    is_eye: bool
    flexibility: float = 0.0  # mm³/N of a bush in it


@dataclass(frozen=True, eq=False)
class Pin:
    name: str
    body: int
    placement: Placement  # z runs along it
    diameter: float
    middle: float  # of the eye, along z
    bores: tuple[Bore, ...]  # in the order of z
    relative: Placement = field(default_factory=Placement)  # from the eye's axes to the cheeks'


@dataclass(frozen=True, eq=False)
class Touch:
    """Two bodies bear on each other wherever their faces meet."""

    name: str  # of the connection
    bodies: tuple[int, int]
    relative: Placement = field(default_factory=Placement)  # from the first's axes to the second's
    outline: Array | None = None  # [point, 3] on the first: they bear only within it, as a stop does
    bedding: float = math.inf  # N/mm³, of a floor that is not meshed as it gives


@dataclass(frozen=True, eq=False)
class Hold:
    """A face or a hole that does not move. A frame that is neither holds what lies within `reach` of it."""

    body: int
    frame: Frame
    reach: float
    section: float = 0.0  # if given, the body's whole section in the frame's plane is held, out to this radius
    beyond: Array | None = None  # [3, 3] compliance of the length that goes on: along y, along z, and the turn about x

    @property
    def is_fast(self) -> bool:
        return self.beyond is None and not self.frame.is_braced


@dataclass(frozen=True, eq=False)
class Loading:
    """Forces and moments at points. Each is spread over the metal within `reach` of its point."""

    body: int
    points: Array  # [point, 3]
    forces: Array  # [state, point, 3]
    moments: Array
    reach: float
    is_propped: bool = False  # it stands for a part that is left out, which keeps this place from drifting or buckling
    strokes: Array | None = None  # [point, 3]. If given, each force bears on the surface, along so long a line

    def among(self, count: int, *, first: int) -> "Loading":
        """With its states from the `first` on, among `count` in which it is otherwise nothing."""
        widths = ((first, count - first - len(self.forces)), (0, 0), (0, 0))
        return replace(self, forces=np.pad(self.forces, widths), moments=np.pad(self.moments, widths))


@dataclass(frozen=True, eq=False)
class JointModel:
    title: str
    states: tuple[str, ...]  # their labels
    bodies: tuple[Body, ...]
    welds: tuple[WeldLines, ...] = ()
    bolts: tuple[Bolts, ...] = ()
    pins: tuple[Pin, ...] = ()
    touches: tuple[Touch, ...] = ()
    holds: tuple[Hold, ...] = ()
    loadings: tuple[Loading, ...] = ()
    cycling: tuple[tuple[int, ...], ...] = ()  # the states of each case that repeats
    hot_spots: bool = False  # they are wanted, though nothing cycles
    to_failure: int | None = None  # the state whose loads are also raised until something gives way
    test: Proof | None = None  # if given, its only state is followed as that study is
    gauges: Mapping[str, AnyGauge] = field(default_factory=dict)  # the design's own

    def index_of(self, body: str) -> int:
        return [each.name for each in self.bodies].index(body)


@dataclass(frozen=True, eq=False)
class Fineness:
    """Which mesh. Each level's elements are smaller all over, and smaller again at the `spots`."""

    level: int = 0
    factor: float = 1.0  # from which a search for the resistance starts
    spots: Array = field(default_factory=lambda: np.zeros((0, 5)))  # a row is a body, a place and a size


def spots_on(body: int, places: Array | list[Point], sizes: Array | float) -> Array:
    """Rows of `Fineness.spots`."""
    places = np.reshape(places, (-1, 3))
    return np.column_stack([np.full(len(places), body), places, np.broadcast_to(sizes, len(places))])
