"""A system and its study as a CalculiX input deck, in N, mm and tonnes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import numpy as np

from underframe.model.analyses.analysis import Buckling, Collapse, Load, Moved, Proof, Static, Vibration
from underframe.model.geometry.placement import Array
from underframe.strength.fe.job import Solid
from underframe.strength.fe.nonlinear.as_built import built_nodes
from underframe.strength.fe.statics.system import System, row_reduced

_NEGLIGIBLE = 1e-11  # a coefficient, beside the equation's first
_RESULTS = ("*NODE FILE,FREQUENCY=9999", "U,RF", "*EL FILE,FREQUENCY=9999")
_SHAPE = ("*NODE FILE", "U", "*END STEP")


def deck(system: System) -> str:
    return _deck(system, partial(_steps, system))


def buckling_deck(system: System, study: Buckling, share: float) -> str:
    """Under a share of the study's loads."""
    forces, imposed = system.loading(study.loads)
    return _deck(system, lambda fixed: _buckle(_loading(system, fixed, share * forces, share * imposed)))


def _deck(system: System, steps: Callable[[list[str]], Iterable[str]]) -> str:
    mesh = system.mesh
    study = system.job.study
    # Each guide has a node of its own after the mesh's, whose x is the guide's movement.
    nodes = np.vstack([built_nodes(system), np.zeros((len(system.guides), 3))])
    lines = ["*NODE,NSET=NALL", *(f"{n},{x:.12g},{y:.12g},{z:.12g}" for n, (x, y, z) in enumerate(nodes.tolist(), 1))]
    for index, material in enumerate(system.materials):
        own = np.flatnonzero(mesh.solids == index)
        lines.append(f"*ELEMENT,TYPE=C3D10,ELSET=E{index}")
        lines += [",".join(map(str, row)) for row in (np.column_stack([own, mesh.elements[own]]) + 1).tolist()]
        lines += [f"*MATERIAL,NAME=M{index}", "*ELASTIC", f"{material.elastic_modulus:.10g},{material.poisson:.10g}"]
        lines += ["*DENSITY", f"{material.density:.10g}"]
        if isinstance(study, Collapse | Proof):
            lines += _hardening(material, study.hardening)
        lines.append(f"*SOLID SECTION,ELSET=E{index},MATERIAL=M{index}")
    fixed, equations = _constraints(system)
    springs = {int(unknown): system.springs[unknown] for unknown in np.flatnonzero(system.springs)}
    for number, (unknown, stiffness) in enumerate(springs.items(), len(mesh.elements) + 1):
        lines += [f"*ELEMENT,TYPE=SPRING1,ELSET=S{number}", f"{number},{unknown // 3 + 1}"]
        lines += [f"*SPRING,ELSET=S{number}", f"{unknown % 3 + 1}", f"{stiffness:.9e}"]
    return "\n".join([*lines, *equations, *steps(fixed), ""])


def _hardening(material: Solid, share: float) -> list[str]:
    """CalculiX keeps the last stress for all strains beyond."""
    slope = material.elastic_modulus * share / (1 - share)
    highest = min(material.yield_strength + slope, material.tensile_strength)
    strain = (highest - material.yield_strength) / slope if highest > material.yield_strength else 1.0
    return ["*PLASTIC", f"{material.yield_strength:.10g},0", f"{highest:.10g},{strain:.10g}"]


def place(unknown: int) -> str:
    return f"{unknown // 3 + 1},{unknown % 3 + 1}"


def equation(first: int, others: Array, factors: Array) -> list[str]:
    kept = np.abs(factors) > _NEGLIGIBLE
    terms = [f"{place(first)},1", *(f"{place(u)},{f:.12g}" for u, f in zip(others[kept], factors[kept], strict=True))]
    return ["*EQUATION", str(len(terms)), *(",".join(terms[i : i + 3]) for i in range(0, len(terms), 3))]


def _constraints(system: System) -> tuple[list[str], list[str]]:
    basis = system.basis
    size = system.mesh.nodes.size
    fixed = []
    equations = []
    for unknown in np.setdiff1d(np.arange(size), system.free).tolist():
        own = slice(basis.indptr[unknown], basis.indptr[unknown + 1])
        if (np.abs(basis.data[own]) > _NEGLIGIBLE).any():
            equations += equation(unknown, system.free[basis.indices[own]], -basis.data[own])
        else:
            fixed.append(place(unknown))
    if count := system.means.shape[0]:
        rows = np.hstack([(system.means @ basis).toarray(), -np.eye(count)[:, : len(system.guides)]])
        unknowns = np.concatenate([system.free, size + 3 * np.arange(len(system.guides))])
        for row, pivot in zip(*row_reduced(rows, len(system.free)), strict=True):
            row[pivot] = 0
            equations += equation(unknowns[pivot], unknowns, row)
    return fixed, equations


def _loading(system: System, fixed: list[str], forces: Array, imposed: Array, released: int = -1) -> Iterator[str]:
    guides = [index for index in range(len(system.guides)) if index != released]
    yield from ["*BOUNDARY,OP=NEW", *fixed]
    yield from (f"{len(system.mesh.nodes) + index + 1},1,1,{imposed[index]:.12g}" for index in guides)
    if not isinstance(system.job.study, Vibration):
        yield "*CLOAD,OP=NEW"
        yield from (f"{place(u)},{forces[u]:.12g}" for u in np.flatnonzero(forces).tolist())


def _linear(loading: Iterable[str]) -> list[str]:
    return ["*STEP", "*STATIC", *loading, *_RESULTS, "S", "*END STEP"]


def _buckle(loading: Iterable[str]) -> list[str]:
    caution = "** CalculiX can skip factors under 1. If in doubt, run it again with far smaller loads."
    return [caution, "*STEP", "*BUCKLE", "2,1e-5", *loading, *_SHAPE]


def _plastic(loading: Iterable[str]) -> list[str]:
    # Its usual tolerance is a share of the inner forces, which in bending dwarf the load.
    start = ["*STEP,NLGEOM,INC=200", "*CONTROLS,PARAMETERS=FIELD", "1e-4,1e-2,,,1e-4", "*STATIC", "1,1,1e-4,1"]
    return [*start, *loading, *_RESULTS, "S,PEEQ", "*END STEP"]


def _steps(system: System, fixed: list[str]) -> Iterator[str]:
    def loaded(loads: Sequence[Load], released: int = -1, share: float = 1.0) -> Iterable[str]:
        forces, imposed = system.loading(loads)
        return _loading(system, fixed, share * forces, imposed, released)

    match study := system.job.study:
        case Static():
            for loads in study.cases:
                yield from _linear(loaded(loads))
        case Buckling():
            yield from _buckle(loaded(study.loads))
        case Vibration():
            yield from ["*STEP", "*FREQUENCY", str(study.modes), *loaded(()), *_SHAPE]
        case Proof():
            for share in (*study.shares, 0.0):
                yield from _plastic(loaded(study.loads, share=share))
        case Collapse():
            for step in range(1, study.steps + 1):
                yield from _plastic(loaded([Moved(study.push.guide, study.push.distance * step / study.steps)]))
            if study.let_go:
                yield from _plastic(loaded((), system.guides.index(study.push.guide)))
