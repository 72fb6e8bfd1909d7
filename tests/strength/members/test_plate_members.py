"""Plates, flat and bent, against beam theory and Timoshenko's tables of plates."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from pytest import approx

import underframe as uf
from tests.joining.simple_parts import STEEL, angle_bracket, plate, tube
from tests.strength.members.loaded import E, G, held_at, judged, push, step, verdict
from underframe.model.geometry.contour import Contour
from underframe.strength.members.plates.chords import chords_of
from underframe.strength.members.plates.pattern import Pattern

ROOT = (-150, 0, 5)
TIP = (150, 0, 5)


def strip(tip=TIP, part=None, **load):
    """300 by 40 by 10, unless another part is given."""
    return judged(part or plate(width=300, height=40), held_at(ROOT, push("load", tip, **load)))


@pytest.mark.parametrize(
    ("load", "stress"),
    [
        ({"force": (0, 0, 100)}, 100 * 300 / (40 * 10**2 / 6)),
        ({"force": (0, 100, 0)}, 100 * 300 / (10 * 40**2 / 6)),
    ],
)
def test_a_strip_is_a_beam(load, stress):
    assert strip(**load)["stress"].value == approx(stress, rel=0.03)


def test_a_strip_is_pulled_and_twisted_as_a_bar_but_for_what_slanting_cuts_add():
    assert 1 <= strip(force=(4000, 0, 0))["stress"].value / 10 < 1.15
    assert 1 <= strip(moment=(1e4, 0, 0))["stress"].value / (math.sqrt(3) * 1e4 / (0.282 * 40 * 10**2)) < 1.25


def test_a_milled_block_is_a_plate_and_loses_its_holes():
    hole = uf.Drilling((0, 0, 10), (0, 0, -1), 16)
    block = uf.Milled(name="block", material=STEEL, outline=uf.rectangle(300, 40), height=10, cuts=(hole,))
    check = strip(part=block, force=(2400, 0, 0))["stress"]
    assert check.value == approx(2400 / (24 * 10), rel=0.01)
    assert check.covers == ("block",)


def test_a_neck_is_found_wherever_it_is():
    outline = [
        (-150, -20),
        (31, -20),
        (37, -5),
        (43, -20),
        (150, -20),
        (150, 20),
        (43, 20),
        (37, 5),
        (31, 20),
        (-150, 20),
    ]
    necked = replace(plate(), outline=Contour.of(outline))
    assert strip(part=necked, force=(0, 100, 0))["stress"].value == approx(100 * 113 / (10 * 10**2 / 6), rel=0.03)


def test_the_bars_beside_a_window_bend_as_a_vierendeel_panel():
    frame = plate(width=300, height=100, cutouts=(uf.rectangle(200, 80),))
    local = 500 * 100 / (10 * 10**2 / 6)
    overall = 1000 * 250 * 50 / (10 * (100**3 - 80**3) / 12)
    assert strip(part=frame, force=(0, 1000, 0))["stress"].value == approx(local + overall, rel=0.03)


@pytest.mark.parametrize("width", [600, 2000])
def test_a_point_load_cannot_use_the_whole_of_a_wide_cantilever(width):
    """Jaramillo 1950: the greatest moment is 0.509 of the force, however wide the plate is."""
    pushes = held_at((0, -30, 3), push("load", (0, 30, 3), (0, 0, 1000)))
    check = judged(plate(width=width, height=60, thickness=6), pushes)["stress"]
    assert check.value == approx(6 * 509 / 6**2, rel=0.12)


def test_a_chord_of_a_forked_plate_parts_only_its_own_prong():
    outline = Contour.of([(0, 0), (100, 0), (100, 80), (70, 80), (70, 20), (30, 20), (30, 80), (0, 80)])
    pattern = Pattern(outline, (), 5)
    places = np.random.default_rng(1).uniform(0, 100, (300, 2))
    places = places[shapely.contains_xy(outline.polygon(), *places.T)]
    angles = np.radians([0, 20, 90, 135])
    lines = [(np.array([math.cos(each), math.sin(each)]), np.linspace(-120.3, 121.7, 23)) for each in angles]
    chords = chords_of(pattern, lines, places, np.zeros(0))
    assert len(chords.starts) > 50
    for start, way, length, normal, beyond in zip(
        chords.starts, chords.ways, chords.lengths, chords.normals, chords.beyond, strict=True
    ):
        saw = shapely.LineString([start, start + way * length]).buffer(1e-6)
        probe = shapely.Point(start + way * length / 2 + normal * 1e-4)
        piece = min(outline.polygon().difference(saw).geoms, key=probe.distance)
        assert (beyond == shapely.contains_xy(piece, *places.T)).all()


def test_a_plate_on_edge_tips_safely_below_prandtls_load():
    part = plate(width=300, height=100, thickness=2)
    prandtl = 4.013 * math.sqrt(E * 100 * 2**3 / 12 * G * 100 * 2**3 / 3) / 300**2
    checks = judged(part, held_at((-150, 0, 1), push("load", (150, 0, 1), (0, prandtl, 0))))
    assert checks["stress"].status == "pass"
    assert 1 < checks["buckling"].utilisation < 3


def test_a_plate_that_is_pushed_end_on_is_eulers_mast():
    check = strip(force=(-1e4, 0, 0))["buckling"]
    assert step(check, "Ncr") == approx(math.pi**2 * E * 40 * 10**3 / 12 / 600**2, rel=0.15)


def on_a_rail(bracket, loaded, **load):
    a = uf.Assembling("bracket")
    rail = a.given("rail", uf.frame_rail(270, 80, 8, "S500MC", length=1000))
    part = a.add("bracket", bracket, own="back", on=rail["web"])
    a.bolt("fixing", part.holes("fixing"), through=rail, thread="M10")
    a.load("load", part[loaded], **load)
    return verdict(a)


def test_a_bolted_l_bracket_is_worst_on_the_net_section_at_its_bolts():
    bracket = angle_bracket(holes=uf.hole_grid("fixing", "M10", x=(-28, 28), y=(-10,)))
    beam = 1000 * (90 - 3) / ((100 - 2 * 11) * 6**2 / 6)
    checks = on_a_rail(bracket, "leg-1-edge", force=(0, 0, -1000))
    assert checks["bracket.stress"].value == approx(beam, rel=0.05)
    assert on_a_rail(bracket, "leg-1-edge", force=(0, 0, -2500))["bracket.stress"].status == "fail"


def test_a_long_bent_channel_is_the_same_beam_as_the_stock_section():
    base = [(0, -50), (1000, -50), (1000, 50), (0, 50)]
    flanges = [uf.Flange((0, y), (1000, y), (uf.Leg(40),)) for y in (-50, 50)]
    bent = uf.flanged_plate("channel", STEEL, 5, base, flanges, uf.HardwareParameters().shop)
    pushes = held_at((0, 0, 2.5), push("load", (1000, 0, 2.5), moment=(0, 0, 1e6)))
    stock = judged(
        tube(section="U 100x40x5", length=1000), held_at((0, 0, 0), push("load", (1000, 0, 0), moment=(0, 1e6, 0)))
    )
    assert judged(bent, pushes)["stress"].value == approx(stock["stress"].value, rel=0.15)


def test_a_shelf_that_is_welded_along_its_length_spans_the_short_way():
    a = uf.Assembling("shelf")
    wall = a.given("wall", plate("wall", 1200, 200, 20))
    shelf = a.add("shelf", plate("shelf", 1000, 60, 6), own="lower-edge", on=wall["front"])
    a.weld("root", shelf, wall, throat=3)
    a.load("snow", shelf["front"], pressure=0.1)
    assert verdict(a)["shelf.stress"].value == approx(6 * 0.1 * 60**2 / 2 / 6**2, rel=0.1)


@pytest.mark.parametrize(
    ("section", "length", "coefficient"), [("SHS 200x5", 200, 0.0479), ("RHS 400x200x5", 400, 0.1017)]
)
def test_a_lid_under_pressure_is_safe_beside_timoshenkos_simply_supported_plate(section, length, coefficient):
    a = uf.Assembling("box")
    box = a.add("box", tube(section=section, length=200))
    lid = a.add("lid", plate("lid", 220, length + 20, 6), own="back", on=box["end"])
    a.hold(box["start"])
    a.weld("rim", box, lid, throat=3)
    a.load("inside", lid["front"], pressure=0.3, cycles=1e7)
    checks = verdict(a)
    elastic = 6 * coefficient * 0.3 * 200**2 / 6**2
    assert elastic <= checks["lid.panel"].value < 1.4 * elastic
    assert checks["lid.panel_fatigue"].status == "fail"


def test_a_thin_gusset_buckles_before_it_yields():
    def checks(thickness):
        a = uf.Assembling("knee")
        wall = a.given("wall", plate("wall", 700, 700, 20))
        shelf = a.add("shelf", plate("shelf", 100, 320, 20), own="lower-edge", on=wall["front"])
        brace = uf.gusset("gusset", STEEL, length=300, height=300, thickness=thickness)
        gusset = a.add("gusset", brace, own=("lower-edge", "left-edge"), on=(shelf["back"], wall["front"]))
        a.weld("top", gusset, shelf, throat=3)
        a.weld("back", gusset, wall, throat=3)
        a.load("weight", shelf["front"], force=tuple(-20_000 * np.array(shelf["front"].normal)))
        return verdict(a)

    thin = checks(2)
    assert (thin["gusset.stress"].status, thin["gusset.buckling"].status) == ("pass", "fail")
    assert checks(8)["gusset.buckling"].status == "pass"


@pytest.mark.parametrize("size", [100, 137])
def test_a_pull_along_a_whole_edge_does_not_fail_its_corners(size):
    a = uf.Assembling("web")
    web = a.add("web", plate("web", size, 100, 20))
    a.hold(web["lower-edge"])
    a.load("pull", web["upper-edge"], pressure=-200)
    assert 199 <= verdict(a)["web.stress"].value < 1.07 * 200
