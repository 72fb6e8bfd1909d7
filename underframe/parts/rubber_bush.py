"""A bought rubber bush between two steel sleeves, centred on its origin along x."""

import math
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour
from underframe.model.parts.part import Bought
from underframe.model.parts.rubber import Rubber
from underframe.standards.materials import Material, at_any_thickness, tabulated

if TYPE_CHECKING:
    from cadquery import Shape

_OUTER_WALL = 2.0
_INNER_WALL = 0.25  # of the bore
_THINNEST_RUBBER = 4.0
_SAME = 1e-6  # mm
RUBBER_DENSITY = 1150.0  # kg/m³
SLEEVE_STEEL = tabulated("S235")  # the bush is bought, so no certificate of the user's speaks for it


def core_for(bolt: float) -> float:
    """The outside diameter of a bonded bush's inner sleeve on a bolt of this diameter, in mm."""
    return bolt * (1 + 2 * _INNER_WALL)


def eye_for(rubber: Rubber) -> float:
    """The outside diameter of a bonded bush with this rubber, and so the bore of its eye, in mm."""
    return rubber.diameter + 2 * _OUTER_WALL


@dataclass(frozen=True)
class RubberBush:
    """A bought bush: its outside diameter, its bolt's, and the lengths of its two sleeves, in mm."""

    diameter: float
    bore: float
    outer_length: float
    inner_length: float

    def __post_init__(self) -> None:
        if self.diameter < (least := self.core + 2 * (_THINNEST_RUBBER + _OUTER_WALL)):
            raise ShapeError(f"a Ø{self.diameter:g} bush has no room for rubber. Use Ø{least:g} or more.")
        if self.play <= 0:
            raise ShapeError("the bush's inner sleeve must be longer than its outer sleeve.")

    @staticmethod
    def round_rubber(rubber: Rubber, bolt: float, inner_length: float) -> "RubberBush":
        if abs(rubber.bore - core_for(bolt)) > _SAME:
            raise ShapeError(f"the rubber on a Ø{bolt:g} bolt's sleeve needs a bore of {core_for(bolt):g} mm.")
        return RubberBush(eye_for(rubber), bolt, outer_length=rubber.length, inner_length=inner_length)

    @property
    def core(self) -> float:
        """Outside diameter of the inner sleeve."""
        return core_for(self.bore)

    @property
    def play(self) -> float:
        """Each way, before the outer sleeve meets a cheek."""
        return (self.inner_length - self.outer_length) / 2

    def part(self, rating: str) -> "BushPart":
        rubber = _annulus(self.diameter - 2 * _OUTER_WALL, self.core) * self.outer_length
        whole = _annulus(self.diameter, self.core) * self.outer_length
        whole += _annulus(self.core, self.bore) * self.inner_length
        density = SLEEVE_STEEL.density + (RUBBER_DENSITY - SLEEVE_STEEL.density) * rubber / whole
        sizes = f"Ø{self.diameter:g}×{self.outer_length:g} / Ø{self.bore:g}×{self.inner_length:g}"
        return BushPart(
            name="rubber-bush",
            material=Material(
                name="rubber and steel",
                family="other",
                yields=at_any_thickness(0),
                tensiles=at_any_thickness(0),
                elastic_modulus=0,
                shear_modulus=0,
                density=density,
            ),
            designation=f"Rubber bush {sizes}, {rating}",
            shape=partial(RubberBush._shape, self),
            bush=self,
        )

    def _shape(self) -> "Shape":
        from underframe.solids.primitives import revolved

        inner = self.inner_length / 2
        outer = self.outer_length / 2
        half = [(inner, self.bore / 2), (inner, self.core / 2), (outer, self.core / 2), (outer, self.diameter / 2)]
        return revolved(Contour.of([*half, *((-x, r) for x, r in reversed(half))]))


@dataclass(frozen=True, eq=False, kw_only=True)
class BushPart(Bought):
    bush: RubberBush


def _annulus(outside: float, bore: float) -> float:
    return math.pi / 4 * (outside**2 - bore**2)
