"""The power that the top speed needs, and the engine that gives it."""

from collections.abc import Iterator

import numpy as np

from underframe.assemblies.driveline.concept import Concept
from underframe.assemblies.driveline.parameters import Engine, Road, Vehicle
from underframe.model.findings.records import Chart, Curve, Finding, Heading, Note, Value
from underframe.model.findings.working import Quantity, at_least, at_most, in_metres, worked
from underframe.readers.engine_curve import EngineCurve
from underframe.vehicle.resistances import KMH, engine_power, rolling_resistance
from underframe.vehicle.traction import power_of
from underframe.vehicle.wheel_loads import GRAVITY

_SAME_POWER = 1  # per cent; rounding in a table makes less
_SAME_ENGINE = 15  # per cent. Horsepower taken for kW makes 34, and lb·ft for N·m 26
_ENGINE_SPEED = "Engine speed, rpm"


def findings(concept: Concept, *, vehicle: Vehicle, road: Road, engine: Engine) -> Iterator[Finding]:
    yield Heading("Engine power", f"For {road.top_speed:g} km/h on the level, on {concept.road.name}.")
    area = Quantity("S", concept.traction.area, "m²")
    if vehicle.frontal_area:
        yield Value("vehicle.frontal_area", "Frontal area", area.value, unit=area.unit)
    else:
        yield worked(
            "vehicle.frontal_area",
            "Frontal area",
            area,
            formula="S = 0.75·width·height",
            given=[in_metres("width", vehicle.width), in_metres("height", vehicle.height)],
        )

    coefficient = Quantity("f", concept.rolling(road.top_speed))
    rolling = Quantity("F_f", rolling_resistance(vehicle.mass, coefficient.value), "N")
    yield worked(
        "resistance.rolling",
        "Rolling resistance",
        rolling,
        formula="F_f = m·g·f",
        given=[Quantity("m", vehicle.mass, "kg"), Quantity("g", GRAVITY, "m/s²"), coefficient],
    )

    speed = Quantity("v", road.top_speed / KMH, "m/s")
    air = Quantity("F_V", concept.traction.air(road.top_speed), "N")
    yield worked(
        "resistance.air",
        "Air resistance",
        air,
        formula="F_V = ½·ρ·c_x·S·v²",
        given=[Quantity("ρ", road.air_density, "kg/m³"), Quantity("c_x", vehicle.drag), area, speed],
    )

    power_needed = Quantity("P", engine_power(rolling.value + air.value, road.top_speed, vehicle.efficiency), "kW")
    yield worked(
        "engine.power_needed",
        "Power needed",
        power_needed,
        formula="P = (F_f + F_V)·v/η",
        given=[rolling, air, speed, Quantity("η", vehicle.efficiency)],
    )

    yield Heading("The engine", _origin(engine, concept.curve))
    yield from _rating(concept, power_needed.value)
    yield from _curves(concept)


def _origin(engine: Engine, curve: EngineCurve) -> str:
    if engine.file:
        return f"Read: {curve.reading}."
    return "As listed under [engine]." if engine.speeds else "An Audi 100 2.5 TDI."


def _rating(concept: Concept, power_needed: float) -> Iterator[Finding]:
    engine = concept.engine
    yield Value("engine.peak_torque", "Greatest torque", engine.peak_torque, unit="N·m")
    yield Value("engine.peak_torque_speed", "Speed of greatest torque", engine.peak_torque_speed, unit="rpm")
    yield Value("engine.rated_speed", "Rated speed", engine.rated_speed, unit="rpm")

    power = Quantity("P_m", engine.rated_power, "kW")
    yield worked(
        "engine.power",
        "Power at that speed",
        power,
        formula="P_m = M_P·2π·n_P/60",
        given=[Quantity("M_P", engine.torque(engine.rated_speed), "N·m"), Quantity("n_P", engine.rated_speed, "rpm")],
    )
    yield at_least("engine.power", "Engine power", power, limit=power_needed, formula="P_m ≥ P")


def _curves(concept: Concept) -> Iterator[Finding]:
    engine = concept.engine
    speeds = engine.speeds.tolist()
    powers = engine.speeds * engine.torques * power_of(torque=1, speed=1)
    power_curves = [Curve("from the torque", speeds, powers.tolist())]

    tabulated = concept.curve.powers
    if tabulated is not None:
        differences = 100 * np.abs(tabulated / powers - 1)
        worst = Quantity("Δ", float(differences.max()), "%")
        if worst.value > _SAME_POWER:
            power_curves.append(Curve("as tabulated", speeds, tabulated.tolist(), style="dashed"))
            yield Note(
                f"The engine's tabulated power is up to {worst.value:.1f} % off its torque times speed. "
                "The torque is used."
            )
            yield at_most(
                "engine.table",
                "Engine's power against its torque",
                worst,
                limit=_SAME_ENGINE,
                formula="|P/(M·ω) − 1|",
                given=[Quantity("worst at n", speeds[differences.argmax()], "rpm")],
                remark="A larger gap points to a wrong unit",
            )

    torque_curve = Curve("", speeds, engine.torques.tolist())
    yield Chart("Torque at full load", x_label=_ENGINE_SPEED, y_label="Torque, N·m", curves=[torque_curve])
    yield Chart("Power at full load", x_label=_ENGINE_SPEED, y_label="Power, kW", curves=power_curves)
