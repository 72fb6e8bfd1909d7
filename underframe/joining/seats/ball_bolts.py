"""What every ball joint brings: the bolt and spacers between its cheeks, and its place in the linkage."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from underframe.joining.bench import Bench
from underframe.joining.pins.hinges import Swing, add_hinge
from underframe.joining.pins.lugs import IN_LINE, bored, is_welded, lugs_of
from underframe.model.assembly import Contact, Placed
from underframe.model.connections.ball_joint import BallJoint
from underframe.model.connections.component import Feature
from underframe.model.connections.pinned import Lug, PinnedJoint
from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Placement, Point, Z, as_point, unit
from underframe.model.motion.linkage import Joint, ball
from underframe.model.parts.part import Bought, Part
from underframe.parts.ball_joints import SOFT_PRELOAD, spacer, with_open_spanner
from underframe.parts.fasteners import BoltedJoint, bolt_part, bolted_joint
from underframe.standards.bolts import GRADES, LENGTHS, Bolt, Thread, assembly_preload, tightening_torque
from underframe.standards.materials import at_any_thickness
from underframe.standards.rod_ends import Ball
from underframe.strength.connections.bolts.bolt_formulas import limiting_pressure

CHEEK_FIT = "H8"
THREAD_IN_CHEEK = 1 / 3  # of its thickness, at the most, for a fitted bolt (EN 1993-1-8, 3.6.1)
_PRESSED = 0.6  # share of what the spacers' faces bear that the preload takes. The rest is for force along the bolt
_FEW_WASHERS = 2  # under a nut. Where room is tight, a shorter bolt is better than more of them
_LEAST_SPACER = 0.05  # mm


@dataclass(frozen=True, eq=False)
class Clevis:
    """Two cheeks with a ball between them."""

    axis: Placement  # z runs along the bolt, from 0 on the face under its head
    cheeks: tuple[Lug, Lug]
    middle: float  # z of the ball's centre
    tapped: float = 0.0  # depth of a thread in the second cheek, in place of a nut

    @property
    def centre(self) -> Point:
        return self.axis.point((0, 0, self.middle))


@dataclass(frozen=True)
class _Pivot:
    """The line through two balls."""

    name: str
    parts: tuple[str, ...]
    centre: Point
    axis: Point

    @property
    def placement(self) -> Placement:
        return Placement.at(self.centre, self.axis)


def clevis_of(bench: Bench, holes: Sequence[Feature], bore: float) -> Clevis:
    """With the ball half-way between the cheeks. The bolt goes in through the first."""
    holes = list(holes) if isinstance(holes, Sequence) else []
    if len(holes) != 2 or not all(isinstance(each, Feature) and each.frame.diameter for each in holes):
        raise ShapeError('give a named hole in each of its two cheeks, as (left["pivot"], right["pivot"]).')
    way = np.multiply(
        holes[0].normal, 1 if np.dot(np.subtract(holes[1].middle, holes[0].middle), holes[0].normal) > 0 else -1
    )
    axis = Placement.at(holes[0].middle - way * holes[0].frame.depth / 2, way)
    first, second = (lugs_of(bench, each, axis, bore) for each in holes)
    if len(first) > 1 or len(second) > 1 or second[0].start <= first[0].end:
        raise ShapeError(f"{holes[0]} and {holes[1]} must each pass one wall, with a gap between them.")
    axis = axis @ Placement.at((0, 0, first[0].start))
    near, far = (replace(lug, start=round(lug.start - first[0].start, 6)) for lug in (*first, *second))
    return Clevis(axis, (near, far), (near.end + far.start) / 2)


def bolted_ball(
    bench: Bench, clevis: Clevis, housing: Placed, *, size: Ball, carrier: str, grade: str, is_tight: bool
) -> BallJoint:
    """Adds the hardware. The `housing`, on the component `carrier`, has the joint's name as its kit."""
    name = housing.kit
    gaps = _gaps(bench, clevis, size, carrier)
    if grade not in GRADES:
        raise ShapeError(f'its grade is "{grade}". Use one of {", ".join(GRADES)}.')
    cheeks = tuple(bored(bench, lug, clevis.axis, size.bore, CHEEK_FIT) for lug in clevis.cheeks)
    body = bench.components[cheeks[0].component].body
    if clevis.tapped:
        fastening = _screw(size.thread, grade, grip=cheeks[1].start, depth=clevis.tapped)
    else:
        fastening = _through_bolt(size.thread, grade, last=cheeks[1], is_tight=is_tight)

    diameter = math.floor(10 * size.face_diameter) / 10
    along = np.array(clevis.axis.direction(Z))
    spacers = [
        Placed(
            name=f"{name}-spacer-{number}",
            part=spacer(size, gap, diameter),
            placement=Placement.along(clevis.centre + way * along * size.ball_width / 2, way * along),
            body=body,
            kit=name,
        )
        for number, (gap, way) in enumerate(zip(gaps, (-1, 1), strict=True), 1)
        if gap
    ]
    pressed = (*(lug.part for lug in cheeks), *(each.part for each in spacers))
    preload = _preload(fastening.bolt, diameter, pressed)
    pieces = fastening.placed(name, clevis.axis.origin, as_point(along), body, preload)
    pieces = [each for each in pieces if not (clevis.tapped and each.name == f"{name}-nut")]
    pieces = with_open_spanner(pieces, fastening.bolt) if is_tight else pieces
    bench.hardware += [housing, *pieces, *spacers]
    if housing.body != body:
        bench.contacts += [Contact(housing.name, each.name, "holds its ball") for each in (pieces[0], *spacers)]

    parts = tuple(dict.fromkeys([carrier, *(lug.component for lug in cheeks)]))
    start = clevis.middle - size.ball_width / 2
    eye = Lug(component=carrier, member="", part=housing.part, start=start, thickness=size.ball_width, hole=size.bore)
    as_pin = PinnedJoint(
        name=name,
        parts=parts,
        placement=clevis.axis,
        eye=(eye,),
        cheeks=cheeks,
        eye_faces=(eye.start, eye.end),
        pin=with_strength(fastening.bolt),
        diameter=math.sqrt(4 * size.thread.stress_area / math.pi) if clevis.tapped else size.bore,
        fit="",
        retainer="nut",
        thrust=None,
    )
    return BallJoint(
        name=name,
        parts=parts,
        covers=tuple(dict.fromkeys([pieces[0].name, *(each.part.name for each in spacers)])),
        size=size,
        housing_axis=housing.placement.direction(Z),
        as_pin=as_pin,
        bolt=fastening.bolt,
        preload=preload,
        torque=tightening_torque(fastening.bolt, preload),
        spacers=gaps,
        spacer_diameter=diameter,
        pressed=pressed,
        hardware=tuple(each.name for each in (housing, *pieces, *spacers)),
        engaged=fastening.beyond if clevis.tapped else 0.0,
    )


