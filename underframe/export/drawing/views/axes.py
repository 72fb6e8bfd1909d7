"""The round features of a part, for centre lines and for the bores that a view would otherwise hide."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from underframe.export.drawing.sheet.marks import Box
from underframe.export.drawing.views.hidden_lines import Body, Scene, seen
from underframe.export.drawing.views.room import line
from underframe.export.drawing.views.view import View
from underframe.model.geometry.placement import Placement, Point, as_point, unit
from underframe.model.parts.gear import Gear
from underframe.model.parts.milled import Drilling, Milled
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned, stations
from underframe.model.parts.weldment import Weldment
from underframe.model.places.surfaces import round_holes

_ON_WALL = 0.01  # mm
_INSIDE_RIM = 0.97  # of the radius


@dataclass(frozen=True)
class Cylinder:
    start: Point
    end: Point
    diameter: float
    fit: str = ""
    hollow: bool = True

    @property
    def direction(self) -> Point:
        return as_point(unit(np.subtract(self.end, self.start)))

    def moved(self, placement: Placement) -> "Cylinder":
        return Cylinder(placement.point(self.start), placement.point(self.end), self.diameter, self.fit, self.hollow)


def cylinders_of(part: Part) -> Iterator[Cylinder]:
    match part:
        case Weldment():
            yield from (each.moved(member.placement) for member in part.members for each in cylinders_of(member.part))
        case Plate():
            for hole in part.holes:
                start, end = (
                    part.formed((hole.x, hole.y), z) if part.bends else (hole.x, hole.y, z) for z in (0, part.thickness)
                )
                yield Cylinder(start, end, hole.diameter, hole.fit)
        case Turned():
            yield Cylinder((0, 0, 0), (part.length, 0, 0), part.diameter, hollow=False)
            for x, step in (each for each in stations(part.bore) if each[1].diameter and each[1].to is None):
                yield Cylinder((x, 0, 0), (x + step.length, 0, 0), step.diameter, step.fit)
        case Milled():
            bores = (hole for _, hole in round_holes(part) if hole.fit and hole.depth)
            yield from (Cylinder(h.origin, h.placement.point((0, 0, -h.depth)), h.diameter, h.fit) for h in bores)
        case Gear():
            yield Cylinder((0, 0, 0), (part.width, 0, 0), part.teeth.tip_diameter, hollow=False)
        case Tube():
            for straight in part.straights:
                yield Cylinder((0, 0, 0), (0, 0, straight.length), part.section.width, hollow=False).moved(
                    straight.frame
                )


def drilled(drilling: Drilling, bodies: Sequence[Body]) -> Cylinder:
    """From where the hole first meets metal to where it last does."""
    direction = unit(drilling.direction)
    points = np.concatenate([body.vertices for body in bodies]) - drilling.start
    on_wall = np.abs(np.linalg.norm(np.cross(points, direction), axis=1) - drilling.diameter / 2) < _ON_WALL
    depths = points[on_wall] @ direction
    depths = depths[(depths > -_ON_WALL) & (depths < (drilling.depth or np.inf) + _ON_WALL)]
    low, high = (depths.min(), depths.max()) if len(depths) and np.ptp(depths) else (0.0, drilling.depth or 1.0)
    start, end = (as_point(drilling.start + direction * depth) for depth in (low, high))
    return Cylinder(start, end, drilling.diameter, drilling.fit)


def rim_shows(cylinder: Cylinder, scene: Scene) -> bool:
    """Whether a hole that is seen along its axis is open to the eye."""
    mouth = max(seen(np.array([cylinder.start, cylinder.end]), scene.sight), key=lambda point: point[2])
    inside = cylinder.diameter / 2 * _INSIDE_RIM * np.array([(1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0)])
    return bool(scene.shows(mouth + inside).all())


def draw_axes(view: View, cylinders: Sequence[Cylinder], scene: Scene | None = None, within: Box | None = None) -> None:
    """A cross on each that is seen end on, unless `scene` hides it, and one centre line for all that are in line."""
    crosses: dict[complex, float] = {}
    lines: dict[tuple[complex, float], list[float]] = {}
    for cylinder in cylinders:
        start = view.sight.flat(cylinder.start)
        end = view.sight.flat(cylinder.end)
        if view.sight.looks_along(cylinder.direction):
            if scene is None or not cylinder.hollow or rim_shows(cylinder, scene):
                crosses[_rounded(start)] = max(crosses.get(_rounded(start), 0), cylinder.diameter / 2)
        elif view.sight.shows(cylinder.direction):
            way = (end - start) / abs(end - start)
            way = _rounded(way if (round(way.real, 6), way.imag) > (0, 0) else -way, 9)
            lines.setdefault((way, round((start / way).imag, 3)), []).extend((p / way).real for p in (start, end))
    for centre, radius in crosses.items():
        view.cross(centre, radius)
    for (way, offset), reach in lines.items():
        axis = line(way * complex(min(reach), offset), way * complex(max(reach), offset))
        axis = shapely.clip_by_rect(axis, *np.divide(within, view.scale)) if within else axis
        if axis.length:
            view.axis(complex(*axis.coords[0]), complex(*axis.coords[-1]))


def draw_bores(view: View, cylinders: Sequence[Cylinder]) -> None:
    """The walls of holes that are seen from the side, as hidden lines."""
    walls = {}
    for cylinder in (each for each in cylinders if each.hollow and view.sight.shows(each.direction)):
        start = view.sight.flat(cylinder.start)
        end = view.sight.flat(cylinder.end)
        across = 0.5j * cylinder.diameter * (end - start) / abs(end - start)
        for side in (across, -across):
            walls[frozenset((_rounded(start + side), _rounded(end + side)))] = (start + side, end + side)
        for other in (each for each in cylinders if each.diameter < cylinder.diameter):
            for joint in {cylinder.start, cylinder.end} & {other.start, other.end}:
                at = view.sight.flat(joint)
                walls[frozenset((_rounded(at),))] = (at - across, at + across)
    for wall in walls.values():
        view.path(wall, "hidden")


def _rounded(point: complex, decimals: int = 4) -> complex:
    return complex(round(point.real, decimals) + 0.0, round(point.imag, decimals) + 0.0)
