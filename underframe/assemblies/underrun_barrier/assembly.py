"""The barrier on its vehicle, in the working position: parts, welds, bolts, pins, stops and the test."""

import math

import underframe as uf
from underframe.assemblies.underrun_barrier.arm import arm_plate
from underframe.assemblies.underrun_barrier.bracket import largest_throat, leg
from underframe.assemblies.underrun_barrier.gusset import Gusset
from underframe.assemblies.underrun_barrier.hinge import Hinge, xz
from underframe.assemblies.underrun_barrier.keys import UnderrunBarrier
from underframe.assemblies.underrun_barrier.layout import Layout, layout_of
from underframe.assemblies.underrun_barrier.stance import Stance
from underframe.provisional import Component, ShapeError, after_welding, bolts, frames, pins, r58

_BODY = "barrier"  # all that swings
_RAIL_AHEAD = 250.0  # mm of the front shear block: how much of the vehicle is modelled
_LIGHT_THROAT = 3.0  # mm
_PAST_AN_ARM = 20.0  # mm of cross-member, or past its gusset
_DEGREES_A_STEP = 4
_NEWTON_METRE = 1000  # N·mm
_OF_THE_BODY = ("Weld with a bar through both pivot holes, and both stop faces on one straight edge.",)
_OF_A_BRACKET = (
    "Weld the stop to the inner cheek first. Then add the outer cheek, with bars through the pins' holes.",
    "Keep the stop's face and the inner cheek's back free of weld and spatter.",
)
_NOTES = (
    "Get the chassis maker's consent before drilling or welding a rail.",
    "The frame needs a cross beam at its end and another just ahead of the brackets, to hold the rails against twist.",
    "Clamp both brackets to the rails with the barrier pinned in them. Drill the rails through them, and bolt.",
    "Take the barrier off. Set the shear blocks in their windows, and weld each in its hole.",
    "The blocks' welds must not stand above the inner cheek.",
    "Grease the pins. Tie each lock pin, by its neck, to the eye of its cotter with a wire lanyard.",
)


def assemble(p: UnderrunBarrier) -> uf.Assembly:
    layout = layout_of(p)
    a = uf.Assembling("underrun-barrier")
    rails_end = layout.front_block + _RAIL_AHEAD
    member = a.add("cross-member", _cross_member(p, layout.at), body=_BODY)
    r58.give_surroundings(a, p, length=rails_end)
    for side in r58.SIDES:
        rail = r58.give_rail(a, p, side, length=rails_end - p.frame.setback)
        arm = _add_arm(a, p, layout, member=member, side=side)
        inner, stop, outer = _add_bracket(a, layout, side)
        _add_blocks(a, p, layout, cheek=inner, rail=rail, side=side)
        _bolt(a, p, outer=outer, through=[stop, inner, rail], side=side)
        _pin(a, p, layout.hinge, arm=arm, cheeks=[outer, inner], side=side)
        a.stop(f"{side}-stop", arm["stop"], against=stop["nose"])
    with p.blaming("cross_member.cap_radius", "cross_member.cap_thickness"):
        caps = r58.add_caps(a, member, thickness=p.cross_member.cap_thickness, radius=p.cross_member.cap_radius)
    after_welding(a, member, notes=_OF_THE_BODY)
    _instruct_the_fitter(a, p.frame, layout)
    return r58.tested(a, p, without=caps)


def _cross_member(p: UnderrunBarrier, at: Stance) -> uf.Tube:
    middle = at.pivot + at.centre
    path = ((middle.real, at.half_length, middle.imag), (middle.real, -at.half_length, middle.imag))
    return uf.Tube(name="cross-member", material=p.welded_steel("cross_member"), section=at.section, path=path)


def _add_arm(a: uf.Assembling, p: UnderrunBarrier, layout: Layout, *, member: Component, side: r58.Side) -> Component:
    at = layout.at
    with p.blaming("arms.depth", "stop.lever", "gussets.length", "gussets.height"):
        plate = arm_plate(at, layout.hinge, steel=p.welded_steel("arms"), gusset_height=p.gussets.fitted_height)
        spread = at.arm_thickness / 2 + p.gussets.length + _PAST_AN_ARM
        if not spread < at.arm_y < at.half_length - spread:
            raise ShapeError("the arms, with their gussets, do not fit on the cross-member.")
    place = r58.upright(plate, side, inner_face=at.arm_y - at.arm_thickness / 2, origin=at.pivot)
    added = a.add(f"arm-{side}", plate, at=place, body=_BODY)
    throat = p.arms.throat or max(math.ceil(at.section.wall), _LIGHT_THROAT)
    a.weld(f"{side}-arm", added, member, throat=throat, weldment="body")
    if p.gussets.length:
        _add_gussets(a, p, at, between=(member, added), side=side)
    return added


