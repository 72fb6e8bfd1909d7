"""Our own figures and checks. The book's are in test_book.py."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import underframe
from tests.by_hand import assert_values, assert_warned, by_hand
from tests.export.drawing.completeness import assembled
from underframe.assemblies.gear_pair.elements import tooth_analysis
from underframe.model.errors import InputError
from underframe.model.findings.records import Listing
from underframe.solids.solid import solid_of

RESIZED = Path(__file__).parents[3] / "examples/gear-pair-resized.toml"


def test_the_books_pair_also_misses_its_centre_distance_and_overloads_its_keys():
    teeth = {"pinion.root_safety", "wheel.root_safety", "gear.flank_safety"}
    keys = {f"{prefix}{gear}.key_pressure" for gear in ("pinion", "wheel") for prefix in ("", "connection.")}
    assert by_hand("gear-pair").failing == teeth | keys | {"gearbox.mismatch"}


def test_the_resized_example_passes():
    found = by_hand(RESIZED)
    assert found.failing == set()
    assert found.values["gear.centre_distance"] == pytest.approx(106, abs=0.005)


@pytest.mark.parametrize(
    ("width", "helix", "factor"),
    [(17, 22, 1 - 0.7797 * 22 / 120), (30, 22, 0.817), (30, 35, 0.75), (17, 0, 1)],
)
def test_the_helix_factor_has_the_overlap_ratio(width, helix, factor):
    """ISO 6336-3:2006. The book's 0.817 holds only for a face of at least one axial pitch."""
    found = by_hand("gear-pair", {"gear.width": width, "gear.helix_angle": helix})
    assert_values(found, {"gear.helix_factor": factor}, 0.001)
    if helix == 22:
        assert_values(found, {"pinion.root_safety": 0.308 * (width / 17) * (0.817 / factor)})


def test_a_sharper_fillet_lowers_the_safety_as_it_raises_the_peak():
    standard, sharp = (by_hand("gear-pair", {"gear.rack_radius": radius}).values for radius in (0.38, 0.1))
    rise = sharp["pinion.peak_stress"] / standard["pinion.peak_stress"]
    assert rise > 1.1
    assert math.isclose(standard["pinion.root_safety"] / sharp["pinion.root_safety"], rise, rel_tol=0.02)


@pytest.mark.slow
def test_the_fillet_is_meshed_finely_enough_for_its_peak():
    """DIN 3990-3 gives 252.6 MPa, and a mesh of 155,000 unknowns 253.2."""
    result = underframe.check(RESIZED)
    assert result.values["fe.pinion.peak_stress"].value == pytest.approx(253, rel=0.03)
    assert result.passed


def test_the_table_of_pairs_has_every_speed():
    table = next(each for each in by_hand("gear-pair").findings if isinstance(each, Listing))
    assert [row[2] for row in table.rows if row[2]] == pytest.approx([42 / 9, 38 / 11, 34 / 13, 2, -5.5])
    assert table.rows[4][4:] == pytest.approx((19970, 0.308 * 0.817 / 0.857, 0.482), rel=0.005)


def test_a_given_torque_leaves_the_gearbox_out():
    found = by_hand("gear-pair", {"load.torque": 42})
    assert not any(id.startswith("gearbox") for id in (*found.values, *found.checks))
    assert_values(found, {"gear.tangential_force": 1997})


@pytest.mark.parametrize(
    ("settings", "check"),
    [
        ({"pinion.teeth": 12, "gear.shift_sum": 0, "pinion.shift": 0, "gear.helix_angle": 0}, "pinion.undercut"),
        ({"pinion.teeth": 10, "pinion.shift": 0.7}, "pinion.tip"),
        ({"wheel.bore": 25}, "wheel.rim"),
        ({"gear.helix_angle": 0, "gear.shift_sum": 1.6, "gear.tip_clearance": 0.25}, "mesh.contact_ratio"),
        ({"pinion.teeth": 30, "wheel.teeth": 30, "gear.shift_sum": -0.8, "gear.tip_clearance": 0.05}, "mesh.gap"),
        ({"gear.width": 60}, "gear.width"),
        ({"gear.material": "brass"}, "gear.material"),
        ({"gearbox.bearing_span": 150}, "gearbox.bearing_span"),
    ],
)
def test_a_poor_pair_fails_the_check_for_it(settings, check):
    assert check in by_hand("gear-pair", settings).failing


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"load.torque": 20, "gearbox.torque": 500}, "gearbox.torque has no effect"),
        ({"gearbox.driving": [6, 11, 13]}, "the gearbox's 10/20, 6/21"),
    ],
)
def test_it_is_warned_of(settings, said):
    assert_warned(by_hand("gear-pair", settings), said)


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"pinion.bore": 36}, "pinion.bore: .* no rim"),
        ({"gear.pressure_angle": 25}, "gear.pressure_angle.*does not fit on the tool's tip"),
        ({"pinion.teeth": 8, "pinion.shift": 1.4}, "pinion.shift.*come to a point"),
        ({"gearbox.driving": [9, 11]}, "gearbox.driving and gearbox.driven"),
        ({"gearbox.reverse": [8, 12.5, 22]}, "gearbox.reverse must be whole"),
    ],
)
def test_what_cannot_be_cut_is_refused(settings, said):
    with pytest.raises(InputError, match=said):
        by_hand("gear-pair", settings)


def test_the_load_on_a_tooth_is_square_to_its_flank():
    """Then its line touches the base circle."""
    gear = next(part for part in assembled("gear-pair", {})[1].quantities() if part.name == "pinion")
    gear = replace(gear, teeth=replace(gear.teeth, helix=0))
    analysis = tooth_analysis(gear, 1000)
    torque, pressure, _ = analysis.study.cases[0]
    place, faces = analysis.faces["teeth.land"], solid_of(analysis.bodies[0].part).Faces()
    (land,) = (face for face in faces if place.contains(np.array([v.toTuple() for v in face.Vertices()])).all())
    normal = math.hypot(torque.torque[0] / place.radius, pressure.pressure * land.Area())
    assert torque.torque[0] / normal == pytest.approx(gear.teeth.base_diameter / 2, rel=0.003)
