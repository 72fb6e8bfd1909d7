"""Frame rails lie in the vehicle's axes, and have the sections that their makers publish."""

from dataclasses import dataclass
from types import SimpleNamespace

import cadquery as cq
import numpy as np
import pytest

import underframe as uf
from tests.manual import blocks
from underframe.model.errors import ShapeError
from underframe.solids.solid import solid_of
from underframe.standards.tables import NotInStandard


@pytest.mark.parametrize(
    ("side", "shape", "across"),
    [("right", "U", (0, 80)), ("left", "U", (-80, 0)), ("right", "I", (-36, 44)), ("left", "I", (-44, 36))],
)
def test_the_solid_lies_in_vehicle_axes_and_has_its_named_faces(side, shape, across):
    rail = uf.frame_rail(270, 80, 8, "S355", length=600, side=side, shape=shape)
    solid = solid_of(rail)
    box = solid.BoundingBox()
    assert (box.xmin, box.xmax, box.ymin, box.ymax, box.zmin, box.zmax) == pytest.approx((-300, 300, *across, 0, 270))
    assert rail.faces["web"].normal == pytest.approx((0, -1 if side == "right" else 1, 0))
    for frame in (rail.faces["web"], rail.faces["web-inside"]):
        (face,) = (each for each in solid.Faces() if (each.Center() - cq.Vector(frame.origin)).Length < 1e-6)
        assert face.normalAt().toTuple() == pytest.approx(frame.normal)
        assert face.Area() == pytest.approx(frame.outline.area)
        assert frame.up == pytest.approx((0, 0, 1))


@pytest.mark.parametrize(("size", "published"), [("270x75x7", 194), ("270x90x8", 249), ("270x90x9.5", 287)])
def test_scania_s_rails_have_no_more_section_modulus_than_its_guide_gives(size, published):
    x, y = np.array(uf.frame_rail(f"Scania {size}").contour().points()).T
    next_x = np.roll(x, -1)
    next_y = np.roll(y, -1)
    second_moment = (x * next_y - next_x * y) @ (y**2 + y * next_y + next_y**2) / 12
    assert 0.98 * published < second_moment / 135 / 1000 <= published


def test_a_table_of_keys_gives_the_sizes_and_arguments_override_it():
    @dataclass
    class Keys:
        height: float = 250
        flange: float = 70
        thickness: float = 6
        material: str = "S355"
        inside_radius: float = 12
        maker: str = "iveco"

    rail = uf.frame_rail(Keys(), thickness=7)
    assert (rail.section.name, rail.section.corner_radius, rail.material.name) == ("U 250x70x7", 19, "S355")
    assert rail.rules.source.startswith("Iveco")


def test_a_maker_without_rules_is_said_to_have_the_general_ones():
    assert "none of MAN's own" in uf.frame_rail(270, 85, 8, "S355", maker="MAN").rules.source


@pytest.mark.parametrize(
    ("changed", "cause"),
    [
        ({"material": None}, "needs its material"),
        ({"side": "near"}, "side"),
        ({"shape": "Z"}, "shape"),
        ({"length": 0}, "length"),
        ({"thickness": -8}, "thickness"),
        ({"inside_radius": -1}, "inside radius"),
        ({"inside_radius": 90}, "too small"),
        ({"web_thickness": 5}, "one thickness"),
        ({"height": "Volvo 300"}, "Known: Scania 270x75x7"),
    ],
)
def test_a_rail_that_cannot_be_is_refused(changed, cause):
    with pytest.raises((ShapeError, NotInStandard), match=cause):
        uf.frame_rail(**{"height": 270, "flange": 80, "thickness": 8, "material": "S355"} | changed)


def test_a_table_s_length_is_used_and_its_depth_is_the_section_s_height():
    keys = SimpleNamespace(height=965, depth=270, flange=80, thickness=8, material="S355", length=1400)
    assert uf.frame_rail(keys).stock == "U 270×80×8 × 1400"


def test_the_manual_s_examples_run(capsys):
    for block in blocks("stock.md", "python"):
        exec(block, {})
    assert capsys.readouterr().out == "L 60×40×5 × 300 on U 270×90×8 × 1200\nM14 0 to drill\n"
