"""The two gears in mesh, each keyed to its shaft. Their axes run along x, with the wheel's on the pinion's left."""

import math
from dataclasses import replace

from underframe.assemblies.gear_pair.limits import strength_size
from underframe.assemblies.gear_pair.parameters import GearPair, Wheel
from underframe.assemblies.gear_pair.teeth import cut_like, pinion_torque
from underframe.assemblies.given_steel import steel_that_yields_at
from underframe.joining.assembling import Assembling
from underframe.joining.seats.hubs import key_seat
from underframe.model.assembly import Assembly
from underframe.model.connections.component import Component
from underframe.model.errors import require
from underframe.model.geometry.placement import ORIGIN, Placement, X, Y
from underframe.model.parts.gear import Gear
from underframe.model.parts.gear_profile import wheel_turn
from underframe.model.parts.part import Measure, of_kind
from underframe.model.parts.turned import Step, Turned
from underframe.standards.gears import FULL_RIM, Teeth
from underframe.standards.keys import SHAFTS, key_for, keyway_corner
from underframe.strength.machine_elements import gears
from underframe.strength.machine_elements.gears import ToothForces

_BEHIND_THE_TEETH = (
    "pinion.teeth",
    "wheel.teeth",
    "gear.pressure_angle",
    "gear.helix_angle",
    "gear.shift_sum",
    "gear.rack_radius",
    "gear.backlash",
    "gear.width",
    "gear.module",
    "gear.tip_clearance",
    "pinion.shift",
)
_SMALL_BORE = 30  # mm, up to which a bore has the small chamfer
_SMALL_CHAMFER = 0.5
_LARGE_CHAMFER = 1.0
_SHAFT_IN_SIGHT = 0.5  # bores, on each side of a gear
_KEY_ON_Y = Placement.along(ORIGIN, X, (0, 0, -1))  # a shaft's key is on its own +z, and a gear's keyway on its +y


def assemble(p: GearPair) -> Assembly:
    _require_whole_teeth(p)
    with p.blaming(*_BEHIND_THE_TEETH):
        pair = cut_like(p, p.pinion.teeth, p.wheel.teeth, shift=p.pinion.shift)
    distance = pair.centre_distance
    turn = wheel_turn(pair)
    in_mesh = Placement.along((0, distance, 0), X, (0, math.cos(turn), math.sin(turn)))

    a = Assembling("gear-pair")
    pinion = a.add("pinion", _gear(p, "pinion", pair.pinion, mate=("wheel", pair.wheel.count, distance)))
    wheel = a.add("wheel", _gear(p, "wheel", pair.wheel, mate=("pinion", pair.pinion.count, distance)), at=in_mesh)
    a.note(f"Mount at {distance:.3f} +0.04/0 between the axes. Check for backlash through a whole turn.")

    forces = gears.tooth_forces(pair.pinion, pinion_torque(p))
    _on_its_shaft(a, pinion, forces=forces, towards_the_mesh=1, key_yield=p.strength.key_yield)
    _on_its_shaft(a, wheel, forces=forces, towards_the_mesh=-1, key_yield=p.strength.key_yield)

    centre_distance = Measure("Centre distance, least", ORIGIN, (0, distance, 0), direction=Y)
    return replace(a.done(), measures=(centre_distance,))


def _on_its_shaft(
    a: Assembling, gear: Component, *, forces: ToothForces, towards_the_mesh: int, key_yield: float
) -> None:
    """Keys a gear to the gearbox's shaft, and loads it. `towards_the_mesh` is the way along y."""
    part = of_kind(gear.part, Gear)
    if part.key is None:
        a.hold(gear)
        return

    in_sight = _SHAFT_IN_SIGHT * part.bore
    beside = Step(in_sight + part.chamfer, part.bore)
    seat = Step(part.width - 2 * part.chamfer, part.bore, name="seat")
    stub = Turned(name=f"{gear.name}-shaft", material=steel_that_yields_at(key_yield), outside=(beside, seat, beside))
    shaft = a.given(stub.name, stub, at=gear.placement @ Placement.at((-in_sight, 0, 0)) @ _KEY_ON_Y)
    a.hold(shaft)
    key_seat(a, gear.name, shaft["seat"], gear["bore"])

    # The thrust goes to the gearbox's shoulders, so only its couple acts on the seat.
    radius = part.teeth.diameter / 2
    force = (0, -towards_the_mesh * forces.radial, towards_the_mesh * forces.tangential)
    moment = (radius * forces.tangential, 0, radius * forces.axial)
    a.load("driving", gear["bore"], force=force, moment=moment)


def _require_whole_teeth(p: GearPair) -> None:
    for key in ("gearbox.constant_mesh", "gearbox.driving", "gearbox.driven", "gearbox.reverse"):
        require(all(float(each).is_integer() for each in p.value(key)), f"{key} must be whole numbers of teeth.")
    require(
        len(p.gearbox.driving) == len(p.gearbox.driven),
        "gearbox.driving and gearbox.driven must list as many gears as each other.",
    )


def _gear(p: GearPair, name: str, teeth: Teeth, *, mate: tuple[str, int, float]) -> Gear:
    keys: Wheel = p.value(name)
    material = p.material("gear.material")
    with p.blaming(f"{name}.bore", f"{name}.keyway", "gear.material", *_BEHIND_THE_TEETH):
        bore = keys.bore or _largest_bore(teeth, is_keyed=keys.keyway)
        gear = Gear(
            name=name,
            material=material,
            teeth=teeth,
            width=p.gear.width,
            bore=bore,
            key=key_for(bore) if keys.keyway else None,
            chamfer=_SMALL_CHAMFER if bore <= _SMALL_BORE else _LARGE_CHAMFER,
            accuracy=p.gear.accuracy,
            mate=mate,
        )
        gear.material.yield_strength(strength_size(gear))  # refuses a gear that is beyond the material's table
    return gear


def _largest_bore(teeth: Teeth, *, is_keyed: bool) -> float:
    """In whole mm, that leaves a full rim. It is at most half of the root diameter."""
    thinnest_shaft, thickest_shaft = SHAFTS
    least = int(thinnest_shaft) + 1 if is_keyed else 1
    most = int(min(teeth.root_diameter / 2, thickest_shaft))
    under_the_rim = teeth.root_diameter / 2 - FULL_RIM * teeth.depth
    for bore in range(most, least, -1):
        reach = keyway_corner(bore) if is_keyed else bore / 2 + _LARGE_CHAMFER
        if reach <= under_the_rim:
            return float(bore)
    return float(least)
