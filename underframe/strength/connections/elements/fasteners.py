"""Bolts and pins as the element model has them, and the way back from what is read to the forces that are judged."""

import math
from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from underframe.model.connections.bolted import Layer
from underframe.model.connections.pinned import Lug, PinnedJoint
from underframe.model.connections.spigot import Spigot
from underframe.model.geometry.placement import Array, Placement
from underframe.standards.fits import limits
from underframe.strength.connections.bolts.bolt_formulas import slip_resistance, tension_resistance
from underframe.strength.connections.bolts.forces import BoltForces
from underframe.strength.connections.bolts.stack import Seat, Stack, spacer_diameter, tensile_strength
from underframe.strength.fe.joints.model import Bolts, Bore, Faying, Pin, Ring, Slide
from underframe.strength.fe.joints.readings import BoltReading

_NARROWEST_RING = 1.1  # outside over inside
_CONE = math.tan(math.radians(30))  # by which the clamp spreads from the head and the nut (Shigley, after Rötscher)
# A quarter of the elongation at fracture (Wald and others 2016), of the least ductile class (ISO 898-1: 8 % for 12.9),
# on one diameter of thread alone.
_STRETCH = 0.02
# mm at which a joint counts as having slipped (EN 1090-2, annex G). A stiffer grip would read as slip the hundredths by
# which two clamped plates creep on each other as they bend.
_SLIP = 0.15
_LOOSEST = 0.01  # share of a bolt's own stiffness that its grip has, however little it is tightened
# Of one bolt, where the code's coefficients are for a row of two. In bearing, kb is 1.25: its edges are far off.
_IN_SHEAR = 8.0
_IN_BEARING = 12 * 1.25
_THICKEST = 2.5  # the most that kt may be
_M16 = 16.0  # mm
_BUSH_MODULUS = 100_000.0  # MPa, as of bronze


def bolts_of(stack: Stack, index: Mapping[str, int]) -> Bolts:
    """With the least clamp, at which the joint opens soonest."""
    group = stack.group
    layers = [layer for layer in group.layers if layer.component]
    head = _under(stack.seats[0], layers[0], layers[0].start, index)
    last = layers[-1]
    if group.engaged is None:
        nut = _under(stack.seats[-1], last, last.end, index)
    else:
        depth = min(group.engaged, group.bolt.thread.diameter)
        nut = Ring(index[last.component], last.start, inside=last.hole, outside=last.hole, depth=depth)
    return Bolts(
        name=group.name,
        placement=group.placement,
        places=group.places,
        head=head,
        nut=nut,
        stiffness=stack.stiffness.bolt,
        grip=max(slip_resistance(stack.least_clamp, group.friction).value / _SLIP, _LOOSEST * stack.stiffness.bolt),
        preload=max(stack.least_clamp.value, 0.0),
        resistance=tension_resistance(group.bolt).value,
        stretch=_STRETCH * group.bolt.thread.diameter,
        fayings=tuple(_faying(stack, first, second, index) for first, second in pairwise(layers)),
    )


def _under(seat: Seat, layer: Layer, level: float, index: Mapping[str, int]) -> Ring:
    """A spacer under the head or the nut brings its own ring."""
    outside = seat.ring if seat.layer is layer else spacer_diameter(seat.layer)
    inside = max(seat.hole, layer.hole)
    return Ring(index[layer.component], level, inside, max(outside, _NARROWEST_RING * inside))


def _faying(stack: Stack, first: Layer, second: Layer, index: Mapping[str, int]) -> Faying:
    layers = stack.group.layers
    spacers = layers[layers.index(first) + 1 : layers.index(second)]
    inside = max(layer.hole for layer in (first, second, *spacers))
    outside = max(min(map(spacer_diameter, spacers), default=stack.seats[0].ring), _NARROWEST_RING * inside)
    flexibility = sum(spacer.thickness / spacer.material.elastic_modulus for spacer in spacers)
    to_the_ends = (first.end, max(stack.group.grip - second.start, first.end * (stack.group.engaged is not None)))
    return Faying(
        first=Ring(index[first.component], first.end, inside, outside),
        second=Ring(index[second.component], second.start, inside, outside),
        cone=outside / 2 + _CONE * min(to_the_ends),
        bedding=1 / flexibility if spacers else 0.0,
        slide=_slide(stack, (first, second)) if stack.group.may_slip else None,
    )


