"""The mechanics of each kind of connection."""

from collections.abc import Mapping
from typing import Any

from underframe.model.connections.ball_joint import BallJoint
from underframe.model.connections.bar_seats import ClampedSpline, PlainBearing
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.bond import Bond
from underframe.model.connections.bushed import ClampedBush, RubberJoint
from underframe.model.connections.clevis import BushedPivot, SlidingBush
from underframe.model.connections.component import Component
from underframe.model.connections.connection import Connection
from underframe.model.connections.guide import Guide
from underframe.model.connections.pinned import PinnedJoint
from underframe.model.connections.seat import BearingSeat, KeySeat, PressFit, SplineSeat
from underframe.model.connections.sleeve import IndexPin, Sleeve
from underframe.model.connections.spigot import Spigot
from underframe.model.connections.stop import Stop
from underframe.model.connections.welded import WeldedJoint
from underframe.strength.connections.bolts.mechanics import BoltMechanics
from underframe.strength.connections.mechanics import Mechanics
from underframe.strength.connections.pins.index_pins import IndexPinMechanics
from underframe.strength.connections.pins.mechanics import PinMechanics
from underframe.strength.connections.pins.spigots import SpigotMechanics
from underframe.strength.connections.pins.stops import StopMechanics
from underframe.strength.connections.seats.ball_joints import BallMechanics
from underframe.strength.connections.seats.bearing_seats import BearingMechanics
from underframe.strength.connections.seats.bonds import BondMechanics
from underframe.strength.connections.seats.bushes import ClampMechanics, RubberJointMechanics
from underframe.strength.connections.seats.clamped_splines import ClampedSplineMechanics
from underframe.strength.connections.seats.clevis_bolts import PivotMechanics, SlidingBushMechanics
from underframe.strength.connections.seats.guides import GuideMechanics
from underframe.strength.connections.seats.hubs import KeyMechanics, PressFitMechanics, SplineMechanics
from underframe.strength.connections.seats.plain_bearings import PlainBearingMechanics
from underframe.strength.connections.seats.sleeves import SleeveMechanics
from underframe.strength.connections.welds.mechanics import WeldMechanics

_KINDS: dict[type[Connection], type[Mechanics[Any]]] = {
    WeldedJoint: WeldMechanics,
    BoltGroup: BoltMechanics,
    PinnedJoint: PinMechanics,
    Stop: StopMechanics,
    Spigot: SpigotMechanics,
    BallJoint: BallMechanics,
    RubberJoint: RubberJointMechanics,
    ClampedBush: ClampMechanics,
    BearingSeat: BearingMechanics,
    PressFit: PressFitMechanics,
    SplineSeat: SplineMechanics,
    ClampedSpline: ClampedSplineMechanics,
    PlainBearing: PlainBearingMechanics,
    BushedPivot: PivotMechanics,
    SlidingBush: SlidingBushMechanics,
    KeySeat: KeyMechanics,
    Sleeve: SleeveMechanics,
    IndexPin: IndexPinMechanics,
    Bond: BondMechanics,
    Guide: GuideMechanics,
}


def mechanics_of(connection: Connection, components: Mapping[str, Component]) -> Mechanics[Any]:
    return _KINDS[type(connection)](connection, components)
