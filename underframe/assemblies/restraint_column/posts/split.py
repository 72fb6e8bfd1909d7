"""Two bent angles that face each other across a slot, with a lead screw between them.

Their toes point along ±y, so that each takes its half of a pull along y about its own strong axis.
"""

import math
from dataclasses import replace

import underframe as uf
from underframe.assemblies.restraint_column.keys import Sizes
from underframe.assemblies.restraint_column.parts import lead_screw
from underframe.assemblies.restraint_column.parts.base import Foot
from underframe.assemblies.restraint_column.parts.collar import Collar
from underframe.assemblies.restraint_column.posts.post import (
    WELDMENT,
    Heights,
    Post,
    Slenderness,
    leg,
    light_throat,
    on_edge,
)
from underframe.assemblies.restraint_column.posts.sections import CrossSection
from underframe.provisional import Component, Material, ShapeError, Shop
from underframe.provisional.outlines import Contour, bend_allowance

_SLOT = 30.0
_COLLAR_PLAY = 0.5  # on each face
_CAP_FIT = 0.2
_BEYOND = 4.0  # by which the collar's bore clears heels and toes, and the angles the cap's weld
_CUTTER = 5.0  # radius
_LEAST_WALL = 3.0
_LEAST_STRAIGHT = 40.0
_CLASS_3 = 14.0  # an outstand's width over its thickness (EN 1993-1-1, table 5.2)
_TURNS = {"front": 0, "rear": 180}  # degrees
_ROOT_2 = math.sqrt(2)


class Split(Post):
    """`sizes.size` is each leg's outside length, and `sizes.plate` the thickness of the cap that ties the angles."""

    has_lead_screw = True

    def __init__(self, sizes: Sizes, at: Heights, material: Material, *, shop: Shop) -> None:
        super().__init__(sizes, at, material)
        wall = sizes.wall
        if wall < _LEAST_WALL:
            raise ShapeError(f"the angles need a wall of {_LEAST_WALL:g} mm or more.")
        at.require_free(at.base + leg(sizes.throat), of="the weld")
        radius = shop.radius_for(wall, material)
        self.cap_throat = light_throat(min(wall, sizes.plate))
        self.held_at = at.base
        self.top = math.ceil(at.stop + sizes.plate + leg(self.cap_throat) + _BEYOND)
        self.angle = self._angle(radius, shop.k_factor or None)

        # The outer faces lie on |x| + |y| = outer, and the inner ones on |x| + |y| = inner.
        self.toe = (_SLOT / 2 + wall / _ROOT_2, sizes.size / _ROOT_2)
        outer = sum(self.toe)
        inner = outer - wall * _ROOT_2
        tip = inner - _SLOT / 2
        outside = [(self.toe[0], -self.toe[1], 0.0), (outer, 0.0, radius + wall), (*self.toe, 0.0)]
        section = uf.rounded([*outside, (_SLOT / 2, tip), (inner, 0, radius), (_SLOT / 2, -tip)])
        self.sections = {name: CrossSection(section.moved(angle=turn)) for name, turn in _TURNS.items()}
        self.cap = uf.Plate(
            name="cap",
            material=material,
            outline=_octagon(inner - _CAP_FIT * _ROOT_2, x=math.floor(inner - radius / _ROOT_2), y=math.floor(tip)),
            thickness=sizes.plate,
            holes=(uf.Hole(0, 0, lead_screw.BEARING),),
        )
        heels = math.ceil(section.bounds[2] + _BEYOND)
        toes = math.ceil(self.toe[1] + _BEYOND)
        self.guide = _octagon(outer + _COLLAR_PLAY * _ROOT_2, x=heels, y=toes, radius=_CUTTER)
        prints = tuple(each.outline for each in self.sections.values())
        self.foot = Foot(prints, weld_leg=leg(sizes.throat), opening=lead_screw.BEARING)
        self.slenderness = Slenderness("c/t", self.angle.outline.bounds[2] / 2 / wall, most=_CLASS_3, power=1)
        self.notes = (
            f"The slot runs across the base, {_SLOT:g} ±0.2 wide. Hold it with spacers while welding, "
            "and try the collar on before the cap.",
        )

    def _angle(self, radius: float, k_factor: float | None) -> uf.Plate:
        wall = self.sizes.wall
        straight = self.sizes.size - radius - wall
        if straight < _LEAST_STRAIGHT:
            raise ShapeError(
                f"a leg of {self.sizes.size:g} mm is too short to be bent from {wall:g} mm plate at R{radius:g}."
            )
        width = 2 * straight + bend_allowance(90, radius, wall, k_factor)
        height = self.top - self.at.base
        outside = 2 * (radius + wall)
        heel = replace(
            uf.Frame.at((straight, 0, radius + wall), (0, -1, 0)), outline=uf.circle(outside), diameter=outside
        )
        return uf.Plate(
            name="angle",
            material=self.material,
            outline=uf.rectangle(width, height, width / 2, height / 2),
            thickness=wall,
            bends=(uf.Bend((width / 2, 0), (width / 2, height), 90, radius),),
            k_factor=k_factor,
            faces={"toe": on_edge(0, 0, thickness=0), "heel": heel, "tip": uf.Frame.at((0, height, 0), (0, 1, 0))},
        )

    def stand(self, a: uf.Assembling, base: Component) -> list[Component]:
        """No torch reaches between the angles, so they are welded on the outside."""
        cap = a.add("cap", self.cap, own="back", on=base["front"].moved(z=self.at.stop - self.at.base))
        angles = []
        for name, turn in _TURNS.items():
            angle = a.add(name, self.angle, own="toe", on=base["front"].moved(turn=turn).moved(*self.toe, turn=-45))
            outside = (angle["back"], angle["heel"], angle["leg-1-back"])
            a.weld(name, angle, base, throat=self.sizes.throat, along=outside, weldment=WELDMENT)
            a.weld(f"cap-{name}", cap, angle, throat=self.cap_throat, along=cap["front"])
            angles.append(angle)
        self._spindle = lead_screw.hang(a, cap, foot=lead_screw.foot_in(self.at.base))
        return angles

    def handle(self, collar: Collar) -> uf.Milled:
        return lead_screw.handle(collar)

    def hold_collar(
        self, a: uf.Assembling, handle: Component, *, shafts: list[Component], steel: Material
    ) -> list[Component]:
        return lead_screw.fit_bridge(a, handle, self._spindle, slot=_SLOT)


def _octagon(diamond: float, *, x: float, y: float, radius: float = 0.0) -> Contour:
    """|x| + |y| = `diamond`, cut off at ±`x` and ±`y`."""
    half = [(x, x - diamond), (x, diamond - x), (diamond - y, y), (y - diamond, y)]
    return uf.rounded([(sign * u, sign * v, radius) for sign in (1, -1) for u, v in half])
