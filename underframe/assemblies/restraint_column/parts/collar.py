"""The collar of a column, of four pieces: a handle, a body keyed to the column, an eye that turns on it, and a holder.

The eye turns freely so that the chain cannot twist the column. The origin is the eye's centre, and the grip is at +y.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from underframe.assemblies.restraint_column.parts import index_pin, split_column
from underframe.assemblies.restraint_column.parts.column import turned
from underframe.model.assembly import Placed
from underframe.model.geometry.contour import Contour, Point2, Vertex, bulge_about, circle, polar, rectangle
from underframe.model.geometry.placement import Placement, Z
from underframe.model.parts.milled import Cut, Drilling, Milled, Pocket
from underframe.parts.fasteners import screw_length, socket_screw
from underframe.standards import bolts, materials
from underframe.standards.materials import Material

COLLAR = "collar"  # bodies of the linkage
EYE = "eye"  # bodies of the linkage
HANDLE = 25.0  # thicknesses
HOLDER = 8.0  # thicknesses
BRIDGE = 20.0  # thicknesses
_WALL = 12.0  # of the body
_LIP = 8.0  # by which handle and holder overlap the eye
_END_PLAY = 1.0
_RUNNING_PLAY = 0.5
_SCREW = "M6"
_TAPPED = 16.0
_IN_ALUMINIUM = 0.6
_GRIP = (120.0, 32.0, 14.0)  # width; and the depths of its opening and its bar
_HOOK_ROOM = 16.0
_LUG_SPARE = 6.0
_BRIDGE_WIDTH = split_column.SLOT - 8
_MATCHED = "The large pocket slides on the column: +0.3/−0. Hold the screws' holes within ±0.1 of its centre lines."
_DOWN = (0.0, 0.0, -1.0)


@dataclass(frozen=True)
class EyeSizes:
    thickness: float
    rim: float
    hook_hole: float

    @property
    def half_body(self) -> float:
        return (self.thickness + _END_PLAY) / 2


def collar(
    guide: Contour, sizes: EyeSizes, indexed: bool, steel: Material, light: Material, height: float, angle: float
) -> list[Placed]:
    """At `height`, with the eye pointing `angle` degrees from +x. Unless it is `indexed`, it rides on a lead screw."""
    radius = math.ceil(max(math.hypot(*point) for point in guide.points()) + _WALL)
    thread = bolts.thread(_SCREW)
    half = sizes.half_body
    screws = [polar(radius - _WALL / 2, math.radians(degrees)) for degrees in (45, 135, 225, 315)]
    screws = [(round(x, 1), round(y, 1)) for x, y in screws]

    def ring(name: str, diameter: float, thickness: float, material: Material, *notes: str) -> Milled:
        holes = [Drilling((*at, thickness), _DOWN, thread.clearance_hole) for at in screws]
        cuts: tuple[Cut, ...] = (_bore(guide, thickness), *holes)
        notes += (_MATCHED,)
        return Milled(name=name, material=material, outline=circle(diameter), height=thickness, cuts=cuts, notes=notes)

    def at(z: float) -> Placement:
        return Placement.at((0, 0, height + z))

    body = ring("collar-body", 2 * radius, 2 * half, steel, "The eye turns on the outside: Ra 1.6, +0/−0.2.")
    holder = ring("eye-holder", 2 * (radius + _LIP), HOLDER, light)
    length = screw_length(thread, HOLDER + 2 * half, _TAPPED)
    placed = [
        Placed("handle", _handle(guide, radius, screws, indexed, light), at(-half - HANDLE), COLLAR),
        Placed("collar-body", body, at(-half), COLLAR),
        Placed("eye", _eye(radius, sizes, steel), at(-sizes.thickness / 2) @ turned(angle), EYE),
        Placed("eye-holder", holder, at(half), COLLAR),
    ]
    for number, place in enumerate(screws, 1):
        seat = Placement.along((*place, height + half + HOLDER), _DOWN)
        placed.append(
            socket_screw(
                f"collar-screw-{number}", size=_SCREW, length=length, seat=seat, body=COLLAR, snug=_IN_ALUMINIUM
            )
        )
    if indexed:
        return placed + index_pin.placed(guide.bounds[2], height - half - HANDLE / 2, COLLAR, steel)
    return placed + _bridge(radius, height - half - HANDLE - BRIDGE)


def _bore(guide: Contour, thickness: float) -> Pocket:
    return Pocket(guide, thickness, Placement.at((0, 0, thickness)))


def _tabbed(radius: float, tabs: Sequence[tuple[float, float, float]]) -> Contour:
    """A circle with square tabs, each given as its angle, its half width and its reach, anticlockwise."""
    starts = [math.radians(angle) - math.asin(half / radius) for angle, half, _ in tabs]
    vertices: list[Vertex] = []
    for index, (angle, half, reach) in enumerate(tabs):
        root = math.sqrt(radius**2 - half**2)
        sweep = (starts[(index + 1) % len(tabs)] - math.radians(angle) - math.asin(half / radius)) % math.tau
        tab = Contour.of([(root, -half), (reach, -half), (reach, half), (root, half, math.tan(sweep / 4))])
        vertices += tab.moved(angle=angle).vertices
    return Contour.of(vertices)


def _handle(guide: Contour, journal: float, screws: Sequence[Point2], indexed: bool, material: Material) -> Milled:
    radius = journal + _LIP
    flat = guide.bounds[2]
    drill = bolts.thread(_SCREW).tap_drill
    widest, opening, bar = _GRIP
    top = Placement.at((0, 0, HANDLE))
    half = min(widest / 2, math.floor(0.8 * radius))
    tabs = [(0.0, *index_pin.boss(flat))] if indexed else []
    cuts: list[Cut] = [
        _bore(guide, HANDLE),
        Pocket(rectangle(2 * half - bar, opening, 0, radius + opening / 2, bar * 0.75), HANDLE, top),
        *(Drilling((*at, HANDLE), _DOWN, drill, thread=_SCREW) for at in screws),
    ]
    if indexed:
        cuts += index_pin.cuts(flat, HANDLE / 2)
    else:
        cuts += [Drilling((0, y, HANDLE), _DOWN, drill, thread=_SCREW) for y in _bridge_screws(journal)]
    outline = _tabbed(radius, [*tabs, (90.0, half, radius + opening + bar)])
    notes = ("Round the grip's edges to R3.", _MATCHED)
    return Milled(name="handle", material=material, outline=outline, height=HANDLE, cuts=tuple(cuts), notes=notes)


def _eye(journal: float, sizes: EyeSizes, material: Material) -> Milled:
    """A drop, whose straight sides take the pull to the ring without bending it. The hook's hole is along +x."""
    t = sizes.thickness
    big = journal + sizes.rim
    small = sizes.hook_hole / 2 + math.ceil(2 * sizes.hook_hole / 3 + _LUG_SPARE)
    hook = max(big, journal + _LIP) + _HOOK_ROOM + sizes.hook_hole / 2
    side = math.acos((big - small) / hook)
    low, high = (polar(small, sign * side, (hook, 0)) for sign in (-1, 1))
    back = math.tan((math.pi - side) / 2)
    return Milled(
        name="eye",
        material=material,
        outline=Contour.of(
            [(*low, bulge_about((hook, 0), low, high)), high, (*polar(big, side), back), polar(big, -side)]
        ),
        height=t,
        cuts=(
            Drilling((0, 0, t), _DOWN, 2 * journal + _RUNNING_PLAY, name="bore"),
            Drilling((hook, 0, t), _DOWN, sizes.hook_hole, name="hook"),
        ),
        points={"hook": (hook, 0, t / 2), "tip": (hook + small, 0, t / 2)},
        notes=("Large bore: Ra 1.6, +0.2/−0.", "Chamfer the hook's hole 3×45° on both sides."),
    )


