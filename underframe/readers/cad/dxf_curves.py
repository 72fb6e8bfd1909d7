"""The curves of a DXF drawing as lines and true arcs in mm, with its blocks expanded."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import Any

import numpy as np
from ezdxf.document import Drawing
from ezdxf.lldxf.const import DXFError
from ezdxf.math import Matrix44, Vec3

from underframe.model.errors import InputError
from underframe.model.geometry.arc_fitting import SAMPLING, fitted
from underframe.model.geometry.chaining import TOUCHING
from underframe.model.geometry.contour import Edge, Point2, circle, polar
from underframe.model.geometry.edges import split
from underframe.model.geometry.placement import Array
from underframe.readers.cad.pens import Pen, Pens, Use

MOST_DEPTH = 32
MOST_ENTITIES = 2_000_000
_FARTHEST = 1e8  # mm from the origin
_LARGEST_CURVE = 1e6  # mm
_OUT_OF_FLAT = 0.05  # mm
_BOX_ERROR = 0.05  # mm
_LEAST_BULGE = 1e-8
_SPAN_SAMPLES = 8  # at least, so that a curve's flattening cannot step over a wiggle
_SPLINE_FRAME = 16  # flag of a polyline's vertex that steers the curve and is not on it
_CURVES = {"LINE", "ARC", "CIRCLE", "LWPOLYLINE", "POLYLINE", "SPLINE", "ELLIPSE"}
_TEXTS = {"TEXT", "MTEXT", "ATTRIB"}


@dataclass
class Curves:
    curves: list[list[Edge]] = field(default_factory=list)  # one for each entity that is to be cut
    boxes: list[Array] = field(default_factory=list)  # round each: left, bottom, right, top
    pens: list[Pen] = field(default_factory=list)  # of each
    marks: list[tuple[str, list[Edge]]] = field(default_factory=list)  # each with its layer
    uncut: dict[str, list[Edge]] = field(default_factory=dict)  # the other curves, by why they are left out
    left_out: Counter[str] = field(default_factory=Counter)
    texts: list[tuple[Point2, str]] = field(default_factory=list)
    dimension_factors: list[float] = field(default_factory=list)  # what each dimension multiplies its length by
    refitted: int = 0  # splines and ellipses


@dataclass(frozen=True, eq=False)
class _Drawn:
    """An entity where it was first met. Its copies in blocks that are only shifted are made from this."""

    origin: Vec3
    use: Use
    edges: list[Edge]
    box: Array


def curves_of(document: Drawing, scale: float, layers: Sequence[str] = (), marked: Sequence[str] = ()) -> Curves:
    """`scale` is mm to the drawing's unit. With `layers`, just those are cut. `marked` names layers or colours."""
    if _size(document, document.modelspace(), (), {})[0] > MOST_ENTITIES:
        raise InputError(f"has more than the limit of {MOST_ENTITIES} entities, once its blocks are expanded.")
    pens = Pens(document, layers, marked)

    def entities() -> Iterator[tuple[Any, Matrix44, Pen]]:
        return _expanded(document.modelspace(), Matrix44.scale(scale), Pen(), pens)

    if layers:
        pens.solid_layers = {pen.layer for entity, _, pen in entities() if _is_curve(entity) and not pen.is_dashed}
    found = Curves()
    known: dict[object, _Drawn] = {}
    for entity, matrix, pen in entities():
        if not _is_curve(entity):
            _add_lettering(found, entity, matrix, pen)
            continue
        key = (id(entity), pen, matrix.ux, matrix.uy, matrix.uz)
        if key not in known:
            known[key] = _drawn(entity, matrix, pens.use_of(entity, pen))
        drawn = known[key]
        shift = matrix.origin - drawn.origin
        edges = [_shifted(edge, shift.x, shift.y) for edge in drawn.edges]
        if drawn.use.why_left_out:
            found.left_out[drawn.use.why_left_out] += 1
            found.uncut.setdefault(drawn.use.why_left_out, []).extend(edges if shift.magnitude < _FARTHEST else [])
            continue
        _require_near([shift])
        if drawn.use.is_mark:
            found.marks.append((pen.layer, edges))
            continue
        found.curves.append(edges)
        found.boxes.append(drawn.box + np.array([shift.x, shift.y, shift.x, shift.y]))
        found.pens.append(pen)
        found.refitted += entity.dxftype() in ("SPLINE", "ELLIPSE")
    return found


def _is_curve(entity: Any) -> bool:
    kind = entity.dxftype()
    return kind in _CURVES and (kind != "POLYLINE" or entity.is_2d_polyline or entity.is_3d_polyline)


