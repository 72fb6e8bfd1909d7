"""The upright, milled in one piece: a barrel, two ribs from it to each fork, and a lug for the caliper."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

import underframe as uf
from underframe import provisional
from underframe.assemblies.race_axle.duty import Duty
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import wheel_end
from underframe.assemblies.race_axle.parts.arms import AIM, LEDGE, Arm
from underframe.assemblies.race_axle.parts.pivots import SPARE, Pivot
from underframe.assemblies.race_axle.parts.wheel_end import NUT_LENGTH, OUTER_SEAL_ROOM, WheelEnd
from underframe.provisional import Material, bearings, machining, outlines
from underframe.provisional.motions import as_point

FILLET = 7.0
MOTOR_SCREWS = 6
_LEAST_WINDOW = 300.0  # mm². Smaller ones save next to nothing, and leave slivers between them
_SEAT_FITS = ("M6", "N6", "P6", "R6", "S6")
RING_FIT = "h6"  # which holds the tolerance of an outer ring
_SHOULDER = 3.0  # its height
_TIP = 0.45  # of an arm's depth, at the least
_RELIEF = 0.5  # mm by which the barrel is turned smaller beside the arms
_AIR = 2.0
_LUG_FLANK = math.radians(45)  # from the lug's middle line
_LUG_TAPER = 0.25  # share of its thickness that the cone may take at those
_NEIGHBOUR = 60.0  # mm within which another fork may be in the way of a nut


Hull = list[outlines.Circle]


def seat_fit(p: Keys, bearing: bearings.BearingSize) -> str:
    """The loosest with which a hot ring has no more play than it may have in a cold steel housing."""
    return next((fit for fit in _SEAT_FITS if play_when_hot(p, bearing, fit) <= usual_play(bearing)), _SEAT_FITS[-1])


def usual_play(bearing: bearings.BearingSize) -> float:
    """The most in an H7 seat, which serves a ring whose load does not turn."""
    return bearings.limits(bearing.outside, "H7").upper - bearings.limits(bearing.outside, RING_FIT).lower


def play_when_hot(p: Keys, bearing: bearings.BearingSize, fit: str) -> float:
    loosest = bearings.limits(bearing.outside, RING_FIT).lower - bearings.limits(bearing.outside, fit).upper
    return -interference_at(p, bearing, loosest, p.bearings.hot)


def interference_at(p: Keys, bearing: bearings.BearingSize, interference: float, temperature: float) -> float:
    with p.blaming("upright.material"):
        metal = p.material("upright.material")
        if not (metal.is_steel or metal.is_aluminium):
            raise provisional.ShapeError("it must be a steel or an aluminium, whose expansion is known.")
    ring, housing = bearings.expansions(uf.material("C45"), metal)
    return bearings.interference_at(temperature, interference, bearing.outside, ring, housing).value


def upright(p: Keys, duty: Duty, at: WheelEnd, arms: Sequence[Arm]) -> machining.Sculpted:
    metal = p.material("upright.material")
    inwards = at.axes.inverse()
    lumps = [uf.Member("body", _body(at, arms, metal), uf.Placement.at((0, 0, at.start)))]
    lumps.append(uf.Member("lug", _lug(at, arms, metal), uf.Placement.at((0, 0, at.caliper.lug_face))))
    for arm in arms:
        block = arm.fork.block(metal, length=arm.length, half_width=arm.half_width)
        block = replace(block, cuts=(arm.fork.slot(arm.fork.under_the_head, arm.half_width),))
        lumps.append(uf.Member(block.name, block, inwards @ arm.fork.under_the_head))
    held = [arm.fork.pivot for arm in arms]
    cuts: list[machining.Cut] = [
        *_taper(at, arms),
        *_inside_the_rim(p, at, arms),
        *_bores(p, at),
        *(
            arm.fork.slot(at.axes, arm.fork.pivot.radius + p.clearance.minimum - _RELIEF)
            for arm in arms
            if _has_a_neighbour(arm.fork.pivot, held)
        ),
        *(each.drilling(at.axes) for each in held),
        *_room_for_tools(at, held),
        *_screw_holes(at, has_a_motor=duty.corner.drive == "hub-motor"),
    ]
    slots = ", ".join(f"{each.gap:g} at {each.point}" for each in held)
    return machining.sculpted(
        "upright",
        lumps,
        cuts=cuts,
        points={"pads": as_point(at.caliper.pads)},
        faces={name: hole for each in held for name, hole in each.cheek_holes(at.axes).items()},
        measures=[_slot_width(each, inwards) for each in held],
        notes=(
            "Bore it first, and hold it by the bores to mill the rest.",
            "Both bearing seats within 0.02 of one axis, Ra 0.8.",
            f"The slots are +0.1/0 wide: {slots}. Ream both cheeks of each in one pass.",
            "Inside corners that the model leaves sharp get R2 to R3, clear of the washers.",
        ),
    )


def _slot_width(pivot: Pivot, inwards: uf.Placement) -> uf.Measure:
    start = inwards.point(pivot.centre - pivot.bolt * pivot.near)
    end = inwards.point(pivot.centre + pivot.bolt * pivot.far)
    return uf.Measure(f"slot at {pivot.point}", start, end, inwards.direction(pivot.bolt))


def _body(at: WheelEnd, arms: Sequence[Arm], metal: Material) -> uf.Milled:
    """From the inboard face. The arms are turned away beside the forks."""
    body = _blended("body", _frame(at, arms), metal, at.end - at.start)
    if not (level := at.arms_from - at.start):
        return body
    neck = at.barrel - _RELIEF
    far = 2 * _tips(arms)
    beside = [(-_AIR, neck, 0), (level, neck, min(FILLET, level) / 2), (level, far, 0), (-_AIR, far, 0)]
    turning = machining.Turning((0, 0, 0), (0, 0, 1), uf.rounded(beside), "beside the forks")
    return replace(body, cuts=(*body.cuts, turning))


def _blended(name: str, hulls: Sequence[Hull], metal: Material, height: float) -> uf.Milled:
    outline, windows = outlines.blended(hulls, FILLET)
    large = (each for each in windows if each.area >= _LEAST_WINDOW)
    cuts = tuple(uf.Pocket(each, height, uf.Placement.at((0, 0, height)), "window") for each in large)
    return uf.Milled(name=name, material=metal, outline=outline, height=height, cuts=cuts)


def _frame(at: WheelEnd, arms: Sequence[Arm]) -> list[Hull]:
    return [[(0j, at.barrel)], *(hull for arm in arms for hull in _hulls(arm, at.barrel))]


def _tips(arms: Sequence[Arm]) -> float:
    return max(abs(corner) for arm in arms for corner in arm.corners)


def _taper(at: WheelEnd, arms: Sequence[Arm]) -> Iterator[machining.Turning]:
    """The outboard face is a cone, which thins the arms towards their tips."""
    depth = at.end - at.arms_from
    shoulder = at.barrel + _AIR
    tips = _tips(arms)
    falls = ((depth - max(arm.tip, _TIP * depth)) / max(abs(np.mean(arm.corners)) - shoulder, FILLET) for arm in arms)
    at_the_lug = _LUG_TAPER * at.caliper.lug / max(at.caliper.radius - shoulder, FILLET)
    slope = min(*falls, (1 - _TIP / 2) * depth / (tips + LEDGE - shoulder), at_the_lug)
    if slope * (tips - shoulder) > _AIR:
        far = 2 * max(tips, at.caliper.radius)
        above = at.end + slope * _AIR
        cone = [(above, shoulder - _AIR), (above, far), (at.end - slope * (far - shoulder), far)]
        yield machining.Turning((0, 0, 0), (0, 0, 1), uf.rounded(cone), "taper")


def _inside_the_rim(p: Keys, at: WheelEnd, arms: Sequence[Arm]) -> Iterator[machining.Turning]:
    """The arms' corners are turned off where they would come too near the rim. The forks are never cut."""
    floors = at.axes.local(np.vstack([arm.fork.floor for arm in arms]))
    radius = max(p.rim.inside_diameter / 2 - p.clearance.minimum - SPARE, np.hypot(*floors[:, :2].T).max() + SPARE)
    if radius < _tips(arms) + LEDGE - _RELIEF:
        inboard = floors[:, 2].min()
        far = 2 * _tips(arms)
        ring = [(inboard, radius), (at.end + _AIR, radius), (at.end + _AIR, far), (inboard, far)]
        yield machining.Turning((0, 0, 0), (0, 0, 1), uf.rounded(ring), "inside the rim")