def _through_bolt(thread: Thread, grade: str, *, last: Lug, is_tight: bool) -> BoltedJoint:
    grip = last.end
    try:
        fastening = bolted_joint(thread, grip, grade, "hexagon", plain=grip)
    except ShapeError:
        raise ShapeError(
            f"no stock {thread.name} bolt is unthreaded through all {grip:g} mm of its cheeks and still takes a "
            "nut. Change their distance or their thickness."
        ) from None
    if is_tight and fastening.nut_washers > _FEW_WASHERS:
        fastening = bolted_joint(thread, grip, grade, "hexagon", plain=grip - THREAD_IN_CHEEK * last.thickness)
    return fastening.trimmed() if is_tight else fastening


def _screw(thread: Thread, grade: str, *, grip: float, depth: float) -> BoltedJoint:
    """With the longest plain shank that stays out of the thread, and cut off short of its bottom."""
    outside = grip + thread.washer_thickness
    offered = (Bolt(thread, length, grade, "hexagon") for length in LENGTHS)
    bolt = [each for each in offered if each.is_stocked and each.plain_length <= outside - thread.pitch][-1]
    longest = math.floor(outside + depth - thread.pitch / 2)
    if min(bolt.length, longest) < outside + thread.diameter / 2:
        raise ShapeError(f"no stock {thread.name} screw gets a hold in a thread of {depth:g} mm, {grip:g} mm away.")
    bolt = replace(bolt, cut_to=longest) if longest < bolt.length else bolt
    return BoltedJoint(bolt, grip, head_washers=1, nut_washers=0)


