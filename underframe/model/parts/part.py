"""What all kinds of part have in common, and the kinds whose solid is given rather than described."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, TypeAlias, TypeVar

from underframe.model.display import as_html
from underframe.model.errors import require_type
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Point, as_point, unit
from underframe.standards.materials import Form, Material

if TYPE_CHECKING:
    from cadquery import Shape, Workplane

Process = Literal["laser", "bent", "turned", "milled", "tube", "coiled", "weldment", "bought"]
GivenShape: TypeAlias = "Shape | Workplane | Callable[[], Shape | Workplane]"
"""A function is called only when the solid is needed, so that bad input is refused before the kernel loads."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Part:
    """A part knows how it is made. Its solid, cutting file and drawing all derive from that description."""

    name: str  # unique in a design; also the stem of its files
    material: Material
    notes: tuple[str, ...] = ()  # for the workshop, printed on the drawing
    points: Mapping[str, Point] = field(default_factory=dict)  # for joints, loads and dimensions to refer to
    faces: Mapping[str, Frame] = field(default_factory=dict)  # for mates and loads, beside those that its kind names

    def __post_init__(self) -> None:
        require_type(f"the material of {self.name}", self.material, Material, 'material("S355")')
        object.__setattr__(self, "material", self.material.certified().in_form(self.form))
        object.__setattr__(self, "notes", as_notes(self.notes))

    @property
    def process(self) -> Process:
        raise TypeError("Part is only the base of Plate, Turned, Milled, Tube, Weldment, Shaped and Bought.")

    @property
    def stock(self) -> str:
        """What the workshop orders to make it from."""
        return ""

    @property
    def ruling_size(self) -> float:
        """The thickness or diameter on which its material's strength depends."""
        return 0.0

    @property
    def finished_size(self) -> float:
        """The same thickness or diameter, once it is made."""
        return self.ruling_size

    @property
    def form(self) -> Form:
        """The shape of its stock, on which the strength depends too."""
        return "unknown"

    @property
    def described_volume(self) -> float | None:
        """In mm³, to search on: without keyways and splines. None where only the solid can tell."""
        return None

    def _repr_html_(self) -> str:
        return as_html(self)


def as_notes(notes: str | Sequence[str]) -> tuple[str, ...]:
    """("Deburr") without its comma is one note, and not six letters."""
    return (notes,) if isinstance(notes, str) else tuple(notes)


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
    """A part that is ordered by its designation, and not drawn. Its shape is in mm."""

    designation: str  # enough to order it by
    shape: GivenShape
    mass: float | None = None  # kg, where the material's density does not give it
    access: Access | None = None

    @property
    def process(self) -> Process:
        return "bought"

    @property
    def stock(self) -> str:
        return self.designation


@dataclass(frozen=True, eq=False, kw_only=True)
class Shaped(Part):
    """A part to be made from any one CadQuery solid. Its drawing shows it, and its STEP file defines it.

    Sizes are in mm.
    """

    shape: GivenShape
    made_by: Literal["milled", "turned"] = "milled"
    cut_from: str = ""  # the stock to order
    thickness: float = 0.0  # of that stock, where the material's strength depends on it
    measures: "tuple[Measure, ...]" = ()  # to dimension on its drawing

    @property
    def process(self) -> Process:
        return self.made_by

    @property
    def stock(self) -> str:
        return self.cut_from or "to suit the STEP model"

    @property
    def ruling_size(self) -> float:
        return self.thickness

    @property
    def form(self) -> Form:
        return "round" if self.made_by == "turned" else "flat"


@dataclass(frozen=True)
class Measure:
    """A dimension between two points, taken along `direction`: for a welding jig, or for mounting. Sizes are in mm."""

    title: str
    start: Point
    end: Point
    direction: Point
    tolerance: float | None = None  # ±; None leaves it to the general tolerance

    def __post_init__(self) -> None:
        object.__setattr__(self, "direction", as_point(unit(self.direction)))

    @property
    def value(self) -> float:
        return abs(sum((b - a) * d for a, b, d in zip(self.start, self.end, self.direction, strict=True)))
