"""The properties of a tube's cross-section, whatever its shape."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from underframe.model.geometry.contour import Contour, Point2
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.standards.sections import Section
from underframe.strength.beams import hollow_sections, plates, shafts
from underframe.strength.members.midline import midline_of

_FINE = 1e-5  # of the section's size, between an arc and its chords
RECTANGLE_IN_SHEAR = 5 / 6


@dataclass(frozen=True)
class SectionProperties:
    """In mm, in the section's own x and y. The second moments are about the centroid."""

    area: float
    centroid: Point2
    xx: float  # ∫y² dA, for bending about x
    yy: float  # ∫x² dA
    xy: float  # ∫x·y dA
    shear_areas: Point2  # for stiffness under a force along x, and along y
    torsion_constant: float  # Saint-Venant's. An open section's leaves out its fillets, which would add to it
    shear_centre: Point2
    warping_constant: float  # 0 for a hollow or a solid section

    @property
    def spread(self) -> Array:
        """[2, 2]: ∫r·rᵀ dA."""
        return np.array([[self.yy, self.xy], [self.xy, self.xx]])


def properties_of(tube: Tube) -> SectionProperties:
    """Of the whole section, without holes."""
    return _properties(tube.section, tube.contour(), tube.inner_contours)


@lru_cache(maxsize=64)
def _properties(section: Section, outline: Contour, bores: tuple[Contour, ...]) -> SectionProperties:
    tolerance = _FINE * min(section.width, section.height)
    moments = area_moments(outline, tolerance) - sum(area_moments(bore, tolerance) for bore in bores)
    centroid = moments[0, 1:] / moments[0, 0]
    spread = moments[1:, 1:] - moments[0, 0] * np.outer(centroid, centroid)
    midline = midline_of(section) if section.is_open else None
    return SectionProperties(
        area=section.area,
        centroid=(float(centroid[0]), float(centroid[1])),
        xx=float(spread[1, 1]),
        yy=float(spread[0, 0]),
        xy=float(spread[0, 1]),
        shear_areas=_shear_areas(section),
        torsion_constant=_torsion_constant(section),
        shear_centre=midline.shear_centre if midline else (0.0, 0.0),
        warping_constant=midline.warping_constant if midline and section.shape != "L" else 0.0,
    )


def area_moments(contour: Contour, tolerance: float) -> Array:
    """[3, 3]: ∫v·vᵀ dA within the contour for v = (1, x, y), summed over triangles that meet at the origin."""
    starts = np.insert(np.array(contour.points(tolerance)), 0, 1.0, axis=1)
    ends = np.roll(starts, -1, axis=0)
    areas = (starts[:, 1] * ends[:, 2] - starts[:, 2] * ends[:, 1]) / 2
    apexes = np.broadcast_to((1.0, 0.0, 0.0), starts.shape)
    terms = np.array([apexes, starts, ends, apexes + starts + ends])
    return np.einsum("t,kti,ktj->ij", areas, terms, terms) / 12 * np.sign(areas.sum())


def _bore(section: Section) -> float:
    return section.width - 2 * section.wall


def _shear_areas(section: Section) -> Point2:
    if section.is_round:
        return (shafts.shear_area(section.width, _bore(section)),) * 2
    if section.shape == "FL":
        return (RECTANGLE_IN_SHEAR * section.area,) * 2
    midline = midline_of(section)
    stresses = midline.shear_stresses()
    along_x, along_y = (1 / np.diag(midline.product(stresses, stresses))).tolist()  # by the strain energy
    return (along_x, along_y)


def _torsion_constant(section: Section) -> float:
    if section.is_round:
        return shafts.polar_moment(section.width, _bore(section))
    if section.is_hollow:
        return hollow_sections.torsion_constant(section)
    if section.shape == "FL":
        return plates.torsion_constant(section.width, section.height)
    midline = midline_of(section)
    return float(midline.lengths @ midline.thicknesses**3 / 3)
