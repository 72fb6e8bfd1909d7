"""The traction that two columns can hold, against the chains' angle and the collar's height."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

import underframe as uf
from underframe.assemblies.restraint_column.chains import pull_at
from underframe.assemblies.restraint_column.layout import Layout
from underframe.assemblies.restraint_column.strength import bending_stress
from underframe.provisional import Finding, Heading, Judged, Listing, floors
from underframe.provisional.outlines import Point2

PreloadNeeded = Callable[[floors.Clamping, Point2, float], float]
"""In N, for a pull at a height."""

_HEIGHTS = (250.0, 500.0, 730.0)  # mm
_LEAST_ANGLE = 5.0  # degrees
_STEP = 2.5
_BY_HAND = ("column.stress", "weld.*")
_BY_ELEMENTS = ("fe.column.stress", "fe.column.weld_*")
_FATIGUE = ("*connection.*.fatigue_root", "*connection.*.fatigue_toe")
_FATIGUE_SLOPE = 3
_BASIS = (
    "With the towing eye in the middle: the least that column, welds, eye and bolts allow. Deflection, a wall's "
    "buckling, the index pin and the bolts' fatigue do not count. "
)
_SOLVED = "The stresses are carried to other angles and heights in proportion to the bending stress."
_UNSOLVED = "Without finite elements, THE BASE PLATE AND THE WELD TOES ARE LEFT OUT: these may be too high."


@dataclass(frozen=True)
class Limits:
    at: Layout
    joint: floors.Clamping
    preload_needed: PreloadNeeded
    is_solved: bool  # by finite elements
    bending_stress: float  # MPa at the foot, at which the first of the column's and the welds' checks is just met
    preload: float  # N in service, that the bolts have and may have
    force: float  # N that the eye and the wall under it take, at any angle and height

    @staticmethod
    def of(at: Layout, judged: Judged, joint: floors.Clamping, preload_needed: PreloadNeeded) -> "Limits":
        used = [check.utilisation or 0 for check in judged.matching(*_BY_HAND, *_BY_ELEMENTS)]
        used += [(check.utilisation or 0) ** (1 / _FATIGUE_SLOPE) for check in judged.matching(*_FATIGUE)]
        holes = judged.values.get("fe.column.hole_stress")
        in_the_wall = holes.value / (judged.checks["column.stress"].limit or math.inf) if holes else 0.0
        return Limits(
            at=at,
            joint=joint,
            preload_needed=preload_needed,
            is_solved=all(check.status != "not_run" for check in judged.matching(*_BY_ELEMENTS)),
            bending_stress=judged.values["column.stress"].value / max(used),
            preload=_safe_preload(joint, judged, needed=preload_needed(joint, at.near.pull, at.highest)),
            force=at.near.force / max(judged.checks["eye.ring"].utilisation or 0, in_the_wall),
        )

    def chain_force(self, angle: float, height: float) -> float:
        unit_pull = pull_at(angle, 1.0)
        by_the_steel = self.bending_stress / bending_stress(self.at.post, unit_pull, height)
        by_the_bolts = self.preload / self.preload_needed(self.joint, unit_pull, height)
        return min(by_the_steel, by_the_bolts, self.force)

    def traction(self, angle: float, height: float) -> float:
        return 2 * math.sin(angle) * self.chain_force(angle, height)


def _safe_preload(joint: floors.Clamping, judged: Judged, needed: float) -> float:
    """The bolts' own; or a lower one, if that leaves them too little safety under the most that it holds."""
    group = joint.group
    rise = judged.values["bolts.force_rise"].value / (needed + joint.losses) / group.scatter  # for each N of preload
    safety = joint.safety((1 + rise) * group.preload)
    greatest = group.preload * min(safety / (judged.checks["bolts.safety"].limit or 1), 1)
    return max(greatest / group.scatter - joint.losses, 0)


def findings(limits: Limits, wanted: float, *, swing: float, capacity: float) -> Iterator[Finding]:
    """`wanted` is the traction in N. The chains lie at up to `swing` degrees, and are rated for `capacity` N."""
    at = limits.at
    yield Heading("Allowable traction", _BASIS + (_SOLVED if limits.is_solved else _UNSOLVED))
    angles = np.arange(_LEAST_ANGLE, swing + _STEP / 2, _STEP).clip(max=swing).tolist()
    heights = sorted({at.highest, *(height for height in _HEIGHTS if at.lowest <= height < at.highest)})
    table = {height: [limits.traction(math.radians(angle), height) / 1000 for angle in angles] for height in heights}
    rated = [2 * math.sin(math.radians(angle)) * capacity / 1000 for angle in angles]
    curves = [
        *(uf.Curve(f"eye at {height:g} mm", angles, tractions) for height, tractions in table.items()),
        uf.Curve("the chains' rating", angles, rated, "dashed"),
        uf.Curve("wanted", [math.degrees(at.near.angle)], [2 * -at.near.pull[0] / 1000], "points"),
    ]
    title = "Allowable traction" if limits.is_solved else "Allowable traction, by hand alone"
    yield uf.Chart(title, "chain angle, deg", "kN", curves)

    prefix = "fe." if limits.is_solved else ""  # so that the two are never taken for each other
    allowed = wanted * limits.chain_force(at.near.angle, at.highest) / at.near.force
    yield uf.Value(f"{prefix}traction.allowed", f"{title}, as the chains are laid", allowed, "N")
    for height, tractions in table.items():
        if tractions[0] <= wanted / 1000 <= max(tractions):
            angle = float(np.interp(wanted / 1000, np.maximum.accumulate(tractions), angles))
            words = f"Least angle for {wanted / 1000:.3g} kN with the eye at {height:g} mm"
            yield uf.Value(f"{prefix}traction.least_angle_{height:.0f}", words, angle, "deg")
    column = "traction" if limits.is_solved else "by_hand_alone"
    names = ["angle_deg", *(f"{column}_kN_at_{height:g}_mm" for height in heights)]
    yield Listing("", names, list(zip(angles, *table.values(), strict=True)), "allowable-traction.csv")
