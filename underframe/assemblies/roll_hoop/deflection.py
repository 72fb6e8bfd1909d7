"""How far the crown sinks, as one strain after another is counted, and the stress with them all."""

from collections.abc import Iterator

from underframe.assemblies.roll_hoop.centre_line import on_the_crown
from underframe.model.findings.records import Finding, Heading
from underframe.model.findings.working import Quantity, at_most, worked
from underframe.strength.beams.bent_tubes import Rod, Strains, bend_flexibility, bend_stress_factor


def findings(rod: Rod, force: float) -> Iterator[Finding]:
    yield Heading(
        "Deflection of the crown", "By Mohr's integral, with the unknowns solved again as each strain is added."
    )
    yield from _as_a_beam(rod, force)
    yield from _with_flattening(rod, force)


def _as_a_beam(rod: Rod, force: float) -> Iterator[Finding]:
    steel = rod.tube.material
    given = [
        Quantity("F", force, "N"),
        Quantity("E", steel.elastic_modulus, "MPa"),
        Quantity("G", steel.shear_modulus, "MPa"),
    ]

    def deflection(*, axial: bool, shear: bool) -> Quantity:
        strains = Strains(axial=axial, shear=shear, flattening=False)
        return Quantity("w", on_the_crown(rod, force, strains).deflection, "mm")

    yield worked(
        "hoop.deflection_bending",
        "In bending alone",
        deflection(axial=False, shear=False),
        formula="w = ∫M²/(E·I) ds/F",
        given=given,
    )
    yield worked(
        "hoop.deflection_axial",
        "With axial strain",
        deflection(axial=True, shear=False),
        formula="w = ∫(M²/(E·I) + N²/(E·A)) ds/F",
        given=given,
    )
    yield worked(
        "hoop.deflection_shear",
        "With shear too",
        deflection(axial=True, shear=True),
        formula="w = ∫(M²/(E·I) + N²/(E·A) + V²/(κ·G·A)) ds/F",
        given=given,
    )


def _with_flattening(rod: Rod, force: float) -> Iterator[Finding]:
    tube = rod.tube
    bend_radius = Quantity("R", tube.bend_radius, "mm")
    mean_radius = Quantity("r", (tube.section.width - tube.section.wall) / 2, "mm")
    characteristic = Quantity("λ", rod.characteristic)
    yield worked(
        "bend.characteristic",
        "The bend's characteristic",
        characteristic,
        formula="λ = wall·R/r²",
        given=[Quantity("wall", tube.section.wall, "mm"), bend_radius, mean_radius],
    )
    yield worked(
        "bend.flexibility",
        "Flexibility of a long bend",
        Quantity("k", bend_flexibility(rod.characteristic)),
        formula="k = 1 + 9/(1 + 13.2·λ²)",
        given=[characteristic],
        remark="A thin tube flattens in a bend, which no beam element shows",
    )

    efforts = on_the_crown(rod, force)
    yield worked(
        "hoop.deflection",
        "With the bend's flattening too",
        Quantity("w", efforts.deflection, "mm"),
        formula="adds ∫M·q/(E·I) ds/F in the bends, where (r·R)²·d⁴q/ds⁴ + (1 + 13.2·λ²)·q = 9·M",
        given=[characteristic, bend_radius, mean_radius],
        remark="Under an even moment, q is (k − 1)·M",
    )

    yield_strength = Quantity("Re", tube.material.yield_strength(tube.ruling_size), "MPa")
    yield at_most(
        "hoop.stress",
        "Stress against collapse",
        Quantity("σ", efforts.stress.max(), "MPa"),
        limit=yield_strength.value,
        formula="B·M/W + N/A ≤ Re, with B = 1.3/λ^⅔ in the bends",
        given=[characteristic, Quantity("B", bend_stress_factor(rod.characteristic)), yield_strength],
        source="The index B2 of ASME III",
    ).covering(tube.name)
