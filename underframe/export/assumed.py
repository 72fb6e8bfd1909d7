"""The facts that the user did not give, as the terminal, the notebook and the report tell of them."""

from collections.abc import Sequence
from dataclasses import dataclass

from underframe.model.keys.listing import DeclaredKey, declared_keys
from underframe.model.keys.parameters import is_left_out
from underframe.model.result import Result

_KEYS_NAMED = 3  # in the one line


@dataclass(frozen=True)
class Assumption:
    key: str
    taken: str  # the value, with its unit
    about: str
    is_main: bool  # it was used, and is not the shop's
    is_of_shop: bool


def assumptions(result: Result) -> list[Assumption]:
    """The most telling first: those that were used, the vehicle's before the shop's, and the short form's first."""

    def is_of_shop(key: DeclaredKey) -> bool:
        return key.path[0] == "shop"

    def rank(key: DeclaredKey) -> tuple[bool, ...]:
        is_empty = is_left_out(key.value_in(result.parameters))
        return key.name in result.unused, is_of_shop(key), is_empty, not key.is_asked, key.path[0] != "vehicle"

    keys = [key for key in declared_keys(type(result.parameters)) if key.name in result.assumed]
    return [
        Assumption(
            key=key.name,
            taken=_with_unit(key.value_in(result.parameters), key.unit),
            about=key.field.description or "",
            is_main=key.name not in result.unused and not is_of_shop(key),
            is_of_shop=is_of_shop(key),
        )
        for key in sorted(keys, key=rank)
    ]


def counted(assumed: Sequence[Assumption]) -> str:
    """Such as "8 facts and 20 of the shop's settings"."""
    settings = sum(each.is_of_shop for each in assumed)
    facts = len(assumed) - settings
    counts = {f"{facts} fact{'s' * (facts > 1)}": facts, f"{settings} of the shop's settings": settings}
    return " and ".join(words for words, count in counts.items() if count)


def in_one_line(assumed: Sequence[Assumption]) -> str:
    """Their counts, and the first few facts."""
    facts = [each for each in assumed if not each.is_of_shop]
    telling = [each for each in facts if each.is_main] or facts
    named = [f"{each.key} ({each.taken})" for each in telling[:_KEYS_NAMED]]
    more = f", and {len(facts) - len(named)} more" if len(facts) > len(named) else ""
    return f"{counted(assumed)} that you did not give{': ' * bool(named)}{', '.join(named)}{more}."


def _with_unit(value: object, unit: str) -> str:
    return "left out" if is_left_out(value) else f"{_plain(value)} {unit}".strip()


def _plain(value: object) -> str:
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(_plain, value))}]"
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.10g}" if isinstance(value, float) else " ".join(str(value).split())
