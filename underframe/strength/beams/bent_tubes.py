"""A bent round tube that is built in at both ends, under one force, by Mohr's integrals."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from underframe.model.geometry.placement import ORIGIN, Array, Point
from underframe.model.parts.tube import Tube
from underframe.strength.beams.shafts import area, bending_modulus, polar_moment, shear_area

_SLICE = 2.0  # mm
_SLICE_OF_A_BEND = 0.5  # degrees
_POISSON = 0.3
_GRID = 0.25  # of the section's radius, between the points at which flattening is found


def bend_characteristic(diameter: float, wall: float, radius: float) -> float:
    """t·R/r², of a tube that is bent to `radius` on its centre line. Sizes are in mm."""
    return wall * radius / ((diameter - wall) / 2) ** 2


def bend_flexibility(characteristic: float) -> float:
    """How much more a long bend gives than a beam would, since its section flattens (von Kármán 1911)."""
    return 1 + 9 / (1 + _ring_stiffness(characteristic))


def _ring_stiffness(characteristic: float) -> float:
    return 12 * characteristic**2 / (1 - _POISSON**2)


def bend_stress_factor(characteristic: float) -> float:
    """On the beam's bending stress, for the collapse of a bend (the index B2 of ASME III)."""
    return max(1.3 / characteristic ** (2 / 3), 1.0)


@dataclass(frozen=True)
class Strains:
    """What is counted besides bending and torsion."""

    axial: bool = True
    shear: bool = True
    flattening: bool = True


@dataclass(frozen=True, eq=False)
class Efforts:
    """At each node: the moment that the tube beyond it puts on the tube before it, and what follows from it."""

    moments: Array
    normal: Array  # tension is positive
    stress: Array  # by von Mises, with the bends' stress factor
    deflection: float  # of the loaded node, along the force


