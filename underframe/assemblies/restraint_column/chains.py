"""The two chains in plan. Each is laid as steeply as the fan's corner lets it, which keeps its force least."""

import math
from dataclasses import dataclass

import underframe as uf
from underframe.assemblies.restraint_column.keys import Load
from underframe.provisional.outlines import Point2

BAJGAR = "Bajgar 2017"


@dataclass(frozen=True)
class Chain:
    angle: float  # radians, from square across the car
    force: float  # N, in plan
    across: float  # mm from the towing eye to the column's axis
    setback: float  # mm from the car to the column's axis

    @property
    def length(self) -> float:
        return self.across / math.cos(self.angle)

    @property
    def pull(self) -> Point2:
        return pull_at(self.angle, self.force)

    def lift(self, slope: float) -> float:
        """The upright force when it is `slope` degrees off level."""
        return self.force * math.tan(math.radians(slope))


def pull_at(angle: float, force: float) -> Point2:
    """On a column that stands ahead of the car and to its left."""
    return -force * math.sin(angle), -force * math.cos(angle)


def chains(load: Load, swing: float) -> tuple[Chain, Chain]:
    """The near one, on the towing eye's side, and the far one. They pull alike across the car, so near pulls harder."""
    offset = abs(load.eye_offset)
    uf.require(
        load.fan_gap > load.eye_overhang,
        f"load.fan_gap is {load.fan_gap:g} mm, but load.eye_overhang is {load.eye_overhang:g} mm. "
        "The chains must meet short of the fan, or they cannot hold the car.",
    )
    uf.require(
        offset < load.fan_width / 2,
        f"load.eye_offset is {offset:g} mm, which is beside the fan. Keep it under half of load.fan_width.",
    )
    uf.require(
        load.rail_spacing > load.fan_width,
        f"load.rail_spacing is {load.rail_spacing:g} mm, but load.fan_width is {load.fan_width:g} mm. "
        "The columns must stand on either side of the fan.",
    )

    def steepest(to_the_corner: float) -> float:
        return min(math.atan2(load.fan_gap - load.eye_overhang, to_the_corner), math.radians(swing))

    def chain(angle: float, other: float, across: float) -> Chain:
        force = load.traction * math.cos(other) / math.sin(angle + other)
        return Chain(angle, force, across, setback=load.eye_overhang + across * math.tan(angle))

    near = steepest(load.fan_width / 2 - offset)
    far = steepest(load.fan_width / 2 + offset)
    return chain(near, far, load.rail_spacing / 2 - offset), chain(far, near, load.rail_spacing / 2 + offset)
