import math
import re
from itertools import combinations

import pytest

import underframe as uf
from tests.manual import blocks
from underframe.model.errors import ShapeError
from underframe.model.parts.part import Part
from underframe.parts import fasteners
from underframe.parts.bushes import bush
from underframe.parts.catalogue_pins import END_PLAY, clevis_pin, parallel_pin
from underframe.parts.circlips import circlip
from underframe.run.inputs.own_rows import KINDS
from underframe.solids.primitives import moved
from underframe.solids.solid import solid_of
from underframe.standards import bolts
from underframe.standards.bearings import BearingSize
from underframe.standards.catalogue import shipped
from underframe.standards.circlips import RATED_YIELD, CirclipSize
from underframe.standards.pins import ClevisPinSize
from underframe.standards.tables import NotInStandard


@pytest.mark.parametrize("kind", KINDS)
def test_the_shipped_rows_meet_what_is_asked_of_a_users_own(kind):
    assert shipped(kind)
    assert [fault for row in shipped(kind) for fault in row.faults()] == []


@pytest.mark.parametrize(
    ("name", "area"),
    [("M14", 115), ("M18", 192), ("M22", 303), ("M27", 459), ("M8x1", 39.2), ("m12 × 1,5", 88.1), ("M24x2", 384)],
)
def test_stress_areas_are_those_of_iso_898_1(name, area):
    assert uf.thread(name).stress_area == pytest.approx(area, rel=0.004)


def test_a_coarse_thread_may_be_named_with_its_pitch():
    assert uf.thread("M12x1.75") == uf.thread("M12")


def test_designs_pick_only_from_the_threads_of_first_choice():
    assert [each.diameter for each in bolts.threads()] == [4, 5, 6, 8, 10, 12, 16, 20, 24, 30, 36]


def test_fine_threads_are_ordered_under_their_own_standards():
    fine = uf.thread("M12x1.5")
    assert bolts.Bolt(fine, 60, "10.9").designation == "Hexagon bolt ISO 8765 M12×1.5×60-10.9"
    assert bolts.Bolt(fine, 40, "10.9").designation == "Hexagon screw ISO 8676 M12×1.5×40-10.9"
    assert fasteners.nut(fine, "10.9").designation == "Locking nut ISO 10512 M12×1.5-10"


@pytest.mark.parametrize("head", ["hexagon", "socket"])
def test_a_bolted_joint_takes_a_stock_length_for_any_usual_grip(head):
    for thread in shipped(bolts.Thread):
        for grip in range(4, int(3 * thread.diameter)):
            assert fasteners.bolted_joint(thread, grip, "8.8", head).bolt.is_stocked


def test_a_bolt_beyond_its_standard_is_refused_unless_asked_for():
    with pytest.raises(ShapeError, match="no stock M6 bolt suits a grip of 55 mm"):
        fasteners.bolted_joint(uf.thread("M6"), 55, "8.8", "hexagon")
    joint = fasteners.bolted_joint(uf.thread("M6"), 55, "8.8", "hexagon", special_length=True)
    assert joint.bolt.designation.endswith("M6×70-8.8, special length")


def test_a_clevis_pin_leaves_less_play_than_one_more_washer_would_fill():
    for size in shipped(ClevisPinSize):
        for grip in range(int(size.diameter), int(2.5 * size.diameter)):
            secured = clevis_pin(size.diameter, grip)
            play = secured.pin.hole_at - size.hole / 2 - grip - secured.washers * size.washer_thickness
            assert END_PLAY - 1e-9 <= play <= END_PLAY + max(size.washer_thickness, 1) + 1e-9


def test_a_clevis_pin_is_ordered_with_its_hole_moved_where_lengths_are_far_apart():
    assert clevis_pin(20, 44).pin.designation == "Clevis pin ISO 2341-B 20×60×5-St"
    assert clevis_pin(20, 88).pin.designation == "Clevis pin ISO 2341-B 20×120×5×95-St"


def test_the_pieces_of_a_secured_pin_do_not_overlap():
    pieces = clevis_pin(16, 40).placed("pivot", uf.Placement.along((5, 6, 7), (0, 1, 0)))
    solids = [moved(each.part.shape(), each.placement) for each in pieces]
    assert all(solid.isValid() for solid in solids)
    assert max(first.intersect(second).Volume() for first, second in combinations(solids, 2)) < 1e-6


def test_a_grooves_rating_is_its_shoulders_area_at_yield_over_the_standards_factor():
    # DIN 471 and DIN 472: FN = σs·AN/q, with q = 1.2 where the edge is three times the groove's depth.
    for size in shipped(CirclipSize):
        shoulder = math.pi / 4 * abs(size.diameter**2 - size.groove_diameter**2)
        assert size.groove_rating == pytest.approx(RATED_YIELD * shoulder / 1.2, rel=0.03), size


def test_a_circlip_gives_its_groove_and_the_lesser_of_its_ratings():
    ring = circlip(20)
    assert (ring.designation, ring.groove().diameter, ring.groove().fit) == ("Circlip DIN 471 20×1.2", 19, "h11")
    assert (ring.thrust(400), ring.thrust(900)) == pytest.approx((10120, 17100))
    assert circlip(47, "bore").groove().diameter == 49.5


def test_the_longest_bush_and_parallel_pin_that_fit_are_taken():
    assert bush(20, 22).designation == "Wrapped steel-PTFE bush ISO 3547 20×23×20"
    assert parallel_pin(8, 33).designation == "Parallel pin ISO 8734 8×32-A-St"
    assert bush(20, 22).shape().Volume() == pytest.approx(math.pi / 4 * (23**2 - 20**2) * 20)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: clevis_pin(21, 40), "no clevis pin of Ø21. Use Ø20 or Ø22"),
        (lambda: clevis_pin(6, 80), "too short for a grip of 80 mm"),
        (lambda: bush(20, 8), "is 10 mm long, but has only 8"),
        (lambda: bush(20, 20, "nylon"), "Use one of wrapped, sintered"),
        (lambda: circlip(200), "Use Ø80"),
        (lambda: parallel_pin(8, 10), "is 18 mm, but has only 10"),
    ],
)
def test_what_is_not_stocked_is_refused_with_what_is(ask, message):
    with pytest.raises((ShapeError, NotInStandard), match=message):
        ask()


@pytest.mark.parametrize("example", blocks("catalogue.md", "python"), ids=["bought", "made"])
def test_the_manuals_examples_print_what_they_say_and_are_solids(example, capsys):
    exec(example, names := {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^print\(.*\)  # (.*)", example, re.MULTILINE)
    parts = [each for each in names.values() if isinstance(each, Part)]
    assert len(parts) >= 3
    assert all(solid_of(part).isValid() for part in parts)


def test_a_tapers_factors_agree_with_its_contact_angle():
    # ISO 281 and ISO 76: e = 1.5·tan α, Y = 0.4·cot α and Y0 = 0.22·cot α.
    for size in (each for each in shipped(BearingSize) if each.kind == "taper"):
        assert (size.y, size.y0) == pytest.approx((0.6 / size.e, 0.33 / size.e), abs=0.05), size.name
