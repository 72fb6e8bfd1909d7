"""What follows from a bolted stack before any load: its planes, its flanges, its stiffness and its least clamp."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import pairwise

import numpy as np
import shapely

from underframe.model.connections.bolted import BoltGroup, Layer
from underframe.model.connections.component import Component
from underframe.model.findings.formula import Term, given
from underframe.model.geometry.placement import Array
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.strength.connections.bolts.bolt_formulas import least_clamp
from underframe.strength.connections.bolts.layout import Flange, flange_of, hold_on
from underframe.strength.machine_elements.bolted_joints import (
    JointStiffness,
    bolt_stiffness,
    clamped_stiffness,
    embedding,
)

_WASHER_SPREAD = 1.6  # thicknesses by which a washer widens the ring that bears (VDI 2230, 5.5.4)
_NARROWEST_RING = 1.05  # outside over inside: keeps the stiffness finite for a head that all but falls through


def tensile_strength(layer: Layer) -> float:
    return layer.material.tensile_strength(layer.ruling_size)


def yield_strength(layer: Layer) -> float:
    return layer.material.yield_strength(layer.ruling_size)


def _at_the_hinge(layer: Layer) -> float:
    """The proof strength of a flange, which a weld softens if it is of aluminium. A bend's hinge lies within it."""
    softened = layer.material.softened
    is_welded = any(support.hinge_offset >= 0 for support in layer.supports)
    return yield_strength(layer) * (softened.proof if softened and is_welded else 1)


def spacer_diameter(spacer: Layer) -> float:
    """Of a round one with the same area."""
    return math.sqrt(4 * spacer.flat.area / math.pi)


@dataclass(frozen=True, eq=False)
class Plane:
    """Where two components of a stack meet, perhaps with spacers between them. `first` is nearer the head."""

    first: Layer
    second: Layer
    packing: tuple[Layer, ...]
    shims: tuple[Layer, ...] = ()  # components that the two press on each other through

    @property
    def layers(self) -> tuple[Layer, Layer]:
        return self.first, self.second

    @property
    def level(self) -> float:
        return (self.first.end + self.second.start) / 2

    @property
    def title(self) -> str:
        return f"between {self.first.component} and {self.second.component}"

    @cached_property
    def overlap(self) -> shapely.Geometry:
        return reduce(shapely.intersection, (layer.flat for layer in (*self.layers, *self.shims)))


@dataclass(frozen=True, eq=False)
class Seat:
    """What a head or a nut bears on. Sizes are diameters in mm."""

    title: str
    layer: Layer
    ring: float  # the outside of what presses on the layer
    hole: float  # and its inside
    punch: float  # the mean of the sizes across flats and across corners


