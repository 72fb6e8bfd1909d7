"""A part's flat faces and round holes, named or not, in its own axes and without the kernel."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache, singledispatch

import numpy as np

from underframe.model.geometry.contour import Contour, Edge, circle, rectangle
from underframe.model.geometry.edges import anticlockwise
from underframe.model.geometry.frame import TURNED_OVER, Frame
from underframe.model.geometry.placement import Placement, X, Y, Z, unit
from underframe.model.parts.foreign import Foreign
from underframe.model.parts.gear import BORE_FIT, Gear
from underframe.model.parts.milled import Cut, Drilling, Milled, Pocket
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.regions import Region
from underframe.model.parts.sculpted import Sculpted
from underframe.model.parts.tube import Straight, Tube
from underframe.model.parts.turned import Turned, stations
from underframe.model.parts.weldment import Weldment


def regions_of_plate(plate: Plate) -> tuple[Region, ...]:
    """Quicker than `regions` where there is no bend."""
    if plate.bends:
        return plate.regions
    return (Region(anticlockwise(plate.outline), plate.inner_contours, (), None, Placement()),)


def cap(outline: Contour, placement: Placement, height: float, is_upper: bool) -> Frame:
    """The upper or lower face of a prism, with its origin in the middle of its bounds."""
    left, bottom, right, top = outline.bounds
    middle = ((left + right) / 2, (bottom + top) / 2)
    centred = outline.moved(-middle[0], -middle[1])
    at = placement @ Placement.at((*middle, height))
    if is_upper:
        return Frame(at, centred)
    return Frame(at @ TURNED_OVER, centred.mirrored())


def side(edge: Edge, placement: Placement, height: float) -> Frame:
    """The face of a prism on a straight edge that has the metal to its left. Its y is the prism's z."""
    return _side_in_place(edge, height).carried(placement)


@lru_cache(maxsize=256)  # each bolt of a group asks for the same faces
def _side_in_place(edge: Edge, height: float) -> Frame:
    along = unit((*np.subtract(edge.end, edge.start), 0))
    at = Placement.at((*edge.at(0.5), height / 2), (along[1], -along[0], 0), along)
    return Frame(at, rectangle(edge.length, height))


def sides(edges: Iterable[Edge], placement: Placement, height: float) -> list[Frame]:
    return [side(edge, placement, height) for edge in edges if not edge.bulge]


def walls(tube: Tube, straight: Straight) -> list[Frame]:
    """Outside and inside."""
    contours = (anticlockwise(tube.contour()), *(anticlockwise(each).reversed() for each in tube.inner_contours))
    return sides((edge for contour in contours for edge in contour.edges()), straight.frame, straight.length)


@singledispatch
def flat_faces(part: Part) -> Iterator[Frame]:
    """Each has its outline, without its holes."""
    return iter(())


@flat_faces.register
def _of_plate(part: Plate) -> Iterator[Frame]:
    for region in (each for each in regions_of_plate(part) if not each.zone):
        yield cap(region.outline, region.placement, part.thickness, is_upper=True)
        yield cap(region.outline, region.placement, 0, is_upper=False)
        yield from sides(free_edges(region), region.placement, part.thickness)


@flat_faces.register
def _of_milled(part: Milled) -> Iterator[Frame]:
    yield cap(part.outline, Placement(), part.height, is_upper=True)
    yield cap(part.outline, Placement(), 0, is_upper=False)
    yield from sides(anticlockwise(part.outline).edges(), Placement(), part.height)
    for cut in part.cuts:
        if isinstance(cut, Pocket):
            yield cap(cut.contour, cut.face, -cut.depth, is_upper=True)
    yield from (face for face in part.faces.values() if face.outline)  # such as the wall of a pocket


@flat_faces.register
def _of_sculpted(part: Sculpted) -> Iterator[Frame]:
    return (face.carried(lump.placement) for lump in part.lumps for face in flat_faces(lump.part))


