"""The forces and limits that UN R58 sets for this vehicle, and the points at which it is tested."""

from dataclasses import replace
from typing import TYPE_CHECKING

from underframe.assemblies.underrun_barrier.statics import TestPoint
from underframe.model.errors import InputError, ShapeError
from underframe.standards import r58

if TYPE_CHECKING:
    from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier

INSIDE_A_LIMIT = 10.0  # mm on the ground clearance and the distance from the rear, for errors of measuring and fitting


def in_law(p: "UnderrunBarrier") -> r58.Vehicle:
    v = p.vehicle
    category = v.category or r58.category_by_mass("N", v.gross_mass)
    least, most = r58.gross_masses(category)
    if not least <= v.gross_mass <= most:
        letter = category[0]
        suited = "M3" if letter == "M" and v.gross_mass > most else r58.category_by_mass(letter, v.gross_mass)
        mass = f"a vehicle.gross_mass of {v.gross_mass:g} kg"
        raise InputError(f"vehicle.category is {category}, but {mass} belongs to {suited}.")
    return r58.Vehicle(
        category=category,
        gross_mass=v.gross_mass,
        is_self_levelling=v.suspension != "steel",
        has_tail_lift_or_tips=category.startswith("O") and v.tail_lift_or_tipper,
        run=v.overhang - p.cross_member.setback,
        tyre_radius=v.tyre_diameter / 2,
    )


def with_own_limits(p: "UnderrunBarrier", required: r58.Limits) -> r58.Limits:
    given = {key: value for key, value in p.regulation if key in vars(required) and value is not None}
    own = replace(required, **given)
    # A taller section is the stricter demand, and must not raise the limit on the test's height.
    return replace(own, test_height=min(required.test_height, own.ground_clearance + own.section_height / 2))


def points_of_the_test(p: "UnderrunBarrier", limits: r58.Limits, arm_y: float) -> tuple[TestPoint, ...]:
    # Further in, the ram crushes the tube between the arms. Further out, one arm takes more of the force.
    meeting = 10 * round((2 * arm_y - r58.RAM_WIDTH) / 10)
    nearest, furthest = r58.INNER_SPACING
    spacing = p.regulation.inner_spacing or min(max(meeting, nearest), furthest)
    points = (
        TestPoint("p1", "P1 and P5", p.vehicle.width / 2 - p.regulation.outer_point, limits.outer_force),
        TestPoint("p2", "P2 and P4", spacing / 2, limits.inner_force),
        TestPoint("p3", "P3", 0.0, limits.outer_force),
    )
    end = p.vehicle.width / 2 - p.cross_member.narrower - p.cross_member.cap_thickness
    with p.blaming("cross_member.narrower", "regulation.outer_point", "regulation.inner_spacing", "vehicle.width"):
        if max(point.y for point in points) + r58.RAM_WIDTH / 2 > end:
            raise ShapeError("the ram reaches past the end of the cross-member.")
    return points
