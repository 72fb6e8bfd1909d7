"""Each part as bars of the quick model of room."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

import underframe as uf
from underframe.assemblies.race_axle.duty import LEGS, Duty
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import tubes, vehicle
from underframe.assemblies.race_axle.parts.arms import Arm
from underframe.assemblies.race_axle.parts.bar import BEARING_WALL, AntiRollBar
from underframe.assemblies.race_axle.parts.clevis import Clevis
from underframe.assemblies.race_axle.parts.forks import Fork
from underframe.assemblies.race_axle.parts.pivots import Pivot
from underframe.assemblies.race_axle.parts.rocker import Rocker
from underframe.assemblies.race_axle.parts.rod_mounts import Bridge, RodMount
from underframe.assemblies.race_axle.parts.wishbone import Wishbone
from underframe.assemblies.race_axle.room import OTHER_SIDE, WHEEL, Bar, End
from underframe.provisional import bearings
from underframe.provisional.motions import GROUND, Array

DRIVE = "drive"  # which is fitted after the bolts
_RACK_RADIUS = 14.0  # mm
_FLAT = 1e5
# Forks may run into each other, and each is cut away round the others' bolts.
_ON_THE_UPRIGHT = tuple(f"{each}_outer in the upright" for each in ("lower", "upper", "tie", "pushrod"))
_EDGE = 0.5  # mm: the radius of a bar that stands for an edge
_HALF_ROUND = np.radians([-90, -45, 0, 45, 90])


def rigid(title: str, body: str, point: str, ends: tuple[Array, Array], *, radius: float, meets: set[str]) -> Bar:
    """Between two places of one body, with its round ends inside them."""
    start, end = ends
    length = float(np.linalg.norm(end - start))
    inset = (end - start) * min(radius / length, 0.5) if length else 0.0
    return Bar(title, End(body, start + inset, point), End(body, end - inset, point), radius, frozenset(meets))


def _in_its_holder(pivot: Pivot) -> str:
    return f"{pivot.point} in the {pivot.holder}"


def of_pivot(pivot: Pivot) -> Iterator[Bar]:
    point = pivot.point
    radius = min(pivot.nose, pivot.grip / 2)
    faces = (pivot.head_face, pivot.nut_face)
    yield rigid(
        f"the joint at {point}", pivot.holder, point, faces, radius=radius, meets={point, _in_its_holder(pivot)}
    )
    if isinstance(pivot.ball, bearings.BallSize) and pivot.radius:
        head = (pivot.centre, pivot.centre)
        yield rigid(f"the joint at {point}", pivot.holder, point, head, radius=pivot.radius, meets={point})
    yield from of_bolt(pivot)


def of_bolt(pivot: Pivot) -> Iterator[Bar]:
    point = pivot.point
    ends = (pivot.head_top, pivot.tip)
    radius = pivot.ball.thread.across_flats / 2
    yield rigid(f"the bolt at {point}", pivot.holder, point, ends, radius=radius, meets={point, _in_its_holder(pivot)})
    length = float(np.linalg.norm(pivot.tip - pivot.head_face))
    start, end = (End(pivot.holder, pivot.head_top - pivot.bolt * each, point) for each in (0, length))
    yield Bar(
        f"the way in for the bolt at {point}",
        start,
        end,
        pivot.spanner,
        frozenset({point, _in_its_holder(pivot), WHEEL, OTHER_SIDE, DRIVE}),
        is_tool=True,
    )


def of_wishbone(duty: Duty, wishbone: Wishbone) -> Iterator[Bar]:
    arm = wishbone.arm
    ball = f"{arm}_outer"
    carried = {"pushrod_outer"} if duty.points.pushrod_on == arm else set()
    for leg in LEGS:
        way = wishbone.way(leg)
        start = End(arm, duty.points[ball] + way * wishbone.leg_start, ball)
        end = End(arm, duty.points[f"{arm}_{leg}"] - way * tubes.to_the_tube(wishbone.end), f"{arm}_{leg}")
        meets = frozenset({arm, ball, f"{arm}_{leg}", *carried})
        yield Bar(f"the {arm} wishbone's {leg} leg", start, end, wishbone.section.width / 2, meets)
        side = np.cross(wishbone.normal, way) * np.sign(wishbone.legs[leg][1])
        edge = (
            duty.points[ball] + side * (wishbone.eye.radius - wishbone.neck),
            start.place + side * wishbone.section.width / 2,
        )
        start, end = (End(arm, each, ball) for each in edge)
        yield Bar(f"the {arm} wishbone's cup", start, end, wishbone.neck, frozenset({arm, ball, *carried}))
    across = wishbone.half_width - wishbone.half_height
    for level in np.array([-1, 1]) * (wishbone.half_height - _EDGE):
        corners = wishbone.axes.apply([(wishbone.flange_front + _EDGE, way * across, level) for way in (-1, 1)])
        start, end = (End(arm, each, ball) for each in corners)
        yield Bar(f"the {arm} wishbone's cup", start, end, _EDGE, frozenset({arm}))


def between(duty: Duty, title: str, points: tuple[str, str], *, inset: float, radius: float) -> Bar:
    """A rod from one hardpoint to another. It begins `inset` from each."""
    first, second = points
    start = End(duty.holder(first), duty.points[first], first)
    end = End(duty.holder(second), duty.points[second], second)
    return Bar(title, start, end, radius, frozenset(points), inset=inset)


def of_rod(duty: Duty, rod: tubes.Rod) -> Bar:
    title = f"the {rod.body.replace('_', ' ')}"
    return between(duty, title, (rod.outer, rod.inner), inset=tubes.to_the_tube(rod.end), radius=rod.section.width / 2)


def of_rocker(rocker: Rocker) -> Iterator[Bar]:
    meets = frozenset({"rocker_pivot", *(eye.point for eye in rocker.eyes)})
    for eye in rocker.eyes:
        yield from of_pivot(eye)
        start = End("rocker", rocker.pivot.centre, "rocker_pivot")
        yield Bar("the rocker", start, End("rocker", eye.centre, eye.point), eye.nose, meets)


def of_clevis(p: Keys, clevis: Clevis) -> Iterator[Bar]:
    """Its base with the plate of the chassis, as four edges; and the way in for its screws."""
    shared = {each.point for each in clevis.pivots}
    yield from (
        replace(bar, meets=bar.meets | {f"{min(shared)} slot"}) for each in clevis.pivots for bar in of_pivot(each)
    )
    point = clevis.pivots[0].point
    holder = clevis.pivots[0].holder
    radius = min(clevis.base + p.tabs.wall, 2 * clevis.half_height) / 2
    level = (clevis.base - p.tabs.wall) / 2
    meets = {f"{min(shared)} slot"}
    for y in np.array([-1, 1]) * (clevis.half_height - radius):
        start, end = clevis.axes.apply([(way * (clevis.half_width + radius / 2), y, level) for way in (-1, 1)])
        yield rigid(f"the tab at {point}", holder, point, (start, end), radius=radius, meets=meets)
    for x in clevis.screws:
        depths = (p.tabs.wall, p.tabs.wall + clevis.screw.diameter + clevis.screw_length)
        start, end = (End(holder, clevis.axes.apply((x, 0, -depth)), point) for depth in depths)
        tool = frozenset({*meets, OTHER_SIDE})
        yield Bar(f"the way in for the screws at {point}", start, end, clevis.screw.diameter, tool, is_tool=True)
        head = clevis.axes.apply((x, 0, -p.tabs.wall - clevis.screw.diameter / 2))
        yield rigid(
            f"the screws at {point}", holder, point, (head, head), radius=0.8 * clevis.screw.diameter, meets=meets
        )


def of_the_vehicle(p: Keys, duty: Duty) -> Iterator[Bar]:
    """The damper, and whatever drives the wheel."""
    points = duty.points
    spring = p.rocker.spring_diameter / 2
    eyes = (duty.damper_eye, "damper_chassis")
    yield between(duty, "the damper's spring", eyes, inset=vehicle.SPRING_FROM_EYE + spring, radius=spring)
    if duty.corner.drive == "shaft":
        outer = End("upright", points["shaft_outer"], "shaft_outer")
        inner = End(GROUND, points["shaft_inner"], "shaft_inner")
        title = "the half-shaft" + ", where it is assumed" * duty.corner.is_shaft_assumed
        yield Bar(title, outer, inner, p.drive.shaft_diameter / 2, frozenset({DRIVE}))
        yield Bar("the half-shaft's outer joint", outer, outer, p.drive.joint_diameter / 2, frozenset({DRIVE}))


def of_the_rack(duty: Duty) -> list[Bar]:
    """It is not the design's, and is not judged. The bar and the tabs keep out of its way."""
    end = duty.points["tie_inner"]
    middle = End(GROUND, end * (1, 0, 1))
    rack = Bar("the rack", End("rack", end), middle, _RACK_RADIUS, frozenset({"tie_inner", OTHER_SIDE}))
    return [rack] if duty.corner.is_steered else []


