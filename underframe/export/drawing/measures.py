"""The dimensions that a design asks for itself: for a welding jig, or for mounting."""

from collections.abc import Sequence
from string import ascii_lowercase

import numpy as np

from underframe.export.drawing.dimensions import Span
from underframe.export.drawing.lettering import number
from underframe.export.drawing.panels import Panel, table
from underframe.export.drawing.view import Sight
from underframe.model.errors import InputError
from underframe.model.part import Measure

_KEYS = [letter for letter in ascii_lowercase if letter not in "acilos"]  # those are weld sizes, or look like digits


def sight_for(measure: Measure, sights: Sequence[Sight]) -> int:
    """The first view that shows it at its true length."""
    for index, sight in enumerate(sights):
        if sight.shows(measure.direction) and np.isclose(np.linalg.norm(measure.direction), 1):
            return index
    raise InputError(f'the measure "{measure.title}" needs a unit direction that lies in the xy, yz or xz plane.')


def _key(index: int) -> str:
    return _KEYS[index % len(_KEYS)] * (1 + index // len(_KEYS))


def _tolerance(measure: Measure) -> str:
    return "" if measure.tolerance is None else f" ±{number(measure.tolerance, 3)}"


def measure_spans(measures: Sequence[Measure]) -> list[Span]:
    """Each with a letter, which the table explains."""
    return [
        Span([m.start], [m.end], m.direction, f"{_key(index)} = <>{_tolerance(m)}") for index, m in enumerate(measures)
    ]


def measure_table(title: str, measures: Sequence[Measure]) -> list[Panel]:
    """With the sizes too, as one of 0 cannot be drawn."""
    return table(
        title, (), [(_key(index), m.title, number(m.value) + _tolerance(m)) for index, m in enumerate(measures)]
    )
