"""Our linear solve beside CalculiX's, on the same mesh and cores; and the time from a solid to a notch stress.

Each side is a process that starts from the finished mesh and ends with stresses at the nodes.
"""

import os
import pickle
import shutil
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.processes import timed
from underframe.model.analyses import analysis as a
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import ORIGIN, X
from underframe.model.parts.plate import Hole, Plate
from underframe.model.places.faces import Face
from underframe.strength.fe.calculix.deck import deck
from underframe.strength.fe.geometry import prepare
from underframe.strength.fe.refinement import meshed
from underframe.strength.fe.runner import run
from validation.cases import STEEL, plate_with_hole

TARGETS = {150_000: "3 times", 500_000: "5 times, in half the memory"}
OURS = """
import pickle, sys
from underframe.strength.fe.studies import solved
solved(pickle.load(open(sys.argv[1], "rb")))
"""


def system_of(unknowns: int, folder: Path):
    """A thick lug, bent by a force in its hole."""
    lug = Plate(
        name="lug", material=STEEL, outline=rectangle(200, 80, 100), thickness=40, holes=(Hole(150, 0, 40, name="eye"),)
    )
    study = a.Static([[a.Bearing("lug.eye", (0, 1e4, 0))]], {})
    analysis = a.Analysis(
        "lug", "", (a.Body("lug", lug),), (a.Fixed("lug.root"),), study, 5, faces={"lug.root": Face(ORIGIN, X)}
    )
    job, size, tried = prepare(analysis, "ngsolve", folder), 4.0 * (150_000 / unknowns) ** (1 / 3), []
    for _ in range(6):  # the count jumps about as the size changes
        tried.append(meshed(job, size, np.zeros((0, 4))))
        if abs(len(tried[-1].free) / unknowns - 1) < 0.08:
            break
        size *= (len(tried[-1].free) / unknowns) ** (1 / 4)
    return min(tried, key=lambda system: abs(len(system.free) - unknowns))


def main() -> None:
    cores = str(os.cpu_count())
    environment = {**os.environ, **dict.fromkeys(("OMP_NUM_THREADS", "NGS_NUM_THREADS", "RAYON_NUM_THREADS"), cores)}
    for unknowns in map(int, sys.argv[1:] or TARGETS):
        with tempfile.TemporaryDirectory() as scratch:
            system = system_of(unknowns, Path(scratch))
            Path(scratch, "system").write_bytes(pickle.dumps(system))
            Path(scratch, "job.inp").write_text(deck(system))
            ours = timed([sys.executable, "-c", OURS, f"{scratch}/system"], env=environment)
            peer = timed([shutil.which("ccx"), "job"], cwd=scratch, env=environment)
        sides = f"{ours[0]:.1f} s and {ours[1]:.2f} GB, CalculiX {peer[0]:.1f} s and {peer[1]:.2f} GB"
        ratios = f"{peer[0] / ours[0]:.1f} times faster in {ours[1] / peer[1]:.0%} of the memory"
        print(f"{len(system.free)} unknowns: {sides}: {ratios} (target: {TARGETS.get(unknowns)})", flush=True)
    case, start = plate_with_hole(), time.perf_counter()
    outcome = run(case.analysis)
    off = outcome.readings["kt"].value / case.expected - 1
    print(
        f"solid to notch stress: {time.perf_counter() - start:.1f} s, {outcome.unknowns[-1]} unknowns, {off:+.1%} off"
    )


if __name__ == "__main__":
    main()
