"""What is already on a view, to find where the next thing can go."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from underframe.export.drawing.sheet.marks import Hatch, Mark, Text, plain
from underframe.model.geometry.placement import Array

CLEAR = 0.7  # mm kept free round text


def coordinates(points: Sequence[complex] | Array) -> Array:
    """Complex points, in an array of any shape, with a last axis of x and y."""
    array = np.asarray(points, dtype=complex)
    return np.stack([array.real, array.imag], axis=-1)


def line(*points: complex) -> shapely.Geometry:
    return shapely.linestrings(coordinates(points))


def area(points: Sequence[complex]) -> shapely.Geometry:
    return shapely.polygons(coordinates(points))


def round_text(mark: Text) -> shapely.Geometry:
    margins = (complex(-1, -0.2), complex(1, -0.2), complex(1, 1), complex(-1, 1))
    return area([point + CLEAR * margin * mark.along for point, margin in zip(mark.points, margins, strict=True)])


class Shapes:
    """A growing set, whose index is rebuilt only when it is asked."""

    def __init__(self, shapes: Iterable[shapely.Geometry] = ()) -> None:
        self._shapes = list(shapes)
        self._tree: shapely.STRtree | None = None

    def add(self, shape: shapely.Geometry) -> None:
        self._shapes.append(shape)
        self._tree = None

    def hits(self, shapes: Sequence[shapely.Geometry] | Array) -> Array:
        """For each of `shapes`, how many of the set it meets."""
        if self._tree is None:
            self._tree = shapely.STRtree(self._shapes)
        return np.bincount(self._tree.query(shapes, "intersects")[0], minlength=len(shapes))

    def outside(self, shape: shapely.Geometry) -> Array:
        """The pieces of it that meet none of the set."""
        return shapely.get_parts(
            shape.difference(shapely.union_all([each for each in self._shapes if each.intersects(shape)]))
        )

    def meets(self, *shapes: shapely.Geometry) -> bool:
        return bool(self.hits(shapes).any())


class Room:
    def __init__(self) -> None:
        self.drawn = Shapes()  # the lines of the part
        self.notation = Shapes()  # dimension, extension and leader lines
        self.rules = Shapes()  # dimension lines alone
        self.texts = Shapes()  # text and symbols, which nothing may cross
        self.tips = Shapes()  # of leaders
        self.hatched = Shapes()
        self.metal = Shapes()  # where the part is, which labels stay off

    def take(self, marks: Iterable[Mark], lines: Shapes) -> None:
        for mark in plain(marks):
            if isinstance(mark, Text):
                self.texts.add(round_text(mark))
            elif isinstance(mark, Hatch):
                self.hatched.add(shapely.Polygon(coordinates(mark.points), [*map(coordinates, mark.rings[1:])]))
            else:
                lines.add(line(*mark.points))

    def is_free(self, *shapes: shapely.Geometry) -> bool:
        return not any(each.meets(*shapes) for each in (self.texts, self.notation, self.drawn, self.hatched))
