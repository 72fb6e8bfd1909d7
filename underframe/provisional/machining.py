"""For machined parts that are more than one profile. Sizes are in mm."""

from underframe.model.parts.milled import Cut, Turning
from underframe.model.parts.sculpted import Flanged, HoleCircle, Sculpted
from underframe.parts.sculpting import sculpted

__all__ = ["Cut", "Flanged", "HoleCircle", "Sculpted", "Turning", "sculpted"]
