"""Which length of a tube a joint keeps. Distances are along its centre line, in mm."""

import math
from collections.abc import Sequence

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.connections.elements.joints import Span
from underframe.strength.members.centre_line import centre_line

_BEYOND = 2.0  # section sizes from the last connection to the cut, over which its local stresses die away
_NEARLY_AS_CLOSE = 1.0  # more of them, within which a hold or an end is kept
_PAST_A_HOLD = 0.5
_CLEAR = 0.25  # of a hole or a bend


def along(component: Component, points: Array) -> Array:
    assert isinstance(component.part, Tube)
    return centre_line(component.part).along(component.placement.local(points))


def margin(tube: Tube) -> float:
    return _BEYOND * _size(tube)


def _size(tube: Tube) -> float:
    return max(tube.section.width, tube.section.height)


def span_of(tube: Tube, places: Array, holds: Sequence[float]) -> Span:
    """Round the places of its connections."""
    length = centre_line(tube).length
    unfit = _unfit(tube)
    end = _cut_after(places.max(), _size(tube), length, holds=holds, unfit=unfit)
    # The start is found likewise, with the tube turned round.
    start = -_cut_after(-places.min(), _size(tube), 0.0, holds=[-each for each in holds], unfit=-unfit[:, ::-1])
    return Span(start, end)


def _cut_after(last: float, size: float, end: float, *, holds: Sequence[float], unfit: Array) -> float:
    cut = last + _BEYOND * size
    near = [hold for hold in holds if last <= hold <= cut + _NEARLY_AS_CLOSE * size]
    cut = max([cut, *(hold + _PAST_A_HOLD * size for hold in near)])
    for low, high in sorted(unfit.tolist()):
        if low <= cut <= high:
            cut = high
    return float(cut) if cut + _NEARLY_AS_CLOSE * size < end else math.inf


def _unfit(tube: Tube) -> Array:
    """[stretch, 2] where the section is not plain and straight."""
    line = centre_line(tube)
    stretches = np.column_stack([line.starts, line.starts + line.lengths])[line.is_bent].tolist()
    for hole in tube.holes:
        (middle,) = line.along(np.array([hole.start]))
        stretches.append([middle - hole.diameter / 2, middle + hole.diameter / 2])
    return np.reshape(stretches, (-1, 2)) + _CLEAR * _size(tube) * np.array([-1, 1])
