"""A clevis that is welded to an axle's tube: two cheeks, held apart by a tie plate with tabs."""

import math
from dataclasses import dataclass

import underframe as uf
from underframe.assemblies.anti_roll_bar.parts.tabs import Tabs
from underframe.assemblies.anti_roll_bar.parts.tubes import usual_throat
from underframe.provisional import Material, ShapeError, outlines

_WRAP = math.radians(55)  # of the saddle, each way
_HORN = 10.0  # mm: the saddle's ends stand this far off the tube, so that they do not burn away
_PAST_EYE = 12.0  # mm between the arm's eye and the tie plate
_NECK_RADIUS = 20.0  # mm
_RIM = 1.5  # thicknesses of plate beside a hole or a slot
_TIE_INSET = 3.0  # mm from a cheek's edges


@dataclass(frozen=True, kw_only=True)
class AxleBracket:
    """What both sides' brackets share. A cheek's origin is on the bolt's axis, with x towards the axle and y up."""

    steel: Material
    thickness: float
    gap: float  # between the cheeks
    bolt: float  # diameter
    edge: float  # the least metal round the bolt
    eye_diameter: float
    slot_play: float

    @property
    def throat(self) -> float:
        return usual_throat(self.thickness)

    @property
    def tie(self) -> uf.Plate:
        half = self._nose - _TIE_INSET
        y = self.gap / 2
        bottom = [(-half, -y), *self._tabs.edge(-y, outwards=-1), (half, -y)]
        top = [(half, y), *self._tabs.edge(y, outwards=1), (-half, y)]
        return uf.Plate(
            name="axle-bracket-tie",
            material=self.steel,
            outline=uf.rounded([*bottom, *top]),
            thickness=self.thickness,
            faces={"shoulder": uf.Frame.at((0, y, self.thickness / 2), normal=(0, 1, 0), up=(1, 0, 0))},
        )

    def cheek(self, name: str, *, axle: outlines.Point2, axle_diameter: float) -> uf.Plate:
        """`axle` is the centre of its tube."""
        radius = axle_diameter / 2
        nose = self._nose
        neck_x = self.eye_diameter / 2 + _PAST_EYE
        nearest = math.ceil(neck_x + (1 + _RIM) * self.thickness + self.slot_play + radius)
        if axle[0] < nearest:
            raise ShapeError(
                f"the bush is {axle[0]:g} mm from the axle's centre, but the bracket needs {nearest:g} mm."
            )

        towards_bolt = math.atan2(-axle[1], -axle[0])
        low = outlines.polar(radius, towards_bolt + _WRAP, centre=axle)
        low_horn = outlines.polar(radius + _HORN, towards_bolt + _WRAP, centre=axle)
        high = outlines.polar(radius, towards_bolt - _WRAP, centre=axle)
        high_horn = outlines.polar(radius + _HORN, towards_bolt - _WRAP, centre=axle)
        if low_horn[1] > -nose or high_horn[1] < nose:
            raise ShapeError(
                f"a Ø{axle_diameter:g} axle is too thin, or too far above or below the bush, for the saddle."
            )

        neck = [(neck_x, nose, _NECK_RADIUS), (-nose, nose, nose), (-nose, -nose, nose), (neck_x, -nose, _NECK_RADIUS)]
        tie_x = neck_x + self.thickness / 2
        (slot,) = self._tabs.slots(0)
        return uf.Plate(
            name=f"{name}-cheek",
            material=self.steel,
            outline=uf.rounded([*neck, low_horn, low, high, high_horn]).saddled(low, centre=axle),
            thickness=self.thickness,
            holes=(uf.Hole(0, 0, self.bolt, fit="H11", name="bolt"),),
            cutouts=(slot.moved(x=tie_x, angle=90),),
            faces={
                "saddle": uf.Frame.at((*axle, self.thickness / 2)),
                "tie": uf.Frame.at((tie_x, 0, self.thickness)),
            },
        )

    @property
    def _nose(self) -> float:
        """Its radius. The narrower the cheek, the further the eye can tilt before it meets it."""
        return math.ceil(self.bolt / 2 + max(self.edge, _RIM * self.thickness))

    @property
    def _tabs(self) -> Tabs:
        width = math.floor(2 * (self._nose - _RIM * self.thickness) - 1)
        return Tabs(centres=(0.0,), width=width, thickness=self.thickness, play=self.slot_play)
