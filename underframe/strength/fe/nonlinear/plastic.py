"""Elastic-plastic statics with large displacement and small strain: von Mises on Green's strain."""

import math
from copy import copy
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.springs import together
from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh
from underframe.strength.fe.nonlinear.as_built import built_nodes
from underframe.strength.fe.nonlinear.links import Links, Pulled
from underframe.strength.fe.statics.factors import Constraints, Factors
from underframe.strength.fe.statics.stresses import COLUMNS, ROWS, TENSOR, lame, to_nodes
from underframe.strength.fe.statics.system import Solution, System

# With shears times √2, stress and strain are plain vectors, and the tangent is a plain matrix.
_MANDEL = np.array([1, 1, 1, *[math.sqrt(2)] * 3])
_MEAN = np.array([1.0, 1, 1, 0, 0, 0])
_DEVIATOR = np.eye(6) - np.outer(_MEAN, _MEAN) / 3


@dataclass(frozen=True, eq=False)
class Solid:
    """The metal, in the shape that it has without stress. The properties have a value for each element."""

    mesh: Mesh
    elastic_modulus: Array
    poisson: Array
    yield_strength: Array
    tensile_strength: Array
    hardening: float  # slope from the one strength to the other, as a share of Young's modulus

    @staticmethod
    def of(system: System, hardening: float) -> "Solid":
        names = ("elastic_modulus", "poisson", "yield_strength", "tensile_strength")
        mesh = replace(system.mesh, nodes=built_nodes(system))
        return Solid(mesh, **{name: system.property_of(name) for name in names}, hardening=hardening)


@dataclass(frozen=True, eq=False)
class State:
    movement: Array
    pull: Array  # with which each mean is held
    forces: Array  # that the elements resist
    stress: Array  # [element, Gauss point, 6]
    plastic: Array
    equivalent: Array
    pulled: Pulled  # of the links
    sprung: Array  # the forces that they resist


@dataclass(frozen=True, eq=False)
class Tangent:
    metal: sparse.csr_array
    factors: Factors  # of the metal and the links


