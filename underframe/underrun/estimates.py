"""What a search goes by: the rules themselves, and the test's movements as an elastic barrier would give them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from underframe.model.assembly import Assembly
from underframe.model.connections.bolted import BoltGroup
from underframe.model.errors import require
from underframe.model.findings.records import Check, Finding, Method
from underframe.model.geometry.placement import Array
from underframe.standards.materials import Material
from underframe.strength.members.sections import RECTANGLE_IN_SHEAR, properties_of
from underframe.underrun.barrier import MEMBER, SIDES, Barrier, Side
from underframe.underrun.demands import Demands, TestPoint
from underframe.underrun.findings import as_claimed, measured_rules, nearest, tyres
from underframe.underrun.folding import Folding, folding_of
from underframe.underrun.keys import Keys
from underframe.underrun.outlines import fitted_prisms, prisms_of
from underframe.underrun.own_limits import limit_findings
from underframe.underrun.ram import demands_of, front_hold, held_at
from underframe.underrun.room import beside_the_tyres

_CUTS = 6  # across a bracket, from the cross-member up to the rail
_TURN = 2
_AS_A_TORQUE = np.array([[1, 0, 0], [0, 1, 0], [0, -1, 1]])  # two opposed forces, 1 mm apart, in place of the last
_METHOD = Method("elastic beams, and the play of the bolts or pins; estimated for the search")


@dataclass(frozen=True)
class Cantilever:
    """A rail, from where the test holds it back to its bracket."""

    material: Material
    area: float
    second_moment: float
    web_area: float
    end: complex  # on its axis, at the bracket
    length: float

    def compliance(self, forces: Sequence[tuple[complex, complex]]) -> Array:
        """In mm/N, among forces on a rigid bracket, each given as its point and its direction."""
        bending = self.material.elastic_modulus * self.second_moment
        along = self.length / (self.material.elastic_modulus * self.area)
        shear = self.length / (self.material.shear_modulus * self.web_area)
        across = self.length**3 / (3 * bending) + shear
        turn = self.length / bending
        both = -(self.length**2) / (2 * bending)
        at_the_end = np.array([[along, 0, 0], [0, across, both], [0, both, turn]])
        efforts = np.array([(way.real, way.imag, ((at - self.end).conjugate() * way).imag) for at, way in forces])
        return efforts @ at_the_end @ efforts.T


def _bending_under_the_ram(point: TestPoint, support_y: float, stiffness: float) -> float:
    """In mm, of a cross-member of that E·I on two rigid supports."""
    span = 2 * support_y
    beyond = abs(point.y) - support_y
    if beyond > 0:
        return point.force * beyond**2 * (span + beyond) / (3 * stiffness)
    return point.force * beyond**2 * (span + beyond) ** 2 / (3 * stiffness * span)


@dataclass(frozen=True)
class Support:
    """How the cross-member moves at one bracket: forward, upward, and in its turn about its own axis."""

    compliance: Array  # [3, 3]: under a force forward, a force upward, and a torque
    play: Array  # once the bolts have slipped forward, or the pins have come to bear

    def movement(self, force: float, torque: float = 0.0) -> Array:
        return self.compliance @ (force, 0, torque) + np.sign(force) * self.play


def estimates(p: Keys, assembly: Assembly, *, pivot_friction: str = "") -> Iterator[Finding]:
    """For the `estimate` of a barrier from `tested`, in milliseconds: its rules, its room, its distance and rise.

    `pivot_friction` is as for `findings`.
    """
    barrier = Barrier(assembly.components)
    asked = demands_of(p, assembly)
    folding = folding_of(assembly)
    parts = fitted_prisms(assembly)
    gap, _ = nearest(parts, tyres(p))
    yield from limit_findings(p, asked)
    yield beside_the_tyres(gap, p.clearance.minimum)
    if folding:
        yield _clear_of_the_vehicle(folding, p.clearance.minimum)
    rules = measured_rules(p, barrier, asked, parts=parts, folding=folding, pivot_friction=pivot_friction)
    yield from as_claimed(p, (*rules, *_test(p, assembly, barrier, asked)))


def _clear_of_the_vehicle(folding: Folding, least: float) -> Check:
    given = (each for each in folding.assembly.components.values() if each.given)
    gap, _ = folding.least_gap([(each.name, prism) for each in given for prism in prisms_of(each)])
    method = Method("from the side view")
    return Check.at_least(
        "clearance.minimum", "Clearance to the vehicle", value=gap, limit=least, unit="mm", method=method
    )


def _test(p: Keys, assembly: Assembly, barrier: Barrier, asked: Demands) -> Iterator[Check]:
    supports = {side: _support(p, assembly, barrier, side) for side in SIDES}
    # Friction may hold the bolts. Their slip adds to the movement, but may lessen the rise.
    gripping = {side: replace(support, play=np.zeros(3)) for side, support in supports.items()}
    limits = asked.limits
    for point in asked.points:
        id = f"fe.r58.{point.name}"
        movement, rise = np.max([_under_load(barrier, each, point) for each in (supports, gripping)], axis=0).tolist()
        distance = barrier.rear_face + movement
        yield Check.at_most(
            f"{id}.distance",
            f"Distance at {point.title}",
            value=distance,
            limit=limits.distance_loaded,
            unit="mm",
            method=_METHOD,
        )
        if limits.rise is not None:
            yield Check.at_most(
                f"{id}.rise", f"Rise at {point.title}", value=rise, limit=limits.rise, unit="mm", method=_METHOD
            )


def _under_load(barrier: Barrier, supports: dict[Side, Support], point: TestPoint) -> tuple[float, float]:
    """The ram's movement, and the rise of the cross-member's higher end."""
    member = barrier.member
    tube = barrier.tube(MEMBER)
    forces = point.on_supports(member.support_y)
    section = properties_of(tube)
    span = 2 * member.support_y
    # Rails that bend unlike twist the cross-member between them, and so it evens them out.
    free_twist = sum(sign * supports[side].movement(forces[side])[_TURN] for side, sign in SIDES.items())
    twisting = span / (tube.material.shear_modulus * section.torsion_constant)
    torque = free_twist / (twisting + sum(each.compliance[_TURN, _TURN] for each in supports.values()))
    left, right = (supports[side].movement(forces[side], -sign * torque) for side, sign in SIDES.items())
    forward, upward, _ = (left + right) / 2
    yaw, roll, _ = (left - right) / span
    bending = _bending_under_the_ram(point, member.support_y, tube.material.elastic_modulus * section.yy)
    return forward + yaw * point.y + bending, max(upward + abs(roll) * member.half_length, 0.0)


def _support(p: Keys, assembly: Assembly, barrier: Barrier, side: Side) -> Support:
    groups = [each for each in assembly.connections if isinstance(each, BoltGroup) and f"rail-{side}" in each.parts]
    require(bool(groups), f"no bolts hold the barrier to rail-{side}.")
    places = np.concatenate([_in_side_view(group) for group in groups])
    pivot = complex(places.mean())
    ram = barrier.member.centre
    # The moment is far more than the force, so the bracket turns about the middle until its furthest bolt bears.
    play = max(sum(layer.hole - group.bolt.thread.diameter for layer in group.layers) / 2 for group in groups)
    turn = play / max(float(np.abs(places - pivot).max()), play)
    slip = 1j * turn * (ram - pivot)
    if folding := folding_of(assembly):
        turn = folding.free_turn
        slip = 1j * turn * (ram - folding.pivot)
    among_forces = _rail(p, assembly, barrier, side, pivot.real).compliance([(ram, 1), (ram, 1j), (ram + 1, 1j)])
    compliance = _AS_A_TORQUE @ among_forces @ _AS_A_TORQUE.T
    compliance[0, 0] += _bracket(barrier, side, pivot.imag)
    return Support(compliance, np.array([slip.real, slip.imag, turn]))


def _in_side_view(group: BoltGroup) -> Array:
    return group.placement.apply(np.insert(group.places, 2, 0, axis=1)) @ (1, 0, 1j)


def _rail(p: Keys, assembly: Assembly, barrier: Barrier, side: Side, bolts_x: float) -> Cantilever:
    rail = barrier.tube(f"rail-{side}")
    section = rail.section
    return Cantilever(
        material=rail.material,
        area=section.area,
        second_moment=properties_of(rail).xx,
        web_area=section.height * section.wall,
        end=complex(bolts_x, barrier.rail_underside + section.height / 2),
        length=held_at(p, front_hold(assembly, side)) - bolts_x,
    )


def _bracket(barrier: Barrier, side: Side, bolts_z: float) -> float:
    """In mm/N, in its own plane: a cantilever of changing width, in bending and shear."""
    steel = barrier.components[barrier.hanger(side)].part.material
    thickness = barrier.member.support_width
    foot = barrier.member.centre.imag
    step = (bolts_z - foot) / _CUTS
    compliance = 0.0
    for lever in step * (np.arange(_CUTS) + 0.5):
        rear, front = barrier.width_at(side, foot + lever)
        area = (front - rear) * thickness
        bending = lever**2 / (steel.elastic_modulus * area * (front - rear) ** 2 / 12)
        shear = 1 / (steel.shear_modulus * RECTANGLE_IN_SHEAR * area)
        compliance += abs(step) * (bending + shear)
    return float(compliance)
