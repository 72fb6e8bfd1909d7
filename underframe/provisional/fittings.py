"""For the small parts that carry no load, and for asking the solids what they weigh and how near they come."""

from underframe.joining.fittings import fitted_before, fitting, screw, touching
from underframe.kinematics.clearance.at_rest import least_gap
from underframe.solids.asking import distance_between, mass_of, revolved
from underframe.standards.disc_springs import DiscSpring

__all__ = [
    "DiscSpring",
    "distance_between",
    "fitted_before",
    "fitting",
    "least_gap",
    "mass_of",
    "revolved",
    "screw",
    "touching",
]
