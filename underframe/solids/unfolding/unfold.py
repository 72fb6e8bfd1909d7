"""The flat pattern of a sheet body, or the reason why it has none."""

import math
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np
import shapely

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Edge, Point2
from underframe.model.parts.blank import Blank
from underframe.solids.unfolding.body import Body
from underframe.solids.unfolding.features import PROUD, features_of
from underframe.solids.unfolding.operations import Operation, edge_operation, operations_of
from underframe.solids.unfolding.patches import Funnel, Patch, Sheet, patch_on
from underframe.solids.unfolding.pattern import AGREEMENT, bends_of, pattern_of
from underframe.solids.unfolding.skin import Skin, skin_of
from underframe.solids.unfolding.surfaces import ALIGNED, SAME, Cone, Cylinder, Plane, grid_of, unit
from underframe.standards.stock import plate_thicknesses

_FLATS_TRIED = 8
_ROLLS_TRIED = 2
# A sheet is no thicker than this many times its metal's mean width, nor than this share of its length.
_STOUTEST = 2.5
_SHORTEST = 0.5
# A body is still a sheet part if later operations take or add no more than these shares of the blank's metal.
_MOST_TAKEN = 0.25
_MOST_ADDED = 0.4
_BLOCK = 1 / 3  # thickness over width, from which a body with bosses or pockets is milled from the solid


@dataclass(frozen=True)
class Unfolded:
    blank: Blank
    skin: Skin
    operations: tuple[Operation, ...]  # that follow the cutting
    slits: tuple[Point2, ...]  # that were added
    reliefs: tuple[Point2, ...]  # likewise, where two sharp corners meet

    @property
    def is_as_modelled(self) -> bool:
        """Cutting and bending alone make the very body."""
        return not (self.operations or self.skin.corners or self.skin.roundings or self.slits)

    @property
    def cones(self) -> list[Funnel]:
        return [patch for patch in self.skin.patches.values() if isinstance(patch, Funnel)]


def unfolded(name: str, solid: cq.Shape, k_factor: float | None = None, bend_radius: float | None = None) -> Unfolded:
    """Bends take DIN 6935's allowance unless `k_factor` is given. A ShapeError says why there is no flat pattern.

    A corner that is modelled sharp is bent at `bend_radius` inside, or else at the thickness.
    """
    body = Body(_sound(solid))

    def from_face(face: cq.Face) -> Unfolded:
        return _from_face(name, Sheet(body, body.thickness_under(face), k_factor, bend_radius), face)

    best = None
    reasons = {}
    for face in _first_faces(body):
        if best and best.skin.has(face):
            continue
        try:
            found = from_face(face)
        except ShapeError as reason:
            reasons[face] = reason
            continue
        if found.is_as_modelled:
            return found
        best = best or found
    if best is None:
        raise reasons[max(reasons, key=body.areas.__getitem__)] if reasons else ShapeError("it has no flat face")
    # Lettering is marked from its own side, or it would be mirrored.
    sides = {operation.is_on_back for operation in best.operations if operation.kind == "engraving"}
    try:
        return from_face(max(best.skin.backs, key=body.areas.__getitem__)) if sides == {True} else best
    except ShapeError:
        return best


def _sound(solid: cq.Shape) -> cq.Shape:
    """With faces that lie on one surface made into one, where the kernel manages that."""
    cleaned = solid.copy().clean()
    for make in (lambda: cleaned, solid.copy, lambda: solid.copy().fix()):
        if (sound := make()).isValid():
            return sound
    raise ShapeError("it is not a valid solid")


def _first_faces(body: Body) -> list[cq.Face]:
    """The largest flat ones, the upper of two alike first; then the largest rolled ones."""
    planes = {face: surface for face, surface in body.surfaces.items() if isinstance(surface, Plane)}
    flats = sorted(planes, key=lambda face: (-float(f"{body.areas[face]:.7g}"), -round(planes[face].normal[2], 6)))
    rolls = [face for face, surface in body.surfaces.items() if isinstance(surface, Cylinder | Cone)]
    return flats[:_FLATS_TRIED] + sorted(rolls, key=lambda face: -body.areas[face])[:_ROLLS_TRIED]


