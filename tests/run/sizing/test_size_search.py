"""The search over many choices against trying every point, and the masses that it goes by against the kernel's."""

import math
import random
from functools import cache
from itertools import product

import pytest

from underframe.run.inputs.loading import load
from underframe.run.pipeline import assembled
from underframe.run.sizing.descent import descend
from underframe.run.sizing.lines import Line
from underframe.run.sizing.refused_start import first_accepted
from underframe.run.sizing.search import Score
from underframe.run.sizing.weighing import Scales

LINES = [Line("wall", 10, 10), Line("depth", 16, 16), Line("pin", 10, 10), Line("lever", 8, 8), Line("steel", 3, 0)]


def bracket(seed):
    """An arm on a pin. Its sizes are coupled, its lever is best somewhere in the middle, and corners are refused."""
    rng = random.Random(seed)
    moment = rng.uniform(5e3, 4e4)
    stiffness = rng.uniform(1e5, 2e6)
    force = rng.uniform(100, 500)

    @cache
    def score(point):
        wall = 2 + point[0]
        depth = 30 + 5 * point[1]
        pin = 8 + 3 * point[2]
        lever = 1 + point[3] / 2
        strength = (1, 1.6, 1.2)[point[4]]
        if depth < 2 * pin:
            return Score(refusal=f"pin is too large for a depth of {depth}")
        uses = {
            "bending": moment / (strength * wall * (depth**2 - pin**2)) * max(lever / 2, 2 / lever),
            "sag": stiffness / (wall * depth**3),
            "slender": depth / wall / 18,
            "pin": force * (10 + wall) * 3 / (lever * pin**3),
            "bearing": force / (strength * wall * pin * lever),
        }
        mass = wall * depth * (1 + strength / 20) + pin**2 / 3 + 15 * lever
        return Score(mass, {id: math.log(use) for id, use in uses.items()})

    return score


@pytest.mark.parametrize("seed", range(8))
def test_it_comes_near_what_trying_every_point_finds(seed):
    score = bracket(seed)
    found = score(descend(score, LINES, (0, 8, 0, 0, 0)))
    tried = score.cache_info().currsize
    best = min(map(score, product(*(range(line.size) for line in LINES))), key=lambda each: each.rank)
    assert (found.violation, found.objective) == (0, pytest.approx(best.objective, rel=0.03))
    assert tried < 400


def test_it_stops_when_it_may_try_no_more():
    score = bracket(0)
    found = descend(score, LINES, (9, 15, 5, 3, 0), may_try=lambda point: score.cache_info().currsize < 10)
    assert score.cache_info().currsize == 10
    assert score(found).rank < score((9, 15, 5, 3, 0)).rank


def test_several_refusals_are_cured_in_turn_by_the_keys_that_they_name():
    @cache
    def refusal(point):
        return "wall is under 9" if point[0] < 7 else "pin is too large" if point[2] > 2 else ""

    start = (0, 0, 9, 0, 0)
    assert first_accepted(refusal, LINES, start, shipped=start) == (7, 0, 2, 0, 0)
    assert refusal.cache_info().currsize < 20


def test_a_refusal_that_names_no_key_and_needs_two_is_cured():
    def refusal(point):
        return "" if point[1] > 10 and point[3] > 5 else "it does not fit"

    start = (0, 0, 0, 0, 0)
    assert not refusal(first_accepted(refusal, LINES, start, shipped=start))
    assert first_accepted(lambda point: "never", LINES, start, shipped=start) is None


@pytest.mark.parametrize("design", ["underrun-barrier", "roll-hoop", "coil-spring", "gear-pair", "axle-shaft"])
def test_masses_from_descriptions_are_near_the_solids(design):
    from underframe.solids.solid import mass_of

    assembly = assembled(load(design))
    masses = Scales().masses(assembly)
    assert any(part.described_volume for part in assembly.quantities())
    for part in assembly.quantities():
        assert masses[part.name] == pytest.approx(mass_of(part), rel=0.03), part.name
