"""The countershaft's deflection by finite elements."""

import math
from collections.abc import Iterator, Mapping

from underframe.assemblies.transfer_case.loads import GEARS, planes
from underframe.assemblies.transfer_case.parameters import TransferCase
from underframe.assemblies.transfer_case.shaft import as_made
from underframe.model.analyses import analysis as fe
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Finding
from underframe.model.geometry.placement import X, Y, Z
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.turned import Turned
from underframe.strength.beams.shaft_bending import stripped
from underframe.strength.fe.agreement import agreeing

AGREEMENT = 0.15
_WHY = "The beam has no keyways, and counts the corners of each shoulder, which carry nothing. Both make it too stiff."


def analyses(p: TransferCase, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    shaft = assembly.part("countershaft", Turned)
    loads: list[fe.Load] = []
    probes: dict[str, fe.Probe] = {}
    for gear, radial, tangential in zip(GEARS, *planes(p).values(), strict=True):
        seat = f"shaft.seat_{gear}"
        by_hand = as_made(p, shaft, gear)
        loads.append(fe.Force(seat, (0, radial.force, tangential.force), (radial.x, 0, 0)))
        loads += [fe.Torque(seat, (0, 0, radial.couple))] if radial.couple else []
        probes[f"gear_{gear}"] = fe.Movement(seat, (0, by_hand["radial"], by_hand["tangential"]))
    yield fe.Analysis(
        name="countershaft",
        title="Countershaft in bending, between its bearings' middles",
        bodies=(fe.Body("shaft", stripped(shaft, p.countershaft.bearing_width / 2, p.countershaft.bearing_width / 2)),),
        supports=(fe.Fixed(("shaft.start", "shaft.end"), (Y, Z)), fe.Guided("thrust", "shaft.start", X)),
        study=fe.Static([loads], probes),
        size=shaft.diameter / 3,
        tolerance=0.025,
        curves=0.7,
    )


def findings(p: TransferCase, shaft: Turned, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    for gear in GEARS:
        name = f"gear_{gear}"
        hand = math.hypot(*as_made(p, shaft, gear).values())
        title = f"Deflection at gear {gear}"
        outcome = outcomes["countershaft"]
        yield from agreeing(
            f"fe.{name}.deflection", title, outcome, name, unit="mm", hand=hand, within=AGREEMENT, why=_WHY
        )
