"""Rainflow against ASTM E1049 and pyLife; damage against sums by hand."""

from collections import Counter

import numpy as np
import pytest

from underframe.standards.materials import material
from underframe.strength.fatigue.damage import Woehler, damage, principal_history, reversed_amplitude
from underframe.strength.fatigue.endurance import mean_stress_sensitivity, reversed_strength
from underframe.strength.fatigue.rainflow import rainflow

ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]
CURVE = Woehler(100, 5, 500, 0.5)


def by_range(cycles):
    counts = Counter()
    for size, count in zip(cycles.ranges, cycles.counts, strict=True):
        counts[size] += count
    return counts


def test_the_example_of_astm_e1049():
    assert by_range(rainflow(ASTM)) == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}


def test_a_repeating_history_closes_every_cycle():
    assert by_range(rainflow(ASTM, repeats=True)) == {3: 1, 4: 1, 7: 1, 9: 1}
    history = np.random.default_rng(1).integers(-9, 10, 200)
    twice, thrice = (by_range(rainflow(np.tile(history, laps))) for laps in (2, 3))
    assert by_range(rainflow(history, repeats=True)) == thrice - twice


@pytest.mark.parametrize("history", [[], [1], [2, 2, 2]])
def test_nothing_moves_so_nothing_is_counted(history):
    assert not by_range(rainflow(history)) | by_range(rainflow(history, repeats=True))


@pytest.mark.parametrize("decimals", [0, 6])
def test_it_counts_as_pylife_does(decimals):
    peer = pytest.importorskip("pylife.stress.rainflow")
    history = np.random.default_rng(2).normal(0, 3, 5000).cumsum().round(decimals)
    counted = peer.FourPointDetector(recorder=peer.LoopValueRecorder()).process(history)
    start, end, ours = counted.recorder.values_from, counted.recorder.values_to, rainflow(history)
    closed = ours.counts == 1
    assert sorted(zip(ours.ranges[closed], ours.means[closed], strict=True)) == sorted(
        zip(np.abs(end - start), (start + end) / 2, strict=True)
    )
    assert ours.ranges[~closed].tolist() == np.abs(np.diff(counted.residuals)).tolist()


def test_the_principal_stress_is_the_eigenvalue_of_largest_size():
    rng = np.random.default_rng(3)
    unit, loads = rng.normal(size=(4, 6)), rng.normal(size=(4, 700))
    unit[0], unit[1], loads[:, :4] = (1, 1, 1, 0, 0, 0), (0, -1, 0, 0, 0, 0), np.diag([1, 1, 1, 0])
    values = np.linalg.eigvalsh((loads.T @ unit)[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]])
    expected = np.take_along_axis(values, np.abs(values).argmax(axis=1)[:, None], axis=1)[:, 0]
    assert principal_history(unit, loads) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("amplitude", "mean", "life"),
    [(100, 0, 1e6), (200, 0, 1e6 / 2**5), (50, 0, 1e6 * 2**9), (80, 40, 1e6), (100, -100, 1e6), (300, 250, 1)],
)
def test_ten_cycles_use_their_share_of_the_life(amplitude, mean, life):
    unit = np.zeros((2, 600, 6))
    unit[:, -1, 1] = amplitude, mean
    found = damage(unit, np.array([[1, -1] * 10, [1] * 20]), CURVE)
    assert found[-1] == pytest.approx(10 / life, rel=1e-6)
    assert not found[:-1].any()


def test_one_standard_deviation_is_84_per_cent_survival():
    assert CURVE.at_survival(0.8413, 0.3).life_factor == pytest.approx(10**-0.3, rel=1e-3)


def test_mean_stress_is_corrected_as_pylife_does_in_every_field_of_the_fkm_diagram():
    peer = pytest.importorskip("pylife.strength.meanstress")
    means = np.array([0.0, 20, 50, 90, 150, 400])
    slopes = {"M0": 0.455, "M1": 0.455 / 3, "M2": 0.0, "M3": 0.0, "M4": 0.0}
    expected = peer.five_segment_correction(np.full(6, 50.0), means, **slopes, R12=0.5, R23=0.9, R_goal=-1)
    assert [reversed_amplitude(50.0, mean, 0.455) for mean in means] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("name", "size", "sensitivity", "strength"),
    [("7075", 70, 0.455, 0.3 * 495), ("7075", 150, 0.32, 0.3 * 360), ("42CrMo4", 50, 0.215, 0.43 * 900)],
)
def test_fatigue_figures_follow_the_metal_and_its_stock(name, size, sensitivity, strength):
    assert mean_stress_sensitivity(material(name), size) == pytest.approx(sensitivity)
    assert reversed_strength(material(name), size) == pytest.approx(strength)
