"""A quick model of the room that the parts take: round-ended bars that follow the motion, inside a rim.

The layout places the tabs and the bar by it, and the report of a clash is worked out on it. The bars are no larger
than the parts that they stand for, so where they meet, the parts do. The solids have the last word.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

import underframe as uf
from underframe.provisional import suspension
from underframe.provisional.motions import Array, as_point

WHEEL = "the wheel"
OTHER_SIDE = "the other side of the car"
_ALONG = np.linspace(0, 1, 33)[:, None]  # where a bar is tried against the wheel
_TINY = 1e-9


@dataclass(frozen=True, eq=False)
class End:
    body: str
    place: Array
    point: str = ""  # the hardpoint that it moves with, if that is moved


@dataclass(frozen=True, eq=False)
class Bar:
    title: str
    start: End
    end: End
    radius: float
    meets: frozenset[str]  # two bars that share one of these names are meant to meet
    is_tool: bool = False  # it is the way in for a bolt, and counts only at rest
    inset: float = 0.0  # from each end to where it begins

    @property
    def points(self) -> set[str]:
        return {self.start.point, self.end.point} - {""}

    def shifted(self, point: str, shift: Array) -> "Bar":
        start, end = (
            replace(each, place=each.place + shift) if each.point == point else each for each in (self.start, self.end)
        )
        return replace(self, start=start, end=end)


@dataclass(frozen=True, eq=False)
class Room:
    """Where the bodies go, and the ring that rim and tyre fill."""

    points: suspension.Hardpoints
    sweep: uf.Sweep
    rim_radius: float
    tyre_radius: float
    half_width: float

    def gaps(self, these: Sequence[Bar], those: Sequence[Bar]) -> Array:
        """[these, those and then the wheel and the other side, position]. It is infinite where they may meet."""
        own = self._ends(these)
        theirs = self._ends(those)
        radii = np.array([each.radius for each in these])[:, None, None]
        gaps = _between(own[:, None], theirs[None]) - np.array([each.radius for each in those])[None, :, None]
        gaps[np.array([[_may_meet(one, other) for other in those] for one in these])] = np.inf
        wheel = self._to_the_wheel(own)
        middle = own[..., 1].min(axis=1)
        wheel[[WHEEL in each.meets for each in these]] = np.inf
        middle[[OTHER_SIDE in each.meets for each in these]] = np.inf
        gaps = np.concatenate([gaps, wheel[:, None], middle[:, None]], axis=1) - radii
        at_rest = np.abs(self.sweep.positions).sum(axis=1).argmin()
        is_tool = np.array([each.is_tool for each in these])[:, None] | [
            *(each.is_tool for each in those),
            False,
            False,
        ]
        return np.where(is_tool[..., None], gaps[..., at_rest, None], gaps)

    def _ends(self, bars: Sequence[Bar]) -> Array:
        """[bar, end, position, 3]"""
        ends = np.array([_paths(self.sweep, bar) for bar in bars])
        spans = ends[:, 1] - ends[:, 0]
        insets = np.array([bar.inset for bar in bars])[:, None, None]
        shares = (insets / (np.linalg.norm(spans, axis=-1, keepdims=True) + _TINY)).clip(max=0.5)
        return np.stack([ends[:, 0] + shares * spans, ends[:, 1] - shares * spans], axis=1)

    def _to_the_wheel(self, ends: Array) -> Array:
        centre = self.sweep.path("upright", self.points.wheel_centre)
        axis = self.sweep.direction("upright", self.points.wheel_axis)
        tried = ends[:, 0, :, None] + (ends[:, 1] - ends[:, 0])[:, :, None] * _ALONG - centre[:, None]
        along = np.einsum("bpsi,pi->bps", tried, axis)
        radial = np.sqrt(np.maximum((tried**2).sum(axis=-1) - along**2, 0))
        beside = np.abs(along) - self.half_width
        within = np.maximum(self.rim_radius - radial, radial - self.tyre_radius)
        outside = np.hypot(beside.clip(min=0), within.clip(min=0))
        return (outside + np.maximum(beside, within).clip(max=0)).min(axis=-1)


@lru_cache(maxsize=512)  # each way to place a part is tried against the same others
def _paths(sweep: uf.Sweep, bar: Bar) -> Array:
    return np.array([sweep.path(end.body, as_point(end.place)) for end in (bar.start, bar.end)])


def _may_meet(one: Bar, other: Bar) -> bool:
    return one is other or bool((one.meets & other.meets) - {WHEEL, OTHER_SIDE}) or (one.is_tool and other.is_tool)


def _between(first: Array, second: Array) -> Array:
    """The least distance between two segments [..., end, position, 3] (Ericson 2005, 5.1.9)."""

    def dot(one: Array, other: Array) -> Array:
        return np.einsum("...i,...i", one, other)

    own = first[..., 1, :, :] - first[..., 0, :, :]
    other = second[..., 1, :, :] - second[..., 0, :, :]
    apart = first[..., 0, :, :] - second[..., 0, :, :]
    own_square = dot(own, own) + _TINY
    other_square = dot(other, other) + _TINY
    skew = dot(own, other)
    nearest = (skew * dot(other, apart) - dot(own, apart) * other_square) / (
        own_square * other_square - skew**2 + _TINY
    )
    on_other = ((skew * nearest.clip(0, 1) + dot(other, apart)) / other_square).clip(0, 1)
    on_own = ((skew * on_other - dot(own, apart)) / own_square).clip(0, 1)
    between = apart + own * on_own[..., None] - other * on_other[..., None]
    return np.sqrt(dot(between, between))
