"""A torsion bar's arm: a flat blade between a splined, slit sleeve and the eye for a rubber bush.

Its origin is on the bar's axis in the middle of the sleeve, with x towards the eye and y outboard.
"""

import math

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, Edge, bulge_about, rounded, tangent_point
from underframe.model.geometry.placement import ORIGIN, X, Y, Z
from underframe.model.parts.milled import Drilling, Slit
from underframe.model.parts.part import Measure
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.turned import Splined, Step, Turned
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.parts.fasteners import spanner_diameter
from underframe.parts.features.seating import across, upright
from underframe.parts.features.welds import FOR_FATIGUE, along, leg, on_faces, throat_for
from underframe.parts.rings import ring
from underframe.standards import bolts
from underframe.standards.bolts import Thread
from underframe.standards.materials import Material
from underframe.standards.splines import Spline

_SLEEVE_WALL = 13.0
_BORE_RELIEF = 1.0  # on the diameter, over the spline's run-out
_WALL_BESIDE_BOLT = 2.5
_SLEEVE_THROAT = 7.0  # the usual ones at most
_EYE_THROAT = 5.0  # the usual ones at most
_THICKEST_THROAT = 0.7  # of the blade's thickness
_GRINDING = "Burr-grind every weld toe to 0.5 mm below any undercut, with the marks across the weld. Keep the throat."
_LEAST_THROAT = 3.0  # EN 1993-1-8
_PAST_TOE = 2.0  # of rim beyond the sleeve's weld
_SLIT = 2.0
_SADDLE = 0.75  # depth of the blade at the eye, as a share of the eye's diameter
_SHORTEST_BLADE = 40.0


def sleeve(spline: Spline, engaged: float, length: float, material: Material) -> Turned:
    relief = Step(length - engaged, spline.diameter + _BORE_RELIEF, chamfers=(0.5, 0), name="relief")
    return Turned(
        name="arm-sleeve",
        material=material,
        outside=(Step(length, spline.diameter + 2 * _SLEEVE_WALL, chamfers=(1, 1), fit="d9", name="outside"),),
        bore=(relief, Step(engaged, spline.hub_tip, fit="H11", name="spline")),
        splines=(Splined(spline, "end", engaged, internal=True, name="spline"),),
        notes=("Turn the bore to size, but cut the spline only after the sleeve is welded into its arm.",),
    )


def eye(bore: float, wall: float, length: float, material: Material) -> Turned:
    note = "Leave the bore 1 mm under its diameter. It is finished after welding."
    return ring("arm-eye", diameter=bore + 2 * wall, bore=bore, length=length, material=material, fit="H7", note=note)


def pinch_thread(thickness: float) -> Thread:
    """The largest bolt that can be drilled through the blade's edge."""
    fitting = [t for t in bolts.threads() if t.clearance_hole + 2 * _WALL_BESIDE_BOLT <= thickness and t.diameter <= 12]
    if not fitting:
        least = bolts.threads()[0].clearance_hole + 2 * _WALL_BESIDE_BOLT
        raise ShapeError(f"a {thickness:g} mm blade has no room for a pinch bolt. Use {least:g} mm or more.")
    return fitting[-1]


def _throat(thickness: float, tube: Turned, wanted: float, usual: float) -> float:
    room = (tube.length - thickness) / 2 // leg(1)
    if not wanted:
        return throat_for(thickness, min(usual, room))
    return max(_LEAST_THROAT, min(wanted, room, math.floor(_THICKEST_THROAT * thickness)))


