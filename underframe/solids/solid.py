"""The one solid of each part, made once and shared by every check and every file."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import cadquery as cq

from underframe.model.errors import ComputeError, UnderframeError
from underframe.model.milled import Milled
from underframe.model.part import Bought, Part
from underframe.model.placement import Placement
from underframe.model.plate import Plate
from underframe.model.turned import Turned
from underframe.model.weldment import Weldment
from underframe.solids.folding import plate_solid
from underframe.solids.machining import machined
from underframe.solids.primitives import moved, prism
from underframe.solids.turning import turned_solid


@dataclass(frozen=True)
class Piece:
    """One body of a part: the part itself, or a member of a weldment as it is after machining."""

    name: str
    solid: cq.Shape
    placement: Placement  # in the part's axes


_pieces: WeakKeyDictionary[Part, tuple[Piece, ...]] = WeakKeyDictionary()


def pieces_of(part: Part) -> tuple[Piece, ...]:
    if part not in _pieces:
        _pieces[part] = _members(part) if isinstance(part, Weldment) else (Piece(part.name, _made(part), Placement()),)
    return _pieces[part]


def solid_of(part: Part) -> cq.Shape:
    """In the part's own axes. A weldment is a compound of its members."""
    pieces = pieces_of(part)
    if not isinstance(part, Weldment):
        return pieces[0].solid
    return cq.Compound.makeCompound([moved(piece.solid, piece.placement) for piece in pieces])


def mass_of(part: Part) -> float:
    if isinstance(part, Weldment):
        members = zip(part.members, pieces_of(part), strict=True)
        return sum(member.part.material.mass(piece.solid.Volume()) for member, piece in members)
    if isinstance(part, Bought) and part.mass is not None:
        return part.mass
    return part.material.mass(solid_of(part).Volume())


def _members(weldment: Weldment) -> tuple[Piece, ...]:
    pieces = []
    for member in weldment.members:
        solid = solid_of(member.part)
        if weldment.cuts:
            cut = machined(moved(solid, member.placement), weldment.cuts)
            solid = _proved(f"{member.name} of {weldment.name}", moved(cut, member.placement.inverse()))
        pieces.append(Piece(member.name, solid, member.placement))
    return tuple(pieces)


def _made(part: Part) -> cq.Shape:
    try:
        match part:
            case Plate():
                solid = plate_solid(part)
            case Turned():
                solid = turned_solid(part)
            case Milled():
                solid = machined(prism(part.outline, part.height), part.cuts)
            case Bought():
                return part.shape()
            case _:
                raise ComputeError(f"{part.name}: no solid can be made from a {type(part).__name__}.")
    except UnderframeError:
        raise
    except Exception as error:  # the kernel's exceptions share no base of their own
        raise ComputeError(f"the CAD kernel could not make {part.name}: {error or type(error).__name__}") from error
    return _proved(part.name, solid)


def _proved(name: str, solid: cq.Shape) -> cq.Shape:
    """Booleans can fail without a word, so nothing unproved goes on to be cut."""
    if len(solid.Solids()) != 1 or not solid.isValid():
        raise ComputeError(f"the CAD kernel did not make {name} as one valid solid.")
    return solid
