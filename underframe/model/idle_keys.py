"""A warning for keys that a user changed, where another key takes their effect away."""

from collections.abc import Iterator

from underframe.model.findings.records import Caution
from underframe.model.keys.parameters import Parameters
from underframe.model.keys.reads import recording


def idle(p: Parameters, *keys: str, when: str) -> Iterator[Caution]:
    """`when` ends the sentence "KEY has no effect ...". A key that is as shipped is not named."""
    with recording(None):  # to be warned of is no effect
        shipped = type(p)()
        changed = [key for key in keys if p.value(key) != shipped.value(key)]
    if changed:
        yield Caution(f"{', '.join(changed)} {'has' if len(changed) == 1 else 'have'} no effect {when}.")


def keys_of(p: Parameters, table: str) -> list[str]:
    """Every dotted key of that table."""
    return [f"{table}.{name}" for name in type(p.value(table)).model_fields]
