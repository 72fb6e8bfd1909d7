"""Which code is running: this package's own files, and the versions of all that is installed beside it."""

import hashlib
import platform
import sys
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

from underframe.system.import_time import IMPORTED_AT

_PACKAGE = Path(__file__).parents[1]


@cache
def _files() -> list[Path]:
    return sorted(path for path in _PACKAGE.rglob("*.*") if "__pycache__" not in path.parts and path.is_file())


@cache
def package_hash() -> str:
    """The same on any machine with the same release, whatever its line ends."""
    found = hashlib.sha256()
    for path in sorted(_files(), key=Path.as_posix):
        found.update(path.relative_to(_PACKAGE).as_posix().encode())
        found.update(hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).digest())
    return found.hexdigest()


@cache
def edition() -> str:
    # The names of these records hold the versions, and listing them is fifty times quicker than reading them.
    installed = {path.name for folder in sys.path for path in _records(Path(folder), "*.*-info")}
    installed |= {path.name for path in _records(Path(sys.prefix, "conda-meta"), "*.json")}
    about = (package_hash(), sys.version, sys.platform, platform.machine(), sorted(installed))
    return hashlib.sha256(repr(about).encode()).hexdigest()


def _records(folder: Path, pattern: str) -> list[Path]:
    with suppress(OSError):
        return list(folder.glob(pattern))
    return []


def edited_while_running() -> bool:
    """Then the code in memory may not be the code that was hashed."""
    try:
        changes = [path.stat().st_mtime for path in _files()]
    except OSError:
        return True
    now = time.time()
    return any(IMPORTED_AT <= change <= now for change in changes)
