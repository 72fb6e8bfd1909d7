"""Enlarged details of what is too small to read on a view."""

from collections.abc import Iterator

import numpy as np
import shapely

from underframe.export.drawing.annotations.leaders import add_leader, round_circle
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.sheet.lettering import ratio
from underframe.export.drawing.sheet.marks import Arc
from underframe.export.drawing.views.layout import SCALES
from underframe.export.drawing.views.room import line
from underframe.export.drawing.views.view import View

LEGIBLE = 0.45  # mm on the paper, under which a chamfer or a radius is lost in its own line
_RADIUS = 16.0  # of a detail on the paper
_LEAST_RING = 3.0  # round the place on the main view
_ENLARGED = 2.0  # mm on the paper that the small feature should grow to


def letters() -> Iterator[str]:
    """From the end of the alphabet, as datums and sections take its start."""
    return iter("ZYXWVUTS")


def ring_round(view: View, letter: str, centre: complex, radius: float) -> None:
    """Smaller than asked, where it would otherwise run through text."""
    rings = (Arc(view.paper(centre), radius * view.scale * share) for share in np.linspace(1, 0.1, 10))
    ring = next((ring for ring in rings if not view.room.texts.meets(line(*ring.points))), None)
    if ring:
        view.annotate(ring)
    add_leader(view, round_circle(view, centre, ring.radius / view.scale if ring else 0.0), callout(letter))


def detail_of(view: View, letter: str, centre: complex, size: float) -> View:
    """An empty, round view for a feature of `size` at `centre`, whose place is ringed on `view`."""
    scale = min((scale for scale in SCALES if scale * size >= _ENLARGED), default=SCALES[0])
    radius = _RADIUS / scale
    ring_round(view, letter, centre, max(radius, _LEAST_RING / view.scale))
    window = shapely.Point(centre.real, centre.imag).buffer(radius)
    detail = View(scale, view.sight, window=window)
    detail.draw(Arc(detail.paper(centre), _RADIUS))
    detail.occupy(window)
    return detail


def name_detail(detail: View, letter: str) -> None:
    detail.caption(f"{letter} ({ratio(detail.scale)})")
