"""For hardware that is bolted to the T-slot rails of a test bed's floor. Sizes are in mm, and forces in N."""

from underframe.joining.slot_bolts import Tightening, slot_bolts
from underframe.parts.floors import slotted_floor
from underframe.strength.connections.bolts.clamping import Clamping, clamping_of

__all__ = ["Clamping", "Tightening", "clamping_of", "slot_bolts", "slotted_floor"]
