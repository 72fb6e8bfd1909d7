"""One column on its floor: the parts, what joins them, and the chain's pull."""

import math
from functools import partial

import underframe as uf
from underframe.assemblies.restraint_column import room
from underframe.assemblies.restraint_column.gauges import with_gauges
from underframe.assemblies.restraint_column.keys import RestraintColumn
from underframe.assemblies.restraint_column.layout import TRAVEL_KEYS, Layout, layout_of
from underframe.assemblies.restraint_column.parts import collar, skid
from underframe.assemblies.restraint_column.released import Tilting
from underframe.provisional import Component, after_welding, floors, frames, sleeves
from underframe.provisional.fittings import touching

_FLOOR_SHOWN = 100.0  # mm round the base
_STEPS = 9  # of each motion
_CENTRING = "Centre the column on the base, square to it within 1 mm over its height."


def assemble(p: RestraintColumn) -> uf.Assembly:
    at = layout_of(p)
    a = uf.Assembling("restraint-column")
    base = _bolt_down(a, p, at)
    shafts = at.post.stand(a, base)
    after_welding(a, base, notes=(*at.post.notes, _CENTRING), faced=["back"])
    eye = _fit_collar(a, p, at, base=base, shafts=shafts)
    room.give(a, room.Room(p.load, p.chain, at.near, at.far), eye)

    a.load("pull", eye["hook"], force=(*at.near.pull, 0), cycles=p.requirement.cycles)
    a.load("slope", eye["hook"], force=(*at.near.pull, 0), steady=True)
    a.load("slope", eye["hook"], force=(0, 0, at.near.lift(p.chain.slope)), reverses=True)
    _instruct_the_fitter(a, p, at)
    return with_gauges(a.done(), at, p.requirement)


def _bolt_down(a: uf.Assembling, p: RestraintColumn, at: Layout) -> Component:
    """Gives the base."""
    with p.blaming("floor.lip", "bolts.thread"):
        rails = floors.slotted_floor(
            length=p.base.length + _FLOOR_SHOWN,
            width=p.base.width + _FLOOR_SHOWN,
            slots=(p.base.row_spacing / 2, -p.base.row_spacing / 2),
            thread=p.bolts.thread,
            lip=p.floor.lip,
            bedding=p.floor.bedding,
            material=at.base.material,
        )
    floor = a.given("floor", rails, at=uf.Placement.at((0, 0, -rails.height)))
    a.hold(floor)
    base = a.add("base", at.base, own="back", on=floor["front"])

    springs = 0.0
    if p.skids.fitted:
        with p.blaming("base.thickness", "skids.fitted"):
            skid.fit(a, base, floor=floor, lift=p.skids.lift, steel=p.material("collar.material"))
        springs = skid.spring_force(lift=0)
    tightening = floors.Tightening(
        preload=p.bolts.preload or partial(Tilting.of(p, at.base).preload, force=at.near.pull, height=at.highest),
        scatter=p.bolts.scatter,
        thread_friction=p.bolts.thread_friction,
        springs=springs,
    )
    with p.blaming("bolts.preload", "bolts.scatter"):
        holes = base.holes("bolt")
        floors.slot_bolts(
            a, "floor", holes, floor=floor, grade=p.bolts.grade, friction=p.floor.friction, tightening=tightening
        )
    return base


def _fit_collar(
    a: uf.Assembling, p: RestraintColumn, at: Layout, *, base: Component, shafts: list[Component]
) -> Component:
    """Gives the eye, which turns freely so that the chain cannot twist the column."""
    steel = p.material("collar.material")
    pieces = collar.Collar(p.collar, at.post.guide, steel=steel, light=p.material("collar.handle_material"))
    laid = math.degrees(at.near.angle)
    seat = base["front"].moved(z=at.highest - pieces.under_the_eye - at.base.height)
    handle = a.add("handle", at.post.handle(pieces), own="underside", on=seat, body="collar")
    body = a.add("collar-body", pieces.body, own="underside", on=handle["topside"])
    holder = a.add("eye-holder", pieces.holder, own="underside", on=body["topside"])
    eye_seat = handle["topside"].moved(z=collar.END_PLAY / 2, turn=-90 - laid)
    eye = a.add("eye", pieces.eye, own="underside", on=eye_seat, body="eye")
    a.bolt(
        "collar",
        holder.holes("screw"),
        through=body,
        into=handle,
        thread=collar.SCREW,
        head="socket",
        may_slip=True,  # all three pieces sit on the column
        washers=False,
    )

    lowering = uf.Drive("collar", "collar", "slide.slide", low=-at.travel, high=0, steps=_STEPS, keys=TRAVEL_KEYS)
    motion = lowering if at.travel else None
    sleeves.sleeve(a, "slide", body["bore"], on=shafts, motion=motion, takes_thrust=at.post.has_lead_screw)
    swing = p.collar.swing
    turning = uf.Drive(
        "eye", "eye", "swing.turn", low=laid - swing, high=laid + swing, steps=_STEPS, keys=("collar.swing",)
    )
    sleeves.sleeve(a, "swing", eye["bore"], on=body, motion=turning, takes_thrust=True)

    sliding = [handle, body, holder, *at.post.hold_collar(a, handle, shafts=shafts, steel=steel)]
    screws = [f"collar-{number}-bolt" for number in range(1, len(holder.holes("screw")) + 1)]
    touching(a, [*sliding, *screws, eye], shafts, "slides on it, as motion.slide checks")
    touching(a, [*sliding, *screws], [eye], "turns on it, or over it")
    return eye


def _instruct_the_fitter(a: uf.Assembling, p: RestraintColumn, at: Layout) -> None:
    x = p.base.bolt_span / 2
    y = p.base.row_spacing / 2
    frames.mounting_measure(a, "between the rails' slots", (x, -y, 0), (x, y, 0), along=(0, 1, 0), tolerance=1)
    frames.mounting_measure(a, "between the corner bolts", (-x, y, 0), (x, y, 0), along=(1, 0, 0))
    frames.mounting_measure(a, "highest eye above the floor", (0, 0, 0), (0, 0, at.highest), along=(0, 0, 1))
    if at.travel:
        frames.mounting_measure(a, "lowest eye above the floor", (0, 0, 0), (0, 0, at.lowest), along=(0, 0, 1))

    setbacks = f"{at.near.setback:.0f} mm ahead of the car"
    if p.load.eye_offset:
        setbacks += f" on the towing eye's side, and {at.far.setback:.0f} mm on the other"
    gap = p.load.fan_gap + p.chain.fan_margin
    width = p.load.fan_width - 2 * p.chain.fan_margin
    a.note("A car needs two columns. The parts list is for one; the other is the same, turned half round.")
    a.note(f"Stand them {p.load.rail_spacing:g} mm apart, with their axes {setbacks}. Any nearer raises the load.")
    a.note(f"Keep the fan {gap:g} mm or more from the car, and no wider than {width:g} mm.")
    a.note(f"Use chains and hooks rated for {p.chain.capacity / 1000:g} kN, level within {p.chain.slope:g}°.")
    a.note("Keep the base's underside and the floor bare and dry. Never clamp plastic between them.")
    a.note("Build the collar on the bench: handle, body, eye, holder, screws. Then slide it down onto the column.")
    a.note("Grease the eye's bore. Secure the small screws with medium-strength thread locker.")
    if p.skids.fitted:
        a.note("Stack each skid's disc springs in series, facing each other in pairs.")
