"""From the keys to the parts. Whatever cannot be made is refused here, by the name of its key."""

from dataclasses import dataclass

import underframe as uf
from underframe import provisional
from underframe.assemblies.anti_roll_bar.keys import SIDES, AntiRollBar
from underframe.assemblies.anti_roll_bar.parts import arm, bar, support
from underframe.assemblies.anti_roll_bar.parts.axle_bracket import AxleBracket
from underframe.assemblies.anti_roll_bar.parts.frame_bracket import FrameBracket
from underframe.assemblies.anti_roll_bar.parts.tubes import bush_tube
from underframe.assemblies.anti_roll_bar.room import (
    BEARING_LENGTH,
    BUSH_FLANGE,
    END_FLOAT,
    require_reach,
    require_room,
    require_sound_bar,
)
from underframe.provisional import axles, torsion_bars

_BUSH_WALL = 5.0  # mm
_BAR_BUSH_FIT = "A11"  # loose, so that the bar can tilt in it
_LAND = 10.0  # mm
_PIVOT_BUSH_FIT = "E9"
_PIVOT_BUSH = 0.4  # of its tube's length
_SPLINE = ("spline.diameter", "spline.module", "spline.teeth")
_ARM = ("arms.thickness", "arms.depth", "arms.eye_wall", "arms.weld_throat", "bush.diameter", "bush.outer_length")
_CHEEK = ("axle.eye_height", "axle_bracket.thickness", "axle_bracket.edge", "arms.eye_wall", "shop.slot_play")
_RAIL = ("frame.width", "frame.depth", "frame.flange", "frame.thickness", "support.spacing", "axle.eye_height")


@dataclass(frozen=True, kw_only=True)
class Hanger:
    """What hangs the bar from a rail. Both sides have the same."""

    bar_bush: torsion_bars.FlangedBush
    support: support.Support
    pivot_bush: torsion_bars.FlangedBush
    bracket: FrameBracket


@dataclass(frozen=True, kw_only=True)
class Hardware:
    bar: uf.Turned
    hanger: Hanger
    arms: dict[str, arm.Arm]
    bush: axles.RubberBush
    axle_bracket: AxleBracket
    cheeks: dict[str, uf.Plate]  # of each side's axle bracket
    axle_x: dict[str, float]  # of each half-axle, ahead of the bar


def hardware(p: AntiRollBar) -> Hardware:
    with p.blaming(*_SPLINE):
        spline = provisional.spline(p.spline.diameter, p.spline.module, p.spline.teeth, standard=p.spline.standard)
    seat = bar.seat_length(spline, p.spline.length)
    require_sound_bar(p.bar, spline_diameter=spline.diameter)
    require_room(p, seat=seat)
    with p.blaming("bush.diameter", "bush.bolt", "bush.inner_length", "bush.outer_length"):
        bolt = uf.thread(p.bush.bolt).diameter
        bush = axles.RubberBush(
            p.bush.diameter, bolt, outer_length=p.bush.outer_length, inner_length=p.bush.inner_length
        )
    torsion_bar = _bar(p, spline)
    arms = _arms(p, spline, seat=seat)

    # The axles are where they are. The bar moves back until the longer-reaching arm leaves its bracket room.
    left_x = max(p.arms.left_length, p.arms.right_length - p.axle.stagger) + p.axle_bracket.reach
    axle_x = {"left": left_x, "right": left_x + p.axle.stagger}
    bracket = AxleBracket(
        steel=p.material("axle_bracket.material"),
        thickness=p.axle_bracket.thickness,
        gap=bush.inner_length,
        bolt=bolt,
        edge=p.axle_bracket.edge * bolt,
        eye_diameter=arms["left"].eye.diameter,
        slot_play=p.shop.slot_play,
    )
    cheeks = {side: _cheek(p, bracket, side, axle_x=axle_x[side]) for side in SIDES}
    hanger = _hanger(p)
    require_reach(p.arms, p.axle, eye_y=(p.bar.length - seat) / 2)
    return Hardware(
        bar=torsion_bar, hanger=hanger, arms=arms, bush=bush, axle_bracket=bracket, cheeks=cheeks, axle_x=axle_x
    )


