"""The gearbox round the pair: its main sizes by rule of thumb, and its other speeds."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from underframe.assemblies.gear_pair.limits import Limits
from underframe.assemblies.gear_pair.parameters import Gearbox, GearPair, Strength
from underframe.assemblies.gear_pair.teeth import constant_mesh_ratio, cut_like, pinion_torque
from underframe.assemblies.usual_sizes import usual_size
from underframe.model.errors import ShapeError
from underframe.model.findings.records import Caution, Finding, Heading, Listing, figure
from underframe.model.findings.shaft_sketch import box, support
from underframe.model.findings.sketch import Arrow, Label, Mark, Sketch, Span, Stroke
from underframe.model.findings.working import MM_PER_M, Quantity, at_most, in_newton_metres, worked
from underframe.standards.gears import Pair
from underframe.standards.tables import NotInStandard
from underframe.strength.machine_elements import gears
from underframe.vehicle.gearbox_sizes import BEARING_SPAN, FIVE_SPEED, centre_distance_for_output

_MOST_MISMATCH = 0.04  # mm: the drawings' tolerance on the centre distance


@dataclass(frozen=True)
class _Mesh:
    """Two gears, by their numbers of teeth."""

    driving: int
    driven: int

    def __str__(self) -> str:
        return f"{self.driving}/{self.driven}"

    @property
    def ratio(self) -> float:
        return self.driven / self.driving


class _Rating(NamedTuple):
    """None throughout for a pair that cannot be cut."""

    centre_distance: float | None = None
    tangential_force: float | None = None
    root_safety: float | None = None
    flank_safety: float | None = None

    def meets(self, least: Strength) -> bool:
        return (self.root_safety or 0) >= least.root_safety and (self.flank_safety or 0) >= least.flank_safety


def findings(p: GearPair, pair: Pair, limits: Limits) -> Iterator[Finding]:
    gearbox = p.gearbox
    own = _Mesh(pair.pinion.count, pair.wheel.count)
    speeds = _speeds(gearbox, own)
    torque = MM_PER_M * gearbox.torque
    distance = Quantity("A", gearbox.centre_distance or pair.centre_distance, "mm")
    span = Quantity("l", gearbox.bearing_span, "mm")
    yield Heading("The gearbox's main sizes", "Rules of thumb for four and five speeds, with torques in N·m.")
    yield _scheme(gearbox, speeds, distance.value)
    yield from usual_size("gearbox.centre_distance", "centre distance", distance, factors=FIVE_SPEED, torque=torque)
    yield from usual_size("gearbox.bearing_span", "bearing span", span, factors=BEARING_SPAN, torque=torque)
    yield from _by_the_output(gearbox, first_speed=speeds[0])
    if gearbox.centre_distance:
        yield at_most(
            "gearbox.mismatch",
            "Mismatch of the centre distances",
            Quantity("ΔA", abs(distance.value - pair.centre_distance), "mm"),
            limit=_MOST_MISMATCH,
            formula="|A − aw|",
            given=[distance, Quantity("aw", pair.centre_distance, "mm")],
            remark="Gears only mesh at the distance that their teeth, module, helix and shifts give",
        )
    yield from _every_pair(p, speeds, own=own, limits=limits)


def _speeds(gearbox: Gearbox, own: _Mesh) -> list[_Mesh]:
    """The forward ones, first speed first."""
    listed = zip(gearbox.driving, gearbox.driven, strict=True)
    others = [_Mesh(int(driving), int(driven)) for driving, driven in listed]
    return sorted(dict.fromkeys([*others, own]), key=lambda mesh: mesh.ratio, reverse=True)


def _by_the_output(gearbox: Gearbox, first_speed: _Mesh) -> Iterator[Finding]:
    constant_ratio = Quantity("i0", constant_mesh_ratio(gearbox))
    torque = MM_PER_M * gearbox.torque * constant_ratio.value * first_speed.ratio
    output_torque = in_newton_metres("M2", torque)
    yield worked(
        "gearbox.output_torque",
        "Output in first",
        output_torque,
        formula="M2 = M·i0·i1",
        given=[Quantity("M", gearbox.torque, "N·m"), constant_ratio, Quantity("i1", first_speed.ratio)],
    )
    yield worked(
        "gearbox.centre_distance_by_output",
        "Centre distance from that torque",
        Quantity("A", centre_distance_for_output(torque), "mm"),
        formula="A = 9.4·∛M2 − 14",
        given=[output_torque],
    )


def _every_pair(p: GearPair, speeds: list[_Mesh], *, own: _Mesh, limits: Limits) -> Iterator[Finding]:
    rows = []
    weak = []

    def rate(name: str, mesh: _Mesh, *, torque: float, overall_ratio: float | None = None) -> None:
        rating = _rating(p, mesh, torque=torque, limits=limits)
        rows.append((name, str(mesh), overall_ratio, *rating))
        if mesh != own and not rating.meets(p.strength):
            weak.append(str(mesh))

    constant = _Mesh(*map(int, p.gearbox.constant_mesh))
    countershaft_torque = pinion_torque(p)
    rate("constant mesh", constant, torque=countershaft_torque / constant.ratio)
    for number, speed in enumerate(speeds, 1):
        rate(f"speed {number}", speed, torque=countershaft_torque, overall_ratio=constant.ratio * speed.ratio)

    driving, idler, driven = map(int, p.gearbox.reverse)
    rate("reverse, to the idler", _Mesh(driving, idler), torque=countershaft_torque)
    rate(
        "reverse",
        _Mesh(idler, driven),
        torque=countershaft_torque * idler / driving,
        overall_ratio=-constant.ratio * driven / driving,
    )

    title = "Every pair, if cut with the same module, helix, width and sum of shifts. These are not checks"
    yield Listing(title, ("Pair", "Teeth", "Overall ratio", "aw, mm", "Ft, N", "SF", "SH"), rows)
    if weak:
        yield Caution(
            f"Only the pair {own} is checked. Cut like it, the gearbox's {', '.join(weak)} would fail. "
            "Give each a design file of its own, with load.torque."
        )


def _rating(p: GearPair, mesh: _Mesh, *, torque: float, limits: Limits) -> _Rating:
    try:
        pair = cut_like(p, mesh.driving, mesh.driven)
    except (ShapeError, NotInStandard):
        return _Rating()
    force = gears.tooth_forces(pair.pinion, torque).tangential
    width = p.gear.width
    root_stresses = [
        gears.root_stress(teeth, force, width) * gears.fillet_factor(teeth) for teeth in (pair.pinion, pair.wheel)
    ]
    flank_stress = gears.flank_stress(pair, force, width=width, material_factor=limits.material_factor)
    return _Rating(
        centre_distance=pair.centre_distance,
        tangential_force=force,
        root_safety=limits.root.value / max(root_stresses),
        flank_safety=limits.flank.value / flank_stress,
    )


def _scheme(gearbox: Gearbox, speeds: list[_Mesh], distance: float) -> Sketch:
    """The countershaft lies along y = 0, and the input and output shafts above it."""
    span = gearbox.bearing_span
    upper_and_lower = [gearbox.constant_mesh, *((speed.driven, speed.driving) for speed in reversed(speeds))]
    pitch = span / len(upper_and_lower)

    marks: list[Mark] = []
    for index, (upper_teeth, lower_teeth) in enumerate(upper_and_lower):
        x = (index + 0.5) * pitch
        upper_radius = distance * upper_teeth / (upper_teeth + lower_teeth)
        lower_radius = distance - upper_radius
        marks += [
            box(x, distance, width=pitch / 2, height=2 * upper_radius),
            box(x, 0, width=pitch / 2, height=2 * lower_radius),
            Label((x, distance + upper_radius / 2), f"{upper_teeth:g}"),
            Label((x, -lower_radius / 2), f"{lower_teeth:g}"),
        ]
    marks += [
        Stroke([(0, 0), (span, 0)]),
        Stroke([(0, distance), (0.95 * pitch, distance)]),
        Stroke([(1.05 * pitch, distance), (span + pitch, distance)]),
        Arrow((-pitch, distance), (0, distance), "M"),
        *(support(x, y, distance / 10) for x in (0, span) for y in (0, distance)),
        Span((span, 0), (span, distance), f"A = {figure(distance)}", offset=-pitch),
        Span((0, 0), (span, 0), f"l = {figure(span)}", offset=-distance),
    ]
    return Sketch("The forward speeds with their teeth, as if every pair spanned A", marks)
