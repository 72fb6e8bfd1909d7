"""Bolts in T-slot nuts: what is bought, what is refused, and a block that they hold against one on springs."""

import numpy as np
import pytest
from scipy.optimize import fsolve

import underframe as uf
from tests.joining.posts import STEEL, on_a_floor
from tests.joining.verdicts import checks_of
from tests.strength.connections.elements.plans import at_rest
from tests.strength.fe.joints.apart import on_its_first_mesh
from underframe.provisional import floors, gauging
from underframe.strength.connections.elements.modelling import model_of
from underframe.strength.connections.elements.planning import joints_of

LENGTH = 200.0
WIDTH = 100.0
BOLTS = np.array([-70.0, 70.0])


def bolted(*, thickness=20.0, slot=0, bedding=4000, **tightening):
    holes = tuple(uf.Drilling((x, 0, thickness), (0, 0, -1), 17.5, name=f"fixing-{x:g}") for x in BOLTS)
    plate = uf.Milled(name="plate", material=STEEL, outline=uf.rectangle(LENGTH, WIDTH), height=thickness, cuts=holes)
    a, floor, plate = on_a_floor(plate, slots=(slot,), bedding=bedding)
    floors.slot_bolts(a, "down", plate.holes("fixing"), floor=floor, tightening=floors.Tightening(**tightening))
    return a, plate


def test_the_screw_is_the_longest_that_stays_off_the_slots_bottom():
    """Washer 3, plate 20, lip 20 and a foot of 10 make 53 mm, and the slot is 2 deeper."""
    assembly = bolted()[0].done()
    assert assembly["down-1-bolt"].part.bolt.length == 50
    assert assembly["down-1-nut"].part.designation == "T-slot nut DIN 508 M16×18-10"
    assert assembly["down-1-nut"].placement.origin == pytest.approx((-70, 0, -10))


def test_scatter_and_springs_come_off_the_preload():
    plain = floors.clamping_of(bolted(preload=60_000)[0].done(), "down")
    changed = floors.clamping_of(bolted(preload=60_000, scatter=1.2, springs=3000)[0].done(), "down")
    assert changed.least_preload - plain.least_preload == pytest.approx(60_000 / 1.2 - 60_000 / 1.7 - 1500)


def test_a_function_chooses_the_preload_and_friction_sets_its_torque():
    """VDI 2230's 0.16·P + 0.58·d2·µ + µ·Dkm/2, for M16."""
    group = floors.clamping_of(
        bolted(preload=lambda joint: 5 * joint.losses, thread_friction=0.2)[0].done(), "down"
    ).group
    lever = 0.16 * 2 + 0.58 * 14.701 * 0.2 + 0.2 * (group.bolt.thread.bearing_diameter + 17.5) / 4
    assert group.torque == pytest.approx(group.preload * lever, rel=0.01)
    assert 20_000 < group.preload < 60_000


def test_the_nuts_thread_is_judged_and_the_floor_is_not():
    a, plate = bolted()
    a.load("push", plate["front"], force=(2000, 0, 5000))
    checks = checks_of(a.done())
    assert "slot nut" in checks["down.stripping"].method.remark
    assert not any("in floor" in check.method.remark or "on floor" in check.method.remark for check in checks.values())


@pytest.mark.parametrize(
    ("change", "words"), [({"slot": 4}, "4 mm beside the nearest slot"), ({"preload": 5000}, "settling")]
)
def test_refusals(change, words):
    with pytest.raises(uf.InputError, match=words):
        bolted(**change)


def rigid_block(*, moment, preload, stiffness, bedding):
    """The rise of the rear bolt's force and of the rear edge, from the balance of forces and of moments."""
    x = ((np.arange(2000) + 0.5) / 2000 - 0.5) * LENGTH
    springs = bedding * (WIDTH - 18) * LENGTH / len(x)  # nothing bears over the slot
    sunk = 2 * preload / (springs * len(x))

    def unbalanced(state):
        rise, tilt = state
        bolts = np.maximum(preload + stiffness * (rise - tilt * BOLTS), 0)
        floor = springs * np.maximum(sunk - rise + tilt * x, 0)
        return floor.sum() - bolts.sum(), floor @ x - bolts @ BOLTS - moment

    rise, tilt = fsolve(unbalanced, (0.0, 1e-3))
    return stiffness * (rise - tilt * BOLTS[0]), rise + tilt * LENGTH / 2


def test_bolted_block_against_a_rigid_one():
    """The block's own give under a washer is about a twentieth of the long bolt's, so a tenth is allowed."""
    a, block = bolted(thickness=180, bedding=20, preload=30_000)
    a.load("tip", block["front"], moment=(0, 4e6, 0))
    gauges = {
        "bolt": gauging.BoltGauge("down", 1, cases=("tip",)),
        "edge": gauging.ShiftGauge((block["left-edge"],), (0, 0, 1), cases=("tip",)),
    }
    assembly = gauging.gauged(a.done(), "block", title="Block", gauges=gauges)
    whole = at_rest(assembly)
    (joint,) = joints_of(whole)
    read = on_its_first_mesh(model_of(joint, whole, {})).gauges
    joint = floors.clamping_of(assembly, "down")
    expected = rigid_block(moment=4e6, preload=joint.least_preload, stiffness=joint.stiffness.bolt, bedding=20)
    assert (read["bolt"].value, read["edge"].value) == pytest.approx(expected, rel=0.1)


@pytest.mark.parametrize(
    ("gauge", "words"),
    [
        (gauging.BoltGauge("down", 3, cases=("push",)), "no bolt 3"),
        (gauging.BoltGauge("down", 1, cases=("shove",)), "some of the cases push"),
        (gauging.StressGauge(("plate", "lid"), cases=("push",)), "hold together"),
    ],
)
def test_a_gauge_that_cannot_be_read_is_refused(gauge, words):
    a, plate = bolted()
    a.load("push", plate["front"], force=(2000, 0, 0))
    with pytest.raises(uf.InputError, match=words):
        gauging.gauged(a.done(), "rig", title="Rig", gauges={"one": gauge})
