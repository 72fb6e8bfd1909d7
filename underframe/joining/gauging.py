"""Gauges on an assembly, as a design states them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from underframe.joining.bench import stating
from underframe.model.assembly import Assembly
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.gauging import AnyGauge, BoltGauge, Gauging, ShiftGauge, StressGauge, Trial
from underframe.model.connections.linking import linked
from underframe.model.connections.sleeve import Sleeve
from underframe.model.connections.welded import WeldedJoint
from underframe.model.errors import ShapeError


def gauged(
    assembly: Assembly,
    name: str,
    *,
    title: str,
    gauges: Mapping[str, AnyGauge],
    trials: Mapping[str, Trial] | None = None,
) -> Assembly:
    """The assembly, with `gauges` that are read as its connections are proved by elements.

    They are on parts that welds and bolts hold together, and that model is never divided. The design's `evaluate`
    finds the outcome under this `name`, with a reading for each gauge.
    """
    trials = dict(trials or {})
    with stating("gauges", name):
        _require_cases(assembly, gauges, trials)
        parts = {part for gauge in gauges.values() for part in _parts_of(gauge, assembly)}
        parts |= {part for trial in trials.values() for part in _under(trial, assembly)}
        links = [each.parts for each in assembly.connections if isinstance(each, WeldedJoint | BoltGroup)]
        if not parts or not any(parts <= set(group) for group in linked((n for each in links for n in each), links)):
            raise ShapeError("they must all be on parts that welds and bolts hold together.")
    return replace(assembly, gauging=Gauging(name, title, min(parts), gauges=dict(gauges), trials=trials))


def _require_cases(assembly: Assembly, gauges: Mapping[str, AnyGauge], trials: Mapping[str, Trial]) -> None:
    if any(case.test or case.to_failure or case.over_motion for case in assembly.load_cases):
        raise ShapeError("they cannot be read in a proof test, a search for the resistance, or over the motion.")
    known = [*(case.name for case in assembly.load_cases), *trials]
    if not assembly.load_cases or len(set(known)) < len(known):
        raise ShapeError("they need a load case, and each trial a name of its own.")
    for name, gauge in gauges.items():
        if not gauge.cases or not set(gauge.cases) <= set(known):
            raise ShapeError(f'"{name}" must be read in some of the cases {", ".join(known)}.')


def _parts_of(gauge: AnyGauge, assembly: Assembly) -> Iterator[str]:
    match gauge:
        case ShiftGauge():
            yield from (face.component for face in gauge.faces)
        case StressGauge():
            yield from gauge.parts
            yield from (place.component for place, _ in gauge.finer)
        case BoltGauge():
            group = next((each for each in assembly.connections if each.name == gauge.bolts), None)
            if not isinstance(group, BoltGroup) or not 1 <= gauge.number <= len(group.places):
                raise ShapeError(f'there is no bolt {gauge.number} among any bolts named "{gauge.bolts}".')
            yield group.parts[0]


def _under(trial: Trial, assembly: Assembly) -> tuple[str, ...]:
    sleeve = next((each for each in assembly.connections if each.name == trial.sleeve), None)
    if not isinstance(sleeve, Sleeve):
        raise ShapeError(f'no sleeve is named "{trial.sleeve}".')
    return sleeve.parts[1:]
