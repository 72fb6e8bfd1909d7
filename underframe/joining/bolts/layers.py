"""What the checks need to know of each layer under a group of bolts: its edges, and the lines that hold it flat."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from underframe.joining.bolts.stacks import TOUCHING, Wall
from underframe.model.connections.bolted import Layer, Support
from underframe.model.connections.welded import WeldedJoint
from underframe.model.geometry.contour import circle
from underframe.model.geometry.placement import Array, Placement
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.parts.rings import ring
from underframe.standards.bolts import Thread
from underframe.standards.materials import material

_FITTED_PLAY = 0.3  # mm on the diameter (EN 1993-1-8, 3.6.1)
_PAST_THE_EDGE = 0.3  # mm
_SKIN = 0.05  # mm under a face
_PROBES = 24
_HINGE = 0.8  # of a weld's leg or a corner's radius, from the web (EN 1993-1-8, figure 6.8)
_SPACER_STEEL = "S355"


def layer_of(wall: Wall, joint: Placement, thread: Thread, drilled: float) -> Layer:
    """`drilled` is the hole that is made if it has none."""
    import shapely

    part = wall.component.part
    hole = wall.hole.diameter if wall.hole else drilled
    stretches = [each for flat in shapely.get_parts(wall.flat) for each in _outline(replace(wall, flat=flat), joint)]
    hinge_offset = (_HINGE - 1) * _inside_radius(part)
    return Layer(
        component=wall.component.name,
        material=part.material,
        ruling_size=part.ruling_size or wall.end - wall.start,
        start=wall.start,
        thickness=wall.end - wall.start,
        hole=hole,
        is_fitted=bool(wall.hole and wall.hole.fit) or 0 <= hole - thread.diameter <= _FITTED_PLAY,
        flat=wall.flat,
        free_edges=tuple(line for line, goes_on in stretches if not goes_on),
        supports=tuple(Support(line, hinge_offset) for line, goes_on in stretches if goes_on),
    )


def _outline(wall: Wall, joint: Placement) -> Iterator[tuple[Array, bool]]:
    """Each stretch, and whether the metal goes on beyond it. A rounded toe is a free edge, which lies further out."""
    import shapely

    points = np.array(shapely.orient_polygons(wall.flat).exterior.coords)
    spans = np.diff(points, axis=0)
    outwards = spans[:, ::-1] * (1, -1) / np.maximum(np.linalg.norm(spans, axis=1, keepdims=True), 1e-12)
    thickness = wall.end - wall.start
    reaches = np.linspace(_PAST_THE_EDGE, _largest_radius(wall.component.part) + thickness + _PAST_THE_EDGE, _PROBES)
    beyond = (points[:-1] + spans / 2)[:, None] + reaches[:, None] * outwards[:, None]

    def is_metal(level: float) -> Array:
        return wall.component.metal.contains(joint.apply(np.insert(beyond, 2, level, axis=2)))

    within = is_metal(wall.start + _SKIN) | is_metal(wall.end - _SKIN)
    turns_off = is_metal(wall.start - thickness / 4) | is_metal(wall.end + thickness / 4)
    goes_on = within[:, 0] & (turns_off.any(axis=1) | within[:, -1])
    toes = np.where(goes_on, 0.0, (np.logical_and.accumulate(within, axis=1) * reaches).max(axis=1))
    for (holds, toe), run in groupby(range(len(spans)), lambda index: (bool(goes_on[index]), float(toes[index]))):
        indices = list(run)
        yield points[indices[0] : indices[-1] + 2] + toe * outwards[indices[0]], holds


def _radii(part: Part) -> list[float]:
    if isinstance(part, Plate):
        return [bend.radius for bend in part.bends]
    if isinstance(part, Tube):
        return [edge.radius for each in (part.contour(), *part.inner_contours) for edge in each.edges() if edge.bulge]
    return []


def _largest_radius(part: Part) -> float:
    return max(_radii(part), default=0.0)


def _inside_radius(part: Part) -> float:
    if isinstance(part, Tube) and part.section.is_open:
        return part.section.root_radius
    return min(_radii(part), default=0.0)


def spacer_between(before: Layer, after: Layer, thread: Thread) -> tuple[Layer, Part]:
    """A turned sleeve as wide as the washers."""
    length = round(after.start - before.end, 3)
    name = f"spacer-{thread.name}x{length:g}"
    part = ring(name, thread.washer_diameter, thread.clearance_hole, length, material(_SPACER_STEEL))
    layer = Layer(
        component="",
        material=part.material,
        ruling_size=part.ruling_size,
        start=before.end,
        thickness=length,
        hole=thread.clearance_hole,
        is_fitted=False,
        flat=circle(thread.washer_diameter).polygon(),
    )
    return layer, part


def with_weld_supports(layer: Layer, joint: Placement, welds: Sequence[WeldedJoint]) -> Layer:
    """A weld on either face holds it, where the other part stands on it or it stands on the other."""
    supports = list(layer.supports)
    for weld in (each for each in welds if layer.component in each.parts and each.shape != "plug"):
        offset = _HINGE * math.sqrt(2) * weld.throat if weld.shape == "fillet" else 0.0
        for points in (joint.local(seam.points) for seam in weld.seams):
            supports += [Support(line, offset) for line in _on_its_faces(points, layer)]
    return replace(layer, supports=tuple(supports))


def _on_its_faces(points: Array, layer: Layer) -> Iterator[Array]:
    off = np.minimum(np.abs(points[:, 2] - layer.start), np.abs(points[:, 2] - layer.end))
    is_on = [max(ends) < TOUCHING and span > 0 for ends, span in zip(pairwise(off), _spans(points), strict=True)]
    for lies_on, run in groupby(range(len(is_on)), is_on.__getitem__):
        indices = list(run)
        if lies_on:
            yield points[indices[0] : indices[-1] + 2, :2]


def _spans(points: Array) -> Array:
    return np.linalg.norm(np.diff(points[:, :2], axis=0), axis=1)
