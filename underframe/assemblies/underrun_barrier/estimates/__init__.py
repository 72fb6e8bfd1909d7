"""What `size` searches on: the barrier's checks in milliseconds, from its outlines. They never decide a verdict."""

from collections.abc import Iterator

from underframe.assemblies.underrun_barrier.assembly import ARRANGEMENTS
from underframe.assemblies.underrun_barrier.checks import hinge, members, worked
from underframe.assemblies.underrun_barrier.estimates import lock_notch, outlines, virtual_test
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding
from underframe.model.parts.weldment import Weldment
from underframe.underrun.own_limits import limit_findings, without_claim


def estimate(p: UnderrunBarrier, assembly: Assembly) -> Iterator[Finding]:
    found = ARRANGEMENTS[assembly.part("body", Weldment)]
    at = found.at
    on = found.on
    findings = [*members.findings(p, at, on, assembly), *hinge.checks(p, at, on, assembly, at.arm_loads)]
    by_hand = {each.id: each for each in findings if isinstance(each, Check)}
    rules: list[Finding] = [*outlines.checks(p, at, on, assembly), *virtual_test.checks(p, at, on, assembly, by_hand)]
    yield from limit_findings(p, at)
    yield from rules if p.regulation.claimed else without_claim(rules)
    yield from worked.bolt_checks(p, on)
    yield from by_hand.values()
    yield from lock_notch.checks(p, at)
