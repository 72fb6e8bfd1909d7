"""A quarter of the hoop as a solid, under the load on its crown."""

import math
from collections.abc import Iterator, Mapping

from underframe.assemblies.roll_hoop.frame import crown
from underframe.assemblies.roll_hoop.parameters import RollHoop
from underframe.model.analyses import analysis as fe
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Finding, Heading, Method
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import ORIGIN, Placement, X, Y, Z
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.milled import Milled
from underframe.model.parts.tube import Tube
from underframe.model.places.faces import Face
from underframe.strength.beams.bent_tubes import Rod
from underframe.strength.fe.agreement import agreeing
from underframe.strength.fe.findings import judged

AGREEMENT = 0.1
_WHY = "By hand the section flattens to a plain oval, and a beam's shear is used right up to the load."


def analyses(p: RollHoop, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    hoop = assembly.part("hoop", Tube)
    size = hoop.section.width
    wall = hoop.section.wall
    reach = 2 * (hoop.path[0][1] + p.hoop.height + size)
    quarter = Milled(
        name="quarter", material=hoop.material, outline=rectangle(reach, reach, reach / 2, reach / 2), height=reach
    )
    probes: dict[str, fe.Probe] = {
        "deflection": fe.Movement("hoop.crown", (0, 0, -1)),
        "stress": fe.PeakStress(box=((-reach, -reach, size), (reach, reach, reach))),
    }
    yield fe.Analysis(
        name="hoop",
        title="A quarter of the hoop, with the load spread over the crown's section",
        bodies=(fe.Body("hoop", hoop, within=(quarter, Placement.at((0, 0, -size)))),),
        supports=(fe.Fixed("hoop.foot"), fe.Sliding(("hoop.crown", "hoop.plane"))),
        study=fe.Static([[fe.Force("hoop.crown", (0, 0, -p.load.top / 4))]], probes),
        size=math.sqrt(2 * size * wall),
        faces={"hoop.foot": Face(ORIGIN, Z), "hoop.crown": Face(ORIGIN, Y), "hoop.plane": Face(ORIGIN, X)},
        tolerance=0.04,
    )


def findings(p: RollHoop, rod: Rod, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    hand = rod.loaded(crown(rod), (0, 0, -p.load.top))
    outcome = outcomes["hoop"]
    yield Heading("By finite elements", "The tube's wall is meshed as a solid, so its section can flatten.")
    title = "Deflection of the crown"
    yield from agreeing(
        "fe.hoop.deflection", title, outcome, "deflection", unit="mm", hand=hand.deflection, within=AGREEMENT, why=_WHY
    )
    proof = rod.tube.material.yield_strength(rod.tube.ruling_size)
    method = Method(
        "σ·(1 + e) ≤ Re",
        [("Re", proof, "MPa")],
        remark="It includes the bending of the wall itself, which the value by hand leaves out",
    )
    peak = float(hand.stress.max())
    yield from judged(
        "fe.hoop.stress",
        "Peak stress",
        outcome,
        "stress",
        unit="MPa",
        limit=proof,
        method=method,
        hand=peak,
        covers=(rod.tube.name,),
    )
