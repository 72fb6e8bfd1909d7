"""The force at which a hollow section gives way under the ram, by the hand rule and by finite elements."""

from dataclasses import dataclass

import numpy as np

from underframe.model.analyses import analysis as a
from underframe.model.analyses.analysis import Proof
from underframe.model.analyses.proof import Imperfection
from underframe.model.geometry.placement import ORIGIN, X, Y, Z
from underframe.model.parts.tube import Tube
from underframe.model.places.faces import Face
from underframe.standards.materials import material
from underframe.standards.r58 import RAM_WIDTH
from underframe.standards.stock import section
from underframe.strength.beams import web_crippling
from underframe.strength.beams.hollow_sections import resisting_modulus
from underframe.strength.fe.runner import run
from underframe.strength.members.tubes.rams import crushing_used

LEAST_RATIO = 1.0  # the rule must be on the safe side, by more than the mesh error
TRIED_TO = 1.6  # times the rule's force
TRAVEL = 60.0


@dataclass(frozen=True)
class Case:
    where: str
    section: str
    steel: str
    length: float
    ram: float  # from the first support to its middle
    overhung: bool = False


CASES = (
    Case("between the arms", "SHS 120x4", "S690", 1020, 510),
    Case("beside an arm", "SHS 120x4", "S690", 1020, 105),
    Case("near the free end", "SHS 120x4", "S690", 352, 150, overhung=True),
    Case("beside an arm", "RHS 120x80x3", "S690", 880, 105),
    Case("on a short span", "SHS 120x3", "S355", 600, 300),
)


def by_hand(case):
    box = section(case.section)
    strength = material(case.steel).yield_strength(box.wall)
    start, end = case.ram - RAM_WIDTH / 2, case.ram + RAM_WIDTH / 2
    y = np.linspace(start, end)
    if case.overhung:
        lever = RAM_WIDTH / 2
    else:
        lever = ((1 - case.ram / case.length) * y - (y - start) ** 2 / (2 * RAM_WIDTH)).max()
    bending = lever / (resisting_modulus(box, strength) * strength)
    # The overhung tube is short only so that it does not bend first: on a barrier, its arm is far away.
    to_support = np.inf if case.overhung else start
    used = (
        crushing_used(
            force=1,
            strength=web_crippling.nominal_strength(box, strength, RAM_WIDTH, each),
            factor=each.resistance_factor,
            bending=bending,
        ).value
        for each in web_crippling.loadings(
            box, to_end=case.length - end if case.overhung else np.inf, to_support=to_support
        )
    )
    return 1 / max(used)


def by_elements(case, force):
    box = section(case.section)
    tube = Tube(name="tube", material=material(case.steel), section=box, path=(ORIGIN, (0, case.length, 0)))
    face, edge = -box.width / 2, box.height / 2 - box.corner_radius
    lines = tuple(((face, case.ram - RAM_WIDTH / 2, z), (face, case.ram + RAM_WIDTH / 2, z)) for z in (edge, -edge))
    dent = Imperfection((box.height / 200, 0, 0), (face, case.ram, 0), (-face, box.height / 2, box.height / 2))
    simply = (a.Fixed("tube.a", (X, Z)), a.Fixed("tube.b", (X, Z)), a.Guided("along", "tube.a", Y))
    analysis = a.Analysis(
        name="crushing",
        title="Crushing",
        bodies=(a.Body("tube", tube),),
        supports=(a.Fixed("tube.a"),) if case.overhung else simply,
        study=Proof([a.LineForce("tube", lines, (force, 0, 0))], force, TRAVEL, imperfections=[dent]),
        size=0.36 * box.height,
        faces={"tube.a": Face(ORIGIN, Y), "tube.b": Face((0, case.length, 0), Y)},
        tolerance=0.9,  # two meshes
        finer=tuple(((0, case.ram + share * RAM_WIDTH, 0), 0.2 * box.height) for share in (-0.4, 0, 0.4)),
        swept=("tube",),
    )
    return run(analysis)


def rows(cases=CASES):
    print("| Tube | Ram | By hand, kN | By elements | Mesh error | Ratio |\n|---|---|---|---|---|---|")
    for case in cases:
        allowed = by_hand(case)
        outcome = by_elements(case, TRIED_TO * allowed)
        start = f"| {case.section}, {case.steel} | {case.where} | {allowed / 1000:.0f}"
        if outcome.reason:
            print(f"{start} | {outcome.reason} | | |", flush=True)
            yield False
            continue
        found = outcome.readings["force"]
        over = "over " if "permanent_set" in outcome.readings else ""
        ratio = found.value / allowed
        print(f"{start} | {over}{found.value / 1000:.0f} | {found.error:.1%} | {over}{ratio:.2f} |", flush=True)
        yield ratio / (1 + found.error) >= LEAST_RATIO
