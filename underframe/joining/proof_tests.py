"""Load cases that stand for a test on a rig, which a structure may pass with a permanent set."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from underframe.model.assembly import Assembly
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.loads import Continuation, ProofTest
from underframe.model.errors import require, require_sizes
from underframe.model.proof import Gauge, Imperfection


def proof_test(
    assembly: Assembly,
    case: str,
    *,
    title: str,
    travel: float,
    gauges: Mapping[str, Gauge] | None = None,
    imperfections: Sequence[Imperfection] = (),
    continues: Mapping[Feature, float] | None = None,
    without: Iterable[Component] = (),
) -> Assembly:
    """The assembly, with a full check that follows that load case with large displacements, and takes it off again.

    The test ends once the load has moved by `travel` mm. A held end of a tube or rail that `continues` is on so many mm
    more of it, as an elastic beam. The parts that it goes `without` carry nothing in it, and are not meshed.
    The design's `evaluate` finds the outcome under the case's name.
    """
    names = [each.name for each in assembly.load_cases]
    require(case in names, f'no load case is named "{case}". The assembly has {", ".join(names) or "none"}.')
    require_sizes(f'the proof test "{case}"', travel=travel)
    test = ProofTest(
        title=title,
        travel=travel,
        gauges=dict(gauges or {}),
        imperfections=tuple(imperfections),
        continuations=tuple(Continuation(end, length) for end, length in (continues or {}).items()),
        without=tuple(each.name for each in without),
    )
    cases = tuple(replace(each, test=test) if each.name == case else each for each in assembly.load_cases)
    return replace(assembly, load_cases=cases)
