"""A racing car's axle on double wishbones, with every part shaped round the team's own hardpoints.

The axes are the hardpoints': x forward, y left and z up. The left side is stated and checked, and then mirrored.
"""

import underframe as uf
from underframe.assemblies.race_axle.assembly import assemble
from underframe.assemblies.race_axle.checks import analyses, evaluate
from underframe.assemblies.race_axle.keys import Keys

DESIGN = uf.Design(
    name="race-axle",
    title="Race axle on double wishbones",
    parameters=Keys,
    assemble=assemble,
    analyses=analyses,
    evaluate=evaluate,
)
