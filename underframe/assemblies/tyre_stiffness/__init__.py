"""A tyre's radial rate: from the catalogue, from a measured curve, and predicted for other pressures and speeds."""

from collections.abc import Iterator

from underframe.assemblies.idle_keys import idle
from underframe.assemblies.sources import krmela
from underframe.assemblies.tyre_stiffness.catalogue import catalogue_findings
from underframe.assemblies.tyre_stiffness.measured import other_directions, radial_curves, radial_findings
from underframe.assemblies.tyre_stiffness.parameters import TyreStiffness
from underframe.assemblies.tyre_stiffness.prediction import prediction_findings
from underframe.model.design import Calculation
from underframe.model.findings.records import Finding


def evaluate(p: TyreStiffness) -> Iterator[Finding]:
    curves = radial_curves(p)
    if curves:
        yield from idle(p, "prediction.slope", when="while measurement.file is given")
    else:
        yield from idle(p, "measurement.sheet", when="without measurement.file")
    yield from catalogue_findings(p)
    yield from radial_findings(p, curves)
    yield from prediction_findings(p, curves)
    yield from other_directions(p)


DESIGN = Calculation("tyre-stiffness", "Radial stiffness of a tyre", TyreStiffness, evaluate, krmela(9))
