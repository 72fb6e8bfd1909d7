"""The barrier's worst load-deflection curve by both back ends, as shipped and loaded on until it yields."""

from dataclasses import replace

import numpy as np

from underframe.run.inputs.loading import load
from underframe.strength.fe.runner import run

ALLOWED = 0.05
CASES = {"as shipped, 100 kN": {}, "in S355, 62 kN": {"cross_member.material": "S355", "regulation.outer_force": 62e3}}


def worst_point(settings=None):
    """P1, where the ram moves furthest."""
    job = load("underrun-barrier", settings)
    return next(iter(job.design.analyses(job.parameters, job.design.assemble(job.parameters), None)))


def rows():
    print("| Ram at P1 | Movement and set, mm | By CalculiX | Curves differ by | Allowed |\n|---|---|---|---|---|")
    for name, settings in CASES.items():
        analysis = replace(worst_point(settings), tolerance=0.9)  # two meshes
        ours, theirs = (run(analysis, solver) for solver in ("ngsolve", "calculix"))
        if ours.reason or theirs.reason:
            print(f"| {name} | {ours.reason} | {theirs.reason} | | |")
            yield False
            continue
        a, b = (np.array(outcome.curve) for outcome in (ours, theirs))
        off = np.abs(np.interp(b[1:-1, 1], a[:-1, 1], a[:-1, 0]) / b[1:-1, 0] - 1).max()
        cells = " | ".join(f"{curve[-2, 0]:.2f}, {curve[-1, 0]:.2f}" for curve in (a, b))
        print(f"| {name} | {cells} | {off:.1%} | {ALLOWED:.0%} |", flush=True)
        yield off <= ALLOWED