def _add_lettering(found: Curves, entity: Any, matrix: Matrix44, pen: Pen) -> None:
    """Texts and dimensions are not cut, but they tell a drawing's title block and its scale."""
    kind = entity.dxftype()
    found.left_out[{"INSERT": f'hidden on layer "{pen.layer}"', "POLYLINE": "MESH"}.get(kind, kind)] += 1
    if kind in _TEXTS:
        place = matrix.transform(entity.dxf.get("insert", Vec3()))
        if place.magnitude < _FARTHEST:
            found.texts.append(((place.x, place.y), entity.plain_text()))
    elif kind == "DIMENSION":
        with suppress(DXFError):  # its style may be missing
            found.dimension_factors.append(entity.override().get("dimlfac", 1.0))


def _drawn(entity: Any, matrix: Matrix44, use: Use) -> _Drawn:
    try:
        given = _edges(entity, matrix)
    except (InputError, DXFError, ArithmeticError, ValueError):
        if not use.why_left_out:
            raise
        given = []  # it would only have been shown in the picture
    edges = [edge for edge in given if math.dist(edge.start, edge.end) > TOUCHING / 100]
    if not edges:
        return _Drawn(matrix.origin, Use(use.why_left_out or "of no length"), [], np.zeros(0))
    points = np.array([point for edge in edges for point in (*edge.points(_BOX_ERROR), edge.end)])
    box = np.concatenate([points.min(axis=0) - _BOX_ERROR, points.max(axis=0) + _BOX_ERROR])
    return _Drawn(matrix.origin, use, edges, box)


def _shifted(edge: Edge, x: float, y: float) -> Edge:
    return Edge((edge.start[0] + x, edge.start[1] + y), (edge.end[0] + x, edge.end[1] + y), edge.bulge)


def _size(
    document: Drawing, entities: Iterable[Any], within: tuple[str, ...], known: dict[str, tuple[int, int]]
) -> tuple[int, int]:
    """How many entities these expand to, and how deep, found without expanding them."""
    count = depth = 0
    for entity in entities:
        count += 1
        if entity.dxftype() != "INSERT":
            continue
        name = entity.dxf.name
        block = entity.block()
        if block is None or block.block_record.is_xref:
            raise InputError(f'the block "{name}" is not in the file. Bind or explode it, and save again.')
        if name in within:
            raise InputError(f'the block "{name}" contains itself.')
        if name not in known and len(within) < MOST_DEPTH:
            known[name] = _size(document, block, (*within, name), known)
        if name not in known or len(within) + known[name][1] >= MOST_DEPTH:
            raise InputError(f"its blocks are nested deeper than the limit of {MOST_DEPTH}.")
        copies = max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1) if entity.mcount > 1 else 1
        count = count + copies * (known[name][0] + 1) - 1
        depth = max(depth, known[name][1] + 1)
    return count, depth


def _expanded(
    entities: Iterable[Any], matrix: Matrix44, inherited: Pen, pens: Pens
) -> Iterator[tuple[Any, Matrix44, Pen]]:
    for entity in entities:
        pen = pens.pen_of(entity, inherited)
        if entity.dxftype() != "INSERT" or pens.hides_block(entity, pen):
            yield entity, matrix, pen
            continue
        yield from ((attribute, matrix, pen) for attribute in entity.attribs)
        content = list(entity.block())
        for copy in _copies(entity):
            yield from _expanded(content, copy @ matrix, pen, pens)


def _copies(insert: Any) -> Iterator[Matrix44]:
    """An insert may be a grid, which turns with its block but is not scaled with it."""
    data = insert.dxf
    first = insert.matrix44()
    axes = insert.ocs()
    across = axes.to_wcs(Vec3(data.column_spacing, 0).rotate_deg(data.rotation))
    up = axes.to_wcs(Vec3(0, data.row_spacing).rotate_deg(data.rotation))
    rows = max(data.row_count, 1) if data.row_spacing else 1
    columns = max(data.column_count, 1) if data.column_spacing else 1
    for row, column in product(range(rows), range(columns)):
        yield first @ Matrix44.translate(*(up * row + across * column).xyz)


