"""Makes one part of several lumps, for a shape that no single profile gives."""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Array, Point
from underframe.model.parts.milled import Cut, Milled
from underframe.model.parts.part import Measure, of_kind
from underframe.model.parts.sculpted import Sculpted
from underframe.model.parts.weldment import Member

if TYPE_CHECKING:
    from cadquery import Shape

_TO_MILL_OFF = 2.0  # mm
_BILLET_STEP = 5  # mm
_CHORD_ERROR = 0.2  # mm


def sculpted(
    name: str,
    lumps: Sequence[Member],
    *,
    cuts: Sequence[Cut] = (),
    points: Mapping[str, Point] | None = None,
    faces: Mapping[str, Frame] | None = None,
    measures: Sequence[Measure] = (),
    notes: Sequence[str] = (),
) -> Sculpted:
    """One milled part, of the first lump's material. Each lump is a `Milled` part with cuts of its own, in its place.

    Its strength is that of the billet that holds them all. Sizes are in mm.
    """
    sizes = np.ptp(np.vstack([_corners(lump) for lump in lumps]), axis=0)
    billet = [_BILLET_STEP * math.ceil((size + _TO_MILL_OFF) / _BILLET_STEP) for size in sizes]
    return Sculpted(
        name=name,
        material=lumps[0].part.material,
        shape=partial(_fused, tuple(lumps), tuple(cuts)),
        cut_from="Block " + " × ".join(map(str, billet)),
        thickness=min(billet),
        lumps=tuple(lumps),
        cuts=tuple(cuts),
        points=points or {},
        faces=faces or {},
        measures=tuple(measures),
        notes=tuple(notes),
    )


def _corners(lump: Member) -> Array:
    block = of_kind(lump.part, Milled)
    outline = block.outline.points(_CHORD_ERROR)
    return lump.placement.apply([(x, y, z) for x, y in outline for z in (0, block.height)])


def _fused(lumps: Sequence[Member], cuts: Sequence[Cut]) -> "Shape":
    from underframe.solids.machining import machined
    from underframe.solids.primitives import moved, prism, unwrapped

    def shaped(lump: Member) -> "Shape":
        block = of_kind(lump.part, Milled)
        return moved(machined(prism(block.outline, block.height), block.cuts), lump.placement)

    first, *others = map(shaped, lumps)
    return machined(unwrapped(first.fuse(*others).clean()), cuts)
