"""A spherical bearing in an eye, on a bolt between two cheeks."""

from collections.abc import Sequence
from dataclasses import replace

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import stating
from underframe.joining.pins.hinges import Swing
from underframe.joining.pins.lugs import IN_LINE, bored
from underframe.joining.pins.pin_stacks import stack_of
from underframe.joining.seats.ball_bolts import Clevis, bolted_ball, connect_ball
from underframe.model.assembly import Contact, Placed
from underframe.model.connections.component import Component, Feature
from underframe.model.errors import ShapeError, require_sizes, require_type
from underframe.model.geometry.placement import Placement
from underframe.parts.catalogue_balls import spherical_bearing

_EYE_FIT = "K7"


def ball_joint(
    a: Assembling,
    name: str,
    eye: Feature,
    *,
    between: Feature | Component | Sequence[Feature | Component],
    size: str,
    grade: str = "10.9",
    holds: float | None = None,
    swing: Swing | None = None,
) -> None:
    """Presses a spherical bearing, such as "GE 12 C", into the `eye`, and bolts its ball `between` two cheeks.

    The cheeks are two holes, two parts or one fork. Holes that are missing are made, and spacers fill the gaps.
    `holds` is the force along the bolt, in N, against which your staking or retainer keeps the bearing in its eye.
    A second ball between the same two bodies makes a hinge, which its `swing` drives between two angles in degrees.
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
        stack = stack_of(bench, eye, cheeks, diameter=row.bore, eye_hole=row.ring_diameter)
        if not stack.in_double_shear or len(stack.eye) > 1:
            raise ShapeError("it needs one eye, with a cheek on each side of it.")
        (lug,) = stack.eye
        if lug.hole and abs(lug.hole - row.ring_diameter) > IN_LINE:
            raise ShapeError(f"{eye} is Ø{lug.hole:g}, but {row.name} needs Ø{row.ring_diameter:g}.")
        if lug.thickness < row.housing_width - IN_LINE:
            raise ShapeError(f"{eye} is {lug.thickness:g} mm thick, but {row.name} needs {row.housing_width:g}.")
        lug = bored(bench, lug, stack.axis, row.ring_diameter, _EYE_FIT)

        clevis = Clevis(stack.axis, (stack.cheeks[0], stack.cheeks[1]), lug.middle)
        carrier = bench.component(eye)
        at = stack.axis @ Placement.at((0, 0, lug.middle))
        housing = Placed(f"{name}-bearing", bearing, at, carrier.body, kit=name)
        joint = bolted_ball(bench, clevis, housing, size=row, carrier=carrier.name, grade=str(grade))
        connect_ball(bench, replace(joint, eye=lug, holds=holds), swing)
        bench.notes.append(f"Stake or retain the bearing of {name} in {carrier.name}, on both sides.")

        # An eye no thicker than the ball clears the spacers at any tilt that the bearing allows.
        if lug.thickness <= row.ball_width:
            inside = [each.second for each in bench.contacts if each.first == housing.name]
            bench.contacts += [Contact(carrier.name, each, "round its ball") for each in inside]
