"""Chassis hardware from one design file. The names here are the public ones; the modules below may change."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from underframe.model.errors import ComputeError, InputError, UnderframeError
    from underframe.model.findings import Check, Value
    from underframe.model.result import Result
    from underframe.run.api import build, check, designs, new

__all__ = [
    "Check",
    "ComputeError",
    "InputError",
    "Result",
    "UnderframeError",
    "Value",
    "build",
    "check",
    "designs",
    "new",
]

_HOMES = ("model.errors", "model.findings", "model.result", "run.api")


def __getattr__(name: str) -> Any:
    """Loads a name when it is first used, so that the command line starts at once."""
    if name in __all__:
        modules = (import_module(f"{__name__}.{home}") for home in _HOMES)
        return next(getattr(module, name) for module in modules if hasattr(module, name))
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