def _bar(p: AntiRollBar, spline: provisional.Spline) -> uf.Turned:
    with p.blaming("bar.bore", *_SPLINE):
        thread = bar.end_thread(spline, p.bar.bore)
    with p.blaming("bar.diameter", "bar.bore", "bar.length", "bar.material", *_SPLINE):
        return bar.torsion_bar(
            p.bar,
            p.material("bar.material"),
            spline=spline,
            engaged=p.spline.length,
            thread=thread,
            bearing_spacing=p.support.spacing,
        )


def _arms(p: AntiRollBar, spline: provisional.Spline, *, seat: float) -> dict[str, arm.Arm]:
    sleeve = arm.sleeve(p.material("arms.sleeve_material"), spline, engaged=p.spline.length, length=seat)
    steel = p.material("arms.material")
    eye = bush_tube("arm-eye", steel, bore=p.bush.diameter, wall=p.arms.eye_wall, length=p.bush.outer_length)
    arms = {}
    for side in SIDES:
        with p.blaming(f"arms.{side}_length", *_ARM, "spline.length", *_SPLINE):
            arms[side] = arm.arm(f"arm-{side}", p.arms, length=p.arms.length_of(side), sleeve=sleeve, eye=eye)
    return arms


def _cheek(p: AntiRollBar, bracket: AxleBracket, side: str, *, axle_x: float) -> uf.Plate:
    centre = (axle_x - p.arms.length_of(side), -p.axle.eye_height)
    with p.blaming("axle_bracket.reach", f"axle.{side}_diameter", *_CHEEK, "bush.diameter", "bush.bolt"):
        return bracket.cheek(f"axle-bracket-{side}", axle=centre, axle_diameter=p.axle.diameter_of(side))


def _hanger(p: AntiRollBar) -> Hanger:
    steel = p.material("support.material")
    brass = p.material("support.bush_material")
    pivot = uf.thread(p.support.bolt)
    gap = p.frame.width - p.support.spacing  # a support hangs midway between its bracket's cheeks
    upper_length = gap - 2 * BUSH_FLANGE - END_FLOAT

    def bush(name: str, bore: float, fit: str, *, length: float, land: float | None = None) -> torsion_bars.FlangedBush:
        return torsion_bars.flanged_bush(
            name, brass, bore=bore, fit=fit, wall=_BUSH_WALL, length=length, flange=BUSH_FLANGE, land=land
        )

    bar_bush = bush("bar-bush", p.bar.head_diameter, _BAR_BUSH_FIT, length=BEARING_LENGTH, land=_LAND)
    pivot_bush = bush("pivot-bush", pivot.diameter, _PIVOT_BUSH_FIT, length=round(_PIVOT_BUSH * upper_length))
    wall = support.TUBE_WALL
    lower = bush_tube("support-lower-tube", steel, bore=bar_bush.body.diameter, wall=wall, length=BEARING_LENGTH)
    upper = bush_tube("support-upper-tube", steel, bore=pivot_bush.body.diameter, wall=wall, length=upper_length)
    with p.blaming("support.length", "support.thickness", "support.bolt", "bar.head_diameter", "shop.bend_radius"):
        link = support.support(p.support, lower=lower, upper=upper, shop=p.shop)
    with p.blaming(
        "frame.height", "support.length", "support.bolt", "frame_bracket.thickness", "frame_bracket.bolt", *_RAIL
    ):
        bracket = FrameBracket(
            steel=p.material("frame_bracket.material"),
            thickness=p.frame_bracket.thickness,
            gap=gap,
            drop=p.frame.height - p.axle.eye_height - p.support.length,
            rail=p.frame,
            bolt=uf.thread(p.frame_bracket.bolt),
            pivot=pivot,
            slot_play=p.shop.slot_play,
        )
    return Hanger(bar_bush=bar_bush, support=link, pivot_bush=pivot_bush, bracket=bracket)
