"""The metal round a pin's hole, measured along rays from its rim."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.connections.pinned import Lug, PinnedJoint
from underframe.model.connections.seat import Seat
from underframe.model.connections.spigot import Spigot
from underframe.model.findings.records import figure
from underframe.model.geometry.placement import Array, Placement
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Weldment
from underframe.model.places.metal import Metal
from underframe.model.places.named_frames import frames_of
from underframe.model.places.surfaces import round_holes
from underframe.strength.connections.pins.corners import round_the_corners

REACH = 2.0  # holes' diameters. A lug that passes in bearing never needs more than 1.42
_RAYS = 180
_STEPS = 64
_HALVINGS = 8
_SKIN = 0.02  # mm: more than the error of a hole's chords
_ON_AN_EDGE = 0.1  # mm
_PARALLEL = 1 - 1e-6  # cosine
_WAYS = np.exp(1j * math.tau * np.arange(_RAYS) / _RAYS)


@dataclass(frozen=True, eq=False)
class Ligaments:
    """In mm along each ray. Directions are x + i·y in the joint's axes."""

    to_an_edge: Array  # less the round holes on the way
    to_a_hole: Array  # infinite where the ray meets none
    to_a_corner: Array  # where a tube's wall turns into the next, round which `to_an_edge` goes on. Else infinite
    edge_at: Callable[[int], str]  # where a ray ends, in words

    @property
    def least(self) -> float:
        return float(min(self.to_an_edge.min(), self.to_a_hole.min(), self.to_a_corner.min()))

    @property
    def is_notch(self) -> bool:
        """The hole is open to one side."""
        return self.least == 0

    @property
    def flanks(self) -> Array:
        """Of a notch: the ways to the middles of its two halves."""
        walled = self.to_an_edge > 0
        quarter = math.tau * walled.mean() / 4
        return np.exp(1j * (np.angle(_WAYS[walled].sum()) + np.array([-quarter, quarter])))

    def beyond(self, forces: Array) -> Array:
        """The ray along each force: the shorter of the two nearest."""
        ray = np.floor(np.angle(forces) / math.tau * _RAYS).astype(int)
        return _shortest(self.to_an_edge, ray[:, None] + np.arange(2))

    def beside(self, forces: Array) -> Array:
        """The shortest ray within a right angle of each force."""
        return _shortest_within(self.to_an_edge, forces, _RAYS // 4)

    def bridge(self, forces: Array) -> Array:
        """The least metal to another hole, within half a right angle of each force."""
        return self.to_a_hole[_shortest_within(self.to_a_hole, forces, _RAYS // 8)]

    def shoulder(self, forces: Array) -> Array:
        """The same to a corner."""
        return self.to_a_corner[_shortest_within(self.to_a_corner, forces, _RAYS // 8)]


def _shortest_within(lengths: Array, forces: Array, rays: int) -> Array:
    middle = np.rint(np.angle(forces) / math.tau * _RAYS).astype(int)
    return _shortest(lengths, middle[:, None] + np.arange(-rays, rays + 1))


def _shortest(lengths: Array, rays: Array) -> Array:
    """In each row of `rays`."""
    return rays[np.arange(len(rays)), lengths[rays % _RAYS].argmin(axis=1)] % _RAYS


def ligaments(joint: PinnedJoint | Seat | Spigot, lug: Lug, components: Mapping[str, Component]) -> Ligaments | None:
    """In the lug's middle plane. None where its part is a given solid."""
    metal, placement = _alone(components[lug.component], lug.member)
    if not metal.is_known:
        return None
    chords = list(_through_other_holes(lug, joint.placement.inverse() @ placement))

    def reached(depths: Array, *, turns: bool) -> Array:
        flat = (lug.hole / 2 + depths) * _WAYS
        points = joint.placement.apply(np.stack([flat.real, flat.imag, np.full(flat.shape, lug.middle)], axis=-1))
        if not (turns and isinstance(lug.part, Tube)):
            return points
        bore = placement.inverse() @ joint.placement @ Placement.at((0, 0, lug.middle))
        return placement.apply(round_the_corners(lug.part, bore, placement.local(points)))

    def is_inside(depths: Array, *, turns: bool) -> Array:
        inside = metal.contains(reached(depths, turns=turns))
        for enters, leaves in chords:
            inside |= (depths > enters - _SKIN) & (depths < leaves + _SKIN)
        return inside

    def edge_at(ray: int) -> str:
        if edge[ray] >= REACH * lug.hole:
            return "No free edge is nearer than that"
        return _in_words(lug, placement, reached(edge, turns=True)[ray], has_turned=bool(has_turned[ray]))

    edge = in_its_plane = _first_outside(partial(is_inside, turns=False), 2 * REACH * lug.hole)
    if isinstance(lug.part, Tube) and in_its_plane.all():
        edge = _first_outside(partial(is_inside, turns=True), 2 * REACH * lug.hole)
    has_turned = edge > in_its_plane + _ON_AN_EDGE
    in_holes = sum(np.minimum(leaves, edge) - np.minimum(enters, edge) for enters, leaves in chords)
    entries = [np.where(enters < edge, enters, np.inf) for enters, _ in chords]
    return Ligaments(
        to_an_edge=np.minimum(edge - in_holes, REACH * lug.hole),
        to_a_hole=np.min([np.full(_RAYS, np.inf), *entries], axis=0),
        to_a_corner=np.where(has_turned, in_its_plane, np.inf),
        edge_at=edge_at,
    )


def _in_words(lug: Lug, placement: Placement, point: Array, *, has_turned: bool) -> str:
    x, y, z = (figure(round(value)) for value in point)
    for name, frame in frames_of(lug.part).items():
        is_an_edge = name in ("start", "end") or name.endswith("-edge")
        if is_an_edge and abs((placement @ frame.placement).local(point)[2]) < _ON_AN_EDGE:
            return f'The edge that governs is its "{name}", at ({x}, {y}, {z})'
    if has_turned:
        return f"The wall runs on round its corner, and counts as far as ({x}, {y}, {z}). A longer tube adds nothing"
    return f"The edge that governs is at ({x}, {y}, {z})"


def _first_outside(is_inside: Callable[[Array], Array], furthest: float) -> Array:
    marks = np.linspace(_SKIN, furthest, _STEPS)
    unbroken = np.cumprod(is_inside(marks[:, None]), axis=0).sum(axis=0)
    inside = marks[np.maximum(unbroken - 1, 0)]
    outside = marks[np.minimum(unbroken, _STEPS - 1)]
    for _ in range(_HALVINGS):
        between = (inside + outside) / 2
        holds = is_inside(between)
        inside = np.where(holds, between, inside)
        outside = np.where(holds, outside, between)
    return np.where(unbroken > 0, inside, 0.0)


def _through_other_holes(lug: Lug, part_in_joint: Placement) -> Iterator[tuple[Array, Array]]:
    """For each hole beside the pin's: how far from the rim each ray enters it and leaves it."""
    for _, hole in round_holes(lug.part):
        at = part_in_joint @ hole.placement
        centre = complex(*at.origin[:2])
        low, high = sorted((at.origin[2], at.point((0, 0, -hole.depth))[2]))
        if (
            abs(at.matrix[2, 2]) > _PARALLEL
            and low < lug.middle < high
            and abs(centre) > (lug.hole + hole.diameter) / 2
        ):
            seen = centre / _WAYS
            is_met = (np.abs(seen.imag) < hole.diameter / 2) & (seen.real > 0)
            half = np.sqrt(np.where(is_met, hole.diameter**2 / 4 - seen.imag**2, 0))
            middle = np.where(is_met, seen.real - lug.hole / 2, np.inf)
            yield middle - half, middle + half


def _alone(component: Component, member: str) -> tuple[Metal, Placement]:
    """Of a weldment, one member counts: its neighbours hold it only along their welds."""
    if not isinstance(component.part, Weldment):
        return component.metal, component.placement
    index = [each.name for each in component.part.members].index(member)
    own = component.metal.solids[index]
    metal = replace(component.metal, solids=(own,) if isinstance(own, Metal) and own.is_known else ())
    return metal, component.placement @ component.part.members[index].placement
