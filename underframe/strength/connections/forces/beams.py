"""Elastic beams with shear (Timoshenko): lengths of a tube, and a plate that stands on a weld."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Array, Placement
from underframe.model.parts.tube import Tube
from underframe.standards.materials import Material
from underframe.strength.beams import plates
from underframe.strength.connections.mechanics import rigid_link
from underframe.strength.members.sections import RECTANGLE_IN_SHEAR, SectionProperties, properties_of

# A length that is held against warping at both ends and twisted in its middle is as stiff as if J were so many
# times E·Iw/(G·L²) greater: 192·E·Iw/L³ against 4·G·J/L.
_WARPING = 48


def tube_stiffness(tube: Tube, start: Array, end: Array, across: ArrayLike, whole_length: float) -> Array:
    """[12, 12] for the shifts and turns of both ends. `across` is the section's x."""
    section = _held_against_warping(properties_of(tube), tube.material, whole_length)
    tip = np.linalg.inv(_flexibility(section, tube.material, start=start, end=end, across=across))
    carried_along = rigid_link(end - start)
    strain = np.hstack([-carried_along, np.eye(6)])
    return strain.T @ tip @ strain


def continued_flexibility(tube: Tube, end: Frame, length: float) -> Array:
    """[6, 6] of so much more tube beyond that end. Cross beams leave it free only in the plane of its height."""
    tip = np.array(end.origin)
    held = tip + length * np.array(end.normal)
    flexibility = _flexibility(properties_of(tube), tube.material, start=held, end=tip, across=end.right)
    free = np.array([(*end.normal, 0, 0, 0), (*end.up, 0, 0, 0), (0, 0, 0, *end.right)])
    return free.T @ free @ flexibility @ free.T @ free


def strip_flexibility(
    material: Material, *, width: float, thickness: float, start: Array, end: Array, across: ArrayLike
) -> Array:
    """[6, 6] at the `end` of a flat cantilever whose width lies `across`."""
    area = width * thickness
    section = SectionProperties(
        area=area,
        centroid=(0, 0),
        xx=area * thickness**2 / 12,
        yy=area * width**2 / 12,
        xy=0,
        shear_areas=(RECTANGLE_IN_SHEAR * area,) * 2,
        torsion_constant=plates.torsion_constant(width, thickness),
        shear_centre=(0, 0),
        warping_constant=area**3 / 144,
    )
    # A cantilever whose tip may warp has 3·E·Iw/L³, as a held length of four times its own has for each mm.
    section = _held_against_warping(section, material, 4 * math.dist(start, end))
    return _flexibility(section, material, start=start, end=end, across=across)


def _held_against_warping(section: SectionProperties, material: Material, length: float) -> SectionProperties:
    gain = _WARPING * material.elastic_modulus * section.warping_constant / (material.shear_modulus * length**2)
    return replace(section, torsion_constant=section.torsion_constant + gain)


def _flexibility(
    section: SectionProperties, material: Material, *, start: Array, end: Array, across: ArrayLike
) -> Array:
    """Of a cantilever's tip, by the unit-load integral."""
    length = math.dist(start, end)
    modulus = material.elastic_modulus
    per_moment = np.zeros((3, 3))
    per_moment[:2, :2] = np.linalg.inv([[section.xx, -section.xy], [-section.xy, section.yy]]) / modulus
    per_moment[2, 2] = 1 / (material.shear_modulus * section.torsion_constant)
    per_force = np.diag(1 / np.r_[np.multiply(material.shear_modulus, section.shear_areas), modulus * section.area])
    lever = np.cross((0, 0, 1), np.eye(3)).T  # the moment of a force, for each mm of arm
    shift = per_force * length + lever.T @ per_moment @ lever * length**3 / 3
    coupling = per_moment @ lever * length**2 / 2
    axes = np.kron(np.eye(2), Placement.at(z=end - start, x=across).matrix[:3, :3])
    return axes @ np.block([[shift, coupling.T], [coupling, per_moment * length]]) @ axes.T
