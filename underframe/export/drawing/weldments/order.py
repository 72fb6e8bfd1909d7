"""Which welds another member would cover, and so must be made before it is fitted."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from underframe.export.drawing.weldments.beads import runs_of
from underframe.model.fabrication import Fabrication, fitting_order
from underframe.model.parts.weldment import Weld
from underframe.model.places.metal import metal_of

_STEP = 1.5  # mm, so that no thin plate is missed
_REACH = 30.0  # mm from the root that a torch's nozzle needs


def order_notes(weldment: Fabrication, numbers: Mapping[str, int]) -> Iterator[str]:
    """`numbers` are the members' item numbers."""
    order = [member.name for member in fitting_order(weldment.members, weldment.welds)]
    covered = defaultdict(list)
    cramped = defaultdict(list)
    for index, weld in enumerate(weldment.welds, 1):
        possible_after = max(order.index(name) for name in weld.joins if name in order)
        covering = list(_in_the_way(weldment, weld))
        later = {numbers[name] for name in covering if order.index(name) > possible_after and not weld.on_site}
        if later:
            covered[_items(later)].append(f"W{index}")
        if others := {numbers[name] for name in covering} - later:
            cramped[_items(others)].append(f"W{index}")
    for items, names in covered.items():
        which = "each" if len(names) > 1 else "it"
        yield f"Make and inspect {', '.join(names)} before fitting {items}, which would cover part of {which}."
    for items, names in cramped.items():
        verb = "pass" if len(names) > 1 else "passes"
        yield f"{', '.join(names)} {verb} within {_REACH:g} mm of {items}. See first that the torch reaches."


def _items(numbers: set[int]) -> str:
    return f"item{'s' * (len(numbers) > 1)} {', '.join(map(str, sorted(numbers)))}"


def _in_the_way(weldment: Fabrication, weld: Weld) -> Iterator[str]:
    roots = []
    ways = []
    for run in runs_of([weld]):
        along = run.along(_STEP)[1:-1]  # a run may end against another member
        roots.append(run.roots_at(along))
        ways.append(run.openings[run.stretches_at(along)])
    torch = np.vstack(roots) + np.arange(_STEP, _REACH, _STEP)[:, None, None] * np.vstack(ways)
    for member in (each for each in weldment.members if each.name not in weld.joins):
        if metal_of(member.part).carried(member.placement).contains(torch).any():
            yield member.name
