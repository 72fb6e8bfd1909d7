"""The eye and the cheeks of a pin, in the order in which it meets them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from underframe.joining.bench import Bench
from underframe.joining.pins.lugs import lugs_of
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.pinned import Lug
from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Placement
from underframe.model.parts.tube import Tube

_ROUNDING = 1e-6  # mm
_DECIMALS = 9


@dataclass(frozen=True, eq=False)
class Stack:
    axis: Placement  # z runs the way that the pin goes in, from 0 on the first cheek's outer face
    eye: tuple[Lug, ...]
    cheeks: tuple[Lug, ...]

    @property
    def length(self) -> float:
        return round(max(self.eye[-1].end, self.cheeks[-1].end), _DECIMALS)

    @property
    def in_double_shear(self) -> bool:
        return self.cheeks[-1].start > self.eye[0].start

    @property
    def gaps(self) -> list[tuple[Lug, float]]:
        """Each cheek that is next to the eye, and the air between them."""
        if not self.in_double_shear:
            return [(self.cheeks[-1], self.eye[0].start - self.cheeks[-1].end)]
        first, last = self.cheeks
        return [(first, self.eye[0].start - first.end), (last, last.start - self.eye[-1].end)]


def stack_of(
    bench: Bench, eye: Feature, cheeks: Sequence[Feature | Component], *, diameter: float, eye_hole: float
) -> Stack:
    """The pin goes in through the first cheek. Where one component is both, it goes in on the side that `eye` faces."""
    axis = eye.frame.placement
    in_the_eye = _nearest(lugs_of(bench, eye, axis, eye_hole), 0.0)
    low = in_the_eye[0].start
    high = in_the_eye[-1].end
    found = [lugs_of(bench, each, axis, diameter) for each in cheeks]
    for lug in (lug for lugs in found for lug in lugs):
        if (overlap := min(lug.end, high) - max(lug.start, low)) > _ROUNDING:
            raise ShapeError(
                f"the eye of {eye.component} does not fit beside its cheek {lug.member or lug.component}: "
                f"they overlap by {overlap:.3g} mm along the pin. Move the cheek out, or make the eye thinner."
            )
    in_the_cheeks = _one_each_side(found, low) if len(found) == 2 else _of_one_component(found[0], low)
    sign = 1 if in_the_cheeks[0].start < low else -1
    entry = min(sign * z for lug in in_the_cheeks for z in (lug.start, lug.end))

    def from_the_entry(lugs: Sequence[Lug]) -> tuple[Lug, ...]:
        starts = [round(min(sign * lug.start, sign * lug.end) - entry, _DECIMALS) for lug in lugs]
        moved = (replace(lug, start=start) for lug, start in zip(lugs, starts, strict=True))
        return tuple(sorted(moved, key=lambda lug: lug.start))

    turned = axis @ Placement.at((0, 0, sign * entry), (0, 0, sign))
    return Stack(turned, from_the_entry(in_the_eye), from_the_entry(in_the_cheeks))


def _nearest(lugs: Sequence[Lug], z: float) -> list[Lug]:
    """With its other wall, if it is one of a section's two."""
    nearest = min(lugs, key=lambda lug: abs(lug.middle - z))
    if not isinstance(nearest.part, Tube):
        return [nearest]
    return [lug for lug in lugs if lug.member == nearest.member and lug.part is nearest.part]


def _one_each_side(found: Sequence[Sequence[Lug]], eye: float) -> list[Lug]:
    first, second = (_nearest(lugs, eye) for lugs in found)
    for walls in (each for each in (first, second) if len(each) > 1):
        raise ShapeError(f"it would pass both walls of its cheek {walls[0].component}. Weld a plate on for a cheek.")
    if (first[0].start < eye) == (second[0].start < eye):
        raise ShapeError(f"its eye is not between its cheeks {first[0].component} and {second[0].component}.")
    return [*first, *second]


def _of_one_component(lugs: Sequence[Lug], eye: float) -> list[Lug]:
    """A fork, or a single cheek."""
    above = [lug for lug in lugs if lug.start > eye]
    below = [lug for lug in lugs if lug.start < eye]
    return _one_each_side((above, below), eye) if above and below else _nearest(lugs, eye)
