"""What sits on the countershaft: room for its gears' hubs, and the spacers that take their thrust."""

from collections.abc import Iterator

from underframe.assemblies.transfer_case.gear_train import ON_THE_COUNTERSHAFT, GearTrain
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Heading, Note
from underframe.model.findings.working import Quantity, at_least, at_most
from underframe.model.parts.turned import Turned
from underframe.standards.gears import FULL_RIM, Teeth
from underframe.standards.keys import keyway_corner
from underframe.strength.beams import shafts


def findings(train: GearTrain, assembly: Assembly, safety: float) -> Iterator[Finding]:
    yield Heading("Hubs and spacers")
    shaft = assembly.part("countershaft", Turned)
    for gear in ON_THE_COUNTERSHAFT:
        yield _rim(gear, train.teeth[gear], bore=shaft.step(f"seat_{gear}").diameter)

    thrust = max(train.forces(gear).axial for gear in ON_THE_COUNTERSHAFT)
    if thrust:
        spacers = [assembly.part(name, Turned) for name in ("spacer-a", "spacer-b")]
        worse = max((_spacer(spacer, thrust, safety) for spacer in spacers), key=lambda check: check.severity)
        yield worse.covering(*(spacer.name for spacer in spacers))
    yield Note(
        "The hubs are taken to be no softer than the shaft. The teeth, the bearings and the housing are not checked. "
        "The design gear-pair rates teeth."
    )


def _rim(gear: int, teeth: Teeth, bore: float) -> Check:
    return at_least(
        f"gear_{gear}.rim",
        f"Rim of gear {gear} over its keyway",
        Quantity("sR", teeth.root_diameter / 2 - keyway_corner(bore), "mm"),
        limit=FULL_RIM * teeth.depth,
        formula=f"sR ≥ {FULL_RIM:g}·h",
        given=[Quantity("h", teeth.depth, "mm"), Quantity("df", teeth.root_diameter, "mm"), Quantity("D", bore, "mm")],
        source="ISO 6336-3",
    )


def _spacer(spacer: Turned, thrust: float, safety: float) -> Check:
    area = Quantity("A", shafts.area(spacer.diameter, spacer.bore[0].diameter), "mm²")
    yield_strength = Quantity("Re", spacer.material.yield_strength(spacer.ruling_size), "MPa")
    return at_most(
        "spacer.pressure",
        "Thrust on a spacer",
        Quantity("σ", thrust / area.value, "MPa"),
        limit=yield_strength.value / safety,
        formula="Fa/A ≤ Re/kmin",
        given=[Quantity("Fa", thrust, "N"), area, yield_strength, Quantity("kmin", safety)],
        remark="With the greater of the gears' thrusts",
    )
