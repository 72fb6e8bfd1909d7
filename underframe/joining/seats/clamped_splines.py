"""A slit, splined hub that is clamped onto the end of a shaft, and the twist of a bar between two of them."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import Bench, Machining, stating
from underframe.joining.seats.matings import SAME_SIZE, axis_of, mating_of, turned
from underframe.model.assembly import Contact, Placed
from underframe.model.connections.bar_seats import ClampedSpline, Pinch
from underframe.model.connections.component import Component, Feature
from underframe.model.errors import ShapeError, require, require_sizes
from underframe.model.geometry.placement import Placement, X, Y, Z, as_point, unit
from underframe.model.motion.linkage import Freedom, Joint, Spring, spring
from underframe.model.parts.milled import Drilling, Slit
from underframe.model.parts.turned import Step, Turned
from underframe.parts.fasteners import bolt_part, bolted_joint, screw_length
from underframe.parts.rings import ring
from underframe.standards import bolts
from underframe.standards.materials import Material
from underframe.standards.splines import Spline
from underframe.strength.beams.elastic_parts import Cantilever, ShaftLength

_PINCH_GRADE = "10.9"
_SLIT = 2.0  # mm
_RETAINING = 0.25  # share of the full preload for an end screw, which only holds a washer
_WASHER_OVER_SPLINE = 14.0  # mm on the diameter
_IN_MESH = 0.01  # degrees


def clamped_spline(
    a: Assembling,
    name: str,
    shaft: Feature,
    hub: Feature,
    *,
    ears: tuple[Feature, Feature],
    pinch: bolts.Thread,
    washer: Material,
    grade: str = "8.8",
    safety: float = 1.4,
) -> None:
    """Joins a splined end step of the `shaft` to the splined bore of a turned `hub`, which is welded into a plate.

    That weldment is slit towards the plate's two `ears`, and a `pinch` bolt of class 10.9 goes in at the first.
    A screw of `grade` in the shaft's tapped end, with a washer of the material `washer`, keeps the hub on.
    `safety` is on the teeth's yield in shear.
    """
    bench = bench_of(a)
    with stating("clamped spline", name):
        require_sizes("it", safety=safety)
        mating = mating_of(bench, shaft, hub)
        inner = bench.component(shaft)
        outer = bench.component(hub)
        is_at_the_end = mating.bore.middle > turned(inner).length / 2
        spline = _common_spline(inner, outer, "end" if is_at_the_end else "start")
        tapped = turned(inner).bore[-1 if is_at_the_end else 0] if turned(inner).bore else None
        if tapped is None or not tapped.thread:
            raise ShapeError(f"{inner.name} needs a tapped hole in that end, for the screw that keeps {outer.name} on.")
        screw, disc = _retainer(tapped, spline, washer, grade)
        seat = ClampedSpline(
            name=name,
            parts=(inner.name, outer.name),
            covers=(outer.part.name, disc.name, f"{name}-pinch-bolt", f"{name}-end-screw"),
            placement=axis_of(inner),
            matings=(mating,),
            spline=spline,
            bore=hub,
            safety=safety,
            pinch=_pinched(bench, f"{name}-pinch", outer, ears=ears, thread=pinch),
            end_screw=screw,
            end_washer=disc,
        )
        bench.connect(seat)

    face = inner["end" if is_at_the_end else "start"].moved(z=disc.length)
    at = Placement.along(face.origin, np.negative(face.normal))
    torque = bolts.tightening_torque(screw, _RETAINING * bolts.assembly_preload(screw))
    bench.hardware.append(Placed(f"{name}-end-washer", disc, at, outer.body))
    bench.hardware.append(Placed(f"{name}-end-screw", bolt_part(screw), at, outer.body, torque=torque))
    bench.contacts.append(Contact(inner.name, outer.name, "splined together"))
    bench.contacts.append(Contact(inner.name, f"{name}-end-washer", "clamped on its end"))
    bench.contacts.append(Contact(inner.name, f"{name}-end-screw", "screwed into it"))
    bench.notes.append("Secure the end screws with medium-strength thread locker.")


def _common_spline(shaft: Component, hub: Component, end: str) -> Spline:
    outside = [each.spline for each in turned(shaft).splines if each.end == end and not each.internal]
    inside = [each.spline for each in turned(hub).splines if each.internal]
    if not outside or outside[0] not in inside:
        raise ShapeError(f"{shaft.name} and {hub.name} need the same spline. Give each its `Splined`.")
    # A shaft's tooth and a hub's space are each centred on the part's own y.
    x, y, _ = axis_of(shaft).inverse().direction(hub.placement.direction(Y))
    off = math.remainder(math.degrees(math.atan2(y, x)), 360 / outside[0].teeth)
    if abs(off) > _IN_MESH:
        raise ShapeError(f"the teeth of {hub.name} are {off:.3f}° out of mesh with those of {shaft.name}.")
    return outside[0]


def _retainer(tapped: Step, spline: Spline, steel: Material, grade: str) -> tuple[bolts.Bolt, Turned]:
    thread = bolts.thread(tapped.thread)
    thickness = round(thread.diameter / 4) + 2
    washer = ring(
        name="end-washer",
        diameter=spline.diameter + _WASHER_OVER_SPLINE,
        bore=thread.clearance_hole,
        length=thickness,
        material=steel,
    )
    return bolts.Bolt(thread, screw_length(thread, thickness, tapped.length), grade, head="socket"), washer


def _pinched(bench: Bench, name: str, hub: Component, *, ears: tuple[Feature, Feature], thread: bolts.Thread) -> Pinch:
    """Adds the bolt, its hole and the slit."""
    head, nut = (np.array(ear.origin) for ear in ears)
    grip = round(math.dist(head, nut), 6)
    along = as_point(unit(nut - head))
    level, y, z = hub.placement.local((head + nut) / 2)
    centre = hub.placement.point((level, 0, 0))
    outwards = hub.placement.direction(unit((0, y, z)))
    if max(abs(np.dot(along, each)) for each in (outwards, hub.placement.direction(X))) > SAME_SIZE:
        raise ShapeError("its ears must lie on both sides of a plane through the hub's axis.")

    fastening = bolted_joint(thread, grip, _PINCH_GRADE, head="socket", washers=False, special_length=True)
    preload = bolts.assembly_preload(fastening.bolt)
    bench.hardware += fastening.placed(name, ears[0].origin, along, body=hub.body, preload=preload)
    cuts = (
        Drilling(ears[0].origin, along, thread.clearance_hole, name="pinch"),
        Slit(centre, outwards, normal=along, width=_SLIT, name="slit"),
    )
    bench.machining.append(Machining(hub.name, cuts=cuts, notes=("A space of the spline is centred on the slit.",)))
    plate = bench.component(ears[0]).part
    return Pinch(
        bolt=fastening.bolt,
        preload=preload,
        grip=grip + fastening.nut_washers * thread.washer_thickness,
        washers=fastening.nut_washers,
        reach=math.hypot(y, z),
        ear_width=plate.finished_size,
        ear_modulus=plate.material.elastic_modulus,
    )


def twist_between(a: Assembling, between: ShaftLength, *, arms: Mapping[str, Cantilever]) -> str:
    """Lets a bar twist `between` two arms, each on a body of its own. It returns the name of the twist's coordinate.

    `arms` has each one's blade under the name of its `clamped_spline`. The bar's solid turns with the first, and all
    the twist shows at the second. Blades and bar also bend sideways, as a sprung hinge at each hub about the bar's
    own z, which is as stiff as gives the same deflection at the blade's tip.
    """
    bench = bench_of(a)
    seats = [seat for name in arms if isinstance(seat := bench.connections.get(name), ClampedSpline)]
    require(len(seats) == len(arms) == 2, "a bar twists between two arms. Give the names of their clamped splines.")
    freedoms: tuple[tuple[Freedom, ...], ...] = (("tilt_x",), ("turn", "tilt_x"))
    for seat, free in zip(seats, freedoms, strict=True):
        bar, hub = (bench.components[name] for name in seat.parts)
        level = min(between.start, between.end, key=lambda x: abs(x - seat.matings[0].bore.middle))
        point = seat.placement.point((0, 0, level))
        upright = bar.placement.direction(Z)
        bench.joints.append(Joint(seat.name, (bar.body, hub.body), point, free=free, axis=seat.axis, across=upright))

    twist = f"{seats[1].name}.turn"
    bench.connections[seats[1].name] = replace(seats[1], twist=twist)
    bench.springs.append(spring(twist, between.rate))
    blades = np.diag([blade.sideways_compliance / blade.tip**2 for blade in arms.values()])
    stiffness = np.linalg.inv(between.end_slopes + blades)
    bench.springs.append(Spring(tuple(f"{name}.tilt_x" for name in arms), tuple(map(tuple, stiffness.tolist()))))
    return twist
