"""The figures that are reported, each with its name and its convention."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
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


def _against_pitch(p: CornerKeys, corner: Corner) -> Iterator[Figure]:
    """At the rear, what resists the dive in braking is called anti-lift, and a path that leans rearward gives it."""
    away = -1 if corner.axle else 1  # from the car's middle
    title, way = ("Anti-lift", "rearward") if corner.axle else ("Anti-dive", "forward")
    path = f"braked contact point's path to z, positive {way}"
    yield from _angle_and_share(
        corner, "anti_dive", title, path, slope=lambda f: away * f.dive_slope, share=corner.braking_share, of="braking"
    )
    if corner.axle and corner.drive != "none":
        # A half-shaft's torque goes to the chassis, so the links feel its force at the wheel centre.
        point, slope = (
            ("wheel centre", "centre_slope") if corner.drive == "shaft" else ("driven contact point", "dive_slope")
        )
        path = f"{point}'s path to z, positive rearward"
        yield from _angle_and_share(
            corner,
            "anti_squat",
            "Anti-squat",
            path,
            slope=lambda f: -getattr(f, slope),
            share=drive_share(p, corner),
            of="drive",
        )


def _angle_and_share(
    corner: Corner, name: str, title: str, path: str, *, slope: Callable[[Figures], Array], share: float, of: str
) -> Iterator[Figure]:
    yield Figure(f"{name}_angle", f"{title} angle", "deg", path, of=lambda f: np.degrees(np.arctan(slope(f))))
    wheelbase = corner.vehicle.wheelbase
    height = corner.vehicle.cg_height
    if wheelbase and height:
        formula = f"tan(angle) × wheelbase / height of the mass × {share:g} of the {of}"
        yield Figure(name, title, "%", formula, of=lambda f: anti_pitch(slope(f), share, wheelbase, height))
