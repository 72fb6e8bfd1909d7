"""One preloaded bolt of a group as plain numbers, for a design with rules of its own for the pull on it."""

from dataclasses import dataclass

from underframe.model.assembly import Assembly
from underframe.model.connections.bolted import BoltGroup
from underframe.model.errors import require
from underframe.model.findings.records import Chart
from underframe.standards.bolts import assembly_preload
from underframe.strength.connections.bolts.bolt_formulas import endurance_amplitude
from underframe.strength.connections.bolts.stack import Stack
from underframe.strength.machine_elements.bolted_joints import JointStiffness, joint_diagram, working_stress


@dataclass(frozen=True, eq=False)
class Clamping:
    """What the general checks know of a bolt and the parts that it clamps (VDI 2230). Forces are in N."""

    stack: Stack

    @property
    def group(self) -> BoltGroup:
        """Its `bolt`, `places`, `preload`, `torque`, `scatter` and `thread_friction`."""
        return self.stack.group

    @property
    def stiffness(self) -> JointStiffness:
        """Of the `bolt` and of the `clamped` parts in N/mm, and the `load_factor` Φ."""
        return self.stack.stiffness

    @property
    def settling(self) -> float:
        """In mm."""
        return self.stack.settling

    @property
    def losses(self) -> float:
        """What settling and springs take of the preload."""
        return self.stack.losses.value

    @property
    def allowed_preload(self) -> float:
        """With the thread's torque, it uses 90 % of the proof strength."""
        return assembly_preload(self.group.bolt, self.group.thread_friction)

    @property
    def least_preload(self) -> float:
        """What is left in service of the least that the torque gives."""
        return self.stack.least_clamp.value

    @property
    def endurance(self) -> float:
        """The amplitude in MPa that the thread bears for two million cycles."""
        return endurance_amplitude(self.group.bolt.thread.diameter).value

    def bolt_force(self, pull: float) -> float:
        """In a bolt that has its greatest preload, under that `pull`."""
        return self.stiffness.bolt_force(self.group.preload, pull)

    def safety(self, force: float) -> float:
        """On the proof strength, of a bolt that has its greatest preload and carries `force`."""
        group = self.group
        return group.bolt.proof_strength / working_stress(
            group.bolt.thread, force, group.preload, group.thread_friction
        )

    def diagram(self, title: str, *, pull: float, clamp: float) -> Chart:
        """The joint diagram at the least preload, under that `pull`, with the `clamp` that must be left."""
        return joint_diagram(title, self.stiffness, preload=self.least_preload, load=pull, clamp=clamp)


def stack_named(assembly: Assembly, name: str) -> Stack:
    groups = {each.name: each for each in assembly.connections if isinstance(each, BoltGroup)}
    require(name in groups, f'no bolts are named "{name}". The assembly has {", ".join(groups) or "none"}.')
    return Stack(groups[name], assembly.components)


def clamping_of(assembly: Assembly, name: str) -> Clamping:
    """Of the bolts of that name."""
    return Clamping(stack_named(assembly, name))
