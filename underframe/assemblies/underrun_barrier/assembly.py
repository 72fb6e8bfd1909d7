"""Where each part sits in the working position. The origin is on the ground, under the vehicle's rearmost point."""

from dataclasses import replace
from weakref import WeakKeyDictionary

from underframe.assemblies.underrun_barrier import hardware
from underframe.assemblies.underrun_barrier.arrangement import Arrangement, arranged
from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.mounting import Mounting
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.parts.body import SIDES
from underframe.joining.assembling import Assembling
from underframe.model.assembly import Assembly, Contact, Placed
from underframe.model.errors import require
from underframe.model.geometry.placement import Placement, Point, X, Y, Z
from underframe.model.motion.linkage import GROUND, Drive
from underframe.model.parts.milled import Drilling
from underframe.model.parts.part import Measure
from underframe.model.parts.weldment import Weldment
from underframe.parts import vehicle
from underframe.parts.features.seating import upright
from underframe.underrun.spaces import zone_spaces
from underframe.underrun.surroundings import surroundings

_RAIL_AHEAD = 250.0  # of the front shear block: how much of the vehicle is modelled
_DEGREES_A_STEP = 4

# To lay the barrier out takes a third of a search's time, and its estimates would do that again.
ARRANGEMENTS: WeakKeyDictionary[Weldment, Arrangement] = WeakKeyDictionary()


def assemble(p: UnderrunBarrier) -> Assembly:
    found = arranged(p)
    at = found.at
    on = found.on
    hinged = _hinged(p, at, on)
    ARRANGEMENTS[hinged.part("body", Weldment)] = found
    zone_spaces(p.zones)  # refuses a flat one
    placed = [hinged["body"]]
    contacts = list(hinged.contacts)
    for side in SIDES:
        bracket = hinged[f"bracket-{side}"]
        pins = [each for each in hinged.placed if each.name.startswith(f"{side}-")]
        placed += [bracket, *pins, *_at_rail(p, on, side, bracket.placement)]
        contacts += [Contact("body", f"{side}-shear-block-{n}", "flush in the inner cheek") for n in ("rear", "front")]
    return replace(
        hinged,
        placed=(*placed, *surroundings(p.vehicle, p.material("frame.material"), _rail_end(at, on))),
        contacts=tuple(contacts),
        measures=_measures(p, at),
        notes=(
            "Get the chassis maker's consent before drilling or welding a rail.",
            "The frame needs a cross beam near the brackets, to hold the rails against twist.",
            "Clamp both brackets to the rails with the barrier pinned in them. Drill the rails through them, and bolt.",
            f"Take the barrier off. Set the shear blocks in their windows. Weld each in its hole, a{on.throat:.3g}.",
            "The blocks' welds must not stand above the inner cheek.",
            f"The lock pins hold both the working position and the raised one, {at.hinge.swing:g}° further.",
            "Grease the pins. Chain each lock pin and cotter to its bracket.",
        ),
    )


def _point(at: complex, y: float) -> Point:
    return (at.real, y, at.imag)


def _hinged(p: UnderrunBarrier, at: Layout, on: Mounting) -> Assembly:
    """The body in its two brackets."""
    a = Assembling("underrun-barrier")
    body = a.add("body", hardware.body(p, at), at=Placement.at(_point(at.pivot, 0)), body="barrier")
    steel = p.material("pin.material")
    require(
        steel.is_steel, f"pin.material is {steel.name}, but the rules for pins are for steel. Use 42CrMo4 or the like."
    )
    steps = round(at.hinge.swing / _DEGREES_A_STEP) + 1
    swing = Drive("swing", "swing", "pivot.turn", low=0, high=at.hinge.swing, steps=steps, keys=("arms.swing",))
    for side, weldment in hardware.brackets(p, at, on).items():
        web = Placement.at(_point(at.pivot, SIDES[side] * p.frame.width / 2))
        bracket = a.add(f"bracket-{side}", weldment, at=web)
        a.stop(f"{side}-stop", body[f"arm-{side}.stop"], against=bracket["stop.nose"])
        a.pin(
            f"{side}-pivot",
            body[f"arm-{side}.pivot"],
            cheeks=(bracket["outer.pivot"], bracket["inner.pivot"]),
            diameter=p.pin.diameter,
            retainer="spring cotter",
            material=steel,
            swing=swing if side == "left" else None,
            part_name="pivot-pin",
        )
        a.pin(
            f"{side}-lock",
            body[f"arm-{side}.notch"],
            cheeks=(bracket["outer.lock"], bracket["inner.lock"]),
            diameter=p.lock.diameter,
            retainer="spring cotter",
            material=steel,
            lock=True,
            part_name="lock-pin",
        )
    return a.done()


def _rail_end(at: Layout, on: Mounting) -> float:
    return (at.pivot + on.blocks[1]).real + _RAIL_AHEAD


def _at_rail(p: UnderrunBarrier, on: Mounting, side: str, web: Placement) -> list[Placed]:
    sign = SIDES[side]
    t = on.block.thickness
    placed = [
        Placed(f"{side}-shear-block-{name}", on.block, web @ Placement.at(_point(centre, 0)) @ upright(t, sign * t / 2))
        for name, centre in zip(("rear", "front"), on.blocks, strict=True)
    ]
    rear = p.frame.setback
    front = web.origin[0] + on.blocks[1].real + _RAIL_AHEAD
    rail_at = Placement.at((rear if sign > 0 else front, web.origin[1], p.frame.height), (sign, 0, 0), (0, sign, 0))
    on_rail = rail_at.inverse()
    holes = []
    inwards: Point = (0, -sign, 0)
    for number, bolt in enumerate(on.spine.bolts, 1):
        head = web.point(_point(bolt, sign * (on.joint.grip - p.frame.thickness)))
        screw, *rest = on.joint.placed(f"{side}-rail-{number}", head, inwards, GROUND, on.preload)
        placed += [replace(screw, torque=on.torque), *rest]
        size = on.joint.bolt.thread.clearance_hole
        holes.append(Drilling(on_rail.point(head), on_rail.direction(inwards), size, on.joint.grip + 1))
    rail = vehicle.rail(f"{side}-rail", on.channel, front - rear, p.material("frame.material"), tuple(holes))
    return [*placed, Placed(f"{side}-rail", rail, rail_at, context=True)]


def _measures(p: UnderrunBarrier, at: Layout) -> tuple[Measure, ...]:
    web = p.frame.width / 2
    centre = at.pivot + at.centre
    pivot = _point(at.pivot, web)
    corner = _point(centre - complex(at.section.width, at.section.height) / 2, web)
    return (
        Measure("rail's end to pivot", (p.frame.setback, web, at.pivot.imag), pivot, X, 2),
        Measure("pivot above rail's underside", (at.pivot.real, web, p.frame.height), pivot, Z, 2),
        Measure("ground clearance, unladen", (corner[0], web, 0), corner, Z, 5),
        Measure("over the rails", _point(at.pivot, -web), pivot, Y, 1),
    )
