"""Results kept on disk under a hash of all that they were made from.

A user's code is never trusted to be unchanged: it always runs, and what it returns is what gets hashed.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from underframe.cache.keys import key_of
from underframe.cache.store import active_store

_Made = TypeVar("_Made")
_MOST_IN_A_LEDGER = 50_000


def remembered(make: Callable[[], _Made], *inputs: object) -> _Made:
    """What `make` returns, which must follow from `inputs` alone. The first of them says what kind of thing it is."""
    if (store := active_store()) is None or (key := key_of(inputs)) is None:
        return make()
    if found := store.get(key):
        return found[0]
    store.put(key, made := make())
    return made


@contextmanager
def ledger(*name: object) -> Iterator[dict[bytes, float]]:
    """Many small answers in one entry. Each answer's own key must hold all that it follows from."""
    store = active_store()
    key = key_of(name)
    found = store.get(key) if store and key else None
    answers = found[0] if found else {}
    before = len(answers)
    yield answers
    if store and key and len(answers) > before:
        store.put(key, dict(list(answers.items())[-_MOST_IN_A_LEDGER:]))
