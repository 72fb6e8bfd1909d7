"""The spring's forces and rate from the wheel's, in each of the four layouts."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from underframe.assemblies.coil_spring.parameters import LAYOUTS, Axle, CoilSpring
from underframe.model.errors import require
from underframe.model.findings.records import Finding, Given, Heading, Listing
from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Stroke
from underframe.model.findings.sketch_shapes import block, zigzag
from underframe.model.findings.working import worked
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs.helical import Characteristic
from underframe.vehicle.spring_layouts import spring_force, spring_rate, swing_axle_lever, wishbone_lever

LEVER_KEYS = ("axle.layout", "axle.track", "axle.swing_arm", "axle.wheel_arm", "axle.spring_arm", "axle.tilt")
WEIGHT_KEYS = ("axle.wheel_load", "axle.full_wheel_load", "axle.wheel_weight", "axle.axle_weight")


@dataclass(frozen=True)
class Layout:
    title: str
    lever: float
    formula: str
    inputs: tuple[Given, ...]
    unsprung: float


def layout_of(axle: Axle, name: str) -> Layout:
    arms = (("L", axle.wheel_arm, "mm"), ("b", axle.spring_arm, "mm"))
    weight = axle.wheel_weight
    if name == "rigid":
        return Layout("Rigid axle", 1, "i = 1", (), weight + axle.axle_weight / 2)
    if name == "swing":
        given = (("B", axle.track, "mm"), ("b", axle.swing_arm, "mm"))
        return Layout("Swing axle", swing_axle_lever(axle.track, axle.swing_arm), "i = B/(2·b)", given, weight)
    if name == "wishbone":
        return Layout("Wishbone", wishbone_lever(axle.wheel_arm, axle.spring_arm), "i = L/b", arms, weight)
    lever = wishbone_lever(axle.wheel_arm, axle.spring_arm, axle.tilt)
    return Layout("Wishbone, inclined spring", lever, "i = L/(b·cos α)", (*arms, ("α", axle.tilt, "deg")), weight)


def forces_of(p: CoilSpring) -> tuple[float, float]:
    """On the spring: fitted, and at full load."""
    axle = p.axle
    if axle.layout == "none":
        require(p.load.full > p.load.fitted, f"load.full must be more than load.fitted, which is {p.load.fitted:g} N.")
        return p.load.fitted, p.load.full
    layout = layout_of(axle, axle.layout)
    require(
        axle.full_wheel_load > axle.wheel_load,
        f"axle.full_wheel_load must be more than axle.wheel_load, which is {axle.wheel_load:g} N.",
    )
    require(
        axle.wheel_load > layout.unsprung,
        f"axle.wheel_load must be more than the {layout.unsprung:g} N that axle.wheel_weight and, on a rigid axle, "
        "half of axle.axle_weight put on the road unsprung.",
    )
    fitted, full = (
        spring_force(each, layout.unsprung, layout.lever) for each in (axle.wheel_load, axle.full_wheel_load)
    )
    return fitted, full


def wanted_rate(axle: Axle) -> float:
    return spring_rate(axle.wheel_rate, layout_of(axle, axle.layout).lever)


def axle_findings(p: CoilSpring, part: Coiled) -> Iterator[Finding]:
    axle = p.axle
    fitted, full = part.forces
    rate = Characteristic.of(part).rate(fitted)
    if axle.layout == "none":
        yield Heading(
            "From the wheel to the spring",
            "The spring's forces are given directly. With a lever i of wheel travel over spring travel, and an "
            "unsprung weight G, the wheel load is Z = F/i + G and the wheel rate c_k = c/i².",
        )
        rows: list[Sequence[str | float]] = [
            (
                x.title,
                x.formula,
                x.lever,
                x.unsprung,
                *(f / x.lever + x.unsprung for f in part.forces),
                rate / x.lever**2,
            )
            for x in (layout_of(axle, name) for name in LAYOUTS)
        ]
        columns = ("Layout", "Lever", "i", "G, N", "Z at F1, N", "Z at F8, N", "c_k, N/mm")
        yield Listing("What this spring would carry, with the sizes under [axle]", columns, rows)
        yield from (_sketch(axle, name) for name in LAYOUTS)
        return
    layout = layout_of(axle, axle.layout)
    lever = ("i", layout.lever, "")
    unsprung = ("G", layout.unsprung, "N")
    yield Heading("From the wheel to the spring", f"{layout.title}. G is the unsprung weight on one wheel.")
    yield _sketch(axle, axle.layout)
    yield worked(
        "axle.lever", "Wheel travel over spring travel", layout.lever, "", formula=layout.formula, given=layout.inputs
    )
    load = ("Z", axle.wheel_load, "N")
    most = ("Z", axle.full_wheel_load, "N")
    yield worked(
        "load.fitted", "Spring force, fitted", fitted, "N", formula="F1 = (Z − G)·i", given=[load, unsprung, lever]
    )
    yield worked(
        "load.full", "Spring force at full load", full, "N", formula="F8 = (Z − G)·i", given=[most, unsprung, lever]
    )
    wanted = ("c_k", axle.wheel_rate, "N/mm")
    yield worked(
        "axle.spring_rate", "Spring rate wanted", wanted_rate(axle), "N/mm", formula="c = c_k·i²", given=[wanted, lever]
    )
    title = "Wheel rate with this spring, as fitted"
    given = ("c", rate, "N/mm")
    yield worked("axle.wheel_rate", title, rate / layout.lever**2, "N/mm", formula="c_k = c/i²", given=[given, lever])
    spring = Characteristic.of(part)
    if part.is_conical and (stroke := spring.deflection(full) - spring.deflection(fitted)):
        mean = (full - fitted) / stroke / layout.lever**2
        formula = "c_k = (F8 − F1)/(h·i²)"
        forces = (("F8", full, "N"), ("F1", fitted, "N"), ("h", stroke, "mm"))
        yield worked(
            "axle.mean_wheel_rate",
            "Mean wheel rate up to full load",
            mean,
            "N/mm",
            formula=formula,
            given=[*forces, lever],
        )


def _sketch(axle: Axle, name: str) -> Sketch:
    """The pivot, or the vehicle's middle, is at 0."""
    wishbone = name in ("wishbone", "inclined")
    wheel = axle.wheel_arm if wishbone else axle.track / 2
    seat = axle.spring_arm if wishbone else axle.swing_arm
    u = max(wheel, seat) / 12
    lean = cmath.rect(1, math.radians(90 + (axle.tilt if name == "inclined" else 0)))
    top = seat + 4 * u * lean
    above = seat + 5.5 * u * lean
    marks: list[Stroke | Arrow | Label | Span] = [
        block(wheel - 0.7 * u, -3 * u, wheel + 0.7 * u, 3 * u),
        Stroke([(0, 0), (wheel, 0)]),
        zigzag((seat, 0), (top.real, top.imag), 0.6 * u),
        Arrow((above.real, above.imag), (top.real, top.imag), "F"),
        Arrow((wheel, -5.4 * u), (wheel, -3 * u), "Z"),
    ]
    if name == "rigid":
        marks += [Stroke([(0, -2 * u), (0, 4 * u)], "dashed"), Arrow((seat / 2, 1.6 * u), (seat / 2, 0), "G_n/2")]
    else:
        marks += [Stroke([(0, 0), (-0.5 * u, u), (0.5 * u, u)], "filled"), Span((0, 0), (seat, 0), "b", -1.4 * u)]
        marks.append(Span((0, 0), (wheel, 0), "L" if wishbone else "B/2", -3.8 * u))
    if name == "inclined":
        marks += [Stroke([(seat, 0), (seat, 5 * u)], "dashed"), Label((seat - 0.45 * u, 4.8 * u), "α")]
    return Sketch(layout_of(axle, name).title, marks)
