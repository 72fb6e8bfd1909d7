"""Bought plain bushes. Each lies along x, from x = 0."""

from dataclasses import dataclass, replace
from functools import cache, partial

from underframe.model.errors import ShapeError
from underframe.model.parts.part import Bought
from underframe.parts.fasteners import end_faces, fastener_steel, file_stem, ring_shape
from underframe.standards.bushes import BushSize, bush_size


@dataclass(frozen=True, eq=False, kw_only=True)
class Bush(Bought):
    """`size` has its outside diameter and the pressures that it allows."""

    size: BushSize
    length: float


def bush(diameter: float, room: float, kind: str = "wrapped") -> Bush:
    """The longest stock bush for a shaft of `diameter` that is no longer than `room`, in mm.

    `kind` is "wrapped", "sintered" or one of your own. It is pressed into an H7 bore, and runs on an f7 shaft.
    """
    size = bush_size(diameter, kind)
    fitting = [length for length in size.lengths if length <= room]
    if not fitting:
        shortest = min(size.lengths)
        raise ShapeError(f"the shortest {kind} bush of Ø{diameter:g} is {shortest:g} mm long, but has only {room:g}.")
    return _bush(size, max(fitting))


@cache
def _bush(size: BushSize, length: float) -> Bush:
    sizes = f"{size.diameter:g}×{size.outside:g}×{length:g}"
    return Bush(
        name=f"bush-{file_stem(size.kind)}-{sizes.replace('×', 'x')}",
        material=replace(fastener_steel(""), name=f"{size.kind} bush"),
        designation=f"{size.title or f'Bush {size.kind}'} {sizes}",
        shape=partial(ring_shape, size.outside, size.diameter, 0, length),
        faces=end_faces(length),
        size=size,
        length=length,
    )
