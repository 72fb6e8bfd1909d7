"""An upright's cuts beyond its profile. Each tool's own corners are round, so none leaves a sharp inside corner."""

import math
from collections.abc import Iterator, Sequence

from underframe import Drilling, Placement, Pocket, rectangle, rounded
from underframe.assemblies.wishbone_corner.parts.upright_sizes import (
    CARRIER_SCREW,
    PLUG,
    SHOULDER,
    Lug,
    Point,
    UprightSizes,
)
from underframe.provisional.machining import Cut, Turning
from underframe.provisional.outlines import Contour, polar

Corner = tuple[float, float, float] | tuple[float, float]

_AIR = 2.0  # by which a cut runs out past the metal
_STOCK = 0.5  # left beside the barrel by a cut that passes it
_FAR = 2.0  # times the largest radius, for what the lathe clears
_CARRIER_THREAD = 6.5  # deep, which stops short of the cavity
_ORIGIN: Point = (0.0, 0.0, 0.0)
_ACROSS: Point = (1.0, 0.0, 0.0)
_UP: Point = (0.0, 1.0, 0.0)
_OUTBOARD: Point = (0.0, 0.0, 1.0)
_INBOARD: Point = (0.0, 0.0, -1.0)


def bores(s: UprightSizes) -> Iterator[Cut]:
    b = s.bores
    top = (0.0, 0.0, s.height)
    shoulder = b.inner_seat + b.bearing_width / 2
    yield Drilling(top, _INBOARD, b.bearing, b.bearing_width, "N6", name="outer_seat")
    yield Drilling(top, _INBOARD, b.bearing - 2 * SHOULDER)
    yield Drilling(_ORIGIN, _OUTBOARD, b.bearing, shoulder, "N6", name="inner_seat")
    yield Drilling(_ORIGIN, _OUTBOARD, b.ring, b.ring_width, "H7", name="ring_seat")
    first = shoulder + SHOULDER
    last = s.height - b.bearing_width - SHOULDER
    inside = s.barrel - s.wall
    start = b.bearing / 2 - 2 * SHOULDER
    radius = min(s.fillet, (last - first) / 2 - _STOCK)
    cavity: list[Corner] = [(first, start), (last, start), (last, inside, radius), (first, inside, radius)]
    yield Turning(_ORIGIN, _OUTBOARD, rounded(cavity), "cavity")
    far = _FAR * math.ceil(max(math.hypot(*point[:2]) for point in (s.lower.centre, s.tie.centre, s.upper)))
    level = s.arms_from
    radius = min(1.5 * s.fillet, s.arms_from)
    yield Turning(
        _ORIGIN,
        _OUTBOARD,
        rounded([(-_AIR, b.flange), (level, b.flange, radius), (level, far), (-_AIR, far)]),
        "flange",
    )


def holes(s: UprightSizes) -> Iterator[Drilling]:
    b = s.bores
    fork = s.fork
    yield from _through("lower", s.lower)
    yield from _through("tie", s.tie)
    for n, x in enumerate((s.upper[0] - fork.spacing / 2, s.upper[0] + fork.spacing / 2), 1):
        yield Drilling((x, s.upper[1], s.height), _INBOARD, fork.screw.clearance_hole, name=f"clevis_{n}")
    screw = s.caliper.screw
    for n, hole in enumerate(s.caliper_holes, 1):
        yield Drilling((*hole, s.height), _INBOARD, screw.tap_drill, thread=screw.name, name=f"caliper_{n}")
    yield Drilling((s.caliper_holes[0][0], 0, s.height), _INBOARD, s.sensor, fit="H8", name="sensor")
    depth = b.bearing_width + SHOULDER + s.fillet
    for name, place in s.plug_holes.items():
        yield Drilling((*place, s.height), _INBOARD, PLUG.tap_drill, depth, thread=PLUG.name, name=name)
    screw = CARRIER_SCREW
    for place in s.carrier_holes.values():
        yield Drilling((*place, s.height), _INBOARD, screw.tap_drill, _CARRIER_THREAD, thread=screw.name, name="seal")
    screw = b.motor_screw
    circle = (b.ring / 2 + b.flange) / 2
    for n in range(b.motor_screws):
        at = polar(circle, math.tau * n / b.motor_screws)
        yield Drilling(
            (*at, 0),
            _OUTBOARD,
            screw.tap_drill,
            min(2.5 * screw.diameter, b.ring_width),
            thread=screw.name,
            name="motor",
        )
    for n in range(b.keys):
        between = math.tau * (round(n * b.motor_screws / b.keys) + 0.5) / b.motor_screws
        yield Drilling((*polar(b.ring / 2, between), 0), _OUTBOARD, b.key, b.key_length, "H7", name="key")


def _through(name: str, lug: Lug) -> Iterator[Drilling]:
    x, y, z = lug.centre
    start = (x, y - lug.gap / 2 - lug.near - _STOCK, z)
    bolt = lug.bolt
    if lug.tapped:
        yield Drilling(start, _UP, bolt.diameter, lug.near + lug.gap / 2, "H8", name=f"{name}_near")
        yield Drilling(
            start,
            _UP,
            bolt.tap_drill,
            _STOCK + lug.near + lug.gap + lug.thread_depth,
            thread=bolt.name,
            name=f"{name}_far",
        )
    else:
        yield Drilling(start, _UP, bolt.diameter, lug.near + lug.gap + lug.far + 2 * _STOCK, "H8", name=name)


