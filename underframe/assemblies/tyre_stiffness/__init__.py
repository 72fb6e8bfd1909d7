"""A tyre's radial rate: from the catalogue, from a measured curve, and predicted for other pressures and speeds."""

from collections.abc import Iterator

from underframe.assemblies.sources import krmela
from underframe.assemblies.tyre_stiffness import catalogue, measured, prediction
from underframe.assemblies.tyre_stiffness.parameters import TyreStiffness
from underframe.model.design import Calculation
from underframe.model.findings.records import Finding
from underframe.model.idle_keys import idle


def evaluate(p: TyreStiffness) -> Iterator[Finding]:
    curves = measured.radial_curves(p.measurement, p.tyre.pressure)
    if curves:
        yield from idle(p, "prediction.slope", when="while measurement.file is given")
    else:
        yield from idle(p, "measurement.sheet", when="without measurement.file")
    yield from catalogue.findings(p.tyre, is_measured=bool(curves))
    if curves:
        yield from measured.radial_findings(curves, catalogue.rated_force(p.tyre))
    yield from prediction.findings(p.tyre, p.prediction, curves)
    yield from measured.other_directions(p.measurement)


DESIGN = Calculation(
    name="tyre-stiffness",
    title="Radial stiffness of a tyre",
    parameters=TyreStiffness,
    evaluate=evaluate,
    source=krmela(9),
)
