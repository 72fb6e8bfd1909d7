"""Where the cross-member hangs. x is forward from the vehicle's rearmost point, and z is up from the ground."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import underframe as uf
from underframe.assemblies.fixed_barrier.keys import FixedBarrier
from underframe.provisional import Section, r58

LIP = 30.0  # mm by which a bracket reaches below the cross-member
BRACKET_ROOM = 30.0  # mm that a bracket and its bolts stand out from a rail, at the most
_HEEL = 0.35  # of the cross-member's height: the metal ahead of it
_NECK = 1.0  # the same for a channel, where that is all that holds it
CARRIER_FOOT = 20.0  # mm from the cross-member up to a lamp or the number plate
_UNDER_THE_RAILS = 15.0  # mm, for the weld on top of the cross-member
_LEAST_SETBACK = 100.0  # mm, so that the body meets a loading dock first
_ROOM_TO_GIVE = 100.0  # mm of the distance under load
_STEP = 10  # mm


@dataclass(frozen=True)
class Layout:
    """The cross-member, in mm."""

    section: Section
    rear: float
    underside: float
    half_length: float  # over the caps

    @property
    def front(self) -> float:
        return self.rear + self.section.width

    @property
    def heel(self) -> float:
        """How far forward a bracket reaches beside it."""
        return self.front + (_NECK if self.section.is_open else _HEEL) * self.section.height

    @property
    def top(self) -> float:
        return self.underside + self.section.height

    @property
    def middle(self) -> float:
        """Its height, which is that of the test forces."""
        return self.underside + self.section.height / 2


def layout_of(p: FixedBarrier) -> Layout:
    """The first place that leaves everything free. If none does, the first of all, and the checks say what is met."""
    section = _section(p)
    half_length = p.vehicle.width / 2 - p.cross_member.narrower
    places = [
        Layout(section, rear, underside, half_length)
        for rear in _setbacks(p, section)
        for underside in _clearances(p, section, rear)
    ]
    spaces = r58.spaces(p)
    return next((place for place in places if _is_free(p, place, spaces)), places[0])


def _section(p: FixedBarrier) -> Section:
    if not p.cross_member.section:
        return r58.first_section(p)
    with p.blaming("cross_member.section"):
        section = uf.section(p.cross_member.section)
    is_pressed = section.name.startswith("U ")
    kinds = "an RHS, an SHS, a CHS, or a pressed channel such as U 120x100x8"
    uf.require(section.is_hollow or is_pressed, f"cross_member.section is {section.name}. Use {kinds}.")
    return section


def _setbacks(p: FixedBarrier, section: Section) -> list[float]:
    """The nearer to the rails' ends, the better."""
    if p.cross_member.setback is not None:
        return [p.cross_member.setback]
    before_the_tyres = p.vehicle.overhang - p.vehicle.tyre_diameter / 2 - r58.TO_A_TYRE - section.width
    allowed = [each for each in r58.setbacks(p) if each <= before_the_tyres] or [0]
    usual = min(max(p.frame.setback, _LEAST_SETBACK), p.limits.distance_loaded - _ROOM_TO_GIVE)
    return sorted(allowed, key=lambda each: abs(each - usual))


def _clearances(p: FixedBarrier, section: Section, rear: float) -> Iterator[float]:
    """The higher, the less it bends the rails."""
    headroom = CARRIER_FOOT + p.number_plate.height if p.number_plate.fitted else 0.0
    under_the_rails = math.floor(p.frame.height - _UNDER_THE_RAILS - headroom - section.height)
    if given := p.cross_member.ground_clearance:
        uf.require(
            given <= under_the_rails,
            f"cross_member.ground_clearance is {given:g} mm, but it fits under the rails only up to {under_the_rails}.",
        )
        yield given
        return
    # A section that is taller than it must be hangs lower, since the test's height has a limit too.
    taller = max(section.height - p.limits.section_height, 0)
    allowed = max(r58.highest_clearance(p, rear), p.limits.ground_clearance - r58.INSIDE_A_LIMIT)
    highest = min(math.floor(allowed - taller / 2), under_the_rails)
    yield from range(highest, min(highest - 1, r58.ground_clearances(p)[0]), -_STEP)


def _is_free(p: FixedBarrier, place: Layout, spaces: list[r58.Space]) -> bool:
    boxes = [((place.rear, -place.half_length, place.underside), (place.front, place.half_length, place.top))]
    for y in (p.frame.width / 2, -p.frame.width / 2 - BRACKET_ROOM):
        boxes.append(((place.rear, y, place.underside - LIP), (place.heel, y + BRACKET_ROOM, p.frame.height)))
    keeps_the_angle = place.underside - LIP >= r58.least_clearance(p.vehicle, place.rear)
    return keeps_the_angle and all(space.gap(*box) >= p.clearance.minimum for space in spaces for box in boxes)
