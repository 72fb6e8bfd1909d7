"""A part's mass from its description, to search on. What is reported is always the solid's own."""

from collections.abc import Hashable
from functools import partial

from underframe.model.assembly import Assembly
from underframe.model.parts.part import Bought, Part
from underframe.model.parts.weldment import Weldment


class Scales:
    """Leaves out keyways, splines and what is machined after welding. A part that has only a shape needs its solid."""

    def __init__(self) -> None:
        self._bought: dict[Hashable, float] = {}

    def masses(self, assembly: Assembly) -> dict[str, float]:
        """Of one of each part, in kg, by its name."""
        parts = assembly.quantities()
        masses = {part.name: self._mass(part) for part in parts if not isinstance(part, Weldment)}
        for weldment in (part for part in parts if isinstance(part, Weldment)):
            masses[weldment.name] = sum(masses.get(member.part.name, 0) for member in weldment.members)
        return masses

    def _mass(self, part: Part) -> float:
        if isinstance(part, Bought):
            return self._bought_mass(part)
        volume = part.described_volume
        return _solids_mass(part) if volume is None else part.material.mass(volume)

    def _bought_mass(self, part: Bought) -> float:
        """A stock item is weighed once. Any other shape may read keys, and so differ from one variant to the next."""
        if part.mass is not None:
            return part.mass
        if not isinstance(part.shape, partial):
            return _solids_mass(part)
        item = (part.shape.func, repr((part.shape.args, part.shape.keywords)), part.designation, part.material.density)
        if item not in self._bought:
            self._bought[item] = _solids_mass(part)
        return self._bought[item]


def _solids_mass(part: Part) -> float:
    from underframe.solids.solid import mass_of

    return mass_of(part)
