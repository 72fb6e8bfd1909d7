"""The engine's full-load curve: as listed, from a file, or the shipped one."""

from itertools import pairwise
from pathlib import Path

import numpy as np

from underframe.assemblies.driveline import parameters
from underframe.model.errors import InputError, require
from underframe.readers.engine_curve import EngineCurve, read_engine_curve
from underframe.vehicle.traction import Engine, power_of

_SHIPPED_CURVE = Path(__file__).with_name("engine.csv")


def curve_of(engine: parameters.Engine) -> EngineCurve:
    if engine.speeds or engine.torques:
        return _listed_curve(engine)
    try:
        return read_engine_curve(Path(engine.file or _SHIPPED_CURVE), engine.sheet)
    except InputError as error:
        raise InputError(f"engine.file: {error}") from error


def _listed_curve(engine: parameters.Engine) -> EngineCurve:
    require(not engine.file, "engine.file and engine.speeds both give the curve. Remove one.")
    require(
        len(engine.speeds) == len(engine.torques) > 1,
        "engine.speeds and engine.torques must be equally long, two or more.",
    )
    require(
        all(slower < faster for slower, faster in pairwise(engine.speeds)),
        "engine.speeds must rise from each to the next.",
    )
    return EngineCurve(speeds=np.array(engine.speeds), torques=np.array(engine.torques), powers=None, reading="")


def engine_of(curve: EngineCurve, rated_speed: float | None) -> Engine:
    """Without a `rated_speed`, in rpm, it is rated where its power is greatest."""
    power_per_torque = curve.speeds * power_of(torque=1, speed=1)
    powers = power_per_torque * np.asarray(curve.torques) if curve.powers is None else curve.powers
    torques = powers / power_per_torque if curve.torques is None else curve.torques
    rated_speed = rated_speed or float(curve.speeds[powers.argmax()])
    require(
        curve.speeds[0] <= rated_speed <= curve.speeds[-1],
        f"engine.rated_speed must be on the engine's curve, from {curve.speeds[0]:g} to {curve.speeds[-1]:g} rpm.",
    )
    return Engine(curve.speeds, torques, rated_speed)
