"""The anti-roll bar: a tube across the car, with two plates welded on for each lever, and a link to each wishbone."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

import underframe as uf
from underframe import formulas
from underframe.assemblies.race_axle.duty import LEGS, Duty
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import pivots, tubes
from underframe.assemblies.race_axle.parts.pivots import SPARE, Pivot
from underframe.assemblies.race_axle.parts.rod_mounts import plate_pivot
from underframe.assemblies.race_axle.parts.wishbone import Wishbone
from underframe.provisional import Section, bearings, suspension
from underframe.provisional.motions import Array, square_to, unit

BEARING_WIDTH = 16.0
BEARING_WALL = 8.0
_TUBES = ("CHS 12x1", *tubes.TUBES)
_FOR_EACH_KG = 0.4  # N·m/deg
_SHEAR = 0.34  # of the yield strength, over the whole travel
_LEVERS = (4.0, 10.0)  # travels of the link: the shortest lever, and the longest
_SLENDER = 40.0  # thicknesses in a lever's length, at the most
_LEAST_LEVER = 60.0
_LINKS = (1.0, 1.4, 1.9)  # times the shortest
_LEANS = np.radians([0, 15, -15, 28, -28])  # of the link, fore and aft
_LEAST_LINK = 90.0
_LINK_TRAVELS = 6.0
_BEYOND_THE_LEVER = 6.0  # mm of tube, for the weld
_IN_A_RADIAN = 1000 * math.degrees(1)  # N·mm a radian in a N·m a degree


@dataclass(frozen=True, eq=False, kw_only=True)
class AntiRollBar:
    leg: str
    station: Array  # of its tabs, on the leg's axis
    ring: float  # their radius there
    foot: Pivot  # the link's joint there
    top: Pivot  # and on the lever
    centre: Array  # of the bar, in the lever's plane
    section: Section
    ratio: float  # the link's travel over the wheel's
    rate: float  # N/mm at each eye in pure roll, over that eye's own travel

    @property
    def lever(self) -> float:
        return math.dist(self.centre, self.top.centre)

    @property
    def half_length(self) -> float:
        return math.ceil(self.centre[1] + self.top.grip / 2 + _BEYOND_THE_LEVER)

    @property
    def bearing(self) -> float:
        """y of the middle of each."""
        return math.floor(self.centre[1] - self.top.grip / 2 - _BEYOND_THE_LEVER - BEARING_WIDTH / 2)

    @property
    def in_the_corner(self) -> suspension.BarOnWishbones:
        bearing = np.array([self.centre[0], self.bearing, self.centre[2]])
        return suspension.BarOnWishbones(
            foot=self.foot.centre, top=self.top.centre, bearing=bearing, ratio=self.ratio, rate=self.rate
        )


def track_of(duty: Duty) -> float:
    return 2 * float(duty.corner.rest.wheel.contact[0, 1])


def roll_stiffness(duty: Duty, wheel_rate: float) -> float:
    """In N·m a degree."""
    return wheel_rate * track_of(duty) ** 2 / 2 / _IN_A_RADIAN


def _wanted_rate(p: Keys, duty: Duty) -> float:
    """At the wheel."""
    return (p.anti_roll.roll_stiffness or _FOR_EACH_KG * p.car.mass) / roll_stiffness(duty, 1.0)


def _half_travel(duty: Duty) -> float:
    """Of each wheel in the fullest roll: one at each end of its travel."""
    bump = duty.corner.travel[0]
    return (bump.high - bump.low) / 2


def link_force(p: Keys, duty: Duty) -> float:
    """The greatest, before the bar is placed."""
    return _wanted_rate(p, duty) * _half_travel(duty) / p.anti_roll.share if p.anti_roll.fitted else 0.0


def places_for(p: Keys, duty: Duty, wishbone: Wishbone) -> Iterator[AntiRollBar]:
    """All that the keys leave open, the likeliest first: away from the tie rod, and outside the wishbone."""
    keys = p.anti_roll
    pull = np.array([link_force(p, duty)])
    end = pivots.rod_end_for(p, "joints.bar", pull)
    shortest = max(_LEAST_LINK, _LINK_TRAVELS * keys.share * _half_travel(duty), 2 * end.length + end.bore)
    lengths = (
        [max(keys.link_length, 2 * end.length + end.bore)]
        if keys.link_length
        else [round(each * shortest) for each in _LINKS]
    )
    legs = [keys.leg] if keys.leg else LEGS[:: -1 if duty.points["tie_outer"][0] > duty.points["lower_outer"][0] else 1]
    links = [keys.link] if keys.link else ["above", "below"]
    for lean, length, link, leg in product(_LEANS, lengths, links, legs):
        for side in [keys.bar] if keys.bar else ("ahead", "behind")[:: 1 if leg == "front" else -1]:
            up = 1 if link == "above" else -1
            yield _placed(
                p, duty, wishbone, end, leg=leg, rise=up * length, lean=lean, ahead=1 if side == "ahead" else -1
            )


def _placed(
    p: Keys, duty: Duty, wishbone: Wishbone, end: bearings.BallSize, *, leg: str, rise: float, lean: float, ahead: int
) -> AntiRollBar:
    force = link_force(p, duty)
    along = wishbone.way(leg)
    from_the_chassis = max(
        p.anti_roll.share * wishbone.length(leg), tubes.to_the_tube(wishbone.end) + 2 * end.head_diameter
    )
    station = duty.points[f"lower_{leg}"] - along * from_the_chassis
    offset = math.ceil(wishbone.section.width / 2 + end.head_diameter / 2 + p.clearance.minimum + SPARE + 1)
    across = unit(along + np.array([0, -1, 0]))  # half-way between the two bolts, so that they share the tilt
    upright = square_to(across, wishbone.normal + np.array([0, 0, 1]))
    way = math.copysign(1, rise) * (upright * math.cos(lean) + np.cross(across, upright) * math.sin(lean))
    eye = station + math.copysign(offset, rise) * wishbone.normal
    foot = plate_pivot(p, "bar_foot", end, centre=eye, bolt=-along, holder="lower", force=force)
    top = plate_pivot(
        p, "bar_top", end, centre=eye + way * abs(rise), bolt=np.array([0.0, -1, 0]), holder="bar", force=force
    )
    moved = duty.corner.sweep([-1, 1]).path("lower", (eye[0], eye[1], eye[2]))
    ratio = abs(float(np.diff(moved @ way)[0] / 2 / way[2]))
    span = 2 * top.centre[1] - top.grip
    section, lever, rate = _tube(p, _wanted_rate(p, duty) / ratio**2, travel=ratio * _half_travel(duty), span=span)
    top = plate_pivot(
        p, top.point, end, centre=top.centre, bolt=top.bolt, holder="bar", force=force, least=lever / _SLENDER
    )
    centre = top.centre + np.array([ahead * lever, 0, 0])
    return AntiRollBar(
        leg=leg,
        station=station,
        ring=tubes.ring_radius(wishbone.section),
        foot=foot,
        top=top,
        centre=centre,
        section=section,
        ratio=ratio,
        rate=rate,
    )


def _tube(p: Keys, wanted: float, *, travel: float, span: float) -> tuple[Section, float, float]:
    """The lightest that gives the rate on a lever that does not overstrain it; the lever; and the rate."""
    steel = p.material("links.material")
    shortest, longest = (max(each * travel, _LEAST_LEVER * each / _LEVERS[0]) for each in _LEVERS)
    found = []
    for section in map(uf.section, _TUBES):
        twist_rate = steel.shear_modulus * formulas.polar_moment(section.width, tubes.bore_of(section)) / span
        shear = _SHEAR * steel.yield_strength(section.wall)
        strained = steel.shear_modulus * section.width * travel / span / shear
        lever = math.floor(math.sqrt(2 * twist_rate / wanted))
        is_enough = lever >= max(strained, shortest)
        lever = max(lever, math.ceil(max(strained, shortest)))
        found.append((section, float(lever), 2 * twist_rate / lever**2))
        if is_enough or (lever >= longest and not p.anti_roll.roll_stiffness):
            break
    return found[-1]
