"""The anti-roll bar's values and checks. Sections and lever arms are read from the assembly's own parts."""

from collections.abc import Mapping

from underframe.assemblies.anti_roll_bar.checks import (
    arms,
    bar,
    bolts,
    brackets,
    duty,
    finite_elements,
    motion,
    retainers,
    spline,
    supports,
)
from underframe.assemblies.anti_roll_bar.loads import load_cases
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Finding
from underframe.model.motion.sweep import Sweep


def evaluate(p: AntiRollBar, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> list[Finding]:
    loads = load_cases(p, assembly, sweep)
    by_hand = list(bar.findings(p, assembly, loads, finite_elements.notch_factors(assembly, loads, outcomes)))
    by_hand += duty.findings(p)
    for subject in (spline, motion, arms, supports, brackets, bolts, retainers):
        by_hand += subject.findings(p, assembly, loads)
    return [*by_hand, *finite_elements.findings(p, assembly, loads, outcomes, by_hand)]
