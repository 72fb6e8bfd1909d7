"""An eye on a bolt between two cheeks: a pivot on plain bushes, and a rubber bush that gives along its bolt."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import Bench, stating
from underframe.joining.pins.hinges import add_hinge
from underframe.joining.pins.lugs import IN_LINE, bored
from underframe.joining.pins.pin_stacks import Stack, stack_of
from underframe.joining.seats.ball_bolts import CHEEK_FIT, THREAD_IN_CHEEK, with_strength
from underframe.model.assembly import Contact, Placed
from underframe.model.connections.clevis import BushedPivot, BushRating, SlidingBush
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.pinned import Lug, PinnedJoint
from underframe.model.errors import ShapeError, require_sizes
from underframe.model.geometry.placement import Placement, Z
from underframe.model.motion.linkage import sliding_ball, spring
from underframe.parts.fasteners import BoltedJoint, bolted_joint
from underframe.parts.flanged_bushes import FlangedBush
from underframe.parts.rubber_bush import SLEEVE_STEEL, RubberBush
from underframe.standards import bolts

_SNUG = 0.05  # share of the full preload for a pivot's bolt, which must not pinch its clevis


@dataclass(frozen=True, eq=False)
class _Clevis:
    """The bolt's head is on the first cheek."""

    name: str
    stack: Stack
    cheeks: tuple[Lug, ...]
    fastening: BoltedJoint
    body: str  # the cheeks'

    @property
    def eye(self) -> Lug:
        return self.stack.eye[0]

    @property
    def parts(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(lug.component for lug in (self.eye, *self.cheeks)))

    def along(self, z: float, way: int = 1) -> Placement:
        """For a part that lies along the bolt."""
        return self.stack.axis @ Placement.along((0, 0, z), (0, 0, way))

    def hardware(self, preload: float) -> list[Placed]:
        axis = self.stack.axis
        return self.fastening.placed(self.name, axis.origin, axis.direction(Z), body=self.body, preload=preload)

    def as_pin(self, bearing: tuple[Lug, ...], covers: tuple[str, ...] = ()) -> PinnedJoint:
        return PinnedJoint(
            name=self.name,
            parts=self.parts,
            covers=(f"{self.name}-bolt", *covers),
            placement=self.stack.axis,
            eye=bearing,
            cheeks=self.cheeks,
            eye_faces=(self.eye.start, self.eye.end),
            pin=with_strength(self.fastening.bolt),
            diameter=self.fastening.bolt.thread.diameter,
            fit="",
            retainer="nut",
            thrust=None,
        )


def bushed_pivot(
    a: Assembling,
    name: str,
    eye: Feature,
    *,
    cheeks: Sequence[Feature],
    bush: FlangedBush,
    pressure: float,
    grade: str = "8.8",
) -> None:
    """Presses a `flanged_bush` into each end of the hole `eye`, and lets them turn on a snug bolt through two `cheeks`.

    The bolt's head is on the first cheek. `pressure` is allowed on the bushes, in MPa. In the linkage it is a hinge.
    """
    bench = bench_of(a)
    with stating("pivot", name):
        require_sizes("it", pressure=pressure)
        clevis = _clevis(bench, name, eye, cheeks=cheeks, sizes=(bush.land.diameter, bush.body.diameter), grade=grade)
        lug = clevis.eye
        flange = bush.flange.length
        if 2 * bush.body.length > lug.thickness or min(gap for _, gap in clevis.stack.gaps) < flange:
            raise ShapeError(f"two of {bush.name} do not fit into {eye}, with their flanges between the cheeks.")
        starts = (lug.start, lug.end - bush.body.length)
        bearing = tuple(replace(lug, start=start, thickness=bush.body.length) for start in starts)
        pin = replace(clevis.as_pin(bearing, covers=(bush.name,)), turns=True)
        bench.connect(
            BushedPivot(
                name=name, parts=pin.parts, covers=pin.covers, as_pin=pin, eye=lug, bush=bush, pressure=pressure
            )
        )
        body = bench.component(eye).body
        if body != clevis.body:
            add_hinge(bench, pin, swing=None)
    bushes = [
        Placed(f"{name}-bush-1", bush, clevis.along(lug.start - flange), body),
        Placed(f"{name}-bush-2", bush, clevis.along(lug.end + flange, way=-1), body),
    ]
    bench.hardware += [*clevis.hardware(_SNUG * bolts.assembly_preload(clevis.fastening.bolt)), *bushes]
    for each, cheek in zip(bushes, clevis.cheeks, strict=True):
        bench.contacts.append(Contact(each.name, f"{name}-bolt", "plain bearing"))
        bench.contacts.append(Contact(each.name, cheek.component, "thrust face"))
    bench.notes.append("The pivot bolts are only snug: what hangs on each must swing under its own weight.")


