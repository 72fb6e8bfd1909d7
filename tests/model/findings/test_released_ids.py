"""A released id that is fed from the general checks."""

from underframe.model.findings.judged import Judged
from underframe.model.findings.records import Check, Method, Value

LEFT_OUT = Check.not_run("fe.connections", "By elements", "Left out", left_out=True)


def stress(id, value):
    return Check.at_most(id, "Stress", value, 100, "MPa", Method("F/A"))


def test_it_takes_the_worst_and_stays_off_the_short_list():
    judged = Judged([stress("connection.a.throat", 40), stress("connection.b.throat", 70), stress("other", 90)])
    check = judged.restated("weld.stress", "The welds", "connection.*.throat")
    assert (check.id, check.value, check.restates) == ("weld.stress", 70, "connection.b.throat")
    assert not check.is_telling


def test_one_that_did_not_run_is_not_hidden_by_one_that_passed():
    judged = Judged([stress("connection.a.throat", 40), Check.not_run("connection.b.throat", "Throat", "No seam")])
    assert judged.restated("weld.stress", "The welds", "connection.*").status == "not_run"


def test_with_nothing_to_take_it_from_it_does_not_pass():
    check = Judged([LEFT_OUT]).restated("weld.stress", "The welds", "connection.*")
    assert (check.status, check.left_out) == ("not_run", False)


def test_it_is_left_out_with_the_elements():
    assert Judged([LEFT_OUT]).restated("fe.weld", "The welds", "fe.connection.*").left_out
    assert not Judged([]).restated("fe.weld", "The welds", "fe.connection.*").left_out


def test_the_worst_value_counts_its_mesh_error():
    judged = Judged([Value("a.hot_spot", "", 100, error=0.02), Value("b.hot_spot", "", 90, error=0.2)])
    assert judged.worst_value("*.hot_spot").id == "b.hot_spot"
    assert judged.worst_value("*.gap") is None
