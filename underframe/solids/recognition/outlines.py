"""A solid's edges and faces as the lines and arcs of a plane, and the axes that a description is best given in."""

import cmath
import math
from collections.abc import Iterator, Sequence

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface

from underframe.model.geometry.arc_fitting import SAMPLING, fitted
from underframe.model.geometry.contour import Contour, Edge, Point2, bulge_through
from underframe.model.geometry.edges import anticlockwise, contour_of, simplified
from underframe.model.geometry.placement import Array, Placement, Point, as_point, cross
from underframe.solids.primitives import moved
from underframe.solids.recognition.survey import Axis, Survey, upright
from underframe.solids.unfolding.body import Side
from underframe.solids.unfolding.surfaces import SAME, Cone, grid_of

_DECIMALS = 4
_NOISE = 3e-6  # mm
_ROUND_AN_ARC = np.linspace(0, 1, 5)


def tidy(value: float) -> float:
    """Without the noise that a file leaves on a drawn size."""
    nearest = round(float(value), _DECIMALS) + 0.0
    return nearest if abs(nearest - value) < _NOISE else float(value)


def tidy_point(point: Array | Point) -> Point:
    return as_point([tidy(each) for each in point])


def tidy_direction(direction: Array | Point) -> Point:
    is_square = np.abs(np.round(direction) - direction).max() < _NOISE
    return as_point(np.round(direction) + 0.0 if is_square else direction)


def tidy_contour(contour: Contour) -> Contour:
    return Contour.of([(tidy(x), tidy(y), bulge) for x, y, bulge in anticlockwise(simplified(contour)).vertices])


def _xy(point: Array) -> Point2:
    return (float(point[0]), float(point[1]))


def _arcs(points: Array) -> list[Edge]:
    """Through five points of one circle. Its halves keep their centre even where it is whole."""
    a, b, c, d, e = map(_xy, points)
    return [Edge(a, c, bulge_through(a, b, c)), Edge(c, e, bulge_through(c, d, e))]


def contour_in(axes: Placement, wire: Sequence[Side]) -> Contour:
    """As seen along z."""
    edges: list[Edge] = []
    for side in wire:
        arc = axes.local(side.at(_ROUND_AN_ARC)) if side.edge.geomType() == "CIRCLE" else None
        if arc is not None and np.ptp(arc[:, 2]) < SAMPLING:
            edges += _arcs(arc)
        else:
            edges += fitted(list(map(_xy, axes.local(side.points))))
    return tidy_contour(contour_of(edges))


def wall_in(axes: Placement, survey: Survey, face: cq.Face) -> list[Edge]:
    """A plane or a cylinder that runs along z, as seen along z."""
    rim = axes.local(survey.rims[face])[:, :2]
    if plane := survey.planes.get(face):
        x, y, _ = axes.inverse().direction(plane.normal)
        along = rim @ (-y, x)
        return [Edge(_xy(rim[along.argmin()]), _xy(rim[along.argmax()]))]
    if not (cylinder := survey.cylinders.get(face)):
        return []
    centre = complex(*axes.local(cylinder.origin)[:2])
    middle = complex(*axes.local(grid_of(face)[0][0])[:2]) - centre
    turns = np.angle((rim @ (1, 1j) - centre) / middle)
    points = centre + middle * np.exp(1j * np.linspace(turns.min(), turns.max(), len(_ROUND_AN_ARC)))
    return _arcs(np.column_stack([points.real, points.imag]))


def meridian_of(survey: Survey, face: cq.Face, axis: Axis) -> Edge | None:
    """As (distance along the axis, radius), running along it or else outwards. None unless it is turned about it."""
    rim = survey.rims[face]
    if plane := survey.planes.get(face):
        if not survey.is_square_to(face, axis.direction):
            return None
        along = float(plane.point @ axis.direction)
        is_closed = survey.rays.meet_a_face(axis.at(along), axis.direction, -SAME, SAME)
        return Edge((along, 0.0 if is_closed else float(axis.radii(rim).min())), (along, float(axis.radii(rim).max())))
    if face not in survey.axes or not axis.is_same(survey.axes[face]):
        return None
    if face in survey.tori:
        surface = BRepAdaptor_Surface(face.wrapped)
        left, _, bottom, top = face._uvBounds()
        points = np.array([surface.Value(left, v).Coord() for v in np.linspace(bottom, top, 3)])
        start, middle, end = zip((points @ axis.direction).tolist(), axis.radii(points).tolist(), strict=True)
        if math.dist(start, end) < SAME:
            return None
        start, end = sorted((start, end))
        return Edge(start, end, bulge_through(start, middle, end))
    cone = survey.surfaces[face]

    def at(along: float) -> Point2:
        if isinstance(cone, Cone):
            return along, abs(along - float(cone.apex @ axis.direction)) * math.tan(cone.half_angle)
        return along, survey.cylinders[face].radius

    return Edge(at(float((rim @ axis.direction).min())), at(float((rim @ axis.direction).max())))


def closings(chain: Sequence[Edge], low: complex, high: complex) -> Iterator[Contour]:
    """An open chain, run straight on to a box and round it either way; and then closed by its own chord."""
    middle = (low + high) / 2

    def way_out(edge: Edge, sense: int) -> complex:
        at = complex(*(edge.end if sense > 0 else edge.start))
        way = sense * (complex(*edge.end) - complex(*edge.start)) * cmath.rect(1, sense * edge.sweep / 2)
        way /= abs(way)
        pairs = (
            (way.real, low.real - at.real, high.real - at.real),
            (way.imag, low.imag - at.imag, high.imag - at.imag),
        )
        return at + way * min((far if step > 0 else near) / step for step, near, far in pairs if abs(step) > _NOISE)

    last = way_out(chain[-1], 1)
    first = way_out(chain[0], -1)
    own = [*((*edge.start, edge.bulge) for edge in chain), (*chain[-1].end, 0.0)]
    corners = [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]
    for sense in (1, -1):
        turns = {each: sense * cmath.phase((each - middle) / (last - middle)) % math.tau for each in (*corners, first)}
        passed = sorted((each for each in corners if turns[each] < turns[first]), key=turns.__getitem__)
        yield Contour.of([*own, *((each.real, each.imag, 0.0) for each in (last, *passed, first))])
    yield Contour.of(own)


def box_in(axes: Placement, survey: Survey) -> Array:
    """Its least and greatest x, y and z."""
    box = moved(survey.solid, axes.inverse()).BoundingBox()
    exact = np.array([(box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)])
    # The kernel adds a tolerance, so a point of the solid that is as far out is the better figure.
    points = axes.local(survey.points)
    seen = np.array([points.min(axis=0), points.max(axis=0)])
    return np.where(np.abs(exact - seen) < SAMPLING, seen, exact)


def cornered(survey: Survey, up: Array) -> tuple[Placement, Array]:
    """Axes with z `up` and x along the longer side, from the solid's least corner; and its size in them."""
    across = survey.across_from(up)
    ways = (across, upright(cross(up, across)))
    along = max(ways, key=lambda way: (round(float(np.ptp(survey.points @ way)), 1), round(abs(way[0]), 6)))
    turned = Placement.at(z=up, x=along)
    box = box_in(turned, survey)
    return turned @ Placement.at(box[0]), np.array(tidy_point(box[1] - box[0]))
