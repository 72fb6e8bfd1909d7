"""A clevis that is bolted to a channel rail: two cheeks and a cross plate, joined by tabs and slots.

The outer cheek runs up the rail's side, and the cross plate lies under its flange. A cheek's origin is on the pivot's
axis, with y up and its front inboard. The cross plate's is over the middle of the pivot, with y outboard.
"""

import math
from dataclasses import dataclass

import underframe as uf
from underframe.assemblies.anti_roll_bar.keys import Frame
from underframe.assemblies.anti_roll_bar.parts.tabs import Tabs
from underframe.assemblies.anti_roll_bar.parts.tubes import LEG, usual_throat
from underframe.provisional import Material, ShapeError, Thread, outlines

_HOLE_FIT = "H11"
_TAB_WIDTH = 30.0  # mm
_CORNER = 10.0  # mm
_RIM = 1.5  # thicknesses of plate beside a hole or a slot
_ROUND_THE_PIVOT = 0.9  # of its diameter
_SPANNER = 1.5  # widths across flats
# In diameters of the rail's bolts:
_PITCH = 4.0  # along the rail
_EDGE = 2.0
_FLANGE_EDGE = 1.2
_LOWER_ROW = 2.5  # above the rail's flange
_UPPER_ROW = 5.5


@dataclass(frozen=True, kw_only=True)
class FrameBracket:
    steel: Material
    thickness: float
    gap: float  # between the cheeks
    drop: float  # from the rail's underside down to the pivot
    rail: Frame
    bolt: Thread
    pivot: Thread
    slot_play: float

    def __post_init__(self) -> None:
        least_drop = self._boss + self._rim + self.thickness
        if self.drop < least_drop:
            raise ShapeError(f"the pivot is {self.drop:g} mm below the rail, but the bracket needs {least_drop:g}.")
        if self._half_width <= self._boss + _CORNER:
            raise ShapeError(f"{self.bolt.name} bolts make the bracket too narrow for an {self.pivot.name} pivot.")
        least_depth = (_UPPER_ROW + _EDGE) * self.bolt.diameter + 2 * self.rail.thickness
        if self.rail.depth < least_depth:
            raise ShapeError(f"the rail must be {least_depth:g} mm deep to take the bracket's bolts.")
        self._flange_bolts_y()  # refuses bolts that have no room

    @property
    def throat(self) -> float:
        return usual_throat(self.thickness)

    def outer(self) -> uf.Plate:
        diameter = self.bolt.diameter
        flange = self.drop + self.rail.thickness
        low = flange + _LOWER_ROW * diameter
        high = flange + _UPPER_ROW * diameter
        top = high + _EDGE * diameter
        half = self._half_width
        cross_y = self.drop - self.thickness / 2
        return uf.Plate(
            name="frame-bracket-outer",
            material=self.steel,
            outline=self._cheek([(half, top, _CORNER), (-half, top, _CORNER)]),
            thickness=self.thickness,
            holes=(self._pivot_hole, *self._holes([(-self._pitch, high), (0, low), (self._pitch, high)])),
            cutouts=self._tabs.slots(cross_y),
            faces={
                "rail": uf.Frame.at((0, self.drop, self.thickness)),
                "cross": uf.Frame.at((0, cross_y, self.thickness)),
            },
        )

    def inner(self) -> uf.Plate:
        y = self.drop - self.thickness
        top = [(self._half_width, y), *self._tabs.edge(y, outwards=1), (-self._half_width, y)]
        return uf.Plate(
            name="frame-bracket-inner",
            material=self.steel,
            outline=self._cheek([(*corner, 0) for corner in top]),
            thickness=self.thickness,
            holes=(self._pivot_hole,),
            faces={"shoulder": uf.Frame.at((0, y, self.thickness / 2), normal=(0, 1, 0), up=(0, 0, -1))},
        )

    def cross(self) -> uf.Plate:
        half = self._half_width
        outboard = self.gap / 2
        inner_y = -(self.gap + self.thickness) / 2
        inboard = inner_y - self.thickness / 2 - self._rim - self.slot_play
        corners = [(-half, inboard, self._rim / 2), (half, inboard, self._rim / 2)]
        shoulder = [(half, outboard), *self._tabs.edge(outboard, outwards=1), (-half, outboard)]
        bolt_y = self._flange_bolts_y()
        return uf.Plate(
            name="frame-bracket-cross",
            material=self.steel,
            outline=uf.rounded([*corners, *shoulder]),
            thickness=self.thickness,
            holes=self._holes([(-self._pitch, bolt_y), (self._pitch, bolt_y)]),
            cutouts=self._tabs.slots(inner_y),
            faces={
                "shoulder": uf.Frame.at((0, outboard, self.thickness / 2), normal=(0, 1, 0)),
                "inner": uf.Frame.at((0, inner_y, 0), normal=(0, 0, -1)),
            },
        )

    @property
    def _pitch(self) -> float:
        return _PITCH * self.bolt.diameter

    @property
    def _half_width(self) -> float:
        return self._pitch + _EDGE * self.bolt.diameter

    @property
    def _rim(self) -> float:
        return math.ceil(_RIM * self.thickness)

    @property
    def _boss(self) -> float:
        """The radius round the pivot."""
        return math.ceil(self.pivot.diameter / 2 + max(_ROUND_THE_PIVOT * self.pivot.diameter, self._rim))

    @property
    def _tabs(self) -> Tabs:
        half = self._pitch / 2
        return Tabs(centres=(-half, half), width=min(_TAB_WIDTH, half), thickness=self.thickness, play=self.slot_play)

    @property
    def _pivot_hole(self) -> uf.Hole:
        return uf.Hole(0, 0, self.pivot.diameter, fit=_HOLE_FIT, name="pivot")

    def _holes(self, places: list[outlines.Point2]) -> tuple[uf.Hole, ...]:
        return tuple(
            uf.Hole(x, y, self.bolt.diameter, fit=_HOLE_FIT, name=f"fixing-{number}")
            for number, (x, y) in enumerate(places, start=1)
        )

    def _cheek(self, top: list[tuple[float, float, float]]) -> outlines.Contour:
        """Round about the pivot, wider at its shoulders, and then through the corners of `top` from right to left."""
        shoulder_x = self._half_width
        shoulder_y = self.drop - self.thickness - self._rim
        foot_x, foot_y = outlines.tangent_point(self._boss, (shoulder_x, shoulder_y), clockwise=True)
        right = [(foot_x, foot_y), (shoulder_x, shoulder_y)]
        left = [(-shoulder_x, shoulder_y), (-foot_x, foot_y)]
        return uf.rounded([*right, *top, *left]).saddled((-foot_x, foot_y), centre=(0, 0))

    def _flange_bolts_y(self) -> float:
        """The nearest to the middle of the rail's flange at which head, nut and spanner all have room."""
        bolt = self.bolt
        rail = self.rail
        web = self.gap / 2
        between_welds = web - LEG * self.throat - bolt.washer_diameter / 2
        off_the_web = max(_SPANNER * bolt.across_flats / 2 + 1, rail.thickness + bolt.washer_diameter / 2)
        least = math.ceil(max(-between_welds, web - rail.flange + _FLANGE_EDGE * bolt.diameter))
        most = math.floor(min(between_welds, web - rail.thickness - off_the_web))
        if least > most:
            raise ShapeError(
                f"no {bolt.name} bolt fits between cheeks {self.gap:g} mm apart and into the rail's flange."
            )
        return min(max(round(web - (rail.flange + rail.thickness) / 2), least), most)
