"""A stop as a design states it: where its two faces meet, and how much metal bears there."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from underframe.joining.bench import Bench, stating
from underframe.joining.pins.lugs import is_welded, member_of
from underframe.kinematics.linkage.solver import solve
from underframe.model.assembly import Contact
from underframe.model.connections.component import Feature
from underframe.model.connections.stop import TOUCHING, Stop
from underframe.model.errors import ShapeError, require_type
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Array, Placement, Z
from underframe.model.motion.linkage import Joint, Linkage
from underframe.model.parts.part import Part

if TYPE_CHECKING:
    from shapely import Polygon

_UNDER_THE_SKIN = 0.02  # mm
_SAMPLES = 20_000
_PLASTIC_NUMBER = 1.324717957244746  # its powers spread points more evenly than a grid does
_NUDGE = 2.0  # degrees of a swing, to see which way it goes


@dataclass(frozen=True, eq=False)
class _Pose:
    label: str  # "" at the design position
    shift: Placement  # of the first face's body, as the second's sees it
    neighbours: tuple[Placement, ...]  # the same, a little further along the travel


def add_stop(bench: Bench, name: str, face: Feature, against: Feature, dressed: bool) -> None:
    """It is fitted last, as it needs the whole linkage."""
    for each in (face, against):
        require_type(f'a face of the stop "{name}"', each, Feature, 'lever["lower-edge"]')
        if each.frame.outline is None:
            raise ShapeError(f"{each} is not a flat face. Name one, or describe it in the part's `faces`.")
    first = bench.component(face)
    second = bench.component(against)
    if first is second:
        raise ShapeError(f"both of its faces belong to {first.name}.")
    if first.body != second.body:
        bench.contacts.append(Contact(first.name, second.name, "rests on the stop"))
    if dressed:
        bench.notes.append(f"On assembly, dress the stop's face of {second.name} until {first.name} bears all over it.")

    def fit() -> None:
        with stating("stop", name):
            bench.connect(_fitted(bench, name, face, against))

    bench.last_steps.append(fit)


def _fitted(bench: Bench, name: str, face: Feature, against: Feature) -> Stop:
    misses = []
    for pose in _poses(bench, bench.component(face).body, bench.component(against).body):
        overlap = _overlap(face.frame.carried(pose.shift), against.frame)
        if overlap.is_empty:
            misses.append((math.inf, pose.label))
            continue
        corners = _in_space(np.array(overlap.envelope.exterior.coords), against.frame)
        if (gap := np.abs(_gaps(face, pose.shift, corners)).max()) > TOUCHING:
            misses.append((gap, pose.label))
            continue
        area, middle = _bearing(bench, face, against, shift=pose.shift, overlap=overlap)
        if any(_gaps(face, each, middle[None])[0] < -TOUCHING for each in pose.neighbours):
            raise ShapeError(f"the motion drives {face} through {against}. End the swing where they meet.")
        outline = _in_space(np.array(overlap.convex_hull.exterior.coords), against.frame)
        return Stop(
            name=name,
            parts=(face.component, against.component),
            faces=(face, against),
            bearing=(_part_with(bench, face), _part_with(bench, against)),
            are_welded=(is_welded(bench, face.component), is_welded(bench, against.component)),
            points=(pose.shift.inverse().point(middle), Placement().point(middle)),
            outlines=(pose.shift.inverse().apply(outline), outline),
            area=area,
            closed_at=pose.label,
        )
    gap, label = min(misses)
    if math.isinf(gap):
        raise ShapeError(f"{face} and {against} do not meet: they never face each other. Mate one on the other.")
    where = f"at {label}" if label else "at the design position"
    raise ShapeError(f"{face} and {against} do not meet. At best they are up to {gap:.3g} mm off, {where}.")


def _part_with(bench: Bench, face: Feature) -> Part:
    return member_of(bench.component(face), face)[1].part


def _overlap(face: Frame, against: Frame) -> "Polygon":
    """As seen along the normal of `against`, in its x and y."""
    import shapely

    assert face.outline and against.outline
    if np.dot(face.normal, against.normal) > -math.sqrt(0.5):
        return shapely.Polygon()
    shadow = against.placement.local(_in_space(np.array(face.outline.points()), face))[:, :2]
    both = shapely.Polygon(shadow) & against.outline.polygon()
    return both if both.area > TOUCHING**2 else shapely.Polygon()


def _in_space(flat: Array, frame: Frame) -> Array:
    return frame.placement.apply(np.column_stack([flat, np.zeros(len(flat))]))


def _gaps(face: Feature, shift: Placement, points: Array) -> Array:
    return (shift @ face.frame.placement).local(points)[:, 2]


def _bearing(
    bench: Bench, face: Feature, against: Feature, shift: Placement, overlap: "Polygon"
) -> tuple[float, Array]:
    """The area and its middle, without holes and hollows. A face that the design describes is taken at its word."""
    import shapely

    unsure = []
    for feature, back in ((face, shift.inverse()), (against, Placement())):
        member, own = member_of(bench.component(feature), feature)
        if feature.name.removeprefix(f"{member}.") not in own.part.faces and own.metal.is_known:
            unsure.append((feature, back))
    if not unsure:
        return overlap.area, _in_space(np.array(overlap.centroid.coords), against.frame)[0]

    low, high = np.reshape(overlap.bounds, (2, 2))
    flat = low + (high - low) * (np.outer(np.arange(_SAMPLES), _PLASTIC_NUMBER ** np.array([-1, -2])) % 1)
    points = _in_space(flat[shapely.contains_xy(overlap, *flat.T)], against.frame)
    bears = np.full(len(points), True)
    for feature, back in unsure:
        under = feature.frame.placement.local(back.apply(points)) * (1, 1, 0) - np.multiply(Z, _UNDER_THE_SKIN)
        bears &= bench.component(feature).metal.contains(feature.frame.placement.apply(under))
    if not bears.any():
        raise ShapeError(f"{face} and {against} do not meet: where they overlap, one of them is hollow.")
    middle = _in_space(np.array(overlap.centroid.coords), against.frame)[0] if bears.all() else points[bears].mean(0)
    return overlap.area * float(bears.mean()), middle


def _poses(bench: Bench, first: str, second: str) -> Iterator[_Pose]:
    """The design position, and then each end of travel."""
    if first == second or not bench.drives:
        yield _Pose("", Placement(), ())
        return
    linkage = Linkage(tuple(bench.joints), tuple(bench.drives), tuple(bench.springs))
    drives = linkage.drives
    rest = (0.0,) * len(drives)
    ends = [_with(rest, n, end) for n, drive in enumerate(drives) for end in (drive.low, drive.high) if end]
    for position in (rest, *ends):
        nudged = [
            _with(position, n, value)
            for n, drive in enumerate(drives)
            for value in (max(position[n] - _NUDGE, drive.low), min(position[n] + _NUDGE, drive.high))
        ]
        shift, *neighbours = _shifts(linkage, first, second, [position, *nudged])
        yield _Pose(linkage.describe(position) if any(position) else "", shift, tuple(neighbours))


def _with(position: tuple[float, ...], index: int, value: float) -> tuple[float, ...]:
    return (*position[:index], value, *position[index + 1 :])


def _shifts(linkage: Linkage, first: str, second: str, positions: list[tuple[float, ...]]) -> list[Placement]:
    """Across one driven hinge, the solver is not needed."""
    for index, drive in enumerate(linkage.drives):
        for joint in (each for each in linkage.joints if drive.coordinate == f"{each.name}.turn"):
            if isinstance(joint, Joint) and joint.free == ("turn",) and {first, second} == {*joint.bodies}:
                sign = 1 if first == joint.bodies[1] else -1
                return [_turned(joint, sign * math.radians(each[index])) for each in positions]
    poses = solve(linkage, positions).poses
    return [Placement(each) for each in np.linalg.inv(poses[second]) @ poses[first]]


def _turned(joint: Joint, angle: float) -> Placement:
    if not angle:
        return Placement()
    on_the_axis = Placement.at(joint.point, joint.axis)
    return on_the_axis @ Placement.at(x=(math.cos(angle), math.sin(angle), 0)) @ on_the_axis.inverse()
