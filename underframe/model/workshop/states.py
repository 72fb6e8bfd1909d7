"""A part before it is finished: as it leaves the laser, and as it goes to the welder."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from underframe.model.fabrication import FACING_STOCK
from underframe.model.geometry.placement import Placement, Z, as_point
from underframe.model.parts.milled import Cut, Drilling, Milled, Pocket
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Step, Turned
from underframe.model.parts.weldment import Member, Weldment
from underframe.model.places.metal import metal_of
from underframe.model.places.surfaces import round_holes
from underframe.standards.fits import rough_bore

_SAME = 1e-6
_WITHIN = 0.6  # mm inside a bore's wall


def before_welding(part: Part, faced: Collection[str] = (), kept: Collection[float] = ()) -> Part:
    """A weldment's member, with stock in each bore that has a fit, and on the sides that are `faced` afterwards.

    The bores whose diameters are `kept` hold other members, and so are finished first.
    """

    def is_rough(hole: object) -> bool:
        return bool(getattr(hole, "fit", "")) and getattr(hole, "diameter", 0) not in kept

    match part:
        case Plate() if any(map(is_rough, part.holes)):
            return replace(part, holes=tuple(hole.as_cut if is_rough(hole) else hole for hole in part.holes))
        case Tube() if any(map(is_rough, part.holes)):
            return replace(part, holes=tuple(_rough_drilling(hole) if is_rough(hole) else hole for hole in part.holes))
        case Turned() if any(map(is_rough, part.bore)) or any(each.internal for each in part.splines):
            bore = tuple(_rough_step(step) if is_rough(step) else step for step in part.bore)
            return replace(part, bore=bore, splines=tuple(each for each in part.splines if not each.internal))
        case Milled() if faced or any(map(is_rough, part.cuts)):
            cuts = (_rough_drilling(cut) if isinstance(cut, Drilling) and is_rough(cut) else cut for cut in part.cuts)
            rough = replace(part, cuts=tuple(cuts))
            for side in faced:
                rough = _with_stock(rough, side)
            return rough
    return part


def filled_bores(weldment: Weldment, member: Member) -> set[float]:
    """The diameters of its bores with a fit in which another member sits."""
    filled = set()
    for hole in (hole for _, hole in round_holes(member.part) if hole.fit):
        wall = (member.placement @ hole.placement).apply((hole.diameter / 2 - _WITHIN, 0, -hole.depth / 2))
        others = (each for each in weldment.members if each is not member)
        if any(metal_of(each.part).carried(each.placement).contains(wall) for each in others):
            filled.add(hole.diameter)
    return filled


def _rough_drilling(hole: Drilling) -> Drilling:
    return replace(hole, diameter=rough_bore(hole.diameter), fit="", position=None)


def _rough_step(step: Step) -> Step:
    if step.to is not None:
        return step
    rough = rough_bore(step.diameter)
    # Each chamfer is larger by what the finishing will take off it.
    first, last = (size and size + (step.diameter - rough) / 2 for size in step.chamfers)
    chamfers = (first, last) if first + last < step.length else step.chamfers
    return Step(step.length, rough, chamfers=chamfers, name=step.name)


def _with_stock(part: Milled, side: str) -> Milled:
    """On its "back", at z = 0, or on its "front". A cut that opens on that side still does."""
    level, outwards = (0.0, -1.0) if side == "back" else (part.height, 1.0)
    lift = FACING_STOCK if side == "back" else 0.0
    cuts = (_lengthened(cut, level, outwards) for cut in part.cuts)
    return replace(part, height=part.height + FACING_STOCK, cuts=tuple(_raised(cut, lift) for cut in cuts))


def _lengthened(cut: Cut, level: float, outwards: float) -> Cut:
    if not isinstance(cut, Drilling | Pocket) or abs(cut.heading[2]) < 1 - _SAME:
        return cut
    longer = cut.depth and cut.depth + FACING_STOCK
    if cut.heading[2] * outwards < 0:
        starts_there = (cut.start[2] - level) * outwards > -_SAME
        return _raised(replace(cut, depth=longer), outwards * FACING_STOCK) if starts_there else cut  # type: ignore[arg-type]
    reaches = cut.depth and (cut.start[2] - level) * outwards + cut.depth > -_SAME
    return replace(cut, depth=longer) if reaches else cut  # type: ignore[arg-type]


def _raised(cut: Cut, by: float) -> Cut:
    shift = np.multiply(Z, by)
    if isinstance(cut, Pocket):
        return replace(cut, face=Placement.at(shift) @ cut.face)
    return replace(cut, start=as_point(cut.start + shift))
