"""The cache's folder. An entry is one file, put in place whole and checked when read, so it needs no lock."""

import hashlib
import os
import pickle
import re
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

from underframe.cache.edition import edited_while_running, edition
from underframe.system.scratch import scratch_folder

FOLDER_VARIABLE = "UNDERFRAME_CACHE"
LIMIT_VARIABLE = "UNDERFRAME_CACHE_MB"
_USUAL_MEGABYTES = 2000
_OURS = re.compile(r"[0-9a-f]{64}\.(entry|[0-9a-f]{32}\.partial)")  # nothing else in the folder is ever removed
_SEAL = 32  # bytes
_BLOCK = 4096  # bytes that even the smallest file takes
_SPARE = 0.2  # share of the limit that trimming frees
_UNCOUNTED = 0.05  # share of the limit written between two counts, since other builds write too


class Store:
    """A cache that cannot be read or written is only slow: no fault of its own ever stops a build."""

    def __init__(self, folder: Path, limit: int) -> None:
        self.folder = folder
        self.limit = limit
        self._room = 0.0  # bytes that may be written before the folder is measured again

    def get(self, key: str) -> tuple[Any] | None:
        path = self._path(key)
        try:
            content = memoryview(path.read_bytes())
            if content[:_SEAL] != _seal(path, content[_SEAL:]):
                return None
        except OSError:
            return None
        with suppress(OSError):
            os.utime(path)
        return (pickle.loads(content[_SEAL:]),)

    def put(self, key: str, value: object) -> None:
        payload = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        if len(payload) > self.limit * (1 - _SPARE) or edited_while_running():
            return
        path = self._path(key)
        partial = path.with_suffix(f".{uuid.uuid4().hex}.partial")
        with suppress(OSError):
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            try:
                partial.write_bytes(_seal(path, payload) + payload)
                partial.replace(path)
            finally:
                partial.unlink(missing_ok=True)
            self._room -= len(payload) + _BLOCK
            if self._room < 0:
                used = self.size()
                used = self.trim(self.limit * (1 - _SPARE)) if used > self.limit else used
                self._room = min(self.limit - used, self.limit * _UNCOUNTED)

    def size(self) -> int:
        return sum(size for _, size, _ in self._entries())

    def trim(self, most: float) -> int:
        """Removes what has gone unused longest. Returns the bytes left."""
        entries = sorted(self._entries())
        used = sum(size for _, size, _ in entries)
        for _, size, path in entries:
            if used <= most:
                break
            with suppress(OSError):
                Path(path).unlink(missing_ok=True)
                used -= size
        return used

    def _entries(self) -> Iterator[tuple[float, int, str]]:
        with suppress(OSError), os.scandir(self.folder) as entries:
            for entry in (entry for entry in entries if _OURS.fullmatch(entry.name)):
                with suppress(OSError):  # another build has just removed it
                    yield entry.stat().st_mtime, max(entry.stat().st_size, _BLOCK), entry.path

    def _path(self, key: str) -> Path:
        return self.folder / f"{hashlib.sha256((edition() + key).encode()).hexdigest()}.entry"


def _seal(path: Path, payload: bytes | memoryview) -> bytes:
    """With the name in it, so that one entry cannot pass for another."""
    seal = hashlib.sha256(path.name.encode())
    seal.update(payload)
    return seal.digest()


def active_store() -> Store | None:
    return _store(os.environ.get(FOLDER_VARIABLE, "").strip(), os.environ.get(LIMIT_VARIABLE, "").strip())


@cache
def _store(folder: str, megabytes: str) -> Store | None:
    from platformdirs import user_cache_path

    limit = int(megabytes) if megabytes.isdecimal() else _USUAL_MEGABYTES
    if folder.lower() in ("off", "0", "no", "false") or not limit:
        return None
    usual = user_cache_path("underframe", appauthor=False)
    return Store(Path(folder).expanduser().absolute() if folder else usual, limit * 10**6)


@contextmanager
def some_cache() -> Iterator[None]:
    """For work that makes much the same design many times: if the cache is off, one that lasts for the block."""
    if active_store() is not None:
        yield
        return
    before = os.environ.get(FOLDER_VARIABLE, "")
    with scratch_folder() as folder:
        os.environ[FOLDER_VARIABLE] = str(folder)
        try:
            yield
        finally:
            os.environ[FOLDER_VARIABLE] = before
