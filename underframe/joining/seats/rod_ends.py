"""A rod end in a turned rod, on a bolt between two cheeks; and a whole rod with one at each end."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import Bench, stating
from underframe.joining.pins.hinges import Swing
from underframe.joining.pins.lugs import IN_LINE
from underframe.joining.seats.ball_bolts import Clevis, bolted_ball, clevis_of, connect_ball
from underframe.model.assembly import Placed
from underframe.model.connections.ball_joint import BallJoint, Shank
from underframe.model.connections.component import Component, Feature
from underframe.model.errors import ShapeError, require_type
from underframe.model.geometry.placement import Placement, Z, as_point, square_to, unit
from underframe.model.motion.linkage import spring
from underframe.model.parts.turned import Step, Turned
from underframe.parts.ball_joints import RodEnd
from underframe.parts.catalogue_balls import reach_range, stock_rod_end
from underframe.standards.materials import Material
from underframe.standards.rod_ends import BallSize, ball_size

_MOST_LEAN = 45.0  # degrees between a rod and the plane square to its bolt, beyond which no ball could be meant
_LEAST_WALL = 1.5  # mm of the rod round the thread
_BELOW_THE_TIP = 3  # pitches, for the tap's lead
_CENTRING = 1.0  # N·mm a radian: it only settles how far a rod between two balls rolls


def rod_end(
    a: Assembling,
    name: str,
    rod: Feature,
    *,
    between: Sequence[Feature],
    size: str | BallSize,
    left_hand: bool = False,
    grade: str = "10.9",
    swing: Swing | None = None,
    tight: bool = False,
) -> None:
    """Screws a rod end, such as "M10", into the "start" or "end" of a turned `rod`, and bolts it `between` two holes.

    The ball lies where the rod's axis meets the bolt's. The rod is tapped, and spacers fill the gaps.
    `size`, `swing` and `tight` are as for `ball_joint`. The rod may be the vehicle's, as a damper's is.
    """
    bench = bench_of(a)
    with stating("rod end", name):
        require_type(f'the rod of the rod end "{name}"', rod, Feature, 'link["end"]')
        carrier = bench.component(rod)
        if not isinstance(carrier.part, Turned) or rod.name not in ("start", "end"):
            raise ShapeError(f'it goes in the "start" or "end" of a Turned part, not in {rod}. Weld one into a tube.')
        clevis = clevis_of(bench, between, ball_size(size).bore)
        clevis, reach = _aimed_at(clevis, carrier[rod.name])
        part = stock_rod_end(size, reach, left_hand)
        bench.rework(carrier.name, _tapped(carrier.part, rod.name, part, left_hand))

        inwards = np.negative(rod.normal)
        at = Placement.at(clevis.centre, square_to(inwards, clevis.axis.direction(Z)), inwards)
        housing = Placed(f"{name}-rod-end", part, at, carrier.body, kit=name)
        joint = bolted_ball(
            bench, clevis, housing, size=part.size, carrier=carrier.name, grade=str(grade), is_tight=tight
        )
        shank = Shank(
            thread=part.shank,
            left_hand=left_hand,
            direction=as_point(inwards),
            reach=part.reach,
            engaged=part.length - part.reach,
            yield_strength=part.size.shank_yield,
            hollow=part.hollow,
        )
        connect_ball(bench, replace(joint, shank=shank), swing)
        _settle_roll(bench, carrier)


def tie_rod(
    a: Assembling,
    name: str,
    first: Sequence[Feature],
    second: Sequence[Feature],
    *,
    size: str,
    diameter: float,
    material: Material,
    grade: str = "10.9",
) -> Component:
    """Adds a turned rod of `diameter` mm from one pair of cheeks' holes to another, with a rod end in each.

    Its joints are `name`-1 and `name`-2. The second has a left-hand thread, so that turning the rod adjusts it.
    """
    bench = bench_of(a)
    with stating("tie rod", name):
        row = ball_size(size)
        start, end = (np.array(clevis_of(bench, each, row.bore).centre) for each in (first, second))
        span = math.dist(start, end)
        if span < 2 * row.length:
            raise ShapeError(f"its balls are {span:.4g} mm apart, but two rod ends {row.name} need {2 * row.length:g}.")
        length = round(span - sum(reach_range(row)))
        part = Turned(name=name, material=material, outside=(Step(length, diameter),))
        at = Placement.along(start + unit(end - start) * (span - length) / 2, end - start)
        bodies = {bench.component(each[0]).body for each in (first, second)}
    rod = a.add(name, part, at=at, body=bodies.pop() if len(bodies) == 1 else name)
    rod_end(a, f"{name}-1", rod["start"], between=first, size=size, grade=grade)
    rod_end(a, f"{name}-2", rod["end"], between=second, size=size, grade=grade, left_hand=True)
    return rod


def _aimed_at(clevis: Clevis, end: Feature) -> tuple[Clevis, float]:
    """With the ball on the rod's axis; and how far that is from the rod's end."""
    origin = clevis.axis.local(end.origin)
    way = np.array(clevis.axis.inverse().direction(end.normal))
    lean = math.degrees(math.asin(min(abs(way[2]), 1)))
    if lean > _MOST_LEAN:
        raise ShapeError(f"{end.component} leans {lean:.0f}° towards its bolt, but must be about square to it.")
    reach = float(-(origin[:2] @ way[:2]) / (way[:2] @ way[:2]))
    x, y, z = origin + reach * way
    if math.hypot(x, y) > IN_LINE:
        raise ShapeError(f"the axis of {end.component} misses the bolt's by {math.hypot(x, y):.3g} mm. Aim it there.")
    return replace(clevis, middle=round(float(z), 6)), reach


def _tapped(rod: Turned, end: str, part: RodEnd, left_hand: bool) -> Turned:
    """Deep enough for the rod end to be screwed right in. A hollow rod must be no wider inside than the tap drill."""
    thread = part.shank
    order = 1 if end == "start" else -1
    callout = thread.name + "-6H-LH" * left_hand
    first, *rest = (rod.bore or (Step(rod.length, 0.0),))[::order]
    needed = part.size.thread_length - part.size.lock_nut_height
    depth = min(math.ceil(needed + _BELOW_THE_TIP * thread.pitch), first.length)
    if first.thread not in ("", callout) or max(first.diameter, first.end_diameter) > thread.tap_drill:
        has = first.thread or f"Ø{first.diameter:g}"
        raise ShapeError(f"the bore at the {end} of {rod.name} is {has}, so it cannot be tapped {callout}.")
    if first.length < part.length - part.reach:
        raise ShapeError(
            f"{rod.name} has {first.length:g} mm to tap, but the rod end goes {part.length - part.reach:g} in."
        )
    along = np.linspace(0, depth, math.ceil(depth) + 1)
    thinnest = min(rod.diameters_at(x if order > 0 else rod.length - x)[0] for x in along)
    if thinnest < thread.diameter + 2 * _LEAST_WALL:
        raise ShapeError(
            f"{rod.name} is Ø{thinnest:g}, but needs Ø{thread.diameter + 2 * _LEAST_WALL:g} round {callout}."
        )
    if first.thread:
        return rod
    beyond = [Step(first.length - depth, first.diameter)] if depth < first.length else []
    return replace(rod, bore=(Step(depth, thread.tap_drill, thread=callout), *beyond, *rest)[::order])


def _settle_roll(bench: Bench, rod: Component) -> None:
    """A rod that has only two balls is free to roll. It is taken to share the tilt between them."""
    joints = [each for each in bench.joints if rod.body in each.bodies]
    balls = [bench.connections.get(each.name) for each in joints]
    if len(joints) == 2 and all(
        isinstance(each, BallJoint) and each.shank and each.parts[0] == rod.name for each in balls
    ):
        bench.springs += [spring(f"{each.name}.tilt_x", _CENTRING) for each in joints]
