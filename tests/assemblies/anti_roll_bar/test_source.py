"""The design with the values of Papež 2017: against that work's figures, and against our own statics by hand."""

import math

import cadquery as cq
import numpy as np
import pytest

from tests.assemblies.anti_roll_bar.variants import PUBLISHED, TORQUE, given, published
from underframe.assemblies.anti_roll_bar import assemble
from underframe.assemblies.anti_roll_bar.checks.loaded import Loaded
from underframe.kinematics.linkage.solver import solve
from underframe.run.inputs.loading import load
from underframe.solids.solid import solid_of

PRINTED = {
    "bar.transition_length": 54.3,
    "bar.effective_length": 682,
    "bar.required_diameter": 35,
    "bar.shear_stress": 612.2,
    "spline.teeth": 24,
    "spline.shear_stress": 163.04,
    "spline.flank_pressure": 512.4,
    "spline.min_length": 17.4,
    "support.reaction": 9996.7,
}


def values():
    return {id: each.value for id, each in published().values.items()}


@pytest.mark.parametrize(("id", "printed"), PRINTED.items())
def test_the_sources_figures(id, printed):
    assert values()[id] == pytest.approx(printed, rel=0.006)


def test_the_sources_bending_moments():
    """It puts the required force on both eyes. Here the shorter arm has more, to hold the same torque."""
    result = published()
    loaded = Loaded(result.assembly, result.sweep, TORQUE)
    assert abs(loaded.bending(56 - 502.5)[-1, 0]) == pytest.approx(4.618e5, rel=0.001)
    assert abs(loaded.bending(502.5 - 56)[-1, 0]) == pytest.approx(4.618e5 * 625 / 575, rel=0.001)


def test_the_rate_and_the_motion():
    value = values()
    assert value["bar.rate"] == pytest.approx(79000 * math.pi * 35**4 / 32 / 682.8 * math.pi / 180e3, rel=0.01)
    shifts = (value["motion.eye_shift_bump"], value["motion.eye_shift_droop"])
    assert shifts == pytest.approx((20.2, 2.3), abs=0.05)
    assert value["motion.twist_max"] == pytest.approx(18.5, abs=0.1)
    assert value["motion.arm_deflection_torn"] == pytest.approx(6.2, abs=0.05)
    twist = solve(published().sweep.linkage, [(7.6, -7)]).coordinates["right-spline.turn"][0]
    assert math.degrees(twist) == pytest.approx(12.2, abs=0.1)


def test_roll_stiffness_is_rate_times_ratio_squared():
    value = values()
    bar = value["bar.rate_with_heads"] * (502.5 / 575 + 502.5 / 625) ** 2
    springs = 2 * 120 * 1180**2 / 1000 * math.pi / 180
    assert value["roll.bar_stiffness"] == pytest.approx(bar, rel=0.002)
    assert value["roll.bar_share"] == pytest.approx(100 * bar / (bar + springs), rel=0.002)


def test_bush_blade_and_bar_share_the_shift_as_springs_in_series():
    p = load(PUBLISHED, {"arms.left_length": 600, "arms.right_length": 600}).parameters
    force = -solve(assemble(p).linkage, [(15, 15)]).forces["left-bush"][0, 1]
    x = np.linspace(38, 562, 500)
    depth = 112 - (112 - 54) * x / 574.7
    blade = np.trapezoid((600 - x) ** 2 / (210000 * depth * 18**3 / 12), x)
    bar = 600**2 * 751.6 / (2 * 200000 * math.pi * 35**4 / 64)  # under the same moment at both ends
    # The raised arm turns 3 % less of the side force into bending, and the tilted bush takes it at 15°.
    lean = math.cos(math.radians(15))
    assert force == pytest.approx(20.23 / (lean**2 / 450 + blade + bar), rel=0.02)


def test_the_bar_and_arms_are_in_equilibrium_everywhere():
    sweep = published().sweep
    parts = published().assembly.components
    force = moment = 0
    for side in ("left", "right"):
        for joint, body, point in (
            (f"{side}-bush", f"{side}-arm", parts[f"arm-{side}"]["eye"].origin),
            (f"{side}-bearing", f"{side}-support", parts["torsion-bar"][f"{side}-bearing"].origin),
        ):
            force += sweep.forces[joint]
            moment += np.cross(sweep.path(body, point), sweep.forces[joint])
    assert np.abs(force).max() < 0.1
    assert np.abs(moment).max() < 0.001 * TORQUE


def test_the_shorter_arm_holds_the_longer_ones_torque():
    """Format 1 put the required force on both eyes, which left the bar out of balance."""
    result = published()
    short, long = TORQUE / 575, TORQUE / 625
    assert result.checks["arm.collapse"].value == pytest.approx(short)
    lifting = (short * (502.5 + 414.5) + long * (502.5 - 414.5)) / (2 * 414.5)
    assert result.values["support.reaction_max"].value == pytest.approx(lifting, rel=0.002)
    assert result.checks["support.bar_pressure"].value == pytest.approx(lifting / (50 * 10), rel=0.002)
    assert given(result.checks["bolt.bush_slip"])["F"] == pytest.approx(short, rel=0.002)


def test_the_seats_by_hand():
    checks = published().checks
    assert checks["spline.hub_pressure"].value == pytest.approx(TORQUE / 24 / (12 * 1.8 * 35), rel=1e-4)
    assert checks["bolt.pinch"].value == pytest.approx(TORQUE / 24 * 0.57735 / math.pi * 31.5 / (31.5 + 69), rel=1e-4)
    assert checks["motion.twist"].limit == pytest.approx(664.3 / 612.2 * 5153.75 / 268.55, rel=0.001)


def test_the_clamped_seats_lose_preload_by_embedding():
    for id, share in (("bush_slip", 2 * 0.2 / 1.25), ("pinch", 1)):
        check = published().checks[f"bolt.{id}"]
        inputs = given(check)
        assert inputs["FZ"] > 2000
        assert check.limit == pytest.approx(share * (inputs["FM"] / 1.7 - inputs["FZ"]))


def test_the_bushs_bolt_is_a_pin_in_double_shear():
    """EN 1993-1-8, table 3.10 and figure 3.11: an eye of 40 mm, 14 mm from each cheek of 8 mm."""
    checks = published().checks
    force = TORQUE / 575
    shear = checks["pin.bush_shear"]
    assert (shear.value, shear.limit) == pytest.approx((force / 2, 0.6 * math.pi * 12**2 * 800 / 1.25), rel=0.002)
    assert checks["pin.bush_bending"].value == pytest.approx(force / 8 * (40 + 4 * 14 + 2 * 8) / 1000, rel=0.002)


def test_sections_are_those_of_the_solid():
    bar = solid_of(published().assembly["torsion-bar"].part)
    places = 170 + 5 * np.arange(11)
    areas = [bar.intersect(cq.Face.makePlane(99, 99, (x, 0, 0), (1, 0, 0))).Area() for x in places]
    length = 2 * sum(5 * (math.pi * 35**2 / 4 / area) ** 2 for area in areas) + 720 - 110
    assert values()["bar.effective_length"] == pytest.approx(length, abs=0.1)
