"""How far the barrier can swing, and how far it should, from outlines in the side view. Angles are in degrees."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from underframe.assemblies.underrun_barrier.bracket import Bracket
from underframe.assemblies.underrun_barrier.hinge import Hinge, xz
from underframe.assemblies.underrun_barrier.stance import Stance
from underframe.provisional import Material, outlines, r58

LEAST = 20
MOST = 110
SPARE_ANGLE = 0.5
_USUAL = 35
_MOST_UNASKED = 60  # further, the hinge grows for an angle that nobody asked for
_SPARE_GAP = 0.3  # mm, for the outlines' chords
_FAR = 1e4  # mm
_EACH_DEGREE = range(MOST + 1)
_ROUND_THE_EYE = [1j ** (step / 2) for step in range(8)]


def chosen(at: Stance, vehicle: r58.Vehicle, *, bare: float, room: int, liftable: int) -> int:
    """Enough for the departure angle. If none is asked for, until the barrier no longer lessens the `bare` one."""
    easy = min(room, max(liftable, LEAST))
    if vehicle.departure_angle:
        wanted = vehicle.departure_angle
        # A short swing needs a large lock. And the angle may first fall, as the cross-member goes back.
        shorter = range(min(_USUAL - 1, easy), LEAST - 1, -1)
        swings = [*range(_USUAL, easy + 1), *shorter, *range(easy + 1, room + 1)]
    else:
        wanted = bare
        most = min(easy, _MOST_UNASKED)
        swings = list(range(min(_USUAL, most), most + 1))
    reached = {}
    for swing in swings:
        reached[swing] = departure_angle(at, vehicle, swing)
        if reached[swing] >= wanted + SPARE_ANGLE:
            return swing
    return max(reached, key=reached.__getitem__)


def departure_angle(at: Stance, vehicle: r58.Vehicle, swing: float) -> float:
    """That the arms' feet leave."""
    (corners,) = _swung(at, [*at.jaws, *at.sole], [swing]).tolist()
    return min(r58.departure_angle(vehicle, *xz(corner)) for corner in corners)


def room_on_the_vehicle(at: Stance, frame: r58.Frame, *, floor_height: float, gap: float) -> int:
    rail = shapely.box(frame.setback, frame.height, _FAR, frame.height + frame.depth)
    floor = shapely.box(0, floor_height, _FAR, _FAR)
    arm = [0j, at.jaws[0], at.jaws[-1], *at.sole]
    under_the_floor = shapely.distance(_polygons(at, arm), floor)
    return min(_room(at, shapely.geometrycollections([rail, floor]), gap), _last_with(under_the_floor, gap))


def room_in(at: Stance, bracket: Bracket) -> int:
    cheek = outlines.hull([(at.pivot + centre, radius) for centre, radius in bracket.inner_circles])
    return _room(at, cheek.polygon(), r58.RUNNING_GAP)


@dataclass(frozen=True)
class Lifting:
    """What sets the handling force."""

    steel: Material
    cap_thickness: float
    friction_radius: float  # mm, of the pivot
    limit: float  # N

    def most(self, at: Stance, hinge: Hinge) -> int:
        """How far it swings within the limit. Each arm is taken as its hull, which is heavier, and has no gussets."""
        section = at.section
        eye = [hinge.eye_radius * way for way in _ROUND_THE_EYE]
        corners = (*eye, hinge.heel, hinge.stop_bottom, hinge.stop_top, *at.jaws, *at.sole)
        hull = shapely.multipoints([xz(each) for each in corners]).convex_hull
        arm = hull - shapely.Polygon([xz(corner) for corner in at.jaws])

        tube = 2 * (section.area * at.half_length + section.width * section.height * self.cap_thickness)
        arms = 2 * arm.area * at.arm_thickness
        lifted = r58.Lifted(
            mass=self.steel.mass(tube + arms),
            centre=(tube * at.centre + arms * complex(arm.centroid.x, arm.centroid.y)) / (tube + arms),
            grip=at.centre - complex(section.width / 2 - section.corner_radius, section.height / 2),
            friction_radius=self.friction_radius,
        )
        return _last_before(lifted.forces(_EACH_DEGREE) > self.limit)


def _room(at: Stance, other: shapely.Geometry, gap: float) -> int:
    """How far the cross-member swings before it comes within `gap` of the other."""
    radius = at.section.corner_radius
    half = complex(at.section.width / 2 - radius, at.section.height / 2 - radius)
    core = [at.centre + corner for corner in (half, -half.conjugate(), -half, half.conjugate())]
    return _last_with(shapely.distance(_polygons(at, core), other) - radius, gap)


def _swung(at: Stance, points: Sequence[complex], swings: Sequence[float]) -> np.ndarray:
    """Points from the pivot, as they lie on the vehicle: a row for each swing."""
    return at.pivot + np.outer(np.exp(-1j * np.radians(swings)), points)


def _polygons(at: Stance, outline: Sequence[complex]) -> np.ndarray:
    """One for each degree."""
    corners = _swung(at, outline, _EACH_DEGREE)
    return np.asarray(shapely.polygons(np.stack([corners.real, corners.imag], axis=-1)))


def _last_with(gaps: np.ndarray, least: float) -> int:
    return _last_before(gaps < least + _SPARE_GAP)


def _last_before(is_barred: np.ndarray) -> int:
    return int(is_barred.argmax()) - 1 if is_barred.any() else MOST