def of_the_ground(p: Keys, duty: Duty) -> Bar:
    """At full bump, or with the rules' clearance if that is more. It is so thick a bar that it is as good as flat."""
    x, y, z = duty.corner.rest.wheel.contact[0]
    ruled = p.rules.ground_clearance if p.rules.formula_student else 0.0
    level = z + max(duty.corner.travel[0].high, ruled) - _FLAT
    start, end = (End(GROUND, np.array([x, across, level])) for across in (0, y))
    return Bar("the ground", start, end, _FLAT, frozenset())


def of_arm(arm: Arm) -> Bar:
    """The post under its fork. Where that is inside the rim, the post is turned off to clear it."""
    pivot = arm.fork.pivot
    ends = (pivot.centre, arm.fork.axes.apply((-arm.length, 0, 0)))
    radius = min(pivot.grip / 2, pivot.nose)
    meets = {pivot.point, *_ON_THE_UPRIGHT, *([WHEEL] if arm.is_inside_the_rim else [])}
    return rigid(f"the upright's fork at {pivot.point}", "upright", pivot.point, ends, radius=radius, meets=meets)


def _rims(title: str, pivot: Pivot, axes: uf.Placement, *, meets: set[str]) -> Iterator[Bar]:
    """The edges of each cheek, half-way round its bolt. The x of `axes` points to their middle."""
    around = (pivot.nose - _EDGE) * np.column_stack([np.cos(_HALF_ROUND), np.sin(_HALF_ROUND), 0 * _HALF_ROUND])
    for half in (pivot.grip / 2 - _EDGE, pivot.gap / 2 + _EDGE):
        for level in (-half, half):
            places = axes.apply(around + np.array([0, 0, level]))
            for start, end in pairwise(End(pivot.holder, each, pivot.point) for each in places):
                yield Bar(title, start, end, _EDGE, frozenset({pivot.point, *meets}))


