"""Pins, lugs, stop, shear blocks and bolts, under what the arms put on them: by hand or from the virtual test."""

import math
from collections.abc import Callable, Iterator, Sequence

import shapely

from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.mounting import Mounting, block_weld_strength
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.statics import ArmLoad
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Given, Method
from underframe.model.parts.plate import Plate
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.parts.features.welds import leg
from underframe.strength.connections.pins import pin_formulas
from underframe.strength.connections.pins.stops import stop_pressure
from underframe.strength.machine_elements.bolts import tension_resistance
from underframe.strength.machine_elements.pins import Clevis

JANUSKA = "Januška 2018, 3.1"
_PINS = "EN 1993-1-8:2005, 3.13"


def clevis_of(p: UnderrunBarrier, at: Layout, diameter: float) -> Clevis:
    return Clevis(diameter, p.arms.thickness, p.bracket.thickness, (at.gap - p.arms.thickness) / 2)


def weld_length(on: Mounting) -> float:
    return math.pi * (on.block.hole("weld").diameter - leg(on.throat) / 2)


def _edge_distance(plate: Plate, name: str) -> float:
    hole = plate.hole(name)
    return plate.outline.polygon().exterior.distance(shapely.Point(hole.x, hole.y)) - hole.diameter / 2


def checks(
    p: UnderrunBarrier, at: Layout, on: Mounting, assembly: Assembly, loads: Sequence[ArmLoad], prefix: str = ""
) -> Iterator[Check]:
    h = at.hinge
    arm = assembly.part("body", Weldment).part("arm-left", Plate)
    inner, stop, outer = (
        assembly.part("bracket-left", Weldment).part(name, Plate) for name in ("inner", "stop", "outer")
    )
    arm_yield, stop_yield, cheek_yield, block_yield = (
        plate.material.yield_strength(plate.thickness) for plate in (arm, stop, outer, on.block)
    )

    def worst(of: Callable[[ArmLoad], float]) -> tuple[float, str]:
        return max((of(load), f"Worst at {load.where}") for load in loads)

    def check(
        id: str,
        title: str,
        force: tuple[float, str],
        value: float,
        limit: float,
        unit: str,
        formula: str,
        source: str,
        *inputs: Given,
    ) -> Check:
        return Check.at_most(
            prefix + id,
            title,
            value=value,
            limit=limit,
            unit=unit,
            method=Method(formula, [("F", force[0], "N"), *inputs], source, force[1]),
        )

    on_pin = worst(lambda load: abs(load.on_pin(h)))
    on_stop = worst(lambda load: load.on_stop(h))
    on_lock = worst(lambda load: load.on_lock(h))
    for id, name, f in (("pin", "pivot", on_pin), ("lock", "lock", on_lock)):
        made = assembly.part(f"left-{name}-pin", Turned)
        diameter = made.step("shank").diameter
        pin = clevis_of(p, at, diameter)
        proof = made.material.yield_strength(made.ruling_size)
        d: Given = ("d", diameter, "mm")
        yield check(
            f"{id}.stress",
            f"Stress in the {name} pin",
            f,
            pin.equivalent_stress(f[0]),
            proof / p.pin.safety,
            "MPa",
            "√(σ² + 3·τ²) ≤ Re/k, where k is pin.safety",
            f"Stresses by {JANUSKA}",
            d,
            ("Re", proof, "MPa"),
            ("k", p.pin.safety, ""),
        ).covering(made.name)
        for part, pressure, strength in (
            ("arm", pin.bearing_in_eye, arm_yield),
            ("cheeks", pin.bearing_in_cheeks, cheek_yield),
        ):
            yield check(
                f"{id}.{part}_bearing",
                f"Bearing of the {name} pin in the {part}",
                f,
                pressure(f[0]),
                pin_formulas.bearing_strength(min(strength, proof)).value,
                "MPa",
                "F/(t·d) ≤ 1.5·Re",
                _PINS,
                d,
                ("Re", min(strength, proof), "MPa"),
            )
    for id, name, f, part, plates in (
        ("pin", "pivot", on_pin, "arm", (arm,)),
        ("pin", "pivot", on_pin, "cheeks", (outer, inner)),
        ("lock", "lock", on_lock, "cheeks", (outer, inner)),
    ):
        hole = plates[0].hole(name).diameter
        t = sum(plate.thickness for plate in plates)
        strength = plates[0].material.yield_strength(plates[0].thickness)
        yield check(
            f"{id}.{part}_lug",
            f"Metal needed round the {name} hole of the {part}",
            f,
            pin_formulas.metal_beyond(f[0], thickness=t, hole=hole, yield_strength=strength).value,
            min(_edge_distance(plate, name) for plate in plates),
            "mm",
            "F/(2·t·Re) + 2·d0/3 ≤ a",
            _PINS,
            ("t", t, "mm"),
            ("Re", strength, "MPa"),
            ("d0", hole, "mm"),
        ).covering(*(plate.name for plate in plates))
    area = h.stop_length * arm.thickness
    yield check(
        "stop.pressure",
        "Pressure on the stop",
        on_stop,
        stop_pressure(on_stop[0], area).value,
        min(arm_yield, stop_yield),
        "MPa",
        "F/A ≤ Re",
        "",
        ("A", area, "mm²"),
    ).covering(stop.name)

    on_block = worst(lambda load: load.on_block(on.blocks))
    length = weld_length(on)
    diameter = 2 * on.block_radius
    yield check(
        "shear_block.weld",
        "Stress in a shear block's weld",
        on_block,
        on_block[0] / (on.throat * length),
        block_weld_strength(p),
        "MPa",
        "F/(a·l) ≤ fu/(√3·βw·1.25)",
        "EN 1993-1-8:2005, 4.5.3.3",
        ("a", on.throat, "mm"),
        ("l", length, "mm"),
    )
    yield check(
        "shear_block.bearing",
        "Bearing on a shear block",
        on_block,
        pin_formulas.bearing_stress(on_block[0], diameter, inner.thickness).value,
        pin_formulas.bearing_strength(min(block_yield, cheek_yield)).value,
        "MPa",
        "F/(t·D) ≤ 1.5·Re",
        _PINS,
        ("t", inner.thickness, "mm"),
        ("D", diameter, "mm"),
    ).covering(on.block.name)
    rail_yield = p.material("frame.material").in_form("flat").yield_strength(p.frame.thickness)
    yield check(
        "frame.web",
        "Shear in the rail's web round that weld",
        on_block,
        on_block[0] / (length * p.frame.thickness),
        rail_yield / math.sqrt(3),
        "MPa",
        "F/(t·l) ≤ Re/√3",
        "",
        ("t", p.frame.thickness, "mm"),
        ("l", length, "mm"),
    )
    pull = worst(lambda load: _bolt_pull(load, at, on, inner.thickness))
    formula = "F ≤ 0.9·fub·As/1.25. F tilts the bracket off the rail, about a shear block"
    yield check(
        "bolts.tension",
        "Pull on a bolt",
        pull,
        pull[0],
        tension_resistance(on.joint.bolt),
        "N",
        formula,
        "EN 1993-1-8:2005, table 3.4",
    ).covering("*-rail-*-bolt")


def _bolt_pull(load: ArmLoad, at: Layout, on: Mounting, cheek: float) -> float:
    """All on one bolt, since the stop is at one end of their row."""
    bolts = on.spine.bolts
    block = on.blocks[load.force.real > 0]
    tilting = abs(load.force.real) * (cheek + at.gap / 2) / abs((block - bolts[0]).real)
    # Each side force is levered about the bolt that is furthest from it.
    levers = (max(abs(z - bolt.imag) for bolt in bolts) for z in (0.0, at.hinge.stop.imag))
    prying = max(abs(pull) * lever for pull, lever in zip(load.outwards, levers, strict=True))
    return max(tilting, load.on_bolt) + prying / abs(bolts[-1] - bolts[0])
