"""A thin-walled section as strips along the middle of its walls (Vlasov 1961). Sizes are in mm."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from underframe.model.geometry.contour import Point2, circle, rectangle
from underframe.model.geometry.placement import Array
from underframe.standards.sections import Section

_SAME_POINT = 1e-6  # mm
_STRIPS = 8  # to a wall
_CHORD_ERROR = 0.002  # of a round wall's radius


@dataclass(frozen=True)
class Wall:
    """A flat wall. One with a free edge has it at its end."""

    name: str
    start: Point2
    end: Point2
    thickness: float
    is_outstand: bool = False

    @cached_property
    def width(self) -> float:
        return float(np.linalg.norm(np.subtract(self.end, self.start)))

    @cached_property
    def across(self) -> Array:
        return np.subtract(self.end, self.start) / self.width

    @property
    def normal(self) -> Array:
        return np.array([-self.across[1], self.across[0]])

    def distance_to(self, points: Array) -> Array:
        offsets = points - self.start
        along = np.clip(offsets @ self.across, 0, self.width)
        return np.linalg.norm(offsets - along[..., None] * self.across, axis=-1)


@lru_cache(maxsize=64)
def walls_of(section: Section) -> tuple[Wall, ...]:
    """None for a round or a solid section. An I has two to a flange."""
    web = section.wall
    flange = section.flange_thickness or web
    x = (section.width - web) / 2
    y = (section.height - flange) / 2
    toe = section.width / 2
    match section.shape:
        case "RHS" | "SHS":
            corners = pairwise([(-x, -y), (x, -y), (x, y), (-x, y), (-x, -y)])
            return tuple(Wall("wall", start, end, web) for start, end in corners)
        case "L":
            tips = ((-x, section.height / 2), (toe, -y))
            return tuple(Wall("leg", (-x, -y), tip, web, is_outstand=True) for tip in tips)
        case "U" | "I":
            root = -x if section.shape == "U" else 0.0
            toes = (toe,) if section.shape == "U" else (toe, -toe)
            flanges = [Wall("flange", (root, v), (u, v), flange, is_outstand=True) for v in (-y, y) for u in toes]
            return (Wall("web", (root, -y), (root, y), web), *flanges)
    return ()


@dataclass(frozen=True, eq=False)
class Midline:
    """Each strip but those at the first point starts on the end of an earlier one."""

    starts: Array  # [strip, 2]
    ends: Array
    thicknesses: Array
    is_closed: bool = False

    @cached_property
    def lengths(self) -> Array:
        return np.linalg.norm(self.ends - self.starts, axis=1)

    @property
    def areas(self) -> Array:
        return self.lengths * self.thicknesses

    @property
    def middles(self) -> Array:
        return (self.starts + self.ends) / 2

    @property
    def swept(self) -> Array:
        """Twice the area between each strip and the origin."""
        return self.starts[:, 0] * self.ends[:, 1] - self.starts[:, 1] * self.ends[:, 0]

    @cached_property
    def _leads_to(self) -> Array:
        """[i, j] is 1 if the way to strip j's end runs along strip i."""
        joined = np.triu(np.abs(self.ends[:, None] - self.starts).sum(axis=2) < _SAME_POINT, 1)
        return np.linalg.inv(np.eye(len(joined)) - joined)

    def product(self, first: Array, second: Array) -> Array:
        """∫first·second dA, for values [2, strip, ...] at the strips' starts and ends."""
        return np.einsum("s,ab,asi,bsj->ij", self.areas / 6, [[2, 1], [1, 2]], first, second)

    @cached_property
    def _sectorial_fit(self) -> tuple[Array, Array]:
        """The sectorial coordinate about the origin, less the plane that fits it best; and that plane."""
        at_ends = self.swept @ self._leads_to
        about_origin = np.array([at_ends - self.swept, at_ends])[..., None]
        plane = np.linalg.solve(self.product(self._linear, self._linear), self.product(self._linear, about_origin))
        return about_origin - self._linear @ plane, plane[:, 0]

    @cached_property
    def _linear(self) -> Array:
        """1, x and y."""
        return np.insert(np.array([self.starts, self.ends]), 0, 1.0, axis=2)

    @property
    def sectorial(self) -> Array:
        """[2, strip, 1] in mm²: the principal sectorial coordinate of an open section, at starts and ends."""
        return self._sectorial_fit[0]

    @property
    def shear_centre(self) -> Point2:
        """Of an open section."""
        _, by_x, by_y = self._sectorial_fit[1].tolist()
        return (by_y, -by_x)

    @property
    def warping_constant(self) -> float:
        return float(self.product(self.sectorial, self.sectorial)[0, 0])

    def shear_stresses(self) -> Array:
        """[2, strip, 2]: along each strip at its start and end, for a unit shear force along x and one along y."""
        slopes = np.linalg.inv(self.product(self._linear, self._linear))[:, 1:]
        return self.shear_that_balances(self._linear @ slopes)

    def shear_that_balances(self, rates: Array) -> Array:
        """For normal stresses [2, strip, case] that grow at these rates along the member."""
        gained = rates.mean(axis=0) * self.areas[:, None]
        at_starts = self._leads_to @ gained
        flows = np.array([at_starts, at_starts - gained])
        if self.is_closed:  # the flow round the cell is that which leaves it untwisted
            flows -= self.lengths @ flows.mean(axis=0) / self.lengths.sum()
        return flows / self.thicknesses[:, None]


@lru_cache(maxsize=64)
def midline_of(section: Section) -> Midline:
    """Of a hollow or an open section. An open one's corners are taken as sharp."""
    if section.is_hollow:
        radius = section.corner_radius - section.wall / 2
        width = section.width - section.wall
        loop = circle(width) if section.is_round else rectangle(width, section.height - section.wall, radius=radius)
        edges = [(edge, len(edge.points(_CHORD_ERROR * radius)) if edge.bulge else _STRIPS) for edge in loop.edges()]
        starts = np.array([edge.at(index / count) for edge, count in edges for index in range(count)])
        return Midline(starts, np.roll(starts, -1, axis=0), np.full(len(starts), section.wall), is_closed=True)
    walls = walls_of(section)
    points = np.array([np.linspace(wall.start, wall.end, _STRIPS + 1) for wall in walls])
    thicknesses = np.repeat([wall.thickness for wall in walls], _STRIPS)
    return Midline(points[:, :-1].reshape(-1, 2), points[:, 1:].reshape(-1, 2), thicknesses)
