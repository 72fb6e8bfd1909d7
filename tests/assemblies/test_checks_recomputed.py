"""The shipped designs' hand checks, worked again from the handbooks' formulas and the parts' sizes.

Each row is a value and its limit, or None for one that is tested elsewhere. Loads that come from a mechanism are quoted
from its report: the tests of equilibrium and virtual work vouch for those.
"""

from functools import cache
from math import acos, atan, cos, degrees, hypot, pi, radians, sin, sqrt, tan

import pytest

from tests.released import format_1
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages

pytestmark = pytest.mark.usefixtures("shared_cache")


def round_modulus(d, bore=0):
    return pi * (d**4 - bore**4) / (32 * d)


def ring_area(d, bore=0):
    return pi * (d**2 - bore**2) / 4


def tipping(depth, t, length):
    """Prandtl's load for a narrow cantilever."""
    return 4.013 * sqrt(210e3 * depth * t**3 / 12 * 81e3 * depth * t**3 / 3 * (1 - 0.63 * t / depth)) / length**2


M6, M8, M16, M20, M24 = 20.1, 36.6, 156.7, 244.8, 352.5  # stress areas
WELD = 470 / (sqrt(3) * 0.9 * 1.25)
BARRIER = {
    "r58.ground_clearance": (490, 500),
    "r58.width_short": (95, 100),
    "swing.clearance": ((20 - 16) / 2, 1),
}

CHAIN = 10000 / 2 / sin(atan(150 / 650))
COLUMN = {
    "chain.capacity": (CHAIN / cos(radians(5)), 24500),
    "column.stress": (CHAIN * 730 / round_modulus(168.3, 148.3), 160),
    "weld.tube_stress": (
        hypot(CHAIN * 730 / round_modulus(182.3, 168.3) / 0.75, CHAIN / ring_area(182.3, 168.3) / 0.65),
        335,  # the base is milled from 45 mm
    ),
    "bolts.slip": (56767 - (1 - 0.20172) * 28300, 1.5 * CHAIN / (8 * 0.17)),
    "motion.slide": (0.25, 0.1),
    "eye.ring": (3 * CHAIN / (2 * (222 - 194.5) / 2 * 20), 345 / 1.5),
    "eye.lug": (37 - 26 / 2, 1.5 * CHAIN / (2 * 20 * 345) + 2 * 26 / 3),
    "index.shear": ((CHAIN * tan(radians(5)) + 4.965 * 9.81) / ring_area(10), 490 / sqrt(3) / 1.5),
    "skids.lift": (1467.5, 65.605 * 9.81),
}

WALLS = (91**2 + 76**2) / (91**2 - 76**2)
CORNER = {
    "tie_rod.stress": (4194.8 / ring_area(14, 11), 300),
    "tie_rod.bond": (4194.8 / (pi * 10.7 * 25), 7),
    "pushrod.stress": (7190.1 / ring_area(18, 15), 300),
    "pushrod.bond": (7190.1 / (pi * 14.7 * 30), 7),
    "ring.seat_stress": (8.2029 * sqrt(WALLS**2 + WALLS + 1), 440 / 1.27),
    "ring.key_pressure": (2 * 70e3 / (76 * 54), 440 / 1.27),
    "upright.caliper_screws": (9577, 0.5 * 1200 * M8 / 1.25),
}

D_VALUE = 9.81 * 2000 * 1500 / 3500
NECK = D_VALUE * (cos(radians(15)) * 40 / round_modulus(28) + sin(radians(15)) / ring_area(28))
SIDEWAYS, WEDGE = D_VALUE / 4 * 136 / 66, atan(4 / 20)
TRANSVERSE = atan(tan(radians(20)) / cos(radians(22)))
PITCH_RADIUS = 15 * 2.6 / cos(radians(22)) / 2
TIP_RADIUS, BASE_RADIUS = PITCH_RADIUS + 2.6 * 1.35, PITCH_RADIUS * cos(TRANSVERSE)
ACTION = 2 * (sqrt(TIP_RADIUS**2 - BASE_RADIUS**2) - sqrt((43.698 / 2) ** 2 - BASE_RADIUS**2))
SPRING_RATE = 78500 * 14.3**4 / (8 * 142.1**3 * 5)
BEND = 1.3 / (1.5 * 150 / 19.25**2) ** (2 / 3)

