"""A group of bolts as a design states it: the stack that they clamp, their holes, and the bolts to buy."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

import numpy as np

from underframe.joining.bench import Bench, stating
from underframe.joining.bolts.bolt_lengths import Fastening, fastening
from underframe.joining.bolts.existing_holes import empty_holes, with_holes_in_use
from underframe.joining.bolts.layers import layer_of, spacer_between, with_weld_supports
from underframe.joining.bolts.spanner_room import fitted_later, require_room
from underframe.joining.bolts.stacks import TOUCHING, Wall, across_the_group, require_whole_rim, stack_of, walls_on
from underframe.joining.drilling import drilled, with_thread
from underframe.model.assembly import Placed
from underframe.model.connections.bolted import BoltGroup, Layer
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.welded import WeldedJoint
from underframe.model.errors import ShapeError, require_sizes
from underframe.model.geometry.frame import TURNED_OVER
from underframe.model.geometry.placement import Array, Placement, Z
from underframe.model.parts.milled import Drilling
from underframe.model.parts.part import Part
from underframe.model.parts.rail import Rail
from underframe.standards.bolts import GRADES, Head, Thread, assembly_preload, tightening_torque

_PARALLEL = 1 - 1e-6  # cosine
_SAME_SIZE = 0.11  # mm: tap drills are listed to a tenth


@dataclass(frozen=True)
class BoltStatement:
    name: str
    holes: tuple[Feature, ...]
    through: tuple[Component, ...]
    into: Component | None
    thread: Thread
    grade: str
    head: Head
    head_on: Component | None
    length: float | None
    torque: float | None
    friction: float
    may_slip: bool
    spacers: bool
    washers: bool
    before: tuple[Component, ...]


def fit_bolts(bench: Bench, bolts: BoltStatement) -> None:
    components = [_using_existing_holes(bench, bolts, each) for each in _components(bench, bolts)]
    joint, places = _axes(bolts, components)
    stacks = [_stack(bolts, components, joint, place) for place in places]
    walls = _alike(bolts, stacks)
    layers, spacers = _layers(bolts, walls, joint, places)
    chosen = fastening(
        layers,
        bolts.thread,
        grade=bolts.grade,
        head=bolts.head,
        washers=bolts.washers,
        length=bolts.length,
        tapped=walls[-1] if bolts.into else None,
    )
    full_preload = assembly_preload(chosen.bolt)
    full_torque = tightening_torque(chosen.bolt, full_preload)
    torque = bolts.torque or full_torque
    kits = [f"{bolts.name}-{number}" for number in range(1, len(places) + 1)]
    group = BoltGroup(
        name=bolts.name,
        parts=tuple(dict.fromkeys(wall.component.name for wall in walls)),
        covers=(*(f"{kit}-bolt" for kit in kits), *(part.name for _, part in spacers)),
        placement=joint,
        places=places,
        bolt=chosen.bolt,
        layers=layers,
        engaged=chosen.engaged,
        head_washers=chosen.head_washers,
        nut_washers=chosen.nut_washers,
        preload=full_preload * torque / full_torque,
        torque=torque,
        friction=bolts.friction,
        may_slip=bolts.may_slip,
        before=tuple(bench.component(each).name for each in bolts.before),
        bolt_names=tuple(f"{kit}-bolt" for kit in kits),
    )
    bench.connect(group)
    for kit, place, stack in zip(kits, places, stacks, strict=True):
        _drill(bench, bolts, stack, chosen, joint @ Placement.at((*place, 0)))
        bench.hardware += _hardware(kit, group, chosen, spacers, place=place, body=components[0].body)
    bench.last_steps.append(partial(among_the_welds, bench, group))


def _components(bench: Bench, bolts: BoltStatement) -> list[Component]:
    """The one with the named holes first."""
    if not bolts.holes:
        raise ShapeError('it has no holes. Give some, such as plate.holes("fixing").')
    if bolts.grade not in GRADES or bolts.head not in ("hexagon", "socket"):
        raise ShapeError(f'its grade must be one of {", ".join(GRADES)}, and its head "hexagon" or "socket".')
    require_sizes("it", length=bolts.length, torque=bolts.torque, friction=bolts.friction)
    named: list[Feature | Component] = [*bolts.holes, *bolts.through, *([bolts.into] if bolts.into else [])]
    components = list({each.name: each for each in map(bench.component, named)}.values())
    if len(components) < 2:
        raise ShapeError(f"it joins {components[0].name} to nothing. Name the other parts in `through` or `into`.")
    if len({each.body for each in components}) > 1:
        raise ShapeError("its parts are on different bodies, which move against each other. Use a pin.")
    for each in (each for each in components if not each.metal.is_known):
        raise ShapeError(f"{each.name} has no faces to clamp. Describe it as a Plate, Tube, Milled or Turned part.")
    return components


def _using_existing_holes(bench: Bench, bolts: BoltStatement, component: Component) -> Component:
    if isinstance(component.part, Rail) and component.part.existing:
        is_tapped = bolts.into is not None and bolts.into.name == component.name
        bench.rework(component.name, with_holes_in_use(component, bolts.holes, bolts.thread, is_tapped=is_tapped))
    return bench.component(component)


def _axes(bolts: BoltStatement, components: Sequence[Component]) -> tuple[Placement, Array]:
    """The joint's axes, and the bolts' places in them. The heads are on the named holes' side."""
    first = bolts.holes[0].frame
    if any(abs(np.dot(first.normal, hole.normal)) < _PARALLEL for hole in bolts.holes):
        raise ShapeError("its holes are not parallel. State each face's bolts on their own.")
    origins = np.array([hole.origin for hole in bolts.holes])
    middle = first.placement.local(origins).mean(axis=0)
    joint = first.placement @ Placement.at((*middle[:2], 0)) @ TURNED_OVER
    walls = _stack(bolts, components, joint, joint.local(origins[0])[:2])
    names = [wall.component.name for wall in walls]
    under_head = bolts.head_on.name if bolts.head_on else components[0].name
    if bolts.head_on and (under_head not in (names[0], names[-1]) or bolts.into):
        raise ShapeError(f"its heads can be on {names[0]} or on {names[-1]}, if it has nuts.")
    if bolts.into and bolts.into.name not in (names[0], names[-1]):
        raise ShapeError(f"{bolts.into.name} is in the middle of the stack, so it cannot take the thread.")
    if names[0] == bolts.into.name if bolts.into else names[-1] == under_head:
        joint = joint @ Placement.at((0, 0, walls[-1].end)) @ TURNED_OVER
    else:
        joint = joint @ Placement.at((0, 0, walls[0].start))
    return joint, joint.local(origins)[:, :2]


