"""A clevis bolted to a channel rail: two cheeks and a cross plate, joined by tabs and slots.

Its origin is on the pivot's axis, midway between the cheeks, with y outboard and z up.
The outer cheek runs up the rail's side, and the cross plate lies under its flange.
"""

import math

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, Point2, Vertex, bulge_through, rounded, tangent_point
from underframe.model.geometry.placement import ORIGIN, Placement, Y, Z
from underframe.model.parts.part import Measure
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.parts.fasteners import spanner_diameter
from underframe.parts.features.seating import upright
from underframe.parts.features.tabs import Tabs
from underframe.parts.features.welds import FOR_FATIGUE, leg, on_faces, throat_for
from underframe.parts.vehicle import Channel
from underframe.standards.bolts import Thread
from underframe.standards.materials import Material

HOLE_FIT = "H11"  # bolts fit their holes, so that the bracket cannot shift as the load reverses
_TAB_WIDTH = 30.0
_CORNER = 10.0
_BOLT_PITCH = 4.0  # along the rail, in bolt diameters


def frame_bracket(
    *,
    gap: float,
    drop: float,
    thickness: float,
    rail: Channel,
    bolt: Thread,
    pivot: Thread,
    material: Material,
    play: float,
) -> Weldment:
    """`gap` is between the cheeks, and `drop` from the rail's underside down to the pivot."""
    d = bolt.diameter
    throat = throat_for(thickness)
    pitch = _BOLT_PITCH * d
    edge = 2 * d
    half = pitch + edge
    rim = math.ceil(1.5 * thickness)
    under = drop - thickness  # the cross plate's lower face
    boss = math.ceil(pivot.diameter / 2 + max(0.9 * pivot.diameter, rim))
    if under - rim < boss:
        raise ShapeError(f"the pivot is {drop:g} mm below the rail, but the bracket needs {boss + rim + thickness:g}.")
    if half <= boss + _CORNER:
        raise ShapeError(f"{bolt.name} bolts make the bracket too narrow for an {pivot.name} pivot.")
    low = drop + rail.thickness + 2.5 * d
    high = drop + rail.thickness + 5.5 * d
    if high + 2 * d + rail.thickness > drop + rail.depth:
        raise ShapeError(f"the rail must be {7.5 * d + 2 * rail.thickness:g} mm deep to take the bracket's bolts.")

    tabs = Tabs((-pitch / 2, pitch / 2), min(_TAB_WIDTH, pitch / 2), thickness, play)
    pivot_hole = Hole(0, 0, pivot.diameter, HOLE_FIT, "pivot")
    later = (f"The Ø{pivot.diameter:g} hole is reamed only after welding.",)
    side_holes = {"side_rear": (-pitch, high), "side_middle": (0.0, low), "side_front": (pitch, high)}
    outer = Plate(
        name="frame-bracket-outer",
        material=material,
        outline=_cheek(boss, (half, under - rim), [(half, high + edge, _CORNER), (-half, high + edge, _CORNER)]),
        thickness=thickness,
        holes=(pivot_hole, *(Hole(x, z, d, HOLE_FIT, name) for name, (x, z) in side_holes.items())),
        cutouts=tabs.slots(under + thickness / 2),
        notes=later,
    )
    top = [(half, under), *tabs.edge(under, 1), (-half, under)]
    inner = Plate(
        name="frame-bracket-inner",
        material=material,
        outline=_cheek(boss, (half, under - rim), [(x, z, 0) for x, z in top]),
        thickness=thickness,
        holes=(pivot_hole,),
        notes=later,
    )
    bolt_y = _underside_bolt(gap, rail, bolt, leg(throat))
    inboard = -gap / 2 - thickness - rim - play
    under_holes = {"under_rear": (-pitch, bolt_y), "under_front": (pitch, bolt_y)}
    corners = [(-half, inboard, rim / 2), (half, inboard, rim / 2)]
    cross = Plate(
        name="frame-bracket-cross",
        material=material,
        outline=rounded([*corners, (half, gap / 2), *tabs.edge(gap / 2, 1), (-half, gap / 2)]),
        thickness=thickness,
        holes=tuple(Hole(x, y, d, HOLE_FIT, name) for name, (x, y) in under_holes.items()),
        cutouts=tabs.slots(-(gap + thickness) / 2),
    )

    outer_at, inner_at = (upright(thickness, side * (gap + thickness) / 2) for side in (1, -1))
    seam = [(-half, under), (half, under)]
    plugs = [
        [(x - tabs.width / 2, under + thickness / 2), (x + tabs.width / 2, under + thickness / 2)] for x in tabs.centres
    ]
    top_plugs = tuple(tuple((x, -(gap + thickness) / 2, drop) for x, _ in plug) for plug in plugs)
    return Weldment(
        name="frame-bracket",
        material=material,
        members=(
            Member("outer", outer, outer_at),
            Member("inner", inner, inner_at),
            Member("cross", cross, Placement.at((0, 0, under))),
        ),
        welds=(
            Weld("outer", ("cross", "outer"), throat, on_faces(seam, outer_at, thickness)),
            Weld("inner", ("inner", "cross"), throat, on_faces(seam, inner_at, 0, thickness), both_sides=True),
            Weld(
                "outer_tabs", ("cross", "outer"), thickness, sum((on_faces(p, outer_at, 0) for p in plugs), ()), "plug"
            ),
            Weld("inner_tabs", ("inner", "cross"), thickness, top_plugs, "plug"),
        ),
        measures=(
            Measure("between the cheeks", (0, -gap / 2, -boss), (0, gap / 2, -boss), Y, 0.2),
            Measure("rail seat to pivot", ORIGIN, (0, 0, drop), Z, 0.3),
        ),
        points={
            **{name: (x, gap / 2 + thickness, z) for name, (x, z) in side_holes.items()},
            **{name: (x, y, under) for name, (x, y) in under_holes.items()},
            "pivot": (0, gap / 2 + thickness, 0),
        },
        notes=(
            FOR_FATIGUE,
            "Grind the plug welds flush. No weld in the corner where the rail sits.",
            f"After welding, ream both Ø{pivot.diameter:g} {HOLE_FIT} holes in line.",
        ),
    )


def _cheek(boss: float, shoulder: Point2, top: list[Vertex]) -> Contour:
    """Round about the pivot, widening to the shoulders, then through the corners of `top` from right to left."""
    foot = tangent_point(boss, shoulder, clockwise=True)
    left = (-foot[0], foot[1])
    *upper, _ = rounded([foot, shoulder, *top, (-shoulder[0], shoulder[1]), left]).vertices
    return Contour.of([*upper, (*left, bulge_through(left, (0, -boss), foot))])


def _underside_bolt(gap: float, rail: Channel, bolt: Thread, weld_leg: float) -> float:
    """The y nearest to the middle of the rail's flange at which head, nut and spanner all have room."""
    between_cheeks = gap / 2 - weld_leg - bolt.washer_diameter / 2
    off_web = max(spanner_diameter(bolt) / 2 + 1, rail.inside_radius + bolt.washer_diameter / 2)
    least = math.ceil(max(-between_cheeks, gap / 2 - rail.flange + 1.2 * bolt.diameter))
    most = math.floor(min(between_cheeks, gap / 2 - rail.thickness - off_web))
    if least > most:
        raise ShapeError(f"no {bolt.name} bolt fits between cheeks {gap:g} mm apart and into the rail's flange.")
    return min(max(round(gap / 2 - (rail.flange + rail.thickness) / 2), least), most)
