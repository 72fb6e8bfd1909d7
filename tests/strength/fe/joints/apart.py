"""A joint model's first mesh, solved in another process, where netgen meets no other CAD kernel."""

from dataclasses import dataclass

from underframe.strength.fe.joints.model import Fineness, JointModel
from underframe.strength.fe.joints.readings import Readings
from underframe.strength.fe.joints.task import on_one_mesh
from underframe.strength.fe.runner import chosen, working


@dataclass(frozen=True, eq=False)
class FirstMesh:
    model: JointModel

    def solve(self, folder, progress):
        return on_one_mesh(self.model, Fineness(), chosen("auto"), folder=folder, progress=progress)

    def failed(self, reason):
        return Readings(reason)

    def is_whole(self, found):
        return False  # so that it is never cached


def on_its_first_mesh(model):
    with working() as workers:
        readings = workers.started(model.title, lambda folder: FirstMesh(model)).result()
    assert not readings.reason, readings.reason
    return readings