def _stack(bolts: BoltStatement, components: Sequence[Component], joint: Placement, place: Array) -> list[Wall]:
    tapped = bolts.into.name if bolts.into else ""
    found = [walls_on(each, joint, place, _hole_for(bolts, each)) for each in components]
    for component, walls in zip(components, found, strict=True):
        if not walls:
            raise ShapeError(
                f"a bolt misses {component.name}, or finds no flat face there: it may run into a wall or a bend."
            )
    level = joint.local(bolts.holes[0].origin)[2]
    stack = stack_of(found, level, tapped)
    for wall in stack:
        require_whole_rim(wall, joint, place, _hole_for(bolts, wall.component))
    return stack


def _hole_for(bolts: BoltStatement, component: Component) -> float:
    thread = bolts.thread
    if bolts.into is not None and bolts.into.name == component.name:
        return thread.tap_drill
    if isinstance(component.part, Rail):
        return component.part.new_hole_for(thread)
    return thread.clearance_hole


def _alike(bolts: BoltStatement, stacks: Sequence[list[Wall]]) -> list[Wall]:
    """A rail's holes may differ, as old and new ones do. The largest then stands for all."""

    def diameter(wall: Wall) -> float:
        return wall.hole.diameter if wall.hole else _hole_for(bolts, wall.component)

    def hole_kind(wall: Wall) -> float | None:
        part = wall.component.part
        return None if wall.hole is None or (isinstance(part, Rail) and part.existing) else wall.hole.diameter

    def told(stack: list[Wall]) -> list[object]:
        return [(w.component.name, round(w.start, 2), round(w.end, 2), hole_kind(w)) for w in stack]

    if any(told(stack) != told(stacks[0]) for stack in stacks):
        raise ShapeError("its bolts pass through different thicknesses or holes. State each kind on its own.")
    return [across_the_group(sorted(walls, key=diameter, reverse=True)) for walls in zip(*stacks, strict=True)]


