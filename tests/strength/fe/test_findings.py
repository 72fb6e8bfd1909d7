"""How a reading becomes a check."""

from types import SimpleNamespace

import pytest

from underframe.model.analyses.outcome import Outcome, Reading
from underframe.model.findings.records import Method
from underframe.strength.fe.agreement import agreeing
from underframe.strength.fe.findings import judged, trusted
from underframe.strength.fe.refinement import _error


def solved(value, error):
    return Outcome("model", {"peak": Reading(value, error)}, solver="ngsolve", unknowns=(1000,))


@pytest.mark.parametrize(("sense", "limit", "tightened"), [("≤", 205, 205 / 1.04), ("≥", 195, 195 * 1.04)])
def test_the_mesh_error_can_fail_a_reading_that_is_within_its_limit(sense, limit, tightened):
    given = {"unit": "MPa", "limit": limit, "method": Method(""), "sense": sense, "scale": 2}
    value, check = judged("fe.a", "", solved(100, 0.04), "peak", **given)
    assert (value.value, value.error, check.status) == (200, 0.04, "fail")
    assert (check.value, check.limit) == pytest.approx((200, tightened))


def test_a_reading_that_has_not_settled_gives_no_value():
    (check,) = judged("fe.a", "", solved(100, 0.3), "peak", unit="MPa", limit=1e6, method=Method(""))
    assert (check.status, check.value) == ("not_run", None)


@pytest.mark.parametrize(("reading", "off", "status"), [(104, 4, "pass"), (106, 6, "fail"), (94, 6, "fail")])
def test_agreement_is_judged_both_ways(reading, off, status):
    _, check = agreeing("fe.a", "", solved(reading, 0.01), "peak", unit="mm", hand=100, within=0.05, why="")
    assert (check.value, check.limit, check.status) == (pytest.approx(off), 5, status)


def test_a_movement_is_judged_by_its_size_whichever_way_it_goes():
    value, check = judged("fe.a", "", solved(-10, 0), "peak", unit="mm", limit=3, method=Method(""))
    assert (value.value, check.value, check.status) == (-10, 10, "fail")


@pytest.mark.parametrize(("resolution", "counts"), [(5.1, True), (4.9, False)])
def test_a_large_share_of_error_is_forgiven_only_below_the_resolution(resolution, counts):
    assert bool(trusted(Outcome("", {"peak": Reading(-10, 0.5)}), "peak", resolution)) == counts


def test_a_movement_both_ways_settles_whichever_sign_is_the_greater():
    history = [{"sag": SimpleNamespace(value=value)} for value in (1.0, -1.01)]
    assert _error(history, "sag") == pytest.approx(0.01 / 1.01)