def of_noses(fork: Fork) -> Iterator[Bar]:
    title = f"the upright's fork at {fork.pivot.point}"
    return _rims(title, fork.pivot, fork.axes, meets={*_ON_THE_UPRIGHT})


def of_rod_mount(mount: RodMount, wishbones: dict[str, Wishbone]) -> Iterator[Bar]:
    pivot = mount.pivot
    arm = pivot.holder
    wishbone = wishbones[arm]
    yield from (replace(bar, meets=bar.meets | {arm}) for bar in of_pivot(pivot))
    towards_the_ball = uf.Placement.at(pivot.centre, pivot.bolt, -wishbone.way("front") - wishbone.way("rear"))
    yield from _rims(f"the joint at {pivot.point}", pivot, towards_the_ball, meets={arm})
    if isinstance(mount, Bridge):
        start, end = (End(arm, place, pivot.point) for place in mount.ends.values())
        yield Bar("the bridge", start, end, wishbone.section.width / 2, frozenset({arm, pivot.point}))


def of_bar(bar: AntiRollBar) -> Iterator[Bar]:
    """Its lever is taken to stand still."""
    meets = frozenset({"anti-roll bar", "bar_foot", "bar_top"})
    for pivot in (bar.foot, replace(bar.top, holder=GROUND)):
        for each in of_pivot(pivot):
            start, end = (replace(one, point="") for one in (each.start, each.end))
            on_the_leg = {"lower"} if pivot is bar.foot else set()
            yield replace(each, start=start, end=end, meets=each.meets | meets | on_the_leg)
    along = bar.foot.bolt * (bar.foot.grip / 2)
    tabs = (bar.station - along, bar.station + along)
    yield rigid("the anti-roll bar's tabs", "lower", "", tabs, radius=bar.ring, meets={*meets, "lower"})
    foot = End("lower", bar.foot.centre)
    top = End(GROUND, bar.top.centre)
    centre = End(GROUND, bar.centre)
    yield Bar("the anti-roll bar's link", foot, top, bar.foot.ball.bore, meets, inset=bar.foot.radius)
    yield Bar("the anti-roll bar's lever", top, centre, min(bar.top.grip / 2, bar.top.nose), meets)
    yield Bar(
        "the anti-roll bar", centre, End(GROUND, bar.centre * (1, 0, 1)), bar.section.width / 2, meets | {OTHER_SIDE}
    )
    bearing = End(GROUND, bar.in_the_corner.bearing)
    yield Bar("the anti-roll bar's bearing", bearing, bearing, bar.section.width / 2 + BEARING_WALL, meets)


def round_the_lever(duty: Duty, bar: AntiRollBar) -> Iterator[Bar]:
    """For placing only, since they are larger than it: its two plates, at each end of their swing."""
    bump = duty.corner.travel[0]
    radius = max(tubes.ring_radius(bar.section), bar.top.nose)
    for side, rise in product((-1, 1), (bump.low, bump.high)):
        across = bar.top.bolt * side * bar.top.gap / 2
        top = End(GROUND, bar.top.centre + across + (0, 0, bar.ratio * rise))
        yield Bar("the anti-roll bar's lever", top, End(GROUND, bar.centre + across), radius, frozenset())
