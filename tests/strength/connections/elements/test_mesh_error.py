"""The mesh error of a finding, and how it tightens a limit."""

from dataclasses import replace

import pytest

from tests.strength.connections.joints import inputs
from underframe.model.findings.records import Check, Method, Note, Value
from underframe.strength.connections.elements.mesh_error import Solve, with_errors

SOLVE = Solve("ngsolve", unknowns=900, imbalance=0.001)


def stress(value):
    return Check.at_most("stress", "Stress", value, 100, "MPa", Method("σ ≤ f")).covering("part")


def factor(value):
    return Check.at_least("factor", "Factor", value, 3, "", Method("α ≥ 3"))


def judged(coarse, fine):
    (found,) = with_errors([coarse] if coarse else [], [fine], SOLVE)
    return found


@pytest.mark.parametrize("coarse", [76, 84])
def test_a_limit_is_tightened_by_twice_the_change_either_way(coarse):
    check, is_doubtful = judged(stress(coarse), stress(80))
    assert (check.value, check.limit) == pytest.approx((80, 100 / 1.1))
    assert inputs(check) == pytest.approx({"mesh error": 10, "out of balance": 0.1})
    assert (check.status, check.covers, is_doubtful) == ("pass", ("part",), False)
    assert "900 unknowns by ngsolve" in check.method.remark


def test_a_lower_limit_is_raised():
    check, _ = judged(factor(5), factor(4))
    assert check.limit == pytest.approx(3 * (1 + 2 * (3 / 4 - 3 / 5) / (3 / 4)))
    assert check.status == "fail"


def test_meshes_that_agree_still_leave_an_error():
    assert judged(stress(50), stress(50))[0].limit == pytest.approx(100 / 1.02)


@pytest.mark.parametrize(
    ("coarse", "fine", "is_doubtful"), [(85, 95, True), (85, 105, True), (103, 105, False), (85, 250, False)]
)
def test_a_failure_is_in_doubt_if_it_rests_on_the_error_or_on_one_mesh(coarse, fine, is_doubtful):
    check, doubt = judged(stress(coarse), stress(fine))
    assert (check.status, doubt) == ("fail", is_doubtful)


def test_a_check_that_the_coarse_mesh_lacks_is_wholly_uncertain():
    assert judged(None, stress(40))[0].status == "fail"


def test_a_value_carries_its_error():
    force = Value("force", "Force", 200, "N")
    assert judged(replace(force, value=190), force)[0].error == pytest.approx(0.1)


@pytest.mark.parametrize("finding", [Check.not_run("stress", "Stress", "There is no rule"), Note("A note.")])
def test_what_has_no_number_stays_as_it_is(finding):
    assert judged(stress(10), finding) == (finding, False)
