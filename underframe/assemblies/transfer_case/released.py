"""The ids of release 1 whose checks are now the connections'."""

from collections.abc import Iterator

from underframe.assemblies.transfer_case.parameters import TransferCase
from underframe.model.assembly import Assembly
from underframe.model.findings.judged import Judged
from underframe.model.findings.records import Finding, Heading
from underframe.model.motion.sweep import Sweep

RENAMED = ((r"gear-(\d)-key", r"key-\1"),)


def released(p: TransferCase, assembly: Assembly, sweep: Sweep, judged: Judged) -> Iterator[Finding]:
    yield Heading("Under their earlier ids")
    yield judged.restated("key.pressure", "Pressure on the keys", "connection.*.key_pressure")
