"""What can go wrong, each with the exit code it gives a command."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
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


def several(problems: Sequence[str], count: int = 0) -> str:
    """One message for them all, with a line for each. `count` is how many there are, if not all are shown."""
    count = count or len(problems)
    if count == 1:
        return problems[0]
    more = [f"and {count - len(problems)} more"] if count > len(problems) else []
    return "\n  ".join([f"{count} problems:", *problems, *more])


def require(condition: bool, message: str) -> None:
    """Refuses the input with `message`, as an `InputError`, unless the condition holds."""
    if not condition:
        raise InputError(message)


def require_sizes(of: str, **sizes: float | None) -> None:
    """The kernel builds many a negative size without a word, mirrored. None is a size that is not given."""
    for name, size in sizes.items():
        if size is not None and not 0 < size < math.inf:
            raise ShapeError(f"the {name} of {of} is {size:g}, but must be over 0.")


def require_unique(kind: str, names: Iterable[str]) -> None:
    """For things that are looked up by name, where one would hide the other."""
    for name, count in Counter(names).items():
        require(count == 1, f'two {kind} are both named "{name}".')


def require_type(what: str, value: object, kind: type, example: str) -> None:
    """Raised where the value is given, so that the message has the design's line."""
    if not isinstance(value, kind):
        raise TypeError(f"{what} is a {type(value).__name__}. Give one such as {example}.")


@contextmanager
def blaming(*keys: str) -> Iterator[None]:
    """Name the design file's `keys` in any refusal from parts and tables, which know no keys themselves."""
    try:
        yield
    except (ShapeError, NotInStandard) as error:
        raise InputError(f"{', '.join(keys)}: {error}") from error
