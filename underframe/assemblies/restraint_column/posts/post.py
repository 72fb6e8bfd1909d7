"""What every variant of the column tells the rest of the design. Sizes are in mm."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import underframe as uf
from underframe.assemblies.restraint_column.keys import Sizes
from underframe.assemblies.restraint_column.parts.base import Foot
from underframe.assemblies.restraint_column.parts.collar import Collar
from underframe.assemblies.restraint_column.posts.sections import CrossSection
from underframe.provisional import Component, Material, ShapeError, gauging
from underframe.provisional.outlines import Contour

WELDMENT = "column"


@dataclass(frozen=True)
class Heights:
    """Above the floor."""

    base: float  # its top
    lowest: float  # that the collar's underside comes
    index: tuple[float, ...]  # of the holes
    stop: float  # the top of the collar in its highest place, and a little more

    def require_free(self, height: float, of: str) -> None:
        if self.lowest < height:
            raise ShapeError(f"the collar would come down {height - self.lowest:.0f} mm too far, on to {of}.")


@dataclass(frozen=True)
class Slenderness:
    """A wall's, and the most with which it reaches its stress before it buckles: `most`·ε to that `power`."""

    symbol: str
    ratio: float
    most: float
    power: int


class Post(ABC):
    """Making one describes its parts, and refuses what cannot be made."""

    has_lead_screw: ClassVar[bool] = False

    sections: dict[str, CrossSection]  # of each shaft, by its name. They share the load equally
    foot: Foot
    guide: Contour  # the collar's bore
    held_at: float  # the height at which the shafts are welded
    top: float
    slenderness: Slenderness
    notes: tuple[str, ...]  # for the welder

    def __init__(self, sizes: Sizes, at: Heights, material: Material) -> None:
        self.sizes = sizes
        self.at = at
        self.material = material

    @abstractmethod
    def stand(self, a: uf.Assembling, base: Component) -> list[Component]:
        """Puts its parts on the base and welds them. Gives the shafts, each of which has a face "tip"."""

    @abstractmethod
    def handle(self, collar: Collar) -> uf.Milled:
        """The collar's lowest piece, with a seat for what holds it at its height."""

    @abstractmethod
    def hold_collar(
        self, a: uf.Assembling, handle: Component, *, shafts: list[Component], steel: Material
    ) -> list[Component]:
        """Adds what holds the collar at its height. Gives those of the parts that ride close to the shafts."""

    def hole_gauges(self, shafts: list[Component], like: gauging.StressGauge) -> dict[str, gauging.StressGauge]:
        """For the peak stress at its holes, if it has any."""
        return {}


def leg(throat: float) -> float:
    """Of a fillet."""
    return throat * math.sqrt(2)


def light_throat(thickness: float) -> float:
    """For a plate of this thickness: half of it, from the code's least of 3 mm to the 5 mm that one pass lays."""
    return max(3.0, min(math.floor(thickness / 2), 5.0))


def on_edge(x: float, y: float, thickness: float, *, looks: int = -1) -> uf.Frame:
    """A face at (x, y) on a plate's edge, which `looks` along y. On a level face, the plate stands along its x."""
    return uf.Frame.at((x, y, thickness / 2), normal=(0, looks, 0), up=(0, 0, looks))
