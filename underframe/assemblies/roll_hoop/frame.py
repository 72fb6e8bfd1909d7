"""The worked solution: a force on the crown of a frame that is built in at both feet."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from underframe.assemblies.roll_hoop.centre_line import crown, from_the_front, half_width, hoop_stroke
from underframe.assemblies.roll_hoop.parameters import Hoop
from underframe.model.findings.records import Chart, Curve, Finding, Heading, Listing, Value, figure
from underframe.model.findings.sketch import Arrow, Label, Mark, Sketch, Span, Stroke
from underframe.model.findings.working import MM_PER_M, Quantity, at_least, in_newton_metres, worked
from underframe.model.geometry.placement import Array, X
from underframe.model.parts.tube import Tube
from underframe.strength.beams import shafts
from underframe.strength.beams.bent_tubes import Rod

_LEAST_BEND = 3.0  # tube diameters, as racing rules commonly ask
_UNITS = {1: "mm", 2: "mm²", 3: "mm³"}
_DRAWN_STRIDE = 4  # nodes


@dataclass(frozen=True, eq=False, kw_only=True)
class _HalfFrame:
    """From the crown to the right foot. Each array has a value at each node."""

    s: Array  # along the tube
    y: Array  # beside the crown
    z: Array  # below it
    slope: Array  # ψ, in degrees
    force: float  # F, on the whole frame

    @cached_property
    def integrals(self) -> tuple[float, ...]:
        """The book's a to e."""
        integrands = (np.ones_like(self.s), self.z, self.z**2, self.y, self.y * self.z)
        return tuple(float(np.trapezoid(each, self.s)) for each in integrands)

    @property
    def crown_moment(self) -> float:
        """Mx."""
        a, b, c, d, e = self.integrals
        return self.force / 2 * (b * e - c * d) / (a * c - b**2)

    @property
    def crown_force(self) -> float:
        """Nx. It is negative, as the halves press on each other."""
        a, b, c, d, e = self.integrals
        return -self.force / 2 * (a * e - b * d) / (a * c - b**2)

    @cached_property
    def moments(self) -> Array:
        return self.crown_moment + self.crown_force * self.z + self.force / 2 * self.y


def findings(hoop: Hoop, rod: Rod, force: float) -> Iterator[Finding]:
    half = _half_frame(rod, hoop.height, force)
    yield Heading("The frame")
    yield _frame_sketch(rod, hoop.height)
    yield from _section(rod)
    yield from _shape(hoop, rod.tube)
    yield Heading(
        "The two unknowns",
        "Half of the frame is cut free at the crown X, where symmetry leaves a moment Mx, a force Nx, and F/2. "
        "At y beside X and z below it, M = Mx + Nx·z + F/2·y. The crown neither turns nor moves sideways, "
        "so ∫M ds = 0 and ∫M·z ds = 0, in bending alone.",
    )
    yield _integrals(half, hoop.bend_radius)
    yield from _unknowns(half)
    yield Heading(
        "Bending moment and stress", "ψ is the tube's slope, and a positive moment stretches the hoop's outside."
    )
    yield _moment_diagram(rod, half)
    yield Chart(
        "Bending moment",
        x_label="along the tube from the crown, mm",
        y_label="N·m",
        curves=[Curve("", half.s.tolist(), (half.moments / MM_PER_M).tolist())],
    )
    yield from _moments(half, rod.tube, leg_slope=hoop.bend_angle / 2)
    yield from _greatest_stress(half, rod)


def _half_frame(rod: Rod, height: float, force: float) -> _HalfFrame:
    right = slice(crown(rod), None)
    _, y, z = rod.nodes[right].T
    _, heading_y, heading_z = rod.headings[right].T
    return _HalfFrame(
        s=rod.along[right] - rod.along[crown(rod)],
        y=-y,
        z=height - z,
        slope=np.degrees(np.arctan2(-heading_z, -heading_y)),
        force=force,
    )


def _section(rod: Rod) -> Iterator[Finding]:
    outside, bore = rod.diameters
    diameters = [Quantity("D", outside, "mm"), Quantity("d", bore, "mm")]
    area = Quantity("A", shafts.area(outside, bore), "mm²")
    yield worked("tube.area", "Area", area, formula="A = π·(D² − d²)/4", given=diameters)

    second_moment = Quantity("I", shafts.polar_moment(outside, bore) / 2, "mm⁴")
    yield worked("tube.inertia", "Second moment", second_moment, formula="I = π·(D⁴ − d⁴)/64", given=diameters)

    modulus = Quantity("W", shafts.bending_modulus(outside, bore), "mm³")
    yield worked("tube.modulus", "Section modulus", modulus, formula="W = 2·I/D", given=diameters)


def _shape(hoop: Hoop, tube: Tube) -> Iterator[Finding]:
    radius = Quantity("R", hoop.bend_radius, "mm")
    slope = Quantity("β", hoop.bend_angle / 2, "deg")
    leg = Quantity("l", tube.straights[0].length, "mm")
    yield worked(
        "hoop.leg_length",
        "Each straight leg",
        leg,
        formula="l = (h − R·(1 − cos β))/sin β",
        given=[Quantity("h", hoop.height, "mm"), radius, slope],
    )
    yield worked(
        "hoop.width",
        "Between the feet",
        Quantity("L", 2 * half_width(tube), "mm"),
        formula="L = t + 2·(R·sin β + l·cos β)",
        given=[Quantity("t", hoop.top_length, "mm"), radius, slope, leg],
    )
    yield at_least(
        "hoop.bend_radius",
        "Bend radius",
        radius,
        limit=_LEAST_BEND * tube.section.width,
        formula=f"R ≥ {_LEAST_BEND:g}·D",
        given=[Quantity("D", tube.section.width, "mm")],
    )


