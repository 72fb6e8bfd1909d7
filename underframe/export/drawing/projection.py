"""Views of solids: the bodies of a part, how they are best looked at, and their lines put on a view."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from weakref import WeakKeyDictionary

import cadquery as cq
import numpy as np
import shapely

from underframe.export.drawing.annotations.dimensions import Span
from underframe.export.drawing.annotations.leaders import Aim
from underframe.export.drawing.sheet.marks import Pen
from underframe.export.drawing.views.hidden_lines import Body, Scene, body_of, chained, seen
from underframe.export.drawing.views.view import Break, Sight, View, gaps_between
from underframe.model.geometry.placement import Array, Placement, Point, X, Y, Z, as_point, square_to, unit
from underframe.model.parts.gear import Gear
from underframe.model.parts.part import Part
from underframe.model.parts.turned import Turned
from underframe.solids.brep import Brep
from underframe.solids.gear_mesh import gear_mesh
from underframe.solids.meshing import CHORD_ERROR, Mesh, mesh_of
from underframe.solids.primitives import moved
from underframe.solids.solid import pieces_of

_AROUND = 48  # facets of a turned part that is drawn without its splines
_ROUND = 0.01  # mm by which the points of a circle may miss it
_LEAST_CIRCLE = 12  # points
_MOST_AIMS = 14
_ON_THE_LEVEL = 1.5 * CHORD_ERROR
_APART = 1.5  # mm of paper between an arrow and another body's line
_FAVOUR = (1.2, 1.1, 1.0)  # the front view wins a near tie, then the side view
_SKETCH = 55.0
_LONGEST_SKETCH = 1.4
_CORNERS = ((0.8, -1, 0.7), (-0.8, -1, 0.7), (0.8, -1, -0.7))
_STRAIGHT_RUN = 20.0  # a segment that is longer along the view has no feature in it

_bodies: WeakKeyDictionary[Mesh, Body] = WeakKeyDictionary()


def solid_body(solid: cq.Shape | Brep) -> Body:
    if (mesh := mesh_of(solid)) not in _bodies:
        _bodies[mesh] = body_of(mesh)
    return _bodies[mesh]


def bodies_of(part: Part) -> list[Body]:
    """One for each piece, in the part's axes. A shaft's splines are simplified to their tip cylinder (ISO 6413)."""
    if isinstance(part, Gear):  # the kernel's slivers on helical flanks would draw as speckles
        return [body_of(gear_mesh(part))]
    if isinstance(part, Turned) and part.splines:
        return [body_of(_revolved(part))]
    return [solid_body(piece.brep).moved(piece.placement) for piece in pieces_of(part)]


def _revolved(part: Turned) -> Mesh:
    section = part.section()
    profile = np.array((section if section.signed_area > 0 else section.reversed()).points(CHORD_ERROR))
    angles = np.arange(_AROUND) * math.tau / _AROUND
    x, radius = np.repeat(profile, _AROUND, axis=0).T
    turn = np.tile(angles, len(profile))
    grid = np.arange(len(x)).reshape(len(profile), _AROUND)
    a = grid
    b = np.roll(grid, -1, axis=0)
    c = np.roll(b, -1, axis=1)
    d = np.roll(a, -1, axis=1)
    triangles = np.concatenate([np.stack(corners, axis=2).reshape(-1, 3) for corners in ((a, b, c), (a, c, d))])
    return Mesh(np.column_stack([x, radius * np.cos(turn), radius * np.sin(turn)]), triangles)


def pictorial(towards: Sequence[float] = (1, -1, 1)) -> Sight:
    """An axonometric view from this direction, with z up."""
    up = square_to(towards, Z)
    return Sight(as_point(np.cross(up, unit(towards))), as_point(up))


def clearest_pictorial(bodies: Sequence[Body]) -> Scene:
    """From the corner that shows most of the body that shows least."""

    def least_shown(scene: Scene) -> float:
        segments, owners = scene.visible
        shown = np.bincount(owners, lengths_of(segments), len(bodies))
        return round(float((shown / [lengths_of(body.lines(scene.sight)).sum() for body in bodies]).min()), 1)

    return max((Scene(bodies, pictorial(corner)) for corner in _CORNERS), key=least_shown)


def lengths_of(segments: Array) -> Array:
    return np.linalg.norm(segments[:, 1, :2] - segments[:, 0, :2], axis=1)


def extent(bodies: Iterable[Body], sight: Sight) -> tuple[float, float]:
    width, height, _ = np.ptp(seen(np.concatenate([body.vertices for body in bodies]), sight), axis=0).tolist()
    return width, height


def broadest(bodies: Sequence[Body]) -> Sight:
    """The view that shows most of the bodies, with z up unless they lie flat."""
    sights = (Sight(X, Z), Sight(Y, Z), Sight(X, Y))
    areas = [shapely.union_all([body.hull(sight) for body in bodies]).area for sight in sights]
    return sights[int(np.argmax(np.multiply(areas, _FAVOUR)))]


def draw_paths(view: View, paths: Iterable[Sequence[complex]], pen: Pen) -> None:
    for path in paths:
        if circle := _as_circle(path):
            view.circle(*circle, pen)
        else:
            view.path(path, pen)


def _as_circle(path: Sequence[complex]) -> tuple[complex, float] | None:
    if len(path) < _LEAST_CIRCLE or path[0] != path[-1]:
        return None
    a, b, c = (path[len(path) * third // 3] for third in range(3))
    skew = (c - a) / (b - a) if b != a else 0j
    if abs(skew.imag) < _ROUND:
        return None
    centre = a + (b - a) * (skew - abs(skew) ** 2) / (2j * skew.imag)
    radius = abs(a - centre)
    on_it = all(abs(abs(point - centre) - radius) < _ROUND for point in path)
    smooth = all(radius - abs((p + q) / 2 - centre) < 3 * CHORD_ERROR for p, q in pairwise(path))
    return (centre, radius) if on_it and smooth else None


def view_of(scene: Scene, scale: float, breaks: Sequence[Break] = (), pen: Pen = "outline") -> View:
    view = View(scale, scene.sight, breaks)
    draw_paths(view, scene.outlines, pen)
    view.close_breaks()
    for body in scene.bodies:
        view.occupy(body.hull(scene.sight))
    return view


def sketch(scene: Scene, size: float = _SKETCH) -> View:
    """At whatever scale makes it about `size` square."""
    width, height = extent(scene.bodies, scene.sight)
    view = view_of(scene, min(size / math.sqrt(width * height), _LONGEST_SKETCH * size / max(width, height)))
    draw_paths(view, scene.tangents, "thin")  # without them, rounded corners lose their shape
    return view


def plain_stretches(bodies: Iterable[Body], sight: Sight) -> list[Break]:
    """Along the view, where nothing but long straight lines run."""
    spans = np.sort(np.concatenate([body.lines(sight, far_side=True) for body in bodies])[..., 0], axis=1)
    long = spans[:, 1] - spans[:, 0] > _STRAIGHT_RUN
    features = np.concatenate([spans[~long], np.repeat(spans[long].reshape(-1, 1), 2, axis=1)])
    return gaps_between(map(tuple, features.tolist()))


def aims_at(view: View, scene: Scene, bodies: Sequence[int]) -> list[Aim]:
    """Points on the lines of some bodies, clear of the others'. Bodies that do not show are dashed in."""
    segments, owners = scene.visible
    flat = segments[..., :2]
    own = np.isin(owners, bodies)
    lines = flat[own]
    if not len(lines):
        lines = np.concatenate([scene.bodies[index].lines(scene.sight)[..., :2] for index in bodies])
        draw_paths(view, chained(lines), "hidden")
    points = lines.mean(axis=1)
    lengths = lengths_of(lines)
    shares = (np.arange(4 * _MOST_AIMS) + 0.5) / (4 * _MOST_AIMS) * lengths.sum()
    points = points[np.unique(np.searchsorted(np.cumsum(lengths), shares))]
    low = points.min(axis=0) - _STRAIGHT_RUN
    high = points.max(axis=0) + _STRAIGHT_RUN
    near = flat[~own & (flat.max(axis=1) > low).all(axis=1) & (flat.min(axis=1) < high).all(axis=1)]
    apart = (
        shapely.distance(shapely.points(points), shapely.multilinestrings(near)) if len(near) else np.ones(len(points))
    )
    points = points[apart >= min(apart.max() / 2, _APART / view.scale)]
    chosen = points[:: math.ceil(len(points) / _MOST_AIMS)]
    return [Aim(view.paper(complex(*point))) for point in chosen.tolist()]


