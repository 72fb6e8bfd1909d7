"""What a laser cuts: the contours of one of our plates, or of a part from another CAD program."""

from dataclasses import dataclass, replace

from underframe.model.geometry.contour import Contour, Edge, Point2
from underframe.model.parts.bend import Bend
from underframe.model.parts.plate import Plate


@dataclass(frozen=True, eq=False)
class Blank:
    name: str
    outline: Contour
    inner: tuple[Contour, ...] = ()
    bends: tuple[Bend, ...] = ()
    quantity: int = 1
    thickness: float | None = None  # a DXF does not say
    material: str = ""
    marks: tuple[Edge, ...] = ()  # drawn on the metal, and not cut

    @staticmethod
    def of(plate: Plate, quantity: int = 1) -> "Blank":
        """As cut: a hole with a fit has its stock."""
        contours = plate.outline, (*(hole.as_cut.contour for hole in plate.holes), *plate.cutouts)
        return Blank(plate.name, *contours, plate.bends, quantity, plate.thickness, plate.material.name)

    @property
    def area(self) -> float:
        return self.outline.area - sum(contour.area for contour in self.inner)

    @property
    def cut_length(self) -> float:
        return self.outline.length + sum(contour.length for contour in self.inner)

    @property
    def pierces(self) -> int:
        return 1 + len(self.inner)

    def moved(self, x: float = 0.0, y: float = 0.0, angle: float = 0.0) -> "Blank":
        """Turned by `angle` degrees about the origin, then shifted."""
        return replace(
            self,
            outline=self.outline.moved(x, y, angle),
            inner=tuple(contour.moved(x, y, angle) for contour in self.inner),
            bends=tuple(
                replace(bend, start=moved_point(bend.start, x, y, angle), end=moved_point(bend.end, x, y, angle))
                for bend in self.bends
            ),
            marks=tuple(
                replace(mark, start=moved_point(mark.start, x, y, angle), end=moved_point(mark.end, x, y, angle))
                for mark in self.marks
            ),
        )

    def cornered(self) -> "Blank":
        """With the lower left corner of its bounding box on the origin."""
        left, bottom, _, _ = self.outline.bounds
        return self.moved(-left, -bottom)


def moved_point(point: Point2, x: float, y: float, angle: float) -> Point2:
    return Contour(((*point, 0.0),)).moved(x, y, angle).vertices[0][:2]
