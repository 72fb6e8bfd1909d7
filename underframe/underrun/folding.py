"""What the regulation asks of a barrier that folds: that it is light to lift, and locked in both positions.

Points from the side are x + i·z. A positive swing, in degrees, takes the cross-member back and up.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import affinity

from underframe.model.assembly import Assembly
from underframe.model.connections.component import Component
from underframe.model.connections.pinned import PinnedJoint
from underframe.model.connections.stop import Stop
from underframe.model.errors import require
from underframe.model.findings.records import Chart, Check, Column, Curve, Finding, Method, Value
from underframe.model.geometry.placement import Array, Point
from underframe.model.motion.linkage import Drive
from underframe.standards.r58 import GRAVITY
from underframe.strength.connections.forces.weights import lumps_of
from underframe.underrun.barrier import MEMBER, Barrier
from underframe.underrun.outlines import MEASURED, Parts, Prism, prisms_of, with_holes

LOCK_CHECKS = ("r58.lock_working", "r58.lock_raised")
RUNNING_GAP = 1.0  # mm between what swings and its brackets
_MOST_PLAY = 2.0  # degrees
_PLAY_STEP = 0.05  # degrees
_LOOSE = 10.0  # degrees
_PRESSING = 0.05  # mm² of overlap that is more than the outlines' chords give
_OFF_THE_STOP = 3.0  # degrees
_SWING_STEP = 0.5  # degrees
_ROUNDS = 3  # the pin's friction depends on the force itself, but only a little
_CHORDS = 32  # in a quarter of a pin


@dataclass(frozen=True)
class Lifted:
    """All that swings, in kg and mm. Points are x + i·z from the pivot, in the working position."""

    mass: float
    centre: complex  # of gravity
    grip: complex  # where the hand is
    friction_radius: float  # the pivot's radius times its coefficient of friction

    @property
    def weight(self) -> float:
        return GRAVITY * self.mass

    def levers(self, swings: Sequence[float]) -> Array:
        """Of the weight, in mm, at each swing in degrees."""
        return np.abs((self.centre * _turns(swings)).real)

    def on_the_pivot(self, swings: Sequence[float], forces: Array) -> Array:
        """In N, under those forces of the hand."""
        return np.abs(self.weight + forces * _turns(swings) * self.grip / abs(self.grip))

    def forces(self, swings: Sequence[float]) -> Array:
        """In N, square to the arm, that raise it at each swing in degrees."""
        forces = np.zeros(len(swings))
        for _ in range(_ROUNDS):
            friction = self.friction_radius * self.on_the_pivot(swings, forces)
            forces = (self.weight * self.levers(swings) + friction) / abs(self.grip)
        return forces


@dataclass(frozen=True, eq=False)
class Folding:
    """The hinge of a barrier whose cross-member is on a body of its own."""

    assembly: Assembly
    pin: PinnedJoint  # one of its pivots
    drive: Drive

    @property
    def pivot(self) -> complex:
        return _from_the_side(self.pin.centre)

    @property
    def swing(self) -> float:
        return self.drive.high

    @cached_property
    def swinging(self) -> list[Component]:
        components = self.assembly.components
        return [each for each in components.values() if each.body == components[MEMBER].body]

    @cached_property
    def stops(self) -> list[Stop]:
        return [each for each in self.assembly.connections if isinstance(each, Stop)]

    @property
    def free_turn(self) -> float:
        """In radians, by which an arm turns on its stop as the pivot takes up its play."""
        play = self.pin.eye[0].hole - self.pin.diameter
        return max((play / abs(_from_the_side(stop.points[0]) - self.pivot) for stop in self.stops), default=0.0)

    def raised(self) -> Parts:
        """All that swings, in that position."""
        return [(each.name, self._swung(prism, self.swing)) for each in self.swinging for prism in prisms_of(each)]

    def standing(self, parts: Parts) -> Parts:
        """Those that do not swing."""
        swinging = {each.name for each in self.swinging}
        return [(name, prism) for name, prism in parts if name not in swinging]

    def least_gap(self, others: Parts) -> tuple[float, str]:
        """In mm over the whole swing, from all that swings to those parts. And between which two it is."""
        own = [(each.name, prism) for each in self.swinging for prism in prisms_of(each)]
        stopped = {frozenset(stop.parts) for stop in self.stops}
        least = (math.inf, "")
        pairs = sorted(((first, second) for first in own for second in others), key=lambda two: _across(*two))
        for (name, prism), (other_name, other) in pairs:
            if (across := prism.across(other)) >= least[0]:
                break
            start = _OFF_THE_STOP if frozenset((name, other_name)) in stopped else 0.0
            swings = np.append(np.arange(start, self.swing, _SWING_STEP), self.swing)
            gap = shapely.distance(self._in_each_swing(prism, swings), other.outline).min()
            least = min(least, (math.hypot(gap, across), f"{name} and {other_name}"))
        return least

    def _swung(self, prism: Prism, swing: float) -> Prism:
        return Prism(self.turned(prism.outline, swing), prism.right, prism.left)

    def turned(self, outline: shapely.Geometry, swing: float) -> shapely.Geometry:
        return affinity.rotate(outline, -swing, (self.pivot.real, self.pivot.imag))

    def _in_each_swing(self, prism: Prism, swings: Array) -> Array:
        corners = shapely.get_coordinates(prism.outline) @ (1, 1j)
        swung = self.pivot + np.outer(_turns(swings.tolist()), corners - self.pivot)
        return np.asarray(shapely.polygons(np.stack([swung.real, swung.imag], axis=-1)))


def folding_of(assembly: Assembly) -> Folding | None:
    """None for a fixed barrier."""
    pivots = [each for each in assembly.connections if isinstance(each, PinnedJoint) and each.turns]
    if not pivots:
        return None
    drives = assembly.linkage.drives if assembly.linkage else ()
    is_sound = len(drives) == 1 and drives[0].low == 0 < drives[0].high
    require(is_sound, "a folding barrier needs one swing, from 0 in its working position up to its raised one.")
    return Folding(assembly, pivots[0], drives[0])


def handling_findings(folding: Folding, barrier: Barrier, *, friction: float, limit: float) -> Iterator[Finding]:
    """`friction` is the pivot's coefficient, and `limit` is in N."""
    lifted = _lifted(folding, barrier, friction)
    swings = np.linspace(0, folding.swing, folding.drive.steps).tolist()
    forces = lifted.forces(swings)
    worst = int(forces.argmax())
    force = float(forces[worst])
    inputs = [
        ("G", lifted.weight, "N"),
        ("v", lifted.levers(swings)[worst], "mm"),
        ("r", abs(lifted.grip), "mm"),
        ("μ", friction, ""),
        ("d", folding.pin.diameter, "mm"),
        ("R", lifted.on_the_pivot(swings, forces)[worst], "N"),
    ]
    remark = f"Square to the arm, at the cross-member's lower rear edge. It is highest at {swings[worst]:.1f}°"
    method = Method("F = (G·v + μ·R·d/2)/r", inputs, MEASURED, remark)
    title = "Force to raise the barrier"
    yield Value("body.mass", "Mass that swings", lifted.mass, "kg")
    yield Value("swing.angle", "Swing to the raised position", folding.swing, "deg")
    yield Value("handling.force", title, force, "N")
    yield Check.at_most("r58.handling_force", title, value=force, limit=limit, unit="N", method=method)
    allowed = Curve("limit", (0, folding.swing), (limit, limit), "dashed")
    yield Chart("Handling force", "swing, degrees", "N", [Curve("to raise it", swings, forces.tolist()), allowed])
    yield Column("handling_force_N", forces.tolist())


