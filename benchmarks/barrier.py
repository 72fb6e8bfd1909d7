"""The barrier's worst load-deflection curve beside CalculiX on the same mesh and cores; and the whole virtual test."""

import os
import pickle
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.processes import timed
from underframe.strength.fe.calculix.deck import deck
from underframe.strength.fe.geometry import prepare
from underframe.strength.fe.refinement import meshed
from validation.barrier import worst_point

SECOND_MESH = 0.7
OURS = """
import pickle, sys
from underframe.strength.fe.studies import answer
answer(pickle.load(open(sys.argv[1], "rb")))
"""


def main() -> None:
    threads = dict.fromkeys(("OMP_NUM_THREADS", "NGS_NUM_THREADS", "RAYON_NUM_THREADS"), str(os.cpu_count()))
    with tempfile.TemporaryDirectory() as scratch:
        environment = {**os.environ, **threads, "UNDERFRAME_CACHE": "off"}
        job = prepare(worst_point(), "ngsolve", Path(scratch))
        system = meshed(job, SECOND_MESH * job.size, np.zeros((0, 4)))
        Path(scratch, "system").write_bytes(pickle.dumps(system))
        Path(scratch, "job.inp").write_text(deck(system))
        ours = timed([sys.executable, "-c", OURS, f"{scratch}/system"], env=environment)
        peer = timed([shutil.which("ccx"), "job"], cwd=scratch, env=environment)
    sides = f"{ours[0]:.1f} s and {ours[1]:.2f} GB, CalculiX {peer[0]:.1f} s and {peer[1]:.2f} GB"
    print(f"{len(system.free)} unknowns: {sides}: {peer[0] / ours[0]:.1f} times faster (target: 2, under 6 GB)")
    whole = timed([sys.executable, "-m", "underframe", "check", "underrun-barrier"], env=environment)
    print(f"every check, with the whole virtual test: {whole[0]:.0f} s and {whole[1]:.2f} GB (aim: 300 s)")


if __name__ == "__main__":
    main()
