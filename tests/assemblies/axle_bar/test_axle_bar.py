"""The anti-roll bar for a rigid axle, as a whole."""

import math
import re

import numpy as np
import pytest

import underframe as uf
from underframe.assemblies.axle_bar.layout import layout_of
from underframe.run.inputs.loading import load
from underframe.run.pipeline import assembled
from underframe.strength.connections.forces.whole import whole_of
from validation.axle_bar import WORKED_CASE, by_elements, sharp_cornered_rate


@pytest.fixture(scope="module")
def shipped():
    return uf.check("axle-bar", by_hand=True)


def failed(result):
    return {id for id, check in result.checks.items() if check.status != "pass" and not check.left_out}


def laid_out(settings):
    return layout_of(load("axle-bar", settings).parameters)


def test_the_shipped_design_passes_with_every_part_checked(shipped):
    assert failed(shipped) == set()
    assert not shipped.unchecked
    assert not any(each.kind == "weld" and "rail" in " ".join(each.parts) for each in shipped.assembly.connections)


def test_the_worked_case_with_its_real_bends():
    assert sharp_cornered_rate(*WORKED_CASE.values()) == pytest.approx(2 * 63.66, abs=0.02)
    result = uf.check("axle-bar", WORKED_CASE, by_hand=True)
    assert result.values["bar.rate"].value == pytest.approx(2 * 63.66, rel=0.03)
    assert "bar.roll_stiffness" not in result.checks
    assert failed(result) == set()


def test_the_beam_model_of_the_connections_rolls_as_far_as_the_linkage(shipped):
    """It shares no code with the rate, and its rails and brackets give way too."""
    whole = whole_of(shipped.assembly, shipped.sweep)
    state = whole.states.labels.index("full-roll")
    pushes = {push.by: push for push in whole.pushes if push.component == "left-link"}
    link_force = abs(pushes["left-link-lower"].forces[state, :, 2].sum())
    moment = 1000 * shipped.values["bar.roll_stiffness"].value * 4
    assert link_force * shipped.values["bar.span"].value == pytest.approx(moment, rel=0.05)
    turns = whole.equilibrium.motion[3::6, state]
    assert np.degrees(turns).max() == pytest.approx(4, rel=0.1)


def test_each_arm_follows_its_own_link(shipped):
    sweep = shipped.sweep
    arms = [each for each in shipped.assembly.in_motion if each.body.endswith("-arm") and each.name == "bar"]
    heights = {}
    for arm in arms:
        eye = arm.placement.point(arm.part.path[0])
        assert sweep.path(arm.body, eye) == pytest.approx(sweep.path(arm.body.replace("arm", "link"), eye), abs=1e-3)
        heights[arm.body] = np.einsum("nji,nj->ni", sweep.poses["axle"][:, :3, :3], sweep.path(arm.body, eye))[:, 2]
    apart = np.abs(heights["left-arm"] - heights["right-arm"]).max()
    assert apart == pytest.approx(860 * math.sin(math.radians(4)), rel=0.05)


@pytest.mark.parametrize("bore", [0, 25])
@pytest.mark.parametrize("wanted", [800, 5000])
def test_the_bar_is_the_thinnest_that_gives_the_stiffness(wanted, bore):
    at = laid_out({"requirement.roll_stiffness": wanted, "bar.bore": bore})
    assert at.rates.roll_stiffness >= wanted
    if at.sizes.diameter > math.ceil(bore / 0.7):
        thinner = {"bar.diameter": at.sizes.diameter - 1, "bar.arm_length": at.sizes.arm_length, "bar.bore": bore}
        assert laid_out(thinner).rates.roll_stiffness < 1.01 * wanted


def test_softer_bushes_lower_the_roll_stiffness_and_leave_the_rate():
    hard, soft = (laid_out(WORKED_CASE | {"bushes.shear_modulus": modulus}).rates for modulus in (4, 0.6))
    assert soft.bar == hard.bar
    assert soft.roll_stiffness < 0.9 * hard.roll_stiffness < math.radians(hard.bar * 1000**2 / 2) / 1000


def test_weak_choices_fail_their_own_checks():
    weak = {
        "bar.diameter": 45,
        "bar.arm_length": 300,
        "bar.material": "C45",
        "requirement.roll_stiffness": 6000,
        "bushes.link_thickness": 5,
        "bushes.clamp_length": 40,
        "clamps.crown": 6,
        "bushes.link_length": 60,
        "links.thread": "M16",
    }
    expected = ["bar.roll_stiffness", "member.bar.stress", "member.bar.bends", "member.bar.fatigue"]
    expected += [f"connection.left-clamp.{mode}" for mode in ("pressure", "cap", "cap_fatigue")]
    expected += [f"connection.left-link-{mode}" for mode in ("lower.twist", "upper.tilt", "lower.pin_fatigue")]
    assert set(expected) <= failed(uf.check("axle-bar", weak, by_hand=True))


def test_a_grid_of_holes_is_used():
    assembly = assembled(load("axle-bar", {"frame.holes.diameter": 15, "frame.holes.pitch": 50}))
    for side in ("left", "right"):
        rail = assembly.components[f"{side}-rail"].part
        assert (len(rail.new_holes), len(rail.existing_in_use)) == (0, 4)


def test_a_barriers_frame_table_opens():
    ours = type(load("axle-bar").parameters.frame).model_fields
    for barrier in (name for name in uf.designs() if name.endswith("-barrier")):
        assert set(type(load(barrier).parameters.frame).model_fields) <= set(ours)


@pytest.mark.parametrize(
    ("settings", "key", "remedy"),
    [
        ({"bar.diameter": 30, "bar.arm_length": 130}, "bar.arm_length", r"Use (\d+) mm"),
        ({"bar.diameter": 30, "bar.bush_spacing": 850}, "bar.bush_spacing", r"to (\d+) mm"),
        ({"bar.diameter": 40, "bar.bore": 36}, "bar.bore", r"at most (\d+) mm"),
        ({"bar.diameter": 40, "bar.bend_radius": 30}, "bar.bend_radius", r"Use (\d+) mm"),
        ({"axle.height": 720, "axle.seat_drop": 50}, "axle.seat_drop", r"= (\d+)"),
        ({"axle.from_end": 400}, "axle.from_end", r"need (\d+)"),
    ],
)
def test_a_refusal_names_the_key_and_its_remedy_works(settings, key, remedy):
    with pytest.raises(uf.InputError, match=key) as refusal:
        assembled(load("axle-bar", settings))
    assert assembled(load("axle-bar", settings | {key: int(re.search(remedy, str(refusal.value))[1])}))


def test_a_stiffness_that_no_bar_gives_is_refused():
    with pytest.raises(uf.InputError, match=r"requirement\.roll_stiffness asks for 30000"):
        laid_out({"requirement.roll_stiffness": 30_000})


@pytest.mark.slow
def test_a_bowl_in_the_bars_way_is_found():
    check = uf.check("axle-bar", {"axle.seat_offset": 200}, quick=True).checks["clearance.minimum"]
    assert (check.status, check.title) == ("fail", "Clearance between bar and differential")


@pytest.mark.slow
def test_the_elements_agree_on_a_tube():
    for found in by_elements({"bar.diameter": 50, "bar.bore": 30}):
        assert found.value == pytest.approx(found.hand, rel=0.05)
