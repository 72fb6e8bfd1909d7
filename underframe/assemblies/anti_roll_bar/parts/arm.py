"""An arm: a flat blade between a splined sleeve and the eye for a rubber bush."""

import math
from dataclasses import dataclass

import underframe as uf
from underframe.assemblies.anti_roll_bar.keys import Arms
from underframe.assemblies.anti_roll_bar.parts.tubes import LEAST_THROAT, LEG, middle_of, usual_throat
from underframe.provisional import Material, ShapeError, Spline, Splined, Thread, outlines

_SLEEVE_WALL = 13.0  # mm
_BORE_RELIEF = 1.0  # mm on the diameter, over the spline's run-out
_SLEEVE_THROAT = 7.0  # mm: the usual ones at most
_EYE_THROAT = 5.0
_THICKEST_THROAT = 0.7  # of the blade's thickness
_PAST_TOE = 2.0  # mm of rim beyond the sleeve's weld
_SADDLE = 0.75  # depth of the blade at the eye, as a share of the eye's diameter
_SHORTEST_BLADE = 40.0  # mm
_PINCH_THREADS = ("M12", "M10", "M8", "M6", "M5", "M4")
_WALL_BESIDE_BOLT = 2.5  # mm
_SPANNER = 1.5  # widths across flats
_BEYOND_THE_BOLT = 1.2  # diameters, to the ear's end
_EAR_CORNER = 2.0  # mm


@dataclass(frozen=True)
class Arm:
    blade: uf.Plate
    sleeve: uf.Turned
    eye: uf.Turned
    sleeve_throat: float
    eye_throat: float
    pinch_thread: Thread


def sleeve(steel: Material, spline: Spline, *, engaged: float, length: float) -> uf.Turned:
    relief = uf.Step(length - engaged, spline.diameter + _BORE_RELIEF, chamfers=(0.5, 0), name="relief")
    return uf.Turned(
        name="arm-sleeve",
        material=steel,
        outside=(uf.Step(length, spline.diameter + 2 * _SLEEVE_WALL, chamfers=(1, 1), fit="d9", name="outside"),),
        bore=(relief, uf.Step(engaged, spline.hub_tip, fit="H11", name="spline")),
        splines=(Splined(spline, "end", engaged, internal=True, name="spline"),),
        faces=middle_of(length),
    )


def arm(name: str, keys: Arms, *, length: float, sleeve: uf.Turned, eye: uf.Turned) -> Arm:
    """The blade's origin is on the bar's axis, with x towards the eye."""
    thickness = keys.thickness
    rim_room = ((keys.depth - sleeve.diameter) // 2 - _PAST_TOE) // LEG if keys.depth else math.inf
    on_the_rim = min(keys.weld_throat, max(rim_room, LEAST_THROAT))
    sleeve_throat = _throat(thickness, sleeve, wanted=on_the_rim, usual=_SLEEVE_THROAT)
    eye_throat = _throat(thickness, eye, wanted=keys.weld_throat, usual=_EYE_THROAT)
    pinch = _pinch_thread(thickness)

    shallowest = sleeve.diameter + 2 * math.ceil(LEG * sleeve_throat + _PAST_TOE)
    depth = keys.depth or max(shallowest, sleeve.diameter + 2 * thickness)
    if depth < shallowest:
        raise ShapeError(
            f"a {depth:g} mm deep blade leaves no rim round the sleeve. Use a depth of {shallowest:g} mm or more."
        )
    thickest = math.floor(min(sleeve.length - 2 * LEG * sleeve_throat, eye.length - 2 * LEG * eye_throat))
    if thickness > thickest:
        raise ShapeError(f"a {thickness:g} mm blade leaves no room for its welds. Use {thickest:g} mm or less.")
    shortest = math.ceil((depth + eye.diameter) / 2 + _SHORTEST_BLADE)
    if length < shortest:
        raise ShapeError(f"a {length:g} mm arm leaves no blade between sleeve and eye. Use {shortest:g} mm or more.")

    bolt_x = -math.ceil((depth + _SPANNER * pinch.across_flats) / 2 + 1)
    ear = (bolt_x - _BEYOND_THE_BOLT * pinch.diameter, min(2 * pinch.diameter, depth / 3))
    middle = thickness / 2
    blade = uf.Plate(
        name=f"{name}-blade",
        material=eye.material,
        outline=_outline(length, depth, ear=ear, eye_radius=eye.diameter / 2),
        thickness=thickness,
        holes=(uf.Hole(0, 0, sleeve.diameter, fit="H11", name="sleeve"),),
        faces={
            "bar": uf.Frame.at((0, 0, middle), normal=(0, 0, 1), up=(1, 0, 0)),
            "eye": uf.Frame.at((length, 0, middle), normal=(0, 0, -1), up=(1, 0, 0)),
            "ear-1": uf.Frame.at((bolt_x, ear[1], middle), normal=(0, 1, 0)),
            "ear-2": uf.Frame.at((bolt_x, -ear[1], middle), normal=(0, -1, 0)),
        },
    )
    return Arm(blade, sleeve, eye, sleeve_throat=sleeve_throat, eye_throat=eye_throat, pinch_thread=pinch)


def _throat(thickness: float, tube: uf.Turned, *, wanted: float, usual: float) -> float:
    room = (tube.length - thickness) / 2 // LEG
    if not wanted:
        return usual_throat(thickness, most=min(usual, room))
    return max(LEAST_THROAT, min(wanted, room, math.floor(_THICKEST_THROAT * thickness)))


def _pinch_thread(thickness: float) -> Thread:
    """The largest that can be drilled through the blade's edge."""
    for thread in map(uf.thread, _PINCH_THREADS):
        needed = thread.clearance_hole + 2 * _WALL_BESIDE_BOLT
        if needed <= thickness:
            return thread
    raise ShapeError(f"a {thickness:g} mm blade has no room for a pinch bolt. Use {needed:g} mm or more.")


def _outline(length: float, depth: float, *, ear: outlines.Point2, eye_radius: float) -> outlines.Contour:
    """Round about the bar, with an ear behind it whose upper corner is `ear`, and tapered to a saddle for the eye."""
    radius = depth / 2
    tip_y = min(math.floor(_SADDLE * eye_radius), radius)
    tip = (length - math.sqrt(eye_radius**2 - tip_y**2), tip_y)
    shoulder = outlines.tangent_point(radius, tip)
    neck = (-math.sqrt(radius**2 - ear[1] ** 2), ear[1])
    upper = [(*tip, 0), (*shoulder, 0), (*neck, 0), (*ear, _EAR_CORNER)]
    lower = [(x, -y, corner) for x, y, corner in reversed(upper)]
    outline = uf.rounded([*upper, *lower])
    outline = outline.saddled((tip[0], -tip_y), centre=(length, 0))
    return outline.saddled(shoulder, centre=(0, 0)).saddled((neck[0], -neck[1]), centre=(0, 0))
