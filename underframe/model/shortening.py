"""Long lists in messages, cut to their first few."""

from collections.abc import Sequence


def first_names(names: Sequence[str], most: int | None) -> str:
    """As "a, b and 3 more". None gives them all."""
    if most is None or len(names) <= most:
        return ", ".join(names)
    return f"{', '.join(names[:most])} and {len(names) - most} more"


def first_of(texts: Sequence[str], most: int, between: str = "; ") -> str:
    """As "a; b; and 3 more", for texts that have words of their own."""
    more = [f"and {len(texts) - most} more"] if len(texts) > most else []
    return between.join([*texts[:most], *more])
