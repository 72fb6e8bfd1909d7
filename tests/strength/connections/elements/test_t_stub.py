"""Gödrich, Verification of T-stub (2015), by elements."""

import pytest

import underframe as uf
from underframe.provisional import to_failure
from validation.t_stub import CASES, EXAMPLE

THIN, MIDDLE, THICK = CASES


@pytest.mark.parametrize(
    "case",
    [pytest.param(THIN, marks=pytest.mark.slow), MIDDLE, pytest.param(THICK, marks=pytest.mark.slow)],
    ids=("1", "2", "3"),
)
def test_the_resistance_and_its_mode(case):
    resistance, mode = case.found()
    assert mode == case.mode
    assert case.allows(resistance.value)


def test_a_load_case_that_is_not_there_is_refused():
    assembly = uf.check(EXAMPLE, by_hand=True).assembly
    with pytest.raises(uf.InputError, match=r'no load case is named "push"\. The assembly has pull'):
        to_failure(assembly, "push")
