"""Looks at a design's files, and has a worker rebuild it whenever one of them changes."""

import time
from collections.abc import Generator, Iterable
from contextlib import suppress
from pathlib import Path

from underframe.run.output.folder import recover
from underframe.run.watching.rebuild import Order, Update, rebuild
from underframe.run.worker import Crashed, Worker

_POLL = 0.03  # s
_PATIENCE = 20.0  # s that a build may take to give way to the next, before it is taken to hang
_READ_WHOLE = 100_000  # bytes. Some file systems keep times only to 2 s, so a small file's content is compared


class _Files:
    def __init__(self, paths: Iterable[Path]) -> None:
        self._built = self._seen = {path: _look(path) for path in paths}
        self._built_at = time.time()

    def follow(self, paths: Iterable[Path]) -> None:
        """One that was written after the build began may have been read too early."""
        for path in set(paths) - set(self._built):
            late = False
            with suppress(OSError):
                late = self._built_at <= path.stat().st_mtime <= time.time()
            self._built = {**self._built, path: object() if late else _look(path)}

    def saved(self) -> bool:
        """Changed, and the same at two looks running, so that an editor has finished writing."""
        before = self._seen
        self._seen = {path: _look(path) for path in self._built}
        if self._seen == self._built or self._seen != before:
            return False
        self._built = self._seen
        self._built_at = time.time()
        return True


def _look(path: Path) -> object:
    try:
        status = path.stat()
        return status.st_mtime_ns, status.st_size, path.read_bytes() if status.st_size <= _READ_WHOLE else None
    except OSError:
        return None


def _stop(worker: Worker, order: Order) -> None:
    worker.stop()
    recover(order.folder)  # it may have been writing


def updates(order: Order) -> Generator[Update, None, None]:
    """Without end. Closing it stops the worker."""
    files = _Files(Path(each) for each in (order.design, order.code) if each)
    worker: Worker | None = None
    build = 0
    asked_at = None
    wanted = True
    try:
        while True:
            if worker and asked_at and time.monotonic() - asked_at > _PATIENCE:
                _stop(worker, order)
                worker = None
                wanted = True
            if files.saved() or wanted:
                asked_at = (asked_at or time.monotonic()) if worker else None
                worker = worker or Worker(quiet=False)
                build = build + 1
                wanted = False
                worker.ask(rebuild, build, order)
                yield Update(build, "started", busy="checking")
            if worker is None:
                time.sleep(_POLL)
                continue
            try:
                update = worker.answer(_POLL)
            except TimeoutError:
                continue
            except Crashed as crash:
                _stop(worker, order)
                worker = None
                wanted = asked_at is not None
                asked_at = None
                yield Update(build, "error", "error", f"{order.design}: the build crashed: {crash}.")
                continue
            files.follow(update.files)
            if update.build == build:
                asked_at = None
                if update.stage != "started":
                    yield update
    finally:
        if worker:
            _stop(worker, order)
