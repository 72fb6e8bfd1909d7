"""How closely holes must be placed, in each piece, for all the bolts or pins between those pieces to go in."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from underframe.model.assembly import Assembly
from underframe.model.connections.ball_joint import BallJoint
from underframe.model.connections.bolted import BoltGroup, Layer
from underframe.model.connections.clevis import ClevisBolt
from underframe.model.connections.connection import Connection
from underframe.model.connections.pinned import Lug, PinnedJoint
from underframe.model.connections.seat import BearingSeat, Seat
from underframe.model.geometry.placement import Placement
from underframe.model.parts.milled import Drilling, Milled
from underframe.model.parts.part import Part
from underframe.model.places.surfaces import round_holes
from underframe.model.workshop.pieces import Piece
from underframe.model.workshop.records import Use, UsedHole
from underframe.standards.fits import least_play

# The smallest zones that a shop holds without special care, as diameters in mm.
_MACHINED = 0.05
_CUT_OR_MARKED = 0.2  # by laser, by template, or on a weldment
_LOCATING = 0.1  # of a lone bore: it sets a joint's place, but keeps nothing from going in
_STEP = 0.05
_IN_LINE = 0.05  # mm


@dataclass(frozen=True)
class Passage:
    """One piece's holes in a set."""

    piece: str
    play: float  # the least, on the diameter. A thread has none
    zone: float


@dataclass(frozen=True, eq=False)
class HoleSet:
    """The holes of a group of bolts, of the pins between two pieces, or of one bore. They are in vehicle axes."""

    connections: tuple[Connection, ...]
    holes: tuple[UsedHole, ...]  # each has its component for a member
    passages: tuple[Passage, ...] = ()  # none for a single axis, which always lines up
    is_matched: bool = False  # all its holes are fitted, so they must be reamed together


def hole_sets(assembly: Assembly, pieces: Mapping[str, Piece]) -> list[HoleSet]:
    found = []
    pins = defaultdict(list)
    for each in assembly.connections:
        if isinstance(each, BoltGroup):
            found.append(_of_bolts(assembly, each, pieces))
        elif isinstance(each, PinnedJoint):
            pins[frozenset(pieces[name] for name in each.parts)].append(each)
        elif isinstance(each, BallJoint | ClevisBolt):
            found.append(_lone(assembly, each, each.as_pin.placement, each.as_pin.cheeks, "pin"))
            axis = each.eye_axis if isinstance(each, BallJoint) and each.eye_axis else each.as_pin.placement
            found += [_lone(assembly, each, axis, [each.eye], "pin")] if each.eye else []
        elif isinstance(each, Seat):
            use: Use = "bearing" if isinstance(each, BearingSeat) else "pin"
            found.append(_lone(assembly, each, each.placement, [mating.bore for mating in each.matings], use))
    return [*found, *(_of_pins(assembly, joints, pieces) for joints in pins.values())]


def shared_zone(plays: Sequence[float]) -> float:
    """For every piece alike: the least play, or half of the next where a thread or a fit centres the bolt."""
    least, second, *_ = sorted([*plays, math.inf])
    zone = max(least, second / 2) if math.isfinite(second) else least
    return round(_STEP * math.floor(round(zone / _STEP, 6)), 6)


def bolt_zone(group: BoltGroup) -> float:
    return shared_zone(list(_bolt_plays(group).values()))


def _bolt_plays(group: BoltGroup) -> dict[str, float]:
    plays = {} if group.engaged is None else {group.layers[-1].component: 0.0}
    for layer in (each for each in group.clamped if each.component):
        play = max(layer.hole - group.bolt.thread.diameter, 0.0)
        plays[layer.component] = min(play, plays.get(layer.component, math.inf))
    return plays


def _of_bolts(assembly: Assembly, group: BoltGroup, pieces: Mapping[str, Piece]) -> HoleSet:
    holes = [
        hole
        for x, y in group.places.tolist()
        for hole in _holes(group.placement @ Placement.at((x, y, 0)), group.layers, "bolt")
    ]
    tapped = group.layers[-1].component if group.engaged is not None else None
    holes = [replace(hole, fit=_fit_of(assembly, hole), is_tapped=hole.member == tapped) for hole in holes]
    is_fitted = group.engaged is None and all(layer.is_fitted for layer in group.layers if layer.component)
    found = _with_zones(assembly, HoleSet((group,), tuple(holes)), _bolt_plays(group), pieces)
    return replace(found, is_matched=is_fitted) if len(group.places) > 1 else replace(found, passages=())


