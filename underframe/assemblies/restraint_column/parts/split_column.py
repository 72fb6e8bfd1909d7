"""A column of two bent angles that face each other across a slot, with a lead screw between them.

Their toes point along ±y, so that each takes its half of a pull along y about its own strong axis.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from underframe.assemblies.restraint_column.parts.base import Foot
from underframe.assemblies.restraint_column.parts.column import Heights, Post, Shaft, turned
from underframe.model.assembly import Placed
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, Point2, circle, rectangle, rounded
from underframe.model.geometry.placement import ORIGIN, Placement, X, Z
from underframe.model.keys.shop import Shop
from underframe.model.parts.bend import Bend
from underframe.model.parts.part import Bought, Measure
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.weldment import Member, Weld
from underframe.model.places.faces import Face
from underframe.parts.features.welds import along, leg, on_faces, throat_for
from underframe.standards import materials
from underframe.standards.bending import bend_allowance
from underframe.standards.materials import Material

if TYPE_CHECKING:
    from cadquery import Shape

SLOT = 30.0
SCREW = "Tr16×4"
SCREW_DIAMETER = 16.0
SCREW_ROOT = 11.5
NUT_BORE = 12.0
_BEARING = SCREW_DIAMETER + 0.5
_PLAY = 0.5  # on each face of the collar
_FIT = 0.2  # on each face of the cap
_BEYOND = 4.0  # by which the collar's bore clears heels and toes
_CUTTER = 5.0  # the radius of its corners
_LEAST_STRAIGHT = 40.0
_SET_COLLAR = (28.0, 12.0)  # diameter and height
_CRANK = (100.0, 20.0, 80.0)  # throw, grip's diameter, height
_IN_THE_BASE = 12.0
_ROOT_2 = math.sqrt(2)


def split(size: float, wall: float, at: Heights, throat: float, cap: float, material: Material, shop: Shop) -> Post:
    """`size` is each leg's outside length, and `cap` the thickness of the plate that ties the angles at the top."""
    radius = shop.radius_for(wall, material)
    if (straight := size - radius - wall) < _LEAST_STRAIGHT:
        raise ShapeError(f"a leg of {size:g} mm is too short to be bent from {wall:g} mm plate at R{radius:g}.")
    if at.lowest < at.base + leg(throat):
        raise ShapeError("the collar would come down on to the weld.")
    own = throat_for(min(wall, cap))
    top = math.ceil(at.stop + cap + leg(own) + 4)
    allowance = bend_allowance(90, radius, wall, shop.k_factor or None)
    flat = 2 * straight + allowance
    height = top - at.base
    angle = Plate(
        name="angle",
        material=material,
        outline=rectangle(flat, height, flat / 2, height / 2),
        thickness=wall,
        bends=(Bend((flat / 2, 0), (flat / 2, height), 90, radius),),
        k_factor=shop.k_factor or None,
    )
    # The outer faces lie on |x| + |y| = outer, and the inner ones on |x| + |y| = inner.
    toe = (SLOT / 2 + wall / _ROOT_2, size / _ROOT_2)
    outer = sum(toe)
    inner = outer - wall * _ROOT_2
    back = [(toe[0], -toe[1], 0.0), (outer, 0.0, radius + wall), (*toe, 0.0)]
    section = rounded([*back, (SLOT / 2, inner - SLOT / 2), (inner, 0, radius), (SLOT / 2, SLOT / 2 - inner)])
    seam = [point for edge in list(section.edges())[:3] for point in along(edge)[:-1]] + [toe]
    knee = inner - radius / _ROOT_2
    lid = Plate(
        name="cap",
        material=material,
        outline=_octagon(inner - _FIT * _ROOT_2, math.floor(knee), math.floor(inner - SLOT / 2)),
        thickness=cap,
        holes=(Hole(0, 0, _BEARING),),
    )
    members = [Member("cap", lid, Placement.at((0, 0, at.stop)))]
    welds = []
    sides: dict[str, Face] = {}
    for name, way in (("front", turned(0)), ("rear", turned(180))):
        members.append(Member(name, angle, way @ Placement.at((*toe, at.base), (-1, -1, 0), (1, -1, 0))))
        welds.append(Weld(name, (name, "base"), throat, on_faces(seam, way, at.base)))
        edges = [[(x, sign * (inner - x)) for x in (SLOT / 2 + 2, knee - 2)] for sign in (1, -1)]
        runs = tuple(run for edge in edges for run in on_faces(edge, way, at.stop + cap))
        welds.append(Weld(f"cap_{name}", ("cap", name), own, runs))
        sides |= {f"{name}.leg_{n}": Face((outer, 0, 0), (1, sign, 0)).moved(way) for n, sign in enumerate((1, -1))}
    heels, toes = (math.ceil(reach + _BEYOND) for reach in (section.bounds[2], toe[1]))
    return Post(
        members=members,
        welds=welds,
        foot=Foot([section, section.moved(angle=180)], leg(throat), _BEARING),
        guide=_octagon(outer + _PLAY * _ROOT_2, heels, toes, _CUTTER),
        shafts={"front": Shaft(section), "rear": Shaft(section.moved(angle=180))},
        sides=sides,
        top=top,
        notes=[
            "The slot runs across the base. Hold it with spacers while welding, and try the collar on before the cap."
        ],
        measures=[
            Measure("slot", (-SLOT / 2, inner - SLOT / 2, top), (SLOT / 2, inner - SLOT / 2, top), X, 0.2),
            Measure("cap's underside", ORIGIN, (0, 0, at.stop), Z, 1),
        ],
    )


