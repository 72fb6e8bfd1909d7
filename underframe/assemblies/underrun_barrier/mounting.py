"""Where the bolts and the shear blocks go on the rail, by rules of thumb. Heights are in mm from the pivot."""

import math
from dataclasses import dataclass, replace

import underframe as uf
from underframe.assemblies.underrun_barrier import keys
from underframe.assemblies.underrun_barrier.bracket import (
    BoltRow,
    Bracket,
    Spine,
    block_centres,
    largest_throat,
    spine_of,
)
from underframe.assemblies.underrun_barrier.hinge import Hinge
from underframe.assemblies.underrun_barrier.shear_blocks import ShearBlock, on_a_block
from underframe.assemblies.underrun_barrier.stance import Stance
from underframe.provisional import Material, ShapeError, frames

_SPANNER = 0.75  # times the width across flats, from a nut's middle
_WELD = 0.513  # times fu: what a throat may carry
_RIM = 1.38  # times the yield force of one of its sections: what a window's rim may carry
_NARROWEST_RIM = 2  # thicknesses


@dataclass(frozen=True)
class Mounting:
    at: Stance
    hinge: Hinge
    rail: frames.Rail
    underside: float  # of the rail
    plates: keys.Bracket
    blocks: keys.ShearBlocks
    steel: Material
    block_steel: Material

    def spine(self, thread: str, *, least_metal: float) -> Spine:
        """The bolts keep to the maker's rules, and leave room for a spanner inside the rail."""
        section = self.rail.section
        margin = max(section.corner_radius + _SPANNER * uf.thread(thread).across_flats, self.rail.rules.edge)
        row = BoltRow(
            thread=thread,
            low=self.underside + margin,
            high=self.underside + section.height - margin,
            pitch=self.rail.rules.spacing,
            metal=least_metal,
        )
        return spine_of(self.hinge, row, throat=self.plates.weld_throat, toe=self.plates.toe)

    def block(self, spine: Spine) -> ShearBlock:
        """A longer weld makes a larger block, which moves the two apart and eases them."""
        thickness = self.plates.thickness
        throat = self.blocks.throat or largest_throat(thickness)
        smallest = ShearBlock.smallest(throat=throat, thickness=thickness)
        if self.blocks.weld_length:
            return self._on_the_web(replace(smallest, weld_length=self.blocks.weld_length))
        of_the_rail = self.rail.material.tensile_strength(self.rail.section.wall)
        tensile = min(self.block_steel.tensile_strength(thickness), of_the_rail)
        block = self._on_the_web(smallest)
        while block.weld_length * throat * _WELD * tensile < self._force(spine, block):
            block = self._on_the_web(block.larger())
        return block

    def bracket(self, spine: Spine, block: ShearBlock) -> Bracket:
        thickness = self.plates.thickness
        rim = self._force(spine, block) / (_RIM * thickness * self.steel.yield_strength(thickness))
        return Bracket(
            hinge=self.hinge,
            spine=spine,
            blocks=self._centres(spine, block),
            block_diameter=block.diameter,
            rim=self.plates.rim or max(rim, _NARROWEST_RIM * thickness),
            cheek_thickness=thickness,
            gap=self.at.gap,
            steel=self.steel,
        )

    @property
    def _corner(self) -> float:
        """From the rail's underside up to a block. Its weld is inside it, so its rim may pass the flat a little."""
        return self.rail.section.corner_radius - self.rail.section.wall

    def _on_the_web(self, block: ShearBlock) -> ShearBlock:
        if block.diameter > self.rail.section.height - 2 * self._corner:
            raise ShapeError("the shear blocks are larger than the flat of the rail's web.")
        return block

    def _centres(self, spine: Spine, block: ShearBlock) -> tuple[complex, complex]:
        """As low as they go, where the test's moment is least."""
        z = math.ceil(self.underside + self._corner + block.diameter / 2)
        return block_centres(self.hinge, spine, diameter=block.diameter, z=z)

    def _force(self, spine: Spine, block: ShearBlock) -> float:
        """On a block, with its reserve."""
        return self.blocks.reserve * on_a_block(
            self.at.force, height=-self.at.drop, centres=self._centres(spine, block)
        )
