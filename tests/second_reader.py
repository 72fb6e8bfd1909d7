"""Cutting files as trimesh reads them, which shares no code with our writer or our reader."""

import io

import numpy as np
import shapely
from trimesh.path.arc import arc_center
from trimesh.path.entities import Arc, Text
from trimesh.path.exchange.dxf import load_dxf
from trimesh.path.path import Path2D


def cut_path(file):
    loaded = load_dxf(io.BytesIO(file.read_bytes()))
    # trimesh forgets the layer of text, and of a polyline with arcs, so the latter count as cut wherever they are.
    curves = (each for each in loaded["entities"] if not isinstance(each, Text))
    return Path2D([each for each in curves if each.layer in ("CUT", None)], loaded["vertices"])


def _points(entity, vertices):
    """trimesh's own chords are too coarse to measure a gap by."""
    points = vertices[entity.points]
    if not isinstance(entity, Arc):
        return points
    arc = arc_center(points, return_normal=False, return_angle=False)
    a, b, c = np.arctan2(*(points - arc.center).T[::-1])
    sweep = (c - a) % (2 * np.pi) - (0 if (b - a) % (2 * np.pi) < (c - a) % (2 * np.pi) else 2 * np.pi)
    angles = a + np.linspace(0, 2 * np.pi if entity.closed else sweep, 400)
    inner = arc.center + arc.radius * np.column_stack([np.cos(angles), np.sin(angles)])[1:-1]
    return np.vstack([points[0], inner, points[0 if entity.closed else 2]])


def cut_parts(file):
    """A polygon with holes for each part. Fails if anything on layer CUT is not part of a closed contour."""
    path = cut_path(file)
    assert path.is_closed
    lines = [shapely.LineString(_points(entity, path.vertices)) for entity in path.entities]
    parts = list(shapely.get_parts(shapely.build_area(shapely.MultiLineString(lines))))
    assert np.isclose(sum(part.length for part in parts), sum(line.length for line in lines))
    return parts
