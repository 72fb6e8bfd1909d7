"""Where each part sits at ride height. The origin is on the backbone's axis, under the bar; the arms point forward."""

from underframe.assemblies.anti_roll_bar.hardware import END_FLOAT, SIDES, Hardware, hardware, weldable
from underframe.assemblies.anti_roll_bar.linkage import linkage
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.assemblies.anti_roll_bar.parts.coupons import charpy_coupon, tensile_coupon
from underframe.model.assembly import Assembly, Contact, Placed
from underframe.model.geometry.placement import ORIGIN, Placement, Point, X, Y, Z
from underframe.model.motion.linkage import GROUND
from underframe.model.parts.milled import Drilling
from underframe.model.parts.part import Measure, Part
from underframe.parts import vehicle
from underframe.parts.fasteners import bolt_part, screw_length
from underframe.parts.rings import BUSH_FLANGE
from underframe.standards import bolts
from underframe.standards.bolts import Bolt, assembly_preload, tightening_torque

_SNUG = 0.05  # share of full preload for a pivot bolt, which must not pinch its clevis
_RETAINING = 0.25  # and for an end bolt, which only holds a washer

# How much of the vehicle is modelled.
_RAIL_BEHIND = 250.0
_VEHICLE_AHEAD = 300.0

_AXLE_GAP = 5.0  # between the backbone and each half-axle's tube
_DOWN: Point = (0, 0, -1)


def assemble(p: AntiRollBar) -> Assembly:
    h = hardware(p)
    z = p.axle.eye_height
    bush = h.bush.part(
        f"{p.bush.axial_stiffness:g} N/mm axial, rated ±{p.bush.max_tilt:g}° conical and ±{p.bush.max_turn:g}° torsion"
    )
    placed = [Placed("torsion-bar", h.bar, Placement.along((0, -h.bar.length / 2, z), Y, y=(-1, 0, 0)), "bar")]
    contacts = []
    for side in SIDES:
        placed += [*_arm(p, h, side), *_at_axle(p, h, side, bush), *_support(p, h, side), *_at_rail(p, h, side)]
        contacts += _contacts(side)
    behind = h.axle_x["left"] - p.frame.backbone_overhang
    length = max(h.axle_x.values()) + _VEHICLE_AHEAD - behind
    backbone = vehicle.housing("backbone", p.frame.backbone_diameter, length, p.material("frame.material"))
    placed.append(Placed("backbone", backbone, Placement.at((behind, 0, 0)), context=True))

    steel = h.frame_bracket.material
    coupons = (tensile_coupon(p.frame_bracket.thickness, steel), charpy_coupon(steel)) if p.coupons.enabled else ()
    return Assembly(
        name="anti-roll-bar",
        placed=tuple(placed),
        linkage=linkage(p, h),
        contacts=tuple(contacts),
        loose=tuple((coupon, p.coupons.quantity) for coupon in coupons),
        measures=_mounting(p, h),
        notes=(
            "Fit at ride height, with both arms level. Tighten the bush bolts there.",
            f"Drill and ream the rails to Ø{h.rail_joint.bolt.thread.diameter:g} H11 through the frame brackets.",
            "Prime and paint steel parts before fitting. Keep bores, splines, journals and bolting faces bare.",
            "Press the bar's bushes in with their flanges outboard. Grease all plain bearings.",
            "The pivot bolts are only snug: each support must swing under its own weight.",
            f"Face the bushes' flanges if need be, to leave {END_FLOAT / 2:g} to {END_FLOAT:g} mm of end float.",
            "Secure the end screws with medium-strength thread locker.",
        ),
    )


def _arm(p: AntiRollBar, h: Hardware, side: str) -> list[Placed]:
    sign = SIDES[side]
    z = p.axle.eye_height
    body = f"{side}-arm"
    # The right arm is turned over, so that its sleeve's spline is outboard too.
    arm = Placed(f"arm-{side}", h.arms[side], Placement.at((0, sign * h.eye_y, z), (0, 0, sign), X), body)
    top = arm.point("pinch_top" if sign > 0 else "pinch_bottom")
    tapped = h.bar.step("thread_start")
    washer = h.end_washer
    thread = bolts.thread(tapped.thread)
    screw = Bolt(thread, screw_length(thread, washer.length, tapped.length), p.bolts.grade, "socket")
    outside = Placement.along((0, sign * (h.bar.length / 2 + washer.length), z), (0, -sign, 0))
    torque = tightening_torque(screw, _RETAINING * assembly_preload(screw))
    return [
        arm,
        *h.pinch.placed(f"{side}-pinch", top, _DOWN, body, assembly_preload(h.pinch.bolt)),
        Placed(f"{side}-end-washer", washer, outside, body),
        Placed(f"{side}-end-screw", bolt_part(screw), outside, body, torque=torque),
    ]


def _at_axle(p: AntiRollBar, h: Hardware, side: str, bush: Part) -> list[Placed]:
    sign = SIDES[side]
    body = f"{side}-axle"
    eye = (h.arms[side].points["eye"][0], sign * h.eye_y, p.axle.eye_height)
    head = (eye[0], eye[1] + sign * h.bush_joint.grip / 2, eye[2])
    length = p.axle.wheel_centre - p.frame.backbone_diameter / 2 - _AXLE_GAP
    steel = weldable(p, "axle.material")
    tube = vehicle.housing(f"{side}-half-axle", p.value(f"axle.{side}_diameter"), length, steel)
    wheel_end = Placement.along((h.axle_x[side], sign * p.axle.wheel_centre, 0), (0, -sign, 0))
    return [
        Placed(f"{side}-rubber-bush", bush, Placement.along(eye, Y), body),
        Placed(f"axle-bracket-{side}", h.axle_brackets[side], Placement.at(eye), body),
        *h.bush_joint.placed(f"{side}-bush", head, (0, -sign, 0), body, p.bush.preload),
        Placed(f"{side}-half-axle", tube, wheel_end, body, context=True),
    ]


