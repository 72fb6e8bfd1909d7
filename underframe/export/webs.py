"""The bolts in each rail's web, as the fitter finds them: from the rail's rear end, and up from its underside."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.assembly import Assembly
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.component import Component
from underframe.model.geometry.placement import Z
from underframe.model.parts.milled import Drilling
from underframe.model.parts.part import of_kind
from underframe.model.parts.rail import Rail, WebHole

_PARALLEL = 1 - 1e-6  # cosine
_SAME_PLACE = 0.05  # mm
_DECIMALS = 3  # so that the holes of both rails are equal
_ALIKE = 10.0  # mm: bolts that are this nearly as far from their group's middle are tightened crosswise


@dataclass(frozen=True)
class Web:
    component: Component
    groups: tuple[BoltGroup, ...]
    holes: tuple[WebHole, ...]  # group by group, in the order of tightening
    is_rear_held: bool

    @property
    def rail(self) -> Rail:
        return of_kind(self.component.part, Rail)

    @property
    def is_from_end(self) -> bool:
        """The rear end is one to measure from, and not merely where the checked length stops."""
        return self.rail.is_from_rear_end

    @property
    def new(self) -> tuple[WebHole, ...]:
        return tuple(hole for hole in self.holes if hole not in self.rail.existing)

    @property
    def reused(self) -> tuple[WebHole, ...]:
        return tuple(hole for hole in self.holes if hole in self.rail.existing)

    @property
    def has_free_end(self) -> bool:
        """That a template can be laid against."""
        return self.is_from_end and not self.is_rear_held

    @property
    def datum(self) -> str:
        return "the middle of the rear cross-member" if self.is_rear_held else "the rail's rear end"


def webs_of(assembly: Assembly) -> list[Web]:
    """Of the given rails that are bolted through the web."""
    rails = (each for each in assembly.components.values() if each.given and isinstance(each.part, Rail))
    return [web for web in (_web(assembly, each) for each in rails) if web.groups]


def alike_webs(assembly: Assembly) -> list[list[Web]]:
    """Those that one template, or one map of holes, serves: most often the left rail's and the right's."""
    alike: dict[object, list[Web]] = {}
    for web in webs_of(assembly):
        key = (frozenset(web.holes), web.rail.existing, web.rail.section, web.is_from_end, web.is_rear_held)
        alike.setdefault(key, []).append(web)
    return list(alike.values())


def rail_names(webs: Sequence[Web]) -> str:
    return " and ".join(web.component.name for web in webs)


def _web(assembly: Assembly, component: Component) -> Web:
    rail = of_kind(component.part, Rail)
    bolted = (each for each in assembly.connections if isinstance(each, BoltGroup) and component.name in each.parts)
    across = component["web"].normal
    groups = tuple(each for each in bolted if abs(np.dot(each.placement.direction(Z), across)) > _PARALLEL)
    holes = tuple(hole for group in groups for hole in _in_tightening_order(_holes(component, group)))
    # A braced end is the rail's own, with the beam that closes the frame.
    holds = [each.origin for each in assembly.holds if each.component == component.name and not each.frame.is_braced]
    held = [rail.place_of(component.placement.local(each))[0] for each in holds]
    if not assembly.holds:
        held = [0.0, rail.length]
    return Web(
        component=component,
        groups=groups,
        holes=holes,
        is_rear_held=any(abs(each) < _SAME_PLACE for each in held),
    )


def _holes(component: Component, group: BoltGroup) -> list[WebHole]:
    rail = of_kind(component.part, Rail)
    points = group.placement.apply(np.column_stack([group.places, np.zeros(len(group.places))]))
    drilled = [_as_web_hole(rail, each) for each in rail.new_holes]
    every = [*rail.existing_in_use, *drilled]
    places = map(rail.place_of, component.placement.local(points))
    return [min(every, key=lambda hole: math.dist(hole.place, place)) for place in places]


def _as_web_hole(rail: Rail, hole: Drilling) -> WebHole:
    from_end, from_underside = rail.place_of(hole.start)
    return WebHole(round(from_end, _DECIMALS), round(from_underside, _DECIMALS), hole.diameter)


def _in_tightening_order(holes: Sequence[WebHole]) -> list[WebHole]:
    """From the middle outwards, so that no slack is shut in, and crosswise."""
    middle = np.mean([hole.place for hole in holes], axis=0)
    left = {hole: math.dist(hole.place, middle) for hole in sorted(holes)}
    order: list[WebHole] = []
    while left:
        innermost = [hole for hole, radius in left.items() if radius < min(left.values()) + _ALIKE]
        last = order[-1] if order else innermost[0]
        order.append(max(innermost, key=lambda hole: round(math.dist(hole.place, last.place), 3)))
        del left[order[-1]]
    return order
