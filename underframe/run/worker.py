"""A second Python process that keeps the CAD kernel loaded, and can crash or be stopped without harm to the first."""

import os
import pickle
import queue
import subprocess
import sys
from collections.abc import Callable, Iterable
from contextlib import ExitStack, suppress
from pathlib import Path
from threading import Lock, Thread
from typing import IO, Any

import psutil

from underframe.model.errors import UnderframeError
from underframe.system.children import child_process, end_now
from underframe.system.memory import memory_hint
from underframe.system.scratch import scratch_folder

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
# Ctrl-C is for the first process, which then stops this one.
_START = f"import signal; signal.signal(signal.SIGINT, signal.SIG_IGN); from {__name__} import serve; serve()"
_GONE = object()
_orders: queue.SimpleQueue[Any] = queue.SimpleQueue()  # in the worker


class Crashed(Exception):
    pass


class Worker:
    def __init__(self, environment: dict[str, str] | None = None, *, quiet: bool = True) -> None:
        self._held = ExitStack()
        self._stopping = Lock()
        # Its temporary files go in a folder of ours, since it may be stopped with no chance to clear them.
        self._scratch = self._held.enter_context(scratch_folder())
        own = dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(self._scratch))
        own["PYTHONPATH"] = os.pathsep.join(filter(None, [*sys.path, str(Path(__file__).parents[2])]))
        with (self._scratch / "log").open("ab") as log:
            child = child_process(
                [sys.executable, "-P", "-c", _START],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log if quiet else None,
                env={**os.environ, **_ONE_THREAD, **own, **(environment or {})},
            )
            self._process = self._held.enter_context(child)
        self._answers: queue.SimpleQueue[Any] = queue.SimpleQueue()
        Thread(target=_forward, args=(self._process.stdout, self._answers), daemon=True).start()

    def ask(self, function: Callable[..., Iterable[Any]], *arguments: Any) -> None:
        """Whatever the function yields comes back as answers."""
        assert self._process.stdin
        with suppress(OSError, ValueError):  # `answer` will say that it has gone
            os.truncate(self._scratch / "log", 0)
        with suppress(OSError, ValueError):
            self._process.stdin.write(pickle.dumps((function, arguments)))
            self._process.stdin.flush()

    def answer(self, seconds: float) -> Any:
        """Raises TimeoutError, Crashed, or the UnderframeError that the function raised."""
        try:
            found = self._answers.get(timeout=seconds)
        except queue.Empty:
            raise TimeoutError from None
        if found is _GONE:
            said = ""
            with suppress(OSError):
                said = (self._scratch / "log").read_text("utf-8", "replace").strip().rpartition("\n")[2][:200]
            code = self._process.wait()
            ending = f"its process ended with code {code}" + (f" ({said})" if said else "")
            raise Crashed(f"{ending}. {memory_hint(code)}".rstrip(". "))
        if isinstance(found, UnderframeError):
            raise found
        return found

    @property
    def memory(self) -> int:
        with suppress(psutil.Error):
            process = psutil.Process(self._process.pid)  # on Windows, a launcher whose child does the work
            return sum(each.memory_info().rss for each in (process, *process.children()))
        return 0

    def stop(self) -> None:
        with self._stopping:
            self._held.close()
        with suppress(OSError):
            assert self._process.stdin
            self._process.stdin.close()


def _forward(stream: IO[bytes], into: queue.SimpleQueue[Any]) -> None:
    with suppress(EOFError, OSError, pickle.UnpicklingError), stream:
        while True:
            into.put(pickle.load(stream))
    into.put(_GONE)


def superseded() -> bool:
    """In the worker: whether another order is waiting."""
    return not _orders.empty()


def serve() -> None:
    orders = os.fdopen(os.dup(0), "rb")
    answers = os.fdopen(os.dup(1), "wb")
    # Whatever a design or a library prints or reads must stay out of the pipes.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr

    def listen() -> None:
        _forward(orders, _orders)
        end_now()

    def send(answer: object) -> None:
        answers.write(pickle.dumps(answer))
        answers.flush()

    Thread(target=listen, daemon=True).start()
    while (order := _orders.get()) is not _GONE:
        try:
            for answer in order[0](*order[1]):
                send(answer)
        except UnderframeError as error:
            send(error)
