"""What can be set: camber and toe by the rod ends' threads, and the roll stiffness by the bar."""

import math
from collections.abc import Iterator

import numpy as np

import underframe as uf
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.layout import Layout
from underframe.assemblies.race_axle.parts import bar, tubes
from underframe.provisional import Finding, Heading, bearings
from underframe.provisional.motions import Array, unit


def findings(p: Keys, at: Layout) -> Iterator[Finding]:
    yield Heading("Adjustment")
    yield from _range("camber", "by the upper wishbone's rod ends", _camber_for_a_mm(at), at.wishbones["upper"].end, p)
    yield from _range("toe", "by turning the tie rod", 2 * _toe_for_a_mm(at), at.rods[0].end, p)
    if at.bar:
        yield from _bar(p, at, at.bar)


def _range(angle: str, means: str, rate: float, end: bearings.BallSize, p: Keys) -> Iterator[Finding]:
    """`rate` is in degrees for each mm that both rod ends are screwed out."""
    key = f"adjustment.{angle}"
    thread = tubes.adjustment_of(end)
    method = uf.Method("s·r", [("s", thread, "mm"), ("r", rate, "deg/mm")], remark="Each way, from the set position")
    title = f"Change of {angle} for one turn, {means}"
    yield uf.Value(f"{key}_per_turn", title, rate * uf.thread(end.shank).pitch, "deg")
    title = f"Range of {angle}, {means}"
    yield uf.Value(key, title, rate * thread, "deg", method=method)
    if wanted := p.value(key):
        yield uf.Check.at_least(key, title, value=rate * thread, limit=wanted, unit="deg", method=method)


def _camber_for_a_mm(at: Layout) -> float:
    """Longer legs push the upper ball out along their bisector, and the upright tips about the lower one."""
    upper = at.wishbones["upper"]
    outwards = abs(upper.axes.direction((1, 0, 0))[1]) / math.cos(upper.half_angle)
    return math.degrees(outwards / _kingpin(at)[2])


def _toe_for_a_mm(at: Layout) -> float:
    """Of the tie rod's length."""
    points = at.duty.points
    axis = unit(_kingpin(at))
    along = unit(points["tie_outer"] - points["tie_inner"])
    lever = np.cross(points["tie_outer"] - points["lower_outer"], along) @ axis
    return math.degrees(abs(axis[2] / lever))


def _kingpin(at: Layout) -> Array:
    return at.duty.points["upper_outer"] - at.duty.points["lower_outer"]


def _bar(p: Keys, at: Layout, fitted: bar.AntiRollBar) -> Iterator[Finding]:
    stiffness = bar.roll_stiffness(at.duty, fitted.in_the_corner.wheel_rate)
    method = uf.Method(
        "k·i²·t²/2, k = 2·G·J/(L·a²)",
        [("k", fitted.rate, "N/mm"), ("i", fitted.ratio, ""), ("t", bar.track_of(at.duty), "mm")],
        remark="The tube's twist alone: the levers, the legs and the bearings are taken as rigid",
    )
    title = "Roll stiffness that the bar adds"
    yield uf.Value("anti_roll.lever", "Length of the bar's levers", fitted.lever, "mm")
    yield uf.Value("anti_roll.roll_stiffness", title, stiffness, "N·m/deg", method=method)
    if wanted := p.anti_roll.roll_stiffness:
        yield uf.Check.at_least(
            "anti_roll.roll_stiffness", title, value=stiffness, limit=wanted, unit="N·m/deg", method=method
        )
