"""Bolts in the holes that a rail has already, and the choice of a pattern."""

import math
from itertools import combinations

import numpy as np
import pytest

from tests.joining.bolted_rails import LENGTH, plate_on, rail_with
from tests.joining.verdicts import checks_of
from tests.manual import blocks
from underframe.model.errors import ShapeError
from underframe.provisional import DrillingRules, frames
from underframe.solids.solid import solid_of

GRID = {"diameter": 15, "pitch": 50, "from_end": 50, "from_underside": 60, "rows": 4}
CORNERS = [(50, 60), (50, 210), (300, 60), (300, 210)]


def polar_moment(places):
    return ((places - np.mean(places, axis=0)) ** 2).sum()


def places_of(pattern):
    return [hole.place for hole in pattern.holes]


def rail_of(assembling):
    return assembling.done().components["rail"].part


@pytest.mark.parametrize("side", ["right", "left"])
@pytest.mark.parametrize("shape", ["U", "I"])
def test_a_grid_takes_no_new_hole_and_is_measured_from_the_rear_on_both_sides(side, shape):
    rail = rail_with(GRID, side=side, shape=shape)
    pattern = frames.bolt_pattern(rail, "M14", 4, foremost=320)
    assert places_of(pattern) == CORNERS
    assembly = plate_on(rail, pattern).done()
    assert not pattern.new
    assert not assembly.components["rail"].part.new_holes
    bolts = sorted(each.placement.origin[::2] for each in assembly.placed if each.name.endswith("-bolt"))
    assert np.array(bolts) == pytest.approx(np.array(CORNERS) - (LENGTH / 2, 0))


def test_the_solid_has_only_the_holes_in_use():
    drilled = rail_of(plate_on(rail_with(GRID), CORNERS))
    lost = drilled.section.area * LENGTH - solid_of(drilled).Volume()
    assert lost == pytest.approx(4 * math.pi * 7.5**2 * 8, rel=1e-3)


@pytest.mark.parametrize("count", [4, 5, 6, 8])
def test_a_pattern_is_as_good_as_the_best_of_all(count):
    rail = rail_with(GRID)
    offered = [hole.place for hole in rail.existing if hole.from_end <= 200]
    best = max(polar_moment(np.array(each)) for each in combinations(offered, count))
    assert polar_moment(np.array(places_of(frames.bolt_pattern(rail, "M14", count, foremost=200)))) > 0.98 * best


@pytest.mark.parametrize(("depth", "count"), [(150, 4), (150, 16), (200, 10), (310, 7), (500, 16)])
@pytest.mark.parametrize("holes", [(), [(60, 70, 15), (200, 75, 14.8), (130, 80, 9)]])
def test_new_holes_keep_every_rule(depth, count, holes):
    rail = rail_with(holes, depth)
    pattern = frames.bolt_pattern(rail, "M14", count, foremost=600)
    assert len(pattern.new) == count - 2 * bool(holes)
    assembly = plate_on(rail, pattern, force=2000).done()
    assert len(assembly.components["rail"].part.new_holes) == len(pattern.new)
    checks = checks_of(assembly)
    assert "rail.rail.hole_spacing" in checks
    assert {id for id, check in checks.items() if check.status != "pass"} == set()


def test_a_pattern_keeps_to_its_stretch():
    places = places_of(frames.bolt_pattern(rail_with(), "M14", 6, rearmost=120, foremost=400, lowest=50, highest=180))
    assert [*np.min(places, axis=0), *np.max(places, axis=0)] == [120, 50, 400, 180]


def test_holes_in_a_corner_at_the_very_end_or_too_close_together_do_not_serve():
    rail = rail_with([(100, 30, 15), (10, 135, 15), (200, 135, 15), (300, 100, 15), (300, 137, 15)])
    pattern = frames.bolt_pattern(rail, "M14", 3, foremost=400)
    assert set(pattern.holes) - set(pattern.new) == {(200, 135, 15)}


def test_too_little_room_is_refused_with_a_count_that_works():
    rail = rail_with(GRID)
    with pytest.raises(ShapeError, match=r"room for 8 of 12 bolts M14.*Try 8 bolts"):
        frames.bolt_pattern(rail, "M14", 12, foremost=120)
    assert len(frames.bolt_pattern(rail, "M14", 8, foremost=120).holes) == 8
    with pytest.raises(ShapeError, match=r"no new hole over Ø15\. Try M14"):
        frames.bolt_pattern(rail_with(), "M16", 4, foremost=400)


@pytest.mark.parametrize(("hole", "thread"), [(13, "M12"), (14, "M12"), (14.8, "M14"), (17, "M16"), (9, "M14")])
def test_the_thread_suits_the_holes(hole, thread):
    assert frames.thread_for(rail_with([(100, 100, hole)])) == thread


def test_without_holes_the_thread_suits_the_maker():
    assert frames.thread_for(rail_with(rules=DrillingRules(largest_hole=17, edge=40, spacing=50))) == "M16"


@pytest.mark.parametrize(
    ("places", "thread", "message"),
    [
        (CORNERS, "M16", "M16 does not suit rail's existing Ø15 hole at 50 mm"),
        (CORNERS, "M10", "M10 does not suit"),
        ([(52, 60)], "M14", "would cut into rail's existing Ø15 hole at 50 mm from the rear end and 60 up"),
    ],
)
def test_a_bolt_that_does_not_fit_an_old_hole_is_refused(places, thread, message):
    with pytest.raises(ShapeError, match=message):
        plate_on(rail_with(GRID), places, thread)


def test_a_new_hole_that_crowds_an_old_one_fails_but_old_ones_are_not_judged():
    old = [(100, 100, 20), (130, 30, 11), (160, 30, 11)]
    checks = checks_of(plate_on(rail_with(old), [(140, 100), (300, 200)]).done())
    rules = {id: (check.value, check.status) for id, check in checks.items() if id.startswith("rail.")}
    assert rules.pop("rail.rail.hole_spacing") == (pytest.approx(40), "fail")
    assert {status for _, status in rules.values()} == {"pass"}


def test_m12_in_a_15_mm_hole_bears_as_in_an_oversize_one():
    square = [(x, z) for x in (100, 200, 300) for z in (60, 135, 210)]

    def bearing(hole):
        rail = rail_with([(*place, hole) for place in square])
        return checks_of(plate_on(rail, square, "M12").done())["web.bearing"]

    assert "rail" in str(bearing(15).method)
    assert bearing(15).limit == pytest.approx(0.8 * bearing(14).limit)


def test_empty_holes_weaken_the_rail():
    def checks(holes):
        return checks_of(plate_on(rail_with(holes), CORNERS, force=-20_000).done())

    used = checks([(*place, 15) for place in CORNERS])
    grid = checks(GRID)
    # Along a row, the block that tears out to the rail's end loses four more holes.
    assert grid["web.block_tearing"].limit < used["web.block_tearing"].limit
    assert grid["member.rail.stress"].value > used["member.rail.stress"].value


def test_the_manuals_example_drills_nothing(capsys):
    exec(blocks("stock.md", "python")[-1], names := {})
    assert capsys.readouterr().out == "M14 0 to drill\n"
    assert [each.value for each in names["a"].done().measures] == [pytest.approx(235)]
