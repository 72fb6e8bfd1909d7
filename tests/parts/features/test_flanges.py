import pytest

from tests.bent_plates import BASE, BENT, STEEL
from underframe.export.laser.shop_rules import plate_checks
from underframe.model.errors import InputError, ShapeError
from underframe.model.geometry.contour import rectangle
from underframe.model.keys.shop import Shop
from underframe.parts.features.flanges import Flange, Leg, flanged_plate
from underframe.solids.folding import plate_solid
from underframe.standards.materials import material


@pytest.mark.parametrize("shop", [Shop(), Shop(k_factor=0.33, bend_radius=3)])
def test_the_formed_part_has_the_outside_sizes_asked_for(shop):
    flanges = [Flange(BASE[1], BASE[2], (Leg(45), Leg(20, -90))), Flange(BASE[3], BASE[0], (Leg(30),))]
    box = plate_solid(flanged_plate("channel", STEEL, 3, BASE, flanges, shop)).BoundingBox()
    assert (box.xmin, box.xmax, box.ylen, box.zmin, box.zmax) == pytest.approx((-80, 80 + 20 - 3, 100, 0, 45), abs=1e-5)


def test_a_tray_keeps_its_base_size():
    box = plate_solid(BENT["tray"]).BoundingBox()
    assert (box.xlen, box.ylen, box.zlen) == pytest.approx((160, 100, 30), abs=1e-5)


def test_a_hole_in_a_leg_is_at_its_formed_height():
    part = BENT["tabs"]
    assert part.formed((part.holes[0].x, part.holes[0].y)) == pytest.approx((0, 50, 20))


def test_a_flange_on_part_of_an_edge_gets_round_ended_reliefs():
    arcs = [edge for edge in BENT["tabs"].outline.edges() if edge.bulge]
    assert [edge.radius for edge in arcs] == pytest.approx([1.5] * 8)


@pytest.mark.parametrize(
    ("flange", "cause"),
    [(Flange((0, 0), (10, 0), (Leg(30),)), "one edge of the base"), (Flange(BASE[0], BASE[1], (Leg(5),)), "too small")],
)
def test_an_impossible_flange_is_refused(flange, cause):
    with pytest.raises(ShapeError, match=cause):
        flanged_plate("bad", STEEL, 3, BASE, [flange], Shop())


@pytest.mark.parametrize(("x", "y"), [(0, 0), (0, -50), (20, -50), (500, 300), (-80, 5), (-300, -50), (-80, -400)])
def test_the_base_stays_flat_wherever_it_lies(x, y):
    base = [(x, y), (x + 160, y), (x + 160, y + 100), (x, y + 100)]
    flanges = [Flange(base[index - 1], base[index], (Leg(30),)) for index in range(4)]
    tray = flanged_plate("tray", STEEL, 3, base, flanges, Shop())
    box = plate_solid(tray).BoundingBox()
    corners = (box.xmin, box.ymin, box.zmin, box.xmax, box.ymax, box.zmax)
    assert corners == pytest.approx((x, y, 0, x + 160, y + 100, 30), abs=1e-5)


def test_the_base_stays_flat_when_a_window_takes_its_middle_and_crosses_the_bend():
    base = [(0, 0), (30, 0), (30, 200), (0, 200)]
    wall = Flange(base[1], base[2], (Leg(60),))
    part = flanged_plate("angle", STEEL, 3, base, [wall], Shop(), cutouts=[rectangle(31, 150, 17.5, 100)])
    assert part.formed((5, 5)) == pytest.approx((5, 5, 0))


def test_a_leg_s_name_reaches_its_bend_and_must_be_its_own():
    def lipped(lip):
        flange = Flange(BASE[1], BASE[2], (Leg(45, name="wall"), Leg(20, -90, name=lip)))
        return flanged_plate("lipped", STEEL, 3, BASE, [flange], Shop())

    assert [bend.name for bend in lipped("lip").bends] == ["wall", "lip"]
    with pytest.raises(InputError, match='both named "wall"'):
        lipped("wall")


@pytest.mark.parametrize(("radius", "status"), [(0, "pass"), (20, "pass"), (19, "fail")])
def test_the_shop_holds_s700mc_to_its_standard_s_radius(radius, status):
    shop = Shop(bend_radius=radius) if radius else Shop()
    part = flanged_plate("angle", material("S700MC"), 8, BASE, [Flange(BASE[1], BASE[2], (Leg(90),))], shop)
    assert {check.id: check.status for check in plate_checks(part, shop)}["shop.bend_radius"] == status
