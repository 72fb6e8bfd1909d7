"""What holds a bracket on its rail: two shear blocks and three bolts."""

import math
from dataclasses import dataclass

from underframe.assemblies.underrun_barrier.layout import Layout, bracket_throat
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.parts import bracket
from underframe.model.errors import ShapeError, require
from underframe.model.parts.plate import Plate
from underframe.parts.fasteners import BoltedJoint, bolted_joint, spanner_diameter
from underframe.parts.vehicle import Channel
from underframe.standards.bolts import assembly_preload, thread
from underframe.standards.materials import Material
from underframe.strength.machine_elements.tightening import preload_from
from underframe.strength.machine_elements.welds import throat_strength

_WELD_RESERVE = 1.15
_WELD_STEP = 10  # mm of length
_RIM_CARRIES = 1.2  # times the yield force of one of its sections
_TIGHTENED = 0.85 / 0.9  # of VDI 2230's assembly preload, which uses 90 % of the proof strength


@dataclass(frozen=True, eq=False)
class Mounting:
    """Points are from the pivot."""

    channel: Channel
    block: Plate
    blocks: tuple[complex, complex]  # the rear one first
    throat: float  # of the blocks' welds
    rim: float  # of the inner cheek, round each block
    spine: bracket.Spine
    joint: BoltedJoint
    torque: float
    preload: float

    @property
    def block_radius(self) -> float:
        return self.block.outline.bounds[2]


def welded_steel(p: UnderrunBarrier, table: str) -> Material:
    steel = p.material(f"{table}.material").in_form("flat")
    message = f"{table}.material is {steel.name}, which the weld checks do not cover. Use a structural steel."
    require(steel.is_weldable, message)
    return steel


def mounting(p: UnderrunBarrier, at: Layout) -> Mounting:
    frame = p.frame
    size = thread(p.bolts.thread)
    t = p.bracket.thickness
    channel = Channel(frame.depth, frame.flange, frame.thickness, known_radius=frame.inside_radius)
    corner = frame.thickness + channel.inside_radius
    require(frame.flange > corner + 1, "frame.flange is too narrow for this frame.thickness and frame.inside_radius.")
    underside = frame.height - at.pivot.imag
    low = underside + corner
    high = underside + frame.depth - corner

    spanner = spanner_diameter(size) / 2
    with p.blaming("bolts.thread", "frame.depth", "arms.drop"):
        spine = bracket.spine(at.hinge, (low + spanner, high - spanner), size, bracket_throat(p))
    with p.blaming("bolts.thread", "arms.thickness", "bracket.thickness"):
        joint = bolted_joint(size, 2 * t + at.gap + frame.thickness, p.bolts.grade, "hexagon", special_length=True)
    per_torque = preload_of(p, 1.0, p.bolts.thread, p.bolts.friction_diameter)
    usual = _TIGHTENED * assembly_preload(joint.bolt, p.bolts.thread_friction) / per_torque
    torque = 1000 * (p.bolts.torque or math.floor(usual / 1000))

    throat = p.shear_blocks.throat or bracket.largest_throat(t)
    with p.blaming("bracket.thickness", "shear_blocks.weld_length", "shear_blocks.throat", "frame.depth"):
        block, blocks = _shear_blocks(p, at, spine, throat=throat, flat=(low, high))
    force = max(load.on_block(blocks) for load in at.arm_loads)
    rim = max(force / (_RIM_CARRIES * t * welded_steel(p, "bracket").yield_strength(t)), 2 * t)
    return Mounting(
        channel=channel,
        block=block,
        blocks=blocks,
        throat=throat,
        rim=p.bracket.rim or rim,
        spine=spine,
        joint=joint,
        torque=torque,
        preload=torque * per_torque,
    )


def _shear_blocks(
    p: UnderrunBarrier, at: Layout, spine: bracket.Spine, *, throat: float, flat: tuple[float, float]
) -> tuple[Plate, tuple[complex, complex]]:
    """`flat` is the span of z in which the rail's web is flat."""
    low, high = flat
    t = p.bracket.thickness
    loads = at.arm_loads
    strength = block_weld_strength(p)
    length = p.shear_blocks.weld_length or _WELD_STEP * math.ceil(math.pi * 4 * t / _WELD_STEP)
    while True:  # a longer weld makes a larger block, which moves the blocks apart and eases them
        diameter = bracket.block_diameter(length, throat, t)
        if diameter > high - low:
            raise ShapeError("the shear blocks are larger than the flat of the rail's web.")
        # As low as they go, where the test's moment is least.
        blocks = bracket.block_centres(at.hinge, spine, diameter, math.ceil(low + diameter / 2))
        force = max(load.on_block(blocks) for load in loads)
        if p.shear_blocks.weld_length or length * throat * strength >= _WELD_RESERVE * force:
            return bracket.shear_block(length, throat, t, welded_steel(p, "shear_blocks")), blocks
        length += _WELD_STEP


def block_weld_strength(p: UnderrunBarrier) -> float:
    joined = (("shear_blocks", p.bracket.thickness), ("frame", p.frame.thickness))
    steels = ((welded_steel(p, table), thickness) for table, thickness in joined)
    return min(throat_strength(steel.tensile_strength(t), steel.weld_factor or 1.0) for steel, t in steels)


def preload_of(p: UnderrunBarrier, torque: float, size: str, friction_diameter: float | None = None) -> float:
    own = thread(size)
    diameter = friction_diameter or (own.bearing_diameter + own.clearance_hole) / 2
    return preload_from(torque, own, p.bolts.thread_friction, p.bolts.head_friction, diameter)
