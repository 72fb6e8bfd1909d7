"""A U-shaped anti-roll bar: a round bar or tube of spring steel, with a forged eye at each end."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from underframe.model.errors import ShapeError, require_sizes
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Placement, Point, Y
from underframe.model.parts.tube import Tube
from underframe.standards.materials import Material
from underframe.standards.stock import section

EYE_FIT = "H8"
NECK_FILLET = 0.1  # of the diameter: the least radius where an arm meets its eye. The solid leaves it out
_TIGHTEST_BAR = 1.25  # bend radius of the centre line, in diameters. A workshop's rule for bending hot
_TIGHTEST_TUBE = 2.5  # at 2, solid elements find 8 % more stress in a thin tube than the formulas do
_THINNEST_WALL = 0.1  # of the diameter. A thinner one needs more terms than von Kármán's first
_STUB = 0.5  # mm of the middle, since a path must end in a straight
_MOST_SPLAY = 25.0  # degrees


@dataclass(frozen=True)
class Eye:
    """A ring, in mm. Its axis is parallel to the bar's middle."""

    bore: float
    diameter: float
    width: float

    @property
    def wall(self) -> float:
        return (self.diameter - self.bore) / 2

    @property
    def volume(self) -> float:
        return math.pi / 4 * (self.diameter**2 - self.bore**2) * self.width


@dataclass(frozen=True, eq=False, kw_only=True)
class SpringBar(Tube):
    """As `u_bar` makes it. Its path runs from the centre of the left eye to that of the right one. Sizes are in mm."""

    eye: Eye
    is_peened: bool = True

    @property
    def diameter(self) -> float:
        return self.section.width

    @property
    def bore(self) -> float:
        return self.diameter - 2 * self.section.wall

    @property
    def span(self) -> float:
        return 2 * self.path[0][1]

    @property
    def arm_length(self) -> float:
        return abs(self.path[0][0])

    @property
    def straight_middle(self) -> float:
        """Its length between the two bends."""
        return self.straights[1].length

    @property
    def eye_centres(self) -> tuple[Point, ...]:
        """A half has only one."""
        return tuple(end for end in (self.path[0], self.path[-1]) if end[0])

    @property
    def eye_placements(self) -> tuple[Placement, ...]:
        """Of each ring, whose axis is z from 0 to its width."""
        return tuple(Placement.at((x, y - self.eye.width / 2, z), Y) for x, y, z in self.eye_centres)

    @property
    def developed_length(self) -> float:
        """Along the centre line, between the eyes' centres."""
        return super().cut_length

    @property
    def cut_length(self) -> float:
        """Of the blank. Each eye takes a length with its own volume."""
        for_an_eye = self.eye.volume / self.section.area - self.eye.diameter / 2
        return self.developed_length + len(self.eye_centres) * for_an_eye

    @property
    def round_the_bend(self) -> tuple[Point, Point]:
        """The least and the greatest corner of a box that holds its left bend, and ends with it towards the middle."""
        arm, middle = self.straights[:2]
        x, y, _ = arm.frame.point((0, 0, arm.length))
        rear, front = sorted((x, -math.copysign(self.diameter, x)))
        return (rear, middle.frame.origin[1], -self.diameter), (front, y + self.diameter, self.diameter)

    @cached_property
    def left_half(self) -> "SpringBar":
        return replace(self, name=f"{self.name}-half", path=(*self.path[:2], (0.0, 0.0, 0.0)), faces={})

    @cached_property
    def left_arm(self) -> "SpringBar":
        """With its bend."""
        end = (0.0, self.straight_middle / 2 - _STUB, 0.0)
        return replace(self, name=f"{self.name}-arm", path=(*self.path[:2], end), faces={})

    @cached_property
    def middle(self) -> Tube:
        ends = tuple((0.0, way * self.straight_middle / 2, 0.0) for way in (1, -1))
        return Tube(name=f"{self.name}-middle", material=self.material, section=self.section, path=ends)


def u_bar(
    name: str,
    material: Material,
    *,
    diameter: float,
    bore: float = 0.0,
    span: float,
    arm_length: float,
    splay: float,
    bend_radius: float,
    eye: Eye,
    is_peened: bool = True,
) -> SpringBar:
    """A flat U, in mm. Its middle lies along y about the origin, and its holes are "left-eye" and "right-eye".

    The eyes' centres are `span` apart, and `arm_length` forward of the middle, or behind it if that is negative.
    Each lies `splay` further out than the corner where its arm would meet the middle without a bend.
    `bend_radius` is that of the centre line.
    """
    require_sizes(name, diameter=diameter, span=span, arm_length=abs(arm_length), eye_wall=eye.wall)
    _require_makeable(diameter=diameter, bore=bore, bend_radius=bend_radius)
    if abs(splay) > (most := abs(arm_length) * math.tan(math.radians(_MOST_SPLAY))):
        raise ShapeError(f"its arms are splayed by over {_MOST_SPLAY:g}°. Use a splay of at most {most // 1:g} mm.")
    corner = span / 2 - splay
    eyes = {"left-eye": span / 2, "right-eye": -span / 2}
    bar = SpringBar(
        name=name,
        material=material,
        section=section(f"CHS {diameter:g}x{(diameter - bore) / 2:g}" if bore else f"RD {diameter:g}"),
        path=((arm_length, span / 2, 0.0), (0.0, corner, 0.0), (0.0, -corner, 0.0), (arm_length, -span / 2, 0.0)),
        bend_radius=bend_radius,
        eye=eye,
        is_peened=is_peened,
        faces={side: _bore_of(eye, arm_length, y) for side, y in eyes.items()},
    )
    if bar.straights[0].length < eye.diameter / 2 + diameter:
        raise ShapeError(f"the eyes of {name} run into its bends. Use longer arms, or a smaller bend radius.")
    return bar


def _bore_of(eye: Eye, x: float, y: float) -> Frame:
    """Its mouth looks outwards."""
    outwards = math.copysign(1, y)
    mouth = Frame.at((x, y + outwards * eye.width / 2, 0), (0, outwards, 0))
    return replace(mouth, diameter=eye.bore, depth=eye.width, fit=EYE_FIT)


def _require_makeable(*, diameter: float, bore: float, bend_radius: float) -> None:
    if bore > (widest := diameter * (1 - 2 * _THINNEST_WALL)):
        raise ShapeError(
            f"a Ø{diameter:g} bar with a Ø{bore:g} bore has too thin a wall. Use a bore of at most {widest // 1:g} mm."
        )
    if bend_radius < (least := diameter * (_TIGHTEST_TUBE if bore else _TIGHTEST_BAR)):
        raise ShapeError(f"a Ø{diameter:g} bar cannot be bent to R{bend_radius:g}. Use {math.ceil(least)} mm or more.")
