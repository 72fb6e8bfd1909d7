"""The names of each kind of part's faces, holes and edges."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import singledispatch
from weakref import WeakKeyDictionary

import numpy as np

from underframe.model.geometry.contour import circle, rectangle
from underframe.model.geometry.edges import anticlockwise
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Placement, Point, X, Y, Z
from underframe.model.parts.milled import Milled
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.regions import Region
from underframe.model.parts.tube import End, Mitre, Straight, Tube
from underframe.model.parts.turned import Turned, stations
from underframe.model.parts.weldment import Weldment
from underframe.model.places.surfaces import cap, flat_faces, free_edges, regions_of_plate, round_holes, sides, walls

_EDGES = {"right-edge": X, "upper-edge": Y, "left-edge": (-1, 0, 0), "lower-edge": (0, -1, 0)}
_WALLS = {"top": Y, "bottom": (0, -1, 0), "left": X, "right": (-1, 0, 0)}  # as seen from the start
_ON_A_FACE = 0.01  # mm

_known: WeakKeyDictionary[Part, Mapping[str, Frame]] = WeakKeyDictionary()


def frames_of(part: Part) -> Mapping[str, Frame]:
    """In the part's own axes. The names that the design gave come before those of the kind."""
    if part not in _known:
        holes = {name: hole for name, hole in round_holes(part) if name}
        points = {name: _at_point(part, point) for name, point in part.points.items()}
        _known[part] = {**_faces(part), **points, **holes, **part.faces}
    return _known[part]


def frame_named(part: Part, name: str) -> Frame | None:
    """As in `frames_of`. A hole or a face of the design's own is found without working out all the others."""
    if name in part.faces:
        return part.faces[name]
    if isinstance(part, Plate) and name and any(hole.name == name for hole in part.holes):
        return dict(round_holes(part))[name]
    owner, _, own = name.partition(".")
    if isinstance(part, Weldment) and name not in part.points:
        for member in (each for each in part.members if each.name == owner):
            if frame := frame_named(member.part, own):
                return frame.carried(member.placement)
    return frames_of(part).get(name)


def _at_point(part: Part, point: Point) -> Frame:
    """It faces as the flat face that it lies on, or else as the part's z."""
    import shapely

    for face in flat_faces(part):
        x, y, z = face.placement.local(point)
        if abs(z) < _ON_A_FACE and face.outline and face.outline.polygon().distance(shapely.Point(x, y)) < _ON_A_FACE:
            return Frame(face.placement @ Placement.at((x, y, 0)), face.outline.moved(-x, -y))
    return Frame.at(point)


@singledispatch
def _faces(part: Part) -> dict[str, Frame]:
    return {}


@_faces.register
def _of_plate(part: Plate) -> dict[str, Frame]:
    base, *others = regions_of_plate(part)
    frames = _of_slab(base, part.thickness)
    for near, far in _bends_in_order([base, *others]):
        assert near.zone is not None
        name = near.zone.bend.name or f"leg-{part.bends.index(near.zone.bend) + 1}"
        frames |= _of_leg(name, far, near.zone.across, part.thickness)
    return frames


@_faces.register
def _of_milled(part: Milled) -> dict[str, Frame]:
    return _of_slab(Region(anticlockwise(part.outline), (), (), None, Placement()), part.height)


def _of_slab(flat: Region, thickness: float) -> dict[str, Frame]:
    front = cap(flat.outline, flat.placement, thickness, is_upper=True)
    back = cap(flat.outline, flat.placement, 0, is_upper=False)
    edges = sides(free_edges(flat), flat.placement, thickness)
    outermost = {name: _spanning(face) for name, way in _EDGES.items() if (face := _outermost(edges, way))}
    return {"front": front, "back": back, "top": front, "bottom": back, **outermost}


def _spanning(edge: Frame) -> Frame:
    assert edge.outline is not None
    return replace(edge, patch=(2 * edge.outline.bounds[2], 0.0))


