"""Tubes and other lengths of stock: a section, a path with bends, a cut at each end, and holes."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from underframe.model.errors import ShapeError, require_type
from underframe.model.geometry.contour import Contour, circle, rectangle, rounded
from underframe.model.geometry.placement import Array, Placement, Point, Z, as_point, square_to, unit
from underframe.model.parts.milled import Drilling
from underframe.model.parts.part import Part, Process
from underframe.standards.materials import Form
from underframe.standards.stock import Section

COPE_GAP = 0.05  # on the radius. It also keeps a cope from being tangent to a tube of its own size
_SHALLOWEST_CUT = math.radians(10)  # to the tube's axis
_LEAST_BEND = math.radians(0.1)
_FINE = 0.001  # mm between a section's arcs and the points that stand for them
_RIM_STEP = 0.25  # mm
_PARALLEL = 0.999  # cosine


@dataclass(frozen=True)
class Mitre:
    """A plane cut through the end of the path."""

    normal: Point


@dataclass(frozen=True)
class Cope:
    """A saddle on a round tube, whose axis runs through the end of the path unless it is shifted by `offset`.

    Sizes are in mm.
    """

    axis: Point
    diameter: float
    offset: Point = (0.0, 0.0, 0.0)


EndCut = Mitre | Cope | None
"""None is square."""


@dataclass(frozen=True)
class Straight:
    frame: Placement  # at its start: z along the tube, and y along the section's height
    length: float  # of its centre line, from tangent point or path's end to the next


@dataclass(frozen=True)
class Elbow:
    centre: Point
    axis: Point
    angle: float  # degrees


@dataclass(frozen=True)
class End:
    """An end cut in axes of its own, whose origin is the path's end and whose z points out of the tube."""

    frame: Placement
    cut: EndCut

    def local(self, direction: Point) -> Array:
        return np.array(self.frame.inverse().direction(direction))

    @property
    def angle(self) -> float:
        """In degrees: of a mitre from square, or between a cope's axis and the tube's."""
        if self.cut is None:
            return 0.0
        direction = self.cut.normal if isinstance(self.cut, Mitre) else self.cut.axis
        return math.degrees(math.acos(min(abs(self.local(as_point(unit(direction)))[2]), 1.0)))

    def reach(self, points: Array) -> Array:
        """How far the wall runs past the path's end at these (x, y) of the section. NaN where it misses a cope."""
        across = np.column_stack([points, np.zeros(len(points))])
        if self.cut is None:
            return across[:, 2]
        if isinstance(self.cut, Mitre):
            normal = self.local(self.cut.normal)
            return -(across @ normal) / normal[2]
        axis = unit(self.local(self.cut.axis))
        start = np.cross(across - self.local(self.cut.offset), axis)
        step = np.cross(Z, axis)
        a = step @ step
        b = start @ step
        root = b**2 - a * ((start**2).sum(axis=1) - (self.cut.diameter / 2 + COPE_GAP) ** 2)
        return (-b - np.sqrt(np.where(root < 0, np.nan, root))) / a


