"""Proof tests of connected parts, each stated as a design and read from its full check."""

import math
from collections.abc import Iterator
from dataclasses import replace

import underframe as uf
from underframe.provisional import Component, Gauge, Imperfection, braced, proof_test
from underframe.strength.beams import hollow_sections
from validation.closed_forms.assemblies import STEEL, STIFF, checked, plate
from validation.closed_forms.comparison import Comparison, within

NO_HARDENING = replace(STEEL, tensiles=STEEL.yields)


def slipping_lap(force: float = 160e3) -> uf.Assembly:
    """A stiff plate of 16 on a held one, with four M16 10.9 in holes of 17.5."""
    holes = uf.hole_grid("bolt", 17.5, x=(-35, 35), y=(-35, 35))
    a = uf.Assembling("slip")
    base = a.given("base", plate("base", uf.rectangle(140, 140), 16, holes=holes), at=uf.Placement.at((0, 0, -16)))
    top = a.add("top", plate("top", uf.rectangle(140, 140), 16, STIFF, holes=holes, points={"eye": (0, 0, 0)}))
    a.bolt("group", top.holes("bolt"), through=base, thread="M16", grade="10.9", may_slip=True)
    a.load("push", top["eye"], force=(force, 0, 0))
    edge = Gauge("top", (((-70, -70, 8), (-70, 70, 8)),), (1, 0, 0))
    return proof_test(a.done(), "push", title="Slip", travel=20, gauges={"edge": edge})


def slip_through_the_play() -> Iterator[Comparison]:
    """Friction keeps the shanks pressed on their holes once the force is off. Stiffness is by EN 1993-1-8.

    They spring back by over twice the 0.15 mm of the grip, so the friction is wholly reversed.
    """
    result = checked(slipping_lap())
    play = 1.5
    friction = 0.2 * result.values["connection.group.least_preload"].value / 1.25
    in_shear = 16 * 16**2 * 1000 / 16 / 2
    in_a_hole = 24 * 1.25 * 1.5 * 16 * STEEL.tensile_strength(16) / 2
    stiffness = 1 / (1 / in_shear + 2 / in_a_hole)
    moved = play + (40e3 - friction) / stiffness
    left = play + friction / stiffness
    readings = result.outcomes["push"].readings
    allowed = within(0.02)
    yield Comparison("Slip: movement, mm", "play + (F − Fs)/k", moved, readings["movement"].value, allowed)
    yield Comparison("Slip: at a gauge, mm", "the same", moved, readings["edge"].value, allowed)
    yield Comparison("Slip: permanent set, mm", "play + Fs/k", left, readings["permanent_set"].value, allowed)
    yield Comparison("Slip: shear in a bolt, N", "F/n", 40e3, result.checks["fe.connection.group.shear"].value, allowed)


def yielding_throats() -> Iterator[Comparison]:
    """Two side fillets at 98 % of their resistance. They slip from 90 % on, and by 5 % of the throat at all of it."""
    throat = 5
    strength = STEEL.tensile_strength(15) / (math.sqrt(3) * STEEL.weld_factor * 1.25)
    a = uf.Assembling("throats")
    base = a.given("base", plate("base", uf.rectangle(200, 200), 15), at=uf.Placement.at((0, 0, -15)))
    top = a.add("top", plate("top", uf.rectangle(100, 150), 15, STIFF, points={"eye": (0, 0, 0)}))
    a.weld("sides", base, top, throat=throat, along=(top["upper-edge"], top["lower-edge"]))
    a.load("push", top["eye"], force=(0.98 * strength * throat * 200, 0, 0))
    found = checked(proof_test(a.done(), "push", title="Push", travel=5)).outcomes["push"].readings["permanent_set"]
    yield Comparison("Fillets that yield: permanent set, mm", "0.8·0.05·a", 0.04 * throat, found.value, within(0.10))


def _tube(section: str, length: float, material=STEEL) -> uf.Tube:
    return uf.Tube(name="tube", material=material, section=uf.section(section), path=((0, 0, 0), (length, 0, 0)))


