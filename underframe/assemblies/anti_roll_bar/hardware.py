"""From parameters to parts. Whatever cannot be made is refused here, by the name of its key."""

from dataclasses import dataclass

from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.assemblies.anti_roll_bar.parts import arm
from underframe.assemblies.anti_roll_bar.parts.axle_bracket import axle_bracket, tie_plate
from underframe.assemblies.anti_roll_bar.parts.frame_bracket import frame_bracket
from underframe.assemblies.anti_roll_bar.parts.support import bush_tube, support
from underframe.model.errors import require
from underframe.model.parts.turned import Turned, blend_length
from underframe.model.parts.weldment import Weldment
from underframe.parts import rings, torsion_bar
from underframe.parts.fasteners import BoltedJoint, bolted_joint
from underframe.parts.rubber_bush import RubberBush
from underframe.parts.vehicle import Channel
from underframe.standards import bolts, splines
from underframe.standards.materials import Material

SIDES = {"left": 1, "right": -1}
END_FLOAT = 0.5  # between a bearing's flange and what it runs against
BAR_BUSH_FIT = "A11"  # loose, so that the bar can tilt in it
_BEARING_LENGTH = 50.0
_LAND = 10.0
_SHORTEST_SPACER = 3.0
_NARROWEST_CLEVIS = 50.0
_THREAD_IN_CHEEK = 1 / 3  # of its thickness, at the most, for a fitted bolt (EN 1993-1-8)
_SPACER_PLAY = 0.5
_SPLINE = ("spline.diameter", "spline.module", "spline.teeth")
_RAIL = ("frame.depth", "frame.flange", "frame.thickness", "support.spacing", "support.bolt", "axle.eye_height")


@dataclass(frozen=True)
class Hardware:
    bar: Turned
    end_washer: Turned
    arms: dict[str, Weldment]
    pinch: BoltedJoint
    bush: RubberBush
    bush_joint: BoltedJoint
    axle_brackets: dict[str, Weldment]
    support: Weldment
    bar_bush: Turned
    pivot_bush: Turned
    pivot_joint: BoltedJoint
    spacer: Turned
    frame_bracket: Weldment
    rail_joint: BoltedJoint
    channel: Channel
    eye_y: float  # outboard of the vehicle's middle
    axle_x: dict[str, float]  # ahead of the bar


