"""The supports that a plate's panels are judged between, and the cuts that judge a push without them."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from underframe.model.connections.welded import WeldedJoint
from underframe.model.findings.formula import Term
from underframe.model.geometry.placement import Array
from underframe.strength.members.plates.chords import crossings
from underframe.strength.members.plates.loaded_plate import LoadedPlate
from underframe.strength.members.plates.panel_formulas import elastic_stress
from underframe.strength.members.plates.plate_cuts import PlateCuts
from underframe.strength.members.plates.supports import Supports, supports_of
from underframe.strength.members.plates.surrounds import surround_of

BESIDE = 2.0  # thicknesses within which a cut reaches a push
_CARRIES = 0.25  # share of a push that a cut's other side must have, for that cut to be on its way
_BACKED = 0.25  # share of a footprint's rim that stands on a wall, above which it does not sink


@dataclass(frozen=True, eq=False)
class Panel:
    title: str  # of what pushes on it
    forces: Array  # [state]
    stress: Callable[[float], Term] | None  # against yield, for a force. None where another check judges that
    moments: Array  # [state, place] in N·mm/mm, while all is elastic


@dataclass(frozen=True, eq=False)
class Bay:
    """A plate, with some of its welds left out as supports."""

    cut: PlateCuts
    floating: Sequence[Sequence[WeldedJoint]]  # the footprints that are left out
    is_free: Array  # [cut]: it judges the plate's bending with no help from the other supports

    @property
    def plate(self) -> LoadedPlate:
        return self.cut.plate

    def supports(self, but: Collection[str] = ()) -> Supports | None:
        return supports_of(self.plate, {*but, *(weld.name for welds in self.floating for weld in welds)})

    def beside(self, own: Array, name: str) -> Array:
        """[cut]: it is free, runs beside that push, and carries a real part of it."""
        plate = self.plate
        chords = plate.chords
        aside = chords.aside(plate.places[own])
        if name == "load":  # the worst of a wide load is in its middle
            aside = aside.mean(axis=1, keepdims=True)
        is_near = np.abs(aside).min(axis=1) <= BESIDE * plate.pattern.thickness + plate.toe(name)
        is_with_it = chords.beyond[:, own].mean(axis=1, keepdims=True) > 0.5
        carries = (chords.beyond != is_with_it) @ (plate.sizes * ~own) >= _CARRIES * plate.sizes[own].sum()
        return self.is_free & is_near & carries & np.isin(self.cut.sections.flats[:, 0], plate.flats[own])

    def panel(self, title: str, forces: Array, moment: Callable[[float], Term]) -> Panel:
        """One that stays elastic, with its `moment` for a force."""

        def stress(force: float) -> Term:
            return elastic_stress(moment(force), self.plate.pattern.thickness)

        return Panel(title, forces, stress, forces[:, None] * moment(1.0).value)


def bays_of(cut: PlateCuts) -> Iterator[Bay]:
    """First with every weld as a support, and then without those that may sink with the plate."""
    yield Bay(cut, (), cut.is_bare)
    plate = cut.plate
    floating = [welds for welds in plate.footprints if _floats(plate, welds)]
    if floating and (firm := Bay(cut, floating, cut.is_bare).supports()):
        meets = np.isfinite(crossings(plate.chords, firm.ends[:, 0], firm.ends[:, 1])).any(axis=1)
        yield Bay(cut, floating, cut.is_bare | ~(meets | cut.spans_the_other_way | plate.chords.crosses_bends))


def _floats(plate: LoadedPlate, welds: Sequence[WeldedJoint]) -> bool:
    """It is a rib that carries nothing, or stands amid the other supports."""
    names = [weld.name for weld in welds]
    if len(np.unique(plate.flats[plate.member.pushed_by(*names)])) > 1:
        return False
    if not any(map(plate.is_loaded_by, names)):
        return True
    supports = supports_of(plate, but=names)
    surround = supports and surround_of(plate, hull_of(plate, welds), min(map(plate.toe, names)), supports)
    return bool(surround and surround.is_closed and np.average(surround.gaps == 0, weights=surround.widths) < _BACKED)


def hull_of(plate: LoadedPlate, welds: Sequence[WeldedJoint]) -> shapely.Geometry:
    return shapely.multipoints(np.vstack([plate.line_of(seam) for weld in welds for seam in weld.seams])).convex_hull


def greater_way(across: Array) -> Array:
    """[state] of `across` [state, point]: the greater of all that pushes and all that pulls, with its sign."""
    forwards = across.clip(min=0).sum(axis=1)
    backwards = across.clip(max=0).sum(axis=1)
    return np.where(forwards > -backwards, forwards, backwards)
