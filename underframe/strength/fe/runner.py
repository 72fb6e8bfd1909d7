"""Runs tasks side by side in other processes. Whatever happens to one becomes its result."""

import importlib.util
import os
import shutil
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from threading import Event
from typing import Any

from underframe.cache.keys import key_of
from underframe.cache.store import active_store
from underframe.model.analyses.analysis import Analysis
from underframe.model.analyses.outcome import Outcome
from underframe.model.errors import ComputeError
from underframe.strength.fe.analysis_task import AnalysisTask
from underframe.strength.fe.geometry import prepare
from underframe.strength.fe.supervision import POLL, Found, Task, last_said, supervised
from underframe.system.scratch import scratch_folder

_MOST_AT_ONCE = 4
_EXECUTABLES = ("ccx", "gmsh")
_TELLING = 5.0  # s between reports of progress


class Workers:
    """The processes that solve. Leaving `working` stops any that still run."""

    def __init__(self, scratch: Path, pool: ThreadPoolExecutor, stop: Event) -> None:
        self._scratch = scratch
        self._pool = pool
        self._stop = stop
        self._folders: dict[Future[Any], Path] = {}
        self._numbers = count()

    def started(self, described: object, task_in: Callable[[Path], Task[Found]]) -> Future[Found]:
        """From the cache, if that has what is `described`. Otherwise `task_in` is given a folder to prepare it in."""
        store = active_store()
        key = key_of((described, _programs())) if store else None
        if store and key and (found := store.get(key)):
            return settled(found[0])
        folder = self._scratch / str(next(self._numbers))
        folder.mkdir()
        task = task_in(folder)

        def solved() -> Found:
            found = supervised(task, folder, self._stop)
            if store and key and task.is_whole(found):  # a lack of time or memory may pass
                store.put(key, found)
            return found

        future = self._pool.submit(solved)
        self._folders[future] = folder
        return future

    @property
    def leaves_a_core(self) -> bool:
        """Whether some are unfinished, but too few to keep the machine busy."""
        return 0 < sum(not future.done() for future in self._folders) < _most_at_once()

    def wait(self, meanwhile: Callable[[], None] = lambda: None, progress: Callable[[str], None] | None = None) -> None:
        """`meanwhile` is called many times a second, and may raise to give up. `progress` hears of long solves."""
        told = time.monotonic()
        heard = {""}
        while unfinished := wait(self._folders, POLL).not_done:
            meanwhile()
            if progress and time.monotonic() - told > _TELLING:
                told = time.monotonic()
                for said in sorted({last_said(self._folders[future]) for future in unfinished} - heard):
                    heard.add(said)
                    progress(said)


@contextmanager
def working() -> Iterator[Workers]:
    stop = Event()
    with scratch_folder() as scratch, ThreadPoolExecutor(_most_at_once()) as pool:
        try:
            yield Workers(Path(scratch), pool, stop)
        finally:
            stop.set()


def chosen(solver: str) -> str:
    if solver != "auto":
        return solver
    return "ngsolve" if importlib.util.find_spec("ngsolve") else "calculix"


def analysing(analysis: Analysis, solver: str, workers: Workers) -> Future[Outcome]:
    solver = chosen(solver)
    try:
        return workers.started(
            ("analysis", analysis, solver), lambda folder: AnalysisTask(prepare(analysis, solver, folder))
        )
    except ComputeError as error:
        return settled(Outcome(analysis.title, reason=str(error)))


def settled(found: Found) -> Future[Found]:
    future: Future[Found] = Future()
    future.set_result(found)
    return future


def _programs() -> list[tuple[str, int, int]]:
    """Which executables would run. Some studies take CalculiX whatever the solver."""
    paths = [Path(found).resolve() for name in _EXECUTABLES if (found := shutil.which(name))]
    return [(str(path), path.stat().st_size, path.stat().st_mtime_ns) for path in paths]


def _most_at_once() -> int:
    asked = os.environ.get("UNDERFRAME_JOBS", "")
    return max(int(asked), 1) if asked.isdecimal() else min(os.cpu_count() or 1, _MOST_AT_ONCE)


def run(analysis: Analysis, solver: str = "auto") -> Outcome:
    with working() as workers:
        return analysing(analysis, solver, workers).result()
