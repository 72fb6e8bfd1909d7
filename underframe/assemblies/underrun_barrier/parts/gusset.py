"""A gusset bent to a U: two triangular flanges that stand in a square corner, and the sloping web between them."""

import math
from dataclasses import dataclass

import numpy as np

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, Point2
from underframe.model.geometry.placement import Placement, Point, as_point
from underframe.model.keys.shop import Shop
from underframe.model.parts.bend import Bend
from underframe.model.parts.plate import Plate
from underframe.parts.features.welds import Runs
from underframe.standards.bending import bend_allowance
from underframe.standards.materials import Material

_CLIP = 14.0  # off the flanges' corner, to clear the weld that is already there
_TIP = 8.0  # of each flange, too thin to weld


@dataclass(frozen=True)
class Gusset:
    plate: Plate
    length: float
    height: float
    width: float

    def placement(self, corner: Point, along: Point, up: Point) -> Placement:
        foot = np.multiply(along, self.length)
        head = np.multiply(up, self.height)
        inwards = -(np.multiply(along, self.height) + np.multiply(up, self.length)) / np.linalg.norm(head - foot)
        standing_off = self.plate.thickness + self.plate.bends[0].radius
        return Placement.at(corner + foot - inwards * standing_off, inwards, head - foot)

    def runs(self, corner: Point, along: Point, up: Point) -> tuple[Runs, Runs]:
        """Outside both flanges: along the foot, and up."""

        def runs_of(way: Point, length: float) -> Runs:
            sides = (corner + side * np.cross(along, up) * self.width / 2 for side in (-1, 1))
            return tuple(tuple(as_point(at + np.multiply(way, s)) for s in (_CLIP, length - _TIP)) for at in sides)

        return runs_of(along, self.length), runs_of(up, self.height)


def gusset(length: float, height: float, width: float, thickness: float, material: Material, shop: Shop) -> Gusset:
    radius = shop.radius_for(thickness, material)
    slope = math.hypot(length, height)
    if (flat := width - 2 * (radius + thickness)) < 2 * thickness:
        raise ShapeError(f"a gusset {width:.0f} mm wide has no room for two bends of radius {radius:g} mm.")
    if min(length, height) < (least := 3 * (_CLIP + _TIP)):
        raise ShapeError(f"a gusset needs a length and a height of {least:g} mm or more.")
    allowance = bend_allowance(90, radius, thickness, shop.k_factor or None)
    foot = 1j * (flat / 2 + allowance)
    head = slope + 1j * (flat / 2 + allowance)
    apex = foot + complex(length**2, length * height) / slope
    half = [head, apex + (head - apex) * _CLIP / height, apex + (foot - apex) * _CLIP / length, foot]
    corners: list[Point2] = [(p.real, p.imag) for p in (*half, *(p.conjugate() for p in reversed(half)))]
    lines = ((flat + allowance) / 2 * side for side in (-1, 1))
    plate = Plate(
        name="gusset",
        material=material,
        outline=Contour.of(corners),
        thickness=thickness,
        bends=tuple(Bend((0, y), (slope, y), 90, radius) for y in lines),
        k_factor=shop.k_factor or None,
    )
    return Gusset(plate, length, height, width)