@dataclass(frozen=True, eq=False)
class Stack:
    group: BoltGroup
    components: Mapping[str, Component]

    @cached_property
    def planes(self) -> tuple[Plane, ...]:
        layers = self.group.layers
        own = [index for index, layer in enumerate(layers) if layer.component]
        pairs = [(a, b) for a, b in pairwise(own) if layers[a].component != layers[b].component]
        return tuple(Plane(layers[a], layers[b], layers[a + 1 : b]) for a, b in pairs)

    @cached_property
    def seats(self) -> tuple[Seat, ...]:
        group = self.group
        head = self._seat("head", group.layers[0], group.head_washers, is_socket=group.bolt.head == "socket")
        if group.engaged is not None:
            return (head,)
        return head, self._seat("nut", group.layers[-1], group.nut_washers, is_socket=False)

    @property
    def judged_seats(self) -> list[Seat]:
        return [seat for seat in self.seats if not seat.layer.is_slotted]

    def _seat(self, title: str, layer: Layer, washers: int, is_socket: bool) -> Seat:
        thread = self.group.bolt.thread
        ring = thread.socket_diameter if is_socket else thread.bearing_diameter
        punch = thread.socket_diameter if is_socket else thread.across_flats * (1 + 2 / math.sqrt(3)) / 2
        if not washers:
            return Seat(title, layer, ring, layer.hole, punch)
        spread = min(ring + _WASHER_SPREAD * washers * thread.washer_thickness, thread.washer_diameter)
        return Seat(f"{title}'s washer", layer, spread, max(layer.hole, thread.washer_bore), punch)

    @cached_property
    def flanges(self) -> tuple[Flange, ...]:
        """The layers that are checked as T-stubs. A tube's wall between two others is the member's to check."""
        found: dict[Layer, Flange] = {}
        for plane in self.planes:
            for layer in plane.layers:
                is_flange = layer.supports and not self._is_web(layer) and not self._hangs_off(layer, plane)
                if is_flange and layer not in found:
                    found[layer] = flange_of(
                        layer,
                        self.group.places,
                        contact=layer.flat if plane.packing else plane.overlap,
                        washer=self._washer_on(layer),
                        proof=_at_the_hinge(layer),
                    )
        return tuple(found.values())

    def _is_web(self, layer: Layer) -> bool:
        is_tube = isinstance(self.components[layer.component].part, Tube)
        return is_tube and any(hold_on(layer, place).is_spanned for place in self.group.places)

    def _hangs_off(self, layer: Layer, plane: Plane) -> bool:
        """A flat plate on two rows of bolts, whose welds are all beyond the other part, is a lap and bends as one."""
        part = self.components[layer.component].part
        if not isinstance(part, Plate) or part.bends:
            return False
        supports = shapely.MultiLineString([each.line for each in layer.supports])
        if shapely.dwithin(supports, plane.overlap, layer.thickness):
            return False
        towards = hold_on(layer, self.group.places.mean(axis=0)).towards
        return bool(np.ptp(self.group.places @ towards) > 2 * layer.hole)

    def _washer_on(self, layer: Layer) -> float:
        """The diameter over which the bolt's force is spread. A thin washer spreads it less far than it reaches."""
        if layer is not self.group.layers[-1]:
            return self.seats[0].ring
        return self.seats[-1].ring if self.group.engaged is None else self.group.bolt.thread.diameter

    @cached_property
    def stiffness(self) -> JointStiffness:
        group = self.group
        is_tapped = group.engaged is not None
        hole = max(layer.hole for layer in group.clamped)
        narrowest = _NARROWEST_RING * hole
        flexibility = sum(layer.thickness / layer.material.elastic_modulus for layer in group.clamped)
        clamped = clamped_stiffness(
            group.clamp_length,
            bearing=max(group.bolt.thread.bearing_diameter, narrowest),
            hole=hole,
            outside=max(min(map(self._room_in, group.clamped)), narrowest),
            modulus=sum(layer.thickness for layer in group.clamped) / flexibility,
            tapped=is_tapped,
        )
        return JointStiffness(bolt_stiffness(group.bolt, group.free_length, is_tapped), clamped)

    def _room_in(self, layer: Layer) -> float:
        """The diameter that the layer fills round every bolt."""
        if not layer.component:
            return spacer_diameter(layer)
        return 2 * float(shapely.distance(layer.flat.boundary, shapely.points(self.group.places)).min())

    @cached_property
    def settling(self) -> float:
        """In mm."""
        group = self.group
        interfaces = len(group.layers) - 1 + group.head_washers + group.nut_washers
        return embedding(bearings=len(self.seats), interfaces=interfaces)

    @cached_property
    def losses(self) -> Term:
        """Of one bolt's preload, in N."""
        lost = given("fZ", self.settling, "mm") * given("c", self.stiffness.preload_lost(1.0), "N/mm")
        return lost + given("Fs", self.group.springs, "N") if self.group.springs else lost

    @cached_property
    def least_clamp(self) -> Term:
        """Of one bolt, in N, before any load."""
        return least_clamp(self.group.preload, self.losses, self.group.scatter)

    @cached_property
    def friction_radius(self) -> float:
        """At which one bolt's clamp resists a twist: the middle of the ring under its head."""
        thread = self.group.bolt.thread
        return (thread.bearing_diameter + thread.clearance_hole) / 4

    @cached_property
    def arms(self) -> Array:
        """[bolt, 2], from the middle of the group."""
        return self.group.places - self.group.places.mean(axis=0)
