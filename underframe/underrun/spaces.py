"""The spaces that a barrier must leave free, as boxes in vehicle axes."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from underframe.model.errors import InputError, require
from underframe.model.geometry.placement import Point
from underframe.model.keys.parameters import Table
from underframe.model.keys.reads import recording
from underframe.underrun.keys import Keys
from underframe.underrun.tables import Coupling, TailLift, Vehicle, Zone

_STEP = 25.0  # mm along the drawbar, for each box of its swing


@dataclass(frozen=True)
class Space:
    """A box between two corners, in mm. Boxes with one `name` make one space, whose check is `keep_out.NAME`."""

    name: str
    title: str
    low: Point
    high: Point

    def gap(self, low: Point, high: Point) -> float:
        """In mm, to the box between those corners. It is 0 if they meet."""
        apart = (max(self.low[axis] - high[axis], low[axis] - self.high[axis], 0) for axis in range(3))
        return math.hypot(*apart)


def spaces(p: Keys) -> list[Space]:
    """All that the coupling, its drawbar, the tail lift and the user's zones take. Keep `clearance.minimum` off."""
    return [*_coupling(p.coupling), *_tail_lift(p.tail_lift, p.vehicle), *zone_spaces(p.zones)]


def zone_spaces(zones: Mapping[str, Zone]) -> list[Space]:
    found = []
    for name, zone in zones.items():
        x, y, z = map(sorted, zip(zone.corner, zone.opposite, strict=True))
        apart = all(high - low >= 1 for low, high in (x, y, z))
        require(apart, f"zones.{name}.corner and zones.{name}.opposite must differ by 1 mm or more in x, y and z.")
        found.append(Space(f"zones.{name}", name, (x[0], y[0], z[0]), (x[1], y[1], z[1])))
    return found


def _coupling(coupling: Coupling) -> Iterator[Space]:
    height = coupling.height
    if height is None:
        _require_as_shipped(coupling, "coupling", prefix="", switch="height")
        return
    pin = coupling.setback
    half = coupling.width / 2
    # The jaw reaches about as far behind the pin as below it.
    low = (pin - coupling.below, -half, height - coupling.below)
    yield Space("coupling", "the tow coupling", low, (pin + coupling.length, half, height + coupling.above))

    # No barrier stands behind the vehicle, so the swing is followed only to its rear.
    reach = max(pin, _STEP)
    for near, far in pairwise(np.linspace(0, reach, math.ceil(reach / _STEP) + 1).tolist()):
        aside = _swept(coupling.drawbar, far, coupling.yaw)
        # Turned aside, more of the drawbar's length lies within the same distance behind the pin.
        up = _swept(coupling.drawbar, far / math.cos(math.radians(coupling.yaw)), coupling.pitch)
        yield Space(
            "drawbar", "the drawbar's swing", (pin - far, -aside, height - up), (pin - near, aside, height + up)
        )


def _swept(thickness: float, distance: float, angle: float) -> float:
    """How far off its middle position a bar reaches, at that distance from its pivot."""
    turn = math.radians(angle)
    return distance * math.tan(turn) + thickness / 2 / math.cos(turn)


def _tail_lift(lift: TailLift, vehicle: Vehicle) -> Iterator[Space]:
    if lift.arm_spacing is None:
        _require_as_shipped(lift, "tail_lift", prefix="arm_", switch="arm_spacing")
    else:
        require(lift.arm_height < vehicle.floor_height, "tail_lift.arm_height must be under vehicle.floor_height.")
        for middle in (lift.arm_spacing / 2, -lift.arm_spacing / 2):
            low = (0.0, middle - lift.arm_width / 2, lift.arm_height)
            high = (lift.arm_setback, middle + lift.arm_width / 2, vehicle.floor_height)
            yield Space("tail_lift.arms", "the tail lift's arms", low, high)
    if lift.platform_height is None:
        _require_as_shipped(lift, "tail_lift", prefix="platform_", switch="platform_height")
    else:
        half = (lift.platform_width or vehicle.width) / 2
        low = (lift.platform_setback, -half, lift.platform_height)
        high = (lift.platform_setback + lift.platform_length, half, lift.platform_height + lift.platform_depth)
        yield Space("tail_lift.platform", "the tail lift's folded platform", low, high)


def _require_as_shipped(table: Table, name: str, *, prefix: str, switch: str) -> None:
    """One who describes half of it must not be left to think that it is kept clear."""
    with recording(None):
        shipped = type(table)()
        changed = [key for key, value in table if key.startswith(prefix) and value != getattr(shipped, key)]
    if changed:
        key = changed[0]
        raise InputError(f"{name}.{key} is given, but nothing is kept clear without {name}.{switch}. Give that too.")
