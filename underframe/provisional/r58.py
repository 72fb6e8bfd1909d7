"""For a rear underrun barrier of your own: the keys, rules, virtual test and approval table of UN Regulation 58.

The origin is on the ground under the vehicle's rearmost point, with x forward, y left and z up. Sizes are in mm.
"""

from underframe.model.analyses.outcome import Outcome
from underframe.model.findings.records import Finding
from underframe.standards.r58 import END_RADIUS, MOST_NARROWER, RAM_WIDTH, Limits
from underframe.underrun.barrier import SIDES, Side
from underframe.underrun.demands import Demands, TestPoint, demands, highest_clearance
from underframe.underrun.estimates import estimates
from underframe.underrun.findings import as_claimed, findings, kept_clear
from underframe.underrun.first_sections import first_section, likely_sections
from underframe.underrun.folding import RUNNING_GAP, Lifted
from underframe.underrun.keys import Keys
from underframe.underrun.outlines import Prism
from underframe.underrun.ram import demands_of, tested
from underframe.underrun.ramps import departure_angle, least_clearance
from underframe.underrun.room import TO_A_TYRE
from underframe.underrun.spaces import Space, spaces
from underframe.underrun.stating import add_caps, give_rail, give_surroundings, rail, upright
from underframe.underrun.tables import Coupling, Frame, Regulation, TailLift, Vehicle, Zone
from underframe.underrun.tries import INSIDE_A_LIMIT, ground_clearances, sections, setbacks

__all__ = [
    "END_RADIUS",
    "INSIDE_A_LIMIT",
    "MOST_NARROWER",
    "RAM_WIDTH",
    "RUNNING_GAP",
    "SIDES",
    "TO_A_TYRE",
    "Coupling",
    "Demands",
    "Finding",
    "Frame",
    "Keys",
    "Lifted",
    "Limits",
    "Outcome",
    "Prism",
    "Regulation",
    "Side",
    "Space",
    "TailLift",
    "TestPoint",
    "Vehicle",
    "Zone",
    "add_caps",
    "as_claimed",
    "demands",
    "demands_of",
    "departure_angle",
    "estimates",
    "findings",
    "first_section",
    "give_rail",
    "give_surroundings",
    "ground_clearances",
    "highest_clearance",
    "kept_clear",
    "least_clearance",
    "likely_sections",
    "rail",
    "sections",
    "setbacks",
    "spaces",
    "tested",
    "upright",
]
