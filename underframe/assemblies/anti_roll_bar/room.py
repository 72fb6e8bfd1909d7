"""Sizes that contradict each other, refused before any part is drawn."""

import math

import underframe as uf
from underframe.assemblies.anti_roll_bar.keys import SIDES, AntiRollBar, Arms, Axle, Bar
from underframe.provisional import torsion_bars

BEARING_LENGTH = 50.0  # mm, of the bar's bushes
BUSH_FLANGE = 5.0  # mm thick
END_FLOAT = 0.5  # mm between a bush's flange and what it runs against

_SHORTEST_SPACER = 3.0  # mm
_NARROWEST_CLEVIS = 50.0  # mm
_THINNEST_DRILL = 2.0  # mm
_LEAST_HEAD = 0.5  # mm over the plain length's diameter


def require_sound_bar(bar: Bar, *, spline_diameter: float) -> None:
    uf.require(
        bar.bore < bar.diameter,
        f"bar.bore is {bar.bore:g} mm, but bar.diameter is {bar.diameter:g} mm. "
        f"Use a bore under {bar.diameter:g} mm, or 0 for a solid bar.",
    )
    uf.require(
        bar.bore == 0 or _THINNEST_DRILL <= bar.bore <= bar.diameter - 1,
        f"bar.bore is {bar.bore:g} mm, which cannot be drilled. "
        f"Use {_THINNEST_DRILL:g} to {bar.diameter - 1:g} mm, or 0.",
    )
    uf.require(
        bar.diameter <= bar.head_diameter - _LEAST_HEAD,
        f"bar.diameter is {bar.diameter:g} mm, but bar.head_diameter is {bar.head_diameter:g} mm. "
        f"The heads must be at least {_LEAST_HEAD:g} mm thicker than the plain length.",
    )
    uf.require(
        bar.head_diameter >= spline_diameter,
        f"bar.head_diameter is {bar.head_diameter:g} mm, but spline.diameter is {spline_diameter:g} mm. "
        "The bearings slide on over the spline, so the head must be at least as thick.",
    )
    rise = (bar.head_diameter - bar.diameter) / 2
    uf.require(
        bar.transition_radius >= rise,
        f"bar.transition_radius is {bar.transition_radius:g} mm, but the head rises {rise:g} mm. Use that or more.",
    )
    blends = 2 * torsion_bars.blend_length(bar.diameter, bar.head_diameter, bar.transition_radius)
    uf.require(
        bar.spring_length > blends + 1,
        f"bar.spring_length is {bar.spring_length:g} mm, but bar.transition_radius makes the two transitions "
        f"{blends:.1f} mm long. Use a longer spring or a smaller radius.",
    )


def require_room(p: AntiRollBar, *, seat: float) -> None:
    """Across the vehicle. `seat` is the length of bar that an arm covers."""
    length = p.bar.length
    spacing = p.support.spacing
    uf.require(
        p.bar.spring_length <= spacing - BEARING_LENGTH,
        f"bar.spring_length is {p.bar.spring_length:g} mm, which runs into the bearings at support.spacing "
        f"{spacing:g} mm. Use {spacing - BEARING_LENGTH:g} mm or less.",
    )
    shortest = spacing + BEARING_LENGTH + 2 * (BUSH_FLANGE + END_FLOAT + _SHORTEST_SPACER + seat)
    uf.require(
        length >= shortest,
        f"bar.length is {length:g} mm, which leaves no room outside support.spacing for spline.length and the "
        f"run-out of spline.module. Use {shortest:g} mm or more.",
    )
    uf.require(
        p.frame.width - spacing >= _NARROWEST_CLEVIS,
        f"support.spacing is {spacing:g} mm, which leaves the supports no room inside frame.width "
        f"{p.frame.width:g} mm. Use {p.frame.width - _NARROWEST_CLEVIS:g} mm or less.",
    )
    uf.require(
        p.axle.wheel_centre > length / 2 + p.bush.inner_length,
        f"bar.length is {length:g} mm, which puts the brackets beyond axle.wheel_centre. Use a shorter bar.",
    )
    uf.require(
        p.frame.backbone_diameter < length / 2,
        f"frame.backbone_diameter is {p.frame.backbone_diameter:g} mm, which leaves no axle tube for the brackets "
        f"at bar.length {length:g} mm. Use less than {length / 2:g} mm.",
    )


def require_reach(arms: Arms, axle: Axle, *, eye_y: float) -> None:
    """The springs would let the linkage close even this, by bending an arm out of all shape."""
    for side in SIDES:
        for stop, degrees in (("bump", axle.bump), ("droop", axle.droop)):
            angle = math.radians(degrees)
            travel = abs(eye_y * math.sin(angle) + axle.eye_height * (math.cos(angle) - 1))
            uf.require(
                travel < arms.length_of(side),
                f"the linkage cannot close: at axle.{stop} the eye is {travel:.0f} mm from ride height, but "
                f"arms.{side}_length is only {arms.length_of(side):g} mm. Use a longer arm or less travel.",
            )
