"""An arm: one laser-cut plate, drawn as x + i·z from its pivot."""

import cmath
import math

import shapely

import underframe as uf
from underframe.assemblies.underrun_barrier.hinge import Hinge, xz
from underframe.assemblies.underrun_barrier.stance import Stance
from underframe.provisional import Material, ShapeError, outlines

ABOVE_THE_JAWS = 4.0  # thicknesses of plain arm between the cross-member, or its gussets, and the stop
_TOE_RADIUS = 1.5  # thicknesses
_HALF_CIRCLE = 1.0  # as a bulge
_SAME_POINT = 1e-9  # mm
_INSIDE_AN_EDGE = 1.0  # mm


def arm_plate(at: Stance, hinge: Hinge, *, steel: Material, gusset_height: float) -> uf.Plate:
    """With the holes "pivot" and "raised", the "notch" for the lock pin, and the face "stop"."""
    thickness = at.arm_thickness
    highest_jaw = at.jaws[0].imag
    if max(hinge.heel.imag, hinge.stop_bottom.imag) < highest_jaw + gusset_height + ABOVE_THE_JAWS * thickness:
        raise ShapeError("the cross-member and its gussets reach up to the stop.")
    outline = _outline(at, hinge, gusset_height)
    if gusset_height and not outline.polygon().contains(_under_a_gusset(at, gusset_height)):
        raise ShapeError("the gussets overhang the arm's edge.")
    notch = uf.Frame(uf.Placement.at((*xz(hinge.lock), thickness)), diameter=hinge.lock_hole, depth=thickness)
    return uf.Plate(
        name="arm",
        material=steel,
        outline=outline,
        thickness=thickness,
        holes=(
            uf.Hole(0, 0, hinge.pivot_hole, name="pivot"),
            uf.Hole(*xz(hinge.raised_lock), hinge.lock_hole, name="raised"),
        ),
        faces={"stop": stop_face(hinge, thickness, outwards=hinge.normal), "notch": notch},
    )


def stop_face(hinge: Hinge, thickness: float, *, outwards: complex) -> uf.Frame:
    """On the edge of the arm, or of the plate that it meets."""
    middle = uf.Placement.at((*xz(hinge.stop), thickness / 2), z=(*xz(outwards), 0), x=(0, 0, 1))
    return uf.Frame(middle, uf.rectangle(thickness, hinge.stop_length))


def _outline(at: Stance, hinge: Hinge, gusset_height: float) -> outlines.Contour:
    """Anticlockwise: down the rear edge, round the cross-member, up past the stop, and over the eye."""
    upper_tip, upper_corner, lower_corner, _ = at.jaws
    toe = at.sole[-1]
    knee = [upper_tip + 1j * (gusset_height + at.arm_thickness)] if gusset_height else []
    above_the_stop = _above_the_stop(hinge, at.arm_thickness)
    eye_start = hinge.tangent(above_the_stop[-1], 1)
    eye_end = hinge.tangent(hinge.heel, -1)
    notch_start = hinge.lock - hinge.rear_edge * hinge.lock_hole / 2
    notch_end = hinge.lock + hinge.rear_edge * hinge.lock_hole / 2

    corners = [eye_end, notch_start, notch_end, hinge.heel, *knee, *at.jaws, *at.sole]
    corners += [hinge.stop_bottom, *above_the_stop, eye_start]
    radii = dict.fromkeys((upper_corner, lower_corner), at.section.corner_radius)
    radii[toe] = _TOE_RADIUS * at.arm_thickness
    polygon = uf.rounded([(*xz(corner), radii.get(corner, 0.0)) for corner in corners])

    round_the_eye = cmath.phase(eye_end / eye_start) % math.tau
    arcs = {notch_start: -_HALF_CIRCLE, eye_start: math.tan(round_the_eye / 4)}
    vertices = []
    for x, z, bulge in polygon.vertices:
        own_arcs = (arc for start, arc in arcs.items() if abs(start - complex(x, z)) < _SAME_POINT)
        vertices.append((x, z, next(own_arcs, bulge)))
    return outlines.Contour.of(vertices)


def _above_the_stop(hinge: Hinge, thickness: float) -> list[complex]:
    """The front edge runs straight to the eye, unless the raised position's lock hole needs a lobe."""
    corners = [hinge.stop_top]
    for corner in hinge.lobe(thickness):
        straight_on = hinge.tangent(corners[-1], 1) - corners[-1]
        seen = (corner - corners[-1]) / straight_on
        if seen.imag < 0 < seen.real:
            corners.append(corner)
    return corners


def _under_a_gusset(at: Stance, height: float) -> shapely.Geometry:
    tip, corner, *_ = at.jaws
    front = corner.real - at.section.corner_radius
    return shapely.box(tip.real + _INSIDE_AN_EDGE, tip.imag + _INSIDE_AN_EDGE, front, tip.imag + height)
