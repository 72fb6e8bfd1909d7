"""Rules of thumb for the sizes that are left out. The checks judge them like any others, and `size` betters them."""

import math
from collections.abc import Sequence

import underframe as uf
from underframe.assemblies.fixed_barrier.keys import FixedBarrier
from underframe.provisional import frames

_LEVER_TO_LENGTH = 1.1
_LEAST_LENGTH = 150.0  # mm
_SHEAR = 0.31  # times fub·As: what a bolt in a long joint may carry
_BEARING = 1.1  # times fu·d·t: what a hole near an edge may carry
_SWAY = {"U": 2.2, "I": 3.7}  # E·t³ over the moment. On a stand-off a bracket is narrower
_WELD = 0.28  # times fu: what a throat may carry, with room for the twist of the cross-member
_LEAST_THICKNESS = 4.0  # mm
_LEAST_THROAT = 3  # mm


def bolted_length(lever: float) -> float:
    """From the first bolts to the last, for a force that acts `lever` mm below them."""
    return max(_LEVER_TO_LENGTH * lever, _LEAST_LENGTH)


def are_enough(holes: Sequence[frames.WebHole], *, force: float, lever: float, resistance: float) -> bool:
    """Whether the worst bolt carries no more than `resistance`, by the elastic method."""
    places = [complex(*hole.place) for hole in holes]
    middle = sum(places) / len(places)
    polar = sum(abs(place - middle) ** 2 for place in places)
    shears = (abs(force / len(places) + 1j * (place - middle) * force * lever / polar) for place in places)
    return max(shears) <= resistance


def bolt_resistance(p: FixedBarrier, thread: str, rail: frames.Rail) -> float:
    """In N, in shear or in bearing on the rail."""
    size = uf.thread(thread)
    tensile = 100 * math.floor(float(p.bolts.grade))
    web = rail.section.wall
    return min(
        _SHEAR * tensile * size.stress_area, _BEARING * rail.material.tensile_strength(web) * size.diameter * web
    )


def thickness(p: FixedBarrier, moment: float) -> float:
    """Of a bracket, from the shop's plates. Buckling decides it."""
    modulus = p.material("brackets.material").elastic_modulus
    needed = max(math.cbrt(_SWAY[p.frame.shape] * moment / modulus), _LEAST_THICKNESS)
    return min((each for each in p.shop.stocked if each >= needed), default=max(p.shop.stocked))


def throat(p: FixedBarrier, *, force: float, length: float) -> float:
    """For `force` N on `length` mm of weld."""
    tensile = min(p.material(key).tensile_strength(10) for key in ("brackets.material", "cross_member.material"))
    return max(math.ceil(force / (length * _WELD * tensile)), _LEAST_THROAT)
