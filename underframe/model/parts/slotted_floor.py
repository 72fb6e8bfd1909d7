"""A floor with T-slots, and the nuts that slide in them."""

from dataclasses import dataclass

from underframe.model.parts.milled import Milled
from underframe.standards.slot_nuts import SlotNut


@dataclass(frozen=True, eq=False, kw_only=True)
class SlottedFloor(Milled):
    """Its `front` is the floor's surface, and its slots run along x. Sizes are in mm."""

    slots: tuple[float, ...]  # the y of each
    nut: SlotNut
    lip: float  # thickness of a rail over the nut's foot
    bedding: float  # N/mm³: the pressure for each mm that the surface is pressed in
