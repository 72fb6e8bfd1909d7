"""All that the barrier reports, with the section for approval first."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.underrun_barrier.arrangement import arranged
from underframe.assemblies.underrun_barrier.checks import (
    connections,
    hinge,
    idle_keys,
    members,
    positions,
    regulation,
    room,
    virtual_test,
    worked,
)
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.parts.body import SIDES
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Finding, Heading, Note, Value
from underframe.model.motion.sweep import Sweep
from underframe.underrun.approval import Device, approval_table
from underframe.underrun.own_limits import NO_CLAIM, limit_findings, without_claim
from underframe.underrun.virtual_test import TEST_NOTES, UNVALIDATED

_DEVICE = Device(
    "folding",
    moving_rules={"handling_force": ("vehicle.width", "frame.height", "frame.depth", "pin.friction")},
    own_checks=("r58.lock_working", "r58.lock_raised"),
)
_NOTES = (
    UNVALIDATED,
    "The rails bend up and down only, as elastic beams. Cross beams must hold them against twist and sideways bending.",
    *TEST_NOTES,
    "Shear blocks are welded to the rails' webs, which not every chassis maker allows.",
)


def evaluate(
    p: UnderrunBarrier, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]
) -> Iterator[Finding]:
    found = arranged(p)
    at = found.at
    on = found.on
    own = list(limit_findings(p, at))
    rules = [*regulation.findings(p, at, assembly, sweep), *room.findings(p, at, assembly, sweep)]
    test = list(virtual_test.findings(p, at, on, assembly, outcomes))
    if p.regulation.claimed:
        yield from approval_table(p, at, (*rules, *test), _DEVICE)
    else:
        rules = list(without_claim(rules))
        test = list(without_claim(test))
        yield NO_CLAIM
    departure = next(each for each in rules if isinstance(each, Value) and each.id == "departure_angle.raised")
    yield from positions.sketches(p, at, assembly, departure.value)
    yield from own
    yield from idle_keys.cautions(p)
    yield Heading("Rules measured on the solids")
    yield from rules
    yield Heading("Virtual test", virtual_test.MODEL)
    yield from test
    yield Heading("The hinge by hand", "A rigid arm on its pin and its stop, with the force in the arm's own plane.")
    yield from worked.findings(p, at, on)
    yield Heading("Strength by hand", "Under the full test forces, shared between the arms by the lever rule.")
    yield from members.findings(p, at, on, assembly)
    yield from hinge.checks(p, at, on, assembly, at.arm_loads)
    yield Heading("Pins and stops by EN 1993-1-8", "Under the same forces.")
    for side in SIDES:
        yield from connections.checks(at.hinge, assembly, at.arm_loads, side)
    yield from map(Note, _NOTES)
