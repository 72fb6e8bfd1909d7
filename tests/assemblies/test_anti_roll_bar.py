"""The design with the values of Papež 2017 against that work, and against statics done by hand."""

import math

import cadquery as cq
import numpy as np
import pytest

from tests.any_parameters import UNSOLVED
from tests.released import format_1
from underframe.assemblies.anti_roll_bar import AntiRollBar, assemble, evaluate
from underframe.assemblies.anti_roll_bar.loads import bar_moments, load_cases
from underframe.kinematics.linkage.solver import solve
from underframe.model.findings.records import Check, Value
from underframe.parts.fasteners import BoltPart
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
from underframe.solids.primitives import moved
from underframe.solids.solid import solid_of

PUBLISHED = format_1.design_file("anti-roll-bar")


@pytest.fixture(scope="module")
def published():
    return Stages(load(PUBLISHED)).by_hand()


def hand_checks(**tables):
    p = load(PUBLISHED, tables).parameters
    assembly = assemble(p)
    found = [f for f in evaluate(p, assembly, solve(assembly.linkage), UNSOLVED) if not getattr(f, "left_out", False)]
    return {f.id: f.value for f in found if isinstance(f, Value)}, {f.id: f for f in found if isinstance(f, Check)}


def test_it_passes(shipped):
    assert [check.id for check in shipped.checks.values() if check.status != "pass"] == []
    assert all(check.method.formula and check.method.source for check in shipped.checks.values())


@pytest.mark.parametrize(
    ("id", "expected"),
    {
        "bar.transition_length": 54.26,
        "bar.effective_length": 682.8,
        "bar.rate": 295.6,
        "bar.rate_with_heads": 295.6 / 1.1,
        "bar.required_diameter": 35.1,
        "bar.shear_stress": 612.2,
        "spline.teeth": 24,
        "spline.shear_stress": 162.7,
        "spline.flank_pressure": 511.3,
        "spline.min_length": 17.3,
        "spline.min_length_shear": 8.6,
        "support.reaction": 9997,
    }.items(),
)
def test_values(published, id, expected):
    assert published.values[id].value == pytest.approx(expected, rel=0.005)


def test_motion(published):
    value = {id: each.value for id, each in published.values.items()}
    assert (value["motion.eye_shift_bump"], value["motion.eye_shift_droop"]) == pytest.approx((20.2, 2.3), abs=0.05)
    assert value["motion.twist_max"] == pytest.approx(18.5, abs=0.1)
    assert value["motion.arm_deflection_torn"] == pytest.approx(6.2, abs=0.05)
    twist = solve(published.sweep.linkage, [(7.6, -7)]).coordinates["right-spline.turn"][0]
    assert math.degrees(twist) == pytest.approx(12.2, abs=0.1)


def test_roll_stiffness_is_rate_times_ratio_squared(published):
    bar = published.values["bar.rate_with_heads"].value * (502.5 / 575 + 502.5 / 625) ** 2
    springs = 2 * 120 * 1180**2 / 1000 * math.pi / 180
    assert published.values["roll.bar_stiffness"].value == pytest.approx(bar, rel=0.002)
    assert published.values["roll.bar_share"].value == pytest.approx(100 * bar / (bar + springs), rel=0.002)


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


def test_the_bar_and_arms_are_in_equilibrium_everywhere(published):
    sweep, assembly = published.sweep, published.assembly
    force = moment = 0
    for side in ("left", "right"):
        for joint, body, point in (
            (f"{side}-bush", f"{side}-arm", assembly[f"arm-{side}"].point("eye")),
            (f"{side}-bearing", f"{side}-support", assembly[f"{side}-support"].placement.origin),
        ):
            force, moment = force + sweep.forces[joint], moment + np.cross(sweep.path(body, point), sweep.forces[joint])
    assert np.abs(force).max() < 0.1
    assert np.abs(moment).max() < 0.001 * 5e6


def test_bending_moments_of_the_source(published):
    loads = load_cases(published.parameters, published.assembly, published.sweep)
    for y, moment in ((414.5 - 714, 5.243e5), (502.5 - 56, 4.618e5)):
        assert abs(bar_moments(published.assembly, loads, y)[-1, 0]) == pytest.approx(moment, rel=0.001)


def test_checks_by_hand(published):
    value = {id: check.value for id, check in published.checks.items()}
    torque = 8246 * 625
    assert value["spline.hub_pressure"] == pytest.approx(torque / 24 / (12 * 1.8 * 35), rel=1e-6)
    assert value["bolt.pinch"] == pytest.approx(torque / 24 * 0.57735 / math.pi * 31.5 / (31.5 + 69), rel=1e-4)
    assert value["support.bar_pressure"] == pytest.approx(published.values["support.reaction_max"].value / 500)
    assert published.checks["motion.twist"].limit == pytest.approx(664.3 / 612.2 * 5153.75 / 268.55, rel=0.001)
    given = {symbol: number for symbol, number, _ in published.checks["arm.bending"].method.inputs}
    depth = given["A"] / 18
    by_hand = given["N"] / given["A"] + 6 * given["l"] * (given["F"] / (18 * depth**2) + given["Fs"] / (depth * 18**2))
    assert value["arm.bending"] == pytest.approx(by_hand)
    assert depth == pytest.approx(112.16 - 58.16 * (575 - given["l"]) / 549.7, abs=0.02)


