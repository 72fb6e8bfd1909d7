"""Sections and stiffness of flat plates, read from their outlines."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from underframe.model.geometry.placement import Array
from underframe.model.parts.plate import Plate


@dataclass(frozen=True, eq=False)
class Sections:
    """Cuts across a plate, each with the holes that it meets taken out."""

    at: Array
    width: Array  # of metal
    modulus: Array  # for bending in the plate's plane
    thickness: float

    @property
    def area(self) -> Array:
        return self.width * self.thickness

    @property
    def flat_modulus(self) -> Array:
        """For bending out of the plate's plane."""
        return self.width * self.thickness**2 / 6

    @property
    def flat_inertia(self) -> Array:
        return self.width * self.thickness**3 / 12


def sections(plate: Plate, start: float, end: float, axis: int = 0, count: int = 41) -> Sections:
    """`count` cuts from `start` to `end` along the pattern's x (`axis` 0) or y (1)."""
    metal = shapely.Polygon(
        plate.outline.polygon().exterior, [each.polygon().exterior for each in plate.inner_contours]
    )
    across = 1 - axis
    places = np.linspace(start, end, count)
    ends = np.empty((count, 2, 2))
    ends[:, :, axis] = places[:, None]
    ends[:, :, across] = (metal.bounds[across] - 1, metal.bounds[across + 2] + 1)
    pieces, of_cut = shapely.get_parts(shapely.intersection(metal, shapely.linestrings(ends)), return_index=True)
    a, b = shapely.bounds(pieces)[:, [across, across + 2]].T

    widths = np.bincount(of_cut, b - a, count)
    centres = np.bincount(of_cut, (b**2 - a**2) / 2, count) / widths
    a = a - centres[of_cut]
    b = b - centres[of_cut]
    inertias = np.bincount(of_cut, (b**3 - a**3) / 3, count) * plate.thickness
    furthest = np.zeros(count)
    np.maximum.at(furthest, of_cut, np.maximum(b, -a))
    return Sections(places, widths, inertias / furthest, plate.thickness)


def flat_compliance(cuts: Sections, tip: float, elastic_modulus: float) -> float:
    """Deflection at `tip` per unit force there, out of the plane, with the first cut clamped."""
    return float(np.trapezoid((tip - cuts.at) ** 2 / (elastic_modulus * cuts.flat_inertia), cuts.at))


def edge_compliance(cuts: Sections, tip: float, elastic_modulus: float) -> float:
    """The same in the plane, for a plate without holes."""
    return float(np.trapezoid((tip - cuts.at) ** 2 / (elastic_modulus * cuts.modulus * cuts.width / 2), cuts.at))


def torsion_constant(width: float, thickness: float) -> float:
    """Saint-Venant's, of a rectangle."""
    long = max(width, thickness)
    short = min(width, thickness)
    return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))


def tipping_load(width: float, thickness: float, length: float, elastic_modulus: float, shear_modulus: float) -> float:
    """End load at which a narrow cantilever buckles sideways (Prandtl's solution)."""
    bending = elastic_modulus * width * thickness**3 / 12
    return 4.013 * math.sqrt(bending * shear_modulus * torsion_constant(width, thickness)) / length**2
