"""The textbook designs' limits follow the material that is chosen, and one that does not suit its part fails."""

import math

import pytest

from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages

SMALL_GEARS = {"load.torque": 20}  # the shipped pair is Ø49 over its tips
STEEL = {"elastic_modulus": 210000, "shear_modulus": 81000, "density": 7850}


def result_of(design, settings):
    return Stages(load(design, settings)).by_hand()


def own_material(key, **values):
    return {key: "own", **{f"materials.own.{name}": value for name, value in (STEEL | values).items()}}


@pytest.fixture
def format_1(tmp_path):
    def file_of(design):
        path = tmp_path / "old.toml"
        path.write_text(f'format = 1\ndesign = "{design}"\n')
        return path

    return file_of


@pytest.mark.parametrize(
    ("design", "key", "material", "check"),
    [
        ("coil-spring", "spring.material", "S690", "spring.material"),
        ("coil-spring", "spring.material", "7075", "spring.material"),
        ("clutch", "spring.material", "S235", "spring.material"),
        ("gear-pair", "gear.material", "brass", "gear.material"),
        ("transfer-case", "countershaft.material", "7075", "shaft.material"),
        ("axle-shaft", "shaft.material", "54SiCr6", "shaft.material"),
        ("tow-coupling", "ball.material", "7075", "ball.material"),
        ("propeller-shaft", "tube.material", "6082", "tube.material"),
        ("roll-hoop", "tube.material", "42CrMo4", "tube.material"),
    ],
)
def test_a_material_that_does_not_suit_its_part_fails(design, key, material, check):
    assert result_of(design, {key: material}).checks[check].status == "fail"


@pytest.mark.parametrize(("wire", "tensile"), [(6, 1730), (10, 1660), (14.3, 1570), (17, 1550), (25, 1450)])
def test_spring_wire_has_the_strength_of_its_diameter(wire, tensile):
    """FDSiCr of EN 10270-2, and bar of EN 10089."""
    checks = result_of("coil-spring", {"spring.wire_diameter": wire}).checks
    assert checks["spring.shear_stress"].limit == pytest.approx(0.6 * tensile)


@pytest.mark.parametrize("tensile", [1730, 1900])
def test_a_wires_certificate_holds_at_any_diameter(tensile):
    checks = result_of("coil-spring", {"materials.54SiCr6.tensile": tensile}).checks
    assert checks["spring.shear_stress"].limit == pytest.approx(0.6 * tensile)


def test_mild_steel_is_allowed_no_more_than_its_yield_in_shear():
    checks = result_of("coil-spring", {"spring.material": "S275"}).checks
    assert checks["spring.shear_stress"].limit == pytest.approx(275 / math.sqrt(3))


def test_a_wire_that_yields_early_takes_a_set():
    checks = result_of("coil-spring", own_material("spring.material", tensile=1800, **{"yield": 900})).checks
    torsion = 5968 * 142.1 / 2 / (math.pi * 14.3**3 / 16)
    shear = 5968 / (math.pi * 14.3**2 / 4)
    assert checks["spring.shear_stress"].status == "pass"
    assert checks["spring.set"].value == pytest.approx(torsion + shear)
    assert checks["spring.set"].limit == pytest.approx(900 / math.sqrt(3))


def test_a_clutchs_spring_is_sized_for_a_softer_spring_steel():
    result = result_of("clutch", {"spring.material": "51CrV4"})
    assert result.checks["spring.shear_stress"].limit == pytest.approx(900 / math.sqrt(3))
    assert not any(check.status == "fail" for check in result.checks.values())
    assert result.cautions == []


