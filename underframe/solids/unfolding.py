"""The flat pattern of a sheet body from any CAD program, or the reason why it has none."""

import math
from collections import defaultdict
from dataclasses import dataclass

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GCPnts import GCPnts_QuasiUniformDeflection

from underframe.model.errors import ShapeError
from underframe.model.geometry.arc_fitting import SAMPLING, fitted
from underframe.model.geometry.chaining import chained
from underframe.model.geometry.contour import Edge, Point2, bulge_through
from underframe.model.geometry.edges import simplified
from underframe.model.parts.bend import Bend
from underframe.model.parts.blank import Blank
from underframe.model.parts.plate import require_one_piece
from underframe.solids import properties
from underframe.solids.skin import ALIGNED, SAME, Neighbours, Patch, cylinder_of, is_straight, neighbours_of, skin_of
from underframe.standards.stock import plate_thicknesses

_FACES_TRIED = 8
_SQUARE = math.sin(math.radians(1))
_AGREEMENT = 0.002  # between the pattern and the body, in area and in volume
# A sheet is no thicker than this many times its metal's mean width, nor than this share of its length.
_STOUTEST = 2.5
_SHORTEST = 0.5
_BEND_SAMPLES = 128  # along a curved edge through a bend

Skin = dict[cq.Face, Patch]


@dataclass(frozen=True)
class Unfolded:
    blank: Blank
    countersinks: int  # conical faces, which the cutting file leaves to be machined


def unfolded(name: str, solid: cq.Shape, k_factor: float | None = None) -> Unfolded:
    """Bends take DIN 6935's allowance unless `k_factor` is given. A ShapeError says why there is no flat pattern."""
    if not solid.isValid():
        raise ShapeError("it is not a valid solid")
    solid = solid.copy().clean()
    faces = solid.Faces()
    planes = [face for face in faces if face.geomType() == "PLANE"]
    planes.sort(key=lambda face: (-float(f"{properties.area(face):.7g}"), -round(face.normalAt().z, 6)))
    neighbours = neighbours_of(faces)
    reasons = []
    for face in planes[:_FACES_TRIED]:
        try:
            return _from_face(name, solid, face, neighbours, k_factor)
        except ShapeError as reason:
            reasons.append(reason)
    raise reasons[0] if reasons else ShapeError("it has no flat face")


def _from_face(name: str, solid: cq.Shape, face: cq.Face, neighbours: Neighbours, k_factor: float | None) -> Unfolded:
    first = _first_patch(face)
    thickness = _thickness(first, neighbours)
    skin = skin_of(first, neighbours, thickness, k_factor)
    rim = [(p, edge) for p in skin.values() for edge in p.face.Edges() if any(f not in skin for f in neighbours[edge])]
    walls = _walls(rim, neighbours, skin)
    cones = _cones([each for each in solid.Faces() if each not in skin and each not in walls], skin, thickness)
    chains = chained([piece for patch, edge in rim for piece in _flat_edges(patch, edge)], SAME)
    if chains.open or chains.branches or not chains.closed:
        raise ShapeError("its flat pattern has no one closed outline: flanges touch where they need a relief")
    outline, *inner = sorted((simplified(each, SAMPLING) for each in chains.closed), key=lambda each: -each.area)
    try:
        require_one_piece(name, outline, tuple(inner))
    except ShapeError:
        raise ShapeError("its flanges would overlap when laid flat") from None
    blank = Blank(name, outline, tuple(inner), _bends(skin, neighbours), thickness=round(thickness, 6))
    _require_sheet(blank, thickness)
    _require_agreement(blank, solid, skin, thickness, sum(properties.area(cone) for cone in cones))
    return Unfolded(blank, len(cones))


def _first_patch(face: cq.Face) -> Patch:
    """A face on the xy plane keeps its axes. Any other is laid with its longest straight edge along x."""
    normal = face.normalAt()
    longest = max(filter(is_straight, face.Edges()), key=lambda edge: round(edge.Length(), 3), default=None)
    if longest is not None and abs(normal.z) < ALIGNED:
        along = longest.endPoint() - longest.startPoint()
    else:
        along = cq.Vector(1, 0, 0) if abs(normal.x) < math.sqrt(0.5) else cq.Vector(0, 1, 0)
    return Patch(face, face.Center(), (along - normal * along.dot(normal)).normalized(), normal)


def _thickness(first: Patch, neighbours: Neighbours) -> float:
    """To the nearest face that looks the other way and shares a wall with this one."""

    def beside(faces: set[cq.Face]) -> set[cq.Face]:
        return {other for face in faces for edge in face.Edges() for other in neighbours[edge]}

    planes = (face for face in beside(beside({first.face}) - {first.face}) if face.geomType() == "PLANE")
    backs = (face for face in planes if face.normalAt().dot(first.normal) < -ALIGNED)
    depths = [depth for face in backs if (depth := (first.anchor - face.Center()).dot(first.normal)) > SAME]
    if not depths:
        raise ShapeError("it is not sheet: no square edge leads from its largest flat face to a parallel one")
    return min(depths)