def continued_cantilever() -> Iterator[Comparison]:
    """A fifth of it is meshed. Its tip is braced, and turns by 3° with a cover that is bolted on."""
    length = 2000
    force = 8e3
    part = _tube("RHS 100x60x4", length / 5)
    holes = uf.hole_grid("bolt", "M10", x=(-55, 55), y=(0,))
    a = uf.Assembling("continued")
    tube = a.add("tube", part)
    flange = a.add("flange", plate("flange", uf.rectangle(150, 120), 15, holes=holes), own="back", on=tube["end"])
    cover = a.add("cover", plate("cover", uf.rectangle(150, 40), 15), own="back", on=flange["front"])
    a.weld("flange", tube, flange, throat=4)
    a.bolt("cover", flange.holes("bolt"), through=cover, thread="M10")
    a.hold(tube["start"], braced(tube["end"]))
    a.load("bend", flange["back"], force=(0, 0, force))
    result = checked(proof_test(a.done(), "bend", title="Bend", travel=300, continues={tube["start"]: length * 4 / 5}))
    bending = STEEL.elastic_modulus * hollow_sections.second_moment(hollow_sections.turned(part.section))
    expected = force * length**3 / (3 * bending) + force * length / (STEEL.shear_modulus * 2 * 96 * 4)
    found = result.outcomes["bend"].readings["movement"].value
    yield Comparison("Cantilever that goes on: its tip, mm", "F·l³/(3·E·I) + F·l/(G·Av)", expected, found, within(0.02))
    preload = result.values["connection.cover.least_preload"].value
    found = result.values["fe.connection.cover.bolt_force"].value
    yield Comparison("A bolt that only turns with it, N", "its preload", preload, found, within(0.03))


def _post(part: uf.Tube) -> tuple[uf.Assembling, Component]:
    """Along z, on a stiff foot that is bolted down."""
    holes = uf.hole_grid("bolt", "M16", x=(-60, 60), y=(-60, 60))
    a = uf.Assembling("post")
    base = a.given("base", plate("base", uf.rectangle(180, 180), 25), at=uf.Placement.at((0, 0, -25)))
    foot = a.add("foot", plate("foot", uf.rectangle(180, 180), 25, holes=holes), own="back", on=base["front"])
    tube = a.add("tube", part, own="start", on=foot["front"])
    a.weld("seam", tube, foot, kind="butt")
    a.bolt("foot", foot.holes("bolt"), through=base, thread="M16", grade="10.9")
    return a, tube


def bolted_cantilever() -> Iterator[Comparison]:
    """It is asked for more than it can carry. Held at its foot, its walls cannot contract, and so carry some more."""
    length = 600
    part = _tube("SHS 50x4", length, NO_HARDENING)
    expected = STEEL.yield_strength(4) * hollow_sections.plastic_modulus(part.section) / length
    a, tube = _post(part)
    a.load("bend", tube["end"], force=(1.6 * expected, 0, 0))
    found = checked(proof_test(a.done(), "bend", title="Bend", travel=30)).outcomes["bend"].readings["force"].value
    yield Comparison("Bolted cantilever: limit load, N", "fy·Wpl/l", expected, found, (0.98, 1.15))


def leaning_strut() -> Iterator[Comparison]:
    """It is asked for more than it can carry, and leans by 1/1000."""
    length = 1500
    part = _tube("SHS 40x3", length)
    expected = math.pi**2 * STEEL.elastic_modulus * hollow_sections.second_moment(part.section) / (2 * length) ** 2
    a, tube = _post(part)
    a.load("push", tube["end"], force=(0, 0, -1.5 * expected))
    lean = Imperfection((length / 1000, 0, 0), tube["end"].origin, reach=(None, None, length))
    tested = proof_test(a.done(), "push", title="Push", travel=5, imperfections=[lean])
    found = checked(tested).outcomes["push"].readings["force"].value
    yield Comparison("Strut that buckles: its highest force, N", "Euler: π²·E·I/(2·l)²", expected, found, (0.92, 1.02))