def _support(p: AntiRollBar, h: Hardware, side: str) -> list[Placed]:
    sign = SIDES[side]
    body = f"{side}-support"
    hanger = Placement.at((0, sign * p.support.spacing / 2, p.axle.eye_height), Z, (sign, 0, 0))
    outer_face = h.bar_bush.step("outside").length / 2 + BUSH_FLANGE
    flange = (h.pivot_joint.grip - END_FLOAT) / 2 - p.frame_bracket.thickness
    pivot_bushes = [
        Placed(f"{side}-pivot-bush-{name}", h.pivot_bush, hanger @ at, body)
        for name, end in (("outer", 1), ("inner", -1))
        for at in [Placement.along((0, end * flange, p.support.length), (0, -end, 0))]
    ]
    return [
        Placed(f"{side}-support", h.support, hanger, body),
        Placed(f"{side}-bar-bush", h.bar_bush, hanger @ Placement.along((0, outer_face, 0), (0, -1, 0)), body),
        Placed(f"{side}-spacer", h.spacer, hanger @ Placement.along((0, outer_face + END_FLOAT, 0), Y), "bar"),
        *pivot_bushes,
    ]


def _at_rail(p: AntiRollBar, h: Hardware, side: str) -> list[Placed]:
    sign = SIDES[side]
    pivot = (0, sign * p.support.spacing / 2, p.axle.eye_height + p.support.length)
    bracket = Placed(f"{side}-frame-bracket", h.frame_bracket, Placement.at(pivot, Z, (sign, 0, 0)))
    inboard: Point = (0, -sign, 0)
    snug = _SNUG * assembly_preload(h.pivot_joint.bolt)
    placed = [bracket, *h.pivot_joint.placed(f"{side}-pivot", bracket.point("pivot"), inboard, GROUND, snug)]

    front = max(h.axle_x.values()) + _VEHICLE_AHEAD
    start = (-_RAIL_BEHIND if sign > 0 else front, sign * p.frame.width / 2, p.frame.height)
    rail_at = Placement.at(start, z=(sign, 0, 0), x=(0, sign, 0))
    on_rail = rail_at.inverse()
    joint = h.rail_joint
    holes = []
    for number, name in enumerate((name for name in h.frame_bracket.points if name != "pivot"), 1):
        head = bracket.point(name)
        direction = inboard if name.startswith("side") else Z
        placed += joint.placed(f"{side}-rail-{number}", head, direction, GROUND, assembly_preload(joint.bolt))
        holes.append(
            Drilling(on_rail.point(head), on_rail.direction(direction), joint.bolt.thread.diameter, joint.grip + 1)
        )
    rail = vehicle.rail(f"{side}-rail", h.channel, front + _RAIL_BEHIND, p.material("frame.material"), tuple(holes))
    return [*placed, Placed(f"{side}-rail", rail, rail_at, context=True)]


def _contacts(side: str) -> list[Contact]:
    contacts = [
        Contact("torsion-bar", f"arm-{side}", "splined together"),
        Contact("torsion-bar", f"{side}-end-washer", "clamped on the bar's end"),
        Contact("torsion-bar", f"{side}-end-screw", "screwed into the bar"),
        Contact("torsion-bar", f"{side}-bar-bush", "plain bearing"),
        Contact(f"{side}-spacer", f"{side}-bar-bush", "thrust face"),
        Contact(f"{side}-spacer", f"arm-{side}", "thrust face"),
        Contact(f"{side}-rubber-bush", f"arm-{side}", "pressed into the eye"),
    ]
    for bush in (f"{side}-pivot-bush-outer", f"{side}-pivot-bush-inner"):
        contacts.append(Contact(bush, f"{side}-pivot-bolt", "plain bearing"))
        contacts.append(Contact(bush, f"{side}-frame-bracket", "thrust face"))
    return contacts


def _mounting(p: AntiRollBar, h: Hardware) -> tuple[Measure, ...]:
    z = p.axle.eye_height
    rail_y = p.frame.width / 2
    bar: Point = (0, h.eye_y, z)
    return (
        Measure("over the rails", (0, -rail_y, p.frame.height), (0, rail_y, p.frame.height), Y),
        Measure("between the supports", (0, -p.support.spacing / 2, z), (0, p.support.spacing / 2, z), Y),
        Measure(
            "between the axle brackets", (p.arms.right_length, -h.eye_y, z), (p.arms.left_length, h.eye_y, z), Y, 1
        ),
        Measure("bar below the rails", bar, (0, rail_y, p.frame.height), Z),
        Measure("bar above the swing axis", ORIGIN, bar, Z),
        Measure("bar behind the left half-axle", bar, (h.axle_x["left"], h.eye_y, 0), X, 1),
        Measure("bar behind the right half-axle", (0, -h.eye_y, z), (h.axle_x["right"], -h.eye_y, 0), X, 1),
    )
