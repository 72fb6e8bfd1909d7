import subprocess
import sys
from dataclasses import replace

import pytest
from pydantic import ValidationError

from tests.bent_plates import BASE, BENT, STEEL, across, plate
from tests.plate_results import items_of
from underframe.export.laser.shop_rules import shop_checks
from underframe.model.geometry.contour import rectangle
from underframe.model.keys.shop import Shop
from underframe.model.parts.bend import Bend
from underframe.model.parts.plate import Hole
from underframe.parts.features.flanges import Flange, Leg, flanged_plate
from underframe.standards.materials import material

TANGENT = 40 - BENT["angle"].allowance(across(40)) / 2


def checks(*plates, **shop):
    return {check.id: check for check in shop_checks(items_of(plates), Shop(**shop))}


def channel(*legs):
    return flanged_plate("bad", STEEL, 4, BASE, [Flange(BASE[0], BASE[1], legs)], Shop(bend_radius=6))


@pytest.mark.parametrize(
    ("id", "bad", "value", "limit"),
    [
        ("hole", plate("bad", holes=(Hole(0, 0, 2.5),)), 2.5, 2.8),
        ("slot", plate("bad", cutouts=(rectangle(40, 1.5).moved(angle=20),)), 1.5, 2),
        ("edge", plate("bad", holes=(Hole(0, 17, 10),)), 3, 4),
        ("edge", plate("bad", holes=(Hole(0, 0, 10), Hole(12, 0, 10))), 2, 4),
        ("web", plate("bad", cutouts=(rectangle(30, 8, 0, 20),)), 1, 2),
        ("bend_distance", plate("bad", holes=(Hole(TANGENT - 10, 0, 10),), bends=(across(40),)), 5 + 6, 2 * 4 + 6),
        ("bend_radius", plate("bad", bends=(across(40, 90, 4),)), 4, 6),
        ("flange", channel(Leg(14)), 14, 16),
        ("thickness", plate("bad", thickness=7.2), 0.8, 0.05),
        ("sheet", plate("bad", rectangle(2100, 2100)), 2110, 2000),
        ("thickest", plate("bad", rectangle(100, 100), thickness=30), 30, 25),
    ],
)
def test_each_rule_fails_alone_and_names_the_worst_part(id, bad, value, limit):
    (failed,) = [check for check in checks(BENT["angle"], bad, BENT["zed"]).values() if check.status != "pass"]
    assert failed.id == f"shop.{id}" and failed.title.endswith(": bad")
    assert (failed.value, failed.limit) == pytest.approx((value, limit), abs=0.011)
    assert failed.method.formula and failed.method.inputs and "shop." in failed.method.source


def test_a_leg_between_two_bends_is_measured_outside_both():
    assert checks(channel(Leg(26), Leg(40, -90)))["shop.flange"].value == 26


def test_reliefs_and_windows_through_a_bend_are_let_off():
    assert all(check.status == "pass" for check in checks(BENT["window"], BENT["tabs"], BENT["tray"]).values())
    assert "shop.bend_distance" not in checks(
        plate(cutouts=(rectangle(40, 8, 40),), bends=(Bend((40, -25), (40, 25), 90, 6),))
    )


def test_the_shop_sets_the_limits():
    inch = plate(thickness=4.7625, holes=(Hole(0, 0, 3),))
    assert {check.status for check in checks(inch, min_hole=0.5, thicknesses="3,18; 4.76").values()} == {"pass"}
    with pytest.raises(ValidationError, match="numbers of mm"):
        Shop(thicknesses="3 thick")


@pytest.mark.parametrize(("name", "thickness"), [("S355", 4), ("S355", 15), ("S690", 5), ("6082", 3)])
def test_the_radius_that_the_shop_picks_passes_its_own_rule(name, thickness):
    bend = across(40, 45, Shop().radius_for(thickness, material(name)))
    part = replace(plate(thickness=thickness, bends=(bend,)), material=material(name))
    assert checks(part)["shop.bend_radius"].status == "pass"


def test_the_checks_load_neither_the_kernel_nor_the_dxf_library():
    script = "import sys, underframe.export.laser.shop_rules; print({'OCP', 'ezdxf'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