def _hulls(arm: Arm, barrel: float) -> Iterator[Hull]:
    """The block under the post, and a rib from each side of it."""
    yield [(corner, LEDGE) for corner in arm.corners]
    middle = complex(np.mean(arm.corners))
    origin, above, beside, _ = arm.corners
    inset = arm.rib / 2 - LEDGE / 2
    halves = [edge / abs(edge) * max(abs(edge) / 2 - inset, 0) for edge in (above - origin, beside - origin)]
    starts = [middle + one * halves[0] + other * halves[1] for one in (-1, 1) for other in (-1, 1)]
    for way in (-1, 1):
        start = max(starts, key=lambda each: way * (each / middle).imag)
        aim = barrel - max((1 - AIM) * barrel, arm.rib / 2 + 1)
        end = cmath.rect(aim, cmath.phase(start) + way * math.acos(min(aim / abs(start), 1)))
        yield [(start, arm.rib / 2), (end, arm.rib / 2)]


def _lug(at: WheelEnd, arms: Sequence[Arm], metal: Material) -> uf.Milled:
    """It is blended into a copy of the body that lies just inside that."""
    caliper = at.caliper
    own = [(centre, caliper.boss) for centre in caliper.holes]
    for hole, way in zip(caliper.holes, (-1, 1), strict=True):
        flank = cmath.rect(1, caliper.angle + way * (math.pi - _LUG_FLANK))
        own.append((hole + flank * (caliper.radius - at.barrel + caliper.boss) / math.cos(_LUG_FLANK), caliper.boss))
    inside = [[(centre, radius - _RELIEF) for centre, radius in hull] for hull in _frame(at, arms)]
    windows = _blended("frame", inside, metal, caliper.lug).cuts
    return replace(_blended("lug", [*inside, own], metal, caliper.lug), cuts=windows)


