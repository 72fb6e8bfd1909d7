"""A double wishbone with its rocker over bump and steer, beside one scipy least_squares solve a position.

Ours gives every figure. The peer only closes the linkage, and starts each position from its neighbour's solution.
"""

import time
from dataclasses import replace

import numpy as np
from scipy.optimize import least_squares
from scipy.spatial.transform import Rotation

from underframe.assemblies.wishbone_kinematics.parameters import KinematicsParameters
from underframe.kinematics.linkage.solver import solve
from underframe.kinematics.suspension.figures import figures_of
from underframe.kinematics.suspension.wishbones import drives, wishbone_linkage
from underframe.suspension.corner import corner_of

TRAVEL, RADIUS = (-25, 25), 200
PEER_POSITIONS = 202
LINKS = [(f"{arm}_{end}", f"{arm}_outer") for arm in ("lower", "upper") for end in ("front", "rear")]
LINKS += [("tie_inner", "tie_outer"), ("pushrod_inner", "pushrod_outer")]
ROCKER = {
    "pushrod_on": "upright",
    "pushrod_outer": (0, 520, 140),
    "pushrod_inner": (0, 250, 500),
    "rocker_pivot": (0, 190, 460),
    "damper_rocker": (0, 185, 530),
    "damper_chassis": (0, 10, 520),
}


def peer(points, positions):
    """Camber. The unknowns are the upright's shift and turn, and the rocker's angle."""
    inner, outer = (np.array([points[link[end]] for link in LINKS]) for end in (0, 1))
    lengths, centre, pivot = np.linalg.norm(outer - inner, axis=1), points["wheel_centre"], points["rocker_pivot"]
    axis = points.rocker_direction

    def gaps(x, bump, rack):
        ends = inner.copy()
        ends[4, 1] += rack
        ends[5] = pivot + Rotation.from_rotvec(axis * x[6]).apply(inner[5] - pivot)
        moved = centre + x[:3] + Rotation.from_rotvec(x[3:6]).apply(outer - centre)
        return np.append(np.linalg.norm(moved - ends, axis=1) - lengths, x[2] - bump)

    x, cambers = np.zeros(7), []
    for position in positions:
        x = least_squares(gaps, x, args=tuple(position)).x
        cambers.append(-np.degrees(np.arcsin(Rotation.from_rotvec(x[3:6]).apply(points.wheel_axis)[2])))
    return np.array(cambers)


def timed(work):
    """The least CPU time of three runs, and the result."""
    times = []
    for _ in range(3):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def main() -> None:
    points = replace(corner_of(KinematicsParameters()).points, **ROCKER)
    for steps in (101, 21):
        linkage = wishbone_linkage(points, drives(TRAVEL, TRAVEL, steps), rods=False)
        ours, figures = timed(lambda linkage=linkage: figures_of(points, RADIUS, solve(linkage)))
        positions = solve(linkage).positions[:PEER_POSITIONS]
        theirs, cambers = timed(lambda positions=positions: peer(points, positions))
        ours, theirs = ours / steps**2, theirs / len(positions)
        difference = np.abs(cambers - figures.camber[: len(positions)]).max()
        print(f"{steps} × {steps} positions: {ours * 1e6:.1f} µs each, least_squares {theirs * 1e6:.0f} µs")
        print(f"{theirs / ours:.0f} times faster (target: at least 100); camber differs by {difference:.1e}°")


if __name__ == "__main__":
    main()
