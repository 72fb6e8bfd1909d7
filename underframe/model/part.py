"""What all kinds of part have in common, and the kind that is bought."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, TypeVar

from underframe.model.placement import Point
from underframe.standards.materials import Material

if TYPE_CHECKING:
    from cadquery import Shape

Process = Literal["laser", "bent", "turned", "milled", "tube", "coiled", "weldment", "bought"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Part:
    """A part knows how it is made. Its solid, cutting file and drawing all derive from that description."""

    name: str  # unique in a design; also the stem of its files
    material: Material
    notes: tuple[str, ...] = ()  # for the workshop, printed on the drawing
    points: Mapping[str, Point] = field(default_factory=dict)  # for joints, loads and dimensions to refer to

    @property
    def process(self) -> Process:
        raise TypeError("Part is only the base of Plate, Turned, Milled, Tube, Weldment and Bought.")

    @property
    def stock(self) -> str:
        """What the workshop orders to make it from."""
        return ""

    @property
    def ruling_size(self) -> float:
        """The thickness or diameter on which its material's strength depends."""
        return 0.0


Kind = TypeVar("Kind", bound=Part)


def of_kind(part: Part, kind: type[Kind]) -> Kind:
    if not isinstance(part, kind):
        raise TypeError(f"{part.name} is a {type(part).__name__}, not a {kind.__name__}.")
    return part


@dataclass(frozen=True)
class Access:
    """Room that a fastener and its tool need: a cylinder about the local x axis, from `start` to `end`."""

    diameter: float
    start: float
    end: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Bought(Part):
    designation: str  # enough to order it by
    shape: Callable[[], "Shape"]  # called only when the solid is needed
    mass: float | None = None  # kg, where the material's density does not give it
    access: Access | None = None

    @property
    def process(self) -> Process:
        return "bought"

    @property
    def stock(self) -> str:
        return self.designation


@dataclass(frozen=True)
class Measure:
    """A dimension between two points, taken along `direction`: for a welding jig, or for mounting."""

    title: str
    start: Point
    end: Point
    direction: Point
    tolerance: float | None = None  # ±; None leaves it to the general tolerance

    @property
    def value(self) -> float:
        return abs(sum((b - a) * d for a, b, d in zip(self.start, self.end, self.direction, strict=True)))
