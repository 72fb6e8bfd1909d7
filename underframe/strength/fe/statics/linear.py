"""Statics, buckling and vibration: ngsolve's matrices, solved by rslab."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import ngsolve as ng
import numpy as np
from netgen import meshing
from scipy import sparse
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigs

from underframe.model.analyses.analysis import Load
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.statics.factors import Factors
from underframe.strength.fe.statics.stresses import lame, nodal_stresses
from underframe.strength.fe.statics.system import Solution, System

_EIGEN_TOLERANCE = 1e-7
_MOST_RESTARTS = 100  # a mode takes a few. Where there is none, as in pure tension, the search would never end
_NETGEN_ORDER = [0, 2, 1, 3, 6, 4, 7, 5, 9, 8]  # its tetrahedra are left-handed, and its edges in another order


class Space:
    """ngsolve's quadratic space on the system's mesh, with one unknown a node and direction."""

    def __init__(self, system: System) -> None:
        mesh = system.mesh
        self._system = system
        # netgen wants the corners numbered first.
        corners = np.unique(mesh.elements[:, :4])
        self._nodes = np.concatenate([corners, np.setdiff1d(np.arange(len(mesh.nodes)), corners)])
        elements = np.argsort(self._nodes)[mesh.elements[:, _NETGEN_ORDER]].astype(np.int32)
        own = meshing.Mesh(dim=3)
        own.AddPoints(np.ascontiguousarray(mesh.nodes[self._nodes]))
        for solid in range(len(system.materials)):
            own.AddElements(3, own.AddRegion(str(solid), dim=3), np.ascontiguousarray(elements[mesh.solids == solid]))
        self.space = ng.NodalFESpace(ng.Mesh(own), order=2, dim=3)

    def function(self, values: Array) -> Any:
        function = ng.GridFunction(self.space)
        function.vec.FV().NumPy()[:] = values[self._nodes].ravel()
        return function

    def material(self, value: Callable[[Any], float]) -> Any:
        return ng.CF([value(material) for material in self._system.materials])

    def stress(self, gradient: Any) -> Any:
        first, shear = (self.material(lambda m, i=i: lame(m.elastic_modulus, m.poisson)[i]) for i in (0, 1))  # type: ignore[misc]
        return 2 * shear * ng.Sym(gradient) + first * ng.Trace(gradient) * ng.Id(3)

    def matrix(self, integrand: Callable[[Any, Any], Any], degree: int) -> sparse.csr_array:
        form = ng.BilinearForm(self.space)
        form += integrand(*self.space.TnT()) * ng.dx(intrules={ng.TET: ng.IntegrationRule(ng.TET, degree)})
        with ng.TaskManager():
            form.Assemble()
        values, columns, starts = map(np.asarray, form.mat.CSR())
        # The blocks' rows, put into the mesh's order of nodes.
        slots = sparse.csr_array(
            (np.arange(len(columns), dtype=np.int32), self._nodes[columns], starts.astype(np.int64))
        )
        slots = slots[np.argsort(self._nodes)]
        blocks = (values.reshape(-1, 3, 3)[slots.data], slots.indices.astype(np.int32), slots.indptr.astype(np.int32))
        del values, columns, starts, form
        return sparse.bsr_array(blocks, shape=(3 * len(self._nodes),) * 2).tocsr()

    def stiffness(self) -> sparse.csr_array:
        return self.matrix(lambda u, v: ng.InnerProduct(self.stress(ng.grad(u)), ng.grad(v)), 2)


def static(system: System, cases: Sequence[Sequence[Load]]) -> Solution:
    stiffness = Space(system).stiffness()
    factors = Factors(system, stiffness)
    movements = np.array([factors.solve(*system.loading(loads))[0] for loads in cases])
    forces = (stiffness @ movements.T).T
    shape = (len(cases), -1, 3)
    return Solution(movements.reshape(shape), nodal_stresses(system, movements.reshape(shape)), forces.reshape(shape))


def buckling(system: System, loads: Sequence[Load]) -> Solution:
    space = Space(system)
    factors = Factors(system, space.stiffness())
    stress = space.stress(ng.grad(space.function(factors.solve(*system.loading(loads))[0].reshape(-1, 3))))
    # With dim=3, the first index of ngsolve's gradient is the derivative's.
    softening = space.matrix(lambda u, v: -ng.InnerProduct(stress * ng.grad(u), ng.grad(v)), 3)
    inverses, shapes = _largest(factors, softening, 1)
    if inverses[0] <= 0:
        raise ComputeError("nothing is in compression, so nothing buckles")
    return Solution(shapes, eigenvalues=1 / inverses)


def vibration(system: System, modes: int) -> Solution:
    space = Space(system)
    density = space.material(lambda material: material.density)
    inverses, shapes = _largest(
        Factors(system, space.stiffness()), space.matrix(lambda u, v: density * u * v, 4), modes
    )
    return Solution(shapes, eigenvalues=1 / np.sqrt(inverses) / math.tau)


def _largest(factors: Factors, matrix: sparse.csr_array, count: int) -> tuple[Array, Array]:
    """The largest eigenvalues of K⁻¹·matrix, and their shapes."""
    factors.require_held()
    operator = LinearOperator(matrix.shape, lambda x: factors.solve(matrix @ x)[0], dtype=float)
    start = np.random.default_rng(0).normal(size=matrix.shape[0])
    try:
        values, vectors = eigs(operator, count + 1, which="LR", v0=start, tol=_EIGEN_TOLERANCE, maxiter=_MOST_RESTARTS)
    except ArpackNoConvergence:
        raise ComputeError("no mode was found. For buckling, is anything in compression?") from None
    order = np.argsort(-values.real)[:count]
    return values.real[order], vectors.real.T[order].reshape(count, -1, 3)