def _bores(p: Keys, at: WheelEnd) -> Iterator[uf.Drilling]:
    bearing = at.bearing
    fit = seat_fit(p, bearing)
    yield uf.Drilling((0, 0, at.start), (0, 0, 1), bearing.outside - 2 * _SHOULDER, at.end - at.start)
    for name, face, way, room in (("inner", at.start, 1, NUT_LENGTH), ("outer", at.end, -1, OUTER_SEAL_ROOM)):
        yield uf.Drilling((0, 0, face), (0, 0, way), at.seal[1], room, "H8", name=f"{name}-seal")
        yield uf.Drilling(
            (0, 0, face + way * room), (0, 0, way), bearing.outside, bearing.width, fit, name=f"{name}-seat"
        )


def _has_a_neighbour(pivot: Pivot, held: Sequence[Pivot]) -> bool:
    return any(math.dist(pivot.centre, other.centre) < _NEIGHBOUR for other in held if other is not pivot)


def _room_for_tools(at: WheelEnd, held: Sequence[Pivot]) -> Iterator[uf.Drilling]:
    """It is cut away round each head and nut that stands close to another fork, or leans into the arms."""
    inwards = at.axes.inverse()
    for pivot in held:
        outermost = at.axes.local([pivot.head_top, pivot.tip])[:, 2].max() + pivot.spanner
        if _has_a_neighbour(pivot, held) or outermost > at.arms_from:
            length = math.dist(pivot.head_top, pivot.tip)
            for face, way, depth in ((pivot.head_face, -1, length), (pivot.nut_face, 1, pivot.fastening.beyond + _AIR)):
                yield uf.Drilling(
                    inwards.point(face), inwards.direction(way * pivot.bolt), 2 * pivot.spanner + 1, depth
                )


def _screw_holes(at: WheelEnd, *, has_a_motor: bool) -> Iterator[uf.Drilling]:
    screw = at.caliper.screw
    for number, hole in enumerate(at.caliper.holes, 1):
        start = (hole.real, hole.imag, at.caliper.lug_face)
        yield uf.Drilling(
            start, (0, 0, 1), screw.tap_drill, at.caliper.lug, thread=screw.name, name=f"caliper-{number}"
        )
    screw = uf.thread(wheel_end.MOTOR_SCREW)
    for index in range(MOTOR_SCREWS * has_a_motor):
        x, y = outlines.polar(motor_circle(at) / 2, math.tau * index / MOTOR_SCREWS)
        yield uf.Drilling((x, y, at.start), (0, 0, 1), screw.tap_drill, NUT_LENGTH - 1, thread=screw.name, name="motor")


def motor_circle(at: WheelEnd) -> float:
    """Its diameter."""
    return math.floor(at.seal[1] / 2 + at.barrel)
