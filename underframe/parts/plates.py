"""Plates and hole patterns that most brackets need."""

from collections.abc import Iterable
from itertools import product

from underframe.model.errors import ShapeError, require_sizes
from underframe.model.geometry.contour import rounded
from underframe.model.parts.plate import Hole, Plate
from underframe.standards import bolts
from underframe.standards.materials import Material


def gusset(
    name: str,
    material: Material,
    *,
    length: float,
    height: float,
    thickness: float,
    snipe: float = 15,
    nose: float = 10,
) -> Plate:
    """A flat gusset for a square corner, in mm. Its "lower-edge" runs `length`, and its "left-edge" `height`.

    `snipe` is cut off the corner, to clear the weld that is there. Each tip is cut back to `nose`, so it does not melt.
    """
    require_sizes(name, length=length, height=height, snipe=snipe, nose=nose)
    if min(length, height) <= snipe + nose:
        raise ShapeError(f"{name} needs a length and a height of over {snipe + nose:g} mm, for its snipe and its tips.")
    outline = rounded([(snipe, 0), (length, 0), (length, nose), (nose, height), (0, height), (0, snipe)])
    return Plate(name=name, material=material, outline=outline, thickness=thickness)


def hole_grid(name: str, size: str | float, *, x: Iterable[float], y: Iterable[float]) -> tuple[Hole, ...]:
    """A hole at each x with each y, in mm, named "name-1" and so on. `size` is a diameter, or a thread to clear."""
    diameter = bolts.thread(size).clearance_hole if isinstance(size, str) else size
    places = enumerate(product(y, x), 1)
    return tuple(Hole(along, up, diameter, name=f"{name}-{number}") for number, (up, along) in places)
