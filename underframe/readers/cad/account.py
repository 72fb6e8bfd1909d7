"""What was done to a drawing, as notes for the user and as places for its picture."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from underframe.model.geometry.contour import Point2
from underframe.model.shortening import first_of

MOST_NAMED = 8  # places in one message


@dataclass
class Account:
    scale: float  # mm to the drawing's unit
    notes: list[str] = field(default_factory=list)
    repairs: list[Point2] = field(default_factory=list)

    def place(self, point: Point2) -> str:
        """In the drawing's own numbers, where the user will look for it."""
        return "({:.10g}, {:.10g})".format(*(round(each / self.scale, 3) + 0.0 for each in point))

    def places(self, points: Sequence[Point2]) -> str:
        return first_of([self.place(point) for point in sorted(points)], MOST_NAMED)

    def tell(self, words: str, noun: str, points: Sequence[Point2], advice: str = "") -> None:
        """`words` has {} for the count of the `points` and their `noun`. Says nothing if there are none."""
        if points:
            self.notes.append(f"{words.format(counted(len(points), noun))}, at {self.places(points)}{advice}")

    def repaired(self, words: str, noun: str, points: Sequence[Point2], advice: str = "") -> None:
        self.tell(words, noun, points, advice)
        self.repairs += points


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
