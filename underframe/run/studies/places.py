"""Where variants run: on this machine's cores, or on a dask.distributed cluster. Either way a `Crew` runs them."""

import uuid
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from threading import Lock
from typing import Any
from weakref import WeakSet

from underframe.cache.edition import package_hash
from underframe.export.study_rows import Row
from underframe.model.errors import ComputeError, InputError, UnderframeError
from underframe.run.studies.crew import Crew
from underframe.run.studies.variant import Plan

_TO_CONNECT = 15  # s
_crews: dict[str, Crew] = {}  # in a cluster's worker, by study
_ended: set[str] = set()
_crews_lock = Lock()


@dataclass(frozen=True)
class Place:
    submit: Callable[[Mapping[str, Any]], Any]  # gives a future
    row_of: Callable[[Any], Row]  # a future that is done
    slots: Callable[[], int]  # variants that can run at once just now


@contextmanager
def this_machine(plan: Plan, seconds: float, jobs: int) -> Iterator[Place]:
    crew = Crew(plan, seconds)
    threads = ThreadPoolExecutor(jobs)
    try:
        yield Place(lambda values: threads.submit(crew.run, values), lambda future: future.result(), lambda: jobs)
    finally:
        crew.stop()
        threads.shutdown(cancel_futures=True)


@contextmanager
def cluster(plan: Plan, seconds: float, address: str) -> Iterator[Place]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs dask.distributed. Run: pip install distributed") from None
    try:
        client = Client(address, timeout=_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler {address}: no Dask scheduler answers there ({error}).") from error
    study = uuid.uuid4().hex

    submitted: WeakSet[Any] = WeakSet()  # the client's own `futures` holds only keys, which cancel nothing

    def submit(values: Mapping[str, Any]) -> Any:
        future = client.submit(_on_cluster, study, plan, seconds, values, pure=False)
        submitted.add(future)
        return future

    def row_of(future: Any) -> Row:
        try:
            return future.result()
        except KilledWorker:
            return Row("error", "it crashed: each cluster worker that took it was lost")
        except UnderframeError:
            raise
        except Exception as error:  # Dask's own share no base
            raise ComputeError(f"--scheduler {address}: the cluster failed ({error!r}).") from error

    def slots() -> int:
        try:
            return sum(client.nthreads().values())
        except Exception as error:
            raise ComputeError(f"--scheduler {address}: the scheduler has gone.") from error

    try:
        yield Place(submit, row_of, slots)
    finally:
        with suppress(Exception):
            client.cancel(list(submitted))
        with suppress(Exception):
            client.run(_stop_crew, study, on_error="ignore")
        client.close()


def _on_cluster(study: str, plan: Plan, seconds: float, values: Mapping[str, Any]) -> Row:
    if package_hash() != plan.package:
        raise ComputeError("a cluster worker has another release of Underframe. Install the same one on all.")
    with _crews_lock:
        if study in _ended:  # a variant that was already on its way would start a process that nothing stops
            raise ComputeError("the study was stopped.")
        crew = _crews.setdefault(study, Crew(plan, seconds))
    return crew.run(values)


def _stop_crew(study: str) -> None:
    with _crews_lock:
        _ended.add(study)
        crew = _crews.pop(study, None)
    if crew:
        crew.stop()
