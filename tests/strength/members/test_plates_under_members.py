"""Plates with members welded or bolted on, against composite beams, yield lines and Timoshenko's circular plates."""

import math

import pytest
from pytest import approx

import underframe as uf
from tests.joining.simple_parts import STEEL, plate, tube
from tests.strength.members.loaded import step, verdict
from underframe.kinematics.linkage.solver import solve
from underframe.model.findings.records import Check
from underframe.strength.connections.verdict import connection_findings

YIELD = 355
PULL = 10_000
CAP = YIELD * 4**2 / 4  # its plastic moment


def on_a_bed():
    a = uf.Assembling("trial")
    return a, a.given("bed", uf.Milled(name="bed", material=STEEL, outline=uf.rectangle(400, 400), height=40))


def capped(below, above, *, face="front", aside=0, force=(0, 0, PULL), **more):
    """A cap of 4 mm on one tube, with another tube, or a plate, standing on it."""
    a, bed = on_a_bed()
    lower = a.add("lower", tube("lower", below, 200), own="start", on=bed["front"])
    cap = a.add("cap", plate("cap", 170, 170, 4), own="back", on=lower["end"])
    foot, tip = ("start", "end") if isinstance(above, str) else ("lower-edge", "upper-edge")
    part = tube("upper", above, 100) if isinstance(above, str) else above
    upper = a.add("upper", part, own=foot, on=cap[face].moved(x=aside))
    a.weld("bed", lower, bed, throat=4)
    a.weld("lower", lower, cap, throat=4)
    a.weld("upper", upper, cap, throat=4)
    a.load("load", upper[tip], force=force, **more)
    return verdict(a)


def test_a_round_post_on_a_cap_collapses_as_trescas_plate_with_a_boss():
    collapse = 4 * math.pi * CAP / math.log(70 / (30 + 4 * math.sqrt(2)))
    assert 0.95 < PULL / capped("CHS 140x5", "CHS 60x4")["cap.panel"].utilisation / collapse <= 1


@pytest.mark.parametrize(
    ("below", "above", "more", "yield_lines"),
    [
        ("SHS 150x5", "SHS 50x5", {}, 16 / (1 - 61 / 140)),
        ("SHS 150x5", "SHS 50x5", {"face": "back"}, 16 / (1 - 61 / 140)),
        ("SHS 50x5", "SHS 150x5", {}, 16 / (1 - 61 / 140)),
        ("SHS 150x5", "SHS 100x5", {}, 16 / (1 - 111 / 150)),
        ("SHS 150x5", plate("lug", 60, 60, 8), {}, 4 * 150 * (1 / 65 + 1 / 39)),
    ],
)
def test_a_cap_is_allowed_a_third_or_more_of_its_yield_lines_and_never_all(below, above, more, yield_lines):
    allowed = PULL / capped(below, above, **more)["cap.panel"].utilisation
    assert 1 / 3 < allowed / (yield_lines * CAP) < 0.85


def test_a_post_that_is_bent_folds_its_cap():
    """Yield lines give 1.6 kN·m."""
    allowed = 1000 * 100 / capped("SHS 150x5", "SHS 50x5", force=(1000, 0, 0))["cap.panel"].utilisation
    assert 0.4e6 < allowed < 1.6e6


def test_a_caps_toe_has_at_least_the_elastic_stress_of_a_clamped_plate_with_a_boss():
    ratio = (30 + 4 * math.sqrt(2)) / 70
    moment = PULL / (4 * math.pi) * (2 * math.log(1 / ratio) / (1 - ratio**2) - 1)
    damage = 1e6 / 2e6 * (1.35 * 6 * moment / 4**2 / 100) ** 3
    assert 1 < (capped("CHS 140x5", "CHS 60x4", cycles=1e6)["cap.panel_fatigue"].value / damage) ** (1 / 3) < 1.7


def test_a_cap_that_is_open_to_one_side_is_weaker_than_a_closed_one():
    closed, opened = (capped(below, "SHS 50x5")["cap.panel"].value for below in ("SHS 150x5", "U 150x150x5"))
    assert opened > 4 / 3 * closed


def test_a_plate_between_two_equal_tubes_only_bears():
    checks = capped("SHS 150x5", "SHS 150x5", force=(0, 0, 300_000))
    assert checks["cap.panel"].value == approx(300_000 / (4 * 145 * 5), rel=0.15)


def ribbed(rib, **weld):
    """A strip of 100 by 6 spans 580 between two thin webs, with 5 kN in its middle."""
    a = uf.Assembling("strip")
    strip = a.add("strip", plate("strip", 600, 100, 6))
    for name, x in (("left", -290), ("right", 290)):
        web = a.given(name, plate(name, 100, 100, 1), own="lower-edge", on=strip["back"].moved(x=x, turn=90))
        a.weld(name, web, strip, throat=3)
        a.hold(web["upper-edge"])
    if rib:
        stiffener = a.add("rib", rib, own="bottom" if isinstance(rib, uf.Tube) else "lower-edge", on=strip["front"])
        a.weld("rib", stiffener, strip, **{"throat": 3} | weld)
    a.load("load", strip["back"], force=(0, 0, -5000))
    return verdict(a)["strip.stress"].value


