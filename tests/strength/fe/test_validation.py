from dataclasses import replace

import pytest

from underframe.model.analyses.analysis import Buckling, Force, Sliding, Vibration
from underframe.strength.fe.runner import run
from validation import cases

SLOW = (cases.le10, cases.shouldered_shaft)


@pytest.mark.parametrize(
    ("problem", "solver"),
    [
        *(pytest.param(p, "ngsolve", marks=[pytest.mark.slow] * (p in SLOW)) for p in cases.CASES),
        *((p, "calculix") for p in (cases.plate_with_hole, cases.euler_column, cases.first_mode)),
    ],
)
def test_known_answers(problem, solver):
    if solver == "ngsolve":
        pytest.importorskip("ngsolve")
    case = problem()
    outcome = run(case.analysis, solver)
    reading = outcome.readings[case.reading]
    assert reading.value * case.scale == pytest.approx(case.expected, rel=case.tolerance)
    assert reading.error < case.tolerance
    assert not reading.singular
    if "permanent_set" in outcome.readings:  # it springs back as far as it would bend elastically
        movement, force = outcome.curve[-2]
        back = force * 400**3 / (3 * cases.E * 8 * 20**3 / 12)
        assert outcome.readings["permanent_set"].value == pytest.approx(movement - back, rel=0.02)


def strut(study):
    return cases.cantilever("strut", "", study, 600, 30, 20, 60, tolerance=0.05)


@pytest.mark.parametrize("solver", ["ngsolve", "calculix"])
class TestModes:
    @pytest.fixture(autouse=True)
    def installed(self, solver):
        if solver == "ngsolve":
            pytest.importorskip("ngsolve")

    def test_a_strut_far_past_its_buckling_load_gives_the_first_mode(self, solver):
        euler = cases.euler_column().expected * 1000 / 0.6**2
        outcome = run(strut(Buckling([Force("beam.tip", (-20 * euler, 0, 0))])), solver)
        assert outcome.readings["factor"].value == pytest.approx(1 / 20, rel=0.01)

    def test_a_tie_has_no_buckling_factor(self, solver):
        outcome = run(strut(Buckling([Force("beam.tip", (1e4, 0, 0))])), solver)
        assert not outcome.readings
        assert "buckl" in outcome.reason

    def test_a_loose_body_has_no_natural_frequency(self, solver):
        outcome = run(replace(strut(Vibration()), supports=(Sliding("beam.root"),)), solver)
        assert outcome.reason.startswith('"beam" is not held against every movement')