def lead_screw(at: Heights, cap: float) -> list[Placed]:
    """It hangs from the cap by its crank, and a set collar under the cap holds it down."""
    steel = materials.material("C45")
    foot = at.base - min(_IN_THE_BASE, at.base / 2)
    length = math.ceil(at.stop + cap + 2 * _SET_COLLAR[1] - foot)
    bore = f"{SCREW_DIAMETER:g}"
    collar = partial(_rod, _SET_COLLAR[0], SCREW_DIAMETER, _SET_COLLAR[1])

    def bought(name: str, designation: str, shape: Callable[[], "Shape"], seat: Placement) -> Placed:
        return Placed(name, Bought(name=name, material=steel, designation=designation, shape=shape), seat)

    spindle = f"Trapezoidal spindle DIN 103 {SCREW} × {length}"
    crank = f"Hand crank {_CRANK[0]:g}, Ø{bore}, pinned on"
    return [
        bought("lead-screw", spindle, partial(_spindle_shape, length), Placement.at((0, 0, foot))),
        bought(
            "set-collar", f"Set collar DIN 705 A {bore}", collar, Placement.along((0, 0, at.stop - _SET_COLLAR[1]), Z)
        ),
        bought("crank", crank, _crank_shape, Placement.along((0, 0, at.stop + cap), Z)),
    ]


def _spindle_shape(length: float) -> "Shape":
    """At its root, as a bolt is. It lies along z, so that the sheet of joints does not draw the whole of it."""
    from underframe.solids.primitives import prism

    return prism(circle(SCREW_ROOT), length)


def _octagon(diamond: float, x: float, y: float, radius: float = 0.0) -> Contour:
    """|x| + |y| = `diamond`, cut off at ±`x` and ±`y`."""
    half: list[Point2] = [(x, x - diamond), (x, diamond - x), (diamond - y, y), (y - diamond, y)]
    return rounded([(sign * u, sign * v, radius) for sign in (1, -1) for u, v in half])


def _rod(diameter: float, bore: float, length: float, start: float = 0.0) -> "Shape":
    from underframe.solids.primitives import revolved

    return revolved(rectangle(length, (diameter - bore) / 2, start + length / 2, (diameter + bore) / 4))


def _crank_shape() -> "Shape":
    """Its hub is tall enough for the arm to pass over the angles."""
    from underframe.solids.primitives import moved, prism, unwrapped

    throw, grip, height = _CRANK
    hub, thickness = _SET_COLLAR
    arm = moved(prism(rectangle(throw, grip / 2, throw / 2), thickness / 2), Placement.at((2 * thickness, 0, 0), X))
    handle = moved(_rod(grip, 0, height - 2 * thickness, 2 * thickness), Placement.at((0, throw, 0)))
    return unwrapped(_rod(hub, 0, 3 * thickness).fuse(arm, handle).cut(_rod(SCREW_DIAMETER, 0, height)).clean())