def _add_gussets(
    a: uf.Assembling, p: UnderrunBarrier, at: Stance, *, between: tuple[Component, Component], side: r58.Side
) -> None:
    steel = p.welded_steel("gussets")
    throat = max(p.gussets.thickness // 2, _LIGHT_THROAT)
    gusset = Gusset(
        length=p.gussets.length,
        height=p.gussets.height,
        width=math.floor(at.section.width - 2 * (at.section.corner_radius + leg(throat))),
        thickness=p.gussets.thickness,
        radius=p.shop.radius_for(p.gussets.thickness, steel),
        k_factor=p.shop.k_factor or None,
    )
    with p.blaming("gussets.length", "gussets.height", "gussets.thickness", "cross_member.section"):
        plate = gusset.plate(steel)
    top = at.pivot + at.centre + 0.5j * at.section.height
    sign = r58.SIDES[side]
    for name, way in ((f"gusset-{side}-outer", sign), (f"gusset-{side}-inner", -sign)):
        corner = (top.real, sign * at.arm_y + way * at.arm_thickness / 2, top.imag)
        added = a.add(name, plate, at=gusset.standing(corner, way), body=_BODY)
        for edge, other in zip(("foot", "back"), between, strict=True):
            a.weld(f"{name}-{edge}", added, other, throat=throat)


def _add_bracket(a: uf.Assembling, layout: Layout, side: r58.Side) -> list[Component]:
    """Its plates, from the rail outwards."""
    bracket = layout.bracket
    y = layout.at.arm_y - bracket.gap / 2 - bracket.cheek_thickness
    plates = []
    for plate in (bracket.inner_cheek(), bracket.stop(), bracket.outer_cheek()):
        place = r58.upright(plate, side, inner_face=y, origin=layout.at.pivot)
        plates.append(a.add(f"{plate.name}-{side}", plate, at=place))
        y += plate.thickness
    inner, stop, outer = plates
    # No weld lies on the nose, which the arm bears on, or between the cheeks where the torch cannot reach.
    edges = [stop["lower-edge"], stop["upper-edge"]]
    throat = bracket.spine.throat
    along = [*edges, stop["right-edge"], stop["back-edge"]]
    a.weld(f"{side}-inner-cheek", stop, inner, throat=throat, along=along, weldment=f"bracket-{side}")
    along = [outer["right-edge"], *(edge.moved(z=-bracket.spine.step) for edge in edges)]
    a.weld(f"{side}-outer-cheek", outer, stop, throat=min(throat, largest_throat(bracket.cheek_thickness)), along=along)
    after_welding(a, inner, notes=_OF_A_BRACKET)
    return plates


def _add_blocks(
    a: uf.Assembling, p: UnderrunBarrier, layout: Layout, *, cheek: Component, rail: Component, side: r58.Side
) -> None:
    with p.blaming("bracket.thickness", "shear_blocks.weld_length", "shear_blocks.throat"):
        plate = layout.block.plate(p.welded_steel("shear_blocks"))
    for end, centre in zip(("rear", "front"), layout.bracket.blocks, strict=True):
        name = f"{side}-{end}-block"
        place = r58.upright(plate, side, inner_face=p.frame.web_y, origin=layout.at.pivot + centre)
        block = a.add(name, plate, at=place)
        a.weld(
            f"{name}-weld", block, rail, throat=layout.block.throat, along=block["weld"], weldment=f"shear-block-{side}"
        )
        pins.spigot(a, name, block, into=cheek[end])


def _bolt(a: uf.Assembling, p: UnderrunBarrier, *, outer: Component, through: list[Component], side: r58.Side) -> None:
    """They only hold the bracket against the rail."""
    name = f"{side}-rail"
    with p.blaming("bolts.thread", "arms.thickness", "bracket.thickness"):
        a.bolt(name, outer.holes("fixing"), through=through, thread=p.bolts.thread, grade=p.bolts.grade, may_slip=True)
    bolts.tighten(a, name, friction=p.bolts.friction, torque=p.bolts.torque and _NEWTON_METRE * p.bolts.torque)


def _pin(
    a: uf.Assembling, p: UnderrunBarrier, hinge: Hinge, *, arm: Component, cheeks: list[Component], side: r58.Side
) -> None:
    steel = p.material("pin.material")
    uf.require(steel.is_steel, f"pin.material is {steel.name}, but the rules for pins are for steel. Use 42CrMo4.")
    steps = round(hinge.swing / _DEGREES_A_STEP) + 1
    swing = uf.Drive("swing", "swing", "pivot.turn", low=0, high=hinge.swing, steps=steps, keys=("arms.swing",))
    for name, eye, diameter in (("pivot", arm["pivot"], hinge.pin), ("lock", arm["notch"], hinge.lock_pin)):
        a.pin(
            f"{side}-{name}",
            eye,
            cheeks=[cheek[name] for cheek in cheeks],
            diameter=diameter,
            retainer="spring cotter",
            material=steel,
            swing=swing if (side, name) == ("left", "pivot") else None,
            lock=name == "lock",
            part_name=f"{name}-pin",
        )


def _instruct_the_fitter(a: uf.Assembling, frame: r58.Frame, layout: Layout) -> None:
    at = layout.at
    x, z = xz(at.pivot)
    y = frame.web_y
    pivot = (x, y, z)
    rear, underside = xz(at.pivot + at.centre - complex(at.section.width, at.section.height) / 2)
    frames.mounting_measure(a, "rail's end to pivot", (frame.setback, y, z), pivot, along=(1, 0, 0), tolerance=2)
    frames.mounting_measure(
        a, "pivot above rail's underside", (x, y, frame.height), pivot, along=(0, 0, 1), tolerance=2
    )
    frames.mounting_measure(
        a, "ground clearance, unladen", (rear, y, 0), (rear, y, underside), along=(0, 0, 1), tolerance=5
    )
    frames.mounting_measure(a, "over the rails", (x, -y, z), pivot, along=(0, 1, 0), tolerance=1)
    for note in _NOTES:
        a.note(note)
    a.note(f"The lock pins hold both the working position and the raised one, {layout.hinge.swing:g}° further.")
