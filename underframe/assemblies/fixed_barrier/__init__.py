"""A fixed rear underrun barrier, bolted to the webs of a lorry's or a trailer's rails."""

import underframe as uf
from underframe.assemblies.fixed_barrier.assembly import assemble
from underframe.assemblies.fixed_barrier.checks import estimate, evaluate
from underframe.assemblies.fixed_barrier.keys import FixedBarrier

DESIGN = uf.Design(
    name="fixed-barrier",
    title="Fixed rear underrun barrier",
    parameters=FixedBarrier,
    assemble=assemble,
    evaluate=evaluate,
    estimate=estimate,
)
