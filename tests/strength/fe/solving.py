"""Small models of one steel body, solved in this process, which saves starting another for each."""

import tempfile
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from underframe.model.analyses import analysis as a
from underframe.model.findings.records import Method
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import ORIGIN, X
from underframe.model.parts.plate import Plate
from underframe.model.places.faces import Face
from underframe.strength.fe import runner
from underframe.strength.fe.findings import judged
from underframe.strength.fe.geometry import prepare
from underframe.strength.fe.refinement import analyse, meshed
from underframe.strength.fe.studies import answer
from validation.cases import STEEL

ROOT = (a.Fixed("b.root"),)


def strip(length=100, width=20, thickness=10, holes=()):
    outline = rectangle(length, width, x=length / 2)
    return Plate(name="b", material=STEEL, outline=outline, thickness=thickness, holes=holes)


def model(study, part=None, *, supports=ROOT, faces=None, length=100, size=10):
    """The body "b" lies along x, from its face "root" to its face "tip"."""
    faces = {"b.root": Face(ORIGIN, X), "b.tip": Face((length, 0, 0), X), **(faces or {})}
    body = a.Body("b", part or strip(length))
    return a.Analysis("a", "Model", (body,), supports, study, size, faces=faces, tolerance=0.05)


@contextmanager
def first_mesh(analysis):
    """By gmsh, for CalculiX: netgen must not meet the CAD kernel in one process."""
    with tempfile.TemporaryDirectory() as folder:
        yield meshed(prepare(analysis, "calculix", Path(folder)), analysis.size, np.zeros((0, 4)))


def first_samples(analysis):
    with first_mesh(analysis) as system:
        return answer(system).samples


def solved(analysis, solver="calculix"):
    if solver != "calculix":
        return runner.run(analysis, solver)
    with tempfile.TemporaryDirectory() as folder:
        return analyse(prepare(analysis, solver, Path(folder)))


def verdict(outcome, name, limit, **more):
    return list(judged("fe.a", "", outcome, name, unit="", limit=limit, method=Method(""), **more))[-1]