def _slide(stack: Stack, layers: tuple[Layer, Layer]) -> Slide:
    """The shank starts in the middle of both holes. It shears and bears as in EN 1993-1-8:2005, table 6.11."""
    group = stack.group
    d = group.bolt.thread.diameter
    in_shear = _IN_SHEAR * d**2 * group.bolt.tensile_strength / _M16
    in_holes = [
        _IN_BEARING * min(1.5 * each.thickness / _M16, _THICKEST) * d * tensile_strength(each) for each in layers
    ]
    return Slide(
        friction=max(slip_resistance(stack.least_clamp, group.friction).value, 0.0),
        play=sum(max(each.hole - d, 0.0) for each in layers) / 2,
        bearing=1 / sum(1 / each for each in (in_shear, *in_holes)),
    )


def bolt_forces(stack: Stack, reading: BoltReading) -> list[BoltForces]:
    """For each of the stack's planes. A bolt's working load is its force less the clamp that is left round it.

    It is at least the load for which the formula of a preloaded bolt gives the force that was found.
    """
    gained = reading.forces - max(stack.least_clamp.value, 0.0)
    least = np.clip(gained / stack.stiffness.load_factor, 0, reading.forces)
    layers = [layer for layer in stack.group.layers if layer.component]
    found = []
    for plane in stack.planes:
        faying = layers.index(plane.first)
        forces = BoltForces(
            shear=reading.shears[:, faying],
            tension=np.maximum(reading.forces - _clamps_left(reading, faying), least),
            pull=reading.forces.sum(axis=1) - reading.pressed[:, faying],
            twist=reading.twists[:, faying],
            has_prying=True,
        )
        found.append(forces)
    return found


def _clamps_left(reading: BoltReading, faying: int) -> Array:
    """Together they are at most what presses there, or the working loads would add up to less than the pull."""
    clamps = reading.clamps[:, faying]
    pressed = reading.pressed[:, faying]
    total = clamps.sum(axis=1)
    return clamps * np.divide(pressed, total, out=np.ones_like(total), where=total > pressed)[:, None]


def pin_span(joint: PinnedJoint) -> tuple[float, float]:
    lugs = (*joint.eye, *joint.cheeks)
    return min(lug.start for lug in lugs), max(lug.end for lug in lugs)


def pin_of(joint: PinnedJoint, index: Mapping[str, int], *, body: int, relative: Placement) -> Pin:
    bores = [_bore(joint, lug, index[lug.component]) for lug in (*joint.eye, *joint.cheeks)]
    return Pin(
        name=joint.name,
        body=body,
        placement=joint.placement,
        diameter=joint.diameter,
        middle=joint.middle,
        bores=tuple(sorted(bores, key=lambda bore: bore.start)),
        relative=relative,
    )


def spigot_of(joint: Spigot, index: Mapping[str, int]) -> Pin:
    """Its block is the pin, and its window the only bore."""
    holed, block = joint.parts
    window = joint.window
    play = window.hole - joint.diameter
    bore = Bore(body=index[holed], start=window.start, end=window.end, diameter=window.hole, play=play, is_eye=True)
    return Pin(
        name=joint.name,
        body=index[block],
        placement=joint.placement,
        diameter=joint.diameter,
        middle=window.middle,
        bores=(bore,),
    )


def _bore(joint: PinnedJoint, lug: Lug, body: int) -> Bore:
    """With the most play that the fits allow."""
    is_eye = lug in joint.eye
    wall = (lug.hole - joint.diameter) / 2 if is_eye and joint.bush else 0.0
    widest = lug.hole - 2 * wall + (limits(lug.hole, lug.fit).upper if lug.fit else 0.0)
    thinnest = joint.diameter + (limits(joint.diameter, joint.fit).lower if joint.fit else 0.0)
    return Bore(
        body=body,
        start=lug.start,
        end=lug.end,
        diameter=lug.hole,
        play=max(widest - thinnest, 0.0),
        is_eye=is_eye,
        flexibility=wall / _BUSH_MODULUS,
    )
