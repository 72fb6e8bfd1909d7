"""One column, bolted down, with its collar in the highest place. It stands ahead of the car and to its left.

The origin is on the floor, on the column's axis.
"""

import math
from dataclasses import replace

from underframe.assemblies.restraint_column import room
from underframe.assemblies.restraint_column.anchoring import Anchoring
from underframe.assemblies.restraint_column.chains import Chain, chains
from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.assemblies.restraint_column.parts import collar, column, floor_rails, skid, split_column
from underframe.assemblies.restraint_column.parts.base import BaseSizes, base_plate
from underframe.assemblies.restraint_column.parts.collar import COLLAR, EYE, EyeSizes
from underframe.assemblies.restraint_column.parts.column import STOP_SCREW, Heights, Post
from underframe.model.assembly import Assembly, Contact, Placed
from underframe.model.errors import ShapeError, require
from underframe.model.geometry.placement import ORIGIN, Placement, X, Y, Z
from underframe.model.motion.linkage import GROUND, Drive, Joint, Linkage, hinge, slider
from underframe.model.parts.milled import Milled
from underframe.model.parts.part import Measure
from underframe.parts.fasteners import socket_screw
from underframe.standards import bolts

_TRAVEL = ("load.height", "collar.lowest", "collar.pitch", "collar.eye_thickness")
_POST = tuple(f"column.{key}" for key in ("size", "wall", "plate", "throat", "ring_diameter", "ring_height"))
_BASE = tuple(f"base.{key}" for key in ("length", "width", "thickness", "bolt_span", "row_spacing"))
_OVER_TRAVEL = 5.0  # that the collar has at each end
_LEAST_PLATE = 3.0
_LEAST_THROAT = 3.0
_LEAST_BASE = 8.0
_OVER_THE_BOLTS = 25.0  # from the base up to the collar, at the least
_FLOOR_SHOWN = 100.0  # round the base
_STOP_LENGTH = 10
_STOP_SNUG = 0.4


def eye_heights(p: RestraintColumn) -> list[float]:
    """From the highest down, as far as the lowest that is wanted."""
    travel = max(p.load.height - p.collar.lowest, 0)
    if p.column.variant == "split":
        return sorted({p.load.height, p.load.height - travel}, reverse=True)
    return [p.load.height - step * p.collar.pitch for step in range(math.ceil(round(travel / p.collar.pitch, 6)) + 1)]


