"""The upright of a wheel with a hub motor: a bored barrel, and a truss of ribs from it to each lug.

z is the wheel's axis, pointing outboard from the motor's face, and y is up. The profile and its windows are milled
right through, the bores are turned, and the arms are shaped from the sides.
"""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from underframe import Frame, Milled, Placement, Pocket, rectangle, rounded
from underframe.assemblies.race_axle.parts.pivots import CHEEK_FIT
from underframe.assemblies.wishbone_corner.parts.upright_cuts import bores, holes, shaping
from underframe.assemblies.wishbone_corner.parts.upright_sizes import Lug, UprightSizes
from underframe.provisional import ShapeError
from underframe.provisional.outlines import Circle, Contour, blended, hull

if TYPE_CHECKING:
    from shapely import Polygon

Hull = list[Circle]

_CORNER = 2.5  # radius on a lug's outside corners

# Shares of the barrel's radius that a rib is aimed at.
_TANGENT = 0.8
_STEEP = 0.55

_FREE = 0.02  # mm by which a space that must stay free is shrunk, so that it may touch the faces round it
_NUT_ROOM = 3.0  # pitches of bolt beyond a nut, and the rounding up to a stock length, in mm
_TIE_ROOT = 5.0  # thickness


class Misplaced(ShapeError):
    """A ball joint that the upright cannot be built round."""

    def __init__(self, joint: str, cause: str) -> None:
        super().__init__(cause)
        self.joint = joint


@dataclass(frozen=True, eq=False, kw_only=True)
class Upright(Milled):
    sizes: UprightSizes


def upright(name: str, sizes: UprightSizes) -> Upright:
    s = sizes
    _require_reach(s)
    outline, windows = blended([[(0j, s.barrel)], *_lower(s), *_upper(s), *_tie(s), _caliper(s)], s.fillet)
    _require_room(s, outline, windows)
    return Upright(
        name=name,
        material=s.material,
        outline=outline,
        height=s.height,
        cuts=(*bores(s), *_pockets(s, windows), *shaping(s, outline), *holes(s)),
        points={"lower": s.lower.centre, "upper": s.upper, "tie": s.tie.centre},
        faces={
            "wheel": Frame.at((0, 0, s.wheel_centre)),
            **_pad(s),
            **_cheeks("lower", s.lower),
            **_cheeks("tie", s.tie),
        },
        notes=(
            "Turn the bores first, and hold the part by them to mill the rest. The STEP model gives the same contours.",
            "Both bearing seats and the ring gear's seat within 0.02 of one axis, Ra 0.8.",
            "Drill the key holes with the ring gear pressed in, half in each part.",
            f"The slots are {s.lower.gap:g} and {s.tie.gap:g} wide, +0.1/0. Ream both cheeks of each in one pass.",
            "Blend all cutter marks in the fillets. The right-hand upright is the mirror image.",
        ),
        sizes=s,
    )


def _pad(s: UprightSizes) -> dict[str, Frame]:
    """The two faces that the upper clevis's screws clamp, from its foot to the top of their bosses."""
    x, y, _ = s.upper
    boss = s.fork.screw.diameter
    half = s.fork.width / 2
    foot = -s.fork.height / 2
    outline = rounded([(-half, foot), (half, foot), (half, 1.5 * boss, boss), (-half, 1.5 * boss, boss)])
    return {
        "shim-face": Frame(Placement.at((x, y, s.pad_level), (0, 0, -1), (-1, 0, 0)), outline),
        "screw-face": Frame(Placement.at((x, y, s.pad_level + s.pad)), outline),
    }


def _cheeks(name: str, lug: Lug) -> dict[str, Frame]:
    """The mouths of the bolt's hole."""
    x, y, z = lug.centre
    return {
        f"{name}-{side}": Frame(
            Placement.at((x, y + way * (lug.gap / 2 + depth), z), (0, way, 0)),
            diameter=lug.bolt.diameter,
            depth=depth,
            fit=CHEEK_FIT,
        )
        for side, way, depth in (("near", -1, lug.near), ("far", 1, lug.far))
    }


