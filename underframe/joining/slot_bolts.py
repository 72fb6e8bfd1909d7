"""Screws that hold a plate down on a floor, in T-slot nuts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import stating
from underframe.joining.bolts.bolting import among_the_welds
from underframe.joining.bolts.layers import layer_of
from underframe.joining.bolts.stacks import TOUCHING, walls_on
from underframe.model.assembly import Placed
from underframe.model.connections.bolted import BoltGroup, Layer
from underframe.model.connections.component import Component, Feature
from underframe.model.errors import ShapeError, require_sizes
from underframe.model.geometry.frame import TURNED_OVER
from underframe.model.geometry.placement import Array, Placement, Y, Z
from underframe.model.parts.slotted_floor import SlottedFloor
from underframe.parts.fasteners import bolt_part, washer
from underframe.parts.floors import ROUND_THE_FOOT, slot_nut_part
from underframe.standards import bolts
from underframe.strength.connections.bolts.clamping import Clamping
from underframe.strength.connections.bolts.stack import Stack


@dataclass(frozen=True)
class Tightening:
    """How bolts are tightened. The `preload` in N is the most that the torque gives; None is all that a bolt may have.

    A function chooses it from the joint. `scatter` is the greatest preload over the least, and `springs` is the force
    in N that springs under the plate take of all the bolts' clamp together.
    """

    preload: float | Callable[[Clamping], float] | None = None
    scatter: float = bolts.TIGHTENING_SCATTER
    thread_friction: float = bolts.THREAD_FRICTION
    springs: float = 0.0


def slot_bolts(
    a: Assembling,
    name: str,
    holes: Sequence[Feature],
    *,
    floor: Component,
    grade: str = "8.8",
    friction: float = 0.2,
    tightening: Tightening = Tightening(),
) -> None:
    """Bolts the plate that has the `holes` down on a `slotted_floor`, whose slots set the thread.

    Each screw is the longest in stock that cannot reach the slot's bottom. The shear is held by `friction`.
    """
    bench = bench_of(a)
    with stating("bolts", name):
        if not isinstance(floor.part, SlottedFloor) or not floor.given:
            raise ShapeError(f"{floor.name} has no slots. Make it with `slotted_floor`, and add it with `given`.")
        if not holes or grade not in bolts.GRADES:
            raise ShapeError(f"it needs holes, and one of the grades {', '.join(bolts.GRADES)}.")
        require_sizes("it", friction=friction, scatter=tightening.scatter)
        group = _group(name, bench.component(holes[0]), holes, floor=floor, grade=grade, friction=friction)
        group = _tightened(Stack(group, bench.components), tightening)
    bench.connect(group)
    bench.hardware += _hardware(group, floor)
    bench.last_steps.append(partial(among_the_welds, bench, group))


def _group(
    name: str, plate: Component, holes: Sequence[Feature], *, floor: Component, grade: str, friction: float
) -> BoltGroup:
    """It has no preload yet."""
    rails = floor.part
    assert isinstance(rails, SlottedFloor)
    thread = bolts.thread(f"M{rails.nut.diameter:g}")
    origins = np.array([hole.origin for hole in holes])
    _require_over_the_slots(rails, floor.placement.local(origins))
    joint = Placement.at(origins.mean(axis=0), floor.placement.direction(Z)) @ TURNED_OVER
    places = joint.local(origins)[:, :2]
    clamped = _plate_layer(plate, thread, joint=joint, places=places)
    surface = (joint.inverse() @ floor.placement).apply([(x, y, rails.height) for x, y in rails.outline.points()])
    if abs(surface[0, 2] - clamped.end) > TOUCHING:
        raise ShapeError(f"{plate.name} does not lie on {floor.name}. Put its underside on the floor's front.")
    room = thread.washer_thickness + clamped.thickness + rails.lip + rails.nut.foot_height + ROUND_THE_FOOT / 2
    bolt_names = tuple(f"{name}-{number}-bolt" for number in range(1, len(places) + 1))
    return BoltGroup(
        name=name,
        parts=(plate.name, floor.name),
        covers=(*bolt_names, *(bolt.removesuffix("bolt") + "nut" for bolt in bolt_names)),
        placement=joint,
        places=places,
        bolt=bolts.Bolt(thread, max(length for length in bolts.LENGTHS if length <= room), grade),
        layers=(clamped, _lip_layer(floor.name, rails, clamped, outline=surface[:, :2])),
        engaged=None,
        head_washers=1,
        nut_washers=0,
        preload=0.0,
        torque=0.0,
        friction=friction,
        may_slip=False,
        bolt_names=bolt_names,
        slot_nut=rails.nut,
        bedding=rails.bedding,
    )


def _require_over_the_slots(rails: SlottedFloor, origins: Array) -> None:
    off = np.abs(origins[:, 1:2] - rails.slots).min(axis=1).max()
    if off > TOUCHING:
        raise ShapeError(f"a hole lies {off:.3g} mm beside the nearest slot.")


def _plate_layer(plate: Component, thread: bolts.Thread, *, joint: Placement, places: Array) -> Layer:
    stacks = [walls_on(plate, joint, place, thread.clearance_hole) for place in places]
    sizes = {(round(wall.end, 2), wall.hole and wall.hole.diameter) for walls in stacks for wall in walls}
    if any(len(walls) != 1 or walls[0].hole is None for walls in stacks) or len(sizes) > 1:
        raise ShapeError(f"its bolts must go through equal holes in one thickness of {plate.name}.")
    layer = layer_of(stacks[0][0], joint, thread, thread.clearance_hole)
    if layer.hole < thread.diameter:
        raise ShapeError(f"the Ø{layer.hole:g} holes of {plate.name} are too small for {thread.name}.")
    return layer


def _lip_layer(name: str, rails: SlottedFloor, clamped: Layer, *, outline: Array) -> Layer:
    import shapely

    return Layer(
        component=name,
        material=rails.material,
        ruling_size=rails.lip,
        start=clamped.end,
        thickness=rails.lip,
        hole=clamped.hole,
        is_fitted=False,
        flat=shapely.Polygon(outline),
        is_slotted=True,
    )


def _tightened(stack: Stack, tightening: Tightening) -> BoltGroup:
    group = replace(
        stack.group,
        scatter=tightening.scatter,
        thread_friction=tightening.thread_friction,
        springs=tightening.springs / len(stack.group.places),
    )
    loose = Clamping(replace(stack, group=group))
    wanted = tightening.preload
    preload = wanted(loose) if callable(wanted) else wanted or loose.allowed_preload
    if preload / group.scatter <= loose.losses:
        raise ShapeError(
            f"with a scatter of {group.scatter:g}, nothing of {preload:.0f} N may be left "
            f"once the joint has lost {loose.losses:.0f} N by settling."
        )
    return replace(group, preload=preload, torque=bolts.tightening_torque(group.bolt, preload, group.thread_friction))


def _hardware(group: BoltGroup, floor: Component) -> list[Placed]:
    thread = group.bolt.thread
    pieces = []
    for bolt, place in zip(group.bolt_names, group.places, strict=True):
        kit = bolt.removesuffix("-bolt")
        under_head, nut_top = (
            Placement.along(
                group.placement.point((*place, z)), group.placement.direction(Z), floor.placement.direction(Y)
            )
            for z in (-thread.washer_thickness, group.free_length - thread.washer_thickness)
        )
        pieces += [
            Placed(bolt, bolt_part(group.bolt), under_head, floor.body, torque=group.torque, kit=kit),
            Placed(f"{kit}-washer", washer(thread), under_head, floor.body, kit=kit),
            Placed(f"{kit}-nut", slot_nut_part(thread), nut_top, floor.body, kit=kit),
        ]
    return pieces
