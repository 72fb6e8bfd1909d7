"""What the virtual test is likely to find, where the hand checks alone would let a design through that fails it."""

import math
from collections.abc import Iterator, Mapping

from underframe.assemblies.underrun_barrier.checks.members import TIPPING_SAFETY
from underframe.assemblies.underrun_barrier.checks.virtual_test import play
from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.mounting import Mounting
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.rails import rail_of
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Method
from underframe.model.parts.weldment import Weldment
from underframe.strength.beams import hollow_sections
from underframe.strength.machine_elements.welds import throat_strength, weakest_steel
from underframe.underrun.demands import TestPoint
from underframe.underrun.elastic import bending_under_the_ram

# Ratios of the virtual test to the simple figures below, rounded up from runs on lorries of 6 to 32 t.
_MOVEMENT = 1.6
_ARM_WELD = 2.0
_STOP_WELD = 1.2
_BOLT_PULL = 1.85
_TIPPING = 1.7
_STRUT = 1.4
_CHEEK_BUCKLING = 1.3
_SWAY = 1.2  # a strut's buckling length over its own
_OVER_THE_WALL = 1.0  # mm by which a throat may pass the wall that it is laid on

_METHOD = Method("estimated for the search")


def checks(
    p: UnderrunBarrier, at: Layout, on: Mounting, assembly: Assembly, by_hand: Mapping[str, Check]
) -> Iterator[Check]:
    body = assembly.part("body", Weldment)
    bracket = assembly.part("bracket-left", Weldment)
    upright = (by_hand["arm.buckling"].utilisation or 0) / TIPPING_SAFETY
    tipping = max(_TIPPING * upright, _STRUT * (_as_a_strut(p, at) + upright**2))
    for point in at.points:
        id = f"fe.r58.{point.name}"
        force = point.on_supports(at.arm_y)["left"]
        share = force / at.heaviest.force.real
        distance = p.cross_member.setback + _movement(p, at, on, point)
        yield _at_most(f"{id}.force", f"Force carried at {point.title}", share * tipping, 1, "")
        yield _at_most(f"{id}.distance", f"Distance at {point.title}", distance, at.limits.distance_loaded, "mm")
        stress = _ARM_WELD * _in_the_arm_weld(at, body, force)
        yield _at_most(f"{id}.weld", f"Stress in the welds at {point.title}", stress, _strength(body), "MPa")
    # A weld weighs nothing here, so a search would take the largest.
    yield _at_most("arm.throat", "Throat on the cross-member", _throat(body), at.section.wall + _OVER_THE_WALL, "mm")
    buckling = _CHEEK_BUCKLING * _on_the_cheek(p, at, on)
    yield _at_most("fe.r58.bracket.force", "Force that a bracket carries", buckling, 1, "")
    stress = _STOP_WELD * _in_the_stop_weld(at, on, bracket)
    yield _at_most("fe.r58.bracket.weld", "Stress in the welds of a bracket", stress, _strength(bracket), "MPa")
    bolt = by_hand["bolts.tension"]
    yield _at_most("fe.r58.bolts.tension", bolt.title, _BOLT_PULL * (bolt.value or 0), bolt.limit or 0, "N")


def _at_most(id: str, title: str, value: float, limit: float, unit: str) -> Check:
    return Check.at_most(id, title, value=value, limit=limit, unit=unit, method=_METHOD)


def _movement(p: UnderrunBarrier, at: Layout, on: Mounting, point: TestPoint) -> float:
    """Of the ram: the cross-member as a beam on two supports, the rails' bending, and the play in the pins."""
    stiffness = p.material("cross_member.material").elastic_modulus * hollow_sections.second_moment(at.section)
    rail = rail_of(p, at, on).compliance([(at.centre, 1)])[0, 0]
    forces = point.on_supports(at.arm_y).values()
    rails = sum(rail * force**2 / point.force for force in forces)
    slack = sum(play(at, force) * force / point.force for force in forces)
    return _MOVEMENT * (bending_under_the_ram(point, at.arm_y, stiffness) + rails) + slack


def _throat(body: Weldment) -> float:
    return next(weld.throat for weld in body.welds if weld.name == "arm_left")


def _in_the_arm_weld(at: Layout, body: Weldment, force: float) -> float:
    """As if the two runs on the cross-member's narrowest side took it all."""
    run = min(at.section.height, at.section.width) - 2 * at.section.corner_radius
    return force / (2 * _throat(body) * run)


def _as_a_strut(p: UnderrunBarrier, at: Layout) -> float:
    """N/Ncr of an arm between the cross-member and the stop. The more it leans, the more of the force runs along it."""
    along = at.hinge.stop - at.centre
    to_the_corner = along - complex(at.section.width, at.section.height) / 2
    length = _SWAY * (abs(along) + abs(to_the_corner)) / 2
    width = (at.hinge.depth + at.section.width) / 2
    stiffness = p.material("arms.material").elastic_modulus * width * p.arms.thickness**3 / 12
    push = at.heaviest.force.real * max(along.real, 0) / abs(along)
    return push * length**2 / (math.pi**2 * stiffness)


def _on_the_cheek(p: UnderrunBarrier, at: Layout, on: Mounting) -> float:
    """B·L/(E·t³) of the inner cheek behind its bolts, where nothing holds it. It buckles sideways at about 1."""
    on_the_rear_block = abs(at.heaviest.on_blocks(on.blocks)[0])
    length = on.spine.rear - on.blocks[0].real
    return on_the_rear_block * length / (p.material("bracket.material").elastic_modulus * p.bracket.thickness**3)


def _in_the_stop_weld(at: Layout, on: Mounting, bracket: Weldment) -> float:
    """As if the stop's force went into the cheeks over the spine's width and the stop's own length."""
    throats = sum(weld.throat for weld in bracket.welds if weld.name in ("inner", "outer"))
    length = on.spine.front - on.spine.rear + at.hinge.stop_length
    return at.heaviest.on_stop(at.hinge) / (throats * length)


def _strength(weldment: Weldment) -> float:
    return throat_strength(*weakest_steel(weldment, [weld for weld in weldment.welds if not weld.all_round]))
