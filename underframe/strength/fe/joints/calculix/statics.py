"""CalculiX in the place of Underframe's own statics. Buckling stays with Underframe's, on CalculiX's stresses."""

import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.calculix.program import CALCULIX_BYTES
from underframe.strength.fe.contact.equilibrium import OF_THE_PRELOAD, State, Statics
from underframe.strength.fe.joints import own_solver
from underframe.strength.fe.joints.calculix.deck import deck_of
from underframe.strength.fe.joints.calculix.results import at_rest, requests, state_of, unfinished_state
from underframe.strength.fe.joints.meshed import Meshed
from underframe.strength.fe.joints.solution import Solution
from underframe.strength.fe.meshing.meshers import run_program
from underframe.strength.fe.statics.factors import require_memory


def solved_by_calculix(meshed: Meshed, folder: Path, progress: Callable[[str], None]) -> Solution:
    return own_solver.solved(meshed, progress, partial(CalculixStatics, meshed, folder))


class CalculixStatics(Statics):
    """Each state is a run of its own, from the saved end of an earlier one: no load inherits another's yielding."""

    def __init__(self, meshed: Meshed, folder: Path, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        require_memory(CALCULIX_BYTES * len(meshed.free) ** (4 / 3), "CalculiX")
        self._meshed = meshed
        self._deck = deck_of(meshed)
        self._job = folder / "joint"
        self._saved: list[tuple[Array, State]] = []  # each has a file by its number. The tightened state is first

    def tighten(self, bolts: Array, preloads: Array) -> State:
        no_load = np.zeros(self._meshed.mesh.nodes.size)
        if not len(preloads):  # CalculiX finds no balance where there is no force at all
            self._saved.append((no_load, at_rest(self._meshed)))
            return at_rest(self._meshed)
        self._progress("CalculiX tightens the bolts")
        self._least_load = max(OF_THE_PRELOAD * preloads.sum(), self._least_load)
        deck = self._deck
        step = deck.tightening(requests(deck))
        return self._run([*deck.model, *step], no_load, is_saved=True)

    def solve(self, loads: Array, goes_on: bool = False) -> list[State]:
        states: list[State] = []
        for number, load in enumerate(loads, 1):
            if states and not states[-1].is_balanced:
                states.append(states[-1])  # the answer is void, so the rest can be spared
                continue
            self._progress(f"CalculiX is at load {number} of {len(loads)}")
            states.append(self._under(load, goes_on))
            if goes_on and not states[-1].is_balanced:  # the search would take a stall for the joint's failure
                raise ComputeError(own_solver.unsettled(self._meshed, states[-1], "in the search for the resistance"))
        return states

    def _under(self, load: Array, goes_on: bool) -> State:
        """From the saved state that is furthest on the way to it."""
        shares = [_share_of(earlier, load) for earlier, _ in self._saved]
        start = int(np.argmax(shares))
        if np.array_equal(self._saved[start][0], load):
            return self._saved[start][1]
        deck = self._deck
        step = deck.loading(load, self._saved[start][0], requests(deck))
        goes_on &= deck.play is None  # a pin's play is closed for each new load
        if start == 0 and not len(deck.preloads):
            return self._run([*deck.model, *step], load, is_saved=goes_on)
        shutil.copyfile(self._job.with_suffix(f".{start}"), self._job.with_suffix(".rin"))
        return self._run(["*RESTART,READ", *step], load, is_saved=goes_on)

    def _run(self, lines: list[str], load: Array, is_saved: bool) -> State:
        job = self._job
        job.with_suffix(".inp").write_text("\n".join([*lines, ""]), encoding="ascii")
        try:
            run_program("ccx", [job.name], job.parent)
        except ComputeError:
            if unfinished := unfinished_state(self._meshed, self._deck, job):
                return unfinished
            raise
        state = state_of(self._meshed, self._deck, job, loads=load, least_load=self._least_load)
        if is_saved and state.is_balanced:
            job.with_suffix(".rout").replace(job.with_suffix(f".{len(self._saved)}"))
            self._saved.append((load, state))
        return state


def _share_of(earlier: Array, load: Array) -> float:
    """Nothing, unless the earlier load is a part of this one."""
    share = float(earlier @ load / max(load @ load, np.finfo(float).tiny))
    return share if share <= 1 and np.allclose(earlier, share * load) else 0.0
