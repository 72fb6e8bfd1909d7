"""One solid to recognise, and what every kind asks about it."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq

from underframe.model.parts.foreign import Requirement
from underframe.solids.recognition.holes import Bore, Round, bores_of, rounds_of
from underframe.solids.recognition.survey import Axis, Survey
from underframe.standards.materials import Material


@dataclass(frozen=True, eq=False)
class Task:
    name: str
    material: Material
    survey: Survey
    requirements: tuple[Requirement, ...] = ()
    k_factor: float | None = None

    @cached_property
    def rounds(self) -> list[Round]:
        return rounds_of(self.survey)

    @cached_property
    def bores(self) -> list[Bore]:
        return bores_of(self.survey, self.rounds)

    @cached_property
    def specified(self) -> set[cq.Face]:
        """The faces of which the file asks something."""
        return {self.survey.faces[index] for each in self.requirements for index in each.faces}

    @cached_property
    def spindle(self) -> Axis | None:
        """The axis that has most of the outside turned about it."""
        survey = self.survey
        areas: dict[object, float] = defaultdict(float)
        axes = {}
        for face, axis in survey.axes.items():
            if not getattr(survey.surfaces[face], "is_hollow", False):
                areas[axis.key] += survey.areas[face]
                axes[axis.key] = axis
        return axes[max(axes, key=areas.__getitem__)] if axes else None