def sliding_bush(
    a: Assembling,
    name: str,
    eye: Feature,
    *,
    cheeks: Sequence[Feature],
    bush: RubberBush,
    rating: BushRating,
    preload: float,
    grade: str = "8.8",
) -> None:
    """Presses a bought `bush` into the hole `eye`, and clamps its inner sleeve between two `cheeks` with `preload` N.

    The bolt's head is on the first cheek. In the linkage the bush is a spring along its bolt, and is free to tilt.
    """
    bench = bench_of(a)
    with stating("sliding bush", name):
        require_sizes("it", preload=preload, **vars(rating))
        clevis = _clevis(bench, name, eye, cheeks=cheeks, sizes=(bush.bore, bush.diameter), grade=grade)
        lug = clevis.eye
        if any(abs(gap - bush.play) > IN_LINE for _, gap in clevis.stack.gaps):
            raise ShapeError(f"its eye must be {bush.outer_length:g} mm long, and {bush.play:g} mm from each cheek.")
        body = bench.component(eye).body
        if body == clevis.body:
            raise ShapeError(f"{eye.component} is on the body of its cheeks. Give it one of its own.")
        pin = clevis.as_pin((lug,))
        part = bush.part(
            f"{rating.axial_stiffness:g} N/mm axial, rated ±{rating.tilt:g}° conical and ±{rating.twist:g}° torsion, "
            f"for {rating.pressure * bush.core * bush.outer_length / 1000:.1f} kN"
        )
        rubber = a.add(f"{name}-rubber", part, at=clevis.along(lug.middle), body=clevis.body)
        joint = SlidingBush(
            name=name,
            parts=(*pin.parts, rubber.name),
            covers=pin.covers,
            as_pin=pin,
            eye=lug,
            rating=rating,
            core=bush.core,
            core_yield=SLEEVE_STEEL.yield_strength((bush.core - bush.bore) / 2),
            bolt=clevis.fastening.bolt,
            washers=clevis.fastening.head_washers + clevis.fastening.nut_washers,
            preload=preload,
        )
        bench.connect(joint)
    towards_head = pin.placement.direction((0, 0, -1))
    bench.joints.append(sliding_ball(name, clevis.body, body, point=pin.centre, axis=towards_head))
    bench.springs.append(spring(f"{name}.slide", rating.axial_stiffness))
    bench.hardware += clevis.hardware(preload)
    bench.contacts.append(Contact(rubber.name, eye.component, "pressed into the eye"))
    bench.notes.append("Tighten the bolts of the rubber bushes last, with the vehicle standing at its ride height.")


def _clevis(
    bench: Bench, name: str, eye: Feature, *, cheeks: Sequence[Feature], sizes: tuple[float, float], grade: str
) -> _Clevis:
    """`sizes` are the bush's bore and outside."""
    diameter, outside = sizes
    plates: list[Component] = [bench.component(each) for each in cheeks]
    if len({str(each) for each in cheeks}) != 2 or len({each.body for each in plates}) != 1:
        raise ShapeError("it needs a hole in each of two cheeks, on one body.")
    if grade not in bolts.GRADES:
        raise ShapeError(f'its grade is "{grade}". Use one of {", ".join(bolts.GRADES)}.')
    stack = stack_of(bench, eye, cheeks, diameter=diameter, eye_hole=outside)
    for lug, needed in ((stack.eye[0], outside), *((cheek, diameter) for cheek in stack.cheeks)):
        if abs(lug.hole - needed) > IN_LINE:
            raise ShapeError(f"the hole in {lug.component} is Ø{lug.hole:g}, but must be Ø{needed:g}.")
    fitted = tuple(bored(bench, lug, stack.axis, diameter, CHEEK_FIT) for lug in stack.cheeks)
    plain = stack.length - THREAD_IN_CHEEK * fitted[-1].thickness
    thread = bolts.thread(f"M{diameter:g}")
    fastening = bolted_joint(thread, stack.length, grade, head="hexagon", plain=plain, special_length=True)
    return _Clevis(name=name, stack=stack, cheeks=fitted, fastening=fastening, body=plates[0].body)
