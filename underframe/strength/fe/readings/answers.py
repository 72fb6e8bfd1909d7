"""What every kind of study gives for one mesh, and the readings that they share."""

from dataclasses import dataclass

import numpy as np

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.readings.samples import Sample
from underframe.strength.fe.statics.system import Solution, System

_MOST_IMBALANCE = 0.01
_SCALE_TO = 0.99  # of the nodes, so that a peak at a weld does not wash the colours out


@dataclass(frozen=True, eq=False)
class Answer:
    samples: dict[str, Sample]
    movement: Array  # [node, 3], to show
    field: tuple[str, str, Array]  # title, unit and a value a node, to show
    top: float  # of the field's colour scale
    imbalance: float = 0.0
    curve: tuple[tuple[float, float], ...] = ()
    stresses: Array | None = None  # [case, node, 6]
    settles: tuple[str, ...] | None = None  # the readings that the mesh is refined for; by default all


def balance(system: System, solution: Solution, index: int, loads: Array) -> tuple[Array, float]:
    """The force in each mean, and the force that is left over at the free nodes as a share of the load."""
    inner = solution.forces[index].ravel() + system.springs * solution.movements[index].ravel()
    left = system.basis.T @ (inner - loads)
    means = (system.means @ system.basis).toarray()
    pulls = np.linalg.lstsq(means.T, left)[0]
    applied = np.abs(loads).sum() + np.abs(pulls @ means).sum()
    return pulls, float(np.linalg.norm(left - pulls @ means) / applied) if applied else 0.0


def require_balance(imbalance: float) -> None:
    if not imbalance < _MOST_IMBALANCE:
        raise ComputeError(f"the forces are out of balance by {imbalance:.1%}: is every body held?")


def plastic_field(system: System, solution: Solution, step: int) -> tuple[Array, Array, float]:
    """The plastic strain in %, the nodes that are in parts and not in beads, and the top of a colour scale."""
    strain = 100 * np.maximum(solution.plastic_strains[step], 0)
    in_parts = np.unique(system.mesh.elements[system.mesh.solids < len(system.job.solids)])
    return strain, in_parts, float(np.quantile(strain[in_parts], _SCALE_TO) or strain[in_parts].max())
