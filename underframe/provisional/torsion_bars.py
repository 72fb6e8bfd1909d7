"""For a straight torsion bar with splined arms: its seats, its springs, and the life of its notches.

Sizes are in mm, forces in N and stresses in MPa.
"""

from underframe.joining.seats.clamped_splines import clamped_spline, twist_between
from underframe.joining.seats.clevis_bolts import bushed_pivot
from underframe.joining.seats.plain_bearings import plain_bearing
from underframe.model.parts.turned import blend_length
from underframe.parts.flanged_bushes import FlangedBush, flanged_bush
from underframe.standards.splines import STANDARDS as SPLINE_STANDARDS
from underframe.standards.splines import tabulated_diameters as spline_diameters
from underframe.strength.beams.elastic_parts import Cantilever, ShaftLength
from underframe.strength.fatigue.notches import Notch, low_cycle_life
from underframe.strength.fatigue.service_life import Spectrum
from underframe.strength.machine_elements.splines import allowed_flank_pressure, flank_pressure, nominal_flank

__all__ = [
    "SPLINE_STANDARDS",
    "Cantilever",
    "FlangedBush",
    "Notch",
    "ShaftLength",
    "Spectrum",
    "allowed_flank_pressure",
    "blend_length",
    "bushed_pivot",
    "clamped_spline",
    "flanged_bush",
    "flank_pressure",
    "low_cycle_life",
    "nominal_flank",
    "plain_bearing",
    "spline_diameters",
    "twist_between",
]
