"""What a search concludes from an analysis that did not reach its end."""

from dataclasses import replace
from types import SimpleNamespace

from underframe.model.findings.records import Check, Method
from underframe.run.sizing.evidence import excesses_of
from underframe.run.sizing.judge import Goal, broken, scored
from underframe.run.sizing.search import Score
from underframe.run.sizing.trials import Trial

ESTIMATE = Score(excess={"fe.force": -0.4, "fe.distance": -0.5, "fe.weld": -0.2})
LOST = [Check.not_run(id, id, "it gives way") for id in ("fe.distance", "fe.weld", "fe.strain")]


def concluded(*checks):
    read = {check.id: replace(check, analysis="push") for check in checks}
    trial = Trial(scored(Goal("mass", 1, ()), {"mass": 1}, read.values()), SimpleNamespace(checks=read))
    return Score(excess=excesses_of(trial, ESTIMATE))


def carried(force):
    return Check.at_least("fe.force", "Force carried", force, 100, "N", Method("F"))


def test_a_collapse_is_put_down_to_the_check_that_failed():
    assert broken(concluded(carried(70), *LOST)) == ["fe.force"]


def test_with_no_reading_at_all_the_most_used_estimate_is_tightened_a_little():
    found = concluded(Check.not_run("fe.force", "Force carried", "no equilibrium"), *LOST)
    assert broken(found) == ["fe.weld"]
    assert found.excess["fe.weld"] < 0.2


def test_a_force_that_is_raised_only_to_its_limit_teaches_nothing():
    assert "fe.force" not in concluded(carried(100)).excess
