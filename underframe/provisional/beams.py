"""For stepped struts, and for a space frame of round beams and ball joints. Units are mm and N."""

from underframe.strength.beams.space_frames import Deflected, RoundBeam, deflect
from underframe.strength.beams.struts import Length, axial_stiffness, buckling_load, with_yielding

__all__ = ["Deflected", "Length", "RoundBeam", "axial_stiffness", "buckling_load", "deflect", "with_yielding"]
