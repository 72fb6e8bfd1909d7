"""Open, solid and inch sections, against the areas that their standards list and against their own solids."""

import math

import pytest

import underframe as uf
from underframe.model.errors import ShapeError
from underframe.solids.solid import solid_of, volume_of
from underframe.standards.stock import stock_sections
from underframe.standards.tables import NotInStandard
from underframe.strength.beams import hollow_sections

STEEL = uf.material("S355")
ALONG_X = ((0, 0, 0), (200, 0, 0))
LISTED_AREAS = {  # cm², EN 10365 and EN 10056-1
    "UPN": (11.0, 13.5, 17.0, 20.4, 24.0, 28.0, 32.2, 37.4, 42.3, 48.3, 53.3, 58.8),
    "UPE": (10.1, 12.5, 15.4, 18.4, 21.7, 25.1, 29.0, 33.9, 38.5, 44.8, 56.6),
    "L": (
        *(1.12, 1.42, 1.74, 2.27, 3.08, 3.79, 4.80, 5.69, 6.91, 9.03, 9.40, 12.3, 15.1, 15.5, 19.2, 27.5),
        *(2.26, 3.78, 4.79, 5.68, 7.19, 6.89, 9.38, 11.4, 12.7, 19.1, 24.2),
    ),
}


def length_of(name, **more):
    return uf.Tube(name="length", material=STEEL, section=uf.section(name), path=ALONG_X, **more)


@pytest.mark.parametrize("series", LISTED_AREAS)
def test_rolled_sections_have_their_listed_areas(series):
    assert [each.area / 100 for each in stock_sections(series)] == pytest.approx(LISTED_AREAS[series], rel=0.005)


@pytest.mark.parametrize(
    ("name", "shape", "area"),
    [
        ("FL 60x8", "FL", 480),
        ("rd20", "RD", math.pi * 100),
        ("I 300x120x8x12", "I", 2 * 120 * 12 + 276 * 8),
        ("U 270x80x8", "U", 8 * (238 + 2 * 64 + math.pi * 12)),
        ("L 30x50x5", "L", 5 * 75 + (1 - math.pi / 4) * (25 - 2 * 2.5**2)),
        ("CHS 1x0.095in", "CHS", math.pi * 0.905 * 0.095 * 25.4**2),
        ('SHS 1x0.065"', "SHS", 0.065 * (4 * (1 - 4 * 0.065) + 3 * math.pi * 0.065) * 25.4**2),
    ],
)
def test_area_outline_and_solid_agree_with_the_closed_form(name, shape, area):
    tube = length_of(name)
    stock = tube.section
    assert stock.shape == shape
    assert stock.area == pytest.approx(area)
    assert uf.section(stock.name) == stock
    assert tube.contour().bounds == pytest.approx(
        (-stock.width / 2, -stock.height / 2, stock.width / 2, stock.height / 2)
    )
    assert tube.contour().signed_area - sum(each.area for each in tube.inner_contours) == pytest.approx(area)
    assert volume_of(tube) == pytest.approx(200 * area)


@pytest.mark.parametrize("series", ["L", "UPN", "UPE", "FL", "RD", "CHS in", "SHS in"])
def test_every_stocked_section_has_an_outline_of_its_area(series):
    assert stock_sections(series)
    for stock in stock_sections(series):
        tube = length_of(stock.name)
        assert stock.series == series
        assert tube.contour().area - sum(each.area for each in tube.inner_contours) == pytest.approx(stock.area)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("L 50x5", 'like "L 50x50x5"'),
        ("L 50x50x45", "cannot hold"),
        ("U 30x80x8", "cannot hold"),
        ("I 300x8x8x12", "cannot hold"),
        ("RD 0", "size of 0"),
        ("UPN 110", "UPN 100, UPN 120"),
        ("T 50x50x5", "not a section"),
    ],
)
def test_a_wrong_name_is_refused_with_its_cause(name, cause):
    with pytest.raises(NotInStandard, match=cause):
        uf.section(name)


@pytest.mark.parametrize("formula", ["second_moment", "plastic_modulus", "torsion_constant", "turned"])
def test_formulas_for_hollow_sections_refuse_an_angle(formula):
    with pytest.raises(NotInStandard, match="not a hollow section"):
        getattr(hollow_sections, formula)(uf.section("L 50x50x5"))


@pytest.mark.parametrize(
    ("design", "table", "key", "name"),
    [("underrun-barrier", "cross_member", "section", name) for name in ("L 50x50x5", "U 120x60x6", "FL 120x20")],
)
def test_a_shipped_design_refuses_what_is_not_hollow_by_key(tmp_path, design, table, key, name):
    file = tmp_path / "design.toml"
    file.write_text(f'format = 1\ndesign = "{design}"\n[{table}]\n{key} = "{name}"\n')
    with pytest.raises(uf.InputError, match=f"{table}.{key}.*(hollow|round tube)"):
        uf.check(file)


def test_strength_goes_by_the_thickest_part():
    assert length_of("I 300x120x8x20").ruling_size == 20
    assert length_of("RD 30").ruling_size == 30
    assert length_of("RD 30").form == "round"


@pytest.mark.parametrize("end", [0, 1])
def test_the_cut_length_of_a_mitred_angle_is_that_of_its_solid(end):
    cuts = [None, None]
    cuts[end] = uf.Mitre((1, 0.5, 0.7))
    tube = length_of("L 60x40x5", cuts=tuple(cuts))
    assert tube.cut_length == pytest.approx(solid_of(tube).BoundingBox().xlen, abs=0.01)


@pytest.mark.parametrize(("depth", "walls"), [(None, 2), (3, 1)])
def test_a_hole_goes_through_both_walls_or_to_its_depth(depth, walls):
    tube = length_of("SHS 40x3", holes=(uf.Drilling((50, 0, 20), (0, 0, -1), 10, depth),))
    assert volume_of(tube) == pytest.approx(200 * tube.section.area - walls * 3 * math.pi * 25)


def test_a_hole_that_misses_is_refused():
    with pytest.raises(ShapeError, match=r"hole at \(50, 0, 20\) misses"):
        solid_of(length_of("SHS 40x3", holes=(uf.Drilling((50, 0, 20), (0, 0, 1), 10),)))
