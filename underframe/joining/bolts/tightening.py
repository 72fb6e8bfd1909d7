"""Bolts that are tightened against friction which the design states."""

import math
from dataclasses import dataclass, replace

from underframe.joining.assembling import Assembling, bench_of
from underframe.model.connections.bolted import BoltGroup
from underframe.model.errors import InputError, require_sizes
from underframe.standards.bolts import Bolt, Thread, assembly_preload
from underframe.strength.machine_elements.tightening import preload_from

_USUAL_SHARE = 0.85 / 0.9  # of VDI 2230's assembly preload, which uses 90 % of the proof strength
_NEWTON_METRE = 1000  # N·mm


@dataclass(frozen=True)
class Friction:
    """Coefficients on the thread's flanks and under the head. Without a `diameter` in mm, the second acts mid-ring."""

    in_thread: float
    under_head: float
    diameter: float | None = None

    def preload(self, thread: Thread, torque: float) -> float:
        """In N, that a torque in N·mm gives."""
        diameter = self.diameter or (thread.bearing_diameter + thread.clearance_hole) / 2
        return preload_from(torque, thread, self.in_thread, self.under_head, diameter)

    def most_preload(self, bolt: Bolt) -> float:
        """In N: what uses 90 % of the proof strength while it is tightened (VDI 2230-1:2015, R7)."""
        return assembly_preload(bolt, self.in_thread)


def tighten(a: Assembling, name: str, *, friction: Friction, torque: float | None = None) -> None:
    """Gives the bolts of that name the preload of a `torque` in N·mm, or else 85 % of their proof strength."""
    bench = bench_of(a)
    require_sizes(f'the bolts "{name}"', torque=torque)
    group = bench.connections.get(name)
    if not isinstance(group, BoltGroup):
        raise InputError(f'no bolts are named "{name}". State them with `bolt` first.')
    per_torque = friction.preload(group.bolt.thread, 1.0)
    usual = _USUAL_SHARE * friction.most_preload(group.bolt) / per_torque
    applied = torque or _NEWTON_METRE * max(math.floor(usual / _NEWTON_METRE), 1)
    bench.hardware[:] = [
        replace(each, torque=applied) if each.name in group.bolt_names else each for each in bench.hardware
    ]

    def set_the_preload() -> None:
        fitted = bench.connections[name]
        assert isinstance(fitted, BoltGroup)
        bench.connections[name] = replace(
            fitted, torque=applied, preload=applied * per_torque, thread_friction=friction.in_thread
        )

    bench.last_steps.append(set_the_preload)
