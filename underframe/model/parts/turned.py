"""Turned parts: a profile about the x axis, with its fits, threads, splines and keyways."""

import math
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Literal

import numpy as np

from underframe.model.errors import ShapeError, require_sizes
from underframe.model.geometry.contour import Contour, Vertex
from underframe.model.parts.part import Part, Process
from underframe.standards.materials import Form
from underframe.standards.splines import Spline
from underframe.standards.stock import round_bar

_QUARTER = math.tan(math.pi / 8)  # the bulge of a quarter circle
_CHORD_ERROR = 0.05  # mm, between an arc of the profile and its chords


@dataclass(frozen=True)
class Step:
    """A length of the outside or of the bore: a cylinder, a cone, a ball, or an arc tangent to its smaller diameter.

    Sizes are in mm.
    """

    length: float
    diameter: float  # at its start; 0 in a bore is solid metal
    to: float | None = None  # diameter at its end, for a cone or an arc
    radius: float | None = None  # of the arc
    chamfers: tuple[float, float] = (0.0, 0.0)  # ×45°, on the edges at its start and its end
    fit: str = ""  # ISO 286
    thread: str = ""  # such as "M16". A tapped step has the tap drill's diameter
    roughness: float | None = None  # Ra, µm
    run_out: float | None = None  # to the datum steps
    datum: bool = False
    name: str = ""
    fillets: tuple[float, float] = (0.0, 0.0)  # radii in the corners with the shoulders at its start and its end
    ball: bool = False  # a sphere about the axis, through the circles at its start and its end
    thickness: float | None = None  # along z, of a step milled to a rectangle. Its diameters are then widths along y

    @property
    def end_diameter(self) -> float:
        return self.diameter if self.to is None else self.to

    @property
    def corners(self) -> tuple[float, float]:
        """The lengths that a chamfer or a fillet takes at each end."""
        return self.chamfers[0] + self.fillets[0], self.chamfers[1] + self.fillets[1]

    @property
    def ball_centre(self) -> float:
        """From the step's start."""
        return self.length / 2 + (self.end_diameter**2 - self.diameter**2) / (8 * self.length)

    @property
    def ball_diameter(self) -> float:
        return math.hypot(2 * self.ball_centre, self.diameter)

    @property
    def largest(self) -> float:
        """The diameter of the cylinder that just holds it."""
        if self.ball and 0 < self.ball_centre < self.length:
            return self.ball_diameter
        return math.hypot(max(self.diameter, self.end_diameter), self.thickness or 0)

    def diameter_at(self, along: float) -> float:
        """Leaving out the chamfers and fillets."""
        if self.ball:
            return math.sqrt(max(self.ball_diameter**2 - 4 * (along - self.ball_centre) ** 2, 0))
        if self.radius is None:
            return self.diameter + (self.end_diameter - self.diameter) * along / self.length
        from_small = along if self.diameter < self.end_diameter else self.length - along
        return min(self.diameter, self.end_diameter) + 2 * (self.radius - math.sqrt(self.radius**2 - from_small**2))


def blend_length(small: float, large: float, radius: float) -> float:
    """Axial length of an arc that leaves diameter `small` tangentially and rises to `large`."""
    rise = (large - small) / 2
    return math.sqrt(rise * (2 * radius - rise))


@dataclass(frozen=True)
class Splined:
    """A spline cut in from one end. A shaft tooth, or a hub space, is centred on the part's +y axis.

    Sizes are in mm.
    """

    spline: Spline
    end: Literal["start", "end"]
    length: float  # at full depth
    internal: bool = False
    cutter_radius: float = 30.0  # shapes the run-out of an external spline
    name: str = ""

    @property
    def run_out(self) -> float:
        """Length beyond `length` over which the cutter leaves the metal."""
        depth = (self.spline.shaft_tip - self.spline.shaft_root) / 2
        return 0.0 if self.internal else math.sqrt(depth * (2 * self.cutter_radius - depth))


@dataclass(frozen=True)
class Keyway:
    """A slot with round ends for a parallel key, on the part's +z side. Sizes are in mm."""

    start: float
    length: float  # over its ends
    width: float
    depth: float
    fit: str = "N9"  # of its width

    @property
    def middle(self) -> float:
        return self.start + self.length / 2

    def outline(self) -> Contour:
        """As (x, y)."""
        half = self.width / 2
        first = self.start + half
        last = self.start + self.length - half
        return Contour.of([(first, -half), (last, -half, 1), (last, half), (first, half, 1)])


