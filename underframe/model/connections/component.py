"""A part in its place, and its faces, holes and edges by name."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from underframe.model.errors import InputError, require
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Placement, Point
from underframe.model.motion.linkage import GROUND
from underframe.model.parts.part import Part
from underframe.model.parts.tube import Tube
from underframe.model.places.metal import Metal, metal_of
from underframe.model.places.named_frames import frame_named, frames_of
from underframe.standards.tables import nearest

_ALONG_AN_EDGE = 24
_ACROSS_A_PATCH = 8
_THIN = 0.01  # mm


@dataclass(frozen=True, eq=False)
class Feature:
    """A named face, hole, edge or point of a component, in vehicle axes."""

    component: str
    name: str
    frame: Frame

    def __str__(self) -> str:
        return f'{self.component}["{self.name}"]'

    @property
    def origin(self) -> Point:
        return self.frame.origin

    @property
    def normal(self) -> Point:
        return self.frame.normal

    @property
    def middle(self) -> Point:
        """Where a load acts: half-way along a hole or a step, and else at the origin."""
        return self.frame.placement.point((0, 0, -self.frame.depth / 2))

    @property
    def spread(self) -> list[Point]:
        """The points that share a load on it: a row along a plate's edge, a grid on a patch, or its middle alone."""
        if not any(self.frame.patch):
            return [self.middle]
        count = _ACROSS_A_PATCH if all(self.frame.patch) else _ALONG_AN_EDGE
        shares = [(index + 0.5) / count - 0.5 for index in range(count)]
        xs, ys = ([size * share for share in shares] if size else [0.0] for size in self.frame.patch)
        if self.frame.is_stiff and all(self.frame.patch):
            ys = [side * self.frame.patch[1] / 2 for side in (-1, 1)]
        return [self.frame.placement.point((x, y, 0)) for x in xs for y in ys]

    def patch(self, width: float, height: float) -> "Feature":
        """A rectangle about the origin, in mm along x and y, over which a load or a mass bears evenly."""
        area = rectangle(max(width, _THIN), max(height, _THIN))
        face = self.frame.outline
        if face is None or min(width, height) < 0 or not face.polygon().buffer(_THIN).contains(area.polygon()):
            raise InputError(f"a patch of {width:g} by {height:g} mm does not lie within the flat face {self}.")
        return replace(self, frame=replace(self.frame, outline=area, patch=(width, height)))

    def ram(self, width: float) -> "Feature":
        """A stiff, flat pad, `width` mm along a tube's side. It bears on the edges of the flat, or on a round crown."""
        require(width > 0, f"a ram on {self} is {width:g} mm wide, but must be more than 0.")
        if self.frame.outline is None:
            return replace(self, frame=replace(self.frame, patch=(width, 0.0), is_stiff=True))
        _, bottom, _, top = self.frame.outline.bounds
        pad = self.moved(y=(bottom + top) / 2).patch(width, top - bottom)
        return replace(pad, frame=replace(pad.frame, is_stiff=True))

    def moved(self, x: float = 0.0, y: float = 0.0, z: float = 0.0, turn: float = 0.0) -> "Feature":
        """Shifted to the right, up and off the face, in mm, and then turned anticlockwise, in degrees."""
        angle = math.radians(turn)
        shift = Placement.at((x, y, z), x=(math.cos(angle), math.sin(angle), 0))
        outline = self.frame.outline and self.frame.outline.moved(-x, -y).moved(angle=-turn)
        frame = replace(self.frame, placement=self.frame.placement @ shift, outline=outline, patch=(0.0, 0.0))
        return replace(self, frame=frame)


def braced(end: Feature) -> Feature:
    """For `hold`: a tube's end that a cross beam keeps from moving sideways and from twisting, and no more."""
    require(end.name in ("start", "end"), f'only the "start" or the "end" of a tube can be braced, and not {end}.')
    return replace(end, frame=replace(end.frame, is_braced=True))


@dataclass(frozen=True, eq=False)
class Component:
    """One copy of a part as a design states it, before welds gather it into a weldment."""

    name: str
    part: Part
    placement: Placement
    body: str = GROUND
    given: bool = False  # the vehicle's: it holds and obstructs, and is not made
    pieces: tuple["Component", ...] = ()  # if it bends as it moves: rigid ones, each on a body, that stand for it

    __iter__ = None  # or `__getitem__` would make it look like a list

    def __getitem__(self, name: str) -> Feature:
        """The face, hole, edge or point of that name. A weldment's are "member.name"."""
        frame = frame_named(self.part, name)
        if frame is None:
            frames = frames_of(self.part)
            guess = f' Did you mean "{near}"?' if (near := nearest(name, frames)) else ""
            raise InputError(f'{self.name} has no "{name}".{guess} It has {", ".join(frames) or "no names"}.')
        return Feature(self.name, name, frame.carried(self.placement))

    def holes(self, name: str) -> tuple[Feature, ...]:
        """The holes called `name`, or `name` with a hyphen and more after it: "fixing-1", "fixing-2"."""
        holes = [each for each, frame in frames_of(self.part).items() if frame.diameter]
        found = tuple(self[each] for each in holes if each == name or each.startswith(f"{name}-"))
        require(bool(found), f'{self.name} has no holes "{name}". Its named holes: {", ".join(holes) or "none"}.')
        return found

    @property
    def holding_places(self) -> tuple[Feature, ...]:
        """Where the vehicle holds it if no face is named: a tube at its ends, and any other part as a whole."""
        if isinstance(self.part, Tube):
            return self["start"], self["end"]
        return (Feature(self.name, "", Frame(self.placement)),)

    @cached_property
    def metal(self) -> Metal:
        """In vehicle axes."""
        return metal_of(self.part).carried(self.placement)
