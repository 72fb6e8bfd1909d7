"""Machined parts that are more than one profile: a part of several lumps, and a turned one with a circle of holes."""

import math
from dataclasses import dataclass

from underframe.model.geometry.contour import polar
from underframe.model.geometry.placement import X
from underframe.model.parts.milled import Cut, Drilling
from underframe.model.parts.part import Shaped
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Member


@dataclass(frozen=True, eq=False, kw_only=True)
class Sculpted(Shaped):
    """Milled from one billet, and described as `lumps` that run into each other, with `cuts` through them all.

    Unlike any other `Shaped` part's, its metal is known without the CAD kernel. Make one with `sculpted`.
    """

    lumps: tuple[Member, ...]
    cuts: tuple[Cut, ...] = ()


@dataclass(frozen=True)
class HoleCircle:
    """Equal holes right through a named step, the first on the part's +y. Sizes are in mm."""

    step: str
    count: int
    pitch_diameter: float
    diameter: float  # of a tapped hole, the tap drill's
    thread: str = ""

    @property
    def centres(self) -> list[tuple[float, float]]:
        """As (y, z)."""
        return [polar(self.pitch_diameter / 2, math.tau * index / self.count) for index in range(self.count)]


@dataclass(frozen=True, eq=False, kw_only=True)
class Flanged(Turned):
    """A turned part with a circle of holes in its flange."""

    circle: HoleCircle

    @property
    def is_round(self) -> bool:
        return False

    @property
    def drillings(self) -> tuple[Drilling, ...]:
        start, end = self.span(self.circle.step)
        return tuple(
            Drilling((start, y, z), X, self.circle.diameter, depth=end - start, thread=self.circle.thread)
            for y, z in self.circle.centres
        )