def _from_face(name: str, sheet: Sheet, face: cq.Face) -> Unfolded:
    if sheet.thickness > max(plate_thicknesses()) + SAME:
        raise _too_thick(sheet.thickness)
    skin = skin_of(_first_patch(sheet, face))
    if not skin.backs:
        raise ShapeError("it is not sheet: its largest face has no parallel one behind it")
    edge, inner = features_of(skin)
    low, high = edge.heights
    if high > PROUD or low < -sheet.thickness - PROUD:
        raise ShapeError(
            "it is not sheet of one thickness: steps, ribs or free-form bends stand out of it at its edge, "
            "which a laser cannot cut"
        )
    worked = [feature for feature in inner if feature.uncut]
    pattern = pattern_of(skin, edge, worked)
    operations = [*([edge_operation(edge)] if edge.uncut else []), *operations_of(worked)]
    holes = sorted((*pattern.holes, *(hole for each in operations for hole in each.holes)), key=lambda hole: -hole.area)
    blank = Blank(name, pattern.outline, tuple(holes), bends=bends_of(skin), thickness=round(sheet.thickness, 6))
    _require_sheet(blank, sheet.thickness, operations)
    found = Unfolded(
        replace(blank, marks=_marks(blank, operations)),
        skin,
        tuple(operations),
        slits=pattern.slits,
        reliefs=pattern.reliefs,
    )
    _require_agreement(found)
    return found


def _first_patch(sheet: Sheet, face: cq.Face) -> Patch:
    """A face on the xy plane keeps its axes. Any other flat one is laid with its longest straight edge along x."""
    surface = sheet.body.surfaces[face]
    if not isinstance(surface, Plane):
        assert surface is not None
        return patch_on(sheet, face, grid_of(face)[0][0], surface.axis)
    normal = surface.normal
    sides = sheet.body.wires[face][0]
    chords = [side.ends[1] - side.ends[0] for side in sides if side.direction is not None]
    if chords and abs(normal[2]) < ALIGNED:
        along = max(chords, key=lambda chord: round(float(np.linalg.norm(chord)), 3))
    else:
        along = np.eye(3)[0 if abs(normal[0]) < math.sqrt(0.5) else 1]
    return patch_on(sheet, face, sides[0].middle, unit(along - normal * (along @ normal)))


def _marks(blank: Blank, operations: list[Operation]) -> tuple[Edge, ...]:
    """Those on the metal and off the cuts, each once."""
    marks = [mark for operation in operations for mark in operation.marks]
    if not marks:
        return ()
    metal = shapely.Polygon(blank.outline.points(SAME), [hole.points(SAME) for hole in blank.inner]).buffer(-3 * SAME)
    middles = shapely.points([mark.at(0.5) for mark in marks])
    on_metal = shapely.contains(metal, middles)
    once = {tuple(np.round(mark.at(0.5), 2)): mark for mark, is_on in zip(marks, on_metal, strict=True) if is_on}
    return tuple(once.values())


def _too_thick(thickness: float) -> ShapeError:
    return ShapeError(f"it is a block, bar or tube, not sheet: it would be {thickness:.4g} mm thick")


def is_sheet(blank: Blank) -> bool:
    """Whether it is thin enough to be cut rather than sawn or milled."""
    left, bottom, right, top = blank.outline.bounds
    length = max(right - left, top - bottom)
    mean_width = 2 * blank.area / blank.cut_length
    return (blank.thickness or 0) <= min(_STOUTEST * mean_width, _SHORTEST * length, max(plate_thicknesses())) + SAME


def _require_sheet(blank: Blank, thickness: float, operations: list[Operation]) -> None:
    if not is_sheet(blank):
        raise _too_thick(thickness)
    left, bottom, right, top = blank.outline.bounds
    is_stout = thickness > _BLOCK * min(right - left, top - bottom)
    if is_stout and any(operation.depth and operation.kind != "engraving" for operation in operations):
        raise ShapeError("it is a milled block, not sheet: it has bosses or pockets, which a laser cannot cut")


def _require_agreement(found: Unfolded) -> None:
    """The kernel's own measure of the body is the check on the pattern."""
    sheet = found.skin.sheet
    area = found.blank.area
    for face, patch in found.skin.patches.items():
        neutral, middle = patch.stretches
        area += sheet.body.areas[face] * (middle - neutral)
    surplus = sheet.body.volume / (area * sheet.thickness) - 1
    if found.is_as_modelled and abs(surplus) > AGREEMENT:
        raise ShapeError("it is not sheet of one thickness: its flat pattern would not hold the same metal")
    if not -_MOST_TAKEN <= surplus <= _MOST_ADDED:
        change = f"{abs(surplus):.0%} {'more' if surplus > 0 else 'less'} metal"
        raise ShapeError(f"it is machined, not sheet: it has {change} than a blank {sheet.thickness:.4g} mm thick")
