import pytest

from tests.bent_plates import BASE, BENT, STEEL
from underframe.model.errors import ShapeError
from underframe.model.shop import Shop
from underframe.parts.features.flanges import Flange, Leg, flanged_plate
from underframe.solids.folding import plate_solid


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
