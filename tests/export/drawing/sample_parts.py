"""Parts of the kinds that the shipped design lacks, and quick results to draw."""

import math
from dataclasses import replace

from tests.bent_plates import BENT
from underframe.kinematics.linkage.solver import solve
from underframe.model.assembly import Assembly, Placed
from underframe.model.design import HardwareParameters
from underframe.model.geometry.contour import circle, polar, rectangle, rounded
from underframe.model.geometry.placement import Placement
from underframe.model.keys.shop import Shop
from underframe.model.parts.milled import Drilling, Milled, Pocket, Slit
from underframe.model.parts.part import Measure
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.tube import Cope, Mitre, Tube
from underframe.model.parts.turned import Step, Turned
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.model.result import Item, Result
from underframe.run.inputs.loading import load
from underframe.solids.solid import mass_of, solid_of
from underframe.standards.materials import material
from underframe.standards.stock import section

STEEL = material("S355")
DOWN = (0, 0, -1)

BLOCK = Milled(
    name="block",
    material=material("7075"),
    outline=rectangle(140, 80, 70, 40, 6),
    height=45,
    cuts=(
        Drilling((40, 40, 45), DOWN, 32, fit="H7", position=0.05),
        Pocket(circle(47), 14, Placement.at((40, 40, 45))),
        Pocket(rectangle(44, 36, radius=6), 20, Placement.at((100, 40, 45))),
        *(Drilling((x, y, 45), DOWN, 9) for x in (12, 128) for y in (11, 69)),
        Drilling((75, 0, 12), (0, 1, 0), 8.5, 24, thread="M10"),
        Drilling((105, 0, 12), (0, 1, 0), 8.5, 24, thread="M10"),
    ),
)
CLAMP = Milled(
    name="clamp",
    material=STEEL,
    outline=rounded([(0, 0), (90, 0), (90, 30), (55, 60, 20), (0, 60, 5)]),
    height=25,
    cuts=(
        Drilling((45, 30, 25), DOWN, 30, fit="H8"),
        Slit((45, 30, 0), (-1, 0, 0), (0, 1, 0), 2),
        Drilling((14, 60, 12.5), (0, -1, 0), 9),
        Drilling((78, 12, 0), (0, 0, 1), 6, 10),
        Drilling((80, 45, 12.5), (-35, -15, 0), 4, 25),
    ),
)
SHAFT = Turned(
    name="shaft",
    material=material("42CrMo4"),
    outside=(
        Step(22, 20, chamfers=(1.5, 0), thread="M20×1.5"),
        Step(30, 25, chamfers=(1, 0), fit="k6", roughness=0.8, datum=True),
        Step(60, 36, chamfers=(1, 1), run_out=0.03),
        Step(25, 30, fit="k6", roughness=0.8, datum=True),
        Step(40, 30, to=26),
    ),
)
BRACE = Tube(
    name="brace",
    material=STEEL,
    section=section("CHS 42.4x2.6"),
    path=((0, 0, 0), (620, 0, 0)),
    cuts=(Mitre((0.866025403784, 0, 0.5)), Cope((1, 0, 1), 60.3)),
)
TWISTED = Tube(
    name="twisted-brace",
    material=STEEL,
    section=section("CHS 25x2.5"),
    path=((0, 0, 0), (300, 0, 0)),
    cuts=(Cope((0, 0, 1), 25), Cope((1, 2, 0), 45, (0, 0, 6))),
)
RAIL = Tube(
    name="mitred-rail",
    material=STEEL,
    section=section("RHS 60x40x3"),
    path=((0, 0, 0), (0, 900, 0)),
    cuts=(Mitre((0, 1, 1)), None),
)
HOOP = Tube(
    name="hoop",
    material=STEEL,
    section=section("CHS 33.7x2.6"),
    path=((0, 0, 0), (300, 0, 0), (450, 0, 260), (450, 280, 260)),
    bend_radius=90,
    cuts=(None, Cope((1, 0, 0), 48.3)),
)
SIEVE = Plate(
    name="sieve",
    material=STEEL,
    outline=rectangle(260, 90, 140, 50),
    thickness=3,
    holes=tuple(Hole(25 + 20 * index, 25 + 17 * (index % 4), 8 + index % 2) for index in range(12)),
)
DISC = Plate(
    name="disc",
    material=STEEL,
    outline=circle(150),
    thickness=6,
    holes=(Hole(0, 0, 40), *(Hole(*polar(55, math.tau * index / 6), 11) for index in range(6))),
)
_SHS = section("SHS 40x3")
_POST = Tube(name="post", material=STEEL, section=_SHS, path=((0, 0, 0), (0, 0, 300)), cuts=(None, Mitre((1, 0, 1))))
_BEAM = replace(_POST, name="beam", path=((0, 0, 300), (450, 0, 300)), cuts=(Mitre((1, 0, 1)), None))
_MITRE = ((-20, -20, 320), (20, -20, 280), (20, 20, 280), (-20, 20, 320), (-20, -20, 320))
_FOOT = ((-20, -20, 0), (20, -20, 0), (20, 20, 0), (-20, 20, 0), (-20, -20, 0))
_BASE = Plate(name="foot", material=STEEL, outline=rectangle(120, 80), thickness=8)
GALLOWS = Weldment(
    name="gallows",
    material=STEEL,
    members=(Member("post", _POST), Member("beam", _BEAM), Member("foot", _BASE, Placement.at((0, 0, -8)))),
    welds=(
        Weld("corner", ("post", "beam"), 3, (_MITRE,), "butt", all_round=True),
        Weld("foot", ("post", "foot"), 3, (_FOOT,), all_round=True),
    ),
    cuts=(Drilling((410, 0, 320), DOWN, 13),),
    measures=(Measure("foot to top", (0, 0, -8), (0, 0, 320), (0, 0, 1), 1),),
)
SAMPLES = (
    BLOCK,
    CLAMP,
    SHAFT,
    BRACE,
    TWISTED,
    RAIL,
    HOOP,
    SIEVE,
    DISC,
    GALLOWS,
    *(member.part for member in GALLOWS.members),
    *(BENT[name] for name in ("tabs", "tray", "zed", "skew")),
)


def result_of(parts, findings=(), fitted=False, **shop):
    placed = (Placed(part.name, part, Placement.at((0, 150 * index, 0))) for index, part in enumerate(parts))
    return Result(
        design="samples",
        title="Sample parts",
        source="",
        parameters=HardwareParameters(shop=Shop(**shop)),
        assembly=Assembly("samples", tuple(placed) if fitted else ()),
        items=_items(dict.fromkeys(parts, 1)),
        sweep=None,
        approaches=(),
        findings=tuple(findings),
    )


def variant(settings):
    """The anti-roll bar without its checks, which take most of the time and change no view."""
    job = load("anti-roll-bar", settings)
    design, assembly = job.design, job.design.assemble(job.parameters)
    items, sweep = _items(assembly.quantities()), solve(assembly.linkage)
    return Result(design.name, design.title, design.source, job.parameters, assembly, items, sweep, (), ())


def _items(quantities):
    numbered = enumerate(quantities.items(), 1)
    return tuple(Item(n, part, count, solid_of(part).Volume(), mass_of(part)) for n, (part, count) in numbered)
