"""The ids of release 1 whose checks are now the connections'."""

from collections.abc import Iterator
from dataclasses import replace

from underframe.assemblies.gear_pair.parameters import GearPair, Strength
from underframe.model.assembly import Assembly
from underframe.model.findings.judged import Judged
from underframe.model.findings.records import Finding, Heading
from underframe.model.motion.sweep import Sweep


def released(p: GearPair, assembly: Assembly, sweep: Sweep, judged: Judged) -> Iterator[Finding]:
    if assembly.connections:
        yield Heading("Under their earlier ids")
    for seat in assembly.connections:
        gear = seat.name
        check = judged.restated(f"{gear}.key_pressure", f"Pressure on the {gear}'s key", seat.check_id("key_pressure"))
        yield replace(check, own_limit=p.strength.key_yield != Strength().key_yield)
