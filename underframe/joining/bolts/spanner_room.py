"""Whether each bolt can be put in and tightened, by the descriptions. `assembly.access` confirms it on solids."""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from underframe.joining.bench import Bench
from underframe.joining.bolts.stacks import TOUCHING, ring
from underframe.joining.welds.weldments import linked
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.welded import WeldedJoint
from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Array
from underframe.model.parts.part import Access, Bought
from underframe.parts.fasteners import bolt_part, nut

_LEAST_PITCH = 2.4  # holes: from here on, a neighbour is within the range of EN 1993-1-8, table 3.4
_STEP = 2.0  # mm between the points that are tried
_RINGS = (1.0, 0.65, 0.3)  # of the tool's diameter


def fitted_later(bench: Bench, group: BoltGroup, welds: Sequence[WeldedJoint]) -> tuple[str, ...]:
    """The parts that the design names, with all that is welded to them."""
    later = _welded_to(group.before, bench, welds)
    if set(later) & set(group.parts):
        raise ShapeError(f"they cannot be tightened before {', '.join(group.before)} is fitted, as they hold it.")
    if later:
        bench.notes.append(f"Tighten the bolts {group.name} before fitting {', '.join(group.before)}.")
    return tuple(later)


def _welded_to(names: Sequence[str], bench: Bench, welds: Sequence[WeldedJoint]) -> list[str]:
    pieces = linked(bench.components, (weld.parts for weld in welds))
    return [name for piece in pieces if set(piece) & set(names) for name in piece]


def require_room(bench: Bench, group: BoltGroup, welds: Sequence[WeldedJoint]) -> None:
    thread = group.bolt.thread
    held_by_them = _welded_to(group.parts, bench, welds)
    under_head = -group.head_washers * thread.washer_thickness
    ends: list[tuple[str, Bought, float, int]] = [("head", bolt_part(group.bolt), under_head, 0)]
    if group.engaged is None and not group.slot_nut:
        seat = group.grip + group.nut_washers * thread.washer_thickness
        ends.append(("nut", nut(thread, group.bolt.grade), seat, -1))
    for end, part, seat, layer in ends:
        tool = _access(part)
        _require_apart(group, tool)
        points = group.placement.apply(np.vstack([_room(place, tool, seat) for place in group.places]))
        in_place = (each for each in bench.components.values() if each.name not in group.before)
        for component in (each for each in in_place if each.metal.contains(points).any()):
            is_loose = not component.given and component.name not in held_by_them
            otherwise = f", or give before={component.name} if it is fitted later" if is_loose else ""
            raise ShapeError(
                f"{component.name} leaves no room for the spanner at a {end}, on {group.layers[layer].component}. "
                f"It needs Ø{tool.diameter:g} over {tool.end - tool.start:.0f} mm. Move the holes{otherwise}."
            )
        _require_off_the_welds(group, welds, 0.0 if end == "head" else group.grip)
    for other in (each for each in bench.connections.values() if isinstance(each, BoltGroup) and each is not group):
        _require_clear_of(group, other)


def _require_clear_of(group: BoltGroup, other: BoltGroup) -> None:
    """Each group is checked as if its holes were the only ones."""
    theirs = group.placement.local(other.placement.apply(np.column_stack([other.places, np.zeros(len(other.places))])))
    far_side = group.placement.local(other.placement.point((0, 0, other.layers[-1].end)))[2]
    is_parallel = abs(far_side - theirs[0, 2]) > other.layers[-1].end - TOUCHING
    low, high = sorted((theirs[0, 2], far_side))
    if is_parallel and low < group.layers[-1].end - TOUCHING and high > TOUCHING:
        nearest = np.linalg.norm(theirs[:, None, :2] - group.places, axis=2).min()
        least = _LEAST_PITCH * max(layer.hole for layer in (*group.layers, *other.layers))
        if nearest < least:
            raise ShapeError(f'one is {nearest:.3g} mm from one of the bolts "{other.name}". Give {least:.3g} or more.')


def _access(part: Bought) -> Access:
    assert part.access is not None
    return part.access


def _room(place: Array, tool: Access, seat: float) -> Array:
    levels = np.linspace(seat + tool.start, seat + tool.end, math.ceil((tool.end - tool.start) / _STEP) + 1)
    rings = np.vstack([ring(place, share * tool.diameter, 0.0) for share in _RINGS])
    return (rings + np.outer(levels, (0, 0, 1))[:, None]).reshape(-1, 3)


def _require_apart(group: BoltGroup, tool: Access) -> None:
    washer = group.bolt.thread.washer_diameter * bool(group.head_washers)
    least = max((tool.diameter + max(group.bolt.head_diameter, washer)) / 2, washer)
    nearest = min((math.dist(a, b) for a, b in combinations(group.places, 2)), default=math.inf)
    if nearest < least:
        raise ShapeError(
            f"two bolts are {nearest:.3g} mm apart, with no room for the spanner. Give {least:.3g} or more."
        )


def _require_off_the_welds(group: BoltGroup, welds: Sequence[WeldedJoint], face: float) -> None:
    seats = group.placement.apply(np.column_stack([group.places, np.full(len(group.places), face)]))
    width = group.bolt.thread.washer_diameter if group.head_washers else group.bolt.head_diameter
    for weld in (each for each in welds if each.shape == "fillet"):
        needed = width / 2 + math.sqrt(2) * weld.throat
        for seam in weld.seams:
            is_on_this_face = np.abs(group.placement.local(seam.points)[:, 2] - face).min() < TOUCHING
            if is_on_this_face and (short := needed - seam.distances_to(seats).min()) > 0:
                raise ShapeError(f'a bolt would sit on the weld "{weld.name}". Move it {math.ceil(short)} mm away.')
