"""Where a tube's holes meet its walls, found from the description."""

import math
from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array, unit
from underframe.model.parts.milled import Drilling
from underframe.model.parts.tube import Tube

_FINE = 2e-3  # mm
_SQUARE = 1e-6  # cosine


@dataclass(frozen=True, eq=False)
class Passage:
    """A hole's way across one straight, in that straight's axes: z along the tube, and y along its height."""

    hole: Drilling
    straight: int  # its index
    direction: Array  # of the drill: the hole's own, unless it was stated from inside and leads out
    walls: tuple[tuple[Array, Array], ...]  # where its axis enters and leaves the metal that is drilled, in order
    is_blind: bool  # it ends in the metal
    is_clear: bool  # no metal is left on its line, so it can be drilled from either side

    @property
    def mouth(self) -> Array:
        return self.walls[0][0]

    @property
    def depth(self) -> float:
        return math.dist(self.mouth, self.walls[-1][1])

    @property
    def is_square(self) -> bool:
        """To the tube's axis."""
        return abs(float(self.direction[2])) < _SQUARE


def passages(tube: Tube, hole: Drilling) -> list[Passage]:
    """One for each straight whose metal its axis crosses. None if it runs along the tube, or lies in a bend."""
    found = (_passage(tube, hole, index) for index in range(len(tube.straights)))
    return [passage for passage in found if passage]


def _passage(tube: Tube, hole: Drilling, index: int) -> Passage | None:
    to_straight = tube.straights[index].frame.inverse()
    start = np.array(to_straight.point(hole.start))
    direction = unit(to_straight.direction(hole.direction))
    depth = hole.depth or math.inf
    metal = [span for span in _in_metal(tube, start, direction) if _is_on(tube, index, start + direction * span[0])]
    drilled = [(max(near, 0), min(far, depth)) for near, far in metal if far > _FINE and near < depth - _FINE]
    if not drilled:
        return None
    is_open_before = metal[0][0] > -_FINE
    is_open_beyond = metal[-1][1] < depth + _FINE
    is_blind = any(near + _FINE < edge < far - _FINE for near, far in metal for edge in (0, depth))
    walls = [(start + direction * near, start + direction * far) for near, far in drilled]
    if is_open_beyond and not is_open_before:
        direction = -direction
        walls = [(far, near) for near, far in reversed(walls)]
    return Passage(
        hole=hole,
        straight=index,
        direction=direction,
        walls=tuple(walls),
        is_blind=is_blind,
        is_clear=is_open_before and is_open_beyond,
    )


def _in_metal(tube: Tube, start: Array, direction: Array) -> list[tuple[float, float]]:
    """The distances from `start` between which the whole line lies in a tube without ends, in order."""
    import shapely

    across = direction[:2]
    share = float(np.linalg.norm(across))
    if share < _SQUARE:
        return []
    metal = shapely.Polygon(tube.contour().points(_FINE / 4), [each.points(_FINE / 4) for each in tube.inner_contours])
    reach = (float(np.linalg.norm(start[:2])) + tube.section.height + tube.section.width) / share
    line = shapely.LineString([start[:2] - across * reach, start[:2] + across * reach])
    pieces = (shapely.get_coordinates(each) for each in shapely.get_parts(metal.intersection(line)) if each.length)
    distances = ((points - start[:2]) @ across / share**2 for points in pieces)
    return sorted((float(each.min()), float(each.max())) for each in distances)


def _is_on(tube: Tube, index: int, point: Array) -> bool:
    before = tube.overhang(tube.ends[0]) if index == 0 else 0.0
    after = tube.overhang(tube.ends[1]) if index == len(tube.straights) - 1 else 0.0
    return bool(-before <= point[2] <= tube.straights[index].length + after)
