"""The forces in a double-wishbone corner, by equilibrium of each body, at every position of a sweep.

A wishbone on two ball joints is once indeterminate. Its legs are taken as slender: they carry what they can along
themselves, and share any moment in their plane by their stiffness in bending.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from underframe.kinematics.suspension.wheel import Wheel
from underframe.kinematics.suspension.wishbones import paths
from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array, Z
from underframe.model.motion.hardpoints import Hardpoints
from underframe.model.motion.sweep import Sweep

_WORST_CONDITION = 1e9


@dataclass(frozen=True, eq=False)
class LinkForces:
    """N and N·mm in vehicle axes, a row a position. `Sweep.in_body` turns them into a part's own axes."""

    tyre: Array  # on the wheel, at its contact point
    hub_moment: Array  # of the road's load and the half-shaft's, about the wheel centre
    on: Mapping[str, Mapping[str, Array]]  # by body (upright, lower, upper, rocker), then by hardpoint
    tension: Mapping[str, Array]  # in tie_rod, pushrod, damper, and the legs lower_front to upper_rear
    rocker_moment: Array  # that its pivot's bearings put on the rocker


@dataclass(frozen=True, eq=False)
class BarLink:
    """An anti-roll bar's link on the lower wishbone: where it stands in mm, and its force in N. A row a position."""

    place: Array
    force: Array


def link_forces(
    points: Hardpoints,
    sweep: Sweep,
    wheel: Wheel,
    load: ArrayLike,
    aligning: float = 0.0,
    shaft_torque: float = 0.0,
    bar: BarLink | None = None,
) -> LinkForces:
    """`load` acts at the contact point: along the wheel's heading, to its left, and up. `aligning` is about z.

    A half-shaft's driving torque comes from the chassis, so the links do not carry it.
    """
    if not points.has_damper:
        raise InputError("hardpoints.pushrod_outer is missing, so nothing carries the wheel's load.")
    on_lower = {"bar_foot": bar.force} if bar else {}
    at = {**paths(points, sweep), **({"bar_foot": bar.place} if bar else {})}
    forward, left, up = np.asarray(load, dtype=float)
    tyre = forward * wheel.heading + left * wheel.left + up * np.array(Z)
    hub_moment = np.cross(wheel.contact - wheel.centre, tyre) + aligning * np.array(Z) + shaft_torque * wheel.axis

    tie = _along(at["tie_inner"] - at["tie_outer"])
    strut = _along(at["pushrod_inner" if points.has_rocker else "damper_chassis"] - at["pushrod_outer"])
    balls, tie_tension, strut_tension = _upright_forces(
        points, sweep, at, tie=tie, strut=strut, tyre=tyre, moment=hub_moment, bar=bar
    )
    on = {"upright": {f"{arm}_outer": force for arm, force in balls.items()} | {"tie_outer": tie * tie_tension}}
    on |= {arm: {f"{arm}_outer": -force} for arm, force in balls.items()}
    on["lower"] |= on_lower
    on[points.pushrod_on]["pushrod_outer"] = strut * strut_tension
    tension = {"tie_rod": tie_tension, "pushrod" if points.has_rocker else "damper": strut_tension}
    for arm in balls:
        for pivot, force in _pivot_forces(arm, at, on[arm]).items():
            on[arm][pivot] = force
            tension[pivot] = _dot(force, _along(at[pivot] - at[f"{arm}_outer"]))

    rocker_moment = np.zeros_like(tyre)
    if points.has_rocker:
        push = -strut * strut_tension
        damper = _along(at["damper_chassis"] - at["damper_rocker"])
        moment = np.cross(at["pushrod_inner"] - at["rocker_pivot"], push)
        lever = np.cross(at["damper_rocker"] - at["rocker_pivot"], damper)
        tension["damper"] = -_dot(moment, points.rocker_direction) / _dot(lever, points.rocker_direction)
        pull = damper * tension["damper"]
        rocker_moment = -moment - lever * tension["damper"]
        on["rocker"] = {"pushrod_inner": push, "damper_rocker": pull, "rocker_pivot": -push - pull}
    return LinkForces(tyre, hub_moment, on, {name: force[:, 0] for name, force in tension.items()}, rocker_moment)