def _bridge_screws(journal: float) -> tuple[float, float]:
    return journal - _WALL / 3, _WALL / 3 - journal


def _bridge(journal: float, z: float) -> list[Placed]:
    """The lead screw's nut: a bar through the column's slot, screwed up to the handle."""
    thread = bolts.thread(_SCREW)
    ends = _bridge_screws(journal)
    bar = Milled(
        name="bridge",
        material=materials.material("CuZn39Pb3"),
        outline=rectangle(2 * (journal + _LIP), _BRIDGE_WIDTH),
        height=BRIDGE,
        cuts=(
            Drilling((0, 0, BRIDGE), _DOWN, split_column.NUT_BORE, thread=split_column.SCREW),
            *(Drilling((x, 0, BRIDGE), _DOWN, thread.clearance_hole) for x in ends),
        ),
    )
    length = screw_length(thread, BRIDGE, _TAPPED)
    screws = [
        socket_screw(
            f"bridge-screw-{n}",
            size=_SCREW,
            length=length,
            seat=Placement.along((0, y, z), Z),
            body=COLLAR,
            snug=_IN_ALUMINIUM,
        )
        for n, y in enumerate(ends, 1)
    ]
    return [Placed("bridge", bar, Placement.at((0, 0, z)) @ turned(90), COLLAR), *screws]
