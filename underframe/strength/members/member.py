"""A component with all that pushes on it, in its part's own axes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.component import Component
from underframe.model.connections.connection import Connection
from underframe.model.connections.loads import LoadCase
from underframe.model.connections.welded import WeldedJoint
from underframe.model.findings.formula import Demand, worst_of
from underframe.model.findings.records import Check, figure
from underframe.model.geometry.placement import Array
from underframe.model.parts.part import Part
from underframe.strength.connections.mechanics import Push, States

_STEEL_MODULUS = 210_000.0  # MPa, which the limits of slenderness assume
_ON_THE_AXIS = 1e-3  # mm
_SEAM_STEP = 6.0  # mm between the points that stand for a seam
_MOST_SEAM_POINTS = 200


@dataclass(frozen=True, eq=False)
class Member:
    component: Component
    pushes: Sequence[Push]
    states: States
    connections: Mapping[str, Connection]
    components: Mapping[str, Component]
    welded_pairs: Set[frozenset[str]]  # of components, as far as they are known
    load_cases: Sequence[LoadCase] = ()  # the assembly's, which say on what faces the loads bear
    firm: Set[str] = frozenset()  # the vehicle's components that stay in place
    anchored: Set[str] = frozenset()  # all that welds and bolts hold to those, without this one

    @property
    def part(self) -> Part:
        return self.component.part

    @cached_property
    def yield_strength(self) -> float:
        return self.part.material.yield_strength(self.part.ruling_size)

    @cached_property
    def in_a_test(self) -> Array:
        """[state]: whether it is a proof test, which may leave a permanent set."""
        tests = {case.name for case in self.load_cases if case.test}
        return np.array([name in tests for name in self.states.cases or [""] * len(self.states.labels)])

    @property
    def steel_alike(self) -> float:
        """The yield strength of a steel that would buckle at the same slenderness."""
        return self.yield_strength * _STEEL_MODULUS / self.part.material.elastic_modulus

    def local(self, points: Array) -> Array:
        return self.turned(points - self.component.placement.matrix[:3, 3])

    def turned(self, vectors: Array) -> Array:
        return vectors @ self.component.placement.matrix[:3, :3]

    @cached_property
    def points(self) -> Array:
        """[point, 3] of all the pushes."""
        return self.local(np.concatenate([push.points for push in self.pushes]))

    @cached_property
    def sources(self) -> Array:
        """[point]: the index of its push."""
        return np.repeat(np.arange(len(self.pushes)), [len(push.points) for push in self.pushes])

    @cached_property
    def forces(self) -> Array:
        """[state, point, 3]"""
        return self.turned(np.concatenate([push.forces for push in self.pushes], axis=1))

    @cached_property
    def moments(self) -> Array:
        """[state, point, 3], about the part's origin."""
        couples = self.turned(np.concatenate([push.moments for push in self.pushes], axis=1))
        return couples + np.cross(self.points, self.forces)

    def pushed_by(self, *names: str) -> Array:
        """[point]: whether it belongs to one of these connections, or to "load", "hold" or "weight"."""
        return np.array([push.by in names for push in self.pushes])[self.sources]

    @cached_property
    def bolt_points(self) -> Array:
        """[point]: whether it is on a bolt's axis, and not where the parts bear on each other."""
        found = np.zeros(len(self.points), dtype=bool)
        for joint in self.connections.values():
            if isinstance(joint, BoltGroup):
                places = (joint.placement.inverse() @ self.component.placement).apply(self.points)[:, None, :2]
                on_axis = np.linalg.norm(places - joint.places, axis=2).min(axis=1) < _ON_THE_AXIS
                found |= on_axis & self.pushed_by(joint.name)
        return found

    @property
    def is_known(self) -> bool:
        return bool(np.isfinite(self.moments).all())

    def resultants(self, chosen: Array, origins: Array, axes: Array) -> tuple[Array, Array]:
        """The force and moment [state, cut, 3] of the points `chosen` [cut, point]. Each of `axes` has x, y, z rows."""
        weights = chosen.astype(float)
        force = weights @ self.forces
        moment = weights @ self.moments - np.cross(origins, force)
        return np.einsum("cij,scj->sci", axes, force), np.einsum("cij,scj->sci", axes, moment)

    @cached_property
    def steadied(self) -> Array:
        """[point]: whether it stays in line if the member buckles: where the vehicle holds it, or at a link's ends."""
        joints = self.connections.values()
        is_link = len(joints) > 1 and all(joint.kind in ("pin", "ball") for joint in joints)
        names = [joint.name for joint in joints if is_link or self._reaches_the_vehicle(joint)]
        return self.pushed_by("hold", "brace", *names)

    def _reaches_the_vehicle(self, joint: Connection) -> bool:
        """A stop does not count: it has no friction, and lets go."""
        return joint.kind != "stop" and any(name in self.firm for name in joint.parts if name != self.component.name)

    @property
    def welds(self) -> list[WeldedJoint]:
        return [joint for joint in self.connections.values() if isinstance(joint, WeldedJoint)]

    def bridges(self, first: WeldedJoint, second: WeldedJoint) -> bool:
        """Whether two of its welds hold the same part, or parts that are welded to each other."""
        others = frozenset((*first.parts, *second.parts)) - {self.component.name}
        return len(others) == 1 or others in self.welded_pairs

    def seam_points(self, weld: WeldedJoint) -> Array:
        """[point, 3], closely along its roots."""
        step = max(_SEAM_STEP, weld.length / _MOST_SEAM_POINTS)
        runs = []
        for seam in weld.seams:
            along = np.concatenate([[0], np.cumsum(seam.lengths)])
            places = np.linspace(0, seam.length, int(seam.length / step) + 2)
            runs.append(np.column_stack([np.interp(places, along, axis) for axis in seam.points.T]))
        return self.local(np.concatenate(runs))

    def where(self, point: Array) -> str:
        """A point in the part's axes, as the reader finds it on the vehicle."""
        x, y, z = (figure(round(value)) for value in self.component.placement.point(point))
        return f"at ({x}, {y}, {z})"

    def not_run(self, reason: str) -> Iterator[Check]:
        name = self.component.name
        yield Check.not_run(f"member.{name}.stress", f"{name}: stress", reason)

    def checks(self, mode: str, title: str, demands: Iterable[Demand], remark: str = "") -> Iterator[Check]:
        """The worst of the demands, if there are any."""
        name = self.component.name
        for check in worst_of(f"member.{name}.{mode}", f"{name}: {title}", demands, remark):
            yield check.covering(self.part.name)
