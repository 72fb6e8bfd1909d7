import math

import pytest

from underframe.parts.features.hulls import hull
from underframe.standards import r58
from underframe.standards.bolts import Bolt, assembly_preload, thread
from underframe.standards.stock import section
from underframe.strength.beams import hollow_sections as hollow
from underframe.strength.beams import web_crippling
from underframe.strength.beams.channels import internal_share, outstand_share
from underframe.strength.machine_elements.tightening import preload_from
from underframe.strength.members.tubes.rams import crushing_used


@pytest.mark.parametrize(
    ("name", "second", "plastic", "torsion"),
    [("RHS 100x80x4", 134, 39.2, 254), ("RHS 80x100x4", 189, 45.6, 254), ("SHS 120x4", 402, 78.3, 637)],
)
def test_sections_match_en_10219(name, second, plastic, torsion):
    box = section(name)
    found = hollow.second_moment(box) / 1e4, hollow.plastic_modulus(box) / 1e3, hollow.torsion_constant(box) / 1e4
    assert found == pytest.approx((second, plastic, torsion), rel=0.004)


def test_a_round_section_is_the_closed_form():
    tube = section("CHS 60x5")
    assert hollow.second_moment(tube) == pytest.approx(math.pi * (60**4 - 50**4) / 64)
    assert hollow.plastic_modulus(tube) == pytest.approx((60**3 - 50**3) / 6)


def test_a_stronger_steel_makes_the_same_wall_slender():
    box = section("SHS 120x4")  # c/t is 27
    assert hollow.resisting_modulus(box, 355) == hollow.plastic_modulus(box)
    assert hollow.resisting_modulus(box, 520) == hollow.elastic_modulus(box)
    assert 0.9 < hollow.resisting_modulus(box, 690) / hollow.elastic_modulus(box) < 0.97


def test_preload_from_the_torque_of_vdi_2230():
    size = thread("M16")
    preload = preload_from(206e3, size, 0.12, 0.12, (size.bearing_diameter + size.clearance_hole) / 2)
    assert preload == pytest.approx(assembly_preload(Bolt(size, 60)), rel=0.01)


def test_a_hull_is_exact():
    slot = hull([(0j, 5), (20 + 0j, 5), (10 + 0j, 5), (7 + 1j, 0)])
    assert slot.signed_area == pytest.approx(200 + 25 * math.pi)
    assert hull([(0j, 0), (3 + 0j, 0), (4j, 0)]).signed_area == pytest.approx(6)


@pytest.mark.parametrize(
    ("series", "mass", "levelling", "ramp", "expected"),
    [
        ("02", 26_000, False, 0, (100e3, 50e3, 550)),
        ("02", 7500, True, 0, (36_787.5, 18_393.75, 550)),
        ("03", 26_000, True, 0, (180e3, 100e3, 450)),
        ("03", 7500, False, 520, (62_538.75, 36_787.5, 550)),
        ("03", 10_000, False, 520, (83_385, 49_050, 520)),
        ("03", 40_000, True, 700, (180e3, 100e3, 550)),
    ],
)
def test_the_limits_of_r58(series, mass, levelling, ramp, expected):
    run = ramp / math.tan(math.radians(8))
    vehicle = r58.Vehicle(r58.category_by_mass("N", mass), mass, is_self_levelling=levelling, run=run)
    limits = r58.limits(series, vehicle, clearance=440)
    assert (limits.inner_force, limits.outer_force, limits.ground_clearance) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("category", "mass", "tips", "clearance", "expected"),
    [
        ("N1", 3500, False, 490, (100, 400, 400, 60)),
        ("N2", 8000, False, 490, (100, 400, 400, 60)),
        ("N2", 8001, False, 550, (120, 300, 400, 50)),
        ("M3", 18_000, False, 490, (100, 400, 400, 60)),
        ("O2", 3500, False, 490, (100, 400, 400, 60)),
        ("O3", 7500, False, 490, (120, 200, 300, 60)),
        ("O4", 24_000, True, 490, (120, 300, 400, 60)),
    ],
)
def test_the_03_series_sets_its_limits_by_the_category(category, mass, tips, clearance, expected):
    limits = r58.limits("03", r58.Vehicle(category, mass, has_tail_lift_or_tips=tips), clearance)
    assert (limits.section_height, limits.distance, limits.distance_loaded, limits.rise) == expected


@pytest.mark.parametrize(
    ("category", "mass", "run", "expected"),
    [
        ("N3G", 26_000, 1500, 699.5),  # 1500·tan 25°
        ("N2G", 7500, 2000, 727.9),  # 2000·tan 20°
        ("N1G", 3500, 2000, 550),  # 10° gives less than any light vehicle may have
        ("N3", 26_000, 1500, 500),
    ],
)
def test_an_off_road_vehicle_may_keep_its_departure_angle(category, mass, run, expected):
    limits = r58.limits("03", r58.Vehicle(category, mass, run=run), clearance=expected - 10)
    assert limits.ground_clearance == pytest.approx(expected, abs=0.05)
    assert limits.rise == 60


def test_a_slender_flange_buckles_before_it_yields():
    """Winter's curve for an outstand of 28.5 thicknesses: λ = 28.5/(28.4·√0.43) = 1.530."""
    assert outstand_share(28.5, 235) == pytest.approx(0.573, abs=0.001)
    assert outstand_share(10, 235) == 1
    # A web of 97 thicknesses in pure compression: λ = 97/56.8 = 1.708.
    assert internal_share(97, 235, psi=1) == pytest.approx(0.510, abs=0.001)


def test_a_slender_web_buckles_in_shear():
    assert hollow.share_in_shear(28, 355) == 1
    assert hollow.share_in_shear(98, 235) == pytest.approx(0.7318, rel=0.001)  # λw = 98/86.4


def test_web_crippling_by_table_g5_2_of_aisi_s100():
    """R/t is 1, N/t is 50 and h/t is 26. `python -m validation crippling` compares the rule with finite elements."""
    box = section("SHS 120x4")
    rows = web_crippling.loadings(box, to_end=100, to_support=0)
    found = [web_crippling.nominal_strength(box, 690, 200, row) / (2 * 16 * 690) for row in rows]
    by_hand = [
        13 * 0.77 * 1.990 * 0.949,
        4 * 0.86 * 3.475 * 0.898,
        24 * 0.48 * 2.061 * 0.995,
        13 * 0.68 * 1.354 * 0.796,
    ]
    assert found == pytest.approx(by_hand, rel=0.001)
    assert web_crippling.loadings(box, to_end=157, to_support=157) == [web_crippling.INTERIOR]
    assert web_crippling.counted_bearing(section("RHS 120x80x3"), 200) == 2 * 68
    used = crushing_used(force=1, strength=2, factor=web_crippling.INTERIOR.resistance_factor, bending=0.742)
    assert used.value == pytest.approx(1)