def hardware(p: AntiRollBar) -> Hardware:
    with p.blaming(*_SPLINE):
        spline = splines.spline(p.spline.diameter, p.spline.module, p.spline.teeth, p.spline.standard)
    seat = torsion_bar.seat_length(spline, p.spline.length)
    gap = p.frame.width - p.support.spacing  # the supports hang midway between the bracket's cheeks
    spacer = (p.bar.length - p.support.spacing - _BEARING_LENGTH) / 2 - seat - rings.BUSH_FLANGE - END_FLOAT
    _require_room(p, gap, spacer)
    steel = weldable(p, "support.material")
    brass = p.material("support.bush_material")
    head = p.bar.head_diameter

    with p.blaming("bar.bore", *_SPLINE):
        end_thread = torsion_bar.end_thread(spline, p.bar.bore)
    with p.blaming("bar.diameter", "bar.bore", "bar.length", "bar.material", *_SPLINE):
        bar = torsion_bar.torsion_bar(
            length=p.bar.length,
            diameter=p.bar.diameter,
            bore=p.bar.bore,
            spring_length=p.bar.spring_length,
            head_diameter=p.bar.head_diameter,
            transition_radius=p.bar.transition_radius,
            shot_peened=p.bar.shot_peened,
            spline=spline,
            engaged=p.spline.length,
            material=p.material("bar.material"),
        )
    with p.blaming("bush.diameter", "bush.bolt", "bush.inner_length", "bush.outer_length"):
        bush_bolt = bolts.thread(p.bush.bolt)
        bush = RubberBush(p.bush.diameter, bush_bolt.diameter, p.bush.outer_length, p.bush.inner_length)

    sleeve = arm.sleeve(spline, p.spline.length, seat, weldable(p, "arms.sleeve_material"))
    eye = arm.eye(bush.diameter, p.arms.eye_wall, bush.outer_length, material=weldable(p, "arms.material"))
    lengths = {"left": p.arms.left_length, "right": p.arms.right_length}
    arms = {}
    for side, length in lengths.items():
        with p.blaming(
            f"arms.{side}_length",
            "arms.thickness",
            "arms.depth",
            "arms.eye_wall",
            "arms.weld_throat",
            "bush.diameter",
            "bush.outer_length",
            "spline.length",
            *_SPLINE,
        ):
            arms[side] = arm.arm(
                f"arm-{side}",
                length=length,
                depth=p.arms.depth,
                thickness=p.arms.thickness,
                sleeve=sleeve,
                eye=eye,
                weld_throat=p.arms.weld_throat,
                ground_toes=p.arms.ground_toes,
            )
    pinch_grip = 2 * arms["left"].points["pinch_top"][2]
    pinch = bolted_joint(
        arm.pinch_thread(p.arms.thickness), pinch_grip, "10.9", "socket", washers=False, special_length=True
    )

    # The axles are where they are. The bar moves back until the longer-reaching arm leaves its bracket room.
    left_x = max(lengths["left"], lengths["right"] - p.axle.stagger) + p.axle_bracket.reach
    axle_x = {"left": left_x, "right": left_x + p.axle.stagger}
    t = p.axle_bracket.thickness
    play = p.shop.slot_play
    with p.blaming("axle_bracket.thickness", "bush.inner_length", "bush.bolt"):
        tie = tie_plate(bush.inner_length, bush.bore, t, weldable(p, "axle_bracket.material"), play)
        grip = bush.inner_length + 2 * t
        bush_joint = bolted_joint(
            bush_bolt, grip, p.bolts.grade, "hexagon", plain=grip - _THREAD_IN_CHEEK * t, special_length=True
        )
    axle_brackets = {}
    for side in SIDES:
        with p.blaming(
            "axle_bracket.reach",
            f"axle.{side}_diameter",
            "axle.eye_height",
            "axle_bracket.thickness",
            "arms.eye_wall",
            "bush.diameter",
            "bush.bolt",
            "shop.slot_play",
        ):
            axle_brackets[side] = axle_bracket(
                f"axle-bracket-{side}",
                axle=(axle_x[side] - lengths[side], -p.axle.eye_height),
                axle_diameter=p.value(f"axle.{side}_diameter"),
                eye_diameter=eye.diameter,
                gap=bush.inner_length,
                bolt=bush.bore,
                tie=tie,
                play=play,
            )

    pivot = bolts.thread(p.support.bolt)
    rail_bolt = bolts.thread(p.frame_bracket.bolt)
    t = p.frame_bracket.thickness
    upper = bush_tube("support-upper-tube", pivot.diameter, gap - 2 * rings.BUSH_FLANGE - END_FLOAT, steel)
    lower = bush_tube("support-lower-tube", head, _BEARING_LENGTH, steel)
    with p.blaming("support.length", "support.thickness", "support.bolt", "bar.head_diameter", "shop.bend_radius"):
        hanger = support(p.support.length, p.support.thickness, lower, upper=upper, material=steel, shop=p.shop)
    with p.blaming("frame.width", "support.spacing", "support.bolt", "frame_bracket.thickness"):
        pivot_joint = bolted_joint(
            pivot, gap + 2 * t, p.bolts.grade, "hexagon", plain=gap + (2 - _THREAD_IN_CHEEK) * t, special_length=True
        )
    channel = Channel(p.frame.depth, p.frame.flange, p.frame.thickness)
    with p.blaming(
        "frame.height", "support.length", "frame_bracket.thickness", "frame_bracket.bolt", "frame.width", *_RAIL
    ):
        bracket = frame_bracket(
            gap=gap,
            drop=p.frame.height - p.axle.eye_height - p.support.length,
            thickness=t,
            rail=channel,
            bolt=rail_bolt,
            pivot=pivot,
            material=weldable(p, "frame_bracket.material"),
            play=play,
        )
    washer = round(end_thread.diameter / 4) + 2
    return Hardware(
        bar=bar,
        end_washer=rings.ring("end-washer", spline.diameter + 14, end_thread.clearance_hole, washer, steel),
        arms=arms,
        pinch=pinch,
        bush=bush,
        bush_joint=bush_joint,
        axle_brackets=axle_brackets,
        support=hanger,
        bar_bush=rings.flanged_bush(
            "bar-bush", bore=head, length=lower.length, material=brass, fit=BAR_BUSH_FIT, land=_LAND
        ),
        pivot_bush=rings.flanged_bush("pivot-bush", pivot.diameter, round(0.4 * upper.length), brass, "E9"),
        pivot_joint=pivot_joint,
        spacer=rings.ring("spacer", head + 18, head + _SPACER_PLAY, spacer, steel),
        frame_bracket=bracket,
        rail_joint=bolted_joint(rail_bolt, t + channel.thickness, p.bolts.grade, "socket", special_length=True),
        channel=channel,
        eye_y=(p.bar.length - seat) / 2,
        axle_x=axle_x,
    )


