"""The critical speed by modal analysis."""

from collections.abc import Iterator
from dataclasses import replace

from underframe.assemblies.propeller_shaft.parameters import PropellerShaft
from underframe.assemblies.propeller_shaft.stepped_shaft import SteppedShaft, stepped_shaft
from underframe.model.analyses import analysis as fe
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Finding
from underframe.model.geometry.placement import ORIGIN, X, Y, Z
from underframe.model.motion.sweep import Sweep
from underframe.model.places.faces import Face
from underframe.strength.fe.agreement import agreeing

ANALYSIS = "tube"
_AGREEMENT = 0.02
_RPM_PER_HZ = 60


def analyses(p: PropellerShaft, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    shaft = stepped_shaft(assembly, p.joints)
    middle = (shaft.reduced_length / 2, 0.0, 0.0)
    yield fe.Analysis(
        name=ANALYSIS,
        title="Half of the tube at its reduced length, pinned at the joint",
        bodies=(fe.Body("tube", replace(shaft.tube, path=(ORIGIN, middle))),),
        supports=(fe.Fixed("tube.joint", (Y, Z)), fe.Sliding("tube.middle")),
        study=fe.Vibration(),
        size=shaft.outside / 3,
        faces={"tube.joint": Face(ORIGIN, X), "tube.middle": Face(middle, X)},
        tolerance=0.005,
        swept=("tube",),
    )


def findings(shaft: SteppedShaft, outcome: Outcome) -> Iterator[Finding]:
    return agreeing(
        "fe.shaft.critical_speed",
        "Critical speed",
        outcome,
        name="mode_1",
        unit="rpm",
        hand=shaft.critical_speed(),
        within=_AGREEMENT,
        why="Both have shear and the sections' inertia. Only the shear coefficient and the mesh differ.",
        scale=_RPM_PER_HZ,
    )
