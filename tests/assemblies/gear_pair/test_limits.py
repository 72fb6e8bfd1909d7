"""The limits follow the material. Only 265 and 1430 MPa, for 16MnCr5, are the book's."""

import math

import pytest

from tests.by_hand import by_hand

SMALL_GEARS = {"load.torque": 20}  # the shipped pair is Ø49 over its tips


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
        values = by_hand(design, {**SMALL_GEARS, "gear.material": material}).values
        assert values["gear.root_limit"] == pytest.approx(root * 265 / 425, rel=0.002)
        assert values["gear.flank_limit"] == pytest.approx(flank * 1430 / 1500, rel=0.002)


def test_brass_gears_have_the_limits_and_the_stiffness_of_brass(format_1):
    stated = {"strength.root_limit": 60, "strength.flank_limit": 1400}
    result = by_hand(format_1("gear-pair"), {**SMALL_GEARS, "gear.material": "brass", **stated})
    hertz = math.sqrt(96000 / (math.pi * (1 - 0.371**2)))
    assert result.checks["gear.material"].status == "pass"
    assert result.values["gear.material_factor"] == pytest.approx(hertz, rel=0.01)
    assert result.values["gear.root_limit"] == 60
    assert result.values["gear.flank_limit"] == pytest.approx(1.79 * 150)
    assert result.checks["pinion.key_pressure"].limit == pytest.approx(0.9 * 150)
    assert any("strength.flank_limit" in text for text in result.cautions)


def test_the_elasticity_factor_of_another_standard_does_not_lower_the_stress():
    result = by_hand("gear-pair", {**SMALL_GEARS, "strength.material_factor": 189.8})
    assert result.values["gear.material_factor"] == pytest.approx(269)
    assert any("strength.material_factor has no effect" in text for text in result.cautions)
