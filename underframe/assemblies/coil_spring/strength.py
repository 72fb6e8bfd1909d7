"""The stress in the wire, at full load and pressed solid."""

from collections.abc import Iterator

from underframe.assemblies.coil_spring.parameters import Spring
from underframe.model.findings.records import Finding, Heading, Note, Value, figure
from underframe.model.findings.working import Quantity, at_most, worked
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs import helical as springs
from underframe.strength.springs.checks import buckling_check, gap_check, stress_findings, wire_checks
from underframe.strength.springs.helical import Characteristic
from underframe.strength.springs.wire import shear_yield, unfit_for_springs


def findings(spring: Spring, part: Coiled, *, to_solid: bool) -> Iterator[Finding]:
    yield Heading("Strength")
    allowable = _allowable_stress(part, spring.allowable_share)
    yield allowable
    yield from stress_findings(part, allowable.value, "")

    _, full_force = part.forces
    yield from wire_checks(part, Characteristic.of(part).solid_force if to_solid else full_force)
    yield from _pressed_solid(part, allowable.value, to_solid)
    yield gap_check(part)
    yield buckling_check(part, spring.seating)


def _allowable_stress(part: Coiled, share: float) -> Value:
    tensile = part.material.tensile_strength(part.ruling_size)
    allowable = share * tensile
    formula = "τ_D = share·Rm"
    if unfit_for_springs(part):  # the share is for a steel that yields close to its tensile strength
        allowable = min(allowable, shear_yield(part.material, part.ruling_size))
        formula = "τ_D = the lesser of share·Rm and Re/√3"
    return worked(
        "spring.allowable_stress",
        "Allowable shear stress",
        Quantity("τ_D", allowable, "MPa"),
        formula=formula,
        given=[Quantity("share", share), Quantity("Rm", tensile, "MPa")],
    )


def _pressed_solid(part: Coiled, allowable: float, to_solid: bool) -> Iterator[Finding]:
    spring = Characteristic.of(part)
    title = "Shear stress at solid"
    stress = Quantity("τ9", spring.shear_stress(spring.solid_force), "MPa")
    yield worked(
        "spring.solid_stress",
        title,
        stress,
        formula="τ9 = 8·F9·D·K/(π·d³)",
        given=[
            Quantity("F9", spring.solid_force, "N"),
            Quantity("D", part.small_diameter, "mm"),
            Quantity("K", springs.stress_factor(part.small_diameter / part.wire)),
        ],
    )
    if to_solid:
        yield at_most("spring.solid_stress", title, stress, limit=allowable, formula="τ9 ≤ τ_D").covering(part.name)
    elif stress.value > allowable:
        yield Note(
            f"Pressed solid, the wire has {figure(stress.value)} MPa, over the allowable stress. It needs a bump stop."
        )
