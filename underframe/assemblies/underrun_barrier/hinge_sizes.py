"""Rules of thumb for the stop, the lock and the arm's depth. The checks judge them, and `size` betters them."""

import cmath
import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from underframe.assemblies.underrun_barrier import keys
from underframe.assemblies.underrun_barrier.arm import ABOVE_THE_JAWS
from underframe.assemblies.underrun_barrier.bracket import sleeves_are_apart
from underframe.assemblies.underrun_barrier.hinge import Hinge
from underframe.assemblies.underrun_barrier.stance import Stance
from underframe.provisional import ShapeError

_ARM_RESERVE = 1.38  # over the plastic moment
_SHORTEST_STOP = 2  # thicknesses
_LOCK_RADIUS = 0.55  # of the stop's lever
_LOCK_BEYOND_THE_EYE = 1.5  # of its diameters
_LEAST_SIZE = 2.5  # of the lever and the depth, in radii of the eye
_STOP_GAP = 2  # mm to what swings past it
_MOST_MOVES = 10
_DEPTHS = (1.0, 1.1, 1.2, 1.35, 1.5, 1.7, 2.0)  # times the usual one
_LEVERS = (1.0, 1.25)
_LOCK_PLACES = (0.3, 0.45, 0.6, 0.7, 0.8, 0.9)  # from the eye to the heel
_STEP = 5  # mm


def rounded_up(size: float) -> float:
    return _STEP * math.ceil(size / _STEP)


@dataclass(frozen=True)
class HingeSizes:
    """A size that is given always wins."""

    at: Stance
    swing: float  # degrees
    pin: float
    lock: keys.Lock
    stop: keys.Stop
    depth: float | None
    strength: float  # MPa: the yield of the arm or of the stop, whichever is less
    least_metal: float  # that the shop can leave beside a hole
    gusset_height: float
    above_the_rail: float  # from its underside up to the pivot

    def usual(self) -> Hinge:
        """In the proportions that suit most vehicles, whether or not it can be made."""
        return self._with_the_stop_ahead(self._sized(self._usual_lever, growth=1.0))

    def workable(self) -> Hinge | None:
        """The usual one, or the least that has room for its lock. None if the arm is too short for any."""
        growths = _DEPTHS[:1] if self.depth else _DEPTHS
        hinges = (self._sized(lever, growth=growth) for growth in growths for lever in self._levers())
        return next((locked for hinge in hinges for locked in self._with_a_lock(hinge)), None)

    @property
    def _usual_lever(self) -> float:
        lever = max(self.above_the_rail, _LEAST_SIZE * self.at.eye_radius)
        return self.stop.lever or round(min(lever, self.at.drop / 2))

    def _levers(self) -> list[float]:
        at = self.at
        longest = math.floor(-at.jaws[0].imag - self.gusset_height - ABOVE_THE_JAWS * at.arm_thickness)
        if self.stop.lever:
            return [self.stop.lever] if self.stop.lever <= longest else []
        levers = (min(round(self._usual_lever * growth), longest) for growth in _LEVERS)
        return [lever for lever in dict.fromkeys(levers) if lever > at.eye_radius]

    def _sized(self, lever: float, *, growth: float) -> Hinge:
        """`growth` is of the arm's depth."""
        at = self.at
        capacity = at.arm_thickness * self.strength  # N for each mm of depth
        on_the_stop = at.force * at.drop / lever
        moment = at.force * max(at.drop - lever, 0)
        depth = max(math.sqrt(4 * _ARM_RESERVE * moment / capacity), _LEAST_SIZE * at.eye_radius)
        stop_length = max(self.stop.reserve * on_the_stop / capacity, _SHORTEST_STOP * at.arm_thickness)
        lock_radius = max(_LOCK_RADIUS * lever, at.eye_radius + _LOCK_BEYOND_THE_EYE * self.lock.diameter)
        return Hinge(
            pin=self.pin,
            lock_pin=self.lock.diameter,
            eye_radius=at.eye_radius,
            normal=cmath.rect(1, math.radians(self.stop.angle)),
            stop_lever=lever,
            stop_offset=self.stop.offset or at.eye_radius + _STOP_GAP,
            stop_length=self.stop.length or rounded_up(stop_length),
            depth=self.depth or rounded_up(growth * depth),
            lock_radius=self.lock.radius or round(lock_radius),
            swing=self.swing,
        )

    def _with_a_lock(self, hinge: Hinge) -> Iterator[Hinge]:
        radii = [hinge.lock_radius]
        if not self.lock.radius:
            span = abs(hinge.heel) - hinge.eye_radius
            others = (round(hinge.eye_radius + share * span) for share in _LOCK_PLACES)
            radii += sorted(others, key=lambda radius: abs(radius - hinge.lock_radius))
        for radius in radii:
            with suppress(ShapeError):
                moved = self._with_the_stop_ahead(replace(hinge, lock_radius=radius))
                if sleeves_are_apart(moved) and moved.metal_beside_the_lock_hole >= self.least_metal:
                    yield moved

    def _with_the_stop_ahead(self, hinge: Hinge) -> Hinge:
        """The stop stands ahead of all that swings past it. Moving it moves the lock, and so the lock's hole."""
        for _ in range(_MOST_MOVES):
            ahead = max(math.ceil(self._foremost(hinge)) + _STOP_GAP, hinge.stop_offset)
            hinge = replace(hinge, stop_offset=self.stop.offset or ahead)
            if hinge.stop_offset > max(hinge.eye_radius, self._foremost(hinge)):
                return hinge
        raise ShapeError("the stop must stand further ahead than the arm's eye and its lock hole.")

    def _foremost(self, hinge: Hinge) -> float:
        return max((corner / hinge.normal).real for corner in hinge.lobe(self.at.arm_thickness))
