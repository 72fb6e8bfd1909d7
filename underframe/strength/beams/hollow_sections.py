"""Hollow sections with their real corner radii. Each bends across its width: about the axis along its height."""

import math
from dataclasses import replace

from underframe.standards.stock import Section

# Wall's width over thickness, times ε: classes 2 and 3 of EN 1993-1-1, table 5.2.
_COMPACT = 38
_SEMI_COMPACT = 42

_ROUND_COMPACT = 70  # diameter over wall, times ε²
_IN_SHEAR = 86.4  # a web's depth over thickness at a slenderness of 1
_STOCKY_IN_SHEAR = 0.83  # the slenderness at which it buckles


def turned(section: Section) -> Section:
    """For bending across its height."""
    section.require_hollow()
    return replace(section, height=section.width, width=section.height)


def _moments(height: float, width: float, radius: float) -> tuple[float, float]:
    """Of a solid rounded rectangle: twice the first moment of its half, and its second moment."""
    flat = width / 2 - radius
    quarter = math.pi * radius**2 / 4
    core = height - 2 * radius
    first = core * width**2 / 4 + 2 * radius * flat**2 + 4 * (quarter * flat + radius**3 / 3)
    corners = 4 * (quarter * (radius**2 / 4 + flat**2) + 2 * flat * radius**3 / 3)
    return first, core * width**3 / 12 + 2 * radius * (2 * flat) ** 3 / 12 + corners


def _of_the_wall(s: Section, order: int) -> float:
    s.require_hollow()
    inside = _moments(s.height - 2 * s.wall, s.width - 2 * s.wall, s.corner_radius - s.wall)
    return _moments(s.height, s.width, s.corner_radius)[order] - inside[order]


def second_moment(section: Section) -> float:
    return _of_the_wall(section, 1)


def elastic_modulus(section: Section) -> float:
    return 2 * second_moment(section) / section.width


def plastic_modulus(section: Section) -> float:
    return _of_the_wall(section, 0)


def torsion_constant(section: Section) -> float:
    """EN 10219-2, annex B."""
    section.require_hollow()
    s = section
    radius = section.corner_radius - section.wall / 2
    perimeter = 2 * (s.height + s.width - 2 * s.wall) - 2 * radius * (4 - math.pi)
    enclosed = (s.height - s.wall) * (s.width - s.wall) - radius**2 * (4 - math.pi)
    return s.wall**3 * perimeter / 3 + 4 * enclosed**2 * s.wall / perimeter


def resisting_modulus(section: Section, yield_strength: float) -> float:
    """Plastic if the wall is stocky enough, else elastic, with the middle of a slender wall left out (EN 1993-1-5)."""
    s = section
    epsilon = math.sqrt(235 / yield_strength)
    if s.is_round:
        return plastic_modulus(s) if s.width / s.wall <= _ROUND_COMPACT * epsilon**2 else elastic_modulus(s)
    flat = s.height - 3 * s.wall
    if (slenderness := flat / s.wall / epsilon) <= _SEMI_COMPACT:
        return plastic_modulus(s) if slenderness <= _COMPACT else elastic_modulus(s)
    relative = slenderness / 56.8
    lost = (1 - (relative - 0.22) / relative**2) * flat * s.wall
    lever = (s.width - s.wall) / 2
    shift = lost * lever / (s.area - lost)
    return (second_moment(s) - lost * lever**2 - (s.area - lost) * shift**2) / (s.width / 2 + shift)


def share_in_shear(depth_to_thickness: float, yield_strength: float) -> float:
    """χw: what buckling leaves of a steel web's strength in shear."""
    slenderness = depth_to_thickness / (_IN_SHEAR * math.sqrt(235 / yield_strength))
    return min(_STOCKY_IN_SHEAR / slenderness, 1)
