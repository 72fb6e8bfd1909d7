"""What the regulation asks of a barrier that hangs in a given place: its limits, its test points and their forces."""

import math
from dataclasses import dataclass

from underframe.model.errors import ShapeError
from underframe.standards import r58
from underframe.underrun.keys import Keys
from underframe.underrun.tries import INSIDE_A_LIMIT

_SPACING_STEP = 10  # mm


@dataclass(frozen=True)
class TestPoint:
    """Where the ram pushes forward with `force` N, `y` mm left of the middle."""

    name: str
    title: str
    y: float
    force: float

    def is_overhung(self, support_y: float) -> bool:
        """Whether all of the ram is outside the supports."""
        return abs(self.y) - r58.RAM_WIDTH / 2 > support_y

    def on_supports(self, support_y: float) -> dict[str, float]:
        """In N, by the lever rule. Beyond the left support, the right one is pulled back."""
        return {
            "left": self.force * (support_y + self.y) / (2 * support_y),
            "right": self.force * (support_y - self.y) / (2 * support_y),
        }


@dataclass(frozen=True)
class Demands:
    """The limits, in mm and N, and the points "p1", "p2" and "p3". "p4" and "p5" follow if they mirror none."""

    required: r58.Limits  # by the regulation
    limits: r58.Limits  # with the user's in their place
    points: tuple[TestPoint, ...]

    def on_a_support(self, support_y: float) -> float:
        """The most in N that any point puts on one of two supports, `support_y` mm to each side of the middle."""
        return max(force for point in self.points for force in point.on_supports(support_y).values())


def highest_clearance(p: Keys, setback: float) -> float:
    """The ground clearance to build to, in mm: just under the limit. A light vehicle is given a heavy one's."""
    highest = p.regulation.ground_clearance or r58.heavy_clearance(p.regulation.series, p.in_law_at(setback))
    return math.floor(highest) - INSIDE_A_LIMIT


def demands(
    p: Keys, *, setback: float, clearance: float, support_y: float, half_length: float, symmetric: bool = True
) -> Demands:
    """For a cross-member that is held `support_y` to each side of the middle, and ends at `half_length`, in mm."""
    required = r58.limits(p.regulation.series, p.in_law_at(setback), clearance)
    limits = p.regulation.over(required)
    outer = p.vehicle.width / 2 - p.regulation.outer_point
    inner = (p.regulation.inner_spacing or _inner_spacing(support_y)) / 2
    with p.blaming("cross_member.narrower", "regulation.outer_point", "regulation.inner_spacing", "vehicle.width"):
        if max(outer, inner) + r58.RAM_WIDTH / 2 > half_length:
            raise ShapeError("the ram reaches past the end of the cross-member.")
    on_the_left = (
        TestPoint("p1", "P1 and P5" if symmetric else "P1", outer, limits.outer_force),
        TestPoint("p2", "P2 and P4" if symmetric else "P2", inner, limits.inner_force),
        TestPoint("p3", "P3", 0.0, limits.outer_force),
    )
    on_the_right = (
        TestPoint("p4", "P4", -inner, limits.inner_force),
        TestPoint("p5", "P5", -outer, limits.outer_force),
    )
    return Demands(required, limits, on_the_left if symmetric else on_the_left + on_the_right)


def _inner_spacing(support_y: float) -> float:
    """The ram just meets the support. Further in, it crushes the tube; further out, one support takes more."""
    meeting = _SPACING_STEP * round((2 * support_y - r58.RAM_WIDTH) / _SPACING_STEP)
    nearest, furthest = r58.INNER_SPACING
    return min(max(meeting, nearest), furthest)
