"""Seeded brackets converge with no setting touched. `python -m validation brackets` runs twenty."""

import pytest

import underframe as uf
from validation.seeded_brackets import KINDS, bracket

QUICKEST = (1,)
SEEDS = [pytest.param(seed, marks=() if seed in QUICKEST else pytest.mark.slow) for seed in range(len(KINDS))]


@pytest.mark.parametrize("seed", SEEDS)
def test_every_connection_is_judged_by_elements(seed):
    result = uf.check(bracket(seed))
    assert [each.reason for each in result.outcomes.values()] == [""]
    assert all(each.imbalance < 0.01 for each in result.outcomes.values())
    for connection in result.assembly.connections:
        own = [each for id, each in result.checks.items() if id.startswith(f"fe.connection.{connection.name}.")]
        assert own and all(each.status != "not_run" for each in own)
