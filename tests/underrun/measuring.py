"""Sizes read off solids, as a rule and a square would take them, to hold a barrier's outlines against."""

import math
from collections.abc import Sequence

import cadquery as cq
import numpy as np

from underframe.cache import remembered
from underframe.model.assembly import Placed
from underframe.model.geometry.contour import Contour
from underframe.model.geometry.placement import Placement, Point
from underframe.solids.measuring import NEGLIGIBLE_VOLUME, shared_volume
from underframe.solids.primitives import moved, prism, rough_box
from underframe.solids.solid import Piece, pieces_of

Pieces = list[tuple[Piece, Placement]]


def pieces_in_place(placed: Placed, *members: str) -> Pieces:
    """All of its bodies, or the members whose names start with one of `members`."""
    chosen = (piece for piece in pieces_of(placed.part) if piece.name.startswith(members or ""))
    return [(piece, placed.placement @ piece.placement) for piece in chosen]


def solids_in_place(placed: Placed, *members: str) -> list[cq.Shape]:
    return [moved(piece.solid, placement) for piece, placement in pieces_in_place(placed, *members)]


def reach(pieces: Pieces, direction: Point) -> float:
    """How far the furthest point lies along `direction`."""
    turn = Placement.at(z=direction).inverse()
    return max(_highest(piece, turn @ at) for piece, at in pieces)


def _highest(piece: Piece, at: Placement) -> float:
    turned = Placement(np.block([[at.matrix[:3, :3], np.zeros((3, 1))], [0, 0, 0, 1]]))
    return at.origin[2] + remembered(lambda: moved(piece.solid, turned).BoundingBox().zmax, "top", piece.brep, turned)


def distance_from_prism(parts: Sequence[Placed], outline: Contour, height: float, at: Placement) -> tuple[float, str]:
    """Nothing for a part that reaches into it, or lies wholly inside."""
    return _nearest(parts, moved(prism(outline, height), at))


def _nearest(parts: Sequence[Placed], volume: cq.Shape) -> tuple[float, str]:
    low, high = rough_box(volume)
    solids = [(placed.name, solid, rough_box(solid)) for placed in parts for solid in solids_in_place(placed)]
    bounds = [float(np.linalg.norm(np.maximum(np.maximum(box[0] - high, low - box[1]), 0))) for *_, box in solids]
    least = math.inf
    nearest = ""
    for index in np.argsort(bounds, kind="stable"):
        if bounds[index] >= least:
            break
        name, solid, _ = solids[index]
        inside = not bounds[index] and volume.Solids() and shared_volume(solid, volume) > NEGLIGIBLE_VOLUME
        if (distance := 0.0 if inside else solid.distance(volume)) < least:
            least = distance
            nearest = name
    return least, nearest
