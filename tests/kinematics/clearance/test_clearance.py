"""A pin on a crank of radius 300, and things in its way whose distance is known."""

import math

import cadquery as cq
import numpy as np
import pytest

from underframe.kinematics.clearance import approaches as clearance
from underframe.kinematics.clearance.approaches import closest_approaches
from underframe.kinematics.clearance.colliders import colliders_of
from underframe.kinematics.clearance.fit import blocked_fasteners, overlaps
from underframe.kinematics.linkage.solver import solve
from underframe.model.assembly import Assembly, Contact, Placed
from underframe.model.errors import InputError
from underframe.model.geometry.contour import circle, polar, rectangle
from underframe.model.geometry.placement import ORIGIN, Placement, Z
from underframe.model.motion.linkage import GROUND, Drive, Linkage, hinge, slider
from underframe.model.parts.part import Bought
from underframe.model.parts.plate import Plate
from underframe.parts.fasteners import bolted_joint
from underframe.parts.rings import ring
from underframe.run.checks.geometry import clearance_of, fit_checks
from underframe.standards.bolts import thread
from underframe.standards.materials import material

CRANK = Linkage((hinge("pivot", GROUND, "crank", ORIGIN, Z),), (Drive("turn", "turn", "pivot.turn", 0, 120, 3),))


def plate(name, outline, z=0, thickness=10, **more):
    part = Plate(name=name, material=material("S355"), outline=outline, thickness=thickness)
    return Placed(name, part, Placement.at((0, 0, z)), **more)


def approaches(*others, contacts=(), required=3):
    pin = plate("pin", circle(2, 300, 0), body="crank")
    return closest_approaches(Assembly("test", (pin, *others), CRANK, contacts), solve(CRANK), required)


def post(name, radius, degrees, diameter=2, **more):
    return plate(name, circle(diameter, *polar(radius, math.radians(degrees))), **more)


@pytest.mark.parametrize("degrees", [0, 7.3, 41.7, 88.8, 119])
def test_the_minimum_between_samples_is_found(degrees):
    (closest,) = approaches(post("post", 307, degrees))
    assert closest.distance == pytest.approx(5, abs=0.05)
    assert closest.position[0] == pytest.approx(degrees, abs=0.3)


def test_a_thin_obstacle_is_not_jumped_over():
    closest = approaches(post("decoy", 306, 60), post("wire", 300, 33.3, diameter=0.5))[0]
    assert (closest.second, closest.distance) == ("wire", 0)


def test_a_body_wholly_inside_another_collides():
    assert approaches(plate("tank", rectangle(900, 900), z=-20, thickness=50))[0].distance == 0


def test_only_declared_contacts_are_left_out():
    things = post("stop", 302, 120), post("post", 312, 50)
    assert approaches(*things)[0].second == "stop"
    assert [a.second for a in approaches(*things, contacts=(Contact("stop", "pin", "end stop"),))] == ["post"]


def test_far_pairs_are_still_measured():
    found = approaches(post("far", 600, 50), post("rail", 900, 20, context=True))
    assert [(a.second, a.distance) for a in found] == [
        ("far", pytest.approx(298, abs=0.05)),
        ("rail", pytest.approx(598, abs=0.1)),
    ]


def test_every_failing_pair_is_listed():
    found = approaches(*(post(f"post-{n}", 303 + n / 10, 8 * n) for n in range(14)))
    assert {a.second for a in found if a.distance < 3} == {f"post-{n}" for n in range(14)}


def test_a_round_part_that_wobbles_is_followed():
    """Its axis hardly moves, but its rim does."""
    disc = Placed("disc", ring("disc", 200, 10, 2, material("S355")), Placement.at((-1, 0, 0)), "crank")
    found = closest_approaches(Assembly("test", (disc, post("post", 105, 163, z=-5)), CRANK), solve(CRANK), 3)
    assert found[0].distance == pytest.approx(4, abs=0.05)


def test_overlaps():
    parts = (
        plate("a", rectangle(20, 20)),
        plate("touching", rectangle(20, 20, x=20)),
        plate("crossing", rectangle(20, 20, y=19)),
        plate("inside", rectangle(2, 2), z=4, thickness=2),
    )
    found = {(*sorted((o.first, o.second)), round(o.volume, 6)) for o in overlaps(Assembly("test", parts))}
    assert found == {("a", "crossing", 200), ("a", "inside", 8)}


