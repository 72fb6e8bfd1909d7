"""The two rings that carry a bracket's load into the rail, and rules of thumb for their size."""

import math
from dataclasses import dataclass, replace

import underframe as uf
from underframe.assemblies.underrun_barrier.bracket import leg
from underframe.provisional import Material, ShapeError

_WALL = 1.5  # thicknesses
_SMALLEST_HOLE = 4  # thicknesses, to weld in
_WELD_STEP = 10  # mm of length
_ROUNDING = 0.01  # mm


@dataclass(frozen=True)
class ShearBlock:
    """A ring, welded to the rail inside its hole. Half-way along its throat, that weld is `weld_length` mm long."""

    weld_length: float
    throat: float
    thickness: float

    @staticmethod
    def smallest(*, throat: float, thickness: float) -> "ShearBlock":
        length = _WELD_STEP * math.ceil(math.pi * _SMALLEST_HOLE * thickness / _WELD_STEP)
        return ShearBlock(weld_length=length, throat=throat, thickness=thickness)

    def larger(self) -> "ShearBlock":
        return replace(self, weld_length=self.weld_length + _WELD_STEP)

    @property
    def hole(self) -> float:
        return round(self.weld_length / math.pi + leg(self.throat) / 2, 1)

    @property
    def diameter(self) -> float:
        return math.ceil(self.hole + 2 * _WALL * self.thickness)

    def plate(self, steel: Material) -> uf.Plate:
        if leg(self.throat) > self.thickness + _ROUNDING:
            raise ShapeError(f"a weld of throat {self.throat:g} mm stands above a block {self.thickness:g} mm thick.")
        if self.hole < _SMALLEST_HOLE * self.thickness:
            raise ShapeError(f"a shear block's Ø{self.hole:g} hole is too small to weld in: it needs four thicknesses.")
        return uf.Plate(
            name="shear-block",
            material=steel,
            outline=uf.circle(self.diameter),
            thickness=self.thickness,
            holes=(uf.Hole(0, 0, self.hole, name="weld"),),
        )


def on_a_block(force: float, *, height: float, centres: tuple[complex, complex]) -> float:
    """The most in N, of a `force` forward at that `height`. Two blocks on one level share its moment as a couple."""
    rear, front = centres
    couple = force * (rear.imag - height) / abs(front - rear)
    return math.hypot(force / 2, couple)
