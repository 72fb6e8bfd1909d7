"""A record of the keys that a design looks at. One that it never reads can have no effect."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Reads = set[tuple[int, str]]
"""Each is a table's id and an attribute's name."""

WHOLE = "__dict__"  # what is read to copy, compare, hash or dump a table
_reads: ContextVar[Reads | None] = ContextVar("reads", default=None)


@contextmanager
def recording(reads: Reads | None) -> Iterator[None]:
    """None pauses the record."""
    token = _reads.set(reads)
    try:
        yield
    finally:
        _reads.reset(token)


def record(table: object, name: str) -> None:
    if (reads := _reads.get()) is not None:
        reads.add((id(table), name))


def was_read(reads: Reads, table: object, name: str) -> bool:
    return (id(table), name) in reads or (id(table), WHOLE) in reads
