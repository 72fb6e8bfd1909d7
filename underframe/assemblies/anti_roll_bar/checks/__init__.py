"""The anti-roll bar's values and checks. Sections and lever arms are read from the assembly's own parts."""

from collections.abc import Iterator

from underframe.assemblies.anti_roll_bar.checks import arms, bar, bolts, brackets, motion, spline, supports
from underframe.assemblies.anti_roll_bar.checks.loads import load_cases
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.assembly import Assembly
from underframe.model.findings import Finding
from underframe.model.sweep import Sweep


def evaluate(p: AntiRollBar, assembly: Assembly, sweep: Sweep) -> Iterator[Finding]:
    loads = load_cases(p, assembly, sweep)
    for subject in (bar, spline, motion, arms, supports, brackets, bolts):
        yield from subject.findings(p, assembly, loads)
