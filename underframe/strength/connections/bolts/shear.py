"""The checks of a bolt group under force across its bolts: slip, shear and bearing."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from underframe.model.connections.bolted import BoltGroup, Layer
from underframe.model.findings.formula import Demand, Term, given
from underframe.model.findings.records import Finding, Value
from underframe.model.geometry.placement import Array
from underframe.strength.connections.bolts import bolt_formulas as formulas
from underframe.strength.connections.bolts.forces import BoltForces
from underframe.strength.connections.bolts.layout import left_of, nearest_places
from underframe.strength.connections.bolts.packing import as_unpacked, packings
from underframe.strength.connections.bolts.stack import Plane, Stack, tensile_strength
from underframe.strength.connections.bolts.tearing import tearing
from underframe.strength.connections.judging import NO_FORCE, Judge, acts

_EDGE_FACES = 0.5  # cosine: an edge within 60° of a direction counts as lying that way, at its least distance
_BOLT_FACES = 0.707  # and a bolt within 45°
_SMALL_BOLT = 14.0  # mm; up to here, more than a millimetre of clearance costs shear resistance (3.6.1(5))
_SMALL_CLEARANCE = 1.0
_LOOSE_FACTOR = 0.85
_ELEMENTS_NOISE = 0.01  # of the clamp: the shear at rest is only nothing within the balance of the tightened state
_SHARING = "The bolts share the shear by the elastic method"


def shear_findings(stack: Stack, forces: Sequence[BoltForces], judge: Judge) -> Iterator[Finding]:
    """`forces` are in the order of the stack's planes."""
    planes = list(zip(stack.planes, forces, strict=True))
    yield from _slip_findings(stack, planes, judge)
    yield from judge.worst("shear", "Shear in a bolt", _shear(stack, planes, judge), judge.sharing(_SHARING))
    pushed = on_layers(planes)
    yield from judge.worst(
        "bearing", "Bearing of a bolt in its hole", _bearing(stack, pushed, judge), judge.sharing(_SHARING)
    )
    yield from tearing(stack.group, pushed, judge)


def _slip_findings(stack: Stack, planes: Sequence[tuple[Plane, BoltForces]], judge: Judge) -> Iterator[Finding]:
    title = "Slip at a bolt"
    reverses = any(_reverses(stack, forces, judge) for _, forces in planes)
    if not stack.group.may_slip:
        yield from judge.worst("slip", title, _slip(stack, planes, judge), judge.sharing(_SHARING))
    elif reverses:
        reason = "The joint may not slip all the same, since a load that repeats would drive it to and fro"
        yield from judge.worst("slip", title, _slip(stack, planes, judge), reason)
    else:
        for check in judge.worst("slip", "Share of the friction that the load uses", _slip(stack, planes, judge)):
            if check.utilisation is not None and math.isfinite(check.utilisation):
                yield Value(check.id, check.title, check.utilisation, method=check.method)
        twists = _slip(stack, planes, judge, with_shear=False)
        yield from judge.worst("twist", "Twist on a single bolt, which only friction holds", twists)


def _reverses(stack: Stack, forces: BoltForces, judge: Judge) -> bool:
    noise = _ELEMENTS_NOISE * stack.least_clamp.value if judge.is_by_elements else NO_FORCE
    for case in judge.states.cycling:
        own = forces.shear[list(case.states)]
        if (np.einsum("sbi,tbi->stb", own, own) < -noise * np.abs(own).max()).any():
            return True
    return False


def _slip(
    stack: Stack, planes: Sequence[tuple[Plane, BoltForces]], judge: Judge, with_shear: bool = True
) -> Iterator[Demand]:
    """A moment presses as much as it lifts, so only the net pull costs friction (EN 1993-1-8, 3.9.2)."""
    group = stack.group
    for plane, forces in planes:
        sizes = np.linalg.norm(forces.shear, axis=2) * with_shear
        for state, bolt in enumerate(sizes.argmax(axis=1)):
            asked = given("Fv", sizes[state, bolt], "N")
            if acts(forces.twist[state]):
                twist = given("T", abs(forces.twist[state]), "N·mm") / given("r", stack.friction_radius, "mm")
                asked = (asked + twist if with_shear else twist).called("Fq", "N")
            if asked.value <= NO_FORCE:
                continue
            pull = forces.pull[state] / len(group.places)
            limit = formulas.slip_resistance(
                stack.least_clamp,
                group.friction,
                pull=pull if pull > NO_FORCE else None,
                is_oversize=formulas.is_oversize(group.bolt, max(plane.first.hole, plane.second.hole)),
            )
            yield Demand(asked, limit, judge.when(state, f"at {group.bolt_names[bolt]}, {plane.title}"))


