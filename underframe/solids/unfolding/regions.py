"""Areas of a flat pattern as fine polygons, and back again as lines and true arcs."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial import KDTree

from underframe.model.geometry.arc_fitting import SAMPLING, fitted, fitted_contour
from underframe.model.geometry.contour import Contour, Edge, Point2
from underframe.model.geometry.edges import contour_of, simplified
from underframe.solids.unfolding.surfaces import SAME

_HAIR = SAME / 2  # mm
_MITRE = 20  # the sharpest tip that stays sharp, as a mitre's length over its offset


def region_of(edges: Sequence[Edge]) -> shapely.Geometry:
    """What a ring of edges encloses. It may touch itself."""
    points = [point for edge in edges for point in edge.points(SAMPLING)]
    if len(points) < 3:
        return shapely.Polygon()
    polygon = shapely.Polygon(points)
    return polygon if polygon.is_valid else shapely.MultiPolygon(polygons_in(shapely.make_valid(polygon)))


def polygons_in(shape: shapely.Geometry) -> list[shapely.Polygon]:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if part.geom_type == "Polygon" and not part.is_empty]


def joined(regions: Iterable[shapely.Geometry]) -> shapely.Geometry:
    """Their union, without the hairlines between them."""
    return _grown(shapely.union_all([_grown(region, _HAIR) for region in regions]), -_HAIR)


def without_hairs(region: shapely.Geometry) -> shapely.Geometry:
    return _grown(_grown(region, -_HAIR), _HAIR)


def _grown(region: shapely.Geometry, by: float) -> shapely.Geometry:
    return region.buffer(by, join_style="mitre", mitre_limit=_MITRE)


def contours_of(rings: Iterable[shapely.LinearRing], corners: Sequence[Point2]) -> list[Contour]:
    """Lines and arcs end at the `corners`, where a ring still has them, and so come back as they were."""
    tree = KDTree(corners)
    return [_contour(np.array(ring.coords)[:-1], tree) for ring in rings]


def _contour(points: np.ndarray, corners: KDTree) -> Contour:
    distances, nearest = corners.query(points)
    breaks: list[int] = []
    for index in np.flatnonzero(distances < SAMPLING).tolist():
        points[index] = corners.data[nearest[index]]
        if all(np.linalg.norm(points[index] - points[other]) > SAME for other in breaks[-1:] + breaks[:1]):
            breaks.append(index)
    path = [(x, y) for x, y in points.tolist()]
    if len(breaks) < 2:
        return fitted_contour(path)
    twice = path + path
    runs = (twice[start : end + 1] for start, end in pairwise([*breaks, breaks[0] + len(path)]))
    return simplified(contour_of(edge for run in runs for edge in fitted(run)), SAMPLING)
