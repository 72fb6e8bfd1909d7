"""The vehicle on its climb, and the scheme of its driveline."""

import math
from collections.abc import Sequence

from underframe.assemblies.driveline.concept import Concept
from underframe.model.findings.records import figure
from underframe.model.findings.sketch import Arrow, Label, Mark, Sketch, Span, Spot, Stroke
from underframe.model.findings.sketch_shapes import block, disc
from underframe.vehicle.adhesion import Chassis

# The scheme is not to scale.
_FRONT_AXLE = 5.5
_REAR_AXLE = 78.0
_HALF_TRACK = 16
_HALF_UNIT = 3  # of the width of the engine, and of each unit behind it
_GAP = 2  # between those
_BESIDE = -8.0  # where the front propeller shaft passes them


def slope_sketch(chassis: Chassis, slope: float) -> Sketch:
    def at(along: float, up: float) -> Spot:
        """Along the road and square to it, from the rear wheels' contact."""
        return along * math.cos(slope) - up * math.sin(slope), along * math.sin(slope) + up * math.cos(slope)

    wheelbase = chassis.wheelbase
    radius = chassis.wheel_radius
    grid = wheelbase / 8
    tail = -1.6 * radius
    nose = wheelbase + 1.6 * radius
    roof = max(1.7 * chassis.height, 3 * radius)
    body = [
        at(tail, radius),
        at(nose, radius),
        at(nose, 0.65 * roof),
        at(0.8 * wheelbase, 0.7 * roof),
        at(0.7 * wheelbase, roof),
        at(tail, roof),
    ]

    cg_along = wheelbase - chassis.behind_front
    cg_x, cg_y = at(cg_along, chassis.height)
    foot_x, foot_y = at(-4 * grid, 0)
    below = -2.4 * grid
    marks: list[Mark] = [
        Stroke(body, "zone"),
        disc(at(0, radius), radius),
        disc(at(wheelbase, radius), radius),
        Stroke([(foot_x, foot_y), at(wheelbase + 3 * grid, 0)]),
        Stroke([(foot_x, foot_y), (foot_x + 3 * grid, foot_y)], "thin"),
        Label((foot_x + 1.6 * grid, foot_y + 0.45 * grid), "α"),
        disc((cg_x, cg_y), grid / 8),
        Arrow((cg_x, cg_y + 3 * grid), (cg_x, cg_y), "G"),
        Arrow(at(0, -1.6 * grid), at(0, 0), "Z2"),
        Arrow(at(wheelbase, -1.6 * grid), at(wheelbase, 0), "Z1"),
        Span(at(0, below), at(wheelbase, below), f"L {wheelbase:g}", offset=-1.4 * grid),
        Span(at(cg_along, below), at(wheelbase, below), f"l1 {chassis.behind_front:g}", offset=-0.3 * grid),
        Span(at(cg_along, 0), at(cg_along, chassis.height), f"h {chassis.height:g}"),
    ]
    return Sketch("The vehicle on its climb", marks)


def layout_sketch(concept: Concept) -> Sketch:
    """From above, with the front on the left."""
    lengths = {"engine": 11.0, "clutch": 10.0, "gearbox": 12.0}
    if len(concept.ranges) > 1:
        lengths["ranges"] = 12.0
    if concept.drive == "all":
        lengths["transfer"] = 12.0

    marks: list[Mark] = []
    left = 0.0
    for name, length in lengths.items():
        marks.append(block(left=left, bottom=-_HALF_UNIT, right=left + length, top=_HALF_UNIT, style="zone"))
        marks.append(Label((left + length / 2, 0), name))
        if left:
            marks.append(Stroke([(left - _GAP, 0), (left, 0)]))
        left += length + _GAP
    output = left - _GAP

    drives_front = concept.drive != "rear"
    drives_rear = concept.drive != "front"
    if drives_rear:
        marks.append(Stroke([(output, 0), (_REAR_AXLE, 0)]))
    if drives_front:
        take_off = output - _HALF_UNIT
        marks.append(Stroke([(take_off, -_HALF_UNIT), (take_off, _BESIDE), (_FRONT_AXLE, _BESIDE)]))

    ratio = f"i_0 {figure(concept.final_drive)}"
    beside_the_engine = [(-_HALF_TRACK, -_HALF_UNIT), (_HALF_UNIT, _HALF_TRACK)]
    marks += _axle(_FRONT_AXLE, beside_the_engine, is_driven=drives_front)
    if drives_front:
        marks += [disc((_FRONT_AXLE, _BESIDE), 2), Label((_FRONT_AXLE + 7, _BESIDE - 4.5), ratio)]
    marks += _axle(_REAR_AXLE, [(-_HALF_TRACK, _HALF_TRACK)], is_driven=drives_rear)
    if drives_rear:
        marks += [disc((_REAR_AXLE, 0), 2), Label((_REAR_AXLE - 7, 6), ratio)]
    return Sketch(f"Scheme of the driveline, with {len(concept.ratios)} forward gears", marks)


def _axle(x: float, in_sight: Sequence[tuple[float, float]], *, is_driven: bool) -> list[Stroke]:
    """The stretches of it that are `in_sight`, and its wheels."""
    shafts = [Stroke([(x, start), (x, end)], "solid" if is_driven else "dashed") for start, end in in_sight]
    left_wheel = block(left=x - 5, bottom=-_HALF_TRACK - 3, right=x + 5, top=-_HALF_TRACK)
    right_wheel = block(left=x - 5, bottom=_HALF_TRACK, right=x + 5, top=_HALF_TRACK + 3)
    return [*shafts, left_wheel, right_wheel]
