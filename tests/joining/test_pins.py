"""What a pin's statement makes, and what it refuses."""

import numpy as np
import pytest

import underframe as uf
from tests.joining.simple_parts import STEEL, connection, plate, tube
from tests.joining.simple_pins import in_a_clevis, lug
from underframe.kinematics.clearance.fit import overlaps
from underframe.kinematics.linkage.solver import solve


def hardware(assembly):
    return {each.name: each.part for each in assembly.placed if each.name.startswith("p-")}


def fits(assembly, name):
    return [(hole.diameter, hole.fit) for hole in assembly.components[name].part.holes]


def test_a_clevis_pin_is_the_shortest_in_stock_and_goes_in_through_the_first_cheek():
    a, eye, cheeks = in_a_clevis()
    a.pin("p", eye["pin"], cheeks=[each["pin"] for each in cheeks])
    assembly = a.done()
    # 38 of grip, a washer of 4, half the split pin's hole, and 8 from that to the tip.
    assert hardware(assembly)["p-pin"].designation.startswith("Clevis pin ISO 2341-B 20×55")
    assert assembly["p-pin"].placement.origin == pytest.approx((0, 0, -11))
    assert fits(assembly, "eye") == fits(assembly, "first") == [(20, "H11")]
    assert assembly.linkage is None


def test_missing_bores_are_made_and_equal_cheeks_stay_one_part():
    a, eye, cheeks = in_a_clevis(hole=None, cheek_hole=None)
    a.pin("p", eye["front"].moved(x=5), cheeks=cheeks, diameter=16, retainer="circlips")
    assembly = a.done()
    assert fits(assembly, "eye") == fits(assembly, "second") == [(16, "H8")]
    assert assembly.components["eye"].part.holes[0].x == 5
    assert hardware(assembly)["p-pin"].step("shank").fit == "f7"
    assert assembly.quantities()[assembly["first"].part] == 2


@pytest.mark.usefixtures("shared_cache")
@pytest.mark.parametrize(
    "more",
    [
        {"retainer": "split pin"},
        {"retainer": "spring cotter"},
        {"bush": "wrapped", "spacers": True},
    ],
    ids=["split pin", "spring cotter", "circlips"],
)
def test_the_solids_fit_together(more):
    a, eye, cheeks = in_a_clevis(hole=None, gap=4)
    a.pin("p", eye["front"], cheeks=cheeks, diameter=20, **more)
    assembly = a.done()
    assert len(hardware(assembly)) >= 2
    assert list(overlaps(assembly)) == []


def test_a_long_boss_gets_a_bush_at_each_end_and_its_bore_gets_their_fit():
    a = uf.Assembling("trial")
    steps = {"outside": (uf.Step(70, 50),), "bore": (uf.Step(70, 23, name="bore"),)}
    boss = a.add("boss", uf.Turned(name="boss", material=STEEL, **steps))
    cheeks = [a.add(end, lug("cheek", 10, 20), own="back", on=boss[end].moved(z=1)) for end in ("start", "end")]
    a.pin("p", boss["bore"], cheeks=[each["pin"] for each in cheeks], bush="wrapped")
    assembly = a.done()
    assert [(each.start, each.end) for each in connection(assembly, "p").eye] == [(11, 41), (51, 81)]
    assert assembly["boss"].part.step("bore").fit == "H7"


def test_both_walls_of_a_tube_are_cheeks():
    a = uf.Assembling("trial")
    outer = a.add("outer", tube(section="SHS 50x4"))
    inner = a.add("inner", tube("inner", "SHS 40x3"), at=uf.Placement.at((100, 0, 0)))
    a.pin("p", inner["top"].moved(x=-50), cheeks=outer, diameter=12)
    joint = connection(a.done(), "p")
    spans = [(each.start, each.end) for each in (*joint.cheeks, *joint.eye)]
    assert np.array(spans) == pytest.approx(np.array([(0, 4), (46, 50), (5, 8), (42, 45)]))
    assert joint.axis == pytest.approx((0, 0, -1))


def test_cheeks_that_are_welded_later_are_reamed_in_line():
    a, eye, cheeks = in_a_clevis()
    a.pin("p", eye["pin"], cheeks=cheeks)
    base = a.add("base", plate(), own="front", on=cheeks[0]["lower-edge"])
    a.weld("w", cheeks[0], base, throat=3)
    assembly = a.done()
    assert connection(assembly, "p").is_reamed_in_line
    assert "in line after welding" in assembly.components["second"].part.notes[0]


