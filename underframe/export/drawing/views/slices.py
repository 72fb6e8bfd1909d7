"""Where a plane cuts a body."""

import numpy as np
import shapely

from underframe.export.drawing.views.hidden_lines import Body, seen
from underframe.export.drawing.views.view import Sight

_OFF_PLANE = 0.003  # the cut is this far off its plane, where no vertex of a mesh lies


def slice_of(body: Body, sight: Sight, plane: float, window: shapely.Polygon) -> list[shapely.Polygon]:
    """The pieces of metal that reach into the window. `plane` is measured towards the eye."""
    points = seen(body.vertices, sight) - (0, 0, plane + _OFF_PLANE)
    if not shapely.box(*points.min(axis=0)[:2], *points.max(axis=0)[:2]).intersects(window):
        return []
    # With each edge's ends in one order, both of its triangles find the very same crossing.
    edges = np.sort(np.stack([body.triangles, np.roll(body.triangles, -1, axis=1)], axis=2), axis=2).reshape(-1, 2)
    ahead = points[:, 2] > 0
    a, b = points[edges[ahead[edges[:, 0]] != ahead[edges[:, 1]]]].transpose(1, 0, 2)
    if not len(a):
        return []
    crossings = (a + (b - a) * (a[:, 2] / (a[:, 2] - b[:, 2]))[:, None])[:, :2]
    metal = shapely.build_area(shapely.multilinestrings(crossings.reshape(-1, 2, 2))).simplify(10 * _OFF_PLANE)
    return [piece for piece in shapely.get_parts(metal) if piece.intersects(window)]