def _sideways(name: str, corners: Sequence[Corner] | Contour, x: float, half: float, side: int) -> Pocket:
    """A profile in (y, z), milled along x from `side`, over `half` each way from `x`."""
    contour = corners if isinstance(corners, Contour) else rounded(corners)
    mirrored = Contour(tuple((side * y, z, side * bulge) for y, z, bulge in contour.vertices))
    return Pocket(mirrored, 2 * half, Placement.at((x + side * half, 0, 0), (side, 0, 0), (0, side, 0)), name)


def _upwards(name: str, corners: Sequence[Corner], start: float, end: float, side: int = 1) -> Pocket:
    """A profile in (x, z), mirrored in x if `side` is −1, milled from below."""
    contour = Contour(tuple((side * x, z, side * bulge) for x, z, bulge in rounded(corners).vertices))
    return Pocket(contour, end - start, Placement.at((0, start, 0), (0, -1, 0), _ACROSS), name)


def shaping(s: UprightSizes, outline: Contour) -> Iterator[Pocket]:
    left, bottom, right, top = outline.bounds
    yield from _lower(s, bottom)
    yield from _upper(s, top + _AIR)
    clear = s.barrel + _STOCK
    end = max(-left, right) + _AIR
    low = -_AIR
    level = s.height - s.caliper.thickness
    haunch = 2 * s.fillet
    under: list[Corner] = [(clear, low), (end, low), (end, level), (clear, level, haunch)]
    yield _upwards("caliper lugs", under, bottom, top, -s.tie_side)
    yield _upwards("steering arm", _nose(s, s.tie, clear, end + s.tie.nose), bottom, top, s.tie_side)


def _nose(s: UprightSizes, lug: Lug, root: float, end: float) -> list[Corner]:
    """All beyond `root` but for a taper from the arm's full depth to a round nose about the bolt."""
    x = abs(lug.centre[0])
    z = lug.centre[2]
    high = s.height + _STOCK
    root = max(root, x - lug.throat - s.fillet)
    tips: list[Corner] = []
    for level, side in ((s.arms_from - _STOCK, -1), (high, 1)):
        to_root = math.atan2(abs(level - z), root - x)
        normal = to_root - math.acos(lug.nose / math.hypot(root - x, level - z))
        tips.append((x + lug.nose, z + side * lug.nose * math.tan(normal / 2), lug.nose * (1 - 1e-9)))
    beyond = s.height + _AIR
    return [
        (root, -_AIR),
        (end, -_AIR),
        (end, beyond),
        (root, beyond),
        (root, high),
        *tips[::-1],
        (root, s.arms_from - _STOCK),
    ]


def _lower(s: UprightSizes, bottom: float) -> Iterator[Pocket]:
    lug = s.lower
    x, y, z = s.lower.centre
    side = -s.tie_side
    half = s.lower_width / 2 + s.fillet
    floor = z + lug.throat
    under = y - lug.gap / 2 - lug.near
    depth = floor + 2 * s.fillet
    yield _sideways(
        "lower slot", rectangle(lug.gap, depth, y, floor - depth / 2, min(s.fillet, lug.gap / 3)), x, half, side
    )
    heel = [(under - _AIR, floor - _AIR), (y - _AIR, s.height + _STOCK), (under - _AIR, s.height + _STOCK)]
    yield _sideways("lower heel", heel, x, half, side)
    apex = z - lug.nose * math.sqrt(2)  # of flanks at 45°
    nose: list[Corner] = [(x - half, apex + half), (x - half, -_AIR), (x + half, -_AIR), (x + half, apex + half)]
    nose += [(x, apex, lug.nose)]
    yield _upwards("lower nose", nose, min(bottom, under), y)


def _upper(s: UprightSizes, top: float) -> Iterator[Pocket]:
    x, y, _ = s.upper
    fork = s.fork
    side = -s.tie_side
    root = s.barrel + _STOCK
    half = max(s.barrel - s.fillet, abs(x) + fork.width / 2 + _AIR)
    foot = y - fork.height / 2 - s.fillet
    start = max(root, foot - (s.pad_level - s.arms_from))
    # A steep ramp takes a smaller radius, so that it ends before the shims.
    ramp = math.atan2(s.pad_level - s.arms_from + _STOCK, foot - start)
    under: list[Corner] = [
        (start, -_AIR),
        (top, -_AIR),
        (top, s.pad_level),
        (foot, s.pad_level, s.fillet * min(2.25, 1 / math.tan(ramp / 2))),
        (start, s.arms_from - _STOCK),
    ]
    yield _sideways("shim face", under, 0, half, side)
    level = s.pad_level + s.pad
    foot = y - fork.screw.washer_diameter / 2 - s.fillet
    over: list[Corner]
    if (rise := s.height + _STOCK - level) > s.fillet:
        start = max(root, foot - 1.5 * rise)
        over = [(start, level + rise), (foot, level, 1.5 * s.fillet), (top, level), (top, level + rise)]
    else:
        over = [
            (foot - s.fillet, level + 2 * s.fillet),
            (foot - s.fillet, level, s.fillet),
            (top, level),
            (top, level + 2 * s.fillet),
        ]
    yield _sideways("screw face", over, 0, half, side)