def _outermost(faces: Sequence[Frame], way: Sequence[float]) -> Frame | None:
    """Of those that look that way."""
    facing = [face for face in faces if np.allclose(face.normal, way)]
    return max(facing, key=lambda face: round(float(np.dot(face.origin, way)), 6), default=None)


def _bends_in_order(regions: Sequence[Region]) -> list[tuple[Region, Region]]:
    """Each bend's zone with the flat beyond it. A flat is placed after the zone that leads to it."""

    def ends(region: Region) -> set[frozenset[tuple[float, float]]]:
        return {frozenset((seam.start, seam.end)) for seam in region.seams}

    return [
        (zone, flat)
        for index, zone in enumerate(regions)
        for flat in regions[index + 1 :]
        if zone.zone and not flat.zone and ends(zone) & ends(flat)
    ]


def _of_leg(name: str, flat: Region, away: complex, thickness: float) -> dict[str, Frame]:
    """Its faces' y runs away from its bend."""
    turn = Placement.at(x=(away.imag, -away.real, 0))
    upright = flat.outline.moved(angle=90 - float(np.angle(away, deg=True)))
    frames = {
        f"{name}-front": cap(upright, flat.placement @ turn, thickness, is_upper=True),
        f"{name}-back": cap(upright, flat.placement @ turn, 0, is_upper=False),
    }
    edges = sides(free_edges(flat), flat.placement, thickness)
    tip = _outermost(edges, flat.placement.direction((away.real, away.imag, 0)))
    return frames | ({f"{name}-edge": _spanning(tip)} if tip else {})


@_faces.register
def _of_turned(part: Turned) -> dict[str, Frame]:
    start = replace(Frame.at((0, 0, 0), (-1, 0, 0)), outline=circle(part.outside[0].diameter))
    end = replace(Frame.at((part.length, 0, 0), X), outline=circle(part.outside[-1].end_diameter))
    steps = {
        step.name: Frame(Placement.at((x + step.length, 0, 0), X, Y), None, step.diameter, step.length, step.fit)
        for x, step in stations(part.outside)
        if step.name
    }
    return {"start": start, "end": end, **steps}


@_faces.register
def _of_tube(part: Tube) -> dict[str, Frame]:
    frames = {
        name if number == 1 else f"{name}-{number}": _wall(part, straight, name)
        for number, straight in enumerate(part.straights, 1)
        for name in _WALLS
    }
    return {"start": _end(part, part.ends[0]), "end": _end(part, part.ends[1]), **frames}


def _end(tube: Tube, end: End) -> Frame:
    """On the path's end. A mitre's lies in its cut."""
    section = rectangle(tube.section.width, tube.section.height, radius=tube.section.corner_radius)
    outline = circle(tube.section.width) if tube.section.is_round else section
    if not isinstance(end.cut, Mitre):
        return Frame(end.frame, outline)
    outwards = np.multiply(end.cut.normal, np.sign(end.local(end.cut.normal)[2]))
    return replace(Frame.at(end.frame.origin, outwards, end.frame.direction(Y)), outline=outline)


def _wall(tube: Tube, straight: Straight, name: str) -> Frame:
    """Half-way along. On the top and the bottom, x runs from the start to the end; on the sides, y is up."""
    normal = np.array(straight.frame.direction(_WALLS[name]))
    along = straight.frame.direction(Z)
    is_level = name in ("top", "bottom")
    up = np.cross(normal, along) if is_level else straight.frame.direction(Y)
    flat = _outermost(walls(tube, straight), normal.tolist())
    if flat is None or flat.outline is None:  # a round wall: the line on its crown
        reach = (tube.section.height if is_level else tube.section.width) / 2
        return Frame.at(straight.frame.apply((0, 0, straight.length / 2)) + reach * normal, normal, up)
    return replace(Frame.at(flat.origin, normal, up), outline=flat.outline.moved(angle=90))


@_faces.register
def _of_weldment(part: Weldment) -> dict[str, Frame]:
    return {
        f"{member.name}.{name}": frame.carried(member.placement)
        for member in part.members
        for name, frame in frames_of(member.part).items()
    }
