"""The upright's life in laps, from a log or from a generated lap."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.analyses.outcome import Outcome, SurfaceField, SurfaceStresses
from underframe.model.findings.records import (
    Caution,
    Chart,
    Check,
    Curve,
    Finding,
    Heading,
    Method,
    Note,
    SurfacePlot,
    Value,
    figure,
)
from underframe.model.geometry.placement import Array
from underframe.model.motion.lap import Lap
from underframe.model.parts.part import Part
from underframe.strength.fatigue.endurance import mean_stress_sensitivity, reversed_strength
from underframe.suspension.loads.car import KMH, pad_radius
from underframe.suspension.loads.lap import lap_forces, lap_of
from underframe.suspension.uprights.keys import Keys
from underframe.vehicle.roads import CLASSES, class_spectrum, spectrum
from underframe.vehicle.wheel_loads import WheelLoad

if TYPE_CHECKING:
    from underframe.vehicle.lap_forces import LapForces

UNIT = 1000.0  # N in each of the lap's cases
_CHECK = "fatigue.life", "Life of the upright"
_PLOTTED = 600  # stretches of a history, each shown by its least and greatest value
_DECADES = 10  # the damage plot is blank where the life is over ten to this power
_MOST_ENDURANCE = 0.6  # of the tensile strength: the top of the range that metals show
_GENTLE = 0.4  # of the car's limits. A log that stays under it is no racing lap
_SHORTEST_LAP = 10.0  # s
_INFERRED = "braking is inferred from deceleration, all of which is put down to the brakes and the motors."
_BY_PRESSURE = "The braking force follows the logged pressure, scaled to fit the deceleration."


def lap_cases(p: Keys) -> tuple[WheelLoad, ...]:
    """A lap never takes one negatively but for the first, so that a bearing presses on the right half of its seat."""
    torque = UNIT * p.car.tyre_radius
    aligning = UNIT * p.car.pneumatic_trail
    return (
        WheelLoad("vertical", "Wheel load", 0, 0, UNIT),
        WheelLoad("left", "Side force to the left", 0, UNIT, 0, aligning=-aligning),
        WheelLoad("right", "Side force to the right", 0, -UNIT, 0, aligning=aligning),
        WheelLoad("braking", "Braking on the disc", -UNIT, 0, 0, caliper=torque / pad_radius(p.car)),
        WheelLoad("driving", "Driving", UNIT, 0, 0, torque=torque),
        WheelLoad("regenerating", "Regenerating", -UNIT, 0, 0, torque=-torque),
    )


def findings(
    p: Keys,
    outcome: Outcome | None,
    part: Part,
    factors: ArrayLike,
    steady: ArrayLike | None = None,
) -> Iterator[Finding]:
    """`factors` makes each of `lap_cases` from the solved cases, and `steady` the load that is always there."""
    lap = lap_of(p)
    forces = lap_forces(p, lap)
    yield from _lap(p, lap, forces)
    yield Heading("Fatigue of the upright")
    if p.fatigue.strength and (used := _strength(p, part)) < p.fatigue.strength:
        yield Caution(f"fatigue.strength is more than {part.material.name} can have, so {figure(used)} MPa is used.")
    if outcome is None or outcome.stresses is None:
        reason = outcome.reason if outcome and outcome.reason else "the upright's stresses were not found"
        yield Check.not_run(*_CHECK, reason, left_out=bool(outcome and outcome.left_out))
    else:
        one_way = np.array([forces.lateral, -forces.lateral, forces.braking, forces.motor, -forces.motor]).clip(min=0)
        loads = np.vstack([forces.vertical, one_way]) * p.lap.load_factor / UNIT
        rows = np.asarray(factors, dtype=float)
        if steady is not None:
            loads = np.vstack([loads, np.ones(len(forces.time))])
            rows = np.vstack([rows, steady])
        unit = np.tensordot(rows, outcome.stresses.stresses, 1)
        yield from _life(p, lap, part, surface=outcome.stresses, unit=unit, loads=loads, time=forces.time)
    yield Heading("")


def _thinned(label: str, time: Array, values: Array) -> Curve:
    """Few enough points to draw, with every peak among them."""
    stretches = np.array_split(np.arange(len(time)), min(_PLOTTED, len(time)))
    kept = np.unique([(rows[values[rows].argmin()], rows[values[rows].argmax()]) for rows in stretches])
    return Curve(label, time[kept].tolist(), values[kept].tolist())


def _lap(p: Keys, lap: Lap, forces: "LapForces") -> Iterator[Finding]:
    yield Heading(
        f"The lap: {lap.title}",
        "Speed and accelerations are applied to the car of this design file, with its downforce. The quarter car adds "
        f"a road of class {p.ride.road_class}. Forces are on the left wheel, at its contact point.",
    )
    yield Note(f"Lap from {lap.title}. {' '.join(lap.remarks)}" if p.lap.file else lap.remarks[0])
    yield from (Caution(f"{lap.title}: {doubt}") for doubt in lap.doubts)
    cause = "Without brake pressure," if lap.brake is None else "The brake pressure does not follow the speed, so"
    yield Note(_BY_PRESSURE if forces.by_pressure else f"{cause} {_INFERRED}")
    if (fastest := KMH * lap.speed.max()) > p.car.top_speed + 1:
        yield Caution(f"The log reaches {fastest:.0f} km/h, beyond car.top_speed: its loads may pass the limit cases.")
    hardest = float(np.hypot(lap.forward, lap.leftward).max())
    if p.lap.file and hardest < _GENTLE * min(p.car.braking, p.car.cornering, p.car.grip):
        yield Caution(f"lap.file reaches only {figure(hardest)} g. The life holds only for laps as gentle as that.")
    if (duration := float(lap.time[-1]) / lap.count) < _SHORTEST_LAP:
        yield Caution(f"A lap lasts only {figure(duration)} s, and the life is counted in such laps. Check lap.laps.")
    yield Value("lap.count", "Laps in the record", lap.count)
    yield Value("lap.time", "Time a lap", duration, "s")
    yield Value("lap.length", "Distance a lap", float(np.trapezoid(lap.speed, lap.time)) / lap.count, "m")
    yield Chart("Speed", "time, s", "km/h", [_thinned("", lap.time, KMH * lap.speed)])
    some = slice(None, None, len(lap.time) // _PLOTTED + 1)
    dots = Curve("", lap.leftward[some].tolist(), lap.forward[some].tolist(), "points")
    yield Chart("Accelerations", "to the left, g", "forward, g", [dots])
    named = {"up": forces.vertical, "left": forces.lateral, "forward": forces.motor - forces.braking}
    yield Chart("Forces on the wheel", "time, s", "N", [_thinned(name, forces.time, y) for name, y in named.items()])
    frequency, density = spectrum(forces.road)
    own = CLASSES.index(p.ride.road_class)
    ends = frequency[[0, -1]]
    lines = [Curve("this road", frequency.tolist(), density.tolist())]
    for name in CLASSES[max(own - 1, 0) : own + 2]:
        lines.append(Curve(f"class {name}", ends.tolist(), class_spectrum(name, ends).tolist(), "dashed"))
    yield Chart("The road's spectrum against ISO 8608", "cycles/m", "m³", lines, log_x=True, log_y=True)


def _strength(p: Keys, part: Part) -> float:
    """Of the smooth material at a million cycles."""
    if p.fatigue.strength is None:
        return reversed_strength(part.material, part.ruling_size)
    return min(p.fatigue.strength, _MOST_ENDURANCE * part.material.tensile_strength(part.ruling_size))


def _doubt(p: Keys, part: Part, laps: float, peak: float) -> str:
    """Why a life that would pass is no proof, if it is none."""
    material = part.material
    if not (p.fatigue.strength or material.is_steel or material.is_aluminium):
        return f"The S-N curve is estimated only for steel and aluminium. Give fatigue.strength for {material.name}"
    if peak > material.yield_strength(part.ruling_size):
        return f"The lap's stress reaches {figure(peak)} MPa, above yield, where an S-N curve overstates the life"
    return "" if np.isfinite(laps) else "No stress changes during the lap. Give a lap.file in which the car is driven"


def _life(
    p: Keys, lap: Lap, part: Part, surface: SurfaceStresses, unit: Array, loads: Array, time: Array
) -> Iterator[Finding]:
    from underframe.strength.fatigue.damage import Woehler, damage, principal_history
    from underframe.strength.fatigue.rainflow import rainflow

    keys = p.fatigue
    tensile = part.material.tensile_strength(part.ruling_size)
    sensitivity = mean_stress_sensitivity(part.material, part.ruling_size)
    strength = _strength(p, part) * keys.surface_factor
    median = Woehler(strength=strength, slope=keys.slope, tensile=tensile, sensitivity=sensitivity)
    curve = median.at_survival(keys.survival / 100, keys.scatter)
    a_lap = damage(unit, loads, curve) / lap.count
    worst = int(np.where(surface.counts, a_lap, -1).argmax())
    laps = 1 / float(a_lap[worst]) if a_lap[worst] else np.inf
    history = principal_history(unit[:, worst], loads)
    if not keys.strength:
        yield Note("The S-N curve is estimated from the tensile strength. Give fatigue.strength and slope from tests.")
    given = (
        ("σw", strength, "MPa"),
        ("k", keys.slope, ""),
        ("Rm", tensile, "MPa"),
        ("M", sensitivity, ""),
        ("f", curve.life_factor, ""),
    )
    place = ", ".join(f"{x:.0f}" for x in surface.vertices[worst])
    method = Method(
        "1/Σ(n/N), where N = f·10⁶·(σw/(σa + M·σm))^k, and k becomes 2k − 1 below σw",
        given,
        "Pokladník 2022, with the FKM guideline's rule for mean stress",
        "Past R = 0 the slope is M/3, and past R = 0.5 none. "
        f"Signed largest principal stress and rainflow at {int(surface.counts.sum())} surface nodes, for {lap.title}; "
        f"f is for {keys.survival:g} % survival. The worst is at [{place}] in the upright's own axes",
    )
    doubt = _doubt(p, part, laps, peak=float(np.abs(history).max()))
    if doubt and laps >= keys.required_laps:
        yield Check.not_run(*_CHECK, doubt)
    else:
        yield Value("fatigue.laps", f"Life at {keys.survival:g} % survival", laps, "laps")
        yield Value("fatigue.hours", "The same in hours", laps * float(lap.time[-1]) / lap.count / 3600, "h")
        yield Check.at_least(*_CHECK, laps, keys.required_laps, "laps", method)
        if doubt:
            yield Note(f"{doubt}.")
    yield Chart("Stress at the worst node", "time, s", "MPa", [_thinned("", time, history)])
    cycles = rainflow(history, repeats=True)
    order = np.argsort(-cycles.ranges)
    spread = _thinned("", cycles.counts[order].cumsum() / lap.count, cycles.ranges[order] / 2) if len(order) else None
    if spread:
        yield Chart("Its rainflow spectrum", "cycles a lap that reach the amplitude", "MPa", [spread], log_x=True)
    decades = np.log10(a_lap.clip(min=10.0**-_DECADES)) + _DECADES
    title = f"Upright: fatigue damage in 10^{_DECADES} laps, as a power of ten"
    top = max(float(decades[worst]), 1)
    yield SurfacePlot(
        SurfaceField(
            title=title, unit="log₁₀", vertices=surface.vertices, triangles=surface.triangles, values=decades, top=top
        )
    )
