"""A machined part cut open, and the line on another view that says where."""

import numpy as np
import shapely

from underframe.export.drawing.projection import solid_body
from underframe.export.drawing.sheet.lettering import NORMAL
from underframe.export.drawing.sheet.marks import Stroke, arrow, centred
from underframe.export.drawing.views.hidden_lines import Scene, seen
from underframe.export.drawing.views.view import Sight, View
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import Array, Placement, as_point
from underframe.model.parts.milled import Pocket
from underframe.model.parts.part import Part
from underframe.solids.machining import machined
from underframe.solids.solid import solid_of

ON_PLANE = 1e-3
_STROKE = 6.0  # the length of a cutting plane's ends
_STEM = 7.0  # the length of their arrows
_FROM_OUTLINE = 3.0


def section(part: Part, box: Array, sight: Sight, plane: float) -> Scene:
    size = 2 * float(np.linalg.norm(np.ptp(box, axis=0)))
    middle = np.add(sight.lifted(sight.flat(box.mean(axis=0))), np.multiply(sight.towards, plane + size))
    near_half = Pocket(rectangle(size, size), size, Placement.at(middle, sight.towards))
    return Scene([solid_body(machined(solid_of(part), [near_half]))], sight)


def cut_faces(scene: Scene, plane: float) -> shapely.Geometry:
    body = scene.bodies[0]
    corners = seen(body.vertices, scene.sight)[body.triangles]
    on_plane = (np.abs(corners[..., 2] - plane) < ON_PLANE).all(axis=1)
    return shapely.union_all(shapely.polygons(corners[on_plane][..., :2]), grid_size=ON_PLANE / 10)


def cutting_plane(view: View, box: Array, sight: Sight, plane: float, letter: str) -> None:
    """ISO 128-3: a thick stroke at each end, with an arrow in the direction of viewing."""
    towards = np.array(sight.towards)
    ends = [view.sight.flat(as_point(corner + towards * (plane - corner @ towards))) for corner in box]
    view.axis(*ends)
    looking = -view.sight.flat(towards)
    for end, other in (ends, ends[::-1]):
        outwards = (end - other) / abs(end - other)
        near = view.paper(end) + outwards * _FROM_OUTLINE
        tip = near + outwards * _STROKE / 2
        view.draw(Stroke((near, near + outwards * _STROKE), "outline"), Stroke((tip - looking * _STEM, tip)))
        view.draw(arrow(tip, looking), centred(letter, tip - looking * _STEM * 0.7 + outwards * NORMAL, NORMAL))
