"""The line along which a connection goes together."""

from dataclasses import dataclass

import numpy as np

from underframe.model.connections.ball_joint import BallJoint
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.bushed import ClampedBush
from underframe.model.connections.clevis import ClevisBolt
from underframe.model.connections.connection import Connection
from underframe.model.connections.pinned import PinnedJoint
from underframe.model.connections.seat import Seat
from underframe.model.connections.sleeve import Sleeve
from underframe.model.connections.spigot import Spigot
from underframe.model.geometry.placement import Placement, Point, Z, as_point


@dataclass(frozen=True)
class JointAxis:
    """In vehicle axes and mm."""

    centre: Point
    direction: Point  # the way that its bolt or pin goes in
    length: float  # of the metal along it
    diameter: float  # of its largest hole
    goes_across: bool = False  # its piece goes in square to the axis, as an eye does

    @staticmethod
    def of(placement: Placement, low: float, high: float, diameter: float, goes_across: bool = False) -> "JointAxis":
        centre = placement.point((0, 0, (low + high) / 2))
        return JointAxis(centre, placement.direction(Z), high - low, diameter, goes_across)

    @property
    def ends(self) -> list[Point]:
        return [as_point(np.add(self.centre, np.multiply(self.direction, way * self.length / 2))) for way in (-1, 1)]


def axis_of(connection: Connection) -> JointAxis | None:
    """Of a group of bolts, the first one's."""
    match connection:
        case BoltGroup():
            first = connection.placement @ Placement.at((*connection.places[0], 0))
            return JointAxis.of(first, 0, connection.layers[-1].end, connection.layers[0].hole)
        case BallJoint() | ClevisBolt() | PinnedJoint():
            pin = connection if isinstance(connection, PinnedJoint) else connection.as_pin
            lugs = (*pin.cheeks, *pin.eye)
            diameter = max(lug.hole for lug in lugs)
            return JointAxis.of(pin.placement, 0, max(lug.end for lug in lugs), diameter, pin.in_double_shear)
        case Seat():
            bores = [mating.bore for mating in connection.matings]
            return JointAxis.of(connection.placement, bores[0].start, bores[-1].end, max(each.hole for each in bores))
        case Spigot():
            window = connection.window
            return JointAxis.of(connection.placement, window.start, window.end, window.hole)
        case Sleeve():
            return JointAxis(connection.centre, connection.axis, connection.width, 0.0)
        case ClampedBush():
            return JointAxis(connection.centre, connection.axis, 0.0, 0.0, goes_across=True)
    return None