def arm(
    name: str,
    *,
    length: float,
    depth: float,
    thickness: float,
    sleeve: Turned,
    eye: Turned,
    weld_throat: float = 0.0,
    ground_toes: bool = False,
) -> Weldment:
    """The blade is of the eye's material. `depth` is its own at the sleeve, where 0 takes the least that a laser shop
    likes to cut. A `weld_throat` of 0 takes the usual ones."""
    material = eye.material
    rim_room = ((depth - sleeve.diameter) // 2 - _PAST_TOE) // leg(1) if depth else math.inf
    on_rim = min(weld_throat, max(rim_room, _LEAST_THROAT))
    throat = _throat(thickness, sleeve, on_rim, usual=_SLEEVE_THROAT)
    eye_throat = _throat(thickness, eye, weld_throat, usual=_EYE_THROAT)
    pinch = pinch_thread(thickness)
    least = sleeve.diameter + 2 * math.ceil(leg(throat) + _PAST_TOE)
    depth = depth or max(least, sleeve.diameter + 2 * thickness)
    if depth < least:
        raise ShapeError(
            f"a {depth:g} mm deep blade leaves no rim round the sleeve. Use a depth of {least:g} mm or more."
        )
    if thickness > (most := math.floor(min(sleeve.length - 2 * leg(throat), eye.length - 2 * leg(eye_throat)))):
        raise ShapeError(f"a {thickness:g} mm blade leaves no room for its welds. Use {most:g} mm or less.")
    if length < (least := math.ceil((depth + eye.diameter) / 2 + _SHORTEST_BLADE)):
        raise ShapeError(f"a {length:g} mm arm leaves no blade between sleeve and eye. Use {least:g} mm or more.")

    bolt_x = -math.ceil(depth / 2 + spanner_diameter(pinch) / 2 + 1)
    ear = min(2 * pinch.diameter, depth / 3)  # half its height
    tip = min(math.floor(_SADDLE * eye.diameter / 2), depth / 2)
    tip_x = length - math.sqrt((eye.diameter / 2) ** 2 - tip**2)
    saddle = Edge((tip_x, -tip), (tip_x, tip), bulge_about((length, 0), (tip_x, -tip), (tip_x, tip)))
    seat = Hole(0, 0, sleeve.diameter, "H11", "sleeve")
    outline = _outline(depth / 2, saddle, bolt_x - 1.2 * pinch.diameter, ear)
    blade = Plate(name=f"{name}-blade", material=material, outline=outline, thickness=thickness, holes=(seat,))

    on_edge = upright(thickness)
    rim = [*seat.contour.points(0.05), seat.contour.vertices[0][:2]]
    eye_runs = on_faces(along(saddle), on_edge, 0, thickness)
    eye_ends = tuple((eye_runs[0][end], eye_runs[1][end]) for end in (0, -1))
    return Weldment(
        name=name,
        material=material,
        members=(
            Member("blade", blade, on_edge),
            Member("sleeve", sleeve, across(sleeve)),
            Member("eye", eye, across(eye, x=length)),
        ),
        welds=(
            Weld(
                "sleeve",
                ("blade", "sleeve"),
                throat,
                on_faces(rim, on_edge, 0, thickness),
                both_sides=True,
                all_round=True,
            ),
            Weld("eye", ("blade", "eye"), eye_throat, (*eye_runs, *eye_ends), all_round=True),
        ),
        cuts=(
            Drilling((bolt_x, 0, ear), (0, 0, -1), pinch.clearance_hole, name="pinch"),
            Slit(ORIGIN, (-1, 0, 0), Z, _SLIT, name="slit"),
        ),
        measures=(
            Measure("sleeve to eye", ORIGIN, (length, 0, 0), X, 0.5),
            Measure("sleeve face to blade", (0, thickness / 2, 0), (0, sleeve.length / 2, 0), Y, 0.5),
            Measure("eye face to blade", (length, thickness / 2, 0), (length, eye.length / 2, 0), Y, 0.5),
        ),
        points={"eye": (length, 0, 0), "pinch_top": (bolt_x, 0, ear), "pinch_bottom": (bolt_x, 0, -ear)},
        notes=(
            FOR_FATIGUE,
            *(("Preheat the sleeve to 200 °C for welding.",) if sleeve.material.family == "alloy steel" else ()),
            *(("Preheat blade and eye to 200 °C for welding.",) if material.family == "alloy steel" else ()),
            *((_GRINDING,) if ground_toes else ()),
            "After welding, in this order: bore the eye, cut the spline, drill, saw the slit.",
            "A space of the spline is centred on the slit. Sleeve and eye are parallel within 0.5°.",
        ),
    )


def _outline(radius: float, saddle: Edge, ear_end: float, ear: float) -> Contour:
    neck = -math.sqrt(radius**2 - ear**2)
    top = tangent_point(radius, saddle.end)
    bottom = (top[0], -top[1])
    corners = [bottom, saddle.start, saddle.end, top, (neck, ear)]
    outline = rounded([*corners, (ear_end, ear, 2), (ear_end, -ear, 2), (neck, -ear)])
    return outline.saddled(saddle.start, saddle.centre).saddled(top, (0, 0)).saddled((neck, -ear), (0, 0))