def _edges(entity: Any, matrix: Matrix44) -> list[Edge]:
    kind = entity.dxftype()
    data = entity.dxf
    stretch = max(matrix.ux.magnitude, matrix.uy.magnitude)
    if kind == "LINE":
        return [_moved(data.start, data.end, 0.0, matrix)]
    if kind in ("SPLINE", "ELLIPSE"):
        curve = entity.construction_tool()
        frame = curve.control_points if kind == "SPLINE" else [curve.center, curve.center + curve.major_axis]
        _require_small(list(matrix.transform_vertices(frame)))
        return fitted(_flat(curve.flattening(SAMPLING / stretch, _SPAN_SAMPLES), matrix))
    if kind == "POLYLINE" and entity.is_3d_polyline:
        points = _flat([vertex.dxf.location for vertex in _on_curve(entity)], matrix)
        return [Edge(a, b) for a, b in pairwise(points + points[:1] if entity.is_closed else points)]
    # The rest are drawn in a plane of their own, which for a mirrored one is seen from below.
    edges, height = _own_edges(entity)
    axes = entity.ocs()
    matrix = Matrix44.ucs(axes.ux, axes.uy, axes.uz, axes.uz * height) @ matrix
    across = complex(matrix.ux.x, matrix.ux.y)
    up = complex(matrix.uy.x, matrix.uy.y)
    _flat([edge.at(share) for edge in edges for share in (0, 0.5)], matrix)  # refuses a tilted plane
    for hand in (1, -1):
        if abs(up - hand * 1j * across) <= _LEAST_BULGE * stretch:
            return [_moved(edge.start, edge.end, hand * edge.bulge, matrix) for edge in edges]
    _require_small(list(matrix.transform_vertices(Vec3(edge.at(share)) for edge in edges for share in (0, 0.5))))
    samples = ([*edge.points(SAMPLING / stretch), edge.end] for edge in edges)
    return [piece for points in samples for piece in fitted(_flat(points, matrix))]


def _on_curve(polyline: Any) -> list[Any]:
    return [vertex for vertex in polyline.vertices if not vertex.dxf.flags & _SPLINE_FRAME]


def _own_edges(entity: Any) -> tuple[list[Edge], float]:
    """In the entity's own plane, with that plane's height."""
    kind = entity.dxftype()
    data = entity.dxf
    if kind in ("ARC", "CIRCLE"):
        centre = (data.center.x, data.center.y)
        radius = abs(data.radius)
        turn = data.end_angle - data.start_angle if kind == "ARC" else 360
        sweep = math.radians(turn % 360 or (360 if turn else 0))
        if not radius * sweep:
            return [], 0.0
        if kind == "CIRCLE":
            return list(circle(2 * radius, *centre).edges()), data.center.z
        shares = (0, 0.5, 1) if sweep > math.pi else (0, 1)
        points = [polar(radius, math.radians(data.start_angle) + sweep * share, centre) for share in shares]
        return [Edge(a, b, math.tan(sweep * shares[1] / 4)) for a, b in pairwise(points)], data.center.z
    if kind == "LWPOLYLINE":
        vertices = [tuple(map(float, vertex)) for vertex in entity.get_points("xyb")]
        height = data.elevation
    else:
        vertices = [(each.dxf.location.x, each.dxf.location.y, each.dxf.bulge) for each in _on_curve(entity)]
        height = data.elevation.z
    pairs = pairwise(vertices + vertices[:1] if entity.is_closed else vertices)
    edges = [Edge((a[0], a[1]), (b[0], b[1]), 0.0 if abs(a[2]) < _LEAST_BULGE else a[2]) for a, b in pairs]
    halved = (split(edge, [0.5] if abs(edge.bulge) > 1 else []) for edge in edges if edge.start != edge.end)
    return [piece for pieces in halved for piece in pieces], height


def _require_near(points: Iterable[Vec3]) -> None:
    if not all(point.magnitude < _FARTHEST for point in points):
        raise InputError(f"has a coordinate that is no number, or is beyond {_FARTHEST / 1e6:g} km. Check its units.")


def _require_small(points: list[Vec3]) -> None:
    """For a curve that is to be sampled finely."""
    _require_near(points)
    if any(point.distance(points[0]) > _LARGEST_CURVE for point in points):
        raise InputError(f"has a curve over {_LARGEST_CURVE / 1e6:g} km across. Give its true unit with --units.")


def _flat(points: Iterable[Any], matrix: Matrix44) -> list[Point2]:
    placed = list(matrix.transform_vertices(Vec3.generate(points)))
    _require_near(placed)
    if placed and max(point.z for point in placed) - min(point.z for point in placed) > _OUT_OF_FLAT:
        raise InputError("has curves that do not lie flat on the xy plane. Export the face as a flat 2D drawing.")
    return [(point.x, point.y) for point in placed]


def _moved(start: Any, end: Any, bulge: float, matrix: Matrix44) -> Edge:
    first, last = _flat([start, end], matrix)
    return Edge(first, last, bulge)
