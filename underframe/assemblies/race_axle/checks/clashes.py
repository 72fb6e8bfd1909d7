"""Which two things clash, at what travel, and the least move of a point that frees them."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

import underframe as uf
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.layout import Layout
from underframe.assemblies.race_axle.room import OTHER_SIDE, WHEEL, Bar
from underframe.provisional import Caution, Finding, Heading, Listing
from underframe.provisional.motions import Array

_REPORTED = 6
_LARGER = 2.0  # mm by which a move frees them further, since the parts are larger than their envelopes
_FARTHEST = 64  # mm
_GRID = np.array([each for each in itertools.product(range(-2, 3), repeat=3) if 2 in np.abs(each)], dtype=float)
_WAYS = _GRID / np.linalg.norm(_GRID, axis=1, keepdims=True)


@dataclass(frozen=True, eq=False)
class Clash:
    first: Bar
    second: Bar | str  # or the wheel, or the other side
    gap: float
    position: int

    @property
    def titles(self) -> tuple[str, str]:
        return self.first.title, self.second if isinstance(self.second, str) else self.second.title

    @property
    def sides(self) -> list[tuple[Bar, Bar | str]]:
        """Each that could be moved, with the other."""
        return [(self.first, self.second), *([(self.second, self.first)] if isinstance(self.second, Bar) else [])]


@dataclass(frozen=True, eq=False)
class Move:
    point: str
    shift: Array
    away_from: Bar | str

    def frees(self, clash: Clash) -> bool:
        return any(other is self.away_from and self.point in moved.points for moved, other in clash.sides)

    def __str__(self) -> str:
        steps = ", ".join(f"{size:+.0f} mm in {axis}" for axis, size in zip("xyz", self.shift, strict=True) if size)
        moved = "rocker_pivot and rocker_axis" if self.point == "rocker_pivot" else self.point
        return f"{moved} by {steps}"


def findings(p: Keys, at: Layout) -> Iterator[Finding]:
    gaps = at.room.gaps(at.envelopes, at.envelopes)
    yield Heading("Room")
    yield _to_the_other_side(p, at, gaps[:, -1])
    if at.duty.corner.is_shaft_assumed:
        yield Caution("hardpoints.shaft_inner is not given, so the verdict says nothing of the half-shaft's room.")
    rows: list[tuple[str | float, ...]] = []
    clashes = _clashes(at.envelopes, gaps, p.clearance.minimum)
    while clashes and len(rows) < _REPORTED:
        clash, *clashes = clashes
        first, second = clash.titles
        where = at.room.sweep.describe(clash.position)
        move = _least_move(at, clash, p.clearance.minimum + _LARGER)
        clashes = [each for each in clashes if not (move and move.frees(each))]
        remedy = f"Moving {move} frees them." if move else f"No move of one point by {_FARTHEST} mm frees them."
        yield Caution(f"Clash: {first} and {second}, with a gap of {clash.gap:.1f} mm at {where}. {remedy}")
        rows.append((first, second, round(clash.gap, 1), where, str(move or "")))
    if rows:
        columns = ("this", "and this", "gap, mm", "at", "least move")
        yield Listing("Clashes, by the parts' envelopes", columns, rows, "clashes.csv")


def _to_the_other_side(p: Keys, at: Layout, to_the_middle: Array) -> uf.Check:
    nearest, position = np.unravel_index(to_the_middle.argmin(), to_the_middle.shape)
    remark = f"Nearest is {at.envelopes[nearest].title}, at {at.room.sweep.describe(int(position))}"
    return uf.Check.at_least(
        "clearance.other_side",
        "Gap between the two sides",
        value=2 * float(to_the_middle.min()),
        limit=p.clearance.minimum,
        unit="mm",
        method=uf.Method("twice the least y of the parts' envelopes", remark=remark),
    )


def _clashes(bars: Sequence[Bar], gaps: Array, least: float) -> list[Clash]:
    """The worst first, and one for each two things."""
    others: list[Bar | str] = [*bars, WHEEL, OTHER_SIDE]
    worst = gaps.min(axis=2)
    worst[:, -1] *= 2
    found = (
        Clash(bars[one], others[other], float(worst[one, other]), int(gaps[one, other].argmin()))
        for one, other in np.argwhere(worst < least)
    )
    each_once: dict[frozenset[str], Clash] = {}
    for clash in sorted(found, key=lambda each: each.gap):
        each_once.setdefault(frozenset(clash.titles), clash)
    return list(each_once.values())


def _least_move(at: Layout, clash: Clash, gap: float) -> Move | None:
    """In whole mm. The bodies are taken to move as they did, so a long move wants another build."""
    moves = [
        move
        for moved, other in clash.sides
        for point in sorted(moved.points - (other.points if isinstance(other, Bar) else set()))
        if (move := _least_of(at, point, other, gap))
    ]
    return min(moves, key=lambda each: float(np.linalg.norm(each.shift)), default=None)


def _least_of(at: Layout, point: str, other: Bar | str, gap: float) -> Move | None:
    """That takes all that hangs on the point away from the `other`."""
    moved = [bar for bar in at.envelopes if point in bar.points]
    column = {WHEEL: -2, OTHER_SIDE: -1}[other] if isinstance(other, str) else 0
    against = [other if isinstance(other, Bar) else moved[0]]
    moved = [bar for bar, gaps in zip(moved, at.room.gaps(moved, against), strict=True) if gaps[column].min() < gap]

    def best_at(distance: int) -> Move | None:
        shifts = (distance * _WAYS).round()
        gaps = at.room.gaps([bar.shifted(point, each) for each in shifts for bar in moved], against)[:, column]
        least = gaps.reshape(len(shifts), -1).min(axis=1)
        return Move(point, shifts[least.argmax()], other) if least.max() >= gap else None

    short = 0
    enough = _FARTHEST
    best = best_at(enough)
    while best and enough - short > 1:
        middle = (short + enough) // 2
        if move := best_at(middle):
            best = move
            enough = middle
        else:
            short = middle
    return best
