"""How the base is held down: the bolt group, each bolt's joint, and the preload that they are tightened to."""

import math
from dataclasses import dataclass
from functools import cached_property

from underframe.assemblies.restraint_column.chains import chains
from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.assemblies.restraint_column.parts import skid
from underframe.assemblies.restraint_column.parts.column import Column
from underframe.assemblies.restraint_column.parts.floor_rails import RailScrew
from underframe.model.assembly import Assembly
from underframe.model.geometry.contour import Point2
from underframe.model.geometry.placement import Array, Point
from underframe.model.parts.milled import Milled
from underframe.parts.fasteners import BoltPart
from underframe.standards.bolts import assembly_preload, tightening_torque
from underframe.strength.machine_elements import bolted_joints as joints
from underframe.strength.machine_elements.bolt_groups import TiltingEdge, clamp_needed, tilting_forces

SETTLING = joints.embedding(bearings=2, interfaces=2)  # head and nut; washer on base, and base on rail
_LEAST_PRELOAD = 0.6  # of what the bolt may be given. A slacker bolt works loose
_ROUNDED_TO = 1000.0  # N


@dataclass(frozen=True, eq=False)
class Anchoring:
    p: RestraintColumn
    base: Milled
    screw: RailScrew

    @cached_property
    def seats(self) -> dict[str, Point]:
        return {name: point for name, point in self.base.points.items() if name.startswith("bolt")}

    @cached_property
    def joint(self) -> joints.JointStiffness:
        thread = self.screw.bolt.thread
        x, y, _ = self.seats["bolt_1"]
        *_, right, top = self.base.outline.bounds
        sizes = (thread.bearing_diameter, thread.clearance_hole, 2 * min(right - x, top - y))
        clamped = joints.clamped_stiffness(self.screw.clamped_length, *sizes, self.base.material.elastic_modulus)
        return joints.JointStiffness(joints.bolt_stiffness(self.screw.bolt, self.screw.free_length), clamped)

    @cached_property
    def skid_force(self) -> float:
        """What the skids' springs take of each bolt's preload."""
        return skid.spring_force() * sum(name.startswith("skid") for name in self.base.points) / len(self.seats)

    @cached_property
    def losses(self) -> float:
        return self.joint.preload_lost(SETTLING) + self.skid_force

    @cached_property
    def most_preload(self) -> float:
        """The most that the torque gives."""
        bolts = self.p.bolts
        allowed = assembly_preload(self.screw.bolt, self.p.bolts.thread_friction)
        needed = bolts.scatter * self.preload_needed(chains(self.p)[0].pull, self.p.load.height)
        wanted = _ROUNDED_TO * math.ceil(max(needed, _LEAST_PRELOAD * allowed) / _ROUNDED_TO)
        return bolts.preload or min(wanted, allowed)

    @property
    def least_preload(self) -> float:
        """What is left in service of the least that the torque gives."""
        return self.most_preload / self.p.bolts.scatter - self.losses

    @property
    def torque(self) -> float:
        return tightening_torque(self.screw.bolt, self.most_preload, self.p.bolts.thread_friction)

    def pulls(self, force: Point2, height: float, edge: TiltingEdge | None = None) -> Array:
        holes = [seat[:2] for seat in self.seats.values()]
        return tilting_forces(holes, self.base.outline.bounds, force, height, edge or self.p.bolts.tilting_edge)

    def clamp(self, force: Point2) -> float:
        return clamp_needed(math.hypot(*force), len(self.seats), self.p.floor.friction, self.p.requirement.slip_safety)

    def preload_needed(self, force: Point2, height: float) -> float:
        """As tightened, before the losses."""
        return self.joint.preload_needed(self.clamp(force), float(self.pulls(force, height).max())) + self.losses

    def safety(self, force: float, preload: float) -> float:
        """Of a bolt that was tightened to `preload`, and carries `force`."""
        bolt = self.screw.bolt
        return bolt.proof_strength / joints.working_stress(bolt.thread, force, preload, self.p.bolts.thread_friction)


def anchoring_of(p: RestraintColumn, assembly: Assembly) -> Anchoring:
    base = assembly.part("column", Column).part("base", Milled)
    return Anchoring(p, base, RailScrew(assembly.part("floor-1-bolt", BoltPart).bolt, base.height, p.floor.lip))
