import math

import pytest

from tests.bent_plates import BENT, across, plate
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, rectangle
from underframe.model.parts.bend import Bend
from underframe.model.parts.plate import Hole
from underframe.solids.folding import plate_solid


@pytest.mark.parametrize("name", BENT)
def test_the_solid_is_valid_and_holds_the_metal_of_its_blank(name):
    # Pappus: a bend zone holds its area at mid-thickness times the thickness.
    part = BENT[name]
    solid = plate_solid(part)
    assert solid.isValid() and len(solid.Solids()) == 1
    grown = 0.0
    for region in (region for region in part.regions if region.zone):
        bend = region.zone.bend
        middle = math.radians(abs(bend.angle)) * (bend.radius + part.thickness / 2)
        grown += region.polygon().area * (middle / part.allowance(bend) - 1)
    assert solid.Volume() == pytest.approx((part.area + grown) * part.thickness, rel=1e-5)
    assert sum(face.geomType() == "CYLINDER" for face in solid.Faces()) >= 2 * len(part.bends)


@pytest.mark.parametrize(("angle", "low", "high"), [(90, 0, 1), (-90, -1, 0)])
def test_a_right_angle_has_the_legs_that_din_6935_gives(angle, low, high):
    # The standard's compensation for 90°: v = π/2·(r + k·t/2) − 2·(r + t), and flat length = a + b + v.
    k = 0.65 + 0.5 * math.log10(6 / 4)
    leg = (200 - (math.pi / 2 * (6 + k * 4 / 2) - 2 * (6 + 4))) / 2
    box = plate_solid(plate(bends=(across(40, angle),))).BoundingBox()
    assert (box.xmin, box.xlen, box.zlen) == pytest.approx((-60, leg, leg), abs=1e-5)
    assert (box.zmin, box.zmax) == pytest.approx((low * (leg - 4), high * leg - low * 4), abs=1e-5)


def test_the_direction_of_a_bends_line_does_not_matter():
    one, other = plate(bends=(across(40),)), plate(bends=(Bend((40, 25), (40, -25), 90, 6),))
    assert one.formed((140, 25), 4) == pytest.approx(other.formed((140, 25), 4))


def test_formed_points_lie_on_the_solid():
    part = BENT["flange-on-flange"]
    corners = [vertex.toTuple() for vertex in plate_solid(part).Vertices()]
    for x, y, _ in part.outline.vertices:
        assert min(math.dist(part.formed((x, y), 4), corner) for corner in corners) < 1e-6


def test_a_tongue_can_be_bent_out_of_the_middle():
    slot = Contour.of([(20, -15), (90, -15), (90, 15), (20, 15), (20, 11), (86, 11), (86, -11), (20, -11)])
    solid = plate_solid(plate(cutouts=(slot,), bends=(Bend((35, -11), (35, 11), 90, 6),)))
    assert solid.isValid()
    assert solid.BoundingBox().xlen == pytest.approx(200) and solid.BoundingBox().zlen > 50


def test_a_hole_may_just_touch_the_zone():
    edge = 40 - plate(bends=(across(40),)).allowance(across(40)) / 2
    assert plate_solid(plate(bends=(across(40),), holes=(Hole(edge - 5, 0, 10),))).isValid()


@pytest.mark.parametrize(
    ("bends", "cutouts", "cause"),
    [
        ((Bend((40, -25), (40, 10), 90, 6),), (), "ends in the metal"),
        ((across(300),), (), "does not cross"),
        ((across(138),), (), "leaves no flat"),
        ((across(40), across(45)), (), "runs into another bend"),
        ((across(40), Bend((-60, 0), (140, 0), 90, 6)), (), "runs into another bend"),
        ((Bend((40, -25), (40, 0), 90, 6),), (rectangle(40, 6, 40, 0),), "would tear"),
        ((Bend((40, -25), (40, -12), 90, 6),), (rectangle(4, 4, 40, -12),), "needs a relief"),
        ((across(40, 200),), (), "up to 180"),
        ((across(40, 90, 0),), (), "radius above 0"),
    ],
)
def test_an_impossible_bend_is_refused_without_the_kernel(bends, cutouts, cause):
    with pytest.raises(ShapeError, match=cause):
        plate(bends=bends, cutouts=cutouts)


def test_a_plate_that_runs_through_itself_is_refused():
    with pytest.raises(ShapeError, match="runs into itself"):
        plate_solid(plate(bends=(across(20, 135), across(60, 135))))
