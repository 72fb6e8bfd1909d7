"""Solids that are modelled here with CadQuery, or from our own descriptions, and read back."""

from dataclasses import replace

import cadquery as cq
import pytest

import underframe as uf
from tests.bent_plates import BENT
from underframe import provisional
from underframe.model.parts.foreign import Foreign
from underframe.solids.recognition.proof import Guess, is_proved
from underframe.solids.recognition.recognise import recognise
from underframe.solids.recognition.repeats import repeats_of
from underframe.solids.solid import solid_of

STEEL = uf.material("S355")
ANYWHERE = cq.Location((13, -70, 41), (25, 40, 10))


def read(shape):
    solid = shape.solids().val() if isinstance(shape, cq.Workplane) else shape
    return recognise("part", solid.moved(ANYWHERE), STEEL)


def plate():
    return cq.Workplane().box(120, 60, 5).faces(">Z").workplane().center(30, 10).hole(9)


def test_a_plate_in_any_position_has_its_sizes():
    part = read(plate()).part
    assert (part.process, part.thickness, part.outline.bounds) == ("laser", 5, (0, 0, 120, 60))
    (hole,) = part.holes
    assert (hole.diameter, abs(hole.x - 60), abs(hole.y - 30)) == (9, 30, 10)


@pytest.mark.parametrize("change", [{"x": 0.05}, {"diameter": 0.05}, None])
def test_a_description_that_is_a_little_off_is_not_proved(change):
    found = read(plate())
    (hole,) = found.part.holes
    holes = (replace(hole, **{key: getattr(hole, key) + by for key, by in change.items()}),) if change else ()
    assert is_proved(Guess(found.part, found.placement), found.task.survey)
    assert not is_proved(Guess(replace(found.part, holes=holes), found.placement), found.task.survey)


def test_bent_sheet_has_the_blank_that_it_was_folded_from():
    part = read(solid_of(BENT["tray"])).part
    assert (part.process, len(part.bends)) == ("bent", 4)
    assert part.area == pytest.approx(BENT["tray"].area)


def test_a_shaft_has_its_steps_and_its_chamfer():
    shaft = (
        cq.Workplane().circle(15).extrude(40).faces(">Z").workplane().circle(10).extrude(25).faces(">Z").chamfer(1.5)
    )
    steps = sorted(read(shaft).part.outside, key=lambda step: step.diameter)
    assert [(step.diameter, step.length, sum(step.chamfers)) for step in steps] == [(20, 25, 1.5), (30, 40, 0)]


def test_a_shaft_with_a_rounded_end_and_a_cross_hole_is_still_turned():
    shaft = cq.Workplane().circle(15).extrude(40).faces(">Z").workplane().circle(10).extrude(25).faces(">Z").fillet(2)
    found = read(shaft.cut(cq.Workplane("XZ").center(0, 50).circle(2).extrude(30, both=True)))
    assert (found.process, found.unstated, found.part.height) == ("turned", (), 65)


def test_a_tube_with_sharp_corners_and_a_mitre():
    box = cq.Workplane().rect(40, 60).rect(34, 54).extrude(400)
    part = read(box.cut(cq.Workplane().box(200, 200, 100).rotate((0, 0, 0), (1, 0, 0), 30).translate((0, 0, 400)))).part
    assert part.section.name == "RHS 60x40x3"
    assert sorted(end.angle for end in part.ends) == pytest.approx([0, 30])


@pytest.mark.parametrize("section", ["CHS 25x2", "RHS 60x40x3"])
def test_a_tube_that_is_bent_in_two_planes(section):
    path = ((0, 0, 0), (400, 0, 0), (400, 500, 0), (400, 700, 300))
    tube = uf.Tube(name="hoop", material=STEEL, section=uf.section(section), path=path, bend_radius=100)
    part = read(solid_of(tube)).part
    assert (part.section.name, part.bend_radius, len(part.elbows)) == (section, 100, 2)
    assert part.cut_length == pytest.approx(tube.cut_length)


def test_a_block_with_a_pocket_a_slot_from_the_side_and_a_countersink():
    block = cq.Workplane().box(100, 60, 40).faces(">Z").workplane().rect(30, 20).cutBlind(-8)
    block = block.faces(">Z").workplane().center(-35, 0).cskHole(9, 18, 90)
    found = read(block.cut(cq.Workplane().box(40, 80, 10).translate((45, 0, 0))))
    assert (found.process, found.unstated) == ("milled", ())
    assert [cut.diameter for cut in found.part.cuts if isinstance(cut, uf.Drilling)] == [9]
    assert found.part.notes == ("1× countersink Ø18 × 90° on Ø9, where drawn.",)


def test_a_part_of_no_kind_keeps_its_holes_and_says_what_else_it_has():
    found = read(cq.Workplane().box(80, 40, 30).edges().fillet(4).faces(">Z").workplane().hole(9))
    assert isinstance(found.part, Foreign)
    assert [(hole.diameter, hole.depth) for hole in found.part.cuts] == [(9, 30)]
    assert found.unstated == ("the place and extent of 20 curved faces (R4)",)


def test_a_copy_is_a_repeat_and_a_mirror_image_is_not():
    handed = plate().faces(">Z").workplane().center(-70, -25).hole(6, 2).solids().val()
    solids = [handed, handed.translate((0, 0, 50)).rotate((0, 0, 0), (1, 1, 0), 70), handed.mirror("YZ")]
    assert [[index for index, _ in copies] for _, copies in repeats_of(solids, "aaa")] == [[0, 1], [2]]


def test_a_spline_has_its_size_and_its_cutter():
    teeth = provisional.Splined(provisional.spline(30, module=2), "end", length=20, cutter_radius=25)
    shaft = uf.Turned(name="shaft", material=STEEL, outside=(uf.Step(900, 35), uf.Step(45, 29.6)), splines=(teeth,))
    (found,) = recognise("shaft", solid_of(shaft), STEEL).part.splines
    assert found == teeth
