"""The power that the top speed needs, the engine that gives it, and the rolling coefficient behind both."""

from collections.abc import Iterator

import numpy as np

from underframe.assemblies.driveline.concept import Concept, tyre_rolling
from underframe.assemblies.driveline.parameters import Driveline
from underframe.model.findings.records import Chart, Check, Curve, Finding, Heading, Listing, Method, Note, Value
from underframe.model.findings.working import worked
from underframe.vehicle.resistances import KMH, SURFACES, USUAL_ROLLING, engine_power, rolling_resistance
from underframe.vehicle.traction import power_of
from underframe.vehicle.wheel_loads import GRAVITY

_SAME_POWER = 0.01  # as a share; rounding in a table makes less
_SAME_ENGINE = 15  # per cent. Horsepower taken for kW makes 34, and lb·ft for N·m 26
_PRESSURES = (0.75, 1, 1.25)  # of the tyre's


def power_findings(p: Driveline, c: Concept) -> Iterator[Finding]:
    v = p.vehicle
    speed = p.road.top_speed
    traction = c.traction
    yield Heading("Engine power", f"For {speed:g} km/h on the level, on {c.road.name}.")
    if v.frontal_area:
        yield Value("vehicle.frontal_area", "Frontal area", traction.area, "m²")
    else:
        sizes = (("width", v.width / 1000, "m"), ("height", v.height / 1000, "m"))
        yield worked(
            "vehicle.frontal_area", "Frontal area", traction.area, "m²", formula="S = 0.75·width·height", given=sizes
        )
    rolling = ("F_f", rolling_resistance(v.mass, c.rolling(speed)), "N")
    air = ("F_V", traction.air(speed), "N")
    given = (("m", v.mass, "kg"), ("g", GRAVITY, "m/s²"), ("f", c.rolling(speed), ""))
    yield worked("resistance.rolling", "Rolling resistance", rolling[1], "N", formula="F_f = m·g·f", given=given)
    wind = ("v", speed / KMH, "m/s")
    body = (("c_x", v.drag, ""), ("S", traction.area, "m²"))
    density = ("ρ", p.road.air_density, "kg/m³")
    yield worked(
        "resistance.air", "Air resistance", air[1], "N", formula="F_V = ½·ρ·c_x·S·v²", given=[density, *body, wind]
    )
    needed = engine_power(rolling[1] + air[1], speed, v.efficiency)
    efficiency = ("η", v.efficiency, "")
    formula = "P = (F_f + F_V)·v/η"
    yield worked(
        "engine.power_needed", "Power needed", needed, "kW", formula=formula, given=[rolling, air, wind, efficiency]
    )
    yield from _engine(p, c, needed)


def _engine(p: Driveline, c: Concept, needed: float) -> Iterator[Finding]:
    engine = c.engine
    shipped = not (p.engine.file or p.engine.speeds)
    read = f"Read: {c.curve.reading}." if p.engine.file else "As listed under [engine]."
    yield Heading("The engine", "An Audi 100 2.5 TDI." if shipped else read)
    yield Value("engine.peak_torque", "Greatest torque", engine.peak_torque, "N·m")
    yield Value("engine.peak_torque_speed", "Speed of greatest torque", engine.peak_torque_speed, "rpm")
    yield Value("engine.rated_speed", "Rated speed", engine.rated_speed, "rpm")
    rated = (("M_P", engine.torque(engine.rated_speed), "N·m"), ("n_P", engine.rated_speed, "rpm"))
    yield worked(
        "engine.power", "Power at that speed", engine.rated_power, "kW", formula="P_m = M_P·2π·n_P/60", given=rated
    )
    yield Check.at_least(
        "engine.power", "Engine power", value=engine.rated_power, limit=needed, unit="kW", method=Method("P_m ≥ P")
    )
    speeds = engine.speeds.tolist()
    powers = engine.speeds * engine.torques * power_of(1, 1)
    curves = [Curve("from the torque", speeds, powers.tolist())]
    if c.curve.powers is not None and (off := np.abs(c.curve.powers / powers - 1)).max() > _SAME_POWER:
        curves.append(Curve("as tabulated", speeds, c.curve.powers.tolist(), "dashed"))
        worst = 100 * float(off.max())
        at = speeds[off.argmax()]
        yield Note(
            f"The engine's tabulated power is up to {worst:.1f} % off its torque times speed. The torque is used."
        )
        method = Method("|P/(M·ω) − 1|", [("worst at n", at, "rpm")], remark="A larger gap points to a wrong unit")
        yield Check.at_most(
            "engine.table",
            "Engine's power against its torque",
            value=worst,
            limit=_SAME_ENGINE,
            unit="%",
            method=method,
        )
    yield Chart("Torque at full load", "Engine speed, rpm", "Torque, N·m", [Curve("", speeds, engine.torques.tolist())])
    yield Chart("Power at full load", "Engine speed, rpm", "Power, kW", curves)


def rolling_findings(p: Driveline, c: Concept) -> Iterator[Finding]:
    t = p.tyres
    top = p.road.top_speed
    used = "They are used above." if t.use else "They are not used above, where f is constant; set tyres.use."
    yield Heading(
        "The rolling coefficient", f"The constants under [tyres] show the trend, and are no measurement. {used}"
    )
    given = [("f0", c.road.rolling, ""), ("k", t.speed_slope, ""), ("v", top, "km/h")]
    formula = "f = (f0 + k·v)·(p0/p)^e"
    if top > t.critical_speed:
        formula = "f = (f0 + k·v_k + a·(exp(b·v) − exp(b·v_k)))·(p0/p)^e"
        given += [("v_k", t.critical_speed, "km/h"), ("a", t.surge, ""), ("b", t.growth, "")]
    given += [("p0", t.reference_pressure, "kPa"), ("p", t.pressure, "kPa"), ("e", t.pressure_exponent, "")]
    value = tyre_rolling(t, c.road, t.pressure)(top)
    yield worked("tyres.rolling", "Coefficient at the top speed", value, "", formula=formula, given=given)
    speeds = np.linspace(0, 1.1 * top, 45).tolist()
    pressures = [share * t.pressure for share in _PRESSURES]
    curves = [Curve(f"{each:g} kPa", speeds, list(map(tyre_rolling(t, c.road, each), speeds))) for each in pressures]
    yield Chart(f"Rolling coefficient on {c.road.name}", "Speed, km/h", "f", curves)
    yield Listing("Dry surfaces", ("Surface", "f", "φ"), [(s.name, s.rolling, s.adhesion) for s in SURFACES.values()])
    yield Listing("Usual coefficients, slowly on good asphalt", ("Carcass", "Tyre", "f from", "to"), USUAL_ROLLING)
