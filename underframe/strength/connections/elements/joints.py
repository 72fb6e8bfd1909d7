"""Which parts and connections are solved together, in which states, and under which forces."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from underframe.model.connections.component import Component, Feature
from underframe.model.connections.connection import Connection
from underframe.model.connections.gauging import Gauging
from underframe.model.connections.loads import ProofTest
from underframe.model.geometry.placement import Placement
from underframe.strength.connections.mechanics import Push
from underframe.strength.fe.joints.readings import Readings

CUT = "the cut"  # a push by it stands for the length of a tube that is left out. No connection can have this name


@dataclass(frozen=True)
class Span:
    """The length of a tube that is kept, in mm along its centre line. It is unlimited where the tube's own end is."""

    start: float = -math.inf
    end: float = math.inf

    @property
    def cuts(self) -> list[tuple[float, int]]:
        """Where each is, and which way it faces."""
        return [(cut, outwards) for cut, outwards in ((self.start, -1), (self.end, 1)) if math.isfinite(cut)]


@dataclass(frozen=True, eq=False)
class Joint:
    """What one model holds. With its holds, its pushes keep it in balance."""

    name: str
    title: str
    components: Mapping[str, Component]
    connections: tuple[Connection, ...]
    holds: tuple[Feature, ...]
    rows: tuple[int, ...]  # its states, among the assembly's
    pushes: tuple[Push, ...]  # in those states
    poses: Mapping[str, Placement] = field(default_factory=dict)  # of the bodies, if it is not at the design position
    spans: Mapping[str, Span] = field(default_factory=dict)  # of the tubes that are cut
    is_piece: bool = False  # of a cluster that was too large
    test: ProofTest | None = None  # that its only state is
    gauging: Gauging | None = None

    @property
    def is_read(self) -> bool:
        """Whether the design asks for its outcome by name."""
        return bool(self.test or self.gauging)

    def relative(self, first: str, second: str) -> Placement:
        """From one component's axes to another's."""
        return relative_pose(self.poses, self.components[first], self.components[second])

    @property
    def rigid(self) -> set[str]:
        """The components that are held as a whole."""
        return {hold.component for hold in self.holds if not hold.name}


def relative_pose(poses: Mapping[str, Placement], first: Component, second: Component) -> Placement:
    return poses.get(second.body, Placement()).inverse() @ poses.get(first.body, Placement())


def in_states(push: Push, rows: Sequence[int]) -> Push:
    return replace(push, forces=push.forces[list(rows)], moments=push.moments[list(rows)])


def is_left_out(push: Push) -> bool:
    """Whether it stands for a part or a connection that is not meshed. One by a "hold" is a drive's torque."""
    return push.by not in ("load", "weight", "hold")


@dataclass(frozen=True, eq=False)
class Solved:
    joint: Joint
    meshes: tuple[Readings, ...]  # the last two; or one that has a reason, or that gave way far short of its test
    original: Joint | None = None  # the equal joint on whose meshes it was solved

    @property
    def coarse(self) -> Readings:
        return self.meshes[0]

    @property
    def fine(self) -> Readings:
        return self.meshes[-1]

    @property
    def reason(self) -> str:
        """Why its connections cannot be judged."""
        if any(each.tested and not each.tested.is_carried for each in self.meshes):
            return f"{self.joint.title}: it gives way before the full force"
        return self.fine.reason and f"{self.joint.title}: {self.fine.reason}"
