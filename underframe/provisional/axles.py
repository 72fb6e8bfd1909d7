"""For an anti-roll bar on a rigid or a swing axle: the bar, its bushes and clamps, the motion, and the loads of roll.

Sizes are in mm, forces in N and angles in degrees.
"""

from underframe.joining.axles.bushes import clamped_bush, rubber_joint, sleeve_length
from underframe.joining.axles.rolling import ROLL, rigid_axle, roll_load, twisting
from underframe.joining.axles.swinging import swing_axle, swing_roll_stiffness
from underframe.joining.seats.clevis_bolts import sliding_bush
from underframe.model.analyses.analysis import Guided
from underframe.model.analyses.outcome import Outcome
from underframe.model.connections.clevis import BushRating
from underframe.model.connections.component import Component, Feature
from underframe.model.parts.rubber import ELASTOMERS, Elastomer, Rubber
from underframe.model.parts.spring_bar import EYE_FIT, Eye, SpringBar, u_bar
from underframe.parts.bar_clamps import Cap, bar_cap, bolt_spacing
from underframe.parts.features.joggles import Joggle, joggle
from underframe.parts.rubber_bush import RubberBush, core_for, eye_for
from underframe.standards.bolts import Thread
from underframe.strength.connections.seats.bushes import crown_stress
from underframe.strength.fe.agreement import agreeing
from underframe.strength.machine_elements.ball_joints import eye_stress
from underframe.strength.spring_bars.checks import life_curve
from underframe.strength.spring_bars.pure_roll import PureRoll

__all__ = [
    "ELASTOMERS",
    "EYE_FIT",
    "ROLL",
    "BushRating",
    "Cap",
    "Component",
    "Elastomer",
    "Eye",
    "Feature",
    "Guided",
    "Joggle",
    "Outcome",
    "PureRoll",
    "Rubber",
    "RubberBush",
    "SpringBar",
    "Thread",
    "agreeing",
    "bar_cap",
    "bolt_spacing",
    "clamped_bush",
    "core_for",
    "crown_stress",
    "eye_for",
    "eye_stress",
    "joggle",
    "life_curve",
    "rigid_axle",
    "roll_load",
    "rubber_joint",
    "sleeve_length",
    "sliding_bush",
    "swing_axle",
    "swing_roll_stiffness",
    "twisting",
    "u_bar",
]