SPAN_MOMENT = 5000 * 580 / 4


def modulus(*rectangles):
    """Of (width, bottom, top), at the highest fibre."""
    area = sum(width * (top - bottom) for width, bottom, top in rectangles)
    middle = sum(width * (top**2 - bottom**2) / 2 for width, bottom, top in rectangles) / area
    inertia = sum(width * ((top - middle) ** 3 - (bottom - middle) ** 3) / 3 for width, bottom, top in rectangles)
    return inertia / (max(top for _, _, top in rectangles) - middle)


def test_a_token_rib_takes_nothing_off_a_strip():
    assert ribbed(plate("rib", 590, 10, 4)) == approx(ribbed(None), rel=0.02)


@pytest.mark.parametrize("weld", [{}, {"stitch": (40, 80)}])
def test_a_real_rib_makes_a_tee_of_it(weld):
    tee = SPAN_MOMENT / modulus((100, 0, 6), (6, 6, 56))
    assert ribbed(plate("rib", 590, 50, 6), **weld) == approx(tee, rel=0.1)


def test_a_tube_that_lies_on_a_strip_makes_a_box_of_it():
    box = SPAN_MOMENT / modulus((100, 0, 6), (40, 6, 9), (6, 9, 43), (40, 43, 46))
    assert ribbed(tube("rib", "SHS 40x3", 590)) == approx(box, rel=0.15)


def test_a_rib_helps_no_further_than_its_weld_can_make_it():
    rib = plate("rib", 590, 50, 6)
    assert ribbed(rib, throat=0.1) > 2 * ribbed(rib)


def test_a_thin_rib_counts_only_as_deep_as_it_stays_straight():
    assert ribbed(plate("rib", 590, 150, 2)) == approx(ribbed(plate("rib", 590, 40, 2)), rel=0.05)


def test_a_token_rib_does_not_keep_a_strip_from_buckling():
    a = uf.Assembling("strut")
    strip = a.add("strip", plate("strip", 600, 100, 4))
    a.weld("rib", a.add("rib", plate("rib", 600, 4, 4), own="lower-edge", on=strip["front"]), strip, throat=2)
    a.hold(strip["left-edge"])
    a.load("push", strip["right-edge"], force=(-3000, 0, 0))  # Euler's load is 1.2 kN
    assert verdict(a)["strip.buckling"].status == "fail"


def bolted(width, height, thickness, x, y):
    a, bed = on_a_bed()
    holes = uf.hole_grid("fixing", "M12", x=x, y=y)
    return a, bed, a.add("foot", plate("foot", width, height, thickness, holes=holes), own="back", on=bed["front"])


def test_a_bolted_foot_is_judged_for_fatigue_at_its_toe():
    a, bed, foot = bolted(200, 60, 8, x=(-70, 70), y=(0,))
    web = a.add("web", plate("web", 60, 80, 10), own="lower-edge", on=foot["front"].moved(turn=90))
    a.weld("web", web, foot, throat=4)
    a.bolt("fixing", foot.holes("fixing"), into=bed, thread="M12")
    a.load("pull", web["upper-edge"], force=(0, 0, 3000), cycles=1e6)
    toe = 1500 * (70 - 5 - 4 * math.sqrt(2)) / (60 * 8**2 / 6)
    check = verdict(a)["foot.fatigue"]
    assert check.status == "fail"
    assert check.value == approx(1e6 / 2e6 * (1.35 * toe / 80) ** 3, rel=0.01)


def test_a_bolt_that_ribs_surround_is_judged_for_fatigue():
    a, cap = on_a_box(holes=uf.hole_grid("eye", "M12", x=(0,), y=(0,)))
    eye = a.add("eye", plate("eye", 40, 40, 10), own="back", on=cap["front"])
    a.bolt("eye", cap.holes("eye"), through=eye, thread="M12")
    a.load("pull", eye["front"], force=(0, 0, 3000), cycles=1e6)  # some 250 MPa at the washer's rim
    assert verdict(a)["cap.panel_fatigue"].status == "fail"


def on_the_bed(force, x=0, width=300):
    a, bed, foot = bolted(width, 100, 6, x=(-120, 120), y=(0,))
    a.bolt("fixing", foot.holes("fixing"), into=bed, thread="M12")
    a.load("load", foot["front"].moved(x=x), force=(0, 0, force))
    return verdict(a)["foot.stress"].value


def test_a_solid_bed_bears_right_under_a_load_but_not_under_a_pull_or_an_overhang():
    assert on_the_bed(-20_000) == approx(0, abs=1)
    assert on_the_bed(2000) >= 2000 * 240 / 4 / (100 * 6**2 / 6)
    assert on_the_bed(-2000, x=280, width=600) >= 2000 * 80 / (100 * 6**2 / 6)


