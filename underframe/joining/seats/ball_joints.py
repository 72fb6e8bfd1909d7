"""A spherical bearing in an eye, on a bolt between two cheeks."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import Bench, stating
from underframe.joining.pins.hinges import Swing
from underframe.joining.pins.lugs import IN_LINE, bored, lugs_of
from underframe.joining.pins.pin_stacks import stack_of
from underframe.joining.seats.ball_bolts import Clevis, bolted_ball, clevis_of, connect_ball
from underframe.model.assembly import Contact, Placed
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.pinned import Lug
from underframe.model.errors import ShapeError, require_sizes, require_type
from underframe.model.geometry.placement import Placement, Z
from underframe.parts.catalogue_balls import spherical_bearing
from underframe.standards.rod_ends import Ball

_EYE_FIT = "K7"
_NO_TILT = 1e-6  # radians. With more, a bolt along the eye's axis would cut into the cheeks

_Seating = tuple[Clevis, Lug, Placement]
"""The cheeks, the metal of the eye, and the axis that this lies along."""


def ball_joint(
    a: Assembling,
    name: str,
    eye: Feature,
    *,
    between: Feature | Component | Sequence[Feature | Component],
    size: str | Ball,
    grade: str = "10.9",
    holds: float | None = None,
    swing: Swing | None = None,
    tight: bool = False,
    tapped: float = 0.0,
) -> None:
    """Presses a spherical bearing, such as "GE 12 C", into the `eye`, and bolts its ball `between` two cheeks.

    The cheeks are two holes, two parts or one fork. Holes that are missing are made, and spacers fill the gaps.
    Two holes may be tilted to the eye, if their axis passes through its middle.
    `holds` is the force along the bolt, in N, against which your staking or retainer keeps the bearing in its eye.
    A second ball between the same two bodies makes a hinge, which its `swing` drives between two angles in degrees.
    Where room is `tight`, the bolt is cut off two threads beyond its nut, and that is held by an open spanner.
    Where a nut has no room, describe the second cheek's hole with a thread that is `tapped` so many mm deep.
    `size` may also be a row of the catalogue, with sizes or ratings of your own.
    """
    bench = bench_of(a)
    with stating("ball joint", name):
        require_type(f'the eye of the ball joint "{name}"', eye, Feature, 'arm["ball"]')
        require_sizes("it", holds=holds)
        cheeks = [between] if isinstance(between, Feature | Component) else list(between)
        if not 1 <= len(cheeks) <= 2:
            raise ShapeError(f"it has {len(cheeks)} cheeks. Give two, or one fork.")
        bearing = spherical_bearing(size)
        row = bearing.size
        clevis, lug, eye_axis = (_tilted if _is_tilted(eye, cheeks) else _in_line)(bench, eye, cheeks, row)
        if lug.hole and abs(lug.hole - row.ring_diameter) > IN_LINE:
            raise ShapeError(f"{eye} is Ø{lug.hole:g}, but {row.name} needs Ø{row.ring_diameter:g}.")
        if lug.thickness < row.housing_width - IN_LINE:
            raise ShapeError(f"{eye} is {lug.thickness:g} mm thick, but {row.name} needs {row.housing_width:g}.")
        lug = bored(bench, lug, eye_axis, row.ring_diameter, _EYE_FIT)

        carrier = bench.component(eye)
        at = eye_axis @ Placement.at((0, 0, lug.middle))
        housing = Placed(f"{name}-bearing", bearing, at, carrier.body, kit=name)
        clevis = replace(clevis, tapped=tapped)
        joint = bolted_ball(bench, clevis, housing, size=row, carrier=carrier.name, grade=str(grade), is_tight=tight)
        connect_ball(bench, replace(joint, eye=lug, eye_axis=eye_axis, holds=holds), swing)
        bench.notes.append(f"Stake or retain the bearing of {name} in {carrier.name}, on both sides.")

        # An eye no thicker than the ball clears the spacers at any tilt that the bearing allows.
        if lug.thickness <= row.ball_width:
            inside = [each.second for each in bench.contacts if each.first == housing.name]
            bench.contacts += [Contact(carrier.name, each, "round its ball") for each in inside]


def _is_tilted(eye: Feature, cheeks: Sequence[Feature | Component]) -> bool:
    holes = [each for each in (eye, *cheeks) if isinstance(each, Feature) and each.frame.diameter]
    return len(holes) == 3 and bool(np.linalg.norm(np.cross(eye.normal, holes[1].normal)) > _NO_TILT)


def _in_line(bench: Bench, eye: Feature, cheeks: Sequence[Feature | Component], size: Ball) -> _Seating:
    stack = stack_of(bench, eye, cheeks, diameter=size.bore, eye_hole=size.ring_diameter)
    if not stack.in_double_shear or len(stack.eye) > 1:
        raise ShapeError("it needs one eye, with a cheek on each side of it.")
    (lug,) = stack.eye
    return Clevis(stack.axis, (stack.cheeks[0], stack.cheeks[1]), lug.middle), lug, stack.axis


def _tilted(bench: Bench, eye: Feature, cheeks: Sequence[Feature | Component], size: Ball) -> _Seating:
    clevis = clevis_of(bench, [each for each in cheeks if isinstance(each, Feature)], size.bore)
    x, y, middle = clevis.axis.local(eye.middle)
    if (miss := math.hypot(x, y)) > IN_LINE:
        raise ShapeError(f"the axis of its cheeks' holes misses the middle of {eye} by {miss:.3g} mm.")
    way = np.multiply(eye.normal, np.sign(np.dot(eye.normal, clevis.axis.direction(Z))))
    eye_axis = Placement.at(eye.middle - way * middle, way)
    lug, *_ = lugs_of(bench, eye, eye_axis, size.ring_diameter)
    return replace(clevis, middle=round(float(middle), 6)), lug, eye_axis
