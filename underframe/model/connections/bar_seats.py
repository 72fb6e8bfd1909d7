"""The seats of a torsion bar: in a plain bearing, and in a splined hub that is clamped on."""

from dataclasses import dataclass

from underframe.model.connections.component import Feature
from underframe.model.connections.seat import Seat, SplineSeat
from underframe.model.geometry.placement import Point
from underframe.model.parts.turned import Turned
from underframe.standards.bolts import Bolt


@dataclass(frozen=True, eq=False, kw_only=True)
class PlainBearing(Seat):
    """The shaft may tilt in it. A spacer on the shaft runs against the bush's flange, and so pushes one way only."""

    bush: Turned
    spacer: Turned
    outwards: Point  # from the housing to the spacer
    pressure: float  # MPa that is allowed on the bush


@dataclass(frozen=True, kw_only=True)
class Pinch:
    """The bolt across a hub's slit."""

    bolt: Bolt
    preload: float  # N
    grip: float  # from its head to its nut
    washers: int
    reach: float  # from the shaft's axis
    ear_width: float  # of the metal that it passes through
    ear_modulus: float  # MPa


@dataclass(frozen=True, eq=False, kw_only=True)
class ClampedSpline(SplineSeat):
    """A pinch bolt closes the slit hub on the teeth, and a screw and washer in the shaft's end keep it on."""

    bore: Feature
    safety: float  # on the teeth's yield in shear
    pinch: Pinch
    end_screw: Bolt
    end_washer: Turned
    twist: str = ""  # the linkage's coordinate, if the shaft's whole twist shows here

    @property
    def rigid_faces(self) -> tuple[Feature, ...]:
        """Without its shaft, a hub would twist as a ring, and so ease its own weld by half."""
        return (self.bore,)
