"""Turns each tab and bolt, and places the anti-roll bar: the usual way if there is room, or else the roomiest."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import TypeVar

import numpy as np

from underframe.assemblies.race_axle import envelopes
from underframe.assemblies.race_axle.duty import LEGS, Duty, greatest
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import bar, clevis, pivots
from underframe.assemblies.race_axle.parts.bar import AntiRollBar
from underframe.assemblies.race_axle.parts.clevis import Clevis
from underframe.assemblies.race_axle.parts.forks import Fork
from underframe.assemblies.race_axle.parts.pivots import Pivot
from underframe.assemblies.race_axle.parts.rocker import Rocker
from underframe.assemblies.race_axle.parts.wishbone import Wishbone
from underframe.assemblies.race_axle.room import Bar, Room
from underframe.provisional import bearings
from underframe.provisional.motions import Array, square_to, unit

_AMPLE = 5.0  # mm beyond the clearance, since the parts are larger than their envelopes
_NUT_CORNERS = 2.0  # mm by which they stand out of its envelope
_TURNS = np.radians([0, 20, -20, 40, -40, 60, -60, 80, -80, 90, -90])  # of a tab about its bolt
_CLEAR_OF_THE_NUT = math.radians(30)  # beyond that turn, a tab's cheeks reach over the rod end's lock nut
_SIDE_BY_SIDE = (55.0, 12.0)  # mm across the bolts and along them, within which two joints share a tab
_BILLET = 50.0  # mm, whose strength the first sizes take
_CHEEK_RESERVE = 1.5

_Option = TypeVar("_Option")


def _roomiest(
    p: Keys, room: Room, taken: Sequence[Bar], options: Iterable[_Option], bars: Callable[[_Option], Iterable[Bar]]
) -> _Option:
    """The first with ample room, or else the one with most."""
    best = []
    for option in options:
        gap = float(room.gaps(list(bars(option)), taken).min())
        if gap >= p.clearance.minimum + _AMPLE:
            return option
        best.append((round(gap, 1), option))
    return max(best, key=lambda each: each[0])[1]


def with_roomy_bolts(p: Keys, room: Room, taken: Sequence[Bar], forks: Sequence[Fork]) -> tuple[Fork, ...]:
    """A nut stands out further than a head, so a bolt is turned over if its nut is in the way of a link."""

    def gap(fork: Fork) -> float:
        return float(room.gaps(list(envelopes.of_bolt(fork.pivot)), taken).min())

    def roomier(fork: Fork) -> Fork:
        turned = replace(fork, pivot=fork.pivot.turned_over())
        as_it_is = gap(fork)
        is_tight = as_it_is < p.clearance.minimum + _NUT_CORNERS
        return turned if is_tight and gap(turned) > as_it_is + _NUT_CORNERS / 2 else fork

    return tuple(map(roomier, forks))


def placed_bar(p: Keys, duty: Duty, room: Room, taken: Sequence[Bar], wishbone: Wishbone) -> AntiRollBar:
    others = [*taken, *envelopes.of_the_rack(duty), envelopes.of_the_ground(p, duty)]
    return _roomiest(p, room, others, bar.places_for(p, duty, wishbone), partial(_with_its_swing, duty))


def _with_its_swing(duty: Duty, anti_roll: AntiRollBar) -> list[Bar]:
    return [*envelopes.of_bar(anti_roll), *envelopes.round_the_lever(duty, anti_roll)]


def placed_tabs(
    p: Keys,
    duty: Duty,
    room: Room,
    taken: Sequence[Bar],
    *,
    wishbones: dict[str, Wishbone],
    tie: bearings.BallSize,
    damper: bearings.BallSize,
    rocker: Rocker | None,
) -> list[Clevis]:
    """The wishbones' first, as they have the least choice. A fixed toe link may share one of those."""
    tie_inner = _rod_pivots(p, duty, "tie_inner", "tie_outer", tie, usual=np.array([0.0, 0, -1]))
    choices = []
    for arm, wishbone in wishbones.items():
        for leg in LEGS:
            held = [_leg_pivot(p, duty, wishbone, leg)]
            if tie_inner and not duty.corner.is_steered and _are_side_by_side(held[0], tie_inner[0]):
                held.append(tie_inner[0])
                tie_inner = []
            hinge = duty.points[f"{arm}_front"] - duty.points[f"{arm}_rear"]
            choices.append(_tabs(p, duty, [held], square_to(hinge, -wishbone.way(leg))))
    if tie_inner:
        choices.append(_tabs(p, duty, [[each] for each in tie_inner], _heading(duty, "tie_inner", "tie_outer")))
    if rocker:
        choices.append(_brackets(p, duty, rocker))
    usual = rocker.pivot.bolt if rocker else np.array([1.0, 0, 0])
    eyes = _rod_pivots(p, duty, "damper_chassis", duty.damper_eye, damper, usual=usual)
    along = _heading(duty, "damper_chassis", duty.damper_eye)
    choices.append(_tabs(p, duty, [[each] for each in eyes], along, girth=p.rocker.spring_diameter / 2 + _AMPLE))

    tabs: list[Clevis] = []
    others = [*taken, *envelopes.of_the_rack(duty)]
    for options in choices:
        tabs.append(_roomiest(p, room, others, options, lambda tab: envelopes.of_clevis(p, tab)))
        others += envelopes.of_clevis(p, tabs[-1])
    return tabs


