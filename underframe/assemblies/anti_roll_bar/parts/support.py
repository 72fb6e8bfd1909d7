"""A swinging support: an I-section of a web and two bent flanges, between two tubes for pressed-in bushes.

Its origin is the middle of the lower tube, with z up to the pivot and y along the tubes.
"""

import math

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Edge, Point2, bulge_about, rectangle, rounded, tangent_point
from underframe.model.geometry.placement import ORIGIN, Placement, Y, Z
from underframe.model.keys.shop import Shop
from underframe.model.parts.bend import Bend
from underframe.model.parts.part import Measure
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.parts.features.seating import across, upright
from underframe.parts.features.welds import FOR_FATIGUE, along, leg, on_faces, throat_for
from underframe.parts.rings import BUSH_WALL, ring
from underframe.standards.bending import bend_allowance
from underframe.standards.materials import Material

_TUBE_WALL = 8.0
_BLUNT = 4.0  # the web stops where the cusp between tube and flange is this narrow
_KNEE = 0.45  # about where the flanges bend, as a share of the support's length
_FLANGE_INSET = 3.0  # from each end of the shorter tube
_SHORTEST_WEB = 30.0


def bush_tube(name: str, shaft: float, length: float, material: Material) -> Turned:
    bore = shaft + 2 * BUSH_WALL
    note = "Leave the bore 1 mm under its diameter. It is finished after welding."
    return ring(name, diameter=bore + 2 * _TUBE_WALL, bore=bore, length=length, material=material, fit="H7", note=note)


def support(length: float, thickness: float, lower: Turned, upper: Turned, material: Material, shop: Shop) -> Weldment:
    big = lower.diameter / 2
    small = upper.diameter / 2
    if big < small + 1:
        raise ShapeError("the support's pivot must be thinner than the bar's journal.")
    if length < (least := math.ceil(max(big + small + _SHORTEST_WEB, (big + 10) / _KNEE))):
        raise ShapeError(f"a {length:g} mm support leaves no web between its tubes. Use {least:g} mm or more.")
    # The lower leg is tangent to the lower tube. A whole number of degrees is what a press brake is set to.
    x, z = tangent_point(big, (small, _KNEE * length), clockwise=True)
    degrees = math.ceil(math.degrees(math.atan2(z, x)))
    sin = math.sin(math.radians(degrees))
    cos = math.cos(math.radians(degrees))
    knee = (small, (big - small * cos) / sin)
    foot = (big * cos, big * sin)
    radius = shop.radius_for(thickness, material)
    width = math.floor(min(lower.length, upper.length) - 2 * _FLANGE_INSET)
    flange = _flange(
        (length - knee[1], math.dist(knee, foot)),
        degrees,
        radius,
        width=width,
        thickness=thickness,
        material=material,
        shop=shop,
    )

    rise, drop = (math.sqrt(_BLUNT * (2 * r - _BLUNT)) for r in (big, small))
    start = (foot[0] - rise * sin, foot[1] + rise * cos)
    on_lower = (start[0] - _BLUNT * cos, start[1] - _BLUNT * sin)
    on_upper = (small - _BLUNT, length - drop)
    side: list[Point2] = [start, knee, (small, length - drop)]
    right = [(*on_lower, 0), (*start, 0), (*knee, radius + thickness), (*side[2], 0), (*on_upper, 0)]
    outline = rounded([*right, *((-x, z, r) for x, z, r in reversed(right))])
    throat = throat_for(thickness)
    web = Plate(
        name="support-web",
        material=material,
        outline=outline.saddled(on_upper, (0, length)).saddled((-on_lower[0], on_lower[1]), (0, 0)),
        thickness=thickness,
        holes=_lightening_holes(big, length - small, small, rim=math.ceil(max(1.5 * thickness, leg(throat) + 4))),
    )

    on_edge = upright(thickness)

    def saddle_weld(name: str, corner: Point2, centre: Point2) -> Weld:
        other = (-corner[0], corner[1])
        path = along(Edge(corner, other, bulge_about(centre, corner, other)))
        return Weld(f"web_{name}", ("web", name), throat, on_faces(path, on_edge, 0, thickness), both_sides=True)

    welds = [saddle_weld("lower", on_lower, (0, 0)), saddle_weld("upper", on_upper, (0, length))]
    members = [Member("lower", lower, across(lower)), Member("upper", upper, across(upper, z=length))]
    for name, sign in (("front", 1), ("rear", -1)):
        members.append(Member(name, flange, Placement.at((sign * small, 0, length), z=(sign, 0, 0), x=(0, 0, -1))))
        seam = on_faces([(sign * x, z) for x, z in side], on_edge, 0, thickness)
        welds.append(Weld(f"web_{name}", ("web", name), throat, seam, both_sides=True))
        for tube, (x, z) in (("lower", foot), ("upper", (small, length))):
            run = ((sign * x, -width / 2, z), (sign * x, width / 2, z))
            welds.append(Weld(f"{name}_{tube}", (name, tube), throat, (run,)))
    return Weldment(
        name="support",
        material=material,
        members=(Member("web", web, on_edge), *members),
        welds=tuple(welds),
        measures=(
            Measure("between centres", ORIGIN, (0, 0, length), Z, 0.3),
            Measure("tube face to tube face", (0, lower.length / 2, 0), (0, upper.length / 2, length), Y, 0.5),
        ),
        points={"pivot": (0, 0, length)},
        notes=(
            FOR_FATIGUE,
            "Web and flanges are centred on both tubes.",
            "Each flange's upright leg ends level with the centre of the smaller tube.",
            "After welding, bore both tubes parallel within 0.2°.",
        ),
    )


def _flange(
    legs: Point2, degrees: float, radius: float, width: float, thickness: float, material: Material, shop: Shop
) -> Plate:
    """`legs` are measured on the web's side, to where they would meet without the radius."""
    setback = (radius + thickness) * math.tan(math.radians(degrees) / 2)
    if setback >= min(legs):
        raise ShapeError(f"a bend radius of {radius:g} mm leaves the support's flange no straight leg.")
    allowance = bend_allowance(degrees, radius, thickness, shop.k_factor or None)
    line = legs[0] - setback + allowance / 2
    flat = sum(legs) - 2 * setback + allowance
    return Plate(
        name="support-flange",
        material=material,
        outline=rectangle(flat, width, x=flat / 2),
        thickness=thickness,
        bends=(Bend((line, -width / 2), (line, width / 2), degrees, radius),),
        k_factor=shop.k_factor or None,
    )


def _lightening_holes(bottom: float, top: float, half_width: float, rim: float) -> tuple[Hole, ...]:
    diameter = 2 * math.floor(half_width - rim)
    if diameter < rim:
        return ()
    count = int((top - bottom - rim) // (diameter + rim))
    first = round((top + bottom - (count - 1) * (diameter + rim)) / 2)
    return tuple(Hole(0, first + index * (diameter + rim), diameter) for index in range(count))