def spliced(held):
    a = uf.Assembling("splice")
    bar = a.add("bar", plate("bar", 200, 60, 12, holes=uf.hole_grid("splice", "M12", x=(25, 70), y=(0,))))
    covers = (
        a.add("upper", plate("cover", 200, 60, 8), own="back", on=bar["front"].moved(x=95)),
        a.add("lower", plate("cover", 200, 60, 8), own="front", on=bar["back"].moved(x=-95)),
    )
    a.bolt("splice", bar.holes("splice"), through=covers, head_on=covers[0], thread="M12", may_slip=True)
    a.hold(*(cover["right-edge"] for cover in covers[:held]))
    a.load("pull", bar["left-edge"], force=(-100_000, 0, 0))
    return verdict(a)["upper.stress"]


def test_the_covers_of_a_double_lap_are_in_tension_alone_but_one_cover_bends():
    assert spliced(held=2).value == approx(50_000 / ((60 - 13.5) * 8), rel=0.04)
    assert abs(step(spliced(held=1), "Mx")) > 0.9 * 100_000 * (6 + 4)


def test_bolts_on_both_sides_of_an_i_rails_web_are_all_checked_alike():
    a = uf.Assembling("hanger")
    rail = a.given("rail", tube("rail", "I 200x100x6x9", 1000))
    holes = uf.hole_grid("fixing", "M10", x=(-30, 30), y=(-30, 30))
    hanger = a.add("hanger", plate("hanger", 100, 100, 10, holes=holes), own="back", on=rail["bottom"])
    a.bolt("fixing", hanger.holes("fixing"), through=rail, thread="M10")
    a.load("pull", hanger["front"], force=(0, 0, -5000), cycles=1e4)
    findings = connection_findings(a.done(), solve(uf.Linkage((), ())))
    checks = {each.id.removeprefix("connection.fixing."): each for each in findings if isinstance(each, Check)}
    assert {checks[mode].status for mode in ("opening", "working_stress", "pressure", "fatigue")} == {"pass"}
    assert step(checks["t_stub"], "m") == approx(30 - 3)
    assert 5000 / 4 < checks["opening"].value < 2 * 5000 / 4


def on_a_box(**more):
    a, bed = on_a_bed()
    box = a.add("box", tube("box", "SHS 150x5", 200), own="start", on=bed["front"])
    cap = a.add("cap", plate("cap", 170, 170, 4, **more), own="back", on=box["end"])
    a.weld("bed", box, bed, throat=4)
    a.weld("cap", box, cap, throat=4)
    return a, cap


def post_on(a, cap, name, section, x=0):
    post = a.add(name, tube("post", section, 100), own="start", on=cap["front"].moved(x=x))
    a.weld(name, post, cap, throat=4)
    return post["end"]


def test_a_token_rib_beside_a_post_is_no_support_for_it():
    a, cap = on_a_box()
    a.weld("rib", a.add("rib", plate("rib", 165, 6, 4), own="lower-edge", on=cap["front"].moved(y=38)), cap, throat=2)
    a.load("pull", post_on(a, cap, "post", "SHS 50x5"), force=(0, 0, PULL))
    assert 0.99 < verdict(a)["cap.panel"].value / capped("SHS 150x5", "SHS 50x5")["cap.panel"].value < 1.15


def test_two_posts_on_a_cap_do_not_hold_each_other_up():
    a, cap = on_a_box()
    a.load("pull", [post_on(a, cap, f"post-{x + 28}", "SHS 40x4", x) for x in (-28, 28)], force=(0, 0, PULL))
    yield_lines = 4 * 150 * (1 / 21 + 1 / 49) * CAP
    assert 1 / 3 < PULL / verdict(a)["cap.panel"].utilisation / yield_lines < 0.6


def test_a_bolted_block_that_is_pressed_into_a_cap_folds_it():
    a, cap = on_a_box(holes=uf.hole_grid("block", "M12", x=(0,), y=(0,)))
    block = a.add("block", plate("block", 50, 50, 15), own="back", on=cap["front"])
    a.bolt("block", cap.holes("block"), through=block, thread="M12")
    a.load("push", block["front"], force=(0, 0, -PULL))
    assert 1 / 3 < PULL / verdict(a)["cap.panel"].utilisation / (16 * CAP / (1 - 50 / 140)) < 0.85


@pytest.mark.parametrize("size", [30, 40, 50])
def test_a_deck_that_is_welded_along_its_tubes_spans_between_them(size):
    """Its moment is between those of a strip that is clamped and of one that is hinged."""
    a = uf.Assembling("deck")
    arms = [
        a.add(f"arm-{index}", tube("arm", f"SHS {size}x3", 600), at=uf.Placement.at((-300, y, -size / 2)))
        for index, y in enumerate((-250, 250))
    ]
    deck = a.add("deck", plate("deck", 400, 500 + size, 3))
    for arm in arms:
        a.weld(arm.name, deck, arm, throat=3, along=[arm["left"], arm["right"]])
        a.hold(arm["start"], arm["end"])
    span = 500 - size
    a.load("load", deck["front"].patch(400, span), force=(0, 0, -1000))
    hinged = 1000 * span / 8 / (400 * 3**2 / 6)
    assert 2 / 3 * hinged < verdict(a)["deck.stress"].value < 1.1 * hinged