def _integrals(half: _HalfFrame, radius: float) -> Listing:
    powers_of_length = {"a = ∫ds": 1, "b = ∫z ds": 2, "c = ∫z² ds": 3, "d = ∫y ds": 2, "e = ∫y·z ds": 3}
    rows = [
        (name, integral, _UNITS[power], integral / radius**power)
        for (name, power), integral in zip(powers_of_length.items(), half.integrals, strict=True)
    ]
    return Listing("Integrals from the crown to a foot", ("", "Value", "Unit", "In powers of R"), rows)


def _unknowns(half: _HalfFrame) -> Iterator[Finding]:
    force = Quantity("F", half.force, "N")
    yield worked(
        "hoop.moment_crown",
        "Moment at the crown",
        in_newton_metres("Mx", half.crown_moment),
        formula="Mx = F/2·(b·e − c·d)/(a·c − b²)",
        given=[force],
        remark="From a·Mx + b·Nx = −d·F/2 and b·Mx + c·Nx = −e·F/2",
    )
    yield worked(
        "hoop.thrust",
        "Thrust between the feet",
        Quantity("−Nx", -half.crown_force, "N"),
        formula="−Nx = F/2·(a·e − b·d)/(a·c − b²)",
        given=[force],
    )


def _moments(half: _HalfFrame, tube: Tube, *, leg_slope: float) -> Iterator[Finding]:
    crown_moment = in_newton_metres("Mx", half.crown_moment)
    crown_force = Quantity("Nx", half.crown_force, "N")
    force = Quantity("F", half.force, "N")

    shoulder = int(half.moments.argmax())
    up_to_it = slice(shoulder + 1)
    zero_slope = float(np.interp(0, half.moments[up_to_it], half.slope[up_to_it]))
    yield worked(
        "hoop.zero_angle",
        "The moment changes sign at",
        Quantity("ψ", zero_slope, "deg"),
        formula="M(ψ) = 0",
        given=[crown_moment, crown_force, force],
    )

    extreme_slope = math.degrees(math.atan2(half.force / 2, -half.crown_force))
    yield worked(
        "hoop.shoulder_angle",
        "Its extreme in the bend is at",
        Quantity("ψ", min(extreme_slope, leg_slope), "deg"),
        formula="tan ψ = −F/(2·Nx), or at the bend's end",
        given=[crown_force, force],
    )

    def moment_at(id: str, title: str, node: int) -> Value:
        place = [Quantity("y", half.y[node], "mm"), Quantity("z", half.z[node], "mm")]
        return worked(
            id,
            title,
            in_newton_metres("M", half.moments[node]),
            formula="M = Mx + Nx·z + F/2·y",
            given=[crown_moment, crown_force, force, *place],
        )

    leg_start = half.s[-1] - tube.straights[-1].length
    bend_end = int(np.abs(half.s - leg_start).argmin())
    yield moment_at("hoop.moment_shoulder", "Moment there", node=shoulder)
    yield moment_at("hoop.moment_bend_end", "Where the bend meets the leg", node=bend_end)
    yield moment_at("hoop.moment_foot", "At a foot", node=-1)


def _greatest_stress(half: _HalfFrame, rod: Rod) -> Iterator[Finding]:
    greatest = float(np.abs(half.moments).max())
    moment = in_newton_metres("M", greatest)
    yield worked("hoop.moment_max", "Greatest moment", moment, formula="max |M|")

    modulus = Quantity("W", shafts.bending_modulus(*rod.diameters), "mm³")
    stress = Quantity("σ", greatest / modulus.value, "MPa")
    yield worked("hoop.bending_stress", "Greatest bending stress", stress, formula="σ = M/W", given=[moment, modulus])


def _frame_sketch(rod: Rod, height: float) -> Sketch:
    foot = half_width(rod.tube)
    floor = height / 12  # to each side of a foot
    marks: list[Mark] = [
        hoop_stroke(rod),
        Arrow((0, 1.25 * height), (0, height), "F"),
        Stroke([(foot - floor, 0), (foot + floor, 0)]),
        Stroke([(-foot - floor, 0), (-foot + floor, 0)]),
        Label((0, 0.94 * height), "X"),
        Span((-foot, 0), (foot, 0), f"L = {figure(2 * foot)}", offset=-height / 8),
        Span((foot, 0), (foot, height), f"h = {figure(height)}", offset=-height / 5),
    ]
    return Sketch("Built in at both feet", marks)


def _moment_diagram(rod: Rod, half: _HalfFrame) -> Sketch:
    mirrored = half.moments[:0:-1]
    moments = np.concatenate([mirrored, half.moments])
    height = rod.nodes[:, 2].max()
    outwards = np.cross(rod.headings, X)

    offsets = moments / np.abs(moments).max() * height / 4
    line = rod.nodes + outwards * offsets[:, None]
    there_and_back = np.vstack([line[::_DRAWN_STRIDE], line[-1:], rod.nodes[::-_DRAWN_STRIDE], rod.nodes[:1]])
    marks: list[Mark] = [Stroke(from_the_front(there_and_back), "zone"), hoop_stroke(rod)]

    beside_the_line = from_the_front(line + outwards * np.sign(moments)[:, None] * height / 14)
    foot = 0
    shoulder = int(mirrored.argmax())
    for node in (foot, shoulder, crown(rod)):
        marks.append(Label(beside_the_line[node], figure(moments[node] / MM_PER_M)))
    return Sketch("The moment in N·m, drawn on the stretched side", marks)
