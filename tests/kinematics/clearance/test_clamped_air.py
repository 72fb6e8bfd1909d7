"""Two 6 mm plates on an M10 bolt, whose head is at z = 0."""

import cadquery as cq
import pytest

import underframe as uf
from underframe.parts.fasteners import bolted_joint
from underframe.run.checks.geometry import fit_checks
from underframe.standards.bolts import thread

STEEL = uf.material("S355")
PLATE = uf.Plate(name="plate", material=STEEL, outline=uf.rectangle(60, 60), thickness=6, holes=(uf.Hole(0, 0, 11),))
TILTED = uf.Placement.at((40, -7, 300), (1, 2, 3))


def own_bolt(grip, torque=40_000):
    """Along z, and not along x as the catalogue's are."""
    shape = cq.Workplane().circle(8).extrude(-10).union(cq.Workplane().circle(5).extrude(70))
    bolt = uf.Bought(name="bolt", material=STEEL, designation="Screw M10×70", shape=shape)
    nut_shape = cq.Workplane().polygon(6, 18).circle(5).extrude(8)
    nut = uf.Bought(name="nut", material=STEEL, designation="Nut M10", shape=nut_shape)
    return [uf.Placed("bolt", bolt, TILTED, torque=torque), at("nut", nut, grip)]


def at(name, part, z):
    return uf.Placed(name, part, TILTED @ uf.Placement.at((0, 0, z)))


def verdict(*placed):
    return {check.id: check for check in fit_checks(uf.Assembly("joint", placed))}.get("assembly.clamped")


def test_a_solid_stack_passes_whatever_the_thread_reaches_beyond_its_nut():
    assert verdict(at("a", PLATE, 0), at("b", PLATE, 6), at("beyond", PLATE, 50), *own_bolt(12)).status == "pass"


@pytest.mark.parametrize(
    ("levels", "grip", "remark"),
    [
        ((0, 9), 15, "bolt clamps 3 mm of air between a and b"),
        ((0, 6), 14, "bolt clamps 2 mm of air between b and nut"),
        ((1, 7), 13, "bolt clamps 1 mm of air between its head and a"),
    ],
)
def test_a_gap_fails_and_says_where(levels, grip, remark):
    check = verdict(at("a", PLATE, levels[0]), at("b", PLATE, levels[1]), *own_bolt(grip))
    assert (check.status, check.method.remark) == ("fail", remark)


def test_a_spacer_fills_the_gap():
    spacer = uf.Plate(name="spacer", material=STEEL, outline=uf.circle(16), thickness=10, holes=(uf.Hole(0, 0, 11),))
    assert verdict(at("a", PLATE, 0), at("s", spacer, 6), at("b", PLATE, 16), *own_bolt(22)).status == "pass"


@pytest.mark.parametrize(("gap", "status"), [(0, "pass"), (5, "fail")])
def test_a_bolt_of_the_catalogue(gap, status):
    kit = bolted_joint(thread("M10"), 12 + gap, "8.8", "hexagon").placed(
        "m10", TILTED.origin, (1, 2, 3), "ground", 25e3
    )
    assert verdict(at("a", PLATE, 0), at("b", PLATE, 6 + gap), *kit).status == status


def test_a_pinch_clamp_is_meant_to_have_its_slit():
    block = cq.Workplane().rect(60, 30).extrude(20).cut(cq.Workplane().circle(5.5).extrude(20))
    clamp = uf.Shaped(
        name="clamp", material=STEEL, shape=block.cut(cq.Workplane().box(60, 30, 2).translate((15, 0, 10)))
    )
    assert verdict(at("clamp", clamp, 0), *own_bolt(20)).status == "pass"


def test_a_bolt_without_a_torque_is_not_asked_to_clamp():
    assert verdict(at("a", PLATE, 0), at("b", PLATE, 20), *own_bolt(26, torque=None)) is None
