"""States the regulation's test: the ram at each point, as a load case that the elements follow to its end."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.proof_tests import proof_test
from underframe.model.analyses.proof import Imperfection
from underframe.model.assembly import Assembly
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.loads import AT_REST
from underframe.model.errors import require
from underframe.model.geometry.placement import X
from underframe.standards.r58 import RAM_WIDTH
from underframe.underrun.barrier import MEMBER, SIDES, Barrier, Side
from underframe.underrun.demands import Demands, TestPoint
from underframe.underrun.keys import Keys
from underframe.underrun.virtual_test import DENT, LEAN, UNVALIDATED, travel_of

MODEL = (
    "Elastic-plastic, with large displacements. The bolts, any pins and a length of each rail are in it, with contact. "
    f"The plates that the cross-member hangs on start with a lean of 1/{1 / LEAN:g} and a bow of 1/{1 / DENT:g} "
    "in their front edges, and the "
    f"cross-member with a dent of 1/{1 / DENT:g} of its height. {UNVALIDATED}"
)


def tested(a: Assembling, p: Keys, *, symmetric: bool = True, without: Iterable[Component] = ()) -> Assembly:
    """In place of `a.done()`: with the load cases "p1" to "p3", and "p4" and "p5" unless the barrier is `symmetric`.

    It needs a straight "cross-member" across the vehicle, flat plates "bracket-left" and "bracket-right", and given
    "rail-left" and "rail-right" that are held at their front ends. One that folds has "arm-left" and "arm-right"
    in place of the brackets, on pins with a swing. The parts that it goes `without` are not meshed.
    The barrier's own weight acts in each case.
    """
    barrier = Barrier(dict(bench_of(a).components))
    asked = barrier.demands(p, symmetric=symmetric)
    for point in asked.points:
        a.load(point.name, _ram(barrier, point), force=(point.force, 0, 0))
    assembly = _with_its_weight(a.done(), [point.name for point in asked.points])
    unloaded = tuple(without)
    for point in asked.points:
        assembly = proof_test(
            assembly,
            point.name,
            title=f"Virtual test at {point.title}",
            travel=travel_of(asked.limits, barrier.rear_face),
            gauges={"rise": barrier.member.underside(MEMBER)},
            imperfections=tuple(_imperfections(barrier, point)),
            continues=_continuations(p, assembly),
            without=unloaded,
        )
    return assembly


def demands_of(p: Keys, assembly: Assembly) -> Demands:
    """What the regulation asks of a barrier from `tested`."""
    return Barrier(assembly.components).demands(p, symmetric=is_symmetric(assembly))


def is_symmetric(assembly: Assembly) -> bool:
    """As it was stated to be."""
    return all(case.name != "p5" for case in assembly.load_cases)


def front_hold(assembly: Assembly, side: Side) -> Feature:
    holds = [hold for hold in assembly.holds if hold.component == f"rail-{side}"]
    require(bool(holds), f"nothing holds rail-{side}. Give its front end to `hold`.")
    return max(holds, key=lambda hold: hold.origin[0])


def held_at(p: Keys, hold: Feature) -> float:
    """The x at which the test holds a rail. The piece that is modelled is never shortened."""
    return max(p.frame.held_at or p.vehicle.overhang, hold.origin[0])


def _with_its_weight(assembly: Assembly, names: Sequence[str]) -> Assembly:
    """`done` has already given these cases the masses that the barrier carries."""
    cases = (replace(case, acceleration=AT_REST) if case.name in names else case for case in assembly.load_cases)
    return replace(assembly, load_cases=tuple(cases))


def _continuations(p: Keys, assembly: Assembly) -> dict[Feature, float]:
    holds = [front_hold(assembly, side) for side in SIDES]
    lengths = {hold: held_at(p, hold) - hold.origin[0] for hold in holds}
    return {hold: length for hold, length in lengths.items() if length > 0}


def _ram(barrier: Barrier, point: TestPoint) -> Feature:
    member = barrier.components[MEMBER]
    face = min((member["left"], member["right"]), key=lambda side: side.normal[0])
    leftwards = face.frame.placement.direction(X)[1]
    return face.moved(x=leftwards * (point.y - face.origin[1])).ram(RAM_WIDTH)


def _imperfections(barrier: Barrier, point: TestPoint) -> Iterator[Imperfection]:
    """None of them reaches up to the bolts."""
    member = barrier.member
    yield from member.dents(point)
    if (free_length := barrier.rail_underside - member.centre.imag) > 0:
        yield member.lean(point, free_length)
    if barrier.rail_underside - barrier.top > member.support_width:
        yield from (_bow(barrier, point, side) for side in SIDES)


def _bow(barrier: Barrier, point: TestPoint, side: Side) -> Imperfection:
    """Of the front edge, between the cross-member and the rail, the way that the bending cross-member turns it."""
    member = barrier.member
    height = barrier.rail_underside - barrier.top
    middle = barrier.top + height / 2
    rear, front = barrier.width_at(side, middle)
    _, at_the_foot = barrier.width_at(side, barrier.top)
    _, at_the_rail = barrier.width_at(side, barrier.rail_underside)
    bow = DENT * math.hypot(height, at_the_rail - at_the_foot)
    outwards = SIDES[side] * (-1 if point.is_overhung(member.support_y) else 1)
    centre = (front, SIDES[side] * member.support_y, middle)
    return Imperfection((0, outwards * bow, 0), centre, reach=(front - rear, member.support_y, height / 2))
