"""A bell crank of two plates welded on a hub, with its bushes and their sleeve. Its pivot is the z axis."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import polar
from underframe.model.geometry.placement import ORIGIN, Placement, Point, Z
from underframe.model.parts.part import Measure
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.turned import Step, Turned
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.parts.ball_joints import gap_for
from underframe.parts.features.hulls import hull
from underframe.parts.rings import ring
from underframe.standards.bolts import Thread
from underframe.standards.materials import Material
from underframe.standards.rod_ends import BallSize

THRUST = 2.5  # thickness of a bush's flange
FLOAT = 0.2  # along the pivot
_SLEEVE_WALL = 2.0
_BUSH_WALL = 1.5
_HUB_WALL = 3.0
_RIM = 5.0  # of plate round the hub
_PROUD = 3.0  # of the hub beyond each plate
_THROAT = 2.0  # of its welds
_APART = 4.0  # between the hub and a rod end, or two rod ends
_AROUND = 48  # points of a weld


@dataclass(frozen=True)
class Rocker:
    weldment: Weldment
    bush: Turned  # flange at x = 0
    sleeve: Turned
    cheeks: tuple[float, float]  # z of the plates' inner faces
    radius: float  # of the plates round the pivot

    @property
    def middle(self) -> float:
        return sum(self.cheeks) / 2


def rocker(
    name: str,
    eyes: Mapping[str, Point],
    size: BallSize,
    pivot: Thread,
    thickness: float,
    steel: Material,
    brass: Material,
) -> Rocker:
    journal = pivot.diameter + 2 * _SLEEVE_WALL
    seat = journal + 2 * _BUSH_WALL
    outside = seat + 2 * _HUB_WALL
    radius = outside / 2 + max(_RIM, thickness)
    boss = size.bore / 2 + max(size.bore, thickness)
    if min(math.hypot(x, y) for x, y, _ in eyes.values()) < radius + size.head_diameter / 2 + _APART:
        raise ShapeError(f"a rod end on {name} is too near its pivot.")
    if any(math.dist(a[:2], b[:2]) < size.head_diameter + _APART for a, b in combinations(eyes.values(), 2)):
        raise ShapeError(f"the rod ends on {name} are too near each other.")
    levels = [z for _, _, z in eyes.values()]
    inside = gap_for(size) + round(max(levels) - min(levels), 1)
    low = min(levels) - gap_for(size) / 2
    holes = [Hole(x, y, size.bore, "H8", eye) for eye, (x, y, _) in eyes.items()]
    plate = Plate(
        name=f"{name}-plate",
        material=steel,
        outline=hull([(0j, radius), *((complex(hole.x, hole.y), boss) for hole in holes)]),
        thickness=thickness,
        holes=(Hole(0, 0, outside, name="hub"), *holes),
    )
    length = inside + 2 * (thickness + _PROUD)
    start = low - thickness - _PROUD
    hub = ring(
        f"{name}-hub",
        diameter=outside,
        bore=seat,
        length=length,
        material=steel,
        fit="H7",
        note="Ream the bore after welding.",
    )
    members = [Member("hub", hub, Placement.along((0, 0, start), Z))]
    welds = []
    for member, z, outer in (
        ("first", low - thickness, low - thickness),
        ("second", low + inside, low + inside + thickness),
    ):
        members.append(Member(member, plate, Placement.at((0, 0, z))))
        run = tuple((*polar(outside / 2, math.tau * n / _AROUND), outer) for n in range(_AROUND + 1))
        welds.append(Weld(member, (member, "hub"), _THROAT, (run,), all_round=True))
    x = holes[0].x
    y = holes[0].y
    weldment = Weldment(
        name=name,
        material=steel,
        members=tuple(members),
        welds=tuple(welds),
        measures=(
            Measure("between the plates", (x, y, low), (x, y, low + inside), Z, 0.1),
            Measure("hub beyond the plate", (outside / 2, 0, start), (outside / 2, 0, start + _PROUD), Z),
        ),
        points={"pivot": ORIGIN, **eyes},
        notes=("Weld with the bolts and spacers in place, to keep the holes in line.",),
    )
    held = math.floor(length / 2 - 1)
    bush = Turned(
        name=f"{name}-bush",
        material=brass,
        outside=(Step(THRUST, outside), Step(held, seat, chamfers=(0, 0.5), fit="r6", name="outside")),
        bore=(Step(THRUST + held, journal, fit="F8", roughness=1.6, name="land"),),
        notes=("The bore's limits hold after pressing in.",),
    )
    span = length + 2 * THRUST + FLOAT
    sleeve = Turned(
        name=f"{name}-sleeve",
        material=steel,
        outside=(Step(span, journal, fit="h7", roughness=0.8),),
        bore=(Step(span, pivot.diameter, fit="H8"),),
    )
    return Rocker(weldment, bush, sleeve, (low, low + inside), radius)
