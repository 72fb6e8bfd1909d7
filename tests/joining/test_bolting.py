import pytest

import underframe as uf
from tests.joining.simple_parts import STEEL, angle_bracket, connection, on_a_base, plate, tube
from underframe.kinematics.clearance.fit import blocked_fasteners, overlaps


def strap(size="M10", x=(-30, 30), **more):
    return plate("strap", 120, 40, 8, holes=uf.hole_grid("fixing", size, x=x, y=(0,)), **more)


def bolted(top=None, *, base=None, face="front", move=None, tapped=False, **bolts):
    a, under = on_a_base(base)
    other = a.add("top", top or strap(), own="back", on=under[face].moved(**(move or {})))
    where = {"into": under} if tapped else {"through": under}
    a.bolt("pair", other.holes("fixing"), **{"thread": "M10", **where, **bolts})
    return a.done()


def assert_it_goes_together(assembly):
    assert not overlaps(assembly)
    assert not blocked_fasteners(assembly)


def test_bolts_make_their_holes_and_are_the_shortest_in_stock():
    assembly = bolted(move={"x": 10, "y": 5})
    group = connection(assembly, "pair")
    assert sorted((h.x, h.y, h.diameter) for h in assembly["base"].part.holes) == [(-20, 5, 11), (40, 5, 11)]
    # 18 of grip, two washers of 2, a nut of 11.9 and two pitches come to 36.9.
    assert group.bolt.designation == "Hexagon screw ISO 4017 M10×40-8.8"
    assert group.parts == ("top", "base")
    assert assembly["pair-1-bolt"].placement.origin[2] == pytest.approx(20)
    assert_it_goes_together(assembly)


def test_the_torque_is_that_of_the_table_in_vdi_2230():
    assembly = bolted(strap("M16"), thread="M16", grade="10.9")
    assert assembly["pair-1-bolt"].torque == pytest.approx(302_000, rel=0.01)
    assert connection(assembly, "pair").preload == pytest.approx(118_800, rel=0.01)


def test_the_heads_can_go_on_the_other_side():
    a, base = on_a_base()
    top = a.add("top", strap(), own="back", on=base["front"])
    a.bolt("pair", top.holes("fixing"), through=base, thread="M10", head_on=base)
    assert a.done()["pair-1-bolt"].placement.origin[2] == pytest.approx(-2)


def test_a_place_on_a_face_serves_as_a_hole_through_any_stack():
    a, base = on_a_base()
    middle = a.add("middle", plate("middle", thickness=5), own="back", on=base["front"])
    top = a.add("top", plate("top", thickness=6), own="back", on=middle["front"])
    a.bolt("one", top["front"].moved(x=40), through=(base, middle), thread="M12")
    group = connection(a.done(), "one")
    assert [(layer.component, layer.thickness) for layer in group.layers] == [("top", 6), ("middle", 5), ("base", 10)]


def test_a_screw_goes_into_a_blind_tapped_hole():
    block = uf.Milled(name="block", material=STEEL, outline=uf.rectangle(120, 40), height=50)
    assembly = bolted(base=block, tapped=True, head="socket")
    group = connection(assembly, "pair")
    hole = assembly["base"].part.cuts[0]
    assert (hole.thread, hole.diameter) == ("M10", 8.5)
    assert group.engaged == 15 and 15 < hole.depth < 50
    assert not any("nut" in each.name for each in assembly.placed)
    assert_it_goes_together(assembly)


def test_a_tube_gets_spacers_and_holes_in_both_walls():
    assembly = bolted(base=tube(section="SHS 50x3"), face="top", spacers=True)
    assert [layer.thickness for layer in connection(assembly, "pair").layers] == pytest.approx([8, 3, 44, 3])
    assert len(assembly["base"].part.holes) == 4
    assert assembly.quantities()[assembly["pair-1-spacer-1"].part] == 2
    assert_it_goes_together(assembly)


def test_a_channel_is_bolted_through_one_flange_only():
    assembly = bolted(base=tube(section="U 160x70x6"), face="top")
    assert connection(assembly, "pair").grip == pytest.approx(14)


def test_a_hole_is_made_in_the_flat_pattern_of_a_leg():
    assembly = bolted(base=angle_bracket(), face="leg-1-back", top=strap(x=(-25, 25)))
    assert len(assembly["base"].part.holes) == 2
    assert connection(assembly, "pair").layers[1].supports
    assert_it_goes_together(assembly)


def test_a_fitted_hole_gets_a_plain_shank():
    thick = plate("strap", 120, 40, 30, holes=uf.hole_grid("fixing", 10, x=(-30, 30), y=(0,)))
    group = connection(bolted(thick), "pair")
    assert group.bolt.plain_length >= 32
    assert "ISO 4014" in group.bolt.designation