def _walls(rim: list[tuple[Patch, cq.Edge]], neighbours: Neighbours, skin: Skin) -> set[cq.Face]:
    walls = set()
    for patch, edge in rim:
        middle = edge.positionAt(0.5)
        for wall in (face for face in neighbours[edge] if face not in skin):
            # In a bend, other programs model a cut as it was made on the formed part, and so not square.
            if not patch.curl and abs(wall.normalAt(middle).dot(patch.normal)) > _SQUARE:
                raise ShapeError("it has bevelled edges or sloping faces, which a laser cannot cut")
            walls.add(wall)
    return walls


def _cones(rest: list[cq.Face], skin: Skin, thickness: float) -> list[cq.Face]:
    """Every face that is neither skin nor wall must be the skin's back, or else a countersink."""
    for face in rest:
        if face.geomType() != "CONE" and not any(_is_behind(face, patch, thickness) for patch in skin.values()):
            raise ShapeError(
                "it is not sheet of one thickness: it has steps, pockets, blind holes or corners without a bend radius"
            )
    return [face for face in rest if face.geomType() == "CONE"]


def _is_behind(face: cq.Face, patch: Patch, thickness: float) -> bool:
    if face.geomType() == "PLANE" and not patch.curl:
        depth = (patch.anchor - face.Center()).dot(patch.normal)
        return face.normalAt().dot(patch.normal) < -ALIGNED and abs(depth - thickness) < SAME
    if face.geomType() == "CYLINDER" and patch.curl:
        origin, axis, radius = cylinder_of(face)
        coaxial = abs(axis.dot(patch.along)) > ALIGNED and (patch.curl.centre - origin).cross(axis).Length < SAME
        return coaxial and abs(abs(radius - patch.curl.radius) - thickness) < SAME
    return False


def _xy(point: complex) -> Point2:
    return (point.real, point.imag)


def _flat_edges(patch: Patch, edge: cq.Edge) -> list[Edge]:
    curve = BRepAdaptor_Curve(edge.wrapped)
    first = curve.FirstParameter()
    last = curve.LastParameter()

    def at(share: float) -> Point2:
        return _xy(patch.flat(cq.Vector(curve.Value(first + (last - first) * share))))

    if edge.geomType() == "LINE":
        return [Edge(at(0), at(1))]
    if patch.curl:
        return fitted([at(index / _BEND_SAMPLES) for index in range(_BEND_SAMPLES + 1)])
    if edge.geomType() == "CIRCLE":
        return [Edge(at(a), at(a + 0.5), bulge_through(at(a), at(a + 0.25), at(a + 0.5))) for a in (0, 0.5)]
    samples = GCPnts_QuasiUniformDeflection(curve, SAMPLING)
    return fitted([_xy(patch.flat(cq.Vector(samples.Value(index + 1)))) for index in range(samples.NbPoints())])


def _bends(skin: Skin, neighbours: Neighbours) -> tuple[Bend, ...]:
    """The pieces into which holes cut a bend lie between the same faces and on one axis, and count as one."""
    groups: dict[frozenset[cq.Face], list[list[Patch]]] = defaultdict(list)
    for patch in (patch for patch in skin.values() if patch.curl):
        sides = frozenset(f for edge in patch.face.Edges() for f in neighbours[edge] if f in skin and f != patch.face)
        lines = (line for line in groups[sides] if (patch.anchor - line[0].anchor).cross(patch.along).Length < SAME)
        if (line := next(lines, None)) is None:
            groups[sides].append(line := [])
        line.append(patch)
    return tuple(_bend(line) for lines in groups.values() for line in lines)


def _bend(pieces: list[Patch]) -> Bend:
    patch = max(pieces, key=lambda piece: piece.curl.sweep if piece.curl else 0.0)
    curl = patch.curl
    assert curl
    corners = [piece.flat(cq.Vector(vertex.toTuple())) for piece in pieces for vertex in piece.face.Vertices()]
    stations = [((corner - patch.image) / patch.heading).real for corner in corners]
    ends = (patch.image + patch.heading * complex(end(stations), curl.middle * curl.allowance) for end in (min, max))
    start, end = map(_xy, ends)
    angle = round(math.degrees(curl.sweep), 3)
    return Bend(start, end, angle if curl.is_hollow else -angle, round(curl.inside_radius, 6))


def _require_sheet(blank: Blank, thickness: float) -> None:
    left, bottom, right, top = blank.outline.bounds
    length = max(right - left, top - bottom)
    mean_width = 2 * blank.area / blank.cut_length
    if thickness > min(max(plate_thicknesses()), _STOUTEST * mean_width, _SHORTEST * length) + SAME:
        raise ShapeError(f"it is a block, bar or tube, not sheet: it would be {thickness:.4g} mm thick")


def _require_agreement(blank: Blank, solid: cq.Shape, skin: Skin, thickness: float, cone_area: float) -> None:
    """The kernel's own measures of the body are the check on the pattern."""
    flat = middle = 0.0
    for patch in skin.values():
        area = properties.area(patch.face)
        curl = patch.curl
        flat += area * curl.allowance / curl.radius if curl else area
        middle += area * (curl.inside_radius + thickness / 2) / curl.radius if curl else area
    volume = properties.volume(solid)
    missing = middle * thickness - volume
    allowed = _AGREEMENT * volume
    if abs(blank.area - flat) > _AGREEMENT * flat or not -allowed <= missing <= allowed + cone_area * thickness / 2:
        raise ShapeError("it is not sheet of one thickness: its flat pattern would not hold the same metal")
