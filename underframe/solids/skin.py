"""One side of a sheet body: the planes and cylinders that run smoothly into each other, each laid flat."""

import math
from collections import defaultdict
from dataclasses import dataclass

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepTools import BRepTools

from underframe.model.errors import ShapeError
from underframe.standards.bending import bend_allowance

SAME = 0.01  # mm; other programs' files are no more exact than this
ALIGNED = math.cos(math.radians(0.5))

Neighbours = dict[cq.Edge, list[cq.Face]]


@dataclass(frozen=True)
class Curl:
    """The cylinder of a bend."""

    centre: cq.Vector  # on its axis
    radius: float
    inside_radius: float
    allowance: float  # flat length to the radian
    middle: float  # radians from the anchor to the middle of the face
    sweep: float  # radians

    @property
    def is_hollow(self) -> bool:
        return self.radius == self.inside_radius


@dataclass(frozen=True)
class Patch:
    """A face, and its way into the plane: `anchor` goes to `image`, and the direction `along` to `heading`."""

    face: cq.Face
    anchor: cq.Vector
    along: cq.Vector
    normal: cq.Vector
    image: complex = 0j
    heading: complex = 1 + 0j
    curl: Curl | None = None

    def flat(self, point: cq.Vector) -> complex:
        across = (point - self.anchor).dot(self.normal.cross(self.along))
        if curl := self.curl:
            turn = math.atan2(across, (point - curl.centre).dot(self.anchor - curl.centre) / curl.radius)
            across = curl.allowance * (curl.middle + math.remainder(turn - curl.middle, math.tau))
        return self.image + self.heading * complex((point - self.anchor).dot(self.along), across)


def neighbours_of(faces: list[cq.Face]) -> Neighbours:
    neighbours = defaultdict(list)
    for face in faces:
        for edge in face.Edges():
            neighbours[edge].append(face)
    return neighbours


def is_straight(edge: cq.Edge) -> bool:
    return edge.geomType() == "LINE" or math.isclose(edge.Length(), (edge.endPoint() - edge.startPoint()).Length)


def cylinder_of(face: cq.Face) -> tuple[cq.Vector, cq.Vector, float]:
    """A point on its axis, the axis's direction, and its radius."""
    cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
    return cq.Vector(cylinder.Location()), cq.Vector(cylinder.Axis().Direction()), cylinder.Radius()


def skin_of(first: Patch, neighbours: Neighbours, thickness: float, k_factor: float | None) -> dict[cq.Face, Patch]:
    skin = {first.face: first}
    waiting = [first]
    while waiting:
        patch = waiting.pop()
        for edge in filter(is_straight, patch.face.Edges()):
            for face in (face for face in neighbours[edge] if face != patch.face):
                if face not in skin and (onward := _onward(patch, edge, face, thickness, k_factor)):
                    skin[face] = onward
                    waiting.append(onward)
                elif face in skin and abs(skin[face].flat(edge.startPoint()) - patch.flat(edge.startPoint())) > SAME:
                    raise ShapeError("it is closed on itself, as a tube or a welded box is, and cannot be laid flat")
    return skin


def _onward(patch: Patch, edge: cq.Edge, face: cq.Face, thickness: float, k_factor: float | None) -> Patch | None:
    """The face beyond `edge`, if the sheet runs on into it."""
    start = edge.startPoint()
    end = edge.endPoint()
    anchor = edge.positionAt(0.5)
    normal = face.normalAt(anchor)
    along = (end - start).normalized()
    if normal.dot(patch.face.normalAt(anchor)) < ALIGNED:
        return None
    step = patch.flat(end) - patch.flat(start)
    curl = None
    if face.geomType() == "CYLINDER":
        origin, axis, radius = cylinder_of(face)
        centre = origin + axis * (anchor - origin).dot(axis)
        inside = radius if (centre - anchor).dot(normal) > 0 else radius - thickness
        if inside < -SAME:
            raise ShapeError("it has rounded edges, which a laser cannot cut")
        low, high, bottom, _ = BRepTools.UVBounds_s(face.wrapped)
        spoke = cq.Vector(BRepAdaptor_Surface(face.wrapped).Value((low + high) / 2, bottom)) - centre
        middle = math.atan2(spoke.dot(normal.cross(along)), spoke.dot(anchor - centre) / radius)
        allowance = bend_allowance(math.degrees(1), max(inside, 0.0), thickness, k_factor)
        curl = Curl(
            centre=centre,
            radius=radius,
            inside_radius=max(inside, 0.0),
            allowance=allowance,
            middle=middle,
            sweep=high - low,
        )
    elif face.geomType() != "PLANE":
        raise ShapeError("it has a conical or free-form bend; only cylindrical bends are laid flat")
    return Patch(
        face=face,
        anchor=anchor,
        along=along,
        normal=normal,
        image=patch.flat(anchor),
        heading=step / abs(step),
        curl=curl,
    )
