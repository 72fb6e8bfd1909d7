"""What each bore with a fit takes, and what each such step goes into. It is found from where the parts are."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.assembly import Assembly, Placed
from underframe.model.geometry.placement import Array, Placement, X, Z
from underframe.model.parts.part import Bought, Part
from underframe.model.parts.turned import Turned, stations
from underframe.model.parts.weldment import Weldment
from underframe.model.places.surfaces import round_holes
from underframe.model.workshop.records import FitMate

_IN_LINE = 0.1  # mm
_MOST_PLAY = 1.05  # mm on the diameter
_PARALLEL = 0.9  # cosine: a ball's housing may lean


@dataclass(frozen=True, eq=False)
class _Round:
    """A bore or a step, in vehicle axes."""

    owner: Placed
    part: Part  # the member, where the owner is a weldment
    axis: Placement  # z runs along it, from 0 to `length`
    length: float
    diameter: float
    fit: str
    is_bore: bool


def fit_mates(assembly: Assembly) -> dict[str, list[FitMate]]:
    """By the name of each part, and of the weldment that it is in."""
    rounds = [each for placed in assembly.placed for each in _rounds(placed, placed.part, placed.placement)]
    bought = [placed for placed in assembly.placed if isinstance(placed.part, Bought)]
    found = defaultdict(list)
    for own in (each for each in rounds if each.fit):
        if mate := _made_mate(own, rounds) or _bought_mate(own, bought):
            for name in {own.part.name, own.owner.part.name}:
                found[name].append(FitMate(round(own.diameter, 6), own.fit, mate))
    return found


def _rounds(owner: Placed, part: Part, at: Placement) -> Iterator[_Round]:
    if isinstance(part, Weldment):
        for member in part.members:
            yield from _rounds(owner, member.part, at @ member.placement)
        return
    for _, hole in round_holes(part):
        axis = at @ hole.placement @ Placement.at((0, 0, -hole.depth))
        yield _Round(owner, part, axis, length=hole.depth, diameter=hole.diameter, fit=hole.fit, is_bore=True)
    for start, step in stations(part.outside) if isinstance(part, Turned) else ():
        axis = at @ Placement.at((start, 0, 0), X)
        yield _Round(owner, part, axis, length=step.length, diameter=step.diameter, fit=step.fit, is_bore=False)


def _made_mate(own: _Round, rounds: Sequence[_Round]) -> str:
    offers = []
    for other in rounds:
        play = (own.diameter - other.diameter) * (1 if own.is_bore else -1)
        if other.is_bore != own.is_bore and other.part is not own.part and -_IN_LINE < play < _MOST_PLAY:
            ends = own.axis.local(other.axis.apply([(0, 0, 0), (0, 0, other.length)]))
            overlap = min(ends[:, 2].max(), own.length) - max(ends[:, 2].min(), 0)
            if np.abs(ends[:, :2]).max() < _IN_LINE < overlap:
                offers.append((play, f"{other.part.name}, Ø{other.diameter:g} {other.fit}".strip()))
    return min(offers, default=(0, ""))[1]


def _bought_mate(own: _Round, bought: Sequence[Placed]) -> str:
    """One on its axis whose designation has that size: a bolt if there is one, and else the nearest."""
    offers = []
    size = re.compile(rf"(?<![\d.]){re.escape(f'{own.diameter:g}')}(?![\d.])")
    for placed in (each for each in bought if size.search(each.part.stock)):
        x, y, z = own.axis.local(placed.placement.origin)
        directions: Array = np.array([placed.placement.direction(X), placed.placement.direction(Z)])
        if max(abs(x), abs(y)) < _IN_LINE and np.abs(directions @ own.axis.direction(Z)).max() > _PARALLEL:
            is_bolt = placed.torque is not None
            offers.append((not is_bolt, abs(z - own.length / 2), placed.part.stock.split(",")[0]))
    return min(offers, default=(0, 0, ""))[2]
