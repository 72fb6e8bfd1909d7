"""Two tubes that are mitred to each other. Their walls kink at the corner, and so carry less than the section."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.connections.welded import WeldedJoint
from underframe.model.findings.formula import Demand, OutOfRange, Term, formula, given, least, sqrt, within
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array, Z, unit
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import End, Mitre, Tube
from underframe.strength.beams.hollow_sections import plastic_modulus, turned
from underframe.strength.members.member import Member
from underframe.strength.members.yielding import softened_share

_RECTANGULAR = "EN 1993-1-8:2005, table 7.16"
_ROUND = "Wardenier and others 2008, CIDECT design guide 1"
_SAME_CORNER = 1.0  # mm between the ends of two paths
_STRAIGHT = 1.0  # degrees
_SQUARE = 0.99  # cosine
_MOST_AXIAL = 0.2  # of the squash load
_THINNEST_FLAT = 35.0  # width over thickness: as far as the rule's charts go
_THINNEST_ROUND = 50.0
_STIFFENER = (1.5, 10.0)  # walls, and mm: the least plate in the mitre that makes the knee as strong as the tube
_REMEDY = "A plate in the mitre, 1.5 walls and 10 mm thick, makes it as strong as the tube"


@formula("κ90", _RECTANGULAR, width="b0 mm", depth="h0 mm", thickness="t0 mm")
def rectangular_knee(width: Term, depth: Term, thickness: Term) -> Term:
    """`depth` lies in the knee's plane."""
    return least(3 * sqrt(width / depth) / (width / thickness) ** 0.8 + 1 / (1 + 2 * width / depth), 1)


@formula("κ90", _ROUND, diameter="d0 mm", thickness="t0 mm", strength="fy MPa")
def round_knee(diameter: Term, thickness: Term, strength: Term) -> Term:
    return least(sqrt(least(235 / strength, 1)) / (diameter / (20 * thickness) + 0.77) ** 1.19, 1)


@formula("κ", _RECTANGULAR, square="κ90", cosine="cos(θ/2)")
def obtuse_knee(square: Term, cosine: Term) -> Term:
    """θ is the angle between the tubes."""
    return 1 - sqrt(2) * cosine * (1 - square)


def knee_checks(member: Member, tube: Tube) -> Iterator[Check]:
    """Nothing for a solid bar."""
    if tube.section.is_hollow or tube.section.is_open:
        yield from member.checks("knee", "strength of its mitred knee", _demands(member, tube), _REMEDY)


def _demands(member: Member, tube: Tube) -> Iterator[Demand]:
    """The ranges come last, so that a knee beyond them fails if the rule fails it, and else is not run."""
    knees = [_Knee(member, tube, end, *found) for end in tube.ends for found in _mitred_at(member, tube, end)]
    if knees and tube.section.is_open:
        raise OutOfRange(f"There is no rule for a mitred {tube.section.shape} section. {_REMEDY}")
    yield from (knee.demand() for knee in knees)
    for knee in knees:
        knee.require_in_range()


def _mitred_at(member: Member, tube: Tube, end: End) -> Iterator[tuple[WeldedJoint, Array]]:
    """The weld of a knee, and the way in which the other tube leaves, in the end's axes."""
    name = member.component.name
    to_end = (member.component.placement @ end.frame).inverse()
    for weld in member.welds:
        joined = member.components.get(next(each for each in weld.parts if each != name))
        if joined is None:
            continue
        others = [joined]
        reach = _SAME_CORNER
        if isinstance(joined.part, Plate) and not _stiffens(joined.part, tube):
            pairs = (pair - {joined.name} for pair in member.welded_pairs if joined.name in pair)
            others = [member.components[each] for (each,) in pairs if each != name]
            reach += 2 * joined.part.thickness
        for placement, far in [(each.placement, cut) for each in others for cut in _ends_of(each)]:
            frame = to_end @ placement @ far.frame
            leaving = np.negative(frame.direction(Z))
            is_cut = isinstance(end.cut, Mitre) or isinstance(far.cut, Mitre)
            if is_cut and np.linalg.norm(frame.origin) < reach and leaving[2] < math.cos(math.radians(_STRAIGHT)):
                yield weld, leaving


def _ends_of(component: Component) -> tuple[End, ...]:
    return component.part.ends if isinstance(component.part, Tube) else ()


def _stiffens(plate: Plate, tube: Tube) -> bool:
    walls, thinnest = _STIFFENER
    return plate.thickness >= max(walls * tube.section.thickness, thinnest)


class _Knee:
    def __init__(self, member: Member, tube: Tube, end: End, weld: WeldedJoint, leaving: Array) -> None:
        self._member = member
        self._name = weld.name
        self._angle = math.acos(float(np.clip(-leaving[2], -1, 1)))
        self._across = unit(leaving * (1, 1, 0))
        self._strength = member.yield_strength * softened_share(member)
        is_upright = abs(self._across[1]) > abs(self._across[0])
        is_flat = tube.section.is_hollow and not tube.section.is_round
        self._section = turned(tube.section) if is_flat and is_upright else tube.section  # its width is in the plane
        axes = end.frame.matrix[:3, :3] @ np.array([self._across, np.cross(Z, self._across), Z]).T
        own = member.pushed_by(weld.name)[None]
        forces, moments = member.resultants(own, np.array([end.frame.origin]), axes.T[None])
        self._axial = np.abs(forces[:, 0, 2])
        self._in_plane = np.abs(moments[:, 0, 1])
        self._out_of_plane = np.hypot(moments[:, 0, 0], moments[:, 0, 2])

    def demand(self) -> Demand:
        """The rule knows no moment out of the knee's plane. It is added in full, with the torque."""
        section = self._section
        squash = given("Npl", section.area * self._strength, "N")
        in_plane = given("Mpl,ip", plastic_modulus(section) * self._strength, "N·mm")
        out_of_plane = given("Mpl,op", plastic_modulus(turned(section)) * self._strength, "N·mm")
        shares = self._axial / squash.value + self._in_plane / in_plane.value + self._out_of_plane / out_of_plane.value
        state = int(shares.argmax())
        used = (
            given("N", self._axial[state], "N") / squash
            + given("Mip", self._in_plane[state], "N·mm") / in_plane
            + given("Mop", self._out_of_plane[state], "N·mm") / out_of_plane
        )
        where = f"Worst in {self._member.states.labels[state]}, at the weld {self._name}"
        return Demand(used.called("u", "", _RECTANGULAR), self._efficiency(), where)

    def require_in_range(self) -> None:
        section = self._section
        if not section.is_round and np.abs(self._across).max() < _SQUARE:
            raise OutOfRange(f"No wall is square to the plane of the knee {self._name}, as the rule needs. {_REMEDY}")
        thinnest = _THINNEST_ROUND if section.is_round else _THINNEST_FLAT
        try:
            within(given("b0/t0", max(section.width, section.height) / section.wall), high=thinnest)
            within(given("N/Npl", self._axial.max() / (section.area * self._strength)), high=_MOST_AXIAL)
        except OutOfRange as error:
            raise OutOfRange(f"At the knee {self._name}, {error}. {_REMEDY}") from None

    def _efficiency(self) -> Term:
        section = self._section
        if section.is_round:
            square = round_knee(section.width, section.wall, self._member.steel_alike)
        else:
            square = rectangular_knee(section.height, section.width, section.wall)
        return obtuse_knee(square, math.cos(self._angle / 2)) if math.degrees(self._angle) > 90 + _STRAIGHT else square
