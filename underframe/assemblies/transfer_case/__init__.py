"""A two-speed transfer case, and its countershaft."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.sources import krmela
from underframe.assemblies.transfer_case import deflection, elements, hubs, loads, main_sizes, ratios, slope, stress
from underframe.assemblies.transfer_case.assembly import assemble
from underframe.assemblies.transfer_case.beams import shaft_in_bearings
from underframe.assemblies.transfer_case.gear_train import gear_train_of
from underframe.assemblies.transfer_case.parameters import TransferCase
from underframe.assemblies.transfer_case.released import RENAMED, released
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Rebuilt
from underframe.model.findings.records import Finding, Heading
from underframe.model.motion.sweep import Sweep


def evaluate(p: TransferCase, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    train = gear_train_of(p)
    shaft = shaft_in_bearings(assembly, p.countershaft.bearing_width)
    yield from main_sizes.findings(p, train)
    yield from ratios.findings(p, train)
    yield from slope.findings(p.vehicle)
    yield from ratios.torques(p.vehicle, p.driveline.final_drive, train)
    yield from loads.findings(train, shaft)
    yield from stress.findings(train, shaft, p.countershaft)
    yield from hubs.findings(train, assembly, p.countershaft.safety)
    yield from deflection.findings(train, shaft)
    yield from elements.findings(train, shaft, outcomes[elements.ANALYSIS])
    yield Heading("")


DESIGN = Rebuilt(
    name="transfer-case",
    title="Transfer case",
    parameters=TransferCase,
    assemble=assemble,
    analyses=elements.analyses,
    evaluate=evaluate,
    released=released,
    renamed=RENAMED,
    source=krmela(4),
)
