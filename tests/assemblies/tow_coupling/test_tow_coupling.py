"""Our own figures, by statics and by the formulas of UN Regulation 55. The book's are in test_book.py."""

import math

import pytest

from tests.by_hand import assert_values, by_hand
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
from underframe.solids.solid import solid_of
from underframe.standards.couplings import v_value
from underframe.strength.beams.shafts import groove_kt_bending


def test_the_shipped_pin_passes():
    assert by_hand("tow-coupling").failing == set()


def test_the_faces_forces_balance_the_preload():
    values = by_hand("tow-coupling").values
    sine = 4 / math.hypot(4, 20)
    cosine = 20 / math.hypot(4, 20)
    assert 2 * values["spigot.normal_force"] * sine == pytest.approx(1920)
    assert 2 * values["spigot.normal_force_friction"] * (sine + 0.15 * cosine) == pytest.approx(1920)


def test_the_characteristic_values():
    settings = {"vehicle.mass": 26000, "trailer.mass": 19000, "trailer.nose_load": 1000, "vehicle.suspension": "air"}
    found = by_hand("tow-coupling", {**settings, "trailer.body_length": 7500, "trailer.drawbar_length": 6000})
    assert_values(
        found, {"coupling.d": 107.69, "coupling.dc": 104.34, "coupling.v": 50.625, "fifth_wheel.d": 87.41}, 1e-4
    )
    assert {
        "ball.trailer",
        "neck.yield",
        "neck.fatigue",
        "spigot.yield",
        "spigot.fatigue",
        "spigot.lift",
    } <= found.failing
    assert v_value(10000, 4000, 5000, 2.4) == 24000


@pytest.mark.parametrize(
    ("settings", "check"),
    [
        ({"trailer.nose_load": 400}, "ball.nose_load"),
        ({"spigot.preload": 1000}, "spigot.seated"),
        ({"spigot.preload": 90000}, "spigot.yield"),
        ({"spigot.length": 25, "spigot.diameter": 30}, "groove.fatigue"),
        ({"spigot.length": 25, "ball.neck_length": 200, "spigot.diameter": 30}, "spigot.tip"),
        ({"ball.material": "7075"}, "ball.material"),
    ],
)
def test_each_check_can_fail(settings, check):
    assert check in by_hand("tow-coupling", settings).failing


def test_a_shallow_wedge_locks():
    found = by_hand("tow-coupling", {"spigot.wedge_rise": 2})
    assert "self-locking" in found.notes
    assert found.checks["spigot.lift"].value == 0


def test_the_spigots_groove_by_statics():
    values = by_hand("tow-coupling").values
    level = 9.81 * 2000 * 1500 / 3500 * math.cos(math.radians(15))
    tip = level * (20 + 10 + 50) / (60 - 4)
    assert values["spigot.tip_force"] == pytest.approx(tip)
    assert values["groove.stress"] == pytest.approx(tip * 12 / (math.pi * 29**3 / 32))


def test_a_grooves_notch_against_petersons_fit():
    """For a semicircular groove: Roark's Formulas for Stress and Strain, table 17.1."""
    depth = 2 * 2.5 / 40
    fit = 3.04 - 7.236 * depth + 9.375 * depth**2 - 4.179 * depth**3
    assert groove_kt_bending(35, 40, 2.5) == pytest.approx(fit, rel=0.05)


def test_the_solid_has_the_contact_area_and_a_true_ball():
    found = by_hand("tow-coupling")
    faces = solid_of(found.assembly["ball-pin"].part).Faces()
    slanting = [face for face in faces if face.geomType() == "PLANE" and 0.1 < abs(face.normalAt().x) < 0.9]
    assert sum(face.Area() for face in slanting) == pytest.approx(found.values["spigot.contact_area"])
    (ball,) = (face for face in faces if face.geomType() == "SPHERE")
    assert ball.Area() == pytest.approx(math.pi * 50 * 38.3)


def test_the_model_is_pulled_by_its_d_value_at_15_degrees():
    (analysis,) = Stages(load("tow-coupling")).analyses
    x, y, z = analysis.study.cases[0][0].force
    assert (math.hypot(x, y, z), math.degrees(math.atan2(-x, z))) == pytest.approx((9.81 * 2000 * 1500 / 3500, 15))
