"""The limits follow the wire. The book has only 0.6·Rm of its own wire; the rest is ours, or EN 10270-2's."""

import math

import pytest

from tests.by_hand import by_hand


@pytest.mark.parametrize(("wire", "tensile"), [(6, 1730), (10, 1660), (14.3, 1570), (17, 1550), (25, 1450)])
def test_spring_wire_has_the_strength_of_its_diameter(wire, tensile):
    """FDSiCr of EN 10270-2, and bar of EN 10089."""
    checks = by_hand("coil-spring", {"spring.wire_diameter": wire}).checks
    assert checks["spring.shear_stress"].limit == pytest.approx(0.6 * tensile)


@pytest.mark.parametrize("tensile", [1730, 1900])
def test_a_wires_certificate_holds_at_any_diameter(tensile):
    checks = by_hand("coil-spring", {"materials.54SiCr6.tensile": tensile}).checks
    assert checks["spring.shear_stress"].limit == pytest.approx(0.6 * tensile)


def test_mild_steel_is_allowed_no_more_than_its_yield_in_shear():
    checks = by_hand("coil-spring", {"spring.material": "S275"}).checks
    assert checks["spring.shear_stress"].limit == pytest.approx(275 / math.sqrt(3))


def test_a_wire_that_yields_early_takes_a_set():
    own = {"elastic_modulus": 210000, "shear_modulus": 81000, "density": 7850, "tensile": 1800, "yield": 900}
    settings = {f"materials.own.{name}": value for name, value in own.items()}
    checks = by_hand("coil-spring", {"spring.material": "own", **settings}).checks
    torsion = 5968 * 142.1 / 2 / (math.pi * 14.3**3 / 16)
    shear = 5968 / (math.pi * 14.3**2 / 4)
    assert checks["spring.shear_stress"].status == "pass"
    assert checks["spring.set"].value == pytest.approx(torsion + shear)
    assert checks["spring.set"].limit == pytest.approx(900 / math.sqrt(3))