def _pockets(s: UprightSizes, windows: tuple[Contour, ...]) -> Iterator[Pocket]:
    """The upper arm keeps a web, since its ribs do not meet at the ball joint and would bend without one."""
    top = Placement.at((0, 0, s.height))
    middle = s.pad_level + s.pad / 2
    radius = s.fillet / 2
    highest = max(windows, key=lambda window: window.bounds[3], default=None)
    for window in windows:
        if window is highest and window.bounds[3] > s.barrel:
            middle = min(max(middle, s.arms_from + s.web + s.fillet), s.height - s.web - s.fillet)
            yield Pocket(window, s.height - middle - s.web / 2, top, "upper arm, outboard", radius)
            from_inboard = Contour(tuple((-x, y, -bulge) for x, y, bulge in window.vertices))
            underside = Placement.at(z=(0, 0, -1), x=(-1, 0, 0))
            yield Pocket(from_inboard, middle - s.web / 2, underside, "upper arm, inboard", radius)
        else:
            yield Pocket(window, s.height, top, "window")


def _rib(start: complex, width: float, aim: float, side: int) -> Hull:
    """From `start` to where it would touch a circle of radius `aim`, anticlockwise of it if `side` is 1."""
    end = cmath.rect(aim, cmath.phase(start) + side * math.acos(min(aim / abs(start), 1)))
    return [(start, width / 2), (end, width / 2)]


def _lower(s: UprightSizes) -> list[Hull]:
    lug = s.lower
    x, y, _ = s.lower.centre
    top = y + lug.gap / 2 + lug.far
    bottom = y - lug.gap / 2 - lug.near
    narrow = s.lower_width / 2 - _CORNER - lug.bolt.diameter / 2
    # The ribs' own ends are the lug's upper corners.
    ends = [complex(x + side * (s.lower_width - s.lower_rib) / 2, top - s.lower_rib / 2) for side in (-1, 1)]
    block = [(end, s.lower_rib / 2) for end in ends]
    block += [(complex(x + side * narrow, bottom + _CORNER), _CORNER) for side in (-1, 1)]
    return [
        block,
        *(_rib(end, s.lower_rib, _TANGENT * s.barrel, side) for end, side in zip(ends, (-1, 1), strict=True)),
    ]


def _upper(s: UprightSizes) -> list[Hull]:
    x, y, _ = s.upper
    fork = s.fork
    ends = [
        complex(x + side * (fork.width - s.upper_rib) / 2, y - (fork.height - s.upper_rib) / 2 - 2.5 * s.fillet)
        for side in (-1, 1)
    ]
    block = [(end, s.upper_rib / 2) for end in ends]
    boss = fork.screw.diameter
    block += [(complex(x + side * (fork.width / 2 - boss), y + boss / 2), boss) for side in (-1, 1)]
    return [
        block,
        *(_rib(end, s.upper_rib, _TANGENT * s.barrel, side) for end, side in zip(ends, (1, -1), strict=True)),
    ]


def _tie(s: UprightSizes) -> list[Hull]:
    lug = s.tie
    x, y, _ = s.tie.centre
    out = s.tie_side
    root = x - out * (lug.throat + _TIE_ROOT / 2)
    half = lug.near / 2
    levels = [y + side * (lug.gap / 2 + half) for side in (-1, 1)]
    cheeks = [
        [(complex(root, level), half), (complex(x + out * (lug.nose + lug.near), level), half)] for level in levels
    ]
    ribs = [
        _rib(complex(root, level), s.tie_rib, _STEEP * s.barrel, out * side)
        for level, side in zip(levels, (-1, 1), strict=True)
    ]
    return [*cheeks, [(complex(root, level), half) for level in levels], *ribs]


