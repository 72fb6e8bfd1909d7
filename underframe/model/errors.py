"""What can go wrong, each with the exit code it gives a command."""

from collections.abc import Iterator
from contextlib import contextmanager

from underframe.standards.tables import NotInStandard


class UnderframeError(Exception):
    """A fault with a message fit to show a user as it is."""

    exit_code = 3


class InputError(UnderframeError):
    """Bad input. The message names the key and the cause, and a remedy where there is one."""

    exit_code = 2


class ShapeError(InputError):
    """A part's description that cannot make a solid. `blaming` adds the keys behind it."""


class ComputeError(UnderframeError):
    """Sound input for which something could not be computed."""


def require(condition: bool, message: str) -> None:
    if not condition:
        raise InputError(message)


@contextmanager
def blaming(*keys: str) -> Iterator[None]:
    """Name the design file's `keys` in any refusal from parts and tables, which know no keys themselves."""
    try:
        yield
    except (ShapeError, NotInStandard) as error:
        raise InputError(f"{', '.join(keys)}: {error}") from error
