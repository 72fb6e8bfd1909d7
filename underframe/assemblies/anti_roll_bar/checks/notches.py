"""The places where the bar cracks first, with their nominal stresses."""

from dataclasses import dataclass

import numpy as np

from underframe import formulas
from underframe.assemblies.anti_roll_bar.checks.loaded import Array, Loaded
from underframe.provisional.torsion_bars import Notch


@dataclass(frozen=True, eq=False, kw_only=True)
class Place:
    """At both ends of the bar. Its stresses are those of each case."""

    name: str
    title: str
    notch: Notch
    torsion_modulus: float
    shear: Array
    bending: Array


def places_of(loaded: Loaded, *, is_peened: bool) -> dict[str, Place]:
    """Shot does not reach the spline's roots."""
    bar = loaded.bar
    blend = bar.step("transition_start")
    splined = bar.splines[0]

    def place(name: str, title: str, notch: Notch, *, x: float, diameter: float) -> Place:
        _, bore = bar.diameters_at(x)
        y = bar.length / 2 - x
        moments = np.linalg.norm([loaded.bending(y), loaded.bending(-y)], axis=2).max(axis=0)
        modulus = formulas.torsion_modulus(diameter, bore)
        bending = moments / formulas.bending_modulus(diameter, bore)
        return Place(
            name=name, title=title, notch=notch, torsion_modulus=modulus, shear=loaded.torque / modulus, bending=bending
        )

    at_the_foot = Notch.at_blend(bar, blend, is_peened=is_peened)
    in_the_roots = Notch.at_spline(bar, splined)
    return {
        "transition": place(
            "transition", "transition", at_the_foot, x=bar.span("plain")[0], diameter=blend.end_diameter
        ),
        "spline": place("spline", "spline's root", in_the_roots, x=splined.length, diameter=splined.spline.shaft_root),
    }
