"""From [hardpoints] and [axle] to the left wheel's points, with all that must be said of how they were taken."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from underframe.model.errors import InputError, require
from underframe.model.geometry.placement import Array, Point, as_point, unit
from underframe.model.motion.hardpoints import (
    DAMPER,
    POINTS,
    REQUIRED,
    ROCKER,
    Hardpoints,
    wheel_angles,
    wheel_axis_at,
)
from underframe.readers.hardpoints.record import HardpointFile
from underframe.suspension.keys.geometry import AUTO, FARTHEST, AxleKeys, HardpointKeys
from underframe.suspension.keys.whole import CornerKeys

_ARMS = ("lower", "upper")
_WISHBONES = tuple(name for name in POINTS if name.startswith(_ARMS))
_ON_A_ROCKER = (*ROCKER, "rocker_axis")
_SPINDLE = 200.0  # mm from the wheel centre to a spindle_inner that follows from the static angles
_PLAINLY_NEARER = 30.0  # mm
_PAST_THE_MIDDLE = 60.0  # mm: a damper or a tie rod may cross the centre line by a little


@dataclass
class Given:
    points: dict[str, Point]
    own: set[str]  # those that are the user's, and not shipped
    remarks: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    stated: Mapping[str, float | str] = field(default_factory=dict)  # by the file, of other keys


def given_points(p: CornerKeys) -> tuple[Hardpoints, Given]:
    shipped = p._shipped_points()
    own = p._own_points()
    given = _from_file(p, own) if p.hardpoints.file else _from_keys(p.hardpoints, shipped, own)
    _keep_to_the_spring(p.axle, given)
    _turn_the_wheel(p.axle, given)
    if p.hardpoints.file:
        _require_whole_file(p, given, needs_a_damper=DAMPER[0] in shipped)
    _doubt_the_side(given)
    points: Any = given.points
    try:
        return Hardpoints(**points, pushrod_on=_carrier(p.hardpoints, given)), given
    except InputError as error:
        if not p.hardpoints.file:
            raise
        raise InputError(f"{p.hardpoints.file}: {error} Does hardpoints.axes describe this file?") from None


def _from_keys(keys: HardpointKeys, shipped: dict[str, Point], own: dict[str, Point]) -> Given:
    about_a_file = "hardpoints.axes, units and sheet describe a file, but hardpoints.file is not given."
    require(not (keys.axes or keys.sheet) and keys.units in (AUTO, "mm"), about_a_file)
    if keys.wheel_centre[1] >= 0:
        return Given(shipped | own, set(own))
    mirrored = {name: (x, -y, z) for name, (x, y, z) in own.items()}
    remark = "The hardpoints are a right wheel's, and are mirrored: all results are for the left wheel."
    return Given(shipped | mirrored, set(own), [remark])


def _from_file(p: CornerKeys, own: dict[str, Point]) -> Given:
    """A shipped point belongs to another car, so it never fills a gap in the user's file."""
    keys = p.hardpoints
    file = p._file()
    for name, point in file.points.items():
        require(max(map(abs, point)) <= FARTHEST, f"{keys.file}: {name} is over {FARTHEST:g} mm from the origin.")
    given = Given({**file.points, **own}, {*file.points, *own}, list(file.remarks), list(file.cautions), file.stated)
    for name, point in own.items():
        _require_our_axes(name, point, file)
    if own:
        given.remarks.append(f"From the design file instead: {', '.join(own)}.")
    if own and not np.allclose(file.to_vehicle, np.eye(3)):
        named = ", ".join(f"hardpoints.{name}" for name in own)
        given.cautions.append(
            f"The file has other axes or units, but {named} is read in mm, with x forward, y left and z up."
        )
    return given


def _require_our_axes(name: str, point: Point, file: HardpointFile) -> None:
    """Refuses a key's point that was plainly copied in the file's own axes, side or unit."""
    turned = np.array(point) @ file.to_vehicle / np.abs(file.to_vehicle).max()
    readings = (turned, np.array(point) @ file.to_vehicle)
    if name in file.points:
        distances = [np.linalg.norm(each - np.array(file.points[name])) for each in (point, *readings)]
        is_misread = min(distances) < distances[0] - _PLAINLY_NEARER
        meant = readings[int(np.argmin(distances[1:]))]
    else:
        is_misread = point[1] < -_PAST_THE_MIDDLE and turned[1] > 0
        meant = turned
    if is_misread:
        raise InputError(
            f"hardpoints.{name} is {_shown(point)}, which seems to be in the axes or the unit of hardpoints.file. "
            f"A key takes the left wheel in mm, with x forward, y left and z up: write {_shown(meant)}. "
            "If it is meant as it stands, move the point in the file instead."
        )


def _shown(point: Point | Array) -> str:
    return f"[{', '.join(f'{value:zg}' for value in point)}]"


def _require_whole_file(p: CornerKeys, given: Given, needs_a_damper: bool) -> None:
    needed = (*REQUIRED, *(DAMPER if needs_a_damper else ()))
    if missing := [name for name in needed if name not in given.points]:
        unused = "".join(f" {remark}" for remark in given.remarks if remark.startswith("Rows"))
        angles = " axle.camber and axle.toe may stand in for spindle_inner." * ("spindle_inner" in missing)
        raise InputError(
            f"{p.hardpoints.file}: has no {', '.join(missing)}. Add it there or under [hardpoints].{angles}{unused}"
        )


