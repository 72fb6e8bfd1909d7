"""From what a weld carries to the force along its seams, by the elastic line method."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.connections.mechanics import springs_about
from underframe.strength.connections.welds.line_method import Throats
from underframe.strength.connections.welds.lines import Weld
from underframe.strength.fe.joints.readings import Toes

_SPRING_LENGTH = 10.0  # mm: a seam is as stiff as a strip of its throat's thickness and this length
_HINGE = 1e-4  # share of the throat's bending stiffness that a straight fillet is given about itself
_ON_A_WALL = 0.1  # mm


@dataclass(frozen=True, eq=False)
class WeldForces:
    """What the weld puts on the joint's first part, at both ends of each of the weld's lines."""

    flows: Array  # [state, line, 2, 3] in N/mm, in vehicle axes
    moments: Array  # [state, line] in N·mm/mm, about the line itself
    toes: Toes | None = None  # the hot-spot stresses, where elements have found them


@dataclass(frozen=True, eq=False)
class Wall:
    """The flat sides of a tube that a weld lands on. A row for each line."""

    normals: Array
    spans: Array  # mm between the walls that hold it; 0 where the line lands on none
    places: Array  # mm from one of them
    thickness: float

    @property
    def flexibilities(self) -> Array:
        """E times the deflection under a line load of 1 N/mm, of a strip that is clamped at both sides."""
        ends = self.places * (self.spans - self.places) / np.maximum(self.spans, _ON_A_WALL)
        return 4 * ends**3 / self.thickness**3

    @property
    def levers(self) -> Array:
        """That strip's moment under the load, over the load."""
        spans = np.maximum(self.spans, _ON_A_WALL)
        return 2 * (self.places * (self.spans - self.places)) ** 2 / spans**3


def wall_under(tube: Component, points: Array) -> Wall | None:
    """For a rectangular tube, or a channel's web. `points` are in vehicle axes."""
    part = tube.part
    if not isinstance(part, Tube) or part.section.shape not in ("RHS", "SHS", "U"):
        return None
    section = part.section
    sizes = np.array([section.width, section.height])
    wall = Wall(np.zeros_like(points), np.zeros(len(points)), np.zeros(len(points)), section.wall)
    for straight in part.straights:
        frame = tube.placement @ straight.frame
        local = frame.inverse().apply(points)
        is_beside = (local[:, 2] >= 0) & (local[:, 2] <= straight.length)
        for out, across in ((0, 1), (1, 0)) if section.is_hollow else ((0, 1),):
            if section.is_hollow:
                is_on = np.abs(np.abs(local[:, out]) - sizes[out] / 2) < _ON_A_WALL
            else:
                is_on = local[:, out] < section.wall - sizes[out] / 2 + _ON_A_WALL
            span = sizes[across] - section.wall
            is_on &= is_beside & (np.abs(local[:, across]) < span / 2)
            wall.normals[is_on] = frame.matrix[:3, out]
            wall.spans[is_on] = span
            wall.places[is_on] = local[is_on, across] + span / 2
    return wall


@dataclass(frozen=True, eq=False)
class LineGroup:
    weld: Weld

    @cached_property
    def throats(self) -> Throats:
        return Throats(self.weld.stations, self.weld.throats * self.weld.lines.lengths)

    @cached_property
    def _own_inertia(self) -> float:
        return float(self.throats.areas @ self.weld.throats**2 / 12)

    @cached_property
    def straight_along(self) -> Array | None:
        """Its direction, if all lines lie so nearly on one that they have no lever about it."""
        inertias, axes = self.throats.principal
        joint = self.weld.joint
        has_lever = joint.both_sides or joint.all_round or inertias[0] > self._own_inertia / 2
        return None if has_lever else axes[:, 0]

    @cached_property
    def walls(self) -> list[tuple[Component, Wall]]:
        """The thin walls that the lines land on."""
        weld = self.weld
        found = []
        for part in weld.parts:
            if wall := wall_under(part, weld.lines.ends.mean(axis=1)):
                for seam, own in weld.carrying:
                    wall.spans[own] *= seam.edge_of != part.name
                    wall.places[own] *= seam.edge_of != part.name
                found.append((part, wall))
        return found

    def stiffness(self) -> Array:
        weld = self.weld
        modulus = min(each.part.material.elastic_modulus for each in weld.parts)
        flexibilities = np.eye(3) * (_SPRING_LENGTH / (modulus * weld.throats))[:, None, None]
        for tube, wall in self.walls:
            sharing = 1 + weld.joint.both_sides  # two seams side by side bend the same strip
            soft = sharing * wall.flexibilities / tube.part.material.elastic_modulus
            flexibilities += np.einsum("l,li,lj->lij", soft, wall.normals, wall.normals)
        springs = np.linalg.inv(flexibilities) * weld.lines.lengths[:, None, None] / 2
        stiffness = springs_about(
            self.throats.centre, self.throats.points.reshape(-1, 3), np.repeat(springs, 2, axis=0)
        )
        if (axis := self.straight_along) is not None:
            across = np.eye(6)
            across[3:, 3:] -= np.outer(axis, axis)
            stiffness = across @ stiffness @ across
            share = 1.0 if weld.is_full_penetration else _HINGE
            stiffness[3:, 3:] += share * modulus * self._own_inertia / _SPRING_LENGTH * np.outer(axis, axis)
        return stiffness

    def flows(self, wrench: Array, at: Array) -> Array:
        """[state, line, 2, 3] in N/mm at points [line, 2, 3], of a `wrench` [state, 6] about the centre."""
        stress = self.throats.stresses(wrench, at, is_straight=self.straight_along is not None)
        return stress * self.weld.throats[:, None, None]

    def unlevered(self, wrench: Array) -> Array:
        """[state, 3]: the moment on each mm of length that the flows cannot make up."""
        if (axis := self.straight_along) is None:
            return np.zeros((len(wrench), 3))
        return np.outer(wrench[:, 3:] @ axis, axis) / self.weld.lines.lengths.sum()

    def forces(self, wrench: Array) -> WeldForces:
        return WeldForces(self.flows(wrench, self.weld.stations), self.unlevered(wrench) @ self.weld.lines.tangents.T)