@flat_faces.register
def _of_foreign(part: Foreign) -> Iterator[Frame]:
    return iter(part.flats)


@flat_faces.register
def _of_tube(part: Tube) -> Iterator[Frame]:
    for straight in part.straights:
        yield from walls(part, straight)


@flat_faces.register
def _of_turned(part: Turned) -> Iterator[Frame]:
    for edge in anticlockwise(part.section()).edges():
        if not edge.bulge and math.isclose(edge.start[0], edge.end[0]):
            normal = (math.copysign(1, edge.end[1] - edge.start[1]), 0, 0)
            diameter = 2 * max(edge.start[1], edge.end[1])
            yield replace(Frame.at((edge.start[0], 0, 0), normal), outline=circle(diameter))


@flat_faces.register
def _of_weldment(part: Weldment) -> Iterator[Frame]:
    for member in part.members:
        yield from (face.carried(member.placement) for face in flat_faces(member.part))


def free_edges(region: Region) -> list[Edge]:
    """Those of its outline that do not run into a bend."""
    seams = {frozenset((seam.start, seam.end)) for seam in region.seams}
    return [edge for edge in region.outline.edges() if frozenset((edge.start, edge.end)) not in seams]


NamedHole = tuple[str, Frame]
"""The name is "" where it has none. The frame is at the mouth."""


@singledispatch
def round_holes(part: Part) -> Iterator[NamedHole]:
    return iter(())


@round_holes.register
def _in_plate(part: Plate) -> Iterator[NamedHole]:
    for hole in part.holes:
        at = _flat_with(part, hole) @ Placement.at((hole.x, hole.y, part.thickness))
        yield hole.name, Frame(at, diameter=hole.diameter, depth=part.thickness, fit=hole.fit)


def _flat_with(plate: Plate, hole: Hole) -> Placement:
    if not plate.bends:
        return Placement()
    flats = (region for region in plate.regions if not region.zone)
    return min(flats, key=lambda flat: flat.distance_to((hole.x, hole.y))).placement


@round_holes.register
def _in_milled(part: Milled | Sculpted) -> Iterator[NamedHole]:
    return _drilled(part, part.cuts)


@round_holes.register
def _in_tube(part: Tube) -> Iterator[NamedHole]:
    return _drilled(part, part.holes)


@round_holes.register
def _in_turned(part: Turned) -> Iterator[NamedHole]:
    for start, step in stations(part.bore):
        if step.diameter and step.to is None:
            at = Placement.at((start + step.length, 0, 0), X, Y)
            yield step.name, Frame(at, diameter=step.diameter, depth=step.length, fit=step.fit)


@round_holes.register
def _in_gear(part: Gear) -> Iterator[NamedHole]:
    yield "bore", Frame(Placement.at((part.width, 0, 0), X, Y), diameter=part.bore, depth=part.width, fit=BORE_FIT)


@round_holes.register
def _in_weldment(part: Weldment) -> Iterator[NamedHole]:
    for member in part.members:
        for name, hole in round_holes(member.part):
            yield name and f"{member.name}.{name}", hole.carried(member.placement)
    yield from _drilled(part, part.cuts)


def _drilled(part: Part, cuts: Iterable[Cut]) -> Iterator[NamedHole]:
    for cut in (each for each in cuts if isinstance(each, Drilling)):
        mouth = Frame.at(cut.start, np.negative(cut.direction))
        yield cut.name, replace(mouth, diameter=cut.diameter, depth=cut.depth or _through(part, mouth), fit=cut.fit)


def _through(part: Part, mouth: Frame) -> float:
    """To the last flat face that the hole leaves by; 0 if it leaves by none."""
    exits = (face for face in flat_faces(part) if np.allclose(face.normal, np.negative(mouth.normal)))
    return max((-float(mouth.placement.local(face.origin) @ Z) for face in exits), default=0.0)
