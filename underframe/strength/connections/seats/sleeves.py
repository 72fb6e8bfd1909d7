"""A bore that presses on the parts that pass through it."""

from collections.abc import Iterator, Sequence

import numpy as np

from underframe.model.connections.sleeve import LEVELS, Land, Sleeve
from underframe.model.findings.formula import Demand, given, least
from underframe.model.findings.records import Finding
from underframe.model.geometry.placement import Array, Point, as_point
from underframe.strength.connections.judging import Judge, peak
from underframe.strength.connections.levers import lever_rule
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, Push, States, springs_about
from underframe.strength.connections.one_way import one_way_forces
from underframe.strength.connections.pins.design_yield import design_yield

_BEDDING = 1000.0  # N/mm³, as of 200 mm of steel
_NO_FREEDOM = 1e-6  # share of the stiffest way to move
_SHARING = (
    "Both parts are rigid and fit closely, so a round bore presses as a cosine. The limit is our own. "
    "Only finite elements judge a wall that it presses in"
)


class SleeveMechanics(Mechanics[Sleeve]):
    """Each point of the bore is a spring along its normal."""

    def interfaces(self) -> Sequence[Interface]:
        return [self._interface(land) for land in self.connection.lands]

    def _interface(self, land: Land) -> Interface:
        sleeve = self.connection
        ways = np.einsum("pi,pj->pij", land.normals, land.normals)
        ways += np.outer(sleeve.axis, sleeve.axis) * sleeve.takes_thrust
        middle = land.points.mean(axis=0)
        stiffness = springs_about(middle, land.points, _BEDDING * land.areas[:, None, None] * ways)
        if land.kind == "key":
            twist = np.r_[0, 0, 0, sleeve.axis]
            stiffness = np.outer(twist, twist) * (twist @ stiffness @ twist)
        return Interface(
            first=sleeve.parts[0],
            second=land.component,
            point=as_point(middle),
            stiffness=stiffness,
            pushes_along=as_point(-land.normals.mean(axis=0)) if land.kind == "face" else None,
        )

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        judge = Judge(self.connection, states)
        yield from judge.worst(
            "pressure", "Pressure in the bore or on its keys", self._pressures(carried, judge), _SHARING
        )

    def _pressures(self, carried: Sequence[Carried], judge: Judge) -> Iterator[Demand]:
        bored = self.components[self.connection.parts[0]].part
        for land, own in zip(self.connection.lands, carried, strict=True):
            pressures = np.abs(_pressing(land.points, land.normals, land.areas, own.on_second)) / land.areas
            state, point = peak(pressures)
            shaft = self.components[land.component].part
            limit = least(design_yield(bored, symbol="fy1"), design_yield(shaft, symbol="fy2")).called("fy", "MPa")
            yield Demand(given("p", pressures[state, point], "MPa"), limit, judge.when(state, f"on {land.component}"))

    def pushes(self, carried: Sequence[Carried]) -> Iterator[Push]:
        name = self.connection.name
        for land, own in zip(self.connection.lands, carried, strict=True):
            forces = _forces(land.points, land.normals, land.areas, own.on_second)
            yield Push(land.component, name, land.points, forces, np.zeros_like(forces))
            yield Push(self.connection.parts[0], name, land.points, -forces, np.zeros_like(forces))

    def pulled(self, force: Point, shift: float) -> Iterator[Push]:
        """In one state: on the parts that it is on, under a `force` at its centre, once it has slid by `shift` mm."""
        sleeve = self.connection
        lands = [land for land in sleeve.lands if land.kind != "key"]
        points = np.vstack([land.points for land in lands])
        normals = np.vstack([land.normals for land in lands])
        areas = np.concatenate([land.areas for land in lands])
        wrench = np.r_[force, np.cross(sleeve.centre - points.mean(axis=0), force)]
        forces = _forces(points, normals, areas, wrench[None])
        ends = np.cumsum([len(land.points) for land in lands])
        for land, own in zip(lands, np.split(forces, ends[:-1], axis=1), strict=True):
            shifted = land.points + np.multiply(sleeve.axis, shift)
            yield Push(land.component, sleeve.name, shifted, own, np.zeros_like(own))

    @property
    def stroke(self) -> Array:
        """The length of line that each point stands for."""
        return np.multiply(self.connection.axis, self.connection.width / LEVELS)


def _pressing(points: Array, normals: Array, areas: Array, wrenches: Array) -> Array:
    """[state, point] in N along the normals. `wrenches` [state, 6] are about the middle of the points."""
    arms = points - points.mean(axis=0)
    size = np.abs(arms).max()
    shapes, weights, freedoms = np.linalg.svd(np.hstack([normals, np.cross(arms / size, normals)]), full_matrices=False)
    resists = weights > _NO_FREEDOM * weights[0]
    loads = (wrenches / np.repeat([1, size], 3)) @ freedoms[resists].T / weights[resists]
    return np.array([one_way_forces(shapes[:, resists], areas, np.ones(len(areas)), load) for load in loads])


def _forces(points: Array, normals: Array, areas: Array, wrenches: Array) -> Array:
    """[state, point, 3]. What pressure cannot carry, such as a thrust, is spread over all the points."""
    pressed = _pressing(points, normals, areas, wrenches)[..., None] * normals
    arms = points - points.mean(axis=0)
    left = wrenches - np.hstack([pressed.sum(axis=1), np.cross(arms, pressed).sum(axis=1)])
    return pressed + np.array([lever_rule(points, each[:3], each[3:])[:, :3] for each in left])
