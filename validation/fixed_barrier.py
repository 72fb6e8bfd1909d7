"""The fixed barrier's worst load-deflection curve, yielded deeply, by Underframe's solver and by CalculiX.

Both take the same coarsest mesh and the same forces. At each of those, and with the force taken off again, the ram's
movement may differ by 5 % of CalculiX's. Near the limit load that is far stricter than 5 % of the force.

CalculiX does not converge once the welds' throats yield far. So they are elastic in both, and the movement that they
add in Underframe is printed without a counterpart.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from underframe.model.errors import ComputeError
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
from underframe.strength.connections.elements.modelling import model_of
from underframe.strength.connections.elements.planning import joints_of
from underframe.strength.connections.forces.whole import whole_of
from underframe.strength.fe.joints.calculix.proof import followed_by_calculix
from underframe.strength.fe.joints.meshed import Meshed, meshed
from underframe.strength.fe.joints.model import Fineness, JointModel
from underframe.strength.fe.joints.rig.solving import followed
from underframe.strength.fe.nonlinear.proof_path import furthest
from underframe.strength.fe.runner import chosen, working
from underframe.system.scratch import scratch_folder

ALLOWED = 0.05
DEEPLY = 0.9  # the least permanent set, as a share of the movement that springs back
LORRY = {
    "vehicle.gross_mass": 18_000,
    "vehicle.width": 2460,
    "vehicle.overhang": 2600,
    "frame.width": 790,
    "frame.height": 700,
    "frame.depth": 260,
    "frame.flange": 75,
    "frame.thickness": 7,
    "frame.setback": 80,
    "cross_member.section": "SHS 120x5",
    "cross_member.material": "S355",
    "brackets.thickness": 8,
    "regulation.outer_force": 77e3,
}


def worst_point(settings: dict) -> JointModel:
    """P1, where the ram moves furthest."""
    described = Stages(load("fixed-barrier", settings)).described
    whole = whole_of(described.assembly, described.sweep)
    return model_of(next(joint for joint in joints_of(whole) if joint.name == "p1"), whole, {})


@dataclass(frozen=True, eq=False)
class Meshing:
    """The work of another process, where netgen meets no other CAD kernel."""

    model: JointModel

    def solve(self, folder: Path, progress: Callable[[str], None]) -> Meshed:
        return meshed(self.model, Fineness(), chosen("auto"), folder)

    def failed(self, reason: str) -> Meshed:
        raise ComputeError(reason)

    def is_whole(self, found: Meshed) -> bool:
        return False  # so that it is never cached


def first_mesh(model: JointModel) -> Meshed:
    with working() as workers:
        return workers.started(model.title, lambda folder: Meshing(model)).result()


def by_underframe(on_a_mesh: Meshed) -> np.ndarray:
    """The movements [step, unknown] at each share of the force, and without it."""
    study = on_a_mesh.model.test
    tightened, *path = followed(on_a_mesh, lambda text: None)
    forces = study.force * np.array([*study.shares, 0.0])
    states = [next(state for state in path if abs(state.pull[0] - force) < 1) for force in forces]
    return np.array([state.movement - tightened.movement for state in states])


def rows() -> Iterator[bool]:
    on_a_mesh = first_mesh(worst_point(LORRY))
    study = on_a_mesh.model.test
    elastic = replace(
        on_a_mesh, slips=replace(on_a_mesh.slips, strength=np.full_like(on_a_mesh.slips.strength, np.inf))
    )
    with scratch_folder() as folder:
        both = by_underframe(elastic), followed_by_calculix(elastic, Path(folder))
    ours, theirs = (each @ on_a_mesh.loads[0] / study.force for each in both)
    print(f"Ram at P1, on {len(on_a_mesh.free)} unknowns.")
    print("| Force, kN | Movement, mm | By CalculiX | They differ by | Allowed |\n|---|---|---|---|---|")
    for share, own, other in zip((*study.shares, 0.0), ours, theirs, strict=True):
        print(f"| {share * study.force / 1e3:.1f} | {own:.2f} | {other:.2f} | {own / other - 1:+.1%} | {ALLOWED:.0%} |")
        yield bool(abs(own / other - 1) <= ALLOWED)
    gauge = study.gauges["rise"]
    body = [each.name for each in on_a_mesh.model.bodies].index(gauge.body)
    rises = [furthest(on_a_mesh.mesh, body, gauge, each[-2].reshape(-1, 3)) for each in both]
    print(f"The underside rises by {rises[0]:.2f} mm, and by {rises[1]:.2f} in CalculiX.")
    *_, moved, left = by_underframe(on_a_mesh) @ on_a_mesh.loads[0] / study.force
    print(f"With throats that yield, Underframe's ram moves by {moved:.2f} mm, and stays at {left:.2f}.")
    print(f"The set is {ours[-1] / (ours[-2] - ours[-1]):.2f} times what springs back, and must be {DEEPLY:g} times.")
    yield bool(ours[-1] >= DEEPLY * (ours[-2] - ours[-1]))
