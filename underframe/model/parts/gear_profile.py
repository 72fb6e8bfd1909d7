"""The transverse section of a gear's teeth: involute flanks, and the trochoid that the tool's rounded tip leaves.

A point is the complex number y + iz. The first tooth is centred on the real axis, and curves run anticlockwise.
"""

import math

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.standards.gears import DEDENDUM, Pair, Teeth

_POINTS = 16  # on each curve: a cubic spline through them is within a thousandth of a module
_CLOSE_POINTS = 48  # where the points are joined by chords
_HALVINGS = 50


def _trochoid(teeth: Teeth, slope: Array) -> Array:
    """Cut by the points of the tool's tip whose normals lean by `slope` in its normal section."""
    m = teeth.module
    pitch = teeth.diameter / 2
    squeeze = math.cos(teeth.helix)
    across = m * (teeth.rack_flat + teeth.rack_radius * np.sin(slope)) / squeeze
    height = m * (teeth.cutting_shift - DEDENDUM + teeth.rack_radius * (1 - np.cos(slope)))
    # A point of the tool cuts when its normal passes through the pitch point.
    aside = -height * np.tan(slope) * squeeze
    return (pitch + height - 1j * aside) * np.exp(1j * (math.pi / teeth.count + (aside - across) / pitch))


def _last_slope(teeth: Teeth) -> float:
    """Where the trochoid joins the involute: tangentially, or by crossing it if the teeth are undercut."""
    low = 0.0
    high = math.pi / 2 - teeth.pressure_angle
    for _ in range(_HALVINGS if teeth.cutting_shift < teeth.least_shift else 0):
        point = complex(_trochoid(teeth, np.array(middle := (low + high) / 2)))
        inside = abs(point) < teeth.base_diameter / 2 or np.angle(point) < teeth.half_angle(abs(point))
        low, high = (middle, high) if inside else (low, middle)
    return high


def fillet(teeth: Teeth, points: int = _POINTS) -> Array:
    """On the first tooth's anticlockwise side, from the flank down to the root."""
    return _trochoid(teeth, np.linspace(_last_slope(teeth), 0, points))


def form_diameter(teeth: Teeth) -> float:
    """Where the involute starts."""
    return 2 * float(abs(fillet(teeth, 2)[0]))


def arc(radius: float, start: float, end: float, points: int = _POINTS) -> Array:
    return radius * np.exp(1j * np.linspace(start, end, points))


def tooth(teeth: Teeth, top: float | None = None, points: int = _POINTS) -> list[Array]:
    """Fillet, flank, tip, flank, fillet, and the root up to the next tooth. `top` cuts it off at that radius."""
    top = top or teeth.tip_diameter / 2
    down = fillet(teeth, points)
    rolls = np.linspace(teeth.roll(2 * top), teeth.roll(2 * abs(down[0])), points)
    radii = np.hypot(teeth.base_diameter / 2, rolls)
    flank = radii * np.exp(1j * np.array([teeth.half_angle(radius) for radius in radii]))
    flank[-1] = down[0]
    foot = float(np.angle(down[-1]))
    edge = teeth.half_angle(top)
    root = arc(teeth.root_diameter / 2, foot, math.tau / teeth.count - foot, points)
    return [down[::-1].conj(), flank[::-1].conj(), arc(top, -edge, edge, points), flank, down, root]


def turned_by(curves: list[Array], teeth: Teeth, pitches: int) -> list[Array]:
    return [curve * np.exp(1j * math.tau * pitches / teeth.count) for curve in curves]


def all_round(teeth: Teeth, points: int = _POINTS) -> list[Array]:
    first = tooth(teeth, points=points)
    return [curve for index in range(teeth.count) for curve in turned_by(first, teeth, index)]


def wheel_turn(pair: Pair, pinion_turn: float = 0.0) -> float:
    """Of a wheel on the pinion's +y side, so that the backlash is shared evenly between both flanks."""
    return math.pi + math.pi / pair.wheel.count - pinion_turn / pair.ratio


def gaps(pair: Pair, positions: int, distance: float | None = None) -> Array:
    """The least distance between the two sections, at even steps through one tooth cycle. It is 0 where they cut.

    Every section of a helical pair is the middle one at another moment of the cycle, so this covers the whole width.
    """
    import shapely

    distance = distance or pair.centre_distance
    margin = pair.pinion.module
    first, second = (
        np.concatenate([curve[:-1] for curve in all_round(each, _CLOSE_POINTS)]) for each in (pair.pinion, pair.wheel)
    )
    reach = pair.pinion.tip_diameter / 2 + margin
    window = (distance - pair.wheel.tip_diameter / 2 - margin, -reach, reach, reach)
    found = []
    for turn in np.arange(positions) / positions * math.tau / pair.pinion.count:
        outlines = (first * np.exp(1j * turn), distance + second * np.exp(1j * wheel_turn(pair, turn)))
        a, b = (shapely.clip_by_rect(shapely.polygons(np.c_[o.real, o.imag]), *window) for o in outlines)
        shapely.prepare(a)
        found.append(0.0 if a.intersects(b) else shapely.shortest_line(a, b).length)
    return np.array(found)
