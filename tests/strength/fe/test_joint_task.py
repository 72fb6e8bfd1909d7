"""Which meshes a joint is solved on, with readings that stand in for the solver's."""

from types import SimpleNamespace

import pytest

from underframe.strength.fe.joints import task
from underframe.strength.fe.joints.model import Fineness
from underframe.strength.fe.joints.readings import Readings


def solved(monkeypatch, gives_way_at):
    levels = []

    def on_one_mesh(model, fineness, solver, **others):
        level = fineness.level
        levels.append(level)
        reason = "tube gives way" if level in gives_way_at else ""
        return Readings(reason, unknowns=30_000 * 2**level, strains={"tube": None}, next_mesh=Fineness(level + 1))

    monkeypatch.setattr(task, "on_one_mesh", on_one_mesh)
    found = task.JointTask(SimpleNamespace(title="joint", test=None), "ngsolve").solve(None, lambda text: None)
    return levels, found[-1].reason


@pytest.mark.parametrize(
    ("gives_way_at", "levels", "reason"),
    [((), [0, 1], ""), ((0,), [0, 1, 2], ""), ((0, 1), [0, 1], "tube gives way"), ((1,), [0, 1], "tube gives way")],
)
def test_the_coarsest_mesh_alone_does_not_show_that_a_joint_gives_way(monkeypatch, gives_way_at, levels, reason):
    assert solved(monkeypatch, gives_way_at) == (levels, reason)
