"""The dimensions that a design asks for itself: for a welding jig, or for mounting."""

from collections.abc import Sequence

import numpy as np

from underframe.export.drawing.dimensions import Span
from underframe.export.drawing.lettering import number
from underframe.export.drawing.view import Sight
from underframe.model.errors import InputError
from underframe.model.part import Measure


def sight_for(measure: Measure, sights: Sequence[Sight]) -> int:
    """The first view that shows it at its true length."""
    for index, sight in enumerate(sights):
        if sight.shows(measure.direction) and np.isclose(np.linalg.norm(measure.direction), 1):
            return index
    raise InputError(f'the measure "{measure.title}" needs a unit direction that lies in the xy, yz or xz plane.')


def measure_span(measure: Measure, titled: bool) -> Span:
    tolerance = "" if measure.tolerance is None else f" ±{number(measure.tolerance, 3)}"
    title = f" {measure.title}".replace("<>", "< >") if titled else ""
    return Span([measure.start], [measure.end], measure.direction, f"<>{tolerance}{title}")
