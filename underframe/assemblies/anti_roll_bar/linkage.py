"""The mechanism. As rigid bodies it could not move, so the parts that give way are springs.

An eye must follow its half-axle inboard. The bush's rubber takes some of that, and the rest bends the blade and the
bar sideways. That bending is a sprung hinge at each sleeve, as stiff as gives the same deflection at the eye.
"""

import math

import numpy as np

from underframe.assemblies.anti_roll_bar.hardware import SIDES, Hardware
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.errors import require
from underframe.model.geometry.placement import ORIGIN, Point, Y, Z
from underframe.model.motion.linkage import GROUND, Drive, Joint, Linkage, Spring, ball, hinge, sliding_ball, spring
from underframe.model.parts.plate import Plate
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.strength.beams import plates, shafts

TWIST = "right-spline.turn"
_TRAVEL_KEYS = ("axle.bump", "axle.droop", "arms.left_length", "arms.right_length", "support.length")


def linkage(p: AntiRollBar, h: Hardware) -> Linkage:
    z = p.axle.eye_height
    y = p.support.spacing / 2
    joints = [
        # The spacers locate the bar sideways against one support at a time, so only one joint holds it.
        ball("left-bearing", "left-support", "bar", (0, y, z), Y),
        sliding_ball("right-bearing", "right-support", "bar", (0, -y, z), Y),
        # The bar's solid turns with the left arm, and all the twist shows at the right one.
        Joint(
            name="left-spline", bodies=("bar", "left-arm"), point=(0, h.eye_y, z), free=("tilt_x",), axis=Y, across=Z
        ),
        Joint(
            name="right-spline",
            bodies=("bar", "right-arm"),
            point=(0, -h.eye_y, z),
            free=("turn", "tilt_x"),
            axis=Y,
            across=Z,
        ),
    ]
    springs = [spring(TWIST, arm_to_arm_rate(h.bar)), _sideways_bending(h)]
    drives = []
    for side, sign in SIDES.items():
        eye = (h.arms[side].points["eye"][0], sign * h.eye_y, z)
        _require_reach(p, side, eye)
        joints += [
            hinge(f"{side}-swing", GROUND, f"{side}-axle", ORIGIN, (sign, 0, 0)),
            hinge(f"{side}-pivot", GROUND, f"{side}-support", (0, sign * y, z + p.support.length), Y),
            sliding_ball(f"{side}-bush", f"{side}-axle", f"{side}-arm", eye, (0, sign, 0)),
        ]
        springs.append(spring(f"{side}-bush.slide", p.bush.axial_stiffness))
        title = f"{side} half-axle"
        drives.append(Drive(f"{side}_axle", title, f"{side}-swing.turn", p.axle.droop, p.axle.bump, keys=_TRAVEL_KEYS))
    return Linkage(tuple(joints), tuple(drives), tuple(springs))


def _require_reach(p: AntiRollBar, side: str, eye: Point) -> None:
    """The springs would let the solver close even this, by bending the arm out of all shape."""
    length = eye[0]
    out = abs(eye[1])
    height = eye[2]
    for stop in ("bump", "droop"):
        angle = math.radians(p.value(f"axle.{stop}"))
        travel = abs(out * math.sin(angle) + height * math.cos(angle) - height)
        require(
            travel < length,
            f"the linkage cannot close: at axle.{stop} the eye is {travel:.0f} mm from ride height, but "
            f"arms.{side}_length is only {length:g} mm. Use a longer arm or less travel.",
        )


def _flexibility(bar: Turned) -> float:
    """Between the middles of the two sleeves."""
    return shafts.flexibility(bar, sum(bar.span("seat_start")) / 2, sum(bar.span("seat_end")) / 2)


def arm_to_arm_rate(bar: Turned) -> float:
    """N·mm/rad, with the heads."""
    return bar.material.shear_modulus / _flexibility(bar)


def bar_bending(bar: Turned) -> np.ndarray:
    """Slopes of the bar's ends per unit of end moment, for a beam on two pins. Its second moment is half of Jp."""
    return 2 * _flexibility(bar) / (6 * bar.material.elastic_modulus) * np.array([[2.0, -1.0], [-1.0, 2.0]])


def blade_sections(arm: Weldment) -> plates.Sections:
    """The free length of the blade, from the sleeve's weld to the eye's."""
    blade = arm.part("blade", Plate)
    eye = arm.part("eye", Turned)
    return plates.sections(blade, blade.hole("sleeve").diameter / 2, arm.points["eye"][0] - eye.diameter / 2 - 1)


def _sideways_bending(h: Hardware) -> Spring:
    blades = []
    for arm in h.arms.values():
        length = arm.points["eye"][0]
        blades.append(plates.flat_compliance(blade_sections(arm), length, arm.material.elastic_modulus) / length**2)
    stiffness = np.linalg.inv(bar_bending(h.bar) + np.diag(blades))
    return Spring(tuple(f"{side}-spline.tilt_x" for side in SIDES), tuple(map(tuple, stiffness.tolist())))


def limit_loads(arm: Weldment) -> tuple[float, float]:
    """A rectangle's plastic modulus is 1.5 times its elastic one."""
    blade = arm.part("blade", Plate)
    cuts = blade_sections(arm)
    per_modulus = 1.5 * blade.material.yield_strength(blade.thickness) / (arm.points["eye"][0] - cuts.at)
    return (per_modulus * cuts.modulus).min(), (per_modulus * cuts.flat_modulus).min()
