"""Gears, shafts, the coupling and the hoop by finite elements beside their hand values; and gears meshing as solids."""

import math

import underframe
from underframe.model.geometry.placement import ORIGIN, Placement, X
from underframe.model.parts.gear_profile import wheel_turn
from underframe.solids.primitives import moved
from underframe.solids.solid import solid_of
from underframe.standards.gears import Pair

SPUR = {"gear.helix_angle": 0, "gear.shift_sum": 0}
VARIANTS = {
    "gear-pair": [
        {},
        {**SPUR, "pinion.teeth": 19, "wheel.teeth": 50},
        {"gear.helix_angle": 35},
        {"gear.rack_radius": 0.25},
        {"gear.helix_angle": 35, "gear.rack_radius": 0.25},
    ],
    "transfer-case": [{}, {"gears.layout": "coaxial"}, {"gears.layout": "offset", "countershaft.diameter": 70}],
    "propeller-shaft": [{}, {"tube.diameter": 140, "tube.length": 800}],
    "axle-shaft": [{}, {"load.sprung": 2000, "axle.track": 1300, "axle.overhang": 130}],
    "tow-coupling": [{}, {"ball.neck_length": 42, "spigot.wedge_rise": 8}],
    "roll-hoop": [
        {},
        {"tube.diameter": 45, "tube.wall": 2.5, "hoop.top_length": 500, "hoop.bend_angle": 180, "hoop.height": 900},
    ],
}
_POSITIONS = 4


def agreement(design, settings):
    result = underframe.check(design, settings)
    variant = ", ".join(f"{key} {value}" for key, value in settings.items()) or "as shipped"
    for id, check in (each for each in result.checks.items() if each[0].endswith("_agreement")):
        if value := result.values.get(id.removesuffix("_agreement")):
            figures = f"{value.hand:.4g} | {value.value:.4g} | {value.value / value.hand - 1:+.1%} | {check.limit:g} %"
        else:
            figures = f"{check.method} | | |"
        print(f"| {design} | {variant} | {id.removesuffix('_agreement')} | {figures} |", flush=True)
        yield check.status == "pass"


def meshing():
    """The kernel's own distance between the two helical solids, through one tooth cycle."""
    result = underframe.check("gear-pair", quick=True)
    gears = [result.assembly[name].part for name in ("pinion", "wheel")]
    pair = Pair(*(gear.teeth for gear in gears))
    expected = pair.pinion.thinning * math.cos(pair.pinion.pressure_angle)
    print("\n| Turn of the pinion | Gap between the solids, mm | Half the backlash |\n|---|---|---|")
    for turn in (math.tau / pair.pinion.count * step / _POSITIONS for step in range(_POSITIONS)):
        places = zip(gears, (ORIGIN, (0, pair.centre_distance, 0)), (turn, wheel_turn(pair, turn)), strict=True)
        a, b = (
            moved(solid_of(gear), Placement.along(at, X, (0, math.cos(by), math.sin(by)))) for gear, at, by in places
        )
        gap = a.distance(b)
        print(f"| {math.degrees(turn):g}° | {gap:.4f} | {expected:.4f} |", flush=True)
        yield abs(gap - expected) < 0.001


def rows():
    print(
        "| Design | Variant | Reading | By hand | By elements | Difference | Allowed |\n|---|---|---|---|---|---|---|"
    )
    for design, variants in VARIANTS.items():
        for settings in variants:
            yield from agreement(design, settings)
    yield from meshing()
