"""A rail as a cantilever, from where the test holds it back to its bracket. Points are x + i·z from the pivot."""

from collections.abc import Sequence
from dataclasses import dataclass

from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.mounting import Mounting
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.model.geometry.placement import Array
from underframe.standards.materials import Material
from underframe.strength.beams.channels import ChannelSection
from underframe.underrun.elastic import Cantilever

_WIDEST_RADIUS = 2  # thicknesses: what a high-strength rail is usually pressed to


@dataclass(frozen=True)
class Rail:
    section: ChannelSection
    material: Material
    end: complex  # on its axis, between the shear blocks
    length: float

    def compliance(self, forces: Sequence[tuple[complex, complex]]) -> Array:
        """In mm/N, among forces on a rigid bracket, each given as its point and its direction."""
        section = self.section
        cantilever = Cantilever(
            material=self.material,
            area=section.area,
            second_moment=section.second_moment,
            web_area=section.depth * section.thickness,
            end=self.end,
            length=self.length,
        )
        return cantilever.compliance(forces)


def rail_of(p: UnderrunBarrier, at: Layout, on: Mounting) -> Rail:
    rear, front = (block.real for block in on.blocks)
    held = max((p.frame.held_at or p.vehicle.overhang) - at.pivot.real, front)
    end = complex((rear + front) / 2, p.frame.height + p.frame.depth / 2 - at.pivot.imag)
    drawn = on.channel
    # A wider corner takes metal from where it counts most.
    radius = drawn.known_radius or min(_WIDEST_RADIUS * drawn.thickness, drawn.flange - drawn.thickness)
    section = ChannelSection(drawn.depth, drawn.flange, drawn.thickness, inside_radius=radius)
    return Rail(section, p.material("frame.material").in_form("flat"), end, held - end.real)