def assemble(p: RestraintColumn) -> Assembly:
    near, far = chains(p)
    sizes = p.sizes
    indexed = p.column.variant != "split"
    thread = bolts.thread(p.bolts.thread)
    steel = p.material("column.material")
    small = p.material("collar.material")
    require(steel.is_weldable, f"column.material: {steel.name} is not a steel for welding. Use S355.")
    require(
        small.is_steel, f"collar.material: {small.name} is not a steel, and the eye's rules are for steel. Use S355."
    )
    for key, least in (
        ("column.plate", _LEAST_PLATE),
        ("column.throat", _LEAST_THROAT),
        ("base.thickness", _LEAST_BASE),
    ):
        require(not 0 < p.value(key) < least, f"{key} must be {least:g} mm or more, or 0 for the variant's own.")
    eye = EyeSizes(p.collar.eye_thickness, p.collar.eye_rim, p.collar.hook_hole)
    heights = _heights(p, eye, indexed)
    with p.blaming(
        "column.variant", *_POST, *_TRAVEL, "base.thickness", "base.width", "base.length", "shop.bend_radius"
    ):
        post = _post(p, heights)
    with p.blaming(
        "base.length", *_BASE[1:], "column.variant", *_POST, "bolts.thread", "bolts.quantity", "skids.fitted"
    ):
        b = p.base
        lightened = p.column.variant != "plain"
        plan = BaseSizes(
            length=b.length,
            width=b.width,
            thickness=sizes.base,
            bolt_span=b.bolt_span,
            row_spacing=b.row_spacing,
            bolts=sizes.bolts,
            lightened=lightened,
            skids=p.skids.fitted,
        )
        base = base_plate(plan, post.foot, thread, steel)
    with p.blaming("floor.lip", "bolts.thread"):
        screw = floor_rails.rail_screw(thread, p.bolts.grade, sizes.base, p.floor.lip)
    anchoring = Anchoring(p, base, screw)
    require(
        anchoring.least_preload > 0,
        f"bolts.preload: with a bolts.scatter of {p.bolts.scatter:g}, nothing of {anchoring.most_preload:.0f} N may be "
        f"left once the joint has lost {anchoring.losses:.0f} N by settling.",
    )

    pointing = -90 - math.degrees(near.angle)
    light = p.material("collar.handle_material")
    sliding = collar.collar(
        post.guide, sizes=eye, indexed=indexed, steel=small, light=light, height=p.load.height, angle=pointing
    )
    placed = [Placed("column", column.column(post, base)), *sliding]
    placed += _stops(post) if indexed else split_column.lead_screw(heights, sizes.plate)
    for number, seat in enumerate(anchoring.seats.values(), 1):
        placed += screw.placed(f"floor-{number}", seat[:2], anchoring.torque)
    placed += _skids(p, base)
    floor = floor_rails.floor(screw, b.row_spacing, b.length + _FLOOR_SHOWN, b.width + _FLOOR_SHOWN, steel)
    reach = next(each for each in sliding if each.name == "eye").part.points["tip"][0]
    placed += [Placed("floor", *floor, context=True), *room.surroundings(p, near, far, reach)]
    return Assembly(
        name="restraint-column",
        placed=tuple(placed),
        linkage=_linkage(p, near),
        contacts=tuple(_contacts(placed)),
        measures=_mounting(p),
        notes=_notes(p, near, far),
    )


def _heights(p: RestraintColumn, eye: EyeSizes, indexed: bool) -> Heights:
    eyes = eye_heights(p)
    under = eye.half_body + collar.HANDLE
    return Heights(
        p.sizes.base,
        eyes[-1] - under - (0 if indexed else collar.BRIDGE) - _OVER_TRAVEL,
        [height - under + collar.HANDLE / 2 for height in eyes],
        math.ceil(eyes[0] + eye.half_body + collar.HOLDER + _OVER_TRAVEL),
    )


def _post(p: RestraintColumn, at: Heights) -> Post:
    s = p.sizes
    variant = p.column.variant
    steel = p.material("column.material")
    if at.lowest < at.base + _OVER_THE_BOLTS:
        raise ShapeError(f"the collar would come down {at.base + _OVER_THE_BOLTS - at.lowest:.0f} mm too far.")
    if variant == "split":
        if s.wall < _LEAST_PLATE:
            raise ShapeError(f"the angles need a wall of {_LEAST_PLATE:g} mm or more.")
        return split_column.split(s.size, s.wall, at, throat=s.throat, cap=s.plate, material=steel, shop=p.shop)
    tube = column.milled_tube(s.size, s.wall, at, steel, welded_in=variant != "plain")
    if variant == "plain":
        return column.plain(tube, at, s.throat, p.column.ring_diameter, p.column.ring_height)
    if variant == "ribbed":
        return column.ribbed(tube, at, s.throat, s.plate, min(p.base.width, p.base.length) / 2)
    return column.crossed(tube, at, s.throat, s.plate, p.shop.slot_play)


def _stops(post: Post) -> list[Placed]:
    """Two screws whose heads keep the collar from coming off the top."""
    x, _, z = post.members[0].placement.point(post.members[0].part.points["stop"])
    seats = [Placement.along((sign * x, 0, z), (-sign, 0, 0)) for sign in (1, -1)]
    return [
        socket_screw(f"stop-screw-{n}", size=STOP_SCREW, length=_STOP_LENGTH, seat=seat, body=GROUND, snug=_STOP_SNUG)
        for n, seat in enumerate(seats, 1)
    ]


