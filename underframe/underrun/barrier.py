"""Finds a barrier's parts by their names, and measures them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import shapely

from underframe.model.connections.component import Component
from underframe.model.errors import require
from underframe.model.geometry.placement import Z
from underframe.model.parts.part import of_kind
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.underrun.demands import Demands, demands
from underframe.underrun.keys import Keys
from underframe.underrun.outlines import Prism, prisms_of
from underframe.underrun.rules import Sizes
from underframe.underrun.tables import Vehicle
from underframe.underrun.virtual_test import CrossMember

Side = Literal["left", "right"]
SIDES: dict[Side, int] = {"left": 1, "right": -1}  # along y
MEMBER = "cross-member"
_TOUCHING = 0.05  # mm


@dataclass(frozen=True, eq=False)
class Barrier:
    components: Mapping[str, Component]

    def __post_init__(self) -> None:
        needed = (MEMBER, *map(self.hanger, SIDES), *(f"rail-{side}" for side in SIDES))
        missing = [name for name in needed if name not in self.components]
        require(not missing, f"a barrier needs parts named {', '.join(needed)}. It has no {', '.join(missing)}.")

    def hanger(self, side: Side) -> str:
        """The name of the plate that the cross-member hangs on: an arm if it has one, and else a bracket."""
        return f"arm-{side}" if "arm-left" in self.components else f"bracket-{side}"

    def prism(self, name: str) -> Prism:
        """Of a flat plate or a straight tube."""
        prisms = prisms_of(self.components[name])
        require(len(prisms) == 1, f"the barrier's {name} must be flat or straight.")
        return prisms[0]

    def tube(self, name: str) -> Tube:
        return of_kind(self.components[name].part, Tube)

    @cached_property
    def member(self) -> CrossMember:
        member = self.components[MEMBER]
        x, _, z = member["start"].origin
        prism = self.prism(MEMBER)
        hanger = self.prism(self.hanger("left"))
        return CrossMember(
            section=self.tube(MEMBER).section,
            centre=complex(x, z),
            half_length=min(prism.left, -prism.right),
            support_y=(hanger.left + hanger.right) / 2,
            support_width=hanger.left - hanger.right,
        )

    @property
    def rear_face(self) -> float:
        return self.member.centre.real - self.member.section.width / 2

    @property
    def underside(self) -> float:
        return self.member.centre.imag - self.member.section.height / 2

    @property
    def top(self) -> float:
        return self.member.centre.imag + self.member.section.height / 2

    @property
    def rail_underside(self) -> float:
        return self.components["rail-left"]["start"].origin[2] - self.tube("rail-left").section.height / 2

    def demands(self, p: Keys, *, symmetric: bool) -> Demands:
        return demands(
            p,
            setback=self.rear_face,
            clearance=self.underside,
            support_y=self.member.support_y,
            half_length=self.member.half_length,
            symmetric=symmetric,
        )

    def sizes(self, vehicle: Vehicle) -> Sizes:
        ends = [self.prism(name) for name in (MEMBER, "cap-left", "cap-right") if name in self.components]
        reaches = (max(each.left for each in ends), -min(each.right for each in ends))
        return Sizes(
            underside=self.underside,
            top=self.top,
            rear_face=self.rear_face,
            short=tuple(vehicle.width / 2 - reach for reach in reaches),
            end_radius=min(map(self._end_radius, SIDES)),
        )

    def width_at(self, side: Side, z: float) -> tuple[float, float]:
        """The x of that hanger's rear and front edges, at a height."""
        outline = self.prism(self.hanger(side)).outline
        rear, bottom, front, top = outline.bounds
        height = min(max(z, bottom + _TOUCHING), top - _TOUCHING)
        rear, _, front, _ = (outline & shapely.LineString([(rear, height), (front, height)])).bounds
        return rear, front

    def _end_radius(self, side: Side) -> float:
        """A sawn end is sharp, unless a cap covers it and has its rounded edge outwards."""
        cap = self.components.get(f"cap-{side}")
        if cap is None or not isinstance(cap.part, Plate):
            return 0.0
        faces_outwards = SIDES[side] * cap.placement.direction(Z)[1] > 0
        covers = self.prism(cap.name).outline.buffer(_TOUCHING).contains(self.prism(MEMBER).outline)
        return cap.part.edge_radius if faces_outwards and covers else 0.0
