"""All that the regulation has to say of a barrier, with the section for approval first."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import shapely

from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.errors import require
from underframe.model.findings.records import Check, Finding, Given, Heading, Note
from underframe.underrun.approval import Device, approval_table
from underframe.underrun.barrier import Barrier
from underframe.underrun.demands import Demands
from underframe.underrun.folding import LOCK_CHECKS, Folding, folding_of, handling_findings, lock_checks, swing_check
from underframe.underrun.keys import Keys
from underframe.underrun.outcomes import carried, curves, distances, plastic_strain, rise
from underframe.underrun.outlines import MEASURED, Parts, Prism, fitted_prisms, tyre_prism
from underframe.underrun.own_limits import NO_CLAIM, limit_findings, without_claim
from underframe.underrun.ram import MODEL, demands_of
from underframe.underrun.ramps import departure_angle
from underframe.underrun.room import Nearest, clear_of, departure_findings
from underframe.underrun.rules import point_rules, size_rules
from underframe.underrun.sketches import views
from underframe.underrun.spaces import spaces
from underframe.underrun.tables import Vehicle
from underframe.underrun.type_plate import type_plate
from underframe.underrun.virtual_test import TEST_NOTES, UNVALIDATED

_JOINTS = "The welds, the bolts and the rails have no row here: the design's verdict must pass too."
_SETS_THE_HANDLING = ("vehicle.width", "frame.height", "frame.depth")


def findings(
    p: Keys,
    assembly: Assembly,
    outcomes: Mapping[str, Outcome],
    *,
    test_facts: Sequence[str] = (),
    pivot_friction: str = "",
) -> Iterator[Finding]:
    """For the `evaluate` of a barrier from `tested`: approval table, type plate, rules, room and virtual test.

    `test_facts` are further dotted keys that the test rests on. The table names those that were assumed.
    A barrier that folds needs `pivot_friction`: the dotted key of that coefficient.
    """
    barrier = Barrier(assembly.components)
    asked = demands_of(p, assembly)
    folding = folding_of(assembly)
    parts = fitted_prisms(assembly)
    rules = list(measured_rules(p, barrier, asked, parts=parts, folding=folding, pivot_friction=pivot_friction))
    device = Device("fixed", test_facts=tuple(test_facts), remark=_JOINTS)
    if folding:
        rules += lock_checks(folding)
        moving_rules = {"handling_force": (*_SETS_THE_HANDLING, pivot_friction)}
        device = replace(device, kind="folding", moving_rules=moving_rules, own_checks=LOCK_CHECKS)
    test = list(_test(p, barrier, asked, outcomes))
    if p.regulation.claimed:
        yield from approval_table(p, asked, (*rules, *test), device)
    else:
        yield NO_CLAIM
    yield from views(p, barrier, asked, parts=parts, raised=folding.raised() if folding else ())
    yield from limit_findings(p, asked)
    if p.regulation.claimed:
        yield from type_plate(p, barrier, asked, assembly.name)
    yield Heading("Rules of size and room")
    yield from as_claimed(p, rules)
    yield Heading("Virtual test", MODEL)
    yield from as_claimed(p, test)
    yield from map(Note, (UNVALIDATED, *TEST_NOTES))


def as_claimed(p: Keys, found: Iterable[Finding]) -> Iterable[Finding]:
    """As they are. But without `regulation.claimed`, "own." stands for "r58." in their ids."""
    return found if p.regulation.claimed else without_claim(found)


def measured_rules(
    p: Keys, barrier: Barrier, asked: Demands, *, parts: Parts, folding: Folding | None, pivot_friction: str
) -> Iterator[Finding]:
    yield from size_rules(p, asked, barrier.sizes(p.vehicle), MEASURED)
    yield from point_rules(p, asked)
    ramps = {"working": _ramp(p.vehicle, parts)}
    if folding:
        require(bool(pivot_friction), 'a folding barrier needs `pivot_friction`, such as "pin.friction".')
        friction = p.value(pivot_friction)
        yield from handling_findings(folding, barrier, friction=friction, limit=asked.limits.handling_force)
        yield swing_check(folding, parts)
        ramps["raised"] = _ramp(p.vehicle, [*folding.standing(parts), *folding.raised()])
    yield from departure_findings(p, ramps, MEASURED.lower())
    kept_free = {("tyres", "the tyres"): tyres(p)}
    for space in spaces(p):
        kept_free.setdefault((space.name, space.title), []).append(Prism.of(space))
    for (name, title), boxes in kept_free.items():
        yield clear_of(name, title, nearest(parts, boxes), least=p.clearance.minimum, source=MEASURED)


def kept_clear(
    assembly: Assembly, name: str, title: str, *, spaces: Sequence[Prism], least: float, given: Sequence[Given] = ()
) -> Check:
    """The check `keep_out.NAME`: no part comes within `least` mm of the `spaces`, in the working position."""
    return clear_of(name, title, nearest(fitted_prisms(assembly), spaces), least=least, source=MEASURED, given=given)


def tyres(p: Keys) -> list[Prism]:
    left = tyre_prism(p.vehicle)
    return [left, left.mirrored()]


def nearest(parts: Parts, others: Sequence[Prism]) -> Nearest:
    return min((prism.distance(other), name) for name, prism in parts for other in others)


def _ramp(vehicle: Vehicle, parts: Parts) -> Nearest:
    corners = ((name, shapely.get_coordinates(prism.outline.convex_hull).tolist()) for name, prism in parts)
    return min((departure_angle(vehicle, x, z), name) for name, own in corners for x, z in own)


def _test(p: Keys, barrier: Barrier, asked: Demands, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    yield from curves(asked.points, outcomes)
    for point in asked.points:
        id = f"fe.r58.{point.name}"
        outcome = outcomes[point.name]
        yield from carried(f"{id}.force", f"Force carried at {point.title}", outcome, point.force)
        yield from distances(point, outcome, asked.limits, rear_face=barrier.rear_face)
        yield from rise(point, outcome, asked.limits)
        yield from plastic_strain(point, outcome, p.regulation)
