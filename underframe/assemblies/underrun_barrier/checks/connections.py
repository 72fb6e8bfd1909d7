"""The general checks of pins and stops, under the forces that the barrier's own statics or its virtual test give."""

from collections.abc import Iterator, Sequence

import numpy as np

from underframe.assemblies.underrun_barrier.parts.arm import Hinge
from underframe.assemblies.underrun_barrier.parts.body import SIDES
from underframe.assemblies.underrun_barrier.statics import ArmLoad, lock_push
from underframe.model.assembly import Assembly
from underframe.model.connections.pinned import PinnedJoint
from underframe.model.connections.stop import Stop
from underframe.model.findings.records import Check
from underframe.strength.connections.judging import Judge
from underframe.strength.connections.mechanics import States
from underframe.strength.connections.pins.mechanics import PinMechanics
from underframe.strength.connections.pins.stops import StopMechanics


def checks(hinge: Hinge, assembly: Assembly, loads: Sequence[ArmLoad], side: str, prefix: str = "") -> Iterator[Check]:
    """Each side gets both arms' loads, since the test points on the right mirror those on the left."""
    states = States(tuple(f"the test, at {load.where}" for load in loads))
    connections = {each.name: each for each in assembly.connections}
    on_the_arm = {
        "pivot": [(-load.on_pin(hinge), -SIDES[side] * load.outwards[0]) for load in loads],
        "lock": [(load.on_lock(hinge) * lock_push(hinge), 0.0) for load in loads],
    }
    for name, forces in on_the_arm.items():
        pin = connections[f"{side}-{name}"]
        assert isinstance(pin, PinnedJoint)
        on_eye = np.array([(force.real, sideways, force.imag, 0, 0, 0) for force, sideways in forces])
        yield from PinMechanics(pin, assembly.components).judged(Judge(pin, states, prefix), on_eye, -on_eye)
    stop = connections[f"{side}-stop"]
    assert isinstance(stop, Stop)
    on_stop = np.array([load.on_stop(hinge) for load in loads])
    yield from StopMechanics(stop, assembly.components).judged(Judge(stop, states, prefix), on_stop)
