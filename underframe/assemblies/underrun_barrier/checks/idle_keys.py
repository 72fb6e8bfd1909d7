"""Keys that do nothing without another."""

from collections.abc import Iterator

from underframe.assemblies.idle_keys import idle
from underframe.assemblies.underrun_barrier.assumptions import EYE_KEYS
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.model.findings.records import Caution

_OF_THE_GUSSETS = ("height", "thickness", "material")


def cautions(p: UnderrunBarrier) -> Iterator[Caution]:
    if not p.keep_out.recovery_eyes:
        yield from idle(p, *(f"keep_out.{key}" for key in EYE_KEYS), when="without keep_out.recovery_eyes = true")
    if not p.gussets.length:
        yield from idle(p, *(f"gussets.{key}" for key in _OF_THE_GUSSETS), when="without a gussets.length above 0")
