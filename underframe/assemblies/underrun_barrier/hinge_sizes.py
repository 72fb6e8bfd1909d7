"""The stop, the lock and the arm's depth, from the test forces and the swing."""

import cmath
import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from underframe.assemblies.underrun_barrier.layout import Stance, up_to
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.parts.arm import ABOVE_THE_JAWS, NOTCH_PLAY, Hinge
from underframe.assemblies.underrun_barrier.parts.bracket import sleeves_are_apart
from underframe.model.errors import ShapeError

_ARM_RESERVE = 1.38  # over the plastic moment
_STOP_RESERVE = 1.15  # over yield
_LOCK_RADIUS = 0.55  # of the stop's lever
_LEAST_SIZE = 2.5  # of the lever and the depth, in radii of the eye
_MOST_MOVES = 10
_GROWTHS = (1.0, 1.1, 1.2, 1.35, 1.5, 1.7, 2.0)
_LOCK_PLACES = (0.3, 0.45, 0.6, 0.7, 0.8, 0.9)  # from the eye to the heel


class HingeSizes:
    def __init__(self, p: UnderrunBarrier, at: Stance, swing: float) -> None:
        self._p = p
        self._at = at
        self._swing = swing
        self._thickness = p.arms.thickness
        self._force = at.heaviest.force.real
        steels = (p.material(f"{table}.material") for table in ("arms", "bracket"))
        self._strength = min(steel.yield_strength(self._thickness) for steel in steels)
        to_the_underside = at.pivot.imag - p.frame.height
        self._lever = p.stop.lever or round(min(max(to_the_underside, _LEAST_SIZE * at.eye_radius), at.drop / 2))

    def usual(self) -> Hinge:
        """In the proportions that suit most vehicles, whether or not it can be made."""
        return self._with_the_stop_ahead(self._sized(self._lever, growth=1.0))

    def workable(self) -> Hinge | None:
        """The usual one, or the least that has room for its lock. None if the arm is too short for any."""
        levers = self._levers()
        growths = _GROWTHS[:1] if self._p.arms.depth else _GROWTHS
        for growth in growths:
            for lever in levers:
                if hinge := next(self._with_a_lock(self._sized(lever, growth)), None):
                    return hinge
        return None

    def _levers(self) -> list[float]:
        p = self._p
        at = self._at
        gusset = p.gussets.height if p.gussets.length else 0.0
        longest = math.floor(at.drop - at.section.height / 2 - NOTCH_PLAY - gusset - ABOVE_THE_JAWS * self._thickness)
        if p.stop.lever:
            return [p.stop.lever] if p.stop.lever <= longest else []
        levers = (min(round(self._lever * growth), longest) for growth in (1.0, 1.25))
        return [lever for lever in dict.fromkeys(levers) if lever > at.eye_radius]

    def _sized(self, lever: float, growth: float) -> Hinge:
        """`growth` is of the arm's depth."""
        p = self._p
        at = self._at
        capacity = self._thickness * self._strength
        on_stop = self._force * at.drop / lever
        moment = self._force * max(at.drop - lever, 0)
        depth = max(math.sqrt(4 * _ARM_RESERVE * moment / capacity), _LEAST_SIZE * at.eye_radius)
        return Hinge(
            pin=p.pin.diameter,
            lock_pin=p.lock.diameter,
            eye_radius=at.eye_radius,
            normal=cmath.rect(1, math.radians(p.stop.angle)),
            stop_lever=lever,
            stop_offset=p.stop.offset or at.eye_radius + 2,
            stop_length=p.stop.length or up_to(5, max(_STOP_RESERVE * on_stop / capacity, 2 * self._thickness)),
            depth=p.arms.depth or up_to(5, growth * depth),
            lock_radius=p.lock.radius or round(max(_LOCK_RADIUS * lever, at.eye_radius + 1.5 * p.lock.diameter)),
            swing=self._swing,
        )

    def _with_a_lock(self, hinge: Hinge) -> Iterator[Hinge]:
        radii = [hinge.lock_radius]
        if not self._p.lock.radius:
            span = abs(hinge.heel) - hinge.eye_radius
            others = (round(hinge.eye_radius + share * span) for share in _LOCK_PLACES)
            radii += sorted(others, key=lambda radius: abs(radius - hinge.lock_radius))
        least_metal = self._p.shop.min_edge * self._thickness
        for radius in radii:
            with suppress(ShapeError):
                moved = self._with_the_stop_ahead(replace(hinge, lock_radius=radius))
                if sleeves_are_apart(moved) and moved.metal_beside_the_lock_hole >= least_metal:
                    yield moved

    def _with_the_stop_ahead(self, hinge: Hinge) -> Hinge:
        """The stop stands ahead of all that swings past it. Moving it moves the lock, and so the lock's hole."""
        for _ in range(_MOST_MOVES):
            foremost = max((corner / hinge.normal).real for corner in hinge.lobe(self._thickness))
            ahead = self._p.stop.offset or max(math.ceil(foremost) + 2, hinge.stop_offset)
            if ahead != hinge.stop_offset:
                hinge = replace(hinge, stop_offset=ahead)
                foremost = max((corner / hinge.normal).real for corner in hinge.lobe(self._thickness))
            if hinge.stop_offset > max(hinge.eye_radius, foremost):
                return hinge
        raise ShapeError("the stop must stand further ahead than the arm's eye and its lock hole.")