@dataclass(frozen=True, eq=False, kw_only=True)
class Turned(Part):
    """Steps follow one another from x = 0. The bore's steps, if there are any, cover the whole length too.

    Sizes are in mm.
    """

    outside: tuple[Step, ...]
    bore: tuple[Step, ...] = ()
    splines: tuple[Splined, ...] = ()
    keyways: tuple[Keyway, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.outside:
            raise ShapeError(f"{self.name} has no steps.")
        for step in (*self.outside, *self.bore):
            if min(step.diameter, step.end_diameter, *step.chamfers, *step.fillets) < 0:
                raise ShapeError(f"the Ø{step.diameter:g} step of {self.name} has a negative size.")
            if step.length <= sum(step.corners):
                raise ShapeError(f"the Ø{step.diameter:g} step of {self.name} has no length left.")
        for step in self.outside:
            require_sizes(f"a step of {self.name}", diameter=step.largest)
        if self.bore and not math.isclose(sum(step.length for step in self.bore), self.length):
            raise ShapeError(f"the bore's steps of {self.name} do not add up to its length.")
        for steps, outwards in ((self.outside, 1), (self.bore, -1)):
            for a, b in pairwise(steps):
                rise = outwards * (b.diameter - a.end_diameter) / 2
                for fillet, room in ((a.fillets[1], rise - b.chamfers[0]), (b.fillets[0], -rise - a.chamfers[1])):
                    if fillet > max(room, 0) + 1e-9:
                        raise ShapeError(f"a shoulder of {self.name} is too low for its R{fillet:g} fillet.")
        for keyway in self.keyways:
            self._require_room(keyway)
        if not self.section().polygon().is_valid:
            raise ShapeError(f"the bore of {self.name} breaks through its outside.")
        for splined in (splined for splined in self.splines if not splined.internal):
            step = self.outside[0 if splined.end == "start" else -1]
            needed = splined.length + splined.run_out + step.chamfers[splined.end == "start"] + 1
            if step.to or not math.isclose(step.diameter, splined.spline.shaft_tip) or step.length < needed:
                tip = splined.spline.shaft_tip
                raise ShapeError(f"the spline of {self.name} needs an end step of Ø{tip:g}, {needed:.1f} mm long.")

    def _require_room(self, keyway: Keyway) -> None:
        start, step = next(each for each in reversed(stations(self.outside)) if each[0] <= max(keyway.start, 0))
        first = start + step.corners[0]
        last = start + step.length - step.corners[1]
        if step.to is not None or not first < keyway.start < keyway.start + keyway.length < last:
            raise ShapeError(f"a keyway of {self.name} does not lie within one cylindrical step.")
        if keyway.length <= keyway.width:
            raise ShapeError(f"a keyway of {self.name} is no longer than its width of {keyway.width:g} mm.")
        floor = step.diameter / 2 - keyway.depth
        if floor <= self.diameters_at(keyway.middle)[1] / 2 or math.hypot(2 * floor, keyway.width) >= step.diameter:
            raise ShapeError(f"a keyway of {self.name} breaks into the bore, or is too shallow to have sides.")

    @property
    def is_round(self) -> bool:
        """The same at any angle about its axis."""
        return not (self.splines or self.keyways or any(step.thickness for step in self.outside))

    @property
    def process(self) -> Process:
        return "turned"

    @property
    def length(self) -> float:
        return sum(step.length for step in self.outside)

    @property
    def diameter(self) -> float:
        return max(step.largest for step in self.outside)

    @property
    def form(self) -> Form:
        return "round"

    @property
    def ruling_size(self) -> float:
        return self.diameter

    @property
    def described_volume(self) -> float | None:
        """The sum of the frustums under each chord of the half section."""
        if any(step.thickness for step in self.outside):
            return None
        x, radius = np.array(self.section().points(_CHORD_ERROR)).T
        length = np.roll(x, -1) - x
        next_radius = np.roll(radius, -1)
        return abs(float(length @ (radius**2 + radius * next_radius + next_radius**2))) * math.pi / 3

    @property
    def stock(self) -> str:
        return f"Round bar Ø{round_bar(self.diameter):g} × {math.ceil(self.length) + 4}"

    def step(self, name: str) -> Step:
        return next(step for step in (*self.outside, *self.bore) if step.name == name)

    def span(self, name: str) -> tuple[float, float]:
        """Where the named step starts and ends."""
        steps = (*stations(self.outside), *stations(self.bore))
        return next((start, start + step.length) for start, step in steps if step.name == name)

    def diameters_at(self, x: float) -> tuple[float, float]:
        """Outside and bore."""
        return _diameter_at(self.outside, x), _diameter_at(self.bore, x)

    def section(self) -> Contour:
        """Half of the axial section, as (x, radius), before any spline or keyway is cut."""
        bore = _profile(self.bore or (Step(self.length, 0.0),), inwards=-1)
        back = [(x, r, -before[2]) for (x, r, _), before in zip(bore, [(0.0, 0.0, 0.0), *bore], strict=False)]
        return Contour.of([*_profile(self.outside, inwards=1), *reversed(back)])


def stations(steps: tuple[Step, ...]) -> list[tuple[float, Step]]:
    """Each step with the x at which it starts."""
    return list(zip(accumulate((step.length for step in steps), initial=0.0), steps, strict=False))


def _diameter_at(steps: tuple[Step, ...], x: float) -> float:
    return next((step.diameter_at(x - start) for start, step in reversed(stations(steps)) if start <= x), 0.0)


def _profile(steps: tuple[Step, ...], inwards: int) -> list[Vertex]:
    vertices: list[Vertex] = []
    for start, step in stations(steps):
        first, last = step.corners
        end = start + step.length
        a = step.diameter / 2
        b = step.end_diameter / 2
        bulge = math.tan(math.asin(min(step.length / step.radius, 1.0)) / 4) if step.radius else 0.0
        if step.ball:
            sweep = math.atan2(a, -step.ball_centre) - math.atan2(b, step.length - step.ball_centre)
            bulge = -math.tan(sweep / 4)
        rises = [inwards * (fillet - chamfer) for fillet, chamfer in zip(step.fillets, step.chamfers, strict=True)]
        rounds = [inwards * _QUARTER if fillet else 0.0 for fillet in step.fillets]
        vertices += [(start, a + rises[0], rounds[0]), (start + first, a, bulge)]
        vertices += [(end - last, b, rounds[1]), (end, b + rises[1], 0.0)]
    return vertices
