"""A double-wishbone corner as a linkage, driven by the wheel centre's rise and by the rack.

Bodies: `lower`, `upper`, `upright`, `rack`, `tie_rod`, and where the hardpoints have them `pushrod`, `rocker`,
`damper_body` and `damper_rod`. Ball joints take their hardpoints' names.
"""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.geometry.placement import Array, Y, as_point, unit
from underframe.model.motion.hardpoints import Hardpoints
from underframe.model.motion.linkage import FREEDOMS, GROUND, Drive, Joint, Link, Linkage, ball, hinge, slider
from underframe.model.motion.sweep import Sweep

Travel = tuple[float, float]


def drives(bump: Travel, rack: Travel, steps: int) -> tuple[Drive, Drive]:
    return (
        Drive("bump", "bump", "wheel.slide", *bump, steps if bump[0] < bump[1] else 1, ("travel.bump",)),
        Drive("rack", "rack", "rack.slide", *rack, steps if rack[0] < rack[1] else 1, ("travel.rack",)),
    )


def carriers(points: Hardpoints) -> Mapping[str, str]:
    """The body in which each hardpoint is fixed. A ball's centre is fixed in both that it joins."""
    upright = ("lower_outer", "upper_outer", "tie_outer", "wheel_centre", "spindle_inner", "shaft_outer")
    moving = dict.fromkeys(upright, "upright") | dict.fromkeys(("pushrod_inner", "damper_rocker"), "rocker")
    moving |= {"tie_inner": "rack", "pushrod_outer": points.pushrod_on}
    return {name: moving.get(name, GROUND) for name in points.names}


def paths(points: Hardpoints, sweep: Sweep) -> Mapping[str, Array]:
    """Where each hardpoint is, a row a position."""
    return {name: sweep.path(body, getattr(points, name)) for name, body in carriers(points).items()}


def wishbone_linkage(points: Hardpoints, travel: tuple[Drive, Drive], rods: bool = True) -> Linkage:
    """Without `rods`, the tie rod, pushrod and damper are lengths and not bodies, which solves faster."""
    bodies = carriers(points)

    def rod(body: str, inner: str, outer: str) -> list[Joint | Link]:
        start = as_point(points[inner])
        end = as_point(points[outer])
        if not rods:
            return [Link(body, (bodies[inner], bodies[outer]), (start, end), free=body == "damper")]
        along = as_point(unit(np.subtract(end, start)))
        first, last = ("damper_body", "damper_rod") if body == "damper" else (body, body)
        # The inner end may tilt but not turn, or the rod would be free to spin.
        ends = [Joint(inner, (bodies[inner], first), start, ("tilt_x", "tilt_y"), along)]
        ends += [ball(outer, bodies[outer], last, end, along)]
        return [*ends, slider(body, first, last, start, along)] if first != last else [*ends]

    joints: list[Joint | Link] = []
    for arm in ("lower", "upper"):
        front = points[f"{arm}_front"]
        rear = points[f"{arm}_rear"]
        joints += [hinge(f"{arm}_pivot", GROUND, arm, as_point((front + rear) / 2), as_point(unit(front - rear)))]
        joints += [ball(f"{arm}_outer", arm, "upright", as_point(points[f"{arm}_outer"]))]
    joints += [Joint("wheel", (GROUND, "upright"), points.wheel_centre, FREEDOMS)]  # holds nothing: it measures bump
    joints += [slider("rack", GROUND, "rack", points.tie_inner, Y), *rod("tie_rod", "tie_inner", "tie_outer")]
    if points.has_rocker:
        pivot = as_point(points["rocker_pivot"])
        axis = as_point(points.rocker_direction)
        joints += [hinge("rocker_pivot", GROUND, "rocker", pivot, axis)]
        joints += rod("pushrod", "pushrod_inner", "pushrod_outer") + rod("damper", "damper_chassis", "damper_rocker")
    elif points.has_damper:
        joints += rod("damper", "damper_chassis", "pushrod_outer")
    return Linkage(tuple(joints), travel)


def misalignment(sweep: Sweep, bolt_body: str, bolt: ArrayLike, housing_body: str, housing: ArrayLike) -> Array:
    """Degrees between a bolt's axis and that of its bearing's housing, each given at the design position."""
    first = sweep.direction(bolt_body, unit(bolt))
    second = sweep.direction(housing_body, unit(housing))
    return np.degrees(np.arctan2(np.linalg.norm(np.cross(first, second), axis=1), np.abs((first * second).sum(axis=1))))


def rod_misalignment(sweep: Sweep, bolt_body: str, bolt: ArrayLike, rod: Array) -> Array:
    """Degrees by which a rod that is free to spin leans out of its bolt's square. `rod` runs along it, a row each."""
    sine = (sweep.direction(bolt_body, unit(bolt)) * rod).sum(axis=1) / np.linalg.norm(rod, axis=1)
    return np.degrees(np.arcsin(np.abs(sine).clip(max=1)))
