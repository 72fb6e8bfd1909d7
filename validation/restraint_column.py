"""The restraint column's four variants beside the published ones, and its contact beside CalculiX's."""

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

import underframe
from underframe.model.errors import ComputeError
from underframe.run.inputs.loading import load
from underframe.strength.fe.geometry import prepare
from underframe.strength.fe.refinement import meshed
from underframe.strength.fe.studies import answer

PUBLISHED = {  # Bajgar 2017: kg, MPa and mm; then what is expected of ours against 160 MPa and 1.8 mm
    "plain": ("", "over yield", "", "fail"),
    "ribbed": (115, 190, 1.7, "pass"),
    "split": (86, 210, 2.1, "fail"),
    "cross": (70, 160, 1.8, "pass"),
}
ALLOWED = 0.02


def variants():
    print("| Variant | kg | Published | MPa | Published | mm | Published | Bolt safety | Status |\n" + "|---" * 9 + "|")
    for variant, (*published, expected) in PUBLISHED.items():
        design = "restraint-column-original" if variant == "plain" else "restraint-column"
        result = underframe.check(design, settings={"column.variant": variant})
        ours = [result.values[id].value for id in ("mass", "fe.column.stress", "fe.column.deflection")]
        cells = " | ".join(f"{value:.3g} | {theirs}" for value, theirs in zip(ours, published, strict=True))
        print(f"| {variant} | {cells} | {result.values['fe.bolts.safety'].value:.2f} | {result.status} |", flush=True)
        yield result.status == expected and (variant != "cross" or all(np.less_equal(ours, published)))


def agreement(design):
    """Both solve one mesh by gmsh, so that only the stiffness, the contact and the preload are compared."""
    job = load(design)
    analysis = next(job.design.analyses(job.parameters, job.design.assemble(job.parameters), None))
    study = replace(analysis.study, cases=analysis.study.cases[1:2], combinations=None)
    with tempfile.TemporaryDirectory() as folder:
        prepared = prepare(replace(analysis, study=study), "calculix", Path(folder))
        system = meshed(prepared, analysis.size, np.zeros((0, 4)))
        try:
            found = [answer(replace(system, job=replace(prepared, solver=s))).samples for s in ("ngsolve", "calculix")]
        except ComputeError as error:
            print(f"| {design} | not solved: {error} | | | |", flush=True)
            yield False
            return
    bolt = max(system.anchors, key=lambda anchor: found[0][anchor.name].value)
    for name in ("deflection", "lift", "stress", "throat", bolt.name):
        ours, theirs = (samples[name].value - bolt.preload * (name == bolt.name) for samples in found)
        print(f"| {design} | {name} | {ours:.4g} | {theirs:.4g} | {ours / theirs - 1:+.1%} |", flush=True)
        yield abs(ours / theirs - 1) <= ALLOWED


def rows():
    yield from variants()
    print("\n| Design | Reading | ngsolve | CalculiX | Difference |\n|---|---|---|---|---|")
    yield from agreement("restraint-column-original")
    yield from agreement("restraint-column")
