"""Seams are found from the parts. Their lengths are held against closed forms, and their roots against the solids."""

import math
from dataclasses import replace

import numpy as np
import pytest

import underframe as uf
from tests.joining.simple_parts import STEEL, angle_bracket, connection, on_a_base, plate, tube
from underframe import provisional
from underframe.kinematics.clearance.weld_roots import stray_welds
from underframe.model.connections.welded import unbroken_lengths
from underframe.solids.solid import solid_of


def welded(part, own, *, base=None, move=None, **weld):
    a, under = on_a_base(base)
    other = a.add("other", part, own=own, on=under["front"].moved(**(move or {})))
    along = weld.pop("along", lambda other: ())(other)
    a.weld("seam", other, under, along=along, **{"throat": 4, **weld})
    return connection(a.done(), "seam")


def lengths(weld):
    return sorted(round(seam.length, 1) for seam in weld.seams)


def test_a_tube_is_welded_all_round():
    weld = welded(tube(section="RHS 80x60x4"), "start")
    assert weld.length == pytest.approx(2 * (80 + 60) - (8 - 2 * math.pi) * 8, abs=0.1)
    assert weld.all_round and not weld.both_sides


def test_an_angle_is_welded_round_its_own_outline():
    part = tube(section="L 60x40x6")
    assert welded(part, "start").length == pytest.approx(part.contour().length, abs=0.2)


def test_a_plate_on_edge_is_welded_on_both_sides_on_one_or_all_round():
    rib = plate("rib", 100, 50, 8)
    both = welded(rib, "lower-edge")
    assert lengths(both) == [100, 100] and both.both_sides and not both.seams[0].is_lap
    one = welded(rib, "lower-edge", along=lambda rib: rib["front"])
    assert lengths(one) == [100] and not one.both_sides
    assert lengths(welded(rib, "lower-edge", all_round=True)) == [216]


def test_a_seam_ends_where_the_other_part_does():
    weld = welded(plate("rib", 100, 50, 8), "lower-edge", move={"x": 87.3})
    assert weld.length == pytest.approx(2 * 62.7, abs=0.2)


def test_a_lap_is_welded_along_the_edges_of_both_plates():
    weld = welded(plate("strap", 100, 60, 8), "back", move={"x": 90})
    assert weld.length == pytest.approx(60 + 2 * 60 + 60, abs=0.3)
    assert {seam.edge_of for seam in weld.seams} == {"other", "base"}
    assert all(seam.is_lap for seam in weld.seams)


def test_a_turned_plate_has_the_same_seams():
    assert lengths(welded(plate("rib", 100, 50, 8), "lower-edge", move={"turn": 33})) == [100, 100]


def test_stitches_are_no_further_apart_than_stated_and_reach_both_ends():
    weld = welded(plate("rib", 190, 50, 8), "lower-edge", stitch=(40, 60), along=lambda rib: rib["front"])
    assert lengths(weld) == [40, 40, 40]
    starts = sorted(seam.points[:, 0].min() for seam in weld.seams)
    assert starts == pytest.approx([-95, -20, 55], abs=0.05)


def test_a_plug_follows_its_hole():
    pad = plate("pad", 100, 60, 6, holes=(uf.Hole(0, 0, 20, name="plug"), uf.Hole(30, 0, 9)))
    weld = welded(pad, "back", kind="plug", throat=None, along=lambda pad: pad.holes("plug"))
    assert weld.length == pytest.approx(20 * math.pi, rel=0.002)
    assert weld.throat == 6


def test_a_butt_weld_fuses_the_whole_thickness_from_both_sides():
    a, base = on_a_base()
    other = a.add("other", plate("other"), own="left-edge", on=base["right-edge"])
    a.weld("seam", other, base, kind="butt")
    weld = connection(a.done(), "seam")
    assert lengths(weld) == [120, 120] and weld.throat == 5


def test_a_branch_follows_its_saddle():
    a, chord = on_a_base(tube("chord", "CHS 50x3"))
    branch = tube("branch", "CHS 30x2", 150, cuts=(uf.Cope((0, 1, 0), 50), None))
    other = a.add("branch", branch, own="start", on=chord["top"].moved(z=-25, turn=0))
    a.weld("seam", other, chord, throat=2)
    assembly = a.done()
    turns = np.linspace(0, 2 * np.pi, 2000)
    saddle = np.column_stack([15 * np.cos(turns), 15 * np.sin(turns), np.sqrt(25**2 - (15 * np.sin(turns)) ** 2)])
    weld = connection(assembly, "seam")
    assert weld.length == pytest.approx(np.linalg.norm(np.diff(saddle, axis=0), axis=1).sum(), rel=0.003)
    assert weld.all_round
    assert not list(stray_welds(assembly["base"].part))


