"""Where the cross-member hangs, and from where. Points are x + i·z. A key that is given always wins."""

import math
from dataclasses import dataclass

from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.parts.arm import PIN_PLAY, Hinge
from underframe.assemblies.underrun_barrier.parts.bracket import step_for
from underframe.assemblies.underrun_barrier.statics import ArmLoad
from underframe.model.errors import require
from underframe.standards.stock import Section, section
from underframe.underrun.demands import Demands, demands

_SIDE_PLAY = 4.0  # of an arm between its cheeks, at the least
_EYE = 1.6  # times the pivot's hole
_LEAN = 0.23  # of the arm, backwards
_MOST_THROAT = 8


@dataclass(frozen=True)
class Stance(Demands):
    """The barrier in its working position, before it has a hinge."""

    section: Section
    pivot: complex  # on the vehicle
    centre: complex  # of the cross-member, from the pivot
    gap: float  # between the cheeks
    arm_y: float
    eye_radius: float

    @property
    def drop(self) -> float:
        return -self.centre.imag

    @property
    def reach(self) -> float:
        return self.section.width / 2 - self.centre.real

    def in_plane(self, force: float, where: str = "") -> ArmLoad:
        return ArmLoad(where, complex(force), force * self.drop)

    @property
    def arm_loads(self) -> list[ArmLoad]:
        return [
            self.in_plane(force, f"the {side} arm, with the ram at {point.name.upper()}")
            for point in self.points
            for side, force in point.on_supports(self.arm_y).items()
        ]

    @property
    def heaviest(self) -> ArmLoad:
        return max(self.arm_loads, key=lambda load: load.force.real)


@dataclass(frozen=True)
class Layout(Stance):
    hinge: Hinge


def bracket_throat(p: UnderrunBarrier) -> float:
    """As strong in shear as the cheek under it, within what three passes lay."""
    return p.bracket.throat or min(math.floor(p.bracket.thickness - 1), _MOST_THROAT)


def up_to(step: float, value: float) -> float:
    return step * math.ceil(value / step)


def stance(p: UnderrunBarrier, clearance: float, least_reach: float = 0.0) -> Stance:
    """The pivot is as high as its bracket can stand on the rail."""
    with p.blaming("cross_member.section"):
        box = section(p.cross_member.section)
    require(box.is_hollow, f"cross_member.section is {box.name}, which is not hollow. Use an RHS or an SHS.")
    require(not box.is_round, "cross_member.section is round. Use an RHS or an SHS.")

    least_gap = p.arms.thickness + _SIDE_PLAY
    gap = min((each for each in p.shop.stocked if each >= least_gap), default=least_gap)
    arm_y = p.frame.width / 2 + p.bracket.thickness + gap / 2

    eye = p.arms.eye_radius or math.ceil(_EYE * (p.pin.diameter + PIN_PLAY))
    top = min(p.frame.height + p.frame.depth, p.vehicle.floor_height)
    highest = top - eye - 2 * step_for(bracket_throat(p))
    middle = clearance + box.height / 2
    drop = p.arms.drop or math.floor(highest - middle)
    reach = p.arms.reach or up_to(5, max(_LEAN * drop + box.width / 2, least_reach))
    half_length = p.vehicle.width / 2 - p.cross_member.narrower - p.cross_member.cap_thickness
    asked = demands(p, setback=p.cross_member.setback, clearance=clearance, support_y=arm_y, half_length=half_length)
    return Stance(
        **vars(asked),
        section=box,
        pivot=complex(p.cross_member.setback + reach, middle + drop),
        centre=complex(box.width / 2 - reach, -drop),
        gap=gap,
        arm_y=arm_y,
        eye_radius=eye,
    )
