"""What a key is to its user, and so whether `size` may change it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, get_args

Role = Literal["fact", "requirement", "choice"]
"""A fact is measured, or true of the shop or a bought part. A requirement is a load, limit, safety factor or target.
A choice is the designer's: a size, material, position or layout."""

ROLES: tuple[Role, ...] = get_args(Role)

Tries = str | Sequence[Any] | Callable[[Any], str | Sequence[Any]]
"""The values worth trying: a list, text as `--vary` takes it, or a function of the parameters that gives either.
An empty list keeps `size` from varying the key."""


def require_role(role: object) -> None:
    """Raised where the role is declared, so that the message has the design's line."""
    if role is not None and role not in ROLES:
        raise ValueError(f"role is {role!r}, but must be one of {', '.join(ROLES)}.")


@dataclass(frozen=True, eq=False)
class Declared:
    """What a key says of itself. None leaves it to the key's table, or to `size`."""

    role: Role | None = None
    tries: Tries | None = None

    def __post_init__(self) -> None:
        require_role(self.role)