def test_a_mitre_is_butt_welded_all_round():
    a, first = on_a_base(tube("first", cuts=(None, uf.Mitre((1, 1, 0)))))
    second = a.add("second", tube("second", cuts=(uf.Mitre((1, -1, 0)), None)), own="start", on=first["end"])
    a.weld("seam", second, first, kind="butt")
    weld = connection(a.done(), "seam")
    assert second["end"].origin == pytest.approx((300, 300, 0))
    assert weld.all_round and weld.throat == 3


def test_a_butt_weld_is_whole_where_it_lies_on_the_vehicle_and_is_ground_flush():
    a, base = on_a_base()
    other = a.add("other", plate("other"), own="left-edge", on=base["right-edge"])
    a.given("floor", plate("floor", 900, 500), own="front", on=base["back"])
    a.hold(base)
    a.weld("seam", other, base, kind="butt")
    assembly = a.done()
    assert lengths(connection(assembly, "seam")) == [120, 120]
    assert "Grind the weld seam flush where it lies on floor." in assembly.notes


def test_a_bent_plate_is_welded_round_its_bend():
    a, base = on_a_base(plate("base", 300, 300))
    bent = angle_bracket()
    other = a.add("other", bent, own="left-edge", on=base["front"])
    a.weld("seam", other, base, throat=3)
    assembly = a.done()
    radius = bent.bends[0].radius
    straights = 80 + 90 - 2 * (radius + 6)
    expected = [straights + math.pi / 2 * radius, straights + math.pi / 2 * (radius + 6)]
    assert lengths(connection(assembly, "seam")) == pytest.approx(expected, abs=0.3)
    assert not list(stray_welds(assembly["base"].part))


@pytest.mark.parametrize("play", [0, 0.5])
def test_a_boss_is_welded_round_its_hole_on_each_side_where_it_stands_out(play):
    boss = uf.Turned(name="boss", material=STEEL, outside=(uf.Step(40, 30),))
    base = plate("base", holes=(uf.Hole(0, 0, 30 + play), uf.Hole(60, 0, 11)))
    round_it = pytest.approx((30 + play) * math.pi, rel=0.002)
    assert lengths(welded(boss, "start", base=base, move={"z": -10})) == [round_it]
    through = welded(boss, "start", base=base, move={"z": -25})
    assert lengths(through) == [round_it, round_it] and through.both_sides


def test_a_pads_bolt_holes_are_not_welded():
    assert lengths(welded(plate("pad", 100, 60, holes=(uf.Hole(0, 0, 22),)), "back")) == [320]


def test_a_tube_on_its_side_is_welded_in_both_grooves():
    a, base = on_a_base()
    lying = a.add("lying", tube(section="SHS 40x4", length=300), own="bottom", on=base["front"])
    a.weld("seam", lying, base, throat=3, along=(lying["left"], lying["right"]))
    assembly = a.done()
    weld = connection(assembly, "seam")
    assert lengths(weld) == pytest.approx([200, 200], abs=0.15)
    assert sorted(seam.points[0, 1] for seam in weld.seams) == pytest.approx([-16, 16])
    assert not list(stray_welds(assembly["base"].part))


@pytest.mark.parametrize("move", [{}, {"x": 130}])
def test_a_branch_as_wide_as_its_chord_is_welded_all_round_with_no_more_than_its_wall(move):
    a, chord = on_a_base(tube("chord", "SHS 40x3"))
    branch = a.add("branch", tube("branch", "SHS 40x3"), own="start", on=chord["top"].moved(**move))
    a.weld("seam", branch, chord, throat=4, all_round=True)
    assembly = a.done()
    weld = connection(assembly, "seam")
    assert weld.throat == 3 and 2 * (40 + 34) - 12 < weld.length < 2 * (40 + 34)
    assert not list(stray_welds(assembly["base"].part))


def test_no_fillet_is_laid_in_a_slit():
    a, base = on_a_base()
    near, _ = (a.add(f"lug{y}", plate("lug", 80, 50), own="lower-edge", on=base["front"].moved(y=y)) for y in (-6, 6))
    a.weld("seam", near, base, throat=4)
    a.weld("other", _, base, throat=4)
    assert lengths(connection(a.done(), "seam")) == [80]


