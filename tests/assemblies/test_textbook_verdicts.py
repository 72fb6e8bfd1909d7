"""What a careless change to a textbook design must not get away with."""

import math

import pytest

from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
from underframe.strength.beams.shafts import groove_kt_bending

WITH_PARTS = ("clutch", "gear-pair", "transfer-case", "propeller-shaft", "axle-shaft", "coil-spring", "tow-coupling")


def result_of(design, settings=None):
    return Stages(load(design, settings)).by_hand()


@pytest.mark.parametrize("design", [*WITH_PARTS, "roll-hoop"])
def test_each_made_part_is_covered(design):
    assert not result_of(design).unchecked.parts


@pytest.mark.parametrize(
    ("design", "settings", "check"),
    [
        ("clutch", {"pedal.slave_bore": 40}, "pedal.travel"),
        ("driveline", {"road.adhesion": 0.05}, "adhesion.road"),
        ("gear-pair", {"gear.width": 60}, "gear.width"),
        ("transfer-case", {"gears.teeth_3": 20, "gears.teeth_4": 53}, "gear_3.rim"),
        ("transfer-case", {"materials.E360.yield": 200}, "shaft.yield"),
        ("transfer-case", {"materials.E360.yield": 10}, "spacer.pressure"),
        ("propeller-shaft", {"joints.front_angle": 20, "joints.rear_angle": 20}, "joint.speed"),
        ("tow-coupling", {"trailer.nose_load": 400}, "ball.nose_load"),
        ("tow-coupling", {"spigot.preload": 1000}, "spigot.seated"),
        ("tow-coupling", {"spigot.preload": 90000}, "spigot.yield"),
        ("tow-coupling", {"spigot.length": 25, "spigot.diameter": 30}, "groove.fatigue"),
        ("tow-coupling", {"spigot.length": 25, "ball.neck_length": 200, "spigot.diameter": 30}, "spigot.tip"),
        ("roll-hoop", {"tube.diameter": 100, "tube.wall": 0.8, "hoop.bend_radius": 300}, "hoop.wall"),
        ("roll-hoop", {"hoop.height": 1500}, "hoop.buckling"),
        ("roll-hoop", {"test.side": 3}, "test.severity"),
        ("roll-hoop", {"test.side_height": 100}, "test.severity"),
        ("roll-hoop", {"test.top_deflection": 60}, "test.severity"),
        ("tyre-stiffness", {"tyre.static_radius": 270, "prediction.slope": 0}, "tyre.deflection"),
    ],
)
def test_it_fails(design, settings, check):
    assert result_of(design, settings).checks[check].status == "fail"


@pytest.mark.parametrize(
    ("design", "settings", "said"),
    [
        ("coil-spring", {"axle.full_wheel_load": 8000}, "axle.full_wheel_load has no effect on the spring without"),
        ("coil-spring", {"axle.layout": "rigid", "axle.tilt": 5}, "axle.tilt has no effect while axle.layout"),
        ("coil-spring", {"sizing.deflection": 150}, "sizing.deflection has no effect on the spring that is made"),
        ("clutch", {"spring.allowable_stress": 1200}, "spring.allowable_stress has no effect beyond"),
        ("driveline", {"tyres.pressure": 150}, "without tyres.use"),
        ("driveline", {"gearbox.ratios": [4, 2, 1], "gearbox.gears": 6}, "gearbox.gears has no effect"),
        ("gear-pair", {"load.torque": 20, "gearbox.torque": 500}, "gearbox.torque has no effect"),
        ("gear-pair", {"gearbox.driving": [6, 11, 13]}, "the gearbox's 10/20, 6/21"),
        ("gear-pair", {"wheel.keyway": False}, "How it is fixed to its shaft is not checked"),
        ("propeller-shaft", {"joints.stub_diameter": 20}, "The stub is not checked"),
        ("axle-shaft", {"final_drive.module": 2}, "final_drive.module has no effect on any check"),
        ("tyre-stiffness", {"prediction.pressure": 600}, "prediction.pressure is outside"),
    ],
)
def test_it_is_warned_of(design, settings, said):
    assert any(said in text for text in result_of(design, settings).cautions)


def test_laxer_tests_pass_only_if_no_rule_book_is_claimed():
    result = result_of("roll-hoop", {"test.side": 1, "test.claimed": False})
    assert result.checks["test.side.stress"].status == "pass"
    assert "test.severity" not in result.checks
    assert any("No rule book is claimed" in text for text in result.cautions)
    assert result.checks["test.side.stress"].own_limit


def test_a_lower_hoop_is_pushed_lower():
    checks = result_of("roll-hoop", {"hoop.height": 480, "test.side_height": 440}).checks
    assert checks["test.severity"].status == "pass"


def test_the_hoops_stability_by_the_closed_forms():
    checks = result_of("roll-hoop").checks
    half = 521.9 + 150 * math.radians(72)
    assert checks["hoop.buckling"].limit == pytest.approx(math.pi**2 * 210000 * 33666 / (2 * half) ** 2 / 2, rel=0.001)
    assert checks["hoop.buckling"].value == pytest.approx(math.hypot(5000, 2000), rel=0.02)
    assert checks["hoop.wall"].limit == pytest.approx(90 * 235 * 1.5 / 40)


def test_the_spigots_groove_by_statics():
    values = result_of("tow-coupling").values
    level = 9.81 * 2000 * 1500 / 3500 * math.cos(math.radians(15))
    tip = level * (20 + 10 + 50) / (60 - 4)
    assert values["spigot.tip_force"].value == pytest.approx(tip)
    assert values["groove.stress"].value == pytest.approx(tip * 12 / (math.pi * 29**3 / 32))


def test_a_grooves_notch_against_petersons_fit():
    """For a semicircular groove: Roark's Formulas for Stress and Strain, table 17.1."""
    depth = 2 * 2.5 / 40
    fit = 3.04 - 7.236 * depth + 9.375 * depth**2 - 4.179 * depth**3
    assert groove_kt_bending(35, 40, 2.5) == pytest.approx(fit, rel=0.05)


def test_the_joint_at_the_axle_sets_the_peak_when_the_tyres_slip():
    settings = {"driveline.first_gear": 30, "joints.front_angle": 0, "joints.rear_angle": 30}
    grip = 0.8 * 2700 * 9.81 * 0.37 / 4.3
    torque = result_of("propeller-shaft", settings).values["shaft.torque"].value
    assert torque == pytest.approx(grip / math.cos(math.radians(30)))
