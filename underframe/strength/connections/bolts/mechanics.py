"""How a bolt group carries force, and the list of its checks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from underframe.model.assembly import Assembly
from underframe.model.connections.bolted import BoltGroup, Layer
from underframe.model.errors import require
from underframe.model.findings.formula import Demand, given
from underframe.model.findings.records import Finding, Value
from underframe.model.geometry.placement import Array
from underframe.strength.connections.bolts.bolt_formulas import LEAST_EDGE, LEAST_PITCH
from underframe.strength.connections.bolts.clamping import stack_named
from underframe.strength.connections.bolts.forces import Bed, BoltForces, balanced_couple, bed_of, forces_in
from underframe.strength.connections.bolts.layout import nearest_places
from underframe.strength.connections.bolts.packing import across_shims
from underframe.strength.connections.bolts.service import service_findings
from underframe.strength.connections.bolts.shear import shear_findings
from underframe.strength.connections.bolts.stack import Plane, Stack
from underframe.strength.connections.bolts.tension import t_stub_value, tension_findings
from underframe.strength.connections.judging import Judge, rule
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, Push, States, springs_about

_SPACINGS = "EN 1993-1-8:2005, table 3.3"
_DOUBLE_LAP = 3  # layers
_NO_PUSH = 1e-9  # share of the greatest force, below which a point of the bed is left out


@dataclass(frozen=True, eq=False)
class _Shared:
    """How one plane's force is shared."""

    on_bolts: BoltForces
    bed: Bed
    pressed: Array  # [state, point of the bed]
    couple: Array  # [state, 3] that the clamped stack takes
    shims: tuple[Layer, ...]


def _gathered(pushes: Sequence[Push], points: Array) -> Push:
    """Their resultant, in equal shares at these points."""
    middle = points.mean(axis=0)
    force = np.sum([push.forces.sum(axis=1) for push in pushes], axis=0)
    moment = np.sum([(push.moments + np.cross(push.points - middle, push.forces)).sum(axis=1) for push in pushes], 0)
    shares = np.full((len(points), 1), 1 / len(points))
    return replace(pushes[0], points=points, forces=force[:, None] * shares, moments=moment[:, None] * shares)


