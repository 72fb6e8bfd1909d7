"""The parts to make. A bracket and a foot are drawn in the vehicle's x and z, as seen from its right."""

import math
from dataclasses import replace

import underframe as uf
from underframe.assemblies.fixed_barrier.keys import FixedBarrier
from underframe.assemblies.fixed_barrier.layout import CARRIER_FOOT, LIP, Layout
from underframe.assemblies.fixed_barrier.mounting import Mounting
from underframe.provisional import Section

Corner = tuple[float, float, float]  # x, z and its radius

CAP_THICKNESS = 4.0
CARRIER_THICKNESS = 4.0
_MILD_STEEL = "S355"
_SHIM = (1.0, 2.0)  # mm: its least and greatest thickness
_CORNER = 10.0  # mm of radius
_NOSE = 15.0  # mm at the tips of the fork, so that they do not melt
_LIP_REACH = 0.4  # of the cross-member's width
_RIVET_HOLE = 5.0
_RIVET_EDGE = 25.0


def cross_member(p: FixedBarrier, at: Layout) -> uf.Tube:
    """From left to right, so that a channel's web is at the rear."""
    x = (at.rear + at.front) / 2
    half = at.half_length - CAP_THICKNESS
    path = ((x, half, at.middle), (x, -half, at.middle))
    return uf.Tube(name="cross-member", material=p.material("cross_member.material"), section=at.section, path=path)


def bracket(p: FixedBarrier, at: Layout, head: list[Corner], thickness: float) -> uf.Plate:
    """From the four corners of its `head` down to the cross-member."""
    lower_rear, upper_rear, upper_front, lower_front = head
    grip = _tongue if at.section.is_open else _cradle if at.section.is_round else _fork
    return uf.Plate(
        name="bracket",
        material=p.material("brackets.material"),
        outline=uf.rounded([*grip(at), lower_front, upper_front, upper_rear, lower_rear]),
        thickness=thickness,
        notes=("Dress it to the cross-member as delivered, to a gap of 0.5 at most.",),
    )


def _fork(at: Layout) -> list[Corner]:
    """It is open to the rear, and stops short of the cross-member's rear face."""
    section = at.section
    radius = section.corner_radius
    upper_tip = at.rear + radius
    lower_tip = at.front - max(_LIP_REACH * section.width, radius)
    return [
        (upper_tip, at.top + _NOSE, 0),
        (upper_tip, at.top, 0),
        (at.front, at.top, radius),
        (at.front, at.underside, radius),
        (lower_tip, at.underside, 0),
        (lower_tip, at.underside - _NOSE, 0),
        (at.heel, at.underside - LIP, LIP),
    ]


def _cradle(at: Layout) -> list[Corner]:
    """Round two thirds of a round tube, as two arcs within an equilateral triangle."""
    radius = at.section.width / 2
    tips = at.rear + radius / 2
    half_gap = radius * math.sqrt(3) / 2
    return [
        (tips, at.top + _NOSE, 0),
        (tips, at.middle + half_gap, 0),
        (at.front, at.middle + 2 * half_gap, radius),
        (at.front, at.middle - 2 * half_gap, radius),
        (tips, at.middle - half_gap, 0),
        (tips, at.underside - LIP, _CORNER),
        (at.heel, at.underside - LIP, LIP),
    ]


def _tongue(at: Layout) -> list[Corner]:
    """It reaches round a channel's upper flange, and fills the channel."""
    wall = at.section.wall
    radius = at.section.root_radius
    return [
        (at.front + _CORNER, at.top + _CORNER, _CORNER),
        (at.front + _CORNER, at.top - wall, _CORNER / 2),
        (at.rear + wall, at.top - wall, radius),
        (at.rear + wall, at.underside + wall, radius),
        (at.heel, at.underside + wall, LIP),
    ]


def with_bolt_holes(plate: uf.Plate, on: Mounting) -> uf.Plate:
    """No larger than the rail's, since play costs a bolt strength and loads the group unevenly."""
    most = uf.thread(on.thread).clearance_hole
    numbered = enumerate(zip(on.places, on.pattern.holes, strict=True), 1)
    holes = (uf.Hole(x, z, min(hole.diameter, most), name=f"fixing-{number}") for number, ((x, z), hole) in numbered)
    return replace(plate, holes=tuple(holes))


def round_the_bolts(on: Mounting) -> list[Corner]:
    return box(rear=on.rear - on.margin, front=on.front + on.margin, low=on.low - on.margin, high=on.high + on.margin)


def box(*, rear: float, front: float, low: float, high: float) -> list[Corner]:
    return [(rear, low, _CORNER), (rear, high, _CORNER), (front, high, _CORNER), (front, low, _CORNER)]


def foot(p: FixedBarrier, on: Mounting, thickness: float) -> uf.Plate:
    outline = uf.rounded(round_the_bolts(on))
    return uf.Plate(name="foot", material=p.material("brackets.material"), outline=outline, thickness=thickness)


def shims(p: FixedBarrier, on: Mounting) -> list[uf.Plate]:
    """One, to lie under all the bolts of a side; or none, if the shop stocks no sheet for it."""
    thinnest, thickest = _SHIM
    outline = uf.rounded(round_the_bolts(on))
    steel = uf.material(_MILD_STEEL)
    stocked = sorted(each for each in p.shop.stocked if thinnest <= each <= thickest)
    plates = (uf.Plate(name="shim", material=steel, outline=outline, thickness=each) for each in stocked[:1])
    return [with_bolt_holes(plate, on) for plate in plates]


def stub(p: FixedBarrier, section: Section, length: float) -> uf.Tube:
    path = ((0, 0, 0), (0, length, 0))
    return uf.Tube(name="stub", material=p.material("brackets.material"), section=section, path=path)


def lamp_carrier(p: FixedBarrier) -> uf.Plate:
    lamp = p.lamps
    half = lamp.stud_spacing / 2
    holes = uf.hole_grid("stud", lamp.stud_hole, x=(-half, half), y=(0,))
    return _carrier("lamp-carrier", width=lamp.width, height=lamp.height, holes=holes)


def plate_carrier(p: FixedBarrier) -> uf.Plate:
    plate = p.number_plate
    half = plate.width / 2 - _RIVET_EDGE
    holes = uf.hole_grid("rivet", _RIVET_HOLE, x=(-half, half), y=(0,))
    return _carrier("number-plate-carrier", width=plate.width, height=plate.height, holes=holes)


def _carrier(name: str, *, width: float, height: float, holes: tuple[uf.Hole, ...]) -> uf.Plate:
    """About the middle of what it carries."""
    top = height / 2
    bottom = -height / 2 - CARRIER_FOOT
    corners = [(-width / 2, bottom, 0), (width / 2, bottom, 0), (width / 2, top, _CORNER), (-width / 2, top, _CORNER)]
    steel = uf.material(_MILD_STEEL)
    return uf.Plate(name=name, material=steel, outline=uf.rounded(corners), thickness=CARRIER_THICKNESS, holes=holes)
