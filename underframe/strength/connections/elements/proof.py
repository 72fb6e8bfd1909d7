"""What comes of proving an assembly's connections by elements."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from underframe.model.analyses.outcome import Outcome
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.pinned import PinnedJoint
from underframe.model.connections.spigot import Spigot
from underframe.model.connections.stop import Stop
from underframe.model.connections.welded import WeldedJoint
from underframe.model.findings.records import Check, Finding

MODELLED = (WeldedJoint, BoltGroup, PinnedJoint, Stop, Spigot)


@dataclass(frozen=True, eq=False)
class ElementProof:
    findings: tuple[Finding, ...] = ()
    outcomes: Mapping[str, Outcome] = field(default_factory=dict)  # of each model, by its name
    tests: Mapping[str, Outcome] = field(default_factory=dict)  # of each proof test, by the name of its case


NO_PROOF = ElementProof()
LEFT_OUT = ElementProof(
    (Check.not_run("fe.connections", "The connections, by elements", "Finite elements were left out, as asked", True),)
)
