"""The points that define a double-wishbone corner: for the left wheel, in mm, with x forward, y left and z up."""

from dataclasses import dataclass, fields
from typing import Literal

import numpy as np

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array, Point, unit

Carrier = Literal["upper", "lower", "upright"]
CARRIERS: tuple[Carrier, ...] = ("upper", "lower", "upright")
_LEAST_SPAN = 1.0  # mm: points nearer than this give no line or plane
_MOST_WHEEL_ANGLE = 30.0  # degrees between the wheel's axis and y


@dataclass(frozen=True)
class Hardpoints:
    """A pullrod is a pushrod that slopes down. Without a rocker, the damper stands on `pushrod_outer` itself."""

    lower_front: Point
    lower_rear: Point
    lower_outer: Point
    upper_front: Point
    upper_rear: Point
    upper_outer: Point
    tie_inner: Point
    tie_outer: Point
    wheel_centre: Point
    spindle_inner: Point
    pushrod_outer: Point | None = None
    pushrod_inner: Point | None = None
    rocker_pivot: Point | None = None
    rocker_axis: Point | None = None  # a second point on it
    damper_rocker: Point | None = None
    damper_chassis: Point | None = None
    pushrod_on: Carrier = "upper"
    shaft_inner: Point | None = None  # the centres of the half-shaft's joints
    shaft_outer: Point | None = None

    def __post_init__(self) -> None:
        _require_complete(self)
        _require_sound(self)

    def __getitem__(self, name: str) -> Array:
        return np.array(getattr(self, name), dtype=float)

    @property
    def names(self) -> tuple[str, ...]:
        """Of the points that are given."""
        return tuple(name for name in POINTS if getattr(self, name) is not None)

    @property
    def has_damper(self) -> bool:
        return self.damper_chassis is not None

    @property
    def has_rocker(self) -> bool:
        return self.rocker_pivot is not None

    @property
    def has_shaft(self) -> bool:
        return self.shaft_inner is not None and self.shaft_outer is not None

    @property
    def wheel_axis(self) -> Array:
        """Outward."""
        return unit(self["wheel_centre"] - self["spindle_inner"])

    @property
    def rocker_direction(self) -> Array:
        """Of the rocker's axis: square to its three points, unless `rocker_axis` is given."""
        pivot = self["rocker_pivot"]
        if self.rocker_axis is not None:
            return unit(self["rocker_axis"] - pivot)
        return unit(np.cross(self["pushrod_inner"] - pivot, self["damper_rocker"] - pivot))


POINTS = tuple(field.name for field in fields(Hardpoints) if field.name != "pushrod_on")
REQUIRED = POINTS[: POINTS.index("pushrod_outer")]
DAMPER = ("pushrod_outer", "damper_chassis")
ROCKER = ("pushrod_inner", "rocker_pivot", "damper_rocker")
SHAFT = ("shaft_inner", "shaft_outer")


def wheel_axis_at(camber: float, toe: float) -> Array:
    """Outward, for the left wheel. In degrees, camber is negative with the top inboard and toe is positive inward."""
    lean = np.radians(camber)
    heading = np.radians(toe)
    return np.array([np.cos(lean) * np.sin(heading), np.cos(lean) * np.cos(heading), -np.sin(lean)])


def wheel_angles(axis: Array) -> tuple[float, float]:
    """The camber and the toe of an outward axis of any length."""
    x, y, z = axis
    return -float(np.degrees(np.arctan2(z, np.hypot(x, y)))), float(np.degrees(np.arctan2(x, y)))


def _require_complete(points: Hardpoints) -> None:
    given = [name for name in points.names if name not in REQUIRED + SHAFT]
    needed = DAMPER + (ROCKER if set(given) - set(DAMPER) else ())
    if given and (missing := [name for name in needed if name not in given]):
        raise InputError(f"hardpoints.{given[0]} is given, so {_keys(*missing)} must be given too.")


def _require_sound(points: Hardpoints) -> None:
    lines = [("tie_inner", "tie_outer"), ("wheel_centre", "spindle_inner"), ("lower_outer", "upper_outer")]
    lines += [("lower_front", "lower_rear"), ("upper_front", "upper_rear")]
    levers = [(f"{arm}_outer", f"{arm}_front", f"{arm}_rear") for arm in ("lower", "upper")]
    levers += [("tie_outer", "lower_outer", "upper_outer")]
    if points.has_damper and points.pushrod_on != "upright":
        levers += [("pushrod_outer", f"{points.pushrod_on}_front", f"{points.pushrod_on}_rear")]
    if points.has_rocker:
        lines += [("pushrod_outer", "pushrod_inner"), ("damper_rocker", "damper_chassis")]
        if points.rocker_axis is None:
            lines += [("rocker_pivot", "pushrod_inner")]
            levers += [("damper_rocker", "rocker_pivot", "pushrod_inner")]
        else:
            lines += [("rocker_pivot", "rocker_axis")]
            levers += [(end, "rocker_pivot", "rocker_axis") for end in ("pushrod_inner", "damper_rocker")]
    elif points.has_damper:
        lines += [DAMPER]
    if points.has_shaft:
        lines += [SHAFT]
    for first, second in lines:
        if np.linalg.norm(points[first] - points[second]) < _LEAST_SPAN:
            raise InputError(f"{_keys(first, second)} are less than {_LEAST_SPAN:g} mm apart. Move one of them.")
    for end, first, second in levers:
        if np.linalg.norm(np.cross(points[end] - points[first], unit(points[second] - points[first]))) < _LEAST_SPAN:
            raise InputError(f"hardpoints.{end} lies on the line through {first} and {second}. Move it off that line.")
    for arm in ("lower", "upper"):
        if points[f"{arm}_front"][0] < points[f"{arm}_rear"][0]:
            raise InputError(f"hardpoints.{arm}_front is behind {arm}_rear. x must point forward.")
    if points.upper_outer[2] <= points.lower_outer[2]:
        raise InputError("hardpoints.upper_outer is not above lower_outer. z must point up.")
    if points.wheel_axis[1] < np.cos(np.radians(_MOST_WHEEL_ANGLE)):
        raise InputError(
            "hardpoints.spindle_inner must lie inboard of wheel_centre, on the wheel's axis: the line between them is "
            f"more than {_MOST_WHEEL_ANGLE:g}° from the y axis."
        )


def _keys(*names: str) -> str:
    return " and ".join(f"hardpoints.{name}" for name in names)
