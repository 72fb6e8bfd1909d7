"""Writing an output folder: one build at a time, into scratch first, and all of it or none."""

import logging
import os
import re
import shutil
import uuid
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from underframe.model.errors import InputError
from underframe.readers.release_record import is_release
from underframe.run.output.exchange import MANIFEST, exchange, our_files
from underframe.run.output.moves import Moves

__all__ = ["MANIFEST", "beside", "our_files", "recover", "replacing", "turn", "usable"]

_NAME_SHOWN = 40  # letters
_STALE_SHOWN = 3
_log = logging.getLogger(__name__)  # unless a program says otherwise, Python prints its warnings on standard error


@contextmanager
def replacing(folder: Path, *, tell_of_stale: bool = True) -> Iterator[Path]:
    """Yields an empty folder to write into. If the block ends well, its files replace the last build's in `folder`."""
    try:
        target = usable(folder)
        with turn(target, folder):
            _clear_scratch(target)
            scratch = _home(target) / f"{_scratch_prefix(target)}{uuid.uuid4().hex}"
            try:
                (staging := scratch / "new").mkdir(parents=True)
                yield staging
                earlier = [name for name in our_files(target) if os.path.lexists(target / name)]
                remarks = exchange(staging, target, scratch)
                if tell_of_stale and (stale := sorted(set(earlier) - our_files(target).keys())):
                    remarks.append(_stale_remark(stale))
                for remark in remarks:
                    _log.warning("%s: %s", folder, remark)
            finally:
                _clear_scratch(target)
    except OSError as error:
        raise InputError(f"{folder}: cannot be written: {_cause(error, folder)}") from error


def recover(folder: Path) -> None:
    """Undoes what a killed build has left half done, unless another is at work and has done so."""
    with suppress(OSError), FileLock(_lock_file(folder.resolve()), timeout=0):
        _clear_scratch(folder.resolve())


def beside(target: Path, kind: str, is_ours: Callable[[Path], bool]) -> Path:
    """The hidden file `.NAME.KIND` that goes with a folder. If the user has one of that name, it is numbered."""
    numbers = ("" if number == 1 else f"-{number}" for number in count(1))
    paths = (_home(target) / f".{target.name}{number}.{kind}" for number in numbers)
    return next(path for path in paths if not path.is_symlink() and (not path.exists() or is_ours(path)))


def usable(folder: Path) -> Path:
    """Its real path, if files may be written there."""
    try:
        target = folder.resolve()
    except RuntimeError:
        raise InputError(f"{folder}: is a link that leads to itself. Name another output folder.") from None
    if target.exists() and not target.is_dir():
        raise InputError(f"{folder}: is a file, not a folder. Name another output folder.")
    if Path.cwd().resolve().is_relative_to(target):
        raise InputError(
            f"{folder}: the output folder cannot be the one you are working in, or one above it. "
            "Name a folder inside it, such as out."
        )
    if release := next(filter(is_release, (target, *target.parents)), None):
        raise InputError(f"{folder}: {release.name} is a release, which is never changed. Name another output folder.")
    if target.exists() and not os.access(target, os.W_OK):
        raise InputError(f"{folder}: cannot be written: Permission denied. Name another output folder.")
    target.parent.mkdir(parents=True, exist_ok=True)
    return target


def _home(target: Path) -> Path:
    """Where scratch goes. Files are renamed from there, so it must be on the folder's own file system."""
    if target.is_dir() and (os.path.ismount(target) or not os.access(target.parent, os.W_OK)):
        return target
    return target.parent


def _lock_file(target: Path) -> Path:
    return beside(target, "lock", _is_empty_file)  # locking empties a file


def _is_empty_file(path: Path) -> bool:
    try:
        return not path.is_dir() and path.stat().st_size == 0
    except FileNotFoundError:  # the build before has just let go of it
        return True


@contextmanager
def turn(target: Path, folder: Path) -> Iterator[None]:
    """Waits until no other process writes to `target`, which the user calls `folder`."""
    lock = FileLock(_lock_file(target))
    try:
        lock.acquire(timeout=0)
    except Timeout:
        _log.warning("%s: waiting for another build that is writing there.", folder)
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


def _scratch_prefix(target: Path) -> str:
    """A long name is cut, to leave room for the rest. The checksum then still tells two folders apart."""
    return f".{target.name[:_NAME_SHOWN]}.underframe-{zlib.crc32(os.fsencode(target.name)):08x}-"


def _clear_scratch(target: Path) -> None:
    """Only for the holder of the lock. Scratch that cannot be undone stays, as it holds the earlier files."""
    ours = re.compile(re.escape(_scratch_prefix(target)) + "[0-9a-f]{32}")
    for scratch in _home(target).iterdir():
        if ours.fullmatch(scratch.name) and not scratch.is_symlink():
            Moves(scratch).undo()
            shutil.rmtree(scratch, ignore_errors=True)


def _stale_remark(names: list[str]) -> str:
    more = f" and {len(names) - _STALE_SHOWN} more" if names[_STALE_SHOWN:] else ""
    return f"took out earlier output that this run lacks: {', '.join(names[:_STALE_SHOWN])}{more}."


def _cause(error: OSError, folder: Path) -> str:
    named = (Path(name) for name in (error.filename, error.filename2) if isinstance(name, str | Path))
    inside = [path.relative_to(folder.resolve()) for path in named if folder.resolve() in path.parents]
    where = f" ({inside[0].as_posix()})" if inside else ""
    if str(error.filename).endswith(".lock") and os.path.lexists(error.filename):
        return f"{error.strerror} ({error.filename}). Delete that file, or name another output folder."
    # Windows does not rename a file while a viewer holds it.
    held = isinstance(error, PermissionError)
    remedy = " Close any of its files that are open, and make its folders writable." if held else ""
    return f"{error.strerror or error}{where}. Earlier output is unchanged.{remedy}"
