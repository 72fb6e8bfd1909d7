"""Solves an assembly's joints in other processes, and refines each for as long as its mesh error leaves a doubt."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import replace

from underframe.model.errors import ComputeError
from underframe.model.findings.records import Check, Finding
from underframe.strength.connections.elements.division.sharing import Shared, shared
from underframe.strength.connections.elements.division.size import unknowns_of
from underframe.strength.connections.elements.joints import Joint, Solved
from underframe.strength.connections.elements.modelling import model_of
from underframe.strength.connections.elements.outcomes import is_gauged_in_doubt
from underframe.strength.connections.elements.planning import joints_of
from underframe.strength.connections.elements.proof import ElementProof
from underframe.strength.connections.elements.reporting import proof_of
from underframe.strength.connections.elements.shapes import Shapes
from underframe.strength.connections.elements.verdict import in_doubt
from underframe.strength.connections.forces.whole import Whole
from underframe.strength.fe.joints.readings import Readings
from underframe.strength.fe.joints.task import JointTask
from underframe.strength.fe.runner import Workers, chosen

_MORE_MESHES = 2
_MOST_UNKNOWNS = 250_000  # of a mesh that is refined once more
_MOST_IN_A_TEST = 85_000


class Proving:
    """Making it starts the work."""

    def __init__(self, whole: Whole, solver: str, workers: Workers) -> None:
        self._whole = whole
        self._workers = workers
        self._solver = chosen(solver)
        shapes: Shapes = {}
        self._joints = joints_of(whole, shapes)
        self._solved: dict[Joint, Solved] = {}
        models = {}
        for joint in self._joints:
            try:
                models[joint] = model_of(joint, whole, shapes)
            except ComputeError as error:
                self._solved[joint] = Solved(joint, (Readings(str(error)),))
        groups = shared(models, {joint: unknowns_of(joint, shapes) for joint in models if not joint.test})
        self._solving = {group: self._started(group) for group in groups}

    def _started(self, group: Shared, earlier: Readings | None = None) -> Future[tuple[Readings, ...]]:
        task = JointTask(group.model, self._solver, earlier and replace(earlier, fields=(), files={}))
        return self._workers.started(task, lambda folder: task)

    def _gathered(self, wait: Callable[[], None]) -> dict[Shared, tuple[Readings, ...]]:
        """Where equal joints fail together, each is solved alone, so that only the one at fault fails."""
        wait()
        failed = [group for group, future in self._solving.items() if future.result()[-1].reason]
        for group in (each for each in failed if len(each.copies) > 1):
            del self._solving[group]
            self._solving |= {alone: self._started(alone) for alone in group.apart()}
        wait()
        return {group: future.result() for group, future in self._solving.items()}

    def _of_each_joint(self, found: Mapping[Shared, Sequence[Readings]]) -> list[Solved]:
        solved = {each.joint: each for group, meshes in found.items() for each in group.solved(meshes)} | self._solved
        return [solved[joint] for joint in self._joints]

    def _to_refine(self, solved: Sequence[Solved]) -> set[Joint]:
        """A test costs far more, so only one that leaves a doubt by itself is refined."""
        found = set()
        for each in (*in_doubt(self._whole, solved), *filter(is_gauged_in_doubt, solved)):
            most = _MOST_IN_A_TEST if each.joint.test else _MOST_UNKNOWNS
            if each.fine.unknowns <= most and (not each.joint.test or in_doubt(self._whole, [each])):
                found.add(each.joint)
        return found

    def finished(self, quick: Sequence[Finding], wait: Callable[[], None]) -> ElementProof:
        """`quick` are the quick method's findings, and `wait` returns once the workers are done."""
        found = self._gathered(wait)
        for _ in range(_MORE_MESHES):
            doubtful = self._to_refine(self._of_each_joint(found))
            again = {
                group: self._started(group, earlier=meshes[-1])
                for group, meshes in found.items()
                if any(each.joint in doubtful for each in group.copies)
            }
            if not again:
                break
            wait()
            # Where a finer mesh cannot be had, the doubt stays and tightens the limit.
            for group, future in again.items():
                fine = future.result()[-1]
                if not fine.reason or (fine.strains and len(group.copies) == 1):
                    found[group] = future.result()
        checks = {each.id: each for each in quick if isinstance(each, Check)}
        return proof_of(self._whole, self._of_each_joint(found), checks)
