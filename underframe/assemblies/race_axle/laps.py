"""The laps that the wheel end must last, as a few blocks of steady load."""

import math
from dataclasses import dataclass

import numpy as np

from underframe.assemblies.race_axle.keys import Keys
from underframe.provisional import suspension
from underframe.provisional.motions import Array

SLOPE = 5  # of the hub's S-N curve. A block's mean is of this power, which is safe for the bearings' too
_BLOCKS = 5
_MM_IN_A_KM = 1e6


@dataclass(frozen=True)
class LapBlock:
    """The part of a lap with about the same side force."""

    load: suspension.WheelLoad
    turns: float  # of the wheel, over all of bearings.distance


def lap_blocks(p: Keys) -> tuple[LapBlock, ...]:
    lap = suspension.lap_of(p)
    history = suspension.lap_forces(p, lap)
    speed = np.interp(history.time, lap.time, lap.speed)
    turns = speed / speed.sum() * p.bearings.distance * _MM_IN_A_KM / (math.tau * p.car.tyre_radius)
    edges = np.linspace(history.lateral.min(), history.lateral.max(), _BLOCKS + 1)[1:-1]
    block_of = np.digitize(history.lateral, edges)

    def mean(forces: Array, within: Array) -> float:
        size = np.average(np.abs(forces[within]) ** SLOPE, weights=turns[within]) ** (1 / SLOPE)
        return p.lap.load_factor * math.copysign(size, forces[within].sum())

    blocks: list[LapBlock] = []
    for within in (block_of == index for index in range(_BLOCKS)):
        if turns[within].sum():
            name = f"lap-{len(blocks) + 1}"
            load = suspension.WheelLoad(
                name, "A part of the lap", 0, mean(history.lateral, within), mean(history.vertical, within)
            )
            blocks.append(LapBlock(load, float(turns[within].sum())))
    return tuple(blocks)
