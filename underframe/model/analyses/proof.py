"""What a proof test needs beside its loads: imperfections and gauges."""

from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array, Point


@dataclass(frozen=True)
class Imperfection:
    """All metal at `centre` is out of place by `shift`, without stress. That fades as a cosine over `reach`.

    Sizes are in mm.
    """

    shift: Point
    centre: Point
    reach: tuple[float | None, float | None, float | None]  # along each axis; None where it does not fade

    def shifts(self, points: Array) -> Array:
        reach = np.array([np.inf if each is None else each for each in self.reach])
        distance = np.linalg.norm((points - self.centre) / reach, axis=1)
        return np.outer((1 + np.cos(np.pi * np.minimum(distance, 1))) / 2, self.shift)


@dataclass(frozen=True)
class Gauge:
    """The furthest that any point of these lines on a body moves along `direction`. Sizes are in mm."""

    body: str
    lines: tuple[tuple[Point, Point], ...]
    direction: Point
