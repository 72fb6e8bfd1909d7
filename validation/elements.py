"""The finite elements against known answers, and one back end against the other."""

import sys

import numpy as np

from underframe.kinematics.linkage.solver import solve
from underframe.run.inputs.loading import load
from underframe.strength.fe.runner import analysing, working
from validation.cases import CASES

SOLVERS = ("ngsolve", "calculix")


def by_both(analyses):
    for solver in SOLVERS:
        with working() as workers:
            solving = {each.name: analysing(each, solver, workers) for each in analyses}
            found = {name: future.result() for name, future in solving.items()}
        for outcome in (outcome for outcome in found.values() if outcome.reason):
            sys.exit(f"{solver}: {outcome.title}: {outcome.reason}")
        yield found


def known_answers():
    cases = [problem() for problem in CASES]
    solved = list(by_both([case.analysis for case in cases]))
    print("| Problem | Reference | Expected | ngsolve | CalculiX | Allowed |\n|---|---|---|---|---|---|")
    for case in cases:
        found = [outcomes[case.analysis.name].readings[case.reading].value * case.scale for outcomes in solved]
        cells = " | ".join(f"{value:.4g} ({value / case.expected - 1:+.1%})" for value in found)
        print(f"| {case.analysis.title} | {case.source} | {case.expected:.4g} | {cells} | {case.tolerance:.0%} |")
        yield from (abs(value / case.expected - 1) <= case.tolerance for value in found)


def agreement():
    job = load("anti-roll-bar")
    assembly = job.design.assemble(job.parameters)
    shipped = {each.name: each for each in job.design.analyses(job.parameters, assembly, solve(assembly.linkage))}
    ours, theirs = by_both([shipped["collapse-sideways"]])
    print("\n| Model | Reading | ngsolve | CalculiX | Difference | Allowed |\n|---|---|---|---|---|---|")
    a, b = (np.array(outcomes["collapse-sideways"].curve)[1:, 1] for outcomes in (ours, theirs))
    a, b = max(zip(a, b, strict=True), key=lambda pair: abs(pair[0] / pair[1] - 1))
    print(f"| arm, sideways collapse | worst point of the curve | {a:.4g} | {b:.4g} | {a / b - 1:+.1%} | 3% |")
    yield abs(a / b - 1) <= 0.03


def rows():
    yield from known_answers()
    yield from agreement()