@dataclass(frozen=True, eq=False)
class Rod:
    """The tube's centre line in slices. Each straight and bend has a node at its middle."""

    tube: Tube

    @cached_property
    def _line(self) -> tuple[Array, Array]:
        """The nodes, and for each slice the axis of its bend: nil in a straight."""
        tube = self.tube
        points = [np.array([self.tube.path[0]], dtype=float)]
        axes = list[Point]()
        for index, straight in enumerate(tube.straights):
            along = np.linspace(0, straight.length, 2 * math.ceil(straight.length / _SLICE / 2) + 1)[1:]
            points.append(straight.frame.apply(np.outer(along, (0, 0, 1))))
            axes += [ORIGIN] * len(along)
            for elbow in tube.elbows[index : index + 1]:
                angles = np.radians(
                    np.linspace(0, elbow.angle, 2 * math.ceil(elbow.angle / _SLICE_OF_A_BEND / 2) + 1)[1:]
                )
                spoke = points[-1][-1] - elbow.centre
                points.append(
                    elbow.centre
                    + np.outer(np.cos(angles), spoke)
                    + np.outer(np.sin(angles), np.cross(elbow.axis, spoke))
                )
                axes += [elbow.axis] * len(angles)
        return np.vstack(points), np.array(axes)

    @property
    def nodes(self) -> Array:
        return self._line[0]

    @property
    def along(self) -> Array:
        """Each node's distance from the start."""
        return np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(self.nodes, axis=0), axis=1))])

    @property
    def headings(self) -> Array:
        """At each node."""
        steps = np.gradient(self.nodes, self.along, axis=0)
        return steps / np.linalg.norm(steps, axis=1, keepdims=True)

    @property
    def diameters(self) -> tuple[float, float]:
        return self.tube.section.width, self.tube.section.width - 2 * self.tube.section.wall

    @property
    def characteristic(self) -> float:
        return bend_characteristic(self.tube.section.width, self.tube.section.wall, self.tube.bend_radius or math.inf)

    def loaded(self, node: int, force: Point, strains: Strains | None = None) -> Efforts:
        """The far end is set free, and its six reactions are those that bring it back."""
        nodes = self.nodes
        push = np.array(force, dtype=float)
        middles = (nodes[1:] + nodes[:-1]) / 2
        before = np.arange(len(nodes) - 1) < node
        forces = np.zeros((7, len(middles), 3))
        forces[:3] = np.eye(3)[:, None]
        forces[6] = np.outer(before, push)
        moments = np.cross(np.array([*[nodes[-1]] * 6, nodes[node]])[:, None] - middles, forces)
        moments[3:6] = np.eye(3)[:, None]
        work = self._work(forces, moments, strains or Strains())
        held = -np.linalg.solve(work[:6, :6], work[:6, 6])

        own = np.outer(np.arange(len(nodes)) < node, push)
        moment = held[3:] + np.cross(nodes[-1] - nodes, held[:3]) + np.cross(nodes[node] - nodes, own)
        normal, torque = (((each * self.headings).sum(axis=1)) for each in (held[:3] + own, moment))
        bending = np.linalg.norm(np.cross(moment, self.headings), axis=1)
        bent = self._line[1].any(axis=1)
        factor = np.where(np.append(bent, False) | np.append(False, bent), bend_stress_factor(self.characteristic), 1)
        section = bending_modulus(*self.diameters)
        direct = factor * bending / section + np.abs(normal) / area(*self.diameters)
        moved = (work[6, 6] + work[6, :6] @ held) / np.linalg.norm(push)
        return Efforts(moment, normal, np.sqrt(direct**2 + 0.75 * (torque / section) ** 2), float(moved))

    def _work(self, forces: Array, moments: Array, strains: Strains) -> Array:
        """Mohr's integral of each load case with each other."""
        steps = np.diff(self.nodes, axis=0)
        steel = self.tube.material
        sizes = self.diameters
        lengths = np.linalg.norm(steps, axis=1)
        e = steel.elastic_modulus
        g = steel.shear_modulus
        polar = polar_moment(*sizes)
        work = np.zeros((len(forces), len(forces)))
        for vectors, lengthwise, across in (
            (moments, 1 / (g * polar), 2 / (e * polar)),
            (forces, strains.axial / (e * area(*sizes)), strains.shear / (g * shear_area(*sizes))),
        ):
            along = (vectors * steps).sum(axis=2) / lengths
            square = np.cross(vectors, steps / lengths[:, None])
            work += (along * lengthwise * lengths) @ along.T
            work += np.einsum("asi,bsi,s->ab", square, square, across * lengths)
        if strains.flattening and self.tube.elbows:
            work += 2 * self._flattening(moments) / (e * polar)
        return work

    def _flattening(self, moments: Array) -> Array:
        """∫M·q ds, where q is the moment that would bend a beam as far as flattening bends the tube.

        Von Kármán's oval section warps where its flatness changes along the tube, and that spreads it out:
        (r·R)²·d⁴q/ds⁴ + (b + 12·λ²/(1 − ν²))·q = 9·b·M, with b = 1 in a bend and 0 in a straight.
        """
        from scipy import sparse
        from scipy.sparse.linalg import splu

        axes = self._line[1]
        along = self.along
        radius = sum(self.diameters) / 4
        pitch = _GRID * radius
        lengths = np.diff(along)
        cells = ((along[1:] + along[:-1]) / 2 // pitch).astype(int)
        count = int(along[-1] // pitch) + 1
        bent = lengths * axes.any(axis=1) / pitch
        gather = sparse.csr_array((bent, (cells, np.arange(len(cells)))), (count, len(cells)))
        second = sparse.diags_array([1.0, -2.0, 1.0], offsets=[0, 1, 2], shape=(count - 2, count)) / pitch**2
        rings = sparse.diags_array(gather.sum(axis=1) + _ring_stiffness(self.characteristic))
        solver = splu(sparse.csc_array((radius * self.tube.bend_radius) ** 2 * second.T @ second + rings))
        inwards = np.cross(axes, np.diff(self.nodes, axis=0) / lengths[:, None])
        loads = (gather @ (moments * way).sum(axis=2).T for way in (axes, inwards))
        return 9 * pitch * np.sum([load.T @ solver.solve(load) for load in loads], axis=0)
