"""Solves a system with the CalculiX program, and reads its own movements, stresses and forces back."""

import re
from collections import defaultdict

import numpy as np

from underframe.model.analyses.analysis import Buckling, Vibration
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.calculix.deck import buckling_deck, deck
from underframe.strength.fe.meshing.meshers import run_program
from underframe.strength.fe.statics.factors import require_memory
from underframe.strength.fe.statics.system import Solution, System

CALCULIX_BYTES = 180.0  # times the unknowns to the power 4/3: what its direct solver took on compact solids

# CalculiX loses digits beyond a factor of 50,000.
_SAFE_FACTOR = 5000.0
_MOST_SCALINGS = 6

_NODE = slice(3, 13)  # columns of a result line
# Builds for Windows write three digits of exponent, so the values have no fixed columns and may run together.
_VALUE = re.compile(rb"-?\d\.\d+E[+-]\d{2,3}(?!\.)")


def solve(system: System) -> Solution:
    if isinstance(study := system.job.study, Buckling):
        return _buckling(system, study)
    fields = solve_deck(system, deck(system))
    if isinstance(study, Vibration):
        hertz = _eigenvalues(system, buckling=False)
        if len(hertz) < study.modes or hertz.min() <= 0:
            raise ComputeError("the structure is not held against every movement")
        return Solution(fields["DISP"][-len(hertz) :], eigenvalues=hertz)
    forces = fields["FORC"] - system.springs.reshape(-1, 3) * fields["DISP"]
    strains = fields["PE"][..., 0] if "PE" in fields else np.zeros(0)
    return Solution(fields["DISP"], fields["STRESS"], forces, plastic_strains=strains)


def _buckling(system: System, study: Buckling) -> Solution:
    """CalculiX finds the factors next above 1, and skips those below. So the loads are scaled far under the first."""
    share = 1.0
    for _ in range(_MOST_SCALINGS):
        shapes = solve_deck(system, buckling_deck(system, study, share))["DISP"]
        factors = _eigenvalues(system, buckling=True)
        if not (factors > 0).any():
            raise ComputeError("CalculiX found no multiple of the loads that buckles it")
        least = np.where(factors > 0, factors, np.inf).argmin()
        if _SAFE_FACTOR / 2 < factors[least] < _SAFE_FACTOR * 2:
            return Solution(shapes[-len(factors) :][[least]], eigenvalues=share * factors[[least]])
        share *= factors[least] / _SAFE_FACTOR
    raise ComputeError("CalculiX's buckling factor did not settle")


def solve_deck(system: System, text: str) -> dict[str, Array]:
    folder = system.job.folder
    require_memory(CALCULIX_BYTES * len(system.free) ** (4 / 3), "CalculiX")
    (folder / "job.inp").write_text(text, encoding="ascii")
    run_program("ccx", ["job"], folder)
    fields = frd_fields((folder / "job.frd").read_bytes(), len(system.mesh.nodes))
    if "DISP" not in fields:
        raise ComputeError("CalculiX gave no results")
    return fields


def frd_fields(frd: bytes, nodes: int) -> dict[str, Array]:
    """[step, node, component] under each result's name."""
    found = defaultdict(list)
    for block in frd.replace(b"\r", b"").split(b"\n -4  ")[1:]:
        lines = [line for line in block.partition(b"\n -3")[0].split(b"\n") if line.startswith(b" -1")]
        numbers = np.array([int(line[_NODE]) for line in lines]) - 1
        text = b" ".join(line[_NODE.stop :] for line in lines)
        if _VALUE.sub(b"", text).strip():
            raise ComputeError("CalculiX gave results that are not numbers")
        values = np.array(_VALUE.findall(text), dtype=float)
        field = np.zeros((max(nodes, numbers.max() + 1), len(values) // len(lines)))
        field[numbers] = values.reshape(len(lines), -1)
        found[block.split(maxsplit=1)[0].decode()].append(field[:nodes])
    return {name: np.array(steps) for name, steps in found.items()}


def _eigenvalues(system: System, buckling: bool) -> Array:
    """A buckling factor is alone on its line. A mode's frequency is the third of four numbers."""
    dat = (system.job.folder / "job.dat").read_text(encoding="ascii")
    number = r" +(-?\d\.\d+E[+-]\d+)"
    rows = re.findall(rf"^ +\d+{number if buckling else number * 4} *$", dat, re.MULTILINE)
    return np.array([row if buckling else row[2] for row in rows], dtype=float)
