"""How a pin carries force: across its axis through the bores, along it against a cheek, and no turning moment."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from underframe.model.connections.pinned import Lug, PinnedJoint
from underframe.model.findings.records import Check, Finding, Note
from underframe.model.geometry.placement import Array, Placement, Point, as_point
from underframe.model.motion.sweep import Sweep
from underframe.strength.connections.judging import Judge
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, Push, States
from underframe.strength.connections.pins.checks import pin_checks
from underframe.strength.connections.pins.fatigue import pin_fatigue
from underframe.strength.connections.pins.ligaments import Ligaments, ligaments
from underframe.strength.connections.pins.statics import PinLoads, bands
from underframe.strength.connections.pins.travel import travel_check

_IN_LINE = 0.05  # mm
_BEDDING = 0.2  # the stiffness of a pin in its lugs, over E times the eye's width. Our own estimate


class PinMechanics(Mechanics[PinnedJoint]):
    @cached_property
    def _ligaments(self) -> dict[Lug, Ligaments | None]:
        joint = self.connection
        return {lug: ligaments(joint, lug, self.components) for lug in (*joint.eye, *joint.cheeks)}

    def interfaces(self) -> Sequence[Interface]:
        if self.connection.is_lock:
            return [replace(each, is_closed=self._is_in_line) for each in self._springs()]
        return self._springs()

    def _is_in_line(self, poses: Mapping[str, Placement]) -> bool:
        eye, cheeks = (poses[self.components[name].body] for name in self.connection.parts[:2])
        centre = self.connection.centre
        return bool(np.linalg.norm(eye.apply(centre) - cheeks.apply(centre)) < _IN_LINE)

    def _springs(self) -> list[Interface]:
        """A fork is one spring in the eye. Two separate cheeks have one each, so that the pin bends neither."""
        joint = self.connection
        eye, *cheeks = joint.parts
        width = sum(lug.thickness for lug in joint.eye)
        stiffness = _BEDDING * joint.eye[0].part.material.elastic_modulus * width / len(cheeks)
        points = [joint.centre] if len(cheeks) == 1 else [self._on_the_axis(lug.middle) for lug in joint.cheeks]

        along = np.outer(joint.axis, joint.axis)
        across = np.eye(3) - along
        round_the_eye = self._ligaments[joint.eye[0]]
        if round_the_eye and round_the_eye.is_notch:
            return [
                Interface(eye, cheek, point, _spring(stiffness * np.outer(way, way)), pushes_along=as_point(way))
                for cheek, point in zip(cheeks, points, strict=True)
                for way in self._across(round_the_eye.flanks)
            ]
        if len(cheeks) == 1:
            span = joint.eye[-1].end - joint.eye[0].start
            spring = _spring(stiffness * np.eye(3), stiffness * span**2 / 12 * across)
            return [Interface(eye, cheeks[0], joint.centre, spring)]
        return [
            Interface(eye, cheek, point, spring, pushes_along)
            for cheek, point, inwards in zip(cheeks, points, (1, -1), strict=True)
            for spring, pushes_along in (
                (_spring(stiffness * across), None),
                (_spring(stiffness * along), as_point(np.multiply(joint.axis, inwards))),
            )
        ]

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        return self.judged(Judge(self.connection, states), *self._about_the_centre(carried))

    def judged(self, judge: Judge, on_eye: Array, on_cheeks: Array) -> Iterator[Check]:
        """What the pin puts on each side, [state, 6] about the middle of the eye, wherever it was worked out."""
        loads = PinLoads.of(self.connection, on_eye, on_cheeks)
        yield from pin_checks(judge, loads, self._ligaments)
        yield from pin_fatigue(judge, loads, self._ligaments)

    def detailing(self) -> Iterator[Finding]:
        joint = self.connection
        if not joint.retainer:
            yield Note(f"The pin {joint.name} is the design's own. Nothing has checked that it is kept in.")
        if joint.turns and not joint.bush:
            yield Note(f"The pin {joint.name} turns in bare metal. Its wear is not checked: grease it, or bush it.")

    def in_motion(self, sweep: Sweep) -> Iterator[Finding]:
        if self.connection.turns and self.connection.runs_beside:
            yield from travel_check(self.connection, self.components, sweep)

    def pushes(self, carried: Sequence[Carried]) -> Iterator[Push]:
        """At the middle of each length that bears. The force along the pin goes to the cheek that the eye meets."""
        joint = self.connection
        for lugs, wrench in zip((joint.eye, joint.cheeks), self._about_the_centre(carried), strict=True):
            thrust = wrench[:, :3] @ joint.axis
            for band, share in zip(bands(joint, lugs, wrench), (np.minimum, np.maximum), strict=True):
                forces = (self._across(band.force) + np.outer(share(thrust, 0), joint.axis))[:, None]
                points = np.array([self._on_the_axis(band.middle)])
                yield Push(band.lug.component, joint.name, points, forces, np.zeros_like(forces))

    def _about_the_centre(self, carried: Sequence[Carried]) -> tuple[Array, Array]:
        def moved(each: Carried, wrench: Array) -> Array:
            arm = np.subtract(each.interface.point, self.connection.centre)
            return np.hstack([wrench[:, :3], wrench[:, 3:] + np.cross(arm, wrench[:, :3])])

        on_eye = np.sum([moved(each, each.on_first) for each in carried], axis=0)
        return on_eye, np.sum([moved(each, each.on_second) for each in carried], axis=0)

    def _on_the_axis(self, z: float) -> Point:
        return self.connection.placement.point((0, 0, z))

    def _across(self, forces: Array) -> Array:
        """From x + i·y in the joint's axes to vehicle axes."""
        return np.stack([forces.real, forces.imag], axis=-1) @ self.connection.placement.matrix[:3, :2].T


def _spring(shifts: Array, turns: Array | float = 0.0) -> Array:
    stiffness = np.zeros((6, 6))
    stiffness[:3, :3] = shifts
    stiffness[3:, 3:] = turns
    return stiffness
