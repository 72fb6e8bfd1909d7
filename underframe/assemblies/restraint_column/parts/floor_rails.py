"""T-slot rails that lie flush in a floor, and the screws and nuts that clamp a plate to them."""

from dataclasses import dataclass
from functools import cache, partial
from typing import TYPE_CHECKING

from underframe.model.assembly import Placed
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, Point2
from underframe.model.geometry.placement import Placement, X, Y, Z
from underframe.model.parts.milled import Drilling, Milled
from underframe.model.parts.part import Bought
from underframe.parts.fasteners import bolt_part, fastener_steel, washer
from underframe.standards.bolts import LENGTHS, Bolt, Thread
from underframe.standards.materials import Material
from underframe.standards.tables import rows

if TYPE_CHECKING:
    from cadquery import Shape

_PLAY = 0.4  # of a nut's neck in its slot
_ROOM = 2.0  # round a nut's foot. A screw may come this far through it
_UNDER_THE_SLOT = 20.0  # of floor that is modelled


@dataclass(frozen=True)
class SlotNut:
    diameter: float
    slot: float
    foot: float
    height: float
    foot_height: float

    @property
    def neck_height(self) -> float:
        return self.height - self.foot_height


@cache
def slot_nuts() -> dict[str, SlotNut]:
    nuts = (SlotNut(**{key: float(cell) for key, cell in row.items()}) for row in rows("slot_nuts"))
    return {f"M{nut.diameter:g}": nut for nut in nuts}


@dataclass(frozen=True)
class RailScrew:
    """A hexagon screw with its washer, down through a `plate` this thick into a nut under the rail's `lip`."""

    bolt: Bolt
    plate: float
    lip: float

    @property
    def nut(self) -> SlotNut:
        return slot_nuts()[self.bolt.thread.name]

    @property
    def clamped_length(self) -> float:
        return self.bolt.thread.washer_thickness + self.plate + self.lip

    @property
    def free_length(self) -> float:
        """From under the head to the nut."""
        return self.clamped_length - self.nut.neck_height

    def placed(self, name: str, at: Point2, torque: float) -> list[Placed]:
        def down_from(z: float) -> Placement:
            return Placement.along((*at, z), (0, 0, -1), Y)

        thread = self.bolt.thread
        head = self.clamped_length - self.lip
        return [
            Placed(f"{name}-bolt", bolt_part(self.bolt), down_from(head), torque=torque, kit=name),
            Placed(f"{name}-washer", washer(thread), down_from(head), kit=name),
            Placed(f"{name}-nut", _nut_part(thread), down_from(head - self.free_length), kit=name),
        ]


def rail_screw(thread: Thread, grade: str, plate: float, lip: float) -> RailScrew:
    """The longest stock screw that cannot reach the slot's bottom."""
    nut = slot_nuts()[thread.name]
    if lip <= nut.neck_height:
        raise ShapeError(
            f"an {thread.name} slot nut would stand out of the rail. It needs over {nut.neck_height:g} mm."
        )
    room = thread.washer_thickness + plate + lip + nut.foot_height + _ROOM / 2
    return RailScrew(Bolt(thread, max(length for length in LENGTHS if length <= room), grade), plate, lip)


def floor(
    screw: RailScrew, spacing: float, length: float, width: float, material: Material
) -> tuple[Milled, Placement]:
    """A piece of floor at z = 0, with two slots along x."""
    nut = screw.nut
    lip = screw.lip
    bottom = lip + nut.foot_height + _ROOM
    wide = nut.foot / 2 + _ROOM
    side = [(nut.slot / 2, 0.0), (nut.slot / 2, -lip), (wide, -lip), (wide, -bottom)]
    slot = [*side, *((-y, z) for y, z in reversed(side))]
    slots = [(middle + y, z) for middle in (spacing / 2, -spacing / 2) for y, z in slot]
    depth = bottom + _UNDER_THE_SLOT
    outline = Contour.of([(-width / 2, -depth), (width / 2, -depth), (width / 2, 0), *slots, (-width / 2, 0)])
    part = Milled(name="floor", material=material, outline=outline, height=length)
    return part, Placement.at((-length / 2, 0, 0), X, Y)


@cache
def _nut_part(thread: Thread) -> Bought:
    nut = slot_nuts()[thread.name]
    return Bought(
        name=f"slot-nut-{thread.name}",
        material=fastener_steel("class 10"),
        designation=f"T-slot nut DIN 508 {thread.name}×{nut.slot:g}-10",
        shape=partial(_nut_shape, nut, thread),
    )


def _nut_shape(nut: SlotNut, thread: Thread) -> "Shape":
    """From the top of its neck along x. The slot runs along z."""
    from underframe.solids.machining import machined
    from underframe.solids.primitives import moved, prism

    neck = (nut.slot - _PLAY) / 2
    foot = nut.foot / 2
    side = [(0.0, neck), (nut.neck_height, neck), (nut.neck_height, foot), (nut.height, foot)]
    block = prism(Contour.of([*((x, -y) for x, y in side), *reversed(side)]), nut.foot)
    return machined(moved(block, Placement.at((0, 0, -foot), Z)), [Drilling((0, 0, 0), X, thread.tap_drill)])
