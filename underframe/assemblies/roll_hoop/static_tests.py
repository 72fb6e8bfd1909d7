"""The three static tests: from the side, from the top, and on a shoulder from the front."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from underframe.assemblies.roll_hoop.centre_line import crown, from_the_front, hoop_stroke
from underframe.assemblies.roll_hoop.parameters import RollHoop, Test
from underframe.model.findings.records import Caution, Chart, Check, Curve, Finding, Heading, Note, figure
from underframe.model.findings.sketch import Arrow, Mark, Sketch
from underframe.model.findings.working import Quantity, at_most, worked
from underframe.model.geometry.placement import Array, as_point, unit
from underframe.model.parts.tube import Tube
from underframe.strength.beams.bent_tubes import Efforts, Rod

_PAD_INWARDS = math.radians(25)  # the tilts of the front test's pad
_PAD_REARWARDS = math.radians(5)
_LOADS = ("test.side", "test.top", "test.front", "test.added_mass")
_DEFLECTIONS = ("test.side_deflection", "test.top_deflection", "test.front_deflection")
_ROUNDING = 1e-9
_LEAST_FOR_A_CAGE = 10.0  # N/kg. A smaller factor was probably meant in daN
_DRAWN_STRIDE = 3  # nodes


@dataclass(frozen=True, eq=False, kw_only=True)
class StaticTest:
    name: str
    factor: float  # N/kg
    force: float
    rod: Rod
    node: int  # where the pad pushes
    direction: Array
    allowed_deflection: float

    @property
    def point(self) -> Array:
        return self.rod.nodes[self.node]

    @cached_property
    def efforts(self) -> Efforts:
        return self.rod.loaded(self.node, as_point(self.force * self.direction))


def tests_of(rules: Test, rod: Rod) -> list[StaticTest]:
    """Each pushes on the left half."""

    def test(name: str, *, factor: float, node: int, direction: Array, allowed: float) -> StaticTest:
        force = factor * (rules.vehicle_mass + rules.added_mass)
        return StaticTest(
            name=name,
            factor=factor,
            force=force,
            rod=rod,
            node=node,
            direction=direction,
            allowed_deflection=allowed,
        )

    inwards = np.array([0, -1.0, 0])
    downwards = np.array([0, 0, -1.0])
    slanting = unit((-math.tan(_PAD_REARWARDS), -math.tan(_PAD_INWARDS), -1))

    left_heights = rod.nodes[: crown(rod), 2]
    on_the_leg = int(np.abs(left_heights - rules.side_height).argmin())
    first_touched = int((rod.nodes @ slanting).argmin())
    return [
        test("side", factor=rules.side, node=on_the_leg, direction=inwards, allowed=rules.side_deflection),
        test("top", factor=rules.top, node=crown(rod), direction=downwards, allowed=rules.top_deflection),
        test("front", factor=rules.front, node=first_touched, direction=slanting, allowed=rules.front_deflection),
    ]


def findings(rules: Test, rod: Rod, tests: Sequence[StaticTest]) -> Iterator[Finding]:
    yield Heading(
        "Static tests", "Each pad is a single force on this hoop alone, held for 15 s. All strains are counted."
    )
    yield _sketch(rod, tests)
    for test in tests:
        yield from _test_findings(test, rules, rod.tube)

    along = rod.along[::_DRAWN_STRIDE].tolist()
    curves = [Curve(test.name, along, test.efforts.stress[::_DRAWN_STRIDE].tolist()) for test in tests]
    yield Chart("Stress in each test", x_label="along the tube from the left foot, mm", y_label="MPa", curves=curves)


def severity(p: RollHoop) -> Check | Caution:
    """That the tests are no laxer than the book's, which are those that are shipped."""
    if not p.test.claimed:
        return Caution("No rule book is claimed, as test.claimed is false. The tests are your own.")
    book = RollHoop()
    least = {key: book.value(key) for key in _LOADS}
    # A lower hoop is pushed at the same share of its height.
    least["test.side_height"] = book.test.side_height * min(p.hoop.height / book.hoop.height, 1.0)
    most = {key: book.value(key) for key in _DEFLECTIONS}

    laxer = [f"{key} is under {figure(limit)}" for key, limit in least.items() if p.value(key) < limit - _ROUNDING]
    laxer += [f"{key} is over {figure(limit)}" for key, limit in most.items() if p.value(key) > limit]
    return at_most(
        "test.severity",
        "Tests laxer than the book's",
        Quantity("n", len(laxer)),
        limit=0,
        formula="figures under [test] that are laxer than those of Krmela 2021",
        remark=f"{'; '.join(laxer)}. To claim no rule book, set test.claimed = false" if laxer else "",
    )


def cautions(rules: Test, tube: Tube) -> Iterator[Caution | Note]:
    """What passing does not show."""
    if min(rules.side, rules.top, rules.front) < _LEAST_FOR_A_CAGE:
        yield Caution(
            "A test load here is less than the vehicle's weight. Motor sport's rules give such factors in daN for each "
            "kg, ten times as much, for a whole cage with its braces. Passing this does not show that a hoop is safe."
        )
    steel = tube.material
    if steel.treatment:
        yield Note(
            f"The yield strength of {steel.yield_strength(tube.ruling_size):g} MPa holds for this condition: "
            f"{steel.treatment}. Tube is often sold softer. "
            f"Give its certificate's values under [materials.{steel.name}]."
        )
    yield Note("The mountings are taken as rigid. They, the floor, and denting under a pad are not checked.")


def _test_findings(test: StaticTest, rules: Test, tube: Tube) -> Iterator[Finding]:
    yield worked(
        f"test.{test.name}.force",
        f"The {test.name} load",
        Quantity("F", test.force, "N"),
        formula="F = c·(m + m0)",
        given=[
            Quantity("c", test.factor, "N/kg"),
            Quantity("m", rules.vehicle_mass, "kg"),
            Quantity("m0", rules.added_mass, "kg"),
        ],
    )

    _, _, height = test.point
    yield at_most(
        f"test.{test.name}.deflection",
        f"Deflection in the {test.name} test",
        Quantity("w", test.efforts.deflection, "mm"),
        limit=test.allowed_deflection,
        formula="Mohr's integral, along the force",
        given=[Quantity("height", height, "mm")],
    )

    yield_strength = Quantity("Re", tube.material.yield_strength(tube.ruling_size), "MPa")
    yield at_most(
        f"test.{test.name}.stress",
        f"Stress in the {test.name} test",
        Quantity("σ", test.efforts.stress.max(), "MPa"),
        limit=yield_strength.value,
        formula="√((B·M/W + N/A)² + 3·τ²) ≤ Re",
        given=[yield_strength],
        remark="Past yield the elastic deflection would be too small, so the test would not be proved",
    ).covering(tube.name)


def _sketch(rod: Rod, tests: Sequence[StaticTest]) -> Sketch:
    _, _, height = rod.nodes[crown(rod)]
    marks: list[Mark] = [hoop_stroke(rod)]
    for test in tests:
        tail, head = from_the_front(np.array([test.point - test.direction * height / 4, test.point]))
        marks.append(Arrow(tail, head, test.name))
    return Sketch("From the front", marks)
