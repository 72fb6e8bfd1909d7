"""Gathers what an assembly's connections ask of each part."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise
from weakref import WeakKeyDictionary, proxy

import numpy as np

from underframe.model.assembly import Assembly
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.spigot import Spigot
from underframe.model.geometry.placement import Placement, Point, as_point
from underframe.model.parts.part import Part
from underframe.model.workshop.clevises import clevises_of, spacings_of, spigot_sizes
from underframe.model.workshop.fit_mates import fit_mates
from underframe.model.workshop.hole_sets import hole_sets
from underframe.model.workshop.pieces import pieces_of
from underframe.model.workshop.records import FitMate, Foot, Mating, Pattern, Size, UsedHole
from underframe.standards.fits import Limits

_DECIMALS = 4
_OPPOSITE = -1 + 1e-6  # cosine
_OPEN = 0.05  # mm: a narrower gap would print as 0
_OVER_THE_VEHICLE = Limits(1.0, 0.0)  # which the bolts can close
_INTO_THE_VEHICLE = Limits(0.0, -1.0)
_TO_THE_OTHER_SIDE = Placement(np.diag([1.0, -1.0, 1.0, 1.0]))


class Tolerancing:
    """Of a whole assembly, in vehicle axes. The checks and the drawings both read this, and so cannot disagree."""

    def __init__(self, assembly: Assembly) -> None:
        self._assembly = proxy(assembly)
        self.pieces = pieces_of(assembly)
        self.hole_sets = hole_sets(assembly, self.pieces)
        self.clevises = list(clevises_of(assembly, self.pieces))
        self.spacings = list(spacings_of(self.clevises, self.pieces))
        spigots = (each for each in assembly.connections if isinstance(each, Spigot))
        self.spigots = {each: spigot_sizes(each, self.pieces) for each in spigots}

    @cached_property
    def fits(self) -> dict[str, list[FitMate]]:
        return fit_mates(self._assembly)

    @cached_property
    def feet(self) -> list[tuple[Foot, bool]]:
        """Each with whether it lies on the vehicle."""
        found = []
        for group in (each for each in self._assembly.connections if isinstance(each, BoltGroup)):
            for first, second in pairwise(layer for layer in group.layers if layer.component):
                for own, other, way in ((first, second, 1), (second, first, -1)):
                    piece = self.pieces[other.component]
                    if own.component not in piece.members:
                        point = group.placement.point((*group.places[0], own.end if way > 0 else own.start))
                        foot = Foot(own.component, point, group.placement.direction((0, 0, way)))
                        found.append((foot, piece.placed.context))
        return found

    @cached_property
    def sizes(self) -> list[Size]:
        sizes = [each.gap for each in self.clevises]
        sizes += [width.size for each in self.clevises for width in each.widths if width.size]
        sizes += [each.size for each in self.spacings]
        sizes += [size for pair in self.spigots.values() for size in pair]
        return [*sizes, *self._across_the_vehicle()]

    def _across_the_vehicle(self) -> Iterator[Size]:
        for first, second in combinations((foot for foot, on_vehicle in self.feet if on_vehicle), 2):
            ahead = np.dot(np.subtract(second.point, first.point), first.normal)
            is_one_piece = first.member != second.member and second.member in self.pieces[first.member].members
            if is_one_piece and np.dot(first.normal, second.normal) < _OPPOSITE and abs(ahead) > _OPEN:
                yield Size(
                    title="the vehicle",
                    start=first.point,
                    end=second.point,
                    direction=first.normal,
                    datum=first.member,
                    member=second.member,
                    kind="vehicle",
                    limits=_OVER_THE_VEHICLE if ahead > 0 else _INTO_THE_VEHICLE,
                )


_known: WeakKeyDictionary[Assembly, Tolerancing] = WeakKeyDictionary()


def tolerancing_of(assembly: Assembly) -> Tolerancing:
    if assembly not in _known:
        _known[assembly] = Tolerancing(assembly)
    return _known[assembly]


@dataclass(frozen=True)
class _Copy:
    """One place where a part is used."""

    inwards: Placement  # from vehicle axes to the part's
    members: Mapping[str, str]
    part_name: str  # of a mirror image, its original's

    def point(self, point: Point) -> Point:
        return as_point(np.round(self.inwards.point(point), _DECIMALS) + 0.0)

    def direction(self, direction: Point) -> Point:
        return as_point(np.round(self.inwards.direction(direction), 3 * _DECIMALS) + 0.0)

    def hole(self, hole: UsedHole) -> UsedHole:
        start, end = sorted(map(self.point, (hole.start, hole.end)))
        return replace(hole, member=self.members[hole.member], start=start, end=end)

    def size(self, size: Size) -> Size:
        direction = np.array(self.direction(size.direction))
        return replace(
            size,
            start=self.point(size.start),
            end=self.point(size.end),
            direction=as_point(direction * np.sign(max(direction, key=abs)) + 0.0),
            datum=self.members[size.datum],
            member=self.members[size.member],
        )

    def has(self, size: Size) -> bool:
        """A size within one member is on that member's own sheet."""
        is_weldment = any(self.members.values())
        return {size.datum, size.member} <= self.members.keys() and is_weldment == (size.datum != size.member)


def mating_of(assembly: Assembly, part: Part) -> Mating:
    whole = tolerancing_of(assembly)
    patterns = []
    sizes = []
    feet = []
    fits = []
    for copy in _copies(assembly, part):
        patterns += _patterns(whole, copy)
        sizes += [copy.size(size) for size in whole.sizes if copy.has(size)]
        own_feet = (foot for foot, _ in whole.feet if foot.member in copy.members)
        feet += [Foot(copy.members[f.member], copy.point(f.point), copy.direction(f.normal)) for f in own_feet]
        fits += whole.fits.get(copy.part_name, [])
    return Mating(*(tuple(dict.fromkeys(each)) for each in (patterns, sizes, feet, fits)))  # type: ignore[arg-type]


def _copies(assembly: Assembly, part: Part) -> list[_Copy]:
    pieces = tolerancing_of(assembly).pieces
    placed = [piece for piece in dict.fromkeys(pieces.values()) if piece.placed.part is part]
    copies = [_Copy(each.placed.placement.inverse(), each.members, part.name) for each in placed]
    for name, component in assembly.components.items():
        if pieces[name].members[name] and component.part.name == part.name:
            copies.append(_Copy(component.placement.inverse(), {name: ""}, part.name))
    for image in () if copies else (each for each in assembly.both_sides if each.part is part):
        original = pieces[image.name.removeprefix("right-")]
        inwards = image.placement.inverse() @ _TO_THE_OTHER_SIDE
        copies.append(_Copy(inwards, original.members, original.placed.part.name))
    return copies


def _patterns(whole: Tolerancing, copy: _Copy) -> list[Pattern]:
    by_mate: dict[tuple[str, str], list[UsedHole]] = defaultdict(list)
    for each in whole.hole_sets:
        if own := [hole for hole in each.holes if hole.member in copy.members]:
            piece = whole.pieces[own[0].member]
            names = (name for connection in each.connections for name in connection.parts)
            others = [whole.pieces[name] for name in names if name not in piece.members]
            for mate in {(other.placed.name, other.title): 0 for other in others} or [("", each.connections[0].name)]:
                by_mate[mate] += map(copy.hole, own)
    return [Pattern(title, tuple(dict.fromkeys(holes))) for (_, title), holes in by_mate.items()]
