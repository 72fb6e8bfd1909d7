"""The geometric rules of UN R58."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from underframe.model.findings.records import Check, Finding, Method, Value
from underframe.standards import r58
from underframe.underrun.demands import Demands
from underframe.underrun.keys import BarrierKeys


@dataclass(frozen=True)
class Sizes:
    """Of the cross-member, as it stands on the vehicle."""

    underside: float
    top: float
    rear_face: float
    short: tuple[float, ...]  # of the tyres' outer edge, on each side
    end_radius: float


def size_rules(p: BarrierKeys, asked: Demands, sizes: Sizes, source: str) -> Iterator[Check]:
    """`source` says how the sizes were measured."""
    limits = asked.limits
    underside = sizes.underside
    top = sizes.top
    short = sizes.short

    def rule(judge: Callable[..., Check], id: str, title: str, value: float, limit: float, formula: str) -> Check:
        return judge(f"r58.{id}", title, round(value, 3) + 0.0, limit, "mm", Method(formula, (), source))

    most = Check.at_most
    least = Check.at_least
    unladen = f"on the unladen vehicle, with {p.vehicle.suspension} suspension"
    yield rule(
        most,
        "ground_clearance",
        "Ground clearance",
        underside,
        limits.ground_clearance,
        f"to the cross-member's underside, {unladen}",
    )
    yield rule(
        most,
        "test_height",
        "Height of the test points",
        (underside + top) / 2,
        limits.test_height,
        "to the middle of the cross-member; at most the ground clearance's limit and half the least section height",
    )
    yield rule(least, "section_height", "Section height", top - underside, limits.section_height, "of the cross-member")
    yield rule(most, "width_over", "Width beyond the tyres", max(-min(short), 0), 0, "on the side that stands out most")
    yield rule(
        most, "width_short", "Width short of the tyres", max(*short, 0), r58.MOST_NARROWER, "on the shorter side"
    )
    yield rule(
        most,
        "distance",
        "Distance from the rear, unloaded",
        sizes.rear_face,
        limits.distance,
        "from the vehicle's rearmost point to the cross-member's rear face",
    )
    yield rule(
        least,
        "end_radius",
        "Radius on the ends",
        sizes.end_radius,
        r58.END_RADIUS,
        "the least on the outer edges of an end cap. The ends are straight, and do not bend back",
    )


def point_rules(p: BarrierKeys, asked: Demands) -> Iterator[Finding]:
    outer, inner, *_ = asked.points
    yield Value("r58.outer_force", "Test force at P1, P3 and P5", outer.force, "N")
    yield Value("r58.inner_force", "Test force at P2 and P4", inner.force, "N")
    for id, title, value, (low, high) in (
        ("outer_point", "P1 and P5 from the wheels' edge", p.vehicle.width / 2 - outer.y, r58.OUTER_POINT),
        ("inner_spacing", "P2 from P4", 2 * inner.y, r58.INNER_SPACING),
    ):
        method = Method(f"how far it is from the middle of {low:g} to {high:g} mm", [("distance", value, "mm")])
        off = abs(value - (low + high) / 2)
        yield Check.at_most(f"r58.{id}", f"{title}, off the middle of its range", off, (high - low) / 2, "mm", method)
