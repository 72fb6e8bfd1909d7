"""Fatigue damage at every node over the generated lap, beside numpy for the stresses and pyLife for the rainflow.

Times are CPU times, so our threads earn nothing. The peer is given a sample of the nodes.
"""

import subprocess
import sys
import time

import numpy as np
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

from underframe.assemblies.wishbone_corner import WishboneCorner
from underframe.strength.fatigue.damage import KNEE, Woehler, damage
from underframe.suspension.loads.lap import lap_forces
from underframe.suspension.uprights import life

NODES, PEER_NODES = 20_000, 200
CURVE = Woehler(135, 5, 495)
MEMORY = """
import re, numpy as np
from underframe.strength.fatigue.damage import Woehler, damage
rng = np.random.default_rng(0)
loads = np.sin(np.outer([1, 2, 3, 5], np.arange({samples}) / 50))
damage(rng.normal(size=(4, {nodes}, 6)), loads, Woehler(135, 5, 495))
print(int(re.search("VmHWM:(.*)kB", open("/proc/self/status").read())[1]) / 1024)
"""


def peer(unit_stresses, loads):
    totals = []
    for node in range(unit_stresses.shape[1]):
        tensors = (loads.T @ unit_stresses[:, node])[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
        least, _, greatest = np.linalg.eigvalsh(tensors).T
        history = np.where(greatest >= -least, greatest, least)
        history = np.append(np.roll(history, -history.argmax()), history.max())
        counted = FourPointDetector(recorder=LoopValueRecorder()).process(history)
        start = np.append(counted.recorder.values_from, counted.residuals[0])
        end = np.append(counted.recorder.values_to, counted.residuals[1])
        ratio = np.abs(end - start) / 2 / (1 - ((start + end) / 2).clip(min=0) / CURVE.tensile) / CURVE.strength
        totals.append((ratio ** np.where(ratio > 1, CURVE.slope, 2 * CURVE.slope - 1)).sum() / KNEE)
    return np.array(totals)


def main() -> None:
    p = WishboneCorner()
    forces = lap_forces(p)
    loads = np.array([forces.vertical, forces.lateral, forces.braking, forces.motor]) / life.UNIT
    stresses = np.random.default_rng(0).normal(0, 8, (len(loads), NODES, 6))
    damage(stresses[:, :1], loads, CURVE)  # compiles, on the first run after installing

    start = time.process_time()
    ours = damage(stresses, loads, CURVE)
    our_time, start = (time.process_time() - start) / NODES, time.process_time()
    theirs = peer(stresses[:, :PEER_NODES], loads)
    peer_time = (time.process_time() - start) / PEER_NODES
    print(f"{NODES} nodes × {loads.shape[1]} samples: {our_time * NODES:.1f} s, {our_time * 1e3:.3f} ms a node")
    print(f"numpy with pyLife: {peer_time * 1e3:.1f} ms a node")
    print(f"{peer_time / our_time:.0f} times faster (target: at least 3)")
    print(f"damage differs by at most {np.abs(ours[:PEER_NODES] / theirs - 1).max():.1e} of itself")
    for nodes, samples in ((1000, 5000), (10_000, 50_000)):
        command = [sys.executable, "-c", MEMORY.format(nodes=nodes, samples=samples)]
        peak = float(subprocess.run(command, capture_output=True, check=True, text=True).stdout)
        print(f"{nodes} nodes × {samples} samples: {peak:.0f} MiB; one such array is {nodes * samples / 2**17:.0f} MiB")


if __name__ == "__main__":
    main()
