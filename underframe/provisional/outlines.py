"""For drawing a plate's outline, beside `rounded`. Sizes are in mm, and angles in radians, but a bend's in degrees."""

from underframe.model.geometry.contour import Contour, Point2, polar, tangent_point
from underframe.parts.features.blending import blended
from underframe.parts.features.hulls import Circle, hull
from underframe.standards.bending import bend_allowance

__all__ = ["Circle", "Contour", "Point2", "bend_allowance", "blended", "hull", "polar", "tangent_point"]