def _of_pins(assembly: Assembly, joints: Sequence[PinnedJoint], pieces: Mapping[str, Piece]) -> HoleSet:
    holes = tuple(hole for joint in joints for hole in _holes(joint.placement, (*joint.cheeks, *joint.eye), "pin"))
    found = HoleSet(tuple(joints), holes)
    offsets = joints[0].placement.local([joint.centre for joint in joints])[:, :2]
    if np.abs(offsets).max() < _IN_LINE:
        zones = (max(_lone_zone(assembly, hole), hole.diameter - joints[0].diameter) for hole in holes)
        return replace(
            found, holes=tuple(replace(hole, zone=round(zone, 2)) for hole, zone in zip(holes, zones, strict=True))
        )

    plays: dict[str, float] = {}
    for joint in joints:
        for lug in (*joint.cheeks, *joint.eye):
            plays[lug.component] = min(_pin_play(joint, lug), plays.get(lug.component, math.inf))
    found = _with_zones(assembly, found, plays, pieces)
    return replace(found, is_matched=all(hole.fit for hole in holes))


def _pin_play(joint: PinnedJoint, lug: Lug) -> float:
    if joint.bush and lug in joint.eye:
        return 0.0
    return max(lug.hole - joint.diameter + least_play(joint.diameter, lug.fit or "H13", joint.fit or "h13"), 0.0)


def _lone(assembly: Assembly, connection: Connection, axis: Placement, walls: Sequence[Lug], use: Use) -> HoleSet:
    holes = [hole for wall in walls for hole in _holes(axis, [wall], use)]
    return HoleSet((connection,), tuple(replace(hole, zone=_lone_zone(assembly, hole)) for hole in holes))


def _lone_zone(assembly: Assembly, hole: UsedHole) -> float:
    return _stated_zone(assembly, hole) or max(_LOCATING, _capability(assembly.components[hole.member].part))


def _with_zones(assembly: Assembly, found: HoleSet, plays: Mapping[str, float], pieces: Mapping[str, Piece]) -> HoleSet:
    by_piece: dict[Piece, float] = {}
    for component, play in plays.items():
        by_piece[pieces[component]] = min(play, by_piece.get(pieces[component], math.inf))
    shared = shared_zone(list(by_piece.values()))

    def zone_of(hole: UsedHole) -> float:
        placed = pieces[hole.member].placed
        least = _CUT_OR_MARKED if placed.context else _capability(placed.part)
        return _stated_zone(assembly, hole) or max(shared, least)

    holes = tuple(replace(hole, zone=zone_of(hole)) for hole in found.holes)
    passages = (
        Passage(piece.title, play, max(hole.zone for hole in holes if hole.member in piece.members))
        for piece, play in by_piece.items()
    )
    return replace(found, holes=holes, passages=tuple(passages) if len(by_piece) > 1 else ())


def _capability(part: Part) -> float:
    return _MACHINED if part.process in ("milled", "turned") else _CUT_OR_MARKED


def _holes(axis: Placement, walls: Sequence[Layer | Lug], use: Use) -> Iterator[UsedHole]:
    for component in dict.fromkeys(wall.component for wall in walls if wall.component):
        own = sorted((wall for wall in walls if wall.component == component), key=lambda wall: wall.start)
        yield UsedHole(
            member=component,
            start=axis.point((0, 0, own[0].start)),
            end=axis.point((0, 0, own[-1].end)),
            diameter=min(wall.hole for wall in own),
            fit=own[0].fit if isinstance(own[0], Lug) else "",
            use=use,
            zone=0.0,
        )


def _is_on_axis(assembly: Assembly, hole: UsedHole, point: tuple[float, float, float]) -> bool:
    """`point` is in the axes of the hole's part."""
    apart = assembly.components[hole.member].placement.apply(point) - hole.start
    return bool(apart @ apart - (apart @ hole.direction) ** 2 < _IN_LINE**2)


def _fit_of(assembly: Assembly, hole: UsedHole) -> str:
    part = assembly.components[hole.member].part
    features = (*getattr(part, "holes", ()), *getattr(part, "cuts", ()))
    if not any(getattr(each, "fit", "") for each in features):  # it saves finding where each hole is
        return ""
    frames = (frame for _, frame in round_holes(part) if frame.diameter == hole.diameter)
    return next((frame.fit for frame in frames if _is_on_axis(assembly, hole, frame.origin)), "")


def _stated_zone(assembly: Assembly, hole: UsedHole) -> float:
    """The design's own, or 0."""
    part = assembly.components[hole.member].part
    cuts = (cut for cut in part.cuts if isinstance(cut, Drilling)) if isinstance(part, Milled) else ()
    return next((cut.position for cut in cuts if cut.position and _is_on_axis(assembly, hole, cut.start)), 0.0)
