"""The barrier on its vehicle: parts, welds, bolts and the test."""

import underframe as uf
from underframe.assemblies.fixed_barrier import first_sizes, parts
from underframe.assemblies.fixed_barrier.keys import FixedBarrier
from underframe.assemblies.fixed_barrier.layout import Layout, layout_of
from underframe.assemblies.fixed_barrier.mounting import Mounting, mounting_of
from underframe.provisional import Component, braced, frames, r58

_SIDES = {"left": 1, "right": -1}  # along y
_PAST_THE_FLANGE = 5.0  # mm from an I rail's flange to the bracket
_LIGHT_THROAT = 3.0  # mm
_LAMP_INSET = 30.0  # mm from the cross-member's end
_NOTES = (
    "Check the frame's width. Pack a gap of over 1 mm at a bracket with a steel shim that covers all its bolts.",
    "Clean the webs and the brackets where they meet. Prime them thinly.",
    "Lift the barrier onto the rails from behind, and fit all bolts loosely, with their heads outside.",
    "Set the cross-member level, at its height and its distance from the rear. Then tighten the bolts.",
    "Fix the type plate where it can be read. Do not weld on the rails.",
)


def assemble(p: FixedBarrier) -> uf.Assembly:
    at = layout_of(p)
    a = uf.Assembling("fixed-barrier")
    r58.give_surroundings(a, p, length=p.frame.setback + p.frame.cross_beam)
    rails = {side: _rail(a, p, side) for side in _SIDES}
    on = mounting_of(p, at, rails["left"].part)
    member = a.add("cross-member", parts.cross_member(p, at))

    hang = _stood_off if p.frame.shape == "I" else _on_the_web
    throat = p.brackets.throat or first_sizes.throat(
        p, force=on.force, length=2 * (at.section.height + at.section.width)
    )
    for side, rail in rails.items():
        bracket, bolted = hang(a, p, at=at, on=on, side=side)
        a.weld(f"bracket-{side}", bracket, member, throat=throat, weldment="barrier")
        a.bolt(
            f"rail-{side}",
            on.pattern.on(rail),
            through=bolted,
            head_on=bolted,
            thread=on.thread,
            grade=p.bolts.grade,
            may_slip=True,
        )
    extras = [*_caps(a, member, at), *_carriers(a, p, member, at)]
    _instruct_the_fitter(a, p, at)
    return r58.tested(a, p, without=extras)


def _rail(a: uf.Assembling, p: FixedBarrier, side: str) -> Component:
    """From the cross beam that closes the frame to the next one."""
    frame = p.frame
    with p.blaming("frame.depth", "frame.flange", "frame.thickness", "frame.web_thickness", "frame.holes"):
        part = uf.frame_rail(frame, material=p.material("frame.material"), length=frame.cross_beam, side=side)
    place = (frame.setback + frame.cross_beam / 2, _SIDES[side] * _web_y(p), frame.height)
    rail = a.given(f"rail-{side}", part, at=uf.Placement.at(place))
    front, rear = ("start", "end") if side == "left" else ("end", "start")
    a.hold(rail[front], braced(rail[rear]))
    return rail


def _web_y(p: FixedBarrier) -> float:
    """From the middle of the vehicle to the outer face of a web."""
    frame = p.frame
    outstand = (frame.flange - (frame.web_thickness or frame.thickness)) / 2 if frame.shape == "I" else 0.0
    return frame.width / 2 - outstand


def _upright(plate: uf.Plate, side: str, inner_face: float) -> uf.Placement:
    """For a plate that is drawn in x and z, with its inner face so far from the middle."""
    y = inner_face + plate.thickness if side == "left" else -inner_face
    return uf.Placement.at((0, y, 0), z=(0, -1, 0), x=(1, 0, 0))


def _on_the_web(
    a: uf.Assembling, p: FixedBarrier, *, at: Layout, on: Mounting, side: str
) -> tuple[Component, Component]:
    """The bracket, and the part that is bolted: here they are one."""
    depth = on.low - at.top
    thickness = p.brackets.thickness or first_sizes.thickness(
        p, moment=on.force * on.lever, depth=depth, length=on.front - on.rear + on.margin
    )
    plate = parts.bracket(p, at, parts.round_the_bolts(on), thickness)
    bracket = a.add(f"bracket-{side}", plate, at=_upright(plate, side, _web_y(p)))
    return bracket, bracket


def _stood_off(
    a: uf.Assembling, p: FixedBarrier, *, at: Layout, on: Mounting, side: str
) -> tuple[Component, Component]:
    """The bracket, and the foot that is bolted. A stub between them clears the flange."""
    moment = on.force * on.lever
    with p.blaming("stand_offs.section"):
        section = uf.section(p.stand_offs.section or "RHS 150x250x8")
    x = (on.rear + on.front) / 2
    z = (on.low + on.high) / 2
    reach = section.width / 2 + parts.STUB_RIM
    head = parts.box(
        rear=x - reach, front=x + reach, low=on.low - on.margin, high=z + section.height / 2 + parts.STUB_RIM
    )
    thickness = p.brackets.thickness or first_sizes.thickness(p, moment=moment, depth=z - at.top, length=2 * reach)
    plate = parts.bracket(p, at, head, thickness)
    base = parts.foot(p, on, p.stand_offs.foot_thickness or thickness)

    inner = _web_y(p) + base.thickness
    outer = p.frame.width / 2 + _PAST_THE_FLANGE
    foot = a.add(f"foot-{side}", base, at=_upright(base, side, _web_y(p)))
    start = inner if side == "left" else -outer
    stub = a.add(f"stub-{side}", parts.stub(p, section, outer - inner), at=uf.Placement.at((x, start, z)))
    bracket = a.add(f"bracket-{side}", plate, at=_upright(plate, side, outer))
    throat = first_sizes.throat(p, force=moment / section.height, length=2 * section.width)
    a.weld(f"stub-to-foot-{side}", stub, foot, throat=throat)
    a.weld(f"stub-to-bracket-{side}", stub, bracket, throat=throat)
    return bracket, foot


def _caps(a: uf.Assembling, member: Component, at: Layout) -> list[Component]:
    caps = []
    for side, end in (("left", "start"), ("right", "end")):
        caps.append(a.add(f"cap-{side}", parts.end_cap(at.section), own="back", on=member[end]))
        a.weld(f"cap-{side}", member, caps[-1], kind="butt")
    return caps


def _carriers(a: uf.Assembling, p: FixedBarrier, member: Component, at: Layout) -> list[Component]:
    """They stand on top of the cross-member, with their fronts to the rear."""
    carried = []
    if p.lamps.fitted:
        y = at.half_length - _LAMP_INSET - p.lamps.width / 2
        carried += [(f"lamp-{side}", parts.lamp_carrier(p), sign * y, p.lamps.mass) for side, sign in _SIDES.items()]
    if p.number_plate.fitted:
        carried += [("number-plate", parts.plate_carrier(p), 0.0, p.number_plate.mass)]
    carriers = []
    for name, plate, y, mass in carried:
        carrier = a.add(f"{name}-carrier", plate, own="lower-edge", on=member["top"].moved(x=-y, turn=180))
        a.weld(f"{name}-carrier", carrier, member, throat=_LIGHT_THROAT)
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
