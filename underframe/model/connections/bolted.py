"""A group of equal bolts, and the stack that they clamp."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from underframe.model.connections.connection import Connection
from underframe.model.geometry.placement import Array, Placement
from underframe.standards.bolts import THREAD_FRICTION, TIGHTENING_SCATTER, Bolt
from underframe.standards.materials import Material
from underframe.standards.slot_nuts import SlotNut

if TYPE_CHECKING:
    from shapely import Polygon


@dataclass(frozen=True, eq=False)
class Support:
    """A line along which a layer is held against bending: a weld's root, or the start of a bend or of a corner."""

    line: Array  # [n, 2], in the joint's x and y
    hinge_offset: float  # mm from that line towards the bolts to where the layer hinges: 0.8·√2·a, or −0.2·r


@dataclass(frozen=True, eq=False)
class Layer:
    """One thickness of metal in a stack. A hollow section gives two."""

    component: str  # "" for a spacer that the joint itself brings
    material: Material
    ruling_size: float  # for the material's strength
    start: float  # along the joint's z
    thickness: float
    hole: float  # diameter
    is_fitted: bool  # the shank is a close fit in it
    flat: (
        "Polygon"  # where it is flat on both sides, in the joint's x and y, without the bolts' holes. Of a spacer, one
    )
    free_edges: tuple[Array, ...] = ()  # the stretches [n, 2] of that outline where the metal ends
    supports: tuple[Support, ...] = ()
    # [hole, 3]: x, y and diameter of a rail's existing holes that have no bolt of this group
    empty_holes: Array = field(default_factory=lambda: np.zeros((0, 3)))
    is_slotted: bool = False  # the lips of a floor's rail, which are not judged

    @property
    def end(self) -> float:
        return self.start + self.thickness


@dataclass(frozen=True, eq=False, kw_only=True)
class BoltGroup(Connection):
    """`parts` are the components from the head to the nut."""

    kind = "bolts"

    placement: Placement  # z runs along the bolts from head to nut, from 0 on the first layer; origin amid the bolts
    places: Array  # [bolt, 2]
    bolt: Bolt
    layers: tuple[Layer, ...]  # touching, from the head on. In a tapped joint the last one holds the thread
    engaged: float | None  # length of thread in a tapped hole; None with a nut
    head_washers: int
    nut_washers: int
    preload: float  # N: the most that `torque` gives
    torque: float  # N·mm
    friction: float  # between the layers
    may_slip: bool  # the design accepts that the shanks come to bear
    bolt_names: tuple[str, ...]  # as placed, in the order of `places`
    before: tuple[str, ...] = ()  # the components that are fitted only once these bolts are tight
    scatter: float = TIGHTENING_SCATTER  # the greatest preload over the least
    thread_friction: float = THREAD_FRICTION
    springs: float = 0.0  # N of each bolt's clamp that springs in the joint take
    slot_nut: SlotNut | None = None  # in place of a locking nut, under the last layer
    bedding: float = math.inf  # N/mm³ by which a floor under the other layers gives

    @property
    def clamped(self) -> tuple[Layer, ...]:
        return self.layers if self.engaged is None else self.layers[:-1]

    @property
    def grip(self) -> float:
        return self.clamped[-1].end

    @property
    def clamp_length(self) -> float:
        """The grip with the washers."""
        return self.grip + (self.head_washers + self.nut_washers) * self.bolt.thread.washer_thickness

    @property
    def free_length(self) -> float:
        """From under the head to the first thread that carries. A slot nut's neck reaches up between the lips."""
        return self.clamp_length - (self.slot_nut.neck_height if self.slot_nut else 0.0)
