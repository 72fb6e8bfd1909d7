import pytest

from underframe.strength.fe.runner import run
from validation import cases


@pytest.mark.parametrize(
    ("problem", "solver"),
    [
        *((problem, "ngsolve") for problem in cases.CASES),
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
