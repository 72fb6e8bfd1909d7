"""A lap that nobody drove: a point mass at the limit of its tyres, on the bends and straights of an autocross."""

import math

import numpy as np

from underframe.model.motion.lap import Lap
from underframe.vehicle.wheel_loads import GRAVITY, Car, downforce

# Each bend's straight before it and radius in m, and its angle in degrees, positive to the left.
_BENDS = (
    *((75, 25, -90), (30, 15, 70), (10, 12, -110), (45, 30, -60), (20, 7, 170), (55, 18, -80)),
    *((5, 14, 40), (0, 14, -70), (0, 14, 70), (0, 14, -70), (0, 14, 40), (60, 9, -150)),
    *((20, 10, 130), (15, 8, -160), (35, 13, 90), (10, 20, -60), (25, 9, 120), (10, 12, -120)),
    *((25, 35, 75), (15, 20, -95), (70, 11, 100), (20, 16, -120), (35, 45, -45), (30, 22, -35)),
)
_SPACING = 0.25  # m between points
_ENTRY = 6.0  # m over which the steering is wound on
_DRIVER = 0.8  # the share of the tyres' grip, and of the car's limits, that is used
_POWER = 200.0  # W/kg
_TRACTION = 1.1  # g


def generated_lap(car: Car, grip: float, top_speed: float, braking: float, cornering: float) -> Lap:
    """`top_speed` is in m/s; `braking` and `cornering` are the car's limits in g."""
    pieces = [
        np.full(round(length / _SPACING), curvature)
        for straight, radius, angle in _BENDS
        for length, curvature in (
            (straight, 0.0),
            (radius * math.radians(abs(angle)), math.copysign(1 / radius, angle)),
        )
    ]
    sharp = np.concatenate(pieces)
    width = round(_ENTRY / _SPACING)
    curvature = np.mean([np.roll(sharp, shift) for shift in range(width)], axis=0)
    aero = float(downforce(car, 1, 0) + downforce(car, 1, 1)) / car.mass
    friction = _DRIVER * grip
    bend = np.abs(curvature).clip(min=1e-9)
    squares = np.minimum(friction * GRAVITY / (bend - friction * aero).clip(min=1e-9), top_speed**2)
    squares = np.minimum(squares, max(_DRIVER * cornering, 0.1) * GRAVITY / bend)

    # From the slowest point, forward for what the engine allows and then backward for the brakes.
    slowest = int(squares.argmin())
    count = len(squares)
    for way in (1, -1):
        for step in range(count):
            here = (slowest + way * step) % count
            onward = (slowest + way * (step + 1)) % count
            tyres = friction * (GRAVITY + aero * squares[here])
            spare = math.sqrt(max(tyres**2 - (squares[here] * bend[here]) ** 2, 0))
            most = (
                min(_TRACTION * GRAVITY, _POWER / math.sqrt(squares[here])) if way > 0 else _DRIVER * braking * GRAVITY
            )
            squares[onward] = min(squares[onward], squares[here] + 2 * min(spare, most) * _SPACING)
    speed = np.sqrt(squares)
    time = np.append(0, (2 * _SPACING / (speed[1:] + speed[:-1])).cumsum())
    forward = (np.roll(squares, -1) - np.roll(squares, 1)) / (4 * _SPACING * GRAVITY)
    remark = "No log is given in lap.file, so the lap is generated: nobody drove it, and the life is only a guide."
    return Lap("a generated lap", time, speed, forward, squares * curvature / GRAVITY, remarks=(remark,))