def test_the_designs_own_pin_gets_a_fit_and_is_centred():
    a, eye, cheeks = in_a_clevis()
    own = uf.Turned(name="own", material=STEEL, outside=(uf.Step(5, 30), uf.Step(40, 20, name="shank")))
    a.pin("p", eye["pin"], cheeks=cheeks, own=own)
    placed = a.done()["p-pin"]
    assert placed.part.step("shank").fit == "f7"
    assert placed.placement.point((5, 0, 0)) == pytest.approx((0, 0, -12))


def test_a_swing_turns_the_eye_right_handed():
    a, eye, cheeks = in_a_clevis(body="lever")
    a.pin("p", eye["pin"], cheeks=cheeks[::-1], swing=(0, 90))
    assembly = a.done()
    assert solve(assembly.linkage).path("lever", (10, 0, 0))[-1] == pytest.approx((0, 10, 0), abs=1e-6)
    assert assembly.meant_to_touch("eye", "p-pin")
    assert assembly.meant_to_touch("eye", "first")


def second_clevis(a, at):
    eye = a.add("other-eye", lug("eye", 16, 20), at=uf.Placement.at(at), body="lever")
    cheek = a.add("other-cheek", lug("cheek", 10, 20), own="back", on=eye["front"].moved(z=1), body="ground")
    a.hold(cheek)
    return eye["pin"], cheek


def test_two_pins_in_line_make_one_hinge_and_a_lock_makes_none():
    for at, more in (((0, 0, 300), {}), ((200, 0, 0), {"lock": True})):
        a, eye, cheeks = in_a_clevis(body="lever")
        a.pin("p", eye["pin"], cheeks=cheeks, swing=(0, 30))
        other, cheek = second_clevis(a, at)
        a.pin("q", other, cheeks=cheek, **more)
        (hinge,) = a.done().linkage.joints
        assert hinge.point == pytest.approx((0, 0, 8 + at[2] / 2))


def test_a_second_pin_that_would_lock_the_hinge_is_refused():
    a, eye, cheeks = in_a_clevis(body="lever")
    a.pin("p", eye["pin"], cheeks=cheeks, swing=(0, 30))
    other, cheek = second_clevis(a, (200, 0, 0))
    with pytest.raises(uf.InputError, match=r'the pin "q": it is not in line with "p".*lock=True'):
        a.pin("q", other, cheeks=cheek)


@pytest.mark.parametrize(
    ("clevis", "more", "message"),
    [
        ({"shift": 0.5}, {}, r'second\["pin"\] is not in line with the eye: it is 0.5 mm off'),
        ({"hole": 21}, {}, "bores are unequal: the hole in eye is Ø21. If that play is meant, give diameter=20"),
        ({"hole": 25}, {"diameter": 20}, "must be Ø20 to Ø22"),
        ({"gap": -1}, {}, "the eye of eye does not fit beside its cheek first: they overlap by 1 mm"),
        ({}, {"bush": "wrapped"}, "its bush needs Ø23"),
        ({"hole": 23}, {"bush": "wrapped", "retainer": "split pin"}, "a bush needs a shank of f7"),
        ({}, {"spacers": True}, "too narrow for a spacer"),
        ({}, {"swing": (0, 30)}, 'cannot swing.*body="eye"'),
        ({"body": "lever"}, {"swing": (30, 0)}, "the least and the greatest angle"),
        ({}, {"retainer": "glue"}, 'Use one of "split pin"'),
        ({}, {"material": uf.material("6082")}, "rules for pins are for steel"),
        ({"body": "lever", "fit": "P7"}, {}, "eye cannot turn, with a bore of P7"),
    ],
)
def test_what_the_parts_contradict_is_refused_by_name(clevis, more, message):
    a, eye, cheeks = in_a_clevis(**clevis)
    with pytest.raises(uf.InputError, match=f'the pin "p": .*{message}'):
        a.pin("p", eye["pin"], cheeks=[each["pin"] for each in cheeks], **more)


@pytest.mark.parametrize(
    ("clevis", "message"),
    [
        ({"shift": 200, "cheek_hole": None}, "it meets no metal of second"),
        ({"shift": 42, "cheek_hole": None}, "break into an edge"),
        ({"shift": 8}, "a hole that is not in line"),
    ],
)
def test_a_bore_that_cannot_be_made_is_refused(clevis, message):
    a, eye, cheeks = in_a_clevis(**clevis)
    with pytest.raises(uf.InputError, match=f'the pin "p": .*{message}'):
        a.pin("p", eye["pin"], cheeks=cheeks)
