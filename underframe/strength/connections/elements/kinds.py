"""Each kind of connection in an element model: its pieces there, and its checks on the forces that are found.

The checks are the quick method's own. A new kind is also listed in `proof.MODELLED`, which loads without these.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, Generic, TypeVar

import numpy as np

from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.component import Component
from underframe.model.connections.connection import Connection
from underframe.model.connections.pinned import PinnedJoint
from underframe.model.connections.spigot import Spigot
from underframe.model.connections.stop import Stop
from underframe.model.connections.welded import WeldedJoint
from underframe.model.findings.records import Finding
from underframe.model.geometry.placement import Array
from underframe.strength.connections.bolts.mechanics import BoltMechanics
from underframe.strength.connections.bolts.stack import Stack
from underframe.strength.connections.elements.fasteners import bolt_forces, bolts_of, pin_of, pin_span, spigot_of
from underframe.strength.connections.elements.joints import Joint
from underframe.strength.connections.elements.reads import Read, bolt_reading, pin_forces, touch_reading, weld_reading
from underframe.strength.connections.elements.seams import lines_of, weld_forces
from underframe.strength.connections.elements.shapes import pin_shape
from underframe.strength.connections.forces.whole import Whole
from underframe.strength.connections.judging import BY_ELEMENTS, Judge
from underframe.strength.connections.mechanics import Mechanics, States
from underframe.strength.connections.pins.mechanics import PinMechanics
from underframe.strength.connections.pins.spigots import SpigotMechanics
from underframe.strength.connections.pins.stops import StopMechanics
from underframe.strength.connections.welds.lines import Weld
from underframe.strength.connections.welds.mechanics import WeldMechanics
from underframe.strength.fe.joints.model import Body, Bolts, Pin, Touch, WeldLines

Kind = TypeVar("Kind", bound=Connection)
Its = TypeVar("Its", bound=Mechanics[Any])

# Unknowns that each of these adds to a first mesh, fitted to the meshes of brackets, levers and frames.
_A_THROAT = 40.0  # of a weld's length
_A_HOLE = 150.0
_A_LUG = 300.0


@dataclass(frozen=True, eq=False)
class Pieces:
    """Of a joint's model, as its connections add them."""

    joint: Joint
    components: Mapping[str, Component]  # of the whole assembly
    index: Mapping[str, int]  # of each component's body
    bodies: list[Body]
    welds: list[WeldLines] = field(default_factory=list)
    bolts: list[Bolts] = field(default_factory=list)
    pins: list[Pin] = field(default_factory=list)
    touches: list[Touch] = field(default_factory=list)

    def let_bear(self, connection: Connection, bedding: float = math.inf) -> None:
        """Each two of its parts, wherever they meet."""
        for first, second in combinations(dict.fromkeys(connection.parts), 2):
            self.touches.append(Touch(connection.name, (self.index[first], self.index[second]), bedding=bedding))


class InElements(ABC, Generic[Kind, Its]):
    def __init__(self, connection: Kind) -> None:
        self.connection = connection

    @property
    def unknowns(self) -> float:
        """Roughly."""
        return _A_LUG

    @abstractmethod
    def add_to(self, pieces: Pieces) -> None: ...

    @abstractmethod
    def judged(self, mechanics: Its, reads: Sequence[Read], states: States) -> Iterator[Finding]: ...

    def _judge(self, states: States) -> Judge:
        return Judge(self.connection, states, BY_ELEMENTS)


class _Weld(InElements[WeldedJoint, WeldMechanics]):
    @property
    def unknowns(self) -> float:
        return _A_THROAT * self.connection.length / self.connection.throat

    def add_to(self, pieces: Pieces) -> None:
        """A part that stands on another and is welded to it may not touch it, so only a lap bears."""
        pieces.welds.append(lines_of(Weld(self.connection, pieces.components), pieces.index))
        if any(seam.is_lap for seam in self.connection.seams):
            pieces.let_bear(self.connection)

    def judged(self, mechanics: WeldMechanics, reads: Sequence[Read], states: States) -> Iterator[Finding]:
        forces = weld_forces(mechanics.group.weld, weld_reading(self.connection.name, reads))
        return mechanics.judged(forces, states, BY_ELEMENTS)


class _Bolts(InElements[BoltGroup, BoltMechanics]):
    @property
    def unknowns(self) -> float:
        group = self.connection
        return _A_HOLE * len(group.places) * sum(bool(layer.component) for layer in group.layers)

    def add_to(self, pieces: Pieces) -> None:
        pieces.bolts.append(bolts_of(Stack(self.connection, pieces.components), pieces.index))
        pieces.let_bear(self.connection, self.connection.bedding)

    def judged(self, mechanics: BoltMechanics, reads: Sequence[Read], states: States) -> Iterator[Finding]:
        forces = bolt_forces(mechanics.stack, bolt_reading(self.connection.name, reads))
        return mechanics.judged(forces, states, BY_ELEMENTS)


class _Pin(InElements[PinnedJoint, PinMechanics]):
    @property
    def unknowns(self) -> float:
        return _A_LUG * (len(self.connection.eye) + len(self.connection.cheeks))

    def add_to(self, pieces: Pieces) -> None:
        pinned = self.connection
        relative = pieces.joint.relative(*pinned.parts[:2])
        shape = pin_shape(pinned.pin, pinned.diameter, *pin_span(pinned))
        pieces.pins.append(pin_of(pinned, pieces.index, body=len(pieces.bodies), relative=relative))
        pieces.bodies.append(Body(f"the pin {pinned.name}", shape, pinned.placement))

    def judged(self, mechanics: PinMechanics, reads: Sequence[Read], states: States) -> Iterator[Finding]:
        on_cheeks = np.vstack([self._on_the_cheeks(read) for read in reads])
        return mechanics.judged(self._judge(states), pin_forces(self.connection.name, reads), on_cheeks)

    def _on_the_cheeks(self, read: Read) -> Array:
        """[state, 6], in their own axes."""
        relative = read.joint.relative(*self.connection.parts[:2])
        return -pin_forces(self.connection.name, [read]) @ np.kron(np.eye(2), relative.matrix[:3, :3]).T


class _Stop(InElements[Stop, StopMechanics]):
    def add_to(self, pieces: Pieces) -> None:
        stop = self.connection
        first, second = stop.parts
        bodies = (pieces.index[first], pieces.index[second])
        pieces.touches.append(Touch(stop.name, bodies, pieces.joint.relative(first, second), stop.outlines[0]))

    def judged(self, mechanics: StopMechanics, reads: Sequence[Read], states: States) -> Iterator[Finding]:
        return mechanics.judged(self._judge(states), touch_reading(self.connection.name, reads).forces)


class _Spigot(InElements[Spigot, SpigotMechanics]):
    def add_to(self, pieces: Pieces) -> None:
        pieces.pins.append(spigot_of(self.connection, pieces.index))

    def judged(self, mechanics: SpigotMechanics, reads: Sequence[Read], states: States) -> Iterator[Finding]:
        return mechanics.judged(self._judge(states), pin_forces(self.connection.name, reads))


_KINDS: dict[type[Connection], type[InElements[Any, Any]]] = {
    WeldedJoint: _Weld,
    BoltGroup: _Bolts,
    PinnedJoint: _Pin,
    Stop: _Stop,
    Spigot: _Spigot,
}


def in_elements(connection: Connection) -> InElements[Any, Any]:
    return _KINDS[type(connection)](connection)


def connection_checks(whole: Whole, connection: Connection, reads: Sequence[Read], states: States) -> Iterator[Finding]:
    return in_elements(connection).judged(whole.mechanics[connection.name], reads, states)
