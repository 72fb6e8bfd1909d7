"""A bore on a post, its keys and its index pin, against closed forms."""

import math

import pytest

import underframe as uf
from tests.joining.posts import STEEL, held_post, ring
from tests.joining.verdicts import checks_of
from tests.manual import blocks
from underframe.provisional import fittings, sleeves
from underframe.provisional.outlines import Contour

ROUND = uf.circle(60.4)


def test_a_round_bore_presses_as_a_cosine():
    a, post = held_post()
    collar = ring(a, ROUND)
    sleeves.sleeve(a, "seat", collar["bore"], on=post)
    a.load("pull", collar["middle"], force=(0, 5000, 0))
    checks = checks_of(a.done())
    assert checks["seat.pressure"].value == pytest.approx(4 / math.pi * 5000 / (60.4 * 20), rel=0.01)
    assert checks["member.post.stress"].value == pytest.approx(
        5000 * 310 / (math.pi * (60**4 - 40**4) / 32 / 60), rel=0.02
    )


@pytest.mark.parametrize("load", [{"moment": (0, 0, 1e4)}, {"force": (0, 0, 100)}])
def test_a_round_bore_holds_neither_a_torque_nor_a_thrust(load):
    a, post = held_post()
    collar = ring(a, ROUND)
    sleeves.sleeve(a, "seat", collar["bore"], on=post)
    a.load("turn", collar["middle"], **load)
    assert checks_of(a.done())["assembly.equilibrium"].status == "fail"


def test_flats_hold_a_torque_on_one_half_of_each():
    """The pressure rises evenly to each flat's edge, so T = 2·p·w·h²/3. It is read a little short of the edge."""
    a = uf.Assembling("keyed")
    half = math.sqrt(30**2 - 26**2)
    bulge = math.tan(math.asin(26 / 30) / 2)
    keyed = Contour.of([(26, -half), (26, half, bulge), (-26, half), (-26, -half, bulge)])
    post = a.given(
        "post", uf.Milled(name="post", material=STEEL, outline=keyed, height=40), at=uf.Placement.at((0, 0, 290))
    )
    collar = ring(a, keyed)
    sleeves.sleeve(a, "seat", collar["bore"], on=post)
    a.load("turn", collar["middle"], moment=(0, 0, 1e5))
    peak = 3 * 1e5 / (2 * 20 * half**2)
    assert 0.9 * peak < checks_of(a.done())["seat.pressure"].value < peak


def indexed(*, engaged=6):
    a, post = held_post()
    collar = ring(a, ROUND, body="collar")
    sleeves.sleeve(a, "seat", collar["bore"], on=post, motion=uf.Drive("down", "down", "seat.slide", -100, 0))
    turned = uf.Turned(name="pin", material=STEEL, outside=(uf.Step(30, 10),))
    pin = fittings.fitting(a, "pin", turned, own="start", on=post["index"].moved(z=-engaged))
    sleeves.index_pin(a, "index", pin, guide=collar, hole=post["index"], holds=(0, 0, 1))
    a.load("hang", collar["middle"], force=(0, 0, -2000))
    return a.done()


def test_an_index_pin_takes_the_thrust_and_the_sleeve_slides():
    assembly = indexed()
    checks = checks_of(assembly)
    assert (checks["index.shear"].value, checks["index.shear"].limit) == pytest.approx(
        (2000, 0.6 * 78.54 * 470 / 1.25), 1e-3
    )
    assert checks["index.bending"].value == pytest.approx(2000 * (6 / 2 + 0.2), rel=0.02)
    assert [(joint.bodies, joint.free) for joint in assembly.linkage.joints] == [(("ground", "collar"), ("slide",))]


def test_a_pin_that_stops_short_of_its_hole_is_refused():
    with pytest.raises(uf.InputError, match="must lie in both ring and post"):
        indexed(engaged=-1)


def test_a_bore_that_is_too_wide_is_refused():
    a, post = held_post()
    with pytest.raises(uf.InputError, match="post does not come within 1 mm"):
        sleeves.sleeve(a, "seat", ring(a, uf.circle(63))["bore"], on=post)


def test_the_manuals_post_passes_by_hand_and_waits_for_its_gauge(tmp_path):
    (design := tmp_path / "post.py").write_text(blocks("floors-and-sleeves.md", "python")[0], encoding="utf-8")
    checks = uf.check(design, by_hand=True).checks
    assert [id for id, check in checks.items() if check.status != "pass" and not check.left_out] == []
    assert checks["fe.top"].left_out
    assert checks["connection.seat.pressure"].value == pytest.approx(4 / math.pi * 5000 / (76.5 * 20), rel=0.01)


def test_a_milled_tube_lacks_its_pockets():
    flat = uf.Pocket(uf.rectangle(40, 100), 2, uf.Placement.at((31, 0, 200), (1, 0, 0), (0, 1, 0)))
    tube = {"name": "tube", "material": STEEL, "section": uf.section("CHS 60x10"), "path": ((0, 0, 0), (0, 0, 400))}
    segment = 30**2 * math.acos(29 / 30) - 29 * math.sqrt(30**2 - 29**2)
    lost = fittings.mass_of(uf.Tube(**tube)) - fittings.mass_of(sleeves.MilledTube(**tube, pockets=(flat,)))
    assert lost == pytest.approx(7.85e-6 * 100 * segment, rel=0.01)