def _dot(first: Array, second: Array) -> Array:
    return (first * second).sum(axis=1, keepdims=True)


def _along(vectors: Array) -> Array:
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def _upright_forces(
    points: Hardpoints,
    sweep: Sweep,
    at: Mapping[str, Array],
    *,
    tie: Array,
    strut: Array,
    tyre: Array,
    moment: Array,
    bar: BarLink | None,
) -> tuple[dict[str, Array], Array, Array]:
    """Each wishbone's force on the upright, and the tensions in the tie rod and the pushrod.

    Eight equations: the upright's six, and each wishbone's moment about its own hinge.
    """

    def wrench(point: str, force: Array) -> Array:
        arm = at[point] - at["wheel_centre"]
        return np.hstack([np.broadcast_to(force, arm.shape), np.cross(arm, force)])

    matrix = np.zeros((len(tyre), 8, 8))
    matrix[:, :6, 6] = wrench("tie_outer", tie)
    if points.pushrod_on == "upright":
        matrix[:, :6, 7] = wrench("pushrod_outer", strut)
    for index, arm in enumerate(("lower", "upper")):
        ball = f"{arm}_outer"
        pivot = at[f"{arm}_front"]
        own = slice(3 * index, 3 * index + 3)
        hinge = _along(pivot - at[f"{arm}_rear"])
        matrix[:, :6, own] = np.stack([wrench(ball, direction) for direction in np.eye(3)], axis=-1)
        matrix[:, 6 + index, own] = -np.cross(hinge, at[ball] - pivot)
        if points.pushrod_on == arm:
            matrix[:, 6 + index, 7:] = _dot(hinge, np.cross(at["pushrod_outer"] - pivot, strut))
    if (condition := np.linalg.cond(matrix, 1)).max() > _WORST_CONDITION:
        raise InputError(
            f"hardpoints.pushrod_outer, hardpoints.tie_outer: at {sweep.describe(int(condition.argmax()))} the pushrod "
            "or the tie rod has no leverage, so nothing holds the wheel."
        )
    about_the_hinges = np.zeros((len(tyre), 2))
    if bar:
        hinge = _along(at["lower_front"] - at["lower_rear"])
        about_the_hinges[:, :1] = _dot(hinge, np.cross(bar.place - at["lower_front"], bar.force))
    found = np.linalg.solve(matrix, -np.hstack([tyre, moment, about_the_hinges])[..., None])[..., 0]
    return {"lower": found[:, :3], "upper": found[:, 3:6]}, found[:, 6:7], found[:, 7:]


def _pivot_forces(arm: str, at: Mapping[str, Array], loads: Mapping[str, Array]) -> dict[str, Array]:
    """The chassis's force on each leg of a wishbone that carries `loads`."""
    apex = at[f"{arm}_outer"]
    pivots = (f"{arm}_front", f"{arm}_rear")
    force = np.sum(list(loads.values()), axis=0)
    moment = np.sum([np.cross(at[name] - apex, load) for name, load in loads.items()], axis=0)
    legs = [at[pivot] - apex for pivot in pivots]
    lengths = [np.linalg.norm(leg, axis=1, keepdims=True) for leg in legs]
    normal = _along(np.cross(legs[0], legs[1]))
    # A leg's end turns against a stiffness of 3·E·I/L, so the shorter leg takes the larger share of the moment.
    shares = [other / (lengths[0] + lengths[1]) for other in reversed(lengths)]
    shears = [
        -_dot(moment, normal) * share * np.cross(normal, leg) / length**2
        for leg, length, share in zip(legs, lengths, shares, strict=True)
    ]
    area = _dot(np.cross(legs[0], legs[1]), normal)
    rest = -force - shears[0] - shears[1]
    lifts = [_dot(moment, legs[1]) / area, -_dot(moment, legs[0]) / area]
    pulls = [_dot(np.cross(rest, legs[1]), normal) / area, _dot(np.cross(legs[0], rest), normal) / area]
    return {pivots[i]: pulls[i] * legs[i] + lifts[i] * normal + shears[i] for i in range(2)}
