"""What every barrier's virtual test starts with, and what it watches. Points from the side are x + i·z."""

import math
from dataclasses import dataclass

from underframe.model.analyses.proof import Gauge, Imperfection
from underframe.model.geometry.placement import Point, Z
from underframe.standards.r58 import Limits
from underframe.standards.stock import Section
from underframe.underrun.demands import TestPoint

RESOLUTION = 1.0  # mm of movement, and % of strain
LEAN = 1 / 150  # of an arm's free length: half the bow of twice that, for curve c (EN 1993-1-1:2005, 5.3.2 and 5.3.4)
DENT = 1 / 200  # of a wall's width (EN 1993-1-5:2006, table C.2)
FLANGE_TWIST = 1 / 50  # of an open section's flange (the same table)
UNVALIDATED = (
    "The virtual test's model has not been compared with a physical test. "
    "It must be validated against one before a technical service accepts it."
)
TEST_NOTES = (
    "The vehicle does not move on its springs. The ram is flat and jointed, and has no friction.",
    "Steel yields at its least yield strength, and hardens up to its least tensile strength.",
)
_LEAST_TRAVEL = 50.0  # mm


def travel_of(limits: Limits, rear_face: float) -> float:
    """How far the ram may go before the test is given up."""
    return max(limits.distance_loaded - rear_face, _LEAST_TRAVEL)


@dataclass(frozen=True)
class CrossMember:
    """Straight across the vehicle, on two supports. A channel has its web to the rear."""

    section: Section
    centre: complex
    half_length: float
    support_y: float
    support_width: float

    def lean(self, point: TestPoint, free_length: float) -> Imperfection:
        """Both supports lean to the ram's side, as it tips them."""
        shift = math.copysign(LEAN * free_length, point.y)
        return Imperfection((0, shift, 0), self._point(0, 0), reach=(None, None, free_length))

    def dents(self, point: TestPoint) -> tuple[Imperfection, ...]:
        """What is in compression is out of true where it is most so: under the ram, or else outside the support."""
        width = self.section.width
        height = self.section.height
        reach = (width / 2, height / 2, height / 2)
        if not point.is_overhung(self.support_y):
            return (Imperfection((DENT * height, 0, 0), self._point(-width / 2, point.y), reach),)
        if self.section.is_hollow:
            y = math.copysign(self.support_y + (height + self.support_width) / 2, point.y)
            return (Imperfection((-DENT * height, 0, 0), self._point(width / 2, y), reach),)
        y = math.copysign(self.support_y + width + self.support_width / 2, point.y)
        tips = {side: self._point(complex(width / 2, side * height / 2), y) for side in (1, -1)}
        reach = (width, width, height / 2)
        return tuple(Imperfection((0, 0, -side * FLANGE_TWIST * width), tip, reach) for side, tip in tips.items())

    def underside(self, body: str) -> Gauge:
        """Both edges of its lower flat, or the lowest line of a round one, from end to end."""
        section = self.section
        rear = section.corner_radius - section.width / 2
        front = -rear if section.is_hollow else section.width / 2
        edges = dict.fromkeys(complex(x, -section.height / 2) for x in (front, rear))
        lines = tuple((self._point(edge, -self.half_length), self._point(edge, self.half_length)) for edge in edges)
        return Gauge(body, lines, Z)

    def _point(self, from_the_centre: complex, y: float) -> Point:
        place = self.centre + from_the_centre
        return (place.real, y, place.imag)
