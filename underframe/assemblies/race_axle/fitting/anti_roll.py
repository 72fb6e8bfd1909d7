"""The anti-roll bar in its bearings, and its left link."""

import math
from dataclasses import replace

import numpy as np

import underframe as uf
from underframe import provisional
from underframe.assemblies.race_axle.fitting import joints
from underframe.assemblies.race_axle.fitting.joints import Cheeks
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.layout import Layout
from underframe.assemblies.race_axle.parts import tubes, vehicle
from underframe.assemblies.race_axle.parts.bar import BEARING_WALL, BEARING_WIDTH, AntiRollBar
from underframe.provisional import Feature, fittings, motions
from underframe.provisional.motions import GROUND, Array, as_point, unit

BAR = "anti-roll-bar"
_TO_THE_RIGHT = np.array([1, -1, 1])
_ACROSS = (0, 1, 0)
_LINK_WALL = 2.0  # mm round its threads


def fit_bar(a: uf.Assembling, p: Keys, at: Layout, bar: AntiRollBar, cheeks: Cheeks) -> None:
    steel = p.material("links.material")
    middle = bar.centre * (1, 0, 1)
    part = tubes.straight("bar-tube", bar.section, steel, 2 * bar.half_length)
    tube = a.add(BAR, part, at=uf.Placement.along(middle - (0, bar.half_length, 0), _ACROSS), body="bar")
    motions.moving(a, uf.hinge("bar", GROUND, tube.body, as_point(middle), _ACROSS))
    eyes = {"left": bar.top, "right": replace(bar.top, centre=bar.top.centre * _TO_THE_RIGHT)}
    levers = {}
    for (side, eye), way in zip(eyes.items(), (1, -1), strict=True):
        levers[side] = joints.weld_tabs(
            a,
            f"{side}-lever",
            tube,
            eye,
            station=middle,
            section=bar.section,
            steel=steel,
            part_name="bar-lever",
            weldment=BAR,
        )[eye.point]
        diameter = bar.section.width
        ring = vehicle.ring("bar-bearing", diameter=diameter + 2 * BEARING_WALL, bore=diameter, length=BEARING_WIDTH)
        centre = middle + way * bar.bearing * np.array(_ACROSS)
        bearing = a.given(
            f"{side}-bar-bearing", ring, at=uf.Placement.along(centre - (0, BEARING_WIDTH / 2, 0), _ACROSS)
        )
        a.hold(bearing)
        motions.guided(a, bearing.name, tube, by=bearing, at=centre)
        fittings.touching(a, [tube], [bearing], "it turns in it")
    _link(a, p, bar, cheeks["bar_foot"], levers["left"])
    _load_from_the_right(a, at, bar, levers["right"].pair)
    x, _, z = bar.centre
    a.note(f"Carry the anti-roll bar in two split plain bearings, at x {x:.0f}, y ±{bar.bearing:g} and z {z:.0f}.")


def _link(a: uf.Assembling, p: Keys, bar: AntiRollBar, foot: joints.Holes, top: joints.Holes) -> None:
    end = provisional.stock_rod_end(bar.foot.ball.name)
    between = math.dist(bar.foot.centre, bar.top.centre)
    way = unit(bar.top.centre - bar.foot.centre)
    step = uf.Step(round(between - 2 * end.reach, 6), end.shank.diameter + 2 * _LINK_WALL)
    part = uf.Turned(name="bar-link", material=p.material("tabs.material"), outside=(step,))
    link = a.add("bar-link", part, at=uf.Placement.along(bar.foot.centre + way * end.reach, way), body="bar-link")
    joints.screw_in(a, link["start"], foot)
    joints.screw_in(a, link["end"], top, left_hand=True)
    a.note(f"Set the bar's links to about {between:.0f} between their balls, and free of load with the car at rest.")


def _load_from_the_right(a: uf.Assembling, at: Layout, bar: AntiRollBar, eye: tuple[Feature, Feature]) -> None:
    """In every limit case, the right wheel is as far from the left as their travel lets it be."""

    def force(sweep: uf.Sweep) -> Array:
        return np.outer(-bar.in_the_corner.lift(at.duty.corner, sweep.positions[:, 0]), (0, 0, 1))

    for case in at.duty.cases:
        a.load(case.name, eye, force=force)
