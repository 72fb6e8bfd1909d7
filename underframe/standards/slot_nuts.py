"""Nuts for T-slots (DIN 508)."""

from dataclasses import dataclass

from underframe.standards.bolts import Thread
from underframe.standards.tables import NotInStandard, rows

TENSILE_STRENGTH = 1000.0  # MPa, of class 10


@dataclass(frozen=True)
class SlotNut:
    """Its neck stands in the slot, on a square foot. Sizes are in mm."""

    diameter: float
    slot: float
    foot: float
    height: float
    foot_height: float

    @property
    def neck_height(self) -> float:
        return self.height - self.foot_height


def slot_nut(thread: Thread) -> SlotNut:
    nuts = [SlotNut(**{key: float(cell) for key, cell in row.items()}) for row in rows("slot_nuts")]
    by_thread = {f"M{nut.diameter:g}": nut for nut in nuts}
    if thread.name not in by_thread:
        raise NotInStandard(f"there is no slot nut for {thread.name}. Use one of {', '.join(by_thread)}.")
    return by_thread[thread.name]
