"""Miner's sum over the load cases that repeat, on curves of stress range with a knee and a cut-off."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.findings.formula import Demand, Term, given
from underframe.model.findings.records import figure
from underframe.model.geometry.placement import Array
from underframe.strength.connections.mechanics import Cycling

CLASS_CYCLES = 2e6
_CUT_OFF = 1e8  # cycles: a range that would take more does no damage


def ranges(stresses: Array, cycling: Sequence[Cycling]) -> Array:
    """[case, point]: the greatest distance between two states of each case, of `stresses` [state, point, part]."""
    found = np.zeros((len(cycling), stresses.shape[1]))
    for row, case in zip(found, cycling, strict=True):
        own = stresses[list(case.states)]
        for state in own:
            np.maximum(row, np.linalg.norm(own - state, axis=2).max(axis=0), out=row)
        row *= case.share
    return found


@dataclass(frozen=True, eq=False)
class Wear:
    """One kind of stress at the points of a detail, and the curve that judges it."""

    symbol: str  # "σ" or "τ"
    ranges: Array  # [case, point], in MPa
    detail: float  # the range that is borne for two million cycles
    safety: float  # on stress
    knee: float  # cycles
    slopes: tuple[float, float]  # before the knee, and past it

    def endurance(self, stress_range: float) -> float:
        """In cycles."""
        return float(self._endurances(np.array(stress_range)))

    def _endurances(self, stress_ranges: Array) -> Array:
        at_knee = self.detail / self.safety * (CLASS_CYCLES / self.knee) ** (1 / self.slopes[0])
        slopes = np.where(stress_ranges > at_knee, *self.slopes)
        with np.errstate(divide="ignore", over="ignore"):
            cycles = self.knee * (at_knee / np.maximum(stress_ranges, 0)) ** slopes
        return np.where(cycles > _CUT_OFF, math.inf, cycles)

    def damage(self, cycling: Sequence[Cycling]) -> Array:
        """At each point."""
        return np.array([case.count for case in cycling]) @ (1 / self._endurances(self.ranges))

    def in_words(self, cycling: Sequence[Cycling], point: int) -> str:
        cases = zip(cycling, self.ranges[:, point], strict=True)
        found = ", ".join(f"{figure(size)} MPa in {case.name}" for case, size in cases)
        slope, past = self.slopes
        knee = "" if slope == past else f", {past:g} past {figure(self.knee)} cycles"
        return f"Δ{self.symbol} is {found}, against class {figure(self.detail)}/{self.safety:g}, slope {slope:g}{knee}"


def worst_damage(wears: Sequence[Wear], cycling: Sequence[Cycling], source: str) -> tuple[int, Demand]:
    """The point where all `wears` together do most damage, and that sum against 1."""
    damage = sum(wear.damage(cycling) for wear in wears)
    point = int(np.argmax(damage if np.any(damage) else sum(wear.ranges.max(axis=0) for wear in wears)))
    shares: list[Term] = []
    for wear in wears:
        for number, (case, size) in enumerate(zip(cycling, wear.ranges[:, point], strict=True), start=1):
            endurance = wear.endurance(float(size))
            if endurance != math.inf:
                shares.append(given(f"n{number}", case.count) / given(f"N{wear.symbol}{number}", endurance))
    total = sum(shares[1:], shares[0]) if shares else Term(0.0, "Σn/N")
    told = [wear.in_words(cycling, point) for wear in wears]
    remark = ". ".join([*told, f"A range that is borne for {figure(_CUT_OFF)} cycles does no damage"])
    return point, Demand(total.called("D", "", source), 1.0, remark)
