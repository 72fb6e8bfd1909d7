"""For a mechanism that the vehicle's own parts guide and drive, and for its other side. Sizes are in mm."""

from underframe.joining.axles.guiding import guided, moving
from underframe.joining.mirroring import with_right_side
from underframe.model.assembly import Extended
from underframe.model.geometry.placement import Array, as_point, square_to, unit
from underframe.model.motion.linkage import FREEDOMS, GROUND, Joint

__all__ = [
    "FREEDOMS",
    "GROUND",
    "Array",
    "Extended",
    "Joint",
    "as_point",
    "guided",
    "moving",
    "square_to",
    "unit",
    "with_right_side",
]
