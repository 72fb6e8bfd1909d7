"""The tyre's loads, put on the hub and the upright. The limit cases act at every position; the laps' act at rest."""

from dataclasses import dataclass
from functools import partial

import underframe as uf
from underframe.assemblies.race_axle.duty import Duty
from underframe.assemblies.race_axle.parts.wheel_end import WheelEnd
from underframe.provisional import Component, suspension
from underframe.provisional.motions import Array, as_point


def load_own_upright(a: uf.Assembling, duty: Duty, carrier: Component) -> None:
    def tyre(case: suspension.WheelLoad, sweep: uf.Sweep) -> Array:
        return duty.corner.forces(case, sweep).tyre

    def moment(case: suspension.WheelLoad, sweep: uf.Sweep) -> Array:
        return duty.corner.forces(case, sweep).hub_moment

    for case in duty.cases:
        a.load(case.name, carrier["wheel"], force=partial(tyre, case), moment=partial(moment, case))


def load_the_hub(a: uf.Assembling, duty: Duty, end: WheelEnd, *, turning: Component, carrier: Component) -> None:
    """The bearings pass no torque. The brake's goes to the upright through the caliper, and a motor's directly."""
    for case in duty.cases:
        wheel = _Wheel(duty, end, case)
        a.load(case.name, turning["wheel"], force=wheel.tyre, moment=wheel.on_the_hub)
        if case.torque:
            a.load(case.name, carrier["pads"], moment=wheel.from_the_motor)
    rest = duty.corner.sweep(0)
    for block in duty.laps:
        wheel = _Wheel(duty, end, block.load)
        a.load(
            block.load.name,
            turning["wheel"],
            force=as_point(wheel.tyre(rest)[0]),
            moment=as_point(wheel.on_the_hub(rest)[0]),
        )


def load_the_drive(a: uf.Assembling, duty: Duty, *, stub: Component, turning: Component) -> None:
    def torque(size: float, sweep: uf.Sweep) -> Array:
        return size * sweep.direction("upright", duty.points.wheel_axis)

    for case in duty.cases:
        if size := case.torque + case.shaft_torque:
            a.load(case.name, stub["start"], moment=partial(torque, size))
            a.load(case.name, turning["wheel"], moment=partial(torque, -size))


@dataclass(frozen=True, eq=False)
class _Wheel:
    """One case's forces and moments in vehicle axes, a row for each position of a sweep."""

    duty: Duty
    end: WheelEnd
    case: suspension.WheelLoad

    def tyre(self, sweep: uf.Sweep) -> Array:
        return self.duty.corner.forces(self.case, sweep).tyre

    def on_the_hub(self, sweep: uf.Sweep) -> Array:
        return self.duty.corner.forces(self.case, sweep).hub_moment - self.from_the_motor(sweep)

    def from_the_motor(self, sweep: uf.Sweep) -> Array:
        """Whatever of the upright's torque the brake does not give."""
        return self._torque(sweep) - self.case.caliper * self.end.caliper.pad_radius * self._axis(sweep)

    def _axis(self, sweep: uf.Sweep) -> Array:
        return sweep.direction("upright", self.duty.points.wheel_axis)

    def _torque(self, sweep: uf.Sweep) -> Array:
        axis = self._axis(sweep)
        return axis * (self.duty.corner.forces(self.case, sweep).hub_moment * axis).sum(axis=1, keepdims=True)