@pytest.mark.parametrize(("height", "blocked"), [(40, [("j-bolt", "roof")]), (70, [])])
def test_a_bolt_needs_room_to_go_in(height, blocked):
    joint = bolted_joint(thread("M10"), 20, "8.8", "hexagon").placed("j", ORIGIN, (0, 0, -1), GROUND, 1000)
    assert blocked_fasteners(Assembly("test", (*joint, plate("roof", rectangle(99, 99), z=height)))) == blocked


def test_an_obstacle_is_found_over_many_turns():
    crank = Linkage(CRANK.joints, (Drive("turn", "turn", "pivot.turn", 0, 2160, 3),))
    placed = (plate("pin", circle(2, 300, 0), body="crank"), post("decoy", 310, 0), post("wire", 300, 200))
    assert closest_approaches(Assembly("test", placed, crank), solve(crank), 3)[0].distance == 0


def test_a_turned_discs_rim_moves_no_further_than_its_bound():
    """Its ends of axis hardly move as it tilts about a diameter, so all rests on the radius."""
    disc = colliders_of(Placed("disc", ring("disc", 400, 20, 4, material("S355"))))[0]
    markers, poses = np.array([[disc.markers, disc.markers]]), clearance._Poses(solve(CRANK))
    places, halves, bodies = np.array([[0.5]]), np.array([[0.05]]), np.array([[0, 1]])
    middle = clearance._relative(poses.at(places), bodies)
    chord = 2 * 200 * math.sin(math.radians(6) / 2)
    assert disc.is_round
    assert chord <= clearance._movement(poses, places, halves, bodies, markers, middle)[0, 0] <= 1.2 * chord


CROSS_SLIDE = Linkage(
    (slider("x", GROUND, "bridge", ORIGIN, (1, 0, 0)), slider("y", "bridge", "sled", ORIGIN, (0, 1, 0))),
    (Drive("x", "along", "x.slide", -300, 300, 3), Drive("y", "across", "y.slide", -300, 300, 3)),
)


def sled_over(gap):
    sled = plate("sled", rectangle(100, 100), z=10 + gap, body="sled")
    assembly = Assembly("test", (plate("table", rectangle(900, 900)), sled), CROSS_SLIDE)
    return clearance_of(assembly, solve(CROSS_SLIDE), 3)[1][-1]


def shaped(name, solid, **more):
    return Placed(name, Bought(name=name, designation=name, material=material("S355"), shape=solid), **more)


@pytest.mark.parametrize(("gap", "status"), [(3.2, "pass"), (3.001, "pass"), (2.9, "fail"), (0.7, "fail")])
def test_plates_that_slide_at_a_constant_gap(gap, status, monkeypatch):
    monkeypatch.setattr(clearance, "MOST_MEASURED", 500)
    check = sled_over(gap)
    assert (check.status, check.value) == (status, pytest.approx(gap, abs=1e-6))
    assert "limit of work" not in str(check.method)


def test_a_pimple_on_a_sliding_face_is_found():
    """It is part of the table's own solid, and the sled reaches it only in one corner of its travel."""
    table = cq.Solid.makeBox(900, 900, 10, (-450, -450, 0)).fuse(cq.Solid.makeBox(1, 1, 0.8, (331, -347, 10)))
    sled = plate("sled", rectangle(100, 100), z=13.2, body="sled")
    found = closest_approaches(Assembly("test", (shaped("table", table), sled), CROSS_SLIDE), solve(CROSS_SLIDE), 3)
    assert found[0].distance == pytest.approx(2.4)


def test_a_search_that_is_cut_short_may_fail_but_never_passes(monkeypatch):
    monkeypatch.setattr(clearance, "MOST_MEASURED", 20)
    check = sled_over(3.2)
    assert (check.status, check.left_out) == ("not_run", False)
    assert "limit of work on table and sled" in str(check.method)
    assert sled_over(2).status == "fail"
    monkeypatch.setattr(clearance, "MOST_CELLS", 8)
    assert sled_over(3.2).status == "not_run"


@pytest.mark.parametrize("travel", [(100, 140), (120, 120)])
def test_a_body_that_is_inside_another_over_a_range_without_the_design_position(travel):
    linkage = Linkage(CROSS_SLIDE.joints[:1], (Drive("x", "along", "x.slide", *travel, 2),))
    placed = (plate("pin", circle(2), body="bridge"), plate("tank", rectangle(100, 100, x=120), z=-20, thickness=50))
    assert closest_approaches(Assembly("test", placed, linkage), solve(linkage), 3)[0].distance == 0


