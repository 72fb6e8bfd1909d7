"""For drawing a plate's outline, beside `rounded`. Sizes are in mm, and angles in radians."""

from underframe.model.geometry.contour import Contour, Point2, polar, tangent_point

__all__ = ["Contour", "Point2", "polar", "tangent_point"]
