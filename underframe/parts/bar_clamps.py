"""A D-shaped bush round a bar, and the cap that holds it against a flat seat."""

import math
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from underframe.model.geometry.contour import Contour, circle, rounded
from underframe.model.geometry.frame import Frame
from underframe.model.parts.milled import Milled
from underframe.model.parts.part import Bought
from underframe.model.parts.rubber import Rubber
from underframe.parts.rubber_bush import RUBBER_DENSITY
from underframe.standards.bolts import Thread
from underframe.standards.materials import Material, at_any_thickness

if TYPE_CHECKING:
    from cadquery import Shape

_EDGE = 1.2  # holes from a bolt's centre, the least of EN 1993-1-8
_SQUEEZE = 0.05  # of the rubber's thickness, by which the bush is oversize


@dataclass(frozen=True, eq=False, kw_only=True)
class Cap(Milled):
    """The bar's axis is its z axis, and its seat is towards +y."""

    rubber: Rubber
    crown: float
    bolt_spacing: float

    @property
    def length(self) -> float:
        left, _, right, _ = self.outline.bounds
        return right - left


def bolt_spacing(rubber: Rubber, thread: Thread) -> float:
    """Of a cap's two bolts, in mm."""
    return rubber.diameter + math.ceil(2 * _EDGE * thread.clearance_hole)


def bar_cap(name: str, material: Material, rubber: Rubber, *, thread: Thread, crown: float) -> Cap:
    """A block as wide as the bush, with `crown` mm of metal over it. Its bolts go in at "bolt-1" and "bolt-2"."""
    radius = rubber.diameter / 2
    spacing = bolt_spacing(rubber, thread)
    end = spacing - radius
    top = -radius - crown
    notch = [(radius, radius, 0), (radius, -radius, radius), (-radius, -radius, radius), (-radius, radius, 0)]
    heads = {"bolt-1": -spacing / 2, "bolt-2": spacing / 2}
    return Cap(
        name=name,
        material=material,
        outline=rounded([(-end, radius), (-end, top), (end, top), (end, radius), *notch]),
        height=rubber.length,
        faces={bolt: Frame.at((x, top, rubber.length / 2), (0, -1, 0)) for bolt, x in heads.items()},
        notes=("Round the edges of the notch to R1, so that they do not cut the bush.",),
        rubber=rubber,
        crown=crown,
        bolt_spacing=spacing,
    )


def d_bush(rubber: Rubber) -> Bought:
    """As it is when it is clamped, in the axes of its cap."""
    sizes = f"{rubber.diameter:g}×{rubber.diameter:g}×{rubber.length:g} for a Ø{rubber.bore:g} bar"
    oversize = f"{2 * _SQUEEZE * rubber.thickness:.1f} mm higher before clamping"
    rating = f"for {math.floor(rubber.most_force / 100) / 10:g} kN, about {rubber.radial_stiffness / 1000:.0f} kN/mm"
    nothing = at_any_thickness(0)
    material = Material(
        name=rubber.elastomer.name,
        family="other",
        yields=nothing,
        tensiles=nothing,
        elastic_modulus=0,
        shear_modulus=0,
        density=RUBBER_DENSITY,
    )
    return Bought(
        name="clamp-bush",
        material=material,
        designation=f"Slit D-bush {sizes}, {oversize}, {rubber.elastomer.name}, {rating}",
        shape=partial(_d_shape, rubber.bore, rubber.diameter, rubber.length),
    )


def _d_shape(bore: float, diameter: float, length: float) -> "Shape":
    from underframe.solids.primitives import prism

    radius = diameter / 2
    outline = Contour.of([(radius, radius, 0), (-radius, radius, 0), (-radius, 0, 1), (radius, 0, 0)])
    return prism(outline, length, (circle(bore),))
