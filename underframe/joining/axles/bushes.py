"""The statements for elastomer bushes: in an eye, and under a cap."""

import math
from dataclasses import fields, replace

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import Bench, stating
from underframe.joining.pins.lugs import IN_LINE
from underframe.joining.pins.pin_stacks import stack_of
from underframe.joining.seats.ball_bolts import Clevis, bolted_ball, connect_ball
from underframe.model.assembly import Contact, Placed
from underframe.model.connections.bushed import ClampedBush, RubberJoint
from underframe.model.connections.component import Component, Feature
from underframe.model.errors import ShapeError, require_type
from underframe.model.geometry.placement import Placement, Z
from underframe.model.motion.linkage import ball, spring
from underframe.model.parts.part import of_kind
from underframe.model.parts.rubber import Rubber
from underframe.parts.bar_clamps import Cap, d_bush
from underframe.parts.rubber_bush import RubberBush
from underframe.standards.bolts import LENGTHS, Bolt, Thread
from underframe.standards.rod_ends import Ball


def sleeve_length(thread: Thread, least: float, cheek: float) -> float:
    """The shortest inner sleeve from `least` mm that a stock bolt's plain shank just spans, with both cheeks."""
    bolts = (Bolt(thread, length) for length in LENGTHS)
    lengths = [bolt.plain_length - thread.washer_thickness - 2 * cheek for bolt in bolts if bolt.is_stocked]
    if max(lengths) < least:
        raise ShapeError(
            f"no stock {thread.name} bolt is long enough for a bush of {math.ceil(least)} mm. Use a thicker one."
        )
    return min(length for length in lengths if length >= least)


def rubber_joint(
    a: Assembling,
    name: str,
    eye: Feature,
    *,
    between: Component,
    rubber: Rubber,
    bolt: Thread,
    grade: str = "10.9",
) -> None:
    """Presses a bonded bush into the hole `eye`, and bolts its inner sleeve `between` the two cheeks of a fork.

    The sleeve is as long as the cheeks are apart. In the linkage it is a ball, sprung as its `rubber` is.
    """
    bench = bench_of(a)
    with stating("rubber joint", name):
        require_type(f'the eye of the rubber joint "{name}"', eye, Feature, 'bar["left-eye"]')
        stack = stack_of(bench, eye, [between], diameter=bolt.diameter, eye_hole=eye.frame.diameter)
        if not stack.in_double_shear:
            raise ShapeError("it needs a cheek on each side of its eye.")
        (lug,) = stack.eye
        first, last = stack.cheeks
        if abs(first.end + last.start - 2 * lug.middle) > IN_LINE:
            raise ShapeError("its eye must be half-way between its cheeks.")
        bush = RubberBush.round_rubber(rubber, bolt.diameter, inner_length=round(last.start - first.end, 6))
        if abs(lug.hole - bush.diameter) > IN_LINE:
            raise ShapeError(f"{eye} is Ø{lug.hole:g}, but its bush is Ø{bush.diameter:g}.")

        bodies = (bench.components[first.component].body, _body_at(bench, eye))
        part = replace(bush.part(_rating(rubber)), name="link-bush")
        at = Placement.along(stack.axis.point((0, 0, lug.middle)), stack.axis.direction(Z))
        housing = Placed(f"{name}-bush", part, at, bodies[1], kit=name)
        clevis = Clevis(stack.axis, (first, last), lug.middle)
        bolted = bolted_ball(
            bench, clevis, housing, size=_as_ball(bush, rubber), carrier=eye.component, grade=grade, is_tight=False
        )
        values = {field.name: getattr(bolted, field.name) for field in fields(bolted)}
        values |= {"eye": lug, "housing_axis": bolted.as_pin.axis}
        joint = RubberJoint(**values, rubber=rubber, bodies=bodies)
        connect_ball(bench, joint, swing=None)

    # On a part that bends, the eye is not on the part's own body.
    bench.joints[-1] = ball(name, *bodies, point=joint.centre, axis=joint.as_pin.axis)
    bench.springs.append(spring(f"{name}.turn", rubber.torsional_stiffness))
    bench.springs += [spring(f"{name}.{tilt}", rubber.conical_stiffness) for tilt in ("tilt_x", "tilt_y")]
    touching = (eye.component, between.name, *joint.hardware[1:])
    bench.contacts += [Contact(housing.name, each, "its rubber gives way") for each in touching]
    bench.notes.append("Tighten the bolts of the bonded bushes last, with the vehicle standing at its ride height.")


def _body_at(bench: Bench, eye: Feature) -> str:
    """Of a part that bends, that of the piece which has this eye."""
    whole = bench.component(eye)
    rim = eye.frame.placement.point((eye.frame.diameter / 2 + IN_LINE, 0, -eye.frame.depth / 2))
    return next((piece.body for piece in whole.pieces if piece.metal.contains(rim)), whole.body)


def _rating(rubber: Rubber) -> str:
    angles = f"±{math.floor(rubber.most_twist)}° of twist and ±{math.floor(10 * rubber.most_tilt) / 10:g}° of tilt"
    force = f"{math.floor(rubber.most_force / 100) / 10:g} kN"
    return f"bonded, {rubber.elastomer.name}, for {force}, {angles}, about {rubber.radial_stiffness / 1000:.1f} kN/mm"


def _as_ball(bush: RubberBush, rubber: Rubber) -> Ball:
    return Ball(
        name="the bush",
        bore=bush.bore,
        ball_diameter=math.hypot(bush.core, bush.inner_length),
        ball_width=bush.inner_length,
        housing_width=bush.outer_length,
        ring_diameter=bush.diameter,
        static_rating=rubber.most_force,
        tilt=rubber.most_tilt,
    )


def clamped_bush(a: Assembling, name: str, bar: Component, cap: Component, *, seat: Component) -> None:
    """Puts a greased D-bush round the `bar`, in a `cap` that `bar_cap` made. Bolt the cap to its `seat` yourself."""
    bench = bench_of(a)
    with stating("clamped bush", name):
        require_type(f'the cap of the bush "{name}"', cap.part, Cap, "what bar_cap returns")
        part = of_kind(cap.part, Cap)
        centre = cap.placement.point((0, 0, part.height / 2))
        bench.hardware.append(Placed(f"{name}-bush", d_bush(part.rubber), cap.placement, cap.body))
        holding = (f"{name}-bush", cap.name, seat.name)
        bench.contacts += [Contact(bar.name, each, "the bush keeps them apart") for each in holding]
        bench.connect(
            ClampedBush(
                name=name,
                parts=(bar.name, cap.name),
                covers=(part.name,),
                rubber=part.rubber,
                centre=centre,
                axis=cap.placement.direction(Z),
                towards_crown=cap.placement.direction((0, -1, 0)),
                crown=part.crown,
                bolt_spacing=part.bolt_spacing,
            )
        )
    bench.notes.append("Grease the bores of the D-bushes with silicone grease, never with mineral oil.")
