"""A bent plate from its formed sizes. The bend allowances and the reliefs are worked out here."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, Point2, rounded
from underframe.model.keys.shop import Shop
from underframe.model.parts.bend import Bend
from underframe.model.parts.plate import Hole, Plate
from underframe.standards.bending import bend_allowance, setback
from underframe.standards.materials import Material

Corner = tuple[float, float, float] | Point2

_SAME = 1e-7  # mm
_OVERLAP = 0.01  # mm by which shapes run into each other, so that their union leaves no sliver
_NARROWEST_RELIEF = 1.5  # mm


@dataclass(frozen=True)
class Leg:
    """A bend and the flat after it. Lengths are outside sizes, as on the drawing of the formed part.

    Units are mm and degrees.
    """

    length: float
    angle: float = 90.0  # positive bends up, towards +z
    holes: tuple[Hole, ...] = ()  # x from the flange's start along its edge; y from the outside of this leg's bend
    name: str = ""  # its faces are then "NAME-front" and "NAME-back"


@dataclass(frozen=True)
class Flange:
    """One or more legs, on the whole or a part of one edge of the base. Sizes are in mm."""

    start: Point2
    end: Point2
    legs: tuple[Leg, ...]
    corner_radius: float = 0.0  # at its tip


@dataclass(frozen=True)
class _Tongue:
    """A flange laid flat."""

    metal: list[Point2]
    notch: list[Point2]  # taken out of the base first; what the metal does not fill again is the reliefs
    bends: list[Bend]
    holes: list[Hole]
    radii: list[tuple[Point2, float]]


def flanged_plate(
    name: str,
    material: Material,
    thickness: float,
    base: Sequence[Corner],
    flanges: Sequence[Flange],
    shop: Shop,
    holes: Sequence[Hole] = (),
    cutouts: Sequence[Contour] = (),
) -> Plate:
    """`base` is the formed part's outside, seen from above, as corners (x, y) or (x, y, radius). It stays flat.

    Sizes are in mm.
    """
    polygon = shapely.Polygon([corner[:2] for corner in base])
    if not polygon.is_valid:
        raise ShapeError(f"the base of {name} crosses itself.")
    for flange in flanges:
        line = shapely.LineString([flange.start, flange.end])
        if not (flange.legs and line.length and polygon.exterior.buffer(_OVERLAP).contains(line)):
            raise ShapeError(f"a flange of {name} needs a leg, and two ends on one edge of the base.")
    radius = shop.radius_for(thickness, material)
    tongues = [
        _laid_flat(
            name, flange, flanges, base=polygon, thickness=thickness, radius=radius, k_factor=shop.k_factor or None
        )
        for flange in flanges
    ]
    notched = polygon.difference(shapely.union_all([shapely.Polygon(tongue.notch) for tongue in tongues]))
    # Where two flanges meet, their notches cut the base's corner off.
    body = max(shapely.get_parts(notched), key=lambda piece: piece.area, default=shapely.Polygon())
    blank = shapely.union_all([body, *(shapely.Polygon(tongue.metal) for tongue in tongues)])
    if blank.geom_type != "Polygon" or blank.interiors or body.is_empty:
        raise ShapeError(f"the base of {name} is too small for the bends and reliefs of its flanges.")
    radii = [(corner[:2], corner[2]) for corner in base if len(corner) == 3]
    radii += [radius for tongue in tongues for radius in tongue.radii]
    return Plate(
        name=name,
        material=material,
        thickness=thickness,
        outline=_outline(blank, radii),
        holes=(*holes, *(hole for tongue in tongues for hole in tongue.holes)),
        cutouts=tuple(cutouts),
        bends=tuple(bend for tongue in tongues for bend in tongue.bends),
        k_factor=shop.k_factor or None,
        anchor=_in_the_metal(body, [*(hole.contour for hole in holes), *cutouts]),
    )


def _in_the_metal(base: shapely.Polygon, openings: Sequence[Contour]) -> Point2:
    """From within an opening that crosses a bend, a flange might be nearer than the base."""
    metal = base.difference(shapely.union_all([shapely.make_valid(each.polygon()) for each in openings]))
    point = (base if metal.is_empty else metal).representative_point()
    return (point.x, point.y)


def _laid_flat(
    name: str,
    flange: Flange,
    flanges: Sequence[Flange],
    base: shapely.Polygon,
    thickness: float,
    radius: float,
    k_factor: float | None,
) -> _Tongue:
    start = complex(*flange.start)
    width = math.dist(flange.start, flange.end)
    along = (complex(*flange.end) - start) / width
    probe = start + along * complex(width / 2, 2 * _OVERLAP)
    outwards = along * (-1j if shapely.contains_xy(base, probe.real, probe.imag) else 1j)
    relief = max(thickness, _NARROWEST_RELIEF)

    def at(x: float, y: float) -> Point2:
        point = start + along * x + outwards * y
        return (point.real, point.imag)

    def drawn_back(end: Point2) -> float:
        """Room for the bend of a flange that shares this corner."""
        others = [f for f in flanges if f is not flange and min(math.dist(end, e) for e in (f.start, f.end)) < _OVERLAP]
        return max((setback(other.legs[0].angle, radius, thickness) + relief for other in others), default=0.0)

    left = drawn_back(flange.start)
    right = width - drawn_back(flange.end)
    setbacks = [setback(leg.angle, radius, thickness) for leg in flange.legs]
    reach = -setbacks[0]
    root = -setbacks[0] - relief
    bends = []
    holes = []
    for leg, before, after in zip(flange.legs, setbacks, [*setbacks[1:], 0.0], strict=True):
        if leg.length <= before + after or right <= left:
            raise ShapeError(f"a {leg.length:g} mm leg of {name} is too small for bends of radius {radius:g} mm.")
        allowance = bend_allowance(leg.angle, radius, thickness, k_factor)
        middle = reach + allowance / 2
        bends.append(Bend(at(left, middle), at(right, middle), angle=leg.angle, radius=radius, name=leg.name))
        corner = reach + allowance - before
        holes += [
            replace(hole, x=at(hole.x, corner + hole.y)[0], y=at(hole.x, corner + hole.y)[1]) for hole in leg.holes
        ]
        reach = corner + leg.length - after
    sides = (left - relief, left, right, right + relief)
    return _Tongue(
        metal=[at(left, root - _OVERLAP), at(right, root - _OVERLAP), at(right, reach), at(left, reach)],
        notch=[at(sides[0], root), at(sides[-1], root), at(sides[-1], _OVERLAP), at(sides[0], _OVERLAP)],
        bends=bends,
        holes=holes,
        radii=[(at(x, root), -relief / 2) for x in sides] + [(at(x, reach), flange.corner_radius) for x in sides[1:3]],
    )


def _outline(blank: shapely.Polygon, radii: list[tuple[Point2, float]]) -> Contour:
    """A negative radius is a relief's, and is left off where the corner is not a hollow with room for it."""
    points = [complex(*point) for point in shapely.orient_polygons(blank).simplify(_SAME).exterior.coords[:-1]]
    corners = []
    for before, point, after in zip([points[-1], *points[:-1]], points, [*points[1:], points[0]], strict=True):
        radius = next((radius for at, radius in radii if abs(complex(*at) - point) < _SAME), 0.0)
        room = min(abs(point - before), abs(after - point)) + _SAME
        if radius < 0 and (cmath.phase((after - point) / (point - before)) > 0 or room < -2 * radius):
            radius = 0.0
        corners.append((point.real, point.imag, abs(radius)))
    return rounded(corners)