def test_the_second_solid_of_a_bought_part_inside_another():
    pair = cq.Compound.makeCompound([cq.Solid.makeBox(2, 2, 2, (x, 0, 4)) for x in (100, 0)])
    (found,) = overlaps(Assembly("test", (plate("a", rectangle(20, 20)), shaped("pair", pair))))
    assert found.volume == pytest.approx(8)


@pytest.mark.parametrize("thickness", [5, 50])  # across the pin, and all round it
def test_a_collision_is_marked_at_a_point_in_both_parts(thickness):
    bottom = 2 if thickness == 5 else -20
    (found,) = approaches(plate("slab", rectangle(900, 900), z=bottom, thickness=thickness))
    pin = found.poses["crank"].point((300, 0, 0))
    for x, y, z in found.points:
        assert math.dist((x, y), pin[:2]) <= 1 + 1e-6
        assert max(bottom, 0) - 1e-6 <= z <= min(bottom + thickness, 10) + 1e-6


@pytest.mark.parametrize(("high", "cause"), [(1e6, "limit of 100 turns"), (math.nan, "finite"), (math.inf, "finite")])
def test_a_drive_without_end_is_refused(high, cause):
    with pytest.raises(InputError, match=cause):
        solve(Linkage(CRANK.joints, (Drive("turn", "turn", "pivot.turn", 0, high, 3),)))


def test_a_surface_through_a_part_is_not_passed():
    skin = shaped("skin", cq.Solid.makeBox(5, 5, 30).Shells()[0])
    (check,) = fit_checks(Assembly("test", (plate("a", rectangle(20, 20)), skin)))
    assert (check.status, "skin has faces that bound no solid" in str(check.method)) == ("not_run", True)


def test_a_solid_that_is_inside_out_is_refused_and_the_remedy_works():
    turned = cq.Solid(cq.Solid.makeBox(40, 40, 40, (-20, -20, -10)).wrapped.Reversed())
    with pytest.raises(InputError, match="inside out"):
        overlaps(Assembly("test", (plate("a", rectangle(20, 20)), shaped("b", turned))))
    righted = shaped("b", cq.Solid.makeSolid(turned.Shells()[0]))
    assert overlaps(Assembly("test", (plate("a", rectangle(20, 20)), righted)))[0].volume == pytest.approx(4000)


def test_a_bolt_whose_way_in_is_wholly_inside_a_part():
    joint = bolted_joint(thread("M10"), 20, "8.8", "hexagon").placed("j", ORIGIN, (0, 0, -1), GROUND, 1000)
    block = plate("block", rectangle(400, 400), z=-200, thickness=500)
    assert ("j-bolt", "block") in blocked_fasteners(Assembly("test", (*joint, block)))


def test_a_foil_that_passes_through_a_wire_fails_the_smallest_limit():
    linkage = Linkage(CROSS_SLIDE.joints[:1], CROSS_SLIDE.drives[:1])
    foil = shaped("foil", cq.Solid.makeBox(0.05, 20, 20, (0, -10, -10)), body="bridge")
    wire = shaped("wire", cq.Solid.makeBox(0.02, 2, 2, (123.456, 0, 0)))
    assert closest_approaches(Assembly("test", (foil, wire), linkage), solve(linkage), 0.01)[0].distance < 0.01


@pytest.mark.parametrize(("pimple", "status"), [(0.5, "pass"), (7.5, "fail")])
def test_an_ample_minimum_is_not_pinned_down_for_ever_but_the_limit_is_still_proved(pimple, status, monkeypatch):
    monkeypatch.setattr(clearance, "PATIENCE", 3)
    table = cq.Solid.makeBox(900, 900, 10, (-450, -450, 0)).fuse(cq.Solid.makeBox(1, 1, pimple, (331, -347, 10)))
    sled = plate("sled", rectangle(100, 100), z=20, body="sled")
    assembly = Assembly("test", (shaped("table", table), sled), CROSS_SLIDE)
    check = clearance_of(assembly, solve(CROSS_SLIDE), 3)[1][-1]
    assert check.status == status
    assert "the least that was found" in check.method.source
