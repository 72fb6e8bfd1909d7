"""The clutch in section, and its pedal. Only the lettered sizes are to scale; the rest are in squares of a `grid`."""

from collections.abc import Iterator

from underframe.assemblies.clutch.parameters import Levers, Lining, Pedal
from underframe.model.findings.sketch import Arrow, Label, Mark, Sketch, Span, Stroke
from underframe.model.findings.sketch_shapes import block, disc, zigzag
from underframe.model.parts.coiled import Coiled


def section_sketch(lining: Lining, levers: Levers, spring: Coiled) -> Sketch:
    """The engine is on the left. The spring pushes the sleeve, and the levers turn that into the clamp force."""
    outer = lining.outer_diameter / 2
    inner = lining.inner_diameter / 2
    grid = outer / 14

    # Along the axis, from the flywheel's face.
    plate_x = 2 * grid * lining.discs
    lever_x = plate_x + 2 * grid
    seat_x = lever_x + grid / 2 + spring.free_length / 2

    # From the axis.
    sleeve = max(1.5 * grid, outer - grid - levers.long_arm)
    pivot = sleeve + levers.long_arm
    push = pivot - levers.short_arm
    cover = max(outer, pivot) + grid
    shoulder = spring.diameter / 2 + 2 * grid

    marks: list[Mark] = [Stroke([(-5 * grid, 0), (seat_x + 5 * grid, 0)], "dashed")]
    for side in (1, -1):
        flywheel = block(left=-2 * grid, bottom=side * grid, right=0, top=side * (cover + grid))
        discs = _discs(lining.discs, inner=side * inner, outer=side * outer, thickness=grid)
        housing = Stroke(
            [(0, side * cover), (lever_x + grid, side * cover), (seat_x, side * shoulder), (seat_x, side * 1.5 * grid)]
        )
        lever = Stroke([(lever_x, side * sleeve), (lever_x, side * pivot)])
        strut = Stroke([(plate_x, side * push), (lever_x, side * push)])
        hanger = Stroke([(lever_x, side * pivot), (lever_x, side * cover)], "thin")
        pin = disc((lever_x, side * pivot), grid / 3)
        marks += [flywheel, *discs, housing, lever, strut, hanger, pin]

    reach = max(sleeve, spring.diameter / 2)
    beyond_the_seat = lever_x - seat_x - 2 * grid
    marks += [
        block(left=lever_x, bottom=-reach, right=lever_x + grid / 2, top=reach),
        zigzag((lever_x + grid / 2, 0), (seat_x, 0), radius=spring.diameter / 2, coils=4),
        Arrow((seat_x + grid, 0), (seat_x + 4 * grid, 0)),
        Label((seat_x + 4 * grid, 1.2 * grid), "release"),
        Span((-2 * grid, -inner), (-2 * grid, inner), f"Dmin {2 * inner:g}", offset=2 * grid),
        Span((-2 * grid, -outer), (-2 * grid, outer), f"Dmax {2 * outer:g}", offset=5 * grid),
        Span((lever_x, push), (lever_x, pivot), f"f {levers.short_arm:g}", offset=beyond_the_seat),
        Span((lever_x, -pivot), (lever_x, -sleeve), f"e {levers.long_arm:g}", offset=beyond_the_seat),
    ]
    return Sketch("Section: flywheel, discs (tinted), plates, levers, sleeve, spring and cover", marks)


def _discs(count: int, *, inner: float, outer: float, thickness: float) -> Iterator[Stroke]:
    """Each driven disc, its web, and the plate behind it."""
    for number in range(count):
        left = 2 * thickness * number
        yield block(left=left, bottom=inner, right=left + thickness, top=outer, style="zone")
        yield Stroke([(left + thickness / 2, 0), (left + thickness / 2, inner)])
        yield block(left=left + thickness, bottom=inner, right=left + 2 * thickness, top=outer)


def pedal_sketch(pedal: Pedal) -> Sketch:
    """The pedal hangs from the origin, and the fork is to its right."""
    grid = max(pedal.rod_arm + pedal.foot_arm, pedal.fork_long_arm + pedal.fork_short_arm) / 12
    fork_x = 16 * grid

    rod_y = -pedal.rod_arm
    pad_y = rod_y - pedal.foot_arm
    pivot_y = rod_y - pedal.fork_long_arm
    bearing_y = pivot_y - pedal.fork_short_arm

    marks: list[Mark] = [
        Stroke([(0, 0), (0, pad_y)]),
        Stroke([(0, rod_y), (fork_x, rod_y)], "thin"),
        Stroke([(fork_x, rod_y), (fork_x, bearing_y)]),
        disc((0, 0), grid / 4),
        disc((fork_x, pivot_y), grid / 4),
        Arrow((-3 * grid, pad_y), (0, pad_y), "F"),
        Arrow((fork_x - 3 * grid, bearing_y), (fork_x, bearing_y), "F8"),
        Span((0, rod_y), (0, 0), f"a {pedal.rod_arm:g}", offset=1.5 * grid),
        Span((0, pad_y), (0, rod_y), f"b {pedal.foot_arm:g}", offset=1.5 * grid),
        Span((fork_x, pivot_y), (fork_x, rod_y), f"c {pedal.fork_long_arm:g}", offset=-2 * grid),
        Span((fork_x, bearing_y), (fork_x, pivot_y), f"d {pedal.fork_short_arm:g}", offset=-2 * grid),
    ]
    for left, symbol, bore in ((3 * grid, "d1", pedal.master_bore), (10 * grid, "d2", pedal.slave_bore)):
        top = rod_y + bore / 2
        marks.append(block(left=left, bottom=top - bore, right=left + 3 * grid, top=top, style="zone"))
        marks.append(Label((left + 1.5 * grid, top + 0.7 * grid), f"{symbol} Ø{bore:g}"))
    return Sketch("Pedal, cylinders and release fork", marks)
