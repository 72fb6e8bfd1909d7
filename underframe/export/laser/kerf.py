"""Contours moved into the scrap by half the width of the cut, for machines that do not do so themselves."""

from dataclasses import replace

from underframe.model.errors import InputError
from underframe.model.geometry.arc_fitting import SAMPLING, fitted_contour
from underframe.model.geometry.contour import Contour, circle
from underframe.model.geometry.edges import as_circle
from underframe.model.parts.blank import Blank


def with_kerf(blank: Blank, kerf: float) -> Blank:
    if not kerf:
        return blank
    outline = _grown(blank.outline, kerf / 2)
    inner = [_grown(contour, -kerf / 2) for contour in blank.inner]
    if outline is None or None in inner:
        raise InputError(f"shop.kerf: a cut {kerf:g} mm wide does not fit into a hole or slot of {blank.name}.")
    return replace(blank, outline=outline, inner=tuple(contour for contour in inner if contour))


def _grown(contour: Contour, by: float) -> Contour | None:
    """None where a part of it would close up."""
    if found := as_circle(contour):
        return circle(2 * (found[1] + by), *found[0]) if found[1] + by > 0 else None
    polygon = contour.polygon(SAMPLING)
    grown = polygon.buffer(by, join_style="mitre")
    if grown.is_empty or grown.geom_type != "Polygon" or grown.interiors:
        return None
    lost = grown.buffer(-by, join_style="mitre").symmetric_difference(polygon)
    if lost.area > 0 and not lost.buffer(-abs(by) / 2).is_empty:
        return None
    return fitted_contour(grown.exterior.coords[:-1])
