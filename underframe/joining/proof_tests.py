"""Load cases that stand for a test on a rig, which a structure may pass with a permanent set."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from underframe.joining.bench import stating
from underframe.model.analyses.proof import Gauge, Imperfection
from underframe.model.assembly import Assembly
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.loads import Continuation, LoadCase, ProofTest
from underframe.model.connections.pinned import PinnedJoint
from underframe.model.errors import ShapeError, require, require_sizes
from underframe.model.geometry.placement import ORIGIN
from underframe.model.parts.tube import Tube
from underframe.strength.connections.elements.proof import MODELLED

_READINGS = ("force", "movement", "permanent_set", "plastic_strain")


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
    Nor are the sleeves of pins.
    The design's `evaluate` finds the outcome under the case's name.
    """
    names = [each.name for each in assembly.load_cases]
    require(case in names, f'no load case is named "{case}". The assembly has {", ".join(names) or "none"}.')
    require_sizes(f'the proof test "{case}"', travel=travel)
    sleeves = (each.sleeve for each in assembly.connections if isinstance(each, PinnedJoint) and each.sleeve)
    test = ProofTest(
        title=title,
        travel=travel,
        gauges=dict(gauges or {}),
        imperfections=tuple(imperfections),
        continuations=tuple(Continuation(end, length) for end, length in (continues or {}).items()),
        without=(*(each.name for each in without), *sleeves),
    )
    with stating("proof test", case):
        _require_sound_loads(assembly.load_cases[names.index(case)], test)
        _require_sound_parts(assembly, test)
    cases = tuple(replace(each, test=test) if each.name == case else each for each in assembly.load_cases)
    return replace(assembly, load_cases=cases)


def _require_sound_loads(case: LoadCase, test: ProofTest) -> None:
    if (
        case.cycles
        or case.reverses
        or case.over_motion
        or case.to_failure
        or any(each.is_steady for each in case.loads)
    ):
        raise ShapeError(
            "its loads go on together, once. State them without cycles, reverses, steady, over_motion and to_failure."
        )
    if not any(each.pressure or each.force != ORIGIN for each in case.loads):
        raise ShapeError("it needs a force or a pressure, whose movement it follows.")
    for feature in (each for load in case.loads for each in load.on if each.component in test.without):
        raise ShapeError(f"its load acts on {feature}, so it cannot go without that part.")


def _require_sound_parts(assembly: Assembly, test: ProofTest) -> None:
    for connection in (each for each in assembly.connections if not set(each.parts) & set(test.without)):
        if not isinstance(connection, MODELLED):
            raise ShapeError(
                f'only welds, bolts, pins, stops and spigots are followed, and "{connection.name}" is none. '
                "Name one of its parts in `without`, or leave the case an ordinary one."
            )
    meshed = [name for name in assembly.components if name not in test.without]
    for name, gauge in test.gauges.items():
        if name in _READINGS:
            raise ShapeError(f'"{name}" is one of its own readings. Give the gauge another name.')
        if gauge.body not in meshed:
            raise ShapeError(f'the gauge "{name}" is on "{gauge.body}", which is not one of {", ".join(meshed)}.')
    held = [str(each) for each in assembly.holds if not each.frame.is_braced]
    for each in test.continuations:
        is_an_end = each.end.name in ("start", "end") and isinstance(assembly.components[each.end.component].part, Tube)
        if not is_an_end or str(each.end) not in held:
            raise ShapeError(f"only a tube's held end can continue, and {each.end} is none. State it with `hold`.")
        if not 0 <= each.length < math.inf:
            raise ShapeError(f"{each.end} continues by {each.length:g} mm, but that must be 0 or more.")
