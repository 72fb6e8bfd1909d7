"""All that the regulation has to say of a stated barrier, with the section for approval first."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import shapely

from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Finding, Heading, Note
from underframe.underrun.approval import Device, approval_table
from underframe.underrun.demands import Demands
from underframe.underrun.keys import Keys
from underframe.underrun.outcomes import carried, curves, distances, plastic_strain, rise
from underframe.underrun.own_limits import NO_CLAIM, limit_findings, without_claim
from underframe.underrun.prisms import Prism, tyre_prism
from underframe.underrun.ramps import departure_angle
from underframe.underrun.room import Nearest, clear_of, departure_findings
from underframe.underrun.rules import point_rules, size_rules
from underframe.underrun.spaces import spaces
from underframe.underrun.stated.barrier import Barrier
from underframe.underrun.stated.outlines import fitted_prisms
from underframe.underrun.stated.ram import MODEL, is_symmetric
from underframe.underrun.stated.type_plate import type_plate
from underframe.underrun.stated.views import views
from underframe.underrun.virtual_test import TEST_NOTES, UNVALIDATED

Parts = Sequence[tuple[str, Prism]]
_MEASURED = "Measured on the parts as they are described"
_JOINTS = "The welds, the bolts and the rails have no row here: the design's verdict must pass too."


def findings(
    p: Keys, assembly: Assembly, outcomes: Mapping[str, Outcome], *, test_facts: Sequence[str] = ()
) -> Iterator[Finding]:
    """For the `evaluate` of a barrier from `tested`: approval table, type plate, rules, room and virtual test.

    `test_facts` are further dotted keys that the test rests on. The table names those that were assumed.
    """
    barrier = Barrier(assembly.components)
    asked = barrier.demands(p, symmetric=is_symmetric(assembly))
    parts = fitted_prisms(assembly)
    rules = list(measured_rules(p, barrier, asked, parts))
    test = list(_test(p, barrier, asked, outcomes))
    if p.regulation.claimed:
        device = Device("fixed", test_facts=tuple(test_facts), remark=_JOINTS)
        yield from approval_table(p, asked, (*rules, *test), device)
    else:
        yield NO_CLAIM
    yield from views(p, barrier, asked, parts)
    yield from limit_findings(p, asked)
    if p.regulation.claimed:
        yield from type_plate(p, barrier, asked, assembly.name)
    yield Heading("Rules of size and room")
    yield from as_claimed(p, rules)
    yield Heading("Virtual test", MODEL)
    yield from as_claimed(p, test)
    yield from map(Note, (UNVALIDATED, *TEST_NOTES))


def as_claimed(p: Keys, found: Iterable[Finding]) -> Iterable[Finding]:
    return found if p.regulation.claimed else without_claim(found)


def measured_rules(p: Keys, barrier: Barrier, asked: Demands, parts: Parts) -> Iterator[Finding]:
    yield from size_rules(p, asked, barrier.sizes(p.vehicle), _MEASURED)
    yield from point_rules(p, asked)
    ramp = min((_ramp(p, prism), name) for name, prism in parts)
    yield from departure_findings(p, {"working": ramp}, _MEASURED.lower())
    kept_free = {("tyres", "the tyres"): tyres(p)}
    for space in spaces(p):
        kept_free.setdefault((space.name, space.title), []).append(Prism.of(space))
    for (name, title), boxes in kept_free.items():
        yield clear_of(name, title, nearest(parts, boxes), least=p.clearance.minimum, source=_MEASURED)


def tyres(p: Keys) -> list[Prism]:
    left = tyre_prism(p.vehicle)
    return [left, left.mirrored()]


def nearest(parts: Parts, others: Sequence[Prism]) -> Nearest:
    return min((prism.distance(other), name) for name, prism in parts for other in others)


def _ramp(p: Keys, prism: Prism) -> float:
    corners = shapely.get_coordinates(prism.outline.convex_hull).tolist()
    return min(departure_angle(p.vehicle, x, z) for x, z in corners)


def _test(p: Keys, barrier: Barrier, asked: Demands, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    yield from curves(asked.points, outcomes, "the barrier")
    for point in asked.points:
        id = f"fe.r58.{point.name}"
        outcome = outcomes[point.name]
        yield from carried(f"{id}.force", f"Force carried at {point.title}", outcome, point.force)
        yield from distances(point, outcome, asked.limits, rear_face=barrier.rear_face)
        yield from rise(point, outcome, asked.limits)
        yield from plastic_strain(id, f"at {point.title}", outcome, p.regulation)
