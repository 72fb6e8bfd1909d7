"""The collar's four pieces: a handle, a body keyed to the column, an eye that turns on the body, and a holder.

Each is drawn about the column's axis, with the faces "underside" and "topside" on it. The handle's grip is at +y.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import underframe as uf
from underframe.assemblies.restraint_column import keys
from underframe.provisional import Material
from underframe.provisional.outlines import Contour, Point2, polar

HANDLE = 25.0  # thick
HOLDER = 8.0
LIP = 8.0  # by which handle and holder overlap the eye
END_PLAY = 1.0  # of the eye between them
SCREW = "M6"
_RUNNING_PLAY = 0.5  # on the eye's diameter
_SCREW_ANGLES = (45, 135, 225, 315)  # degrees
_GRIP_WIDTH = 120.0
_GRIP_SHARE = 0.8  # of the handle's diameter, at the most
_GRIP_OPENING = 32.0
_GRIP_BAR = 14.0
_GRIP_CORNER = 10.5
_HOOK_ROOM = 16.0  # between the hook's hole and the rest of the collar
_LUG_SPARE = 6.0
_MATCHED = "The large pocket slides on the column: +0.3/−0. Hold the screws' holes within ±0.1 of its centre lines."
_DOWN = (0.0, 0.0, -1.0)


class Tab(NamedTuple):
    """A square boss on a round outline."""

    angle: float  # degrees
    half_width: float
    reach: float


def body_width(sizes: keys.Collar) -> float:
    return sizes.eye_thickness + END_PLAY


@dataclass(frozen=True)
class Collar:
    sizes: keys.Collar
    guide: Contour  # its bore
    steel: Material
    light: Material  # of handle and holder

    @cached_property
    def journal(self) -> float:
        """The radius on which the eye turns."""
        return math.ceil(max(math.hypot(*point) for point in self.guide.points()) + self.sizes.wall)

    @property
    def under_the_eye(self) -> float:
        """From the handle's underside to the eye's middle."""
        return HANDLE + body_width(self.sizes) / 2

    @property
    def body(self) -> uf.Milled:
        note = "The eye turns on the outside: Ra 1.6, +0/−0.2."
        return self._piece(
            "collar-body", uf.circle(2 * self.journal), body_width(self.sizes), self.steel, notes=(note,)
        )

    @property
    def holder(self) -> uf.Milled:
        size = uf.thread(SCREW).clearance_hole
        holes = [
            uf.Drilling((*place, HOLDER), _DOWN, size, name=f"screw-{number}")
            for number, place in enumerate(self._screws, 1)
        ]
        return self._piece("eye-holder", uf.circle(2 * (self.journal + LIP)), HOLDER, self.light, cuts=holes)

    def handle(self, *, tabs: Sequence[Tab] = (), cuts: Sequence[uf.Drilling] = ()) -> uf.Milled:
        radius = self.journal + LIP
        half_grip = min(_GRIP_WIDTH / 2, math.floor(_GRIP_SHARE * radius))
        outline = _tabbed(radius, [*tabs, Tab(90.0, half_grip, reach=radius + _GRIP_OPENING + _GRIP_BAR)])
        opening = uf.rectangle(
            2 * half_grip - _GRIP_BAR, _GRIP_OPENING, y=radius + _GRIP_OPENING / 2, radius=_GRIP_CORNER
        )
        all_cuts: list[uf.Drilling | uf.Pocket] = [_right_through(opening, HANDLE)]
        all_cuts += [*map(tapped_in_handle, self._screws), *cuts]
        return self._piece(
            "handle", outline, HANDLE, self.light, cuts=all_cuts, notes=("Round the grip's edges to R3.",)
        )

    @property
    def eye(self) -> uf.Milled:
        """A drop, whose straight sides take the pull to the ring without bending it. The hook's hole is along +x."""
        thickness = self.sizes.eye_thickness
        hole = self.sizes.hook_hole
        ring = self.journal + self.sizes.eye_rim
        nose = hole / 2 + math.ceil(2 * hole / 3 + _LUG_SPARE)
        hook = max(ring, self.journal + LIP) + _HOOK_ROOM + hole / 2
        tangent = math.acos((ring - nose) / hook)
        outline = [
            (*polar(nose, -tangent, (hook, 0)), math.tan(tangent / 2)),
            (*polar(nose, tangent, (hook, 0)), 0.0),
            (*polar(ring, tangent), math.tan((math.pi - tangent) / 2)),
            (*polar(ring, -tangent), 0.0),
        ]
        return uf.Milled(
            name="eye",
            material=self.steel,
            outline=Contour.of(outline),
            height=thickness,
            cuts=(
                uf.Drilling((0, 0, thickness), _DOWN, 2 * self.journal + _RUNNING_PLAY, name="bore"),
                uf.Drilling((hook, 0, thickness), _DOWN, hole, name="hook"),
            ),
            points={"tip": (hook + nose, 0, thickness / 2)},
            faces={"underside": uf.Frame.at((0, 0, 0), _DOWN)},
            notes=("Large bore: Ra 1.6, +0.2/−0.", "Chamfer the hook's hole 3×45° on both sides."),
        )

    @property
    def _screws(self) -> list[Point2]:
        places = (polar(self.journal - self.sizes.wall / 2, math.radians(angle)) for angle in _SCREW_ANGLES)
        return [(round(x, 1), round(y, 1)) for x, y in places]

    def _piece(
        self,
        name: str,
        outline: Contour,
        height: float,
        material: Material,
        *,
        cuts: Sequence[uf.Drilling | uf.Pocket] = (),
        notes: Sequence[str] = (),
    ) -> uf.Milled:
        top = uf.Placement.at((0, 0, height))
        return uf.Milled(
            name=name,
            material=material,
            outline=outline,
            height=height,
            cuts=(_right_through(self.guide, height), *cuts),
            faces={
                "underside": uf.Frame.at((0, 0, 0), _DOWN),
                "topside": uf.Frame(top),
                "bore": uf.Frame(top, self.guide, depth=height),
            },
            notes=(*notes, _MATCHED),
        )


def tapped_in_handle(place: Point2, name: str = "") -> uf.Drilling:
    return uf.Drilling((*place, HANDLE), _DOWN, uf.thread(SCREW).tap_drill, thread=SCREW, name=name)


def _right_through(contour: Contour, height: float) -> uf.Pocket:
    return uf.Pocket(contour, height, uf.Placement.at((0, 0, height)))


def _tabbed(radius: float, tabs: Sequence[Tab]) -> Contour:
    """The tabs are in their order anticlockwise."""
    vertices: list[tuple[float, float, float]] = []
    for tab, following in zip(tabs, [*tabs[1:], tabs[0]], strict=True):
        half = tab.half_width
        root = math.sqrt(radius**2 - half**2)
        covered = math.asin(half / radius) + math.asin(following.half_width / radius)
        sweep = (math.radians(following.angle - tab.angle) - covered) % math.tau
        corners = Contour.of([(root, -half), (tab.reach, -half), (tab.reach, half), (root, half, math.tan(sweep / 4))])
        vertices += corners.moved(angle=tab.angle).vertices
    return Contour.of(vertices)
