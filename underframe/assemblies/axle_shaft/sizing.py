"""The axle as the book models it, and the diameter that its half-shaft needs."""

import math

from underframe.assemblies.axle_shaft.half_shaft import collar_diameter
from underframe.assemblies.axle_shaft.parameters import Axle, Load
from underframe.assemblies.stated_limits import Allowable
from underframe.model.errors import ShapeError
from underframe.standards.materials import Material
from underframe.strength.beams.shaft_bending import diameter_for_moment, equivalent_moment
from underframe.strength.fatigue.endurance import BENDING_ENDURANCE, reversed_strength
from underframe.vehicle.rigid_axle import RigidAxle

BOOKS_STRESS = 140.0  # MPa, allowed in S355
BOOKS_TENSILE = 470.0  # MPa, of that steel
SIZE_STEP = 5  # mm
_MOST_DIAMETER = 150


def axle_of(axle: Axle, load: Load) -> RigidAxle:
    return RigidAxle(
        track=axle.track,
        overhang=axle.overhang,
        sprung=load.sprung,
        weight=axle.weight,
        tyre_radius=axle.tyre_radius,
        adhesion=load.adhesion,
    )


def cornering_moment(axle: RigidAxle, load: Load) -> float:
    """At the worse wheel, in N·mm."""
    return max(axle.cornering(load.cornering, load.cg_height))


def greatest_moment(axle: RigidAxle, load: Load) -> float:
    """The equivalent moment of braking, or that of cornering, in N·mm."""
    return max(equivalent_moment(axle.bending_moment, axle.torque), cornering_moment(axle, load))


def allowable_stress(stated: float | None, steel: Material, size: float) -> Allowable:
    """The nominal stress, in a shaft that is turned from a bar of this `size`."""
    smooth = reversed_strength(steel, size)
    most = min(smooth, steel.yield_strength(size))
    books_share = BOOKS_STRESS / (BENDING_ENDURANCE * BOOKS_TENSILE)
    return Allowable(
        key="shaft.allowed_stress",
        stated=stated,
        material=steel.name,
        usual=min(books_share * smooth, most),
        most=most,
        book=BOOKS_STRESS,
    )


def sized_diameter(moment: float, stated_stress: float | None, steel: Material) -> float:
    """A thicker bar is weaker, so each size is tried with its own strength."""
    for diameter in range(SIZE_STEP, _MOST_DIAMETER + 1, SIZE_STEP):
        allowable = allowable_stress(stated_stress, steel, collar_diameter(diameter))
        needed = diameter_for_moment(moment, allowable.value)
        if needed <= diameter:
            return diameter
    raise ShapeError(f"the shaft would need Ø{math.ceil(needed)}, and the most is Ø{_MOST_DIAMETER}.")
