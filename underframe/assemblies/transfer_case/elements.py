"""The countershaft's deflection by finite elements. Its radial plane holds y, and its tangential plane z."""

import math
from collections.abc import Iterator

from underframe.assemblies.transfer_case.beams import ShaftInBearings, shaft_in_bearings
from underframe.assemblies.transfer_case.gear_train import ON_THE_COUNTERSHAFT, GearTrain, gear_train_of
from underframe.assemblies.transfer_case.parameters import TransferCase
from underframe.model.analyses import analysis as fe
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Finding
from underframe.model.geometry.placement import Point, X, Y, Z
from underframe.model.motion.sweep import Sweep
from underframe.strength.beams.shaft_bending import stripped
from underframe.strength.fe.agreement import agreeing

ANALYSIS = "countershaft"
_AGREEMENT = 0.15
_WHY = "The beam has no keyways, and counts the corners of each shoulder, which carry nothing. Both make it too stiff."


def analyses(p: TransferCase, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    train = gear_train_of(p)
    shaft = shaft_in_bearings(assembly, p.countershaft.bearing_width)
    loads: list[fe.Load] = []
    probes: dict[str, fe.Probe] = {}
    for gear in ON_THE_COUNTERSHAFT:
        seat = f"shaft.seat_{gear}"
        radial = train.load(gear, "radial")
        tangential = train.load(gear, "tangential")
        loads.append(fe.Force(seat, (0, radial.force, tangential.force), (radial.x, 0, 0)))
        if radial.couple:
            loads.append(fe.Torque(seat, (0, 0, radial.couple)))
        probes[f"gear_{gear}"] = fe.Movement(seat, _by_hand(train, shaft, gear))

    between_the_bearings = stripped(shaft.part, start=shaft.bearing_width / 2, end=shaft.bearing_width / 2)
    yield fe.Analysis(
        name=ANALYSIS,
        title="Countershaft in bending, between its bearings' middles",
        bodies=(fe.Body("shaft", between_the_bearings),),
        supports=(fe.Fixed(("shaft.start", "shaft.end"), (Y, Z)), fe.Guided("thrust", "shaft.start", X)),
        study=fe.Static([loads], probes),
        size=shaft.part.diameter / 3,
        tolerance=0.025,
        curves=0.7,
    )


def findings(train: GearTrain, shaft: ShaftInBearings, outcome: Outcome) -> Iterator[Finding]:
    for gear in ON_THE_COUNTERSHAFT:
        yield from agreeing(
            f"fe.gear_{gear}.deflection",
            f"Deflection at gear {gear}",
            outcome,
            name=f"gear_{gear}",
            unit="mm",
            hand=math.hypot(*_by_hand(train, shaft, gear)),
            within=_AGREEMENT,
            why=_WHY,
        )


def _by_hand(train: GearTrain, shaft: ShaftInBearings, gear: int) -> Point:
    """How that gear's seat moves."""
    radial = shaft.deflection_as_made(train.planes["radial"], train.places[gear])
    tangential = shaft.deflection_as_made(train.planes["tangential"], train.places[gear])
    return 0, radial, tangential
