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

_FORCES_ALONE = np.array([1, 1, 1, 0, 0, 0])
_USUAL_PRESSURE = 0.5  # times the yield strength: a third of what a pin may put on its eye
_IN_LINE = 0.05  # mm
BEDDING = 0.2  # the stiffness of a pin in its lugs, over E times the eye's width. Our own estimate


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
        bedding = BEDDING * joint.eye[0].part.material.elastic_modulus * width
        stiffness = bedding / (1 + bedding * self._slackness) / len(cheeks)
        points = [joint.centre] if len(cheeks) == 1 else [self._on_the_axis(lug.middle) for lug in joint.cheeks]

        across = np.eye(3) - np.outer(joint.axis, joint.axis)
        round_the_eye = self._ligaments[joint.eye[0]]
        if round_the_eye and round_the_eye.is_notch:
            flanks = [
                Interface(eye, cheek, point, _spring(stiffness * np.outer(way, way)), pushes_along=as_point(way))
                for cheek, point in zip(cheeks, points, strict=True)
                for way in self._across(round_the_eye.flanks)
            ]
            return [*flanks, *self._sides(bedding / 2)] if self._is_between_cheeks else flanks
        if len(cheeks) == 1:
            span = joint.eye[-1].end - joint.eye[0].start
            spring = _spring(stiffness * np.eye(3), stiffness * span**2 / 12 * across)
            return [Interface(eye, cheeks[0], joint.centre, spring)]
        bores = [
            Interface(eye, cheek, point, _spring(stiffness * across))
            for cheek, point in zip(cheeks, points, strict=True)
        ]
        return [each for pair in zip(bores, self._sides(bedding / 2), strict=True) for each in pair]

    def _sides(self, stiffness: float) -> list[Interface]:
        """Each of two cheeks pushes the eye inwards."""
        joint = self.connection
        eye, *cheeks = joint.parts
        return [
            Interface(
                first=eye,
                second=cheek,
                point=self._on_the_axis(lug.middle),
                stiffness=_spring(stiffness * np.outer(joint.axis, joint.axis)),
                pushes_along=as_point(np.multiply(joint.axis, inwards)),
                is_twinned=self._is_between_cheeks,
            )
            for cheek, lug, inwards in zip(cheeks, joint.cheeks, (1, -1), strict=True)
        ]

    @property
    def _is_between_cheeks(self) -> bool:
        """Both are so near that they guide it."""
        return len(self.connection.runs_beside) == 2

    @property
    def _slackness(self) -> float:
        """In mm/N: the play of an eye that is larger than its pin, over the force that such an eye usually has."""
        joint = self.connection
        lug = joint.eye[0]
        play = 0.0 if joint.bush else lug.hole - joint.diameter
        strength = lug.part.material.yield_strength(lug.part.ruling_size)
        return play / (_USUAL_PRESSURE * strength * joint.diameter * sum(each.thickness for each in joint.eye))

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        return self.judged(Judge(self.connection, states), *self._about_the_centre(carried))

    def judged(self, judge: Judge, on_eye: Array, on_cheeks: Array) -> Iterator[Check]:
        """What the pin puts on each side, [state, 6] about the middle of the eye, wherever it was worked out."""
        round_the_eye = self._ligaments[self.connection.eye[0]]
        if round_the_eye and round_the_eye.is_notch:  # it cannot pull on the pin, so its halves carry no couple
            on_eye = on_eye * _FORCES_ALONE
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
                offset = self._to_the_metal(band.lug)
                points = np.array([self._on_the_axis(band.middle)]) + offset
                yield Push(band.lug.component, joint.name, points, forces, np.cross(forces, offset))

    def _to_the_metal(self, lug: Lug) -> Array:
        """From the axis to the bottom of a notch. A hole has metal all round it."""
        round_it = self._ligaments[lug]
        if not (round_it and round_it.is_notch):
            return np.zeros(3)
        inwards = round_it.flanks.sum()
        return self._across(lug.hole / 2 * inwards / np.abs(inwards))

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