class Structure:
    def __init__(self, solid: Solid, system: Constraints, links: Links | None = None) -> None:
        mesh = solid.mesh
        self.system = system
        self.links = links or Links(together([], mesh.nodes.size))
        self._gradients, self._volumes = tet.gradients(mesh.nodes[mesh.elements])
        self._slopes = np.ascontiguousarray(self._gradients.swapaxes(2, 3)).reshape(-1, 12, 10)
        self._tensile = solid.tensile_strength[:, None]
        e = solid.elastic_modulus[:, None]
        first, self._shear = lame(e, solid.poisson[:, None])
        self._bulk = first + 2 * self._shear / 3
        self._yield = solid.yield_strength[:, None]
        self._hardening = e * solid.hardening / (1 - solid.hardening)
        self._unknowns = (3 * mesh.elements[..., None] + np.arange(3)).reshape(-1, 30)
        pairs = (mesh.elements[:, :, None].astype(np.int64) * len(mesh.nodes) + mesh.elements[:, None]).ravel()
        blocks, slots = np.unique(pairs, return_inverse=True)
        self._gather = sparse.csr_array((np.ones(len(pairs)), (slots, np.arange(len(pairs)))))
        rows, columns = np.divmod(blocks, len(mesh.nodes))
        self._pattern = columns.astype(np.int32), np.searchsorted(rows, np.arange(len(mesh.nodes) + 1)).astype(np.int32)
        self.tangent: Tangent | None = None  # the last that was made

    def at_rest(self) -> State:
        zeros = np.zeros((*self._volumes.shape, 6))
        count, size = self.system.means.shape
        return State(
            movement=np.zeros(size),
            pull=np.zeros(count),
            forces=np.zeros(size),
            stress=zeros,
            plastic=zeros,
            equivalent=zeros[..., 0],
            pulled=self.links.at_rest(),
            sprung=np.zeros(size),
        )

    def without_yielding(self) -> "Structure":
        """It keeps the plastic strain that a state has, and gains no more."""
        elastic = copy(self)
        elastic._yield = elastic._tensile = np.full_like(self._yield, np.inf)
        return elastic

    def _stretch(self, movement: Array) -> Array:
        """[element, Gauss point, 3, 3]: the deformation gradient, transposed."""
        return (self._slopes @ movement[self._unknowns].reshape(-1, 10, 3)).reshape(-1, 4, 3, 3) + np.eye(3)

    def strained(self, before: State, movement: Array, pull: Array) -> State:
        """The state that `movement` leads to from `before`."""
        stretch = self._stretch(movement)
        strain = (stretch @ stretch.swapaxes(-1, -2).copy() - np.eye(3))[..., ROWS, COLUMNS] * (_MANDEL / 2)
        trial = 2 * self._shear[..., None] * (strain @ _DEVIATOR - before.plastic)
        mises = np.sqrt(1.5 * np.einsum("epi,epi->ep", trial, trial)) + 1e-30
        hardening = (mises - self._yield - self._hardening * before.equivalent) / (3 * self._shear + self._hardening)
        level = (mises - self._tensile) / (3 * self._shear)
        flow = np.maximum(np.maximum(hardening, level), 0)
        slip = 1.5 * (flow / mises)[..., None] * trial
        stress = trial - 2 * self._shear[..., None] * slip + (self._bulk * (strain @ _MEAN))[..., None] * _MEAN
        own = self._slopes.swapaxes(1, 2) @ (self._tensors(stress) @ stretch).reshape(-1, 12, 3)
        pulled = self.links.pulled(before.pulled, self.links.springs.rows @ movement)
        return State(
            movement=movement,
            pull=pull,
            forces=np.bincount(self._unknowns.ravel(), own.ravel(), movement.size),
            stress=stress,
            plastic=before.plastic + slip,
            equivalent=before.equivalent + flow,
            pulled=pulled,
            sprung=self.links.resisted(pulled),
        )

    def _tensors(self, stress: Array) -> Array:
        """Each times the volume that it stands for."""
        return np.take(stress * (self._volumes[..., None] / _MANDEL), TENSOR, axis=-1)

    def elastic_stiffness(self) -> sparse.csr_array:
        rest = self.at_rest()
        return self._tangent(rest, rest)

    def refactorise(self, before: State, state: State) -> Tangent:
        metal = self._tangent(before, state)
        whole = metal + self.links.tangent(before.pulled, state.pulled) if len(self.links.springs) else metal
        like = self.tangent.factors if self.tangent else None
        self.tangent = Tangent(metal, Factors(self.system, whole, like=like))
        return self.tangent

    def _tangent(self, before: State, state: State) -> sparse.csr_array:
        """Consistent with the return to the yield surface."""
        shear = self._shear
        flow = state.equivalent - before.equivalent
        deviator = state.stress @ _DEVIATOR
        length = np.linalg.norm(deviator, axis=-1) + 1e-30
        kept = np.sqrt(1.5) * length / (np.sqrt(1.5) * length + 3 * shear * flow)
        hardening = self._hardening * (self._yield + self._hardening * state.equivalent < self._tensile)
        lost = np.where(flow > 0, 3 * shear / (3 * shear + hardening) - 1 + kept, 0)
        normal = deviator / length[..., None]
        tangent = (2 * shear * kept)[..., None, None] * _DEVIATOR + self._bulk[..., None, None] * np.outer(_MEAN, _MEAN)
        tangent -= (2 * shear * lost)[..., None, None] * normal[..., None] * normal[..., None, :]
        f = self._stretch(state.movement)
        n = self._gradients.swapaxes(-1, -2)
        rate = n[:, :, ROWS, :, None] * f[:, :, COLUMNS, None] + n[:, :, COLUMNS, :, None] * f[:, :, ROWS, None]
        rate = rate.reshape(-1, 4, 6, 30) * (_MANDEL / 2)[:, None]
        weighted = (tangent * self._volumes[..., None, None]) @ rate
        blocks = (rate.reshape(-1, 24, 30).swapaxes(1, 2) @ weighted.reshape(-1, 24, 30)).reshape(-1, 10, 3, 10, 3)
        geometric = (self._gradients @ self._tensors(state.stress) @ self._gradients.swapaxes(-1, -2)).sum(axis=1)
        for axis in range(3):
            blocks[:, :, axis, :, axis] += geometric
        summed = (self._gather @ blocks.swapaxes(2, 3).reshape(-1, 9)).reshape(-1, 3, 3)
        return sparse.bsr_array((summed, *self._pattern), shape=(state.movement.size,) * 2).tocsr()

    def resisted(self, state: State) -> Array:
        return state.forces + self.system.springs * state.movement + state.sprung

    def left_over(self, state: State) -> Array:
        """The forces that are out of balance, on all unknowns."""
        return self.resisted(state) - self.system.means.T @ state.pull

    def is_stable(self, before: State, state: State) -> bool:
        """The last tangent is of a state not yet in balance, so it can clear the structure but not condemn it.

        With contact it may be far older, and says nothing.
        """
        if self.tangent and not self.links.has_contact and self.tangent.factors.is_stable:
            return True
        return self.refactorise(before, state).factors.is_stable


def nodal_stresses(mesh: Mesh, state: State) -> Array:
    return to_nodes(mesh, state.stress / _MANDEL)


def solution_of(system: System, states: list[State]) -> Solution:
    return Solution(
        np.array([state.movement.reshape(-1, 3) for state in states]),
        np.array([nodal_stresses(system.mesh, state) for state in states]),
        np.array([state.forces.reshape(-1, 3) for state in states]),
        plastic_strains=np.array([to_nodes(system.mesh, state.equivalent[..., None])[:, 0] for state in states]),
    )
