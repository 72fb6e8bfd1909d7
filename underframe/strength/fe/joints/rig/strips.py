"""A straight length of thin-walled stock as strips, flat or curved. Places in its section are x + i·y."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from underframe.model.geometry.placement import Array, Placement, unit
from underframe.model.parts.milled import Drilling
from underframe.model.parts.tube import Tube
from underframe.standards.sections import Section

_QUARTER = math.pi / 2
_SQUARE = 1 - 1e-6  # cosine
_NARROWEST = 1e-6  # mm


@dataclass(frozen=True)
class Strip:
    """The wall that a line across it sweeps, as it goes `onwards` or turns about a `centre`."""

    outer: complex  # where the line starts on one face
    inner: complex  # and on the other
    onwards: complex = 0j
    centre: complex = 0j
    turn: float = 0.0  # radians
    holes: tuple[tuple[float, float, float], ...] = ()  # mm from its start, mm along the tube, and the radius

    @property
    def width(self) -> float:
        return abs(self.onwards) + abs(self.turn * (self.outer - self.centre))

    def at(self, across: Array, through: Array) -> Array:
        """So many mm from its start, and that share of the way from its outer face."""
        share = across / self.width
        start = self.outer + through * (self.inner - self.outer)
        return self.centre + (start - self.centre) * np.exp(1j * self.turn * share) + share * self.onwards


@dataclass(frozen=True, eq=False)
class Walls:
    strips: tuple[Strip, ...]
    frame: Placement  # at its start: z along the tube, and y along the section's height
    length: float
    breadth: float  # the greater of the section's two sizes


def walls_of(tube: Tube) -> Walls | None:
    """None for a tube that is bent, mitred or solid, or has a hole that does not go squarely through a flat."""
    strips = [each for each in _strips(tube.section) if each.width > _NARROWEST]
    if not strips or tube.elbows or any(tube.cuts):
        return None
    (straight,) = tube.straights
    for hole in tube.holes:
        drilled = [_drilled(each, hole, straight.frame, straight.length) for each in strips]
        if drilled == strips or None in drilled:
            return None
        strips = [each for each in drilled if each]
    return Walls(tuple(strips), straight.frame, straight.length, max(tube.section.width, tube.section.height))


def _strips(section: Section) -> Iterator[Strip]:
    """None of a rolled channel or an angle."""
    if section.is_hollow:
        yield from _round_a_box(section)
    elif section.shape == "U" and section.corner_radius > section.wall:
        yield from _of_a_channel(section)
    elif section.shape == "I" and not section.flange_slope:
        yield from _of_an_i(section)


def _round_a_box(section: Section) -> Iterator[Strip]:
    radius = section.corner_radius
    half = complex(section.width / 2 - radius, section.height / 2 - radius)
    centres = [half, -half.conjugate(), -half, half.conjugate()]
    for quarter, centre in enumerate(centres):
        yield from _corner_and_flat(section, centre, 1j**quarter, onwards=centres[(quarter + 1) % 4] - centre)


def _of_a_channel(section: Section) -> Iterator[Strip]:
    radius = section.corner_radius
    upper = complex(radius - section.width / 2, section.height / 2 - radius)
    flange = section.width - radius
    toe = complex(section.width, section.height) / 2
    yield Strip(toe, toe - 1j * section.wall, onwards=-flange)
    yield from _corner_and_flat(section, upper, 1j, onwards=upper.conjugate() - upper)
    yield from _corner_and_flat(section, upper.conjugate(), -1, onwards=flange)


def _corner_and_flat(section: Section, centre: complex, outwards: complex, onwards: complex) -> Iterator[Strip]:
    outside = section.corner_radius * outwards
    inside = outside - section.wall * outwards
    yield Strip(centre + outside, centre + inside, centre=centre, turn=_QUARTER)
    yield Strip(centre + 1j * outside, centre + 1j * inside, onwards=onwards)


def _of_an_i(section: Section) -> Iterator[Strip]:
    """Without the radii at its roots."""
    web = section.wall / 2
    toe = section.width / 2
    clear = section.height / 2 - section.flange_thickness
    yield Strip(complex(-web, -clear), complex(web, -clear), onwards=2j * clear)
    for side in (1j, -1j):
        for start, end in ((-toe, -web), (-web, web), (web, toe)):
            yield Strip(start + side * section.height / 2, start + side * clear, onwards=end - start)


def _drilled(strip: Strip, hole: Drilling, frame: Placement, length: float) -> Strip | None:
    """With the hole, if it has any of it. None if that is only a part."""
    if strip.turn:
        return strip
    x, y, along = frame.local(hole.start)
    heading = complex(*frame.inverse().direction(tuple(unit(hole.direction)))[:2])
    way = strip.onwards / strip.width
    if abs((heading / way).imag) < _SQUARE:
        return strip
    across = ((complex(x, y) - strip.outer) / way).real
    depth = (((strip.outer + strip.inner) / 2 - complex(x, y)) / heading).real
    radius = hole.diameter / 2
    if not (0 < depth < (hole.depth or math.inf) and -radius < across < strip.width + radius):
        return strip
    is_whole = radius < across < strip.width - radius and radius < along < length - radius
    return replace(strip, holes=(*strip.holes, (across, float(along), radius))) if is_whole else None
