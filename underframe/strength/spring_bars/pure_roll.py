"""The bar in pure roll, on rigid bushes in which it is free to turn and tilt."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from underframe.model.geometry.placement import Array, Z
from underframe.model.parts.spring_bar import SpringBar
from underframe.strength.beams.shafts import polar_moment, shear_area
from underframe.strength.spring_bars.sections import Sections, flattening, sections_of, stresses


@dataclass(frozen=True, eq=False)
class PureRoll:
    """A bar whose bushes' middles are `bush_spacing` mm apart, with one eye pushed up and the other down."""

    bar: SpringBar
    bush_spacing: float

    @cached_property
    def rate(self) -> float:
        """The force at each eye over that eye's own travel, in N/mm: Castigliano's, with torsion, bending and shear."""
        bar = self.bar
        steel = bar.material
        force, moment = self._efforts
        polar = polar_moment(bar.diameter, bar.bore)
        twisting = moment[:, 0] ** 2 / (steel.shear_modulus * polar)
        bending = moment[:, 1] ** 2 / (steel.elastic_modulus * polar / 2)
        bending *= np.where(self._sections.is_bent, flattening(bar), 1)
        shearing = force[:, 2] ** 2 / (steel.shear_modulus * shear_area(bar.diameter, bar.bore))
        return 1 / float((twisting + bending + shearing) @ self._sections.lengths)

    @property
    def bend_stress(self) -> float:
        """The greatest von Mises stress in the bends, in MPa for each N at the eyes."""
        return float(self._stresses[self._sections.is_bent].max())

    @property
    def greatest_stress(self) -> float:
        """The same, anywhere between the eyes."""
        return float(self._stresses.max())

    @cached_property
    def _stresses(self) -> Array:
        surfaces = (False, True) if self.bar.bore else (False,)
        found = [stresses(self.bar, self._sections.is_bent, *self._efforts, in_bore=each) for each in surfaces]
        return np.linalg.norm(found, axis=-1).max(axis=(0, 2))

    @cached_property
    def _sections(self) -> Sections:
        return sections_of(self.bar.left_half, also=(self.bush_spacing / 2,))

    @cached_property
    def _efforts(self) -> tuple[Array, Array]:
        """[section, 3] in the left half, for a unit force at the eye."""
        sections = self._sections
        bush = np.array([0, self.bush_spacing / 2, 0])
        is_between = (sections.centres[:, 1] < bush[1]) & np.isclose(sections.centres[:, 0], 0)
        reaction = -np.outer(is_between, Z) * self.bar.span / self.bush_spacing
        moment = np.cross(self.bar.path[0] - sections.centres, Z) + np.cross(bush - sections.centres, reaction)
        return np.einsum("sij,sj->si", sections.axes, Z + reaction), np.einsum("sij,sj->si", sections.axes, moment)