def shear_resistance(group: BoltGroup, plane: Plane, shear: Array, packing: float) -> Term:
    """Of one bolt in that plane, for a force along `shear` that goes through `packing` mm."""
    bolt = group.bolt
    d = bolt.thread.diameter
    reductions = []
    if packing and (packed := formulas.packing_factor(bolt, packing)).value < 1:
        reductions.append(packed)
    length = np.ptp(group.places @ shear) / max(float(np.linalg.norm(shear)), NO_FORCE)
    if (long_joint := formulas.long_joint_factor(bolt, length)).value < 1:
        reductions.append(long_joint)
    if d <= _SMALL_BOLT and max(plane.first.hole, plane.second.hole) - d > _SMALL_CLEARANCE:
        reductions.append(given("βh", _LOOSE_FACTOR))
    under_head = plane.second.start + group.head_washers * bolt.thread.washer_thickness
    return formulas.shear_resistance(bolt, in_thread=under_head >= bolt.plain_length, reductions=tuple(reductions))


def _shear(stack: Stack, planes: Sequence[tuple[Plane, BoltForces]], judge: Judge) -> Iterator[Demand]:
    group = stack.group
    for (plane, forces), packing in zip(planes, packings(stack, [each for _, each in planes]), strict=True):
        sizes = np.linalg.norm(forces.shear, axis=2)
        for state, bolt in enumerate(as_unpacked(stack, forces.shear, packing).argmax(axis=1)):
            if acts(sizes[state]):
                limit = shear_resistance(group, plane, forces.shear[state, bolt], packing=packing[state, bolt])
                where = judge.when(state, f"at {group.bolt_names[bolt]}, {plane.title}")
                yield Demand(given("Fv", sizes[state, bolt], "N"), limit, where)


def on_layers(planes: Sequence[tuple[Plane, BoltForces]]) -> dict[Layer, Array]:
    """[state, bolt, 2]: how the bolts push each layer. Of a hollow section, the wall beside the plane takes it all."""
    pushed: dict[Layer, Array] = {}
    for plane, forces in planes:
        pushed[plane.first] = pushed.get(plane.first, 0) + forces.shear
        pushed[plane.second] = pushed.get(plane.second, 0) - forces.shear
    return {layer: forces for layer, forces in pushed.items() if not layer.is_slotted}


def _bearing(stack: Stack, pushed: dict[Layer, Array], judge: Judge) -> Iterator[Demand]:
    group = stack.group
    for layer, forces in pushed.items():
        for bolt, place in enumerate(group.places):
            edges = nearest_places(layer.free_edges, place)
            others = np.delete(group.places, bolt, axis=0) - place
            holes = np.vstack([others, layer.empty_holes[:, :2] - place])
            sizes = np.linalg.norm(forces[:, bolt], axis=1)
            seen = set()
            for state in np.argsort(-sizes):
                if sizes[state] <= NO_FORCE:
                    continue
                room = _room(forces[state, bolt] / sizes[state], edges=edges, holes=holes, bolts=others)
                if room not in seen:  # a smaller force with the same room cannot be worse
                    seen.add(room)
                    where = judge.when(state, f"at {group.bolt_names[bolt]} in {layer.component}")
                    yield Demand(given("Fb", sizes[state], "N"), _bearing_resistance(stack, layer, room), where)


Room = tuple[float | None, float | None, float | None, float | None, bool]
"""e1, p1, e2 and p2, where there is such an edge or hole, and whether the bolt is alone along the force."""


def _room(direction: Array, *, edges: Array, holes: Array, bolts: Array) -> Room:
    aside = left_of(direction)
    return (
        _nearest(edges, edges @ direction, _EDGE_FACES),
        _nearest(holes, holes @ direction, _BOLT_FACES),
        _nearest(edges, np.abs(edges @ aside), _EDGE_FACES),
        _nearest(holes, np.abs(holes @ aside), _BOLT_FACES),
        _nearest(bolts, np.abs(bolts @ direction), _BOLT_FACES) is None,
    )


def _nearest(ways: Array, ahead: Array, cosine: float) -> float | None:
    distances = np.linalg.norm(ways, axis=1)
    facing = distances[ahead >= cosine * distances]
    return float(facing.min()) if len(facing) else None


def _bearing_resistance(stack: Stack, layer: Layer, room: Room) -> Term:
    group = stack.group
    end, pitch, edge, gauge, is_alone = room
    hole = max(layer.hole, group.bolt.thread.diameter)
    tensile = tensile_strength(layer)
    is_tapped = group.engaged is not None and layer is group.layers[-1]
    return formulas.bearing_resistance(
        group.bolt,
        edge=formulas.edge_factor(hole=hole, edge=edge, gauge=gauge),
        end=formulas.end_factor(group.bolt, hole=hole, tensile=tensile, end=end, pitch=pitch),
        tensile=tensile,
        thickness=group.engaged if is_tapped else layer.thickness,
        can_tilt=is_alone and len(stack.planes) == 1,
        is_oversize=formulas.is_oversize(group.bolt, hole),
    )
