"""An axle's limit cases: the five of Pokladník 2022, traction at a driven rear, and the user's own."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from underframe.suspension.corner import Corner, corner_of, drive_share
from underframe.suspension.keys.whole import Keys
from underframe.suspension.loads.car import KMH, MM_IN_A_METRE, car_of, over_the_step, pad_radius, require_sound_car
from underframe.suspension.loads.own_cases import own_cases
from underframe.vehicle.wheel_loads import WheelLoad, braking_case, wheel_loads

_LEFT = 1
_RIGHT = -1
_STRAIGHT = 0


def load_cases(p: Keys) -> tuple[WheelLoad, ...]:
    """On the left wheel, which is the outer one in a right-hand bend. The right wheel's are their mirror images."""
    require_sound_car(p)
    corner = corner_of(p)
    limits = _Limits(p, corner)
    top = p.car.top_speed / KMH
    driving = min(p.car.motor_speed / KMH, top) if corner.drive == "hub-motor" else top
    cases = [
        limits.braking("case1", "Braking in a right-hand bend", top, _RIGHT),
        limits.braking("case2", "Braking in a left-hand bend", top, _LEFT),
        limits.driving("case3", "Driving in a right-hand bend", driving, _RIGHT),
        limits.fourth_case(driving),
    ]
    traction = list(limits.traction(driving))
    heaviest = max(case.fz for case in (*cases, *traction))
    step = WheelLoad("case5", "Over a step", 0, 0, heaviest + float(over_the_step(p, corner)[1].link_force.max()))
    general = (*cases, step, *traction)
    return (*general, *own_cases(p, corner, taken=[case.name for case in general]))


@dataclass(frozen=True)
class _Limits:
    """Each case takes all of the tyre's grip across the car. Speeds are in m/s."""

    p: Keys
    corner: Corner

    def braking(self, name: str, title: str, speed: float, bend: int, regeneration: float = 0.0) -> WheelLoad:
        keys = self.p.car
        load, _ = self._wheel_loads(speed, -keys.braking, bend)
        return braking_case(
            name,
            title,
            load,
            grip=keys.grip,
            bend=bend,
            lever=pad_radius(keys),
            radius=keys.tyre_radius,
            regeneration=regeneration,
        )

    def fourth_case(self, speed: float) -> WheelLoad:
        if self.corner.drive != "hub-motor":
            return self.braking("case4", "Braking in a straight line", speed, _STRAIGHT)
        torque = MM_IN_A_METRE * self.p.car.motor_torque
        return self.braking("case4", "Braking with regeneration in a right-hand bend", speed, _RIGHT, torque)

    def driving(self, name: str, title: str, speed: float, bend: int, forward: float = 0.0) -> WheelLoad:
        keys = self.p.car
        load, other = self._wheel_loads(speed, forward, bend)
        force = min(self._drive_force(load, other), keys.grip * load)
        rolling = WheelLoad(name, title, force, bend * keys.grip * load, load)
        if self.corner.drive == "none":
            return replace(rolling, title=title.replace("Driving", "Rolling"))
        if self.corner.drive == "shaft":
            return replace(rolling, shaft_torque=force * keys.tyre_radius)
        return replace(rolling, torque=force * keys.tyre_radius)

    def traction(self, speed: float) -> Iterator[WheelLoad]:
        """Acceleration unloads a front wheel, so there case 3 is the worse."""
        if self.corner.position == "rear" and self.corner.drive != "none":
            forward = self.p.car.acceleration
            yield self.driving("case6", "Accelerating out of a right-hand bend", speed, _RIGHT, forward)
            yield self.driving("case7", "Accelerating in a straight line", speed, _STRAIGHT, forward)

    def _wheel_loads(self, speed: float, forward: float, bend: int) -> tuple[float, float]:
        """This axle's left and right."""
        loads = wheel_loads(car_of(self.p.car), speed, forward, bend * self.p.car.cornering)
        left, right = loads.reshape(2, 2)[self.corner.axle]
        return float(left), float(right)

    def _drive_force(self, load: float, other: float) -> float:
        """Without a stated torque, the wheels share the axle's force as a locked differential does: by their loads."""
        keys = self.p.car
        if self.corner.drive == "none" or not load:
            return 0.0
        torque = keys.motor_torque if self.corner.drive == "hub-motor" else keys.drive_torque
        if torque is not None:
            return MM_IN_A_METRE * torque / keys.tyre_radius
        axle_force = car_of(keys).weight * keys.acceleration * drive_share(self.p, self.corner)
        return axle_force * load / (load + other)