def _heading(duty: Duty, point: str, towards: str) -> Array:
    return unit(duty.points[towards] - duty.points[point])


def _strength(p: Keys) -> float:
    with p.blaming("tabs.material"):
        return p.material("tabs.material").yield_strength(_BILLET) / p.tabs.reserve


def _pivot(p: Keys, duty: Duty, point: str, ball: bearings.BallSize, bolt: Array) -> Pivot:
    force = greatest(duty.on_cheeks(point))
    centre = duty.points[point]
    holder = duty.holder(point)
    return pivots.rod_pivot(p, point, ball, centre=centre, bolt=bolt, holder=holder, force=force, strength=_strength(p))


def _leg_pivot(p: Keys, duty: Duty, wishbone: Wishbone, leg: str) -> Pivot:
    """The two wishbones' bolts go in from their outer sides."""
    bolt = wishbone.normal if wishbone.arm == "lower" else -wishbone.normal
    return _pivot(p, duty, f"{wishbone.arm}_{leg}", wishbone.end, bolt)


def _rod_pivots(p: Keys, duty: Duty, point: str, towards: str, ball: bearings.BallSize, *, usual: Array) -> list[Pivot]:
    """With the usual bolt; and with one that lies across that, if the ball can follow."""
    headings = duty.headings(point, towards)
    heading = unit(headings.mean(axis=0))
    first = square_to(heading, usual if np.cross(heading, usual).any() else None)
    bolts = [pivots.bolt_for_rod(headings, each, ball) for each in (first, np.cross(heading, first))]
    return [_pivot(p, duty, point, ball, bolt) for bolt in bolts]


def _are_side_by_side(first: Pivot, second: Pivot) -> bool:
    apart = second.centre - first.centre
    across, along = _SIDE_BY_SIDE
    return bool(np.linalg.norm(np.cross(apart, first.bolt)) < across and abs(apart @ first.bolt) < along)


def _turned(bolt: Array, usual: Array, turns: Array) -> Iterator[Array]:
    out = square_to(bolt, usual)
    return (out * math.cos(turn) + np.cross(bolt, out) * math.sin(turn) for turn in turns)


def _tabs(
    p: Keys, duty: Duty, slots: Sequence[Sequence[Pivot]], usual: Array, *, girth: float = 0.0
) -> Iterator[Clevis]:
    """For each turn from the `usual` way to open, each way that its joints' bolts may run.

    Last come those whose base lies to one side. It then reaches under what hangs on it, whose radius is `girth`.
    """
    head = max(each.radius for each in slots[0])
    strength = _strength(p) / _CHEEK_RESERVE
    for aside, turn, slot in product((0, 1, -1), _TURNS, slots):
        throat = math.ceil(max(head, girth * abs(aside)) + p.clearance.minimum + 1)
        roomy = [_over_its_lock_nut(p, each) for each in slot] if abs(turn) > _CLEAR_OF_THE_NUT else slot
        held = clevis.cheeks_for(roomy, duty, throat=throat, strength=strength)
        (out,) = _turned(held[0].bolt, usual, np.array([turn]))
        for either in (held, [each.turned_over() for each in held]):
            yield clevis.clevis_of(p, duty, either, out=out, throat=throat, aside=aside)


def _over_its_lock_nut(p: Keys, pivot: Pivot) -> Pivot:
    assert isinstance(pivot.ball, bearings.BallSize)
    half = max(pivot.near, pivots.half_gap_over_the_nut(p, pivot.ball, lean=pivot.ball.tilt / 2))
    return replace(pivot, near=half, far=half)


def _brackets(p: Keys, duty: Duty, rocker: Rocker) -> Iterator[Clevis]:
    """Its base lies away from both arms, and behind all that they sweep."""
    pivot = rocker.pivot
    arms = sum(square_to(pivot.bolt, eye.centre - pivot.centre) for eye in rocker.eyes)
    force = duty.on_cheeks("rocker_pivot").mean(axis=0)
    for out in _turned(pivot.bolt, arms + 1e-6 * force, _TURNS):
        swept = (eye.radius - (duty.paths[eye.point] - pivot.centre) @ out for eye in rocker.eyes)
        throat = math.ceil(max(rocker.boss, *(each.max() for each in swept)) + p.clearance.minimum + 1)
        held = clevis.cheeks_for([pivot], duty, throat=throat, strength=_strength(p) / _CHEEK_RESERVE)
        yield clevis.clevis_of(p, duty, held, out=out, throat=throat)
        yield clevis.clevis_of(p, duty, [held[0].turned_over()], out=out, throat=throat)
