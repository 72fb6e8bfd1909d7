"""Lets a design's own code ask which facts its user did not give, so that it claims nothing from them in silence."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_assumed: ContextVar[tuple[str, ...]] = ContextVar("assumed", default=())


@contextmanager
def assuming(keys: tuple[str, ...]) -> Iterator[None]:
    token = _assumed.set(keys)
    try:
        yield
    finally:
        _assumed.reset(token)


def assumed_among(*keys: str) -> list[str]:
    """Those of these dotted keys that the running design's user did not give."""
    return [key for key in keys if key in _assumed.get()]
