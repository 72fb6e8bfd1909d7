"""One side of a sheet body: the faces that run into each other through bends, each laid flat."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import cadquery as cq
import numpy as np

from underframe.model.errors import ShapeError
from underframe.solids.unfolding.body import Side
from underframe.solids.unfolding.corners import Corner, corner_at
from underframe.solids.unfolding.patches import Curl, Patch, Rolled, Sheet, patch_on
from underframe.solids.unfolding.surfaces import ALIGNED, SAME, Cylinder, Plane

_SQUARE = 0.02  # the cosine between a cut edge and the sheet, at most
_HEM = math.radians(179)


class ClosedError(ShapeError):
    def __init__(self, side: Side) -> None:
        place = ", ".join(f"{round(each, 1) + 0.0:g}" for each in side.middle)
        super().__init__(
            "it is closed on itself, as a tube or a welded box is, and cannot be laid flat. "
            f"Leave a gap where it is joined, such as at ({place})"
        )


@dataclass(eq=False)
class Skin:
    sheet: Sheet
    patches: dict[cq.Face, Patch] = field(default_factory=dict)
    corners: dict[frozenset[cq.Face], Corner] = field(default_factory=dict)  # by their two flats
    roundings: set[cq.Face] = field(default_factory=set)  # of corners, on either side, that are not laid flat

    @cached_property
    def backs(self) -> dict[cq.Face, list[Patch]]:
        """The faces of the other side, each with the patches that it may be behind."""
        surfaces = self.sheet.body.surfaces
        behind = {face: [p for p in self.patches.values() if p.is_backed_by(each)] for face, each in surfaces.items()}
        return {face: patches for face, patches in behind.items() if patches and face not in self.patches}

    def has(self, face: cq.Face) -> bool:
        return face in self.patches or face in self.backs or face in self.roundings


def skin_of(first: Patch) -> Skin:
    skin = Skin(first.sheet, {first.face: first})
    windows = _spread(skin, first, first.sheet.body.wires[first.face][0])
    # What rises from within a flat may be a flange. If it comes down again it is pressed, as an emboss or a bridge is.
    while windows:
        patch, wire = windows.pop()
        trial = Skin(skin.sheet, dict(skin.patches), dict(skin.corners), set(skin.roundings))
        try:
            windows += _spread(trial, patch, _hinges(patch, wire))
        except ClosedError:
            continue
        skin = trial
    return skin


def _spread(skin: Skin, first: Patch, sides: list[Side]) -> list[tuple[Patch, list[Side]]]:
    """Adds all that is reached over these `sides` and then over outer wires. Gives the inner wires that it met."""
    wires = skin.sheet.body.wires
    reached = [first] if sides is wires[first.face][0] else []
    waiting = [(first, side) for side in sides]
    while waiting:
        if onward := _step(skin, *waiting.pop()):
            skin.patches[onward.face] = onward
            reached.append(onward)
            waiting += [(onward, side) for side in wires[onward.face][0]]
    windows = ((patch, wire) for patch in reached for wire in wires[patch.face][1:])
    return [(patch, wire) for patch, wire in windows if len(wire) > 2]


def _hinges(patch: Patch, wire: list[Side]) -> list[Side]:
    """The sides of a window that have a cut at each end. A louvre's runs on round its cheeks."""
    body = patch.sheet.body

    def is_cut(side: Side) -> bool:
        wall = body.across(side)
        is_square = abs(float(body.normal(wall, side.middle) @ patch.up(side.middle))) < _SQUARE
        return is_square and any(patch.is_backed_by(body.surfaces[body.across(each)]) for each in body.sides(wall))

    cuts = [is_cut(side) for side in wire]
    return [side for at, side in enumerate(wire) if not cuts[at] and cuts[at - 1] and cuts[(at + 1) % len(wire)]]


def _step(skin: Skin, patch: Patch, side: Side) -> Patch | None:
    """The face beyond the `side`, if the sheet runs on into it and it is new."""
    body = skin.sheet.body
    face = body.across(side)
    if side.direction is None or body.surfaces[face] is None:
        return None
    if face == patch.face:
        raise ClosedError(side)
    is_tangent = body.normal(face, side.middle) @ patch.up(side.middle) > ALIGNED
    if is_tangent and face in skin.patches:
        _require_same(patch, skin.patches[face], side)
        return None
    onward = _smooth(patch, side) if is_tangent else None
    if onward and _runs_on(onward):
        return onward
    if isinstance(patch, Rolled) or not (corner := corner_at(patch, side)):
        return None
    skin.roundings.update(filter(None, [corner.back.rounding]))
    if corner.is_rightly_rounded:
        return onward
    skin.roundings.update(filter(None, [corner.front.rounding]))
    skin.corners.setdefault(frozenset((patch.face, corner.far.face)), corner).spans.extend(list(corner.spans))
    if corner.far.face not in skin.patches:
        return corner.far
    _require_same(corner.far, skin.patches[corner.far.face], side)
    return None


def _runs_on(patch: Patch) -> bool:
    """A curved face is a bend if it has a back, or is a hem that is closed flat and so has lost it."""
    if isinstance(patch, Curl) and patch.inside_radius < SAME and patch.sweep > _HEM:
        return True
    return not isinstance(patch, Rolled) or any(map(patch.is_backed_by, patch.sheet.body.surfaces.values()))


def _smooth(patch: Patch, side: Side) -> Patch | None:
    sheet = patch.sheet
    face = sheet.body.across(side)
    surface = sheet.body.surfaces[face]
    is_tight = isinstance(surface, Cylinder) and not surface.is_hollow and surface.radius < sheet.thickness - SAME
    if is_tight or side.direction is None:
        return None  # a rounded edge
    along = side.direction
    if isinstance(surface, Plane | Cylinder):
        normal = sheet.body.normal(face, side.middle)
        along = along - (along @ normal) * normal
    return patch_on(sheet, face, side.middle, along / np.linalg.norm(along), before=patch)


def _require_same(first: Patch, second: Patch, side: Side) -> None:
    """Two ways to a face must lay it in one place."""
    if np.abs(first.laid(side.ends)[0] - second.laid(side.ends)[0]).max() > SAME:
        raise ClosedError(side)
