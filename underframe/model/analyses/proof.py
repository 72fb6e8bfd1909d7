"""A proof test by finite elements: a structure is loaded to a given force, in the plastic range, and let go."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from underframe.model.analyses.analysis import Load
from underframe.model.geometry.placement import Array, Point

_CROWDING = 1.4  # steps get shorter towards the full force, where the metal yields


@dataclass(frozen=True)
class Imperfection:
    """All metal at `centre` is out of place by `shift`, without stress. That fades as a cosine over `reach`."""

    shift: Point
    centre: Point
    reach: tuple[float | None, float | None, float | None]  # along each axis; None where it does not fade

    def shifts(self, points: Array) -> Array:
        reach = np.array([np.inf if each is None else each for each in self.reach])
        distance = np.linalg.norm((points - self.centre) / reach, axis=1)
        return np.outer((1 + np.cos(np.pi * np.minimum(distance, 1))) / 2, self.shift)


@dataclass(frozen=True, eq=False)
class Bed:
    """Something elastic that is not meshed, and that several `Guided` supports stand on together."""

    guides: tuple[str, ...]
    compliance: Array  # mm/N: how far each gives under a force on each


@dataclass(frozen=True)
class Gauge:
    """The furthest that any point of these lines on a body moves along `direction`."""

    body: str
    lines: tuple[tuple[Point, Point], ...]
    direction: Point


@dataclass(frozen=True, eq=False)
class Proof:
    """The loads grow together, with large displacements and plasticity. Welds yield at their design strength.

    Reads "force": all of it, or that at which the structure buckles, levels off or runs out of `travel`. There, it
    reads "movement", "plastic_strain" in %, "throat" as the mean stress of the worst run of weld, the pull of each
    `Guided` support under its name, and each of `gauges`. Once all is carried and taken off, it reads "permanent_set".
    """

    loads: Sequence[Load]
    force: float  # that the loads stand for. The movement is the one on which this force does their work
    travel: float
    gauges: Mapping[str, Gauge] = field(default_factory=dict)
    steps: int = 4
    hardening: float = 0.01  # slope from yield to the tensile strength, as a share of Young's modulus
    imperfections: Sequence[Imperfection] = ()
    beds: Sequence[Bed] = ()

    @property
    def shares(self) -> list[float]:
        return [1 - (1 - step / self.steps) ** _CROWDING for step in range(1, self.steps + 1)]
