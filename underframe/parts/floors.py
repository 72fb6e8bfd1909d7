"""A piece of floor with T-slot rails that lie flush in it, and the nuts for them."""

from collections.abc import Sequence
from functools import cache, partial
from typing import TYPE_CHECKING

from underframe.model.errors import ShapeError, require_sizes
from underframe.model.geometry.contour import Contour, rectangle
from underframe.model.geometry.placement import Placement, X, Y, Z
from underframe.model.parts.milled import Drilling, Pocket
from underframe.model.parts.part import Bought
from underframe.model.parts.slotted_floor import SlottedFloor
from underframe.parts.fasteners import fastener_steel
from underframe.standards import bolts
from underframe.standards.materials import Material
from underframe.standards.slot_nuts import SlotNut, slot_nut

if TYPE_CHECKING:
    from cadquery import Shape

ROUND_THE_FOOT = 2.0  # mm between a nut's foot and the slot's bottom and sides
_NECK_PLAY = 0.4
_UNDER_THE_SLOT = 20.0  # mm of floor that are shown


def slotted_floor(
    *, length: float, width: float, slots: Sequence[float], thread: str, lip: float, bedding: float, material: Material
) -> SlottedFloor:
    """A floor about the origin, with its surface at z = `height`, and a slot along x at each y of `slots`.

    The slots suit that `thread`'s nuts, under lips `lip` mm thick. The surface gives by `bedding` N/mm³.
    """
    require_sizes("the floor", length=length, width=width, lip=lip, bedding=bedding)
    nut = slot_nut(bolts.thread(thread))
    if lip <= nut.neck_height:
        raise ShapeError(f"an {thread} slot nut would stand out of the rail. It needs over {nut.neck_height:g} mm.")
    depth = lip + nut.foot_height + ROUND_THE_FOOT
    height = depth + _UNDER_THE_SLOT
    neck = nut.slot / 2
    chamber = nut.foot / 2 + ROUND_THE_FOOT
    side = [(neck, 0.0), (neck, -lip), (chamber, -lip), (chamber, -depth)]
    tee = Contour.of([*side, *((-y, z) for y, z in reversed(side))])
    return SlottedFloor(
        name="floor",
        material=material,
        outline=rectangle(length, width),
        height=height,
        cuts=tuple(Pocket(tee, length, Placement.at((length / 2, y, height), X, Y)) for y in slots),
        slots=tuple(slots),
        nut=nut,
        lip=lip,
        bedding=bedding,
    )


@cache
def slot_nut_part(thread: bolts.Thread) -> Bought:
    """From the top of its neck along x. The slot runs along z."""
    nut = slot_nut(thread)
    return Bought(
        name=f"slot-nut-{thread.name}",
        material=fastener_steel("class 10"),
        designation=f"T-slot nut DIN 508 {thread.name}×{nut.slot:g}-10",
        shape=partial(_nut_shape, nut, thread),
    )


def _nut_shape(nut: SlotNut, thread: bolts.Thread) -> "Shape":
    from underframe.solids.machining import machined
    from underframe.solids.primitives import moved, prism

    neck = (nut.slot - _NECK_PLAY) / 2
    foot = nut.foot / 2
    side = [(0.0, neck), (nut.neck_height, neck), (nut.neck_height, foot), (nut.height, foot)]
    block = prism(Contour.of([*((x, -y) for x, y in side), *reversed(side)]), nut.foot)
    return machined(moved(block, Placement.at((0, 0, -foot), Z)), [Drilling((0, 0, 0), X, thread.tap_drill)])
