"""The figures that are reported, each with its name and its convention."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from operator import attrgetter

import numpy as np

from underframe.kinematics.suspension.figures import Figures, anti_pitch
from underframe.model.geometry.placement import Array
from underframe.suspension.corner import Corner, drive_share
from underframe.suspension.keys.whole import CornerKeys

_STEERED = (
    ("camber", "Camber", "deg", "wheel plane to z, negative with the top inboard"),
    ("toe", "Toe", "deg", "heading to x, positive inward"),
    ("caster", "Caster", "deg", "steering axis in side view, positive with the top rearward"),
    ("kingpin", "Kingpin inclination", "deg", "in front view, positive with the top inboard"),
    ("scrub_radius", "Scrub radius", "mm", "positive with the tyre outboard of the steering axis"),
    ("trail", "Mechanical trail", "mm", "positive with the tyre behind the steering axis"),
    ("damper_travel", "Damper travel", "mm", "positive in compression"),
)


@dataclass(frozen=True)
class Figure:
    name: str
    title: str
    unit: str
    convention: str
    of: Callable[[Figures], Array | None]
    with_steer: bool = False  # it is plotted over the rack's travel too

    @property
    def column(self) -> str:
        """Of kinematics.csv."""
        return f"{self.name}_{self.unit.replace('%', 'percent')}".rstrip("_")


def catalogue(p: CornerKeys, corner: Corner) -> list[Figure]:
    """Those that this corner has."""
    rest = corner.rest.wheel
    every = [
        *(Figure(*row, of=attrgetter(row[0]), with_steer=True) for row in _STEERED),
        Figure(
            "roll_centre",
            "Roll centre",
            "mm",
            "above the ground, from the contact point's path",
            attrgetter("roll_centre"),
        ),
        Figure("motion_ratio", "Motion ratio", "", "the wheel's travel over the damper's", attrgetter("motion_ratio")),
        Figure(
            "track_change",
            "Half-track change",
            "mm",
            "of the contact point, positive outward",
            of=lambda f: (f.wheel.contact - rest.contact)[:, 1],
        ),
        Figure(
            "wheelbase_change",
            "Wheelbase change",
            "mm",
            "of the wheel centre, positive forward",
            of=lambda f: (f.wheel.centre - rest.centre)[:, 0],
        ),
        *_against_pitch(p, corner),
    ]
    return [figure for figure in every if figure.of(corner.rest) is not None]


@dataclass(frozen=True)
class _AntiPitch:
    """How far the links resist the body's pitch under one kind of force."""

    name: str
    title: str
    point: str  # at which the links feel the force
    slope: Callable[[Figures], Array]  # of its path: forward, for each mm that it rises
    share: float  # this axle's, of the force
    force: str


def _against_pitch(p: CornerKeys, corner: Corner) -> Iterator[Figure]:
    """At the rear, what resists the dive in braking is called anti-lift."""
    contact = attrgetter("dive_slope")
    title = "Anti-lift" if corner.axle else "Anti-dive"
    braking = _AntiPitch(
        "anti_dive", title, "braked contact point", contact, share=corner.braking_share, force="braking"
    )
    yield from _angle_and_share(corner, braking)
    if corner.position == "front" or corner.drive == "none":
        return
    share = drive_share(p, corner)
    driving = _AntiPitch("anti_squat", "Anti-squat", "driven contact point", contact, share=share, force="drive")
    if corner.drive == "shaft":  # its torque goes to the chassis
        driving = replace(driving, point="wheel centre", slope=attrgetter("centre_slope"))
    yield from _angle_and_share(corner, driving)


def _angle_and_share(corner: Corner, anti: _AntiPitch) -> Iterator[Figure]:
    def slope(figures: Figures) -> Array:
        """Away from the car's middle."""
        return -anti.slope(figures) if corner.axle else anti.slope(figures)

    path = f"{anti.point}'s path to z, positive {'rearward' if corner.axle else 'forward'}"
    yield Figure(f"{anti.name}_angle", f"{anti.title} angle", "deg", path, of=lambda f: np.degrees(np.arctan(slope(f))))
    wheelbase = corner.vehicle.wheelbase
    height = corner.vehicle.cg_height
    if wheelbase and height:
        formula = f"tan(angle) × wheelbase / height of the mass × {anti.share:g} of the {anti.force}"
        yield Figure(
            anti.name, anti.title, "%", formula, of=lambda f: anti_pitch(slope(f), anti.share, wheelbase, height)
        )
