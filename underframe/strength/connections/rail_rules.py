"""The holes in a frame rail, against what its maker allows."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.findings.formula import Term, formula, given, working
from underframe.model.findings.records import Caution, Check, Finding, Method, Value, figure
from underframe.model.geometry.placement import Array
from underframe.model.parts.milled import Drilling
from underframe.model.parts.part import of_kind
from underframe.model.parts.rail import Rail, WebHole
from underframe.model.parts.tube_holes import passages

_SAME_PLACE = 0.01  # mm


@dataclass(frozen=True, eq=False)
class _Opening:
    """A hole in one wall."""

    hole: Drilling
    centre: Array  # half-way through the wall: y up from the rail's middle, z along it
    in_flange: bool
    existing: WebHole | None = None

    @property
    def name(self) -> str:
        if self.existing:
            return f"the existing {self.existing}"
        return self.hole.name or f"the hole at ({', '.join(figure(each) for each in self.hole.start)})"


@formula("e mm", "", height="h mm", off_middle="y mm")
def edge_distance(height: Term, off_middle: Term) -> Term:
    """From the centre of a hole in the web to the outer face of the nearer flange."""
    return height / 2 - abs(off_middle)


def drilling_findings(component: Component) -> Iterator[Finding]:
    """Of a given component whose part is a `Rail` with all its holes."""
    rail = of_kind(component.part, Rail)
    if rail.holes:
        yield Value(f"rail.{component.name}.new_holes", f"Holes to drill in {component.name}", len(rail.new_holes))
    yield from drilling_checks(component)


def grid_caution(rail: Rail) -> Caution:
    """For a rail that is bolted to, although its grid of holes is `assumed_of_grid`."""
    return Caution(
        f"The place of the rail's grid of holes was not given. It is assumed that {rail.assumed_of_grid}. "
        "Measure it before anything is cut, and give the grid's from_end, from_underside and rows."
    )


def drilling_checks(component: Component) -> Iterator[Check]:
    """The rules are for new holes. One that no hole bears on gives no check."""
    rail = of_kind(component.part, Rail)
    by_hole = [list(_openings(rail, hole)) for hole in rail.new_holes]
    if not by_hole:
        return
    openings = [opening for each in by_hole for opening in each]
    for rule, (words, judge) in _RULES.items():
        id = f"rail.{component.name}.{rule}"
        title = f"{words} {component.name}"
        checks = list(judge(id, title, rail, openings))
        if not all(by_hole) and all(check.status == "pass" for check in checks):
            checks = [Check.not_run(id, title, "The centre of a hole lies in neither the web nor a flange")]
        yield from checks


def welding_caution(name: str) -> Caution:
    """For a rail that is welded on although its `rules.welding` is false."""
    return Caution(
        f"Something is welded to {name}, and truck makers forbid welding on a frame rail. "
        "Bolt it to the web instead, or get the maker's consent and state it in the rail's rules."
    )


def _openings(rail: Rail, hole: Drilling) -> Iterator[_Opening]:
    between_flanges = rail.section.height / 2 - rail.section.flange_thickness
    for passage in passages(rail, hole):
        for near, far in passage.walls:
            in_flange = max(abs(near[1]), abs(far[1])) > between_flanges + _SAME_PLACE
            yield _Opening(hole, (near + far) / 2, in_flange=bool(in_flange))


def _method(rail: Rail, *terms: Term, claim: str, remark: str) -> Method:
    return replace(working(*terms, claim=claim, remark=remark), source=rail.rules.source)


def _size(id: str, title: str, rail: Rail, openings: list[_Opening]) -> Iterator[Check]:
    if not openings:
        return
    largest = max(openings, key=lambda opening: _size_of(opening.hole))
    size = given("d0", _size_of(largest.hole), "mm")
    most = given("d0,max", rail.rules.largest_hole, "mm")
    method = _method(rail, size, most, claim="d0 ≤ d0,max", remark=f"At {largest.name}")
    yield Check.at_most(id, title, size.value, most.value, unit="mm", method=method)


def _size_of(hole: Drilling) -> float:
    """A tapped hole takes away the metal out to its thread's full size."""
    major = re.match(r"M(\d+\.?\d*)", hole.thread)
    return max(hole.diameter, float(major[1]) if major else 0.0)


def _edge(id: str, title: str, rail: Rail, openings: list[_Opening]) -> Iterator[Check]:
    in_web = [opening for opening in openings if not opening.in_flange]
    if not in_web:
        return
    nearest = max(in_web, key=lambda opening: abs(opening.centre[1]))
    edge = edge_distance(rail.section.height, nearest.centre[1])
    least = given("e,min", rail.rules.edge, "mm")
    method = _method(rail, edge, least, claim="e ≥ e,min", remark=f"At {nearest.name}")
    yield Check.at_least(id, title, edge.value, least.value, unit="mm", method=method)


def _spacing(id: str, title: str, rail: Rail, openings: list[_Opening]) -> Iterator[Check]:
    """Two statements that share one hole are no pair."""
    pairs = [(math.dist(a.centre, b.centre), a, b) for a, b in combinations(openings, 2) if a.hole is not b.hole]
    pairs = [pair for pair in pairs if pair[0] > _SAME_PLACE]
    pairs += _nearest_existing(rail, openings)
    if not pairs:
        return
    distance, first, second = min(pairs, key=lambda pair: pair[0])
    spacing = given("p", distance, "mm")
    least = given("p,min", rail.rules.spacing, "mm")
    remark = f"Between {first.name} and {second.name}. Holes that the rail has already count only if they are stated"
    method = _method(rail, spacing, least, claim="p ≥ p,min", remark=remark)
    yield Check.at_least(id, title, spacing.value, least.value, unit="mm", method=method)


def _nearest_existing(rail: Rail, openings: list[_Opening]) -> Iterator[tuple[float, _Opening, _Opening]]:
    """For each new hole, with its distance."""
    if not rail.existing:
        return
    drillings = list(rail.existing_drillings)
    middles = [np.add(each.start, np.multiply(each.direction, rail.section.wall / 2)) for each in drillings]
    centres = rail.straights[0].frame.local(middles)
    for opening in openings:
        distances = np.linalg.norm(centres - opening.centre, axis=1)
        index = int(distances.argmin())
        nearest = _Opening(drillings[index], centres[index], in_flange=False, existing=rail.existing[index])
        yield float(distances[index]), opening, nearest


def _flanges(id: str, title: str, rail: Rail, openings: list[_Opening]) -> Iterator[Check]:
    if rail.rules.flange_holes:
        return
    names = [opening.name for opening in openings if opening.in_flange]
    remark = f"Move to the web: {', '.join(dict.fromkeys(names))}" if names else ""
    method = Method("holes in a flange", (), rail.rules.source, remark)
    yield Check.at_most(id, title, len(names), 0, unit="", method=method)


_RULES = {
    "hole_size": ("Largest hole in", _size),
    "hole_edge": ("Distance of holes from the flanges of", _edge),
    "hole_spacing": ("Spacing of holes in", _spacing),
    "flange_holes": ("Holes in the flanges of", _flanges),
}