def connect_ball(bench: Bench, joint: BallJoint, swing: Swing | None) -> None:
    """Two balls between the same two bodies are a hinge."""
    bench.connect(joint)
    bench.last_steps.append(lambda: _note_welds(bench, joint))
    carrier, cheeks = (bench.components[name].body for name in joint.parts[:2])
    twin = next(
        (each for each in bench.joints if isinstance(each, Joint) and {carrier, cheeks} == {*each.bodies}), None
    )
    if twin is None:
        if swing:
            raise ShapeError("one ball is no hinge. Give the swing to the second of two balls between the same bodies.")
        if carrier != cheeks:
            free = ball(joint.name, cheeks, carrier, point=joint.centre, axis=joint.as_pin.axis)
            bench.joints.append(replace(free, across=joint.shank.direction if joint.shank else None))
        return
    axis = twin.axis
    if "tilt_x" in twin.free:
        bench.joints.remove(twin)
        axis = as_point(unit(np.subtract(joint.centre, twin.point)))
    add_hinge(bench, _Pivot(joint.name, joint.parts, joint.centre, axis), swing)


def _gaps(bench: Bench, clevis: Clevis, size: Ball, carrier: str) -> tuple[float, float]:
    """Between the ball and each cheek, to the hundredth below."""
    first, last = clevis.cheeks
    if carrier in (first.component, last.component):
        raise ShapeError(f"{carrier} both carries the ball and is a cheek.")
    if bench.components[first.component].body != bench.components[last.component].body:
        raise ShapeError(f"its cheeks {first.component} and {last.component} are on different bodies. Put them on one.")
    for lug in (each for each in clevis.cheeks if each.hole and abs(each.hole - size.bore) > IN_LINE):
        raise ShapeError(f"the hole in {lug.component} is Ø{lug.hole:g}, but {size.name} needs Ø{size.bore:g}.")
    half = size.ball_width / 2
    gaps = (round(clevis.middle - half - first.end, 6), round(last.start - clevis.middle - half, 6))
    if min(gaps) < 0:
        raise ShapeError(
            f"the ball of {size.name} is {size.ball_width:g} mm wide, and runs {-min(gaps):.3g} mm into a cheek. "
            "Move the cheeks apart."
        )
    near, far = (math.floor(round(100 * gap, 6)) / 100 if gap >= _LEAST_SPACER else 0.0 for gap in gaps)
    return near, far


def _preload(bolt: Bolt, diameter: float, pressed: Sequence[Part]) -> float:
    area = math.pi / 4 * (diameter**2 - bolt.thread.diameter**2)
    limits = (
        limiting_pressure(each.material.tensile_strength(each.ruling_size), each.material.is_steel) for each in pressed
    )
    return min(SOFT_PRELOAD * assembly_preload(bolt), _PRESSED * area * min(map(float, limits)))


def with_strength(bolt: Bolt) -> Bought:
    part = bolt_part(bolt)
    yields = at_any_thickness(bolt.proof_strength)
    return replace(
        part, material=replace(part.material, yields=yields, tensiles=at_any_thickness(bolt.tensile_strength))
    )


def _note_welds(bench: Bench, joint: BallJoint) -> None:
    """Welds may be stated after the joint."""

    def marked(lug: Lug) -> Lug:
        return replace(lug, is_welded=is_welded(bench, lug.component))

    as_pin = replace(joint.as_pin, cheeks=tuple(map(marked, joint.as_pin.cheeks)))
    bench.connections[joint.name] = replace(joint, as_pin=as_pin, eye=joint.eye and marked(joint.eye))
