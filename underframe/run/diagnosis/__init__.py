"""Finds by experiment which keys lie behind a refusal or a collision, for any design."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from underframe.model.errors import InputError
from underframe.run.loading import Source


@contextmanager
def explaining(source: Source, settings: Mapping[str, Any] | None) -> Iterator[None]:
    """For a refusal that is about to reach a user. It costs up to a few seconds, so searches do without."""
    try:
        yield
    except InputError as error:
        from underframe.run.diagnosis.refusals import explained

        is_the_designs = str(error).startswith(f"{source.origin}: ")
        if not is_the_designs or (message := explained(error, source, settings or {})) is None:
            raise
        raise InputError(f"{source.origin}: {message}") from error
