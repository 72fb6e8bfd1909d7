"""A quarter of the hoop as a solid, under the load on its crown."""

import math
from collections.abc import Iterator

from underframe.assemblies.roll_hoop.assembly import tube_of
from underframe.assemblies.roll_hoop.centre_line import half_width
from underframe.assemblies.roll_hoop.parameters import RollHoop
from underframe.model.analyses import analysis as fe
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Finding, Heading, Method
from underframe.model.findings.working import Quantity
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import ORIGIN, Placement, X, Y, Z
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.milled import Milled
from underframe.model.places.faces import Face
from underframe.strength.beams.bent_tubes import Efforts, Rod
from underframe.strength.fe.agreement import agreeing
from underframe.strength.fe.findings import judged

ANALYSIS = "hoop"
_AGREEMENT = 0.1


def analyses(p: RollHoop, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    hoop = tube_of(assembly)
    diameter = hoop.section.width
    far = 2 * (half_width(hoop) + p.hoop.height + diameter)
    front_left = rectangle(far, far, x=far / 2, y=far / 2)
    quarter = Milled(name="quarter", material=hoop.material, outline=front_left, height=far)

    above_the_foot = ((-far, -far, diameter), (far, far, far))
    probes: dict[str, fe.Probe] = {
        "deflection": fe.Movement("hoop.crown", (0, 0, -1)),
        "stress": fe.PeakStress(box=above_the_foot),
    }
    yield fe.Analysis(
        name=ANALYSIS,
        title="A quarter of the hoop, with the load spread over the crown's section",
        bodies=(fe.Body("hoop", hoop, within=(quarter, Placement.at((0, 0, -diameter)))),),
        supports=(fe.Fixed("hoop.foot"), fe.Sliding(("hoop.crown", "hoop.plane"))),
        study=fe.Static([[fe.Force("hoop.crown", (0, 0, -p.load.top / 4))]], probes),
        size=math.sqrt(2 * diameter * hoop.section.wall),
        faces={"hoop.foot": Face(ORIGIN, Z), "hoop.crown": Face(ORIGIN, Y), "hoop.plane": Face(ORIGIN, X)},
        tolerance=0.04,
    )


def findings(rod: Rod, by_hand: Efforts, outcome: Outcome) -> Iterator[Finding]:
    yield Heading("By finite elements", "The tube's wall is meshed as a solid, so its section can flatten.")
    yield from agreeing(
        "fe.hoop.deflection",
        "Deflection of the crown",
        outcome,
        name="deflection",
        unit="mm",
        hand=by_hand.deflection,
        within=_AGREEMENT,
        why="By hand the section flattens to a plain oval, and a beam's shear is used right up to the load.",
    )

    yield_strength = Quantity("Re", rod.tube.material.yield_strength(rod.tube.ruling_size), "MPa")
    remark = "It includes the bending of the wall itself, which the value by hand leaves out"
    yield from judged(
        "fe.hoop.stress",
        "Peak stress",
        outcome,
        name="stress",
        unit="MPa",
        limit=yield_strength.value,
        method=Method("σ·(1 + e) ≤ Re", [yield_strength], remark=remark),
        hand=float(by_hand.stress.max()),
        covers=(rod.tube.name,),
    )
