"""From a lap to `fatigue.laps`, on a stand-in for the upright whose stresses are known."""

from dataclasses import replace

import numpy as np
import pytest

from tests.samples import sample
from underframe.assemblies.wishbone_corner import WishboneCorner
from underframe.model.analyses.outcome import Outcome, SurfaceStresses
from underframe.model.errors import InputError
from underframe.model.findings.records import Caution, Check, Note, SurfacePlot, Value
from underframe.model.geometry.contour import rectangle
from underframe.model.motion.lap import Lap
from underframe.model.parts.milled import Milled
from underframe.standards.materials import material
from underframe.suspension.loads.lap import lap_forces, require_lap
from underframe.suspension.uprights import life

BILLET = Milled(name="upright", material=material("7075"), outline=rectangle(200, 200), height=70)


def found(case, stress, steady=0.0, part=BILLET, **tables):
    """One of the lap's cases stresses one node. A second node, at a singular corner, has twice as much."""
    stresses = np.zeros((7, 3, 6))
    stresses[case, :2, 0], stresses[6, :2, 0] = (stress, 2 * stress), 1
    surface = SurfaceStresses(np.eye(3), np.array([[0, 1, 2]]), stresses, np.array([True, False, True]))
    p, rows = WishboneCorner.model_validate(tables), np.eye(7)
    return list(life.findings(p, Outcome("", stresses=surface), part, rows[:6], steady * rows[6]))


def laps(findings):
    return next(each.value for each in findings if isinstance(each, Value) and each.id == "fatigue.laps")


def test_two_stops_a_lap_give_the_life_by_hand(tmp_path):
    time = np.arange(0, 40, 0.05)
    rows = (f"{t:.2f},20,{-float(4 < t % 10 < 6)},0,{t // 20:.0f}" for t in time)
    (tmp_path / "lap.csv").write_text("\n".join(["time [s],speed [m/s],ax [g],ay [g],lap", *rows]))
    lap = {"file": str(tmp_path / "lap.csv"), "longitudinal": "ax", "lateral": "ay", "load_factor": 1.5}
    findings = found(3, 400, steady=20, lap=lap, ride={"road_class": "A"})
    peak = 1.5 * 400 * (0.6 * 288 * 9.81 / 2 - 350) / 1000
    # On each flank of a stop, the disc brakes alone at 0.2 g before the motor joins in.
    flank = 1.5 * 400 * (0.2 * 0.6 * 288 * 9.81 / 2) / 1000

    def ratio(swing):
        return 1.455 * (swing / 2 + 0.455 / 3 * (swing / 2 + 20)) / (1 + 0.455 / 3) / (0.9 * 0.3 * 495)

    assert laps(findings) == pytest.approx(1e6 * 10**-0.659 / (2 * ratio(peak) ** 5 + 4 * ratio(flank) ** 9), rel=0.001)
    assert [(each.value, each.limit) for each in findings if isinstance(each, Check)] == [(laps(findings), 2000)]
    assert any(isinstance(each, Note) and "inferred from deceleration" in each.text for each in findings)
    plot = next(each.field for each in findings if isinstance(each, SurfacePlot))
    assert plot.values[0] == pytest.approx(10 - np.log10(laps(findings)))


@pytest.mark.parametrize(("stress", "status"), [(20, "pass"), (120, "fail")])
def test_the_generated_lap_is_named_and_judged(stress, status):
    check = next(each for each in found(2, stress) if isinstance(each, Check))
    assert check.status == status
    assert "generated lap" in str(check.method)


@pytest.mark.parametrize(("log", "braking"), [("racechrono-v3", "inferred"), ("aim-race-studio-2", "logged pressure")])
def test_real_logs_give_a_life(log, braking):
    findings = found(2, 60, lap={"file": str(sample(f"logs/{log}.csv"))})
    assert 1e3 < laps(findings) < 1e9
    assert any(isinstance(each, Note) and braking in each.text for each in findings)


def test_without_stresses_the_check_says_why():
    outcome = Outcome("", reason="left out", left_out=True)
    findings = list(life.findings(WishboneCorner(), outcome, BILLET, np.eye(6)))
    assert [(each.status, each.left_out) for each in findings if isinstance(each, Check)] == [("not_run", True)]


def test_a_channel_without_a_log_is_refused():
    with pytest.raises(InputError, match=r"lap\.speed"):
        require_lap(WishboneCorner.model_validate({"lap": {"speed": "GPS Speed"}}))


def test_the_motor_gives_its_power_above_its_base_speed():
    time = np.arange(0, 2, 0.1)
    lap = Lap("straight", time, speed=np.full(20, 2 * 111 / 3.6), forward=np.ones(20), leftward=0 * time)
    assert np.median(lap_forces(WishboneCorner(), lap).motor) == pytest.approx(70e3 / 200 / 2)


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"stress": 0}, "No stress changes"),
        ({"stress": 1, "steady": 430}, "above yield"),
        ({"stress": 1, "part": replace(BILLET, material=material("brass"))}, "Give fatigue.strength"),
    ],
)
def test_a_life_that_proves_nothing_does_not_pass(given, reason):
    check = next(each for each in found(2, **given) if isinstance(each, Check))
    assert check.status == "not_run"
    assert reason in str(check.method)


def test_a_fatigue_strength_that_the_material_cannot_have_is_cut_down():
    findings = found(2, 60, fatigue={"strength": 900})
    assert laps(findings) == laps(found(2, 60, fatigue={"strength": 0.6 * 495}))
    assert any(isinstance(each, Caution) and "297 MPa" in each.text for each in findings)
