"""A joggle: two opposite bends that step a plate sideways."""

import math
from dataclasses import dataclass

from underframe.model.keys.shop import Shop
from underframe.model.parts.bend import Bend
from underframe.standards.bending import bend_allowance
from underframe.standards.materials import Material

_SHORTEST_RUN = 4.0  # thicknesses, for the press brake's die


@dataclass(frozen=True)
class Joggle:
    """Sizes are in mm, and the angle in degrees. One of no angle takes no room, and has no bends."""

    angle: float = 0.0
    radius: float = 0.0
    allowance: float = 0.0  # of each bend
    run: float = 0.0  # the flat between them
    height: float = 0.0  # that it takes up on the formed part

    @property
    def flat_length(self) -> float:
        return 2 * self.allowance + self.run

    def bends(self, top: float, width: float) -> tuple[Bend, ...]:
        """Across a strip about x = 0, from y = `top` downwards."""
        levels = (top - self.allowance / 2, top - self.flat_length + self.allowance / 2)
        return tuple(
            Bend((-width / 2, y), (width / 2, y), angle=angle, radius=self.radius)
            for y, angle in zip(levels, (self.angle, -self.angle), strict=True)
            if angle
        )


def joggle(offset: float, material: Material, thickness: float, shop: Shop) -> Joggle:
    """One that steps a plate by `offset` mm towards its front, or towards its back if that is negative."""
    if not offset:
        return Joggle()
    radius = shop.radius_for(thickness, material)
    both_radii = 2 * radius + thickness
    run = max(_SHORTEST_RUN * thickness, abs(offset))
    angle = math.asin((abs(offset) - both_radii) / math.hypot(both_radii, run)) + math.atan2(both_radii, run)
    return Joggle(
        angle=math.copysign(math.degrees(angle), offset),
        radius=radius,
        allowance=bend_allowance(math.degrees(angle), radius, thickness, shop.k_factor or None),
        run=run,
        height=both_radii * math.sin(angle) + run * math.cos(angle),
    )
