"""In what state a part's drawing shows it, and what it is coated with."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from underframe.model.assembly import Assembly
from underframe.model.fabrication import FACING_STOCK, Fabrication
from underframe.model.keys.shop import Shop
from underframe.model.parts.gear import Gear
from underframe.model.parts.milled import Drilling
from underframe.model.parts.part import Bought, Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.model.places.surfaces import round_holes
from underframe.model.workshop.preparation import edge_notes
from underframe.model.workshop.states import filled_bores
from underframe.model.workshop.vents import vents_of
from underframe.standards.fits import rough_bore

_PAINT = "Paint, ISO 12944-5 C4"
_GALVANISE = "Hot-dip galvanise, ISO 1461"
_PHOSPHATE = "Zinc phosphate and oil, ISO 9717"
_ANODISE = "Anodise, ISO 7599 AA10"
_PASSIVATE = "Pickle and passivate"
_BARE = "None"
_OWN = re.compile(r"\b(paint|galvani[sz]e|coat|anodi[sz]e|zinc|nitride)", re.IGNORECASE)
_MASKING = {
    _PAINT: "Blast to Sa 2½ before painting. Keep fits, threads and sliding faces bare, and only prime clamped faces.",
    _GALVANISE: "Finish any fits and threads after galvanising. Roughen clamped faces with a wire brush.",
    _ANODISE: "Mask any fits and threads before anodising.",
}
_HIGH_STRENGTH = 500.0  # MPa of yield strength
_PICKLING = "Tell the galvaniser the steel's grade: blast it, and do not pickle it, which could make it brittle."
_SMALL = 250.0  # mm of length: a longer turned part is painted


@dataclass(frozen=True)
class Treatment:
    state: str = ""  # in which its drawing shows it
    finish: str = ""
    notes: tuple[str, ...] = ()
    is_member: bool = False  # so it is drawn `before_welding`
    faced: tuple[str, ...] = ()  # the sides of a member that are machined after welding
    kept: tuple[float, ...] = ()  # the diameters of a member's bores that are finished before it
    vents: tuple[Drilling, ...] = ()  # of a galvanised weldment


def treatment_of(assembly: Assembly, part: Part, shop: Shop) -> Treatment:
    if isinstance(part, Bought):
        return Treatment()
    weldments = [each for each in assembly.quantities() if isinstance(each, Weldment)]
    holders = [each for each in weldments if any(member.part is part for member in each.members)]
    if holders:
        return _of_member(part, holders)
    finish = _finish(part, shop)
    notes = [_MASKING[finish]] if finish in _MASKING else []
    vents = vents_of(part) if isinstance(part, Weldment) and finish == _GALVANISE else []
    if finish == _GALVANISE and any(each.material.yields[0][1] > _HIGH_STRENGTH for each in _metals(part)):
        notes.append(_PICKLING)
    if vents:
        notes.append(
            "Drill every vent before galvanising: a sealed tube bursts in the bath. No check counts the vents."
        )
    state = "welded, finished" if isinstance(part, Weldment) else "finished"
    return Treatment(state, finish, tuple(notes), vents=tuple(vents))


def _of_member(part: Part, holders: list[Weldment]) -> Treatment:
    gathered = [each for each in holders if isinstance(each, Fabrication)]
    faced = {side for each in gathered for name, side in each.facings if each.member(name).part is part}
    kept = {size for each in holders for own in each.members if own.part is part for size in filled_bores(each, own)}
    notes = [*_stock_notes(part, kept), *(note for each in gathered for note in edge_notes(each, part))]
    if sides := " and ".join(sorted(faced)):
        notes.append(f"Its height includes {FACING_STOCK:g} of stock on its {sides}, to be faced off after welding.")
    return Treatment(
        state="as cut" if isinstance(part, Plate) and not (part.bends or kept) else "before welding",
        finish="None before welding",
        notes=tuple(dict.fromkeys(notes)),
        is_member=True,
        faced=tuple(sorted(faced)),
        kept=tuple(sorted(kept)),
    )


def _stock_notes(part: Part, kept: set[float]) -> Iterator[str]:
    if isinstance(part, Weldment):
        return
    for diameter, fit in sorted({(hole.diameter, hole.fit) for _, hole in round_holes(part) if hole.fit}):
        if diameter in kept:
            yield f"Ø{diameter:g} {fit} holds another member: finish it before welding."
        else:
            yield f"Ø{rough_bore(diameter):g} has stock: it is finished to Ø{diameter:g} {fit} after welding."
    if isinstance(part, Turned) and any(each.internal for each in part.splines):
        yield "The spline in its bore is cut after welding, to the weldment's drawing."


def _metals(part: Part) -> list[Part]:
    return [member.part for member in part.members] if isinstance(part, Weldment) else [part]


def _finish(part: Part, shop: Shop) -> str:
    material = part.material
    if any(_OWN.search(note) for note in part.notes):
        return "See the notes"
    if isinstance(part, Weldment) and any(weld.on_site for weld in part.welds):
        return "None. Paint it on the vehicle, once it is welded on"
    if shop.finish == "none" or isinstance(part, Gear):
        return _BARE
    if not material.is_steel:
        return _ANODISE if material.is_aluminium else _PASSIVATE if material.is_stainless else _BARE
    if isinstance(part, Turned) and part.length < _SMALL:
        return _PHOSPHATE
    is_fabricated = isinstance(part, Weldment | Plate | Tube) and not any(m.material.treatment for m in _metals(part))
    return _GALVANISE if shop.finish == "galvanise" and is_fabricated else _PAINT
