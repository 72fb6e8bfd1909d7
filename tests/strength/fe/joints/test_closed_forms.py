"""Each case of `python -m validation connections` is within its allowance."""

import pytest

from validation.closed_forms import assemblies, contact, proof_tests
from validation.connections import CASES

QUICK = (contact.line_contact, contact.preloaded_joint, assemblies.weld_group, proof_tests.slip_through_the_play)


@pytest.mark.parametrize(
    "case", [pytest.param(case, id=case.__name__, marks=() if case in QUICK else pytest.mark.slow) for case in CASES]
)
def test_a_closed_form(case):
    found = list(case())
    assert found
    assert [each for each in found if not each.holds] == []
