"""A torsion anti-roll bar for swing half-axles."""

from underframe.assemblies.anti_roll_bar.analyses import analyses
from underframe.assemblies.anti_roll_bar.assembly import assemble
from underframe.assemblies.anti_roll_bar.checks import evaluate
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.design import Design

DESIGN = Design(
    name="anti-roll-bar",
    title="Anti-roll bar for swing half-axles",
    parameters=AntiRollBar,
    assemble=assemble,
    analyses=analyses,
    evaluate=evaluate,
    source="M. Papež, Návrh stabilizátoru nápravy nákladního automobilu, University of Pardubice, 2017",
)
