"""The solids of a joint's parts and pins, as a mesher takes them. This is where the CAD kernel is needed."""

import io
import math
from dataclasses import replace
from functools import lru_cache

import cadquery as cq
import numpy as np

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array, as_point
from underframe.model.parts.part import Bought, Part
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Weldment
from underframe.solids import properties
from underframe.solids.primitives import rough_box, unwrapped
from underframe.solids.solid import solid_of
from underframe.standards.materials import Material
from underframe.strength.connections.elements.joints import Span
from underframe.strength.fe.geometry import plain, poisson_of, write_for_a_mesher
from underframe.strength.fe.joints.model import Shape
from underframe.strength.fe.joints.rig.strips import walls_of
from underframe.strength.members.centre_line import centre_line

_SAW = 1.0  # mm: the width of a cut, which is taken from the side that is left out

Shapes = dict[tuple[Part, Span | None], Shape]
"""Those that have been made so far. Each is made once, and so meshed once in a model."""


def shape_among(shapes: Shapes, part: Part, span: Span | None = None) -> Shape:
    """Of the whole part, or of that length of a tube."""
    if (part, span) not in shapes:
        shapes[part, span] = _piece_of(part, span) if span else shape_of(part)
    return shapes[part, span]


def _piece_of(tube: Part, span: Span) -> Shape:
    assert isinstance(tube, Tube)
    line = centre_line(tube)
    radius = float(np.linalg.norm(tube.rim, axis=1).max()) + _SAW
    solid = solid_of(tube)
    for cut, outwards in span.cuts:
        (origin,), (axes,) = line.frames(np.array([cut]))
        solid = solid.cut(cq.Solid.makeCylinder(radius, _SAW, as_point(origin), as_point(outwards * axes[2])))
    pieces = solid.Solids()
    corners = ([vertex.toTuple() for vertex in piece.Vertices()] for piece in pieces)
    middles = [line.along(np.array(own)).mean() for own in corners]
    kept = [piece for piece, middle in zip(pieces, middles, strict=True) if span.start < middle < span.end]
    if len(kept) != 1 or len(pieces) != len(span.cuts) + 1:
        raise ComputeError(f"{tube.name} could not be cut free of the rest")
    return _shape(kept[0], tube.material, _yield_strength(tube))


@lru_cache(maxsize=256)
def faces_of(shape: Shape) -> Array:
    """[face, 4]: the middle and the area of each."""
    faces = cq.Shape.importBrep(io.BytesIO(shape.brep)).Faces()
    return np.array([(*face.Center().toTuple(), face.Area()) for face in faces])


def shape_of(part: Part) -> Shape:
    """A bought part does not yield, since its solid is only its outside. A ready weldment is fused into one."""
    if not isinstance(part, Weldment):
        return _shape(solid_of(plain(part)), part.material, _yield_strength(part))
    first, *others = solid_of(part).Solids()
    fused = unwrapped(first.fuse(*others).clean()) if others else first
    if len(fused.Solids()) > 1:
        raise ComputeError(f"the members of {part.name} do not touch. State their welds with `weld`")
    return _shape(fused, part.material, min(_yield_strength(member.part) for member in part.members))


def as_tested(shape: Shape, part: Part) -> Shape:
    """With the end of its hardening, and with a tube's walls where they can be meshed as prisms."""
    pieces = [member.part for member in part.members] if isinstance(part, Weldment) else [part]
    tensile = min(each.material.tensile_strength(each.ruling_size) for each in pieces)
    walls = walls_of(part) if isinstance(part, Tube) else None
    return replace(shape, tensile_strength=max(tensile, shape.yield_strength), walls=walls)


def pin_shape(pin: Part, diameter: float, start: float, end: float) -> Shape:
    """Along z. It does not yield, since the formulas judge it."""
    return _shape(cq.Solid.makeCylinder(diameter / 2, end - start, (0, 0, start)), pin.material, math.inf)


def _yield_strength(part: Part) -> float:
    return math.inf if isinstance(part, Bought) else part.material.yield_strength(part.ruling_size)


def _shape(solid: cq.Shape, material: Material, yield_strength: float) -> Shape:
    written = io.BytesIO()
    write_for_a_mesher(solid.copy(), written)
    return Shape(
        brep=written.getvalue(),
        box=rough_box(solid),
        thickness=2 * properties.volume(solid) / sum(map(properties.area, solid.Faces())),
        elastic_modulus=material.elastic_modulus,
        poisson=poisson_of(material),
        yield_strength=yield_strength,
    )
