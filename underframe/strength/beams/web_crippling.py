"""Crushing of a rectangular hollow section's two webs under a flat plate (AISI S100-16, G5 and H3).

Each web is that of a channel with stiffened flanges, not fastened to the plate. Li and Young (2019) tested
cold-formed hollow sections of up to 900 MPa so, and found these rules generally on the safe side.
"""

import math
from dataclasses import dataclass

from underframe.standards.stock import Section

NEAR = 1.5  # web depths: an end, or a support on the other face, that is closer than this takes part
HIGHEST_YIELD = 900.0
_MOST_RADIUS = 3  # in thicknesses
_MOST_DEPTH = 200  # in thicknesses
_MOST_BEARING = 210  # in thicknesses
_BEARING_TO_DEPTH = 2
CRUSHING_WEIGHT = 0.91
INTERACTION_LIMIT = 1.33 * 0.9  # with its resistance factor


@dataclass(frozen=True)
class Loading:
    """A row of table G5-2."""

    name: str
    c: float
    radius: float
    bearing: float
    slenderness: float
    resistance_factor: float


INTERIOR = Loading(
    name="interior, one flange", c=13, radius=0.23, bearing=0.14, slenderness=0.01, resistance_factor=0.90
)
INTERIOR_OPPOSED = Loading(
    name="interior, two flanges", c=24, radius=0.52, bearing=0.15, slenderness=0.001, resistance_factor=0.80
)
END = Loading(name="end, one flange", c=4, radius=0.14, bearing=0.35, slenderness=0.02, resistance_factor=0.80)
END_OPPOSED = Loading(
    name="end, two flanges", c=13, radius=0.32, bearing=0.05, slenderness=0.04, resistance_factor=0.90
)


def web_depth(section: Section) -> float:
    """Its flat. The force acts along the section's width."""
    return section.width - 2 * section.corner_radius


def outside_range(section: Section, yield_strength: float) -> str:
    """Why the rules do not hold for this section, or nothing."""
    if yield_strength > HIGHEST_YIELD:
        return f"they have been tested up to a yield strength of {HIGHEST_YIELD:g} MPa"
    if not 0 < web_depth(section) <= _MOST_DEPTH * section.wall:
        return f"they need a flat web, of at most {_MOST_DEPTH} thicknesses"
    if section.corner_radius - section.wall > _MOST_RADIUS * section.wall:
        return f"they need an inside radius of at most {_MOST_RADIUS} thicknesses"
    return ""


def loadings(section: Section, *, to_end: float, to_support: float) -> list[Loading]:
    """All that may apply, for these clear distances from the plate's edges."""
    near = NEAR * web_depth(section)
    alone = [INTERIOR, END] if to_end <= near else [INTERIOR]
    opposed = [INTERIOR_OPPOSED, END_OPPOSED] if to_end <= near else [INTERIOR_OPPOSED]
    return alone + opposed if to_support <= near else alone


def counted_bearing(section: Section, length: float) -> float:
    """A longer plate counts only as far as the rules reach."""
    return min(length, _BEARING_TO_DEPTH * web_depth(section), _MOST_BEARING * section.wall)


def nominal_strength(section: Section, yield_strength: float, bearing: float, loading: Loading) -> float:
    """Pn of both webs, in N."""
    t = section.wall
    corners = 1 - loading.radius * math.sqrt((section.corner_radius - t) / t)
    length = 1 + loading.bearing * math.sqrt(counted_bearing(section, bearing) / t)
    slenderness = 1 - loading.slenderness * math.sqrt(web_depth(section) / t)
    return 2 * loading.c * t**2 * yield_strength * corners * length * slenderness
