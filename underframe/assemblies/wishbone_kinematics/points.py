"""From [hardpoints] and [travel] to the corner's points and drives."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from underframe.assemblies.wishbone_kinematics.parameters import FARTHEST, Travel
from underframe.kinematics.suspension.wishbones import drives
from underframe.model.errors import InputError, require
from underframe.model.keys.parameters import Parameters
from underframe.model.motion.hardpoints import POINTS, REQUIRED, Hardpoints
from underframe.model.motion.linkage import Drive
from underframe.readers.hardpoints import axes_matrix, read_hardpoints


@dataclass(frozen=True)
class Given:
    points: Hardpoints
    remarks: tuple[str, ...]  # on how they were read
    cautions: tuple[str, ...] = ()


def hardpoints_of(p: Parameters) -> Hardpoints:
    return given_points(p).points


def given_points(p: Parameters) -> Given:
    keys: Any = p.value("hardpoints")
    defaults = type(p).model_fields["hardpoints"].default
    shipped = {name: point for name in POINTS if (point := getattr(defaults, name))}
    own = {name: point for name in POINTS if (point := getattr(keys, name)) and point != shipped.get(name)}
    if not keys.file:
        about_a_file = "hardpoints.axes and hardpoints.units describe a file, but hardpoints.file is not given."
        require(not keys.axes and keys.units in ("auto", "mm"), about_a_file)
        if keys.wheel_centre[1] >= 0:
            return Given(Hardpoints(**shipped | own, pushrod_on=keys.pushrod_on), ())
        mirrored: Any = {name: (x, -y, z) for name, (x, y, z) in own.items()}
        remark = "The hardpoints are a right wheel's, and are mirrored: all results are for the left wheel."
        return Given(Hardpoints(**shipped | mirrored, pushrod_on=keys.pushrod_on), (remark,))

    try:
        axes = axes_matrix(keys.axes)
    except ValueError as error:
        raise InputError(f'hardpoints.axes is "{keys.axes}", but it {error}.') from None
    file = read_hardpoints(Path(keys.file), axes, "" if keys.units == "auto" else keys.units)
    points: Any = {**file.points, **own}
    # A shipped point belongs to another car, so it never fills a gap in the user's file.
    if missing := [name for name in POINTS if name not in points and (name in REQUIRED or name in shipped)]:
        unused = "".join(f" {remark}" for remark in file.remarks if remark.startswith("Rows"))
        raise InputError(f"{keys.file}: has no {', '.join(missing)}. Add it there or under [hardpoints].{unused}")
    for name, point in points.items():
        require(max(map(abs, point)) <= FARTHEST, f"{keys.file}: {name} is over {FARTHEST:g} mm from the origin.")
    try:
        found = Hardpoints(**points, pushrod_on=keys.pushrod_on)
    except InputError as error:
        raise InputError(f"{keys.file}: {error} Does hardpoints.axes describe this file?") from None
    if not own:
        return Given(found, tuple(file.remarks))
    remarks = (*file.remarks, f"From the design file instead: {', '.join(own)}.")
    if np.array_equal(axes, np.eye(3)):
        return Given(found, remarks)
    named = ", ".join(f"hardpoints.{name}" for name in own)
    caution = f"hardpoints.axes describes only the file. {named} is read in mm, with x forward, y left and z up."
    return Given(found, remarks, (caution,))


def drives_of(travel: Travel) -> tuple[Drive, Drive]:
    for key, (low, high) in (("bump", travel.bump), ("rack", travel.rack)):
        require(low <= high, f"travel.{key} is [{low:g}, {high:g}], but the smaller number must come first.")
    return drives(travel.bump, travel.rack, travel.steps)