def _caliper(s: UprightSizes) -> Hull:
    boss = s.caliper.screw.diameter
    return [
        (centre, boss)
        for x, y in s.caliper_holes
        for centre in (
            complex(x, y),
            complex(math.copysign(s.barrel / 2, x), math.copysign(min(abs(y), s.barrel / 2.4), y)),
        )
    ]


def _require_reach(s: UprightSizes) -> None:
    lx, ly, _ = s.lower.centre
    ux, uy, _ = s.upper
    tx, _, tz = s.tie.centre
    axial = "along the wheel's axis"
    least = s.barrel + s.lower.gap / 2 + s.lower.far
    if -ly < least - s.wall:
        raise Misplaced("lower", f"it is {-ly:.1f} mm below the wheel's axis, and needs {least - s.wall:.1f} mm.")
    if uy < (least := s.barrel + s.fork.height / 2 + 3 * s.fillet):
        raise Misplaced("upper", f"it is {uy:.1f} mm above the wheel's axis, and needs {least:.1f} mm.")
    for joint, reach in (("lower", abs(lx) + s.lower_width / 2), ("upper", abs(ux) + s.fork.width / 2)):
        if reach > s.barrel:
            raise Misplaced(joint, f"it is {reach - s.barrel:.1f} mm too far ahead of the wheel's axis, or behind it.")
    if abs(tx) < s.barrel + s.tie.nose:
        raise Misplaced("tie", f"it must be at least {s.barrel + s.tie.nose:g} mm ahead of the wheel's axis or behind.")
    for joint, z, low, high in (
        ("lower", s.lower.centre[2], s.lower.nose + s.fillet, s.height - s.lower.throat - s.lower.near),
        ("tie", tz, s.tie.nose + s.fillet, s.height - s.tie.nose),
        ("upper", s.pad_level, 2 * s.fillet, s.height - s.pad),
    ):
        if not low <= z <= high:
            off, way = (low - z, "inboard") if z < low else (z - high, "outboard")
            raise Misplaced(joint, f"{axial}, it is {off:.1f} mm too far {way} of the upright's barrel.")


def _box(x: float, y: float, width: float, height: float) -> "Polygon":
    return rectangle(width - 2 * _FREE, height - 2 * _FREE, x, y).polygon()


def nut_space(s: UprightSizes, lug_name: str) -> "Polygon":
    lug = getattr(s, lug_name)
    tall = lug.bolt.washer_thickness + lug.bolt.nut_height + _NUT_ROOM * lug.bolt.pitch + _NUT_ROOM
    x, y, _ = lug.centre
    return _box(x, y + lug.gap / 2 + lug.far + tall / 2, lug.bolt.washer_diameter, tall)


def _require_room(s: UprightSizes, outline: Contour, windows: tuple[Contour, ...]) -> None:
    import shapely

    metal = shapely.Polygon(outline.points(), [window.points() for window in windows])
    if not s.lower.tapped and metal.intersects(nut_space(s, "lower")):
        raise Misplaced("nut", "the lower joint's nut has no room beside the barrel.")
    x, y, _ = s.tie.centre
    tie = s.tie
    eye = _box(x, y, 2 * (tie.throat - s.fillet), tie.gap)
    head = _box(x, y - tie.gap / 2 - tie.near - tie.bolt.diameter, tie.bolt.washer_diameter, 2 * tie.bolt.diameter)
    if metal.intersects(shapely.union_all([eye, head, nut_space(s, "tie")])):
        raise Misplaced("tie", "its rod end or its bolt would be inside the upright's barrel or another of its arms.")
    slot = _box(*s.lower.centre[:2], s.lower_width + 4 * s.fillet, s.lower.gap)
    if slot.intersects(shapely.union_all([hull(each).polygon() for each in _tie(s)])):
        raise Misplaced("tie", "its fork would run into the lower ball joint.")