@pytest.mark.parametrize(
    ("material", "root", "flank"),
    [
        ("16MnCr5", 425, 1500),
        ("42CrMo4", 0.425 * 265 + 187, 1.313 * 265 + 373),  # 900 MPa at Ø49 is 265 HB
        ("C45", 0.24 * 185 + 163, 0.925 * 185 + 360),
        ("E360", 0.455 * 197 + 69, 197 + 190),
    ],
)
def test_teeth_are_rated_by_their_steel_and_its_treatment(material, root, flank, format_1):
    """ISO 6336-5, in the proportion of the book's limits. Format 1's own limits were those of 16MnCr5."""
    for design in ("gear-pair", format_1("gear-pair")):
        values = result_of(design, {**SMALL_GEARS, "gear.material": material}).values
        assert values["gear.root_limit"].value == pytest.approx(root * 265 / 425, rel=0.002)
        assert values["gear.flank_limit"].value == pytest.approx(flank * 1430 / 1500, rel=0.002)


def test_brass_gears_have_the_limits_and_the_stiffness_of_brass(format_1):
    stated = {"strength.root_limit": 60, "strength.flank_limit": 1400}
    result = result_of(format_1("gear-pair"), {**SMALL_GEARS, "gear.material": "brass", **stated})
    hertz = math.sqrt(96000 / (math.pi * (1 - 0.371**2)))
    assert result.checks["gear.material"].status == "pass"
    assert result.values["gear.material_factor"].value == pytest.approx(hertz, rel=0.01)
    assert result.values["gear.root_limit"].value == 60
    assert result.values["gear.flank_limit"].value == pytest.approx(1.79 * 150)
    assert result.checks["pinion.key_pressure"].limit == pytest.approx(0.9 * 150)
    assert any("strength.flank_limit" in text for text in result.cautions)


def test_the_elasticity_factor_of_another_standard_does_not_lower_the_stress():
    result = result_of("gear-pair", {**SMALL_GEARS, "strength.material_factor": 189.8})
    assert result.values["gear.material_factor"].value == pytest.approx(269)
    assert any("strength.material_factor has no effect" in text for text in result.cautions)


def test_a_hub_beyond_its_steels_table_is_not_passed():
    large = {**SMALL_GEARS, "gear.module": 10, "gear.width": 60}
    assert result_of("gear-pair", large).checks["pinion.key_pressure"].status == "not_run"
    certificate = {"materials.16MnCr5.yield": 400, "materials.16MnCr5.tensile": 600}
    assert result_of("gear-pair", large | certificate).checks["pinion.key_pressure"].limit == pytest.approx(360)


@pytest.mark.parametrize(
    ("is_old", "settings", "endurance"),
    [
        (False, {"countershaft.material": "42CrMo4"}, 240 * 900 / 670),
        (True, {"countershaft.material": "42CrMo4"}, 240),
        (True, {"countershaft.material": "S355"}, 240 * 470 / 670),
        (True, {"materials.E360.tensile": 500}, 240 * 500 / 670),
        (False, {"countershaft.endurance": 260}, 260),
        (False, {"countershaft.endurance": 600}, 0.43 * 670),
    ],
)
def test_the_countershafts_fatigue_follows_its_material(is_old, settings, endurance, format_1):
    checks = result_of(format_1("transfer-case") if is_old else "transfer-case", settings).checks
    assert checks["shaft.safety"].value == pytest.approx(endurance / 182.62, rel=0.001)
    assert checks["shaft.journal"].limit == pytest.approx(endurance / 1.3)


@pytest.mark.parametrize(("material", "tensile", "diameter"), [("S235", 360, 65), ("42CrMo4", 900, 50)])
def test_a_half_shaft_is_sized_for_its_material(material, tensile, diameter):
    result = result_of("axle-shaft", {"shaft.material": material})
    assert result.checks["shaft.stress"].limit == pytest.approx(140 * tensile / 470)
    assert result.values["shaft.diameter"].value == diameter


def test_a_tempered_tube_is_softer_beside_its_welds():
    assert result_of("roll-hoop", {}).checks["hoop.feet"].limit == 448
    assert result_of("roll-hoop", {"tube.material": "S690"}).checks["hoop.feet"].limit == 690
    shear = result_of("propeller-shaft", {"tube.material": "25CrMo4"}).checks["tube.shear"]
    assert shear.limit == pytest.approx(0.6 * 448 / 2)
