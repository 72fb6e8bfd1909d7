import math
from dataclasses import replace

from underframe.model.findings.records import Check, Method, figure

METHOD = Method("a ≤ b")


def test_a_check_is_judged_by_its_sense():
    over, under = Check.at_most("a", "", 12, 10, "", METHOD), Check.at_least("a", "", 12, 10, "", METHOD)
    assert (over.status, over.utilisation) == ("fail", 1.2)
    assert (under.status, under.utilisation) == ("pass", 10 / 12)
    assert Check.at_least("a", "", 0, 3, "", METHOD).status == "fail"
    assert Check.at_least("a", "", math.inf, 100, "", METHOD).status == "pass"


def test_no_number_is_never_a_pass(shipped):
    unknown = Check.at_most("a", "", math.nan, 10, "", METHOD)
    assert unknown.status == "not_run"
    assert replace(shipped, findings=(*shipped.findings, unknown)).status == "not_run"


def test_figures():
    shown = [figure(value) for value in (612.194, 0.048213, 100.0, 5153750, -7, math.inf)]
    assert shown == ["612.2", "0.04821", "100", "5 153 750", "-7", "unlimited"]


def test_no_pass_outranks_a_check_that_did_not_run():
    passed = Check.at_most("a", "", 9.9, 10, "", METHOD)
    unknown = Check.not_run("b", "", "No solver.")
    failed = Check.at_most("c", "", 10.1, 10, "", METHOD)
    assert sorted((failed, passed, unknown), key=lambda check: check.severity) == [passed, unknown, failed]
    assert Check.at_most("a", "", math.inf, math.inf, "", METHOD).status == "not_run"