def _layers(
    bolts: BoltStatement, walls: list[Wall], joint: Placement, places: Array
) -> tuple[tuple[Layer, ...], list[tuple[float, Part]]]:
    """With each spacer that fills a gap, and where it starts."""
    thread = bolts.thread
    layers = []
    for wall in walls:
        layer = layer_of(wall, joint, thread, _hole_for(bolts, wall.component))
        layers.append(replace(layer, empty_holes=empty_holes(wall.component, joint, places)))
    for layer in layers[:-1] if bolts.into else layers:
        if layer.hole < thread.diameter:
            raise ShapeError(f"the Ø{layer.hole:g} holes of {layer.component} are too small for {thread.name}.")
    if bolts.into and abs(layers[-1].hole - thread.tap_drill) > _SAME_SIZE:
        sizes = f"are Ø{layers[-1].hole:g}, but {thread.name} is tapped in Ø{thread.tap_drill:g}"
        raise ShapeError(f"the holes of {layers[-1].component} {sizes}. Leave them out, and they are made.")
    spacers: list[tuple[float, Part]] = []
    for before, after in list(pairwise(layers)):
        gap = after.start - before.end
        if gap < -TOUCHING:
            raise ShapeError(f"{before.component} and {after.component} overlap by {-gap:.3g} mm round the bolts.")
        if gap > TOUCHING:
            if not bolts.spacers:
                raise ShapeError(
                    f"it clamps {gap:.4g} mm of air {_where(before, after)}. Give spacers=True to fill it."
                )
            spacer, part = spacer_between(before, after, thread)
            layers.append(spacer)
            spacers.append((spacer.start, part))
    return tuple(sorted(layers, key=lambda layer: layer.start)), spacers


def _where(before: Layer, after: Layer) -> str:
    if before.component == after.component:
        return f"inside {before.component}, whose walls it would crush"
    return f"between {before.component} and {after.component}"


def _drill(bench: Bench, bolts: BoltStatement, stack: list[Wall], chosen: Fastening, axis: Placement) -> None:
    last = stack[-1]
    if bolts.into and last.hole:
        mouth = axis.point((0, 0, last.hole.origin[2]))
        bench.rework(last.component.name, with_thread(bench.component(last.component), mouth, bolts.thread.name))
    for wall in (each for each in stack if each.hole is None):
        is_tapped = bolts.into is not None and wall is stack[-1]
        hole = Drilling(
            start=axis.point((0, 0, wall.start)),
            direction=axis.direction(Z),
            diameter=_hole_for(bolts, wall.component),
            depth=round(chosen.tapped_depth if is_tapped else wall.end - wall.start, 6),
            thread=bolts.thread.name if is_tapped else "",
        )
        bench.rework(wall.component.name, drilled(bench.component(wall.component), hole))


def _hardware(
    kit: str, group: BoltGroup, chosen: Fastening, spacers: list[tuple[float, Part]], *, place: Array, body: str
) -> list[Placed]:
    def at(z: float) -> Placement:
        return Placement.along(group.placement.point((*place, z)), group.placement.direction(Z))

    bolt, *others = (Placed(f"{kit}-{name}", part, at(z), body, kit=kit) for name, part, z in chosen.pieces())
    filling = (Placed(f"{kit}-spacer-{n}", part, at(z), body, kit=kit) for n, (z, part) in enumerate(spacers, 1))
    return [replace(bolt, torque=group.torque), *others, *filling]


def among_the_welds(bench: Bench, group: BoltGroup) -> None:
    """Once they are known: the lines that hold each layer, and the room for the spanner."""
    welds = [each for each in bench.connections.values() if isinstance(each, WeldedJoint)]
    layers = tuple(with_weld_supports(layer, group.placement, welds) for layer in group.layers)
    with stating("bolts", group.name):
        group = replace(group, layers=layers, before=fitted_later(bench, group, welds))
        bench.connections[group.name] = group
        require_room(bench, group, welds)
