"""The clutch in section, and its pedal. Only the lettered sizes are to scale."""

from underframe.assemblies.clutch.parameters import Clutch
from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Stroke
from underframe.model.findings.sketch_shapes import block, disc, zigzag
from underframe.model.parts.coiled import Coiled

_Marks = list[Stroke | Arrow | Label | Span]


def section_sketch(p: Clutch, spring: Coiled) -> Sketch:
    """The engine is on the left. The spring pushes the sleeve, and the levers turn that into the clamp force."""
    outer = p.lining.outer_diameter / 2
    inner = p.lining.inner_diameter / 2
    u = outer / 14
    e = p.levers.long_arm
    f = p.levers.short_arm
    plate = 2 * u * (p.lining.discs - 1) + 2 * u  # the pressure plate's back
    levers = plate + 2 * u
    sleeve = max(1.5 * u, outer - u - e)
    seat = levers + 0.5 * u + spring.free_length / 2
    cover = max(outer, sleeve + e) + u
    marks: _Marks = [Stroke([(-5 * u, 0), (seat + 5 * u, 0)], "dashed")]
    for side in (1, -1):
        marks.append(block(-2 * u, side * u, 0, side * (cover + u)))
        for n in range(p.lining.discs):
            left = 2 * u * n
            marks.append(block(left, side * inner, left + u, side * outer, "zone"))
            marks.append(Stroke([(left + u / 2, 0), (left + u / 2, side * inner)]))
            marks.append(block(left + u, side * inner, left + 2 * u, side * outer))
        bend = side * (spring.diameter / 2 + 2 * u)
        pivot = side * (sleeve + e)
        push = side * (sleeve + e - f)
        marks.append(Stroke([(0, side * cover), (levers + u, side * cover), (seat, bend), (seat, side * 1.5 * u)]))
        marks += [Stroke([(levers, side * sleeve), (levers, pivot)]), Stroke([(plate, push), (levers, push)])]
        marks += [Stroke([(levers, pivot), (levers, side * cover)], "thin"), disc((levers, pivot), u / 3)]
    top = sleeve + e
    reach = max(sleeve, spring.diameter / 2)
    marks += [
        block(levers, -reach, levers + u / 2, reach),
        zigzag((levers + u / 2, 0), (seat, 0), spring.diameter / 2, 4),
        Arrow((seat + u, 0), (seat + 4 * u, 0)),
        Label((seat + 4 * u, 1.2 * u), "release"),
        Span((-2 * u, -inner), (-2 * u, inner), f"Dmin {2 * inner:g}", 2 * u),
        Span((-2 * u, -outer), (-2 * u, outer), f"Dmax {2 * outer:g}", 5 * u),
        Span((levers, top - f), (levers, top), f"f {f:g}", levers - seat - 2 * u),
        Span((levers, -top), (levers, -sleeve), f"e {e:g}", levers - seat - 2 * u),
    ]
    return Sketch("Section: flywheel, discs (tinted), plates, levers, sleeve, spring and cover", marks)


def pedal_sketch(p: Clutch) -> Sketch:
    pedal = p.pedal
    a = pedal.rod_arm
    b = pedal.foot_arm
    c = pedal.fork_long_arm
    d = pedal.fork_short_arm
    u = max(a + b, c + d) / 12
    fork = 16 * u
    pad = -a - b
    pivot = -a - c
    marks: _Marks = [
        Stroke([(0, 0), (0, pad)]),
        Stroke([(0, -a), (fork, -a)], "thin"),
        Stroke([(fork, -a), (fork, pivot - d)]),
        disc((0, 0), u / 4),
        disc((fork, pivot), u / 4),
        Arrow((-3 * u, pad), (0, pad), "F"),
        Arrow((fork - 3 * u, pivot - d), (fork, pivot - d), "F8"),
        Span((0, -a), (0, 0), f"a {a:g}", 1.5 * u),
        Span((0, pad), (0, -a), f"b {b:g}", 1.5 * u),
        Span((fork, pivot), (fork, -a), f"c {c:g}", -2 * u),
        Span((fork, pivot - d), (fork, pivot), f"d {d:g}", -2 * u),
    ]
    for left, name, bore in ((3 * u, "d1", pedal.master_bore), (10 * u, "d2", pedal.slave_bore)):
        marks.append(block(left, -a - bore / 2, left + 3 * u, -a + bore / 2, "zone"))
        marks.append(Label((left + 1.5 * u, -a + bore / 2 + 0.7 * u), f"{name} Ø{bore:g}"))
    return Sketch("Pedal, cylinders and release fork", marks)
