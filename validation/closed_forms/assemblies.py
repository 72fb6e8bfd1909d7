"""Groups of bolts and welds, plates and hot spots, each stated as a design and read from its full check."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

import underframe as uf
from underframe.model.connections.component import Component
from underframe.model.errors import ComputeError
from underframe.model.geometry.contour import Contour
from underframe.provisional import to_failure
from underframe.standards.materials import Material
from validation.closed_forms.comparison import Comparison, within

STEEL = uf.material("S355")
STIFFER = 100
STIFF = replace(STEEL, elastic_modulus=STIFFER * STEEL.elastic_modulus, shear_modulus=STIFFER * STEEL.shear_modulus)


def plate(name: str, outline: Contour, thickness: float, material: Material = STEEL, **more) -> uf.Plate:
    return uf.Plate(name=name, material=material, outline=outline, thickness=thickness, **more)


def checked(assembly: uf.Assembly) -> uf.Result:
    result = uf.check(uf.Design("closed-form", "Closed form", uf.HardwareParameters, lambda p: assembly))
    for outcome in result.outcomes.values():
        if outcome.reason:
            raise ComputeError(f"{assembly.name}: {outcome.reason}")
    return result


def bolt_group() -> Iterator[Comparison]:
    """Six bolts at x = ±50 and y = 0, ±50, under 60 kN along y at x = 200."""
    force = 60e3
    twist = force * 200 / (6 * 50**2 + 4 * 50**2)
    expected = math.hypot(force / 6 + 50 * twist, 50 * twist)

    holes = uf.hole_grid("bolt", "M16", x=(-50, 50), y=(-50, 0, 50))
    outline = uf.rectangle(320, 170, x=75)
    a = uf.Assembling("bolt-group")
    base = a.given("base", plate("base", uf.rectangle(170, 170), 20), at=uf.Placement.at((0, 0, -20)))
    top = a.add("top", plate("top", outline, 20, STIFF, holes=holes, points={"eye": (200, 0, 0)}))
    a.bolt("group", top.holes("bolt"), through=base, thread="M16", grade="10.9", may_slip=True)
    a.load("load", top["eye"], force=(0, force, 0))
    found = checked(a.done()).checks["fe.connection.group.shear"].value
    yield Comparison("Eccentric bolt group: worst bolt, N", "F/n and M·r/Σr²", expected, found, within(0.05))


def weld_group() -> Iterator[Comparison]:
    """Two fillets of throat 5 from x = 0 to 100 at y = ±75, under 50 kN along y at x = 250."""
    force = 50e3
    throat = 5
    twist = force * 200 / (2 * (100**3 / 12 + 100 * 75**2))

    def stress_at(x: float) -> float:
        return math.hypot(force / 200 + (x - 50) * twist, 75 * twist) / throat

    a = uf.Assembling("weld-group")
    base = a.given("base", plate("base", uf.rectangle(200, 200), 15), at=uf.Placement.at((0, 0, -15)))
    top = a.add("top", plate("top", uf.rectangle(300, 150, x=150), 10, STIFF, points={"eye": (250, 0, 0)}))
    # A bead is of the first part's metal, and is not to be stiff.
    a.weld("group", base, top, throat=throat, along=(top["upper-edge"], top["lower-edge"]))
    a.load("load", top["eye"], force=(0, force, 0))
    found = checked(a.done()).checks["fe.connection.group.throat"].value
    yield Comparison("Eccentric weld group: throat, MPa", "F/l and M·r/Ip", stress_at(100), found, within(0.10))
    # The force is linear along the run, so its mean is that in the middle of those 30 mm.
    yield Comparison("The same, as a mean over 30 mm", "F/l and M·r/Ip", stress_at(85), found, within(0.05))


def cantilever(name: str, strip: uf.Plate) -> tuple[uf.Assembling, Component]:
    """It starts at x = 0, where it is butt-welded to a wall."""
    a = uf.Assembling(name)
    wall = a.given("wall", plate("wall", uf.rectangle(80, 40), 10))
    placed = a.add("strip", strip, own="left-edge", on=wall["front"])
    a.weld("root", placed, wall, kind="butt")
    return a, placed


def plastic_hinge() -> Iterator[Comparison]:
    """A strip under a moment alone. Its ends are twice as wide, so that only its middle gives way."""
    width = 20
    thickness = 10
    expected = STEEL.yield_strength(thickness) * width * thickness**2 / 4
    side = [(0, width), (15, width), (30, width / 2), (80, width / 2), (95, width), (120, width)]
    outline = uf.rounded([*((x, -y) for x, y in side), *reversed(side)])
    a, strip = cantilever("hinge", plate("strip", outline, thickness))
    moment = 0.6 * expected
    a.load("bend", strip["right-edge"], moment=(moment, 0, 0))
    values = checked(to_failure(a.done(), "bend")).values
    found = moment * values["fe.resistance_factor"].value
    yield Comparison("Strip in bending: limit moment, N·mm", "fy·b·t²/4", expected, found, (1.0, 1.25))


def euler_strut() -> Iterator[Comparison]:
    length = 600
    width = 30
    thickness = 6
    expected = math.pi**2 * STEEL.elastic_modulus * width * thickness**3 / 12 / (2 * length) ** 2
    a, strip = cantilever("strut", plate("strip", uf.rectangle(length, width, x=length / 2), thickness))
    force = expected / 5
    a.load("push", strip["right-edge"], force=(0, 0, -force))
    found = force * checked(a.done()).checks["fe.assembly.buckling"].value
    yield Comparison("Strip, fixed at one end: buckling load, N", "Euler: π²·E·I/(2·l)²", expected, found, within(0.05))


def butt_weld() -> Iterator[Comparison]:
    width = 60
    thickness = 8
    force = 50e3
    a = uf.Assembling("butt")
    left = a.add("left", plate("left", uf.rectangle(80, width, x=-40), thickness))
    right = a.add("right", plate("right", uf.rectangle(80, width, x=40), thickness))
    a.weld("seam", right, left, kind="butt", along=(right["front"], right["back"]))
    a.hold(left["left-edge"])
    a.load("pull", right["right-edge"], force=(force, 0, 0))
    found = checked(a.done()).checks["fe.connection.seam.throat"].value
    yield Comparison("Butt weld in tension, MPa", "F/A", force / (width * thickness), found, within(0.05))


def hot_spot(way: str, nominal: float, **load) -> Comparison:
    """Beside a small rib across a plate 50 × 10. The rib carries nothing."""
    a = uf.Assembling("rib")
    strip = a.add("strip", plate("strip", uf.rectangle(200, 50), 10))
    rib = a.add("rib", plate("rib", uf.rectangle(50, 12), 4), own="lower-edge", on=strip["front"].moved(turn=90))
    a.weld("rib", rib, strip, throat=3)
    a.hold(strip["left-edge"])
    a.load("load", strip["right-edge"], cycles=1e6, **load)
    method = checked(a.done()).checks["fe.connection.rib.fatigue_toe"].method
    found = float(re.findall(r"Δσ is ([\d.]+) MPa", method.remark)[0])
    return Comparison(f"Hot spot beside a rib, in {way}, MPa", "the nominal stress", nominal, found, (0.95, 1.2))


def hot_spot_in_tension() -> Iterator[Comparison]:
    yield hot_spot("tension", 50e3 / (50 * 10), force=(50e3, 0, 0))


def hot_spot_in_bending() -> Iterator[Comparison]:
    yield hot_spot("bending", 80e3 / (50 * 10**2 / 6), moment=(0, 80e3, 0))
