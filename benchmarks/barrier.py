"""The fixed barrier's worst load-deflection curve beside CalculiX on the same mesh; and a folding one's whole check."""

import os
import sys
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.processes import timed
from underframe.strength.fe.joints.calculix.proof import followed_by_calculix
from underframe.system.scratch import scratch_folder
from validation.fixed_barrier import LORRY, by_underframe, first_mesh, worst_point


def main() -> None:
    on_a_mesh = first_mesh(worst_point(LORRY))
    unyielding = replace(on_a_mesh.slips, strength=np.full_like(on_a_mesh.slips.strength, np.inf))
    elastic = replace(on_a_mesh, slips=unyielding)  # CalculiX does not converge on throats that yield
    start = time.perf_counter()
    by_underframe(elastic)
    ours = time.perf_counter() - start
    with scratch_folder() as folder:
        followed_by_calculix(elastic, Path(folder))
    peer = time.perf_counter() - start - ours
    print(
        f"{len(elastic.free)} unknowns: {ours:.1f} s, CalculiX {peer:.1f} s: {peer / ours:.1f} times faster (target: 2)"
    )
    environment = {**os.environ, "UNDERFRAME_CACHE": "off"}
    seconds, memory = timed([sys.executable, "-m", "underframe", "check", "underrun-barrier"], env=environment)
    print(f"every check of the folding barrier: {seconds:.0f} s and {memory:.2f} GB (aim: 300 s)")


if __name__ == "__main__":
    main()
