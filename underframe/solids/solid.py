"""The one solid of each part, made once and shared by every check and every file."""

from dataclasses import dataclass, fields, replace
from functools import partial
from weakref import WeakKeyDictionary

import cadquery as cq
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.TopAbs import TopAbs_IN

from underframe.cache import remembered
from underframe.cache.keys import content_of
from underframe.model.errors import ComputeError, InputError, UnderframeError
from underframe.model.geometry.placement import Placement
from underframe.model.kernel_guard import require_kernel
from underframe.model.parts.coiled import Coiled
from underframe.model.parts.foreign import Countersunk
from underframe.model.parts.gear import Gear
from underframe.model.parts.milled import Milled
from underframe.model.parts.part import Bought, Part, Shaped
from underframe.model.parts.plate import Plate
from underframe.model.parts.sculpted import Flanged
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Member, Weldment
from underframe.solids import properties
from underframe.solids.brep import Brep, brep_of, bytes_of
from underframe.solids.coiling import coiled_solid
from underframe.solids.folding import plate_solid
from underframe.solids.gearing import gear_solid
from underframe.solids.machining import in_the_air, machined
from underframe.solids.primitives import moved, prism, unwrapped
from underframe.solids.tubing import tube_solid
from underframe.solids.turning import turned_solid

_ON_A_FACE = 1e-6  # mm


@dataclass(frozen=True)
class Piece:
    """One body of a part: the part itself, or a member of a weldment as it is after machining."""

    name: str
    brep: Brep
    placement: Placement  # in the part's axes
    is_round: bool  # the same at any angle about its own x axis

    @property
    def solid(self) -> cq.Shape:
        """A new copy each time."""
        return self.brep.solid()

    @property
    def volume(self) -> float:
        return self.brep.volume


_pieces: WeakKeyDictionary[Part, tuple[Piece, ...]] = WeakKeyDictionary()
coils: WeakKeyDictionary[Brep, Coiled] = WeakKeyDictionary()  # solids that are meshed from their description


def pieces_of(part: Part) -> tuple[Piece, ...]:
    require_kernel()
    if part not in _pieces:
        if isinstance(part, Weldment):
            _pieces[part] = _members(part)
        else:
            is_round = isinstance(part, Turned) and part.is_round
            given = isinstance(part, Bought | Shaped)  # by code that may have changed, so it is always run
            data = bytes_of(_made(part)) if given else remembered(lambda: bytes_of(_made(part)), "solid", part)
            _pieces[part] = (Piece(part.name, brep_of(data), Placement(), is_round),)
            if isinstance(part, Coiled):
                coils[_pieces[part][0].brep] = replace(part)  # a copy, or neither would ever be freed
    return _pieces[part]


@content_of.register
def _with_its_solid(part: Bought | Shaped) -> object:
    return [pieces_of(part)[0].brep if field.name == "shape" else getattr(part, field.name) for field in fields(part)]


def solid_of(part: Part) -> cq.Shape:
    """In the part's own axes. A weldment is a compound of its members."""
    pieces = pieces_of(part)
    if not isinstance(part, Weldment):
        return pieces[0].solid
    return cq.Compound.makeCompound([moved(piece.solid, piece.placement) for piece in pieces])


def volume_of(part: Part) -> float:
    return sum(piece.volume for piece in pieces_of(part))


def mass_of(part: Part) -> float:
    if isinstance(part, Weldment):
        members = zip(part.members, pieces_of(part), strict=True)
        return sum(member.part.material.mass(piece.volume) for member, piece in members)
    if isinstance(part, Bought) and part.mass is not None:
        return part.mass
    return part.material.mass(volume_of(part))


def _members(weldment: Weldment) -> tuple[Piece, ...]:
    pieces = []
    for member in weldment.members:
        if isinstance(member.part, Weldment):
            raise ComputeError(f"{weldment.name}: a weldment cannot be a member. List its own members instead.")
        piece = replace(pieces_of(member.part)[0], name=member.name, placement=member.placement)
        cut = partial(_after_welding, weldment, member, piece)
        if weldment.cuts and (data := remembered(cut, "member", piece.brep, member.placement, weldment.cuts)):
            piece = replace(piece, brep=brep_of(data), is_round=False)
        pieces.append(piece)
    return tuple(pieces)


def _after_welding(weldment: Weldment, member: Member, piece: Piece) -> bytes | None:
    """None if no cut reaches it."""
    placed = moved(piece.solid, member.placement)
    if (cut := machined(placed, weldment.cuts)) is placed:
        return None
    return bytes_of(_proved(f"{member.name} of {weldment.name}", moved(cut, member.placement.inverse())))


def _made(part: Part) -> cq.Shape:
    try:
        match part:
            case Gear():
                solid = gear_solid(part)
            case Coiled():
                solid = coiled_solid(part)
            case Plate():
                solid = plate_solid(part)
            case Flanged():
                solid = machined(turned_solid(part), part.drillings)
            case Turned():
                solid = turned_solid(part)
            case Countersunk():
                solid = machined(_milled(part), part.cones)
            case Milled():
                solid = _milled(part)
            case Tube():
                solid = tube_solid(part)
            case Bought():
                return _outside_out(part.name, _given(part))
            case Shaped():
                solid = _outside_out(part.name, unwrapped(_given(part)))
                if (count := len(solid.Solids())) != 1:
                    raise InputError(f"the shape of {part.name} is {count} solids, but a part must be exactly one.")
            case _:
                raise ComputeError(f"{part.name}: no solid can be made from a {type(part).__name__}.")
    except UnderframeError:
        raise
    except Exception as error:  # the kernel's exceptions share no base of their own
        raise ComputeError(f"the CAD kernel could not make {part.name}: {error or type(error).__name__}") from error
    return _proved(part.name, solid)


def _milled(part: Milled) -> cq.Shape:
    blank = prism(part.outline, part.height)
    # Subclasses derive their cuts from other sizes, and may leave idle ones.
    for cut in in_the_air(blank, part.cuts) if type(part) is Milled else ():
        raise InputError(f"cut {part.cuts.index(cut) + 1} of {part.name}, a {type(cut).__name__}, takes no metal.")
    return machined(blank, part.cuts)


def _given(part: Bought | Shaped) -> cq.Shape:
    shape = part.shape if isinstance(part.shape, cq.Shape | cq.Workplane) or not callable(part.shape) else part.shape()
    if isinstance(shape, cq.Workplane):
        return unwrapped(cq.Compound.makeCompound(each for each in shape.vals() if isinstance(each, cq.Shape)))
    if not isinstance(shape, cq.Shape):
        raise InputError(f"the shape of {part.name} is a {type(shape).__name__}, not a CadQuery Shape or Workplane.")
    return shape


def _outside_out(name: str, shape: cq.Shape) -> cq.Shape:
    """To the kernel, a solid whose faces look inwards is all the space round it, and its mass is negative."""
    for solid in shape.Solids():
        classifier = BRepClass3d_SolidClassifier(solid.wrapped)
        classifier.PerformInfinitePoint(_ON_A_FACE)
        if classifier.State() == TopAbs_IN and properties.volume(solid) < 0:
            raise InputError(f"the shape of {name} is inside out. Make it with cq.Solid.makeSolid(shell).")
    return shape


def _proved(name: str, solid: cq.Shape) -> cq.Shape:
    """Booleans can fail without a word, so nothing unproved goes on to be cut."""
    if len(solid.Solids()) != 1 or not solid.isValid():
        raise ComputeError(f"the CAD kernel did not make {name} as one valid solid.")
    return solid
