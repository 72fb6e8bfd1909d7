"""Bends that are not modelled as two cylinders about one axis: sharp, or rounded on one side, or on both alike."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import cadquery as cq
import numpy as np

from underframe.model.geometry.placement import Array
from underframe.solids.unfolding.body import Body, Side
from underframe.solids.unfolding.patches import Patch, patch_on
from underframe.solids.unfolding.surfaces import ALIGNED, SAME, Cylinder, Plane

_LEAST_ZONE = 0.05  # mm


@dataclass(frozen=True)
class Joint:
    """Where two flat faces meet at an angle."""

    side: Side  # of the first
    beyond: cq.Face
    is_convex: bool
    rounding: cq.Face | None = None
    radius: float = 0.0


@dataclass(frozen=True, eq=False)
class Corner:
    """Its flats are laid as far apart as a true bend would put them."""

    near: Patch
    far: Patch
    front: Joint
    back: Joint
    angle: float  # radians
    inside_radius: float
    is_assumed: bool  # the body has no radius to go by
    centre: complex  # on its line, laid flat
    heading: complex  # along that line, with the near flat on the left
    face_end: float  # how far from the line each flat's face ends. It is negative if they overlap
    zone: float  # how far from the line each flat begins to be drawn towards it
    spans: list[Array] = field(default_factory=list)  # ends of the stretches over which both its sides run

    @property
    def is_rightly_rounded(self) -> bool:
        """On the front, whose cylinder can then be laid flat as any bend's."""
        is_outside_only = self.front.is_convex and not self.back.radius and not self.is_assumed
        return bool(self.front.radius) and (is_outside_only or not self.front.is_convex)

    @property
    def reach(self) -> tuple[float, float]:
        """Its ends, along its line from `centre`."""
        stations = ((self.near.laid(np.vstack(self.spans))[0] - self.centre) / self.heading).real
        return float(stations.min()), float(stations.max())


def joint_at(body: Body, side: Side) -> Joint | None:
    """`side` is of a flat face."""
    if side.direction is None:
        return None
    normal = body.normal(side.face, side.middle)
    other = body.across(side)
    surface = body.surfaces[other]
    if isinstance(surface, Plane) and abs(surface.normal @ normal) < ALIGNED:
        return Joint(side, other, is_convex=bool(np.cross(normal, surface.normal) @ side.direction > 0))
    if isinstance(surface, Cylinder) and body.normal(other, side.middle) @ normal > ALIGNED:
        for far in body.sides(other):
            plane = body.surfaces[body.across(far)]
            is_tangent = isinstance(plane, Plane) and plane.normal @ body.normal(other, far.middle) > ALIGNED
            if is_tangent and abs(body.normal(other, far.middle) @ normal) < ALIGNED:
                return Joint(side, body.across(far), not surface.is_hollow, rounding=other, radius=surface.radius)
    return None


def corner_at(near: Patch, side: Side) -> Corner | None:
    """If the sheet turns there: its back then turns too, the other way, and is as far behind as before."""
    body = near.sheet.body
    front = joint_at(body, side)
    if front is None or side.direction is None:
        return None
    depths = -near.laid(np.vstack([each.ends for each in body.wires[front.beyond][0]]))[1]
    if front.is_convex and depths.max() < near.sheet.thickness + SAME:
        return None  # only a cut edge
    point = body.wires[front.beyond][0][0].middle
    beyond = patch_on(near.sheet, front.beyond, point, side.direction)
    for back in _joints_behind(beyond):
        if back.is_convex != front.is_convex and near.is_backed_by(body.surfaces[back.beyond]):
            stations = np.sort((np.array([side.ends, back.side.ends]) - side.ends[0]) @ side.direction)
            span = np.array([stations[:, 0].max(), stations[:, 1].min()])
            if span[1] - span[0] > SAME:
                corner = _corner(near, beyond, front, back)
                corner.spans.append(side.ends[0] + np.outer(span, side.direction))
                return corner
    return None


def _joints_behind(patch: Patch) -> Iterator[Joint]:
    body = patch.sheet.body
    backs = (face for face in body.faces if patch.is_backed_by(body.surfaces[face]))
    return filter(None, (joint_at(body, side) for face in backs for side in body.sides(face)))


def _corner(near: Patch, beyond: Patch, front: Joint, back: Joint) -> Corner:
    sheet = near.sheet
    inner, outer = (back, front) if front.is_convex else (front, back)
    is_assumed = not inner.radius and outer.radius < sheet.thickness - SAME
    inside = inner.radius or max(outer.radius - sheet.thickness, 0.0)
    if is_assumed:
        inside = sheet.bend_radius or sheet.thickness
    angle = math.acos(near.normal @ beyond.normal)
    lean = math.tan(angle / 2)
    setback = lean * (inside + sheet.thickness if front.is_convex else inside)
    half = angle * sheet.allowance(inside) / 2 - setback  # from where the planes would meet to the bend's line
    outward = np.cross(beyond.along, near.normal)
    meeting = front.side.middle + outward * lean * front.radius
    heading = near.flat(meeting + beyond.along) - near.flat(meeting)
    centre = near.flat(meeting) - 1j * heading * half
    face_end = half + lean * front.radius
    return Corner(
        near=near,
        far=replace(beyond, anchor=meeting, image=centre - 1j * heading * half, heading=heading),
        front=front,
        back=back,
        angle=angle,
        inside_radius=inside,
        is_assumed=is_assumed,
        centre=centre,
        heading=heading,
        face_end=face_end,
        zone=max(half + setback, face_end + _LEAST_ZONE),
    )
