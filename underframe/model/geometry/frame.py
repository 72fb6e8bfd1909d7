"""A place on a part: a face, an edge, a hole or a point, with axes of its own."""

from dataclasses import dataclass, replace

from numpy.typing import ArrayLike

from underframe.model.geometry.contour import Contour
from underframe.model.geometry.placement import Placement, Point, X, Y, Z, cross, square_to, unit

TURNED_OVER = Placement.at(z=(0, 0, -1), x=(-1, 0, 0))  # about its y
_PARALLEL = 0.999  # cosine


@dataclass(frozen=True, eq=False)
class Frame:
    """z points out of the metal. To one who looks at the face, x runs to the right and y up. Sizes are in mm."""

    placement: Placement
    outline: Contour | None = None  # of a flat face, in its own x and y
    diameter: float = 0.0  # of a hole or a round step, whose axis is z
    depth: float = 0.0  # of that hole or step, along −z
    fit: str = ""  # ISO 286
    patch: tuple[float, float] = (0.0, 0.0)  # along x and y: a load or a hold is spread over it
    is_stiff: bool = False  # what bears on the patch does not follow it, and so bears along two edges only
    is_pivot: bool = False  # a hold on it stops all but a turn about x
    is_braced: bool = False  # a hold on it stops only a shift along x, and a twist about z

    @staticmethod
    def at(origin: ArrayLike, normal: ArrayLike = Z, up: ArrayLike | None = None) -> "Frame":
        """A frame in a part's own axes. Without `up`, its y is the part's z, or the part's y on a level face.

        Sizes are in mm.
        """
        if up is None:
            up = Y if abs(unit(normal)[2]) > _PARALLEL else Z
        return Frame(Placement.at(origin, normal, cross(square_to(normal, up), unit(normal))))

    @property
    def origin(self) -> Point:
        return self.placement.origin

    @property
    def normal(self) -> Point:
        return self.placement.direction(Z)

    @property
    def right(self) -> Point:
        return self.placement.direction(X)

    @property
    def up(self) -> Point:
        return self.placement.direction(Y)

    def carried(self, placement: Placement) -> "Frame":
        """Where it is once its part has that placement."""
        return replace(self, placement=placement @ self.placement)
