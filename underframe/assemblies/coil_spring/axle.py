"""From the wheel's load and rate to the spring's."""

from collections.abc import Iterator

from underframe.assemblies.coil_spring.layouts import layout_of, layout_sketch, wanted_rate
from underframe.assemblies.coil_spring.parameters import LAYOUTS, Axle
from underframe.model.findings.records import Finding, Heading, Listing
from underframe.model.findings.working import Quantity, worked
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs.helical import Characteristic


def findings(axle: Axle, part: Coiled) -> Iterator[Finding]:
    return _in_every_layout(axle, part) if axle.layout == "none" else _in_its_layout(axle, part)


def _in_every_layout(axle: Axle, part: Coiled) -> Iterator[Finding]:
    fitted, full = part.forces
    rate = Characteristic.of(part).rate(fitted)
    yield Heading(
        "From the wheel to the spring",
        "The spring's forces are given directly. With a lever i of wheel travel over spring travel, and an "
        "unsprung weight G, the wheel load is Z = F/i + G and the wheel rate c_k = c/i².",
    )
    rows = []
    for name in LAYOUTS:
        layout = layout_of(axle, name)
        wheel_load = fitted / layout.lever + layout.unsprung
        full_wheel_load = full / layout.lever + layout.unsprung
        wheel_rate = rate / layout.lever**2
        rows.append(
            (layout.title, layout.formula, layout.lever, layout.unsprung, wheel_load, full_wheel_load, wheel_rate)
        )
    columns = ("Layout", "Lever", "i", "G, N", "Z at F1, N", "Z at F8, N", "c_k, N/mm")
    yield Listing("What this spring would carry, with the sizes under [axle]", columns, rows)
    for name in LAYOUTS:
        yield layout_sketch(axle, name)


def _in_its_layout(axle: Axle, part: Coiled) -> Iterator[Finding]:
    layout = layout_of(axle, axle.layout)
    yield Heading("From the wheel to the spring", f"{layout.title}. G is the unsprung weight on one wheel.")
    yield layout_sketch(axle, axle.layout)

    lever = Quantity("i", layout.lever)
    yield worked("axle.lever", "Wheel travel over spring travel", lever, formula=layout.formula, given=layout.given)

    unsprung = Quantity("G", layout.unsprung, "N")
    fitted = Quantity("F1", part.forces[0], "N")
    yield worked(
        "load.fitted",
        "Spring force, fitted",
        fitted,
        formula="F1 = (Z − G)·i",
        given=[Quantity("Z", axle.wheel_load, "N"), unsprung, lever],
    )

    full = Quantity("F8", part.forces[1], "N")
    yield worked(
        "load.full",
        "Spring force at full load",
        full,
        formula="F8 = (Z − G)·i",
        given=[Quantity("Z", axle.full_wheel_load, "N"), unsprung, lever],
    )

    yield worked(
        "axle.spring_rate",
        "Spring rate wanted",
        Quantity("c", wanted_rate(axle), "N/mm"),
        formula="c = c_k·i²",
        given=[Quantity("c_k", axle.wheel_rate, "N/mm"), lever],
    )

    spring = Characteristic.of(part)
    rate = Quantity("c", spring.rate(fitted.value), "N/mm")
    yield worked(
        "axle.wheel_rate",
        "Wheel rate with this spring, as fitted",
        Quantity("c_k", rate.value / layout.lever**2, "N/mm"),
        formula="c_k = c/i²",
        given=[rate, lever],
    )

    stroke = Quantity("h", spring.deflection(full.value) - spring.deflection(fitted.value), "mm")
    if part.is_conical and stroke.value:
        mean_rate = (full.value - fitted.value) / stroke.value
        yield worked(
            "axle.mean_wheel_rate",
            "Mean wheel rate up to full load",
            Quantity("c_k", mean_rate / layout.lever**2, "N/mm"),
            formula="c_k = (F8 − F1)/(h·i²)",
            given=[full, fitted, stroke, lever],
        )
