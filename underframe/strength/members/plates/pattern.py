"""A plate's flat pattern, and the way between it and the formed part."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from underframe.model.geometry.contour import Contour, circle
from underframe.model.geometry.edges import anticlockwise
from underframe.model.geometry.placement import Array, unit
from underframe.model.parts.milled import Drilling, Milled
from underframe.model.parts.plate import Plate
from underframe.model.parts.regions import Region

_CHORD_ERROR = 0.05  # mm
_INSIDE = 0.005  # mm from a flat's outline at which a point on it is taken to lie: nearer than any cut beside it
_UPRIGHT = 1 - 1e-9  # cosine


@dataclass(frozen=True, eq=False)
class Pattern:
    outline: Contour
    inner: tuple[Contour, ...]
    thickness: float
    regions: tuple[Region, ...] = ()  # none if it is flat

    @cached_property
    def ring(self) -> Array:
        """[vertex, 2], anticlockwise."""
        return np.array(anticlockwise(self.outline).points(_CHORD_ERROR))

    @cached_property
    def openings(self) -> list[Array]:
        return [np.array(contour.points(_CHORD_ERROR)) for contour in self.inner]

    @cached_property
    def flats(self) -> list[tuple[shapely.Polygon, Array]]:
        """Each with its 4×4 placement."""
        flats = [(each.outline, each.placement.matrix) for each in self.regions if each.zone is None]
        return [(outline.polygon(_CHORD_ERROR), matrix) for outline, matrix in flats or [(self.outline, np.eye(4))]]

    @cached_property
    def turns(self) -> Array:
        """[flat, 3, 3]: each one's x, y and normal, as columns."""
        return np.array([matrix[:3, :3] for _, matrix in self.flats])

    @cached_property
    def tangents(self) -> Array:
        """[line, 2, 2]: where the bends start and end."""
        seams = [(seam.start, seam.end) for each in self.regions if each.zone for seam in each.seams]
        return np.array(seams).reshape(-1, 2, 2)

    def flattened(self, points: Array) -> tuple[Array, Array]:
        """The nearest place within a flat for each point of the formed part, and which flat that is."""
        places = []
        distances = []
        for polygon, matrix in self.flats:
            local = (points - matrix[:3, 3]) @ matrix[:3, :3]
            inside = polygon.buffer(-_INSIDE, join_style="mitre")
            place = local[:, :2].copy()
            outside = ~shapely.contains_xy(inside, *place.T)
            if outside.any():
                ways = shapely.shortest_line(inside, shapely.points(place[outside]))
                place[outside] = shapely.get_coordinates(ways)[::2]
            above = local[:, 2] - np.clip(local[:, 2], 0, self.thickness)
            places.append(place)
            distances.append(np.hypot(np.linalg.norm(place - local[:, :2], axis=1), above))
        flats = np.argmin(distances, axis=0)
        return np.array(places)[flats, np.arange(len(points))], flats

    def flat_at(self, places: Array, slack: float = 2 * _CHORD_ERROR) -> Array:
        """The index of the flat at each of `places` [..., 2], or −1 in a bend."""
        found = np.full(places.shape[:-1], -1 if self.regions else 0)
        for index, (polygon, _) in enumerate(self.flats if self.regions else ()):
            wider = polygon.buffer(slack, join_style="mitre")
            found[shapely.contains_xy(wider, places[..., 0], places[..., 1])] = index
        return found

    def formed(self, places: Array) -> Array:
        """[..., 3], in the middle of the thickness."""
        flats = self.flat_at(places)
        matrices = np.array([matrix for _, matrix in self.flats])[flats]
        level = np.concatenate([places, np.broadcast_to((self.thickness / 2, 1), places.shape)], axis=-1)
        points = np.einsum("...ij,...j->...i", matrices[..., :3, :], level)
        zones = [(each, each.outline.polygon(_CHORD_ERROR)) for each in self.regions if each.zone and flats.min() < 0]
        for index in map(tuple, np.argwhere(flats < 0)):
            place = shapely.Point(places[index])
            zone = min(zones, key=lambda each: each[1].distance(place))[0]
            points[index] = zone.formed(tuple(places[index]), self.thickness / 2)
        return points


def pattern_of(part: Plate | Milled) -> Pattern | None:
    """None for a milled part that is no plate: one taller than it is wide, or with any cut but upright holes."""
    if isinstance(part, Plate):
        return Pattern(part.outline, part.inner_contours, part.thickness, part.regions if part.bends else ())
    drillings = [cut for cut in part.cuts if isinstance(cut, Drilling) and abs(unit(cut.direction)[2]) > _UPRIGHT]
    left, bottom, right, top = part.outline.bounds
    if len(drillings) < len(part.cuts) or part.height > min(right - left, top - bottom):
        return None
    # A blind hole counts as a through one, and a counterbore as the whole hole.
    by_size = sorted(drillings, key=lambda each: each.diameter)
    holes = {each.start[:2]: circle(each.diameter, *each.start[:2]) for each in by_size}
    polygons = [hole.polygon() for hole in holes.values()]
    is_whole = all(part.outline.polygon().contains_properly(polygon) for polygon in polygons)
    if not is_whole or not shapely.MultiPolygon(polygons).is_valid:
        return None
    return Pattern(part.outline, tuple(holes.values()), part.height)
