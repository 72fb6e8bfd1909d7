"""Weld symbols, each on the view that shows its joint best."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from underframe.export.drawing.annotations.leaders import SLANTS, Aim, add_leader
from underframe.export.drawing.annotations.symbols import weld_symbol
from underframe.export.drawing.views.hidden_lines import Scene, seen
from underframe.export.drawing.views.room import coordinates
from underframe.export.drawing.views.view import View
from underframe.export.drawing.weldments.calls import Call
from underframe.model.fabrication import LaidWeld
from underframe.model.geometry.placement import Array
from underframe.model.parts.weldment import Weld

_PROBE = 0.6  # mm from the root, at which the air beside a weld is looked for
_STEEP = math.radians(76)
_MIDDLE = (0.25, 0.75)  # of a run
_SAMPLES = 9  # along a run
_SHARING = 0.25  # what each symbol already on a view counts against it


def _samples(weld: Weld) -> Array:
    """Points along the runs, well short of their ends, where other welds begin."""
    points = []
    for run in map(np.array, weld.runs):
        along = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(run, axis=0), axis=1))])
        first, last = (0.0, 1.0) if weld.all_round else _MIDDLE
        stations = np.linspace(first, last, _SAMPLES) * along[-1]
        points.append(np.column_stack([np.interp(stations, along, run[:, axis]) for axis in range(3)]))
    return np.concatenate(points)


def _approaches(weld: Weld, scene: Scene) -> dict[complex, list[complex]]:
    """Points of the weld in the view's plane, each with the directions from which an arrow meets only air."""
    points = seen(_samples(weld), scene.sight)
    offsets = np.column_stack([coordinates(SLANTS) * _PROBE, np.zeros(len(SLANTS))])
    clear = scene.shows((points[:, None] + offsets).reshape(-1, 3)).reshape(len(points), -1)
    found: dict[complex, list[complex]] = {}
    for (x, y, _), row in zip(np.round(points, 3).tolist(), clear, strict=True):
        if row.any():
            found[complex(x, y)] = [slant for slant, is_clear in zip(SLANTS, row, strict=True) if is_clear]
    return found


def _merit(weld: Weld, approaches: Mapping[complex, list[complex]]) -> float:
    """A plug is clearest face on. A fillet is clearest end on, in a corner that leaves no doubt of its side."""
    if weld.kind == "plug":
        return 4 * sum(map(len, approaches.values())) / len(SLANTS) / len(approaches)
    in_corner = min(map(len, approaches.values())) <= len(SLANTS) // 4
    return 4.0 if len(approaches) <= len(weld.runs) else 2.0 if in_corner else 1.0


def assign_welds(welds: Sequence[Weld], scenes: Sequence[Scene]) -> list[tuple[int, dict[complex, list[complex]]]]:
    """For each weld, the index of its scene and where an arrow may point."""
    chosen: list[tuple[int, dict[complex, list[complex]]]] = []
    for weld in welds:
        offers = [(index, found) for index, scene in enumerate(scenes) if (found := _approaches(weld, scene))]
        # A weld that no view shows is pointed at where it lies, and the table says what it joins.
        offers = offers or [(0, {scenes[0].sight.flat(point): list(SLANTS) for point in _samples(weld)})]
        load = [index for index, _ in chosen]
        chosen.append(max(offers, key=lambda o: _merit(weld, o[1]) - _SHARING * (load.count(o[0]) + o[0] ** 2 / 2)))
    return chosen


def add_weld(view: View, call: Call, approaches: Mapping[complex, list[complex]]) -> None:
    weld = call.weld
    kept = {point: ways for point, ways in approaches.items() if view.keeps(point)} or approaches
    # Seen face on, the arrow's side is the one towards the eye, wherever the arrow comes from.
    face_on = weld.both_sides and len(kept) > len(weld.runs)
    if isinstance(weld, LaidWeld):
        aims = [Aim(view.paper(point), SLANTS if face_on else ways) for point, ways in kept.items()]
        add_leader(view, aims, weld_symbol(weld, call.length, call.reference))
        return
    corners = {point: ways for point, ways in kept.items() if len(ways) <= len(SLANTS) // 4}
    aims = [Aim(view.paper(point), [*ways, _steep(sum(ways))]) for point, ways in corners.items()]
    aims = aims or [Aim(view.paper(point), SLANTS if face_on else ways) for point, ways in kept.items()]
    add_leader(view, aims, weld_symbol(weld, call.length, call.reference))


def _steep(way: complex) -> complex:
    """A way out from between two upright plates."""
    return complex(math.copysign(math.cos(_STEEP), way.real), math.copysign(math.sin(_STEEP), way.imag))
