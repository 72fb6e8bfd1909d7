"""Drawing numbers that stay when other parts come and go, and the revisions of a drawing."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import count

UNRELEASED = "-"  # the revision of all that `build` writes
_DIGITS = 6
ASSEMBLY_SERIAL = "0" * _DIGITS
_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"  # without I and O, which read as digits


@dataclass(frozen=True)
class Revision:
    """A row of a drawing's revision table."""

    letter: str
    date: str  # ISO 8601
    change: str
    approver: str


def letter_of(revisions: tuple[Revision, ...]) -> str:
    return revisions[-1].letter if revisions else UNRELEASED


def revision_letter(index: int) -> str:
    """A for 0, and AA after Z."""
    rounds, place = divmod(index, len(_LETTERS))
    return (revision_letter(rounds - 1) if rounds else "") + _LETTERS[place]


def serials(names: Iterable[str], issued: Mapping[str, str]) -> dict[str, str]:
    """The digits that end each part's drawing number. They follow from its name, so no list of them has to be kept.

    Two names in a million give the same digits. Then one that was `issued` keeps them, or else the first by alphabet.
    """
    found = dict(issued)
    taken = {ASSEMBLY_SERIAL, *found.values()}
    for name in sorted(set(names) - found.keys()):
        tried = (_digits(name, attempt) for attempt in count())
        found[name] = next(digits for digits in tried if digits not in taken)
        taken.add(found[name])
    return found


def _digits(name: str, attempt: int) -> str:
    digest = hashlib.sha256(f"{attempt} {name}".encode(errors="replace")).digest()
    return f"{int.from_bytes(digest) % 10**_DIGITS:0{_DIGITS}}"
