"""A shaft that turns and tilts in a flanged bush."""

import numpy as np

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import stating
from underframe.joining.seats.matings import SAME_SIZE, axis_of, mating_of, span_of
from underframe.model.assembly import Contact, Placed
from underframe.model.connections.bar_seats import PlainBearing
from underframe.model.connections.component import Feature
from underframe.model.errors import ShapeError, require_sizes
from underframe.model.geometry.placement import Placement
from underframe.model.motion.linkage import Joint, ball, sliding_ball
from underframe.parts.flanged_bushes import FlangedBush
from underframe.parts.rings import ring

_SPACER_PLAY = 0.5  # mm on the diameter
_INSIDE_THE_FLANGE = 4.0  # mm on the diameter
_SHORTEST_SPACER = 3.0  # mm


def plain_bearing(
    a: Assembling,
    name: str,
    journal: Feature,
    housing: Feature,
    *,
    bush: FlangedBush,
    pressure: float,
    against: Feature,
    end_float: float,
) -> None:
    """Presses a `flanged_bush` into the hole `housing`, round a step of a shaft. `pressure` is allowed on it, in MPa.

    A spacer fills the shaft from the flange up to the face `against`, but for `end_float` mm, and so locates the shaft
    one way. In the linkage a shaft's first such bearing is a ball, and any other also slides.
    """
    bench = bench_of(a)
    with stating("plain bearing", name):
        require_sizes("it", pressure=pressure, end_float=end_float)
        mating = mating_of(bench, journal, housing)
        shaft = bench.component(journal)
        body = bench.component(housing).body
        axis = axis_of(shaft)
        low, high = span_of(housing, axis)
        sizes = (mating.diameter, mating.bore.hole, high - low)
        if not np.allclose(sizes, (bush.land.diameter, bush.body.diameter, bush.body.length), atol=SAME_SIZE):
            raise ShapeError(f"{bush.name} must have a bore of Ø{sizes[0]:g}, and Ø{sizes[1]:g}×{sizes[2]:g} outside.")

        level = float(axis.local(against.origin)[2])
        way = 1 if level > high else -1
        flange_face = (high if way > 0 else low) + way * bush.flange.length
        length = round(way * (level - flange_face) - end_float, 6)
        if length < _SHORTEST_SPACER:
            raise ShapeError(f"it leaves {length:g} mm for a spacer up to {against}, which needs {_SHORTEST_SPACER:g}.")
        spacer = ring(
            name="spacer",
            diameter=bush.flange.diameter - _INSIDE_THE_FLANGE,
            bore=mating.diameter + _SPACER_PLAY,
            length=length,
            material=mating.bore.part.material,
        )
        bearing = PlainBearing(
            name=name,
            parts=(shaft.name, housing.component),
            covers=(bush.name, spacer.name),
            placement=axis,
            matings=(mating,),
            hardware=(f"{name}-bush", f"{name}-spacer"),
            bush=bush,
            spacer=spacer,
            outwards=axis.direction((0, 0, way)),
            pressure=pressure,
        )
        bench.connect(bearing)

    pressed_in, slid_on = bearing.hardware
    bush_at = axis @ Placement.along((0, 0, flange_face), (0, 0, -way))
    spacer_at = axis @ Placement.along((0, 0, flange_face + way * end_float), (0, 0, way))
    bench.hardware += [Placed(pressed_in, bush, bush_at, body), Placed(slid_on, spacer, spacer_at, shaft.body)]
    bench.contacts.append(Contact(shaft.name, pressed_in, "plain bearing"))
    bench.contacts += [Contact(slid_on, each, "thrust face") for each in (pressed_in, against.component)]
    if body != shaft.body:
        is_located = any(isinstance(each, Joint) and each.bodies[1] == shaft.body for each in bench.joints)
        joint = sliding_ball if is_located else ball
        bench.joints.append(
            joint(name, body, shaft.body, point=axis.point((0, 0, (low + high) / 2)), axis=bearing.axis)
        )
