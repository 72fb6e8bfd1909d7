"""Enlarged details of what is too small to read on a view."""

from collections.abc import Iterator

import shapely

from underframe.export.drawing.layout import SCALES
from underframe.export.drawing.leaders import add_leader, round_circle
from underframe.export.drawing.lettering import ratio
from underframe.export.drawing.marks import Arc
from underframe.export.drawing.symbols import callout
from underframe.export.drawing.view import View

LEGIBLE = 0.45  # mm on the paper, under which a chamfer or a radius is lost in its own line
_RADIUS = 16.0  # of a detail on the paper
_LEAST_RING = 3.0  # round the place on the main view
_ENLARGED = 2.0  # mm on the paper that the small feature should grow to


def letters() -> Iterator[str]:
    """From the end of the alphabet, as datums and sections take its start."""
    return iter("ZYXWVUTS")


def detail_of(view: View, letter: str, centre: complex, size: float) -> View:
    """An empty, round view for a feature of `size` at `centre`, whose place is ringed on `view`."""
    scale = min((scale for scale in SCALES if scale * size >= _ENLARGED), default=SCALES[0])
    radius = _RADIUS / scale
    ring = max(radius, _LEAST_RING / view.scale)
    view.annotate(Arc(view.paper(centre), ring * view.scale))
    add_leader(view, round_circle(view, centre, ring), callout(letter))
    window = shapely.Point(centre.real, centre.imag).buffer(radius)
    detail = View(scale, view.sight, window=window)
    detail.draw(Arc(detail.paper(centre), _RADIUS))
    detail.occupy(window)
    return detail


def name_detail(detail: View, letter: str) -> None:
    detail.caption(f"{letter} ({ratio(detail.scale)})")
