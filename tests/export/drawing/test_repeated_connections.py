"""What the sheets say where a design has the same connection twice."""

import underframe as uf
from tests.export.drawing.brackets import plate, tube
from tests.export.drawing.reading import prose
from tests.export.drawing.test_connection_sheets import drawing_in, result_for
from underframe.export.drawing.weldments.calls import flare_notes
from underframe.export.drawing.weldments.order import order_notes


def test_equal_flare_bevels_share_a_note():
    a = uf.Assembling("lying")
    base = a.add("base", plate("base", 200, 300))
    part = tube("lying", "SHS 40x4", (0, 0, 0), (300, 0, 0))
    for y, throat in ((-90, 3), (0, 5), (90, 3)):
        lying = a.add(f"lying{y}", part, own="bottom", on=base["front"].moved(y=y))
        a.weld(lying.name, lying, base, throat=throat, along=(lying["left"], lying["right"]))
    notes = flare_notes(a.done().placed[0].part)
    assert [note.split(", flare")[0] for note in notes] == ["W1, W3", "W2"]


def test_two_groups_in_one_piece_are_counted_and_drilled_together():
    a = uf.Assembling("twice")
    rail = a.given("rail", uf.frame_rail(260, 75, 7, "S500MC", length=700))
    back = a.add("back", plate("back", 440, 160), own="back", on=rail["web"])
    for name, x in (("front", 150), ("rear", -150)):
        a.bolt(name, [back["front"].moved(x=x, y=y) for y in (-40, 40)], through=rail, thread="M10")
    said = prose(drawing_in(result_for(a.done()), None))
    assert "of each connection" not in said and "Total" in said and "4× M10" in said
    assert "within ±0.3 of the first hole for the same piece, from group to group too" in said


def test_only_branches_as_wide_as_their_chord_get_a_note_on_grooves():
    a = uf.Assembling("tees")
    chord = a.add("chord", tube("chord", "SHS 40x3", (0, 0, 0), (400, 0, 0)))
    for x, name, section in ((-120, "wide", "SHS 40x3"), (0, "narrow", "SHS 25x2"), (120, "wide", "SHS 40x3")):
        part = tube(name, section, (0, 0, 0), (100, 0, 0))
        a.weld(f"tee{x}", a.add(f"branch{x}", part, own="start", on=chord["top"].moved(x=x)), chord, throat=3)
    assert "round corner (wide on chord), fill the groove flush." in " ".join(a.done().placed[0].part.notes)


def test_welds_that_one_member_covers_share_a_note():
    a = uf.Assembling("covered")
    base = a.add("base", plate("base", 200, 200))
    ribs = [a.add(f"rib{y}", plate("rib", 150, 15), own="lower-edge", on=base["front"].moved(y=y)) for y in (-40, 40)]
    lid = a.add("lid", plate("lid", 120, 160), own="back", on=base["front"].moved(z=15))
    for rib in ribs:
        a.weld(rib.name, rib, base, throat=3)
    a.weld("lid", lid, ribs[0], throat=3)
    notes = order_notes(a.done().placed[0].part, {"lid": 4, "base": 2, "rib-1": 3, "rib-2": 3})
    assert "Make and inspect W1, W2 before fitting item 4, which would cover part of each." in notes
