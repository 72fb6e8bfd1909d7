"""Stops a design's code where it first needs the CAD kernel, so that a trial of it stays cheap."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_KERNEL = ("cadquery", "OCP")
_is_barred: ContextVar[bool] = ContextVar("kernel_is_barred", default=False)


class NeedsKernel(BaseException):
    """Not an Exception, which a design's own code might catch."""


def require_kernel() -> None:
    if _is_barred.get():
        raise NeedsKernel


class _Gate:
    """The import alone takes seconds."""

    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> None:
        if name in _KERNEL:
            require_kernel()


@contextmanager
def without_kernel() -> Iterator[None]:
    gate = _Gate()
    token = _is_barred.set(True)
    sys.meta_path.insert(0, gate)
    try:
        yield
    finally:
        sys.meta_path.remove(gate)
        _is_barred.reset(token)
