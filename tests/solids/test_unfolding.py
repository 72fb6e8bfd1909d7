"""Sheet parts as other programs model them. The lengths are worked out here, with a K-factor of 0.5."""

import math

import cadquery as cq
import pytest

from underframe.model.errors import ShapeError
from underframe.solids.unfolding.unfold import unfolded

T = 2.0
BEND = math.pi / 2 * (4 + T / 2)  # at R4 inside
CHANNEL = (100 - 12 + 2 * (30 - 6) + 2 * BEND) * 50


def block(x, y, z):
    return cq.Workplane().box(x[1] - x[0], y[1] - y[0], z[1] - z[0], centered=False).translate((x[0], y[0], z[0]))


def channel(outside=6.0, inside=4.0):
    """100 wide and 30 high outside, and 50 long. Its web lies on z = 0."""
    shapes = [(block((0, 100), (0, 50), (0, 30)), outside), (block((T, 100 - T), (-5, 55), (T, 40)), inside)]
    whole, hollow = (shape.edges("|Y and <Z").fillet(radius) if radius else shape for shape, radius in shapes)
    return whole.cut(hollow)


def plate():
    return block((0, 100), (0, 50), (0, T))


def on_web(height=T):
    return cq.Workplane(origin=(50, 25, height))


def flat(shape, **options):
    solid = shape.val() if isinstance(shape, cq.Workplane) else shape
    return unfolded("part", solid.rotate((0, 0, 0), (3, 1, 2), 40), k_factor=0.5, **options)


def kinds(found):
    return sorted(operation.kind for operation in found.operations)


def pressed(outer, inner):
    return channel().union(outer).cut(inner)


def rounded_emboss():
    bump = plate().union(on_web().rect(30, 20).extrude(3, taper=30))
    return bump.cut(on_web(0).rect(30 - 4 * math.tan(math.pi / 6), 20 - 4 * math.tan(math.pi / 6)).extrude(3, taper=30))


def bridge():
    strap = block((35, 65), (20, 30), (0, 8)).cut(block((37, 63), (20, 30), (0, 6)))
    return plate().cut(block((37, 63), (20, 30), (0, T))).union(strap)


FEATURES = {
    "countersink": (lambda: channel().copyWorkplane(on_web()).cskHole(5, 12, 90), CHANNEL - 16 * math.pi),
    "counterbore": (lambda: channel().copyWorkplane(on_web()).cboreHole(5, 9, 1), CHANNEL - 6.25 * math.pi),
    "pocket": (lambda: channel().cut(on_web(0).rect(20, 10).extrude(1.2)), CHANNEL),
    "boss": (lambda: channel().union(on_web().circle(3).extrude(20)), CHANNEL),
    "nut": (lambda: pressed(on_web().polygon(6, 11).extrude(4), on_web(0).circle(3).extrude(9)), CHANNEL - 9 * math.pi),
    "emboss": (rounded_emboss, 5000),
    "lance": (bridge, 5000),
    "edge": (lambda: channel().faces(">Y").chamfer(0.4), CHANNEL - 0.4**2),
    "shaped": (lambda: plate().cut(on_web().slot2D(20, 8).extrude(-T, taper=30)), 5000 - 12 * 5.6906 - 25.433),
}


@pytest.mark.parametrize("kind", FEATURES)
def test_what_a_laser_cannot_make_is_marked_and_not_cut(kind):
    make, area = FEATURES[kind]
    found = flat(make())
    assert found.blank.area == pytest.approx(area, abs=0.05)
    assert kinds(found) == [kind] and found.blank.marks


def test_a_plate_with_round_noses_keeps_its_full_size():
    found = flat(cq.Workplane("XZ").slot2D(100, 4).extrude(50))
    assert found.blank.area == pytest.approx(5000, abs=1) and found.blank.thickness == 4


def test_a_slanted_hole_is_cut_to_clear_its_bolt():
    found = flat(plate().cut(cq.Solid.makeCylinder(4, 40, (40, 25, -10), (1, 0, 1))))
    assert found.blank.inner[0].area == pytest.approx(16 * math.pi * math.sqrt(2) + 8 * T, abs=0.2)


@pytest.mark.parametrize("height", [0, T - 0.3])
def test_lettering_is_marked_as_it_reads(height):
    """An L, as it is seen from its own side, turns left."""
    hand = 1 if height else -1
    ell = [(hand * x, y) for x, y in [(0, 0), (10, 0), (10, 2), (2, 2), (2, 16), (0, 16)]]
    found = flat(channel().cut(on_web(height).polyline(ell).close().extrude(0.3)))
    stem, foot = (next(mark for mark in found.blank.marks if round(mark.length) == size) for size in (16, 10))
    corner = min(stem.start, stem.end, key=lambda end: min(math.dist(end, foot.start), math.dist(end, foot.end)))
    down, along = (complex(*mark.at(0.5)) - complex(*corner) for mark in (stem, foot))
    assert (down / along).imag > 0


@pytest.mark.parametrize(("outside", "inside"), [(0, 0), (0, 4), (6, 0), (4, 4), (1, 4), (9, 4)])
def test_a_corner_of_any_rounding_is_bent_with_its_flats_in_place(outside, inside):
    found = flat(channel(outside, inside).cut(on_web(0).circle(5).extrude(T)), bend_radius=4)
    assert found.blank.area == pytest.approx(CHANNEL - 25 * math.pi, abs=0.05)
    assert [(abs(bend.angle), bend.radius) for bend in found.blank.bends] == [(90, 4), (90, 4)]
    assert len(found.blank.outline.vertices) == 4


