"""The barrier on its vehicle: parts, welds, bolts and the test."""

from dataclasses import replace

import underframe as uf
from underframe.assemblies.fixed_barrier import first_sizes, parts
from underframe.assemblies.fixed_barrier.hanging import on_the_web, stood_off
from underframe.assemblies.fixed_barrier.keys import FixedBarrier
from underframe.assemblies.fixed_barrier.layout import BRACKET_ROOM, Layout, layout_of
from underframe.assemblies.fixed_barrier.mounting import mounting_of
from underframe.provisional import Component, frames, r58

_LIGHT_THROAT = 3.0  # mm
_STITCH = 30.0  # mm. A whole seam on one face would bow the cross-member
_STITCH_GAP = 12  # thicknesses, the most that EN 1993-1-8 allows
_LAMP_INSET = 30.0  # mm from the cross-member's end
_NOTES = (
    "Measure the heights unladen, with an air suspension at its ride height.",
    "Slide the barrier onto the rails from behind. The bolts' heads go outside.",
    "Pack a gap of 1 to 2 mm at a web with a steel shim under all its bolts. More needs a new barrier.",
    "Fix the type plate where it can be read; its data are in the report. Do not weld on the rails.",
)


def assemble(p: FixedBarrier) -> uf.Assembly:
    _require_rails_under_the_floor(p)
    at = layout_of(p)
    a = uf.Assembling("fixed-barrier")
    r58.give_surroundings(a, p, length=p.frame.setback + p.frame.cross_beam)
    on = mounting_of(p, at, r58.rail(p, "left", length=p.frame.cross_beam))
    member = a.add("cross-member", parts.cross_member(p, at))

    hang = stood_off if p.frame.shape == "I" else on_the_web
    throat = p.brackets.throat or first_sizes.throat(
        p, at.section, force=on.force, torque=first_sizes.TWIST * on.moment
    )
    for side in r58.SIDES:
        rail = r58.give_rail(a, p, side, length=p.frame.cross_beam)
        bracket, bolted = hang(a, p, at=at, on=on, side=side)
        a.weld(f"bracket-{side}", bracket, member, throat=throat, weldment="barrier")
        a.bolt(
            f"rail-{side}",
            bolted.holes("fixing"),
            through=rail,
            thread=on.thread,
            grade=p.bolts.grade,
            may_slip=True,
        )
    extras = [*r58.add_caps(a, member, thickness=parts.CAP_THICKNESS), *_carriers(a, p, member, at)]
    _instruct_the_fitter(a, p, at)
    return replace(r58.tested(a, p, without=extras), loose=tuple((shim, len(r58.SIDES)) for shim in parts.shims(p, on)))


def _require_rails_under_the_floor(p: FixedBarrier) -> None:
    top = p.frame.height + p.frame.depth
    uf.require(
        top <= p.vehicle.floor_height,
        f"frame.height and frame.depth put the rails' tops at {top:g} mm, above vehicle.floor_height. "
        "Measure frame.height to a rail's underside.",
    )


def _carriers(a: uf.Assembling, p: FixedBarrier, member: Component, at: Layout) -> list[Component]:
    """They stand on top of the cross-member, with their fronts to the rear."""
    carried = []
    if p.lamps.fitted:
        y = at.half_length - _LAMP_INSET - p.lamps.width / 2
        room = at.half_length - _LAMP_INSET - p.frame.width / 2 - BRACKET_ROOM
        uf.require(p.lamps.width <= room, f"lamps.width is {p.lamps.width:g} mm, but {room:.0f} fit beside a bracket.")
        carried += [(f"lamp-{side}", parts.lamp_carrier(p), sign * y, p.lamps.mass) for side, sign in r58.SIDES.items()]
    if p.number_plate.fitted:
        carried += [("number-plate", parts.plate_carrier(p), 0.0, p.number_plate.mass)]
    carriers = []
    stitch = (_STITCH, _STITCH_GAP * min(parts.CARRIER_THICKNESS, at.section.wall))
    for name, plate, y, mass in carried:
        carrier = a.add(f"{name}-carrier", plate, own="lower-edge", on=member["top"].moved(x=-y, turn=180))
        a.weld(f"{name}-carrier", carrier, member, throat=_LIGHT_THROAT, stitch=stitch)
        a.mass(name, mass, on=carrier["front"])
        carriers.append(carrier)
    return carriers


def _instruct_the_fitter(a: uf.Assembling, p: FixedBarrier, at: Layout) -> None:
    y = p.frame.width / 2
    corner = (at.rear, y, at.underside)
    frames.mounting_measure(a, "ground clearance, unladen", (at.rear, y, 0), corner, along=(0, 0, 1), tolerance=5)
    frames.mounting_measure(a, "from the vehicle's rear", (0, y, at.underside), corner, along=(1, 0, 0), tolerance=5)
    for note in _NOTES:
        a.note(note)
    if p.lamps.fitted or p.number_plate.fitted:
        a.note("Fit what the carriers hold last. None of it may stand behind the cross-member's rear face.")
