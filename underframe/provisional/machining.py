"""For machined parts that are more than one profile. Sizes are in mm."""

from underframe.model.parts.milled import Cut, Turning
from underframe.model.parts.sculpted import Flanged, HoleCircle, Sculpted
from underframe.parts.sculpting import sculpted
from underframe.solids.asking import out_of_reach

__all__ = ["Cut", "Flanged", "HoleCircle", "Sculpted", "Turning", "out_of_reach", "sculpted"]
