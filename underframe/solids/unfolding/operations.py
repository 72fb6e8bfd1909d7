"""What the laser cuts of each feature, and what is left for a later operation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import shapely

from underframe.model.geometry.contour import Contour, Edge, Point2
from underframe.model.geometry.edges import as_circle
from underframe.solids.unfolding.features import PROUD, Feature
from underframe.solids.unfolding.regions import contours_of, polygons_in, without_hairs
from underframe.solids.unfolding.surfaces import SAME, Cone

Kind = Literal[
    "edge", "countersink", "counterbore", "slanted", "shaped", "engraving", "pocket", "emboss", "boss", "nut", "lance"
]

_DEEPEST_ENGRAVING = 0.6  # mm
_CONVEX = 0.999  # share of its hull that a convex hole fills


@dataclass(frozen=True)
class Operation:
    kind: Kind
    place: Point2
    is_on_back: bool = False  # of the sheet, as the cutting file shows it
    depth: float = 0.0  # or height
    holes: tuple[Contour, ...] = ()  # what is cut of it
    marks: tuple[Edge, ...] = ()


def edge_operation(edge: Feature) -> Operation:
    sides = [side for side in (*edge.front, *edge.back) if side.face in edge.uncut]
    marks = edge.laid(sides)
    place = marks[0].at(0.5) if marks else edge.shadow.representative_point().coords[0]
    return Operation("edge", place, marks=tuple(marks))


def operations_of(features: Sequence[Feature]) -> list[Operation]:
    """Of features within the part that are no plain holes."""
    blind = [feature for feature in features if not feature.is_through]
    hollows = [feature for feature in blind if feature.rise <= PROUD]
    tree = shapely.STRtree([_mouth(feature) for feature in hollows])
    undersides = set()
    operations = [_through(feature) for feature in features if feature.is_through]
    for feature in (feature for feature in blind if feature.rise > PROUD):
        near = (hollows[index] for index in tree.query(_mouth(feature), "intersects"))
        under = {hollow for hollow in near if bool(hollow.front) != bool(feature.front)}
        undersides |= under
        operations.append(_marked("emboss" if under else "boss", feature, feature.rise))
    for feature in (feature for feature in hollows if feature not in undersides):
        low, high = feature.heights
        is_engraving = high - low <= min(_DEEPEST_ENGRAVING, feature.skin.sheet.thickness / 2)
        operations.append(_marked("engraving" if is_engraving else "pocket", feature, high - low))
    return operations


def _mouth(feature: Feature) -> shapely.Geometry:
    front, back = feature.mouths
    return front.union(back)


def _marked(kind: Kind, feature: Feature, depth: float = 0.0, holes: Sequence[Contour] = ()) -> Operation:
    """It is marked on the side of which it takes more."""
    front, back = feature.mouths
    is_on_back = not feature.front or back.area > front.area + SAME * back.length
    marks = [*feature.laid(feature.back if is_on_back else feature.front), *feature.islands()]
    left, bottom, right, top = shapely.multipoints([mark.at(share) for mark in marks for share in (0, 0.5)]).bounds
    mouth = back if is_on_back else front
    place = ((left + right) / 2, (bottom + top) / 2) if mouth.is_empty else mouth.centroid.coords[0]
    return Operation(kind, place, is_on_back=is_on_back, depth=depth, holes=tuple(holes), marks=tuple(marks))


def _through(feature: Feature) -> Operation:
    front, back = feature.mouths
    if feature.rise <= PROUD and _is_slanted(feature):
        both = front.union(back)
        is_convex = front.area > _CONVEX * front.convex_hull.area
        return _marked("slanted", feature, holes=_holes(both.convex_hull if is_convex else both, feature))
    holes = _holes(without_hairs(front.intersection(back).difference(feature.shadow)), feature)
    if feature.rise > PROUD:
        # A collar or a louvre is drawn out of the metal, so what is cut for it depends on the tool.
        circle = as_circle(holes[0], SAME) if len(holes) == 1 else None
        seat = math.sqrt(min(front.area, back.area) / math.pi)
        is_nut = circle is not None and seat - circle[1] <= feature.skin.sheet.thickness / 2
        return _marked("nut", feature, feature.rise, holes) if is_nut else _marked("lance", feature, feature.rise)
    surfaces = feature.skin.sheet.body.surfaces
    if any(map(feature.is_level, feature.uncut)):
        return _marked("counterbore", feature, holes=holes)
    is_countersink = all(isinstance(surfaces[face], Cone) for face in feature.uncut)
    return _marked("countersink" if is_countersink else "shaped", feature, holes=holes)


def _is_slanted(feature: Feature) -> bool:
    """Straight through, but not square. Cut to what is open square-on, it would not take its bolt."""
    front, back = feature.mouths
    is_straight = {side.face for side in feature.front} == {side.face for side in feature.back} == set(feature.faces)
    return is_straight and not (front.buffer(SAME).contains(back) or back.buffer(SAME).contains(front))


def _holes(region: shapely.Geometry, feature: Feature) -> list[Contour]:
    rings = [polygon.exterior for polygon in polygons_in(region)]
    return contours_of(rings, feature.corners) if rings else []
