"""A torsion anti-roll bar for swing half-axles.

The origin is on the backbone's axis, under the bar, with x forward, y left and z up. The arms point forward.
"""

from underframe import provisional
from underframe.assemblies.anti_roll_bar.assembly import assemble
from underframe.assemblies.anti_roll_bar.checks import analyses, evaluate
from underframe.assemblies.anti_roll_bar.keys import AntiRollBar
from underframe.assemblies.anti_roll_bar.released import RENAMED, released

DESIGN = provisional.Rebuilt(
    name="anti-roll-bar",
    title="Anti-roll bar for swing half-axles",
    parameters=AntiRollBar,
    assemble=assemble,
    analyses=analyses,
    evaluate=evaluate,
    released=released,
    renamed=RENAMED,
    source="M. Papež, Návrh stabilizátoru nápravy nákladního automobilu, University of Pardubice, 2017",
)
