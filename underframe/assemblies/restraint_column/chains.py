"""The two chains in plan. Each is laid as steeply as the fan's corner lets it, which keeps its force least."""

import math
from dataclasses import dataclass

from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.model.errors import require
from underframe.model.geometry.contour import Point2


@dataclass(frozen=True)
class Chain:
    angle: float  # radians, from square across the car
    force: float
    across: float  # from the towing eye to the column's axis
    setback: float  # of the column's axis from the car

    @property
    def length(self) -> float:
        return self.across / math.cos(self.angle)

    @property
    def pull(self) -> Point2:
        return pull_at(self.angle, self.force)


def pull_at(angle: float, force: float) -> Point2:
    """On a column that stands ahead of the car and to its left."""
    return -force * math.sin(angle), -force * math.cos(angle)


def chains(p: RestraintColumn) -> tuple[Chain, Chain]:
    """The near one, on the towing eye's side, and the far one. They pull alike across the car, so near pulls harder."""
    load = p.load
    offset = abs(p.load.eye_offset)
    require(
        load.fan_gap > load.eye_overhang,
        f"load.fan_gap is {load.fan_gap:g} mm, but load.eye_overhang is {load.eye_overhang:g} mm. "
        "The chains must meet short of the fan, or they cannot hold the car.",
    )
    require(
        offset < load.fan_width / 2,
        f"load.eye_offset is {offset:g} mm, which is beside the fan. Keep it under half of load.fan_width.",
    )
    require(
        load.rail_spacing > load.fan_width,
        f"load.rail_spacing is {load.rail_spacing:g} mm, but load.fan_width is {load.fan_width:g} mm. "
        "The columns must stand on either side of the fan.",
    )
    near, far = (
        min(math.atan2(load.fan_gap - load.eye_overhang, load.fan_width / 2 + shift), math.radians(p.collar.swing))
        for shift in (-offset, offset)
    )

    def chain(angle: float, other: float, across: float) -> Chain:
        force = load.traction * math.cos(other) / math.sin(angle + other)
        return Chain(angle, force, across, load.eye_overhang + across * math.tan(angle))

    return chain(near, far, load.rail_spacing / 2 - offset), chain(far, near, load.rail_spacing / 2 + offset)
