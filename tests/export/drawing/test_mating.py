"""A weldment's sheet gives what its bolts, pins and bearings need, and the fitter's sheets show the hardware."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import underframe as uf
from tests.export.drawing.brackets import STEEL, fork, plate, tray_on_arms, tube
from tests.export.drawing.reading import dimensions, faults, printed, prose, words
from tests.export.drawing.test_connection_sheets import drawing_in, lengths_in_dxf, one_sheet, result_for
from underframe import provisional
from underframe.model.fabrication import Fabrication
from underframe.model.workshop.mating import mating_of
from underframe.model.workshop.records import each_way
from underframe.solids.solid import solid_of


def sheet_of(assembly, part="bracket"):
    drawing = drawing_in(result_for(assembly), part)
    assert [fault for sheet in drawing.sheets for fault in faults(sheet)] == []
    return drawing


def weldment_in(assembly):
    return next(part for part in assembly.quantities() if isinstance(part, Fabrication))


@cache
def holder():
    assembly = tray_on_arms()
    return weldment_in(assembly), sheet_of(assembly)


def test_every_hole_of_the_solid_is_reached_from_a_face_by_the_printed_sizes(tmp_path):
    part, sheet = holder()
    solid = solid_of(part)
    linear = [each for each in dimensions(sheet) if each.kind == "linear"]
    assert sorted(lengths_in_dxf(sheet, tmp_path / "sheet.dxf")) == pytest.approx(sorted(map(printed, linear)))
    box = solid.BoundingBox()
    rims = [edge for edge in solid.Edges() if edge.geomType() == "CIRCLE" and edge.IsClosed()]
    assert len(rims) == 2 * 8
    for axis, name in enumerate("xyz"):
        reached = {getattr(box, f"{name}min"), getattr(box, f"{name}max")}
        for each in [each for each in linear if abs(each.direction[axis]) > 0.5] * 2:
            low, high = sorted(at[axis] for at in each.anchors)
            reached |= {level + printed(each) for level in reached if abs(level - low) < 0.01}
            reached |= {level - printed(each) for level in reached if abs(level - high) < 0.01}
        for rim in (rim for rim in rims if abs(rim.normal().toTuple()[axis]) < 0.5):
            assert np.isclose(list(reached), rim.arcCenter().toTuple()[axis], atol=0.01).any()


def test_only_holes_in_different_members_have_a_tolerance():
    said = words(holder()[1])
    assert sorted(each for each in said if each[0].isdigit() and "±" in each) == ["200 ±0.3", "340 ±0.3"]
    assert {"(98)", "(200)", "(140)"} <= set(said)
    assert "(58)" in words(sheet_of(tray_on_arms(places=(50, 250))))


@pytest.mark.parametrize("play", [0.6, 1.0, 1.5, 2.0])
def test_a_bolt_passes_two_holes_that_are_off_by_the_tolerance_in_opposite_ways(play):
    def passes(tolerance):
        return math.hypot(2 * tolerance, 2 * tolerance) <= play

    assert passes(each_way(play))
    assert not passes(each_way(play) + 0.1)


def test_both_angles_are_located_by_their_heels_from_one_edge():
    sizes = sorted(each.value for each in holder()[0].measures)
    assert sizes == pytest.approx([220 - 145, 105, 105, 220 + 145])


def test_the_gap_between_cheeks_takes_the_place_of_the_second_cheeks_dimension():
    sheet = sheet_of(fork())
    assert {"42 +0.5/0", "61", "(60)", "(105)"} <= set(words(sheet))
    assert "111" not in words(sheet)
    assert "2× Ø12 H11 after welding, in one pass" in prose(sheet)
    assert "in one set-up" not in prose(sheet)


def test_a_slanting_fork_with_play_in_its_holes():
    said = prose(sheet_of(fork(hole=13, turn=30)))
    assert "42 +0.5/0" in said
    assert "The holes for lever in item 2 are to be within ±0.3" in said


def test_bearing_seats_in_two_members_are_finished_after_welding():
    a = uf.Assembling("stand")
    base = a.add("base", plate("base", 200, 120))
    wall = plate("wall", 100, 100, 20, holes=(uf.Hole(0, 0, 47, name="seat"),))
    walls = [a.add(f"wall{x}", wall, own="lower-edge", on=base["front"].moved(x=x, turn=90)) for x in (-60, 60)]
    for each in walls:
        a.weld(each.name, each, base, throat=4, weldment="bracket")
    steps = (uf.Step(20, 20, name="near"), uf.Step(100, 26), uf.Step(20, 20, name="far"))
    shaft = a.add("shaft", uf.Turned(name="shaft", material=STEEL, outside=steps), at=uf.Placement.at((-70, 0, 58)))
    seats = [each["seat"] for each in walls]
    provisional.bearing_seat(a, "bearings", (shaft["near"], shaft["far"]), seats, size="6204")
    sheet = sheet_of(a.done())
    assert "Finish Ø47 H7 after welding, and those that are in line in one pass" in prose(sheet)
    assert "A-B" in words(sheet)
    assert "(58)" in words(sheet)
    assert "+0.5/0" not in prose(sheet)


def test_a_rod_ends_cheeks_keep_their_gap():
    a = uf.Assembling("link")
    base = a.add("base", plate("base", 120, 80))
    cheek = plate("cheek", 50, 60, 6, holes=(uf.Hole(0, 5, 10, name="ball"),))
    cheeks = [a.add(f"cheek{y}", cheek, own="lower-edge", on=base["front"].moved(y=y)) for y in (-14, 14)]
    for each in cheeks:
        a.weld(each.name, each, base, throat=3, weldment="bracket")
    part = uf.Turned(name="rod", material=STEEL, outside=(uf.Step(100, 16),))
    rod = a.add("rod", part, at=uf.Placement.along((0, 0, 8 + 35 + 28), (0, 0, 1)))
    provisional.rod_end(a, "end", rod["start"], between=[each["ball"] for each in cheeks], size="M10")
    sheet = sheet_of(a.done())
    assert {"22 +0.5/0", "(43)"} <= set(words(sheet))
    assert "after welding" in prose(sheet)


def test_copies_share_a_sheet_that_has_the_holes_that_any_of_them_uses():
    a = uf.Assembling("pair")
    deck = a.given("deck", plate("deck", 600, 200))
    for x, used in ((-150, "a"), (150, "b")):
        holes = (uf.Hole(-40, 0, 9, name="a"), uf.Hole(45, 0, 9, name="b"))
        foot = a.add(f"foot-{used}", plate("foot", 140, 80, holes=holes), own="back", on=deck["front"].moved(x=x))
        rib = a.add(f"rib-{used}", plate("rib", 40, 40), own="lower-edge", on=foot["front"])
        a.weld(f"rib-{used}", rib, foot, throat=3)
        a.bolt(used, foot.holes(used), through=deck, thread="M8")
    assembly = a.done()
    part = weldment_in(assembly)
    assert assembly.quantities()[part] == 2
    assert [hole.start[0] for each in mating_of(assembly, part).patterns for hole in each.holes] == [-40, 45]


@pytest.mark.parametrize(("throat", "toe"), [(2.5, "."), (5, ", and on to a toe 4 or more beyond it.")])
def test_a_tube_on_its_side_has_a_flare_bevel(throat, toe):
    a = uf.Assembling("lying")
    base = a.add("base", plate("base", 200, 120))
    lying = a.add("lying", tube("lying", "SHS 40x4", (0, 0, 0), (300, 0, 0)), own="bottom", on=base["front"])
    a.weld("seam", lying, base, throat=throat, along=(lying["left"], lying["right"]), weldment="bracket")
    sheet = sheet_of(a.done())
    assert {"flare bevel s4", "s4"} <= set(words(sheet))  # half of the corner's radius of 8
    assert f"flush with that side{toe}" in prose(sheet)


@pytest.mark.parametrize(("side", "projection"), [("left", "first"), ("right", "third")])
def test_the_elevation_is_from_outside_the_rail(side, projection):
    result = result_for(tray_on_arms(side))
    shop = result.shop.model_copy(update={"projection": projection})
    result = replace(result, parameters=uf.HardwareParameters(shop=shop))
    captions = [each for each in words(drawing_in(result, None)) if each.startswith("From the vehicle's")]
    assert captions == [f"From the vehicle's {side}"]


@pytest.mark.slow
@pytest.mark.parametrize("held", [("start", "end"), ("end",), ("web",)], ids=str)
def test_a_rail_is_measured_only_from_an_end_that_is_held(held):
    sheet = one_sheet(sheet_of(tray_on_arms(held=held), None), -1)
    ends = len(set(held) - {"web"})
    assert words(sheet).count("cross-member") == ends
    assert ("400" in words(sheet)) == bool(ends)
