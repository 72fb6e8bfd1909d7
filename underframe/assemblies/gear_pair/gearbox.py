"""The gearbox round the pair: its main sizes by rule of thumb, and its other speeds."""

from collections.abc import Iterator

from underframe.assemblies.gear_pair.assembly import cut_like, pinion_torque
from underframe.assemblies.gear_pair.limits import Limits
from underframe.assemblies.gear_pair.parameters import GearPair
from underframe.assemblies.usual_sizes import usual_size
from underframe.model.errors import ShapeError
from underframe.model.findings.records import Caution, Check, Finding, Heading, Listing, Method, figure
from underframe.model.findings.shaft_sketch import box, support
from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Stroke
from underframe.model.findings.working import worked
from underframe.standards.gears import Pair
from underframe.standards.tables import NotInStandard
from underframe.strength.machine_elements.gears import fillet_factor, flank_stress, root_stress, tooth_forces
from underframe.vehicle.gearbox_sizes import BEARING_SPAN, FIVE_SPEED, centre_distance_for_output

_MOST_MISMATCH = 0.04  # mm: the drawings' tolerance on the centre distance


def findings(p: GearPair, pair: Pair, limits: Limits) -> Iterator[Finding]:
    g = p.gearbox
    torque = 1000 * p.gearbox.torque
    distance = g.centre_distance or pair.centre_distance
    speeds = [(int(a), int(b)) for a, b in zip(g.driving, g.driven, strict=True)]
    speeds = sorted({*speeds, (pair.pinion.count, pair.wheel.count)}, key=lambda speed: speed[0] / speed[1])
    yield Heading("The gearbox's main sizes", "Rules of thumb for four and five speeds, with torques in N·m.")
    yield _scheme(p, speeds, distance)
    yield from usual_size(
        "gearbox.centre_distance", "centre distance", symbol="A", factors=FIVE_SPEED, torque=torque, size=distance
    )
    yield from usual_size(
        "gearbox.bearing_span", "bearing span", symbol="l", factors=BEARING_SPAN, torque=torque, size=g.bearing_span
    )
    constant = g.constant_mesh[1] / g.constant_mesh[0]
    first = speeds[0][1] / speeds[0][0]
    output = torque * constant * first
    given_ratios = (("M", g.torque, "N·m"), ("i0", constant, ""), ("i1", first, ""))
    yield worked(
        "gearbox.output_torque", "Output in first", output / 1000, "N·m", formula="M2 = M·i0·i1", given=given_ratios
    )
    yield worked(
        "gearbox.centre_distance_by_output",
        "Centre distance from that torque",
        centre_distance_for_output(output),
        "mm",
        formula="A = 9.4·∛M2 − 14",
        given=[("M2", output / 1000, "N·m")],
    )
    if g.centre_distance:
        inputs = [("A", distance, "mm"), ("aw", pair.centre_distance, "mm")]
        remark = "Gears only mesh at the distance that their teeth, module, helix and shifts give"
        mismatch = abs(distance - pair.centre_distance)
        method = Method("|A − aw|", inputs, remark=remark)
        yield Check.at_most(
            "gearbox.mismatch",
            "Mismatch of the centre distances",
            value=mismatch,
            limit=_MOST_MISMATCH,
            unit="mm",
            method=method,
        )
    table = _other_pairs(p, speeds, limits)
    yield table
    yield from _weak_pairs(p, table, own=f"{pair.pinion.count}/{pair.wheel.count}")


def _weak_pairs(p: GearPair, table: Listing, own: str) -> Iterator[Caution]:
    def is_safe(root: object, flank: object) -> bool:
        if not (isinstance(root, float) and isinstance(flank, float)):  # it cannot be cut
            return False
        return root >= p.strength.root_safety and flank >= p.strength.flank_safety

    if weak := [str(teeth) for _, teeth, *_, root, flank in table.rows if teeth != own and not is_safe(root, flank)]:
        yield Caution(
            f"Only the pair {own} is checked. Cut like it, the gearbox's {', '.join(weak)} would fail. "
            "Give each a design file of its own, with load.torque."
        )


def _other_pairs(p: GearPair, speeds: list[tuple[int, int]], limits: Limits) -> Listing:
    a, b = map(int, p.gearbox.constant_mesh)
    driving, idler, driven = map(int, p.gearbox.reverse)
    counter = pinion_torque(p)
    meshes: list[tuple[str, int, int, float | None, float]] = [("constant mesh", a, b, None, counter * a / b)]
    meshes += [(f"speed {n}", z1, z2, b / a * z2 / z1, counter) for n, (z1, z2) in enumerate(speeds, 1)]
    meshes += [("reverse, to the idler", driving, idler, None, counter)]
    meshes += [("reverse", idler, driven, -b / a * driven / driving, counter * idler / driving)]
    rows = [
        (name, f"{z1}/{z2}", ratio, *_rating(p, (z1, z2), torque, limits)) for name, z1, z2, ratio, torque in meshes
    ]
    title = "Every pair, if cut with the same module, helix, width and sum of shifts. These are not checks"
    return Listing(title, ("Pair", "Teeth", "Overall ratio", "aw, mm", "Ft, N", "SF", "SH"), rows)


def _rating(p: GearPair, teeth: tuple[int, int], torque: float, limits: Limits) -> tuple[float | None, ...]:
    try:
        pair = cut_like(p, *teeth)
    except (ShapeError, NotInStandard):
        return (None,) * 4
    force = tooth_forces(pair.pinion, torque).tangential
    width = p.gear.width
    root = max(root_stress(each, force, width) * fillet_factor(each) for each in (pair.pinion, pair.wheel))
    flank = flank_stress(pair, force, width, limits.material_factor)
    return pair.centre_distance, force, limits.root.value / root, limits.flank.value / flank


def _scheme(p: GearPair, speeds: list[tuple[int, int]], distance: float) -> Sketch:
    span = p.gearbox.bearing_span
    columns = [p.gearbox.constant_mesh, *((driven, driving) for driving, driven in reversed(speeds))]
    pitch = span / len(columns)
    marks: list[Stroke | Arrow | Label | Span] = []
    for index, (upper, lower) in enumerate(columns):
        x = (index + 0.5) * pitch
        radius = distance * upper / (upper + lower)
        marks += [box(x, distance, pitch / 2, 2 * radius), box(x, 0, pitch / 2, 2 * (distance - radius))]
        marks += [Label((x, distance + radius / 2), f"{upper:g}"), Label((x, (radius - distance) / 2), f"{lower:g}")]
    marks += [Stroke([(0, 0), (span, 0)]), Stroke([(0, distance), (0.95 * pitch, distance)])]
    marks += [
        Stroke([(1.05 * pitch, distance), (span + pitch, distance)]),
        Arrow((-pitch, distance), (0, distance), "M"),
    ]
    marks += [support(x, y, distance / 10) for x in (0, span) for y in (0, distance)]
    marks += [Span((span, 0), (span, distance), f"A = {figure(distance)}", -pitch)]
    marks += [Span((0, 0), (span, 0), f"l = {figure(span)}", -distance)]
    return Sketch("The forward speeds with their teeth, as if every pair spanned A", marks)
