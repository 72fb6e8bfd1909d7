"""Where a proof test departs from the drawing, for both back ends: its shape is imperfect."""

from collections.abc import Sequence

from underframe.model.analyses.analysis import Proof
from underframe.model.analyses.proof import Imperfection
from underframe.model.geometry.placement import Array
from underframe.strength.fe.statics.system import System


def built_nodes(system: System) -> Array:
    """Faces, loads and supports are still found on the mesh as drawn."""
    nodes = system.mesh.nodes
    study = system.job.study
    imperfections = study.imperfections if isinstance(study, Proof) else ()
    return imperfect(nodes, imperfections)


def imperfect(nodes: Array, imperfections: Sequence[Imperfection]) -> Array:
    return sum((each.shifts(nodes) for each in imperfections), nodes)
