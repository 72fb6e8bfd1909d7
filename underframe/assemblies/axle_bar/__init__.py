"""A U-shaped anti-roll bar, clamped to a rigid axle and linked to brackets on the frame's rails.

The origin is on the road under the axle's middle, with x forward, y left and z up.
"""

import underframe as uf
from underframe.assemblies.axle_bar.assembly import assemble
from underframe.assemblies.axle_bar.checks import analyses, evaluate
from underframe.assemblies.axle_bar.keys import Keys

DESIGN = uf.Design(
    name="axle-bar",
    title="Anti-roll bar for a rigid axle",
    parameters=Keys,
    assemble=assemble,
    analyses=analyses,
    evaluate=evaluate,
)
