"""The figures that are reported, each with its name and its convention."""

from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from underframe.kinematics.suspension.figures import Figures, anti_dive
from underframe.model.geometry.placement import Array


@dataclass(frozen=True)
class Vehicle:
    radius: float
    wheelbase: float | None
    cg_height: float | None
    front_braking: float


@dataclass(frozen=True)
class Figure:
    name: str
    title: str
    unit: str
    convention: str
    of: Callable[[Figures], Array | None]
    with_steer: bool  # it is plotted over the rack's travel too


def catalogue(car: Vehicle, rest: Figures) -> list[Figure]:
    def percentage(f: Figures) -> Array | None:
        return (
            anti_dive(f, car.wheelbase, car.cg_height, car.front_braking) if car.wheelbase and car.cg_height else None
        )

    def moved(axis: int, point: str) -> Callable[[Figures], Array]:
        return lambda f: (getattr(f.wheel, point) - getattr(rest.wheel, point))[:, axis]

    def angle(f: Figures) -> Array:
        return np.degrees(np.arctan(f.dive_slope))

    share = f"tan(angle) × wheelbase / height of the mass × {car.front_braking:g} of the braking"
    steered = [
        ("camber", "Camber", "deg", "wheel plane to z, negative with the top inboard"),
        ("toe", "Toe", "deg", "heading to x, positive inward"),
        ("caster", "Caster", "deg", "steering axis in side view, positive with the top rearward"),
        ("kingpin", "Kingpin inclination", "deg", "in front view, positive with the top inboard"),
        ("scrub_radius", "Scrub radius", "mm", "positive with the tyre outboard of the steering axis"),
        ("trail", "Mechanical trail", "mm", "positive with the tyre behind the steering axis"),
        ("damper_travel", "Damper travel", "mm", "positive in compression"),
    ]
    straight = [
        ("roll_centre", "Roll centre", "mm", "above the ground, from the contact point's path"),
        ("motion_ratio", "Motion ratio", "", "the wheel's travel over the damper's"),
        ("track_change", "Half-track change", "mm", "of the contact point, positive outward"),
        ("wheelbase_change", "Wheelbase change", "mm", "of the wheel centre, positive forward"),
        ("anti_dive_angle", "Anti-dive angle", "deg", "braked contact point's path to z, positive forward"),
        ("anti_dive", "Anti-dive", "%", share),
    ]
    derived: dict[str, Callable[[Figures], Array | None]] = {"anti_dive_angle": angle, "anti_dive": percentage}
    derived |= {"track_change": moved(1, "contact"), "wheelbase_change": moved(0, "centre")}
    every = [Figure(*row, derived.get(row[0]) or attrgetter(row[0]), row in steered) for row in steered + straight]
    return [figure for figure in every if figure.of(rest) is not None]
