"""A gusset bent to a U: two triangular flanges that stand in a square corner, and the sloping web between them."""

import math
from dataclasses import dataclass

import numpy as np

import underframe as uf
from underframe.assemblies.underrun_barrier.hinge import xz
from underframe.provisional import Material, ShapeError, outlines

_CLIP = 14.0  # mm off the flanges' corner, to clear the weld that is already there
_SHORTEST_SIDE = 66.0  # mm
_RIGHT_ANGLE = 90


@dataclass(frozen=True)
class Gusset:
    length: float  # along the cross-member
    height: float
    width: float  # over the flanges
    thickness: float
    radius: float  # inside its bends
    k_factor: float | None

    def plate(self, steel: Material) -> uf.Plate:
        flat = self.width - 2 * (self.radius + self.thickness)
        if flat < 2 * self.thickness:
            raise ShapeError(
                f"a gusset {self.width:.0f} mm wide has no room for two bends of radius {self.radius:g} mm."
            )
        if min(self.length, self.height) < _SHORTEST_SIDE:
            raise ShapeError(f"a gusset needs a length and a height of {_SHORTEST_SIDE:g} mm or more.")
        slope = math.hypot(self.length, self.height)
        allowance = outlines.bend_allowance(_RIGHT_ANGLE, self.radius, self.thickness, self.k_factor)
        foot = 1j * (flat / 2 + allowance)
        head = foot + slope
        apex = foot + complex(self.length**2, self.length * self.height) / slope
        flange = [head, apex + (head - apex) * _CLIP / self.height, apex + (foot - apex) * _CLIP / self.length, foot]
        corners = [*flange, *(corner.conjugate() for corner in reversed(flange))]
        lines = ((flat + allowance) / 2 * side for side in (-1, 1))
        return uf.Plate(
            name="gusset",
            material=steel,
            outline=uf.rounded([xz(corner) for corner in corners]),
            thickness=self.thickness,
            bends=tuple(uf.Bend((0, y), (slope, y), _RIGHT_ANGLE, self.radius) for y in lines),
            k_factor=self.k_factor,
        )

    def standing(self, corner: tuple[float, float, float], way: int) -> uf.Placement:
        """In that corner of an arm and the cross-member's top, with its foot to the left for a `way` of 1."""
        foot = np.array([0, way * self.length, 0])
        head = np.array([0, 0, self.height])
        inwards = -np.array([0, way * self.height, self.length]) / math.hypot(self.length, self.height)
        return uf.Placement.at(corner + foot - inwards * (self.thickness + self.radius), z=inwards, x=head - foot)
