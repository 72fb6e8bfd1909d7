"""A folding rear underrun barrier for trucks."""

from dataclasses import replace
from typing import Any

from underframe.assemblies.underrun_barrier.assembly import assemble
from underframe.assemblies.underrun_barrier.checks import estimate, evaluate
from underframe.assemblies.underrun_barrier.keys import UnderrunBarrier
from underframe.assemblies.underrun_barrier.published import PublishedBarrier
from underframe.assemblies.underrun_barrier.released import RENAMED, released
from underframe.provisional import Rebuilt

DESIGN: Rebuilt[Any] = Rebuilt(
    name="underrun-barrier",
    title="Folding rear underrun barrier",
    parameters=UnderrunBarrier,
    assemble=assemble,
    evaluate=evaluate,
    source="V. Januška, Konstrukční návrh zadní zábrany vojenského vozidla Tatra, CTU Prague, 2018",
    estimate=estimate,
    released=released,
    renamed=RENAMED,
)
PUBLISHED = replace(DESIGN, name="underrun-barrier-2018", title="Underrun barrier of 2018", parameters=PublishedBarrier)
