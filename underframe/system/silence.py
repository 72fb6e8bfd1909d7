"""Keeps what a compiled library prints out of standard output."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_STANDARD_OUTPUT = 1


@contextmanager
def silenced() -> Iterator[None]:
    """Only what is flushed inside the block is lost, so Python's own buffered output is safe."""
    try:
        kept = os.dup(_STANDARD_OUTPUT)
    except OSError:  # there is none
        yield
        return
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), _STANDARD_OUTPUT)
        yield
    finally:
        os.dup2(kept, _STANDARD_OUTPUT)
        os.close(kept)