def drawn_at(
    scene: Scene, bodies: Sequence[int], point: Point, direction: Point, reach: float = math.inf
) -> list[Point]:
    """The outermost ends of those bodies' lines that show, and are level with the point."""
    segments, owners = scene.visible
    sight = scene.sight
    points = segments[np.isin(owners, bodies)].reshape(-1, 3) @ np.array([sight.right, sight.up, sight.towards])
    misses = (points - point) @ direction
    points = (points - misses[:, None] * direction)[np.abs(misses) < _ON_THE_LEVEL]
    points = points[np.abs((points - point) @ np.cross(sight.towards, direction)) < reach]
    across = points @ np.cross(sight.towards, direction)
    return [as_point(points[index]) for index in (across.argmin(), across.argmax())] if len(points) else []


def exact_box(part: Part) -> Array:
    """Least and greatest x, y and z. A mesh falls short of a curved side, so this asks the solid."""
    boxes = [_box(piece.solid, piece.placement) for piece in pieces_of(part)]
    return np.array([np.min(boxes, axis=(0, 1)), np.max(boxes, axis=(0, 1))])


def _box(solid: cq.Shape, placement: Placement) -> list[list[float]]:
    box = moved(solid, placement).BoundingBox()
    return [[box.xmin, box.ymin, box.zmin], [box.xmax, box.ymax, box.zmax]]


def overall(bodies: Sequence[Body], box: Array, axis: int, form: str = "(<>)", decimals: int = 1) -> Span:
    """From the points of the bodies that touch one side of `box` to those that touch the other."""
    vertices = np.concatenate([body.vertices for body in bodies])
    ends = []
    for side in box[:, axis]:
        gaps = np.abs(vertices[:, axis] - side)
        touching = vertices[gaps <= gaps.min() + _ROUND / 10]
        touching = touching[[*touching.argmin(axis=0), *touching.argmax(axis=0)]]
        touching[:, axis] = side
        ends.append([as_point(point) for point in touching])
    return Span(ends[0], ends[1], (X, Y, Z)[axis], form, decimals=decimals)