BLOCKED = plate("strap", 100, 20, 8, holes=uf.hole_grid("fixing", "M10", x=(0,), y=(0,)))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"move": {"z": 12}}, "clamps 12 mm of air between top and base"),
        ({"base": tube(section="SHS 50x3"), "face": "top"}, "clamps 44 mm of air inside base"),
        ({"base": tube(section="CHS 50x3"), "face": "top"}, "no flat face"),
        ({"base": tube(section="SHS 50x3"), "face": "top", "move": {"y": 16}}, "meets a wall"),
        ({"move": {"x": 200}}, "misses base"),
        ({"move": {"x": 67}}, "break into an edge"),
        ({"base": plate("base", holes=(uf.Hole(33, 0, 11),))}, "not in line"),
        ({"thread": "M12"}, "too small for M12"),
        ({"top": strap(10), "length": 40}, "thread of M10×40 would bear in the fitted hole of top"),
        ({"length": 25}, "M10×25 does not suit a grip of 18"),
        ({"top": strap(x=(-9, 9))}, "18 mm apart, with no room for the spanner"),
        ({"top": BLOCKED, "base": tube(section="U 40x50x5"), "face": "top"}, "no room for the spanner at a nut"),
        ({"thread": "M11"}, "not a known thread"),
    ],
)
def test_bolts_that_the_parts_contradict_are_refused_by_name(options, message):
    with pytest.raises(uf.InputError, match=f'the bolts "pair": .*{message}'):
        bolted(**options)


def test_a_washer_may_not_sit_on_a_weld():
    a, base = on_a_base()
    top = a.add(
        "top", plate("top", holes=uf.hole_grid("fixing", "M10", x=(-35, 35), y=(0,))), own="back", on=base["front"]
    )
    post = a.add("post", tube(), own="start", on=top["front"])
    a.bolt("pair", top.holes("fixing"), through=base, thread="M10")
    a.weld("post", post, top, throat=5)
    with pytest.raises(uf.InputError, match=r'would sit on the weld "post"\. Move it 3 mm'):
        a.done()


def test_the_toe_of_an_angle_is_a_free_edge():
    assembly = bolted(strap("M8"), base=tube(section="L 50x50x5"), face="bottom", move={"y": -16}, thread="M8")
    check = uf.check(uf.Design("t", "T", uf.HardwareParameters, lambda p: assembly), by_hand=True)
    edge = check.checks["connection.pair.edge_distance"]
    assert edge.status == "fail" and 8 < edge.value <= 9
    assert len(connection(assembly, "pair").layers[1].supports) == 1


def covered(**bolts):
    a, base = on_a_base()
    top = a.add("top", strap(), own="back", on=base["front"])
    block = a.add("block", plate("block", 30, 30, 20), own="back", on=base["front"].moved(x=80))
    lid = a.add("lid", plate("lid", 200, 60, 5), own="back", on=block["front"].moved(x=-80))
    a.bolt("pair", top.holes("fixing"), through=base, thread="M10", before=[lid] if bolts else ())
    a.bolt("lid", block["front"], through=(lid, base), thread="M6", head_on=lid)
    return a.done()


def test_bolts_need_no_room_beside_a_part_that_is_fitted_later():
    with pytest.raises(uf.InputError, match="give before=lid if it is fitted later"):
        covered()
    assembly = covered(before=True)
    assert "Tighten the bolts pair before fitting lid." in assembly.notes
    assert_it_goes_together(assembly)


@pytest.mark.parametrize("x", [-30, -10])
def test_bolts_keep_clear_of_another_groups(x):
    a, base = on_a_base()
    top = a.add("top", strap(), own="back", on=base["front"])
    a.bolt("pair", top.holes("fixing"), through=base, thread="M10")
    a.bolt("more", top["front"].moved(x=x), through=base, thread="M10")
    with pytest.raises(uf.InputError, match=f'{x + 30} mm from one of the bolts "more"'):
        a.done()


def pads_on_a_rail(*offsets):
    a = uf.Assembling("trial")
    rail = a.given("rail", uf.frame_rail(270, 80, 8, "S500MC"))
    for number, offset in enumerate(offsets):
        pad = a.add(
            f"pad-{'abc'[number]}", plate("pad", 120, 80), own="back", on=rail["web"].moved(x=200 * number - 200)
        )
        a.bolt(f"bolt-{number}", pad["front"].moved(x=offset, y=10), through=rail, thread="M10")
    return {part.name: count for part, count in a.done().quantities().items() if part.process == "laser"}


def test_parts_that_get_equal_holes_stay_one_part():
    assert pads_on_a_rail(20, 20, 20) == {"pad": 3}


def test_handed_parts_are_named_apart():
    assert pads_on_a_rail(20, -20, 20) == {"pad-1": 2, "pad-b": 1}
