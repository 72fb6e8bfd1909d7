"""Reading the CSV tables kept beside this file, and finding a row by the name people use."""

import csv
import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from importlib.resources import files


class NotInStandard(ValueError):
    """A name or size that the tables do not hold. The message says what they do hold."""


@cache
def rows(table: str) -> tuple[dict[str, str], ...]:
    lines = (files(__package__) / f"{table}.csv").read_text(encoding="utf-8").splitlines()
    return tuple(csv.DictReader(line for line in lines if not line.startswith("#")))


@lru_cache(maxsize=4096)
def folded(name: str) -> str:
    """`name` without case, accents, spaces or hyphens, so that "ČSN 14 260" equals "csn14260"."""
    plain = unicodedata.normalize("NFKD", name.replace("×", "x").replace(",", "."))
    return re.sub(r"[\s_\-\u0300-\u036f]", "", plain).casefold()


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The known name that `name` is most likely a slip for."""
    by_folded = {folded(each): each for each in known}
    matches = difflib.get_close_matches(folded(name), by_folded, n=1, cutoff=0.6)
    return by_folded[matches[0]] if matches else None
