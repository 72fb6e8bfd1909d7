"""A model that can move freely, or that has nothing to show, gives no reading."""

import math
from dataclasses import replace

import pytest

from tests.strength.fe.solving import first_samples, model, solved, strip, verdict
from underframe.model.analyses import analysis as a
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.model.errors import ComputeError, InputError
from underframe.model.geometry.placement import Placement, X, Y, Z
from underframe.model.parts.plate import Hole
from validation.cases import E

LINK = strip(holes=(Hole(15, 0, 8, name="pin"),))
PULL = a.Force("b.tip", (1000, 0, 0))
PEAK = {"peak": a.PeakStress(10)}


@pytest.mark.parametrize(
    "study", [a.Static([[PULL]], PEAK), a.Buckling([PULL]), a.Vibration()], ids=["static", "buckling", "vibration"]
)
def test_a_link_on_one_pin_is_refused_even_if_its_load_does_not_swing_it(study):
    with pytest.raises(ComputeError, match=r'"b" is not held .* turn about \(0, 0, 1\)'):
        first_samples(model(study, LINK, supports=(a.Pinned("b.pin"),), size=20))


def test_the_remedy_holds_it():
    supports = (a.Pinned("b.pin"), a.Fixed("b.tip", directions=((0, 1, 0),)))
    study = a.Static([[PULL]], {"pin": a.Reaction("b.pin", X)})
    assert first_samples(model(study, LINK, supports=supports, size=20))["pin"].value == pytest.approx(-1000, rel=1e-3)


@pytest.mark.parametrize(
    ("supports", "reason"),
    [
        ((a.Fixed("b.root", (X, Y)),), r"slide along \(0, 0, 1\)"),
        ((a.Pinned("b.pin"), a.Guided("in line", "b.tip", X)), "turn about"),
        ((a.Sliding("b.root"),), "2 more ways"),
    ],
)
def test_the_free_movement_is_named(supports, reason):
    with pytest.raises(ComputeError, match=reason):
        first_samples(model(a.Static([[PULL]], PEAK), LINK, supports=supports, size=20))


def test_a_body_that_only_touches_is_refused():
    analysis = model(a.Static([[PULL]], PEAK), size=20)
    loose = a.Body("loose", strip(), Placement.at((0, 0, 10)))
    with pytest.raises(ComputeError, match='nothing holds "loose"'):
        first_samples(replace(analysis, bodies=(*analysis.bodies, loose)))


@pytest.mark.parametrize(
    ("study", "reason"),
    [
        (a.Static([[]], PEAK), "no load"),
        (a.Static([[PULL]], PEAK, [[0]]), "no load"),
        (a.Buckling([]), "no load"),
        (a.Static([[PULL], [a.Force("b.root", Z)]], PEAK), "case 2 is on a held face"),
        (a.Static([[PULL, a.Force("b.tip", (-1000, 0, 0))]], PEAK), "cancel"),
        (a.Static([[a.Bearing("b.tip", Z)]], PEAK), "does not press"),
        (a.Static([[PULL]], {"stretch": a.Movement("b.root", X)}), "a support holds it"),
    ],
)
def test_a_study_with_nothing_to_show_is_refused(study, reason):
    with pytest.raises(ComputeError, match=reason):
        first_samples(model(study, size=20))


def test_a_load_on_its_own_pin_is_refused():
    supports = (a.Pinned("b.pin"), a.Fixed("b.tip", (Y,)))
    with pytest.raises(ComputeError, match="on a held face"):
        first_samples(model(a.Static([[a.Bearing("b.pin", X)]], PEAK), LINK, supports=supports, size=20))


@pytest.mark.parametrize(
    ("study", "reason"),
    [
        (lambda: a.Static([], PEAK), "no load case"),
        (lambda: a.Static([[PULL]], PEAK, [[1, 1]]), "rows of 1 factors"),
        (lambda: a.Static([[PULL], [a.Force("b.tip", (0, math.nan, 0))]], PEAK), "force of a Force"),
        (lambda: a.Static([[PULL]], {"peak": a.PeakStress(-1)}), "0 or more"),
        (lambda: a.Buckling([a.Force("b.tip", 100)]), "needs x, y and z"),
        (lambda: a.Vibration(0), "1 or more"),
    ],
)
def test_a_study_that_makes_no_sense_is_bad_input(study, reason):
    with pytest.raises(InputError, match=reason):
        model(study())


def test_a_buckling_factor_has_no_upper_limit():
    outcome = solved(model(a.Buckling([a.Force("b.tip", (-1e6, 0, 0))]), size=20))
    assert verdict(outcome, "factor", 3).status == "not_run"
    assert verdict(outcome, "factor", 3, sense="≥").status == "fail"


def test_a_reading_that_is_misnamed_or_scaled_away_is_not_judged():
    outcome = Outcome("", {"sag": Reading(5, 0)}, unknowns=(1,))
    assert 'no reading "sog". It reads sag' in str(verdict(outcome, "sog", 1).method)
    assert verdict(outcome, "sag", 1, scale=0).status == "not_run"


def test_a_least_movement_does_not_pass_on_its_best_case():
    study = a.Static([[PULL]], {"stretch": a.Movement("b.tip", X)}, [[1], [0.1]])
    outcome = solved(model(study, size=20))
    most = 1000 * 100 / (E * 20 * 10)
    assert [verdict(outcome, "stretch", most * share, sense="≥").status for share in (0.05, 0.5)] == ["pass", "not_run"]


@pytest.mark.parametrize("directions", [(), (0, 1, 0)])
def test_a_fixed_face_needs_directions(directions):
    with pytest.raises(InputError, match="one or more"):
        a.Fixed("b.root", directions)
