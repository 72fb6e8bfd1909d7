"""Refuses loads that strain nothing, since every reading would then be nil and pass."""

from collections.abc import Sequence

import numpy as np

from underframe.model.analyses import analysis as a
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.statics.system import System

_NOTHING = 1e-9  # of the loads' sizes: what rounding leaves of those that cancel


def require_loaded(system: System, cases: Sequence[Sequence[a.Load]], combinations: Array) -> None:
    """Some combination must strain the structure, and none may have all its loads on the supports."""
    given = np.zeros(len(cases))
    carried = np.zeros(len(cases))
    net = np.zeros((len(cases), len(system.free) + system.means.shape[0]))
    for index, case in enumerate(cases):
        for load in case:
            forces, imposed = system.loading([load])
            effect = np.concatenate([system.basis.T @ forces, imposed]) * (not _on_a_pin(system, load))
            given[index] += np.linalg.norm(forces) + np.linalg.norm(imposed)
            carried[index] += np.linalg.norm(effect)
            net[index] += effect
    given = np.abs(combinations) @ given
    carried = np.abs(combinations) @ carried
    if (lost := np.flatnonzero(carried < _NOTHING * given)).size:
        raise ComputeError(
            f"every load of case {lost[0] + 1} is on a held face, so it strains nothing. "
            "Put it on the face where it enters the part"
        )
    if not given.any():
        raise ComputeError("there is no load: every case is empty or nil")
    if not any(np.linalg.norm(row @ net) > _NOTHING * size for row, size in zip(combinations, given, strict=True)):
        raise ComputeError("the loads cancel where they act, and strain nothing. Give each a case of its own")


def _on_a_pin(system: System, load: a.Load) -> bool:
    """A force on a pinned bore only rubs along the pin."""
    if not isinstance(load, a.Bearing | a.Pressure | a.Force) or (isinstance(load, a.Force) and load.at is not None):
        return False
    pinned = {name for each in system.job.supports if isinstance(each, a.Pinned) for name in a.listed(each.face)}
    return set(a.listed(load.face)) <= pinned
