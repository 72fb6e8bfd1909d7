"""Finds by experiment which keys lie behind a refusal or a collision, for any design."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import TYPE_CHECKING, Any

from underframe.model.assembly import Assembly
from underframe.model.errors import InputError
from underframe.model.motion.sweep import Approach
from underframe.run.inputs.loading import Source

if TYPE_CHECKING:
    from underframe.run.checks.geometry import Remarking
    from underframe.run.diagnosis.collisions import Movers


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


def naming_movers(source: Source, settings: Mapping[str, Any] | None) -> "Remarking":
    """For a collision that is about to reach a user. Nothing is loaded or tried unless there is one."""

    @cache
    def movers() -> "Movers":
        from underframe.run.diagnosis.collisions import Movers

        return Movers(source, settings or {})

    def remark(assembly: Assembly, first: str, second: str, approach: Approach | None) -> str:
        return movers().remark(assembly, first, second, approach)

    return remark
