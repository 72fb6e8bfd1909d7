"""Rules of thumb for the sizes that are left out. The checks judge them like any others, and `size` betters them."""

import math
from collections.abc import Sequence

import underframe as uf
from underframe.assemblies.fixed_barrier.keys import FixedBarrier
from underframe.provisional import Section, frames

TWIST = 0.2  # share of a bracket's moment that the cross-member passes on to the other rail
_LEVER_TO_LENGTH = 0.7
_LEAST_LENGTH = 150.0  # mm
_SHEAR = 0.265  # times fub·As, or two thirds of its resistance: in the test a corner bolt takes a third more
_BEARING = 1.1  # times fu·d·t: what a hole near an edge may carry
_SWAY = {"U": 2.2, "I": 3.7}  # E·t³ over the moment. On a stand-off a bracket is narrower
_WELD = 0.36  # times fu: what a throat may carry
_LEAST_THICKNESS = 4.0  # mm
_LEAST_THROAT = 3  # mm


def bolted_length(lever: float) -> float:
    """The least from the first bolts to the last, for a force that acts `lever` mm below them."""
    return max(_LEVER_TO_LENGTH * lever, _LEAST_LENGTH)


def are_enough(p: FixedBarrier, holes: Sequence[frames.WebHole], *, thread: str, force: float, lever: float) -> bool:
    """Whether the worst bolt, by the elastic method, has a margin in shear and in bearing on the rail."""
    places = [complex(*hole.place) for hole in holes]
    middle = sum(places) / len(places)
    polar = sum(abs(place - middle) ** 2 for place in places)
    worst = max(abs(force / len(places) + 1j * (place - middle) * force * lever / polar) for place in places)

    size = uf.thread(thread)
    length = 2 * max(abs(place - middle) for place in places)
    long_joint = min(1, 1 - (length / size.diameter - 15) / 200)  # EN 1993-1-8, 3.8
    tensile = 100 * math.floor(float(p.bolts.grade))
    web = p.frame.web_thickness or p.frame.thickness
    shear = _SHEAR * long_joint * tensile * size.stress_area
    bearing = _BEARING * p.material("frame.material").tensile_strength(web) * size.diameter * web
    return worst <= min(shear, bearing)


def thickness(p: FixedBarrier, moment: float) -> float:
    """Of a bracket, from the shop's plates. Buckling decides it."""
    modulus = p.material("brackets.material").elastic_modulus
    needed = max(math.cbrt(_SWAY[p.frame.shape] * moment / modulus), _LEAST_THICKNESS)
    return min((each for each in p.shop.stocked if each >= needed), default=max(p.shop.stocked))


def throat(p: FixedBarrier, section: Section, *, force: float, torque: float) -> float:
    """Of a weld once round that section, or on both sides of half of it."""
    tensile = min(
        p.material(key).tensile_strength(section.wall) for key in ("brackets.material", "cross_member.material")
    )
    length = 3 * section.height if section.is_round else 2 * (section.height + section.width)
    flow = (force + 2 * torque / section.height) / length
    return max(math.ceil(flow / (_WELD * tensile)), _LEAST_THROAT)
