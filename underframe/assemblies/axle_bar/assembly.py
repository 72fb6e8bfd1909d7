"""The parts in their places, what joins them, how the axle moves, and the load cases."""

import underframe as uf
from underframe.assemblies.axle_bar import duty, parts, vehicle
from underframe.assemblies.axle_bar.keys import Keys
from underframe.assemblies.axle_bar.layout import Layout, layout_of
from underframe.assemblies.axle_bar.vehicle import SIDES
from underframe.provisional import axles, frames

GRADE = "10.9"
_MOST_END_PLAY = 10.0  # mm
_TRAVEL_KEYS = ("axle.bump", "axle.droop", "requirement.roll", "bar.arm_length")


def assemble(p: Keys) -> uf.Assembly:
    at = layout_of(p)
    a = uf.Assembling("axle-bar")
    seats = _give_axle(a, at)
    pivot = axles.rigid_axle(
        a,
        seats,
        roll_centre=(0, 0, at.vehicle.roll_centre),
        bump=p.axle.bump,
        droop=p.axle.droop,
        roll=p.requirement.roll,
        keys=_TRAVEL_KEYS,
    )
    bar = a.add("bar", at.sizes.bar, at=uf.Placement.at((at.bar_x, 0, at.bar_z)), body="bar")
    axles.twisting(a, bar, carrier=seats, rate=at.rates.together)
    for side in SIDES:
        _clamp(a, at, side, bar=bar, seats=seats)
        _link(a, at, side, lower=bar[f"{side}-eye"], upper=_bracket(a, at, side))

    roll = p.requirement.roll
    for side, way in SIDES.items():
        axles.roll_load(a, f"bump-and-roll-{side}", pivot, roll=way * roll, bump=p.axle.bump)
        axles.roll_load(a, f"droop-and-roll-{side}", pivot, roll=way * roll, bump=-p.axle.droop)
    for block in duty.blocks(p):
        axles.roll_load(a, block.name, pivot, roll=block.share * roll, cycles=block.cycles)

    frames.mounting_measure(a, "clamps apart", *at.clamp_centres, along=(0, 1, 0), tolerance=1)
    frames.mounting_measure(a, "axle to bar", (0, 0, at.vehicle.axle_height), at.clamp_centres[0], along=(1, 0, 0))
    frames.mounting_measure(a, "bar to links", at.clamp_centres[0], at.upper_bush("left"), along=(1, 0, 0), tolerance=3)
    a.note(
        "Bolt each cap under a flat seat of the axle. Never drill or weld the axle's beam without its maker's leave."
    )
    if at.sizes.bar.straight_middle - at.sizes.bush_spacing - at.cap.height > _MOST_END_PLAY:
        a.note("Its bends are too far off to locate the bar. Clamp a split collar on it, inside each D-bush.")
    a.note("Never weld the brackets to the rails.")
    return a.done()


def _give_axle(a: uf.Assembling, at: Layout) -> axles.Component:
    p = at.p
    height = at.vehicle.axle_height
    beam = vehicle.beam(p)
    a.given("axle", beam, at=uf.Placement.at((0, -beam.height / 2, height), (0, 1, 0)), body="axle")
    if p.axle.differential:
        a.given("differential", vehicle.bowl(p), at=uf.Placement.at((-p.axle.differential / 2, 0, height)), body="axle")
    seats = vehicle.seats(p, at.cap, offset=at.bar_x, spacing=at.sizes.bush_spacing)
    return a.given("seats", seats, at=uf.Placement.at((0, 0, at.vehicle.seat_height)), body="axle")


def _clamp(a: uf.Assembling, at: Layout, side: str, *, bar: axles.Component, seats: axles.Component) -> None:
    y = (SIDES[side] * at.sizes.bush_spacing + at.cap.height) / 2
    under_the_seat = uf.Placement.at((at.bar_x, y, at.bar_z), z=(0, -1, 0), x=(1, 0, 0))
    cap = a.add(f"{side}-cap", at.cap, at=under_the_seat, body=seats.body)
    axles.clamped_bush(a, f"{side}-clamp", bar, cap, seat=seats)
    with at.p.blaming("clamps.thread", "axle.seat_thickness", "axle.seat_offset"):
        a.bolt(f"{side}-cap", (cap["bolt-1"], cap["bolt-2"]), through=seats, thread=at.cap_thread.name, grade=GRADE)


def _bracket(a: uf.Assembling, at: Layout, side: str) -> axles.Feature:
    """Returns the bore of its sleeve."""
    p = at.p
    way = SIDES[side]
    middle = (at.rail_length / 2 - p.axle.from_end, way * at.vehicle.web_face, p.frame.height)
    rail = a.given(f"{side}-rail", at.rail(side), at=uf.Placement.at(middle))
    along = at.eye_x - middle[0]
    a.hold(*(rail["web"].moved(x=-way * (along + shift)) for shift in at.rail_holds))

    on_the_web = uf.Placement.at((at.eye_x, way * at.vehicle.bracket_face, p.frame.height), (0, way, 0), (-way, 0, 0))
    hanger = a.add(f"{side}-hanger", at.hanger, at=on_the_web)
    x, y, z = at.upper_bush(side)
    in_the_hanger = uf.Placement.along((x, y - way * at.bracket.sleeve.length / 2, z), (0, way, 0), (0, 0, 1))
    sleeve = a.add(f"{side}-sleeve", at.bracket.sleeve, at=in_the_hanger)
    a.weld(f"{side}-sleeve", sleeve, hanger, throat=parts.THROAT, weldment="bracket")
    with p.blaming("brackets.thread", "brackets.width", "brackets.bolts"):
        a.bolt(
            f"{side}-bracket",
            at.pattern.on(rail),
            through=hanger,
            head_on=hanger,
            thread=at.bracket_thread,
            grade=GRADE,
            spacers=p.frame.shape == "I",
        )
    return sleeve["bore"]


def _link(a: uf.Assembling, at: Layout, side: str, *, lower: axles.Feature, upper: axles.Feature) -> None:
    """Its web is on the side away from the axle."""
    way = at.vehicle.way
    x, y, _ = at.upper_bush(side)
    upright = uf.Placement.at((x + way * at.link_depth, y, at.bar_z), z=(-way, 0, 0), x=(0, 0, 1))
    link = a.add(f"{side}-link", at.link, at=upright, body=f"{side}-link")
    for end, eye in (("lower", lower), ("upper", upper)):
        axles.rubber_joint(
            a, f"{side}-link-{end}", eye, between=link, rubber=at.sizes.link_rubber, bolt=at.sizes.link_thread
        )