def _lifted(folding: Folding, barrier: Barrier, friction: float) -> Lifted:
    lumps = [(each.placement.point(place), mass) for each in folding.swinging for place, mass in lumps_of(each.part)]
    mass = sum(mass for _, mass in lumps)
    centre = sum(_from_the_side(place) * mass for place, mass in lumps) / mass
    grip = complex(barrier.rear_face + barrier.member.section.corner_radius, barrier.underside)
    return Lifted(mass, centre - folding.pivot, grip - folding.pivot, friction * folding.pin.diameter / 2)


def lock_checks(folding: Folding) -> Iterator[Check]:
    """Of the arm that is on the first pivot."""
    components = folding.assembly.components
    arm = folding.pin.parts[0]
    outline = with_holes(components[arm])
    pins = (each for each in folding.assembly.connections if isinstance(each, PinnedJoint))
    locks = [_circle(pin) for pin in pins if pin.is_lock and pin.parts[0] == arm]
    stops = [components[name] for stop in folding.stops if arm in stop.parts for name in stop.parts if name != arm]
    holding = shapely.union_all([*locks, *map(with_holes, stops)])

    def is_free(swing: float) -> bool:
        return bool((folding.turned(outline, swing) & holding).area < _PRESSING)

    formula = "the angle through which the arm can turn with the lock pin in. The limit is Underframe's own"
    turns = np.arange(_PLAY_STEP, _LOOSE, _PLAY_STEP).tolist()
    for name, swing in (("working", 0.0), ("raised", folding.swing)):
        goes_in = is_free(swing)
        each_way = (next((turn for turn in turns if not is_free(swing + way * turn)), _LOOSE) for way in (1, -1))
        yield Check.at_most(
            f"r58.lock_{name}",
            f"Play in the locked {name} position",
            value=sum(each_way) if goes_in else math.inf,
            limit=_MOST_PLAY,
            unit="deg",
            method=Method(formula, (), MEASURED, "" if goes_in else "The lock pin does not go in"),
        )


def swing_check(folding: Folding, parts: Parts) -> Check:
    """The general search leaves these pairs out, since the arms rest on their stops."""
    pins = {name for each in folding.assembly.connections if isinstance(each, PinnedJoint) for name in each.hardware}
    gap, between = folding.least_gap([(name, prism) for name, prism in folding.standing(parts) if name not in pins])
    formula = f"least distance over the swing; to a stop, from {_OFF_THE_STOP:g}° off it"
    method = Method(formula, (), MEASURED, f"It is least between {between}. The limit is Underframe's own")
    title = "Clearance between body and bracket"
    return Check.at_least("swing.clearance", title, value=gap, limit=RUNNING_GAP, unit="mm", method=method)


def _across(first: tuple[str, Prism], second: tuple[str, Prism]) -> float:
    return first[1].across(second[1])


def _circle(pin: PinnedJoint) -> shapely.Geometry:
    x, _, z = pin.centre
    return shapely.Point(x, z).buffer(pin.diameter / 2, quad_segs=_CHORDS)


def _from_the_side(point: Point) -> complex:
    return complex(point[0], point[2])


def _turns(swings: Sequence[float]) -> Array:
    return np.exp(-1j * np.radians(swings))
