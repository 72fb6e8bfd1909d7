"""The geometric rules of UN R58."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from underframe.model.findings.records import Check, Finding, Method, Value
from underframe.standards import r58
from underframe.underrun.demands import Demands
from underframe.underrun.keys import Keys


@dataclass(frozen=True)
class Sizes:
    """Of the cross-member, as it stands on the vehicle."""

    underside: float
    top: float
    rear_face: float
    short: tuple[float, ...]  # of the tyres' outer edge, on each side
    end_radius: float


def size_rules(p: Keys, asked: Demands, sizes: Sizes, source: str) -> Iterator[Check]:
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
        id="ground_clearance",
        title="Ground clearance",
        value=underside,
        limit=limits.ground_clearance,
        formula=f"to the cross-member's underside, {unladen}",
    )
    yield rule(
        most,
        id="test_height",
        title="Height of the test points",
        value=(underside + top) / 2,
        limit=limits.test_height,
        formula="to the middle of the cross-member; "
        "at most the ground clearance's limit and half the least section height",
    )
    yield rule(
        least,
        id="section_height",
        title="Section height",
        value=top - underside,
        limit=limits.section_height,
        formula="of the cross-member",
    )
    yield rule(
        most,
        id="width_over",
        title="Width beyond the tyres",
        value=max(-min(short), 0),
        limit=0,
        formula="on the side that stands out most",
    )
    yield rule(
        most,
        id="width_short",
        title="Width short of the tyres",
        value=max(*short, 0),
        limit=r58.MOST_NARROWER,
        formula="on the shorter side",
    )
    yield rule(
        most,
        id="distance",
        title="Distance from the rear, unloaded",
        value=sizes.rear_face,
        limit=limits.distance,
        formula="from the vehicle's rearmost point to the cross-member's rear face",
    )
    yield rule(
        least,
        id="end_radius",
        title="Radius on the ends",
        value=sizes.end_radius,
        limit=r58.END_RADIUS,
        formula="the least on the outer edges of an end cap. The ends are straight, and do not bend back",
    )


def point_rules(p: Keys, asked: Demands) -> Iterator[Finding]:
    outer, inner, *_ = asked.points
    yield Value("r58.outer_force", "Test force at P1, P3 and P5", outer.force, "N")
    yield Value("r58.inner_force", "Test force at P2 and P4", inner.force, "N")
    for id, title, value, (low, high) in (
        ("outer_point", "P1 and P5 from the wheels' edge", p.vehicle.width / 2 - outer.y, r58.OUTER_POINT),
        ("inner_spacing", "P2 from P4", 2 * inner.y, r58.INNER_SPACING),
    ):
        method = Method(f"how far it is from the middle of {low:g} to {high:g} mm", [("distance", value, "mm")])
        off = abs(value - (low + high) / 2)
        yield Check.at_most(
            f"r58.{id}",
            f"{title}, off the middle of its range",
            value=off,
            limit=(high - low) / 2,
            unit="mm",
            method=method,
        )