def _keep_to_the_spring(axle: AxleKeys, given: Given) -> None:
    """Another car's coilover does not get the shipped car's rocker."""
    own_rocker = [name for name in _ON_A_ROCKER if name in given.own]
    is_direct = not own_rocker and given.own.issuperset((*_WISHBONES, *DAMPER))
    if axle.spring == "direct" and own_rocker:
        raise InputError(f'axle.spring is "direct", but hardpoints.{own_rocker[0]} is on a rocker. Leave one out.')
    if axle.spring == "direct" or is_direct:
        given.points = {name: point for name, point in given.points.items() if name not in _ON_A_ROCKER}
    needed = {"direct": DAMPER, "rocker": DAMPER + ROCKER, None: ()}[axle.spring]
    if missing := [f"hardpoints.{name}" for name in needed if name not in given.points]:
        raise InputError(f'axle.spring is "{axle.spring}", so {", ".join(missing)} must be given.')


def _turn_the_wheel(axle: AxleKeys, given: Given) -> None:
    """About its centre, to the static angles of [axle]. One that is left out stays as the user's points have it."""
    if "wheel_centre" not in given.points:
        return
    is_left_behind = "wheel_centre" in given.own and "spindle_inner" not in given.own
    if axle.camber is None and axle.toe is None:
        if is_left_behind and "spindle_inner" in given.points:
            given.cautions.append(
                "hardpoints.wheel_centre is moved and spindle_inner is not, which changes the static camber and toe. "
                "Give hardpoints.spindle_inner too, or axle.camber and axle.toe."
            )
        return
    centre = np.array(given.points["wheel_centre"])
    axis = wheel_axis_at(0, 0) if is_left_behind else centre - given.points.get("spindle_inner", centre)
    camber, toe = wheel_angles(axis)
    camber = camber if axle.camber is None else axle.camber
    toe = toe if axle.toe is None else axle.toe
    given.points["spindle_inner"] = as_point(centre - _SPINDLE * wheel_axis_at(camber, toe))
    given.remarks.append(
        f"By [axle], the wheel is turned about its centre to {camber:zg}° of camber and {toe:zg}° of toe."
    )


def _doubt_the_side(given: Given) -> None:
    if across := [f"hardpoints.{name}" for name, point in given.points.items() if point[1] < -_PAST_THE_MIDDLE]:
        given.cautions.append(f"{', '.join(across)} is on the other side of the car from its wheel. Check y's sign.")


def _carrier(keys: HardpointKeys, given: Given) -> Any:
    """What carries pushrod_outer. No geometry tells the upright from the wishbone beside it."""
    if "pushrod_outer" not in given.points:
        return "upper" if keys.pushrod_on == AUTO else keys.pushrod_on
    in_the_file = given.stated.get("hardpoints.pushrod_on")
    if in_the_file and keys.pushrod_on in (AUTO, in_the_file):
        given.remarks.append(
            f"By the file, pushrod_outer is on the {in_the_file}{' wishbone' * (in_the_file in _ARMS)}."
        )
        return in_the_file
    if in_the_file:
        given.cautions.append(f'hardpoints.pushrod_on is "{keys.pushrod_on}", but the file has "{in_the_file}".')
    if keys.pushrod_on == "upright":
        given.remarks.append("pushrod_outer is taken to be on the upright, by hardpoints.pushrod_on.")
        return keys.pushrod_on
    off = {arm: _off_plane(given.points, arm) for arm in _ARMS}
    nearer, further = sorted(_ARMS, key=off.__getitem__)
    if keys.pushrod_on == AUTO:
        said = given.cautions if "pushrod_outer" in given.own else given.remarks
        said.append(
            f"pushrod_outer is taken to be on the {nearer} wishbone: it is {off[nearer]:.0f} mm from that one's plane, "
            f'and {off[further]:.0f} mm from the {further} one\'s. Set hardpoints.pushrod_on to "{nearer}" to confirm '
            f'that, or to "{further}" or "upright".'
        )
        return nearer
    taken = f"pushrod_outer is taken to be on the {keys.pushrod_on} wishbone, by hardpoints.pushrod_on."
    if keys.pushrod_on == nearer:
        given.remarks.append(taken)
    else:
        given.cautions.append(
            f"{taken} But it is {off[further]:.0f} mm from that one's plane, and {off[nearer]:.0f} mm from the "
            f'{nearer} one\'s. If it is on the {nearer}, set hardpoints.pushrod_on = "{nearer}".'
        )
    return keys.pushrod_on


def _off_plane(points: dict[str, Point], arm: str) -> float:
    ball = np.array(points[f"{arm}_outer"])
    normal = np.cross(points[f"{arm}_front"] - ball, points[f"{arm}_rear"] - ball)
    return abs(float((points["pushrod_outer"] - ball) @ unit(normal))) if normal.any() else np.inf