def test_sections_are_those_of_the_solid(published):
    bar = solid_of(published.assembly["torsion-bar"].part)
    places = np.linspace(167.5, 887.5, 145)
    areas = [
        bar.intersect(cq.Face.makePlane(99, 99, (x, 0, 0), (1, 0, 0))).Area() for x in (places[1:12] + places[:11]) / 2
    ]
    length = 2 * sum(5 * (math.pi * 35**2 / 4 / area) ** 2 for area in areas) + 720 - 110
    assert published.values["bar.effective_length"].value == pytest.approx(length, abs=0.1)


def test_a_hollow_bar():
    values, _ = hand_checks(bar={"bore": 20})
    assert values["bar.shear_stress"] == pytest.approx(612.194 / (1 - (20 / 35) ** 4), rel=1e-5)


def test_a_thick_bar_is_checked_at_the_stops_not_only_at_the_required_force():
    values, checks = hand_checks(bar={"diameter": 45})
    assert values["bar.torque_max"] > 2 * 5154
    assert [checks[id].status for id in ("bar.shear", "spline.hub_shear", "arm.bending")] == ["pass", "fail", "fail"]


def test_a_certificate_replaces_the_table():
    _, checks = hand_checks(materials={"ČSN 11 523": {"yield": 327}})
    assert checks["arm.bending"].limit == checks["frame_bracket.cheek"].limit == 327


def test_every_hand_check_can_fail():
    _, checks = hand_checks(
        requirement={"force": 1e6},
        bar={"diameter": 49},
        axle={"bump": 35},
        bush={"max_tilt": 5, "max_turn": 5, "axial_stiffness": 20, "preload": 4e5},
        support={"max_swing": 2},
    )
    assert [id for id, check in checks.items() if check.status != "fail"] == ["bolt.end", "spacer.stress"]
    stiff = {"bar": {"diameter": 49}, "arms": {"thickness": 25, "depth": 300}, "bush": {"axial_stiffness": 1e5}}
    _, checks = hand_checks(axle={"bump": 45}, spline={"diameter": 20, "module": 1}, **stiff)
    assert checks["bolt.end"].status == "fail"
    _, checks = hand_checks(materials={"S355": {"yield": 1}}, axle={"bump": 25})
    assert checks["spacer.stress"].status == "fail"


def test_bolts_come_through_their_nuts_and_can_be_tightened(shipped):
    assembly = shipped.assembly
    kits = [placed for placed in assembly.placed if placed.kit and isinstance(placed.part, BoltPart)]
    assert len(kits) == 16
    for placed in kits:
        bolt = placed.part.bolt
        seat, *off_axis = placed.placement.inverse().point(assembly[f"{placed.kit}-nut"].placement.origin)
        assert off_axis == pytest.approx([0, 0], abs=1e-9)
        assert bolt.plain_length < seat <= bolt.length - bolt.thread.nut_height - 2 * bolt.thread.pitch


def test_everything_touches_what_holds_it(shipped):
    def gap(*names):
        a, b = (moved(solid_of(shipped.assembly[name].part), shipped.assembly[name].placement) for name in names)
        return a.distance(b)

    for side in ("left", "right"):
        for pair in (
            (f"{side}-frame-bracket", f"{side}-rail"),
            (f"{side}-rail-1-washer-2", f"{side}-rail"),
            (f"{side}-rail-5-washer-2", f"{side}-rail"),
            (f"{side}-pivot-washer-2", f"{side}-frame-bracket"),
            (f"axle-bracket-{side}", f"{side}-half-axle"),
            (f"{side}-bush-washer-2", f"axle-bracket-{side}"),
            (f"{side}-bar-bush", f"{side}-support"),
            (f"{side}-pinch-nut", f"arm-{side}"),
            (f"{side}-spacer", f"arm-{side}"),
        ):
            assert gap(*pair) < 1e-6, pair


def test_coupons_are_ordered_but_not_fitted():
    assembly = assemble(AntiRollBar(coupons={"enabled": True}, frame_bracket={"thickness": 8}))
    (tensile, _), (charpy, quantity) = assembly.loose
    assert quantity == assembly.quantities()[charpy] == 3
    assert solid_of(charpy).Volume() == pytest.approx(10 * (550 - 2.4033**2 * math.tan(math.pi / 8) + 0.0773), rel=1e-4)
    gauge = solid_of(tensile).intersect(cq.Solid.makeBox(45.2, 99, 99, (-22.6, -50, -50)))
    assert gauge.Volume() == pytest.approx(45.2 * 8 * 8)
