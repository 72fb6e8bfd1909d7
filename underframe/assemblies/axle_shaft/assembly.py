"""The left half-shaft of a semi-floating axle. The origin is in the axle's middle."""

import math

from underframe.assemblies.axle_shaft.half_shaft import collar_diameter, half_shaft
from underframe.assemblies.axle_shaft.parameters import AxleShaft
from underframe.assemblies.stated_limits import Allowable
from underframe.model.assembly import Assembly, Placed
from underframe.model.errors import ShapeError, require
from underframe.model.geometry.placement import Placement, Y
from underframe.model.parts.part import Measure
from underframe.standards.materials import Material
from underframe.standards.splines import largest_spline, spline
from underframe.strength.beams.shaft_bending import diameter_for_moment, equivalent_moment
from underframe.strength.fatigue.endurance import BENDING_ENDURANCE, reversed_strength
from underframe.vehicle.rigid_axle import RigidAxle

BOOKS_STRESS = 140.0  # MPa, allowed in S355
BOOKS_TENSILE = 470.0  # MPa, of that steel
_SIZE_STEP = 5  # mm
_LEAST_SHOULDER = 1.0  # on the diameter, for a hub to sit against
_MOST_DIAMETER = 150
_SIZING = (
    *("axle.track", "axle.overhang", "axle.weight", "axle.tyre_radius", "shaft.allowed_stress"),
    *("load.sprung", "load.adhesion", "load.cornering", "load.cg_height", "shaft.material"),
)


def axle_of(p: AxleShaft) -> RigidAxle:
    a = p.axle
    return RigidAxle(
        track=a.track,
        overhang=a.overhang,
        sprung=p.load.sprung,
        weight=a.weight,
        tyre_radius=a.tyre_radius,
        adhesion=p.load.adhesion,
    )


def allowable(p: AxleShaft, steel: Material, size: float) -> Allowable:
    """The nominal stress, in a shaft that is turned from a bar of this `size`."""
    smooth = reversed_strength(steel, size)
    most = min(smooth, steel.yield_strength(size))
    return Allowable(
        key="shaft.allowed_stress",
        stated=p.shaft.allowed_stress,
        material=steel.name,
        usual=min(smooth * BOOKS_STRESS / (BENDING_ENDURANCE * BOOKS_TENSILE), most),
        most=most,
        book=BOOKS_STRESS,
    )


def needed_diameter(p: AxleShaft, allowed: float) -> float:
    axle = axle_of(p)
    moments = (equivalent_moment(axle.bending_moment, axle.torque), *axle.cornering(p.load.cornering, p.load.cg_height))
    return diameter_for_moment(max(moments), allowed)


def _sized_diameter(p: AxleShaft, steel: Material) -> float:
    """A thicker bar is weaker, so each size is tried with its own strength."""
    for diameter in range(_SIZE_STEP, _MOST_DIAMETER + 1, _SIZE_STEP):
        needed = needed_diameter(p, allowable(p, steel, collar_diameter(diameter)).value)
        if needed <= diameter:
            return diameter
    raise ShapeError(f"the shaft would need Ø{math.ceil(needed)}, and the most is Ø{_MOST_DIAMETER}.")


def assemble(p: AxleShaft) -> Assembly:
    s = p.shaft
    teeth = p.spline
    steel = p.material("shaft.material")
    half = p.axle.track / 2
    require(bool(teeth.diameter) or not teeth.teeth, "spline.teeth needs spline.diameter too.")
    sizing = ("shaft.diameter", *(() if s.diameter else _SIZING))
    with p.blaming(*sizing):
        diameter = s.diameter or _sized_diameter(p, steel.in_form("round"))
    with p.blaming("spline.diameter", "spline.module", "spline.teeth", *sizing):
        if teeth.diameter:
            cut = spline(teeth.diameter, teeth.module, teeth.teeth, teeth.standard)
        else:
            cut = largest_spline(diameter - _LEAST_SHOULDER, teeth.module, teeth.standard)
    lengths = (
        "axle.track",
        "shaft.inner_end",
        "shaft.bearing_width",
        "spline.length",
        "spline.diameter",
        "spline.module",
    )
    with p.blaming(*dict.fromkeys(("shaft.diameter", "axle.overhang", *lengths, *sizing))):
        shaft = half_shaft(
            length=half - s.inner_end + teeth.length / 2,
            diameter=diameter,
            bearing=(half - p.axle.overhang - s.inner_end, s.bearing_width),
            spline=cut,
            engaged=teeth.length,
            material=steel,
        )
    with p.blaming(*dict.fromkeys(("shaft.material", *sizing))):
        shaft.material.yield_strength(shaft.ruling_size)
    bearing = (0.0, half - p.axle.overhang, 0.0)
    return Assembly(
        "axle-shaft",
        (Placed(shaft.name, shaft, Placement.along((0, s.inner_end, 0), Y)),),
        measures=(Measure("From the bearing's middle to the wheel's", bearing, (0, half, 0), Y),),
        notes=("The axle takes two of these shafts. Bearing, hub and their retainers are not supplied.",),
    )
