"""Stock: plate thicknesses, round bar, and hollow sections with their real corner radii."""

import math
import re
from dataclasses import dataclass

from underframe.standards.tables import NotInStandard, folded, rows

_TURNING_ALLOWANCE = 2.0  # mm on the diameter, to clean up hot-rolled bar


@dataclass(frozen=True)
class Section:
    """A hollow section. A round one has a corner radius of half its width."""

    name: str
    height: float
    width: float
    wall: float
    corner_radius: float  # outside

    @property
    def is_round(self) -> bool:
        return self.name.startswith("CHS")

    @property
    def area(self) -> float:
        outside = self.height * self.width - (4 - math.pi) * self.corner_radius**2
        inside = (self.height - 2 * self.wall) * (self.width - 2 * self.wall)
        return outside - inside + (4 - math.pi) * (self.corner_radius - self.wall) ** 2


def _sizes(shape: str) -> list[str]:
    return next(row["sizes"].split() for row in rows("stock") if row["shape"] == shape)


def plate_thicknesses() -> tuple[float, ...]:
    return tuple(map(float, _sizes("plate")))


def round_bar(finished_diameter: float) -> float:
    """The smallest stock bar from which this diameter can be turned."""
    needed = finished_diameter + _TURNING_ALLOWANCE
    return next((size for size in map(float, _sizes("round")) if size >= needed), math.ceil(needed))


def stock_sections(shape: str) -> tuple[Section, ...]:
    """The stocked sections of one shape: "CHS", "RHS" or "SHS"."""
    return tuple(section(f"{shape} {size}") for size in _sizes(shape))


def section(name: str) -> Section:
    """A section of any size from its name: "RHS 100x80x4", "SHS 40x3" or "CHS 25x2.5"."""
    match = re.fullmatch(r"(chs|rhs|shs)(\d+\.?\d*(?:x\d+\.?\d*){1,2})", folded(name))
    sizes = [float(size) for size in match[2].split("x")] if match else []
    if not match or (len(sizes) != 3 if match[1] == "rhs" else sizes[0] != sizes[-2]):
        raise NotInStandard(f'"{name}" is not a section. Write it like "RHS 100x80x4", "SHS 40x3" or "CHS 25x2.5".')
    shape, height, width, wall = match[1].upper(), sizes[0], sizes[-2], sizes[-1]
    # EN 10219-2 takes these outside corner radii for its section properties.
    radius = width / 2 if shape == "CHS" else wall * (2 if wall <= 6 else 2.5 if wall <= 10 else 3)
    if not 0 < wall < radius <= min(height, width) / 2:
        raise NotInStandard(f'"{name}" has a wall that its outside size cannot hold.')
    shown = (height, width, wall) if shape == "RHS" else (height, wall)
    return Section(f"{shape} {'x'.join(f'{size:g}' for size in shown)}", height, width, wall, radius)