def test_sharp_corners_both_ways_and_not_square():
    middle = [(0, 0), (40, 0), (70, 30), (110, 30)]
    lean = math.tan(math.pi / 8)
    sides = [[(x - side * lean * (0 < x < 110), y + side) for x, y in middle] for side in (1, -1)]
    found = flat(cq.Workplane().polyline([*sides[0], *sides[1][::-1]]).close().extrude(60))
    length = 80 + 30 * math.sqrt(2) + 2 * (T + 1) * (math.pi / 4 - 2 * lean)
    assert found.blank.area == pytest.approx(60 * length, abs=0.05)
    assert sorted(bend.angle for bend in found.blank.bends) == [-45, 45]


@pytest.mark.parametrize(("outside", "inside"), [(6, 4), (0, 0)])
def test_flanges_without_reliefs_get_slits(outside, inside):
    wings = block((0, 100), (-20, 70), (0, T)).cut(block((0, 100), (0, 50), (0, T)))
    found = flat(channel(outside, inside).union(wings), bend_radius=4)
    assert len(found.slits) == 4 and not found.blank.inner and not found.operations
    assert found.blank.area == pytest.approx(CHANNEL + 4000 - 4 * 6 * 0.2, abs=0.2)


@pytest.mark.parametrize("relief", [0, 3])
def test_a_tab_that_is_bent_up_from_a_window(relief):
    tab = channel().intersect(block((60, 100), (20, 30), (0, 20)))
    found = flat(block((0, 140), (0, 50), (0, T)).cut(block((94 - relief, 125), (18, 32), (0, T))).union(tab))
    assert found.blank.area == pytest.approx(7000 - 31 * 14 - 4 * relief + 10 * (14 + BEND))
    assert len(found.blank.bends) == 1


@pytest.mark.parametrize("notch", [2.5, 8])
def test_a_tray_with_sharp_bends_and_open_corners(notch):
    tray = block((0, 100), (0, 80), (0, 30)).faces(">Z").shell(-T)
    notches = cq.Workplane().pushPoints([(0, 0), (100, 0), (100, 80), (0, 80)]).rect(2 * notch, 2 * notch).extrude(30)
    found = flat(tray.cut(notches), bend_radius=4)
    # The base ends at the notches, or else where the bends begin. Each bend is half its own, half its wall's.
    inset = max(notch, 6)
    base = 88 * 68 - 4 * (inset - 6) ** 2 + (180 - 4 * inset) * BEND
    walls = 2 * (180 - 4 * notch) * (24 + BEND / 2)
    assert found.blank.area == pytest.approx(base + walls, abs=0.1)
    assert (len(found.blank.bends), len(found.reliefs)) == (4, 4 if notch < 6 else 0)


def test_a_rolled_shell_keeps_its_holes():
    shell = cq.Workplane("XZ").center(51, 0).rect(T, 200).revolve(350, (-51, 0), (-51, 1))
    found = flat(shell.cut(cq.Solid.makeCylinder(3, 60, (0, 0, 0), (-1, 0, 0))))
    assert found.blank.outline.area == pytest.approx(200 * 51 * math.radians(350))
    assert found.blank.inner[0].area == pytest.approx(9 * math.pi, rel=0.025)
    assert [(abs(bend.angle), bend.radius) for bend in found.blank.bends] == [(350, 50)]


def test_a_rolled_cone_is_a_sector_of_a_ring():
    wall = [
        (r + side * 0.8, z + side * 0.6) for side, ends in ((1, 1), (-1, -1)) for r, z in [(90, 0), (30, 80)][::ends]
    ]
    found = flat(cq.Workplane("XZ").polyline(wall).close().revolve(300, (0, 0), (0, 1)))
    assert sorted(edge.radius for edge in found.blank.outline.edges())[:2] == pytest.approx([50, 150], abs=0.01)
    assert found.blank.area == pytest.approx(math.radians(300) * 60 * 100, rel=1e-4)


def test_a_body_of_splines_gives_true_arcs():
    found = flat(channel().cut(on_web(0).circle(5).extrude(T)).val().toNURBS())
    assert found.blank.area == pytest.approx(CHANNEL - 25 * math.pi, abs=0.01)
    assert [len(contour.vertices) for contour in (found.blank.outline, *found.blank.inner)] == [4, 2]


@pytest.mark.parametrize(
    "cut",
    [
        lambda: cq.Workplane().center(50, 5).circle(5),
        lambda: cq.Workplane().polyline([(20, 10), (30, 10), (30, 20), (20, 20)]).close().center(35, 25).rect(10, 10),
        lambda: cq.Workplane().polyline([(0, 0), (0.004, 0), (0, 0.004)]).close(),
    ],
)
def test_a_flat_plate_flattens_though_its_contours_touch_or_are_tiny(cut):
    solid = plate().cut(cut().extrude(T))
    assert flat(solid).blank.area == pytest.approx(solid.val().Volume() / T, abs=0.01)


def test_a_flange_beyond_a_free_form_bend_is_never_dropped():
    path = cq.Workplane("XZ").lineTo(60, 0).spline([(75, 6), (80, 25)], [(1, 0), (0, 1)], includeCurrent=True)
    with pytest.raises(ShapeError, match="free-form bends"):
        flat(cq.Workplane("YZ").rect(50, T).sweep(path))
