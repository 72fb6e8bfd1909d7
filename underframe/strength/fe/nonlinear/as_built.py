"""Where a proof test departs from the drawing, for both back ends: its shape is imperfect, and its supports give."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.analyses.analysis import Proof
from underframe.model.analyses.proof import Imperfection
from underframe.model.geometry.placement import Array
from underframe.strength.fe.statics.system import System


@dataclass(frozen=True, eq=False)
class BedSpring:
    """One of the independent ways in which a bed gives: the sum of these guides' movements, each with its weight."""

    guides: list[int]
    weights: Array
    stiffness: float


def built_nodes(system: System) -> Array:
    """Faces, loads and supports are still found on the mesh as drawn."""
    nodes = system.mesh.nodes
    study = system.job.study
    imperfections = study.imperfections if isinstance(study, Proof) else ()
    return imperfect(nodes, imperfections)


def imperfect(nodes: Array, imperfections: Sequence[Imperfection]) -> Array:
    return sum((each.shifts(nodes) for each in imperfections), nodes)


def bed_springs(system: System) -> list[BedSpring]:
    """As many as there are guides on beds."""
    study = system.job.study
    springs = []
    for bed in study.beds if isinstance(study, Proof) else ():
        guides = [system.guides.index(name) for name in bed.guides]
        compliances, modes = np.linalg.eigh(bed.compliance)
        springs += [BedSpring(guides, mode, 1 / give) for give, mode in zip(compliances, modes.T, strict=True)]
    return springs


def bedded_guides(system: System) -> list[int]:
    return sorted({guide for spring in bed_springs(system) for guide in spring.guides})
