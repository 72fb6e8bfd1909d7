"""What sits on the countershaft: room for its gears' hubs, and the spacers that take their thrust."""

import math
from collections.abc import Iterator

from underframe.assemblies.transfer_case.loads import GEARS
from underframe.assemblies.transfer_case.parameters import TransferCase
from underframe.assemblies.transfer_case.ratios import countershaft_torque, teeth
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Heading, Method, Note
from underframe.model.parts.turned import Turned
from underframe.standards.gears import FULL_RIM
from underframe.standards.keys import key_for
from underframe.strength.beams.shafts import area
from underframe.strength.machine_elements.gears import tooth_forces


def findings(p: TransferCase, assembly: Assembly) -> Iterator[Finding]:
    yield Heading("Hubs and spacers")
    shaft = assembly.part("countershaft", Turned)
    yield from (_rim(p, gear, shaft.step(f"seat_{gear}").diameter) for gear in GEARS)
    thrust = max(tooth_forces(teeth(p, gear), countershaft_torque(p)).axial for gear in GEARS)
    if thrust:
        spacers = [assembly.part(f"spacer-{end}", Turned) for end in "ab"]
        checks = (_spacer(spacer, thrust, p.countershaft.safety) for spacer in spacers)
        yield max(checks, key=lambda check: check.severity).covering(*(spacer.name for spacer in spacers))
    yield Note("The teeth, the bearings and the housing are not checked. The design gear-pair rates teeth.")


def _rim(p: TransferCase, gear: int, seat: float) -> Check:
    cut = teeth(p, gear)
    key = key_for(seat)
    rim = cut.root_diameter / 2 - math.hypot(seat / 2 + key.hub_depth, key.width / 2)
    sizes = [("h", cut.depth, "mm"), ("df", cut.root_diameter, "mm"), ("D", seat, "mm")]
    method = Method(f"sR ≥ {FULL_RIM:g}·h", sizes, "ISO 6336-3")
    title = f"Rim of gear {gear} over its keyway"
    return Check.at_least(f"gear_{gear}.rim", title, value=rim, limit=FULL_RIM * cut.depth, unit="mm", method=method)


def _spacer(spacer: Turned, thrust: float, safety: float) -> Check:
    section = area(spacer.diameter, spacer.bore[0].diameter)
    proof = spacer.material.yield_strength(spacer.ruling_size)
    inputs = [("Fa", thrust, "N"), ("A", section, "mm²"), ("Re", proof, "MPa"), ("kmin", safety, "")]
    method = Method("Fa/A ≤ Re/kmin", inputs, remark="With the greater of the gears' thrusts")
    return Check.at_most(
        "spacer.pressure", "Thrust on a spacer", value=thrust / section, limit=proof / safety, unit="MPa", method=method
    )
