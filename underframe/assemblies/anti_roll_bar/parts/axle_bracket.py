"""A clevis welded to an axle tube: two cheeks, held apart by a tie plate with tabs.

Its origin is the middle of the bush, with x towards the axle, y along the bolt and z up.
"""

import math

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Edge, Point2, bulge_about, polar, rounded
from underframe.model.geometry.placement import ORIGIN, Placement, X, Y, Z
from underframe.model.parts.part import Measure
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.parts.features.seating import upright
from underframe.parts.features.tabs import Tabs
from underframe.parts.features.welds import FOR_FATIGUE, along, on_faces, throat_for
from underframe.standards.materials import Material

_WRAP = math.radians(55)  # of the saddle, each way
_HORN = 10.0  # the saddle's ends stand this far off the tube, so that they do not burn away
_PAST_EYE = 12.0  # room between the arm's eye and the tie plate
_NECK_RADIUS = 20.0


def nose_radius(bolt: float, thickness: float) -> float:
    """Kept small: the narrower the cheek, the further the eye can tilt before it meets it."""
    return math.ceil(bolt / 2 + max(0.5 * bolt, 1.5 * thickness))


def _tabs(bolt: float, thickness: float, play: float) -> Tabs:
    return Tabs((0.0,), math.floor(2 * (nose_radius(bolt, thickness) - 1.5 * thickness) - 1), thickness, play)


def tie_plate(gap: float, bolt: float, thickness: float, material: Material, play: float) -> Plate:
    half = nose_radius(bolt, thickness) - 3
    tabs = _tabs(bolt, thickness, play)
    bottom = [(-half, -gap / 2), *tabs.edge(-gap / 2, -1), (half, -gap / 2)]
    top = [(half, gap / 2), *tabs.edge(gap / 2, 1), (-half, gap / 2)]
    return Plate(name="axle-bracket-tie", material=material, outline=rounded([*bottom, *top]), thickness=thickness)


def axle_bracket(
    name: str,
    *,
    axle: Point2,
    axle_diameter: float,
    eye_diameter: float,
    gap: float,
    bolt: float,
    tie: Plate,
    play: float,
) -> Weldment:
    """`axle` is the (x, z) of the tube's centre."""
    thickness = tie.thickness
    radius = axle_diameter / 2
    nose = nose_radius(bolt, thickness)
    tie_x = eye_diameter / 2 + _PAST_EYE
    if axle[0] < (least := math.ceil(tie_x + 2.5 * thickness + play + radius)):
        raise ShapeError(f"the bush is {axle[0]:g} mm from the axle's centre, but the bracket needs {least:g} mm.")
    towards = math.atan2(-axle[1], -axle[0])
    (low, low_horn), (high, high_horn) = (
        (polar(radius, towards + turn, axle), polar(radius + _HORN, towards + turn, axle)) for turn in (_WRAP, -_WRAP)
    )
    if low_horn[1] > -nose or high_horn[1] < nose:
        raise ShapeError(f"a Ø{axle_diameter:g} axle is too thin, or too far above or below the bush, for the saddle.")
    neck = [(tie_x, nose, _NECK_RADIUS), (-nose, nose, nose), (-nose, -nose, nose), (tie_x, -nose, _NECK_RADIUS)]
    cheek = Plate(
        name=f"{name}-cheek",
        material=tie.material,
        outline=rounded([*neck, low_horn, low, high, high_horn]).saddled(low, axle),
        thickness=thickness,
        holes=(Hole(0, 0, bolt, "H11", "bolt"),),
        notes=(f"The Ø{bolt:g} hole is reamed only after welding.",),
        cutouts=(_tabs(bolt, thickness, play).slots(0)[0].moved(tie_x + thickness / 2, angle=90),),
    )

    throat = throat_for(thickness)
    half = tie.outline.bounds[2]
    saddle = along(Edge(low, high, bulge_about(axle, low, high)))
    members = [Member("tie", tie, Placement.at((tie_x + thickness, 0, 0), z=(-1, 0, 0), x=Z))]
    welds = []
    for side, sign in (("outer", 1), ("inner", -1)):
        on_edge = upright(thickness, sign * (gap + thickness) / 2)
        members.append(Member(side, cheek, on_edge))
        seam = ((tie_x + thickness, sign * gap / 2, -half), (tie_x + thickness, sign * gap / 2, half))
        runs = on_faces(saddle, on_edge, 0, thickness)
        welds.append(Weld(f"tie_{side}", ("tie", side), throat, (seam,)))
        welds.append(Weld(f"axle_{side}", (side, "half-axle"), throat, runs, both_sides=True, on_site=True))
    return Weldment(
        name=name,
        material=tie.material,
        members=tuple(members),
        welds=tuple(welds),
        measures=(
            Measure("between the cheeks", (-nose, -gap / 2, 0), (-nose, gap / 2, 0), Y, 0.2),
            Measure("bolt to tie plate", ORIGIN, (tie_x, 0, 0), X),
            Measure("bolt to axle centre", ORIGIN, (axle[0], 0, axle[1]), X, 0.5),
            Measure("bolt above axle centre", ORIGIN, (axle[0], 0, axle[1]), Z, 0.5),
        ),
        points={"bolt": (0, gap / 2 + thickness, 0), "saddle": (axle[0] - radius, 0, axle[1])},
        notes=(
            FOR_FATIGUE,
            f"After welding, ream both Ø{bolt:g} H11 holes in line.",
            "The tabs only locate the tie plate: leave their slots unwelded.",
            "Mark it with its name and with TOP, as drawn: it fits one side, and one way up.",
            f"The saddles fit a Ø{axle_diameter:g} tube. Weld them on the vehicle, with a spacer bolted between them.",
        ),
    )
