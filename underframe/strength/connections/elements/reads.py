"""What elements found at one connection, gathered from the joints that it is in."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, TypeVar

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.connections.elements.joints import Joint
from underframe.strength.connections.forces.whole import Whole
from underframe.strength.connections.mechanics import States
from underframe.strength.fe.joints.readings import BoltReading, Readings, Toes, TouchReading, WeldReading

Record = TypeVar("Record", BoltReading, TouchReading)


@dataclass(frozen=True, eq=False)
class Read:
    """Some states of one mesh of a joint."""

    joint: Joint
    readings: Readings
    states: Sequence[int]  # among the readings'

    @staticmethod
    def own(joint: Joint, readings: Readings) -> "Read":
        """Without those of a search for the resistance."""
        return Read(joint, readings, list(range(len(joint.rows))))


def states_in(whole: Whole, joints: Sequence[Joint]) -> States:
    """Those of each joint in turn."""
    rows = [row for joint in joints for row in joint.rows]
    cycling = [
        replace(case, states=tuple(index for index, row in enumerate(rows) if row in case.states))
        for case in whole.states.cycling
    ]
    return States(
        labels=tuple(whole.states.labels[row] for row in rows),
        cycling=tuple(case for case in cycling if case.states),
        cases=tuple(whole.states.cases[row] for row in rows),
    )


def pin_forces(name: str, reads: Sequence[Read]) -> Array:
    """[state, 6] on the eye, in its own axes about the pin's centre."""
    return _stacked([read.readings.pins[name] for read in reads], reads)


def bolt_reading(name: str, reads: Sequence[Read]) -> BoltReading:
    return _in_turn([read.readings.bolts[name] for read in reads], reads)


def touch_reading(name: str, reads: Sequence[Read]) -> TouchReading:
    return _in_turn([read.readings.touches[name] for read in reads], reads)


def _in_turn(records: Sequence[Record], reads: Sequence[Read]) -> Record:
    names = [each.name for each in fields(records[0])]
    return replace(records[0], **{name: _stacked([getattr(each, name) for each in records], reads) for name in names})


def _stacked(arrays: Sequence[Array], reads: Sequence[Read]) -> Any:
    return np.concatenate([array[read.states] for array, read in zip(arrays, reads, strict=True)])


def weld_reading(name: str, reads: Sequence[Read]) -> WeldReading:
    welds = [read.readings.welds[name] for read in reads]
    return WeldReading(
        forces=_stacked([each.forces for each in welds], reads),
        moments=_stacked([each.moments for each in welds], reads),
        toes=_toes([each.toes for each in welds], reads),
    )


def _toes(toes: Sequence[Toes], reads: Sequence[Read]) -> Toes:
    """Another mesh may have left out another toe, so each of the first's takes the nearest of its own."""
    first = min(toes, key=lambda each: len(each.places))
    nearest = [
        np.linalg.norm(first.places[:, None] - each.places, axis=2).argmin(axis=1) if len(first.places) else slice(0)
        for each in toes
    ]
    across = [each.across[:, own] for each, own in zip(toes, nearest, strict=True)]
    along = [each.along[:, own] for each, own in zip(toes, nearest, strict=True)]
    return replace(first, across=_stacked(across, reads), along=_stacked(along, reads))
