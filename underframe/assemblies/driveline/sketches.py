"""The vehicle on its climb, and the scheme of its driveline."""

import cmath
import math
from collections.abc import Sequence

from underframe.assemblies.driveline.concept import Concept
from underframe.assemblies.driveline.parameters import Driveline
from underframe.model.findings.records import figure
from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Spot, Stroke
from underframe.model.findings.sketch_shapes import block, disc


def slope_sketch(p: Driveline) -> Sketch:
    v = p.vehicle
    turn = cmath.rect(1, math.radians(p.climb.angle))

    def at(along: float, up: float) -> Spot:
        """From the rear wheels' contact."""
        point = complex(along, up) * turn
        return point.real, point.imag

    length = v.wheelbase
    r = v.wheel_radius
    behind = v.wheelbase - v.cg_to_front_axle
    u = length / 8
    top = max(1.7 * v.cg_height, 3 * r)
    x, y = at(behind, v.cg_height)
    body = ((-1.6 * r, r), (length + 1.6 * r, r), (length + 1.6 * r, 0.65 * top), (0.8 * length, 0.7 * top))
    foot = at(-4 * u, 0)
    marks: Sequence[Stroke | Arrow | Label | Span] = (
        Stroke([at(*each) for each in (*body, (0.7 * length, top), (-1.6 * r, top))], "zone"),
        *(disc(at(along, r), r) for along in (0, length)),
        Stroke([foot, at(length + 3 * u, 0)]),
        Stroke([foot, (foot[0] + 3 * u, foot[1])], "thin"),
        Label((foot[0] + 1.6 * u, foot[1] + 0.45 * u), "α"),
        disc((x, y), u / 8),
        Arrow((x, y + 3 * u), (x, y), "G"),
        Arrow(at(0, -1.6 * u), at(0, 0), "Z2"),
        Arrow(at(length, -1.6 * u), at(length, 0), "Z1"),
        Span(at(0, -2.4 * u), at(length, -2.4 * u), f"L {length:g}", -1.4 * u),
        Span(at(behind, -2.4 * u), at(length, -2.4 * u), f"l1 {v.cg_to_front_axle:g}", -0.3 * u),
        Span(at(behind, 0), at(behind, v.cg_height), f"h {v.cg_height:g}"),
    )
    return Sketch("The vehicle on its climb", marks)


def layout_sketch(p: Driveline, c: Concept) -> Sketch:
    """From above, with the front on the left."""
    drive = p.vehicle.drive
    ranges = "ranges"
    units = [("engine", 11.0), ("clutch", 10.0), ("gearbox", 12.0)]
    units += [(ranges, 12.0)] if len(c.ranges) > 1 else []
    units += [("transfer", 12.0)] if drive == "all" else []
    marks: list[Stroke | Arrow | Label | Span] = []
    left = 0.0
    front = 5.5
    rear = 78.0
    side = -8.0
    for name, width in units:
        marks += [block(left, -3, left + width, 3, "zone"), Label((left + width / 2, 0), name)]
        marks += [Stroke([(left - 2, 0), (left, 0)])] if left else []
        left += width + 2
    if drive != "front":
        marks.append(Stroke([(left - 2, 0), (rear, 0)]))
    if drive != "rear":
        marks.append(Stroke([(left - 5, -3), (left - 5, side), (front, side)]))
    for x, y, driven in ((front, side, drive != "rear"), (rear, 0, drive != "front")):
        pieces = ((-16, -3), (3, 16)) if x == front else ((-16, 16),)
        marks += [Stroke([(x, a), (x, b)], "solid" if driven else "dashed") for a, b in pieces]
        marks += [block(x - 5, end, x + 5, end + 3) for end in (-19, 16)]
        if driven:
            marks += [
                disc((x, y), 2),
                Label((x + (7 if x == front else -7), y + (-4.5 if x == front else 6)), f"i_0 {figure(c.final_drive)}"),
            ]
    return Sketch(f"Scheme of the driveline, with {len(c.ratios)} forward gears", marks)
