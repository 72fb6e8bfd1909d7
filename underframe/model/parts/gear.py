"""Spur and helical gears, about the x axis."""

import math
from dataclasses import dataclass

import numpy as np

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, circle
from underframe.model.parts.gear_profile import fillet, form_diameter
from underframe.model.parts.part import Part, Process
from underframe.standards.gear_steels import is_case_hardened
from underframe.standards.gears import Teeth
from underframe.standards.keys import Key
from underframe.standards.materials import Form
from underframe.standards.stock import round_bar

BORE_FIT = "H7"
KEYWAY_FIT = "JS9"
_LEAST = 0.02  # modules: of a tip, a flat on the tool, or a neck
_LEAST_FLANK = 0.5  # modules of involute


@dataclass(frozen=True, eq=False, kw_only=True)
class Gear(Part):
    """From x = 0 to `width`. Half-way along, a tooth is centred on +y, over the keyway. Sizes are in mm."""

    teeth: Teeth
    width: float
    bore: float
    key: Key | None = None
    chamfer: float = 0.5  # ×45°, at both ends of the bore
    accuracy: int = 7  # the flank tolerance class of ISO 1328-1
    mate: tuple[str, int, float] | None = None  # its name, its teeth, and the centre distance

    def __post_init__(self) -> None:
        super().__post_init__()
        require_cuttable(self.teeth, self.name)
        if self.rim < self.teeth.module / 2:
            root = self.teeth.root_diameter
            raise ShapeError(f"a Ø{self.bore:g} bore leaves {self.name} no rim under its Ø{root:.1f} roots.")
        if self.width <= 2 * self.chamfer:
            raise ShapeError(f"{self.name} is too narrow for the chamfers of its bore.")

    @property
    def process(self) -> Process:
        return "milled"

    @property
    def form(self) -> Form:
        return "round"

    @property
    def ruling_size(self) -> float:
        """It is the teeth that are hardened and loaded."""
        return self.teeth.depth

    @property
    def described_volume(self) -> float | None:
        # A tooth and its gap are about as wide as each other half-way up.
        diameter = (self.teeth.tip_diameter + self.teeth.root_diameter) / 2
        return (math.pi * diameter**2 / 4 - self.hole().area) * self.width

    @property
    def hub_size(self) -> float:
        """The bar whose strength its hub has, as a diameter in mm.

        A ring that is hardened after cutting cools like a bar of twice its thickness. Any other is as it was bought.
        """
        if not is_case_hardened(self.material):
            return self.teeth.tip_diameter
        wall = (self.teeth.root_diameter - self.bore) / 2
        return 2 * min(self.width, wall)

    @property
    def stock(self) -> str:
        return f"Round bar Ø{round_bar(self.teeth.tip_diameter):g} × {math.ceil(self.width) + 4}"

    @property
    def keyway_floor(self) -> float:
        """From the axis."""
        return self.bore / 2 + (self.key.hub_depth if self.key else 0.0)

    @property
    def rim(self) -> float:
        """The least metal under the roots."""
        corner = math.hypot(self.keyway_floor, self.key.width / 2 if self.key else 0.0)
        return self.teeth.root_diameter / 2 - max(corner, self.bore / 2 + self.chamfer)

    def hole(self) -> Contour:
        """The bore with its keyway, as (y, z)."""
        return keyed_bore(self.bore, self.key) if self.key else circle(self.bore)


def keyed_bore(diameter: float, key: Key) -> Contour:
    """About the origin, with the keyway along the first axis."""
    radius = diameter / 2
    half = key.width / 2
    floor = radius + key.hub_depth
    mouth = math.sqrt(radius**2 - half**2)
    bulge = math.tan((math.pi - math.asin(half / radius)) / 4)
    return Contour.of([(mouth, half, bulge), (-radius, 0, bulge), (mouth, -half), (floor, -half), (floor, half)])


def require_cuttable(teeth: Teeth, name: str) -> None:
    if teeth.rack_flat < _LEAST / 2:
        raise ShapeError(f"a radius of {teeth.rack_radius:g} modules does not fit on the tool's tip at this angle.")
    if teeth.root_diameter < 2 * teeth.module or np.angle(fillet(teeth)).min() * teeth.count < math.pi / 10:
        raise ShapeError(f"the tool cuts the teeth of {name} away at the root. Use more teeth or more shift.")
    if teeth.tip_diameter - form_diameter(teeth) < 2 * _LEAST_FLANK * teeth.module:
        raise ShapeError(f"the teeth of {name} have next to no involute left. Use more teeth, or change the shift.")
    if teeth.tip_thickness < _LEAST * teeth.module:
        raise ShapeError(f"the teeth of {name} come to a point below their tips. Use more teeth or less shift.")
