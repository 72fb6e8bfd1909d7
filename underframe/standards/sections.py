"""The cross-section of hollow, open and solid stock, with its real radii."""

import cmath
import math
from dataclasses import dataclass
from typing import Literal, cast

from underframe.standards.tables import NotInStandard

Shape = Literal["CHS", "RHS", "SHS", "L", "U", "I", "FL", "RD"]
Corner = tuple[float, float, float]
"""x and y of a polygon's corner, and the radius to which it is rounded."""


@dataclass(frozen=True)
class Section:
    """Sizes are in mm. In its plane y is the height, and the origin is the middle of its bounding box.

    A channel's web and an angle's upright leg are at −x, and an angle's other leg is at −y.
    """

    name: str
    height: float
    width: float
    wall: float  # also a web's, a leg's or a flat's thickness, and a round bar's radius
    corner_radius: float  # outside; half the width of a round one
    flange_thickness: float = 0.0  # of an open section; half-way along a flange that tapers
    root_radius: float = 0.0  # inside, between web and flange
    toe_radius: float = 0.0  # inside, at a flange's free edge
    flange_slope: float = 0.0  # of a flange's inner face

    @property
    def shape(self) -> Shape:
        letters = self.name.split()[0]
        return cast(Shape, "U" if letters.startswith("U") else letters)

    @property
    def series(self) -> str:
        """The list of stock that it belongs with, such as "RHS", "UPN" or "CHS in"."""
        return self.name.split()[0] + (" in" if self.name.endswith("in") else "")

    @property
    def is_hollow(self) -> bool:
        return self.shape in ("CHS", "RHS", "SHS")

    @property
    def is_open(self) -> bool:
        return self.shape in ("L", "U", "I")

    @property
    def is_handed(self) -> bool:
        """Whether it differs from its mirror image in x."""
        return self.shape in ("L", "U")

    @property
    def is_round(self) -> bool:
        """A round tube or a round bar."""
        return self.shape in ("CHS", "RD")

    @property
    def thickness(self) -> float:
        """Of its thickest part, on which the material's strength depends."""
        return self.width if self.shape == "RD" else max(self.wall, self.flange_thickness)

    @property
    def outline(self) -> tuple[Corner, ...]:
        """The corners of its outside, anticlockwise. `Tube.contour` has the lines and arcs."""
        x = self.width / 2
        y = self.height / 2
        outside = self.corner_radius
        if not self.is_open:
            return ((-x, -y, outside), (x, -y, outside), (x, y, outside), (-x, y, outside))
        web = self.wall / 2 if self.shape == "I" else self.wall - x
        toe = (x, -y + self.flange_thickness - self.flange_slope * x, self.toe_radius)
        root = (web, -y + self.flange_thickness - self.flange_slope * web, self.root_radius)
        if self.shape == "L":
            return ((-x, -y, outside), (x, -y, 0.0), toe, root, (web, y, self.toe_radius), (-x, y, 0.0))
        lower = ((x, -y, 0.0), toe, root)
        right = (*lower, *((u, -v, radius) for u, v, radius in reversed(lower)))
        if self.shape == "U":
            return ((-x, -y, outside), *right, (-x, y, outside))
        return (*right, *((-u, -v, radius) for u, v, radius in right))

    @property
    def area(self) -> float:
        """Exact, in mm²."""
        if not self.is_hollow:
            return _area(self.outline)
        outside = self.height * self.width - (4 - math.pi) * self.corner_radius**2
        inside = (self.height - 2 * self.wall) * (self.width - 2 * self.wall)
        return outside - inside + (4 - math.pi) * max(self.corner_radius - self.wall, 0) ** 2

    @property
    def is_possible(self) -> bool:
        """Whether its outside sizes have room for its walls and radii."""
        if self.is_hollow:
            return 0 < self.wall < self.corner_radius <= min(self.height, self.width) / 2
        if not self.is_open:
            return True
        radii = self.root_radius + self.toe_radius
        outstand = (self.width - self.wall) / (2 if self.shape == "I" else 1)
        if self.shape == "L":
            return min(outstand, self.height - self.flange_thickness) > radii
        return outstand > radii and self.height / 2 - self.flange_thickness > self.root_radius

    def require_hollow(self) -> None:
        """For the formulas that hold for a closed wall only."""
        if not self.is_hollow:
            raise NotInStandard(f"{self.name} is not a hollow section. Use an RHS, an SHS or a CHS.")


def _area(corners: tuple[Corner, ...]) -> float:
    """The polygon's, less what rounding takes off each outer corner, and plus what it adds to each inner one."""
    points = [complex(x, y) for x, y, _ in corners]
    area = 0.0
    for index, (point, corner) in enumerate(zip(points, corners, strict=True)):
        before = points[index - 1]
        after = points[(index + 1) % len(points)]
        half_turn = cmath.phase((after - point) / (point - before)) / 2
        area += (before.conjugate() * point).imag / 2
        area -= corner[2] ** 2 * (math.tan(half_turn) - half_turn)
    return area