def _skids(p: RestraintColumn, base: Milled) -> list[Placed]:
    if not p.skids.fitted:
        return []
    with p.blaming("base.thickness", "skids.fitted"):
        each = skid.skid(base.height, p.skids.lift, p.material("collar.material"))
    places = {name.replace("_", "-"): at for name, at in base.points.items() if name.startswith("skid")}
    return [piece for name, at in places.items() for piece in each.placed(name, at[:2])]


def _linkage(p: RestraintColumn, near: Chain) -> Linkage:
    centre = (0, 0, p.load.height)
    travel = p.load.height - eye_heights(p)[-1]
    laid = math.degrees(near.angle)
    slide = slider("slide", GROUND, COLLAR, ORIGIN, Z)
    joints: tuple[Joint, ...] = (slide if travel else replace(slide, free=()), hinge("swing", COLLAR, EYE, centre, Z))
    swing = Drive(
        name="eye",
        title="eye",
        coordinate="swing.turn",
        low=laid - p.collar.swing,
        high=laid + p.collar.swing,
        steps=9,
        keys=("collar.swing",),
    )
    lowering = (
        [Drive(name="collar", title="collar", coordinate="slide.slide", low=-travel, high=0, steps=9, keys=_TRAVEL)]
        if travel
        else []
    )
    return Linkage(joints, (*lowering, swing))


def _contacts(placed: list[Placed]) -> list[Contact]:
    names = [each.name for each in placed]
    rings = [name for name in names if name.startswith(("handle", "collar-", "eye-holder"))]
    in_handle = [name for name in names if name.startswith(("index-pin", "index-spring", "index-cover", "bridge"))]
    possible = [
        *(Contact(name, "column", "slides on it, as motion.slide checks") for name in (*rings, *in_handle, "eye")),
        *(Contact(name, "eye", "turns on it, or over it") for name in (*rings, *in_handle)),
        *(Contact(name, "floor", "screwed on before it stands") for name in names if name.endswith("pad-screw")),
        Contact("bridge", "lead-screw", "its nut"),
        Contact("eye", "near-chain", "hooked in"),
    ]
    return [contact for contact in possible if contact.first in names and contact.second in names]


def _mounting(p: RestraintColumn) -> tuple[Measure, ...]:
    x = p.base.bolt_span / 2
    y = p.base.row_spacing / 2
    eyes = eye_heights(p)
    return (
        Measure("between the rails' slots", (x, -y, 0), (x, y, 0), Y, 1),
        Measure("between the corner bolts", (-x, y, 0), (x, y, 0), X),
        Measure("highest eye above the floor", ORIGIN, (0, 0, eyes[0]), Z),
        *([Measure("lowest eye above the floor", ORIGIN, (0, 0, eyes[-1]), Z)] if len(eyes) > 1 else []),
    )


def _notes(p: RestraintColumn, near: Chain, far: Chain) -> tuple[str, ...]:
    setbacks = f"{near.setback:.0f} mm ahead of the car"
    if p.load.eye_offset:
        setbacks += f" on the towing eye's side, and {far.setback:.0f} mm on the other"
    gap = p.load.fan_gap + p.chain.fan_margin
    width = p.load.fan_width - 2 * p.chain.fan_margin
    return (
        "A car needs two columns. The parts list is for one; the other is the same, turned half round.",
        f"Stand them {p.load.rail_spacing:g} mm apart, with their axes {setbacks}. Any nearer raises the load.",
        f"Keep the fan {gap:g} mm or more from the car, and no wider than {width:g} mm.",
        f"Use chains and hooks rated for {p.chain.capacity / 1000:g} kN, level within {p.chain.slope:g}°.",
        "Keep the base's underside and the floor bare and dry. Never clamp plastic between them.",
        f"The floor bolts' torque is for a friction of {p.bolts.thread_friction:g}. Never turn them dry.",
        "Grease the eye's bore. Secure the small screws with medium-strength thread locker.",
        *(["Stack each skid's disc springs in series, facing each other in pairs."] if p.skids.fitted else []),
    )