@dataclass(frozen=True, eq=False, kw_only=True)
class Tube(Part):
    """`path` is the centre line: its ends, and the corners where its straights would meet without their bends.

    Sizes are in mm.
    """

    section: Section
    path: tuple[Point, ...]
    bend_radius: float = 0.0  # of the centre line
    cuts: tuple[EndCut, EndCut] = (None, None)
    up: Point = Z  # the section's height at the start is as near to this as it can be
    holes: tuple[Drilling, ...] = ()  # in the axes of `path`; one with a depth stops there, as after one wall

    def __post_init__(self) -> None:
        require_type(f"the section of {self.name}", self.section, Section, 'section("SHS 40x3")')
        super().__post_init__()
        object.__setattr__(self, "holes", tuple(self.holes))
        for hole in self.holes:
            require_type(f"a hole of {self.name}", hole, Drilling, "Drilling((50, 0, 20), (0, 0, -1), 9)")
        if len(self.path) < 2 or min(math.dist(a, b) for a, b in pairwise(self.path)) < _FINE:
            raise ShapeError(f"the path of {self.name} needs two or more points, each different from the last.")
        if len(self.path) > 2 and self.bend_radius <= (least := float(np.linalg.norm(self.rim, axis=1).max())):
            raise ShapeError(f"{self.name} cannot be bent to R{self.bend_radius:g}. Use well over {least:.0f} mm.")
        lengths = [straight.length for straight in self.straights]
        for index, end in zip((0, -1), self.ends, strict=True):
            to_axis = 90 - end.angle if isinstance(end.cut, Mitre) else end.angle if end.cut else 90
            if not math.radians(to_axis) >= _SHALLOWEST_CUT:
                raise ShapeError(f"an end cut of {self.name} runs within 10° of the tube's own axis.")
            if np.isnan(reach := end.reach(self.rim_at(end))).any():
                raise ShapeError(f"{self.name} reaches past the side of the tube that it is coped to.")
            lengths[index] += reach.min()
        if min(lengths) < _FINE:
            raise ShapeError(f"a straight of {self.name} is too short for its bends and end cuts.")

    @property
    def process(self) -> Process:
        return "tube"

    @property
    def form(self) -> Form:
        return "round" if self.section.shape == "RD" else "flat"

    @property
    def ruling_size(self) -> float:
        return self.section.thickness

    @property
    def described_volume(self) -> float | None:
        straight = sum(each.length for each in self.straights)
        bent = sum(math.radians(elbow.angle) for elbow in self.elbows) * self.bend_radius
        past_ends = sum(float(end.reach(self.rim_at(end)).mean()) for end in self.ends if end.cut)
        return self.section.area * (straight + bent + past_ends)

    @property
    def stock(self) -> str:
        return f"{self.section.name.replace('x', '×')} × {math.ceil(round(self.cut_length, 2))}"

    @property
    def weakening_holes(self) -> tuple[Drilling, ...]:
        """All that its net sections lose. A rail has more of them than its solid shows."""
        return self.holes

    def contour(self, inside: bool = False) -> Contour:
        """Of the section, with its height along y. Only a hollow one has an inside."""
        s = self.section
        if inside:
            s.require_hollow()
        if s.is_open:
            return rounded(s.outline)
        wall = s.wall * inside
        if s.is_round:
            return circle(s.width - 2 * wall)
        return rectangle(s.width - 2 * wall, s.height - 2 * wall, radius=max(s.corner_radius - wall, 0))

    @property
    def inner_contours(self) -> tuple[Contour, ...]:
        """The bore of a hollow section; none for any other."""
        return (self.contour(inside=True),) if self.section.is_hollow else ()

    def rim_at(self, end: End) -> Array:
        """The rim in that end's own axes. The start's x is the section's −x, which matters to an angle or a channel."""
        is_mirrored = self.section.is_handed and end == self.ends[0]
        return self.rim * (-1, 1) if is_mirrored else self.rim

    @cached_property
    def rim(self) -> Array:
        """Points round the outside of the section."""
        return _rim(self.contour())

    @property
    def straights(self) -> tuple[Straight, ...]:
        return self._run[0]

    @property
    def elbows(self) -> tuple[Elbow, ...]:
        return self._run[1]

    @cached_property
    def ends(self) -> tuple[End, End]:
        first = self.straights[0]
        last = self.straights[-1]
        backwards = Placement.at(z=(0, 0, -1), x=(-1, 0, 0))
        far = last.frame @ Placement.at((0, 0, last.length))
        return End(first.frame @ backwards, self.cuts[0]), End(far, self.cuts[1])

    def overhang(self, end: End) -> float:
        """From the path's end to the tip of the cut."""
        return float(end.reach(self.rim_at(end)).max())

    @property
    def cut_length(self) -> float:
        """Tip to tip before bending, taking the centre line to keep its length."""
        bent = sum(math.radians(elbow.angle) for elbow in self.elbows) * self.bend_radius
        return sum(straight.length for straight in self.straights) + bent + sum(map(self.overhang, self.ends))

    @cached_property
    def _run(self) -> tuple[tuple[Straight, ...], tuple[Elbow, ...]]:
        points = np.array(self.path, dtype=float)
        headings = [unit(step) for step in np.diff(points, axis=0)]
        up = square_to(headings[0], self.up if abs(unit(self.up) @ headings[0]) < _PARALLEL else None)
        start = points[0]
        straights = []
        elbows = []
        for corner, (before, after) in zip(points[1:], pairwise(headings), strict=False):
            angle = math.acos(np.clip(before @ after, -1, 1))
            if not _LEAST_BEND < angle < math.pi - _LEAST_BEND:
                raise ShapeError(f"the path of {self.name} runs straight on, or straight back, at one of its corners.")
            axis = unit(np.cross(before, after))
            setback = self.bend_radius * math.tan(angle / 2)
            frame = Placement.at(start, before, np.cross(up, before))
            straights.append(Straight(frame, float((corner - start) @ before) - setback))
            centre = corner - before * setback + np.cross(axis, before) * self.bend_radius
            elbows.append(Elbow(as_point(centre), as_point(axis), math.degrees(angle)))
            # The section goes round the bend without twisting.
            up = axis * (up @ axis) + np.cross(axis, after) * (up @ np.cross(axis, before))
            start = corner + after * setback
        frame = Placement.at(start, headings[-1], np.cross(up, headings[-1]))
        return (*straights, Straight(frame, float((points[-1] - start) @ headings[-1]))), tuple(elbows)


@lru_cache(maxsize=64)  # a tube is described anew for each hole that it gets
def _rim(contour: Contour) -> Array:
    edges = list(contour.edges())
    counts = [max(len(edge.points(_FINE)), math.ceil(edge.length / _RIM_STEP)) for edge in edges]
    return np.array([edge.at(n / count) for edge, count in zip(edges, counts, strict=True) for n in range(count)])
