"""The stress round the sections of a flat, bent, round bar or tube.

A section's axes are t along the bar, n away from the centre of its bend, and b = t × n.
A stress is three numbers whose length is von Mises's, so that the distance between two is their equivalent range.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from underframe.model.geometry.placement import Array, unit
from underframe.model.parts.spring_bar import SpringBar
from underframe.strength.beams.bent_tubes import bend_characteristic, bend_flexibility
from underframe.strength.beams.shafts import area, bending_modulus, torsion_modulus

_POISSON = 0.3
_ROUND_IT = np.linspace(0, math.tau, 36, endpoint=False)  # from n towards b
_IN_A_STRAIGHT = 24
_IN_A_BEND = 16


@dataclass(frozen=True, eq=False)
class Sections:
    """Each is in the middle of a slice of the centre line, in the bar's own axes."""

    centres: Array  # [section, 3]
    axes: Array  # [section, 3, 3]: the rows are t, n and b
    lengths: Array
    is_bent: Array

    @property
    def along(self) -> Array:
        return np.cumsum(self.lengths) - self.lengths / 2


def sections_of(bar: SpringBar, also: tuple[float, ...] = ()) -> Sections:
    """`also` are places along y at which a slice of the middle must end."""
    rows = []
    for index, straight in enumerate(bar.straights):
        start = np.array(straight.frame.origin)
        heading = np.array(straight.frame.direction((0, 0, 1)))
        stops = [(y - start[1]) / heading[1] for y in also] if index == 1 else []
        ends = np.unique(np.clip([*np.linspace(0, straight.length, _IN_A_STRAIGHT + 1), *stops], 0, straight.length))
        for near, far in pairwise(ends):
            rows.append((start + heading * (near + far) / 2, heading, np.cross(heading, (0, 0, 1)), far - near, False))
        for elbow in bar.elbows[index : index + 1]:
            outwards = unit(start + heading * straight.length - elbow.centre)
            step = math.radians(elbow.angle) / _IN_A_BEND
            for angle in (np.arange(_IN_A_BEND) + 0.5) * step:
                spoke = outwards * math.cos(angle) + heading * math.sin(angle)
                tangent = heading * math.cos(angle) - outwards * math.sin(angle)
                rows.append((elbow.centre + bar.bend_radius * spoke, tangent, spoke, bar.bend_radius * step, True))
    centres, tangents, spokes, lengths, is_bent = (np.array(column) for column in zip(*rows, strict=True))
    return Sections(centres, np.stack([tangents, spokes, np.cross(tangents, spokes)], axis=1), lengths, is_bent)


def flattening(bar: SpringBar) -> float:
    """How much more its bends give in bending than a beam would. A solid bar's do not."""
    return bend_flexibility(_characteristic(bar)) if bar.bore else 1.0


def _characteristic(bar: SpringBar) -> float:
    return bend_characteristic(bar.diameter, bar.section.wall, bar.bend_radius)


def stresses(bar: SpringBar, is_bent: Array, force: Array, moment: Array, *, in_bore: bool = False) -> Array:
    """[..., section, fibre, 3] in MPa, of `force` and `moment` [..., section, 3] in the sections' axes."""
    sizes = (bar.diameter, bar.bore)
    radius = (bar.bore if in_bore else bar.diameter) / 2
    curvature = is_bent[:, None] / bar.bend_radius
    pull, across_n, across_b = (force[..., axis, None] for axis in range(3))
    torque, about_n, about_b = (moment[..., axis, None] for axis in range(3))
    cos = np.cos(_ROUND_IT)
    sin = np.sin(_ROUND_IT)

    def bending(waves: int) -> Array:
        return (about_n * np.sin(waves * _ROUND_IT) - about_b * np.cos(waves * _ROUND_IT)) / bending_modulus(*sizes)

    # Winkler: a fibre on the inside of a bend is shorter, and so is strained more. Poisson's effect adds to that.
    lengthwise = bending(1) * 2 * radius / bar.diameter / (1 + (1 + _POISSON) * curvature * radius * cos)
    lengthwise = lengthwise + pull / area(*sizes)
    hoop = np.zeros_like(lengthwise)
    if bar.bore:
        third, round_the_wall = _ovalising(bar, in_bore)
        hoop = is_bent[:, None] * round_the_wall * bending(2)
        lengthwise = lengthwise - is_bent[:, None] * third * bending(3) + _POISSON * hoop

    # A ring in pure torsion has a cross force of its own. Only the rest shears the section as in a beam.
    twist = torque / torsion_modulus(*sizes) * 2 * radius / bar.diameter
    # The bend crowds that shear inwards too. In a tube, an even flow round the wall keeps it free of torque.
    free_of_torque = cos + _hollowness(bar) * curvature * radius
    cross_force = (across_b + torque * curvature) * free_of_torque - across_n * sin
    shear = (twist + _cross_shear(bar, in_bore) * cross_force) * _ring_factor(bar, curvature, in_bore)
    return np.stack([lengthwise - hoop / 2, math.sqrt(3) / 2 * hoop, math.sqrt(3) * shear], axis=-1)


def _ovalising(bar: SpringBar, in_bore: bool) -> tuple[float, float]:
    """The third wave of the lengthwise stress, and the stress round the wall (von Kármán 1911; Vigness 1943)."""
    flattened = (flattening(bar) - 1) / 9
    radius = (bar.diameter + bar.bore) / 4
    at_mid_wall = 2 * radius / bar.diameter
    bent_wall = 18 * _characteristic(bar) * flattened / (1 - _POISSON**2)
    # The wall is a curved beam too, and its bending comes with a force round it. Each adds t/3r on the bore's side.
    thickness_effect = 2 * bar.section.wall / (3 * radius)
    return at_mid_wall * 3 * flattened, at_mid_wall * bent_wall * (thickness_effect + (1 if in_bore else -1))


def _ring_factor(bar: SpringBar, curvature: Array, in_bore: bool) -> Array:
    """On the shear (Göhner 1930). A solid bar has 1 + 5/(4c) + 7/(8c²) on the inside, with c = 2R/d."""
    radius = (bar.bore if in_bore else bar.diameter) / 2
    far_side = (bar.diameter if in_bore else bar.bore) / 2
    inwards = -curvature * radius * np.cos(_ROUND_IT)
    second_order = (7 + 5 * _hollowness(bar)) / 8  # from a solid ring's 7/8 to a thin-walled one's 3/2
    return 1 + (5 + 3 * (far_side / radius) ** 2) / 4 * inwards + second_order * inwards**2


def _hollowness(bar: SpringBar) -> float:
    """It blends the exact terms of a solid bar, at 0, and of a thin wall, at 1."""
    return (bar.bore / bar.diameter) ** 2


def _cross_shear(bar: SpringBar, in_bore: bool) -> float:
    """MPa on the neutral axis for each N of cross force, by Saint-Venant's flexure of a hollow shaft."""
    own, other = (bar.bore**2, bar.diameter**2) if in_bore else (bar.diameter**2, bar.bore**2)
    factor = ((1 + 2 * _POISSON) * own + (3 + 2 * _POISSON) * other) / ((1 + _POISSON) * (own + other))
    return factor / area(bar.diameter, bar.bore)