def test_a_seam_cannot_be_welded_twice():
    a, base = on_a_base()
    rib = a.add("rib", plate("rib", 100, 50), own="lower-edge", on=base["front"])
    a.weld("one", rib, base, throat=4, along=rib["front"])
    a.weld("other", rib, base, throat=4, along=rib["back"])
    a.weld("again", base, rib, throat=4)
    with pytest.raises(uf.InputError, match='the weld "again": 100 mm of it are the weld "one" already'):
        a.done()


def test_a_third_part_interrupts_a_seam():
    a, base = on_a_base()
    rib = a.add("rib", plate("rib", 160, 50, 8), own="lower-edge", on=base["front"])
    cross = a.add(
        "cross", plate("cross", 50, 40, 10), own=("left-edge", "lower-edge"), on=(rib["front"], base["front"])
    )
    a.weld("rib", rib, base, throat=4, along=rib["front"])
    a.weld("cross", cross, rib, throat=4)
    assert lengths(connection(a.done(), "rib")) == pytest.approx([75, 75], abs=0.15)


def test_a_side_with_no_room_for_the_leg_is_not_welded():
    assert lengths(welded(plate("rib", 100, 50, 8), "lower-edge", move={"y": 53})) == [100]


@pytest.mark.parametrize(
    ("part", "own", "options", "message"),
    [
        (plate("pad", 80, 40), "back", {"move": {"z": 3}}, "share no edge"),
        (plate("pad", 80, 40), "back", {"move": {"x": 400}}, "share no edge"),
        (plate("pad"), "back", {}, 'no corner for a fillet. Use kind="butt"'),
        (plate("pad", 196, 116), "back", {}, "no room for its legs"),
        (plate("pad", 80, 40), "back", {"throat": None}, "needs a throat"),
        (plate("pad", 80, 40), "back", {"kind": "plug"}, "needs its holes"),
        (plate("rib", 100, 50), "lower-edge", {"move": {"x": 80}, "all_round": True}, "cannot run all round"),
        (plate("rib", 100, 50, 8), "lower-edge", {"kind": "butt", "throat": 6}, "deeper than the metal"),
        (uf.Shaped(name="lump", material=STEEL, shape=dict, faces={"f": uf.Frame.at((0, 0, 0))}), "f", {}, "no edges"),
    ],
)
def test_a_weld_that_the_parts_contradict_is_refused_by_name(part, own, options, message):
    with pytest.raises(uf.InputError, match=f'the weld "seam": .*{message}'):
        welded(part, own, **options)


def test_a_patch_limits_a_seam_to_itself():
    rib = uf.Plate(name="rib", material=STEEL, outline=uf.rectangle(120, 60), thickness=8)
    weld = welded(rib, "lower-edge", along=lambda rib: rib["front"].moved(x=20, y=-25).patch(50, 10))
    assert lengths(weld) == pytest.approx([50], abs=0.2)


def test_a_plate_that_a_tube_passes_through_near_its_edge_is_no_lap():
    a = uf.Assembling("socket")
    holes = (uf.Hole(0, 0, 60.4),)
    base = a.add(
        "base", uf.Plate(name="base", material=STEEL, outline=uf.rectangle(200, 90), thickness=20, holes=holes)
    )
    post = a.add("post", tube(section="CHS 60x5"), own="start", on=base["front"].moved(z=-10))
    a.weld("seam", post, base, throat=4, along=base["front"], all_round=True)
    assert [seam.is_lap for seam in connection(a.done(), "seam").seams] == [False]


def test_seams_that_carry_on_from_one_another_are_one_run():
    (seam,) = welded(plate("rib", 100, 50, 8), "lower-edge", along=lambda rib: rib["front"]).seams
    step = seam.points[-1] - seam.points[0]
    onward, apart = (replace(seam, points=seam.points + way * step) for way in (1, -1.5))
    assert list(unbroken_lengths([seam, onward, apart]).values()) == pytest.approx([200, 200, 100], abs=0.1)


def test_what_is_done_after_welding_is_on_the_weldment():
    a, under = on_a_base()
    rib = a.add("rib", plate("rib", 100, 50, 8), own="lower-edge", on=under["front"])
    a.weld("seam", rib, under, throat=4, weldment="tee")
    hole = uf.Drilling(rib["front"].origin, np.negative(rib["front"].normal), 10)
    plain = a.done()["base"].part
    provisional.after_welding(a, rib, notes=["Drill last."], cuts=[hole])
    drilled = a.done()["base"].part
    assert "Drill last." in drilled.notes
    assert solid_of(plain).Volume() - solid_of(drilled).Volume() == pytest.approx(math.pi * 5**2 * 8)
