"""The barrier's parts, made to its layout."""

import math

from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.mounting import Mounting, welded_steel
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.parts import bracket
from underframe.assemblies.underrun_barrier.parts.arm import barrier_arm
from underframe.assemblies.underrun_barrier.parts.body import SIDES, barrier_body, cross_member, end_cap
from underframe.assemblies.underrun_barrier.parts.gusset import gusset
from underframe.model.parts.weldment import Weldment
from underframe.parts.features.welds import leg
from underframe.standards.materials import material


def body(p: UnderrunBarrier, at: Layout) -> Weldment:
    c = p.cross_member
    g = p.gussets
    tube = cross_member(
        at.section, p.vehicle.width - 2 * (c.narrower + c.cap_thickness), welded_steel(p, "cross_member")
    )
    with p.blaming("cross_member.cap_radius", "cross_member.cap_thickness"):
        cap = end_cap(tube, c.cap_thickness, c.cap_radius, material("S355"))
    with p.blaming("gussets.length", "gussets.height", "gussets.thickness", "cross_member.section"):
        width = math.floor(at.section.width - 2 * (at.section.corner_radius + leg(max(g.thickness / 2, 3))))
        brace = (
            gusset(g.length, g.height, width, thickness=g.thickness, material=welded_steel(p, "gussets"), shop=p.shop)
            if g.length
            else None
        )
    with p.blaming("arms.depth", "stop.lever", "gussets.length", "gussets.height"):
        arm = barrier_arm(
            at.hinge,
            at.centre,
            at.section,
            thickness=p.arms.thickness,
            material=welded_steel(p, "arms"),
            gusset_height=g.height * bool(brace),
        )
        throat = p.arms.throat or max(math.ceil(at.section.wall), 3)
        return barrier_body(tube, cap, arm, gusset=brace, centre=at.centre, arm_y=at.arm_y, throat=throat)


def brackets(p: UnderrunBarrier, at: Layout, on: Mounting) -> dict[str, Weldment]:
    steel = welded_steel(p, "bracket")
    with p.blaming("lock.radius", "arms.eye_radius", "arms.depth"):
        plates = bracket.bracket_plates(
            at.hinge, middle=on.spine, blocks=on.blocks, block=on.block, rim=on.rim, gap=at.gap, material=steel
        )
        return {
            side: bracket.barrier_bracket(
                f"bracket-{side}", sign, plates, hinge=at.hinge, middle=on.spine, thread=on.joint.bolt.thread
            )
            for side, sign in SIDES.items()
        }