class BoltMechanics(Mechanics[BoltGroup]):
    """Each bolt is a spring with its own axial stiffness in all three directions, spread on the ring under its head."""

    @cached_property
    def stack(self) -> Stack:
        return Stack(self.connection, self.components)

    @cached_property
    def _beds(self) -> list[Bed]:
        return [bed_of(self.stack, plane) for plane in self.stack.planes]

    @cached_property
    def _axes(self) -> Array:
        """The joint's x, y and z, as columns."""
        return self.connection.placement.matrix[:3, :3]

    @cached_property
    def _is_a_double_lap(self) -> bool:
        """Two covers are clamped straight onto one layer between them."""
        layers = self.connection.layers
        return len(layers) == _DOUBLE_LAP and len(self.stack.planes) > 1 and self.connection.engaged is None

    @cached_property
    def _levels(self) -> list[float]:
        """Where each plane's force acts: within the covers of a double lap, which hold each other straight."""
        if not self._is_a_double_lap:
            return [plane.level for plane in self.stack.planes]
        return [layer.start + layer.thickness / 2 for layer in self.connection.layers[::2]]

    def interfaces(self) -> Sequence[Interface]:
        group = self.connection
        ring = self.stack.friction_radius * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])
        points = self._in_space((group.places[:, None] + ring).reshape(-1, 2), 0.0)
        springs = np.tile(np.eye(3) * self.stack.stiffness.bolt / len(ring), (len(points), 1, 1))
        stiffness = springs_about(points.mean(axis=0), points, springs)
        middle = group.places.mean(axis=0)
        return [
            Interface(each.first.component, each.second.component, group.placement.point((*middle, level)), stiffness)
            for each, level in zip(self.stack.planes, self._levels, strict=True)
        ]

    def forces(self, carried: Sequence[Carried]) -> list[BoltForces]:
        """On each bolt, for each of the stack's planes."""
        return [each.on_bolts for each in self._shared(carried)]

    def judged(self, forces: Sequence[BoltForces], states: States, prefix: str = "") -> Iterator[Finding]:
        """The checks on those forces, wherever they come from. `prefix` goes before each id."""
        judge = Judge(self.connection, states, prefix)
        yield from shear_findings(self.stack, forces, judge)
        yield from tension_findings(self.stack, forces, judge)
        yield from service_findings(self.stack, forces, judge)

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        return self.judged(self.forces(carried), states)

    def t_stubbed(self) -> set[str]:
        """The components whose bending round these bolts is checked here."""
        return {flange.layer.component for flange in self.stack.flanges}

    def detailing(self) -> Iterator[Finding]:
        group = self.connection
        judge = Judge(group, States(()))
        yield Value(group.check_id("preload"), f"Greatest preload: {group.name}", group.preload, "N")
        yield judge.value("least_preload", "Least preload, once settled", self.stack.least_clamp)
        yield Value(group.check_id("torque"), f"Tightening torque: {group.name}", group.torque / 1000, "N·m")
        yield from t_stub_value(self.stack, judge)
        yield from rule(group, "edge_distance", "Distance from a bolt to an edge", self._edge_distances())
        yield from rule(group, "spacing", "Distance between bolts", self._spacings())

    def _edge_distances(self) -> Iterator[Demand]:
        group = self.connection
        for layer in group.layers:
            if layer.component and layer.free_edges:
                hole = given("d0", max(layer.hole, group.bolt.thread.diameter), "mm")
                needed = (LEAST_EDGE * hole).called("emin", "mm", _SPACINGS)
                for name, place in zip(group.bolt_names, group.places, strict=True):
                    distance = np.linalg.norm(nearest_places(layer.free_edges, place), axis=1).min()
                    yield Demand(
                        needed, given("e", distance, "mm"), f"Worst at {name} in {layer.component}", is_least=True
                    )

    def _spacings(self) -> Iterator[Demand]:
        group = self.connection
        if len(group.places) > 1:
            hole = given("d0", max(layer.hole for layer in group.layers if layer.component), "mm")
            pitch = min(float(np.linalg.norm(a - b)) for a, b in combinations(group.places, 2))
            yield Demand((LEAST_PITCH * hole).called("pmin", "mm", _SPACINGS), given("p", pitch, "mm"), is_least=True)

    def pushes(self, carried: Sequence[Carried]) -> Iterator[Push]:
        """At the bolts, and where the parts press on each other. A shim has only what it does not pass on."""
        shared = self._shared(carried)
        pushes = [push for each, plane in zip(shared, self.stack.planes, strict=True) for push in self._on(plane, each)]
        shims = {shim.component: shim for each in shared for shim in each.shims}
        yield from (push for push in pushes if push.component not in shims)
        for name, shim in shims.items():
            bolts = self._in_space(self.connection.places, shim.start + shim.thickness / 2)
            yield _gathered([push for push in pushes if push.component == name], bolts)

    def _on(self, plane: Plane, shared: _Shared) -> Iterator[Push]:
        group = self.connection
        pressed = shared.pressed
        bears = np.abs(pressed).max(axis=0) > _NO_PUSH * np.abs(pressed).max()
        points = self._in_space(np.vstack([group.places, shared.bed.points[bears]]), plane.level)
        forces = np.zeros((len(pressed), len(points), 3))
        forces[:, : len(group.places), :2] = shared.on_bolts.shear
        forces[:, :, 2] = np.hstack([shared.on_bolts.tension, pressed[:, bears]])
        moments = np.zeros_like(forces)
        moments[:, : len(group.places)] = shared.couple[:, None] / len(group.places)
        moments[:, 0, 2] = shared.on_bolts.twist
        for layer, sense in zip(plane.layers, (1, -1), strict=True):
            yield Push(
                layer.component, group.name, points, sense * forces @ self._axes.T, sense * moments @ self._axes.T
            )

    def _shared(self, carried: Sequence[Carried]) -> list[_Shared]:
        """For each plane."""
        wrenches = np.array([(each.on_first.reshape(-1, 2, 3) @ self._axes).reshape(-1, 6) for each in carried])
        turning = np.cross((0, 0, 1), wrenches[..., :3])  # the moment for each mm of level
        about_the_head = wrenches.copy()
        about_the_head[..., 3:] += np.reshape(self._levels, (-1, 1, 1)) * turning
        offsets = np.subtract(self._levels, [plane.level for plane in self.stack.planes])[:, None, None] * turning
        couple = balanced_couple(*offsets) if self._is_a_double_lap else np.zeros_like(offsets[0])
        wrenches[..., 3:] += offsets - couple
        found = []
        for wrench, own, plane in zip(wrenches, self._beds, across_shims(self.stack, about_the_head), strict=True):
            bed = bed_of(self.stack, plane) if plane.shims else own
            on_bolts, pressed = forces_in(self.stack, bed, wrench)
            found.append(_Shared(on_bolts=on_bolts, bed=bed, pressed=pressed, couple=couple, shims=plane.shims))
        return found

    def _in_space(self, places: Array, level: float) -> Array:
        return self.connection.placement.apply(np.column_stack([places, np.full(len(places), level)]))


def t_stub_resistance(assembly: Assembly, name: str) -> Value:
    """The pull in N that the bolts of that name and their flanges carry as a T-stub (EN 1993-1-8)."""
    stack = stack_named(assembly, name)
    found = list(t_stub_value(stack, Judge(stack.group, States(()))))
    require(bool(found), f'the bolts "{name}" form no T-stub. They need a flange with a weld or a bend beside them.')
    return found[0]
