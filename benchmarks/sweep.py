"""The clearance sweep beside exact OCCT distances between the same pairs of parts.

The sweep covers every position. The peer takes minutes for each, so it is given only one: the closest.
"""

import time

from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.Extrema import Extrema_ExtFlag_MIN

from underframe.kinematics.clearance.approaches import closest_approaches
from underframe.kinematics.linkage.solver import solve
from underframe.run.inputs.loading import load
from underframe.solids.primitives import moved
from underframe.solids.solid import solid_of


def main() -> None:
    job = load("anti-roll-bar")
    assembly = job.design.assemble(job.parameters)
    solids = {placed: moved(solid_of(placed.part), placed.placement) for placed in assembly.placed}
    pairs = assembly.moving_pairs()

    start = time.perf_counter()
    ours = closest_approaches(assembly, solve(assembly.linkage), job.parameters.clearance.minimum)[0]
    our_time = time.perf_counter() - start
    print(f"sweep: {len(pairs)} pairs over the whole motion, with solving and meshing: {our_time:.1f} s", flush=True)

    start = time.perf_counter()
    at = {placed: moved(solid, ours.poses[placed.body]).wrapped for placed, solid in solids.items()}
    exact = min(BRepExtrema_DistShapeShape(at[a], at[b], Extrema_ExtFlag_MIN).Value() for a, b in pairs)
    peer_time = time.perf_counter() - start
    print(f"OCCT: the same pairs at one position: {peer_time:.1f} s")
    print(f"{peer_time / our_time:.0f} times faster (target: at least 20)")
    print(f"minimum {ours.distance:.4f} mm against {exact:.4f} mm (target: within 0.05)")


if __name__ == "__main__":
    main()
