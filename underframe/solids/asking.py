"""What a design may ask of its parts' solids. The CAD kernel loads only once it does."""

from typing import TYPE_CHECKING

from underframe.model.assembly import Placed
from underframe.model.connections.component import Component
from underframe.model.geometry.contour import Contour
from underframe.model.parts.milled import Cut, Milled
from underframe.model.parts.part import Part

if TYPE_CHECKING:
    from cadquery import Shape


def mass_of(part: Part) -> float:
    """In kg, from its solid."""
    from underframe.solids import solid

    return solid.mass_of(part)


def out_of_reach(part: Milled) -> list[Cut]:
    """Its pockets and holes that no tool can reach: each is drawn straight out of the finished solid."""
    from underframe.solids import machining, solid

    return list(machining.out_of_reach(solid.solid_of(part), part.cuts))


def revolved(section: Contour) -> "Shape":
    """For a `Bought` part's shape: the solid that a `section` sweeps about x. Its y is the radius, in mm."""
    from underframe.solids import primitives

    return primitives.revolved(section)


def distance_between(first: Placed | Component, second: Placed | Component, *, within: float) -> float:
    """The least distance in mm between two parts' solids, which are known to come `within` that many mm."""
    from underframe.solids.measuring import nearest_points
    from underframe.solids.primitives import moved
    from underframe.solids.solid import solid_of

    one, other = (moved(solid_of(each.part), each.placement) for each in (first, second))
    return nearest_points(one, other, within)[0]