DESIGNS = {
    "underrun-barrier": BARRIER,
    "restraint-column": COLUMN,
    "wishbone-corner": CORNER,
    "driveline": {
        "engine.power": (209.8 * 3900 * pi / 30e3, (537.1 + 1251.4) * 155 / 3.6 / 950),
        "ratio.progression": ((3.551 / 0.809 / (1 / 0.809) ** 4) ** (1 / 6), 1),
        "shift.engine_speed": (3900 * 2.095 / 3.551, 1335),
        "speed.max": (159.1, 155),
        "climb.steering": (
            2190 * 9.81 * (cos(radians(40)) * (2400 - 1100 - 0.35 * 344.5) - sin(radians(40)) * 650) / 2400,
            0.15 * 2190 * 9.81 * cos(radians(40)),
        ),
        "adhesion.climb": (2190 * 9.81 * (0.35 * cos(radians(40)) + sin(radians(40))), 1095 * 9.81 * cos(radians(40))),
    },
    "clutch": {
        "pedal.force": (1897 / (260 / 60 * 70 / 30), 190),
        "slip.temperature_rise": (1.542, 15),
        "lining.new_pressure": (1429.5 * 6 / (0.85 * ring_area(280, 100)), 0.2),
        "spring.worn_force": (1429.5 - 10 * 80500 * 9**4 / (8 * 72**3 * 7), 800e3 / (4 * 0.3 * 95) / 6),
    },
    "gear-pair": {
        "gearbox.centre_distance": (106, 18.5 * 210 ** (1 / 3)),
        "mesh.contact_ratio": (ACTION / (2 * pi * BASE_RADIUS / 15) + 17 * sin(radians(22)) / (pi * 2.6), 1.1),
        "gear.flank_safety": (1430 / (269 * 1.475 * sqrt(19970 * 2 / (17 * 2 * PITCH_RADIUS))), 1.2),
        "pinion.root_safety": (265 * 17 * 2.6 / (19970 * 2.335 * (1 - 0.7797 * 22 / 120)), 1.6),
        "pinion.undercut": (None, PITCH_RADIUS * sin(TRANSVERSE) ** 2),
        "wheel.key_pressure": (2 * 420e3 / (17 * 2 * 16), 0.9 * 430),
    },
    "transfer-case": {
        "case.centre_distance": (3.75 * (26 + 47) / (2 * cos(radians(22))), 16.5 * (230 * 3.55 * 0.92) ** (1 / 3)),
        "ratio.low": ((47 / 26) ** 2, 4500 * 9.81 * sin(radians(40)) * 0.37 / (230 * 0.92 * 3.55 * 4.3)),
        "axle.tipping": (40, degrees(atan(1000 / 1000))),
        "torque.wheels": (10555, 0.8 * 4500 * 9.81 * 0.37),
        "shaft.journal": (hypot(8606, 21923) * 41 / round_modulus(45), 240 / 1.3),
        "key.pressure": (2 * 1357.9e3 / (50 * 3.5 * 56), 0.9 * 345),
        "gear_2.parting": (0.011644, 0.0004 * 59),
        "gear_3.parting": (0.025948, 0.008 * 3.75),
    },
    "propeller-shaft": {
        "joint.residual_angle": (degrees(acos(cos(radians(5)) / cos(radians(4.5)))), 3),
        "shaft.speed": (4500, 0.8e8 * hypot(76.1, 71.1) / (1200 + 60 * sqrt(hypot(76.1, 71.1) / 40)) ** 2),
        "tube.shear": (230e3 * 3.55 * 0.92 / cos(radians(5)) / (2 * round_modulus(76.1, 71.1)), 0.6 * 355 / 2),
        "tube.buckling": (None, 210e3 * (2.5 / 36.8) ** 1.5 / (3 * sqrt(2) * 0.912**0.75) / 2),
    },
    "axle-shaft": {
        "shaft.stress": (2692953 / round_modulus(60), 140),
        "spline.root": (hypot(5250 * hypot(1, 0.8) * 45, sqrt(0.75) * 1764e3) / round_modulus(53.6), 140),
        "spline.pressure": (2 * 1764e3 / (56 * 14 * 60), 325 / 1.5),
    },
    "coil-spring": {
        "spring.gap": ((410 - 5968 / SPRING_RATE - 6.5 * 14.3) / 5, 1.43),
    },
    "tow-coupling": {
        "ball.trailer": (1500, 3500),
        "neck.yield": (1.2825 * NECK, 650 / 1.5),
        "neck.fatigue": (0.6 * NECK, 0.43 * 900 * 0.8 / (1.2649 * 1.5)),
        "spigot.bearing": ((960 / sin(WEDGE) + SIDEWAYS / cos(WEDGE)) / (40 * hypot(4, 20)), 650 / 1.5),
        "spigot.lift": (SIDEWAYS * tan(WEDGE - atan(0.15)), 1920),
    },
    "roll-hoop": {
        "hoop.bend_radius": (150, 3 * 40),
        "test.top.deflection": (0.4992 * 4.5 * 1150 / 10000, 50),
        "test.top.stress": (391.98 * 4.5 * 1150 / 10000, 700),
    },
    "tyre-stiffness": {
        "prediction.agreement": (100 * (0.5638 * (250 + 0.24 * 240) / (412 * 9.81 / 24) - 1), 25),
    },
}


@cache
def checks_of(design):
    """The column's rows have the sizes that format 1 shipped."""
    return Stages(load(format_1.design_file(design) if design == "restraint-column" else design)).by_hand().checks


@pytest.mark.parametrize(("design", "id"), [(design, id) for design, rows in DESIGNS.items() for id in rows])
def test_value_and_limit(design, id):
    check = checks_of(design)[id]
    for found, expected in zip((check.value, check.limit), DESIGNS[design][id], strict=True):
        assert expected is None or found == pytest.approx(expected, rel=0.003)