def weldable(p: AntiRollBar, key: str) -> Material:
    material = p.material(key)
    require(
        material.is_weldable,
        f"{key} is {material.name}, which the weld checks do not cover. Use a structural steel such as S355.",
    )
    return material


def _require_room(p: AntiRollBar, gap: float, spacer: float) -> None:
    bar = p.bar
    require(
        bar.bore < bar.diameter,
        f"bar.bore is {bar.bore:g} mm, but bar.diameter is {bar.diameter:g} mm. "
        f"Use a bore under {bar.diameter:g} mm, or 0 for a solid bar.",
    )
    require(
        bar.bore == 0 or 2 <= bar.bore <= bar.diameter - 1,
        f"bar.bore is {bar.bore:g} mm, which cannot be drilled. Use 2 to {bar.diameter - 1:g} mm, or 0.",
    )
    require(
        bar.diameter <= bar.head_diameter - 0.5,
        f"bar.diameter is {bar.diameter:g} mm, but bar.head_diameter is {bar.head_diameter:g} mm. "
        "The heads must be at least 0.5 mm thicker than the plain length.",
    )
    require(
        bar.head_diameter >= p.spline.diameter,
        f"bar.head_diameter is {bar.head_diameter:g} mm, but spline.diameter is {p.spline.diameter:g} mm. "
        "The bearings slide on over the spline, so the head must be at least as thick.",
    )
    rise = (bar.head_diameter - bar.diameter) / 2
    require(
        bar.transition_radius >= rise,
        f"bar.transition_radius is {bar.transition_radius:g} mm, but the head rises {rise:g} mm. Use that or more.",
    )
    blends = 2 * blend_length(bar.diameter, bar.head_diameter, bar.transition_radius)
    require(
        bar.spring_length > blends + 1,
        f"bar.spring_length is {bar.spring_length:g} mm, but bar.transition_radius makes the two transitions "
        f"{blends:.1f} mm long. Use a longer spring or a smaller radius.",
    )
    require(
        bar.spring_length <= (most := p.support.spacing - _BEARING_LENGTH),
        f"bar.spring_length is {bar.spring_length:g} mm, which runs into the bearings at support.spacing "
        f"{p.support.spacing:g} mm. Use {most:g} mm or less.",
    )
    require(
        spacer >= _SHORTEST_SPACER,
        f"bar.length is {bar.length:g} mm, which leaves no room outside support.spacing for spline.length and the "
        f"run-out of spline.module. "
        f"Use {bar.length + 2 * (_SHORTEST_SPACER - spacer):g} mm or more.",
    )
    require(
        gap >= _NARROWEST_CLEVIS,
        f"support.spacing is {p.support.spacing:g} mm, which leaves the supports no room inside frame.width "
        f"{p.frame.width:g} mm. Use {p.frame.width - _NARROWEST_CLEVIS:g} mm or less.",
    )
    require(
        p.axle.wheel_centre > bar.length / 2 + p.bush.inner_length,
        f"bar.length is {bar.length:g} mm, which puts the brackets beyond axle.wheel_centre. Use a shorter bar.",
    )
    require(
        p.frame.backbone_diameter < bar.length / 2,
        f"frame.backbone_diameter is {p.frame.backbone_diameter:g} mm, which leaves no axle tube for the brackets "
        f"at bar.length {bar.length:g} mm. Use less than {bar.length / 2:g} mm.",
    )
